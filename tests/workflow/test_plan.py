"""Which files a run reads, and what it says of the others. No file is opened."""

import shutil
import zipfile
from pathlib import Path

import pytest

from inventorlab.core.study import Needs
from inventorlab.errors import InputError, SettingError
from inventorlab.sources.catalog import Found
from inventorlab.workflow.data_choice import choose_data
from inventorlab.workflow.plan import Plan

TABLES = ["g_patent", "g_application"]
TABLES += [f"g_{name}_disambiguated" for name in ("inventor", "assignee", "location")]


@pytest.fixture(autouse=True)
def in_an_empty_project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def put(*names):
    """Files under data_raw, each with content of its own."""
    paths = [Path("data_raw", name) for name in names]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(str(path))
    return paths


def pack(name, *members):
    path = Path("data_raw", name)
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for member in members:
            archive.writestr(member, "a\tb\n")
    return path


def patents(shape="patentsview/{0}.tsv.gz"):
    return put(*(shape.format(table) for table in TABLES))


def checked(**config):
    plan = Plan({"studies": "search"} | config)
    plan.check()
    return plan


@pytest.mark.parametrize(
    "shape",
    [
        "patentsview/{0}.tsv/{0}.tsv",
        "patentsview/2024/{0}.tsv",
        "PatentsView/{0}.TSV",
        "patents_view/{0}.tsv.bz2",
        "Patents View (1)/{0}.tsv",
        "downloads/uspto/{0}.tsv",
        "{0}.tsv.gz",
        "patentsview/{0}(1).tsv.gz",
        "patentsview/{0}.tsv (2).gz",
        "patentsview/{0}.tsv-2.gz",
        "patentsview/{0} - Copy.tsv",
        "patentsview/Copy of {0}.xlsx",
        "patentsview/{0}.tsv.gz.1",
    ],
)
def test_files_are_found_as_people_keep_them(shape):
    files = patents(shape)
    plan = checked()
    assert plan.origin("search") == "real"
    assert sorted(plan.found["patentsview"].paths) == sorted(files)
    assert plan.unused == {}


def test_data_raw_may_be_the_folder_of_one_source():
    [cells] = put("occupation_cells/mine.csv")
    plan = checked(studies="occupations", data_raw=cells.parent)
    assert plan.found["occupation_cells"].paths == [cells]


@pytest.mark.parametrize("name", ["patentsview/download.zip", "15783125.zip"])
def test_an_archive_of_all_tables_is_looked_into(name):
    archive = pack(name, "about.pdf", *(f"tables/{table}.tsv" for table in TABLES))
    plan = checked()
    assert plan.found["patentsview"].files["patents"] == [archive / "tables/g_patent.tsv"]
    assert (plan.found["patentsview"].paths, plan.unused) == ([archive], {})


def test_side_files_and_copies_are_named_and_not_read():
    files = patents("patentsview/{0}.tsv")
    put("patentsview/g_patent.tsv:Zone.Identifier", "patentsview/Thumbs.db", "README.md")
    script, stata, older = put(
        "patentsview/g_patent.do", "patentsview/g_patent.dta", "patentsview/old/g_cpc_current.tsv"
    )
    packed = pack("patentsview/g_patent.tsv (1).zip", "g_patent.tsv")
    twin = Path(shutil.copy(files[1], "data_raw/patentsview/g_application (1).tsv"))
    plan = checked()
    assert sorted(plan.found["patentsview"].paths) == sorted(files)
    assert plan.unused == {
        script: "not data",
        stata: "g_patent.tsv is read in its place",
        packed: "g_patent.tsv is read in its place",
        twin: "g_application.tsv is read in its place",
        older: "other files lie nearer the source's folder",
    }


def test_an_archive_beside_its_content_counts_once():
    names = ["MaintFeeEvents_20250107.txt", "MaintFeeEventsDesc_20250107.txt"]
    events, _ = put(*(f"maintenance_fees/{name}" for name in names))
    pack("maintenance_fees/MaintFeeEvents_20250107.zip", *names)
    assert checked().found["maintenance_fees"].files == {"data": [events]}


