import re
import string

import numpy as np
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
from inventorlab.surnames.link import MatchReport, surname_keys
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
    "Silva Junior": "SILVA",
    "Dr. Baker": "BAKER",
    "Prof. Dr.-Ing. Weber": "WEBER",
    "Mrs Drake": "DRAKE",
    "Smith*": "SMITH",
    "Smith, Jr.†": "SMITH",
    "Harper DVM": "HARPER",
    "Harper D.D.S. MBA": "HARPER",
    "M'Guire": "MCGUIRE",
    "Nu{tilde over (n)}ez": "NUNEZ",
    "Van Do": "VANDO",
    "Vandenlangenberg": "VANDENLANGENBER",
    **{
        name: name.upper()
        for name in ("Null", "NaN", "True", "Jr", "Ii", "Ziv", "Blank", "Senior", "Col")
    },
    **dict.fromkeys(
        ["SM?TH", "JO*ES", "!", "[BLANK]", "SMI--H", "J", "", "unknown", "王", "A1", None]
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
    spelling = pl.Series([name[:place] + mark + name[place:]])
    assert surname_keys(spelling, transcribed=True)[0] is None


LINKED = {
    "Garcia Lopez": "GARCIALOPEZ",  # the list has it whole
    "Garcia Zabaleta": "GARCIA",
    "Zzyzx-Jones": "JONES",
    "Smith-Zzyzx, Jr.": "SMITH",
    "de la Cruz Zzyzx": "DELACRUZ",
    "Van Dyke": "VANDYKE",
    "John Q. Smith": "SMITH",
    "J. Smith": "SMITH",
    "M'Baye": "MBAYE",
    "M'Guire": "MCGUIRE",
    **dict.fromkeys(["Van Zzyzx", "van der Zzyzx", "John Zzyzx", "SM?TH Jones"]),
}


def test_a_double_name_that_the_list_lacks_is_linked_by_a_part():
    link = link_surnames(list(LINKED))
    found = link.people.select("surname", pl.when("matched").then("surname_key"))
    assert dict(found.iter_rows()) == LINKED
    assert link.report.rate == link.people["matched"].mean()
    shortened = link_surnames(["Garcia Lopez"], ["Lopez", "Garcia"])
    assert shortened.people["surname_key"].to_list() == ["GARCIA"]


@pytest.mark.parametrize("kind", [list, tuple, iter, np.array, pl.Series, pd.Series, pd.Index])
def test_lists_and_series_of_names_are_accepted(kind):
    names = ["Lee", "NULL", "Zzyzx"]
    assert link_surnames(kind(names)).people["matched"].to_list() == [True, True, False]
    assert normalise_surnames(kind(names)).to_list() == ["LEE", "NULL", "ZZYZX"]


def test_a_file_and_a_frame_with_an_untidy_unused_column_are_linked(tmp_path):
    people = pd.DataFrame({"patent_id": [5000001, "D400001"], "surname": ["Smith", "Null"]})
    people.to_csv(tmp_path / "people.csv", index=False)
    for form in (people, tmp_path / "people.csv", people.to_dict("list")):
        link = link_surnames(form)
        assert link.report.rate == 1
        assert link.people["patent_id"].to_list() == ["5000001", "D400001"]


@pytest.mark.parametrize(
    "wrong",
    [None, 3, b"Lee", np.zeros((2, 2)), pl.DataFrame({"surname": [["Lee"]]}), pl.Series([["Lee"]])],
    ids=type,
)
@pytest.mark.parametrize("function", [link_surnames, normalise_surnames])
def test_what_is_no_list_of_names_gets_an_error_of_our_own(function, wrong):
    with pytest.raises(InputError):
        function(wrong)


def test_one_name_is_not_taken_for_its_letters():
    assert normalise_surnames("O'Brien").to_list() == ["OBRIEN"]


@pytest.mark.parametrize("frame", [pl.DataFrame, pl.LazyFrame, pd.DataFrame])
def test_linking_keeps_every_row_and_counts_each_step(frame):
    names = ["OBRIEN", "O'Brien", "Stokes, Jr.", None, "Zzyzx", "zzyzx", "null"]
    census = frame({"name": ["OBRIEN", "Stokes", "NULL"], "age": [1, 2, 3]})
    link = link_surnames(
        frame({"who": names, "age": range(7)}), census, surname="who", census_surname="name"
    )
    assert link.people["age_census"].to_list() == [1, 1, 2, None, None, None, 3]
    assert link.people["matched"].sum() == 4 and link.people["age"].to_list() == list(range(7))
    assert list(link.report.matched.values()) == [1, 2, 2, 2, 2, 3, 4, 4, 4]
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


def test_the_match_rate_of_real_us_inventors(reference_data, tmp_path):
    for name in ("patentsview", "census_surnames"):
        raw = reference_data / "raw" / name
        write_clean(sources()[name], raw, ReadingSettings(), {}, tmp_path / name)
    match_patentsview(tmp_path / "patentsview", tmp_path / "m.json", tmp_path / "census_surnames")
    report = load(MatchReport, tmp_path / "m.json")
    before, after = report.matched["upper case"], report.matched["first 15 letters"]
    assert (report.people, before, after) == (2_356, 2_258, 2_301)


def test_the_match_rate_of_a_broad_list_of_us_inventors(reference_data):
    report = link_surnames(reference_data / "samples/inventors/us_inventor_surnames.csv.gz").report
    assert (report.people, report.rate) == (55_075, pytest.approx(0.840, abs=0.0005))
