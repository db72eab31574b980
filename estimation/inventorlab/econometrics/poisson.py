"""Poisson pseudo-maximum likelihood, with any number of fixed effects."""

from dataclasses import replace

import numpy as np
from scipy.special import gammaln, xlogy

from inventorlab.econometrics.absorption import Absorber, parameters_charged, parameters_used
from inventorlab.econometrics.covariance import Sandwich
from inventorlab.econometrics.design import Design, unusable
from inventorlab.econometrics.groups import Matrix
from inventorlab.econometrics.independence import Net, collinear, independent, require_rows
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.separation import separated_counts
from inventorlab.econometrics.summary import summarise
from inventorlab.errors import ConvergenceError

MAX_STEPS = 100
TOLERANCE = 1e-8
"""On the root mean square change of the log mean. Newton's error is then about its square."""
UNBOUNDED = "no finite estimate, as only rows with a count of zero identify it"


def fit_poisson(whole: Design) -> Regression:
    spec = whole.specification
    if whole.outcome.min() < 0 or not whole.outcome.any():
        fault = (
            "a Poisson outcome must never be negative, nor always zero. Use the count, not its log."
        )
        raise unusable(spec, fault)
    separated = separated_counts(whole.outcome, whole.values, list(whole.effects.values()))
    counted = whole.keeping(~separated, "separated")
    # Singletons stay in the count of rows, but in none that a standard error depends on.
    informative = counted.informative()
    design = counted.keeping(informative, "singleton") if counted.columns else counted
    notes = []
    if singletons := counted.rows - design.rows:
        notes.append(f"The observations include singletons ({singletons:,}), which affect nothing.")
    absorb = Absorber(list(design.effects.values()) or [np.zeros(design.rows, dtype=np.intp)])
    design = _identified(design.prepared(), whole, absorb)

    effects, k = list(design.effects.values()), len(design.columns)
    used = k + parameters_used(effects)
    if k:
        require_rows(design, used)
    y, weights = design.outcome, design.weights
    slopes, mean, x = _maximise(design, absorb)
    mass = weights * mean
    lengths = np.sqrt(mass @ x**2)
    inverse = np.linalg.inv(np.linalg.qr(x * np.sqrt(mass)[:, None] / lengths, mode="r"))
    scores = weights * (y - mean)
    influence = x @ (inverse @ inverse.T / np.outer(lengths, lengths)) * scores[:, None]
    if not effects:
        centre = mass @ design.values / mass.sum()
        constant = mass @ (np.log(mean) - design.offset) / mass.sum() - centre @ slopes
        slopes = np.append(slopes, constant)
        influence = np.column_stack([influence, scores / mass.sum() - influence @ centre])
    if np.allclose(mean, y, rtol=1e-9, atol=0):
        influence[:] = 0

    exposure = np.exp(design.offset - design.offset.max())
    fitted, null = (
        weights @ (xlogy(y, m) - m - gammaln(y + 1))
        for m in (mean, exposure * (weights @ y) / (weights @ exposure))
    )
    charged = k + parameters_charged(effects, design.clusters.values())
    return summarise(
        design,
        slopes,
        influence,
        Sandwich.linear(design, min(charged, design.rows - 1)),
        r_squared=1 - fitted / null,
        adjusted_r_squared=1 - (fitted - used + 1) / null,
        rows=counted.rows,
        dropped=counted.dropped,
        notes=notes,
    )


def _identified(design: Design, whole: Design, absorb: Absorber) -> Design:
    """Without the columns that separation made collinear. Their partners become mere controls."""
    found = collinear(design, Net.of(design.values, design, absorb))
    if not found:
        return design
    before, _ = independent(whole, Net.of(whole.values, whole))
    gone = [name for name in design.explanatory if name not in before.explanatory]
    design = design.without({name: before.omitted.get(name, "") for name in gone})
    found = collinear(design, Net.of(design.values, design, absorb))
    unbounded = dict.fromkeys([*found, *(n for names in found.values() for n in names)], UNBOUNDED)
    design = design.without(dict.fromkeys(found, UNBOUNDED))
    return replace(design, omitted=design.omitted | unbounded)


def _maximise(design: Design, absorb: Absorber) -> tuple[Matrix, Matrix, Matrix]:
    """Iteratively reweighted least squares: the slopes, the means, and the absorbed regressors."""
    unit = design.outcome.mean()
    y, weights, offset = design.outcome / unit, design.weights, design.offset
    largest, exposure = absorb.largest, np.exp(offset - offset.max())
    rate = np.bincount(largest, weights * y) / np.bincount(largest, weights * exposure)
    index = np.log((y + rate[largest] * exposure) / 2)
    mean, loss, earlier = np.exp(index), np.inf, offset
    # Each absorption starts from the last one's residuals, which differ by fixed effects alone.
    net = np.zeros((design.rows, 1 + len(design.columns)), order="F")
    net[:, 1:] = design.values - design.values.mean(axis=0)
    size = 1.0
    for _ in range(MAX_STEPS):
        curvature = np.maximum(mean, 1e-9 * y)  # a floor alters the path, not where it ends
        mass, working = weights * curvature, index + (y - mean) / curvature
        net[:, 0] += working - earlier
        earlier = working
        net = absorb(net, mass, tolerance=np.clip(1e-4 * size**2, 1e-11, 1e-4))
        scaled = net * np.sqrt(mass)[:, None]
        lengths = np.linalg.norm(scaled[:, 1:], axis=0)
        slopes = np.linalg.lstsq(scaled[:, 1:] / lengths, scaled[:, 0], rcond=0)[0] / lengths
        step = working - (net[:, 0] - net[:, 1:] @ slopes) - index
        precise, size = size < 1e-3, float(np.sqrt(mass @ step**2 / mass.sum()))
        done = precise and size < TOLERANCE and np.abs(step[y > 0]).max() < 1e-5
        for _ in range(60):
            mean = np.exp(np.clip(index + step, -600, 200))
            trial = weights @ (mean - y * (index + step))
            if (
                trial <= loss or np.abs(step).max() < 0.1
            ):  # a short step is safe; its gain may not show
                break
            step /= 2
        index, loss = index + step, trial
        if done:
            return slopes, mean * unit, net[:, 1:]
    raise ConvergenceError(
        f"The Poisson regression of '{design.specification.outcome}'",
        size,
        "Look for extreme values among the regressors, or take their logs.",
    )
