"""Names as the page shows them."""

from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS
from inventorlab.studies.occupations.data.cells import AGES
from inventorlab.studies.occupations.model.accounting import GROUP_KEYS

GROUP_LABELS = {key: group.capitalize() for key, group in zip(GROUP_KEYS, GROUPS, strict=True)}
OTHER_GROUPS = dict(list(GROUP_LABELS.items())[1:])
"""Those whose frictions are measured against white men."""
COLOURS = dict(zip(GROUP_KEYS, (6, 0, 1, 2), strict=True))

FRICTION_LABELS = {"both": "τʰ and τʷ", "tau_h": "τʰ only", "tau_w": "τʷ only"}
OUTCOME_LABELS = {
    "market_gdp": "Market GDP per person",
    "earnings": "Earnings per person",
    "gdp_per_worker": "Market GDP per worker",
    "participation": "Participation",
    "gdp_with_home": "GDP with home",
}
G3_LABELS = {
    "benchmark": "Benchmark",
    "gaps_halved": "Wage gaps halved",
    "no_gaps": "Zero wage gaps",
    "half_experience": "Half the return to experience",
    "mostly_tau_h": "2/3 of τ is τʰ in 1960",
    "mostly_tau_w": "2/3 of τ is τʷ in 1960",
    "no_floor": "No floor on τʰ",
}


def signed(fraction: float) -> str:
    return f"{fraction:+.1%}".replace("-", "−")


def population_key(group: str, age: str, year: int) -> str:
    return f"{group}_{age[:2]}_{year}"


SCORE_LABELS = (
    {f"size_{year}": f"Sample size, {year}" for year in YEARS}
    | {
        population_key(key, age, year): f"{group}, {age}, {year}"
        for key, group in GROUP_LABELS.items()
        for age in AGES
        for year in YEARS
    }
    | {
        f"{row}_{name}": f"{label}: {friction}"
        for row, label in G3_LABELS.items()
        for name, friction in FRICTION_LABELS.items()
    }
)
