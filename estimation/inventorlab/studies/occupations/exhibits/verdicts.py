"""The paper's numbers judged. All but those by state are computed at the preset `benchmark`."""

import numpy as np

from inventorlab.core.study import Origin
from inventorlab.report.scorecard import Score, Scorecard
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import OCCUPATIONS
from inventorlab.studies.occupations.data.cells import AGES, Cells
from inventorlab.studies.occupations.exhibits.implications import missing_for_regression
from inventorlab.studies.occupations.exhibits.labels import population_key
from inventorlab.studies.occupations.model.accounting import GROUP_KEYS
from inventorlab.studies.occupations.steps.results import Replication, States

OTHER_CELLS = (
    "The paper rests on the authors' 2019 cells; other vintages and extracts differ from them."
)


def score(
    card: Scorecard,
    cells: Cells,
    sizes: dict[int, int],
    replication: Replication,
    states: States | None,
    origin: Origin,
) -> list[Score]:
    """Scores every exhibit, and returns the scores of Table G3."""
    computed = {
        f"{row}_{name}": share
        for row, shares in replication.table_g3.items()
        for name, share in shares.items()
    }
    table_g3 = card.score("Table G3", computed, origin, differs=OTHER_CELLS)
    same_cells = all(entry.verdict == "reproduced" for entry in table_g3)

    def reason(on_the_authors_cells: str) -> str:
        return on_the_authors_cells if same_cells else OTHER_CELLS

    counted = {f"size_{year}": size for year, size in sizes.items()}
    card.score(
        "Table F1, sizes",
        counted,
        origin,
        differs="The extract holds other samples than the authors'.",
        needs="census_1960_2010",
    )
    shares = {
        population_key(GROUP_KEYS[g], AGES[a], YEARS[t]): float(share)
        for (t, a, g), share in np.ndenumerate(cells.q[..., 0])
    }
    card.score(
        "Table F1, shares",
        shares,
        origin,
        differs=reason("The authors' cells round to a neighbouring digit."),
    )
    counts = {"occupations": len(OCCUPATIONS), "broad_groups": len({o.broad for o in OCCUPATIONS})}
    card.score("Table F2", counts, "model", fitted=counts)

    revenue = np.sum(list(replication.revenue.values()), axis=0)
    card.score(
        "Figure G1",
        {f"revenue_{year}": float(share) for year, share in zip(YEARS, revenue, strict=True)},
        origin,
        differs=reason("The text gives only a rough reading of the figure."),
    )
    women = zip(YEARS, replication.elasticities["white_women"], strict=True)
    card.score(
        "Appendix H.1",
        {f"elasticity_{year}": elasticity for year, elasticity in women},
        origin,
        differs=reason("The text appears to round to the nearest 0.05, at which the two agree."),
    )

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
    return table_g3
