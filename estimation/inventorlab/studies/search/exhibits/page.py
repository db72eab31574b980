"""Assembles the page from the study's stored results."""

from pathlib import Path

import polars as pl

from inventorlab.calibration.exhibits import basis_of, calibration_exhibits, describe_fit
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import rows_dropped, study_page
from inventorlab.report.pages import Headline, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.exhibits import data, experiments, model, verdicts
from inventorlab.studies.search.exhibits.labels import LABELS
from inventorlab.studies.search.model.parameters import ladder_shape
from inventorlab.studies.search.settings import EstimateSettings
from inventorlab.studies.search.steps.results import Analysis, Mobility, PresetResults, Uncertainty


def write_page(
    sources: list[Path],
    audit: Path,
    mobility: Path,
    events: Path,
    calibration: Path,
    presets: Path,
    analysis: Path,
    uncertainty: Path,
    origin: Origin,
    settings: EstimateSettings,
    page: Path,
) -> None:
    measured, fitted = load(Mobility, mobility), load(Calibration, calibration)
    at_presets, trust = load(PresetResults, presets), load(Uncertainty, uncertainty)
    preset, calibrated = at_presets.steady_state, load(Analysis, analysis)
    economies = {model.PRESET: preset, model.CALIBRATED: calibrated}
    basis = basis_of(fitted)
    card = Scorecard(Path(__file__).with_name("published.yaml"), LABELS.get)
    verdicts.score(card, measured, origin, preset)

    dropped = rows_dropped(sources, {"sample": load(Audit, audit)}, origin)
    stated = card.published("Table 2, parameters")
    stated |= ladder_shape(stated["q_low"], stated["q_high"])
    tables = calibration_exhibits(
        fitted, LABELS, stated, card.published("Table 2, model"), "Table 2"
    )
    sections = [
        Section(
            title="Sample",
            rules=["read_source", "search_sample"],
            blocks=[data.describe_sample(measured, card, origin), dropped],
        ),
        data.careers_section(measured, card, origin, settings.resamples),
        data.pairs_section(measured, pl.read_parquet(events), card, origin),
        model.presets_section(at_presets, card),
        Section(
            title="Calibration",
            rules=["calibration"],
            blocks=[describe_fit(fitted, LABELS), *tables],
        ),
        model.ladder_section(economies, basis),
        model.firms_section(
            economies, measured.young_firms, [basis, origin], settings.young_firms_from
        ),
        experiments.experiments_section(economies, trust, basis),
        verdicts.departures_section(preset, card),
    ]
    headline = Headline(
        experiment="No frictions in the market for inventors",
        growth_gain=trust.values["frictionless_growth_gain"],
        growth_gain_se=trust.errors.get("frictionless_growth_gain"),
        welfare_gain=trust.values["frictionless_welfare"],
        welfare_gain_se=trust.errors.get("frictionless_welfare"),
        basis=basis,
        caveat=experiments.caveat(economies),
    )
    content = study_page(
        card,
        finding=f"Growth of {card.published('Section 4')['frictionless_growth']:.1%}, "
        f"up from {card.published('Table 2, model')['growth']:.1%}",
        sections=sections,
        headline=headline,
    )
    save(content, page)
