"""The evidence on moves: matched pairs, their tests, and Figures 1 and 2."""

from collections.abc import Sequence
from statistics import fmean

import polars as pl

from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    NotComputed,
    Number,
    Panel,
    Series,
    Table,
    percent,
)
from inventorlab.report.pages import Block, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.sources.patentsview.inventor_careers import CareerProcess
from inventorlab.studies.search.data.pairs import DESIGNS
from inventorlab.studies.search.exhibits.data import THIN, estimate, in_prose
from inventorlab.studies.search.exhibits.labels import DESIGN_LABELS, LABELS
from inventorlab.studies.search.steps.results import Checks, Estimate, EventStudy, Mobility

NO_GAIN = 0.1
"""A design passes if shuffled moves give less than this on average: a quarter of the paper's gain."""

_OUTCOMES = {
    "patents": "Own patents",
    "citations": "Own citations",
    "firm_patents": "Colleagues' patents, per head",
    "firm_citations": "Colleagues' citations, per head",
}
_BALANCE = {
    "matched_moves": "Matched moves",
    "movers": "Inventors who make them",
    "placebo_years": "Placebo years",
    "placebos": "Placebo inventors",
    "cells": "Cells",
}
_CASES = {
    "baseline": "As in this run",
    "renamings": "Without renamings",
    "subsidiaries": "Without moves within a group",
    "returns": "Without returns",
    "all": "Without all three",
    "same_gap": "Also matched on the pause",
}


def pairs_section(
    mobility: Mobility, events: pl.DataFrame, checks: Checks, card: Scorecard, basis: Basis
) -> Section:
    design = widest_design(mobility)
    blocks: list[Block] = [
        "Each move is compared with placebos: inventors who patent that year without moving, and "
        "who have the same first year, patents to date and patents last year. The paper also asks "
        "for the same previous employer, and for placebos who never move. That last demand looks "
        "into the future, and favours placebos whose careers are about to end. The second design "
        "drops only the employer. The third admits placebos who move later.",
        "To test the designs, every inventor keeps their patents while each year's moves are dealt "
        "out at random. A move then means nothing, and a sound design finds no gain.",
        [_shuffle_finding(name, mobility, checks) for name in DESIGNS],
        _pairs_table(mobility, events, checks, card, basis),
        *_poisson_findings(checks, basis),
        _event_figure(events, checks, basis),
        *_screens(checks, basis),
        *_colleagues(events.filter(design=design), design, basis),
    ]
    rules = ["search_estimates", "search_events", "search_checks"]
    return Section(title="Do inventors patent more after a move?", rules=rules, blocks=blocks)


def widest_design(mobility: Mobility) -> str:
    """The paper's own where it has enough moves, and else the nearest to it."""
    return "paper" if mobility.balance["paper"]["matched_moves"] >= THIN else "any_employer"


def colleagues_gap(events: pl.DataFrame) -> float | None:
    """Movers less placebos in their colleagues' patents, on average from the move on."""
    gaps = events.filter(pl.col("lag") >= 0, outcome="firm_patents")["difference"].to_list()
    return fmean(gaps) if gaps else None


def _shuffle_finding(design: str, mobility: Mobility, checks: Checks) -> str:
    name, matched = "pair_gain" + DESIGNS[design].suffix, mobility.balance[design]["matched_moves"]
    dealt = checks.shuffled.get(name)
    if matched < THIN or not dealt or name not in mobility.values:
        return (
            f"{DESIGN_LABELS[design]}: only {matched:,} of {mobility.counts['moves']:,} moves find "
            "a placebo, too few for any conclusion."
        )
    gain = mobility.values[name]
    text = (
        f"{DESIGN_LABELS[design]}: the gain is {in_prose(gain)}, and {in_prose(fmean(dealt))} with moves "
        "dealt at random. "
    )
    if abs(fmean(dealt)) >= NO_GAIN:
        return text + "The design fails the test."
    return text + (
        "The design passes, and "
        + ("no shuffle reaches" if gain > max(dealt) else "some shuffles reach")
        + " the actual gain."
    )


