"""Lucas and Moll's (2011) appendix C: upwind differences, with a dense matrix for the value.

Step 2b cannot determine γ as printed, so γ is set to make the population 1.
"""

import numpy as np
from scipy.optimize import brentq

from inventorlab.studies.learning.model.parameters import Parameters

TOLERANCE = 1e-5


def solve_dense(
    p: Parameters, points: int, spacing: float = 1, nested: bool = True, x_max: float = 350
) -> tuple[float, float]:
    """Equilibrium growth and output. `spacing` above 1 crowds the nodes towards zero cost.

    The paper solves step 1 to convergence in each pass. Without `nested`, a pass updates it once.
    """
    edges = x_max * np.linspace(0, 1, points + 2) ** spacing
    x, h = edges[1:-1], np.diff(edges)[1:]
    gamma, phi = p.k, p.lambda_ * np.exp(-p.lambda_ * x)
    value = x**-p.theta / (p.rho - p.theta * gamma)
    for _ in range(100):
        before = value  # a better start for step 1 than the paper's, which begins afresh
        for _ in range(100 if nested else 1):
            last, (value, search) = value, _bellman_step(p, gamma, x, h, phi, value)
            if np.abs(value / last - 1).max() < TOLERANCE:
                break
        alpha = p.k * search**p.eta
        gamma = brentq(lambda g, a=alpha: _density(p, g, x, h, a) @ h - 1, p.k / 10, p.k)
        phi = _density(p, gamma, x, h, alpha)
        if np.abs(value / before - 1).max() < TOLERANCE:
            return p.theta * gamma, float(((1 - search) * x**-p.theta * phi) @ h)
    raise RuntimeError("The dense scheme did not converge.")


def _bellman_step(
    p: Parameters, gamma: float, x: np.ndarray, h: np.ndarray, phi: np.ndarray, value: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Appendix C.1: the policy from (15), then its value from (43)."""
    cdf, nodes = np.cumsum(phi * h), np.arange(len(x))
    gain = np.maximum(np.cumsum(value * phi * h) - value * cdf, 0)
    search = np.minimum(p.eta * p.k * gain * x**p.theta, 1) ** (1 / (1 - p.eta))
    alpha, drift = p.k * search**p.eta, np.append(gamma * x[:-1] / h[:-1], 0)
    matrix = np.tril(np.outer(-alpha, phi * h))
    matrix[nodes, nodes] += p.rho - p.theta * gamma + alpha * cdf + drift
    matrix[nodes[:-1], nodes[1:]] = -drift[:-1]
    return np.linalg.solve(matrix, (1 - search) * x**-p.theta), search


def _density(
    p: Parameters, gamma: float, x: np.ndarray, h: np.ndarray, alpha: np.ndarray
) -> np.ndarray:
    """Appendix C.3: (17) to (19), run forward from zero cost."""
    phi, cdf, psi = [p.lambda_], 0.0, gamma
    for cost, step, rate in zip(x.tolist(), h.tolist(), alpha.tolist(), strict=True):
        now = phi[-1]
        phi.append(max(now + step * now * (psi - rate * cdf - gamma) / (gamma * cost), 0))
        cdf, psi = cdf + step * now, psi - step * rate * now
    return np.array(phi[:-1])
