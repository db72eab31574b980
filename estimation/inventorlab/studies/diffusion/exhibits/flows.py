"""Where inventors work and move: Tables 1, 8, B.3 and B.4, Figure 5 and the frontier's rates."""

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
from inventorlab.report.pages import Section
from inventorlab.studies.diffusion.data.names import (
    BIN_LABELS,
    BINS,
    flow_cell,
    flow_total,
    rank_names,
)
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.labels import LABELS, MEASURE_LABELS

SIDE_BY_SIDE = [("", 1), ("Computed", 5), ("Published", 5)]


def flows_section(e: Evidence) -> Section:
    text = (
        "Each year, establishments with inventors are ranked by citations, size and mean wage. A move is "
        "placed by the ranks of both its ends in the year before."
    )
    published = e.card.published("Section 3.2")
    for measure, label in MEASURE_LABELS.items():
        name = flow_total("flows", measure, "down")
        if (share := e.statistics.values.get(name)) is not None:
            text += f" By {label}, {share:.1%} of moves go to a lower bin (the paper: {published[name]:.1%})."
    return Section(
        title="Where inventors work and move",
        blocks=[
            text,
            _matrices(e, "flows", "Inventors' job-to-job moves", "Table 1"),
            _matrices(e, "raises", "Moves with a rise in the real wage", "Table B.4"),
            _distribution(e),
            _flow_rate(e),
            _dispersion(e),
        ],
        rules=["diffusion_statistics"],
    )


def frontier_section(e: Evidence, moments: MomentFile) -> Section:
    names = ("high_to_low", "low_to_high", "lambda_h", "lambda_l")
    printed = e.card.published("Table 6")
    rows: list[list[Cell]] = [
        [LABELS[name], Number(value=found.value, se=found.se), printed.get(name)]
        for name in names
        if (found := moments.moments.get(name))
    ]
    text = (
        f"The frontier is the best-cited {e.settings.estimates.frontier_share:.0%} of establishments, by "
        "five-year citations. One whose citations grew is in the high state. The monthly rates are those "
        "of the two-state process that gives the same yearly probabilities; there is none if the states "
        "do not persist."
    )
    exhibit = Exhibit(
        name="frontier_rates",
        title="Transitions between high and low growth at the frontier",
        reference="Table 6, panel B",
        basis=[e.origin, "published"],
        content=Table(columns=["", "Computed", "Published"], rows=rows)
        if rows
        else NotComputed(reason="needs more establishments at the frontier"),
        note=" ".join(
            [
                "Standard errors from resampling establishments, with ranks held fixed.",
                *moments.notes,
            ]
        ),
    )
    return Section(title="The frontier", blocks=[text, exhibit], rules=["diffusion_moments"])


def _matrices(e: Evidence, sample: str, title: str, reference: str) -> Exhibit:
    rows: list[list[Cell]] = []
    for measure, label in MEASURE_LABELS.items():
        rows.append([f"Ranked by {label}"])
        for origin, percentiles in zip(BINS, BIN_LABELS, strict=True):
            names = [flow_cell(sample, measure, origin, destination) for destination in BINS]
            rows.append([percentiles, *_shares(e, names)])
    table = Table(columns=["Origin", *BIN_LABELS, *BIN_LABELS], rows=rows, groups=SIDE_BY_SIDE)
    note = (
        "Shares of all moves in a panel. Rows are the origin's percentiles and columns the destination's, "
        "so moves down lie below the diagonal. Tied establishments take their middle rank. A move whose "
        "ends cannot both be ranked is left out."
    )
    return e.exhibit(f"{sample}_by_rank", title, reference, table, note)


def _distribution(e: Evidence) -> Exhibit:
    rows: list[list[Cell]] = [
        [label.capitalize(), *_shares(e, rank_names(f"inventors_{measure}"))]
        for measure, label in MEASURE_LABELS.items()
    ]
    table = Table(columns=["Ranked by", *BIN_LABELS, *BIN_LABELS], rows=rows, groups=SIDE_BY_SIDE)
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
    return Exhibit(
        name="flow_rate",
        title="Inventors' job-to-job rate",
        reference="Figure 5",
        basis=[e.origin],
        content=Figure(
            panels=[Panel(x_label="Year", y_label="Movers, % of inventors", series=[series])],
            columns=1,
        )
        if rates
        else NotComputed(reason="needs more moves in a year"),
        note=f"Years withheld: {withheld}." if withheld else "",
    )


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
        for name, label in (("inventors", "Inventors"), ("z", "Citations, z"))
    ]
    table = Table(
        columns=[
            "Coefficient of variation",
            *map(str, e.settings.estimates.dispersion_years),
            "1998",
            "2014",
        ],
        rows=rows,
        groups=[("", 1), ("Computed", 2), ("Published", 2)],
    )
    note = "An empty cell is a year that the patents or spells do not cover."
    blank = any(None in row for row in rows)
    return e.exhibit(
        "dispersion", "Dispersion across establishments", "Table 8", table, note * blank
    )
