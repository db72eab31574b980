"""The model's names and the solver's refusals, in a reader's words."""

LABELS = {
    "theta": "Tail parameter, θ",
    "k": "Meetings in full-time search, k",
    "eta": "Elasticity of meetings, η",
    "rho": "Discount rate, ρ",
    "beta": "Symmetry of meetings, β",
    "growth": "Growth",
    "output": "Output on the first day",
    "gamma": "Rate at which costs fall, γ",
    "present_value": "Present value of output",
    "earnings_p90_p50": "Ninth decile over median of earnings",
    "log_earnings_variance": "Variance of log earnings",
    "earnings_gini": "Gini of earnings",
    "tail_index": "Pareto index of productivity",
    "mean_search": "Share of time in search",
    "median_search": "Share of the median person's time in search",
    "full_time_share": "Share who search full time",
    "share_at_bound": "Share of people at the highest cost",
    "median_cost": "Median cost, relative to trend",
    "growth_gain": "Growth gained",
    "welfare_gain": "Welfare gained",
}

_REASONS = {
    "no optimum": "the planner has no optimum, since enough search would make output grow faster "
    "than it is discounted",
    "are infinite": "output would grow faster than it is discounted, so present values are infinite",
    "not finite": "output still grows faster than it is discounted at the end of the years solved",
    "never catch up": "there is no balanced path with growth, since those who fall far behind never "
    "catch up",
    "give up searching": "no growing path was found, since those who fall behind give up searching",
    "Transitions need": "there is no transition, since limits to learning are defined only on a "
    "balanced path",
}


def reason(refusal: str) -> str:
    """The solver's own message names parameters and remedies, which suit a terminal."""
    found = (words for sign, words in _REASONS.items() if sign in refusal)
    return next(found, "no solution was found")
