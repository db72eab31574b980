"""`inventorlab fetch` against stand-ins that misbehave as real services do."""

import gzip
import hashlib
import json
import random
import time
from pathlib import Path

import pytest
from typer.testing import CliRunner

from inventorlab.cli import app
from inventorlab.errors import InventorlabError
from inventorlab.fetching import ipums
from inventorlab.fetching.connection import Connection, FetchError
from inventorlab.fetching.record import fetched_into
from inventorlab.sources.census_1960_2010 import download as census
from inventorlab.sources.census_1960_2010.reader import COLUMNS
from inventorlab.sources.occupation_cells import download as authors
from inventorlab.workflow.plan import Plan
from tests.fetching.stand_ins import (
    AUTHORS,
    KEY,
    NBER,
    ZENODO,
    cut,
    deaf_to_ranges,
    reply,
    running,
    zipped,
)

TABLES = ["g_patent", "g_application", "g_us_patent_citation", "g_cpc_current"]
TABLES += [f"g_{name}_disambiguated" for name in ("inventor", "assignee", "location")]
PATENTS = f"{ZENODO}/files/g_patent.tsv.zip/content"
MICRODATA = [f"{year}_extract_composite_main.dta" for year in (1960, 2012)]
ARCHIVE = {f"Talent/census/{name}": name for name in MICRODATA} | {
    "Talent/chad_output_file_2018_12_30.csv": "old",
    "Talent/chad_output_file_2019_01_24.csv": "new",
    "Talent/Master.m": "code",
}


def noise(name):
    return random.Random(name).randbytes(300_000)


