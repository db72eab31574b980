"""The sample in words, Table 1 and the paper's regressions."""

from inventorlab.core.wording import formatted
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.data.panel import Linkage
from inventorlab.studies.tournament.exhibits.labels import VARIABLES
from inventorlab.studies.tournament.exhibits.regressions import regression_exhibit, with_published
from inventorlab.studies.tournament.steps.leading import shortfall
from inventorlab.studies.tournament.steps.results import Estimates

_QUALITY = {
    "weights": "A patent's quality is its citations times the truncation weight of Hall, Jaffe and "
    "Trajtenberg (2001).",
    "unweighted": "These NBER patents come without truncation weights, so a patent's quality is its "
    "citations relative to patents of its grant year.",
    "year and class": "PatentsView stands in for the paper's files. A patent's quality is its "
    "citations relative to patents of its grant year and class.",
    "year": "PatentsView stands in for the paper's files. A patent's quality is its citations "
    "relative to patents of its grant year; correcting by class too needs its table of patent classes.",
    "none": "PatentsView stands in for the paper's files. Patents' quality needs "
    "its table of citations, so the moment file takes the two quality coefficients from the paper.",
}


def describe_sample(
    estimates: Estimates, linkage: Linkage, card: Scorecard, origin: Basis, leads: bool
) -> str:
    rows = {name: counts.rows for name, counts in linkage.audit.tables.items()}
    stated, (first, last) = (
        card.published("Table 1")["entry representation surnames"],
        linkage.years,
    )
    made_up = "made-up " * (origin == "synthetic")
    text = (
        f"The sample links {rows['people of 1930']:,} {made_up}workers in the US census of 1930 to "
        f"{rows['inventors']:,} {made_up}inventors who were granted a US patent from {first} to {last} and "
        f"always lived in the United States. They share {rows['surnames']:,} surnames; the paper has "
        f"{stated:,.0f}. {_QUALITY[linkage.quality]}"
    )
    if origin == "synthetic":
        return text + (
            " Only the surnames are real. Income's effect on entry and education's on quality are "
            "planted, so finding them tests the code and says nothing about the world, and the "
            "results above do not use them."
        )
    if short := shortfall(estimates.sizes):
        text += f" {short}"
    return text if leads else f"{text} The results above do not rest on this sample."


def _summary(estimates: Estimates, card: Scorecard, origin: Basis) -> Exhibit:
    stated = card.published("Table 1")
    rows: list[list[Cell]] = []
    for margin, title in (("entry", "Becoming an inventor"), ("quality", "Productivity")):
        rows += [[title]] if estimates.summaries[margin] else []
        for name, s in estimates.summaries[margin].items():
            numbers = (
                s.mean,
                s.sd,
                *(stated[f"{margin} {name} {part}"] for part in ("mean", "sd")),
            )
            rows.append(
                [VARIABLES[name], s.surnames, *(Number(value=x, digits=3) for x in numbers)]
            )
    return Exhibit(
        name="summary_statistics",
        title="Summary statistics",
        reference="Table 1",
        basis=[origin, "published"],
        content=Table(
            groups=[("", 1), ("Computed", 3), ("Published", 2)],
            columns=["Variable", "Surnames", *["Mean", "S.d."] * 2],
            rows=rows,
        ),
        note="Weighted by population. Logs are of one plus the surname's mean.",
        appendix=True,
    )


def _regressions(estimates: Estimates, card: Scorecard, origin: Basis, main: bool) -> list[Exhibit]:
    return [
        with_published(
            regression_exhibit(table, name.lower().replace(" ", "_"), origin, name),
            card.published(name),
        )
        for name, table in estimates.tables.items()
        if (name in ("Table 2", "Table 3")) == main
    ]


def largest_inflation(estimates: Estimates) -> float | None:
    """Of income and education, over all regressions that have both."""
    factors = (
        factor
        for table in estimates.tables.values()
        for column in table.columns
        for factor in list(column.variance_inflation.values())[:2]
    )
    return max(factors, default=None)


def _finding(estimates: Estimates, table: str, margin: str) -> str:
    columns = estimates.tables[table].columns
    if not (fit := columns[-1].regression or columns[0].regression):
        return f"{margin} cannot be estimated: it needs {columns[0].needs}."
    effects = (
        f"{name.removeprefix('log_')} gets {formatted(c.value, '.3f')} (standard error {c.se:.3f})"
        for name, c in fit.coefficients.items()
    )
    return f"{margin}: {' and '.join(effects)}."


def margins_section(
    estimates: Estimates, linkage: Linkage, card: Scorecard, origin: Basis, leads: bool
) -> Section:
    return Section(
        rules=["tournament_panel", "tournament_estimates"],
        title="Who becomes an inventor, and who is good at it",
        blocks=[
            describe_sample(estimates, linkage, card, origin, leads),
            "Entry is a surname's inventors per head, relative to the average. Quality is the log "
            "of its inventors' mean citation-weighted patents. Both are regressed on the income "
            "and education scores of its workers in 1930. All variables are standardised, and "
            "surnames are weighted by their population unless a column says otherwise. The paper "
            "finds that income alone predicts entry and education alone predicts quality. Here:",
            [_finding(estimates, "Table 2", "Entry"), _finding(estimates, "Table 3", "Quality")],
            *_regressions(estimates, card, origin, main=True),
            _summary(estimates, card, origin),
        ],
    )


def appendix_section(estimates: Estimates, card: Scorecard, origin: Basis) -> Section:
    lead = "The paper goes on to vary the measures, the sample, the weights and the effects."
    if factor := largest_inflation(estimates):
        lead += (
            f" No variance inflation factor of income or education exceeds {factor + 0.005:.2f}."
        )
    return Section(
        rules=["tournament_estimates"],
        title="Further regressions",
        blocks=[lead, *_regressions(estimates, card, origin, main=False)],
        appendix=True,
    )
