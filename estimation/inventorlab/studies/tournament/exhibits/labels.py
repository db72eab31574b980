"""What the report calls variables, moments, parameters and economies."""

MARGINS = {"entry": "Becoming an inventor", "quality": "Productivity"}
ECONOMIES = {
    "literal": "As printed",
    "near_paper": "Unpaid premium",
    "funded": "Paid premium",
    "refit": "Wage reading",
}
PAY_RULES = {
    "funded": "Pay tied to the production wage",
    "multiple": "Pay tied to what firms would pay",
    "unfunded": "A premium that nobody pays",
    "market": "The paper's wage",
}
GAINS = {
    "no_credentialing_growth": "ν = 0: growth, points",
    "no_credentialing_welfare": "ν = 0: welfare",
    "credentials_banned_growth": "Ban: growth, points",
    "credentials_banned_welfare": "Ban: welfare",
}

VARIABLES = {
    "representation": "Relative representation",
    **{
        f"{log}{name}{sex}": f"{'Log ' + name if log else name.capitalize()}, 1930"
        for log in ("", "log_")
        for name in ("income", "education")
        for sex in ("", "_male", "_female", "_with_code")
    },
    "log_quality": "Log quality-weighted patents",
    "log_average_quality": "Log average patent quality",
    "log_best_quality": "Log best patent quality",
    "log_renewed_thrice": "Log patents renewed thrice",
    "log_top_10": "Log patents in the top 10%",
    "growth_since_1930": "Population share, 2000 over 1930",
    "growth_since_1880": "Population share, 1930 over 1880",
    "household_size": "Household size, 1930",
    "literacy": "Literacy rate, 1930",
    "non_native": "Foreign origin, 1930",
    "is_black": "Mostly Black",
    "is_asian": "Mostly Asian or Pacific Islander",
    "is_native": "Mostly Native American",
    "is_hispanic": "Mostly Hispanic",
    "is_mixed": "Mostly of mixed race",
    "size_class": "surname size",
    "ethnicity_or_none": "ethnicity",
    "rows": "Observations",
    "r_squared": "R²",
}

MOMENTS = {
    "entry_income": "Income's effect on entry",
    "entry_education": "Education's effect on entry",
    "quality_income": "Income's effect on quality",
    "quality_education": "Education's effect on quality",
    "interest_rate": "Interest rate",
    "productivity_growth": "Productivity growth",
    "output_growth": "Output growth",
    "education_share": "Education over output",
    "credentialing_share": "Credentials over output",
    "skilled_labor": "Inventors' labour",
    "unskilled_labor": "Production labour",
    "wage_ratio": "Inventors' relative wage",
    "market_wage_ratio": "The relative wage that firms would pay",
    "output": "Output",
    "consumption": "Consumption",
    "social_welfare": "Social welfare",
    "cutoff": "Passing score",
    "inventor_share": "Share trained",
    "inventor_ability": "Inventors' ability",
    "inventor_education": "Inventors' education",
    "inventor_parental_wealth": "Inventors' parental wealth",
    "inventor_bequest": "Inventors' bequests",
    "earnings_correlation": "Persistence of earnings",
    "wealth_correlation": "Persistence of wealth",
    "gini": "Gini index of wages",
    "log_90_10": "Log 90/10 ratio",
    "log_90_50": "Log 90/50 ratio",
    "log_50_10": "Log 50/10 ratio",
    "excess_demand": "Excess demand for goods",
    "welfare": "Welfare gain",
    "tax_rate_top_1": "Tax rate, richest 1%",
    "tax_rate_top_5": "Tax rate, richest 5%",
    "tax_rate_top_10": "Tax rate, richest 10%",
    "net_payers": "Families who pay on net",
    "transfer_share": "Transfer over output",
    "largest_vif": "Largest variance inflation factor",
}
PERCENTAGES = frozenset(
    name
    for name in MOMENTS
    if name.endswith(("_rate", "_growth", "_share", "_demand", "_payers", "welfare"))
    or name.startswith("tax_rate")
)

PARAMETERS = {
    "beta": "β, discount factor",
    "Gamma": "Γ, productivity of research",
    "rho": "ρ, persistence of ability",
    "kappa_h": "κ_h, cost of education",
    "kappa_n": "κ_n, cost of credentials",
    "xi_h": "ξ_h, convexity of education",
    "xi_n": "ξ_n, convexity of credentials",
    "psi": "ψ, education's share",
    "epsilon": "ε, elasticity of substitution",
    "nu": "ν, weight of credentials",
    "sigma_j": "σ_j, luck in the score",
    "omega": "ω, risk aversion",
    "alpha": "α, weight of a child",
    "sigma_a": "σ_a, shock to ability",
    "eta": "η, share trained",
    "premium": "Inventors' wage premium",
    "tau_s": "τ_s, scale of the tax",
    "tau_p": "τ_p, progressivity",
    "s_h": "s_h, education subsidy",
}
LABELS = MOMENTS | PARAMETERS
