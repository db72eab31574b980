"""`regress` on frames and files, and the faults that once passed in silence."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
import statsmodels.formula.api as smf
from linearmodels.datasets import card, mroz, wage_panel

from inventorlab.econometrics.interface import regress
from inventorlab.errors import InputError, SettingError


@pytest.fixture(scope="module")
def firms():
    rng = np.random.default_rng(5)
    firm, year = (grid.ravel() for grid in np.meshgrid(range(60), range(1990, 1998)))
    x, z, noise = rng.normal(size=(3, 480))
    y = x + rng.normal(size=60)[firm] + (year - 1990) ** 2 / 9 + noise
    columns = {"firm": firm, "year": year, "x": x + z / 2, "z": z, "y": y, "treated": firm % 2}
    frame = pd.DataFrame(columns | {"sector": np.array(["c", "a", "b"])[firm % 3]})
    frame["n"] = rng.poisson(np.exp(x / 2))
    return frame.sample(frac=0.9, random_state=1)


def values(result):
    return [c.value for name, c in result.coefficients.items() if name != "constant"]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("i.sector x", "C(sector) + x"),
        ("ib1993.year", "C(year, Treatment(1993))"),
        ('relevel(factor(sector), ref = "b")', "C(sector, Treatment('b'))"),
        ("ib(last).sector", "C(sector, Treatment('c'))"),
        ("i.sector##c.x", "C(sector) * x"),
        ("i.sector#c.x", "C(sector):x"),
        ("x sector:x", "x + x:C(sector)"),
        ("sector##treated", "C(sector) * C(treated)"),
        ("i.sector i.sector#i.treated", "C(sector) + C(sector):C(treated)"),
        ("c.x##c.x##c.z", "x*z + I(x**2)*z"),
        ("1.treated#c.x", "I(treated * x)"),
    ],
)
def test_factors_and_interactions_give_patsys_coefficients(firms, ours, theirs):
    reference = smf.ols(f"y ~ {theirs}", firms).fit(cov_type="HC1")
    result = regress(firms, outcome="y", regressors=ours)
    pairs = sorted((c.value, c.se) for c in result.coefficients.values())
    assert np.array(pairs) == pytest.approx(
        np.array(sorted(zip(reference.params, reference.bse, strict=True)))
    )
    assert not result.omitted


@pytest.mark.parametrize(
    "term", ["ib1993.year#c.treated", "i(year, treated, ref = 1993)", "ib1993.year##i.treated"]
)
def test_an_event_study_is_measured_from_the_chosen_base(firms, term):
    years = [year for year in range(1990, 1998) if year != 1993]
    common = {"outcome": "y", "effects": "firm year", "clusters": "firm"}
    by_hand = regress(firms, regressors=[f"(year == {y})*treated" for y in years], **common)
    result = regress(
        firms, regressors=term, tests={"before": "i(1990/1992).year#c.treated"}, **common
    )
    assert values(result) == pytest.approx(values(by_hand))
    slopes, covariance = np.array(values(by_hand))[:3], np.array(by_hand.covariance)[:3, :3]
    assert result.tests["before"].statistic == pytest.approx(
        slopes @ np.linalg.solve(covariance, slopes) / 3
    )
    [line] = (line for line in result.plot().axes[0].lines if len(line.get_xdata()) == 8)
    assert list(line.get_xdata()) == list(range(1990, 1998)) and line.get_ydata()[3] == 0


def test_a_named_variable_that_dummies_span_is_refused_rather_than_renormalised(firms):
    with pytest.raises(InputError, match="'year > 1994' is collinear with 'year=1995'"):
        regress(firms, outcome="y", regressors=["year > 1994", "i.year"])


def test_stated_tests_match_statsmodels(firms):
    reference = smf.ols("y ~ x + z + C(sector)", firms).fit(cov_type="HC1")
    stated = {
        "x z": "x = 0, z = 0",
        "x = z": "x = z",
        "x + 2*z = 1": "x + 2*z = 1",
        "x = z = 0.5": "x = 0.5, z = 0.5",
        "i.sector": "C(sector)[T.b] = 0, C(sector)[T.c] = 0",
        "`sector=b` = `sector=c`": "C(sector)[T.b] = C(sector)[T.c]",
        "_cons": "Intercept = 0",
    }
    result = regress(firms, outcome="y", regressors="x z i.sector", tests=list(stated))
    for ours, theirs in stated.items():
        test = reference.f_test(theirs)
        assert (result.tests[ours].statistic, result.tests[ours].p_value) == pytest.approx(
            (test.fvalue, test.pvalue)
        )
    with pytest.raises(SettingError, match="'zz' has no coefficient to test"):
        regress(firms, outcome="y", regressors="x z", tests="zz")


def test_lags_respect_gaps_and_come_before_the_sample(firms):
    earlier = firms.assign(year=firms.year + 1)[["firm", "year", "x"]]
    merged = firms.merge(earlier, on=["firm", "year"], suffixes=("", "_1")).query("year > 1993")
    result = regress(
        firms, outcome="y", regressors="L.x", unit="firm", time="year", sample="year > 1993"
    )
    assert result.rows == len(merged)
    assert values(result) == pytest.approx([np.polyfit(merged.x_1, merged.y, 1)[0]])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "spec",
    [
        {"outcome": "y", "regressors": "x year*year", "effects": "firm"},
        {"outcome": "y > 2", "regressors": "x c.year##c.year", "model": "probit"},
        {"outcome": "n", "regressors": "x L.z", "effects": "firm + year", "model": "poisson"},
        {"outcome": "y", "endogenous": "x", "instruments": "z n", "estimator": "liml"},
        {"outcome": "y", "endogenous": "x", "instruments": "z n", "estimator": "gmm"},
    ],
)
def test_estimates_ignore_units_integer_types_and_row_order(firms, spec, seed):
    rng = np.random.default_rng(seed)
    x_unit, z_unit = 10.0 ** rng.integers(-9, 10, size=2)
    other = firms.assign(x=firms.x * x_unit, z=firms.z * z_unit).sample(frac=1, random_state=seed)
    other = other.astype(
        {"year": "int16", "n": "uint8", "firm": rng.choice(["int8", "float32", "str"])}
    )
    spec = spec | {"unit": "firm", "time": "year", "clusters": "firm"}
    before, after = regress(firms, **spec), regress(other, **spec)
    assert after.coefficients["x"].value * x_unit == pytest.approx(before.coefficients["x"].value)
    assert [c.p_value for c in after.coefficients.values()] == pytest.approx(
        [c.p_value for c in before.coefficients.values()], rel=1e-5
    )
    if before.identification:
        ends = np.array(after.identification.anderson_rubin) * x_unit
        assert ends == pytest.approx(np.array(before.identification.anderson_rubin))


@pytest.mark.parametrize("effects", ["firm year", "firm + year", "firm, year"])
def test_a_list_in_one_entry_absorbs_each_effect(firms, effects):
    reference = smf.ols("y ~ x + C(firm) + C(year)", firms).fit()
    result = regress(firms, outcome="y", regressors="x", effects=effects)
    assert values(result) == pytest.approx([reference.params["x"]])
    assert list(result.effects) == ["firm", "year"]


@pytest.mark.parametrize("income", ["faminc", "faminc*300", "faminc*1000", "faminc*faminc"])
def test_a_probit_is_right_at_any_scale(income):
    data = mroz.load()
    squared = income == "faminc*faminc"
    formula = "inlf ~ educ + I(faminc / 1e4)" + " + I((faminc / 1e4) ** 2)" * squared
    reference = smf.probit(formula, data).fit(disp=0, tol=1e-12, cov_type="HC0")
    regressors = ["educ", *["faminc"] * squared, income]
    result = regress(data, outcome="inlf", regressors=regressors, model="probit")
    educ = result.coefficients["educ"]
    assert (educ.value, educ.se) == pytest.approx(
        (reference.params["educ"], reference.bse["educ"] * np.sqrt(753 / 752))
    )
    assert ("faminc" in result.marginal_effects) == (income == "faminc")


def test_a_factors_marginal_effect_is_the_change_from_its_base():
    data = mroz.load()
    reference = smf.probit("inlf ~ educ + city", data).fit(disp=0, tol=1e-12, cov_type="HC0")
    margins = reference.get_margeff(dummy=True)
    effect = regress(
        data, outcome="inlf", regressors="educ i.city", model="probit"
    ).marginal_effects["city=1"]
    assert (effect.value, effect.se) == pytest.approx(
        (margins.margeff[1], margins.margeff_se[1] * np.sqrt(753 / 752))
    )


def test_a_dummy_that_predicts_some_rows_perfectly_stops_a_probit():
    regressors = ["married", "union = 1 AND year = 1980"]
    with pytest.raises(InputError, match="1980' predicts the outcome perfectly in 137 rows"):
        regress(wage_panel.load(), outcome="union", regressors=regressors, model="probit")


def test_nan_is_no_level_and_meets_no_condition(firms):
    holed = pl.from_pandas(firms).with_columns(
        pl.when(pl.col("year") == 1990).then(np.nan).otherwise("firm").alias("firm")
    )
    lost = (firms.year == 1990).sum()
    for spec in ({"effects": "firm"}, {"clusters": "firm"}, {"sample": "firm > -1"}):
        result = regress(holed, outcome="y", regressors="x", **spec)
        assert (result.rows, sum(result.dropped.values())) == (len(firms) - lost, lost)


def test_a_regressor_may_be_called_constant(firms):
    result = regress(firms.rename(columns={"x": "constant"}), outcome="y", regressors="constant")
    found = [result.coefficients[name].value for name in ("constant", "_cons")]
    assert found == pytest.approx(np.polyfit(firms.x, firms.y, 1))


def test_too_few_clusters_give_no_instrument_statistics_and_no_p_value_from_rounding():
    data = card.load()
    iv = {"endogenous": "educ", "instruments": "nearc2 nearc4 momdad14 sinmom14"}
    result = regress(data, outcome="lwage", clusters="id % 3", **iv)
    strength = result.identification
    assert (strength.kleibergen_paap, strength.anderson_rubin, strength.hansen.p_value) == (
        None,
    ) * 3
    assert "singular" in repr(result)
    with pytest.raises(InputError, match="singular"):
        regress(data, outcome="lwage", clusters="id % 3", estimator="gmm", **iv)
    with pytest.raises(InputError, match="standard error is zero"):
        regress(data, outcome="lwage", regressors="south", clusters="south")


def test_frames_and_files_of_every_kind_agree(firms, tmp_path):
    expected = values(regress(firms, outcome="y", regressors="x i.sector", effects="year"))
    firms.to_stata(tmp_path / "firms.dta", write_index=False)
    odd = firms.rename(columns={"y": "Sales (log)", "x": "R&D", "year": "fiscal year"})
    odd.to_csv(tmp_path / "odd.csv", sep=";", index=False)
    for data in (
        tmp_path / "firms.dta",
        pl.from_pandas(firms).lazy(),
        firms.set_index(["firm", "year"]),
    ):
        assert values(
            regress(data, outcome="y", regressors="x i.sector", effects="year")
        ) == pytest.approx(expected)
    result = regress(
        str(tmp_path / "odd.csv"),
        outcome="Sales (log)",
        regressors=["R&D", "i.sector"],
        effects="fiscal year",
    )
    assert values(result) == pytest.approx(expected) and "R&D" in result.coefficients
    with pytest.raises(SettingError, match="nearest valid one is 'sector'"):
        regress(tmp_path / "firms.dta", outcome="y", regressors="i.secter")


def test_a_pandas_categorys_first_level_is_the_base(firms):
    ordered = firms.assign(sector=pd.Categorical(firms.sector, ["c", "b", "a"]))
    assert regress(ordered, outcome="y", regressors="C(sector)").bases == {"sector": "c"}


def test_a_result_shows_itself(firms):
    result = regress(firms, outcome="y", regressors="x", effects="firm", labels={"x": "R&D <b>"})
    assert len(repr(result).splitlines()) < 8 and f"{result.coefficients['x'].value:.4f}" in str(
        result
    )
    assert "R&amp;D &lt;b&gt;" in result._repr_html_()
    assert result.frames()["coefficients"].row(0)[:3] == (
        "x",
        *values(result),
        result.coefficients["x"].se,
    )


def test_columns_and_subsamples_are_separate_regressions(firms):
    lagged = {"regressors": "L.x", "unit": "firm", "time": "year"}
    found = regress(
        firms,
        outcome="y",
        split="year > 1993",
        columns={"Lag": lagged, "Typo": {"regressors": "xx"}},
    )
    assert list(found) == ["Lag, year > 1993: no", "Lag, year > 1993: yes"]
    alone = regress(firms, outcome="y", sample="year > 1993", **lagged)
    assert found["Lag, year > 1993: yes"].coefficients == alone.coefficients
    assert len(found.failures) == 2 and "Unknown column 'xx'" in repr(found)
    assert repr(found).startswith(" ")  # the titles stand over their columns
    assert found.frames()["coefficients"]["regression"].n_unique() == 2


def test_a_merge_counts_its_matches_and_refuses_what_is_ambiguous(firms, tmp_path):
    file = tmp_path / "sizes.csv"
    sizes = pd.DataFrame({"gvkey": range(50, 70), "size": np.arange(20) ** 2, "x": 1})
    sizes.to_csv(file, index=False)
    merge = {"file": file, "by": {"firm": "gvkey"}}
    result = regress(firms, outcome="y", regressors="size", merge=merge)
    joined = firms.merge(sizes, left_on="firm", right_on="gvkey")
    assert values(result) == pytest.approx([np.polyfit(joined["size"], joined.y, 1)[0]])
    assert f"{len(joined)} of 432 rows matched, and 10 of the file's 20 rows" in result.notes[0]
    with pytest.raises(InputError, match="'x' is both in the data and in"):
        regress(firms, outcome="y", regressors="size x", merge=merge)
    with pytest.raises(InputError, match="No row of"):
        regress(firms, outcome="y", regressors="size", merge=merge | {"by": {"year": "gvkey"}})
    pd.concat([sizes, sizes[:1]]).to_csv(file, index=False)
    with pytest.raises(InputError, match="several rows where gvkey is 50"):
        regress(firms, outcome="y", regressors="size", merge=merge)
