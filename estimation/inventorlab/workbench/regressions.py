"""A user's regression on a study's panel."""

from pathlib import Path

import polars as pl

from inventorlab.core.storage import save
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.errors import InventorlabError
from inventorlab.report.exhibits import Basis, Exhibit, NotComputed, Table
from inventorlab.workbench.settings import UserRegression


def run(
    name: str,
    specification: UserRegression,
    origin: Basis,
    fewest_units: dict[str, int],
    panel: Path,
    result: Path,
) -> None:
    frame = pl.scan_parquet(panel)
    # A panel of establishments names no people, so its own units must meet the highest minimum.
    units = [unit for unit in fewest_units if unit in frame.collect_schema()]
    strictest = max((n for unit, n in fewest_units.items() if unit not in units), default=0)
    try:
        found = fit(frame, specification, units=units)
    except InventorlabError as error:
        raise InventorlabError(f"workbench.regressions.{name}: {error}") from None
    content: Table | NotComputed
    if any(found.support[unit] < max(fewest_units[unit], strictest) for unit in units):
        content, note = NotComputed(reason="suppressed, as it rests on too few units"), ""
    else:
        content = regression_table([found], columns=[specification.outcome], constant=True)
        sentences = [f"Panel `{panel.stem}` of the {specification.study} study."]
        if specification.sample:
            sentences.append(f"Sample: `{specification.sample}`.")
        if found.dropped and not fewest_units:  # a count of dropped rows may itself be small
            counts = (f"{count:,} ({reason})" for reason, count in found.dropped.items())
            sentences.append(f"Rows dropped: {', '.join(counts)}.")
        note = " ".join([*sentences, regression_note([found])])
    title = f"Regression {name}"
    save(
        Exhibit(name=f"regression_{name}", title=title, basis=[origin], content=content, note=note),
        result,
    )
