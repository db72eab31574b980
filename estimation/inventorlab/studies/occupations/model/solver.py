"""Estimates the model on a set of cells, solves it, and accounts for its growth."""

import logging
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from inventorlab.core.display import Displayed
from inventorlab.core.models import Moments
from inventorlab.core.validation import validate
from inventorlab.errors import NoSolutionError, SettingError
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import HOME
from inventorlab.studies.occupations.data.cells import REFERENCE, Cells
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.data.doubts import doubts
from inventorlab.studies.occupations.data.loading import read_cells
from inventorlab.studies.occupations.model import accounting, counterfactuals
from inventorlab.studies.occupations.model.accounting import AGGREGATES, Account, Outcomes
from inventorlab.studies.occupations.model.counterfactuals import FRICTIONS
from inventorlab.studies.occupations.model.equilibrium import Equilibrium, solve_equilibrium
from inventorlab.studies.occupations.model.estimation import (
    Barriers,
    Estimates,
    estimate,
    home_anchor,
)
from inventorlab.studies.occupations.model.parameters import PAPER_ANCHOR, PRESETS, Parameters
from inventorlab.studies.occupations.settings import CellSettings, Experiment, Frictions

Chosen = int | str | Sequence[int | str]

logger = logging.getLogger("inventorlab")


@dataclass(frozen=True, repr=False)
class Solution(Displayed):
    parameters: Parameters
    moments: Moments
    diagnostics: dict[str, Any]
    estimates: Estimates
    equilibrium: Equilibrium
    outcomes: Outcomes
    held: dict[str, Outcomes]
    """The outcomes with `both` frictions, `tau_h` or `tau_w` held as in the first year."""

    @property
    def design(self) -> Design:
        """The `years`, `groups` and `occupations` that the arrays run over."""
        return self.estimates.cells.design

    def hold(
        self,
        frictions: Frictions = "both",
        *,
        groups: Chosen = (),
        occupations: Chosen = (),
        first: int | None = None,
        last: int | None = None,
    ) -> Account:
        """The growth from `first` to `last` that is lost if some frictions stay as in `first`.

        >>> solution.hold(groups="white women", first=1970, last=1990).share
        """
        parts, who, where, start, end = self._located(frictions, groups, occupations, first, last)
        if start >= end:
            years = self.design.years
            raise SettingError(f"first, {years[start]}, must come before last, {years[end]}.")
        barriers = counterfactuals.held(self.equilibrium.barriers, parts, who, where, start)
        paths = outcomes_with(self.equilibrium, barriers)
        return accounting.account(self.design, self.outcomes, paths, start, end)

    def remove(
        self,
        frictions: Frictions = "both",
        *,
        groups: Chosen = (),
        occupations: Chosen = (),
        last: int | None = None,
    ) -> Moments:
        """By how much each outcome would be higher in `last` had some frictions never existed.

        >>> solution.remove(occupations=["Engineers", "Lawyers and judges"]).market_gdp
        """
        parts, who, where, _, end = self._located(frictions, groups, occupations, None, last)
        barriers = counterfactuals.removed(self.equilibrium.barriers, parts, who, where)
        paths = outcomes_with(self.equilibrium, barriers)
        return Moments(accounting.gains(self.outcomes, paths, end))

    def _located(self, *choices: Any) -> tuple[tuple[str, ...], list[int], list[int], int, int]:
        given = dict(zip(Experiment.model_fields, choices, strict=True))
        chosen, design = validate(Experiment, given, "The experiment"), self.design
        groups = [design.group(group) for group in chosen.groups]
        occupations = [design.occupation(occupation) for occupation in chosen.occupations]
        if groups == [REFERENCE] or occupations == [HOME]:
            raise SettingError(
                f"The reference group ({design.groups[REFERENCE]}) and the home sector have no "
                "frictions to hold or remove. Choose other groups or occupations."
            )
        first = design.year(chosen.first or design.years[0])
        last = design.year(chosen.last or design.years[-1])
        return FRICTIONS[chosen.frictions], groups, occupations, first, last


def solve_preset(preset: str | None = None, /, cells: Any = None, **overrides: Any) -> Solution:
    """`cells` is a cell file, a folder of them, a polars or pandas frame, or a list of these.

    Beside the parameters, `years`, `reference_group`, `group_names`, `occupation_names` and
    `price_index` may be given, as in the settings `occupations.cells`.
    """
    given = {name: overrides.pop(name) for name in CellSettings.model_fields if name in overrides}
    parameters = PRESETS.get(preset, **overrides)
    read = read_cells(cells, validate(CellSettings, given, "The cells"))
    for doubt in all_doubts(parameters, read):
        logger.warning(doubt)
    return solve(parameters, read)


