"""What the model says about growth, flows and the distribution of firms."""

import numpy as np

from inventorlab.core.models import Moments
from inventorlab.studies.diffusion.data.names import BIN_EDGES, by_rank
from inventorlab.studies.diffusion.model.equations import Market
from inventorlab.studies.diffusion.model.grid import Array


def model_moments(market: Market, g: float, size: float) -> Moments:
    p, grid, firms = market.economy.p, market.economy.grid, market.firms
    hires = market.hires * firms
    by_z = firms.sum(axis=(0, 2))
    firms_below = _cumulative(by_z)
    inventors_below = _cumulative(market.inventors.sum(axis=(0, 2)))
    hires_below = _cumulative(hires.sum(axis=(0, 2)))
    sources = growth_sources(market)
    moments = {
        "growth": g,
        "ee_rate": hires.sum() / p.N,
        **by_rank("inventors", np.diff(np.interp(BIN_EDGES, firms_below, inventors_below))),
        **by_rank("hires", np.diff(np.interp(BIN_EDGES, firms_below, hires_below))),
        "top_half_firms": 1 - np.interp(0.5, inventors_below, firms_below),
        "downward_share": np.sum(market.meetings * market.won.from_above * firms) / hires.sum(),
        "h_share_coefficient": h_share_coefficient(market),
        "vacancies": np.sum(market.vacancies * firms),
        "output": market.output,
        "consumption": market.consumption,
        "frontier_size": size,
        "sd_log_z": _deviation(grid.log_z, by_z),
        "sd_z": _deviation(grid.z[:, 0], by_z),
        "cv_z": _deviation(grid.z[:, 0], by_z) / market.output,
        "cv_n": _deviation(grid.n, firms.sum(axis=(0, 1))) / p.N,
        "tax": market.tax,
        "subsidised_output_share": market.subsidised_output_share,
        **{f"{name}_share": part / sum(sources.values()) for name, part in sources.items()},
    }
    return Moments({name: float(value) for name, value in moments.items()})


def growth_sources(market: Market) -> dict[str, float]:
    """The growth of output by cause. On a balanced path they add up to the frontier's growth."""
    economy, output = market.economy, market.output
    return {
        "research": float(np.sum(economy.gamma * economy.grid.z * market.firms)) / output,
        "diffusion": float(np.sum(market.diffusion * market.firms)) / output,
        "leapfrog": economy.p.eta * (1 - output) / output,
    }


def h_share_coefficient(market: Market) -> float:
    """Monthly growth on the share of hires from more productive firms and log size, over firms."""
    won, root_mass = market.won, np.sqrt(market.firms.clip(0))
    h_share = np.divide(
        won.from_above, won.share, out=np.zeros_like(root_mass), where=won.share > 0
    )
    regressors = [h_share, np.log(market.economy.grid.n), 1.0]
    design = np.column_stack([(column * root_mass).ravel() for column in regressors])
    return float(np.linalg.lstsq(design, (market.own_growth * root_mass).ravel())[0][0])


def _cumulative(mass: Array) -> Array:
    return np.concatenate([[0], mass.cumsum()]) / mass.sum()


def _deviation(values: Array, mass: Array) -> float:
    return float(np.sqrt(mass @ (values - mass @ values) ** 2))
