"""Cells from a few people whose sums are known."""

from pathlib import Path

import numpy as np
import polars as pl
import pytest

from inventorlab.core.storage import read_mapping
from inventorlab.errors import InputError, SettingError
from inventorlab.sources.census_1960_2010.coverage import limits
from inventorlab.sources.census_1960_2010.earnings import US_PRICES
from inventorlab.sources.census_1960_2010.occupation_codes import BROAD_OF, OCCUPATION_OF
from inventorlab.sources.census_1960_2010.reader import COLUMNS
from inventorlab.sources.census_1960_2010.samples import overlaps
from inventorlab.studies.occupations.data import sample
from inventorlab.studies.occupations.data.crosswalk import crosswalk_of
from inventorlab.studies.occupations.data.extract import describe_extract
from inventorlab.studies.occupations.data.scheme import Scheme
from inventorlab.studies.occupations.settings import CellSettings, SampleSettings
from inventorlab.workflow.plan import Plan
from inventorlab.workflow.settings import load_settings
from tests.support import read

LAWYER = {
    "year": 1990,
    "perwt": 10,
    "sex": 2,
    "age": 30,
    "race": 1,
    "educ": 11,
    "empstatd": 10,
    "occ1990": 178,
    "wkswork2": 6,
    "uhrswork": 40,
    "incwage": 40_000,
}


def people_of(*changes):
    names = (*(column.name for column in COLUMNS), "hispan", "occ2010")
    schema = dict.fromkeys(names, pl.Int64) | {"perwt": pl.Float64}
    return pl.DataFrame([LAWYER | change for change in changes], schema=schema).lazy()


def scheme_of(*changes, **settings):
    return Scheme.of(people_of(*changes), SampleSettings(**settings), CellSettings())


def select(*changes, **settings):
    scheme = scheme_of(*changes, **settings)
    return sample.select_sample(people_of(*changes), scheme, blocks=3, seed=1)


def cells_of(*changes, **settings):
    keys = ["year", "block", "age", "group"]
    tallies = sample.tally(select(*changes, **settings).frame, keys, SampleSettings(**settings))
    return sample.cell_file(tallies, scheme_of(*changes, **settings)).filter(pl.col("num") > 0)


def test_each_sample_rule_drops_and_counts():
    outsiders = {
        "not a year of the study": [{"year": 2005}],
        "not aged 25-54": [{"age": 24}, {"age": 55}, {"age": None}],
        "neither white nor black": [{"race": 4}],
        "sex unknown": [{"sex": None}],
        "no weight": [{"perwt": 0}],
        "in the military": [{"occ1990": 905}, {"empstatd": 14}],
        "unemployed": [{"empstatd": 21}, {"empstatd": 30, "occ1990": 991}],
        "employment status unknown": [{"empstatd": 0}],
        "employed in no known occupation": [{"occ1990": None}, {"occ1990": 1}],
    }
    insiders = [{"age": 25}, {"age": 54}, {"year": 2012}, {"empstatd": 30, "occ1990": None}]
    kept = select(*insiders, *(person for people in outsiders.values() for person in people))
    assert kept.dropped == {reason: len(people) for reason, people in outsiders.items()}
    assert kept.rows == len(insiders)
    with pytest.raises(InputError, match=r"No one .* \(1 unemployed\)"):
        select({"empstatd": 20})


@pytest.mark.parametrize(
    ("weight", "school"), [("full", (50 * 19 + 20 * 12) / 60), ("half", (50 * 19 + 10 * 12) / 60)]
)
def test_part_timers_count_half_and_only_full_years_earn(weight, school):
    home, lawyers = cells_of(
        {},
        {
            "perwt": 20,
            "uhrswork": 30,
            "wkswork2": 5,
            "incwage": 8_000,
            "incbus": 3_000,
            "incfarm": -1_000,
        },
        {"wkswork2": 4},
        {"incwage": 627},
        {"perwt": 20, "uhrswork": 29, "educ": 6},
        {"perwt": 5, "uhrswork": 14},
        {"perwt": 7, "empstatd": 30},
        part_time_schooling=weight,
    )[:, :8].iter_rows(named=True)
    assert (home["num"], home["occ_income"]) == (22, None)
    assert lawyers == pytest.approx(
        {
            "year": 1990,
            "group": 2,
            "cohort": 1,
            "occ_code": 15,
            "num": 60,
            "occ_income": 20_000,
            "occ_ln_income_geo": (np.log(40_000) + 2 * np.log(10_000)) / 3,
            "occ_grade": school,
        }
    )


