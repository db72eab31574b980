"""The counterfactuals: Tables 9 to 11, A18 and A19, and how far the headline can be trusted."""

from collections.abc import Sequence

from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Panel, Series, Table, percent
from inventorlab.report.pages import Headline, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.exhibits.labels import CALIBRATED
from inventorlab.studies.tournament.exhibits.model import Economies, baselines, side_by_side
from inventorlab.studies.tournament.settings import POLICY_BOUNDS
from inventorlab.studies.tournament.steps.results import Outcome, Uncertainty, Values

_EXPERIMENTS = {
    "no_credentialing": ("No credentialing, ν = 0", "Table 9"),
    "credentials_banned": ("Credentials banned, score unchanged", None),
    "free_entry": ("No credentialing, free entry", "Table A18"),
    "bequest_tax": ("Bequest tax, set rates", "Table 10"),
    "best_tax": ("Bequest tax, best rates", "Table 10"),
    "education_tax": ("With an education tax, set rates", "Table A19"),
    "best_package": ("With an education tax or subsidy, best rates", "Table A19"),
}
_HEADLINES = {
    "credentials_banned_growth": "Ban: productivity growth gained",
    "credentials_banned_output_growth": "Ban: output growth gained",
    "credentials_banned_welfare": "Ban: welfare",
    "no_credentialing_growth": "ν = 0: productivity growth gained",
    "no_credentialing_welfare": "ν = 0: welfare",
    "bequest_tax_growth": "Bequest tax: productivity growth gained",
    "bequest_tax_welfare": "Bequest tax: welfare",
}
_TAXES = ("tau_s", "tau_p")


def experiments_section(
    economies: Economies, low: Economies, trust: Uncertainty, card: Scorecard, basis: Basis
) -> Section:
    bases: list[Basis] = ["model", basis, "published"]
    rates = card.published("Optimal policy")

    def table(experiment: str, policy: Sequence[str] = (), note: str = "") -> Exhibit:
        title, reference = _EXPERIMENTS[experiment]
        assert reference
        stated = {name: rates[name] for name in policy} | card.published(reference)
        outcomes = {name: e.outcomes[experiment] for name, e in economies.items()}
        columns = {"Published": stated} | {n: o.moments | o.changes for n, o in outcomes.items()}
        extra = ["transfer_share"] if policy else []
        return Exhibit(
            name=experiment,
            title=title,
            reference=reference,
            basis=bases,
            content=side_by_side([*stated, *extra, "excess_demand"], columns),
            note=" ".join([note, *(_caution(n, o) for n, o in outcomes.items())]).strip(),
        )

    return Section(
        rules=["tournament_presets", "tournament_experiments", "tournament_low_persistence"],
        title="Experiments",
        blocks=[
            "Welfare is the consumption equivalent between balanced growth paths that start from "
            "the same productivity, without the transition. Inventors' relative wage is held "
            "fixed, except under `literal`. The baselines are in the table of presets.",
            _overview(economies, card, bases),
            _ban(economies),
            table("no_credentialing"),
            table("free_entry", note="The passing score is fixed, and the share trained is free."),
            "The bequest tax is handed back as an equal transfer to the young, so the budget "
            "balances. Because the poorest consume very little, welfare responds strongly to it.",
            [_tax(name, economies) for name in economies],
            table("bequest_tax", _TAXES, "Tax rates are means over the old, ranked by wealth."),
            table(
                "best_tax", _TAXES, "A local search. Quite different rates can do almost as well."
            ),
            table("education_tax", (*_TAXES, "s_h"), "A negative s_h is a tax on education."),
            table("best_package", (*_TAXES, "s_h")),
            _subsidy_figure(economies, basis),
            _persistence(low, card, bases),
            _trust(trust, basis),
        ],
    )


def _caution(economy: str, outcome: Outcome) -> str:
    if outcome.failure:
        return f"No result for `{economy}`: {outcome.failure}"
    edge = [
        name
        for name, value in outcome.changes.items()
        if any(bound and abs(value - bound) < 0.005 for bound in POLICY_BOUNDS.get(name, ()))
    ]
    return f"For `{economy}`, {' and '.join(edge)} lies on the search's bound." if edge else ""


def _gains(name: str, experiment: str, economies: Economies) -> tuple[float, float] | None:
    base, other = (economies[name].outcomes[key].moments for key in ("baseline", experiment))
    if not other:
        return None
    return other["productivity_growth"] - base["productivity_growth"], other["welfare"]


def _overview(economies: Economies, card: Scorecard, bases: list[Basis]) -> Exhibit:
    start = card.published("Table 8")["productivity_growth"]
    rows: list[list[Cell]] = []
    for part, heading in enumerate(("Change in yearly productivity growth", "Welfare gain")):
        rows.append([heading])
        for experiment, (title, reference) in _EXPERIMENTS.items():
            stated = card.published(reference) if reference else None
            paper = (stated["productivity_growth"] - start, stated["welfare"]) if stated else None
            gains = [paper, *(_gains(name, experiment, economies) for name in economies)]
            cells = (percent(round(g[part], 6) + 0.0, 2 - part) if g else None for g in gains)
            rows.append([title, *cells])
    return Exhibit(
        name="experiments",
        title="What each experiment gains",
        basis=bases,
        content=Table(columns=["Experiment", "Published", *economies], rows=rows),
        note="The paper's rates are both its set and its best ones.",
    )


