import numpy as np
import polars as pl
import pytest
from scipy.optimize import linprog
from scipy.stats import f

from inventorlab.econometrics import separation
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.separation import separated_counts
from inventorlab.econometrics.specification import Specification
from inventorlab.econometrics.wald import joint_test
from inventorlab.errors import InputError


@pytest.fixture(scope="module")
def counts():
    rng, rows = np.random.default_rng(3), 3000
    person, year, firm = (rng.integers(n, size=rows) for n in (700, 15, 40))
    x, z = rng.normal(size=(2, rows))
    years = rng.uniform(0.5, 3, rows)
    index = 0.4 * x + rng.normal(size=700)[person] + rng.normal(size=40)[firm] / 2 - 1
    columns = {"x": x, "z": z, "person": person, "year": year, "firm": firm, "years": years}
    return pl.DataFrame(
        columns | {"y": rng.poisson(years * np.exp(index)), "w": rng.uniform(1, 3, rows)}
    )


def poisson(frame, **spec):
    spec = {"outcome": "y", "regressors": ["x", "z"], "model": "poisson"} | spec
    return fit(frame.lazy(), Specification(**spec))


@pytest.mark.parametrize("clusters", [[], ["firm"]])
def test_poisson_without_effects_matches_statsmodels(counts, clusters):
    from statsmodels.discrete.discrete_model import Poisson

    x = np.column_stack([counts["x"], counts["z"], np.ones(3000)])
    errors = {"cov_type": "cluster", "cov_kwds": {"groups": counts["firm"].to_numpy()}}
    theirs = Poisson(counts["y"].to_numpy(), x, exposure=counts["years"].to_numpy()).fit(
        disp=0, tol=1e-12, **(errors if clusters else {"cov_type": "HC0"})
    )
    ours = poisson(counts, exposure="years", clusters=clusters)
    factor = 1 if clusters else np.sqrt(3000 / 2997)
    assert [c.value for c in ours.coefficients.values()] == pytest.approx(theirs.params, rel=1e-8)
    assert [c.se for c in ours.coefficients.values()] == pytest.approx(theirs.bse * factor)
    assert ours.r_squared == pytest.approx(theirs.prsquared, rel=1e-5)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("clusters", [[], ["person"], ["person", "firm"]])
def test_poisson_with_effects_matches_pyfixest(counts, clusters):
    import pyfixest

    # pyfixest looks for singletons only before it drops the levels that have no count.
    frame = counts.filter(pl.col("y").sum().over("person") > 0)
    theirs = pyfixest.fepois(
        "y ~ x + z | person + year + firm",
        frame.with_columns(offset=pl.col("years").log()).to_pandas(),
        offset="offset",
        weights="w",
        vcov={"CRV1": "+".join(clusters)} if clusters else "hetero",
        iwls_tol=1e-13,
        fixef_tol=1e-11,
    )
    ours = poisson(
        counts, effects=["person", "year", "firm"], exposure="years", weights="w", clusters=clusters
    )
    assert [c.value for c in ours.coefficients.values()] == pytest.approx(theirs.coef().tolist())
    assert [c.se for c in ours.coefficients.values()] == pytest.approx(
        theirs.se().tolist(), rel=1e-5
    )
    assert ours.rows == frame.height


def test_poisson_effects_equal_dummies(counts):
    dummies = counts.select("firm", "year").to_dummies(drop_first=True)
    explicit = poisson(counts.hstack(dummies), controls=dummies.columns, weights="w")
    absorbed = poisson(counts, effects=["firm", "year"], weights="w")
    assert absorbed.coefficients["x"].model_dump() == pytest.approx(
        explicit.coefficients["x"].model_dump(), rel=1e-6
    )


@pytest.mark.parametrize("case", range(1, 19))
def test_exactly_the_separated_rows_of_ppmlhdfes_examples_go(reference_data, case):
    frame = pl.read_csv(
        reference_data / f"samples/separation/{case:02}.csv", infer_schema_length=None
    )
    x, ids = ([name for name in frame.columns if name.startswith(s)] for s in ("x", "id"))
    effects = [frame[name].rank("dense").to_numpy().astype(np.intp) - 1 for name in ids]
    values = frame.select("y", *x).to_numpy().astype(float)
    found = separated_counts(values[:, 0], values[:, 1:], effects)
    assert found.tolist() == (frame["separated"] == 1).to_list()
    assert poisson(frame, regressors=x, effects=ids).rows == (~found).sum()


@pytest.mark.parametrize("seed", range(40))
def test_separation_agrees_with_a_linear_program_on_all_dummies(seed, monkeypatch):
    # One probe sends any freedom beyond pairs of effects to the larger program; 40 never does.
    monkeypatch.setattr(separation, "MOST_PROBES", 1 if seed % 2 else 40)
    rng, rows = np.random.default_rng(seed), 40
    effects = [
        np.unique(rng.integers(6, size=rows), return_inverse=True)[1] for _ in range(seed % 5)
    ]
    x = rng.integers(-1, 2, size=(rows, 3)) * (rng.random((rows, 3)) < 0.2)
    y = (rng.random(rows) < 0.3).astype(float)
    full = np.hstack([x, np.ones((rows, 1)), *(np.eye(6)[codes] for codes in effects)])
    zeros, count = int((y == 0).sum()), full.shape[1]
    direct = linprog(
        np.repeat([0, -1], [count, zeros]),
        A_ub=np.hstack([-full[y == 0], np.eye(zeros)]),
        b_ub=np.zeros(zeros),
        A_eq=np.hstack([full[y > 0], np.zeros((rows - zeros, zeros))]),
        b_eq=np.zeros(rows - zeros),
        bounds=[(None, None)] * count + [(0, 1)] * zeros,
    )
    found = separated_counts(y, x * [1e-6, 1, 1e9], effects)
    assert found[y == 0].tolist() == (direct.x[count:] > 0.5).tolist()


def test_a_regressor_that_only_zeros_identify_is_named_and_costs_no_other(counts):
    never = (pl.col("y") == 0) & (pl.col("year") == 3)
    result = poisson(counts, regressors=["x", "y = 0 AND year = 3"], effects="firm")
    clean = poisson(counts.filter(~never), regressors="x", effects="firm")
    assert list(result.omitted) == ["y = 0 AND year = 3"]
    assert result.dropped == {"separated": counts.filter(never).height}
    assert result.coefficients["x"].model_dump() == pytest.approx(
        clean.coefficients["x"].model_dump()
    )


def test_a_negative_count_is_refused(counts):
    with pytest.raises(InputError, match="never be negative"):
        poisson(counts, outcome="y - 1")


def test_a_joint_test_of_one_coefficient_is_its_t_test(counts):
    result = poisson(counts, effects="person", clusters="firm")
    assert joint_test(result, ["z"]).p_value == pytest.approx(result.coefficients["z"].p_value)
    both = joint_test(result, ["x", "z"])
    slopes = np.array([c.value for c in result.coefficients.values()])
    statistic = slopes @ np.linalg.solve(result.covariance, slopes) / 2
    assert (both.statistic, both.p_value) == pytest.approx((statistic, f.sf(statistic, 2, 39)))


def test_too_few_clusters_give_no_joint_test(counts):
    result = poisson(counts, regressors=["x", "z", "w"], clusters="firm % 3")
    assert result.covariance_singular
    assert joint_test(result, ["x", "z", "w"]).p_value is None
    assert joint_test(result, ["x", "z"]).p_value is not None
