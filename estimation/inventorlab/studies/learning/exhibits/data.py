"""The sections on the census and on the calibration to it."""

from inventorlab.calibration.exhibits import basis_of, calibration_exhibits, describe_fit
from inventorlab.calibration.results import Calibration
from inventorlab.core.study import Origin
from inventorlab.report.exhibits import Cell, Exhibit, Number, Table
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.learning.exhibits.labels import LABELS
from inventorlab.studies.learning.steps.results import Dispersion, Profile, YearDispersion


def sample_section(measured: Dispersion, year: int, dropped: Exhibit, origin: Origin) -> Section:
    found = measured.years[year]
    rows: list[list[Cell]] = [
        [str(when), row.earners, *(_measured(row, name) for name in found.values)]
        for when, row in measured.years.items()
    ]
    source = "the US census" if origin == "real" else "a synthetic census"
    return Section(
        title="The dispersion of earnings",
        rules=["learning_sample", "learning_estimates"],
        blocks=[
            f"The model needs one number from microdata: how unequal earnings are. It comes from "
            f"{source}, among civilians who work full time for at least 48 weeks. In {year} the "
            f"sample has {found.earners:,} of them, and the ninth decile earns "
            f"{found.values['earnings_p90_p50']:.2f} times the median.",
            dropped,
            Exhibit(
                name="earnings_dispersion",
                title="The dispersion of earnings by year",
                basis=[origin],
                content=Table(
                    columns=["Year", "Earners", *(LABELS[name] for name in found.values)], rows=rows
                ),
                note="Wage, business and farm income, with person weights and top codes left alone. "
                "Bootstrap standard errors, which treat people as independent draws, in parentheses.",
            ),
        ],
    )


def _measured(row: YearDispersion, name: str) -> Number:
    return Number(value=row.values[name], se=row.errors[name], digits=3)


def calibration_section(
    fitted: Calibration, economy: Profile, found: YearDispersion, origin: Origin, card: Scorecard
) -> Section:
    rows: list[list[Cell]] = [
        [
            LABELS[name],
            _measured(found, name),
            Number(value=economy.moments[name], digits=3),
            name in fitted.fit,
        ]
        for name in found.values
    ]
    other_measures = Exhibit(
        name="dispersion_fit",
        title="Three measures of dispersion, in the census and the calibrated model",
        basis=[origin, basis_of(fitted)],
        content=Table(columns=["Measure", "Census", "Model", "Targeted"], rows=rows),
        note="θ can match only one of them; the gaps in the others show how far the model's shape is "
        "from the data's. The model's Gini counts those who earn nothing.",
    )
    published_fit = {"growth": card.published("Figure 1")["equilibrium_growth"]}
    tables = calibration_exhibits(fitted, LABELS, card.published("Section 3"), published_fit)
    return Section(
        title="Calibration",
        rules=["learning_moments", "calibration"],
        blocks=[
            "Growth sets k, the rate of meetings, and dispersion sets θ. By default dispersion is the "
            "ninth decile over the median, among those with earnings. It reflects the upper half, "
            "where θ shapes the model, and top codes do not reach it. The variance of log earnings, "
            "which the paper suggests, also counts the model's near-zero earnings of people who "
            "mostly search, whom a sample of full-time workers leaves out.",
            "Any of these choices assumes much:",
            [
                "All dispersion is knowledge that others can copy. What is due to ability, hours, "
                "discrimination or misreporting raises the calibrated θ all the same.",
                "Search is unpaid time on the job, so a full-time worker may be searching.",
                "The census year lies on a balanced path.",
                "Nothing here measures η or ρ, on which the gain from policy depends strongly.",
            ],
            describe_fit(fitted, LABELS),
            *tables[:2],
            other_measures,
            *tables[2:],
        ],
    )
