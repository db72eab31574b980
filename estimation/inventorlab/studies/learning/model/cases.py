"""The economies that the paper compares, as changes to a set of parameters."""

from typing import Any

from inventorlab.studies.learning.model.parameters import PRESETS, Parameters

ETAS = (0.3, 0.6, 0.9)
KAPPAS = (0.0, 0.01, 0.015)
BETAS = (0.0, 0.5, 1.0)
BOUNDS = (30, 45, 60, 90, 120, 160, 200, 270, 350, 500, 700, 1000)
"""The values of `x_max` over which growth is traced."""
PRINTED = (
    *("equilibrium", "planner", "fatter tail", "kappa 0.01", "kappa 0.015"),
    *("beta 0.5", "beta 1", "symmetric", "symmetric planner"),
)
"""The cases for which the paper prints a number."""


def cases(p: Parameters) -> dict[str, dict[str, Any]]:
    """k stays as it is throughout. The last four show where the model has no solution."""
    bound = p.x_max or PRESETS.get("limits").x_max
    symmetric = PRESETS.get("symmetric").beta
    limits = {f"kappa {k:g}": {"kappa": k, "x_max": bound if k else None} for k in KAPPAS}
    return {
        "equilibrium": {},
        "planner": {"planner": True},
        "fatter tail": {"theta": min(p.theta + 0.2, (1 + p.theta) / 2)},
        **{f"eta {eta:g}": {"eta": eta} for eta in ETAS},
        **limits,
        **{f"{name} planner": changes | {"planner": True} for name, changes in limits.items()},
        **{f"beta {beta:g}": {"beta": beta} for beta in BETAS},
        "symmetric": {"beta": symmetric},
        "symmetric planner": {"beta": symmetric, "planner": True},
        "no bound": {"kappa": KAPPAS[1], "x_max": None},
        "fully symmetric planner": {"beta": 1, "planner": True},
        "patient planner": {"rho": 0.03, "planner": True},
        "very patient": {"rho": 0.015},
    }
