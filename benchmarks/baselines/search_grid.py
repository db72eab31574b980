"""The algorithm of Babalievsky's (2022) Appendix A, with the corrections in docs/studies/search.md.

Values and distributions live on a grid of relative productivity ẑ by match state (0 is unmatched).
An inner loop updates policies and values with the distribution fixed, rescaling q and ι to hold
growth at its target; an outer loop updates the distribution. It shares no code with the model.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

TOP = 20  # of the ẑ grid, in innovation steps


def solve_on_grid(p, growth, points_per_step=15, tolerance=1e-7):
    """Moments, and the factor by which q and ι were scaled to reach `growth`."""
    size, states = TOP * points_per_step + 1, p.rungs + 1
    z = np.arange(size) * p.lambda_ / points_per_step
    after_step = np.minimum(np.arange(size) + points_per_step, size - 1)
    quality = np.append(0, np.linspace(p.q_low, p.q_high, p.rungs))
    inventors, workers = p.nu * p.M, p.M * (1 - p.nu)
    destruction = growth * (p.sigma - 1) / p.lambda_

    down = growth * (p.sigma - 1) * np.arange(size)  # upwind rates: drift over grid spacing
    drift = sparse.kron(sparse.eye(states), sparse.diags([-down, down[1:]], [0, -1]))
    reborn = sparse.coo_matrix(
        (np.ones(states * size), (np.arange(states * size), np.tile(after_step, states))),
        shape=(states * size,) * 2,
    )
    identity = sparse.eye(states * size)

    matched = min(inventors, 1) / 2
    mass = np.outer([1 - matched, *[matched / p.rungs] * p.rungs], np.exp(-z) / np.exp(-z).sum())
    production, scale = 0.85 * workers, 1.0
    effort = np.full(states, (0.001 * workers) ** p.eta)
    value = np.outer(1 + 0.1 * quality / p.q_low, (z + 0.1) * production / (p.sigma - 1) / 0.4)

    for _ in range(500):
        m = mass.sum(axis=1)
        for _ in range(500):
            cd = mass.sum(axis=0) @ value[0, after_step]
            kept = 1 - p.chi * (1 - p.s_r)
            for _ in range(100):  # rescale until innovation delivers the target growth
                research = (p.gamma * kept * scale * quality * cd / (1 - p.s_r)) ** (
                    1 / (1 - p.gamma)
                )
                innovation = scale * quality * research**p.gamma
                entry = (scale * p.iota * cd) ** (1 / p.psi)
                excess = (entry + m @ innovation) / destruction
                if abs(excess - 1) < 1e-12:
                    break
                elasticity = (entry / p.psi + m @ innovation / (1 - p.gamma)) / (
                    excess * destruction
                )
                scale *= excess ** (-1 / elasticity)

            total = m @ effort
            meetings = (p.alpha * total) ** p.theta * inventors ** (1 - p.theta)
            inventor_accepts = np.append(0, 1 - np.cumsum(m[::-1])[::-1][1:] / inventors)
            division_accepts = np.append(0, np.cumsum(m * effort)[:-1] / total)
            better = np.triu(np.ones((states, states)), k=1) / p.rungs
            hires = meetings / total * better * inventor_accepts
            by_state = value.mean(axis=1)
            reward = np.maximum(hires @ by_state - hires.sum(axis=1) * by_state, 0)
            best = (p.eta * reward / (1 - p.tau)) ** (p.eta / (1 - p.eta))
            effort = (effort + best) / 2
            headhunters = effort ** (1 / p.eta)
            others = entry ** (1 + p.psi) / (scale * p.iota) + m @ (research + headhunters)
            production = (production + max(workers - others, 0.4 * workers)) / 2

            rates = effort[:, None] * hires
            poached = meetings / inventors * better @ division_accepts
            rates[1:, 0] = p.delta_m + p.delta_i + poached[1:]
            rates -= np.diag(rates.sum(axis=1))
            flows = sparse.kron(rates, sparse.eye(size)) + drift - destruction * identity
            net = kept * innovation * cd - (1 - p.s_r) * research - (1 - p.tau) * headhunters
            payoff = net[:, None] + z * production / (p.sigma - 1)
            step = 1000.0
            implicit = ((1 / step + p.rho) * identity - flows).tocsc()
            updated = spsolve(implicit, (value / step + payoff).ravel()).reshape(states, size)
            change = max(np.abs(updated / value - 1).max(), np.abs(best - effort).max())
            value = (value + updated) / 2
            if change < tolerance:
                break

        forward = (flows + destruction * reborn).T.tolil()
        forward[0, :] = 1
        stationary = spsolve(forward.tocsc(), np.eye(1, states * size).ravel()).reshape(
            states, size
        )
        moved = (
            np.abs(stationary.sum(axis=1)[1:] / m[1:] - 1).max() + np.abs(stationary - mass).sum()
        )
        # More matches leave fewer inventors to hire, so a full step would overshoot.
        mass += 0.3 * (stationary - mass)
        if (share := mass[1:].sum() / inventors) > 1:
            mass[1:] *= 0.9 / share
            mass[0] *= (1 - mass[1:].sum()) / mass[0].sum()
        if moved < tolerance and change < tolerance:
            moments = {
                "matched_share": m[1:].sum() / inventors,
                "mean_quality": scale * m @ quality / m[1:].sum(),
                "top_rung_share": m[-1] / m[1:].sum(),
                "startup_share": entry * (1 + p.lambda_),
                "production_labour_share": production / p.M,
                "search_labour_share": m @ headhunters / p.M,
            }
            return moments, scale
    raise RuntimeError(f"The grid algorithm did not converge (last change {moved:.3g}).")
