"""The balanced growth path: alternate implicit steps of the HJB and Kolmogorov equations."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.models import Moments
from inventorlab.studies.diffusion.model.equations import (
    Economy,
    Market,
    distribution_step,
    frontier_growth,
    frontier_size,
    value_step,
)
from inventorlab.studies.diffusion.model.grid import Array
from inventorlab.studies.diffusion.model.mixing import Mixer, distance
from inventorlab.studies.diffusion.model.moments import growth_sources, model_moments
from inventorlab.studies.diffusion.parameters import GRID, PRESETS, Parameters

TOLERANCE = 1e-7
EDGE_MASS = 0.005
"""With more than this on an outer node, the grid is widened."""
WIDENINGS = 3


@dataclass(frozen=True)
class Scheme:
    step: float
    """Months."""
    value_weight: float
    firms_weight: float
    memory: int
    iterations: int


# Each is slower and safer than the one before.
SCHEMES = (
    Scheme(3000, 0.5, 1, 8, 90),
    Scheme(1000, 0.5, 0.5, 8, 150),
    Scheme(200, 0.5, 0.5, 3, 600),
)


@dataclass(frozen=True)
class BalancedPath:
    market: Market
    """Holds `value`, `firms`, `vacancies`, `hires` and `quits` by (ability, z, n)."""
    iterations: int
    residual: float

    @property
    def parameters(self) -> Parameters:
        """As given, but for the ends of a grid that had to be widened."""
        return self.market.economy.p

    @cached_property
    def moments(self) -> Moments:
        size = frontier_size(self.market)
        return model_moments(self.market, frontier_growth(self.market, size), size)

    @cached_property
    def diagnostics(self) -> dict[str, Any]:
        market, p = self.market, self.parameters
        return {
            "iterations": self.iterations,
            "residual": self.residual,
            "inventor_mass_error": float(np.sum(market.economy.grid.n * market.firms)) / p.N - 1,
            "growth_identity_error": sum(growth_sources(market).values()) / self.moments.growth - 1,
            "firms_at_lowest_z": float(market.firms[:, 0].sum()),
            "firms_at_lowest_n": float(market.firms[..., 0].sum()),
            "inventors_at_highest_n": float(market.inventors[..., -1].sum()),
        }


def solve_preset(preset: str | None = None, /, **overrides: Any) -> BalancedPath:
    return solve(PRESETS.get(preset, **overrides))


def solve(p: Parameters, near: BalancedPath | None = None) -> BalancedPath:
    """`near` is a solution to start from, if it has the same grid."""
    for _ in range(WIDENINGS + 1):
        path = solve_on_grid(p, near)
        if not (wider := _widening(path)):
            return path
        p = p.replace(**wider)
    raise NoSolutionError(
        f"Firms pile up at the edge of every grid tried ({', '.join(wider)} would have to go "
        "further): the distribution spreads without limit. Lower delta or gamma_h, or raise eta."
    )


def solve_on_grid(p: Parameters, near: BalancedPath | None = None) -> BalancedPath:
    economy = Economy(p)
    attempts = [(_first_guess(economy), scheme) for scheme in SCHEMES]
    if near and same_grid(p, near.parameters):
        attempts.insert(0, ((near.market.value, near.market.firms), SCHEMES[0]))
    for start, scheme in attempts:
        with np.errstate(all="ignore"):  # a scheme that diverges shows in its residual
            path = _iterate(economy, *start, scheme)
        if path.residual < TOLERANCE:
            return path
    raise ConvergenceError(
        "The balanced path of the diffusion model",
        path.residual,
        "Move the parameters towards a preset, or change z_nodes and n_nodes.",
    )


def same_grid(p: Parameters, other: Parameters) -> bool:
    return all(getattr(p, name) == getattr(other, name) for name in GRID)


def _iterate(economy: Economy, value: Array, firms: Array, scheme: Scheme) -> BalancedPath:
    mix = Mixer(scheme.value_weight, scheme.firms_weight, scheme.memory)
    for iteration in range(1, scheme.iterations + 1):  # noqa: B007
        market = Market(economy, value, firms)
        g = frontier_growth(market, frontier_size(market))
        new_value = value_step(market, g, value, scheme.step, economy.p.rho)
        new_firms = distribution_step(market, g, firms, scheme.step)
        residual = distance(value, firms, new_value, new_firms) * SCHEMES[0].step / scheme.step
        if not TOLERANCE <= residual < np.inf:
            break
        value, firms = mix(value, firms, new_value, new_firms)
    return BalancedPath(market, iteration, residual)


def _first_guess(economy: Economy) -> tuple[Array, Array]:
    """Values that rise with research, and firms near the mean size that thin out below the frontier."""
    p, grid = economy.p, economy.grid
    ability_share = economy.switch[::-1] / economy.switch.sum()
    research = (economy.gamma + (economy.gamma * ability_share).sum(axis=0)) / 2
    value = 0.7 * grid.z / p.rho * (1 + research / p.rho)
    by_z = np.gradient(grid.log_z) * np.exp(grid.log_z / 2) * (grid.log_z <= 0)
    by_n = np.exp(-((np.log(grid.n / p.N) + 0.5) ** 2) / 2)
    firms = ability_share * by_z[:, None] * by_n
    return value, firms / firms.sum()


def _widening(path: BalancedPath) -> dict[str, float]:
    p, found = path.parameters, path.diagnostics
    wider = {}
    if found["firms_at_lowest_z"] > EDGE_MASS:
        wider["log_z_min"] = max(1.5 * p.log_z_min, -40)
    if found["firms_at_lowest_n"] > EDGE_MASS:
        wider["n_min"] = p.n_min / 5
    if found["inventors_at_highest_n"] > EDGE_MASS or path.moments.frontier_size >= p.n_max * 0.999:
        wider["n_max"] = min(5 * p.n_max, 1e6)
    return wider
