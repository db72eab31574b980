"""Cell files with gaps and faults."""

import numpy as np
import polars as pl
import pytest

import inventorlab
from inventorlab.errors import InputError
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model.estimation import estimate
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.model.split import fill_years
from tests.support import read


@pytest.fixture(scope="module")
def plain(cell_frame):
    """With the authors' columns alone."""
    return cell_frame[:, :8]


def test_gaps_take_the_nearest_year_or_the_mean_of_their_neighbours(synthetic_cells):
    values = np.array([np.nan, 2, np.nan, np.nan, 8, np.nan]).reshape(6, 1, 1)
    assert fill_years(values, synthetic_cells.design).ravel().tolist() == [2, 2, 5, 5, 8, 8]


def test_an_empty_cell_is_filled_whether_it_is_zero_or_absent(cell_frame):
    cell = (pl.col("year") == 1980) & (pl.col("group") == 2) & (pl.col("occ_code") == 22)
    absent = inventorlab.solve("occupations", cells=cell_frame.filter(~cell))
    zero = cell_frame.with_columns(num=pl.when(cell).then(0).otherwise("num"))
    assert inventorlab.solve("occupations", cells=zero).moments == absent.moments
    kept = absent.estimates.barriers.kept[:, 1, 22]
    assert kept[2] == pytest.approx((kept[1] + kept[3]) / 2)
    assert absent.equilibrium.p[2, 0, 1, 22] > 0


@pytest.mark.parametrize(
    ("lacking", "message"),
    [
        ("year = 1980", "step from 1970 to 1990"),
        ('year = 1970 AND "group" = 4 AND cohort = 7', "no black women aged 45-54 in 1970"),
        (
            'year = 1960 AND "group" = 2 AND occ_code = 0',
            r"white women aged 25-34 in 1960, occupation 0 \(Home",
        ),
        (
            'year = 2000 AND "group" = 1 AND occ_code = 15',
            r"white men aged 25-34 in 2000, occupation 15 \(Law",
        ),
        (
            '"group" = 4 AND occ_code = 33',
            r"black women in occupation 33 \(Firefighting\) in no year",
        ),
    ],
)
def test_a_gap_that_cannot_be_filled_is_named(cell_frame, lacking, message):
    with pytest.raises(InputError, match=message):
        estimate(PRESETS.get(), Cells.of(cell_frame.filter(~pl.sql_expr(lacking))))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"group": 5}, "no group 5 aged 35-44 in 1960"),
        ({"cohort": 2}, "not aged 25-54"),
        ({"num": -1.0}, "cannot be negative"),
        ({"occ_ln_income_geo": 5_000.0}, "mean of logarithms"),
        ({"num": 1.0}, "year 1960, group 1, cohort 6, occ_code 0: the cell appears twice"),
    ],
)
def test_a_faulty_row_of_a_cell_file_or_frame_is_named(plain, tmp_path, row, message):
    faulty = pl.concat([plain, pl.DataFrame([plain.row(0, named=True) | row], schema=plain.schema)])
    faulty.write_csv(tmp_path / "cells.csv")
    for cells in (tmp_path, faulty, faulty.to_pandas()):
        with pytest.raises(InputError, match=message):
            inventorlab.solve("occupations", cells=cells)


def test_the_authors_totals_and_their_2012_are_understood(plain, tmp_path):
    own = plain.with_columns(pl.col("year").replace(2010, 2012))
    totals = [own.head(n).with_columns(pl.col(key) * 0) for key, n in (("group", 3), ("cohort", 2))]
    pl.concat([*totals, own, own.head(1)]).write_csv(tmp_path / "chad_output_file.csv")
    tables, dropped = read("occupation_cells", tmp_path)
    assert tables["cells"][plain.columns].equals(plain.sort("year", "group", "cohort", "occ_code"))
    assert dropped["cells"] == {"total over groups": 3, "total over cohorts": 2, "repeated row": 1}


def test_without_cells_the_solver_looks_in_data_raw(cell_frame, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="--cells"):
        inventorlab.solve("occupations")
    (folder := tmp_path / "data_raw/occupation_cells").mkdir(parents=True)
    cell_frame.write_csv(folder / "cells.csv")
    assert (
        inventorlab.solve("occupations").moments
        == inventorlab.solve("occupations", cells=cell_frame).moments
    )


def test_an_index_names_states_in_any_of_three_ways(tmp_path):
    path = tmp_path / "index.csv"
    path.write_text("State,Index\nAL,0.3\n06,-0.1\nN.Y.,0\nWashington D.C.,1\nOhio,\n")
    tables, dropped = read("discrimination_index", path)
    assert tables["states"].rows() == [(1, 0.3), (6, -0.1), (36, 0), (11, 1)]
    assert dropped["states"] == {"no index": 1}
    for row, message in (("Ontario,1", "'Ontario' is no US state"), ("1,2", "Alabama two values")):
        path.write_text(f"state,index\nAL,1\n{row}\n")
        with pytest.raises(InputError, match=message):
            read("discrimination_index", path)


def test_a_bad_value_costs_nothing_unless_it_is_needed(plain, tmp_path, caplog):
    expected = inventorlab.solve("occupations", cells=plain).moments
    spoiled = plain.with_columns(pl.col("num", "occ_grade").cast(pl.String))
    spoiled[-1, "occ_grade"], spoiled[-2, "occ_grade"] = "#DIV/0!", "twelve"
    spoiled.write_csv(tmp_path / "cells.csv")
    for cells in (spoiled, tmp_path):
        assert inventorlab.solve("occupations", cells=cells).moments == pytest.approx(expected)

    spoiled[-3, "num"] = "#REF!"
    with pytest.raises(InputError, match="cohort 3, occ_code 64: the cell has earnings but no num"):
        inventorlab.solve("occupations", cells=spoiled)
