"""The growth that is due to changing barriers: by friction, group and window, and its range."""

from itertools import pairwise

from inventorlab.calibration.moments import MomentFile
from inventorlab.core.wording import listed
from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    NotComputed,
    Table,
    percent,
    points,
)
from inventorlab.report.pages import Block, Section
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.studies.occupations.data.design import BAND
from inventorlab.studies.occupations.exhibits.labels import (
    FRICTION_LABELS,
    HELD_LABELS,
    MOST_ROWS,
    OUTCOME_LABELS,
    groups_of,
    in_points,
    others_of,
    share,
    titled,
)
from inventorlab.studies.occupations.steps.results import Analysis, Intervals, Window


def shares_section(
    analysis: Analysis, moments: MomentFile, intervals: Intervals, basis: Basis
) -> Section:
    design, values = analysis.design, moments.values
    growth, gain = values["growth"], values["growth_from_barriers"]
    text = (
        f"{'Among the invented people, market' if basis == 'synthetic' else 'Market'} GDP per person "
        f"changes by {share(growth, 2)} a year in the model from {design.years[0]} to "
        f"{design.years[-1]}. Had the frictions stayed as in {design.years[0]}, with all else moving as "
        f"estimated, it would have changed by {share(growth - gain, 2)}. The difference, "
        f"{in_points(gain)} points a year, is {share(values['share_both'])} of the whole. Holding only "
        f"the frictions on training gives {share(values['share_tau_h'])}, and holding only those in "
        f"the labour market {share(values['share_tau_w'])}."
    )
    others = others_of(design)
    if len(others) > 1:
        by_group = {key: analysis.shares[f"both_{key}"]["market_gdp"] or 0 for key in others}
        largest = max(by_group, key=lambda key: abs(by_group[key]))
        text += f" The frictions of {others[largest]} matter most, with {share(by_group[largest])}."
    return Section(
        rules=["occupations_estimates", "occupations_experiments"],
        title="Growth due to changing barriers",
        blocks=[
            text,
            _shares(analysis, moments, basis),
            _group_shares(analysis, basis),
            _intervals(intervals, moments, basis),
        ],
    )


def _shares(analysis: Analysis, moments: MomentFile, basis: Basis) -> Exhibit:
    design, growth = analysis.design, moments.values["growth"]

    def row(label: str, held: str) -> list[Cell]:
        shares = analysis.shares[held]
        cells: list[Cell] = [label, points(growth * (shares["market_gdp"] or 0))]
        for outcome in OUTCOME_LABELS:
            name = f"share_{held}" + ("" if outcome == "market_gdp" else f"_{outcome}")
            se = moments.moments[name].se if name in moments.moments else None
            cells.append(percent(shares[outcome], se=se))
        return cells

    rows = [row(label, name) for name, label in HELD_LABELS.items()]
    if len(others := others_of(design)) > 1:
        rows.insert(0, ["All groups"])
        for key, group in others.items():
            rows += [[titled(group)], *(row(x, f"{n}_{key}") for n, x in FRICTION_LABELS.items())]
    return Exhibit(
        name="growth_shares",
        title=f"Growth in {design.span} that is due to each friction",
        basis=[basis],
        content=Table(
            groups=[("", 1), ("Market GDP", 1), ("Share of the growth in", len(OUTCOME_LABELS))],
            columns=[f"Held as in {design.years[0]}", "Points a year", *OUTCOME_LABELS.values()],
            rows=rows,
        ),
        note="A share is the part of log growth that is lost when the row's frictions are held. Shares "
        "need not add up, and are large for an outcome that hardly grows. Means and dispersion are "
        "those of each group's log frictions across occupations."
        + " Standard errors are in parentheses."
        * bool(moments.covariance),
        appendix=len(rows) > MOST_ROWS,
    )


def _group_shares(analysis: Analysis, basis: Basis) -> Exhibit:
    design, rows = analysis.design, list[list[Cell]]()
    for title, outcome, groups in (
        (f"Pay relative to {design.groups[0]}", "relative_pay", others_of(design)),
        ("Total earnings", "earnings", groups_of(design)),
    ):
        rows.append([title])
        for key, group in groups.items():
            path = analysis.model[name := f"{outcome}_{key}"]
            shares = (percent(analysis.shares[held][name]) for held in HELD_LABELS)
            rows.append([titled(group), percent(path[-1] / path[0] - 1), *shares])
    return Exhibit(
        name="group_shares",
        title=f"Changes in wage gaps and in each group's earnings in {design.span}",
        basis=[basis],
        content=Table(
            groups=[("", 2), ("Share of the log change that is due to", len(HELD_LABELS))],
            columns=["", "Change", *HELD_LABELS.values()],
            rows=rows,
        ),
        note="Pay is earnings per worker. Total earnings are per head of the whole population, so "
        "they also move with a group's size. A share above 100% means that the change would have "
        "gone the other way with the frictions held.",
        appendix=True,
    )