@pytest.fixture(autouse=True)
def stocked(services, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(ipums.KEY, KEY)
    services.zenodo = {f"{name}.tsv.zip": zipped({f"{name}.tsv": noise(name)}) for name in TABLES}
    services.files[NBER] = zipped({"pat76_06_assg.dta": noise("nber")})
    services.files[AUTHORS] = zipped(ARCHIVE)
    services.invpat = "invpat.csv", noise("invpat")
    for sample in ("us1880d", "us1930b", "us1960a"):
        services.samples[sample] = gzip.compress(noise(sample)), b"<?xml version='1.0'?><codeBook/>"


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The clock moves on in place of each wait."""
    slept, now = [], time.time()
    monkeypatch.setattr(time, "sleep", slept.append)
    monkeypatch.setattr(time, "time", lambda: now + sum(slept))
    return slept


@pytest.fixture
def fetch(services):
    """Gives what the command printed, and its error if it failed."""

    def fetch(*arguments):
        done = CliRunner().invoke(app, ["fetch", *arguments, "--from", services.url])
        if not isinstance(done.exception, InventorlabError | None):
            raise done.exception
        return done.output, str(done.exception or "")

    return fetch


def visible():
    """What a run would see."""
    return sorted(str(path.relative_to("data_raw")) for path in Plan({}).survey.files)


def patents():
    return Path("data_raw/patentsview/g_patent.tsv.zip").read_bytes()


def test_sizes_and_terms_come_first_and_every_study_becomes_real(fetch, services):
    listed, _ = fetch("all", "--dry-run")
    assert "g_patent.tsv.zip: 300.1 kB" in listed
    assert "CC BY 4.0" in listed and "forbid redistribution" in listed
    assert not Path("data_raw").exists() and not services.extracts

    said, error = fetch("all")
    assert said.startswith(listed) and not error
    plan = Plan({})
    plan.check()
    assert {plan.origin(study) for study in plan.settings.studies} == {"real"}
    assert set(plan.unused) <= set(plan.found["occupation_cells"].paths)  # the microdata come first
    assert patents() == services.zenodo["g_patent.tsv.zip"]
    assert Path("data_raw/inventors/invpat.csv").read_bytes() == noise("invpat")
    assert [path.read_text() for path in plan.found["occupation_cells"].paths] == ["new"]
    assert [path.name for path in plan.found["census_1960_2010"].paths] == MICRODATA
    assert all(seen.headers["User-Agent"].startswith("inventorlab/") for seen in services.seen)
    assert not list(Path("data_raw").rglob(".*"))

    services.seen.clear()
    assert "nothing to fetch" in fetch("all")[0]
    assert services.seen == []


def test_citations_and_classes_come_on_request(fetch, services):
    fetch("search", "--data-raw", "my data/raw")
    folder = Path("my data/raw/patentsview")
    assert len(fetched_into(folder)) == 5
    fetch("patentsview", "--citations", "--classes", "--config", "data_raw=my data/raw")
    assert {name: file.sha256 for name, file in fetched_into(folder).items()} == {
        key: hashlib.sha256(content).hexdigest() for key, content in services.zenodo.items()
    }
    assert len(services.requests_for(PATENTS)) == 1


def test_a_users_files_are_never_replaced_or_mixed_with_others(fetch):
    mine = [
        Path("data_raw/PatentsView/g_patent.tsv.zip"),
        Path("data_raw/census_1960_2010/usa.csv"),
    ]
    for path in mine:
        path.parent.mkdir(parents=True)
        path.write_text("mine")
    said, _ = fetch("search", "occupations")
    assert "Warning: your g_patent.tsv.zip will stay" in said
    assert [path.read_text() for path in mine] == ["mine", "mine"]
    found = Plan({}).found
    assert found["patentsview"].complete and found["occupation_cells"].complete
    assert found["census_1960_2010"].paths == mine[1:]


def test_a_cut_connection_is_resumed(fetch, services):
    services.faults[PATENTS] = [cut(140_000), cut(70_000)]
    assert fetch("patentsview")[1] == ""
    assert patents() == services.zenodo["g_patent.tsv.zip"]
    ranges = [seen.headers.get("Range") for seen in services.requests_for(PATENTS)]
    assert ranges == [None, "bytes=131072-", "bytes=196608-"]


def test_a_server_that_cannot_resume_starts_again(fetch, services):
    services.faults[PATENTS] = [cut(140_000), deaf_to_ranges]
    assert fetch("patentsview")[1] == ""
    assert patents() == services.zenodo["g_patent.tsv.zip"]


@pytest.mark.parametrize("then", ["the same", "changed", "spoilt on disk"])
def test_a_later_command_goes_on_and_nothing_is_seen_meanwhile(fetch, services, then):
    path = f"{ZENODO}/files/g_location_disambiguated.tsv.zip/content"
    services.faults[path] = [cut(140_000), *[cut(0)] * 4]
    assert "keeps breaking" in fetch("patentsview")[1]
    assert visible() == []

    if then == "changed":
        services.zenodo["g_location_disambiguated.tsv.zip"] = zipped({"x.tsv": noise("newer")})
    if then == "spoilt on disk":
        next(Path().rglob("*.part")).write_bytes(b"x" * 131_072)
    services.seen.clear()
    assert fetch("patentsview")[1] == ""
    assert services.requests_for(path)[0].headers["Range"] == "bytes=131072-"
    assert not services.requests_for(PATENTS)
    for file in Plan({}).found["patentsview"].paths:
        assert file.read_bytes() == services.zenodo[file.name]


def test_rate_limits_are_honoured(fetch, services, waits):
    services.faults[ZENODO] = [reply(429, Retry_After=17), reply(429), reply(503)]
    spent = {"X_RateLimit_Remaining": 0, "X_RateLimit_Reset": time.time() + 100}
    services.faults[PATENTS] = [reply(200, services.zenodo["g_patent.tsv.zip"], **spent)]
    assert fetch("patentsview")[1] == ""
    assert waits == pytest.approx([17, 5, 1, 77])


@pytest.mark.parametrize(
    ("path", "faults", "message"),
    [
        (ZENODO, [reply(404, b"<html>Gone</html>")], "no longer has this"),
        (ZENODO, [reply(403, {"message": "\x1b[2JBlocked"})], "HTTP 403:  [2JBlocked"),
        (ZENODO, [reply(200, b"<html>Maintenance</html>")], "sent a web page"),
        (ZENODO, [reply(200, {"hits": []})], "not in the form that it used to have"),
        (ZENODO, [reply(200, {"files": []})], "does not list g_patent.tsv.zip"),
        (ZENODO, [reply(429)] * 7, "is too busy"),
        (ZENODO, [reply(429, Retry_After=86400)], "asks to wait 24.0 hours"),
        (ZENODO, [lambda handler: None] * 4, "does not answer"),
        (PATENTS, [reply(302, Location=PATENTS)] * 8, "redirects without end"),
        (PATENTS, [reply(302, Location="file:///g_patent.tsv")], "has moved"),
        (PATENTS, [reply(200, b"<!DOCTYPE html><html>Sign in")], "web page in place of g_patent"),
        (PATENTS, [reply(200, zipped({"g_patent.tsv": noise("other")}))], "published md5 checksum"),
        (PATENTS, [reply(200, bytes(900_000))], "size that was listed"),
    ],
)
def test_a_failing_service_gets_one_message_and_costs_the_others_nothing(
    fetch, services, path, faults, message
):
    services.faults[path] = list(faults)
    _, error = fetch("patentsview", "nber_patents")
    assert message in error and "\n" not in error
    assert "https://doi.org/10.5281/zenodo.15783125" in error
    assert visible() == ["nber_patents/pat76_06_assg.dta.zip"]
    assert not Path("data_raw/patentsview").exists()


def test_an_archive_without_a_published_checksum_is_held_to_its_own(fetch, services):
    whole = services.files[NBER]
    services.files[NBER] = whole[:1000] + b"spoilt" + whole[1006:]
    assert "is a damaged archive" in fetch("nber_patents")[1]
    assert visible() == []


def test_the_authors_archive_is_held_to_its_published_checksum(fetch, services, monkeypatch):
    monkeypatch.setattr(authors, "SIZE", len(services.files[AUTHORS]))
    monkeypatch.setattr(authors, "UNPACKED", 0)
    assert "does not have the published sha256 checksum" in fetch("learning")[1]
    monkeypatch.setattr(authors, "SHA256", hashlib.sha256(services.files[AUTHORS]).hexdigest())
    said, error = fetch("learning")
    assert not error and "not the published one" not in said


def test_names_cannot_escape_the_folder(fetch, services, tmp_path):
    services.invpat = "../../invpat.csv", b"x"
    listing = {
        "id": 7,
        "filename": "../../invpat.csv",
        "persistentId": "doi:10.7910/DVN/5F1RRI/OR52T1",
    }
    content = {"data": {"latestVersion": {"files": [{"dataFile": listing}]}}}
    services.faults["/api/datasets/:persistentId/"] = [reply(200, content)]
    services.files[AUTHORS] = zipped(
        {"../../../chad_output_file.csv": "a", f"{tmp_path}/{MICRODATA[0]}": "b", "../x.txt": "c"}
    )
    assert "is no plain name" in fetch("inventors", "learning")[1]
    assert visible() == [
        f"census_1960_2010/{MICRODATA[0]}",
        "occupation_cells/chad_output_file.csv",
    ]
    assert [path.name for path in tmp_path.iterdir()] == ["data_raw"]


def test_an_extract_asks_for_what_the_reader_and_the_settings_need(fetch, services):
    fetch(
        "census_1960_2010",
        "--recent",
        "--config",
        "occupations.sample.groups={a: {nativity: [1]}, b: {nativity: [5]}}",
    )
    [wanted] = services.extracts
    assert list(wanted["samples"]) == [*census.SAMPLES, *census.RECENT]
    unasked = {"YEAR", "SAMPLE", "EMPSTATD"}
    read = {column.name.upper() for column in COLUMNS} - unasked
    assert set(wanted["variables"]) == read | {"EMPSTAT", "HISPAN", "NATIVITY"}


def test_the_official_client_orders_the_same_extract(fetch, services):
    from ipumspy import IpumsApiClient, MicrodataExtract

    fetch("census_1930")
    [ours] = services.extracts
    extract = MicrodataExtract("usa", list(ours["samples"]), list(ours["variables"]))
    IpumsApiClient(KEY, base_url=services.url).submit_extract(extract)
    theirs = services.extracts[1]
    assert all(ours[key] == theirs[key] for key in ("dataFormat", "dataStructure"))
    assert all(list(ours[key]) == list(theirs[key]) for key in ("samples", "variables"))


def test_an_expired_extract_is_ordered_again(fetch, services):
    services.expired = {1}
    assert fetch("census_1930")[1] == ""
    assert visible() == ["census_1930/usa_00002.dat.gz", "census_1930/usa_00002.xml"]
    services.expired = {3, 4}
    assert "twice gave no files" in fetch("census_1880")[1]


def test_a_pending_extract_is_taken_up_and_not_ordered_twice(fetch, services):
    services.faults["/extracts"] = [reply(429, {"error": "Rate limit exceeded"})]
    services.faults["/extracts/1"] = [reply(500)] * 4
    assert "IPUMS failed" in fetch("census_1930")[1]
    assert fetch("census_1930")[1] == ""
    assert len(services.extracts) == 1


@pytest.mark.parametrize("own_host", [True, False])
def test_the_key_follows_no_redirect_and_is_written_nowhere(fetch, services, own_host):
    with running() as other:
        store = services if own_host else other
        store.files["/bucket/data"] = services.samples["us1930b"][0]
        moved = reply(302, Location=f"{store.url}/bucket/data")
        services.faults["/downloads/usa/1/usa_00001.dat.gz"] = [moved]
        said, error = fetch("census_1930", "nber_patents")
    assert not error and KEY not in said
    [redirected] = store.requests_for("/bucket/data")
    assert all("Authorization" not in s.headers for s in (redirected, *services.requests_for(NBER)))
    assert not any(KEY.encode() in path.read_bytes() for path in Path().rglob("*.*"))


def test_a_refused_key_is_not_repeated(fetch, monkeypatch):
    monkeypatch.setenv(ipums.KEY, "my-mistyped-key")
    said, error = fetch("census_1930")
    assert "IPUMS refused the key" in error and "my-mistyped-key" not in said + error


def test_links_to_the_service_lead_to_the_mirror_and_keys_need_encryption():
    connection = Connection("A", "https://a.invalid", print, "http://127.0.0.1:9/copy/", "key")
    assert connection.address("https://a.invalid/x?y=1") == "http://127.0.0.1:9/copy/x?y=1"
    with pytest.raises(FetchError, match="unencrypted"):
        Connection("A", "https://a.invalid", print, "http://b.invalid", "key")


def test_without_a_key_four_studies_get_real_data_and_the_fifth_still_runs(fetch, monkeypatch):
    monkeypatch.delenv(ipums.KEY)
    _, error = fetch("all", "siab")
    assert "Nothing was fetched for tournament: census_1930 needs a free IPUMS key" in error
    assert "siab cannot be downloaded by a program" in error
    plan = Plan({})
    plan.check()
    assert [study for study in plan.data if plan.origin(study) == "synthetic"] == ["tournament"]
    assert json.loads(Path("data_raw/patentsview/fetched.json").read_text())["format_version"] == 1


def test_a_mistyped_name_gets_a_suggestion(fetch):
    assert "nearest valid one is 'patentsview'" in fetch("patentview")[1]
