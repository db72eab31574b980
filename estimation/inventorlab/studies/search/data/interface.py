"""The matched-pair estimator on a user's own frame."""

from dataclasses import dataclass
from typing import Any

import polars as pl
from pydantic import NonNegativeInt

from inventorlab.core.validation import require_known, validate
from inventorlab.errors import InputError
from inventorlab.reading.columns import Column
from inventorlab.reading.frames import read_frame
from inventorlab.reading.settings import ReadingSettings
from inventorlab.studies.search.data.event_paths import event_paths
from inventorlab.studies.search.data.event_study import event_study
from inventorlab.studies.search.data.observed import observed_careers, with_outcomes
from inventorlab.studies.search.data.pairs import DESIGNS, MatchedPairs
from inventorlab.studies.search.settings import EstimateSettings


@dataclass(frozen=True)
class PairEstimate:
    gain: float
    """Movers' patents over placebos' from the move on, less the same ratio before it."""
    se: float
    counts: dict[str, int]
    event_study: pl.DataFrame
    """Movers, placebos, their difference and its standard error, by outcome and `lag`."""


def matched_pairs(
    patents: Any,
    *,
    inventor: str = "inventor_id",
    firm: str = "firm_id",
    date: str = "filing_date",
    design: str = "paper",
    window: int = 5,
    resamples: int = 200,
    seed: int = 1,
) -> PairEstimate:
    """Compare inventors who change firms with those who stay (Babalievsky 2022).

    `patents` is a polars or pandas frame, or a file, with one row per inventor and patent. `date`
    names a column of dates or of years. Rows without an inventor, a firm or a possible date are
    left out with a warning, and counted in `counts["rows_dropped"]`.

    `design` chooses the placebos. In `paper` they never move and have the mover's last employer,
    and in `any_employer` they never move. Both find a gain even where moves mean nothing, which
    `not_yet_moved` does not.
    """
    require_known("design", [str(design)], DESIGNS)
    settings = validate(
        _Arguments, {"window": window, "resamples": resamples, "seed": seed}, "matched_pairs"
    )
    sample, dropped = _sample(patents, inventor, firm, date)
    careers = observed_careers(sample)
    pairs = MatchedPairs(careers.years, design, window=settings.window)
    counts = {"moves": int(careers.years["moved"].sum()), **pairs.counts, "rows_dropped": dropped}
    gain = event_study(pairs, careers.inventors, settings.resamples, settings.seed).gain
    if gain is None:
        raise InputError(
            f"The gain is undefined: {counts['matched_moves']} of {counts['moves']} moves have a "
            f"placebo in the design '{design}'. Use a looser design, a wider window or more "
            "inventors."
        )
    paths = event_paths(with_outcomes(careers.years, sample), design, settings, settings.seed)
    return PairEstimate(gain=gain.value, se=gain.se, counts=counts, event_study=paths)


class _Arguments(EstimateSettings):
    seed: NonNegativeInt


def _sample(patents: Any, inventor: str, firm: str, date: str) -> tuple[pl.LazyFrame, int]:
    """The usable rows in the order of `build_sample`, and the number of the others."""
    if len({str(inventor), str(firm), str(date)}) < 3:
        raise InputError("`inventor`, `firm` and `date` must name three different columns.")
    columns = [
        Column("inventor_id", "id", given=str(inventor), essential=True),
        Column("firm_id", "id", given=str(firm), essential=True),
        Column("filing_date", "time", given=str(date), essential=True),
    ]
    # Patents without a firm are common, so only a frame that is mostly unusable is refused.
    options = ReadingSettings(max_malformed_share=0.5)
    remedy = "Convert the column to dates or whole years, and pass the frame."
    table = read_frame(patents, columns, name="patents", options=options, remedy=remedy)
    frame = table.frame.collect()
    # Ids break ties and order the resamples, so those that are numbers are sorted as numbers.
    for name in ("inventor_id", "firm_id"):
        numbers = frame[name].cast(pl.Int64, strict=False)
        if not numbers.has_nulls() and (numbers.cast(pl.String) == frame[name]).all():
            frame = frame.with_columns(numbers)
    return frame.lazy().sort("inventor_id", "filing_date", "firm_id"), sum(table.dropped.values())