def test_each_year_uses_its_own_hours_and_business_income():
    incomes = {"incwage": 1_000, "incbusfm": 1, "incbus": 20, "incfarm": 300, "incbus00": 4_000}
    banded, exact = {"hrswork2": 3, "uhrswork": None}, {"hrswork2": 1}
    years = {1960: banded, 1970: banded, 1980: exact, 2000: exact, 2011: exact}
    cells = cells_of(
        *({"year": year, "race": 2, "age": 45} | incomes | h for year, h in years.items())
    )
    assert cells["occ_income"].to_list() == pytest.approx([1_001, 1_320, 1_320, 5_000, 5_000])
    assert cells.select("year", "group", "cohort").row(-1) == (2010, 4, 3)


def test_the_occupation_codes_are_the_authors(reference_data):
    ranges = pl.read_csv(reference_data / "reference/occ1990_crosswalk.csv")
    codes = ranges.with_columns(
        code=pl.int_ranges("occ1990_from", pl.col("occ1990_to") + 1)
    ).explode("code")
    assert dict(codes.select("code", "occ_code").iter_rows()) == OCCUPATION_OF
    assert dict(codes.select("code", "broad_code").iter_rows()) == BROAD_OF


def test_the_latest_three_years_of_the_acs_are_pooled_in_the_middle_ones_prices():
    later = [{"year": year, "incbus00": 0} for year in (2015, 2021, 2022, 2023, 2024)]
    assert select(*later).dropped == {"not a year of the study": 2}
    cell = cells_of(*later).row(0, named=True)
    pay = np.mean([40_000 * US_PRICES[2023] / US_PRICES[year] for year in (2022, 2023, 2024)])
    assert (cell["year"], cell["num"], cell["occ_income"]) == pytest.approx((2023, 10, pay))
    assert cells_of(*later, periods={2015: 2015})["year"].to_list() == [2015]
    with pytest.raises(SettingError, match="no one in 2016"):
        select(*later, periods={2015: [2015, 2016]})
    with pytest.raises(SettingError, match=r"no price index for 2025.*cells\.price_index"):
        select({"year": 2025})


def test_a_person_joins_the_first_group_whose_codes_they_have():
    groups = {"Hispanic": {"HISPAN": "1-4"}, "Asian": {"race": [4, 5, 6]}, "men": {"sex": 1}}
    people = [
        {"hispan": 2, "race": 4},
        {"hispan": 0, "race": 5, "perwt": 3},
        {"sex": 1},
        {"hispan": 9},
    ]
    cells = cells_of(*people, groups=groups)
    assert cells.select("group_name", "num").rows() == [("Hispanic", 10), ("Asian", 3), ("men", 10)]
    assert select(*people, groups=groups).dropped == {"in none of the groups": 1}
    assert SampleSettings(groups=groups).variables == ["hispan"]


def test_a_crosswalk_comes_from_the_settings_or_a_file(tmp_path):
    people = [{"occ2010": 2100}, {"occ2010": 15, "perwt": 4}, {"occ2010": 4230, "perwt": 1}]
    (tmp_path / "a.csv").write_text(
        "occupation,codes\nLaw,2100-2150\nOffice,10-20 5700\nHome,4230\n"
    )
    (tmp_path / "b.csv").write_text("from;to;name\n2100;2150;Law\n10;20;Office\n4230;;home\n")
    inline = {"Law": "2100-2150", "Office": ["10-20", 5700], "Home": 4230}
    for crosswalk in (inline, tmp_path / "a.csv", str(tmp_path / "b.csv")):
        cells = cells_of(*people, crosswalk=crosswalk, occupation_variable="OCC2010")
        assert cells.select("occ_name", "num").rows() == [("Home", 1), ("Law", 10), ("Office", 4)]
    assert cells_of({}, crosswalk="broad")["occ_name"].to_list() == ["Doctors and lawyers"]
    with pytest.raises(InputError, match="code 5 twice, to A and to B"):
        select({}, crosswalk={"A": "1-9", "B": 5})


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"groups": {"men": {"sex": "male"}, "women": {"sex": 2}}}, "no list of codes"),
        ({"groups": {"men": {"sex": 1}}}, "two or more"),
        ({"periods": {2010: [2010, 2011], 2020: [2011]}}, "2011 twice"),
        ({"crosswalk": "brod"}, "no crosswalk file brod"),
        ({"occupation_variable": "occ2010"}, "one of your own for OCC2010"),
    ],
)
def test_impossible_settings_are_refused(settings, message):
    with pytest.raises(SettingError, match=message):
        load_settings({"occupations": {"sample": settings}})


@pytest.mark.parametrize(
    "path",
    sorted((Path(__file__).parents[3] / "docs/examples").glob("occupations_*.yaml")),
    ids=str,
)
def test_the_examples_give_every_occupation_code_a_place(path):
    crosswalk = crosswalk_of(load_settings(read_mapping(path)).occupations.sample)
    assert set(crosswalk.numbers(OCCUPATION_OF)) == set(OCCUPATION_OF)


