"""The dynasties' fixed point at given prices: their policies, and their stationary distribution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, gmres
from scipy.special import ndtr

from inventorlab.errors import ConvergenceError
from inventorlab.studies.tournament.model import households, technology
from inventorlab.studies.tournament.model.grids import Grids
from inventorlab.studies.tournament.model.households import Household
from inventorlab.studies.tournament.model.interpolation import locate_all
from inventorlab.studies.tournament.model.parameters import Parameters
from inventorlab.studies.tournament.model.technology import Array
from inventorlab.studies.tournament.model.value_tables import LEVEL, MARGINAL

MAX_SWEEPS = 150
PLAIN_GENERATIONS = 150


@dataclass(frozen=True)
class Policies:
    young: Array
    """V_y by ability and wealth."""
    credentials: Array
    """By ability, schooling and outlay."""
    outlay: Array
    """By the heir's ability and schooling, and the wealth of the old."""
    schooling: Array
    c_y: Array
    """With `schooling`, by ability and the histogram's wealth."""
    sweeps: int


@dataclass(frozen=True)
class Sweep:
    """One step back from a guess of V_y, through a whole life."""

    young: Array
    credentials: Array
    outlay: Array
    later: Array
    means: Array
    change: float
    """The mean relative change in V_y and in its marginal value."""

    def policies(self, f: Household, g: Grids, sweeps: int) -> Policies:
        fine, schooling = households.choose_education(f, g, self.later, self.means, g.histogram)
        c_y = fine[..., MARGINAL]
        return Policies(self.young, self.credentials, self.outlay, schooling, c_y, sweeps)


def sweep(f: Household, g: Grids, guess: Array, credentials: Array, tolerance: float) -> Sweep:
    n = credentials.copy()
    heir = households.choose_credentials(f, g, guess, n, min(10 * tolerance, 1e-3))
    old, outlay = households.choose_bequest(f, g, heir)
    expected = (g.transition @ old.reshape(len(old), -1)).reshape(old.shape)
    later, means = households.choose_saving(f, g, expected)
    young, _ = households.choose_education(f, g, later, means, g.wealth)
    moves = np.abs(young[:, 1:] / guess[:, 1:] - 1)[..., [LEVEL, MARGINAL]]
    return Sweep(young, n, outlay, later, means, float(moves.mean()))


def credentials_guess(g: Grids, guess: Policies | None) -> Array:
    """A tax adds its exemption to the grid of outlays, so an earlier policy may not fit."""
    shape = (*g.l.shape, len(g.outlay))
    return guess.credentials if guess and guess.credentials.shape == shape else np.zeros(shape)


def optimise(f: Household, g: Grids, guess: Policies | None, tolerance: float) -> Policies:
    """Iterate on V_y. The modulus is about αβ, so a good guess needs a few sweeps."""
    young, n = guess.young if guess else _hand_to_mouth(g), credentials_guess(g, guess)
    change, damping = np.inf, 1.0
    for count in range(1, MAX_SWEEPS + 1):
        step = sweep(f, g, young, n, tolerance)
        last_change, change, n = change, step.change, step.credentials
        if change < tolerance:
            return step.policies(f, g, count)
        if not np.isfinite(change):
            break
        if change > 0.9 * last_change:  # a choice is flipping between two peaks
            damping = max(0.7 * damping, 0.2)
        young = _mix(young, step.young, damping)
    raise ConvergenceError("The households' problem", change)


def _hand_to_mouth(g: Grids) -> Array:
    table = np.stack([g.wealth / 8, np.full_like(g.wealth, 1 / 8), g.wealth / 3], axis=-1)
    return np.tile(table, (len(g.ability), 1, 1))


