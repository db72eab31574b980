"""An inventor's working life as a Markov chain, and the career moments that it implies.

The moments are those of an endless number of careers, so they need no simulation. They follow the
definitions in `data/careers.py`, and a test checks them against a simulated panel.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray
from scipy import linalg, special

from inventorlab.errors import NoSolutionError
from inventorlab.studies.search.model.solver import SearchSolution

Vector = NDArray[np.float64]

MOST_PATENTS, MOST_EVENTS = 60, 400
"""Limits on the yearly rates in any state, beyond which counting a year's patents is too slow."""


class Inventor(NamedTuple):
    """State 0 is unmatched and state k is rung k. An unmatched newcomer follows each exit."""

    shares: Vector  # the stationary distribution
    moves: Vector  # rates between states; each ends a spell with a firm or starts one
    patenting: Vector
    exits: Vector  # rates of leaving the profession

    @property
    def leaving(self) -> Vector:
        return self.moves.sum(axis=1) + self.exits

    def backwards(self) -> "Inventor":
        """The same careers run in reverse, so that they end where they began."""
        moves = self.moves.T * self.shares / self.shares[:, None]
        return self._replace(moves=moves, exits=self.leaving - moves.sum(axis=1))


def inventor_of(solution: SearchSolution) -> Inventor:
    p, economy = solution.parameters, solution.economy
    ladder = economy.ladder
    matched = np.array([k.mass for k in ladder]) / p.inventors
    offers = [0, *(economy.inventor_contacts * k.divisions_willing / p.rungs for k in ladder)]
    moves = np.triu(np.tile(offers, (p.rungs + 1, 1)), k=1)
    moves[1:, 0] = [economy.aggregates.destruction + p.delta_m + k.replaced for k in ladder]
    patenting = np.array([0, *(p.kappa * k.innovation for k in ladder)])
    shares = np.append(ladder[0].inventors_willing, matched)
    return Inventor(shares, moves, patenting, np.full(p.rungs + 1, p.delta_i))


def career_moments(solution: SearchSolution, years: int) -> dict[str, float]:
    """Table 1 for a panel that is `years` long."""
    chain = inventor_of(solution)
    shares, leaving = chain.shares, chain.leaving
    people = _careers(chain, years)
    spells = _records(chain, -np.diag(leaving), shares * leaving, years)

    patents = years * shares @ chain.patenting
    in_a_year = _yearly(chain.moves - np.diag(leaving), chain.patenting)[: len(shares), -2]
    regulars = (years - 1) * people.known[1] @ in_a_year
    veterans = people.known[1:years].sum(axis=0) @ in_a_year
    inventors, firms = people.seen[years], spells.seen[years]
    moments = {
        "career_years": people.span / inventors,
        "patents_per_inventor": patents / inventors,
        "patents_per_year": patents / people.span,
        "assignees_per_inventor": firms / inventors,
        "tenure_years": spells.span / firms,
        "share_new": 1 - regulars / patents,
        "share_poached": (veterans - _patents_of_stayers(chain, years)) / patents,
        "patenting_share": solution.parameters.nu * people.seen[1],
    }
    return {name: float(value) for name, value in moments.items()}


def inventors_per_slot(chain: Inventor, years: int) -> float:
    """How many inventors patent in `years` years, for each who is alive at a time."""
    return float(_careers(chain, years).seen[years])


class _Records(NamedTuple):
    """What patents reveal of careers, or of spells with one firm, per inventor alive."""

    seen: Vector  # by year: how many have had a patent so far
    known: Vector  # by year and state: those under way that have had one
    span: float  # last less first year with a patent, summed over all


def _careers(chain: Inventor, years: int) -> _Records:
    newcomers = np.eye(len(chain.shares))[0] * (chain.shares @ chain.exits)
    return _records(chain, chain.moves - np.diag(chain.leaving), newcomers, years)


def _records(chain: Inventor, generator: Vector, inflow: Vector, years: int) -> _Records:
    states = len(inflow)
    year = _yearly(generator - np.diag(chain.patenting), chain.patenting, inflow)
    past, future = [np.append(chain.shares, [0, 1])], [np.eye(states + 2)[states]]
    for _ in range(years):
        past.append(past[-1] @ year)
        future.append(year @ future[-1])
    known = chain.shares - np.array(past)[:, :states]
    # A span is the number of New Years with a patent both before and after.
    span = np.sum(known * np.array(future)[::-1, :states])
    return _Records(np.array(past)[:, states], known, float(span))