def _intervals(intervals: Intervals, moments: MomentFile, basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            FRICTION_LABELS[name],
            *map(percent, (moments.values[f"share_{name}"], i.bias, i.low, i.high)),
        ]
        for name, i in intervals.shares.items()
    ]
    table = Table(columns=["Held", "Estimate", "Bias", "From", "To"], rows=rows)
    note = (
        f"{' '.join(moments.notes)} Each repeats the cells, the estimation and the equilibria. Noise in "
        "thin cells biases the estimates; the intervals allow for as much of that as the resamples show, "
        "so they are not centred. They take the parameters as known."
    )
    return Exhibit(
        name="intervals",
        title="95% intervals for the shares of growth in market GDP per person",
        basis=[basis],
        content=table if rows else NotComputed(reason="needs census microdata"),
        note=note if rows else "",
        appendix=True,
    )


def windows_section(analysis: Analysis, basis: Basis) -> Section:
    design = analysis.design
    windows = {(w.first, w.last): w for w in analysis.windows}
    steps = [windows[pair] for pair in pairwise(design.years)]
    long = [(design.years[0], design.years[-1]), *[(YEARS[0], YEARS[-1])] * design.covers_paper]
    best, last = max(steps, key=lambda w: abs(w.accounts["both"].contribution)), steps[-1]
    text = (
        "The same question can be asked of any window, with the frictions held as in its first year. "
        f"From one census to the next their change matters most in {best.first}-{best.last}, with "
        f"{in_points(best.accounts['both'].contribution)} points a year."
    )
    if best is not last:
        gain = in_points(last.accounts["both"].contribution)
        text += f" In the last step, {last.first}-{last.last}, it contributes {gain}."
    blocks: list[Block] = [
        text,
        _windows(analysis, [*(windows[p] for p in dict.fromkeys(long)), *steps], basis),
        "A short window's share is fragile, because it divides by growth that is small and depends on "
        "the price index and on how experience is measured. Its contribution in points a year is the "
        "steadier figure. Short windows also do not add up to the long one: each counts only the "
        "cohorts that choose within it, while a change in barriers goes on working for three decades.",
    ]
    if design.uneven:
        blocks.append(_uneven(analysis, steps))
    if analysis.replication and design.years != YEARS:
        blocks.append(
            f"The window {YEARS[0]}-{YEARS[-1]} gives "
            f"{share(windows[YEARS[0], YEARS[-1]].accounts['both'].share)} here, where all years inform "
            f"the estimates. The paper's years alone give "
            f"{share(analysis.replication.cases['benchmark'].both.share)} at its parameters."
        )
    return Section(
        rules=["occupations_experiments"],
        title="When the barriers mattered",
        blocks=[*blocks, _windows(analysis, analysis.windows, basis, every=True)],
    )


def _uneven(analysis: Analysis, steps: list[Window]) -> str:
    design, rescaled = analysis.design, analysis.parameters.uneven_steps == "rescaled"
    odd = [(w, years) for w, years in zip(steps, design.steps, strict=True) if years != BAND]
    lengths = listed(
        [
            f"{w.first}-{w.last} is {years} years"
            + f" (counted from {w.first + 1}, the middle of the pooled survey)"
            * (years != w.last - w.first)
            for w, years in odd
        ]
    )
    rules = ["is taken as one decade, since the age bands are ten years apart whatever the dates"]
    rules.insert(not rescaled, "has its growth of experience scaled to ten years")
    window = max(odd, key=lambda pair: abs(pair[1] - BAND))[0]
    own, other = window.accounts["both"], window.other_rule or window.accounts["both"]
    before, after = in_points(own.contribution), in_points(other.contribution)
    moves = f"stays at {before}" if before == after else f"goes from {before} to {after}"
    return (
        f"The model moves in steps of ten years, but {lengths}. Here such a step {rules[0]}. Under the "
        f"other rule it {rules[1]}. The share of {window.first}-{window.last} then goes from "
        f"{share(own.share)} to {share(other.share)}, while its contribution {moves} points a year."
    )


def _windows(
    analysis: Analysis, windows: list[Window], basis: Basis, every: bool = False
) -> Exhibit:
    uneven, rows = analysis.design.uneven, list[list[Cell]]()
    for w in windows:
        both = w.accounts["both"]
        shares = (percent(w.accounts[name].share, 2) for name in FRICTION_LABELS)
        other = w.other_rule
        rows.append(
            [
                f"{w.first}-{w.last}",
                points(both.growth),
                points(both.contribution),
                *shares,
                *([points(other.contribution), percent(other.share, 2)] if other else []),
            ]
        )
    groups = [("", 1), ("Points a year", 2), ("Share of growth", 3)]
    return Exhibit(
        name="all_windows" if every else "windows",
        title="Growth in market GDP per person due to changing barriers, "
        + ("in every window" if every else "census by census"),
        basis=[basis],
        content=Table(
            groups=groups + [("Other rule for steps", 2)] * uneven,
            columns=[
                *("Years", "Growth", "Due to frictions"),
                *FRICTION_LABELS.values(),
                *["Points", "Share"] * uneven,
            ],
            rows=rows,
        ),
        note="Cohorts who are already at work in a window's first year keep their own τʰ.",
        appendix=every,
    )
