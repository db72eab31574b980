"""The counterfactuals of section 4.4."""

from inventorlab.studies.diffusion.model.parameters import Parameters
from inventorlab.studies.diffusion.model.solver import BalancedPath, solve
from inventorlab.studies.diffusion.model.transition import TOLERANCE, transition
from inventorlab.studies.diffusion.settings import ExperimentSettings
from inventorlab.studies.diffusion.steps.results import EASIER_MATCHING, Analysis, Policy

MONTHS = 12


def policy(
    base: BalancedPath, steps: int, tolerance: float = TOLERANCE, **changes: float
) -> Policy:
    new = solve(base.parameters.replace(**changes), base)
    path = transition(base, new, steps, tolerance)
    summary = {
        "growth": MONTHS * base.moments.growth,
        "growth_gain": MONTHS * path.growth_gain,
        "distance_left": path.distance_left,
        "ee_rate_change": new.moments.ee_rate / base.moments.ee_rate - 1,
        "welfare": path.welfare,
        "lowest_output": float(path.output.min()),
        "years_of_lower_output": path.years_of_lower_output,
        "first_tax": float(path.tax[0]),
        "last_tax": float(path.tax[-1]),
    }
    return Policy(
        years=(path.months / MONTHS).tolist(),
        output=path.output.tolist(),
        consumption=path.consumption.tolist(),
        tax=path.tax.tolist(),
        summary={name: value for name, value in summary.items() if value is not None},
    )


def subsidy_summary(
    p: Parameters, subsidy: float, steps: int, tolerance: float = TOLERANCE
) -> dict[str, float]:
    return policy(solve(p), steps, tolerance, subsidy=subsidy).summary


def analyse(p: Parameters, settings: ExperimentSettings) -> Analysis:
    base = solve(p)
    efficiencies = [multiple * p.A for multiple in sorted({1, *settings.matching_multiples})]
    return Analysis(
        parameters=base.parameters.model_dump(),
        moments=base.moments,
        diagnostics=base.diagnostics,
        sweep=[{"A": A} | solve(base.parameters.replace(A=A), base).moments for A in efficiencies],
        subsidy=policy(base, settings.time_steps, subsidy=settings.subsidy),
        easier_matching=policy(base, settings.time_steps, A=EASIER_MATCHING * p.A),
    )
