from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from inventorlab.calibration.engine import calibrate
from inventorlab.calibration.exhibits import (
    calibration_exhibits,
    caveats,
    describe_fit,
    overall_range,
    range_exhibit,
)
from inventorlab.calibration.functions import problem_of
from inventorlab.calibration.problem import Problem
from inventorlab.calibration.ranges import Grid, find_ranges
from inventorlab.calibration.settings import CalibrationPlan
from inventorlab.calibration.warm import warm_started
from inventorlab.errors import ConvergenceError
from tests.calibration.toys import (
    BOUNDS,
    GOAL,
    NAMES,
    OMEGA,
    WEIGHTS,
    estimator,
    linear,
    moment_file,
)

PLAN = CalibrationPlan(bounds=BOUNDS, weights=dict.fromkeys(NAMES, 1), starts=2)
LABELS = {"a": "Slope", "b": "Level", "x": "First", "y": "Second", "z": "Third", "total": "The sum"}


def total(parameters):
    return {"total": parameters["a"] + parameters["b"]}


def ranges_of(targets, problem=None, plan=PLAN, outcomes=total, **options):
    problem = problem or problem_of(linear)
    fitted = calibrate(problem, plan, targets, 1)
    return fitted, find_ranges(problem, plan, targets, 1, fitted, outcomes, **options)


def test_the_range_covers_the_profile_and_every_weighting():
    _, ranges = ranges_of(moment_file())
    by_weighting = {
        a.label: a.outcomes["total"] for a in ranges.alternatives if a.kind == "weighting"
    }
    assert by_weighting == approx({n: sum(estimator(w) @ GOAL) for n, w in WEIGHTS.items()})
    loading = estimator(WEIGHTS["relative"]).sum(axis=0)
    half = 1.96 * np.sqrt(loading @ OMEGA @ loading)
    span = ranges.spans["total"]
    assert np.array(span.profile) - span.value == approx([-half, half], rel=0.04)
    low, high, sentence = overall_range(ranges, "total")
    assert low <= min(by_weighting.values()) < max(by_weighting.values()) <= high
    assert sentence.startswith("The range covers the 95% profile interval, 3 ways")


def test_a_rejected_model_is_called_so_and_gets_no_standard_error():
    fitted, ranges = ranges_of(moment_file(covariance=OMEGA / 100))
    assert fitted.fit["x"].miss_in_errors == approx((fitted.fit["x"].model - 8.2) / 0.02)
    assert "The model is rejected" in describe_fit(fitted, LABELS)
    assert caveats(fitted, ranges, LABELS)[0].startswith("The model is rejected")
    assert (
        "no confidence interval, because the model is rejected" in overall_range(ranges, "total")[2]
    )
    exhibits = [
        *calibration_exhibits(fitted, LABELS, {}, {}),
        range_exhibit(ranges, LABELS, {"total": float}),
    ]
    assert [row[1].se for row in exhibits[0].content.rows] == [None, None]
    text = "".join(exhibit.model_dump_json(include={"content", "note"}) for exhibit in exhibits)
    for code in (
        "preset",
        "quasi",
        "inverse_variance",
        '"a"',
        '"total"',
        fitted.searches[0].status,
    ):
        assert code not in text


def test_a_second_minimum_counts_only_if_it_fits_as_well():
    def spans(tilt):
        problem = Problem(
            lambda v, seed: {"x": v["a"] ** 2, "y": 1 + tilt * (v["a"] - 2)},
            {"a": 1},
            dict,
            other_starts={"the mirror image": {"a": -1}},
        )
        plan = CalibrationPlan(bounds={"a": (-3, 3)}, weights={"x": 1, "y": 1}, starts=2)
        targets = moment_file([4, 1], None, ["x", "y"], "published")
        return ranges_of(targets, problem, plan, lambda p: {"a": p["a"]})[1].spans["a"]

    assert (spans(0).kind, spans(0).low) == ("no_errors", approx(-(4.2**0.5), rel=0.01))
    assert spans(0.1).low == approx(3.8**0.5, rel=0.01)


def test_the_grids_error_includes_the_refit_and_a_coarse_grid_is_shifted():
    def on_grid(bias):
        return Grid(problem_of(lambda a=9.0, b=-4.0: linear(a, b + bias)), total)

    plain = ranges_of(moment_file())[1].spans["total"]
    span = ranges_of(moment_file(), finer=on_grid(0.1), coarse=on_grid(-0.5))[1].spans["total"]
    assert span.grid_error == approx(-0.1, rel=1e-3)
    assert (span.low, span.high) == approx(
        (plain.low * (1 - 0.1 / plain.value), plain.high + 0.1), rel=1e-3
    )


def test_nothing_is_spent_on_synthetic_targets():
    calls = []
    _, ranges = ranges_of(
        moment_file(provenance="synthetic"), outcomes=lambda p: calls.append(p) or total(p)
    )
    assert (len(calls), ranges.spans["total"].low, ranges.alternatives) == (1, None, [])


def test_own_derivatives_replace_solves():
    def evaluate(values, seed):
        return linear(**values)

    own = Problem(evaluate, {"a": 9, "b": -4}, dict, near=lambda at, seed: lambda v: linear(**v))
    quick, slow = (
        calibrate(p, PLAN, moment_file(), 1) for p in (own, Problem(evaluate, own.start, dict))
    )
    assert quick.covariance.array == approx(slow.covariance.array, rel=1e-4)
    assert quick.searches[0].evaluations < slow.searches[0].evaluations / 2


def test_warm_starts_come_from_the_nearest_solution_and_fall_back_to_cold_ones():
    starts = []

    def solve(values, start):
        starts.append(start and start.moments["x"])
        if start and values["a"] > 50:
            raise ConvergenceError("The toy", 1.0)
        return SimpleNamespace(moments={"x": values["a"]})

    evaluate = warm_started(solve)
    assert [evaluate({"a": a}, 0)["x"] for a in (1, 9, 2, 8, 8, 99)] == [1, 9, 2, 8, 8, 99]
    assert starts == [None, 1, 1, 9, 9, None]


@pytest.mark.parametrize(
    ("draws", "provenance", "averaged"), [(4, "real", 2.5), (4, "synthetic", 1)]
)
def test_slopes_are_averaged_over_simulations(draws, provenance, averaged):
    problem = problem_of(lambda seed, a=1.0: {"x": 2 + seed * (a - 2)})
    plan = CalibrationPlan(bounds={"a": (-3, 3)}, weights={"x": 1}, jacobian_draws=draws)
    fitted = calibrate(problem, plan, moment_file([2], [[0.01]], ["x"], provenance), 1)
    assert fitted.slopes["a"] == approx([averaged])


def test_other_draws_on_a_finer_grid_are_no_error_of_the_grid():
    def on_grid(points):
        def simulated(seed, a=9.0, b=-4.0):
            noise = np.random.default_rng([seed, points]).normal(scale=0.1)
            return linear(a, b) | {"y": linear(a, b)["y"] + noise}

        return problem_of(simulated)

    _, ranges = ranges_of(moment_file(), on_grid(1), finer=Grid(on_grid(2), total))
    assert ranges.spans["total"].grid_error == approx(0, abs=1e-9)
