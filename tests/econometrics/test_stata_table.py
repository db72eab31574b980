"""Every line of the manual's translation table, against another library's route to Stata's result."""

import re

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
import yaml
from linearmodels import IV2SLS, IVGMM, IVLIML

from inventorlab.econometrics.interface import regress
from tests.support import ROOT

MANUAL = (ROOT / "docs/regressions.md").read_text(encoding="utf-8")
LINES = re.findall(r"^\| (`.*) \| (`outcome.*) \|$", MANUAL, re.M)


@pytest.fixture(scope="module")
def d():
    rng = np.random.default_rng(2)
    firm, year = (grid.ravel() for grid in np.meshgrid(range(30), range(1990, 1998)))
    z, u, noise = rng.normal(size=(3, 240))
    w = rng.uniform(1, 3, 240)
    x = z + w + u
    columns = {"firm": firm, "year": year, "sector": firm % 3, "female": firm % 2, "x": x, "z": z}
    return pd.DataFrame(columns | {"w": w, "y": x + u + noise, "n": rng.poisson(np.exp(x / 2))})


def ols(formula, data, **errors):
    return smf.ols(formula, data).fit(**errors or {"cov_type": "HC1"})


def by_firm(data):
    return {"cov_type": "cluster", "cov_kwds": {"groups": data.firm}}


def iv(estimator, formula, data, **errors):
    return estimator.from_formula(formula, data).fit(
        debiased=True, **errors or {"cov_type": "robust"}
    )


def lagged(d):
    past = d.groupby("firm")
    return d.assign(dy=past.y.diff(), x1=past.x.shift(1), x2=past.x.shift(2))


def within(d):
    return d - d.groupby("firm").transform("mean")


EVENTS = " + ".join(f"I((year == {t}) * female)" for t in range(1990, 1998) if t != 1993)
# The reference, and whether its small-sample factor is Stata's, so that errors can be compared.
REFERENCES = {
    "regress y x z, robust": (lambda d: ols("y ~ x + z", d), True),
    "regress y x if year >= 1992 & !female, robust": (
        lambda d: ols("y ~ x", d.query("year >= 1992 and female == 0")),
        True,
    ),
    "regress y x [aw=w], cluster(firm)": (
        lambda d: smf.wls("y ~ x", d, weights=d.w).fit(**by_firm(d)),
        True,
    ),
    "regress y c.x##c.x ib2.sector, robust": (
        lambda d: ols("y ~ x + I(x**2) + C(sector, Treatment(2))", d),
        True,
    ),
    "regress y i.female##c.x, robust": (lambda d: ols("y ~ female * x", d), True),
    "regress D.y L(1/2).x, robust after xtset firm year": (
        lambda d: ols("dy ~ x1 + x2", lagged(d)),
        True,
    ),
    "regress y x z, robust beta": (lambda d: ols("y ~ x + z", (d - d.mean()) / d.std()), True),
    "gen ly = ln(w), then regress ly x, robust": (lambda d: ols("np.log(w) ~ x", d), True),
    "xtreg y x, fe vce(robust)": (lambda d: ols("y ~ x", within(d), **by_firm(d)), True),
    "areg y x, absorb(year) robust": (lambda d: ols("y ~ x + C(year)", d), True),
    "reghdfe y x, absorb(firm sector#year) cluster(firm year)": (
        lambda d: ols("y ~ x + C(sector):C(year) + C(firm)", d),
        False,
    ),
    "reghdfe y ib1993.year#c.female, absorb(firm year) cluster(firm)": (
        lambda d: ols(f"y ~ {EVENTS} + C(firm) + C(year)", d),
        False,
    ),
    "ivregress 2sls y female (x = z w), robust small": (
        lambda d: iv(IV2SLS, "y ~ 1 + female + [x ~ z + w]", d),
        True,
    ),
    "ivregress liml y (x = z w), robust small": (
        lambda d: iv(IVLIML, "y ~ 1 + [x ~ z + w]", d),
        True,
    ),
    "ivregress gmm y (x = z w), small, then estat overid": (
        lambda d: iv(IVGMM, "y ~ 1 + [x ~ z + w]", d),
        True,
    ),
    "ivreghdfe y (x = z), absorb(year) cluster(firm)": (
        lambda d: iv(IV2SLS, "y ~ 1 + C(year) + [x ~ z]", d, cov_type="clustered", clusters=d.firm),
        True,
    ),
    "probit female x, robust, then margins, dydx(*)": (
        lambda d: smf.probit("female ~ x", d).fit(disp=0),
        False,
    ),
    "poisson n x, exposure(w) robust": (
        lambda d: smf.poisson("n ~ x", d, exposure=d.w).fit(disp=0),
        False,
    ),
    "ppmlhdfe n x, absorb(firm year) cluster(firm)": (
        lambda d: smf.poisson("n ~ x + C(firm) + C(year)", d).fit(disp=0),
        False,
    ),
    "regress y x i.year, robust, then testparm i.year": (lambda d: ols("y ~ x + C(year)", d), True),
    "regress y x z, robust, then test x = z": (lambda d: ols("y ~ x + z", d), True),
    "bysort female: regress y x, robust": (lambda d: ols("y ~ x", d[d.female == 1]), True),
}


def test_the_manual_has_a_line_for_each_reference():
    assert [stata.replace("`", "") for stata, _ in LINES] == list(REFERENCES)


@pytest.mark.filterwarnings("ignore:The design matrix is rank-deficient")
@pytest.mark.parametrize(("stata", "ours"), LINES, ids=[stata for stata, _ in LINES])
def test_a_translation_gives_the_same_estimates(d, stata, ours):
    result = regress(d, **yaml.safe_load("\n".join(re.findall("`(.*?)`", ours))))
    result = result["female: 1"] if "split" in ours else result
    estimate, same_errors = REFERENCES[stata.replace("`", "")]
    reference = estimate(d)
    errors = reference.std_errors if stata.startswith("`iv") else reference.bse
    for coefficient in result.coefficients.values():
        name = (reference.params - coefficient.value).abs().idxmin()
        assert coefficient.value == pytest.approx(reference.params[name], abs=1e-7)
        assert not same_errors or coefficient.se == pytest.approx(errors[name])
    if "estat overid" in stata:
        assert result.identification.hansen.p_value == pytest.approx(reference.j_stat.pval)
    if "margins" in stata:
        assert result.marginal_effects["x"].value == pytest.approx(
            reference.get_margeff().margeff[0]
        )
    for label, test in result.tests.items():
        years = [name for name in reference.params.index if "year" in name]
        assert test.p_value == pytest.approx(reference.f_test(years or label).pvalue)
