"""How the workflow behaves, on the data stages of the search study."""

import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import time

import pytest

from inventorlab.sources.patentsview.generator import write_patentsview
from inventorlab.workflow.machine import usable_cores
from inventorlab.workflow.startup import microdata_threads
from tests.support import ROOT, Project, inventorlab

pytestmark = pytest.mark.workflow

MOMENTS = "data_interim/moments/search.json"
ESTIMATION = {"search_estimates", "search_moments"}
FROM_FILES = {"read_source", "search_patents", *ESTIMATION}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """A project with "real" files, run as far as the moment file."""
    project = Project(tmp_path_factory.mktemp("finished") / "my project")
    (project.folder / "data_raw").mkdir(parents=True)
    write_patentsview(project.folder / "data_raw/patentsview", "tiny", seed=1)
    (project.folder / "data_raw/patentsview/g_us_patent_citation.tsv.zip").unlink()
    assert project.run(MOMENTS) == FROM_FILES
    return project


@pytest.fixture
def project(finished, tmp_path):
    return Project(shutil.copytree(finished.folder, tmp_path / "my project"))


def test_only_a_change_reruns_and_only_what_depends_on_it(project):
    assert project.json(MOMENTS)["provenance"] == "real"
    (project.folder / "data_raw/patentsview/g_patent.tsv.zip").touch()
    assert project.run(MOMENTS, search={"model": {"years": 30}}) == set()
    assert project.run(MOMENTS, "-n", search={"estimates": {"window": 4}}) == ESTIMATION

    replaced = project.folder / "data_raw/patentsview/g_location_disambiguated.tsv.zip"
    replaced.write_text("location_id\tdisambig_country\nplace-CA\tUS\n")
    os.utime(replaced, (0, 0))
    assert project.run(MOMENTS, "-n") == FROM_FILES


def test_a_copy_reruns_nothing_whatever_its_dates_and_wherever_its_raw_files(project, tmp_path):
    shutil.rmtree(project.folder / ".snakemake")
    for age, stage in enumerate(["clean", "panels", "estimates", "moments"]):  # the wrong way round
        for path in (project.folder / "data_interim" / stage).rglob("*"):
            os.utime(path, (1e9 - age * 1000,) * 2)
    moved = shutil.move(project.folder / "data_raw", tmp_path / "elsewhere")
    done = project.attempt(MOMENTS, data_raw=moved)
    assert "Nothing to be done" in done.stderr
    assert f"search: real data, from {moved}/patentsview" in done.stderr
    assert (
        project.run(MOMENTS, "-n", data_raw=moved, search={"estimates": {"window": 4}})
        == ESTIMATION
    )


def test_outputs_of_unknown_provenance_are_made_again(project):
    (project.folder / MOMENTS).write_text("{}")
    assert project.run(MOMENTS, "-n") == {"search_moments"}
    shutil.rmtree(project.folder / "data_interim/.receipts")
    assert project.run(MOMENTS, "-n") == FROM_FILES


@pytest.mark.slow
def test_deleted_intermediate_files_rerun_nothing(project):
    shutil.rmtree(project.folder / "data_interim/clean")
    assert project.run(MOMENTS, "-n") == set()


@pytest.mark.slow
def test_citations_are_read_apart_and_end_in_the_same_folder(project):
    citations = project.folder / "data_raw/patentsview/g_us_patent_citation.tsv"
    citations.write_text("patent_id\tcitation_patent_id\n7000001\t6000001\n")
    project.run(clean := "data_interim/clean/real/patentsview")
    audit = project.json(f"{clean}/audit.json")
    assert audit["tables"]["citations"]["rows"] == 1
    assert {citations.name, "g_patent.tsv.zip"} <= set(audit["checksums"])
    assert {f.stem for f in (project.folder / clean).glob("*.parquet")} == set(audit["tables"])
    assert (
        "citations" not in project.json("data_interim/clean/early/patentsview/audit.json")["tables"]
    )


def test_a_run_warns_before_it_replaces_real_results_and_ends_in_one_line_on_ctrl_c(project):
    shutil.rmtree(project.folder / "data_raw")
    command = [sys.executable, "-m", "inventorlab", "run", MOMENTS, "--config", "scale=tiny"]
    run = subprocess.Popen(
        command,
        cwd=project.folder,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (project.folder / "logs/search/synthetic.log").exists():
        assert run.poll() is None
        time.sleep(0.005)
    os.killpg(run.pid, signal.SIGINT)
    before, _, after = run.communicate()[1].partition("data_raw=FOLDER`.")
    assert "search: synthetic data, because data_raw does not hold patentsview" in before
    assert "this run replaces the real results of search with synthetic ones" in before
    assert after.strip() == "Interrupted. Run the same command to go on from here."
    assert run.returncode == 130
    assert project.json(MOMENTS)["provenance"] == "real"


@pytest.mark.slow
def test_a_run_ends_with_what_it_rests_on_and_its_warnings_even_when_it_had_nothing_to_do(project):
    (project.folder / "data_raw/patentsview/my_sample.csv").write_text("a\n1\n")
    for _ in range(2):
        said = project.attempt(MOMENTS, search={"sample": {"countries": ["US", "QQ"]}}).stderr
        ending = said.rpartition("search: real data, from data_raw/patentsview")[2]
        assert "my_sample.csv: no table of patentsview has this name" in ending
        assert re.search("^Warning: .*QQ", ending, re.M)
        assert f"The results are in {MOMENTS}" in ending
        assert len(said.splitlines()) < 30


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("serach", "Did you mean 'search'?"),
        ("data_interim/moment/search.json", f"Did you mean '{MOMENTS}'?"),
        ("--dyr-run", "unrecognized arguments: --dyr-run"),
    ],
)
def test_a_slip_on_the_command_line_gets_one_line(tmp_path, typed, message):
    done = inventorlab("run", typed, cwd=tmp_path)
    [line] = done.stderr.splitlines()
    assert message in line
    assert done.returncode == 1


