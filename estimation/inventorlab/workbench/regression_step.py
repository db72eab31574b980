"""A user's regressions, on a study's panel or on a file of their own."""

import logging
import re
from collections.abc import Mapping
from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.econometrics.batch import Attempt, attempts
from inventorlab.econometrics.inputs import load
from inventorlab.econometrics.results import Regression
from inventorlab.errors import InventorlabError
from inventorlab.library.panels import describe
from inventorlab.report.exhibits import Basis
from inventorlab.workbench.regression_results import SUPPRESSED, Answer, Fitted
from inventorlab.workbench.regression_settings import UserRegression

logger = logging.getLogger("inventorlab")


def run(
    name: str,
    specification: UserRegression,
    origin: Basis,
    fewest_units: dict[str, int],
    result: Path,
    panel: Path | None = None,
    present: tuple[bool, ...] = (),
) -> None:
    """A failure is stored and warned of, so that the rest of the page is still made.

    `present` tells which of the user's files exist. It is here so that a change in that reruns this.
    """
    asked, notes, units = specification, [], []
    try:
        if panel and asked.study:
            about = describe(asked.study, asked.panel)
            notes.append(f"Panel `{about.name}` of the {asked.study} study.")
            unit = asked.unit or list(filter(None, [about.unit]))
            asked = asked.model_copy(update={"unit": unit, "time": asked.time or about.time})
            source: pl.LazyFrame | Path | None = pl.scan_parquet(panel)
            units = [unit for unit in fewest_units if unit in pl.read_parquet_schema(panel)]
        else:
            notes.append(f"Your file `{Path(str(asked.file)).name}`.")
            source = asked.file
        data = load(source, asked)
        notes += [] if fewest_units else data.notes
        tried = list(attempts(data.frame, asked, units))
    except InventorlabError as error:
        tried = [Attempt("", "", error)]

    columns = []
    for number, attempt in enumerate(tried, start=1):
        where = f"workbench.regressions.{name}" + f", {attempt.title}," * bool(attempt.title)
        fitted = Fitted(column=attempt.column, subsample=attempt.subsample)
        if isinstance(attempt.found, Regression):
            for doubt in attempt.found.doubts:
                logger.warning("%s: %s", where.rstrip(","), doubt)
            fitted = fitted.model_copy(update={"regression": attempt.found})
        else:
            logger.warning("%s failed: %s", where, attempt.found)
            fitted = fitted.model_copy(update={"failure": str(attempt.found)})
        columns.append(_disclosed(fitted, number, fewest_units) if fewest_units else fitted)
    answer = Answer(
        name=name,
        title=asked.title or f"Regression {name}",
        labels=asked.labels,
        plot=asked.plot,
        basis=[origin],
        notes=notes,
        columns=columns,
    )
    save(answer, result)


def _disclosed(fitted: Fitted, number: int, fewest: Mapping[str, int]) -> Fitted:
    """Without any count, level or message that could describe a few units."""
    found = fitted.regression
    # A panel of establishments names no people, so its own units must meet the highest minimum.
    support = found.support if found else {}
    strictest = max((n for unit, n in fewest.items() if unit not in support), default=0)
    counts = support or {"": found.rows if found else 0}
    if not found or any(n < max(fewest.get(unit, 0), strictest) for unit, n in counts.items()):
        failure = SUPPRESSED if found else "it failed, and only its log says why"
        subsample = f"Subsample {number}" if fitted.subsample else ""
        return Fitted(column=fitted.column, subsample=subsample, failure=failure)
    terms = {
        role: [n for n in names if n not in found.omitted] for role, names in found.terms.items()
    }
    notes = [note for note in found.notes if note in found.doubts or not re.search(r"\d", note)]
    notes = [*notes, *["Some regressors were omitted."] * bool(found.omitted)]
    hidden = {"dropped": {}, "omitted": {}, "terms": terms, "notes": notes, "support": {}}
    return fitted.model_copy(update={"regression": found.model_copy(update=hidden)})
