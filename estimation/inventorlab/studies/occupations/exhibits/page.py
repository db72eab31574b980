"""Assembles the page from the study's stored results."""

from pathlib import Path

import polars as pl

from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import attrition_exhibit, source_audits, study_page
from inventorlab.report.pages import Headline
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.exhibits import (
    data,
    growth,
    implications,
    robustness,
    verdicts,
)
from inventorlab.studies.occupations.exhibits.frictions import frictions_section, recovery_section
from inventorlab.studies.occupations.exhibits.labels import SCORE_LABELS, signed
from inventorlab.studies.occupations.steps.results import Analysis, Intervals, States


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
    blocks: Path | None = None,
    states: Path | None = None,
) -> None:
    """The last three inputs exist only with microdata."""
    cells, estimated = Cells.of(pl.read_parquet(cell_file)), pl.read_parquet(frictions)
    measured, results = load(MomentFile, moments), load(Analysis, analysis)
    sizes = data.sample_sizes(pl.scan_parquet(blocks)) if blocks else {}
    by_state = load(States, states) if states else None
    audits = source_audits(sources) | ({"sample": load(Audit, audit)} if audit else {})
    card = Scorecard(Path(__file__).with_name("published.yaml"), SCORE_LABELS.get)
    table_g3 = verdicts.score(card, cells, sizes, results.replication, by_state, origin)

    sections = [
        data.sample_section(cells, sizes, attrition_exhibit(audits, origin), origin),
        frictions_section(results, estimated, measured, origin),
        *([recovery_section(estimated, seed)] if origin == "synthetic" else []),
        growth.fit_section(results, origin),
        growth.shares_section(results, measured, load(Intervals, intervals), origin),
        growth.gains_section(results, origin),
        robustness.robustness_section(results, table_g3, origin),
        implications.implications_section(results.replication, card, origin),
        implications.states_section(by_state, origin),
        robustness.departures_section(results.replication, card.rows, origin),
        data.occupations_section(results, estimated, origin),
    ]
    gain, welfare = (measured.moments[f"{name}_from_barriers"] for name in ("growth", "welfare"))
    left = signed(measured.values["gdp_gain_left"])
    headline = Headline(
        experiment="Barriers to women and black men change as they did in 1960-2010",
        growth_gain=gain.value,
        growth_gain_se=gain.se,
        welfare_gain=welfare.value,
        welfare_gain_se=welfare.se,
        basis=origin,
        caveat=f"A past gain in level, spread over 50 years: {measured.values['share_both']:.0%} of growth "
        "in market GDP per person. Welfare is that of the young in 2010, before anyone pays for implied "
        f"subsidies. Removing the remaining barriers would change market GDP by {left}.",
    )
    content = study_page(
        card,
        finding=f"{card.published('Table G3')['benchmark_both']:.1%} of growth in market GDP",
        sections=sections,
        headline=headline,
    )
    save(content, page)
