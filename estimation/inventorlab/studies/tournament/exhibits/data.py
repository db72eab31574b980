"""The empirical sections: linking, Table 1, the regressions, and users' own lists."""

from collections.abc import Mapping

from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.report.exhibits import Basis, Cell, Exhibit, NotComputed, Number, Table, percent
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.data.own_lists import ListResult
from inventorlab.studies.tournament.data.panel import Linkage
from inventorlab.studies.tournament.exhibits.labels import MOMENTS, VARIABLES
from inventorlab.studies.tournament.steps.results import Estimates, RegressionTable
from inventorlab.surnames.link import MatchReport

_QUALITY = {
    "weights": "A patent's quality is its citations times the truncation weight of Hall, Jaffe and "
    "Trajtenberg (2001).",
    "year and class": "PatentsView stands in for the paper's files. A patent's quality is its "
    "citations relative to patents of its grant year and class.",
    "year": "PatentsView stands in for the paper's files. A patent's quality is its citations "
    "relative to patents of its grant year; correcting by class too needs `g_cpc_current`.",
    "none": "PatentsView stands in for the paper's files. Patents' quality needs "
    "`g_us_patent_citation`, so the calibration takes the two quality coefficients from the paper.",
}


def describe_sample(linkage: Linkage, card: Scorecard, origin: Basis) -> str:
    rows = {name: counts.rows for name, counts in linkage.audit.tables.items()}
    stated = card.published("Table 1")["entry representation surnames"]
    text = (
        f"The sample has {rows['surnames']:,} surnames (the paper's has {stated:,.0f}). They link "
        f"{rows['people of 1930']:,} workers of 1930 to {rows['inventors']:,} inventors who always "
        f"lived in the United States. {_QUALITY[linkage.quality]}"
    )
    if origin == "synthetic":
        text += (
            " The surnames are real, but the people are synthetic, and below the scale `paper` "
            "only some surnames have any. Income's effect on entry and education's on quality "
            "are planted, so finding them tests the code and says nothing about the world."
        )
    return text


def match_exhibits(
    reports: Mapping[str, MatchReport], name: str, whose: str, basis: Basis
) -> list[Exhibit]:
    steps = next(iter(reports.values())).matched
    rates: list[list[Cell]] = [["People", *(report.people for report in reports.values())]]
    rates.append(["Matched, after each step"])
    for step in steps:
        rates.append([step, *(percent(report.rates[step]) for report in reports.values())])
    illegible = (percent(report.illegible / max(report.people, 1)) for report in reports.values())
    rates += [["Cannot be matched"], ["missing or illegible", *illegible]]
    missed: list[list[Cell]] = [
        [label, ", ".join(f"{key} ({n:,})" for key, n in report.unmatched.items()) or "none"]
        for label, report in reports.items()
    ]
    return [
        Exhibit(
            name=f"{name}_rates",
            title=f"Match rates of {whose}",
            basis=[basis],
            content=Table(columns=["", *reports], rows=rates),
            note="Steps are cumulative. The Census list leaves out surnames that fewer than 100 "
            "people bear, so some people can never match.",
        ),
        Exhibit(
            name=f"{name}_unmatched",
            title=f"The commonest unmatched surnames of {whose}",
            basis=[basis],
            content=Table(columns=["File", "Surname (people)"], rows=missed),
        ),
    ]


def linking_section(linkage: Linkage, real: MatchReport | None, origin: Basis) -> Section:
    blocks: list[str | list[str] | Exhibit] = [
        "Every file's surnames are brought into the Census Bureau's spelling: A to Z only, and "
        "15 letters at most. An entry that a transcriber could not read is never guessed at.",
        *match_exhibits(linkage.matches, "match", "the sample", origin),
    ]
    if real:
        blocks += [
            f"Of the {real.people:,} US inventors in your PatentsView tables, "
            f"{real.rates['upper case']:.1%} match the Census list when only case is ignored, and "
            f"{real.rate:.1%} after normalising.",
            *match_exhibits({"PatentsView": real}, "patentsview", "real inventors", "real"),
        ]
    return Section(rules=["tournament_panel"], title="Linking by surname", blocks=blocks)


def _summary(estimates: Estimates, card: Scorecard, origin: Basis) -> Exhibit:
    stated = card.published("Table 1")
    rows: list[list[Cell]] = []
    for margin, title in (("entry", "Becoming an inventor"), ("quality", "Productivity")):
        rows.append([title])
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
    )


