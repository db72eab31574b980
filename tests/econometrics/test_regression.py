import numpy as np
import polars as pl
import pytest

from inventorlab.core.validation import validate
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.results import Regression
from inventorlab.econometrics.specification import Specification
from inventorlab.econometrics.tables import regression_note, regression_table
from inventorlab.errors import InventorlabError, SettingError

ROWS = 1200


@pytest.fixture(scope="module")
def data():
    rng = np.random.default_rng(1)
    firm, year = rng.integers(60, size=ROWS), rng.integers(20, size=ROWS)
    z, z2, noise, u, c = rng.normal(size=(5, ROWS))
    x = 0.6 * z + 0.3 * z2 + u + rng.normal(size=60)[firm]
    y = 0.5 * x + c + u + rng.normal(size=20)[year] + rng.normal(size=ROWS)
    columns = {"y": y, "x": x, "c": c, "z": z, "z2": z2, "noise": noise, "firm": firm, "year": year}
    return pl.DataFrame(columns).with_columns(
        w=rng.integers(1, 4, ROWS),
        sector=pl.format("s{}", pl.col("firm") % 3),
        up=pl.col("y") > 0,
        person=pl.int_range(ROWS),
    )


def run(frame, **spec):
    return fit(frame.lazy(), Specification(**{"outcome": "y"} | spec))


def test_absorbed_effects_equal_dummies(data):
    wide = data.with_columns(cell=pl.format("{}_{}", "year", "sector"))
    dummies = wide.select("firm", "year").to_dummies(drop_first=True)
    explicit = run(wide.hstack(dummies), regressors="x", controls=dummies.columns, weights="w")
    absorbed = run(wide, regressors="x", effects=["year", "firm"], weights="w")
    assert absorbed.coefficients["x"].model_dump() == pytest.approx(
        explicit.coefficients["x"].model_dump(), rel=1e-9
    )
    assert absorbed.adjusted_r_squared == pytest.approx(explicit.adjusted_r_squared)
    assert (
        run(wide, regressors="x", effects="year^sector").coefficients
        == run(wide, regressors="x", effects="cell").coefficients
    )


def test_probit_effects_equal_dummies(data):
    dummies = data.select("sector").to_dummies(drop_first=True)
    common = {"outcome": "up", "regressors": "x", "model": "probit", "weights": "w"}
    explicit = run(data.hstack(dummies), controls=dummies.columns, **common)
    absorbed = run(data, effects="sector", **common)
    assert absorbed.marginal_effects["x"].model_dump() == pytest.approx(
        explicit.marginal_effects["x"].model_dump(), rel=1e-6
    )


def test_singletons_are_dropped_until_none_is_left(data):
    # Firm 900 is seen once; without it year 90 is, and without that firm 901.
    chain = data.head(3).with_columns(firm=pl.Series([900, 901, 901]), year=pl.Series([90, 90, 0]))
    spec = {"regressors": "x", "effects": ["firm", "year"], "clusters": "firm"}
    result = run(pl.concat([data, chain]), **spec)
    assert result.dropped == {"singleton": 3}
    assert result.coefficients == run(data, **spec).coefficients


def test_every_lost_row_is_counted_under_its_first_reason(data):
    row = pl.col("person")
    holed = data.with_columns(
        x=pl.when(row >= 15).then("x"), w=pl.when(row >= 18).then("w").otherwise(0)
    )
    result = run(holed, regressors=["x", "ln(person - 19.5)"], weights="w", sample="person >= 10")
    assert result.dropped == {
        "outside the sample": 10,
        "no value for x": 5,
        "no value for ln(person - 19.5)": 5,
    }
    assert run(holed, regressors="c", weights="w").dropped == {"no positive weight": 18}
    assert result.rows == ROWS - 20


def test_a_standardised_slope_is_the_weighted_correlation(data):
    covariance = np.cov(data["x"], data["y"], aweights=data["w"])
    result = run(data, regressors="x", weights="w", standardise=True)
    expected = covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])
    assert result.coefficients["x"].value == pytest.approx(expected)


@pytest.mark.parametrize("instruments", [["z"], ["z", "z2"]])
def test_the_anderson_rubin_test_rejects_exactly_at_the_interval_ends(data, instruments):
    from scipy.stats import f

    common = {"controls": "c", "effects": "year", "clusters": "firm"}
    result = run(data, endogenous="x", instruments=instruments, **common)
    [(low, high)] = result.identification.anderson_rubin
    assert low < result.coefficients["x"].value < high
    for end in (low, high):
        test = run(
            data.with_columns(y=pl.col("y") - end * pl.col("x")), regressors=instruments, **common
        )
        k = len(instruments)
        slopes = np.array([test.coefficients[name].value for name in instruments])
        wald = slopes @ np.linalg.solve(np.array(test.covariance)[:k, :k], slopes)
        assert f.sf(wald / k, k, test.degrees_of_freedom) == pytest.approx(0.05)


