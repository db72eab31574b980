"""Assembles the page from the study's stored results."""

from pathlib import Path

import polars as pl

from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import assemble_page, rows_dropped
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.exhibits import data, experiments, model, pairs, verdicts
from inventorlab.studies.search.exhibits.calibration import calibration_sections, quality_section
from inventorlab.studies.search.exhibits.equations import model_section
from inventorlab.studies.search.exhibits.fits import Fits, Fitted
from inventorlab.studies.search.exhibits.headline import headline
from inventorlab.studies.search.exhibits.labels import LABELS
from inventorlab.studies.search.settings import EstimateSettings, SampleSettings
from inventorlab.studies.search.steps.results import Analysis, Checks, Mobility, PresetResults


def write_page(
    sources: list[Path],
    audit: Path,
    mobility: Path,
    events: Path,
    checks: Path,
    presets: Path,
    calibration: Path,
    ranges: Path,
    analysis: Path,
    published_calibration: Path,
    published_ranges: Path,
    published_analysis: Path,
    origin: Origin,
    sample: SampleSettings,
    settings: EstimateSettings,
    page: Path,
) -> None:
    measured, tested, counts = load(Mobility, mobility), load(Checks, checks), load(Audit, audit)
    at_presets, paths = load(PresetResults, presets), pl.read_parquet(events)
    card = Scorecard(Path(__file__).with_name("published.yaml"), LABELS.get)
    extract = data.is_extract(counts, card)
    own = published = _fitted(calibration, ranges, analysis)
    if published_calibration != calibration:
        published = _fitted(
            published_calibration, published_ranges, published_analysis, "published_"
        )
    enough_moves = measured.balance["not_yet_moved"]["matched_moves"] >= data.THIN
    fits = Fits(own, published, at_presets.steady_state, adequate=enough_moves and not extract)

    verdicts.score_data(card, measured, paths, origin, extract, sample)
    verdicts.score_model(card, at_presets)
    calibrated, details, convergence = calibration_sections(fits, card)
    described = data.describe_sample(measured, sample, counts, card, origin)
    sections = [
        model_section(fits),
        experiments.frictions_section(fits),
        experiments.policy_section(fits),
        calibrated,
        quality_section(fits, measured, tested),
        data.careers_section(described, measured, sample, card, origin, settings.resamples),
        pairs.pairs_section(measured, paths, tested, card, origin),
        verdicts.departures_section(at_presets, card),
        details,
        model.presets_section(at_presets, card),
        model.ladder_section(fits),
        model.firms_section(fits, measured.young_firms, origin, settings.young_firms_from),
        Section(
            title="Rows and convergence",
            rules=["read_source", "search_patents", "calibration"],
            blocks=[rows_dropped(sources, {"sample": counts}, origin), *convergence],
            appendix=True,
        ),
    ]
    save(assemble_page(card, [headline(fits, card)], [s for s in sections if s]), page)


def _fitted(calibration: Path, ranges: Path, analysis: Path, prefix: str = "") -> Fitted:
    return Fitted(
        load(Calibration, calibration), load(Ranges, ranges), load(Analysis, analysis), prefix
    )
