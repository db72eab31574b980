from datetime import date

import polars as pl
import pytest

from inventorlab import InputError, SettingError
from inventorlab.core.validation import validate
from inventorlab.studies.search.data.observed import observed_careers
from inventorlab.studies.search.data.relatives import merge_relatives
from inventorlab.studies.search.data.sample import build_sample, firm_names
from inventorlab.studies.search.settings import SampleSettings
from tests.studies.search.samples import patents


def tables(filed=(1989, 1990, 1991), firms=("f", "f", "f")):
    ids = ["1", "2", "3"]
    frames = {
        "patents": {"patent_id": ids, "grant_date": date(1993, 1, 1), "withdrawn": False},
        "applications": {"patent_id": ids, "filing_date": [date(year, 6, 1) for year in filed]},
        "assignees": {
            "patent_id": ids,
            "assignee_sequence": 0,
            "assignee_id": firms,
            "assignee_type": 2,
        },
        "inventors": {"patent_id": ids, "inventor_id": "ann", "location_id": "here"},
        "locations": {"location_id": ["here", "there"], "country": ["US", "JP"]},
        "classes": {
            "patent_id": ["1", "1", "2"],
            "class_sequence": [1, 0, 0],
            "patent_class": ["H04", "G06", "H01"],
        },
    }
    return {name: pl.LazyFrame(columns) for name, columns in frames.items()}


def kept(source, **settings):
    sample, audit = build_sample(source, SampleSettings(**settings))
    return sample.collect()["patent_id"].to_list(), audit.tables["patents"].dropped


def test_a_filing_decades_before_its_grant_is_a_typing_error():
    assert kept(tables(filed=(1912, 1960, 1991))) == (
        ["2", "3"],
        {"filed over 50 years before its grant": 1},
    )


def test_a_firm_without_an_id_is_counted_and_makes_no_move():
    source = tables(firms=("f", None, "f"))
    assert kept(source) == (["1", "3"], {"corporate assignee without an id": 1})
    sample, _ = build_sample(source, SampleSettings())
    assert not observed_careers(sample).years["moved"].any()
    assert firm_names(source, sample).collect().is_empty()


def test_a_period_includes_both_its_ends():
    assert kept(tables(), first_filing_year=1990, last_filing_year=1990) == (
        ["2"],
        {"filed before 1990": 1, "filed after 1990": 1},
    )


@pytest.mark.parametrize(
    ("classes", "expected"), [(["H"], ["2"]), ("g06", ["1"]), ("G06, H01", ["1", "2"])]
)
def test_a_patent_belongs_to_its_first_class(classes, expected):
    found, dropped = kept(tables(), technology_classes=classes)
    assert (found, dropped["no technology class"]) == (expected, 1)


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"countries": ["us", "UK"]}, "'UK'"),
        ({"countries": ["US", "JP"]}, "'JP'"),
        ({"technology_classes": ["H01", "A61"]}, "'A61'"),
        ({"assignee_types": [2, 9]}, "type 9"),
    ],
)
def test_a_code_that_matches_nothing_is_named(caplog, settings, code):
    assert kept(tables(), **settings)[0]
    [warning] = caplog.messages
    assert f"search.sample.{next(iter(settings))}" in warning and code in warning


def test_the_defaults_warn_of_nothing(caplog):
    kept(tables())
    assert not caplog.messages


def test_settings_that_cannot_be_met_name_their_remedy():
    with pytest.raises(InputError, match=r"sample is empty.*lives in 'UK'"):
        kept(tables(), countries="UK")
    without = {name: table for name, table in tables().items() if name != "classes"}
    with pytest.raises(InputError, match="g_cpc_current"):
        kept(without, technology_classes=["H"])
    for settings, remedy in (
        ({"technology_classes": ["H04L"]}, "as in H or H04"),
        ({"first_filing_year": 2000, "last_filing_year": 1990}, "Swap them"),
    ):
        with pytest.raises(SettingError, match=remedy):
            validate(SampleSettings, settings, "search.sample")


NAMES = {
    "parent": "The Acme Company",
    "holding": "ACME Licensing, L.L.C.",
    "electric": "General Electric",
    "motors": "General Motors",
    "old": "Allied",
    "new": "Honeywell",
}
CAREERS = {
    "subsidiary": ["parent", "parent", "holding"],
    "namesake": ["electric", "motors"],
    "returner": ["electric", "unnamed", "electric"],
    **{f"renamed {i}": ["old", "new"] for i in range(3)},
    "leaver": ["old", "motors"],
}


@pytest.mark.parametrize(
    ("screens", "moves"),
    [
        ((), {"subsidiary": 1, "returner": 2, "renamed 0": 1}),
        (("subsidiaries",), {"subsidiary": 0, "returner": 2, "renamed 0": 1}),
        (("renamings",), {"subsidiary": 1, "returner": 2, "renamed 0": 0}),
        (("returns",), {"subsidiary": 1, "returner": 1, "renamed 0": 1}),
    ],
)
def test_each_screen_removes_its_own_kind_of_move_and_no_other(screens, moves):
    rows = [(who, y, 1, f) for who, firms in CAREERS.items() for y, f in enumerate(firms, 2000)]
    names = pl.LazyFrame({"firm_id": list(NAMES), "name": list(NAMES.values())})
    merged = merge_relatives(patents(rows), names, screens)
    years = observed_careers(merged, SampleSettings(screen_moves=screens).count_returns).years
    counted = years.group_by("inventor", maintain_order=True).agg(pl.col("moved").sum())["moved"]
    found = dict(zip(sorted(CAREERS), counted, strict=True))
    expected = moves | {"namesake": 1, "leaver": 1}
    assert {who: found[who] for who in expected} == expected
    assert ("holding" in merged.collect()["firm_id"]) == ("subsidiaries" not in screens)