def regression_exhibit(
    table: RegressionTable, name: str, basis: Basis, reference: str = "", title: str = ""
) -> Exhibit:
    fits = [column.regression or "no data" for column in table.columns]
    lacking = "; ".join(dict.fromkeys(c.needs for c in table.columns if c.needs))
    content: Table | NotComputed = NotComputed(reason=f"needs {lacking}")
    note = ""
    if any(column.regression for column in table.columns):
        labels = [column.label for column in table.columns]
        content = regression_table(fits, VARIABLES, columns=labels, digits=3)
        factors = [max(c.variance_inflation.values(), default=None) for c in table.columns]
        inflation: list[Cell] = [Number(value=f, digits=2) if f else None for f in factors]
        rows = [*content.rows, ["Largest variance inflation factor", *inflation]]
        content = content.model_copy(update={"rows": rows})
        note = regression_note(fits) + (f" Empty columns need {lacking}." if lacking else "")
    return Exhibit(
        name=name,
        title=title or table.title,
        reference=reference,
        basis=[basis],
        content=content,
        note=note,
    )


def _with_published(exhibit: Exhibit, stated: dict[str, float]) -> Exhibit:
    """Add the paper's coefficients, which `stated` keys as "<column number> <variable>"."""
    table = exhibit.content
    if not isinstance(table, Table):
        return exhibit
    rows: list[list[Cell]] = [["Published"]]
    statistics = {"rows": 0, "r_squared": 2}  # the digits that the paper prints
    variables = dict.fromkeys(key.split()[1] for key in stated)
    for variable in sorted(variables, key=statistics.__contains__):
        if variable in VARIABLES:
            values = (stated.get(f"{i} {variable}") for i in range(1, len(table.columns)))
            digits = statistics.get(variable, 3)
            cells = (None if v is None else Number(value=v, digits=digits) for v in values)
            rows.append([VARIABLES[variable], *cells])
    content = table.model_copy(update={"rows": table.rows + rows})
    return exhibit.model_copy(update={"content": content, "basis": [*exhibit.basis, "published"]})


def _regressions(
    estimates: Estimates, card: Scorecard, origin: Basis, appendix: bool
) -> list[Exhibit]:
    return [
        _with_published(
            regression_exhibit(table, name.lower().replace(" ", "_"), origin, name),
            card.published(name),
        )
        for name, table in estimates.tables.items()
        if name.startswith("Table A") == appendix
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


def margins_section(estimates: Estimates, card: Scorecard, origin: Basis) -> Section:
    errors = estimates.covariance.errors
    findings = [
        f"{MOMENTS[name]} {value:.3f} (standard error {errors[name]:.3f})."
        for name, value in estimates.headline.items()
    ]
    return Section(
        rules=["tournament_estimates"],
        title="Who becomes an inventor, and who is good at it",
        blocks=[
            "Entry is a surname's inventors per head, relative to the average. Quality is the log "
            "of its inventors' mean citation-weighted patents. Both are regressed on the income "
            "and education scores of its workers in 1930. All variables are standardised, and "
            "surnames are weighted by their population unless a column says otherwise. The paper "
            "finds that income alone predicts entry and education alone predicts quality. Here:",
            findings,
            _summary(estimates, card, origin),
            *_regressions(estimates, card, origin, appendix=False),
        ],
    )


def appendix_section(estimates: Estimates, card: Scorecard, origin: Basis) -> Section:
    lead = "The paper's appendix varies the measures, the sample, the weights and the effects."
    if factor := largest_inflation(estimates):
        lead += (
            f" No variance inflation factor of income or education exceeds {factor + 0.005:.2f}."
        )
    return Section(
        rules=["tournament_estimates"],
        title="Further regressions",
        blocks=[lead, *_regressions(estimates, card, origin, appendix=True)],
    )


def own_list_section(name: str, result: ListResult, origin: Basis) -> Section:
    lost = ", ".join(f"{n:,} ({reason})" for reason, n in result.rows.dropped.items()) or "none"
    text = (
        f"Of the list's {result.match.people:,} people, {result.match.rate:.1%} bear a surname of "
        f"the sample. They take the inventors' place in the two regressions. Rows dropped: {lost}."
    )
    if origin == "synthetic":
        text += " Warning: the 1930 census is synthetic, so these coefficients mean nothing."
    titles = {"entry": f"Being among the {name}", "quality": f"Log of 1 + mean {result.outcome}"}
    return Section(
        rules=["tournament_lists"],
        title=f"Your list: {name}",
        blocks=[
            text,
            *match_exhibits({name: result.match}, f"list_{name}", f"the list {name}", origin),
            *(
                regression_exhibit(table, f"list_{name}_{margin}", origin, title=titles[margin])
                for margin, table in result.margins.items()
            ),
        ],
    )