def all_doubts(k: Parameters, cells: Cells) -> list[str]:
    """Those about the cells, and any about the home anchor that they lead to."""
    design = cells.design
    if k.home_anchor != PAPER_ANCHOR or len(design.occupations) == 2 or design.paper_codes:
        return doubts(cells)
    why = "code is 22" if PAPER_ANCHOR in design.occupation_codes else "pay is the median"
    anchor = (
        "The paper values work at home like that of secretaries. These occupations are not the "
        f"paper's, so it is valued like “{design.occupations[home_anchor(k, cells)]}”, whose {why}. "
        "Choose another with the parameter `home_anchor`."
    )
    return [*doubts(cells), anchor]


@contextmanager
def _within_range() -> Iterator[None]:
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            yield
    except FloatingPointError as error:
        raise NoSolutionError(
            f"At these parameters some occupations' shares or frictions leave the range of "
            f"numbers ({error}). Lower theta, raise eta, or set tau_h_floor."
        ) from None


@_within_range()
def outcomes_with(base: Equilibrium, barriers: Barriers) -> Outcomes:
    return accounting.outcomes(solve_equilibrium(base.estimates, barriers, near=base))


@_within_range()
def baseline(k: Parameters, cells: Cells) -> Equilibrium:
    e = estimate(k, cells)
    kept, cost = e.barriers.kept**k.tau_w_scale, e.barriers.cost**k.tau_h_scale
    return solve_equilibrium(e, replace(e.barriers, kept=kept, cost=cost))


def held_outcomes(base: Equilibrium, first: int = 0) -> dict[str, Outcomes]:
    """With each of `FRICTIONS` held from the year at this position."""
    return {
        name: outcomes_with(base, counterfactuals.held(base.barriers, parts, first=first))
        for name, parts in FRICTIONS.items()
    }


def solve(k: Parameters, cells: Cells) -> Solution:
    base, design = baseline(k, cells), cells.design
    e, actual, held = base.estimates, accounting.outcomes(base), held_outcomes(base)
    free = outcomes_with(base, counterfactuals.removed(base.barriers, FRICTIONS["both"]))
    unscaled = k.tau_w_scale == k.tau_h_scale == 1
    as_estimated = actual if unscaled else outcomes_with(base, e.barriers)

    moments = Moments()
    for outcome in AGGREGATES:
        suffix = "" if outcome == "market_gdp" else f"_{outcome}"
        for name, paths in held.items():
            if (share := accounting.growth_share(actual[outcome], paths[outcome])) is not None:
                moments[f"share_{name}{suffix}"] = share
    both, left = (
        accounting.account(design, actual, held["both"], 0, -1),
        accounting.gains(actual, free),
    )
    moments |= {
        "growth": both.growth,
        "growth_from_barriers": both.contribution,
        "welfare_from_barriers": both.welfare,
        "gdp_gain_left": left["market_gdp"],
        "welfare_gain_left": left["welfare"],
    }
    for t, year in enumerate(design.years):
        if year in (YEARS[-1], design.years[-1]):
            moments |= {f"{n}_{year}": float(actual[n][t]) for n in ("market_gdp", "participation")}
    moments["welfare_over_estimated"] = accounting.gains(as_estimated, actual)["welfare"]

    floor = -math.inf if k.tau_h_floor is None else 1 + k.tau_h_floor
    diagnostics = {
        "residual": base.residual,
        "iterations": base.iterations,
        "kappa": e.kappa,
        "geometric_means": k.geometric_means if cells.has_geometric_means else "converted",
        "filled_cells": int(np.isnan(e.tau).sum()),
        "cells_at_floor": int((np.isfinite(e.tau) & (e.barriers.cost == floor)).sum()),
        "years": design.span,
        "reference_group": design.groups[REFERENCE],
        "home_anchor": design.occupations[home_anchor(k, cells)],
    }
    return Solution(k, moments, diagnostics, e, base, actual, held)


def welfare_gain(base: Solution, other: Solution) -> float:
    """The consumption equivalent for the young of the last year.

    Only `tau_h_scale` and `tau_w_scale` change the economy. Other parameters change how the same
    cells are read, so each solution is first compared with its own estimated frictions.
    """
    before, after = (1 + solution.moments["welfare_over_estimated"] for solution in (base, other))
    return after / before - 1