@dataclass(frozen=True)
class Lives:
    """Every way in which one generation leads to the next.

    Arrays broadcast over (parent's ability, parent's wealth, child's ability, child's job), and
    job 1 is the inventor's. The first two axes are a dynasty's state.
    """

    c_y: Array
    saving: Array
    y_o: Array
    schooling: Array
    h: Array
    a: Array
    l: Array
    outlay: Array
    bequest: Array
    credential_cost: Array
    chance: Array
    """Of the child's ability and job, given the state."""
    arrival: NDArray[np.intp]
    upper_share: Array
    """The child's wealth is a lottery between the states `arrival` and `arrival` + 1."""

    @cached_property
    def transition(self) -> sparse.csr_array:
        states = self.c_y.size
        upper = self.chance * self.upper_share
        chances = np.concatenate([self.chance - upper, upper], axis=2).ravel()
        columns = np.concatenate([self.arrival, self.arrival + 1], axis=2).ravel()
        starts = np.arange(states + 1) * (len(columns) // states)
        return sparse.csr_array((chances, columns, starts), shape=(states, states))

    def expected(self, outcome: Array, generations: int = 1) -> Array:
        """For each child, the expected `outcome` of its descendant so many generations on."""
        by_state = (self.chance * outcome).sum(axis=(2, 3)).ravel()
        for _ in range(generations - 1):
            by_state = self.transition @ by_state
        return _mix(by_state[self.arrival], by_state[self.arrival + 1], self.upper_share)


def follow(p: Parameters, f: Household, g: Grids, policies: Policies) -> Lives:
    schooling, c_y = policies.schooling[..., None, None], policies.c_y[..., None, None]
    consumption = (1 + p.alpha ** (1 / p.omega)) * c_y
    saving = g.histogram[:, None, None] - consumption - f.tuition * schooling
    y_o = f.gross_return * saving
    h, a = technology.education(p, schooling), g.ability[:, None]
    l = technology.productivity(p, h, a)

    # Between levels of schooling, choices are nearly linear in the child's productivity.
    child, j = np.arange(len(a))[:, None], _place(g.schooling, schooling)[0]
    row = child * len(g.schooling) + j
    less, more = g.l.take(row), g.l.take(row + 1)
    t_l = np.clip((l - less) / np.maximum(more - less, 1e-300), 0, 1)

    def chosen(policy: Array, grid: Array, level: Array) -> Array:
        k, t = _place(grid, level)
        low, high = (
            _mix(policy.take(start + k), policy.take(start + k + 1), t)
            for start in (row * len(grid), (row + 1) * len(grid))
        )
        return np.maximum(_mix(low, high, t_l), 0)

    outlay = chosen(policies.outlay, g.wealth, y_o)
    bequest = technology.bequest_after_tax(p, outlay)
    n = chosen(policies.credentials, g.outlay, outlay)
    cost = p.kappa_n * n**p.xi_n
    trained = ndtr(((1 - p.nu) * l + p.nu * n - f.cutoff) / p.sigma_j)
    y = np.array([f.pay_u, f.pay_s]) * l + bequest + f.transfer - cost  # (15), (31)
    k, t = _place(g.histogram, y)
    chance = g.transition[:, None, :, None] * np.concatenate([1 - trained, trained], axis=-1)
    arrival = child * len(g.histogram) + k
    return Lives(
        c_y, saving, y_o, schooling, h, a, l, outlay, bequest, cost, chance, arrival, t.clip(0, 1)
    )


def advance(lives: Lives, mass: Array, generations: int) -> tuple[Array, float]:
    """The distribution so many generations on, and how far the last of them moved it."""
    forward = lives.transition.T
    for _ in range(generations):
        before, mass = mass, forward @ mass
    return mass.reshape(lives.c_y.shape), float(np.abs(mass - before).sum())


def stationary(lives: Lives, guess: Array | None, tolerance: float) -> Array:
    """The share of dynasties in each state, free of simulation noise."""
    forward = lives.transition.T
    mass = np.full(lives.c_y.size, 1 / lives.c_y.size) if guess is None else guess.ravel()
    for _ in range(PLAIN_GENERATIONS):
        before, mass = mass, forward @ mass
        if (change := np.abs(mass - before).sum()) < tolerance or not np.isfinite(change):
            break
    if change >= tolerance:  # wealth is close to a random walk, and iterating would take ages
        system = LinearOperator(forward.shape, lambda x: x - forward @ x + before * x.sum())
        mass = gmres(system, before, mass, rtol=tolerance / 30, restart=150, maxiter=5)[0].clip(0)
        mass /= mass.sum()
        change = np.abs(forward @ mass - mass).sum()
    if not change < tolerance:
        raise ConvergenceError("The distribution of dynasties", change)
    return mass.reshape(lives.c_y.shape)


def _place(grid: Array, x: Array) -> tuple[NDArray[np.intp], Array]:
    cells, places = locate_all(grid, x.ravel())
    return cells.reshape(x.shape), places.reshape(x.shape)


def _mix(left: Array, right: Array, t: Array | float) -> Array:
    return left + t * (right - left)
