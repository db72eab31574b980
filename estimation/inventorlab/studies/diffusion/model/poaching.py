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
        return Wins(*_wins(self.own, self.learning, self.knowledge, self.reserves, inventors))

    def losses(self, vacancies: Array) -> Array:
        """For each employer, the mass of vacancies that would win its average inventor."""
        losses: Array = _losses(self.own, self.learning, self.knowledge, self.reserves, vacancies)
        return losses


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
    own: Array, learning: Array, knowledge: Array, reserves: Array, inventors: Array
) -> tuple[Array, Array, Array, Array]:
    abilities, _, sizes = own.shape
    share, learnt = np.zeros(own.shape), np.zeros(own.shape)
    price, from_above = np.zeros(own.shape), np.zeros(own.shape)
    larger, larger_price = np.zeros(sizes), np.zeros(sizes)
    bids, won, paid = np.empty(own.size), np.empty(own.size), price.reshape(-1)
    for origin in range(len(knowledge) - 1, -1, -1):
        from_above[:, origin] = share[:, origin]
        _bid(own, learning, knowledge[origin], bids)
        won[:] = 0
        for ability in range(abilities):
            edges, mass = reserves[ability, origin], inventors[ability, origin]
            for k in range(sizes - 1, 0, -1):
                larger[k - 1] = larger[k] + mass[k]
                larger_price[k - 1] = larger_price[k] + mass[k] * (edges[k] + edges[k + 1]) / 2
            first = np.uint64(0)
            for row in range(0, own.size, sizes):
                node = first = _locate(edges, bids[row], first)[0]
                for poacher in range(np.uint64(row), np.uint64(row + sizes)):
                    node, part = _locate(edges, bids[poacher], node)
                    low, beaten = edges[node + ONE], mass[node] * part
                    won[poacher] += larger[node] + beaten
                    paid[poacher] += larger_price[node] + beaten * (
                        low + part * (edges[node] - low) / 2
                    )
        _add(won, 1.0, share.reshape(-1))
        _add(won, knowledge[origin], learnt.reshape(-1))
    return share, learnt, price, from_above


@njit(cache=True, error_model="numpy")
def _losses(
    own: Array, learning: Array, knowledge: Array, reserves: Array, vacancies: Array
) -> Array:
    abilities, levels, sizes = own.shape
    losses, bids, posted = np.zeros(own.shape), np.empty(own.size), vacancies.ravel()
    rows = [sizes * (i * levels + z) for i in range(abilities) for z in range(len(knowledge))]
    for origin, carried in enumerate(knowledge):
        _bid(own, learning, carried, bids)
        for ability in range(abilities):
            edges, lost = reserves[ability, origin], losses[ability, origin]
            landed, first = np.zeros(sizes), np.uint64(0)
            for row in rows:
                node = first = _locate(edges, bids[row], first)[0]
                for poacher in range(np.uint64(row), np.uint64(row + sizes)):
                    node, part = _locate(edges, bids[poacher], node)
                    landed[node] += posted[poacher]
                    lost[node] += posted[poacher] * part
            lost[1:] += np.cumsum(landed)[:-1]
    return losses


@njit(cache=True)
def _bid(own: Array, learning: Array, carried: float, bids: Array) -> None:
    flat_own, flat_learning = own.ravel(), learning.ravel()
    for poacher in range(len(bids)):
        bids[poacher] = flat_own[poacher] + flat_learning[poacher] * carried


@njit(cache=True)
def _add(values: Array, factor: float, total: Array) -> None:
    for k in range(len(total)):
        total[k] += factor * values[k]