def test_extracts_in_several_folders_are_all_read():
    files = put("census_1930/north/usa.csv", "census_1930/south/usa.csv")
    assert checked().found["census_1930"].files == {"data": files}


def test_the_surnames_of_2020_are_used_beside_synthetic_data():
    put("census_surnames/Names2020_LastNames_RaceHispanic.xlsx")
    assert checked(studies="tournament").data["tournament"].sources["census_surnames"] == "real"


def test_a_source_that_no_study_reads_is_named():
    [fees] = put("maintenance_fees/MaintFeeEvents_20250107.txt")
    assert checked(studies="tournament").unused == {
        fees: "the chosen studies and settings do not use this source"
    }


@pytest.mark.parametrize(
    "name",
    [
        "patentsview/download (1).zip",
        "patentsview/g_patent.tsv.zip.crdownload",
        "g_patent.rds",
        "usa_00007.dat.gz",
        "patents/table.csv",
        "export.dta",
    ],
)
def test_a_file_that_may_be_real_data_stops_a_synthetic_run(name):
    [path] = put(name)
    with pytest.raises(InputError) as stop:
        checked()
    assert str(path) in str(stop.value)
    assert "--config search.data=synthetic" in str(stop.value)
    assert path in checked(search={"data": "synthetic"}).unused


def test_a_file_that_a_setting_names_is_used():
    [people] = put("people.csv")
    settings = {"people": {"mine": {"file": str(people)}}}
    assert checked(studies="tournament", tournament=settings).unused == {}


def test_a_broken_link_stops_the_run():
    [link, *_] = patents()
    link.unlink()
    link.symlink_to("/no/such/disk")
    with pytest.raises(InputError, match=r"Cannot open .*g_patent"):
        checked()


def test_settings_name_files_elsewhere():
    ours = patents()
    theirs = sorted(Path(shutil.copytree("data_raw/patentsview", "archive")).iterdir())
    for named in ("archive", "archive/g_*", list(map(str, theirs))):
        plan = checked(files={"patentsview": named})
        assert sorted(plan.found["patentsview"].paths) == theirs
        assert set(plan.unused) == set(ours)

    by_role = {"spells": theirs[:2], "establishments": theirs[2]}
    found = checked(files={"siab": by_role}).found["siab"]
    assert (found.complete, found.files) == (True, by_role | {"establishments": [theirs[2]]})
    with pytest.raises(InputError, match=r"files\.siab: there is no file or folder nowhere"):
        checked(files={"siab": "nowhere"})
    with pytest.raises(SettingError, match="nearest valid one is 'spells'"):
        checked(files={"siab": {"spell": "archive"}})


NEEDS = Needs(
    required=(("census", "people"), ("census", "patents")),
    synthetic=("census", "people"),
    optional=("fees",),
    borrowed=("patents",),
    public=("names",),
    companions={"patents": ("firms",)},
)


@pytest.mark.parametrize(
    ("present", "wish", "origin", "sources", "missing"),
    [
        ("", "auto", "synthetic", "census people", ""),
        ("names fees patents", "auto", "synthetic", "census people names", ""),
        ("census people patents firms", "auto", "real", "census people", ""),
        ("census patents fees firms", "auto", "real", "census patents fees firms", ""),
        ("census people? patents", "auto", "real", "census people", "people"),
        ("census", "auto", "real", "census people", "people"),
        ("census", "synthetic", "synthetic", "census people", ""),
        ("", "real", "real", "census people", "census people"),
    ],
)
def test_real_or_synthetic_data(present, wish, origin, sources, missing):
    """A question mark stands for a folder that holds some of its files."""
    found = {
        name: Found(
            {"file": [Path(name)]} if name in present else {},
            () if name in present.split() else (name,),
        )
        for name in ("census", "people", "patents", "fees", "names", "firms")
    }
    choice = choose_data(NEEDS, wish, found)
    assert (choice.origin, list(choice.sources)) == (origin, sources.split())
    assert list(choice.missing) == missing.split()
