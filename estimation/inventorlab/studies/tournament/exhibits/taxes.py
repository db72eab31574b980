"""The bequest tax, and a tax or subsidy on education beside it."""

from inventorlab.core.wording import signed
from inventorlab.report.exhibits import Exhibit, Figure, Panel, Series
from inventorlab.report.pages import Block, Section
from inventorlab.studies.tournament.exhibits.economies import gains, in_points
from inventorlab.studies.tournament.exhibits.findings import Findings
from inventorlab.studies.tournament.exhibits.tables import counterfactual, other_versions, overview

_TAXES = ("tau_s", "tau_p")


def tax_section(found: Findings) -> Section:
    return Section(
        rules=["tournament_experiments", "tournament_presets"],
        title="A tax on bequests",
        blocks=[
            *_in_words(found),
            overview(found),
            counterfactual(
                found, "bequest_tax", _TAXES, "Tax rates are means over the old, ranked by wealth."
            ),
            counterfactual(
                found,
                "best_tax",
                _TAXES,
                "A local search. Quite different rates can do almost as well.",
            ),
            counterfactual(
                found, "education_tax", (*_TAXES, "s_h"), "A negative s_h is a tax on education."
            ),
            counterfactual(found, "best_package", (*_TAXES, "s_h")),
            _subsidy_figure(found),
            other_versions(found),
        ],
    )


def tax_welfare_by_unit(found: Findings) -> list[float]:
    economies = [found.economy, *found.doubts.renormalised["kappa_h"]]
    return [gain.welfare for e in economies if (gain := gains(e, "bequest_tax"))]


def _in_words(found: Findings) -> list[Block]:
    economy, paper = found.economy, found.published_gains("Table 10")
    text = (
        "The paper proposes a progressive tax on bequests, handed back as an equal transfer to the "
        f"young, and finds {in_points(paper.growth)} points of growth and "
        f"{signed(paper.welfare, '.1%')} of welfare."
    )
    if tax := gains(economy, "bequest_tax"):
        rates = economy.outcomes["bequest_tax"].changes
        text += (
            f" With τ_s = {rates['tau_s']:g} and τ_p = {rates['tau_p']:g}, the calibrated model "
            "gives "
            f"{in_points(tax.growth)} points and {signed(tax.welfare, '.0%')}."
        )
    if len(welfare := tax_welfare_by_unit(found)) > 1:
        text += (
            " The tax spares bequests below a fixed sum, so its effect depends on the unit of "
            f"education: other units that fit as well give {signed(min(welfare), '.0%')} to "
            f"{signed(max(welfare), '.0%')}."
        )
    best = []
    if gain := gains(economy, "best_tax"):
        rates = economy.outcomes["best_tax"].changes
        best.append(
            f"The best rates found are τ_s = {rates['tau_s']:.2f} and τ_p = {rates['tau_p']:.2f}. "
            "They "
            f"change welfare by {signed(gain.welfare, '.0%')} and growth by "
            f"{in_points(gain.growth)} points."
        )
    if gains(economy, "best_package"):
        rate, stated = (
            economy.outcomes["best_package"].changes["s_h"],
            found.card.published("Optimal policy")["s_h"],
        )
        best.append(
            f"Beside a bequest tax, it is best to {'subsidise' if rate > 0 else 'tax'} education by "
            f"{abs(rate):.0%}, where the paper finds a tax of {-stated:.1%}. Welfare is dominated "
            "by the "
            "poorest families, so these figures mostly measure redistribution."
        )
    return [text, *filter(None, [" ".join(best)])]


def _subsidy_figure(found: Findings) -> Exhibit:
    solved = [point for point in found.economy.by_subsidy if point.moments]
    subsidies = [100 * point.changes["s_h"] for point in solved]
    panels = [
        Panel(
            x_label="Subsidy to education, %",
            y_label=label,
            series=[Series(x=subsidies, y=[100 * p.moments[name] for p in solved], style="marked")],
        )
        for name, label in (
            ("welfare", "Welfare gain, %"),
            ("productivity_growth", "Productivity growth, % a year"),
        )
    ]
    return Exhibit(
        name="education_subsidy",
        title="Subsidising or taxing education beside the set bequest tax",
        basis=[found.basis],
        content=Figure(panels=panels),
        note="Subsidies that the bequest tax cannot pay for are left out.",
        appendix=True,
    )
