import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy.stats import chi2

import inventorlab
from inventorlab.calibration.interface import calibrate
from inventorlab.errors import InputError, NoSolutionError, SettingError
from tests.calibration.toys import (
    BOUNDS,
    DESIGN,
    GOAL,
    NAMES,
    OMEGA,
    WEIGHTS,
    estimator,
    linear,
    targets,
)
from tests.support import ROOT

Z = 1.959964


@pytest.mark.parametrize("weighting", WEIGHTS)
def test_in_a_linear_model_the_test_is_hansens_and_the_interval_is_walds(weighting):
    fit = calibrate(linear, targets(), bounds=BOUNDS, weighting=weighting)
    response = estimator(WEIGHTS[weighting])
    assert list(fit.parameters.values()) == approx(response @ GOAL, rel=1e-6)

    efficient = GOAL - DESIGN @ estimator(WEIGHTS["optimal"]) @ GOAL
    hansen = efficient @ WEIGHTS["optimal"] @ efficient
    assert (fit.misfit.statistic, fit.misfit.degrees) == approx((hansen, 1), rel=1e-5)
    assert fit.misfit.p_value == approx(chi2.sf(hansen, 1), rel=1e-4)

    loading = np.array([1, 2]) @ response
    centre, error = loading @ GOAL, np.sqrt(loading @ OMEGA @ loading)
    found = np.array(fit.interval(lambda a, b: a + 2 * b))
    assert found - centre == approx([-Z * error, Z * error], rel=2e-3)


def test_the_test_has_its_size_under_inefficient_weights_and_rejects_a_false_model():
    def curved(a=1.0):
        return {"x": a, "y": a**2, "z": math.sqrt(a)}

    omega = OMEGA / 25
    draws = np.random.default_rng(0).multivariate_normal([2, 4, 2**0.5], omega, size=150)
    fits = [calibrate(curved, targets(d, omega), weights={"z": 5}) for d in draws]
    assert {fit.misfit.degrees for fit in fits} == {2}
    assert np.mean([fit.misfit.statistic for fit in fits]) == approx(2, abs=0.4)
    false = calibrate(curved, targets([2, 4, 1.6], omega))
    assert false.misfit.p_value < 1e-6
    assert "The model is rejected" in repr(false)
    assert false.frames()["estimates"]["se"].to_list() == [None]


def test_a_redundant_moment_changes_neither_the_optimal_estimate_nor_the_test():
    def with_ratio(a=9.0, b=-4.0):
        moments = linear(a, b)
        return moments | {"ratio": moments["x"] / moments["z"]}

    omega = OMEGA / 16
    draws = np.random.default_rng(0).multivariate_normal(GOAL, omega, size=20_000)
    resampled = np.cov(np.column_stack([draws, draws[:, 0] / draws[:, 2]]), rowvar=False)
    stated = targets([*GOAL, GOAL[0] / GOAL[2]], resampled, [*NAMES, "ratio"])
    more = calibrate(with_ratio, stated, bounds=BOUNDS, weighting="optimal")
    plain = calibrate(linear, targets(GOAL, resampled[:3, :3]), bounds=BOUNDS, weighting="optimal")
    for name, estimate in plain.estimates.items():
        assert more.parameters[name] == approx(estimate.value, abs=0.1 * estimate.se)
    assert more.misfit.degrees == 1
    assert more.misfit.statistic == approx(plain.misfit.statistic, rel=0.1)


def test_an_interval_holds_at_a_bound():
    stated = {"moments": {"x": {"value": -0.05, "se": 0.1}}}
    fit = calibrate(lambda a=0.5: {"x": a}, stated, bounds={"a": (0, 1)})
    assert (fit.estimates["a"].at_bound, fit.estimates["a"].se) == ("lower", None)
    top = 0.1 * math.hypot(Z, 0.5) - 0.05  # where the objective has risen by 3.84
    assert fit.interval(lambda a: a) == approx((0, top), abs=2e-4)


def test_a_small_estimate_within_wide_bounds_is_not_on_a_bound():
    stated = {"moments": {"x": {"value": 1, "se": 0.1}}}
    fit = calibrate(lambda a=5: {"x": a}, stated, bounds={"a": (0, 1000)})
    assert (fit.estimates["a"].at_bound, fit.estimates["a"].se) == (None, approx(0.1))


@pytest.mark.parametrize("lowest", [0.5, 0])
def test_an_interval_follows_a_curved_ridge_to_its_ends(lowest):
    stated = {"moments": {"x": {"value": 2, "se": 0.02}, "y": {"value": 4, "se": 1}}}
    bounds = {"a": (lowest, 10), "b": (lowest, 4)}
    fit = calibrate(lambda a=1, b=1: {"x": a * b, "y": 2 * a * b}, stated, bounds=bounds)
    assert fit.estimates["a"].se is None
    error = math.hypot(0.02, 0.5) / 2
    low, high = fit.interval(lambda a, b: a * b)
    assert (low, high) == approx((2 - Z * error, 2 + Z * error), rel=2e-3)
    assert fit.interval(lambda a: a) == approx(
        (max(lowest, low / 4), high / lowest if lowest else 10), rel=0.01
    )


