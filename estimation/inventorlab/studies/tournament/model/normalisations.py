"""Two directions in which the parameters can move while no targeted moment does.

The calibration fixes them at the paper's ν and κ_h. They are still choices: the first changes
what setting ν to 0 does, and the second what a tax with a fixed exemption does.
"""

from inventorlab.studies.tournament.model.parameters import Parameters


def with_nu(p: Parameters, nu: float) -> Parameters:
    """Households see only (1 − ν)/σ_j and κ_n·(σ_j/ν)^ξ_n. Both ν must lie inside (0, 1)."""
    sigma_j = p.sigma_j * (1 - nu) / (1 - p.nu)
    kappa_n = p.kappa_n * ((p.sigma_j / p.nu) / (sigma_j / nu)) ** p.xi_n
    return p.replace(nu=nu, sigma_j=sigma_j, kappa_n=kappa_n)


def with_luck(p: Parameters, sigma_j: float) -> Parameters:
    """The same price for a better chance. No exact ridge, but near one while merit counts little."""
    return p.replace(sigma_j=sigma_j, kappa_n=p.kappa_n * (p.sigma_j / sigma_j) ** p.xi_n)


def with_education_unit(p: Parameters, unit: float) -> Parameters:
    """Education counted in units of `unit`, which rescales productivity and so all goods."""
    power = 1 - 1 / p.epsilon
    if abs(power) < 1e-7:
        labour, psi = unit**p.psi, p.psi
    else:
        total = p.psi * unit**power + 1 - p.psi
        labour, psi = total ** (1 / power), p.psi * unit**power / total
    goods = labour ** (p.lambda_ / (1 - p.kappa))
    return p.replace(
        psi=psi,
        kappa_h=p.kappa_h * unit**p.xi_h / goods,
        Gamma=p.Gamma * labour**p.xi,
        sigma_j=p.sigma_j / labour,
        kappa_n=p.kappa_n * labour**p.xi_n / goods,
    )
