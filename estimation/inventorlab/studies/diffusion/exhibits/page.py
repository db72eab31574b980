"""Assembles the page from the study's stored results."""

from pathlib import Path

from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import source_audits, study_page
from inventorlab.report.pages import Headline
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.exhibits import (
    experiments,
    flows,
    model,
    regressions,
    sample,
    verdicts,
)
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.settings import DiffusionSettings
from inventorlab.studies.diffusion.steps.results import (
    EASIER_MATCHING,
    Analysis,
    Errors,
    FinerGrid,
    Regressions,
    Statistics,
)


def write_page(
    sources: list[Path],
    inventor_audit: Path,
    statistics: Path,
    growth: Path,
    moments: Path,
    calibration: Path,
    preset: Path,
    analysis: Path,
    finer: Path,
    errors: Path,
    origin: Origin,
    settings: DiffusionSettings,
    page: Path,
    worker_audit: Path | None = None,
    moves: Path | None = None,
) -> None:
    card = Scorecard(Path(__file__).with_name("published.yaml"), LABELS.get)
    evidence = Evidence(load(Statistics, statistics), card, origin, settings)
    audits = source_audits(sources) | {"inventors": load(Audit, inventor_audit)}
    tables = load(Regressions, growth).tables
    if worker_audit and moves:
        audits["workers"] = load(Audit, worker_audit)
        tables = tables | load(Regressions, moves).tables
    estimates = Regressions(tables=tables)
    fitted, uncertainty = load(Calibration, calibration), load(Errors, errors)
    at_preset, calibrated = load(Analysis, preset), load(Analysis, analysis)
    economies = {model.PRESET: at_preset, model.CALIBRATED: calibrated}
    basis, rate = basis_of(fitted), settings.experiments.subsidy
    verdicts.score(evidence, estimates, at_preset)

    sections = [
        sample.sample_section(evidence, audits),
        flows.flows_section(evidence),
        regressions.moves_section(evidence, estimates),
        regressions.growth_section(evidence, estimates),
        flows.frontier_section(evidence, load(MomentFile, moments)),
        model.model_section(economies, card, basis),
        model.calibration_section(fitted, calibrated, card),
        experiments.matching_section(economies, basis),
        experiments.subsidy_section(economies, rate, load(FinerGrid, finer), uncertainty, basis),
        verdicts.departures_section(at_preset, card),
    ]
    headline = Headline(
        experiment=f"A {rate:.0%} subsidy to frontier firms",
        growth_gain=calibrated.subsidy.summary["growth_gain"],
        growth_gain_se=uncertainty.values.get("growth_gain"),
        welfare_gain=calibrated.subsidy.summary["welfare"],
        welfare_gain_se=uncertainty.values.get("welfare"),
        basis=basis,
        caveat="A policy rather than the removal of a friction; welfare includes the transition. "
        f"Raising matching efficiency by {EASIER_MATCHING - 1:.0%} changes welfare by "
        f"{experiments.signed(calibrated.easier_matching.summary['welfare'], '.1%')}. "
        "Four of the paper's parameter values are lost.",
    )
    content = study_page(
        card,
        finding=f"Welfare {card.published('Section 4.4')['welfare']:+.2%}",
        sections=sections,
        headline=headline,
    )
    save(content, page)
