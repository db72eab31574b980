"""Tables 3, 4, 5 and B.5."""

from collections.abc import Sequence

from inventorlab.econometrics.results import Coefficient, Regression
from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.report.exhibits import Cell, Exhibit, NotComputed, Number, Table
from inventorlab.report.pages import Section
from inventorlab.sources.iab.inventor_flows import FlowProcess
from inventorlab.studies.diffusion.data.disclosure import coarse
from inventorlab.studies.diffusion.data.regressions import GROWTH_COLUMNS
from inventorlab.studies.diffusion.exhibits.evidence import WITHHELD, Evidence
from inventorlab.studies.diffusion.exhibits.labels import REGRESSORS
from inventorlab.studies.diffusion.steps.results import Regressions

MEASURES = ["Size", "Mean wage"]
SAMPLES = [("All moves", 2), ("With a wage rise", 2)]
CONTROLS = "Controls: age, its square, sex and three levels of education."


def results_by_name(regressions: Regressions) -> dict[str, float]:
    """Under the names of `published.yaml`."""
    values: dict[str, float] = {}
    for table, columns in regressions.tables.items():
        for column, fit in enumerate(columns, 1):
            if isinstance(fit, str):
                continue
            spec = fit.specification
            slopes = (fit.coefficients[name].value for name in [*spec.endogenous, *spec.regressors])
            found = dict(zip(("slope", "down", "both"), slopes, strict=False))
            found |= {"rows": fit.rows, "fit": fit.adjusted_r_squared}
            if fit.identification:
                [stage] = fit.identification.first_stages.values()
                found |= {
                    "first_stage": stage.coefficients[spec.instruments[0]].value,
                    "f": stage.f,
                }
            values |= {f"{table}_{name}_{column}": value for name, value in found.items()}
    return values


def moves_section(e: Evidence, regressions: Regressions) -> Section:
    text = (
        "Among job-to-job movers in SIAB, are those in inventors' occupations more likely to join a "
        "smaller or lower-paying establishment, and what happens to their wage?"
    )
    if (first := _first(regressions, "probit")) is not None:
        [effect] = (first.marginal_effects[name] for name in first.specification.regressors)
        text += (
            " Being an inventor changes the probability of moving to a smaller one by "
            f"{100 * effect.value:+.1f} points "
            f"(95% interval {100 * effect.low:.1f} to {100 * effect.high:.1f})."
        )
    if e.origin == "synthetic":
        text += (
            " These data have the paper's coefficients of Table 3 for size and all moves planted."
        )
    probit_note = (
        f"{CONTROLS} The paper does not say whether it prints coefficients or marginal effects."
    )
    blocks = [
        _exhibit(
            e,
            regressions,
            "probit",
            "Moving down: probit",
            "Table 3",
            MEASURES * 2,
            SAMPLES,
            probit_note,
        ),
        _exhibit(
            e, regressions, "wages", "Wage growth on moving", "Table 3", MEASURES, [], CONTROLS
        ),
        _exhibit(
            e,
            regressions,
            "linear",
            "Moving down: linear model",
            "Table B.5",
            MEASURES * 2,
            SAMPLES,
            CONTROLS,
        ),
    ]
    return Section(
        title="Inventors and other workers",
        blocks=[text, *blocks],
        rules=["diffusion_move_regressions"],
    )


def growth_section(e: Evidence, regressions: Regressions) -> Section:
    text = (
        "Does an establishment's knowledge grow faster after it hires from better-cited ones? The outcome "
        "is the change in log z over the years shown. The instrument is last year's rank of z within the "
        "state, scaled so that the worst is 1."
    )
    ols, iv = _first(regressions, "ols"), _first(regressions, "iv")
    if ols and iv and iv.identification:
        text += (
            f" Over three years, a point of H-Share adds {_interval(ols)} to log z by least squares, and "
            f"{_interval(iv)} with the instrument, whose two-way clustered F is "
            f"{iv.identification.kleibergen_paap:.0f}."
        )
    if e.origin == "synthetic":
        text += (
            f" The planted effect is {FlowProcess.diffusion} for three years, so two thirds and one third of "
            "it remain at four and five. Establishments that expect a slump hire upwards, which biases "
            "least squares down."
        )
    caution = (
        "On real data the instrument deserves doubt: it is built from last year's z, which shares two of "
        "its three years with this year's. The paper's IV estimate is about 40 times its least-squares one."
    )
    columns = [f"{horizon} years" for _, horizon in GROWTH_COLUMNS]
    groups = [("3-year citations", 3), ("4-year", 1), ("5-year", 1)]
    controls = "Controls: the logs of size, inventors, mean wage and z"
    controls += ", and no hires" * e.settings.no_inflow_dummy
    iv_note = (
        f"{controls}, and last year's log z. Cragg-Donald assumes independent errors; judge by the "
        "Kleibergen-Paap F, which is clustered both ways. The Anderson-Rubin set holds however weak the "
        "instrument is."
    )
    blocks = [
        _exhibit(
            e,
            regressions,
            "ols",
            "Knowledge growth: least squares",
            "Table 4",
            columns,
            groups,
            f"{controls}.",
        ),
        _exhibit(
            e,
            regressions,
            "iv",
            "Knowledge growth: instrumented",
            "Table 5",
            columns,
            groups,
            iv_note,
        ),
    ]
    return Section(
        title="Knowledge diffusion",
        blocks=[text, *blocks, caution],
        rules=["diffusion_growth_regressions"],
    )


def _first(regressions: Regressions, table: str) -> Regression | None:
    fit = regressions.tables.get(table, [None])[0]
    return fit if isinstance(fit, Regression) else None


def _interval(fit: Regression) -> str:
    slope: Coefficient = next(iter(fit.coefficients.values()))
    return f"{slope.value:.4f} (95% interval {slope.low:.4f} to {slope.high:.4f})"


def _exhibit(
    e: Evidence,
    regressions: Regressions,
    name: str,
    title: str,
    reference: str,
    columns: list[str],
    groups: Sequence[tuple[str, int]],
    note: str,
) -> Exhibit:
    if name not in regressions.tables:
        missing = NotComputed(reason="needs siab")
        return Exhibit(
            name=name, title=title, reference=reference, basis=[e.origin], content=missing
        )
    fits = [WITHHELD if isinstance(fit, str) else fit for fit in regressions.tables[name]]
    table = regression_table(
        fits, REGRESSORS, columns=columns, groups=groups, digits=4 if name in ("ols", "iv") else 3
    )

    def lost(fit: Regression, singletons: bool) -> int:
        counts = (
            n
            for reason, n in fit.dropped.items()
            if reason != "outside the sample" and (reason == "singleton") == singletons
        )
        return coarse(sum(counts), e.settings.disclosure)

    rows: list[list[Cell]] = [
        [label, *(None if isinstance(fit, str) else lost(fit, singletons) for fit in fits)]
        for label, singletons in (
            ("Dropped: a variable is missing", False),
            ("Dropped: singletons", True),
        )
    ]
    entries = e.card.entries(reference)
    printed = (entries[f"{name}_slope_{column}"] for column in range(1, len(fits) + 1))
    digits = 4 if name == "ols" else 3
    rows.append(
        ["Published, first row", *(Number(value=p.value, se=p.se, digits=digits) for p in printed)]
    )
    if name in ("ols", "iv") and e.settings.knowledge.zero_citations == "drop":
        note += " A z of zero at either date counts as missing."
    content = Table(columns=table.columns, rows=[*table.rows, *rows], groups=table.groups)
    return e.exhibit(name, title, reference, content, f"{regression_note(fits)} {note}")
