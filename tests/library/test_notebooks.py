import re

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support import ROOT

pytestmark = pytest.mark.slow


def run(name, folder):
    """What the notebook prints, and the kinds of output that it shows."""
    notebook = nbformat.read(ROOT / f"docs/notebooks/{name}.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": str(folder)}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    printed = "".join(output.get("text", "") for output in outputs)
    numbers = [float(number) for number in re.findall(r"[-+]?\d+\.\d+", printed)]
    return numbers, {kind for output in outputs for kind in output.get("data", {})}


def test_trying_a_policy(tmp_path):
    (before, after, welfare), shown = run("1_try_a_policy", tmp_path)
    assert before < after and welfare > 0
    assert {"text/html", "image/png"} <= shown


def test_calibrating_a_model(tmp_path):
    (gain, low, high), shown = run("2_calibrate_your_model", tmp_path)
    assert 0 < low < gain < high
    assert {"text/html", "image/png"} <= shown


def test_from_patents_to_a_regression(tmp_path):
    (gain, se, planted, estimated), _ = run("3_patents_to_regressions", tmp_path)
    assert gain == pytest.approx(0.3, abs=3 * se)
    assert estimated == pytest.approx(planted, abs=0.03)
