"""One tiny run of all studies, with the workbench example, seen as a user sees it."""

import re
import shutil
import subprocess
import sys
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
import yaml
from pytest import approx

import inventorlab
from inventorlab.calibration.moments import MomentFile
from inventorlab.core.registry import studies
from inventorlab.core.storage import load
from inventorlab.report.exhibits import Table
from inventorlab.report.pages import Page
from tests.support import ROOT, Project, example

pytestmark = [pytest.mark.workflow, pytest.mark.slow]

PAGES = ["index", *studies(), "workbench", "scorecard", "replication"]


WORKBENCH = {"workbench": example("workbench.yaml")["workbench"]}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("run"))
    project.rules = project.run(**WORKBENCH)
    return project


def exhibits(project, page):
    sections = project.json(f"data_interim/pages/{page}.json")["sections"]
    return {
        b["name"]: b | {"rules": s["rules"]}
        for s in sections
        for b in s["blocks"]
        if isinstance(b, dict) and "content" in b
    }


def test_a_second_run_does_nothing(project):
    assert project.run(**WORKBENCH) == set()


def test_the_saved_settings_describe_the_same_run(project):
    assert (
        project.run("-n", **yaml.safe_load((project.folder / "reports/settings.yaml").read_text()))
        == set()
    )


def test_a_setting_of_one_study_reruns_no_other(project):
    done = project.attempt("-n", **WORKBENCH, search={"sample": {"countries": ["US", "JP"]}})
    logs = set(re.findall(r"log: logs/(\w+)/", done.stdout + done.stderr))
    assert logs == {"search", "workbench"}


@pytest.mark.parametrize("study", studies())
def test_each_study_says_what_it_rests_on_and_which_rule_made_it(project, study):
    assert (
        load(MomentFile, project.folder / f"data_interim/moments/{study}.json").provenance
        == "synthetic"
    )
    readme = (project.folder / "reports/README.md").read_text()
    for name, exhibit in exhibits(project, study).items():
        assert "real" not in exhibit["basis"], name
        assert exhibit["rules"], name
        assert set(exhibit["rules"]) <= project.rules, name
        kind = exhibit["content"]["kind"]
        for suffix in {"table": (".tex", ".csv"), "figure": (".pdf", ".svg")}.get(kind, ()):
            assert (project.folder / f"reports/{kind}s/{study}/{name}{suffix}").stat().st_size
            assert f"{study}/{name}." in readme


def test_the_scorecard_gives_synthetic_data_no_credit(project):
    rows = project.json("reports/scorecard.json")["rows"]
    assert {row["study"] for row in rows} == set(studies())
    for row in rows:
        if row["verdict"] == "reproduced":
            assert row["basis"] == "model"
            slack = row["tolerance"] * 1.000001
            if row["bound"] != "at_most":
                assert row["computed"] >= row["published"] - slack
            if row["bound"] != "at_least":
                assert row["computed"] <= (row["up_to"] or row["published"]) + slack
        assert row["reason"]
        assert row["reason"] != "The cause of the gap is not known.", row


def test_synthetic_data_make_no_headline(project):
    rows = project.json("reports/headlines.json")["rows"]
    assert {row["study"] for row in rows} == set(studies())
    assert {row["basis"] for row in rows} == {"published"}
    for row in rows:
        if row["study"] == "occupations":
            assert row["growth_gain"] is None and row["paper_growth_gain"] > 0
        else:
            assert row["growth_low"] <= row["growth_gain"] <= row["growth_high"]
            assert row["growth_low"] < row["growth_high"] and row["caveats"]