def test_an_edited_module_reruns_its_users(project, tmp_path):
    copy = tmp_path / "checkout"
    for name in ("estimation", "workflow", "profiles"):
        shutil.copytree(ROOT / name, copy / name)
    shutil.copy(ROOT / "Snakefile", copy)
    project.env = os.environ | {"PYTHONPATH": str(copy / "estimation")}

    def after_editing(module):
        with (copy / "estimation/inventorlab" / module).open("a") as file:
            file.write("# changed\n")
        return project.run(MOMENTS, "-n")

    assert after_editing("studies/search/model/equations.py") == set()
    assert after_editing("econometrics/matching.py") == ESTIMATION


@pytest.mark.slow
def test_results_do_not_depend_on_cores(project, finished):
    threads = 1 if microdata_threads() > 1 else 2
    each = [f"{rule}={threads}" for rule in FROM_FILES]
    project.run(MOMENTS, "--forceall", "--set-threads", *each)
    assert (project.folder / MOMENTS).read_bytes() == (finished.folder / MOMENTS).read_bytes()


@pytest.mark.parametrize("option", ["--cores", "-j"])
def test_cores_and_memory_are_capped_at_the_allocations(project, option):
    project.env = os.environ | {"SLURM_MEM_PER_NODE": "200"}  # less than the rule declares
    done = project.attempt(MOMENTS, "--verbose", option, "999", "--forcerun", "search_moments")
    assert done.returncode == 0
    assert f"Provided cores: {usable_cores()}" in done.stderr
    assert re.search(r"Provided resources: .*\b209\b", done.stderr)


def test_some_of_the_files_stop_the_run_by_name(project):
    (project.folder / "data_raw/patentsview/g_application.tsv.zip").unlink()
    done = project.attempt()
    assert done.returncode == 1
    assert "g_application" in done.stderr
    assert "Traceback" not in done.stderr
    assert (
        "patentsview (PatentsView): incomplete" in inventorlab("sources", cwd=project.folder).stdout
    )
    assert "search_synthetic" in project.run(MOMENTS, "-n", search={"data": "synthetic"})


def test_an_error_reaches_the_terminal_and_the_log_and_leaves_no_output(project):
    (project.folder / "data_raw/patentsview/g_patent.tsv.zip").write_text("<html>Sign in</html>")
    done = project.attempt(MOMENTS)
    assert done.returncode == 1
    for text in (done.stderr, (project.folder / "logs/read/real_patentsview.log").read_text()):
        assert "g_patent.tsv.zip is a web page" in text
        assert "Traceback" not in text
    assert not list(project.folder.glob("data_interim/clean/real/*"))


@pytest.mark.slow
def test_a_failing_study_leaves_the_others_to_finish(project):
    (project.folder / "data_raw/patentsview/g_patent.tsv.zip").write_bytes(b"")
    done = project.attempt("moments", studies="search diffusion", diffusion={"data": "synthetic"})
    assert done.returncode == 1
    assert "Failed (logs/read/real_patentsview.log)" in done.stderr
    assert project.json("data_interim/moments/diffusion.json")["moments"]


@pytest.mark.slow
def test_a_run_after_a_kill_finishes_with_the_same_results(project, finished):
    shutil.rmtree(project.folder / "data_interim")
    command = [sys.executable, "-m", "inventorlab", "run", MOMENTS, "--config", "scale=tiny"]
    run = subprocess.Popen(
        command, cwd=project.folder, stderr=subprocess.DEVNULL, start_new_session=True
    )
    while not list(project.folder.glob("data_interim/panels/search/.*partial*")):
        assert run.poll() is None
        time.sleep(0.005)
    os.killpg(run.pid, signal.SIGKILL)
    run.wait()

    assert "search_patents" in project.run(MOMENTS)
    assert project.json(MOMENTS) == finished.json(MOMENTS)
    assert not list(project.folder.rglob("*partial*"))


@pytest.mark.slow
def test_a_run_after_a_failed_write_finishes_with_the_same_results(project, finished):
    """A limit on file size fails writes as a full disk does."""
    raw = {path: path.stat() for path in project.folder.glob("data_raw/*/*")}
    done = inventorlab(
        *("run", MOMENTS, "--forceall", "--config", "scale=tiny"),
        cwd=project.folder,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)),
    )
    assert "Check free space" in done.stderr
    assert "Traceback" not in done.stderr
    project.run(MOMENTS)
    assert project.json(MOMENTS) == finished.json(MOMENTS)
    assert all(path.stat().st_ctime_ns == before.st_ctime_ns for path, before in raw.items())


def test_jobs_limit_every_thread_pool(tmp_path):
    (tmp_path / "Snakefile").write_text(
        "from inventorlab.workflow.calls import SHELL_PREFIX\n"
        "shell.prefix(SHELL_PREFIX)\n"
        "rule one:\n    output: 'pools'\n    threads: 1\n"
        f"    shell: \"'{sys.executable}' probe.py > pools\"\n"
    )
    (tmp_path / "probe.py").write_text(
        "import numba, polars; print(numba.config.NUMBA_NUM_THREADS, polars.thread_pool_size())"
    )
    env = {name: value for name, value in os.environ.items() if "THREADS" not in name}
    subprocess.run(
        [sys.executable, "-m", "snakemake", "-c2", "-q"], cwd=tmp_path, env=env, check=True
    )
    assert (tmp_path / "pools").read_text().split() == ["1", "1"]