def _pairs_table(
    mobility: Mobility, events: pl.DataFrame, checks: Checks, card: Scorecard, basis: Basis
) -> Exhibit:
    published = card.published("Section 2.2")
    statistics = {"pair_gain": "Gain from a move"} | {
        n: LABELS[n] for n in ("mover_ratio", "placebo_ratio")
    }
    rows: list[list[Cell]] = [
        [
            label,
            Number(value=published[name], digits=2),
            *(estimate(mobility, name + design.suffix, 2) for design in DESIGNS.values()),
        ]
        for name, label in statistics.items()
    ]
    dealt = [checks.shuffled.get("pair_gain" + design.suffix, []) for design in DESIGNS.values()]
    rows.append(["Gain with moves dealt at random"])
    for label, summary in (("Mean", fmean), ("Lowest", min), ("Highest", max)):
        rows.append(
            [label, None, *(Number(value=summary(d), digits=2) if d else None for d in dealt)]
        )
    rows.append(["Balance"])
    for name, label in _BALANCE.items():
        stated = int(published[name]) if name in published else None
        rows.append([label, stated, *(mobility.balance[design][name] for design in DESIGNS)])
    before = events.filter(pl.col("lag") < 0, outcome="patents")
    for group in ("movers", "placebos"):
        means = dict(before.group_by("design").agg(pl.col(group).mean()).iter_rows())
        rows.append([f"Yearly patents before, {group}", None, *map(means.get, DESIGNS)])
    return Exhibit(
        name="matched_pairs",
        title="Movers against placebos",
        reference="section 2.2",
        basis=[basis, "published"],
        content=Table(columns=["", "Published", *DESIGN_LABELS.values()], rows=rows),
        note="The gain is movers' patents over placebos' from the year of the move on, less the "
        "same ratio before it. Standard errors, in parentheses, come from the resamples of "
        f"inventors in which a statistic is defined. A design passes if the mean over "
        f"{max(map(len, dealt))} shuffles is within {NO_GAIN} of zero.",
    )


def _poisson_findings(checks: Checks, basis: Basis) -> list[str]:
    study = checks.cases["baseline"].study
    if study.effect is None:
        return []
    text = (
        "A Poisson regression on the third design's cells, stacked, puts the change in log patents at "
        f"{in_prose(study.effect.value)} (standard error {study.effect.se:.2f})."
    )
    if 0 in study.lags and (last := max(study.lags)):
        text += (
            f" It is {in_prose(study.lags[0].value)} in the year of the move and "
            f"{in_prose(study.lags[last].value)} in year {last}."
        )
    text += _pre_trends(study)
    text += (
        " A move is seen only with a patent, so it is likelier to show after a long pause. That "
        "alone makes movers look weaker just before it."
    )
    stricter = checks.cases["same_gap"].study
    if effect := stricter.effect:
        text += (
            f" Matching on the length of the pause as well gives {in_prose(effect.value)} "
            f"({effect.se:.2f}).{_pre_trends(stricter, 'then ')}"
        )
    if study.matched_moves < THIN:
        text += " With so few matched moves, none of these figures supports a conclusion."
    if basis == "synthetic":
        return [
            f"{text} These simulated inventors were given a rise of {CareerProcess().move_gain:.0%} "
            "at their first move only. The estimate is diluted, since it also counts "
            "later moves and years in which a placebo has moved unseen."
        ]
    return [
        f"{text} None of this shows what moving causes: those who move may differ in "
        "ways that their patents do not yet show."
    ]


def _pre_trends(study: EventStudy, then: str = "") -> str:
    if (test := study.pre_trends) is None:
        return ""
    verdict = "differ" if test.p_value < 0.05 else "cannot be told apart"
    return (
        f" Before the move the two groups {then}{verdict} (joint test of {test.degrees} years, "
        f"{_p(test.p_value)})."
    )


def _p(value: float) -> str:
    return "p < 0.001" if value < 0.001 else f"p = {value:.{2 if value >= 0.1 else 3}f}"


def _band(title: str, y_label: str, lags: Sequence[int], gaps: Sequence[Estimate]) -> Panel:
    series = Series(
        x=list(lags),
        y=[gap.value for gap in gaps],
        low=[gap.value - 1.96 * gap.se for gap in gaps],
        high=[gap.value + 1.96 * gap.se for gap in gaps],
        style="marked",
    )
    return Panel(
        title=title,
        x_label="Years from the move",
        y_label=y_label,
        series=[series],
        horizontal_lines=[0],
    )


def _event_panel(path: pl.DataFrame, title: str) -> Panel:
    gaps = [Estimate(value=gap, se=se) for gap, se in path["difference", "se"].iter_rows()]
    return _band(title, "Gap per year", path["lag"].to_list(), gaps)


def _figure(panels: list[Panel], columns: int) -> Figure | NotComputed:
    if not panels:
        return NotComputed(reason="needs a sample in which some move has a placebo")
    return Figure(panels=panels, columns=columns)


