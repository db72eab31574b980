import numpy as np
import pandas as pd
import polars as pl
import pytest
from pytest import approx

from inventorlab import InputError, InventorlabError, matched_pairs


def frame(*extra):
    """Ten movers who patent for a year longer than their placebos, and a third person's rows."""
    rows = [(who, "A", year) for who in "mps" for year in (2000, 2001)]
    rows += [("m", "B", 2002), ("m", "B", 2003), ("p", "A", 2002), *extra]
    copies = [(f"{who}{copy}", firm, year) for copy in range(10) for who, firm, year in rows]
    return pd.DataFrame(copies, columns=["inventor_id", "firm_id", "filing_date"])


@pytest.mark.parametrize(
    "row",
    [
        *(("s", firm, 2002) for firm in ("", " ", "NA", ".", None, np.nan)),
        *(("s", "B", year) for year in (1074, 9199, np.nan)),
    ],
)
def test_a_missing_firm_or_an_impossible_year_makes_no_move(row, caplog):
    found = matched_pairs(frame(row), resamples=10)
    assert (found.counts["moves"], found.counts["rows_dropped"], found.gain) == (10, 10, approx(1))
    assert "dropped 10" in caplog.text


@pytest.mark.parametrize(
    "spell",
    [
        lambda year: 10_000 * year + 731,
        lambda year: year.astype(float),
        lambda year: year.astype(str),
        lambda year: year.astype(str) + "-07-31",
        lambda year: pd.to_datetime(year.astype(str), format="%Y", utc=True),
        lambda year: pd.to_datetime(year.astype(str), format="%Y").dt.to_period("Y"),
    ],
)
def test_dates_may_be_spelt_in_any_usual_way(spell):
    patents = frame().assign(filing_date=lambda f: spell(f["filing_date"]))
    assert matched_pairs(patents, resamples=10).gain == approx(1)


def test_unused_columns_and_the_kind_of_frame_make_no_difference(tmp_path):
    plain = frame()
    plain.to_stata(tmp_path / "patents.dta", write_index=False)
    mixed = plain.assign(patent_id=[5000001] * 89 + ["D400001"]).astype({"firm_id": "category"})
    for patents in (mixed.set_index("inventor_id"), pl.LazyFrame(plain), tmp_path / "patents.dta"):
        assert matched_pairs(patents, resamples=10).gain == approx(1)


def test_numbers_as_ids_break_ties_as_numbers():
    """Firms 9 and 10 tie in the first year. If 9 wins, staying there is no move."""
    rows = [(1, 9, 2000), (1, 10, 2000), (1, 9, 2001), (2, 9, 2000), (2, 9, 2000), (2, 11, 2001)]
    patents = pd.DataFrame(rows, columns=["inventor_id", "firm_id", "filing_date"])
    assert matched_pairs(patents, resamples=10).counts["moves"] == 1


@pytest.mark.parametrize(
    ("patents", "arguments", "remedy"),
    [
        (frame(), {"firm": "frim_id"}, "frim_id"),
        (frame(), {"firm": "inventor_id"}, "three different columns"),
        (frame(), {"seed": -1}, "seed"),
        (frame(), {"design": "papr"}, "'paper'"),
        (frame().assign(filing_date="soon"), {}, "filing_date"),
        (frame().assign(firm_id=""), {}, "firm_id"),
        (frame().head(0), {}, "no rows"),
        (None, {}, "frame"),
    ],
)
def test_every_failure_is_explained(patents, arguments, remedy):
    with pytest.raises(InventorlabError, match=remedy):
        matched_pairs(patents, **arguments)


def test_a_frame_without_moves_says_so():
    with pytest.raises(InputError, match="0 of 0 moves"):
        matched_pairs(frame().assign(firm_id="A"), resamples=10)
