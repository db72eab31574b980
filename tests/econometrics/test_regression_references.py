"""Against Stata output that ships with statsmodels, and against other libraries."""

from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest
import statsmodels
from statsmodels.datasets import grunfeld, spector
from statsmodels.discrete.discrete_model import Probit
from statsmodels.regression.tests.results import results_grunfeld_ols_robust_cluster as stata
from statsmodels.sandbox.regression.tests import results_ivreg2_griliches as ivreg2

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification

WHEEL = Path(statsmodels.__file__).parent


def column(result, field):
    return [getattr(coefficient, field) for coefficient in result.coefficients.values()]


@pytest.mark.parametrize(
    ("reference", "options"),
    [
        (stata.results_cluster, {"clusters": "firm"}),
        (stata.results_cluster_2groups_small, {"clusters": ["firm", "year"]}),
        (stata.results_hc1_wls_small, {"weights": "1 / value"}),
        (stata.results_cluster_wls_small, {"weights": "1 / value", "clusters": "firm"}),
    ],
)
def test_grunfeld_matches_stata(reference, options):
    frame = pl.from_pandas(grunfeld.load_pandas().data[:200]).lazy()
    result = fit(frame, Specification(outcome="invest", regressors=["value", "capital"], **options))
    assert column(result, "value") == pytest.approx(reference.params, rel=1e-6)
    assert column(result, "se") == pytest.approx(reference.bse, rel=1e-6)
    assert column(result, "p_value") == pytest.approx(reference.pvalues, rel=1e-5)
    assert result.r_squared == pytest.approx(reference.r2, rel=1e-6)
    assert result.adjusted_r_squared == pytest.approx(reference.r2_a, rel=1e-6)


def test_griliches_matches_ivreg2_with_two_endogenous_regressors():
    frame = pl.from_pandas(pd.read_stata(WHEEL / "sandbox/regression/tests/griliches76.dta"))
    spec = Specification(
        outcome="lw",
        endogenous=["s", "iq"],
        regressors=["expr", "tenure", "rns", "smsa"],
        instruments=["med", "kww", "age", "mrt"],
        effects="year",
    )
    result = fit(frame.lazy(), spec)
    reference = ivreg2.results_small_robust
    assert column(result, "value") == pytest.approx(reference.params[:6], rel=1e-6)
    assert column(result, "se") == pytest.approx(reference.bse[:6], rel=1e-6)
    assert result.identification.cragg_donald == pytest.approx(12.551614, abs=5e-7)
    assert result.identification.kleibergen_paap == pytest.approx(11.461428, abs=5e-7)


def test_petersen_panel_gives_the_published_error_but_for_the_small_sample_factor():
    data = np.loadtxt(WHEEL / "stats/tests/test_data.txt")
    frame = pl.LazyFrame(data, schema=["firm", "year", "x", "y"])

    def se(*clusters):
        spec = Specification(outcome="y", regressors="x", clusters=list(clusters))
        return fit(frame, spec).coefficients["x"].se

    # Petersen gives each term its own G/(G − 1); reghdfe gives all three that of the ten years.
    firm, year, both = se("firm") ** 2, se("year") ** 2, se("firm^year") ** 2
    assert np.sqrt(firm + year - both) == pytest.approx(0.0536, abs=5e-5)
    assert se("firm", "year") == pytest.approx(0.0553, abs=5e-5)


def test_probit_gives_the_textbook_estimates_for_spector_and_mazzeo():
    frame = pl.from_pandas(spector.load_pandas().data).lazy()
    spec = Specification(outcome="GRADE", regressors=["GPA", "TUCE", "PSI"], model="probit")
    result = fit(frame, spec)
    assert column(result, "value") == pytest.approx([1.626, 0.052, 1.426, -7.452], abs=5e-4)
    assert result.r_squared == pytest.approx(0.3775, abs=5e-5)


