"""Regressions side by side, as journals print them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

from inventorlab.econometrics.results import (
    CONSTANT,
    Coefficient,
    Identification,
    JointTest,
    Regression,
)
from inventorlab.report.exhibits import Cell, Number, Table

STARS = {"***": 0.01, "**": 0.05, "*": 0.1}


def starred(coefficient: Coefficient | None, digits: int | None = None) -> Number | None:
    if coefficient is None:
        return None
    mark = next((stars for stars, level in STARS.items() if coefficient.p_value < level), "")
    return Number(value=coefficient.value, se=coefficient.se, mark=mark, digits=digits)


def variable_label(name: str, labels: Mapping[str, str]) -> str:
    """A label given for a variable also serves in its interactions, levels and lags."""

    def of_part(part: str) -> str:
        part = part if part in labels else part.removeprefix("c.")
        if part in labels:
            return labels[part]
        if match := re.fullmatch(r"([^=<>!~ ]+|[\w ]*\w)=([^=]+)", part):
            return f"{of_part(match[1])} = {match[2]}"
        if (match := re.fullmatch(r"([LF])(\d*)\.(.+)", part)) and match[3] in labels:
            return f"{labels[match[3]]}, {'lag' if match[1] == 'L' else 'lead'} {match[2] or 1}"
        return part

    if name in labels:
        return labels[name]
    return " × ".join(map(of_part, re.split(r"#|\^(?=[^\W\d])", name)))


def regression_table(
    regressions: Sequence[Regression | str],
    labels: Mapping[str, str] | None = None,
    *,
    columns: Sequence[str] | None = None,
    groups: Sequence[tuple[str, int]] = (),
    digits: int | None = None,
    constant: bool = False,
) -> Table:
    """One column per regression. A text in place of one, such as "suppressed", heads an empty column.

    `labels` renames variables and effects; `groups` are headers over the regressions' columns.
    """
    fits = [fit for fit in regressions if isinstance(fit, Regression)]
    rows: dict[str, Sequence[Cell]] = {}

    def label(name: str) -> str:
        return variable_label(name, labels or {})

    def named(*roles: str) -> list[str]:
        return list(dict.fromkeys(name for fit in fits for name in fit.named(*roles)))

    def put(title: str, cells: Sequence[Cell]) -> None:
        if any(cell is not None for cell in cells):
            earlier = rows.get(title, cells)
            rows[title] = [
                old if new is None else new for old, new in zip(earlier, cells, strict=True)
            ]

    def add(title: str, cell: Callable[[Regression], Cell]) -> None:
        put(title, [cell(fit) if isinstance(fit, Regression) else None for fit in regressions])

    def add_each(names: Iterable[str], title: str, cell: Callable[[Regression, str], Cell]) -> None:
        """Variables that share a label share a row."""
        for name in dict.fromkeys(names):
            cells = [
                cell(fit, name) if isinstance(fit, Regression) else None for fit in regressions
            ]
            put(title.format(label(name)), cells)

    def estimate(fit: Regression, name: str) -> Cell:
        return "omitted" if name in fit.omitted else starred(fit.coefficients.get(name), digits)

    def add_strength(title: str, cell: Callable[[Identification], Cell]) -> None:
        add(title, lambda fit: cell(fit.identification) if fit.identification else None)

    put("Not shown", [fit if isinstance(fit, str) else None for fit in regressions])
    shown = named("endogenous", "regressors")
    add_each([*shown, CONSTANT] if constant else shown, "{}", estimate)
    add_each(
        shown,
        "Marginal effect of {}",
        lambda fit, name: starred(fit.marginal_effects.get(name), digits),
    )
    for instrumented in named("endogenous"):
        for name in named("instruments"):
            cells = [_first_stage(fit, instrumented, name) for fit in regressions]
            title = f"First stage: {label(instrumented)} on {label(name)}"
            put(title, [starred(cell) for cell in cells])
    add_strength("Cragg-Donald F", lambda s: Number(value=s.cragg_donald, digits=1))
    add_strength("Kleibergen-Paap F", lambda s: _statistic(s.kleibergen_paap, 1))
    add_strength("Anderson-Rubin 95% set", anderson_rubin_set)
    add_strength("Hansen's J, p-value", lambda s: _p_value(s.hansen))
    for name in dict.fromkeys(name for fit in fits for name in fit.tests):
        tests = [
            fit.tests.get(name) if isinstance(fit, Regression) else None for fit in regressions
        ]
        put(f"Test of {name}, p-value", [_p_value(test) for test in tests])
    if named("controls"):
        add("Controls", lambda fit: _yes(bool(fit.specification.controls)))
    add_each(
        (name for fit in fits for name in fit.effects),
        "Fixed effects: {}",
        lambda fit, name: _yes(name in fit.effects),
    )
    add("Observations", lambda fit: fit.rows)
    add("R²", lambda fit: _r_squared(fit, linear=True))
    add("Pseudo-R²", lambda fit: _r_squared(fit, linear=False))
    return Table(
        columns=["", *(columns or [f"({i + 1})" for i in range(len(regressions))])],
        rows=[[title, *cells] for title, cells in rows.items()],
        groups=[("", 1), *groups] if groups else [],
    )


def regression_note(
    regressions: Sequence[Regression | str], labels: Mapping[str, str] | None = None
) -> str:
    """What the parentheses and stars of `regression_table` mean."""
    fits = [fit for fit in regressions if isinstance(fit, Regression)]
    kinds = dict.fromkeys(errors_kind(fit, labels or {}) for fit in fits)
    if not kinds:
        return ""
    note = f"Standard errors in parentheses, {' or '.join(kinds)}. "
    note += ", ".join(f"{stars} p < {level}" for stars, level in STARS.items()) + "."
    return " ".join([note, *caveats(fits)])


def errors_kind(fit: Regression, labels: Mapping[str, str]) -> str:
    clusters = " and ".join(variable_label(name, labels) for name in fit.clusters)
    return f"clustered by {clusters}" if clusters else "robust to heteroskedasticity"


def caveats(fits: Sequence[Regression]) -> list[str]:
    said = []
    if any(fit.covariance_repaired for fit in fits):
        said.append("Negative eigenvalues of a two-way covariance were set to zero.")
    weak = any(fit.identification and fit.identification.kleibergen_paap is None for fit in fits)
    if weak or any(fit.covariance_singular for fit in fits):
        said.append(
            "A covariance is singular, as with fewer clusters than coefficients: treat the errors "
            "with care, and expect no test that needs its inverse."
        )
    return said


def _statistic(value: float | None, digits: int) -> Cell:
    return "singular" if value is None else Number(value=value, digits=digits)


def _p_value(test: JointTest | None) -> Cell:
    return _statistic(test.p_value, 3) if test else None


def _yes(present: bool) -> str:
    return "yes" if present else "no"


def _first_stage(fit: Regression | str, endogenous: str, instrument: str) -> Coefficient | None:
    if isinstance(fit, str) or not fit.identification:
        return None
    stage = fit.identification.first_stages.get(endogenous)
    return stage.coefficients.get(instrument) if stage else None


def _r_squared(fit: Regression, linear: bool) -> Number | None:
    meaningful = (fit.specification.model == "linear") == linear and not fit.identification
    return Number(value=fit.r_squared, digits=3) if meaningful else None


def anderson_rubin_set(strength: Identification) -> str | None:
    if strength.anderson_rubin is None:
        return "singular" if len(strength.first_stages) == 1 else None
    pieces = [
        ("(−∞" if low is None else f"[{low:.3g}")
        + ", "
        + ("∞)" if high is None else f"{high:.3g}]")
        for low, high in strength.anderson_rubin
    ]
    return " or ".join(pieces).replace("-", "−") or "empty"
