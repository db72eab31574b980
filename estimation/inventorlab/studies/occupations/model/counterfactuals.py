"""Barriers as they might have been: held as in some year, or never there."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from inventorlab.studies.occupations.data.cells import MARKET
from inventorlab.studies.occupations.model.equations import Array
from inventorlab.studies.occupations.model.estimation import Barriers, Estimates

FRICTIONS = {"both": ("cost", "kept"), "tau_h": ("cost",), "tau_w": ("kept",)}
"""The parts of `Barriers` behind each column of Table G3."""

_LEAST_KEPT = 0.01


def held(
    barriers: Barriers,
    parts: Collection[str],
    groups: Sequence[int] = (),
    occupations: Sequence[int] = (),
    first: int = 0,
) -> Barriers:
    """Some parts stay as in the year at `first`. Cohorts already at work keep their own τʰ."""
    chosen = _chosen(barriers, groups, occupations)
    chosen[:first] = False
    paths = {part: getattr(barriers, part) for part in parts}
    return replace(barriers, **{p: np.where(chosen, x[first], x) for p, x in paths.items()})


def removed(
    barriers: Barriers,
    parts: Collection[str],
    groups: Sequence[int] = (),
    occupations: Sequence[int] = (),
) -> Barriers:
    """Some frictions never existed, so that every cohort of the model chose without them."""
    chosen = _chosen(barriers, groups, occupations)
    return replace(barriers, **{p: np.where(chosen, 1, getattr(barriers, p)) for p in parts})


def _chosen(barriers: Barriers, groups: Sequence[int], occupations: Sequence[int]) -> np.ndarray:
    """By year, group and occupation. To name none is to choose all."""
    _, group, occupation = np.indices(barriers.kept.shape)
    return (np.isin(group, groups) | (not groups)) & (
        np.isin(occupation, occupations) | (not occupations)
    )


def partly_held(e: Estimates, barriers: Barriers, what: Literal["means", "dispersion"]) -> Barriers:
    """Each group's mean log frictions stay as in the first year, or their spread around it does.

    The limits on the result are those of the authors' programs.
    """

    def path(values: Array) -> Array:
        logs = np.log(values[..., MARKET])
        mean = (logs @ e.cells.weights[MARKET])[..., None]
        changed = values.copy()
        changed[..., MARKET] = np.exp(
            logs - mean + mean[0] if what == "means" else logs[0] - mean[0] + mean
        )
        return changed

    floor = e.parameters.tau_h_floor
    return replace(
        barriers,
        kept=np.maximum(path(barriers.kept), _LEAST_KEPT),
        cost=np.maximum(path(barriers.cost), 0 if floor is None else 1 + floor),
    )
