import pytest
from pytest import approx

from inventorlab import NoSolutionError, SettingError
from inventorlab.workbench import experiments
from inventorlab.workbench.exhibits import experiment_sections
from inventorlab.workbench.optimum import best
from inventorlab.workbench.own_model import ModelFile
from inventorlab.workbench.settings import Optimum, Sweep
from inventorlab.workflow.settings import load_settings

HILLS = """
import math
def solve(x=0.0, y=0.0):
    hills = math.exp(-(x - 0.7) ** 2 / 0.1) + 0.6 * math.exp(-(x + 0.6) ** 2 / 0.1)
    return {"height": hills - (y - 0.2) ** 2, "root": math.sqrt(y + 0.5)}
"""


@pytest.fixture
def hills(tmp_path):
    (tmp_path / "hills.py").write_text(HILLS)
    return tmp_path / "hills.py"


def highest(file, **bounds):
    return best(
        ModelFile(file).baseline({}), Optimum(study="own", bounds=bounds, maximise="height")
    )


def test_the_best_policy_is_the_higher_of_two_peaks(hills):
    found = highest(hills, x=(-1, 1), y=(-1, 1))
    assert found.changes == approx({"x": 0.7, "y": 0.2}, abs=3e-3)
    assert "no solution at" in found.remark and "bound" not in found.remark


def test_a_best_policy_at_a_bound_is_called_so(hills):
    found = highest(hills, x=(0.1, 0.5), y=(0, 1))
    assert found.changes == approx({"x": 0.5, "y": 0.2}, abs=3e-3)
    assert found.remark == "`x` is at a bound, so a wider range may do better."
    with pytest.raises(NoSolutionError, match="narrow the bounds"):
        highest(hills, y=(-3, -2))


def test_a_sweep_of_two_parameters_becomes_contours(hills, tmp_path):
    grid = {"y": [0.2, -1], "x": {"from": 0.7, "to": 0.1, "step": -0.3}}
    sweep, result = Sweep(study="own", grid=grid), tmp_path / "result.json"
    experiments.run("both", sweep, {}, "defaults", result, model_file=hills)
    [section] = experiment_sections([], [result], [])
    figure, table = section.blocks
    surface = figure.content.panels[0].surface
    assert (surface.x, surface.y) == ([-1, 0.2], [0.1, 0.4, 0.7])
    assert surface.z[2] == [None, approx(1)]
    assert "math domain error" in table.note


@pytest.mark.parametrize(
    ("workbench", "message"),
    [
        ({"sweeps": {"a": {"study": "search", "parameter": "chi"}}}, "either `parameter`"),
        ({"sweeps": {"a": {"study": "search", "grid": {"chi": {"from": 0}}}}}, "from, to and step"),
        ({"sweeps": {"a": {"study": "search", "grid": {"chi": "0(1e-9)1"}}}}, "Change the step"),
        ({"optima": {"a": {"study": "search", "bounds": {"s_r": [0, 1]}}}}, "optima.a.*s_r"),
        ({"models": {"search": __file__}}, "taken"),
        ({"models": {"mine": "gone.py"}}, "no file .*gone.py"),
        ({"variants": {"a": {"search.sample.country": ["JP"]}}}, "variants.a.*'countries'"),
        ({"variants": {"a": {}}}, "at least one setting"),
    ],
)
def test_a_bad_question_is_refused_before_anything_runs(workbench, message):
    with pytest.raises(SettingError, match=message):
        load_settings({"workbench": workbench})
