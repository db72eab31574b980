"""A table of surname regressions as an exhibit."""

from collections.abc import Mapping

from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.report.exhibits import Basis, Cell, Exhibit, NotComputed, Number, Table
from inventorlab.studies.tournament.exhibits.labels import VARIABLES
from inventorlab.studies.tournament.steps.results import RegressionTable


def regression_exhibit(
    table: RegressionTable,
    name: str,
    basis: Basis,
    reference: str = "",
    title: str = "",
    labels: Mapping[str, str] | None = None,
) -> Exhibit:
    fits = [column.regression or "no data" for column in table.columns]
    lacking = "; ".join(dict.fromkeys(c.needs for c in table.columns if c.needs))
    content: Table | NotComputed = NotComputed(reason=f"needs {lacking}")
    note = ""
    if any(column.regression for column in table.columns):
        headers = [column.label for column in table.columns]
        content = regression_table(fits, VARIABLES | dict(labels or {}), columns=headers, digits=3)
        factors = [max(c.variance_inflation.values(), default=None) for c in table.columns]
        inflation: list[Cell] = [Number(value=f, digits=2) if f else None for f in factors]
        rows = content.rows + [["Largest variance inflation factor", *inflation]] * any(factors)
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


def with_published(exhibit: Exhibit, stated: dict[str, float]) -> Exhibit:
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