@pytest.mark.parametrize("study", studies())
def test_a_page_opens_with_its_result_and_model_and_shows_no_code_names(project, study):
    first, second, *_ = project.json(f"data_interim/pages/{study}.json")["sections"]
    assert first["title"].startswith("The result") and second["title"] == "The model"
    assert sum("latex" in block for block in second["blocks"] if isinstance(block, dict)) >= 3
    page = load(Page, project.folder / f"data_interim/pages/{study}.json")
    blocks = [block for section in page.sections for block in section.blocks]
    texts = [
        t for b in blocks if isinstance(b, str | list) for t in ([b] if isinstance(b, str) else b)
    ]
    for exhibit in page.exhibits:
        texts += (
            [exhibit.title, exhibit.note, *getattr(exhibit.content, "columns", [])]
            if isinstance(exhibit.content, Table)
            else [exhibit.title, exhibit.note]
        )
    prose = re.sub(r"`[^`]*`", "", " ".join(texts))
    assert re.findall(r"\b[a-z]{2,}_[a-z_]+", prose) == []


def test_the_workbench_example_gives_what_python_gives(project):
    found = exhibits(project, "workbench")
    assert found["regression_after_a_move"]["content"]["kind"] == "table"
    [[_, _, growth, *_], *_] = found["sweep_bargaining"]["content"]["rows"]
    assert growth == inventorlab.solve("search", "refit", chi=0.2).moments.growth

    best = {row[0]: row[2] for row in found["optimum_best_subsidies"]["content"]["rows"]}
    swept = [row[2]["value"] for row in found["sweep_two_subsidies"]["content"]["rows"]]
    assert max(swept) <= best["Welfare gain"]["value"] < max(swept) + 0.002

    calibrated = project.json("data_interim/models/search/calibration.json")["parameters"]
    rows = {row[0]: row for row in found["scenarios_search_calibrated"]["content"]["rows"]}
    assert (
        rows["growth"][2] == inventorlab.solve("search", **calibrated | {"alpha": 1}).moments.growth
    )


def test_the_python_example_runs(project):
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=project.folder, text=True)
    gain = project.json("data_interim/moments/search.json")["moments"]["pair_gain_not_yet_moved"]
    assert float(printed.split()[1]) == approx(gain["value"])


@pytest.mark.tex
@pytest.mark.parametrize("name", ["report", "appendix"])
def test_the_pdf_has_nothing_off_the_page(project, name):
    assert (project.folder / f"reports/{name}.pdf").read_bytes().startswith(b"%PDF")
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", f"-jobname=check-{name}", name]
    for _ in range(2):
        log = subprocess.check_output(command, cwd=project.folder / "reports").decode("latin-1")
    assert [
        float(points) for points in re.findall(r"Overfull .*\(([\d.]+)pt", log) if float(points) > 5
    ] == []
    assert "undefined references" not in log
    sources = (path.read_text() for path in (project.folder / "reports").rglob("*.tex"))
    assert set(re.findall(r"U\+[0-9A-F]{4}", "".join(sources))) == set()


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)


@pytest.mark.browser
@pytest.mark.parametrize("name", PAGES)
def test_pages_work_offline_at_any_width(project, browser, name):
    address = (project.folder / f"reports/{name}.html").as_uri()
    page, problems = browser.new_page(offline=True), []
    page.on("console", lambda message: problems.append(message.text))
    page.on("pageerror", problems.append)
    page.on("request", lambda r: r.url.startswith((address, "data:")) or problems.append(r.url))
    page.goto(address)
    assert problems == []
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    for link in map(urlsplit, page.evaluate("[...document.links].map(link => link.href)")):
        target = (project.folder / url2pathname(link.path)).read_bytes()
        assert not link.fragment or f'id="{link.fragment}"'.encode() in target
    heights = "[...document.querySelectorAll('.equation img')].map(image => image.height)"
    assert max(page.evaluate(heights), default=0) < 130

    for width in (360, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    scrolling = (
        "[...document.querySelectorAll('.scroll')].filter(e => e.scrollWidth > e.clientWidth)"
    )
    assert page.evaluate(f"{scrolling}.map(e => e.parentElement.id)") == []
    page.close()
