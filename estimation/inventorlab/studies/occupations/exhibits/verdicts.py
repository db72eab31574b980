"""The paper's numbers judged, on its own years and at its own parameters."""

from collections.abc import Mapping

import numpy as np

from inventorlab.core.study import Origin
from inventorlab.report.scorecard import Scorecard
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import OCCUPATIONS
from inventorlab.studies.occupations.data.cells import AGES, Cells
from inventorlab.studies.occupations.exhibits.labels import PAPER_GROUPS, population_key
from inventorlab.studies.occupations.exhibits.states import missing_for_regression
from inventorlab.studies.occupations.steps.results import Extract, Replication, States

OTHER_CELLS = (
    "The paper rests on the authors' 2019 cells; other vintages and extracts differ from them."
)
_ON_THE_AUTHORS_CELLS = {
    "Table F1, shares": "The authors' cells round to a neighbouring digit.",
    "Figure G1": "The text gives only a rough reading of the figure.",
    "Appendix H.1": "The text appears to round to the nearest 0.05, at which the two agree.",
}
_OF_MICRODATA = ("Table F1, sizes", "Table F2", "Appendix H.2")


def score(
    card: Scorecard,
    cells: Cells,
    replication: Replication | None,
    extract: Extract | None,
    states: States | None,
    origin: Origin,
) -> None:
    computed = _computed(cells, replication) if replication else {}
    lacking = "" if replication else "cells of the paper's years, groups and occupations"
    table_g3 = card.score("Table G3", computed, origin, differs=OTHER_CELLS, needs=lacking)
    same_cells = all(entry.verdict == "reproduced" for entry in table_g3)
    for exhibit in card.paper.exhibits:
        if exhibit not in ("Table G3", *_OF_MICRODATA):
            cause = _ON_THE_AUTHORS_CELLS.get(exhibit, "") if same_cells else OTHER_CELLS
            card.score(exhibit, computed, origin, differs=cause, needs=lacking)

    sizes = extract.sizes if extract and replication else {}
    card.score(
        "Table F1, sizes",
        {f"size_{year}": size for year, size in sizes.items()},
        origin,
        differs="The extract holds other samples than the authors'.",
        needs="census microdata for the paper's years and groups",
    )
    counts = {"occupations": len(OCCUPATIONS), "broad_groups": len({o.broad for o in OCCUPATIONS})}
    card.score("Table F2", counts, "model", fitted=counts)
    line = {}
    if states and states.regressions:
        fit = states.regressions["index"]
        line = {
            "states": fit.rows,
            "slope": fit.coefficients["tau"].value,
            "adjusted_r_squared": fit.adjusted_r_squared,
        }
    card.score(
        "Appendix H.2",
        line,
        origin,
        differs="The paper does not say which states it leaves out, and your index may be another.",
        needs=missing_for_regression(states),
    )


def _computed(cells: Cells, replication: Replication) -> Mapping[str, float | None]:
    """Every number that rests on cells alone, under its name among the published values."""
    implied, groups = replication.implications, list(PAPER_GROUPS)
    values: dict[str, float | None] = {
        "growth": replication.cases["benchmark"].both.growth,
        "gain_left": replication.gain_left,
    }
    for row, case in replication.cases.items():
        values |= {row: case.both.share} | {f"{row}_{n}": x for n, x in case.shares.items()}
    for held, shares in replication.shares.items():
        values |= {f"{held}.{outcome}": share for outcome, share in shares.items()}
    for (t, a, g), share in np.ndenumerate(cells.during(YEARS).q[..., 0]):
        values[population_key(groups[g], AGES[a], YEARS[t])] = float(share)
    for t, year in enumerate(YEARS):
        values[f"revenue_{year}"] = sum(path[t] for path in implied.revenue.values())
        values[f"elasticity_{year}"] = implied.elasticities["white_women"][t]
        values |= {f"tau_{g}_{year}": path[t] for g, path in implied.mean_tau["authors"].items()}
    return values
