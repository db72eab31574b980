"""Tables 3, 4, 5 and B.5."""

from collections.abc import Sequence

from inventorlab.core.wording import formatted
from inventorlab.econometrics.results import Coefficient, Regression
from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.report.exhibits import Cell, Exhibit, NotComputed, Number, Table
from inventorlab.report.pages import Section
from inventorlab.sources.iab.inventor_flows import FlowProcess
from inventorlab.studies.diffusion.data.disclosure import coarse
from inventorlab.studies.diffusion.data.regressions import GROWTH_COLUMNS
from inventorlab.studies.diffusion.exhibits.evidence import WITHHELD, Evidence
from inventorlab.studies.diffusion.exhibits.flows import NEEDS_INVENTORS
from inventorlab.studies.diffusion.exhibits.labels import REGRESSORS
from inventorlab.studies.diffusion.exhibits.robustness import WEAK, robustness_blocks
from inventorlab.studies.diffusion.steps.results import Regressions, Robustness

MEASURES = ["Size", "Mean wage"]
SAMPLES = [("All moves", 2), ("With a wage rise", 2)]
CONTROLS = "Controls: age, its square, sex and three levels of education."


def results_by_name(regressions: Regressions) -> dict[str, float | None]:
    """Under the names of `published.yaml`."""
    values: dict[str, float | None] = {}
    for table, columns in regressions.tables.items():
        for column, fit in enumerate(columns, 1):
            if isinstance(fit, str):
                continue
            spec = fit.specification
            slopes = (fit.coefficients[name].value for name in [*spec.endogenous, *spec.regressors])
            found: dict[str, float | None] = dict(
                zip(("slope", "down", "both"), slopes, strict=False)
            )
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
        "Among all workers who move from job to job, are those in inventors' occupations more "
        "likely to join a smaller or lower-paying establishment, and what happens to their wage?"
    )
    if "probit" not in regressions.tables:
        text += " Only SIAB has wages and workers who do not patent, and this run is without it."
    if (first := _first(regressions, "probit")) is not None:
        [effect] = (first.marginal_effects[name] for name in first.specification.regressors)
        text += (
            " Being an inventor changes the probability of moving to a smaller one by "
            f"{100 * effect.value:+.1f} points "
            f"(95% interval {100 * effect.low:.1f} to {100 * effect.high:.1f})."
        )
    if e.origin == "synthetic" and first:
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
        rules=["diffusion_move_regressions"] * ("probit" in regressions.tables),
    )


def growth_section(e: Evidence, regressions: Regressions, checks: Robustness | None) -> Section:
    title = "Do hires bring knowledge?"
    if not (e.sample and checks):
        missing = NotComputed(reason=NEEDS_INVENTORS)
        table = e.exhibit("ols", "Knowledge growth", "Tables 4 and 5", missing)
        return Section(title=title, blocks=[table])
    region = "US state or foreign country" if e.on_patents else "state"
    text = (
        f"H-Share is the percentage of the inventors hired in a year who came from {e.employer}s with a "
        "higher z. The regressions ask whether z grows faster afterwards. Since firms choose whom to "
        f"hire, the paper also uses an instrument: last year's rank of z within the {region}, scaled "
        "so that the worst is 1."
    )
    if ols := _first(regressions, "ols"):
        text += f" By least squares, a point of H-Share adds {_interval(ols)} to log z over three years."
    if (iv := _first(regressions, "iv")) and iv.identification:
        strength = iv.identification.kleibergen_paap or 0
        if strength < WEAK:
            text += " The instrument is too weak in these data to give an estimate worth quoting."
        else:
            text += f" With the instrument it adds {_interval(iv)}; the first-stage F is {strength:.0f}."
    if e.origin == "synthetic" and not e.on_patents:
        text += (
            f" The planted effect is {FlowProcess.diffusion} for three years, so two thirds and one third of "
            "it remain at four and five. Establishments that expect a slump hire upwards, which biases "
            "least squares down."
        )
    caution = (
        "On real data the instrument deserves doubt: it is built from last year's z, which shares two of "
        "its three years with this year's, and the paper's instrumented estimate is about 40 times its "
        "least-squares one. The authors' version of September 2025 drops both tables."
    )
    columns = [f"{horizon} years" for _, horizon in GROWTH_COLUMNS][
        : len(regressions.tables["ols"])
    ]
    groups = [("3-year citations", 3), ("4-year", 1), ("5-year", 1)] if e.sample.cited else []
    traits = [label for name, label in e.measures.items() if name != "citations"]
    controls = f"Controls: the logs of {', '.join([*traits, 'inventors'])} and z"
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
        title=title,
        blocks=[text, *blocks, caution, *robustness_blocks(e, checks)],
        rules=["diffusion_growth_regressions", "diffusion_robustness"],
    )


def _first(regressions: Regressions, table: str) -> Regression | None:
    fit = regressions.tables.get(table, [None])[0]
    return fit if isinstance(fit, Regression) else None


def _interval(fit: Regression) -> str:
    slope: Coefficient = next(iter(fit.coefficients.values()))
    value, low, high = (formatted(x, ".4f") for x in (slope.value, slope.low, slope.high))
    return f"{value} (95% interval {low} to {high})"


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
        return e.exhibit(name, title, reference, NotComputed(reason="needs SIAB"))
    fits = [WITHHELD if fit == "suppressed" else fit for fit in regressions.tables[name]]
    on_growth = name in ("ols", "iv")
    labels = REGRESSORS | ({"establishment": e.employer} if on_growth else {})
    table = regression_table(
        fits, labels, columns=columns, groups=groups, digits=4 if on_growth else 3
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
        [
            "The paper's, for Germany",
            *(Number(value=p.value, se=p.se, digits=digits) for p in printed),
        ]
    )
    if on_growth and e.settings.knowledge.zero_citations == "drop":
        note += " A z of zero at either date counts as missing."
    content = Table(columns=table.columns, rows=[*table.rows, *rows], groups=table.groups)
    return e.exhibit(
        name, title, reference, content, f"{regression_note(fits, labels)} {note}", name != "ols"
    )
