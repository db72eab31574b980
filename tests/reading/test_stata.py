from datetime import date

import numpy as np
import pandas as pd
import pytest

from inventorlab.errors import InputError
from inventorlab.reading import stata
from inventorlab.reading.columns import Column
from inventorlab.reading.frames import read_frame


def through_stata(tmp_path, values, column, **options):
    pd.DataFrame({column.name: values}).to_stata(tmp_path / "a.dta", write_index=False, **options)
    return read_frame(tmp_path / "a.dta", [column]).frame.collect().to_series().to_list()


@pytest.mark.parametrize(
    ("kind", "labels", "expected"),
    [
        ("text", {1: "Lee", 2: "Smith"}, ["Smith", "Lee"]),
        ("id", {1: "D400001", 2: "5000001"}, ["5000001", "D400001"]),
        ("id", {-9: "refused", 1: "IBM"}, ["2", "1"]),
        ("country", {1: "NA", 2: "US", 7: "JP"}, ["US", "NA"]),
        ("date", {1: "1999-01-31", 2: "2001-02-03"}, [date(2001, 2, 3), date(1999, 1, 31)]),
        ("integer", {1: "1990", 2: "2000"}, [2000, 1990]),
        ("integer", {1: "employed", 2: "unemployed"}, [2, 1]),
        ("any", {1: "Lee", 2: "Smith"}, [2, 1]),
    ],
)
def test_labels_are_read_where_they_are_the_values(tmp_path, kind, labels, expected):
    assert (
        through_stata(tmp_path, [2, 1], Column("x", kind), value_labels={"x": labels}) == expected
    )


@pytest.mark.parametrize(
    ("form", "first_day", "count"),
    [
        ("td", date(2000, 8, 19), date(2000, 8, 19)),
        ("tw", date(2000, 8, 19), 40 * 52 + 33),
        ("tm", date(2000, 8, 1), 40 * 12 + 7),
        ("tq", date(2000, 7, 1), 40 * 4 + 2),
        ("th", date(2000, 7, 1), 40 * 2 + 1),
        ("ty", date(2000, 1, 1), 2000),
    ],
)
def test_each_date_format_gives_its_day_its_year_and_its_count(tmp_path, form, first_day, count):
    def read(kind):
        days = pd.to_datetime(["2000-08-19"])
        return through_stata(tmp_path, days, Column("year", kind), convert_dates={"year": form})[0]

    assert (read("date"), read("integer"), read("any")) == (first_day, 2000, count)


def test_a_float_is_an_id_only_while_it_holds_every_digit(tmp_path):
    column = Column("person", "id")
    assert through_stata(tmp_path, np.float32([16_777_215]), column) == ["16777215"]
    with pytest.raises(InputError, match=r"row 2: person = 123456792 is stored as a float"):
        through_stata(tmp_path, np.float32([1, 123_456_789]), column)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_old_files_state_no_encoding(tmp_path, encoding):
    stored = "O’Néil".encode(encoding).decode("latin-1")
    assert through_stata(tmp_path, [stored], Column("name"), version=114) == ["O’Néil"]


def test_batches_may_differ_in_their_missing_values(tmp_path, monkeypatch):
    monkeypatch.setattr(stata, "_BATCH_BYTES", 1)
    frame = pd.DataFrame({"n": pd.array([1, None, 3], "Int32"), "name": list("abc")})
    frame.to_stata(tmp_path / "a.dta", write_index=False)
    assert read_frame(tmp_path / "a.dta").frame.collect().rows() == [
        (1, "a"),
        (None, "b"),
        (3, "c"),
    ]
