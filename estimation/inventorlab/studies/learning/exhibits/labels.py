LABELS = {
    "theta": "Tail parameter, θ",
    "k": "Meetings in full-time search, k",
    "eta": "Elasticity of meetings, η",
    "rho": "Discount rate, ρ",
    "beta": "Symmetry of meetings, β",
    "growth": "Growth",
    "earnings_p90_p50": "Ninth decile over median of earnings",
    "log_earnings_variance": "Variance of log earnings",
    "earnings_gini": "Gini of earnings",
    "tail_index": "Pareto index of productivity",
    "mean_search": "Share of time in search",
    "full_time_share": "Share who search full time",
}