def test_an_irrelevant_instrument_gives_an_unbounded_set(data):
    region = run(data, endogenous="x", instruments="noise").identification.anderson_rubin
    assert region[0][0] is None and region[-1][1] is None


def test_the_first_stage_f_uses_both_cluster_variables(data):
    common = {"controls": "c", "effects": "firm", "clusters": ["firm", "year"]}
    strength = run(data, endogenous="x", instruments="z", **common).identification
    stage = run(data, outcome="x", regressors="z", **common).coefficients["z"]
    assert strength.first_stages["x"].f == pytest.approx((stage.value / stage.se) ** 2)
    assert strength.kleibergen_paap == pytest.approx(strength.first_stages["x"].f)


def test_support_is_the_smallest_group_behind_a_coefficient(data):
    spec = Specification(outcome="y", regressors=["x", "firm < 2"])
    support = fit(data.lazy(), spec, units=["firm", "person"]).support
    assert support == {"firm": 2, "person": (data["firm"] < 2).sum()}


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ({"regressors": "noize"}, "Unknown column 'noize'. The nearest valid one is 'noise'"),
        ({"regressors": "x", "effects": "yaer^sector"}, "nearest valid one is 'year'"),
        ({"regressors": "x", "sample": "yeer > 3"}, "nearest valid one is 'year'"),
        ({"regressors": "x", "sample": "year"}, "must be a condition"),
        ({"regressors": "x", "sample": "year > 99"}, r"empty \(outside the sample: 1,200\)"),
        ({"regressors": "x", "effects": "person"}, r"empty \(singleton: 1,200\)"),
        ({"regressors": ["x", "c", "x + c"]}, "'x \\+ c' is collinear with 'x', 'c'"),
        ({"regressors": "firm", "effects": "firm"}, "'firm' is collinear with the fixed effects"),
        ({"regressors": "year", "sample": "year = 3"}, "'year' does not vary"),
        ({"regressors": "sector"}, "put categories under `effects`"),
        ({"regressors": "x", "clusters": "year", "sample": "year = 3"}, "has one value"),
        ({"regressors": ["x", "c"], "sample": "person < 3"}, "3 rows are too few"),
        ({"regressors": "x", "model": "probit"}, "must be 0 or 1"),
        ({"outcome": "up", "regressors": "y", "model": "probit"}, "perfectly"),
        ({"outcome": "up", "regressors": ["x", "y > 2"], "model": "probit"}, "perfectly"),
    ],
)
def test_an_impossible_regression_names_its_cause(data, spec, message):
    with pytest.raises(InventorlabError, match=message):
        run(data, **spec)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ({}, "at least one variable"),
        ({"regressors": "x", "sample": "year >"}, "`sample`: 'year >' cannot be read"),
        ({"regressors": "x", "controls": "x"}, "named twice"),
        ({"endogenous": "x"}, "at least as many"),
        ({"regressors": "x", "instruments": "z"}, "instrumented variable"),
        ({"regressors": "x", "clusters": ["a", "b", "c"]}, "at most 2"),
    ],
)
def test_an_inconsistent_specification_is_refused(spec, message):
    with pytest.raises(SettingError, match=message):
        validate(Specification, {"outcome": "y"} | spec, "settings")


def test_results_survive_json_and_line_up_in_a_table(data):
    ols = run(data, regressors="x", controls="c", effects="year^sector", clusters="firm")
    iv = run(data, endogenous="x", instruments="z", clusters="firm")
    assert Regression.model_validate_json(iv.model_dump_json()) == iv
    table = regression_table([ols, iv, "suppressed"], {"x": "Inflows", "year": "Year"})
    rows = {row[0]: row[1:] for row in table.rows}
    assert [cell.value for cell in rows["Inflows"][:2]] == [
        r.coefficients["x"].value for r in (ols, iv)
    ]
    assert rows["Inflows"][0].mark == "***"
    assert rows["Fixed effects: Year × sector"] == ["yes", "no", None]
    assert rows["Not shown"] == [None, None, "suppressed"]
    assert "c" not in rows and rows["R²"][1] is None
    assert "clustered by firm" in regression_note([ols, iv])
