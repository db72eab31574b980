"""The paper's main experiment, split into a ban and less luck, and what its size depends on."""

from inventorlab.calibration.exhibits import range_exhibit
from inventorlab.core.wording import signed
from inventorlab.report.exhibits import (
    Cell,
    Exhibit,
    Figure,
    Number,
    Panel,
    Series,
    Table,
    percent,
    points,
)
from inventorlab.report.pages import Block, Section
from inventorlab.studies.tournament.exhibits.economies import (
    gain_cells,
    gains,
    in_points,
    moments_of,
)
from inventorlab.studies.tournament.exhibits.findings import Findings
from inventorlab.studies.tournament.exhibits.labels import GAINS, MARGINS, PAY_RULES
from inventorlab.studies.tournament.exhibits.tables import counterfactual, persistence
from inventorlab.studies.tournament.steps.results import Analysis


def merit_section(found: Findings) -> Section:
    shown = {name: points if name.endswith("growth") else percent for name in GAINS}
    ranges = range_exhibit(found.ranges, GAINS, shown)
    note = " The ranges that open this page also cover the other rule of pay and the looser fit."
    return Section(
        rules=["tournament_experiments", "tournament_low_persistence"],
        title="When credentials stop counting",
        blocks=[
            *_split_in_words(found),
            _split(found),
            *_open_choices_in_words(found),
            _open_choices(found),
            ranges.model_copy(update={"appendix": True, "note": ranges.note + note}),
            counterfactual(found, "no_credentialing"),
            _nu_figure(found),
            *_persistence_in_words(found),
            persistence(found),
            *_free_entry_in_words(found),
            counterfactual(
                found,
                "free_entry",
                note="The passing score is fixed, and the share trained is free.",
            ),
        ],
    )


def _split_in_words(found: Findings) -> list[Block]:
    economy, nu = found.economy, found.economy.parameters["nu"]
    weight = f"{1 / (1 - nu):.1f} times as much" if nu < 1 else "for the first time"
    text = (
        "The paper sets the weight of credentials, ν, to zero. That does two things. It bans "
        f"credentials, and it makes productivity count {weight} against luck."
    )
    both, ban = (gains(economy, name) for name in ("no_credentialing", "credentials_banned"))
    if not (both and ban):
        return [text]
    text += (
        f" The ban alone changes yearly growth by {in_points(ban.growth)} points, and less luck "
        "then "
        f"adds {in_points(both.beyond(ban).growth)}."
    )
    if ban.growth < 0 < both.growth:
        text += " So the gain in growth comes from less luck, and not from the end of credentials."
    other_both, other_ban = (
        gains(economy, f"{n}_other_pay") for n in ("no_credentialing", "credentials_banned")
    )
    if not (other_both and other_ban):
        return [text]
    own, other = _rules(economy)
    return [
        text,
        "Welfare is the lasting change in everyone's consumption that is worth as much, between "
        "balanced paths that start from the same productivity. It depends on how inventors' pay "
        "responds, and two rules give the very same baseline. If they earn a fixed multiple of the "
        "production wage, more productive inventors cost all other workers more in tax. If they "
        "earn "
        "a fixed multiple of what firms would pay, their wage falls as they grow more productive. "
        f"Setting ν to zero changes welfare by {signed(both.welfare, '.0%')} with {own.lower()}, "
        "and by "
        f"{signed(other_both.welfare, '.0%')} with {other.lower()}. For the ban the figures are "
        f"{signed(ban.welfare, '.0%')} and {signed(other_ban.welfare, '.0%')}.",
    ]


def _rules(economy: Analysis) -> tuple[str, str]:
    pay = economy.parameters["pay"]
    return PAY_RULES[pay], PAY_RULES["funded" if pay == "multiple" else "multiple"]


def _split(found: Findings) -> Exhibit:
    rules = ["", "_other_pay"] if "no_credentialing_other_pay" in found.economy.outcomes else [""]
    rows: list[list[Cell]] = []
    for title, economy in (
        ("The calibration", found.economy),
        ("The looser fit", found.doubts.looser),
    ):
        bans, boths = (
            [gains(economy, reform + rule) for rule in rules]
            for reform in ("credentials_banned", "no_credentialing")
        )
        rest = [
            both.beyond(ban) if both and ban else None
            for ban, both in zip(bans, boths, strict=True)
        ]
        parts = {"A ban on credentials": bans, "Then less luck": rest, "Both: ν = 0": boths}
        rows += [
            [title],
            *([part, *(c for g in each for c in gain_cells(g))] for part, each in parts.items()),
        ]
    paper = gain_cells(found.published_gains("Table 9"))
    rows += [["The paper"], ["Both: ν = 0", *paper * len(rules)]]
    return Exhibit(
        name="ban_and_luck",
        title="Setting ν to zero, split into a ban and less luck",
        basis=[found.basis, "published"],
        content=Table(
            groups=[("", 1), *((rule, 2) for rule in _rules(found.economy)[: len(rules)])],
            columns=["", *["Growth, points", "Welfare"] * len(rules)],
            rows=rows,
        ),
        note="The two parts add up in growth and compound in welfare. The looser fit allows each "
        f"coefficient of the surname regressions an error of {found.doubts.looser_error:g}. The "
        "paper has neither "
        "rule of pay.",
    )


