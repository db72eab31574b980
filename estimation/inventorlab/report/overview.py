"""The front page: what the studies find, the most trustworthy first."""

from collections import Counter
from collections.abc import Sequence

from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Figure,
    Panel,
    Series,
    Table,
    basis_of_targets,
    percent,
    points,
)
from inventorlab.report.headlines import TRUST, Gain, Headline
from inventorlab.report.pages import Block, Page, Section
from inventorlab.report.scorecard import count_claims
from inventorlab.report.summary import central, in_words, signed_percent, span

Ranked = list[tuple[Page, Headline]]
_AXES = {"growth": "Growth, points a year", "welfare": "Welfare, % of consumption"}


def by_trust(pages: Sequence[Page]) -> Ranked:
    pairs = [(page, headline) for page in pages for headline in page.headlines]
    return sorted(
        pairs, key=lambda pair: (list(TRUST).index(pair[1].trust), pair[1].basis != "real")
    )


def answer(ranked: Ranked) -> str:
    """A few sentences that sum the headlines up."""
    computed = [h for _, h in ranked if h.trust != "quoted"]
    if not computed:
        return "No result is computed from real data or from a paper's numbers in this run."
    first, sentences = computed[0], []
    if first.growth:
        reach = f", with a range of {span(first.growth)}" if span(first.growth) else ""
        sentences.append(
            f"The firmest result is for {_lower(first.change)}: {central(first.growth)} points of "
            f"growth a year{reach}, which rests on {first.rests_on}."
        )
    others = [h.growth for h in computed[1:] if h.growth]
    if others:
        values = [gain.value for gain in others]
        ends = dict.fromkeys(map(signed_percent, (min(values), max(values))))
        sentences.append(f"The other experiments change growth by {' to '.join(ends)} points.")
    unsigned = [_lower(h.change) for h in computed if h.growth and h.growth.low < 0 < h.growth.high]
    if unsigned:
        sentences.append(f"Not even the sign is settled for {', or for '.join(unsigned)}.")
    real = Counter(h.basis == "real" for h in computed)
    if not real[True]:
        sentences.append("None is estimated from real data in this run.")
    elif real[False]:
        sentences.append(f"Real data stand behind {real[True]} of the {len(computed)}.")
    if len(computed) > 1:
        sentences.append("The gains come from separate experiments, and cannot be added up.")
    return " ".join(sentences)


def _lower(change: str) -> str:
    return f"“{change[:1].lower()}{change[1:]}”"


def index_page(pages: Sequence[Page]) -> Page:
    ranked = by_trust(pages)
    opening: list[Block] = [answer(ranked)]
    sections = []
    if ranked:
        basis: list[Basis] = [
            *(basis_of_targets(h.basis) for _, h in ranked if h.trust != "quoted"),
            "published",
        ]
        opening.append(_figure(ranked, basis))
        details = [
            f"{in_words(h)} This is the model of {page.citation}. {' '.join(h.caveats[:1])}"
            for page, h in ranked
        ]
        sections = [Section(title="The experiments", blocks=[details, _table(ranked, basis)])]
    return Page(
        name="index",
        title="What does the misallocation of talent cost?",
        lead="Each study changes one thing that stands between people and their best work, and "
        "asks what that does to growth and to welfare.",
        sections=[Section(title="The answer", blocks=opening), *sections],
    )


def _figure(ranked: Ranked, basis: list[Basis]) -> Exhibit:
    names = [f"{h.change} ({page.name})" for page, h in ranked]
    panels = []
    for kind, label in _AXES.items():
        rows = list(zip(names, (h for _, h in ranked), strict=True))
        ours: dict[str, Gain] = {n: gain for n, h in rows if (gain := getattr(h, kind))}
        papers = {n: v for n, h in rows if (v := getattr(h, f"paper_{kind}_gain")) is not None}
        here = Series(
            label="Computed here, with its range",
            x=list(ours),
            y=[100 * gain.value for gain in ours.values()],
            low=[100 * gain.low for gain in ours.values()],
            high=[100 * gain.high for gain in ours.values()],
            style="points",
        )
        there = Series(
            label="The paper", x=list(papers), y=[100 * v for v in papers.values()], style="points"
        )
        panels.append(
            Panel(
                x_label="Experiment",
                y_label=label,
                series=[here, there],
                categories=names,
                sideways=True,
                horizontal_lines=[0],
            )
        )
    return Exhibit(
        name="gains",
        title="What each change gains, from the most to the least trustworthy",
        basis=basis,
        content=Figure(panels=panels),
        note="Welfare is the lasting change in consumption that people would value as much. A "
        "study's page says what its range covers. Synthetic data never enter this figure.",
    )


def _table(ranked: Ranked, basis: list[Basis]) -> Exhibit:
    rows: list[list[Cell]] = []
    for page, h in ranked:
        growth = (h.growth.value, h.growth.low, h.growth.high) if h.growth else (None,) * 3
        welfare = (h.welfare.value, h.welfare.low, h.welfare.high) if h.welfare else (None,) * 3
        rows.append(
            [
                page.name.capitalize(),
                h.trust,
                *(points(value) for value in (*growth, h.paper_growth_gain)),
                *(percent(value, 1) for value in (*welfare, h.paper_welfare_gain)),
                _reproduced(page),
            ]
        )
    levels = dict.fromkeys(h.trust for _, h in ranked)
    return Exhibit(
        name="costs_of_misallocation",
        title="The same in numbers",
        basis=basis,
        content=Table(
            groups=[("", 2), (_AXES["growth"], 4), ("Welfare", 4), ("", 1)],
            columns=["Study", "Trust", *["Here", "Low", "High", "Paper"] * 2, "Claims reproduced"],
            rows=rows,
        ),
        note=" ".join(f"{level.capitalize()}: {TRUST[level]}." for level in levels)
        + " Claims are the paper's results that this run could test; the scorecard lists them.",
    )


def _reproduced(page: Page) -> str:
    tally = count_claims(page.scores, "result")
    tested = tally["reproduced"] + tally["differs"]
    return f"{tally['reproduced']} of {tested}" if tested else "none tested"
