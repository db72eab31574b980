"""The workbench's page of the report."""

from collections.abc import Sequence
from pathlib import Path

from inventorlab.core.storage import load, save
from inventorlab.report.pages import Page, Section
from inventorlab.workbench.comparison import variant_sections
from inventorlab.workbench.exhibits import experiment_sections
from inventorlab.workbench.regression_results import regression_exhibits
from inventorlab.workbench.variants import Variant


def write_page(
    page: Path,
    regressions: Sequence[Path] = (),
    scenarios: Sequence[Path] = (),
    sweeps: Sequence[Path] = (),
    optima: Sequence[Path] = (),
    variants: Sequence[Path] = (),
) -> None:
    sections = experiment_sections(scenarios, sweeps, optima)
    sections += variant_sections([load(Variant, path) for path in variants])
    if regressions:
        blocks, rules = regression_exhibits(regressions), ["workbench_regression"]
        sections.insert(0, Section(title="Regressions", blocks=[*blocks], rules=rules))
    content = Page(
        name="workbench",
        title="Your questions",
        lead="What you asked under `workbench` in your settings.",
        sections=sections,
    )
    save(content, page)
