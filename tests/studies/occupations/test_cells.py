"""Cells from a few people whose sums are known, and cell files with gaps and faults."""

import numpy as np
import polars as pl
import pytest

import inventorlab
from inventorlab.errors import InputError
from inventorlab.sources.census_1960_2010.occupation_codes import BROAD_OF, OCCUPATION_OF
from inventorlab.sources.census_1960_2010.reader import COLUMNS
from inventorlab.studies.occupations.data import sample
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model.estimation import estimate
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.model.split import fill_years
from inventorlab.studies.occupations.settings import SampleSettings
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


def select(*changes):
    schema = {column.name: pl.Int64 for column in COLUMNS} | {"perwt": pl.Float64}
    people = pl.DataFrame([LAWYER | change for change in changes], schema=schema)
    return sample.select_sample(people.lazy(), blocks=3, seed=1)


def cells_of(*changes, **settings):
    keys = ["year", "block", "age", "group"]
    tallies = sample.tally(select(*changes).frame, keys, "occupation", SampleSettings(**settings))
    return sample.cell_file(sample.by_block(tallies).sum(axis=1)).filter(pl.col("num") > 0)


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
    ).iter_rows(named=True)
    assert (home["num"], home["occ_income"]) == (22, None)
    assert lawyers == pytest.approx(
        {
            "year": 1990,
            "group": 2,
            "cohort": 3,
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


def test_gaps_take_the_nearest_year_or_the_mean_of_their_neighbours():
    values = np.array([np.nan, 2, np.nan, np.nan, 8, np.nan]).reshape(6, 1, 1)
    assert fill_years(values).ravel().tolist() == [2, 2, 5, 5, 8, 8]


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
        ("year = 1980", "no one in 1980"),
        ('"group" = 3', "no black men,"),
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
        ({"year": 1975}, "a year must be one of"),
        ({"group": 5}, "a group must"),
        ({"cohort": 2}, "not aged 25-54"),
        ({"occ_code": 67}, "occ_code 67: an occupation"),
        ({"num": -1.0}, "cannot be negative"),
        ({"occ_ln_income_geo": 5_000.0}, "mean of logarithms"),
        ({"num": 1.0}, "year 1960, group 1, cohort 6, occ_code 0: the cell appears twice"),
    ],
)
def test_a_faulty_row_of_a_cell_file_is_named(cell_frame, tmp_path, row, message):
    faulty = pl.DataFrame([cell_frame.row(0, named=True) | row], schema=cell_frame.schema)
    pl.concat([cell_frame, faulty]).write_csv(tmp_path / "cells.csv")
    with pytest.raises(InputError, match=message):
        read("occupation_cells", tmp_path)


def test_the_authors_totals_and_their_2012_are_understood(cell_frame, tmp_path):
    own = cell_frame.with_columns(pl.col("year").replace(2010, 2012))
    totals = [own.head(n).with_columns(pl.col(key) * 0) for key, n in (("group", 3), ("cohort", 2))]
    pl.concat([*totals, own, own.head(1)]).write_csv(tmp_path / "chad_output_file.csv")
    tables, dropped = read("occupation_cells", tmp_path)
    assert tables["cells"].equals(cell_frame.sort("year", "group", "cohort", "occ_code"))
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
    path.write_text("State,Index\nAL,0.3\n06,-0.1\nnew york,0\nOhio,\n")
    tables, dropped = read("discrimination_index", path)
    assert tables["states"].rows() == [(1, 0.3), (6, -0.1), (36, 0)]
    assert dropped["states"] == {"no index": 1}
    for row, message in (("Ontario,1", "'Ontario' is no US state"), ("1,2", "Alabama two values")):
        path.write_text(f"state,index\nAL,1\n{row}\n")
        with pytest.raises(InputError, match=message):
            read("discrimination_index", path)


def test_the_solver_warns_of_a_row_that_it_cannot_read(cell_frame, caplog):
    spoiled = cell_frame.with_columns(pl.col("num").cast(pl.String))
    spoiled[-1, "num"] = "#REF!"
    inventorlab.solve("occupations", cells=spoiled)
    assert "left out 1 of the rows (unreadable num)" in caplog.text
