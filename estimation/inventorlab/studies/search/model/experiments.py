"""The model and the counterfactuals of the paper's section 4, at one set of parameters."""

from inventorlab.studies.search.data.sizes import size_distribution
from inventorlab.studies.search.model import firms
from inventorlab.studies.search.model.inventors import career_moments, inventor_of
from inventorlab.studies.search.model.panel import PanelSize, panel_moments
from inventorlab.studies.search.model.parameters import Parameters
from inventorlab.studies.search.model.policies import counterfactual, equal_growth, frictionless
from inventorlab.studies.search.model.solver import SearchSolution, solve
from inventorlab.studies.search.steps.results import Analysis, Experiments

ALPHA_MULTIPLES = [10 ** (step / 2) for step in range(-2, 11)]
WEDGES = [-1.0, -0.75, -0.5, -0.25, 0.0, 0.25, 0.5, 0.75]
SUBSIDIES = [step / 20 for step in range(14)]
SEARCH_SUBSIDIES = [0.1, 0.5, 0.9]
GAINS = ("pair_gain_any_employer", "pair_gain_not_yet_moved")


def exact_moments(solution: SearchSolution, years: int) -> dict[str, float]:
    offspring = firms.offspring_moments(firms.with_search(solution))
    return solution.moments | offspring | career_moments(solution, years)


def all_moments(solution: SearchSolution, size: PanelSize, seed: int) -> dict[str, float]:
    simulated = panel_moments(inventor_of(solution), size, seed, GAINS)
    return exact_moments(solution, size.years) | simulated


def experiments(p: Parameters, years: int) -> Experiments:
    base = solve(p)
    matched = sum(rung.mass for rung in base.economy.ladder)
    grids = {"alpha": [p.alpha * m for m in ALPHA_MULTIPLES], "tau": WEDGES, "s_r": SUBSIDIES}
    return Experiments(
        parameters=p.model_dump(),
        moments=exact_moments(base, years),
        ladder=[rung.mass / matched for rung in base.economy.ladder],
        frictionless=frictionless(base),
        sweeps={
            name: [{"value": value} | counterfactual(base, **{name: value}) for value in values]
            for name, values in grids.items()
        },
        equal_growth=[equal_growth(base, tau) for tau in SEARCH_SUBSIDIES],
    )


def analyse(p: Parameters, size: PanelSize, seed: int) -> Analysis:
    base = solve(p)
    mean_quality = base.moments.mean_quality
    flat = solve(p.replace(q_low=mean_quality, q_high=mean_quality))
    return Analysis(
        **experiments(p, size.years).model_dump(exclude={"moments"}),
        moments=all_moments(base, size, seed),
        flat_ladder=all_moments(flat, size, seed),
        flat_frictionless=frictionless(flat),
        firms=size_distribution(firms.simulate_firms(firms.with_search(base), p.kappa, seed)),
        firms_without_search=size_distribution(
            firms.simulate_firms(firms.without_search(base), p.kappa, seed)
        ),
    )
