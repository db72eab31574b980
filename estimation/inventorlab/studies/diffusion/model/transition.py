"""The perfect-foresight path after an unexpected, permanent change (Appendix C.3), and welfare."""

from dataclasses import dataclass
from itertools import chain, repeat

import numpy as np

from inventorlab.core.progress import report_progress
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.diffusion.model.equations import (
    HIGHEST_TAX,
    Market,
    distribution_step,
    frontier_growth,
    frontier_size,
    value_step,
)
from inventorlab.studies.diffusion.model.grid import Array
from inventorlab.studies.diffusion.model.mixing import Mixer, distance
from inventorlab.studies.diffusion.model.solver import BalancedPath, same_grid, solve_on_grid

HORIZON = 9000
"""Months. At the usual ρ, what comes later has a weight of e^(−37) in welfare."""
STEPS = 50
TOLERANCE = 1e-5
SCHEDULE = ((0.5, 6, 45), (0.2, 0, 25), (0.2, 20, 60), (0.08, 0, 80), (0.1, 20, 100))
"""Damping, memory and sweeps. When extrapolation stalls, plain damped sweeps take over for a while."""


@dataclass(frozen=True)
class Transition:
    months: Array
    output: Array
    """In logs, relative to the old balanced path, as is `consumption`."""
    consumption: Array
    growth: Array
    """Of the frontier."""
    growth_gain: float
    """From the old balanced path to the new."""
    distance_left: float
    """The share of firms that at the last date are not where the new balanced path has them."""
    tax: Array
    inventors: Array
    welfare: float
    """The consumption equivalent of Definition 3."""
    sweeps: int
    residual: float

    @property
    def years_of_lower_output(self) -> float | None:
        return years_of_lower_output(self.months, self.output)


def years_of_lower_output(months: Array, output: Array) -> float | None:
    """When output overtakes its old path for good. None if it never does."""
    behind = np.flatnonzero(output < -1e-7)
    if not len(behind):
        return 0.0
    if behind[-1] == len(months) - 1:
        return None
    around = [behind[-1], behind[-1] + 1]
    return float(np.interp(0, output[around], months[around])) / 12


def welfare_gain(base: BalancedPath, other: BalancedPath) -> float:
    return transition(base, other).welfare


def transition(
    old: BalancedPath, new: BalancedPath, steps: int = STEPS, tolerance: float = TOLERANCE
) -> Transition:
    old, new = _on_one_grid(old, new)
    economy = new.market.economy
    months = HORIZON * np.expm1(np.linspace(0, 6, steps + 1)) / np.expm1(6)
    progress = -np.expm1(-months / 1000)[:, None, None, None]
    firms = (1 - progress) * old.market.firms + progress * new.market.firms
    value = np.broadcast_to(new.market.value, firms.shape)
    mixers = (repeat(Mixer(weight, weight, memory), sweeps) for weight, memory, sweeps in SCHEDULE)
    for sweep, mix in enumerate(chain.from_iterable(mixers), 1):
        with np.errstate(all="ignore"):  # divergence shows in the residual
            markets = [Market(economy, *state) for state in zip(value, firms, strict=True)]
            growth = _frontier_path(markets, months, old.moments.frontier_size)
            new_value = _backward(markets, growth, months, new.market.value)
            new_firms = _forward(markets, growth, months, old.market.firms)
            residual = distance(value, firms, new_value, new_firms)
        report_progress(f"diffusion transition: sweep {sweep}, residual {residual:.1e}")
        if residual < tolerance:
            if max(market.tax for market in markets) >= HIGHEST_TAX:
                raise NoSolutionError(
                    "At first the other firms cannot pay for the subsidy. Lower it."
                )
            return _summary(old, new, markets, growth, months, sweep, residual)
        if residual == np.inf:
            break
        value, firms = mix(value, firms, new_value, new_firms, residual)
    raise ConvergenceError("The diffusion model's transition", residual, "Try a smaller change.")


def _on_one_grid(old: BalancedPath, new: BalancedPath) -> tuple[BalancedPath, BalancedPath]:
    p, q = old.parameters, new.parameters
    if same_grid(p, q):
        return old, new
    grid = {name: min(getattr(p, name), getattr(q, name)) for name in ("log_z_min", "n_min")} | {
        name: max(getattr(p, name), getattr(q, name))
        for name in ("log_z_max", "n_max", "z_nodes", "n_nodes")
    }
    return solve_on_grid(p.replace(**grid), old), solve_on_grid(q.replace(**grid), new)


def _frontier_path(markets: list[Market], months: Array, size: float) -> Array:
    """The frontier firm cannot jump to its new size: it has to hire its way there."""
    growth = [frontier_growth(markets[0], size)]
    for market, step in zip(markets[1:], np.diff(months), strict=True):
        size = frontier_size(market, size, step)
        growth.append(frontier_growth(market, size))
    return np.array(growth)


def _backward(markets: list[Market], growth: Array, months: Array, last: Array) -> Array:
    """Off a balanced path, the interest rate is ρ plus the growth of consumption."""
    steps = np.diff(months)
    discount = markets[0].economy.p.rho + np.diff(np.log([m.consumption for m in markets])) / steps
    values = [last]
    for t in reversed(range(len(steps))):
        values.append(value_step(markets[t], growth[t], values[-1], steps[t], discount[t]))
    return np.array(values[::-1])


def _forward(markets: list[Market], growth: Array, months: Array, first: Array) -> Array:
    firms = [first]
    for market, g, step in zip(markets[1:], growth[1:], np.diff(months), strict=True):
        firms.append(distribution_step(market, g, firms[-1], step))
    return np.array(firms)


def _summary(
    old: BalancedPath,
    new: BalancedPath,
    markets: list[Market],
    growth: Array,
    months: Array,
    sweeps: int,
    residual: float,
) -> Transition:
    frontier = np.concatenate([[0], np.cumsum((growth[1:] - old.moments.growth) * np.diff(months))])
    consumption = frontier + np.log([m.consumption / old.market.consumption for m in markets])

    # ρ∫e^(−ρt)·gap dt, exactly, for a gap that is linear between dates and beyond the last.
    rho = old.parameters.rho
    slopes = np.append(np.diff(consumption) / np.diff(months), growth[-1] - old.moments.growth)
    weights = -np.diff(np.exp(-rho * months), append=0) / rho
    return Transition(
        months=months,
        output=frontier + np.log([m.output / old.market.output for m in markets]),
        consumption=consumption,
        growth=growth,
        growth_gain=new.moments.growth - old.moments.growth,
        distance_left=float(np.abs(markets[-1].firms - new.market.firms).sum()) / 2,
        tax=np.array([m.tax for m in markets]),
        inventors=np.array([np.sum(m.economy.grid.n * m.firms) for m in markets]),
        welfare=float(np.expm1(consumption[0] + slopes @ weights)),
        sweeps=sweeps,
        residual=residual,
    )
