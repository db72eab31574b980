"""Assembles the page from the study's stored results."""

from pathlib import Path

import polars as pl

from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import assemble_page, attrition_exhibit, source_audits
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.data.doubts import implausible_growth
from inventorlab.studies.occupations.exhibits import (
    data,
    fit,
    gains,
    growth,
    headline,
    paper,
    verdicts,
)
from inventorlab.studies.occupations.exhibits.frictions import frictions_section
from inventorlab.studies.occupations.exhibits.implications import implications_section
from inventorlab.studies.occupations.exhibits.labels import SCORE_LABELS
from inventorlab.studies.occupations.exhibits.model import model_section
from inventorlab.studies.occupations.exhibits.robustness import range_section
from inventorlab.studies.occupations.exhibits.states import states_section
from inventorlab.studies.occupations.steps.results import Analysis, Extract, Intervals, States


def write_page(
    sources: list[Path],
    cell_file: Path,
    frictions: Path,
    moments: Path,
    intervals: Path,
    analysis: Path,
    origin: Origin,
    seed: int,
    page: Path,
    audit: Path | None = None,
    extract: Path | None = None,
    states: Path | None = None,
) -> None:
    """The last three inputs exist only with microdata."""
    cells, estimated = Cells.of(pl.read_parquet(cell_file)), pl.read_parquet(frictions)
    measured, results = load(MomentFile, moments), load(Analysis, analysis)
    bounds, design = load(Intervals, intervals), cells.design
    people = load(Extract, extract) if extract else None
    by_state = load(States, states) if states else None
    audits = source_audits(sources) | ({"sample": load(Audit, audit)} if audit else {})
    files = [name for source in audits.values() for name in source.checksums]
    largest = design.group_keys[1 + int(cells.q.sum(axis=(0, 1, 3))[1:].argmax())]

    card = Scorecard(Path(__file__).with_name("published.yaml"), SCORE_LABELS.get)
    verdicts.score(card, cells, results.replication, people, by_state, origin)
    if origin == "synthetic":
        result = headline.quoted(card)
    else:
        doubts = results.doubts + (people.doubts if people else [])
        result = headline.computed(card, results, bounds, doubts, bool(implausible_growth(cells)))

    planted = origin == "synthetic" and fit.as_planted(design)
    sections = [
        model_section(results, origin),
        growth.shares_section(results, measured, bounds, origin),
        growth.windows_section(results, origin),
        range_section(results, origin),
        gains.gains_section(results, origin),
        *([gains.own_section(results, origin)] if results.experiments else []),
        data.sample_section(results, people, files, origin),
        frictions_section(results, estimated, measured, origin),
        *([fit.recovery_section(design, estimated, seed)] if planted else []),
        fit.fit_section(results, largest, origin),
        paper.paper_section(results.replication, card.rows, origin),
        paper.departures_section(results.replication, card.rows, origin),
        *gains.every_occupation(results, origin),
        implications_section(results, largest, card, origin),
        *([states_section(by_state, origin)] if by_state or design.covers_paper else []),
        data.details_section(
            results, cells, estimated, people, attrition_exhibit(audits, origin), origin
        ),
    ]
    save(assemble_page(card, [result], sections), page)
