"""Names as the page shows them."""

from inventorlab.core.wording import formatted, signed
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import GROUPS
from inventorlab.studies.occupations.data.cells import AGES
from inventorlab.studies.occupations.data.design import Design

MOST_ROWS = 25
"""A longer table goes to the appendix of the PDF."""

FRICTION_LABELS = {"both": "τʰ and τʷ", "tau_h": "τʰ only", "tau_w": "τʷ only"}
HELD_LABELS = FRICTION_LABELS | {
    "both_and_z": "τʰ, τʷ and tastes z",
    "means": "Their means only",
    "dispersion": "Their dispersion only",
}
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
    "mostly_tau_h": "2/3 of τ is τʰ at the start",
    "mostly_tau_w": "2/3 of τ is τʷ at the start",
    "no_floor": "No floor on τʰ",
}
CASE_LABELS = G3_LABELS | {
    "programs": "Estimated as in the authors' programs",
    "appendix": "Estimated as the paper's appendix describes",
    "other_steps": "The other rule for steps that are not ten years",
    "anchor_low": "Home valued like a lower-paid occupation",
    "anchor_high": "Home valued like a higher-paid occupation",
    "theta_low": "Talent more dispersed, θ = 1.5",
    "theta_high": "Talent less dispersed, θ = 4",
    "eta_low": "Training matters less, η = 0.05",
    "eta_high": "Training matters more, η = 0.2",
    "sigma_high": "Occupations closer substitutes, σ = 10",
    "delta_estimated": "About a fifth sort on taste, δ = 0.2159",
    "delta_half": "Half sort on taste, δ = 0.5",
    "sigma_low": "Occupations poor substitutes, σ = 1.05",
    "delta_all": "All sort on taste, δ = 1",
}
PAPER_GROUPS = {group.replace(" ", "_"): group for group in GROUPS}


def titled(name: str) -> str:
    return name[:1].upper() + name[1:]


def groups_of(design: Design) -> dict[str, str]:
    """Names by key, the reference group first."""
    return dict(zip(design.group_keys, design.groups, strict=True))


def others_of(design: Design) -> dict[str, str]:
    """Those whose frictions are measured against the reference group."""
    return dict(list(groups_of(design).items())[1:])


def colour(design: Design, key: str) -> int:
    """Grey for the reference group."""
    position = design.group_keys.index(key)
    return (position - 1) % 6 if position else 6


def share(fraction: float, digits: int = 1) -> str:
    return formatted(fraction, f".{digits}%")


def percent_change(fraction: float) -> str:
    return signed(fraction, ".1%")


def in_points(fraction: float) -> str:
    return formatted(100 * fraction, ".2f")


def population_key(group: str, age: str, year: int) -> str:
    return f"{group}_{age[:2]}_{year}"


def moment_labels(design: Design) -> dict[str, str]:
    """The moments of a solution in words."""
    last = design.years[-1]
    labels = {
        "growth": f"Yearly growth of market GDP per person, {design.span}",
        "growth_from_barriers": "The part of it that is due to changing frictions",
        "welfare_from_barriers": f"What their change is worth to the young of {last}",
        "gdp_gain_left": f"Gain in market GDP in {last} from removing the frictions",
        "welfare_gain_left": f"Gain to the young of {last} from removing the frictions",
        "welfare_over_estimated": f"Gain to the young of {last} from any scaling of the frictions",
    }
    for outcome, label in OUTCOME_LABELS.items():
        suffix = "" if outcome == "market_gdp" else f"_{outcome}"
        for name, friction in FRICTION_LABELS.items():
            labels[f"share_{name}{suffix}"] = f"{label}: share of growth due to {friction}"
        labels |= {f"{outcome}_{year}": f"{label} in {year}" for year in design.years}
    return labels


def _score_labels() -> dict[str, str]:
    labels = {"growth": "Yearly growth of market GDP per person", **CASE_LABELS}
    labels["gain_left"] = "Gain in GDP with home from removing the frictions"
    outcomes, held = OUTCOME_LABELS | {"welfare": "Welfare of the young"}, dict(HELD_LABELS)
    for key, group in PAPER_GROUPS.items():
        outcomes[f"earnings_{key}"] = f"Earnings of {group}"
        outcomes[f"relative_pay_{key}"] = f"Relative pay of {group}"
        held |= {f"{name}_{key}": f"{text}, of {group}" for name, text in FRICTION_LABELS.items()}
        for year in YEARS:
            labels[f"size_{year}"] = f"Sample size, {year}"
            labels[f"tau_{key}_{year}"] = f"Mean τ of {group}, {year}"
            labels |= {population_key(key, a, year): f"{titled(group)}, {a}, {year}" for a in AGES}
    held |= {"means": "mean frictions", "dispersion": "dispersion of frictions"}
    labels |= {f"{h}.{o}": f"{outcomes[o]}: {held[h]}" for h in held for o in outcomes}
    return labels | {
        f"{row}_{name}": f"{label}: {friction}"
        for row, label in G3_LABELS.items()
        for name, friction in FRICTION_LABELS.items()
    }


SCORE_LABELS = _score_labels()
