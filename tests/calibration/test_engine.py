import json

import numpy as np
import pytest
from pytest import approx

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.problem import Problem
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.core.storage import load
from inventorlab.errors import ConvergenceError, InputError, NoSolutionError, SettingError
from tests.calibration.toys import (
    BOUNDS,
    DESIGN,
    GOAL,
    NAMES,
    OMEGA,
    WEIGHTS,
    estimator,
    moment_file,
)


def linear(values, seed):
    return dict(zip(NAMES, DESIGN @ [values["a"], values["b"]], strict=True))


def fit(evaluate=linear, covariance=OMEGA, simulated=False, tolerance=1e-8, **plan):
    problem = Problem(evaluate, {"a": 9, "b": -4}, dict, simulated=simulated, tolerance=tolerance)
    targets = moment_file(covariance=covariance)
    plan = {"bounds": BOUNDS, "weights": dict.fromkeys(NAMES, 1)} | plan
    return calibrate(problem, CalibrationPlan(**plan), targets, seed=1)


@pytest.mark.parametrize("weighting", WEIGHTS)
def test_a_linear_model_gives_the_textbook_estimate_errors_and_sensitivity(weighting):
    result = fit(weighting=weighting)
    response = estimator(WEIGHTS[weighting])
    assert list(result.parameters.values()) == approx(response @ GOAL, rel=1e-6)
    assert result.covariance.array == approx(response @ OMEGA @ response.T, rel=1e-5)
    assert list(result.estimates["b"].sensitivity.values()) == approx(response[1], rel=1e-5)


def test_a_simulation_as_noisy_as_the_data_doubles_the_variance():
    def noisy(values, seed):
        noise = np.random.default_rng(seed).multivariate_normal(np.zeros(3), OMEGA)
        return {n: m + e for (n, m), e in zip(linear(values, seed).items(), noise, strict=True)}

    result = fit(noisy, simulated=True, simulation_draws=2000)
    assert np.diag(result.covariance.array) == approx(2 * np.diag(fit().covariance.array), rel=0.06)


def test_fixed_targets_give_no_errors_and_say_so():
    result = fit(covariance=None)
    assert result.estimates["a"].se is None
    assert "treated as fixed: x, y, z" in result.notes[0]


def test_a_parameter_at_its_bound_has_no_error_and_does_not_flatter_the_others():
    result = fit(bounds={"a": (0.1, 1), "b": (-5, 5)})
    assert (result.estimates["a"].at_bound, result.estimates["a"].se) == ("upper", None)
    assert result.covariance.names == ["b"]
    assert result.estimates["b"].se == approx(fit().estimates["b"].se, rel=1e-4)
    assert (result.misfit.degrees, result.rejected) == (2, True)


def test_secant_steps_reach_the_floor_of_a_curved_valley():
    def valley(values, seed):
        a, b = values["a"], values["b"]
        return {"x": 8.2 + 30 * (b - a**2), "y": 2.9 + (a - 2), "z": 2.4}

    assert fit(valley, tolerance=1e-3).parameters == approx({"a": 2, "b": 4}, rel=1e-3)


def test_a_target_without_an_error_is_weighted_by_its_tolerance():
    omega = np.diag([0.04, 0.09, 0])
    result = fit(covariance=omega, weighting="inverse_variance", tolerances={"z": 0.1})
    weights = np.diag(1 / np.array([0.04, 0.09, 0.24**2]))
    assert list(result.parameters.values()) == approx(estimator(weights) @ GOAL, rel=1e-6)


def test_parameters_that_only_enter_together_are_not_pinned_down():
    result = fit(lambda values, seed: linear({"a": values["a"] + values["b"], "b": 3}, seed))
    assert all(e.weakly_identified and e.se is None for e in result.estimates.values())
    assert not any(e.weakly_identified for e in fit().estimates.values())


def test_failed_solves_are_survived_and_counted():
    def fragile(values, seed):
        if values["a"] > 4:
            raise ConvergenceError("The toy", 1.0)
        return linear(values, seed)

    result = fit(fragile, starts=3)
    assert result.searches[0].failures == {"ConvergenceError": 1}
    assert result.searches[0].objective is None
    assert result.parameters == approx(fit().parameters, rel=1e-5)
    with pytest.raises(NoSolutionError, match=r"every start.*The toy did not converge"):
        fit(fragile, bounds={"a": (5, 10), "b": (-5, 5)}, starts=2)


def test_the_refinement_starts_afresh_where_only_the_rough_model_solves():
    def full(values, seed):
        if values["b"] > 4:
            raise ConvergenceError("The toy", 1.0)
        return linear(values, seed)

    def rough(values, seed):
        return linear(values | {"b": values["b"] - 1.8}, seed)

    problem = Problem(full, {"a": 9, "b": -4}, dict, rough=rough)
    result = calibrate(
        problem, CalibrationPlan(bounds=BOUNDS, weights=dict.fromkeys(NAMES, 1)), moment_file(), 1
    )
    assert result.searches[0].values["b"] > 4
    assert result.parameters == approx(fit().parameters, rel=1e-5)


def test_an_unfinished_search_or_too_few_moments_is_refused():
    with pytest.raises(ConvergenceError, match="max_steps"):
        fit(max_steps=1)
    with pytest.raises(SettingError, match=r"2 free parameters.*1 moments.*file: w"):
        fit(weights={"x": 1, "w": 1})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format_version": 2}, "Upgrade"),
        ({"moments": {"x": {"valeu": 1}}}, "nearest valid one is 'value'"),
        ({"moments": {"x": {"value": float("nan")}}}, "finite"),
        ({"covariance": {"names": ["x"], "matrix": [[4]]}}, "has se 0.5"),
        ({"covariance": {"names": ["x", "y"], "matrix": [[1, 2], [2, 1]]}}, "semi-definite"),
    ],
)
def test_a_faulty_moment_file_is_named_with_its_fault(tmp_path, change, message):
    content = {"study": "toy", "moments": {"x": {"value": 1, "se": 0.5}}}
    path = tmp_path / "mine.json"
    path.write_text(json.dumps(content), encoding="utf-16")
    assert load(MomentFile, path).covariance_of(["x"]) == [[0.25]]
    path.write_text(json.dumps(content | change))
    with pytest.raises(InputError, match=rf"(?s)mine.json.*{message}"):
        load(MomentFile, path)