def _open_choices_in_words(found: Findings) -> list[Block]:
    text = (
        "The targets leave much of this open. None of them can tell ν from luck and the price of "
        "credentials, or fix the unit in which education is counted, so ν and κ_h are set as "
        "normalisations. The first matters for the paper's experiment and not for the ban; the "
        "second matters only for the bequest tax."
    )
    lucks = [
        (e.parameters["sigma_j"], gains(e, "no_credentialing"))
        for e in found.doubts.renormalised["sigma_j"]
    ]
    if len(solved := [(luck, gain.growth) for luck, gain in lucks if gain]) > 1:
        (least, first), (most, last) = solved[0], solved[-1]
        text += (
            f" Luck itself is hardly pinned down. Between σ_j = {least:.2f} and {most:.2f}, the "
            "gain "
            f"from ν = 0 runs from {in_points(first)} to {in_points(last)} points, so its "
            "agreement with "
            "the paper's figure at any one value is no evidence."
        )
    return [text]


def _open_choices(found: Findings) -> Exhibit:
    moments = ("entry_income", "quality_education", "gini")

    def row(title: str, economy: Analysis) -> list[Cell]:
        base, tax = moments_of(economy), gains(economy, "bequest_tax")
        return [
            title,
            *(Number(value=base[name], digits=3) for name in moments),
            *gain_cells(gains(economy, "no_credentialing")),
            percent(tax.welfare) if tax else None,
        ]

    families = {
        "nu": ("Another weight of credentials", "ν"),
        "kappa_h": ("Another unit of education", "κ_h"),
        "sigma_j": ("Another amount of luck", "σ_j"),
    }
    rows = [row("The calibration", found.economy)]
    for name, (heading, symbol) in families.items():
        if economies := found.doubts.renormalised[name]:
            rows += [
                [heading],
                *(row(f"{symbol} = {e.parameters[name]:.3g}", e) for e in economies),
            ]
    return Exhibit(
        name="normalisations",
        title="Economies that the targets cannot tell apart, or hardly",
        basis=[found.basis],
        content=Table(
            groups=[("", 1), ("Baseline", 3), ("ν = 0", 2), ("Bequest tax", 1)],
            columns=[
                "",
                "Entry: income",
                "Quality: education",
                "Gini",
                "Growth, points",
                "Welfare",
                "Welfare",
            ],
            rows=rows,
        ),
        note="Other parameters move in step and nothing is refitted. In the first two groups the "
        "baseline is the same but for the grid's error. Only the experiment that a choice affects "
        "is shown.",
        appendix=True,
    )


def _persistence_in_words(found: Findings) -> list[Block]:
    low = found.low
    if not (low.economy and (gain := gains(low.economy, "no_credentialing"))):
        return []
    return [
        f"The paper repeats its calibration with a persistence of earnings of {low.target:g}. "
        "Doing so "
        f"here moves that persistence from {found.baseline['earnings_correlation']:.2f} to "
        f"{moments_of(low.economy)['earnings_correlation']:.2f}, and ν = 0 then changes growth by "
        f"{in_points(gain.growth)} points, against the paper's "
        f"{in_points(found.published_gains('Table 11').growth)}."
    ]


def _free_entry_in_words(found: Findings) -> list[Block]:
    if not (gain := gains(found.economy, "free_entry")):
        return []
    share, stated = moments_of(found.economy, "free_entry"), found.card.published("Table A18")
    return [
        "The paper also lets anyone train who reaches the old passing score. At ν = 0 that is "
        f"{share['inventor_share']:.0%} of people here and {stated['inventor_share']:.0%} there, "
        "and growth "
        f"changes by {in_points(gain.growth)} points, against "
        f"{in_points(found.published_gains('Table A18').growth)}."
    ]


def _nu_figure(found: Findings) -> Exhibit:
    solved = [point for point in found.economy.by_nu[::-1] if point.moments]
    panels = [
        Panel(
            title=title,
            x_label="Weight of credentials, ν",
            y_label="Standardised coefficient",
            series=[
                Series(
                    label=cause.capitalize(),
                    x=[point.changes["nu"] for point in solved],
                    y=[point.moments[f"{margin}_{cause}"] for point in solved],
                    style="marked",
                )
                for cause in ("income", "education")
            ],
            horizontal_lines=[0],
            vertical_lines=[found.economy.parameters["nu"]],
        )
        for margin, title in MARGINS.items()
    ]
    unsolved = len(found.economy.by_nu) - len(solved)
    return Exhibit(
        name="effects_by_nu",
        title="The effects of ancestors' income and education as credentials gain weight",
        reference="Figure 3",
        basis=[found.basis],
        content=Figure(panels=panels),
        note="The vertical line marks the calibrated economy. In the paper, education's effect on "
        "entry exceeds income's at ν = 0."
        + (f" {unsolved} points without a solution are left out." if unsolved else ""),
    )