def _yearly(generator: Vector, tallied: Vector, inflow: Vector | float = 0.0) -> Vector:
    """A year's transitions, with two more states: a tally of patents, and a constant source."""
    states = len(generator)
    extended = np.zeros((states + 2, states + 2))
    extended[:states, :states] = generator
    extended[:states, states], extended[-1, :states] = tallied, inflow
    return np.asarray(linalg.expm(extended))


def _patents_of_stayers(chain: Inventor, years: int) -> float:
    """Patents in years whose employer is that of the last year with a patent.

    The employer owns most of a year's patents, and a tie goes to the earlier firm. So a year is no
    move if it opens with the last employer, and no later spell in it has more patents.
    """
    closes_with_employer = chain.shares * _first_spell_leads(chain.backwards(), ties=False).real
    quiet = np.exp(-chain.leaving - chain.patenting)
    opens_with_employer = closes_with_employer * sum(
        (years - 1 - idle) * quiet**idle for idle in range(years - 1)
    )
    # E[z^N] has the slope E[N] at z = 1, which a tiny imaginary step reads off.
    step = 1e-20
    patents = _first_spell_leads(chain, ties=True, z=1 + step * 1j).imag / step
    return float(opens_with_employer @ patents)


def _first_spell_leads(chain: Inventor, ties: bool, z: complex = 1.0) -> NDArray[np.complex128]:
    """By first state: E[z^N] for a year's N patents, over years whose first spell has the most.

    Events, some of them idle, arrive at one rate in every state.
    """
    busy = chain.leaving + chain.patenting
    rate, most = busy.max(), chain.patenting.max()
    if most > MOST_PATENTS or rate > MOST_EVENTS:
        raise NoSolutionError(
            f"Some inventors would file {most:,.0f} patents and have {rate:,.0f} events a year, "
            f"over the limits of {MOST_PATENTS} and {MOST_EVENTS} for career moments. Lower alpha, "
            "or raise the number of inventors, nu times M."
        )
    moves = np.ascontiguousarray(chain.moves)  # or a transpose would be compiled anew
    chances = moves / rate, complex(z) * chain.patenting / rate, chain.exits / rate
    return _add_events(*chances, 1 - busy / rate, _poisson(rate), len(_poisson(most)), ties)


@njit(cache=True)
def _add_events(
    move: Vector,
    patent: NDArray[np.complex128],
    exit_: Vector,
    idle: Vector,
    events: Vector,
    most: int,
    ties: bool,
) -> NDArray[np.complex128]:
    """Works back from the year's end, one event a pass, given each kind's chance by state.

    `first[k, n]` is the value in state k while the first spell lasts and has n patents.
    `later[k, cap, n]` is that in a later spell with n patents, which may not exceed the cap.
    """
    states = len(idle)
    first = np.zeros((states, most + 2), dtype=np.complex128)
    later = np.zeros((states, most + 1, most + 2), dtype=np.complex128)
    first[:, 1 : most + 1] = 1
    for cap in range(most + 1):
        later[:, cap, : cap + 1] = 1
    expected = np.zeros(states, dtype=np.complex128)
    for chance in events:
        fresh = later[:, :, 0].copy()
        for k in range(states):
            expected[k] += chance * first[k, 0]
            first[k, 0] = idle[k] * first[k, 0] + patent[k] * first[k, 1]
            for cap in range(most + 1):
                spell_ends = exit_[k] + 0j
                for other in range(states):
                    spell_ends += move[k, other] * fresh[other, cap]
                row = later[k, cap]
                for n in range(cap + 1):
                    row[n] = idle[k] * row[n] + patent[k] * row[n + 1] + spell_ends
                n = cap if ties else cap + 1  # the first spell's count that sets this cap
                if 0 < n <= most:
                    first[k, n] = idle[k] * first[k, n] + patent[k] * first[k, n + 1] + spell_ends
    return expected


def _poisson(mean: float) -> Vector:
    """The chances of 0, 1, 2, ... events, until the rest are below 1e-12."""
    events = np.arange(int(mean + 8 * np.sqrt(mean)) + 12)
    events = events[: 1 + np.count_nonzero(special.pdtrc(events, mean) > 1e-12)]
    return np.asarray(np.exp(special.xlogy(events, mean) - mean - special.gammaln(events + 1)))
