"""The specifications of Tables 3, 4, 5 and B.5."""

import logging
from collections.abc import Collection, Mapping, Sequence
from typing import Literal

import polars as pl

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Specification
from inventorlab.errors import InventorlabError
from inventorlab.studies.diffusion.data.samples import TRAITS
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Absent, Regressions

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


def growth_specifications(
    no_inflow_dummy: bool = False, known: Collection[str] = TRAITS, cited: bool = True
) -> dict[str, list[Specification]]:
    """`known` are the firms' traits that the data have. Counts of patents have no citation window."""
    levels = [
        f"ln({name})"
        for name in ("size", "inventors", "mean_wage")
        if name in known or name == "inventors"
    ]
    effects = EFFECTS if "industry" in known else EFFECTS[:2]
    tables: dict[str, list[Specification]] = {"ols": [], "iv": []}
    for window, horizon in GROWTH_COLUMNS if cited else GROWTH_COLUMNS[:3]:
        outcome, h_share = f"growth_{window}_over_{horizon}", [f"h_share_{window}"]
        controls = [*levels, f"log_z_{window}"]
        controls += ["inflows = 0"] * no_inflow_dummy
        tables["ols"].append(
            Specification(
                outcome=outcome,
                regressors=h_share,
                controls=controls,
                effects=effects,
                clusters=CLUSTERS,
            )
        )
        tables["iv"].append(
            Specification(
                outcome=outcome,
                endogenous=h_share,
                instruments=[f"regional_rank_{window}_lag"],
                controls=[*controls, f"log_z_{window}_lag"],
                effects=effects,
                clusters=CLUSTERS,
            )
        )
    return tables


def estimate(
    panel: pl.LazyFrame, tables: Mapping[str, Sequence[Specification]], rule: Disclosure
) -> Regressions:
    return Regressions(
        tables={
            name: [attempt(panel, spec, rule) for spec in specs] for name, specs in tables.items()
        }
    )


def attempt(panel: pl.LazyFrame, spec: Specification, rule: Disclosure) -> Regression | Absent:
    """A sample too thin for one regression costs that column, not the study."""
    # Where the rows are establishments, each stands for one person at least.
    people = "person" if "person" in panel.collect_schema() else "establishment"
    try:
        result = fit(panel, spec, units=sorted({people, "establishment"}) if rule.threshold else ())
    except InventorlabError as error:
        logging.getLogger("inventorlab").warning(
            "diffusion: a column is left empty, as these data are too thin for it. %s", error
        )
        return "not estimable"
    if rule.threshold and not rule.allows(result.support[people], result.support["establishment"]):
        return "suppressed"
    return result
