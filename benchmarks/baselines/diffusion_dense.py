"""The poaching integrals as the paper writes them: a sum over every pair of nodes."""

import numpy as np

from inventorlab.studies.diffusion.model.grid import Array
from inventorlab.studies.diffusion.model.poaching import Auction, Wins


def dense_sums(auction: Auction, inventors: Array, vacancies: Array) -> tuple[Wins, Array]:
    shape, levels = inventors.shape, len(auction.knowledge)
    inside = np.s_[:, :levels]
    level = np.broadcast_to(np.arange(shape[1])[:, None], shape)
    knowledge = auction.knowledge[level[inside].ravel()]
    high, low = (
        auction.reserves[inside][..., :-1].ravel(),
        auction.reserves[inside][..., 1:].ravel(),
    )
    mass = inventors[inside].ravel()

    # Poachers in rows, employers in columns.
    bids = auction.own.reshape(-1, 1) + auction.learning.reshape(-1, 1) * knowledge
    beaten = np.clip((bids - low) / np.maximum(high - low, 1e-300), 0, 1)
    above = level[inside].ravel() > level.reshape(-1, 1)
    sums = (
        beaten @ mass,
        beaten @ (mass * knowledge),
        beaten @ (mass * low) + beaten**2 @ (mass * (high - low) / 2),
        (beaten * above) @ mass,
    )
    losses = np.zeros(shape)
    losses[inside] = (vacancies.ravel() @ beaten).reshape(losses[inside].shape)
    return Wins(*(total.reshape(shape) for total in sums)), losses
