"""Assembles the page from the study's stored results."""

from pathlib import Path

from inventorlab.calibration.exhibits import calibration_exhibits, range_exhibit
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.prose import overall_range
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import assemble_page, source_audits
from inventorlab.report.exhibits import Number, percent
from inventorlab.report.pages import Block, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.exhibits import (
    experiments,
    flows,
    model,
    regressions,
    sample,
    verdicts,
)
from inventorlab.studies.diffusion.exhibits.diagnostics import grid_exhibit
from inventorlab.studies.diffusion.exhibits.economies import PRESET_TITLES, Economies
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.headline import headline
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.settings import DiffusionSettings
from inventorlab.studies.diffusion.steps.leading import obstacle
from inventorlab.studies.diffusion.steps.results import (
    Analysis,
    Regressions,
    Robustness,
    Sample,
    Statistics,
)


def write_page(
    sources: list[Path],
    statistics: Path,
    moments: Path,
    calibration: Path,
    presets: list[Path],
    analysis: Path,
    ranges: Path,
    origin: Origin,
    settings: DiffusionSettings,
    page: Path,
    description: Path | None = None,
    inventor_audit: Path | None = None,
    growth: Path | None = None,
    checks: Path | None = None,
    worker_audit: Path | None = None,
    moves: Path | None = None,
) -> None:
    card = Scorecard(Path(__file__).with_name("published.yaml"), LABELS.get)
    inventors = load(Sample, description) if description else None
    evidence = Evidence(load(Statistics, statistics), card, origin, settings, inventors)
    later = {"the panel of inventors": inventor_audit, "the panel of workers": worker_audit}
    audits = source_audits(sources) | {
        who: load(Audit, path) for who, path in later.items() if path
    }
    found = [load(Regressions, path).tables for path in (growth, moves) if path]
    estimates = Regressions(tables={name: t for tables in found for name, t in tables.items()})
    fitted, reach = load(Calibration, calibration), load(Ranges, ranges)
    economies = Economies(
        presets={
            t: load(Analysis, p) for t, p in zip(PRESET_TITLES.values(), presets, strict=True)
        },
        calibrated=load(Analysis, analysis),
        fitted=fitted,
        obstacle=obstacle(fitted, description),
    )
    verdicts.score_data(evidence, estimates)
    verdicts.score_model(card, economies)

    rate = settings.experiments.subsidy
    *tables, searches = calibration_exhibits(
        fitted, LABELS, card.published("Table 6"), {}, "Tables 6 and 7"
    )
    sections = [
        model.model_section(economies, card),
        experiments.subsidy_section(economies, rate, card, _range_blocks(reach)),
        experiments.matching_section(economies),
        model.calibration_section(economies, tables),
        sample.sample_section(evidence),
        flows.flows_section(evidence, load(MomentFile, moments)),
        regressions.growth_section(
            evidence, estimates, load(Robustness, checks) if checks else None
        ),
        regressions.moves_section(evidence, estimates),
        verdicts.departures_section(economies.main, card),
        Section(
            title="Row counts and the solver's accuracy",
            rules=["read_source", "diffusion_preset", "calibration"],
            blocks=[sample.rows_dropped(evidence, audits), grid_exhibit(economies), searches],
            appendix=True,
        ),
    ]
    save(assemble_page(card, [headline(economies, reach, inventors, rate, card)], sections), page)


def _range_blocks(ranges: Ranges) -> list[Block]:
    if not ranges.spans:
        return []
    table = range_exhibit(
        ranges,
        LABELS,
        {
            "growth_gain": lambda x: Number(value=100 * x, digits=3),
            "welfare": lambda x: percent(x, 2),
        },
    )
    text = (
        f"{overall_range(ranges, 'welfare')[2]} That search uses the coarsest grid and few time steps. "
        "The headline keeps its reach on either side, around the extrapolated result, and adds the "
        "grid's error."
    )
    return [text, table.model_copy(update={"appendix": True})]
