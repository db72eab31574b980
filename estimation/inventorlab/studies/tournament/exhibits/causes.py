"""Why each of the numbers differs from the paper's, in the figures of this run."""

from inventorlab.core.wording import signed
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.exhibits.economies import gains, moments_of, shown
from inventorlab.studies.tournament.exhibits.findings import Findings
from inventorlab.studies.tournament.exhibits.taxes import tax_welfare_by_unit
from inventorlab.studies.tournament.settings import COEFFICIENTS
from inventorlab.studies.tournament.steps.results import Analysis, Estimates, Values

_LEVELS = (
    "skilled_labor",
    "unskilled_labor",
    "inventor_education",
    "inventor_parental_wealth",
    "inventor_bequest",
)


def of_data(name: str, card: Scorecard, estimates: Estimates, quality: str) -> str:
    """`name` is a number's key in the published file."""
    stated, coded = card.published("Table 1"), estimates.checks.education_with_code
    if name == "entry representation mean":
        return "Here it is relative to the surnames of the sample, and so averages one."
    text = (
        f"This sample has {estimates.sizes['surnames']:,} surnames and the paper's "
        f"{stated['entry representation surnames']:,.0f}; the paper does not say how it cleaned "
        "them."
    )
    if "education" in name and coded:
        text += (
            " The paper also keeps occupation 979, whose education score seems to be a missing "
            "code. "
            f"With it, education's standard deviation is {coded.sd:.1f} here, and "
            f"{stated['entry education sd']:.1f} there."
        )
    if "log_" in name and quality != "weights":
        text += " Citations are corrected here without the paper's truncation weights."
    return text


def of_parameters(found: Findings) -> dict[str, str]:
    printed, funded = moments_of(found.presets["literal"]), moments_of(found.presets["funded"])
    refit = (
        "Calibrated again. At Table 7's values, with a premium and income read as the wage, income "
        "and education get "
        f"{shown('', funded['quality_income'])} and {shown('', funded['quality_education'])} in "
        "quality, the reverse of the targets."
    )
    causes = {
        name: refit if name in found.fitted.estimates else "Set by the settings."
        for name in found.card.published("Table 7")
    }
    return causes | {
        "beta": f"Table 7's value gives an interest rate of {printed['interest_rate']:.1%}.",
        "Gamma": (
            "It is set to meet the growth target, given inventors' labour, which differs from the "
            "paper's."
        ),
    }


def of_baseline(found: Findings) -> dict[str, str]:
    base, looser, fit = found.baseline, moments_of(found.doubts.looser), found.fitted.fit
    causes = dict.fromkeys(
        found.published_baseline, "It is not targeted, and the parameters differ from the paper's."
    )
    for name in fit.keys() & causes.keys():
        target = shown(name, fit[name].target)
        if name in COEFFICIENTS:
            causes[name] = (
                f"It is fitted to the data's {target}, which the paper's own model misses."
            )
        elif abs(fit[name].miss or 0) < 0.02:
            causes[name] = (
                f"It is fitted to {target}, and only as closely as the other targets allow."
            )
        elif looser and abs(looser[name] - fit[name].target) < 0.75 * abs(
            base[name] - fit[name].target
        ):
            causes[name] = (
                f"Its target of {target} gives way to the four coefficients; with less weight on "
                f"those it is {shown(name, looser[name])}."
            )
        else:
            causes[name] = (
                f"The model cannot reach its target of {target} together with the others."
            )
    if "wealth_correlation" not in fit:
        least = min(
            moments_of(e)["wealth_correlation"] for e in [found.economy, *found.presets.values()]
        )
        causes["wealth_correlation"] = (
            f"It is {least:.2f} or more in every version of the model here. The paper does not say "
            "which wealth it correlates."
        )
    units = [moments_of(e) for e in found.doubts.renormalised["kappa_h"]]
    for name in _LEVELS if units else ():
        values = [base[name], *(moments[name] for moments in units)]
        causes[name] = (
            "A level that no target fixes: other units of education, which fit as well, give "
            f"{min(values):.2f} to {max(values):.2f}."
        )
    causes["inventor_ability"] = (
        f"Ability is spread differently: its persistence is {found.economy.parameters['rho']:.2f}, "
        f"against the paper's {found.card.published('Table 7')['rho']:.2f}."
    )
    return causes


def of_low_persistence(found: Findings, names: Values) -> dict[str, str]:
    kept = (
        "The recalibration here still aims at the data's coefficients; the paper's lets them fall "
        "to a third or less."
    )
    inherited = "It is the main calibration's gap again, which the lower target changes little."
    return {name: kept if name in (*COEFFICIENTS, "rho") else inherited for name in names}


def of_experiment(
    found: Findings, economy: Analysis | None, experiment: str, before: Values, after: Values
) -> dict[str, str]:
    """`before` and `after` are the paper's. A gap comes from the baseline, or from the response."""
    base, other = moments_of(economy), moments_of(economy, experiment)
    if not other:
        return dict.fromkeys(after, "The model could not be solved under this change.")

    def changes(name: str) -> str:
        if name in COEFFICIENTS:
            return (
                f"{signed(other[name] - base[name], '.2f')} against the paper's "
                f"{signed(after[name] - before[name], '.2f')}"
            )
        return (
            f"{signed(other[name] / base[name] - 1, '.0%')} against the paper's "
            f"{signed(after[name] / before[name] - 1, '.0%')}"
        )

    causes = {
        name: f"It starts from {shown(name, base[name])} and the paper's from "
        f"{shown(name, before[name])}, and it changes by {changes(name)}."
        for name in after.keys() & before.keys()
    }
    causes["productivity_growth"] = f"Inventors' labour changes by {changes('skilled_labor')}."
    causes["inventor_share"] = (
        "It is the share whose productivity and luck reach the old passing score, "
        f"{base['cutoff']:.2f}, which depends on how much luck there is."
    )
    schedule = (
        "The schedule is fixed in goods, and bequests differ in size and spread: inventors' are "
        f"{base['inventor_bequest']:.2f}, against the paper's {before['inventor_bequest']:.2f}."
    )
    causes |= {name: schedule for name in after if name.startswith(("tax_rate", "net_payers"))}
    causes["welfare"] = _of_welfare(found, economy, experiment)
    return causes


def _of_welfare(found: Findings, economy: Analysis | None, experiment: str) -> str:
    if experiment in ("bequest_tax", "education_tax"):
        text = "Small bequests are exempt here, where the printed tax subsidises them and runs a deficit."
        if len(welfare := tax_welfare_by_unit(found)) > 1:
            text += (
                " The tax's gain also depends on the unit of education: "
                f"{signed(min(welfare), '.0%')} to {signed(max(welfare), '.0%')}."
            )
        return text
    text = "Other workers pay for inventors' premium here, and the paper has nobody pay."
    if other := gains(economy, f"{experiment}_other_pay"):
        text += f" The other rule of pay gives {signed(other.welfare, '.0%')}."
    return text


def of_coincidences(base: Values, before: Values, tolerances: Values) -> dict[str, str]:
    """A level after an experiment is no evidence if the baseline that it starts from differs."""
    return {
        name: f"It agrees by chance: it starts from {shown(name, base[name])} and the paper's from "
        f"{shown(name, before[name])}."
        for name in base.keys() & before.keys() & tolerances.keys()
        if abs(base[name] - before[name]) > tolerances[name]
    }