def test_without_errors_the_interval_is_over_good_fits_and_says_so(caplog):
    fit = calibrate(lambda a=1: {"x": 2 * a}, {"x": 6})
    assert (fit.misfit, fit.estimates["a"].se) == (None, None)
    assert fit.interval(lambda a: a) == approx((2.85, 3.15), rel=1e-4)
    assert "no confidence interval" in caplog.text


def test_a_simulation_gets_seeds_and_its_noise_counts():
    def simulated(seed, mean=0.0):
        return {"x": mean + np.random.default_rng(seed).normal(scale=0.1)}

    fit = calibrate(simulated, {"x": {"value": 1, "se": 0.1}}, bounds={"mean": (-3, 3)})
    assert fit.estimates["mean"].se == approx(0.1 * 2**0.5, rel=0.2)


def test_a_study_by_name_meets_its_published_targets(tmp_path):
    fit = calibrate("learning", "published")
    assert fit.parameters["theta"] == approx(0.5, rel=1e-3)
    assert inventorlab.solve("learning", **fit.parameters).moments.growth == approx(0.02)
    path = tmp_path / "mine.json"
    path.write_text(json.dumps({"study": "learning", "moments": {"growth": {"value": 0.03}}}))
    assert calibrate("learning", path, free=["k"]).parameters["k"] > fit.parameters["k"]


def test_a_result_shows_itself():
    fit = calibrate(lambda a=1: {"<x>": a, "y": a}, {"<x>": {"value": 2, "se": 1}, "y": 2.5})
    assert len(repr(fit).splitlines()) < 15
    assert "&lt;x&gt;" in fit._repr_html_()
    miss = fit.frames()["fit"]["miss_in_errors"][0]
    assert miss == approx(fit.parameters["a"] - 2)
    assert len(fit.plot().axes) == 2


def test_arithmetic_failures_are_stepped_around():
    fit = calibrate(
        lambda a=-1: {"x": math.log(a), "y": a**0.5}, {"x": 0, "y": 1}, bounds={"a": (-5, 5)}
    )
    assert fit.parameters["a"] == approx(1, rel=1e-5)


@pytest.mark.parametrize(
    ("model", "stated", "options", "error", "message"),
    [
        ("serach", "published", {}, SettingError, "nearest valid one is 'search'"),
        ("occupations", "published", {}, SettingError, "not calibrated"),
        ("learning", {"study": "search", "moments": {}}, {}, InputError, "of 'search'"),
        (linear, "published", {}, SettingError, "Only a study"),
        (linear, "absent.json", {}, InputError, "absent.json"),
        (linear, targets(), {"free": ["c"]}, SettingError, "Unknown parameter 'c'"),
        (linear, targets(), {"weighting": "optimum"}, SettingError, "one is 'optimal'"),
        (linear, targets(), {"bounds": {"a": (2, 1)}}, SettingError, "must rise"),
        (linear, {"x": 1}, {}, SettingError, "2 free parameters.* in `free`"),
        (linear, {"x": 1, "w": 2}, {}, InputError, "no moment 'w'"),
        (lambda a: {"x": a}, {"x": 1}, {}, SettingError, "'a' has no number"),
        (lambda a=1: [a], {"x": 1}, {}, InputError, "returns a list"),
        (lambda a=1: {"x": a.size}, {"x": 1}, {}, InputError, r"line \d+: AttributeError"),
        (lambda a=1: {"x": a / 0}, {"x": 1}, {}, NoSolutionError, "ZeroDivisionError"),
    ],
)
def test_a_mistake_gets_one_clear_message(model, stated, options, error, message):
    with pytest.raises(error, match=message):
        calibrate(model, stated, **options)


def test_the_example_in_the_manual_runs():
    example = (ROOT / "docs/calibration.md").read_text().split("```python")[1].split("```")[0]
    found = {}
    exec(example, found)
    assert found["low"] < 3**0.5 < found["high"]


@pytest.mark.parametrize("top", [None, math.inf])
def test_a_bound_may_be_open(top):
    fit = calibrate(lambda a=1: {"x": a}, {"x": 30}, bounds={"a": (0, top)})
    assert fit.parameters["a"] == approx(30)


def test_ending_on_a_guessed_bound_is_said_and_a_mistyped_outcome_refused(caplog):
    fit = calibrate(lambda level=1: {"x": level}, {"x": 5000})
    assert "level ended on a default bound" in caplog.text
    with pytest.raises(SettingError, match="nearest valid one is 'level'"):
        fit.interval(lambda levle: levle)