def test_samples_that_the_study_does_not_expect_are_named():
    people = (
        {"sample": 199001},
        {"year": 1980, "sample": 198002},
        {"year": 2005, "sample": 200501},
        {"year": 2012, "perwt": 250e6},
    )
    extract = describe_extract(people_of(*people), scheme_of(*people), select(*people).counts, {})
    assert extract.samples == ["the 1% sample of 1980", "the 5% sample of 1990"]
    unused, other, doubled = extract.doubts
    assert "people of 2005 are in no period" in unused
    assert "the 1% sample of 1980, where the paper has the 5% sample" in other
    assert "2012 add up to 250 million" in doubled


def test_blocks_are_dealt_evenly_and_by_the_seed():
    place = pl.DataFrame({"place": range(40_000)})
    one, two = (place.select(sample._dealt(pl.col("place"), 40, s)).to_series() for s in (1, 2))
    assert one.value_counts()["count"].std() == pytest.approx(1000**0.5, rel=0.35)
    for other in (two, one.shift()):
        assert (one == other).mean() == pytest.approx(1 / 40, abs=0.004)


def write_people(path, *changes, drop=()):
    frame = pl.DataFrame([LAWYER | {"incbus": 0, "incfarm": 0, "incbus00": 0} | c for c in changes])
    frame = frame.drop(drop)
    frame.to_pandas().to_stata(
        path, write_index=False
    ) if path.suffix == ".dta" else frame.write_csv(path)


@pytest.mark.parametrize("columns", [{}, {"empstatd": "empstat"}])
def test_the_general_employment_status_keeps_a_worker_at_work(tmp_path, columns):
    write_people(tmp_path / "usa.csv", *({"empstat": code} for code in (1, 2, 3)), drop="empstatd")
    tables, _ = read("census_1960_2010", tmp_path, columns=columns)
    assert tables["people"]["empstatd"].to_list() == [10, 20, 30]


def test_people_of_a_pooled_acs_file_are_not_counted_twice(tmp_path):
    write_people(tmp_path / "usa_00001.csv", {"year": 2012, "sample": 201203})
    write_people(
        tmp_path / "usa_00002.csv", *({"year": y, "sample": 100 * y + 1} for y in (2011, 2022))
    )
    with pytest.raises(InputError, match=r"ACS of 2011 .* 3-year ACS of 2010-2012 .* same people"):
        read("census_1960_2010", tmp_path)


def test_the_authors_microdata_are_read_and_known_for_a_selection(tmp_path):
    for year in (1990, 2012):
        own = {"year": year, "emp_full": 1.0, "occ_code": 15.0}
        write_people(tmp_path / f"{year}_extract_composite_main.dta", own, own | {"race": 2})
    people = read("census_1960_2010", tmp_path)[0]["people"]
    assert people["year"].to_list() == [1990, 1990, 2012, 2012]
    assert limits(people.lazy())[0] == "only white and black people"
    assert limits(people_of({"race": 4}, {"age": 60}, {"empstatd": 21})) == []


def test_two_samples_of_one_census_are_averaged(tmp_path, caplog):
    write_people(
        tmp_path / "usa.csv",
        {"sample": 199001},
        {"sample": 199002},
        {"year": 2012, "sample": 201203},
    )
    assert read("census_1960_2010", tmp_path)[0]["people"]["perwt"].to_list() == [5, 5, 10]
    assert "the 5% sample of 1990 and the 1% sample of 1990" in caplog.text
    assert overlaps([201203, 201501, 201903, 202001]) == [(201501, 201903)]


def test_a_download_made_twice_counts_once(tmp_path):
    for name in ("usa_00001.csv", "usa_00001 (1).csv"):
        write_people(tmp_path / name, {"sex": 1}, {"sex": 2})
    assert read("census_1960_2010", tmp_path)[0]["people"]["sex"].to_list() == [1, 2]


def test_codes_outside_their_lists_stop_the_reading(tmp_path):
    write_people(tmp_path / "usa.csv", {"sex": 0}, {"sex": 1})
    with pytest.raises(InputError, match="sex"):
        read("census_1960_2010", tmp_path)


@pytest.mark.parametrize(
    ("prefer", "used"), [(False, "census_1960_2010"), (True, "occupation_cells")]
)
def test_microdata_come_before_a_cell_file_unless_it_is_preferred(tmp_path, prefer, used):
    for folder in ("census_1960_2010", "occupation_cells"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "data.csv").write_text(folder)
    plan = Plan({"data_raw": str(tmp_path), "occupations": {"prefer_cell_file": prefer}})
    assert plan.data["occupations"].sources == {used: "real"}
