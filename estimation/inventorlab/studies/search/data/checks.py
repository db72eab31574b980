"""How far the gain from a move can be believed: moves dealt at random, and false moves screened."""

from typing import get_args

import numpy as np
import polars as pl

from inventorlab.studies.search.data.careers import Careers, with_moves
from inventorlab.studies.search.data.event_study import event_study
from inventorlab.studies.search.data.observed import observed_careers
from inventorlab.studies.search.data.pairs import DESIGNS, MatchedPairs
from inventorlab.studies.search.data.persistence import Persistence
from inventorlab.studies.search.data.relatives import merge_relatives
from inventorlab.studies.search.settings import EstimateSettings, Screen
from inventorlab.studies.search.steps.results import MoveCase

SCREENS: tuple[Screen, ...] = get_args(Screen)


def shuffled_moves(careers: Careers, window: int, draws: int, seed: int) -> dict[str, list[float]]:
    """Each statistic when every inventor keeps their patents and moves are dealt at random.

    For the gains, a year's moves go to any inventors who patent again in that year: moves then
    mean nothing, and a sound design finds nothing. For persistence, inventors also keep their
    number of moves, since it differs between people whether or not their matches do.
    """
    rng = np.random.default_rng(seed)
    years, everyone = careers.years, np.ones(careers.inventors)
    found: dict[str, list[float]] = {}
    for _ in range(draws):
        anyone, own = (_deal(years, among, rng) for among in ("year", "inventor"))
        values = {
            "pair_gain" + design.suffix: MatchedPairs(anyone, name, window=window).gain()
            for name, design in DESIGNS.items()
        }
        for name, value in (values | {"persistence_gap": Persistence(own).gap(everyone)}).items():
            if np.isfinite(value):
                found.setdefault(name, []).append(value)
    return found


def _deal(years: pl.DataFrame, among: str, rng: np.random.Generator) -> pl.DataFrame:
    """Permute the moves among the years that could hold one and share a value of `among`."""
    rows = np.flatnonzero(years["continues"].to_numpy())
    group = years[among].to_numpy()[rows]
    ordered, dealt = (
        rows[np.argsort(key, kind="stable")] for key in (group, group + rng.random(len(rows)))
    )
    moved = years["moved"].to_numpy().copy()
    moved[dealt] = moved[ordered]
    return with_moves(years.lazy(), pl.lit(pl.Series(moved)))


def move_case(
    careers: Careers, settings: EstimateSettings, seed: int, also: tuple[str, ...] = ()
) -> MoveCase:
    pairs = MatchedPairs(careers.years, "not_yet_moved", window=settings.window, also=also)
    return MoveCase(
        moves=int(careers.years["moved"].sum()),
        share_poached=careers.moments(np.ones(careers.inventors))["share_poached"],
        study=event_study(pairs, careers.inventors, settings.resamples, seed),
    )


def screened_cases(
    sample: pl.LazyFrame, names: pl.LazyFrame, settings: EstimateSettings, seed: int, returns: bool
) -> dict[str, MoveCase]:
    """Each screen alone, and all together. `returns` says whether the sample counts them."""
    cases: dict[str, MoveCase] = {}
    for screens in [*((screen,) for screen in SCREENS), SCREENS]:
        name = "all" if screens == SCREENS else screens[0]
        merged = merge_relatives(sample, names, screens)
        careers = observed_careers(merged, returns and "returns" not in screens)
        cases[name] = move_case(careers, settings, seed)
    return cases
