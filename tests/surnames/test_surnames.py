import re
import string

import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from inventorlab import InputError, SettingError, link_surnames, normalise_surnames
from inventorlab.core.storage import load
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import write_clean
from inventorlab.studies.tournament.steps.panel import match_patentsview
from inventorlab.surnames.link import MatchReport
from inventorlab.surnames.lists import census_list
from inventorlab.surnames.normalise import STEPS

SPELLINGS = {
    "smith ": "SMITH",
    "O'Brien": "OBRIEN",
    "O’Brien": "OBRIEN",
    "O&#39;Brien": "OBRIEN",
    "O&#x27;BRIEN": "OBRIEN",
    "Nuñez": "NUNEZ",
    "Mu\u0308ller": "MULLER",
    "Strauß": "STRAUSS",
    "Łukasik": "LUKASIK",
    "Sørensen": "SORENSEN",
    "Yıldız": "YILDIZ",
    "&Zacute;ak": "ZAK",
    "&ZACUTE;AK": "ZAK",
    "&amp;Zacute;ak": "ZAK",
    "Bar-Cohen": "BARCOHEN",
    "de la Cruz": "DELACRUZ",
    "St. John": "STJOHN",
    "Stokes, Jr.": "STOKES",
    "STOKES JR": "STOKES",
    "Curtiss III": "CURTISS",
    "Curtiss 3rd": "CURTISS",
    "Lewis Jr. Ph.D.": "LEWIS",
    "Chen, deceased": "CHEN",
    "Chen (deceased)": "CHEN",
    "Shanley, Jr., personal representative": "SHANLEY",
    "Vandenlangenberg": "VANDENLANGENBER",
    **{name: name.upper() for name in ("Null", "NaN", "True", "Jr", "Ii", "Ziv", "Blank")},
    **dict.fromkeys(
        ["SM?TH", "JO*", "!", "[BLANK]", "SMI--H", "J", "", "unknown", "王", "A1", None]
    ),
}
plain = st.text(string.ascii_uppercase, min_size=2, max_size=25)


def test_spellings():
    assert dict(zip(SPELLINGS, normalise_surnames(SPELLINGS), strict=True)) == SPELLINGS


@given(st.lists(st.none() | st.text() | st.text("aÉ ,.-'&;#3?JRI"), max_size=30))
def test_any_text_gives_a_census_spelling_or_nothing_and_then_stays(names):
    keys = normalise_surnames(names)
    assert all(key is None or re.fullmatch("[A-Z]{2,15}", key) for key in keys)
    assert normalise_surnames(keys).to_list() == keys.to_list()
    stepwise = pl.Series(names, dtype=pl.String)
    for step in STEPS.values():
        stepwise = step(stepwise)
    assert stepwise.to_list() == keys.to_list()


@given(
    plain,
    st.integers(0, 25),
    st.sampled_from("'-’"),
    st.sampled_from([", Jr.", " III", ", deceased"]),
)
def test_ornament_never_changes_the_key(name, place, joiner, suffix):
    ornate = (name[:place] + joiner + name[place:]).title().replace("e", "é").replace("A", "&Auml;")
    assert normalise_surnames([ornate + suffix])[0] == name[:15]


@given(plain, st.integers(0, 25), st.sampled_from("?*!_"))
def test_an_illegible_letter_is_never_guessed(name, place, mark):
    assert normalise_surnames([name[:place] + mark + name[place:]])[0] is None


@pytest.mark.parametrize("frame", [pl.DataFrame, pl.LazyFrame, pd.DataFrame])
def test_linking_keeps_every_row_and_counts_each_step(frame):
    names = ["OBRIEN", "O'Brien", "Stokes, Jr.", None, "Zzyzx", "zzyzx", "null"]
    census = frame({"name": ["OBRIEN", "Stokes", "NULL"], "age": [1, 2, 3]})
    link = link_surnames(
        frame({"who": names, "age": range(7)}), census, surname="who", census_surname="name"
    )
    assert link.people["age_census"].to_list() == [1, 1, 2, None, None, None, 3]
    assert link.people["matched"].sum() == 4 and link.people["age"].to_list() == list(range(7))
    assert list(link.report.matched.values()) == [1, 2, 2, 2, 3, 4, 4]
    assert (link.report.illegible, link.report.unmatched) == (1, {"ZZYZX": 2})


def test_the_shipped_list_is_the_default_census():
    link = link_surnames(pl.DataFrame({"surname": ["Smith"]}))
    assert link.people["count"].to_list() == [2_376_206]
    assert census_list()["count"].sum() == 242_121_073


@pytest.mark.parametrize("names", [[], [None]])
def test_nobody_to_link_is_no_error(names):
    people = pl.DataFrame({"surname": names})
    assert link_surnames(people, pl.DataFrame({"surname": ["Lee"]})).report.rate == 0


def test_bad_frames_get_a_remedy():
    people = pl.DataFrame({"surname": ["Lee"]})
    with pytest.raises(InputError, match="one row for each"):
        link_surnames(people, pl.DataFrame({"surname": ["O'Hara", "OHARA"]}))
    with pytest.raises(SettingError, match="nearest valid one is 'surname'"):
        link_surnames(people, people, surname="surnam")
    with pytest.raises(InputError, match="polars or pandas"):
        link_surnames(["Lee"])


def test_the_match_rate_of_real_us_inventors(reference_data, tmp_path):
    for name in ("patentsview", "census_surnames"):
        raw = reference_data / "raw" / name
        write_clean(sources()[name], raw, ReadingSettings(), {}, tmp_path / name)
    match_patentsview(tmp_path / "patentsview", tmp_path / "m.json", tmp_path / "census_surnames")
    report = load(MatchReport, tmp_path / "m.json")
    before, after = report.matched["upper case"], report.matched["first 15 letters"]
    assert (report.people, before, after) == (2_356, 2_258, 2_301)
