"""Finds the aggregates at which the tournament economy's markets clear."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from inventorlab.core.display import Displayed
from inventorlab.core.models import Moments
from inventorlab.errors import ConvergenceError, NoSolutionError
from inventorlab.studies.tournament.model import statistics
from inventorlab.studies.tournament.model.economy import Economy, economy_at, markets_to_clear
from inventorlab.studies.tournament.model.grids import SCAN, make_grids
from inventorlab.studies.tournament.model.parameters import GRID, PRESETS, Parameters
from inventorlab.studies.tournament.model.settling import settle
from inventorlab.studies.tournament.model.technology import Array

TOLERANCE = 1e-6
MAX_STEPS = 60
LONGEST_STEP = 0.5
FINER_SCAN = 41
FAR = 0.7
"""A gap beyond which slopes are not trusted."""
CLOSE = 0.15
"""A gap within which households and prices can be adjusted together."""
OFF_THE_GRID = 1e-3
"""The most of all wealth that may sit at the top of the histogram."""


@dataclass(frozen=True, repr=False)
class TournamentSolution(Displayed):
    parameters: Parameters
    economy: Economy
    moments: Moments
    diagnostics: dict[str, Any]
    jacobian: Array | None
    """Of the gaps in the unknowns, kept to start a nearby solution."""


def solve_preset(preset: str | None = None, **overrides: Any) -> TournamentSolution:
    return solve(PRESETS.get(preset, **overrides))


def solve(p: Parameters, near: TournamentSolution | None = None) -> TournamentSolution:
    """The balanced growth path. A solution at `near` parameters makes finding it faster."""
    solution = solve_with_any_deficit(p, near)
    if solution.economy.budget < -TOLERANCE:
        raise NoSolutionError(
            f"The subsidy s_h = {p.s_h:g} costs more than the bequest tax raises, and the "
            "transfer cannot be negative. Lower s_h, or raise tau_s or tau_p."
        )
    return solution


def solve_with_any_deficit(p: Parameters, near: TournamentSolution | None) -> TournamentSolution:
    """A deficit is left unpaid, so that a search can measure how far a policy is from affordable."""
    with np.errstate(all="ignore"):  # wild trials overflow, and are rejected by their gaps
        search, economy = _search(p, near)
        moments = Moments(statistics.moments(economy))
    _check(economy, search.grids.histogram, moments)
    diagnostics = {
        "converged": True,
        "residual": float(np.abs(economy.gaps).max()),
        "evaluations": search.evaluations,
        "sweeps": search.sweeps,
        "scan": search.grids.scan,
        "goods_market": moments["excess_demand"],
    }
    return TournamentSolution(p, economy, moments, diagnostics, search.jacobian)


def _search(p: Parameters, near: TournamentSolution | None) -> tuple["_Search", Economy]:
    """A peak in credentials that slips between two steps of the scan makes demand jump.

    Where the equilibrium falls into such a jump, a finer scan puts its steps elsewhere.
    """
    for start in [near, None] if near else [None]:
        with suppress(ConvergenceError):
            return (search := _Search(p, SCAN)), search.run(start)
    return (search := _Search(p, FINER_SCAN)), search.run(near)


def _check(economy: Economy, histogram: Array, moments: Moments) -> None:
    wealth = economy.states.sum(axis=0).ravel() * histogram
    if wealth[-1] > OFF_THE_GRID * wealth.sum():
        raise NoSolutionError(
            f"{wealth[-1] / wealth.sum():.1%} of wealth is at the top of its grid, so the "
            "distribution is cut short. Lower rho, sigma_a or psi, or raise kappa_h or xi_h."
        )
    if undefined := [name for name, value in moments.items() if not np.isfinite(value)]:
        raise NoSolutionError(
            f"The equilibrium leaves {', '.join(undefined)} undefined. Move nearer to a preset."
        )


class _Search:
    """Broyden's method, until the economy is close enough to `settle`, or to the end if that fails.

    Households are solved only as exactly as the markets' gaps warrant.
    """

    def __init__(self, p: Parameters, scan: int) -> None:
        self.p, self.grids = p, make_grids(p, scan)
        self.free = markets_to_clear(p)
        self.jacobian: Array | None = None
        self.evaluations = self.sweeps = 0

    def run(self, near: TournamentSolution | None) -> Economy:
        tolerance, close = 1e-3, CLOSE
        economy = self._approach(self._first(near, tolerance), tolerance)
        for _ in range(MAX_STEPS):
            residual = float(np.abs(economy.gaps).max())
            if residual < close and self.jacobian is not None:
                settled, sweeps = settle(self.grids, economy, self.jacobian, TOLERANCE)
                self.evaluations, self.sweeps = self.evaluations + sweeps, self.sweeps + sweeps
                if settled:
                    return settled
                close = residual / 30 if close == CLOSE else 0.0  # one more try, from nearer
            needed = float(np.clip(residual / 100, TOLERANCE / 20, 1e-3))
            if residual < TOLERANCE and tolerance < TOLERANCE / 5:
                return economy
            if residual < 3 * tolerance:  # the gaps are mostly the households' own error
                economy = self._at(economy.unknowns, economy, needed)
            else:
                economy = self._step(economy, needed)
            tolerance = needed
        raise self._failure(residual)

    def _first(self, near: TournamentSolution | None, tolerance: float) -> Economy:
        p, self.jacobian = self.p, None
        # Dynasties would save without limit at a return of 1/(αβ); the equilibrium lies below.
        excess_return = max(0.8 / (p.alpha * p.beta) - 1, 0.2)
        unknowns = np.array([np.log(excess_return), 0.1, -1.0, 0.6 + 1.2 * p.sigma_j, 0.0])
        previous = None
        if near:
            unknowns, other = near.economy.unknowns.copy(), near.parameters
            if all(getattr(p, name) == getattr(other, name) for name in GRID):
                previous = near.economy
            if (p.cutoff is None, p.has_government) == (other.cutoff is None, other.has_government):
                self.jacobian = near.jacobian
        unknowns[3] = unknowns[3] if p.cutoff is None else p.cutoff
        unknowns[4] *= p.has_government
        return self._at(unknowns, previous, tolerance)

    def _approach(self, economy: Economy, tolerance: float) -> Economy:
        """Far from equilibrium slopes mislead, so each unknown follows its own market's gap."""
        strides, previous, longest = np.full(5, LONGEST_STEP), np.zeros(5), [0.5, 0.7, 0.7, 20, 0]
        for _ in range(MAX_STEPS):
            if np.abs(economy.gaps[:4]).max() < FAR:
                break
            push = (economy.gaps * [-0.5, 1, 1, 1, 0]).clip(-1, 1)
            strides = np.minimum(strides * np.where(push * previous < 0, 0.5, 1.2), longest)
            economy = self._at(economy.unknowns + strides * push, economy, tolerance)
            self.jacobian, previous = None, push
        return economy

    def _step(self, economy: Economy, tolerance: float) -> Economy:
        """A step that narrows the gaps; failing that, a short one that may lead out of a kink."""
        fresh = self.jacobian is None
        if self.jacobian is None:
            economy, self.jacobian = self._differentiate(economy)
        gaps = economy.gaps[self.free]
        step = -np.linalg.lstsq(self.jacobian, gaps)[0]
        reach = LONGEST_STEP * np.array([1, 1, 1, max(abs(economy.unknowns[3]) / 3, 1), 1])
        step /= max(np.abs(step / reach[self.free]).max(), 1)
        for share in (1, 0.5, 0.2) if fresh else (1,):
            trial = self._moved(economy, share * step, tolerance)
            if np.linalg.norm(trial.gaps) < np.linalg.norm(gaps):
                surprise = (trial.gaps[self.free] - gaps) / share - self.jacobian @ step
                self.jacobian = self.jacobian + np.outer(surprise, step) / (step @ step)
                return trial
        self.jacobian = None
        return trial if fresh else economy

    def _differentiate(self, economy: Economy) -> tuple[Economy, Array]:
        size = float(np.clip(np.abs(economy.gaps).max(), 1e-3, 0.05))
        economy = self._at(economy.unknowns, economy, size / 100)
        moved = (self._moved(economy, step, size / 100) for step in size * np.eye(len(self.free)))
        return economy, np.column_stack([(e.gaps - economy.gaps)[self.free] / size for e in moved])

    def _moved(self, economy: Economy, step: Array, tolerance: float) -> Economy:
        unknowns = economy.unknowns.copy()
        unknowns[self.free] += step
        return self._at(unknowns, economy, tolerance)

    def _at(self, unknowns: Array, near: Economy | None, tolerance: float) -> Economy:
        self.evaluations += 1
        try:
            economy = economy_at(self.p, self.grids, unknowns, near, tolerance)
        except ConvergenceError as error:
            raise self._failure(error.residual, error.args[0]) from None
        except ArithmeticError:
            raise self._failure(np.inf) from None
        if not np.isfinite(economy.gaps).all():
            raise self._failure(np.inf)
        self.sweeps += economy.policies.sweeps
        return economy

    @staticmethod
    def _failure(residual: float, what: str = "The tournament equilibrium") -> ConvergenceError:
        remedy = "Move the parameters nearer to a preset, or change the sizes of the grids."
        return ConvergenceError(what, float(np.nan_to_num(residual, nan=np.inf)), remedy)
