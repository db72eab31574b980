"""The empirical sections: Table 1, the matched pairs, and Figures 1 and 2."""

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
)
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.data.pairs import DESIGNS
from inventorlab.studies.search.exhibits.labels import DESIGN_LABELS, LABELS
from inventorlab.studies.search.steps.results import Mobility

THIN = 100
"""With fewer matched moves than this, a design supports no conclusion."""
EXTRACT = 0.5
"""A sample with a smaller share of the paper's inventors is no test of its numbers."""

_OUTCOMES = {
    "patents": "Own patents",
    "citations": "Own citations",
    "firm_patents": "Firm's patents per inventor",
    "firm_citations": "Firm's citations per inventor",
}
_BALANCE = {
    "matched_moves": "Matched moves",
    "movers": "Inventors who make them",
    "placebo_years": "Placebo years",
    "placebos": "Placebo inventors",
    "cells": "Cells",
}


def estimate(mobility: Mobility, name: str, digits: int = 3) -> Number | None:
    if name not in mobility.values:
        return None
    return Number(value=mobility.values[name], se=mobility.covariance.errors[name], digits=digits)


def describe_sample(mobility: Mobility, card: Scorecard, basis: Basis) -> str:
    counts = mobility.counts
    text = (
        f"The sample holds {counts['inventors']:,} inventors on {counts['patents']:,} patents of "
        f"{counts['assignees']:,} firms, filed from {counts['first_year']} to {counts['last_year']}. "
    )
    if basis == "synthetic":
        return text + "They are simulated, with planted effects: nothing here replicates the paper."
    share = counts["inventors"] / card.published("Section 2")["inventors"]
    text += f"It is built from PatentsView and has {share:.1%} as many inventors as the paper's."
    if share < EXTRACT:
        text += " An extract need not be representative, so its moments do not test the paper's."
    return text


def careers_section(mobility: Mobility, card: Scorecard, basis: Basis, resamples: int) -> Section:
    counts = mobility.counts
    sizes: list[list[Cell]] = [
        [entry.label, int(entry.value), counts[name]]
        for name, entry in card.entries("Section 2").items()
    ]
    moments: list[list[Cell]] = [
        [LABELS[name], Number(value=value, digits=1 if value > 1 else 2), estimate(mobility, name)]
        for name, value in card.published("Table 1").items()
    ]
    return Section(
        title="Careers",
        rules=["search_estimates"],
        blocks=[
            "An inventor's employer in a year is the firm that owns most of that year's patents, "
            "and a move is a change of employer since the last year with a patent. The sample "
            f"has {counts['moves']:,} moves. A patent counts as a new inventor's if its inventor had "
            "none the year before, and as a poached inventor's if it falls in the year of a move.",
            Exhibit(
                name="key_moments",
                title="Key moments",
                reference="Table 1",
                basis=[basis, "published"],
                content=Table(columns=["Moment", "Published", "Computed"], rows=moments + sizes),
                note=f"Standard errors, in parentheses, from {resamples} resamples of inventors.",
            ),
        ],
    )


def pairs_section(
    mobility: Mobility, events: pl.DataFrame, card: Scorecard, basis: Basis
) -> Section:
    matched = {design: counts["matched_moves"] for design, counts in mobility.balance.items()}
    text = (
        "Each move is compared with inventors who patent that year without moving and who have the "
        "same first year, patents to date and patents last year. The paper's design also asks for "
        "the same previous employer, and for placebos who never move. The second design drops the "
        "employer, as the model must. The third also admits placebos who move later, so that it "
        "does not select on their future."
    )
    warnings = [
        f"{DESIGN_LABELS[design]}: only {count:,} of {mobility.counts['moves']:,} moves find a "
        "placebo. That is too thin to support any conclusion."
        for design, count in matched.items()
        if count < THIN
    ]
    shown = "paper" if matched["paper"] >= THIN else "any_employer"
    return Section(
        title="Matched pairs",
        rules=["search_estimates"],
        blocks=[
            text,
            *warnings,
            _pairs_table(mobility, events, card, basis),
            _event_figure(events, basis),
            *_robustness(events.filter(design=shown), shown, basis),
        ],
    )


def _pairs_table(
    mobility: Mobility, events: pl.DataFrame, card: Scorecard, basis: Basis
) -> Exhibit:
    published = card.published("Section 2.2")
    statistics = {"pair_gain": "Gain from a move"} | {
        n: LABELS[n] for n in ("mover_ratio", "placebo_ratio")
    }
    rows: list[list[Cell]] = [
        [
            label,
            Number(value=published[name], digits=2),
            *(estimate(mobility, name + design.suffix) for design in DESIGNS.values()),
        ]
        for name, label in statistics.items()
    ]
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
        note=" ".join(
            [
                "The gain is movers' patents over placebos' from the year of the move on, less the "
                "same ratio before it. Standard errors in parentheses.",
                *mobility.notes,
            ]
        ),
    )


def _event_panel(path: pl.DataFrame, title: str) -> Panel:
    gap, margin = path["difference"].to_numpy(), 1.96 * path["se"].to_numpy()
    return Panel(
        title=title,
        x_label="Years from the move",
        y_label="Movers less placebos, per year",
        series=[
            Series(
                x=path["lag"].to_list(),
                y=gap.tolist(),
                low=(gap - margin).tolist(),
                high=(gap + margin).tolist(),
                style="marked",
            )
        ],
        horizontal_lines=[0],
    )


def _figure(panels: list[Panel], columns: int) -> Figure | NotComputed:
    if not panels:
        return NotComputed(reason="needs a sample in which some move has a placebo")
    return Figure(panels=panels, columns=columns)


def _event_figure(events: pl.DataFrame, basis: Basis) -> Exhibit:
    paths = events.filter(outcome="patents").partition_by("design")
    return Exhibit(
        name="event_study",
        title="Patents around a move",
        reference="Figure 1",
        basis=[basis],
        content=_figure([_event_panel(p, DESIGN_LABELS[p["design"][0]]) for p in paths], 3),
        note="Bands are 95% intervals. The gap in year −1 is zero by construction.",
    )


def _robustness(events: pl.DataFrame, design: str, basis: Basis) -> list[Exhibit]:
    panels = [_event_panel(p, _OUTCOMES[p["outcome"][0]]) for p in events.partition_by("outcome")]
    figure = Exhibit(
        name="event_study_robustness",
        title="Other outcomes around a move",
        reference="Figure 2",
        basis=[basis],
        content=_figure(panels, 2),
        note=f"Design: {DESIGN_LABELS[design].lower()}. A firm's average replaces the inventor's "
        "own count in years with a patent; other years count as zero. Bands are 95% intervals.",
    )
    if not panels or "citations" in events["outcome"]:
        return [figure]
    absent = Exhibit(
        name="event_study_citations",
        title="Citation-weighted outcomes around a move",
        reference="Figure 2",
        basis=[basis],
        content=NotComputed(reason="needs `g_us_patent_citation`"),
    )
    return [figure, absent]
