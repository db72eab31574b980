from datetime import date, datetime

import numpy as np
import pandas as pd
import polars as pl
import pytest

from inventorlab.errors import InputError
from inventorlab.reading.columns import Column
from inventorlab.reading.frames import column_names, read_frame

NAN = float("nan")
CAREERS = [
    Column("firm_id", "id", given="firm", essential=True),
    Column("filed", "time", essential=True),
]


def rows(data, columns=None, **options):
    return read_frame(data, columns, **options).frame.collect().rows()


@pytest.mark.parametrize(
    "holder",
    [
        list,
        tuple,
        iter,
        pd.Series,
        pd.Index,
        lambda names: np.array(names, object),
        lambda names: pd.Series(names, dtype="category"),
        lambda names: {"Surname": names, "unused": [1, "a"]},
        lambda names: [{"surname": name} for name in names],
        lambda names: pd.DataFrame({"surname": names, "patent": [1, "D4", 2.5, [1]]}),
        lambda names: pd.DataFrame({"x": 1}, index=pd.Index(names, name="surname")),
        lambda names: pl.Series(names[:2] + [None] * 2),
        lambda names: pl.LazyFrame({"surname": names[:2] + [None] * 2}),
        lambda names: pl.DataFrame({"surname": names[:2] + [None] * 2}).to_arrow(),
    ],
)
def test_names_come_in_any_holder_and_keep_their_places(holder):
    names = holder([" Smith", "NULL", None, NAN])
    assert rows(names, [Column("surname")]) == [("Smith",), ("NULL",), (None,), (None,)]


@pytest.mark.parametrize(
    "filed",
    [
        [19920731, 2001],
        [19920731.0, 2001.0],
        ["31jul1992", "2001"],
        [date(1992, 7, 31), "2001-01-01"],
        [datetime(1992, 7, 31, 23, 30), datetime(2001, 1, 1)],
        pd.to_datetime(["1992-07-31 00:30", "2001-01-01 00:00"]).tz_localize("Asia/Tokyo"),
    ],
)
def test_a_time_is_a_date_or_a_year(filed):
    frame = pd.DataFrame({"firm": [5000000.0, "5e+06"], "filed": filed})
    assert rows(frame, CAREERS) == [("5000000", date(1992, 7, 31)), ("5000000", date(2001, 1, 1))]


def test_rows_without_an_id_or_a_possible_year_are_dropped_with_a_warning(caplog):
    firms = ["A"] * 30 + ["", "NA", ".", NAN, "B"]
    table = read_frame(pd.DataFrame({"firm": firms, "filed": [2000] * 34 + [1074]}), CAREERS)
    assert (table.rows, table.dropped) == (30, {"unreadable filed": 1, "no firm_id": 4})
    assert "dropped 4 (no firm_id)" in caplog.text


def test_a_frame_keeps_its_types():
    frame = pl.DataFrame({"x": [1.5, NAN], "X": [1, 2], "id": ["007", ""], "c": ["NA", "US"]})
    frame = frame.cast({"X": pl.Int16, "c": pl.Categorical})
    read = read_frame(frame).frame.collect()
    assert read.rows() == [(1.5, 1, "007", "NA"), (None, 2, None, "US")]
    assert read.dtypes == [pl.Float64, pl.Int16, pl.String, pl.String]
    assert rows(frame, ["X"]) == [(1,), (2,)]


def test_a_text_file_gets_the_types_that_lose_nothing(tmp_path):
    path = tmp_path / "panel.csv"
    path.write_text(
        "A panel of firms\n\n;year;wage;day;zip;country;firm;last name;ok;when\n"
        "1;2001;1,5;31.01.2001;007;NA;NA;NULL;TRUE;01/02/2003\n"
        "2;NA;1.234,5;02.03.2001;7;US;f1;Lee;FALSE;03/04/2003\n"
    )
    assert column_names(path)[:2] == ["year", "wage"]
    assert rows(str(path)) == [
        (2001, 1.5, date(2001, 1, 31), "007", "NA", None, "NULL", True, "01/02/2003"),
        (None, 1234.5, date(2001, 3, 2), "7", "US", "f1", "Lee", False, "03/04/2003"),
    ]
    with pytest.raises(InputError, match=r"day or the month. Write the dates as \S+ Or else.$"):
        read_frame(path, ["when"], remedy="Or else.")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (5, "of type int"),
        (None, "of type NoneType"),
        (np.eye(2), "of type ndarray"),
        ("absent.csv", "Cannot open absent.csv"),
        (".", "Cannot open"),
        ({"firm_id": [1], "filed": [2000]}, "patents has no column firm .*nearest is 'firm_id'"),
        ({"firm": [1, 2], "filed": [2000]}, "Cannot read patents"),
        ({"firm": [], "filed": []}, "no rows in patents"),
        ({"firm": [[1]], "filed": [2000]}, "holds lists"),
        ({"firm": [1], "filed": [True]}, "unreadable filed"),
        ({"firm": np.float32([123456789]), "filed": [2000]}, "stored as a float"),
        (pl.LazyFrame({"firm": ["a"]}).with_columns(filed=pl.col("absent")), "Cannot read"),
        (pd.DataFrame([[1, 2]], columns=["firm", "firm"]), "two columns named firm"),
    ],
)
def test_every_failure_is_explained(data, message):
    with pytest.raises(InputError, match=message):
        read_frame(data, CAREERS, name="patents")