def _event_figure(events: pl.DataFrame, checks: Checks, basis: Basis) -> Exhibit:
    paths = events.filter(outcome="patents").partition_by("design")
    panels = [_event_panel(path, DESIGN_LABELS[path["design"][0]]) for path in paths]
    for case, title in (
        ("baseline", "Not yet moved, Poisson"),
        ("same_gap", "Same pause, Poisson"),
    ):
        if lags := checks.cases[case].study.lags:
            panels.append(_band(title, "Gap in log patents", list(lags), list(lags.values())))
    return Exhibit(
        name="event_study",
        title="Patents around a move",
        reference="Figure 1",
        basis=[basis],
        content=_figure(panels, 3),
        note="Movers less placebos, with 95% intervals. The gap in year −1 is zero by construction. "
        "The Poisson regressions have an effect for each cell and year; the second also matches on "
        "the years since the last patent.",
    )


def _number(found: Estimate | None) -> Number | None:
    return Number(value=found.value, se=found.se, digits=2) if found else None


def _screens(checks: Checks, basis: Basis) -> list[Block]:
    cases = {name: checks.cases[name] for name in _CASES if name in checks.cases}
    rows: list[list[Cell]] = [
        [
            _CASES[name],
            case.moves,
            percent(case.share_poached),
            case.study.matched_moves,
            _number(case.study.gain),
            _number(case.study.effect),
            Number(value=test.p_value, digits=3) if (test := case.study.pre_trends) else None,
        ]
        for name, case in cases.items()
    ]
    columns = ["Moves", "Patents in a move year", "Matched", "Gain", "Poisson", "Pre-trends, p"]
    text = (
        "A change of assignee need not be a change of job. Firms are renamed or bought, patents go "
        "to a subsidiary, and a late filing can look like a return to an old employer. "
    )
    note = "Placebos have not yet moved. Standard errors in parentheses."
    if "all" not in cases:
        text += "On real data the page screens these out as a check."
    else:
        before, after = cases["baseline"], cases["all"]
        text += f"Screening all three out leaves {after.moves:,} of {before.moves:,} moves"
        if before.study.gain and after.study.gain:
            old, new = in_prose(before.study.gain.value), in_prose(after.study.gain.value)
            text += (
                f", and the gain at {new}"
                if old == new
                else f", and takes the gain from {old} to {new}"
            )
        text += "."
        note += (
            " A renaming is a pair of firms that at least three inventors, and most of those who "
            "leave the first, pass between. Firms are one group if their names begin alike. "
            "`search.sample.screen_moves` applies the screens to the whole study."
        )
        if not checks.named_firms:
            text += " These files do not name the firms, so no subsidiary could be found."
    return [
        text,
        Exhibit(
            name="move_definitions",
            title="The gain under each definition of a move",
            basis=[basis],
            content=Table(columns=["", *columns], rows=rows),
            note=note,
            appendix=True,
        ),
    ]


def _colleagues(events: pl.DataFrame, design: str, basis: Basis) -> list[Block]:
    panels = [_event_panel(p, _OUTCOMES[p["outcome"][0]]) for p in events.partition_by("outcome")]
    blocks: list[Block] = []
    at_move = events.filter(outcome="firm_patents", lag=0)
    if (gap := colleagues_gap(events)) is not None and at_move.height:
        blocks.append(
            "Movers might gain simply by joining more productive firms. The paper finds that their "
            "firms have fewer patents per inventor than the placebos'. Here, with the inventor left "
            f"out of the average, the difference is {in_prose(at_move['difference'][0])} patents in the "
            f"year of the move (standard error {at_move['se'][0]:.2f}), and {in_prose(gap)} on average "
            "from then on. That average counts a year without a patent as zero, as the paper "
            "does, so it also rises when movers patent in more years."
        )
    blocks.append(
        Exhibit(
            name="event_study_robustness",
            title="Other outcomes around a move",
            reference="Figure 2",
            basis=[basis],
            content=_figure(panels, 2),
            note=f"Movers less placebos ({DESIGN_LABELS[design].lower()}). In a year with a "
            "patent, the mean of the employer's other inventors replaces the inventor's own "
            "count; the year is left out "
            "if there are none. Other years count as zero. Bands are 95% intervals.",
            appendix=True,
        )
    )
    if panels and "citations" not in events["outcome"]:
        blocks.append(
            Exhibit(
                name="event_study_citations",
                title="Citation-weighted outcomes around a move",
                reference="Figure 2",
                basis=[basis],
                content=NotComputed(reason="needs `g_us_patent_citation`"),
                appendix=True,
            )
        )
    return blocks
