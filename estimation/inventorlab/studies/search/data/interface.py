"""The matched-pair estimator on a user's own frame."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from inventorlab.core.validation import require_known, validate
from inventorlab.errors import InputError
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

    `patents` is a polars or pandas frame with one row per inventor and patent. `date` names a
    column of dates or of years. `design` is `paper`, `any_employer` or `not_yet_moved`.
    """
    require_known("design", [design], DESIGNS)
    settings = validate(
        EstimateSettings, {"window": window, "resamples": resamples}, "matched_pairs"
    )
    frame = (patents if isinstance(patents, pl.LazyFrame) else pl.DataFrame(patents)).lazy()
    sample = _sample(frame, inventor, firm, date)
    careers = observed_careers(sample)
    pairs = MatchedPairs(careers.years, design, window=settings.window)
    counts = {"moves": int(careers.years["moved"].sum()), **pairs.counts}
    gain = event_study(pairs, careers.inventors, settings.resamples, seed).gain
    if gain is None:
        raise InputError(
            f"The gain is undefined: {counts['matched_moves']} of {counts['moves']} moves have a "
            f"placebo in the design '{design}'. Use a looser design, a wider window or more "
            "inventors."
        )
    paths = event_paths(with_outcomes(careers.years, sample), design, settings, seed)
    return PairEstimate(gain=gain.value, se=gain.se, counts=counts, event_study=paths)


def _sample(frame: pl.LazyFrame, inventor: str, firm: str, date: str) -> pl.LazyFrame:
    schema = frame.collect_schema()
    require_known("column", [inventor, firm, date], schema)
    if not (schema[date].is_integer() or schema[date] in (pl.Date, pl.Datetime)):
        raise InputError(
            f"Column '{date}' holds {schema[date]}. Convert it to dates or whole years."
        )
    filed = pl.date(date, 1, 1) if schema[date].is_integer() else pl.col(date).cast(pl.Date)
    sample = frame.select(inventor_id=inventor, firm_id=firm, filing_date=filed).collect()
    if sample.is_empty():
        raise InputError("The frame has no rows. Pass one row per inventor and patent.")
    for name, missing in zip((inventor, firm, date), sample.null_count().row(0), strict=True):
        if missing:
            raise InputError(f"Column '{name}' is missing in {missing:,} rows. Drop or fill them.")
    return sample.lazy().sort("inventor_id", "filing_date", "firm_id").with_row_index("patent_id")