def test_two_way_probit_and_its_marginal_effects_match_statsmodels():
    rng = np.random.default_rng(0)
    firm, year = rng.integers(80, size=3000), rng.integers(25, size=3000)
    x = rng.normal(size=(3000, 2)) + rng.normal(size=(80, 2))[firm]
    shock = rng.normal(size=3000) + rng.normal(size=80)[firm] + rng.normal(size=25)[year]
    y = (x @ [0.5, -0.3] + shock > 0.4).astype(float)
    frame = pl.LazyFrame({"y": y, "a": x[:, 0], "b": x[:, 1], "firm": firm, "year": year})
    spec = Specification(
        outcome="y", regressors=["a", "b"], clusters=["firm", "year"], model="probit"
    )
    ours = fit(frame, spec)
    theirs = Probit(y, np.column_stack([x, np.ones(3000)])).fit(
        disp=0, tol=1e-12, cov_type="cluster", cov_kwds={"groups": np.column_stack([firm, year])}
    )
    linear_factor = np.sqrt(
        2999 / 2997
    )  # statsmodels adds (N − 1)/(N − K); Stata's probit does not
    margins, effects = theirs.get_margeff(), ours.marginal_effects.values()
    assert column(ours, "value") == pytest.approx(theirs.params, rel=1e-8)
    assert column(ours, "se") == pytest.approx(theirs.bse / linear_factor, rel=1e-7)
    assert [e.value for e in effects] == pytest.approx(margins.margeff, rel=1e-7)
    assert [e.se for e in effects] == pytest.approx(margins.margeff_se / linear_factor, rel=1e-6)


def shipped_stata_results(name):
    """Those with robust or clustered errors, a constant and Stata's `small`, as ours have."""
    from linearmodels.tests.iv.results import read_stata_results

    folder = Path(read_stata_results.__file__).parent
    blocks = read_stata_results.parse_file(folder / f"stata-iv-{name}-results.txt")
    return folder, {
        key: read_stata_results.finalize(**read_stata_results.parse_block(block))
        for key, block in blocks.items()
        if key.endswith("-small") and ("robust" in key or "cluster" in key)
    }


def assert_as_in_stata(result, reference, names, key):
    found = [result.coefficients[names.get(name, name)] for name in reference.params.index]
    assert [c.value for c in found] == pytest.approx(reference.params.tolist(), rel=1e-6), key
    assert [c.value / c.se for c in found] == pytest.approx(reference.tstats.tolist(), rel=1e-6), (
        key
    )
    if key.startswith("gmm") and result.identification.hansen:
        assert result.identification.hansen.statistic == pytest.approx(reference.J, rel=1e-6), key


def test_2sls_liml_and_gmm_match_stata_on_the_housing_data():
    folder, references = shipped_stata_results("housing")
    frame = pl.scan_csv(folder / "housing.csv")
    assert len(references) == 6
    for key, reference in references.items():
        estimator, errors, _ = key.split("-")
        spec = Specification(
            outcome="rent",
            regressors="pcturban",
            endogenous="hsngval",
            instruments="faminc i.region",
            estimator=estimator,
            clusters="division" if errors == "cluster" else [],
        )
        assert_as_in_stata(fit(frame, spec), reference, {"const": "constant"}, key)


def test_2sls_liml_and_gmm_match_stata_on_simulated_data():
    folder, references = shipped_stata_results("simulated")
    frame = pl.from_pandas(pd.read_stata(folder / "simulated-data.dta")).lazy()
    assert len(references) == 72
    for key, reference in references.items():
        estimator, endogenous, exogenous, instruments, weighted, errors, _ = key.split("-")
        spec = Specification(
            outcome="y_clustered" if "cluster" in errors else "y_robust",
            endogenous=["x1", "x2"][: int(endogenous[-1])],
            regressors=["x3", "x4", "x5"][: int(exogenous[-1])],
            instruments=["z1", "z2"][: int(instruments[-1])],
            estimator=estimator,
            weights="weights" if weighted.endswith("True") else None,
            clusters="cluster_id" if "cluster" in errors else [],
        )
        assert_as_in_stata(fit(frame, spec), reference, {"const": "constant"}, key)


def test_hansens_j_with_absorbed_effects_matches_ivreg2():
    frame = pl.from_pandas(pd.read_stata(WHEEL / "sandbox/regression/tests/griliches76.dta"))
    spec = Specification(
        outcome="lw",
        endogenous="s iq",
        regressors="expr tenure rns smsa",
        instruments="med kww age mrt",
        effects="year",
        estimator="gmm",
    )
    result, reference = fit(frame.lazy(), spec), ivreg2.results_gmm2s_robust
    assert column(result, "value") == pytest.approx(reference.params[:6], rel=1e-6)
    hansen = result.identification.hansen
    assert (hansen.statistic, hansen.p_value) == pytest.approx(
        (reference.j, reference.jp), rel=1e-6
    )
