"""Whether the first columns of Tables 4 and 5 survive other ways of asking their question."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import polars as pl
from scipy.special import stdtrit

from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Specification
from inventorlab.studies.diffusion.data.knowledge import h_shares
from inventorlab.studies.diffusion.data.names import KEY
from inventorlab.studies.diffusion.data.regressions import attempt
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Absent, Effect, Robustness

H_SHARE, RANK = "h_share_3", "regional_rank_3_lag"
FUTURE = "z_3_ahead"
NO_HIRES, LAST_YEAR = "inflows = 0", "log_z_3_lag"
CUBICS = [" * ".join([z] * power) for z in ("log_z_3", LAST_YEAR) for power in (1, 2, 3)]

Fit = Callable[[Specification], Regression | Absent]


def check_robustness(
    panel: pl.LazyFrame,
    moves: pl.LazyFrame,
    ols: Specification,
    iv: Specification,
    rule: Disclosure,
    shuffles: int,
    seed: int,
) -> Robustness:
    def fit(spec: Specification) -> Regression | Absent:
        return attempt(panel, spec, rule)

    def both(*controls: str, **changes: str) -> list[Effect | Absent]:
        return [_effect(fit(_changed(spec, controls, **changes))) for spec in (ols, iv)]

    rng = np.random.default_rng(seed)
    placebos = [
        [_effect(attempt(shuffled, spec, rule)) for spec in (ols, iv)]
        for shuffled in (with_shuffled_origins(panel, moves, rng) for _ in range(shuffles))
    ]
    poisson = _changed(ols, outcome=FUTURE, model="poisson")
    return Robustness(
        checks={
            "paper": both(),
            "shuffled": [_median(draws) for draws in zip(*placebos, strict=True)],
            "incumbents": both("log_z_incumbents", outcome="growth_incumbents"),
            "hiring": both(NO_HIRES, LAST_YEAR),
            "flexible": both(*CUBICS),
            "poisson": [_effect(fit(poisson)), poisson_with_control_function(fit, iv)],
        },
        shuffles=shuffles,
    )


def with_shuffled_origins(
    panel: pl.LazyFrame, moves: pl.LazyFrame, rng: np.random.Generator
) -> pl.LazyFrame:
    """Every firm keeps its number of hires, but gets their origins from others of the same year."""
    hires = moves.select(*KEY, "origin_z_3", "destination_z_3").collect()
    luck = pl.lit(pl.Series(rng.random(hires.height)))
    dealt = hires.with_columns(luck=luck).with_columns(
        pl.col("origin_z_3").sort_by("luck").over("year")
    )
    shares = h_shares(dealt.lazy(), [3]).select(*KEY, dealt=H_SHARE)
    replaced = pl.when(pl.col(H_SHARE).is_not_null()).then(pl.col("dealt").fill_null(0))
    joined = panel.join(shares, on=KEY, how="left", maintain_order="left")
    return joined.with_columns(replaced.alias(H_SHARE))


def poisson_with_control_function(fit: Fit, iv: Specification) -> Effect | Absent:
    """Poisson with the first stage's residual as a control (Wooldridge 2015).

    The residual is H-Share − π·rank − controls, so the same model has H-Share and the rank as
    regressors, with coefficients a and b, and the effect is a + b/π. The two stages' errors are
    uncorrelated, and the delta method carries both.
    """
    plain: dict[str, Any] = {"endogenous": [], "instruments": []}
    second = fit(_changed(iv, outcome=FUTURE, regressors=[H_SHARE, RANK], model="poisson", **plain))
    first = fit(_changed(iv, outcome=H_SHARE, regressors=[RANK], sample=f"{FUTURE} >= 0", **plain))
    if isinstance(second, str):
        return second
    if isinstance(first, str) or not {H_SHARE, RANK} <= set(second.coefficients):
        return first if isinstance(first, str) else "not estimable"
    a, b, pi = second.coefficients[H_SHARE], second.coefficients[RANK], first.coefficients[RANK]
    places = [list(second.coefficients).index(name) for name in (H_SHARE, RANK)]
    slopes = np.array([1, 1 / pi.value])
    variance = slopes @ np.array(second.covariance)[np.ix_(places, places)] @ slopes
    value = a.value + b.value / pi.value
    se = float(np.sqrt(variance + (b.value * pi.se / pi.value**2) ** 2))
    reach = float(stdtrit(first.degrees_of_freedom, 0.975)) * se
    strength = (pi.value / pi.se) ** 2
    return Effect(
        value=value, se=se, low=value - reach, high=value + reach, rows=second.rows, f=strength
    )


def _changed(spec: Specification, controls: Sequence[str] = (), **changes: object) -> Specification:
    more = {"controls": list(dict.fromkeys([*spec.controls, *controls]))}
    return Specification.model_validate(spec.model_dump() | more | changes)


def _effect(fit: Regression | Absent) -> Effect | Absent:
    if isinstance(fit, str):
        return fit
    if H_SHARE not in fit.coefficients:
        return "not estimable"
    slope = fit.coefficients[H_SHARE].model_dump(include={"value", "se", "low", "high"})
    strength = fit.identification.kleibergen_paap if fit.identification else None
    return Effect(**slope, rows=fit.rows, f=strength)


def _median(draws: Sequence[Effect | Absent]) -> Effect | Absent:
    """The median estimate, error and interval of the shuffles."""
    effects = [draw for draw in draws if isinstance(draw, Effect)]
    if len(effects) < len(draws):
        return next(draw for draw in draws if isinstance(draw, str))
    middle = (
        pl.DataFrame([effect.model_dump(exclude={"draws"}) for effect in effects])
        .median()
        .row(0, named=True)
    )
    return Effect.model_validate(
        middle | {"rows": effects[0].rows, "draws": [e.value for e in effects]}
    )
