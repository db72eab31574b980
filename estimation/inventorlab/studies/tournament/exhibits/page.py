"""Assembles the page from the study's stored results."""

from pathlib import Path

from inventorlab.calibration.exhibits import basis_of, calibration_exhibits, describe_fit
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.report.common import rows_dropped, study_page
from inventorlab.report.pages import Section
from inventorlab.studies.tournament.data.own_lists import ListResults
from inventorlab.studies.tournament.data.panel import Linkage
from inventorlab.studies.tournament.exhibits import data, experiments, model, verdicts
from inventorlab.studies.tournament.exhibits.labels import CALIBRATED, LABELS
from inventorlab.studies.tournament.steps.results import (
    Analysis,
    Estimates,
    PresetResults,
    Uncertainty,
)
from inventorlab.surnames.link import MatchReport


def write_page(
    sources: list[Path],
    linkage: Path,
    estimates: Path,
    calibration: Path,
    presets: Path,
    analysis: Path,
    low_calibrated: Path,
    uncertainty: Path,
    origin: Origin,
    page: Path,
    lists: Path | None = None,
    real_match: Path | None = None,
) -> None:
    linked, measured = load(Linkage, linkage), load(Estimates, estimates)
    fitted, trust = load(Calibration, calibration), load(Uncertainty, uncertainty)
    at_presets = load(PresetResults, presets)
    economies = at_presets.economies | {CALIBRATED: load(Analysis, analysis)}
    low = {"funded": at_presets.low_persistence, CALIBRATED: load(Analysis, low_calibrated)}
    own = load(ListResults, lists).lists if lists else {}
    basis = basis_of(fitted)

    card = verdicts.scorecard()
    verdicts.score_data(card, measured, origin)
    verdicts.score_model(card, economies["funded"], low["funded"])

    dropped = rows_dropped(sources, {"sample": linked.audit}, origin)
    stated = card.published("Table 7"), card.published("Table 8")
    calibrating = Section(
        rules=["calibration"],
        title="Calibration",
        blocks=[
            describe_fit(fitted, LABELS),
            model.describe_pattern(fitted, model.baselines(economies)[CALIBRATED]),
            *calibration_exhibits(fitted, LABELS, *stated, "Tables 7 and 8"),
            model.nu_figure(economies, basis),
        ],
    )
    sections = [
        Section(
            rules=["read_source", "tournament_panel"],
            title="Sample",
            blocks=[data.describe_sample(linked, card, origin), dropped],
        ),
        data.linking_section(linked, load(MatchReport, real_match) if real_match else None, origin),
        data.margins_section(measured, card, origin),
        *(data.own_list_section(name, result, origin) for name, result in own.items()),
        model.presets_section(economies, card, basis),
        calibrating,
        experiments.experiments_section(economies, low, trust, card, basis),
        verdicts.departures_section(economies, card),
        data.appendix_section(measured, card, origin),
    ]
    content = study_page(
        card,
        finding=f"Welfare {card.published('Table 9')['welfare']:+.2%} at ν = 0",
        sections=sections,
        headline=experiments.headline(economies, trust, basis),
    )
    save(content, page)
