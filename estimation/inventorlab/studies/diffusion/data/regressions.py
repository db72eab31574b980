"""The specifications of Tables 3, 4, 5 and B.5."""

from collections.abc import Mapping, Sequence
from typing import Literal

import polars as pl

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Specification
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Regressions

CLUSTERS = ["establishment", "year"]
EFFECTS = ["establishment", "year", "year^industry"]
WORKER_CONTROLS = ["age", "age * age", "female", "education = 2", "education = 3"]
INVENTOR = "inventor_occupation"
DIRECTIONS = ("down_size", "down_wage")
GROWTH_COLUMNS = ((3, 3), (3, 4), (3, 5), (4, 3), (5, 3))
"""The citation window and the horizon of each column of Tables 4 and 5."""


def worker_specifications() -> dict[str, list[Specification]]:
    def moving_down(model: Literal["linear", "probit"], effects: list[str]) -> list[Specification]:
        return [
            Specification(
                outcome=down,
                regressors=[INVENTOR],
                controls=WORKER_CONTROLS,
                effects=effects,
                clusters=CLUSTERS,
                sample=sample,
                model=model,
            )
            for sample in (None, "wage_growth > 0")
            for down in DIRECTIONS
        ]

    wages = [
        Specification(
            outcome="wage_growth",
            regressors=[INVENTOR, down, f"{down} AND {INVENTOR}"],
            controls=WORKER_CONTROLS,
            effects=EFFECTS,
            clusters=CLUSTERS,
        )
        for down in DIRECTIONS
    ]
    return {
        "probit": moving_down("probit", []),
        "wages": wages,
        "linear": moving_down("linear", ["establishment", "year"]),
    }


def growth_specifications(no_inflow_dummy: bool = False) -> dict[str, list[Specification]]:
    tables: dict[str, list[Specification]] = {"ols": [], "iv": []}
    for window, horizon in GROWTH_COLUMNS:
        outcome, h_share = f"growth_{window}_over_{horizon}", [f"h_share_{window}"]
        controls = ["ln(size)", "ln(inventors)", "ln(mean_wage)", f"log_z_{window}"]
        controls += ["inflows = 0"] * no_inflow_dummy
        tables["ols"].append(
            Specification(
                outcome=outcome,
                regressors=h_share,
                controls=controls,
                effects=EFFECTS,
                clusters=CLUSTERS,
            )
        )
        tables["iv"].append(
            Specification(
                outcome=outcome,
                endogenous=h_share,
                instruments=[f"regional_rank_{window}_lag"],
                controls=[*controls, f"log_z_{window}_lag"],
                effects=EFFECTS,
                clusters=CLUSTERS,
            )
        )
    return tables


def estimate(
    panel: pl.LazyFrame, tables: Mapping[str, Sequence[Specification]], rule: Disclosure
) -> Regressions:
    return Regressions(
        tables={
            name: [_disclosed(panel, spec, rule) for spec in specs]
            for name, specs in tables.items()
        }
    )


def _disclosed(
    panel: pl.LazyFrame, spec: Specification, rule: Disclosure
) -> Regression | Literal["suppressed"]:
    if not rule.threshold:
        return fit(panel, spec)
    # Where the rows are establishments, each stands for one person at least.
    people = "person" if "person" in panel.collect_schema() else "establishment"
    result = fit(panel, spec, units=sorted({people, "establishment"}))
    allowed = rule.allows(result.support[people], result.support["establishment"])
    return result if allowed else "suppressed"
