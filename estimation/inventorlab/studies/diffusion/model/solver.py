"""The balanced growth path: alternate implicit steps of the HJB and Kolmogorov equations."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from inventorlab.core.display import Displayed
from inventorlab.core.models import Moments
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.diffusion.model.equations import (
    HIGHEST_TAX,
    Economy,
    Market,
    distribution_step,
    frontier_growth,
    frontier_size,
    value_step,
)
from inventorlab.studies.diffusion.model.grid import Array
from inventorlab.studies.diffusion.model.mixing import NEAR, Mixer, distance
from inventorlab.studies.diffusion.model.moments import growth_sources, model_moments
from inventorlab.studies.diffusion.model.parameters import (
    GRID,
    GRID_ENDS,
    MOST_NODES,
    PRESETS,
    Parameters,
)

TOLERANCE = 1e-7
EDGE_MASS = 0.005
"""With more than this on an outer node, the grid is widened."""
WIDENINGS = 3
CONCAVITY_GAP = 0.01
"""The auction flattens any rise of Ω_n in n. It may change the average Ω_n by this share."""


@dataclass(frozen=True)
class Scheme:
    step: float
    """Months."""
    value_weight: float
    firms_weight: float
    memory: int
    iterations: int


QUICK = Scheme(3000, 0.5, 1, 8, 90)
# If that cycles: heavily damped steps to get near, each followed by extrapolation to finish.
PATIENT = (
    Scheme(1000, 0.25, 0.25, 0, 150),
    Scheme(1000, 0.25, 0.25, 20, 60),
    Scheme(3000, 0.1, 0.1, 0, 300),
    Scheme(3000, 0.1, 0.1, 20, 100),
    Scheme(3000, 0.03, 0.03, 0, 500),
    Scheme(3000, 0.1, 0.1, 20, 150),
)


@dataclass(frozen=True, repr=False)
class BalancedPath(Displayed):
    market: Market
    """Holds `value`, `firms`, `vacancies`, `hires` and `quits` by (ability, z, n)."""
    iterations: int
    residual: float

    @property
    def parameters(self) -> Parameters:
        """As given, but for a grid that had to be widened."""
        return self.market.economy.p

    @cached_property
    def moments(self) -> Moments:
        size = frontier_size(self.market)
        return model_moments(self.market, frontier_growth(self.market, size), size)

    @cached_property
    def diagnostics(self) -> dict[str, Any]:
        market, p = self.market, self.parameters
        flattened = 1 - market.auction.reserves / market.omega_n
        return {
            "iterations": self.iterations,
            "residual": self.residual,
            "inventor_mass_error": float(np.sum(market.economy.grid.n * market.firms)) / p.N - 1,
            "growth_identity_error": sum(growth_sources(market).values()) / self.moments.growth - 1,
            "firms_at_lowest_z": float(market.firms[:, 0].sum()),
            "firms_at_lowest_n": float(market.firms[..., 0].sum()),
            "concavity_gap": float(np.sum(market.inventors * flattened[..., 1:])),
            "inventors_at_highest_n": float(market.inventors[..., -1].sum()),
        }


def solve_preset(preset: str | None = None, /, **overrides: Any) -> BalancedPath:
    return solve(PRESETS.get(preset, **overrides))


def solve(
    p: Parameters, near: BalancedPath | None = None, tolerance: float = TOLERANCE
) -> BalancedPath:
    """Widens the grid until its edges are empty. `near` is a solution to start from."""
    for _ in range(WIDENINGS + 1):
        for path in _attempts(Economy(p), near, tolerance):
            if wider := path.residual < NEAR and _widening(path):
                break
        if not wider:
            return _checked(path, tolerance)
        p = p.replace(**wider)
    raise NoSolutionError(
        "Firms pile up at the edge of every grid tried: their distribution spreads without limit. "
        "Raise alpha_bar or eta, or lower delta or gamma_h."
    )


def solve_on_grid(
    p: Parameters, near: BalancedPath | None = None, tolerance: float = TOLERANCE
) -> BalancedPath:
    *_, path = _attempts(Economy(p), near, tolerance)
    return _checked(path, tolerance)


def _attempts(
    economy: Economy, near: BalancedPath | None, tolerance: float
) -> Iterator[BalancedPath]:
    """Ever more patient, until one converges."""
    start = _carried_over(near.market, economy) if near else _first_guess(economy)
    for scheme in (QUICK, *PATIENT):
        with np.errstate(all="ignore"):  # a scheme that diverges shows in its residual
            path = _iterate(economy, *start, scheme, tolerance)
        yield path
        if path.residual < tolerance:
            return
        lost = scheme is QUICK or path.residual == np.inf
        start = _first_guess(economy) if lost else (path.market.value, path.market.firms)


def _checked(path: BalancedPath, tolerance: float) -> BalancedPath:
    if not path.residual < tolerance:
        raise ConvergenceError(
            "The balanced path of the diffusion model",
            path.residual,
            "Move the parameters towards a preset, or change z_nodes and n_nodes.",
        )
    if path.market.tax >= HIGHEST_TAX:
        raise NoSolutionError(
            f"A subsidy of {path.parameters.subsidy:.0%} would take nearly all the output of the other "
            "firms, or more. Lower it."
        )
    if path.diagnostics["concavity_gap"] > CONCAVITY_GAP:
        raise NoSolutionError(
            "An inventor's value rises with the size of the firm, so firms have no stable size. "
            "Lower delta or gamma_h."
        )
    return path


def same_grid(p: Parameters, other: Parameters) -> bool:
    return all(getattr(p, name) == getattr(other, name) for name in GRID)


def _iterate(
    economy: Economy, value: Array, firms: Array, scheme: Scheme, tolerance: float
) -> BalancedPath:
    mix = Mixer(scheme.value_weight, scheme.firms_weight, scheme.memory)
    for iteration in range(1, scheme.iterations + 1):  # noqa: B007
        market = Market(economy, value, firms)
        g = frontier_growth(market, frontier_size(market))
        new_value = value_step(market, g, value, scheme.step, economy.p.rho)
        new_firms = distribution_step(market, g, firms, scheme.step)
        gap = distance(value, firms, new_value, new_firms)
        residual = gap * QUICK.step / scheme.step
        if not tolerance <= residual < np.inf:
            break
        value, firms = mix(value, firms, new_value, new_firms, gap)
    return BalancedPath(market, iteration, residual)


def _carried_over(market: Market, economy: Economy) -> tuple[Array, Array]:
    """A solution's values and firms as a start, on a grid that may be another."""
    if same_grid(economy.p, market.economy.p):
        return market.value, market.firms
    if any(getattr(economy.p, end) != getattr(market.economy.p, end) for end in GRID_ENDS):
        return _first_guess(economy)
    in_z, in_n = market.economy.grid.interpolation(economy.grid)
    # Each old node's firms are shared among the new nodes around it.
    to_z, to_n = in_z / in_z.sum(axis=0).clip(1e-12), in_n / in_n.sum(axis=0).clip(1e-12)
    firms = to_z @ market.firms @ to_n.T
    firms[:, economy.grid.frontier + 1 :] = 0
    return np.exp(in_z @ np.log(market.value) @ in_n.T), firms / firms.sum()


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
    """New ends for the grid, with enough new nodes to keep its spacing."""
    p, found = path.parameters, path.diagnostics
    wider: dict[str, float] = {}
    if found["firms_at_lowest_z"] > EDGE_MASS:
        wider["log_z_min"] = max(1.5 * p.log_z_min, -40)
        wider["z_nodes"] = min(round(1.3 * p.z_nodes), MOST_NODES["z_nodes"])
    if found["firms_at_lowest_n"] > EDGE_MASS:
        wider["n_min"] = p.n_min / 20
    if found["inventors_at_highest_n"] > EDGE_MASS or frontier_size(path.market) >= 0.999 * p.n_max:
        wider["n_max"] = min(10 * p.n_max, 1e6)
    if "n_min" in wider or "n_max" in wider:
        span = np.log(wider.get("n_max", p.n_max) / wider.get("n_min", p.n_min))
        wider["n_nodes"] = min(
            round(p.n_nodes * span / np.log(p.n_max / p.n_min)), MOST_NODES["n_nodes"]
        )
    return wider
