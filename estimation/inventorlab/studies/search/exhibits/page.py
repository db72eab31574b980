"""Assembles the page from the study's stored results."""

from pathlib import Path
from typing import Literal

import polars as pl

from inventorlab.attrition import Audit
from inventorlab.calibration.exhibits import basis_of, calibration_exhibits, describe_fit
from inventorlab.calibration.results import Calibration
from inventorlab.report.common import attrition_exhibit, source_audits
from inventorlab.report.pages import Headline, Page, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.storage import load, save
from inventorlab.studies.search.exhibits import data, experiments, model, verdicts
from inventorlab.studies.search.exhibits.labels import LABELS
from inventorlab.studies.search.parameters import ladder_shape
from inventorlab.studies.search.results import Analysis, Mobility, PresetResults, Uncertainty
from inventorlab.studies.search.settings import EstimateSettings


def write_page(
    sources: list[Path],
    audit: Path,
    mobility: Path,
    events: Path,
    calibration: Path,
    presets: Path,
    analysis: Path,
    uncertainty: Path,
    origin: Literal["real", "synthetic"],
    settings: EstimateSettings,
    page: Path,
) -> None:
    measured, fitted = load(Mobility, mobility), load(Calibration, calibration)
    at_presets, trust = load(PresetResults, presets), load(Uncertainty, uncertainty)
    preset, calibrated = at_presets.steady_state, load(Analysis, analysis)
    economies = {model.PRESET: preset, model.CALIBRATED: calibrated}
    basis = basis_of(fitted)
    card = Scorecard("search", Path(__file__).with_name("published.yaml"), LABELS)
    verdicts.score(card, measured, origin, preset)

    rows_dropped = attrition_exhibit(
        source_audits(sources) | {"sample": load(Audit, audit)}, origin
    )
    stated = card.published("Table 2, parameters")
    stated |= ladder_shape(stated["q_low"], stated["q_high"])
    tables = calibration_exhibits(
        fitted, LABELS, stated, card.published("Table 2, model"), "Table 2"
    )
    sections = [
        Section(
            title="Sample",
            rules=["read_source", "search_sample"],
            blocks=[data.describe_sample(measured, card, origin), rows_dropped],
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
    content = Page(
        name="search",
        title="The market for inventors",
        citation=card.citation,
        finding=f"Growth of {card.published('Section 4')['frictionless_growth']:.1%}, "
        f"up from {card.published('Table 2, model')['growth']:.1%}",
        reference="Babalievsky, F. (2022). Misallocation in the Market for Inventors. "
        "Working paper, University of Minnesota.",
        lead="Firms must search for inventors, and some matches are better than others. How much "
        "growth does that cost, and can subsidies to search or research recover it?",
        sections=sections,
        headline=headline,
        scores=card.rows,
    )
    save(content, page)
