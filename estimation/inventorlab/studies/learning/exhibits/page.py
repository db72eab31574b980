"""Assembles the page from the study's stored results."""

from pathlib import Path

from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.core.storage import load, save
from inventorlab.core.study import Origin
from inventorlab.reading.attrition import Audit
from inventorlab.report.common import assemble_page, rows_dropped
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.learning.exhibits import data, technologies, verdicts
from inventorlab.studies.learning.exhibits.comparison import Comparison
from inventorlab.studies.learning.exhibits.equilibrium import equilibrium_section
from inventorlab.studies.learning.exhibits.headline import Fitted, headline, leading
from inventorlab.studies.learning.exhibits.model import model_section
from inventorlab.studies.learning.exhibits.planner import planner_section
from inventorlab.studies.learning.exhibits.transition import transition_section
from inventorlab.studies.learning.settings import SampleSettings
from inventorlab.studies.learning.steps.results import Analysis, Dispersion, Uncertainty


def write_page(
    sources: list[Path],
    audit: Path,
    dispersion: Path,
    calibration: Path,
    ranges: Path,
    published_calibration: Path,
    published_ranges: Path,
    paper: Path,
    analysis: Path,
    uncertainty: Path,
    origin: Origin,
    sample: SampleSettings,
    year: int | None,
    page: Path,
) -> None:
    measured, trust = load(Dispersion, dispersion), load(Uncertainty, uncertainty)
    census = data.Census(measured, measured.year(year), origin, sample)
    own = Fitted(load(Calibration, calibration), load(Ranges, ranges))
    published = Fitted(load(Calibration, published_calibration), load(Ranges, published_ranges))
    lead = leading(own, published, census)
    both = Comparison(load(Analysis, paper), load(Analysis, analysis), basis_of(own.calibration))
    card = Scorecard(Path(__file__).with_name("published.yaml"))
    verdicts.score(card, both.paper)

    fit, diagnostics = data.calibration_sections(
        own.calibration, both.calibrated, census, trust, card
    )
    sections = [
        model_section(both),
        transition_section(both, lead.ranges),
        planner_section(both),
        equilibrium_section(both),
        technologies.limits_section(both),
        technologies.symmetric_section(both),
        fit,
        data.sample_section(census),
        verdicts.departures_section(both.paper, card),
        Section(
            title="Rows and searches",
            rules=["learning_sample", "calibration"],
            blocks=[rows_dropped(sources, {"sample": load(Audit, audit)}, origin), *diagnostics],
            appendix=True,
        ),
    ]
    save(assemble_page(card, [headline(lead, both, census, trust, card)], sections), page)
