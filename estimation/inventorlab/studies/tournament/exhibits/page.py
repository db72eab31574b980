"""Assembles the page from the study's stored results."""

from pathlib import Path

from inventorlab.calibration.exhibits import calibration_exhibits, describe_fit
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.report.common import assemble_page, rows_dropped
from inventorlab.report.pages import Block, Section
from inventorlab.studies.tournament.data.own_lists import ListResults
from inventorlab.studies.tournament.data.panel import Linkage
from inventorlab.studies.tournament.exhibits import data, model, verdicts
from inventorlab.studies.tournament.exhibits.checks import checks_section
from inventorlab.studies.tournament.exhibits.departures import departures_section
from inventorlab.studies.tournament.exhibits.findings import Findings
from inventorlab.studies.tournament.exhibits.headlines import headlines
from inventorlab.studies.tournament.exhibits.labels import LABELS
from inventorlab.studies.tournament.exhibits.linking import linking_section
from inventorlab.studies.tournament.exhibits.merit import merit_section
from inventorlab.studies.tournament.exhibits.own import own_sections
from inventorlab.studies.tournament.exhibits.tables import grid_error
from inventorlab.studies.tournament.exhibits.taxes import tax_section
from inventorlab.studies.tournament.steps.leading import is_adequate
from inventorlab.studies.tournament.steps.results import (
    Analysis,
    Estimates,
    LowPersistence,
    PresetResults,
    Uncertainty,
)
from inventorlab.surnames.link import MatchReport


def write_page(
    sources: list[Path],
    linkage: Path,
    estimates: Path,
    moments: Path,
    calibration: Path,
    presets: Path,
    analysis: Path,
    low_calibrated: Path,
    uncertainty: Path,
    origin: Origin,
    page: Path,
    ranges: Path | None = None,
    published_calibration: Path | None = None,
    published_ranges: Path | None = None,
    lists: Path | None = None,
    real_match: Path | None = None,
) -> None:
    """The published pair is given when the run's targets are its data's, which may be too thin."""
    linked, measured = load(Linkage, linkage), load(Estimates, estimates)
    own, targets = load(Calibration, calibration), load(MomentFile, moments)
    fitted = own
    if published_calibration and not is_adequate(targets):
        fitted, ranges = load(Calibration, published_calibration), published_ranges
    assert ranges, "the rule supplies the ranges of every calibration that can lead"
    found = Findings(
        card=(card := verdicts.scorecard()),
        fitted=fitted,
        ranges=load(Ranges, ranges),
        economy=load(Analysis, analysis),
        doubts=load(Uncertainty, uncertainty),
        low=load(LowPersistence, low_calibrated),
        presets=load(PresetResults, presets).economies,
    )
    verdicts.score_data(card, measured, origin, linked.quality)
    verdicts.score_model(found)

    users = load(ListResults, lists) if lists else ListResults(lists={})
    sections = [
        model.model_section(found),
        merit_section(found),
        tax_section(found),
        model.calibration_section(found),
        data.margins_section(
            measured, linked, card, origin, leads=fitted is own and own.provenance == "real"
        ),
        checks_section(measured, card, origin),
        *own_sections(users, linked.reliability, card.published("Table 2")["3 income"]),
        departures_section(found),
        data.appendix_section(measured, card, origin),
        linking_section(linked, load(MatchReport, real_match) if real_match else None, origin),
        *([] if fitted is own else [_set_aside(own, targets)]),
        Section(
            rules=["read_source", "tournament_panel", "calibration", "tournament_experiments"],
            title="Rows and solver diagnostics",
            blocks=[
                grid_error(found),
                *calibration_exhibits(fitted, LABELS, {}, {})[2:],
                rows_dropped(sources, {"sample": linked.audit}, origin),
            ],
            appendix=True,
        ),
    ]
    save(assemble_page(card, headlines(found), sections), page)


def _set_aside(own: Calibration, targets: MomentFile) -> Section:
    why = "This shows only that moments flow from the data to the model. No result on this page rests on it."
    blocks: list[Block] = [" ".join([why, *targets.notes]), describe_fit(own, LABELS)]
    blocks += calibration_exhibits(own, LABELS, {}, {}, prefix="sample_")[:2]
    return Section(
        rules=["calibration"],
        title="The calibration to this run's sample",
        blocks=blocks,
        appendix=True,
    )
