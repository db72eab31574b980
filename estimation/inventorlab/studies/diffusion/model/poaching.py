"""Who outbids whom: the model's integrals over pairs of firms, without visiting every pair.

A poacher bids `own + learning·z'^β` for an inventor at a firm of productivity z', and wins if that
exceeds the inventor's value there. That value falls with the employer's size, so for each z' and
ability the poacher beats all firms beyond some size: a running sum and one look-up.

Within a size node, values are spread evenly between the slopes on its two sides. Wins are then
continuous in the bid, without which the equilibrium iteration stalls.
"""

from dataclasses import dataclass

import numpy as np
from numba import njit

from inventorlab.studies.diffusion.model.grid import Array


@dataclass(frozen=True)
class Wins:
    """For each poacher, integrals over the inventors whom it would win."""

    share: Array
    knowledge: Array
    """Of z'^β."""
    price: Array
    """Of their value to the firms that they leave."""
    from_above: Array
    """The part of `share` at strictly more productive firms."""


@dataclass(frozen=True)
class Auction:
    own: Array
    learning: Array
    knowledge: Array
    """z'^β at each productivity that has firms."""
    reserves: Array
    """The employers' values of an inventor at the edges of the size nodes, falling in size."""

    def wins(self, inventors: Array) -> Wins:
        sums = np.zeros((4, *self.own.shape))
        _wins(*self._bidding, np.ascontiguousarray(inventors), sums.reshape(4, -1))
        return Wins(*sums)

    def losses(self, vacancies: Array) -> Array:
        """For each employer, the mass of vacancies that would win its average inventor."""
        losses = np.zeros(self.own.shape)
        _losses(*self._bidding, vacancies.flatten(), losses)
        return losses

    @property
    def _bidding(self) -> tuple[Array, Array, Array, Array]:
        reserves = np.ascontiguousarray(self.reserves)
        return self.own.flatten(), self.learning.flatten(), self.knowledge, reserves


# The kernels are plain loops over flat arrays, which compile fastest.
# Unsigned positions spare the compiled loops a check for negative indices.
ONE = np.uint64(1)


@njit(cache=True, inline="always", error_model="numpy")
def _locate(edges: Array, bid: float, node: np.uint64) -> tuple[np.uint64, float]:
    """The node in which the bid falls, and the share of it beaten. Walks from the last answer."""
    while bid > edges[node]:
        if node == 0:
            return node, 1.0
        node -= ONE
    while bid <= edges[node + ONE]:
        if node == len(edges) - 2:
            return node, 0.0
        node += ONE
    return node, (bid - edges[node + ONE]) / (edges[node] - edges[node + ONE])


@njit(cache=True, error_model="numpy")
def _wins(
    own: Array, learning: Array, knowledge: Array, reserves: Array, inventors: Array, sums: Array
) -> None:
    abilities, levels, sizes = inventors.shape
    share, learnt, price, from_above = sums[0], sums[1], sums[2], sums[3]
    larger, larger_price = np.zeros(sizes), np.zeros(sizes)
    for origin in range(len(knowledge) - 1, -1, -1):
        carried = knowledge[origin]
        for ability in range(abilities):
            start = (ability * levels + origin) * sizes
            for poacher in range(start, start + sizes):
                from_above[poacher] = share[poacher]
        for ability in range(abilities):
            edges, mass = reserves[ability, origin], inventors[ability, origin]
            for k in range(sizes - 1, 0, -1):
                larger[k - 1] = larger[k] + mass[k]
                larger_price[k - 1] = larger_price[k] + mass[k] * (edges[k] + edges[k + 1]) / 2
            first = np.uint64(0)
            for row in range(0, len(own), sizes):
                node = first
                for poacher in range(np.uint64(row), np.uint64(row + sizes)):
                    node, part = _locate(edges, own[poacher] + learning[poacher] * carried, node)
                    if poacher == np.uint64(row):
                        first = node
                    low, beaten = edges[node + ONE], mass[node] * part
                    share[poacher] += larger[node] + beaten
                    learnt[poacher] += (larger[node] + beaten) * carried
                    price[poacher] += larger_price[node] + beaten * (
                        low + part * (edges[node] - low) / 2
                    )


@njit(cache=True, error_model="numpy")
def _losses(
    own: Array, learning: Array, knowledge: Array, reserves: Array, vacancies: Array, losses: Array
) -> None:
    abilities, levels, sizes = losses.shape
    for origin in range(len(knowledge)):
        carried = knowledge[origin]
        for ability in range(abilities):
            edges, lost = reserves[ability, origin], losses[ability, origin]
            landed, first = np.zeros(sizes), np.uint64(0)
            for row in range(0, len(own), sizes):
                if row // sizes % levels >= len(knowledge):  # no firm is above the frontier
                    continue
                node = first
                for poacher in range(np.uint64(row), np.uint64(row + sizes)):
                    node, part = _locate(edges, own[poacher] + learning[poacher] * carried, node)
                    if poacher == np.uint64(row):
                        first = node
                    landed[node] += vacancies[poacher]
                    lost[node] += vacancies[poacher] * part
            outbid_smaller = 0.0
            for k in range(sizes):
                lost[k] += outbid_smaller
                outbid_smaller += landed[k]
