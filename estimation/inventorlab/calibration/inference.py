"""Standard errors, sensitivity and identification at a minimum-distance estimate."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from inventorlab.calibration.linear import inverse, is_inside
from inventorlab.calibration.misfit import misfit
from inventorlab.calibration.moments import Covariance
from inventorlab.calibration.problem import Box, Distance, Vector
from inventorlab.calibration.results import Calibration, Estimate, Fit, Search
from inventorlab.errors import NoSolutionError

SYNTHETIC_DRAWS = 5
WEAK = 0.25
"""A parameter is weakly identified if noise in the targets moves it by this share of its range.

The noise is each target's standard error, or 1% of the target where that is larger. It is
also weak if starts that fit about equally well end this far apart.
"""


def infer(distance: Distance, searches: Sequence[Search]) -> Calibration:
    """The result at the last of `searches`."""
    box, final = distance.box, searches[-1]
    point = box.point(final.values)
    slopes = _averaged_slopes(distance, point)
    if not distance.noise.any():
        distance.noise = simulation_noise(distance, point)
    estimates, covariance = _estimates(distance, point, slopes, _spread(box, searches))
    fit = _fit(distance, point)
    singular = np.linalg.svd(distance.weights @ slopes, compute_uv=False)
    return Calibration(
        study=distance.targets.study,
        provenance=distance.targets.provenance,
        parameters=distance.problem.complete(box.values(point)),
        estimates=estimates,
        covariance=covariance,
        fit=fit,
        objective=distance.objective(point),
        converged=final.converged,
        condition_number=singular[0] / singular[-1] if singular[-1] > 1e-9 * singular[0] else None,
        searches=list(searches),
        notes=_notes(distance, estimates, fit),
        weighting=distance.weighting,
        misfit=misfit(distance, point, slopes),
        left_out=distance.left_out,
        noise=Covariance.of(distance.names, distance.noise) if distance.noise.any() else None,
        slopes=dict(zip(box.names, (slopes / box.slopes(point)).T.tolist(), strict=True)),
    )


def _averaged_slopes(distance: Distance, point: Vector) -> Vector:
    """One simulation's slopes can have the wrong sign. Synthetic targets are not worth more."""
    averaged = distance.problem.simulated and distance.targets.provenance != "synthetic"
    others = range(1, distance.plan.jacobian_draws if averaged else 1)
    seeds = [None, *(distance.seed + offset for offset in others)]
    return np.mean([distance.slopes(point, central=True, seed=seed) for seed in seeds], axis=0)


def _estimates(
    distance: Distance, point: Vector, slopes: Vector, spread: Vector
) -> tuple[dict[str, Estimate], Covariance | None]:
    """The sandwich lets every parameter move: holding one at its bound would flatter the rest."""
    box, jacobian = distance.box, distance.weights @ slopes
    inside = is_inside(jacobian, distance(point), point)
    response = inverse(jacobian) @ distance.weights  # d(point) = response · d(targets)
    sampling = distance.covariance + distance.noise
    sandwich = response @ sampling @ response.T
    loose = (np.diag(response @ slopes) < 1 - 1e-4) | (np.diag(sandwich) > WEAK**2)
    floor = np.maximum(np.diag(sampling), (0.01 * distance.goal) ** 2)
    weak = loose | (np.sqrt(response**2 @ floor) > WEAK) | (spread > WEAK)

    has_error = inside & ~loose & bool(distance.covariance.any())
    named = [name for name, keep in zip(box.names, has_error, strict=True) if keep]
    units = box.slopes(point)
    kept = (sandwich * np.outer(units, units))[np.ix_(has_error, has_error)]
    covariance = Covariance.of(named, kept) if named else None
    sensitivity = units[:, None] * inverse(jacobian * inside) @ distance.weights
    estimates = {
        name: Estimate(
            value=value,
            se=covariance.errors.get(name) if covariance else None,
            lower=box.lower[i],
            upper=box.upper[i],
            at_bound=None if inside[i] else _side(point[i]),
            weakly_identified=bool(weak[i]),
            sensitivity=dict(zip(distance.names, sensitivity[i], strict=True)),
        )
        for i, (name, value) in enumerate(box.values(point).items())
    }
    return estimates, covariance


def _spread(box: Box, searches: Sequence[Search]) -> Vector:
    """The range of each coordinate over the starts whose objective is within 50% of the best."""
    ended = [
        (s.objective, s.values) for s in searches[:-1] if s.converged and s.objective is not None
    ]
    best = min((objective for objective, _ in ended), default=0.0)
    rivals = [box.point(values) for objective, values in ended if objective <= 1.5 * best + 1e-10]
    return np.ptp(rivals, axis=0) if rivals else np.zeros(len(box.names))


def _side(coordinate: float) -> Literal["lower", "upper"]:
    return "lower" if coordinate < 0.5 else "upper"


def _noise_draws(distance: Distance) -> int:
    draws = distance.plan.simulation_draws
    return min(draws, SYNTHETIC_DRAWS) if distance.targets.provenance == "synthetic" else draws


def simulation_noise(distance: Distance, point: Vector) -> Vector:
    """The covariance of the moments over fresh simulations.

    Measuring it replaces the textbook factor 1 + 1/S, which assumes that the model's sample is
    S copies of the data's.
    """
    size = len(distance.names)
    if not distance.problem.simulated:
        return np.zeros((size, size))
    seeds = range(distance.seed + 1, distance.seed + 1 + _noise_draws(distance))
    draws = np.array([distance.misses(distance.moments(point, seed)) for seed in seeds])
    if not np.isfinite(draws).all():
        raise NoSolutionError(
            f"The calibrated model fails under another seed: {distance.last_failure} "
            "Enlarge the simulation, or give that moment weight 0."
        )
    return np.cov(draws - draws[0], rowvar=False).reshape(size, size)


def _fit(distance: Distance, point: Vector) -> dict[str, Fit]:
    errors = np.sqrt(np.diag(distance.covariance))
    return {
        name: Fit(
            target=distance.goal[i],
            se=errors[i] or None,
            origin=distance.targets.moments[name].origin,
            model=distance.fitted(point)[i],
            weight=distance.multipliers[i],
        )
        for i, name in enumerate(distance.names)
    }


def _notes(distance: Distance, estimates: dict[str, Estimate], fit: dict[str, Fit]) -> list[str]:
    lists = {
        "Targets without a standard error, treated as fixed": [
            name for name, row in fit.items() if row.se is None
        ],
        "Targeted but absent from the moment file, so left out": distance.left_out,
        "In the moment file but not targeted": [
            name for name in distance.targets.moments if name not in (*fit, *distance.plan.matched)
        ],
        "Parameters set to their moments, whose errors are not propagated": [
            name for name in distance.plan.matched if name in distance.targets.moments
        ],
        "On a bound, and so without a standard error": [
            name for name, estimate in estimates.items() if estimate.at_bound
        ],
        "Not pinned down by the moments": [
            name for name, estimate in estimates.items() if estimate.weakly_identified
        ],
    }
    notes = [f"{lead}: {', '.join(names)}." for lead, names in lists.items() if names]
    if distance.problem.simulated:
        notes.append(
            f"Standard errors include simulation noise, measured over "
            f"{_noise_draws(distance)} fresh simulations."
        )
    return notes