def _ban(economies: Economies) -> str:
    text = (
        "Setting ν to 0 does two things: credentials stop counting, and productivity counts for "
        "more against luck. A ban on credentials does only the first."
    )
    both, ban = (_gains("funded", e, economies) for e in ("no_credentialing", "credentials_banned"))
    if both and ban:
        text += (
            f" In `funded`, ν = 0 changes productivity growth by {100 * both[0]:+z.2f} points and "
            f"the ban by {100 * ban[0]:+z.2f}. Welfare changes by {both[1]:+z.1%} and {ban[1]:+z.1%}."
        )
    return text


def _tax(name: str, economies: Economies) -> str:
    gains, best = _gains(name, "best_tax", economies), economies[name].outcomes["best_tax"].changes
    if not gains:
        return f"`{name}`: no best tax was found."
    return (
        f"`{name}`: the best tax has τ_s = {best['tau_s']:.2f} and τ_p = {best['tau_p']:.2f}. It "
        f"changes welfare by {gains[1]:+z.1%} and productivity growth by {100 * gains[0]:+z.2f} points."
    )


def _subsidy_figure(economies: Economies, basis: Basis) -> Exhibit:
    def panel(moment: str, label: str) -> Panel:
        series = []
        for name, economy in economies.items():
            solved = [point for point in economy.by_subsidy if point.moments]
            x, y = (
                [100 * p.changes["s_h"] for p in solved],
                [100 * p.moments[moment] for p in solved],
            )
            series += [Series(label=name, x=x, y=y, style="marked")] if solved else []
        return Panel(x_label="Subsidy to education, %", y_label=label, series=series)

    panels = [
        panel("welfare", "Welfare gain, %"),
        panel("productivity_growth", "Productivity growth, % a year"),
    ]
    return Exhibit(
        name="education_subsidy",
        title="Subsidising or taxing education beside the set bequest tax",
        basis=["model", basis],
        content=Figure(panels=panels),
        note="A line ends where the bequest tax can no longer pay for the subsidy.",
    )


def _persistence(low: Economies, card: Scorecard, bases: list[Basis]) -> Exhibit:
    columns: dict[str, Values] = {
        "Published": card.published("Table 11, baseline"),
        "Published, ν = 0": card.published("Table 11"),
    }
    for name, economy in low.items():
        columns[name] = baselines(low)[name] | {"rho": economy.parameters["rho"]}
        columns[f"{name}, ν = 0"] = economy.outcomes["no_credentialing"].moments
    table = side_by_side(["rho", "earnings_correlation", *card.published("Table 11")], columns)
    headers = {
        "columns": ["", *["Baseline", "ν = 0"] * (1 + len(low))],
        "groups": [("", 1), *((name, 2) for name in ("Published", *low))],
    }
    cautions = (_caution(name, e.outcomes["no_credentialing"]) for name, e in low.items())
    return Exhibit(
        name="low_persistence",
        title="No credentialing when earnings persist less",
        reference="Table 11",
        basis=bases,
        content=table.model_copy(update=headers),
        note="`funded` refits ρ, with β and Γ holding interest and growth. `calibrated` repeats "
        "the whole calibration with the lower target. " + " ".join(cautions),
    )


def _trust(trust: Uncertainty, basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = []
    for name, label in _HEADLINES.items():
        value, error = trust.values.get(name), trust.errors.get(name)
        ends: list[float | None] = [None, None]
        if value is not None and error is not None:
            ends = [value - 1.96 * error, value + 1.96 * error]
        figures = [value, *ends, trust.finer_grid.get(name)]
        rows.append([label, *(percent(x, 3 if "growth" in name else 2) for x in figures)])
    return Exhibit(
        name="headline_uncertainty",
        title="Sampling and grid error in the calibrated results",
        basis=[basis],
        content=Table(
            groups=[("", 2), ("95% interval", 2), ("", 1)],
            columns=["Result", "Value", "From", "To", f"Grids {trust.factor:g} times as fine"],
            rows=rows,
        ),
        note="Intervals carry the sampling error of the four coefficients through the parameters "
        "that have a standard error. They leave out the model's misfit. A "
        "cell is empty where there is no covariance or no solution.",
    )


def headline(economies: Economies, trust: Uncertainty, basis: Basis) -> Headline:
    spending = baselines(economies)[CALIBRATED]["credentialing_share"]
    presets = (
        _gains(name, "no_credentialing", economies) for name in economies if name != CALIBRATED
    )
    welfare = [gains[1] for gains in presets if gains]
    caveat = (
        "The model works only with a wage premium that the paper lacks. In the calibration, "
        f"credentials take {spending:.2%} of output."
    )
    if welfare:
        caveat += (
            " The paper's own experiment, ν = 0, is not identified; across the presets it "
            f"changes welfare by {min(welfare):+z.0%} to {max(welfare):+z.0%}."
        )
    return Headline(
        experiment="Credentials cannot be bought",
        growth_gain=trust.values.get("credentials_banned_output_growth"),
        growth_gain_se=trust.errors.get("credentials_banned_output_growth"),
        welfare_gain=trust.values.get("credentials_banned_welfare"),
        welfare_gain_se=trust.errors.get("credentials_banned_welfare"),
        basis=basis,
        caveat=caveat + " Growth is that of output; the paper reports that of productivity.",
    )
