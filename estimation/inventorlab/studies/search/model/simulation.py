"""A panel of inventors on the balanced growth path, with exact event times."""

import math

import numpy as np
from numba import njit
from numpy.typing import NDArray

from inventorlab.errors import SettingError
from inventorlab.studies.search.data.careers import Filings
from inventorlab.studies.search.model.inventors import Inventor

MAX_EVENTS = 50_000_000

Vector = NDArray[np.float64]


def simulate_panel(chain: Inventor, slots: int, years: int, seed: int, copy: int = 0) -> Filings:
    """Each slot starts in the stationary distribution; a new, unmatched inventor follows an exit.

    Every match is with a firm of its own, since an inventor never meets the same division twice.
    Each `copy` has draws of its own.
    """
    shares, moves, patenting, exits = chain
    exit_rate = float(exits[0])  # the same in every state
    patents = slots * years * shares @ patenting
    events = patents + slots * years * (shares @ moves.sum(axis=1) + exit_rate)
    if events > MAX_EVENTS:
        raise SettingError(
            f"The panel would hold {events:,.0f} events, over the limit of {MAX_EVENTS:,}. "
            "Lower search.model.slots, or the rates of patenting and moving."
        )
    rates = np.cumsum(shares), np.cumsum(moves, axis=1), patenting, exit_rate
    room = int(1.1 * patents) + 1000
    while True:
        columns = np.empty((3, room), dtype=np.int32)
        count = _simulate(*rates, slots, years, np.uint64(seed + (copy << 40)), columns)
        if count <= room:
            return Filings(*columns[:, :count])
        room = count


# Common random numbers need each career to keep its own draws when a change of parameters alters
# other careers. So every career has its own streams, from the SplitMix64 counter generator.
_STRIDE = np.uint64(0x9E3779B97F4A7C15)


@njit(inline="always")
def _mix(z: np.uint64) -> np.uint64:
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


@njit(inline="always")
def _stream(parent: np.uint64, index: int) -> np.uint64:
    return _mix(parent + np.uint64(index + 1) * _STRIDE)


@njit(inline="always")
def _uniform(stream: np.uint64, index: int) -> float:
    return (float(_stream(stream, index) >> np.uint64(11)) + 0.5) / 2.0**53


@njit(cache=True)
def _simulate(
    initial: Vector,
    moves: Vector,
    patenting: Vector,
    exit_rate: float,
    slots: int,
    years: int,
    seed: np.uint64,
    columns: NDArray[np.int32],
) -> int:
    """Fills inventor, year and firm as far as there is room, and counts all patents.

    `initial` and the rows of `moves` are cumulative.
    """
    count = inventor = firm = 0
    for slot in range(slots):
        slot_stream = _stream(_mix(seed), slot)
        state = min(np.searchsorted(initial, _uniform(slot_stream, 0)), len(initial) - 1)
        now, career = 0.0, 0
        while now < years:
            career += 1
            career_stream = _stream(slot_stream, career)
            jobs, ideas = _stream(career_stream, 1), _stream(career_stream, 2)
            end = min(now - math.log(_uniform(career_stream, 0)) / exit_rate, years)
            spell = filed = 0
            hazard_left = -math.log(_uniform(ideas, 0))  # until the next patent, across spells
            while now < end:
                leaving = moves[state, -1]
                until = min(now - math.log(_uniform(jobs, 2 * spell)) / leaving, end)
                filed_before = filed
                while hazard_left < patenting[state] * (until - now):
                    now += hazard_left / patenting[state]
                    if count < columns.shape[1]:
                        columns[0, count], columns[1, count], columns[2, count] = (
                            inventor,
                            int(now),
                            firm,
                        )
                    count += 1
                    filed += 1
                    hazard_left = -math.log(_uniform(ideas, filed))
                hazard_left -= patenting[state] * (until - now)
                firm += filed > filed_before
                state = np.searchsorted(moves[state], leaving * _uniform(jobs, 2 * spell + 1))
                now, spell = until, spell + 1
            inventor += filed > 0
            state = 0
    return count
