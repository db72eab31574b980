"""What the page calls each statistic, variable and parameter."""

from itertools import product

from inventorlab.studies.diffusion.data.names import (
    BIN_LABELS,
    BINS,
    FLOW_SAMPLES,
    flow_cell,
    flow_total,
)

MEASURE_LABELS = {"citations": "citations", "size": "size", "wage": "mean wage"}
DIRECTION_LABELS = {
    "down": "to a lower group",
    "level": "within a group",
    "up": "to a higher group",
}
GROUPS = {
    "workers": "All workers",
    "identified": "Inventors' occupations",
    "inventors": "Inventors",
}
PEOPLE = {
    "wage_mean": "Daily wage in 2015 euros, mean",
    "wage_sd": "Daily wage, s.d.",
    "age_mean": "Age, mean",
    "age_sd": "Age, s.d.",
    "female": "Women",
    "rows": "Person-years",
    "people": "People",
}
ESTABLISHMENTS = {
    "inventors": "Inventors",
    "size": "Employees",
    "mean_wage": "Mean daily wage",
    "z": "Citations, z",
    "h_share": "H-Share in percent",
    "inflows": "Inventors hired from other jobs",
}
SWEPT = {
    "vacancies": "Vacancies per firm",
    "ee_rate": "Job-to-job rate, monthly",
    "growth": "Growth, monthly",
    "sd_log_z": "S.d. of log productivity",
    "sd_z": "S.d. of productivity",
    "cv_n": "Coefficient of variation of inventors",
}
OUTCOMES = {
    "growth_gain": "Long-run yearly growth, change in points",
    "ee_rate_change": "Relative change in the job-to-job rate",
    "lowest_output": "Output at its lowest in the first century, against the old path",
    "years_of_lower_output": "Years of lower output",
    "first_tax": "Tax at the start",
    "last_tax": "Tax in the long run",
    "welfare": "Welfare, consumption equivalent",
}
REGRESSORS = {
    "inventor_occupation": "Inventor",
    "down_size": "Smaller employer",
    "down_wage": "Lower-paying employer",
    "down_size AND inventor_occupation": "Smaller employer × inventor",
    "down_wage AND inventor_occupation": "Lower-paying employer × inventor",
    **{f"h_share_{window}": "H-Share (%)" for window in (3, 4, 5)},
    **{f"regional_rank_{window}_lag": "regional rank" for window in (3, 4, 5)},
}
_MODELS = {
    "probit": "Probit",
    "wages": "Wage growth",
    "linear": "Linear",
    "ols": "Least squares",
    "iv": "Instrumented",
}
_RESULTS = {
    "slope": "main coefficient",
    "down": "moving down",
    "both": "moving down × inventor",
    "rows": "observations",
    "fit": "adjusted R²",
    "first_stage": "first stage",
    "f": "first-stage F",
}
_BINS = dict(zip(BINS, BIN_LABELS, strict=True))

LABELS = {
    "rho": "Discount rate, ρ",
    "c_bar": "Vacancy cost, c̄",
    "phi": "Vacancy cost curvature, φ",
    "N": "Inventors per firm, N",
    "lambda_h": "Rate from high to low ability, λ_h",
    "lambda_l": "Rate from low to high ability, λ_l",
    "beta": "Diffusion curvature, β",
    "alpha_bar": "Diffusion rate, ᾱ",
    "gamma_h": "Research efficiency, γ_h",
    "eta": "Leapfrog rate, η",
    "delta": "Research curvature, δ",
    "A": "Matching efficiency, A",
    "yearly_growth": "Growth, yearly",
    "yearly_ee_rate": "Job-to-job rate, yearly",
    "h_share_coefficient": "H-Share coefficient in the model",
    "top_half_firms": "Firms that employ the top half of inventors",
    "downward_share": "Moves to a less productive firm",
    "frontier_size": "Inventors at the fastest frontier firm",
    "research_share": "Growth from in-house research",
    "leapfrog_share": "Growth from leapfrogging",
    "diffusion_share": "Growth from diffusion",
    "output": "Output, relative to the frontier",
    "consumption": "Consumption, relative to the frontier",
    "cv_z": "Coefficient of variation of productivity",
    "tax": "Tax that pays for the subsidy",
    "subsidised_output_share": "Share of output at the firms with the top half of inventors",
    "growth_gain_sign": "Sign of the subsidy's effect on growth",
    "establishment_years": "Establishment-years",
    "high_to_low": "Yearly probability that growth stops",
    "low_to_high": "Yearly probability that it resumes",
    "cv_inventors_early": "Variation of inventors, first year",
    "cv_inventors_late": "Variation of inventors, last year",
    "cv_z_early": "Variation of citations, first year",
    "cv_z_late": "Variation of citations, last year",
    "correlation_z_size": "Citations and size",
    "correlation_z_mean_wage": "Citations and mean wage",
    "correlation_size_mean_wage": "Size and mean wage",
    **SWEPT,
    **OUTCOMES,
    **{f"{name}_sign": f"Sign of A's effect: {label.lower()}" for name, label in SWEPT.items()},
    **{
        f"{who}_{name}": f"{GROUPS[who]}: {PEOPLE[name].lower()}"
        for who, name in product(GROUPS, PEOPLE)
    },
    **{f"{name}_mean": f"{label}, mean" for name, label in ESTABLISHMENTS.items()},
    **{f"{name}_sd": f"{label}, s.d." for name, label in ESTABLISHMENTS.items()},
    **{
        f"{what}_rank_{number}": f"Share of {what} at percentiles {_BINS[number]}"
        for what, number in product(("inventors", "hires"), BINS)
    },
    **{
        f"inventors_{measure}_rank_{number}": f"By {MEASURE_LABELS[measure]}: percentiles {_BINS[number]}"
        for measure, number in product(MEASURE_LABELS, BINS)
    },
    **{
        flow_cell(sample, measure, o, d): f"By {MEASURE_LABELS[measure]}: {_BINS[o]} to {_BINS[d]}"
        for sample, measure, o, d in product(FLOW_SAMPLES, MEASURE_LABELS, BINS, BINS)
    },
    **{
        flow_total(
            "flows", measure, way
        ): f"By {MEASURE_LABELS[measure]}: moves {DIRECTION_LABELS[way]}"
        for measure, way in product(MEASURE_LABELS, DIRECTION_LABELS)
    },
    **{
        f"{model}_{result}_{column}": f"{_MODELS[model]} ({column}): {_RESULTS[result]}"
        for model, result, column in product(_MODELS, _RESULTS, range(1, 6))
    },
}
