"""The paper's numbers judged, and the list of what cannot be reproduced."""

from pathlib import Path

from inventorlab.core.study import Origin
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.exhibits.data import largest_inflation
from inventorlab.studies.tournament.exhibits.labels import CALIBRATED, LABELS, VARIABLES
from inventorlab.studies.tournament.exhibits.model import Economies, baselines
from inventorlab.studies.tournament.steps.results import (
    Analysis,
    Estimates,
    RegressionTable,
    Values,
)

_PRESET_TARGETS = ("interest_rate", "productivity_growth", "gini")
_PREMIUM = (
    "The printed equations pay inventors less than others; the preset `funded` adds a premium that "
    "production workers pay."
)
_STATISTICS = {"surnames": "surnames", "mean": "mean", "sd": "standard deviation"}


def scorecard() -> Scorecard:
    return Scorecard(Path(__file__).with_name("published.yaml"), _label)


def _label(name: str) -> str:
    match name.split():
        case [margin, variable, statistic]:
            return f"{VARIABLES[variable]} ({margin}): {_STATISTICS[statistic]}"
        case [column, variable]:
            return f"Column {column}: {VARIABLES[variable]}"
    return LABELS[name]


def score_data(card: Scorecard, estimates: Estimates, origin: Origin) -> None:
    summaries = {
        f"{margin} {name} {statistic}": getattr(summary, statistic)
        for margin, variables in estimates.summaries.items()
        for name, summary in variables.items()
        for statistic in _STATISTICS
    }
    key = "entry representation surnames"
    differs = (
        f"This sample has {summaries[key]:,} surnames and the paper's "
        f"{card.published('Table 1')[key]:,.0f}; the paper does not say how it cleaned them."
    )
    card.score("Table 1", summaries, origin, differs=differs, needs="citations and fee events")
    for name, table in estimates.tables.items():
        lacking = "; ".join(dict.fromkeys(c.needs for c in table.columns if c.needs))
        card.score(name, _numbers(table), origin, differs=differs, needs=lacking)
    card.score(
        "Footnote 28", {"largest_vif": largest_inflation(estimates)}, origin, differs=differs
    )


def _numbers(table: RegressionTable) -> Values:
    numbers: Values = {}
    for position, column in enumerate(table.columns, start=1):
        if fit := column.regression:
            slopes = {
                name.removesuffix("_male").removesuffix("_female"): coefficient.value
                for name, coefficient in fit.coefficients.items()
            }
            found = slopes | {"rows": fit.rows, "r_squared": fit.r_squared}
            numbers |= {f"{position} {name}": value for name, value in found.items()}
    return numbers


def score_model(card: Scorecard, funded: Analysis, low: Analysis) -> None:
    """The model is judged at `funded`, so that no verdict depends on data or a calibration."""
    card.score("Table 7", funded.parameters, "model", fitted=funded.parameters)
    # A tax this mild leaves the fitted moments nearly where they were put.
    for exhibit, experiment, fitted in (
        ("Table 8", "baseline", _PRESET_TARGETS),
        ("Table 9, baseline", "baseline", _PRESET_TARGETS),
        ("Table 9", "no_credentialing", ()),
        ("Table 10", "bequest_tax", _PRESET_TARGETS),
        ("Table A18", "free_entry", ()),
        ("Table A19", "education_tax", _PRESET_TARGETS),
    ):
        moments = funded.outcomes[experiment].moments
        card.score(exhibit, moments, "model", fitted=fitted, differs=_PREMIUM)
    refitted = low.outcomes["baseline"].moments | {"rho": low.parameters["rho"]}
    held = ("productivity_growth", "rho")
    card.score("Table 11, baseline", refitted, "model", fitted=held, differs=_PREMIUM)
    card.score("Table 11", low.outcomes["no_credentialing"].moments, "model", differs=_PREMIUM)
    best = funded.outcomes["best_package"].changes | funded.outcomes["best_tax"].changes
    reason = (
        "As printed, the tax runs a deficit; here it never subsidises, and its budget balances."
    )
    card.score("Optimal policy", best, "model", differs=reason)


def departures_section(economies: Economies, card: Scorecard) -> Section:
    m, stated = baselines(economies), card.published("Table 8")
    literal, funded = m["literal"], m["funded"]
    taxed = economies["funded"].outcomes["bequest_tax"].moments
    not_reproduced = [
        f"The wage of inventors. Equation 49 gives them {literal['wage_ratio']:.2f} of the production "
        "wage, where the paper's mechanism needs more than 1. The premium is added here.",
        f"The interest rate. Table 7's β gives {literal['interest_rate']:.1%}, not "
        f"{stated['interest_rate']:.1%}; `funded` needs β = {economies['funded'].parameters['beta']:g}.",
        f"The quality regression. Income and education get {funded['quality_income']:.2f} and "
        f"{funded['quality_education']:.2f} in `funded`, and {m[CALIBRATED]['quality_income']:.2f} and "
        f"{m[CALIBRATED]['quality_education']:.2f} after calibration. The paper's model has "
        f"{stated['quality_income']:.2f} and {stated['quality_education']:.2f}.",
        f"The persistence of wealth: {funded['wealth_correlation']:.2f} in `funded`, against "
        f"{stated['wealth_correlation']:.2f}. By default the calibration gives it little weight.",
    ]
    if taxed:
        change = 100 * (taxed["productivity_growth"] - funded["productivity_growth"])
        gain = 100 * (
            card.published("Table 10")["productivity_growth"] - stated["productivity_growth"]
        )
        not_reproduced.append(
            f"Growth under the bequest tax changes by {change:+.2f} points, against {gain:+.2f}."
        )
    readings = [
        "The paper's GDP growth is that of productivity. Output grows at "
        f"{funded['output_growth']:.2%} when productivity grows at {funded['productivity_growth']:.2%}; "
        "households and the welfare formula use the former, as Theorem 1 implies.",
        "Savings buy capital and firms' shares. Only then does the goods market clear.",
        "Ability has mean one, σ_a is the spread of its shock, and log wage ratios are base 10.",
        "In equation 39 the exponent on ξ/w_s is ξ/(1 − ξ). Equation 27 is the mass above the cut-off.",
        "Equation 30 would subsidise small bequests and run a deficit, so they are exempt instead.",
        "In the model's regressions a dynasty is an observation. A descendant's job, or an inventor's "
        "log productivity, is regressed on the wage income and education of the ancestor three "
        "generations back, in levels and in logs as in the data.",
        "In the data, logs are of one plus a mean, and relative representation averages one.",
    ]
    return Section(
        title="Departures from the paper",
        blocks=[
            "This study follows the working paper of August 2022. No code by the author was found, "
            "so the causes given here are inferences. These results cannot be reproduced.",
            not_reproduced,
            "Where the paper is silent or contradicts itself, it is read as follows.",
            readings,
        ],
    )
