"""Firms on the balanced growth path (Theorem 1), with goods divided by their trend."""

from dataclasses import dataclass

from inventorlab.studies.tournament.model.parameters import Parameters


@dataclass(frozen=True)
class Firms:
    R: float
    """The gross interest rate."""
    G: float
    """The gross growth of output and wages."""
    g_z: float
    """The growth of productivity."""
    L_u: float
    L_s: float
    capital: float
    output: float
    value: float
    """Of all firms' shares, before this period's dividend."""
    market_w_s: float
    w_u: float
    w_s: float
    """With `w_u`, what households receive."""


def firms_at(p: Parameters, excess_return: float, L_u: float, L_s: float) -> Firms:
    """Prices at which firms hire the given labour, when R = G·(1 + excess_return)."""
    g_z = p.Gamma * L_s**p.xi  # (41)
    G = (1 + g_z) ** (p.zeta / (p.zeta + p.lambda_))
    R = G * (1 + excess_return)
    capital = (p.kappa * L_u**p.lambda_ / (R - 1 + p.delta)) ** (1 / (1 - p.kappa))  # (48)
    output = capital**p.kappa * L_u**p.lambda_
    profit = p.zeta * output  # (46)

    # A firm that stands still loses ground to the average, hence a discount steeper than R.
    discount = R * (1 + g_z) / G
    market_w_u = p.lambda_ * output / L_u  # (47)
    market_w_s = p.xi * g_z * profit / ((discount - 1) * L_s)  # (49)
    v_1 = discount / (discount - 1) * profit  # (38)
    v_2 = R / (R - G) * market_w_s * L_s * (1 - p.xi) / p.xi  # (39), with its exponent corrected

    w_u, w_s = market_w_u, p.premium * market_w_u
    if p.pay in ("market", "multiple"):
        w_s = market_w_s * (p.wage_multiple if p.pay == "multiple" else 1)
    if p.pay in ("funded", "multiple"):  # a flat tax on wages pays for what firms do not
        kept = (market_w_u * L_u + market_w_s * L_s) / (w_u * L_u + w_s * L_s)
        w_u, w_s = kept * w_u, kept * w_s
    return Firms(R, G, g_z, L_u, L_s, capital, output, v_1 + v_2, market_w_s, w_u, w_s)


def saving_needed(p: Parameters, firms: Firms) -> float:
    """What the young must set aside: next period's assets, and their own old-age pay.

    Their wealth counts that pay in advance (footnote 16), so their saving includes it.
    """
    old_age_pay = (firms.w_u * firms.L_u + firms.w_s * firms.L_s) / 2
    shares = firms.value if p.assets == "capital_and_shares" else 0.0
    return firms.G * firms.capital + firms.G / firms.R * (shares + old_age_pay)
