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


@njit(cache=True, inline="always")
def _locate(edges: Array, bid: float, node: int) -> tuple[int, float]:
    """The node in which the bid falls, and the share of it beaten. Walks from the last answer."""
    while node > 0 and bid > edges[node]:
        node -= 1
    while node < len(edges) - 2 and bid <= edges[node + 1]:
        node += 1
    low, high = edges[node + 1], edges[node]
    return node, 1.0 if bid >= high else 0.0 if bid <= low else (bid - low) / (high - low)


@njit(cache=True, error_model="numpy")
def _wins(
    own: Array, learning: Array, knowledge: Array, reserves: Array, inventors: Array
) -> tuple[Array, Array, Array, Array]:
    abilities, levels, sizes = own.shape
    share, learnt = np.zeros(own.shape), np.zeros(own.shape)
    price, from_above = np.zeros(own.shape), np.zeros(own.shape)
    larger, larger_price = np.zeros(sizes), np.zeros(sizes)
    for origin in range(len(knowledge) - 1, -1, -1):
        from_above[:, origin] = share[:, origin]
        carried = knowledge[origin]
        for ability in range(abilities):
            edges, mass = reserves[ability, origin], inventors[ability, origin]
            for k in range(sizes - 1, 0, -1):
                larger[k - 1] = larger[k] + mass[k]
                larger_price[k - 1] = larger_price[k] + mass[k] * (edges[k] + edges[k + 1]) / 2
            for i in range(abilities):
                first = 0
                for z in range(levels):
                    node = first = _locate(
                        edges, own[i, z, 0] + learning[i, z, 0] * carried, first
                    )[0]
                    for n in range(sizes):
                        node, part = _locate(
                            edges, own[i, z, n] + learning[i, z, n] * carried, node
                        )
                        low, beaten = edges[node + 1], mass[node] * part
                        share[i, z, n] += larger[node] + beaten
                        learnt[i, z, n] += (larger[node] + beaten) * carried
                        price[i, z, n] += larger_price[node] + beaten * (
                            low + part * (edges[node] - low) / 2
                        )
    return share, learnt, price, from_above


@njit(cache=True, error_model="numpy")
def _losses(
    own: Array, learning: Array, knowledge: Array, reserves: Array, vacancies: Array
) -> Array:
    abilities, _, sizes = own.shape
    losses = np.zeros(own.shape)
    for origin, carried in enumerate(knowledge):
        for ability in range(abilities):
            edges, lost = reserves[ability, origin], losses[ability, origin]
            landed = np.zeros(sizes)
            for i in range(abilities):
                first = 0
                for z in range(len(knowledge)):
                    node = first = _locate(
                        edges, own[i, z, 0] + learning[i, z, 0] * carried, first
                    )[0]
                    for n in range(sizes):
                        node, part = _locate(
                            edges, own[i, z, n] + learning[i, z, n] * carried, node
                        )
                        landed[node] += vacancies[i, z, n]
                        lost[node] += vacancies[i, z, n] * part
            lost[1:] += np.cumsum(landed)[:-1]
    return losses
