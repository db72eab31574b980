import shutil

import pandas as pd
import polars as pl
import pytest
from polars.testing import assert_frame_equal

from inventorlab.errors import InputError
from inventorlab.sources.iab.generator import write_invbio
from inventorlab.sources.iab.workers import write_siab
from inventorlab.workflow.plan import Plan
from tests.support import read

SPELLS = """persnr_siab;betnr_siab;begepi;endepi;quelle;tentgelt;frau;gebjahr;ausbildung;beruf2010_3
1;10;01jan2000;31dec2000;1;80,5;0;1960;12;271
1;.z;01jan2001;31mar2001;2;30;0;1960;.z;.z
2;10;01jan2001;31dec2000;1;70;1;1970;2;011
"""


@pytest.fixture(scope="module")
def raw(tmp_path_factory):
    folder = tmp_path_factory.mktemp("raw")
    write_invbio(folder / "invbio", "tiny", 0)
    write_siab(folder / "siab", "tiny", 0)
    return folder


def test_generated_files_are_read_whole_and_depend_on_the_seed_alone(raw, tmp_path):
    write_invbio(tmp_path / "again", "tiny", 0)
    tables, dropped = read("invbio", raw / "invbio")
    for path in (raw / "invbio").iterdir():
        assert path.read_bytes() == (tmp_path / "again" / path.name).read_bytes()
        assert tables[path.stem.removeprefix("invbio_")].height == len(pd.read_stata(path))
    assert not any(dropped.values())
    assert tables["spells"]["start"].min().isoformat() == "1980-01-01"
    assert set(read("siab", raw / "siab")[0]) == {"spells", "establishments"}


def test_an_export_with_stata_dates_and_missing_codes(tmp_path):
    (tmp_path / "export.csv").write_text(SPELLS)
    tables, dropped = read("siab", tmp_path / "export.csv")
    assert tables["spells"].select("establishment", "wage", "occupation").rows() == [
        (10, 80.5, 271),
        (None, 30, None),
    ]
    assert dropped["spells"] == {"ends before it starts": 1}


def test_column_names_come_from_the_settings(raw, tmp_path):
    shutil.copytree(raw / "invbio", tmp_path / "own")
    path = tmp_path / "own" / "invbio_patents.dta"
    pd.read_stata(path).rename(columns={"citations_3": "zit3", "persnr": "erfinder"}).to_stata(path)
    with pytest.raises(InputError, match=r"reading\.invbio\.columns\.person"):
        read("invbio", tmp_path / "own")
    renamed, _ = read(
        "invbio", tmp_path / "own", columns={"citations_3": "zit3", "person": "erfinder"}
    )
    assert_frame_equal(renamed["patents"], read("invbio", raw / "invbio")[0]["patents"])


def test_the_state_comes_from_the_district_and_cannot_be_missing(tmp_path):
    rows = pl.DataFrame(
        {"betnr": [1, 1], "jahr": 2000, "az_ges": 5, "te_imp_mw": 90, "w08_3_gen": 201}
    )
    path = tmp_path / "establishments.csv"
    rows.with_columns(ao_kreis=9162).write_csv(path)
    tables, dropped = read("invbio", path)
    assert tables["establishments"]["state"].to_list() == [9]
    assert dropped["establishments"] == {"repeated establishment and year": 1}
    rows.write_csv(path)
    with pytest.raises(InputError, match="gives no state"):
        read("invbio", path)


def test_years_in_statas_yearly_format_stay_years(tmp_path):
    rows = {"betnr": [1], "az_ges": [5], "te_imp_mw": [90.0], "w08_3_gen": [201], "ao_bula": [9]}
    frame = pd.DataFrame(rows | {"jahr": pd.to_datetime(["2000-01-01"])})
    labels = {"ao_bula": {9: "Bayern"}}
    frame.to_stata(tmp_path / "bhp_basis.dta", convert_dates={"jahr": "ty"}, value_labels=labels)
    tables, _ = read("siab", tmp_path / "bhp_basis.dta")
    assert tables["establishments"].select("year", "state").rows() == [(2000, 9)]


def test_sex_may_be_exported_as_its_label(tmp_path):
    (tmp_path / "spells.csv").write_text(
        SPELLS.replace(";0;1960", ";weiblich;1960").replace(";1;1970", ";männlich;1970")
    )
    assert read("siab", tmp_path / "spells.csv")[0]["spells"]["female"].to_list() == [True, True]


def test_occupations_of_another_scheme_stop_the_reading(tmp_path):
    (tmp_path / "spells.csv").write_text(SPELLS.replace(";271", ";27104"))
    with pytest.raises(InputError, match="occupation"):
        read("siab", tmp_path / "spells.csv")


@pytest.mark.parametrize("source", ["invbio", "siab"])
def test_either_register_is_enough_alone(raw, tmp_path, source):
    shutil.copytree(raw / source, tmp_path / source)
    plan = Plan({"data_raw": tmp_path, "studies": ["diffusion"]})
    plan.check()
    assert plan.data["diffusion"].sources == {source: "real"}


def test_a_setting_picks_one_register_of_two(raw):
    def chosen(source):
        return set(
            Plan({"data_raw": raw, "diffusion": {"source": source}}).data["diffusion"].sources
        )

    assert (chosen("auto"), chosen("siab")) == ({"invbio", "siab"}, {"siab"})
