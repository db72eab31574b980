"""The sections on the census and on the calibration to it."""

from dataclasses import dataclass

from inventorlab.calibration.exhibits import basis_of, calibration_exhibits, describe_fit
from inventorlab.calibration.results import Calibration
from inventorlab.core.study import Origin
from inventorlab.report.exhibits import Cell, Exhibit, Number, Table, percent
from inventorlab.report.pages import Block, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.learning.exhibits.labels import LABELS
from inventorlab.studies.learning.settings import SampleSettings
from inventorlab.studies.learning.steps.results import (
    Analysis,
    Dispersion,
    Uncertainty,
    YearDispersion,
)

FEWEST_EARNERS = 5_000
FEWEST_STATES = 40
"""A sample with fewer earners or states is no picture of the country."""


@dataclass(frozen=True)
class Census:
    measured: Dispersion
    year: int
    origin: Origin
    sample: SampleSettings

    @property
    def found(self) -> YearDispersion:
        return self.measured.years[self.year]

    @property
    def limits(self) -> list[str]:
        """Those that can change the sample, which has no unemployed and by default no other ages."""
        within = self.sample.youngest >= 25 and self.sample.oldest <= 54
        harmless = ("unemployed", "ages") if within else ("unemployed",)
        limits = self.measured.limits if self.origin == "real" else []
        return [limit for limit in limits if not any(word in limit for word in harmless)]

    @property
    def shortfall(self) -> str:
        """Why it is too little for a headline, if it is."""
        if self.found.earners < FEWEST_EARNERS:
            return f"it has only {self.found.earners:,} earners in {self.year}"
        if 0 < self.found.states < FEWEST_STATES:
            return f"its earners in {self.year} live in only {self.found.states} of the states"
        return ""


def sample_section(census: Census) -> Section:
    found, sample = census.found, census.sample
    rows: list[list[Cell]] = [
        [str(when), row.earners, *(_measured(row, name) for name in found.values)]
        for when, row in census.measured.years.items()
    ]
    source = "the US census" if census.origin == "real" else "a synthetic census of invented people"
    limits = "".join(f" This census has {limit}." for limit in census.limits)
    return Section(
        title="The dispersion of earnings",
        rules=["learning_sample", "learning_estimates"],
        blocks=[
            "The model needs one number from microdata: how unequal earnings are. It comes from "
            f"{source}, among civilians aged {sample.youngest} to {sample.oldest} who work full time "
            f"for at least 48 weeks. In {census.year} the sample has {found.earners:,} of "
            f"them, and the ninth decile earns {found.values['earnings_p90_p50']:.2f} times the median."
            + limits,
            Exhibit(
                name="earnings_dispersion",
                title="The dispersion of earnings by year",
                basis=[census.origin],
                content=Table(
                    columns=["Year", "Earners", *(LABELS[name] for name in found.values)], rows=rows
                ),
                note="Wage, business and farm income, with person weights and top codes left alone. "
                "Bootstrap standard errors, which treat people as independent draws, in parentheses.",
                appendix=True,
            ),
        ],
    )


def _measured(row: YearDispersion, name: str) -> Number:
    return Number(value=row.values[name], se=row.errors[name], digits=3)


def calibration_sections(
    fitted: Calibration, economy: Analysis, census: Census, trust: Uncertainty, card: Scorecard
) -> tuple[Section, list[Block]]:
    """The section, and the diagnostics that go at the end of the page."""
    published_fit = {"growth": card.published("Figure 1")["equilibrium_growth"]}
    parameters, fit, *diagnostics = (
        exhibit.model_copy(update={"appendix": True})
        for exhibit in calibration_exhibits(
            fitted, LABELS, card.published("Section 3"), published_fit
        )
    )
    blocks: list[Block] = [
        "Growth sets k, the rate of meetings, and the dispersion of earnings sets θ. The paper "
        "takes θ from earlier work. With a census, the usual measure here is the ninth decile over "
        "the median: it reflects the upper half, where θ shapes the model, and top codes do not reach "
        "it. The variance of log earnings, which the paper suggests, also counts the model's "
        "near-zero earnings of people who mostly search, whom a sample of full-time workers leaves out.",
        "Any such measure assumes much:",
        [
            "All dispersion is knowledge that others can copy. What is due to ability, hours, "
            "discrimination or misreporting raises the calibrated θ all the same.",
            "Search is unpaid time on the job, so a full-time worker may be searching.",
            "The census year lies on a balanced path.",
        ],
        describe_fit(fitted, LABELS),
    ]
    if fitted.provenance == "synthetic" and economy.adoption:
        blocks.append(
            f"The invented people give θ = {fitted.parameters['theta']:.2f} and a welfare gain of "
            f"{economy.adoption.gains['transition']:.1%}. That shows only that the steps from a "
            "census to a result work; the sections above are at the paper's values."
        )
    blocks += [parameters, fit, _measures(fitted, economy, census, trust)]
    rules = ["learning_moments", "calibration", "learning_experiments"]
    return Section(title="Calibration", rules=rules, blocks=blocks), [*diagnostics]


def _measures(
    fitted: Calibration, economy: Analysis, census: Census, trust: Uncertainty
) -> Exhibit:
    def if_targeted(name: str) -> list[Cell]:
        found = trust.by_measure.get(name, {})
        theta = Number(value=found["theta"], digits=3) if found else None
        return [theta, *(percent(found.get(gain), 2) for gain in ("growth_gain", "welfare_gain"))]

    refitted = bool(trust.by_measure)
    rows: list[list[Cell]] = [
        [
            LABELS[name],
            _measured(census.found, name),
            Number(value=economy.cases["equilibrium"].moments[name], digits=3),
            name in fitted.fit,
            *(if_targeted(name) if refitted else []),
        ]
        for name in census.found.values
    ]
    return Exhibit(
        name="dispersion_fit",
        title="Three measures of dispersion, in the census and the calibrated model",
        basis=[census.origin, basis_of(fitted)],
        content=Table(
            groups=[("", 4), ("If it were the target", 3)] * refitted,
            columns=[
                "Measure",
                "Census",
                "Model",
                "Targeted",
                *["θ", "Growth", "Welfare"] * refitted,
            ],
            rows=rows,
        ),
        note="The model can match only one of them; the gaps in the others show how far its shape is "
        "from the data's. Its Gini counts those who earn nothing."
        + " Growth and Welfare are the gains from the optimal policy; a gap means that the model "
        "cannot match the measure, or then has no optimum." * refitted,
        appendix=True,
    )
