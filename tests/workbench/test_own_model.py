import json
import re

import pytest
from pytest import approx

import inventorlab
from inventorlab.workbench import own_calibration
from inventorlab.workbench.settings import OwnModel
from inventorlab.workflow.fingerprint import PACKAGE
from tests import support

TEMPLATE = (PACKAGE / "workbench/model_template.py.txt").read_text()


def table(project, page, name):
    sections = project.json(f"data_interim/pages/{page}.json")["sections"]
    blocks = (block for section in sections for block in section["blocks"])
    [found] = (b for b in blocks if isinstance(b, dict) and b.get("name") == name)
    return {row[0]: row[1:] for row in found["content"]["rows"]}


@pytest.mark.workflow
def test_a_new_model_goes_from_one_file_to_a_page(project):
    def command(*arguments):
        return support.inventorlab(*arguments, cwd=project.folder)

    assert command("new-model", "solow").returncode == 0
    done = command("run", "--configfile", "solow.yaml")
    assert done.returncode == 0, done.stderr
    assert (
        "The share of output that is saved" in (project.folder / "reports/solow.html").read_text()
    )
    assert not (project.folder / "reports/index.html").exists()

    fitted = project.json("data_interim/models/solow/calibration.json")["parameters"]
    golden_rule = table(project, "solow", "optimum_golden_rule")["saving"][1]
    assert golden_rule == approx(fitted["alpha"], abs=2e-3)
    gain, low, high, *_ = table(project, "solow", "intervals")["more_saving"]
    file = str(project.folder / "solow.py")
    base, more = (
        inventorlab.solve(file, **fitted),
        inventorlab.solve(file, **fitted | {"saving": 0.3}),
    )
    assert low < gain == approx(inventorlab.welfare(base, more)) and gain < high
    assert "exists already" in command("new-model", "solow").stderr


@pytest.mark.workflow
def test_a_broken_model_stops_nothing_else(project):
    (project.folder / "mine.py").write_text("def solve(:\n")
    target = "data_interim/moments/search.json"
    done = project.attempt(target, "reports/mine.html", workbench={"models": {"mine": "mine.py"}})
    assert done.returncode and (project.folder / target).exists()
    assert "mine.py, line 1: SyntaxError" in done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("# This text", "import nothing_like_it\n# This", "line 7: ModuleNotFoundError"),
        ("# This text", "raise SystemExit(1)\n# This", "line 7: SystemExit"),
        ("saving / (delta", "savng / (delta", "line 23: NameError"),
        ("saving / (delta + g)", "saving / 0", "ZeroDivisionError"),
        ("def solve", "def model", "no function `solve`"),
        ("saving=0.2", "saving", "`saving` of solve a default"),
        ("    return {\n", "    return 1, {\n", "returns a tuple"),
        ('{"saving": (0.05', '{"savings": (0.05', "nearest valid one is 'saving'"),
        ("(0.05, 0.6)", "(0.6, 0.05)", "must rise"),
        ("(0.05, 0.6)", "0.3", "bounds.saving"),
        ("FREE =", "free =", "frees no parameter"),
        ("TARGETS =", "targets =", "has no targets"),
        ('"labour_share": (0.64', '"labor_share": (0.64', "no moment 'labor_share'"),
        ("(3.0, 0.15)", '("three", 0.15)', "capital_output"),
    ],
)
def test_a_mistake_gets_a_message_that_names_the_file(tmp_path, old, new, message):
    assert old in TEMPLATE
    file = tmp_path / "mine.py"
    file.write_text(TEMPLATE.replace(old, new, 1))
    with pytest.raises(inventorlab.InventorlabError, match=re.escape(message)) as caught:
        own_calibration.run("mine", OwnModel(file=file), 1, file, tmp_path / "calibration.json")
    assert "mine.py" in str(caught.value)


def test_the_manuals_model_calibrates(tmp_path):
    manual = (support.ROOT / "docs/own-models.md").read_text()
    file, result = tmp_path / "jobs.py", tmp_path / "calibration.json"
    file.write_text(re.search(r"```python\n(.*?)```", manual, re.S)[1])
    own_calibration.run("jobs", OwnModel(file=file), 1, file, result)
    fitted = json.loads(result.read_text())
    assert fitted["fit"]["tightness"]["model"] == approx(0.7)
    assert fitted["misfit"]["degrees"] == 1 and fitted["misfit"]["p_value"] > 0.05
