"""Where inventors work and move: Tables 1, 8, B.3 and B.4, Figure 5 and the frontier's rates."""

import re

from inventorlab.calibration.moments import MomentFile
from inventorlab.report.exhibits import (
    Cell,
    Exhibit,
    Figure,
    NotComputed,
    Number,
    Panel,
    Series,
    Table,
)
from inventorlab.report.pages import Block, Section
from inventorlab.studies.diffusion.data.names import (
    BIN_LABELS,
    BINS,
    flow_cell,
    flow_total,
    rank_names,
)
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.labels import LABELS

NEEDS_INVENTORS = "needs inventors' careers, from INV-BIO or PatentsView"


def flows_section(e: Evidence, moments: MomentFile) -> Section:
    title = "Where inventors work and move"
    if not e.sample:
        missing = NotComputed(reason=NEEDS_INVENTORS)
        table = e.exhibit("flows_by_rank", "Inventors' job-to-job moves", "Table 1", missing)
        return Section(title=title, blocks=[table])
    text = (
        f"Each year, the {e.employer}s with inventors are ranked and put in five groups. A move is "
        "placed by the groups of both its ends in the year before. The paper's point is that many moves "
        "go down."
    )
    published = e.card.published("Section 3.2")
    for measure, label in e.measures.items():
        down, up = (flow_total("flows", measure, way) for way in ("down", "up"))
        if (share := e.statistics.values.get(down)) is not None:
            rising = e.statistics.values.get(up)
            text += (
                f" By {label}, {share:.0%} go to a lower group (in the paper, {published[down]:.0%})"
                + ("." if rising is None else f" and {rising:.0%} to a higher one.")
            )
    blocks: list[Block] = [text, _matrices(e, "flows", "Inventors' job-to-job moves", "Table 1")]
    if not e.on_patents:
        blocks.append(_matrices(e, "raises", "Moves with a rise in the real wage", "Table B.4"))
    blocks += [_distribution(e), _flow_rate(e), _dispersion(e), _frontier(e, moments)]
    return Section(title=title, blocks=blocks, rules=["diffusion_statistics", "diffusion_moments"])


def _side_by_side(e: Evidence, span: int) -> list[tuple[str, int]]:
    return [("", 1), *((side, span) for side in e.ours_and_theirs)]


def _frontier(e: Evidence, moments: MomentFile) -> Exhibit:
    names = ("high_to_low", "low_to_high", "lambda_h", "lambda_l")
    printed = e.card.published("Table 6")
    rows: list[list[Cell]] = [
        [LABELS[name], Number(value=found.value, se=found.se), printed.get(name)]
        for name in names
        if (found := moments.moments.get(name))
    ]
    note = (
        f"The frontier is the top {e.settings.estimates.frontier_share:.0%} of {e.employer}s by "
        f"{e.knowledge}. One whose {e.knowledge} grew is in the high state. The monthly rates are those "
        "of the two-state process with the same yearly probabilities; there is none if the states do "
        f"not persist. Standard errors are from resampling {e.employer}s, with ranks held fixed."
    )
    # A moment file names its moments as settings do.
    said = re.sub(r"\w+_\w+", lambda name: LABELS.get(name[0], name[0]), " ".join(moments.notes))
    content = (
        Table(columns=["", *e.ours_and_theirs], rows=rows)
        if rows
        else NotComputed(reason=f"needs more {e.employer}s at the frontier")
    )
    title = "Transitions between high and low growth at the frontier"
    return e.exhibit("frontier_rates", title, "Table 6, panel B", content, f"{note} {said}")


def _matrices(e: Evidence, sample: str, title: str, reference: str) -> Exhibit:
    rows: list[list[Cell]] = []
    for measure, label in e.measures.items():
        rows.append([f"Ranked by {label}"])
        for origin, percentiles in zip(BINS, BIN_LABELS, strict=True):
            names = [flow_cell(sample, measure, origin, destination) for destination in BINS]
            rows.append([percentiles, *_shares(e, names)])
    table = Table(
        columns=["Origin", *BIN_LABELS, *BIN_LABELS], rows=rows, groups=_side_by_side(e, 5)
    )
    note = (
        "Shares of all moves in a panel. Rows are the origin's percentiles and columns the destination's, "
        "so moves down lie below the diagonal. Ties take their middle rank. A move whose "
        "ends cannot both be ranked is left out."
    )
    note += " The paper ranks by citations." * (e.knowledge == "patents")
    return e.exhibit(f"{sample}_by_rank", title, reference, table, note)


def _distribution(e: Evidence) -> Exhibit:
    rows: list[list[Cell]] = [
        [label.capitalize(), *_shares(e, rank_names(f"inventors_{measure}"))]
        for measure, label in e.measures.items()
    ]
    table = Table(
        columns=["Ranked by", *BIN_LABELS, *BIN_LABELS], rows=rows, groups=_side_by_side(e, 5)
    )
    return e.exhibit(
        "inventors_by_rank", "Inventors by their employer's percentile", "Table B.3", table
    )


def _shares(e: Evidence, names: list[str]) -> list[Cell]:
    return [cell(name, 1, True) for cell in (e.ours, e.theirs) for name in names]


def _flow_rate(e: Evidence) -> Exhibit:
    prefix = "flow_rate_"
    rates = {
        int(name.removeprefix(prefix)): 100 * value
        for name, value in e.statistics.values.items()
        if name.startswith(prefix)
    }
    withheld = sum(name.startswith(prefix) for name in e.statistics.suppressed)
    series = Series(x=list(rates), y=list(rates.values()), style="points" if withheld else "marked")
    panel = Panel(x_label="Year", y_label="Movers, % of inventors", series=[series])
    content = (
        Figure(panels=[panel], columns=1)
        if rates
        else NotComputed(reason="needs more moves in a year")
    )
    note = f"Years withheld: {withheld}." * bool(withheld)
    if e.on_patents:
        note += (
            " A move is seen only in a later patent. In the last years, stayers whose next patent is "
            "still to come and movers who will yet return are both missed, which raises the rate."
        )
    return e.exhibit("flow_rate", "Inventors' job-to-job rate", "Figure 5", content, note)


def _dispersion(e: Evidence) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            label,
            *(
                cell(f"cv_{name}_{when}", 2)
                for cell in (e.ours, e.theirs)
                for when in ("early", "late")
            ),
        ]
        for name, label in (("inventors", "Inventors"), ("z", f"{e.knowledge.capitalize()}, z"))
    ]
    table = Table(
        columns=[
            "Coefficient of variation",
            *map(str, e.settings.estimates.dispersion_years),
            "1998",
            "2014",
        ],
        rows=rows,
        groups=_side_by_side(e, 2),
    )
    note = "An empty cell is a year that the data do not cover."
    blank = any(None in row for row in rows)
    return e.exhibit(
        "dispersion", f"Dispersion across {e.employer}s", "Table 8", table, note * blank
    )
