import math
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl
import pytest
import statsmodels.api as sm
from statsmodels.regression.tests.results import results_grunfeld_ols_robust_cluster as stata
from statsmodels.stats.outliers_influence import variance_inflation_factor

from benchmarks.tournament import check_agreement
from inventorlab.calibration.moments import MomentFile
from inventorlab.core.storage import load, read_data, save
from inventorlab.econometrics.collinearity import variance_inflation
from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.sources.named_census import generator as dynasties
from inventorlab.studies.tournament.data import patents
from inventorlab.studies.tournament.data.checks import placebos
from inventorlab.studies.tournament.data.estimates import (
    estimate,
    joint_covariance,
)
from inventorlab.studies.tournament.data.panel import Linkage, size_class
from inventorlab.studies.tournament.data.regressions import regression_table, stated_tables
from inventorlab.studies.tournament.exhibits import data, verdicts
from inventorlab.studies.tournament.exhibits.checks import checks_section
from inventorlab.studies.tournament.settings import SampleSettings
from inventorlab.studies.tournament.steps import moments
from inventorlab.studies.tournament.steps import panel as panel_step


@pytest.fixture(scope="module")
def panel(synthetic):
    return pl.read_parquet(synthetic(1) / "panel.parquet")


@pytest.fixture(scope="module")
def estimates(panel):
    return estimate(panel)


def test_planted_coefficients_are_recovered_within_their_standard_errors(synthetic):
    planted = {
        "income": dynasties.ENTRY_PER_INCOME_POINT,
        "education": 0,
        "log_income": 0,
        "log_education": dynasties.QUALITY_PER_LOG_EDUCATION,
    }
    designs = {
        f"inventors / population / {dynasties.INVENTOR_SHARE}": ["income", "education"],
        "log_quality": ["log_income", "log_education"],
    }
    scores = {name: [] for name in planted}
    strengths = {name: [] for name in planted}
    for seed in (1, 2, 3, 4):
        frame = pl.scan_parquet(synthetic(seed) / "panel.parquet")
        frame = frame.with_columns(pl.col("inventors").cast(pl.Float64))
        for outcome, regressors in designs.items():
            effects = ["race", "size_class"] if outcome == "log_quality" else ["race"]
            spec = Specification(
                outcome=outcome, regressors=regressors, effects=effects, weights="population"
            )
            for name, c in fit(frame, spec).coefficients.items():
                scores[name].append((c.value - planted[name]) / c.se)
                strengths[name].append(c.value / c.se)
    z = np.array(list(scores.values()))
    # Errors are standard normal if the estimates and their standard errors are both right.
    assert np.abs(z).max() < 3 and 0.5 < np.sqrt(np.mean(z**2)) < 1.5
    assert np.abs(z.mean(axis=1)).max() < 3 / 2  # three errors of a mean of four
    # Over the four samples, each planted effect is more than four errors from zero.
    assert all(sum(strengths[name]) / 2 > 4 for name in planted if planted[name])


def test_the_weighted_robust_regression_is_stata_s():
    firms = pl.from_pandas(sm.datasets.grunfeld.load_pandas().data.head(200))
    spec = Specification(outcome="invest", regressors=["value", "capital"], weights="1 / value")
    errors = [c.se for c in fit(firms.lazy(), spec).coefficients.values()]
    assert errors == pytest.approx(stata.results_hc1_wls_small.bse, rel=1e-6)


def test_table_2_is_the_regression_that_the_paper_describes(panel, estimates):
    frame = panel.filter(pl.len().over("race") > 1)
    weights = frame["population"].to_numpy()
    values = frame.select("representation", "income", "education").to_numpy()
    values = values - np.average(values, axis=0, weights=weights)
    values /= np.sqrt(np.average(values**2, axis=0, weights=weights))
    x = np.column_stack([values[:, 1:], frame["race"].to_dummies().to_numpy()])
    theirs = sm.WLS(values[:, 0], x, weights).fit(cov_type="HC1")
    assert list(estimates.headline.values())[:2] == pytest.approx(theirs.params[:2])
    assert list(estimates.covariance.errors.values())[:2] == pytest.approx(theirs.bse[:2])


def test_variance_inflation_is_statsmodels(panel):
    frame = panel.filter(pl.len().over("race") > 1)
    names = ["income", "education", "household_size"]
    spec = Specification(outcome="representation", regressors=names, effects="race")
    x = sm.add_constant(frame.select(*names, "race").to_dummies("race", drop_first=True).to_numpy())
    theirs = [variance_inflation_factor(x, i) for i in (1, 2, 3)]
    assert list(variance_inflation(frame.lazy(), spec).values()) == pytest.approx(theirs)


def test_margins_that_move_together_have_correlated_coefficients(panel):
    twins = panel.with_columns(
        log_quality=-pl.col("representation"), log_income="income", log_education="education"
    )
    fits = [
        regression_table(twins, stated_tables()["tables"][name]).columns[-1].regression
        for name in ("Table 2", "Table 3")
    ]
    block = np.array(fits[0].covariance)
    expected = np.block([[block, -block], [-block, block]])
    assert joint_covariance(twins, fits) == pytest.approx(expected)


def test_every_published_regression_is_computed_and_synthetic_data_earn_no_verdict(estimates):
    assert len(estimates.tables) == 22
    card = verdicts.scorecard()
    for name, table in estimates.tables.items():
        assert verdicts._numbers(table).keys() == card.entries(name).keys(), name
    rows = [column.regression.rows for column in estimates.tables["Table 5"].columns]
    assert np.array(rows) / rows[-1] == pytest.approx([0.75, 0.75, 0.5, 0.5, 1], abs=0.01)
    verdicts.score_data(card, estimates, "synthetic", "weights")
    assert {score.verdict for score in card._scores.values()} == {"needs_data"}


def test_the_collapse_agrees_with_pandas_and_duckdb(synthetic):
    check_agreement(synthetic(1) / "census_1930" / "people.parquet")


def clean(folder, **tables):
    folder.mkdir()
    for name, frame in tables.items():
        frame.write_parquet(folder / f"{name}.parquet")
    return folder


def rows(columns, *values):
    return pl.DataFrame(list(values), columns.split(), orient="row")


@pytest.fixture
def census(tmp_path):
    people = rows(
        "namelast perwt sex occ1950 occscore edscor50 erscor50 famsize lit nativity",
        ("SMITH", 20.0, 1, 0, 30, 60.0, 90.0, 4, 4, 1),
        ("Smith Jr", 20.0, 2, 93, 20, 10.0, 50.0, 2, 1, 5),
        ("SMITH", 20.0, 2, 980, None, None, None, 9, 4, 1),
        ("SMITH", 20.0, 1, 979, None, None, None, 9, 4, 1),
        ("SM?TH", 20.0, 1, 0, 80, 90.0, 90.0, 1, 4, 1),
        ("O'BRIEN", 20.0, 1, 100, 14, 5.0, 9.0, 6, 4, 2),
    )
    return clean(tmp_path / "census", people=people)


def test_every_variable_in_a_sample_worked_by_hand(census, tmp_path):
    records = rows(
        "patent_id inventor_id first_name last_name country grant_year",
        ("1", "a", "J MARY", "SMITH", "US", 1990),
        ("1", "a", "J MARY", "SMITH", "US", 1990),  # named twice on one patent
        ("2", "a", "MARY", "SMYTH", None, None),  # a misspelling, with no address and no year
        ("3", "b", "JOHN", "SMITH, III", "US", 2000),
        ("9", "c", "JOHN", "SMITH", "US", 2008),  # too late for a quality
        ("1", "d", "SEAN", "OBRIEN", "US", 1990),
        ("2", "d", "SEAN", "OBRIEN", "IE", 2000),
        ("8", "e", "JOHN", "SMITH", "US", 2010),
    )
    cited = rows(
        "patent_id grant_year citations citation_weight",
        ("1", 1990, 4, 1.5),
        ("2", 2000, 1, 2.0),
        ("3", 2000, 0, None),
    )
    fees = rows("patent_id renewal", ("1", 3), ("1", 1), ("2", 1))
    panel_step.run(
        SampleSettings(),
        tmp_path / "panel.parquet",
        tmp_path / "linkage.json",
        census,
        inventors=clean(tmp_path / "i", inventors=records),
        nber_patents=clean(tmp_path / "n", patents=cited),
        maintenance_fees=clean(tmp_path / "f", events=fees),
    )
    smith, obrien = pl.read_parquet(tmp_path / "panel.parquet").rows(named=True)
    expected = {
        **{
            "income": 25,
            "education": 35,
            "earnings": 70,
            "income_male": 30,
            "education_female": 10,
        },
        **{"household_size": 3, "literacy": 0.5, "non_native": 0.5, "share_1930": 0.8},
        **{"inventors": 3, "inventors_female": 1, "inventors_early": 1, "quality_early": 6},
        **{"quality": 4, "average_quality": 2, "best_quality": 3, "quality_male": 0},
        **{"renewed_once": 2, "renewed_thrice": 1, "top_10": 0.5, "log_quality": math.log(5)},
        "education_with_code": (60 + 10 + 999.9) / 3,
        "size_class": 2,
        "precision": (50 * 1250) ** -0.25,
        "representation": 1 + obrien["population"] / smith["population"],
    }
    assert {name: smith[name] for name in expected} == pytest.approx(expected)
    assert (obrien["representation"], obrien["quality"], obrien["race"]) == (0, None, "white")
    lost = {n: t.dropped for n, t in load(Linkage, tmp_path / "linkage.json").audit.tables.items()}
    assert lost["inventor records"] == {"granted outside the period": 1}
    assert lost["inventors"] == {"not always in the United States": 1}
    assert lost["people of 1930"] == {"no occupation": 2, "surname illegible": 1}


def test_patentsview_stands_in_with_citations_corrected_by_year_and_class(census, tmp_path):
    years = {"1": 1990, "2": 1990, "3": 1990, "4": 2000, "D5": 2000}
    tables = {
        "patents": rows(
            "patent_id patent_type grant_date withdrawn",
            *(
                (n, "design" if "D" in n else "utility", date(y, 1, 1), False)
                for n, y in years.items()
            ),
        ),
        "citations": pl.DataFrame({"cited_id": ["1"] * 3 + ["2"] + ["3"] * 8 + ["2999999", "D5"]}),
        "classes": rows(
            "patent_id class_sequence patent_class",
            *[("1", 0, "A"), ("2", 0, "A"), ("3", 1, "A"), ("3", 0, "B")],
        ),
        "inventors": rows(
            "patent_id inventor_id first_name last_name location_id",
            *[("1", "a", "Al", "Smith", "x"), ("D5", "b", "Al", "Smith", "x")],
        ),
        "locations": rows("location_id country", ("x", "US")),
    }
    lazy = {name: frame.lazy() for name, frame in tables.items()}
    quality = patents.patentsview_quality(lazy).sort("patent_id").collect()["quality"]
    assert quality.to_list() == pytest.approx([4.5, 1.5, 3, 0])
    outputs = tmp_path / "panel.parquet", tmp_path / "linkage.json"
    panel_step.run(SampleSettings(), *outputs, census, patentsview=clean(tmp_path / "p", **tables))
    assert pl.read_parquet(outputs[0]).select("inventors", "quality").row(0) == (1, 4.5)


def test_absent_sources_leave_their_tables_not_computed(synthetic, tmp_path):
    folder = synthetic(1)
    uncited = pl.read_parquet(folder / "nber_patents/patents.parquet").clear()
    panel_step.run(
        SampleSettings(),
        tmp_path / "panel.parquet",
        tmp_path / "linkage.json",
        folder / "census_1930",
        inventors=folder / "inventors",
        nber_patents=clean(tmp_path / "n", patents=uncited),
    )
    found = estimate(pl.read_parquet(tmp_path / "panel.parquet"))
    for name, source in {"A2": "census_1880", "A16": "surname_ethnicity", "3": "citations"}.items():
        exhibit = data.regression_exhibit(found.tables[f"Table {name}"], "table", "real")
        assert source in exhibit.content.reason
    card = verdicts.scorecard()
    verdicts.score_data(card, found, "real", "weights")
    assert all("are needed" in score.reason for score in card._scores.values())
    linkage = load(Linkage, tmp_path / "linkage.json")
    assert "needs patents with citations" in str(
        data.margins_section(found, linkage, card, "real", False)
    )
    save(found, tmp_path / "estimates.json")
    moments.run(tmp_path / "estimates.json", "real", {}, tmp_path / "moments.json")
    origins = [m.origin for m in load(MomentFile, tmp_path / "moments.json").moments.values()]
    assert origins == ["real", "real", "published", "published"]


def test_income_alone_is_enough_for_the_entry_regression(synthetic, estimates, tmp_path):
    folder = synthetic(1)
    people = pl.read_parquet(folder / "census_1930/people.parquet")
    census = clean(tmp_path / "c", people=people.with_columns(edscor50=pl.lit(None, pl.Float64)))
    outputs = tmp_path / "panel.parquet", tmp_path / "linkage.json"
    others = {name: folder / name for name in ("inventors", "nber_patents")}
    panel_step.run(SampleSettings(), *outputs, census, **others)
    found = estimate(pl.read_parquet(outputs[0]))
    alone = estimates.tables["Table 2"].columns[0].regression.coefficients["income"].value
    assert found.headline == {"entry_income": pytest.approx(alone)}
    assert found.tables["Table 2"].columns[-1].needs == "EDSCOR50"
    card = verdicts.scorecard()
    verdicts.score_data(card, found, "real", "weights")
    assert data.margins_section(found, load(Linkage, outputs[1]), card, "real", leads=False)
    assert checks_section(found, card, "real")


def test_nber_patents_without_weights_are_corrected_by_year():
    cited = rows(
        "patent_id grant_year citations",
        ("1", 1980, 9),
        ("2", 1980, 3),
        ("3", 1998, 0),
        ("4", 1998, 4),
    ).with_columns(citation_weight=pl.lit(None, pl.Float64))
    quality = patents.nber_quality(cited.lazy()).collect()["quality"]
    assert quality.to_list() == pytest.approx([6, 2, 0, 8])


def test_rare_surnames_fake_an_effect_that_the_placebo_finds_and_like_sizes_remove(panel):
    """Education and quality are independent here, but both are means of skewed draws."""
    rng = np.random.default_rng(1)
    sizes = np.ceil(rng.pareto(0.8, 20_000)).clip(1, 300).astype(int)
    surname = np.repeat(np.arange(len(sizes)), sizes)
    draws = [np.log(np.bincount(surname, rng.lognormal(0, 2, len(surname))) / sizes) for _ in "eq"]
    null = panel[rng.integers(panel.height, size=len(sizes))].with_columns(
        population=100,
        workers_1930=sizes,
        size_class=size_class(pl.lit(pl.Series(sizes))),
        log_education=draws[0],
        log_quality=draws[1],
    )
    *_, plain, like = regression_table(null, stated_tables()["checks"]["surname_size"]).columns
    biased, cured = (c.regression.coefficients["log_education"] for c in (plain, like))
    assert biased.value > 10 * biased.se and abs(cured.value) < 2 * cured.se
    assert placebos(null)["log_education"].mean == pytest.approx(biased.value, abs=2 * biased.se)


def test_race_shares_remove_an_effect_that_only_they_cause(panel):
    rng, black = np.random.default_rng(1), pl.col("percent_black")
    confounded = panel.with_columns(
        population=100,
        income=pl.Series(rng.normal(20, 2, panel.height)) - 0.1 * black,
        representation=pl.Series(rng.normal(1, 0.3, panel.height)) - 0.02 * black,
    )
    plain, held, *_ = regression_table(confounded, stated_tables()["checks"]["race_shares"]).columns
    biased, cured = (c.regression.coefficients["income"] for c in (plain, held))
    assert biased.value > 4 * biased.se and abs(cured.value) < 2 * cured.se


def test_the_missing_code_hides_the_effect_of_education(estimates):
    *_, plain, kept = (c.regression for c in estimates.checks.tables["missing_code"].columns)
    assert (
        kept.coefficients["log_education_with_code"].value
        < plain.coefficients["log_education"].value
    )
    assert estimates.checks.unclassified_share == pytest.approx(dynasties.UNCLASSIFIED, rel=0.3)


def test_the_moments_of_quality_compare_surnames_of_like_size_unless_told_not_to(panel, estimates):
    def education(table):
        return table.columns[-1].regression.coefficients["log_education"].value

    assert estimates.headline["quality_education"] == education(
        estimates.checks.tables["surname_size"]
    )
    as_paper = estimate(panel, hold_size_fixed=False)
    assert as_paper.headline["quality_education"] == education(estimates.tables["Table 3"])


def test_every_column_of_the_panel_is_defined(panel):
    defined = read_data(Path(patents.__file__).with_name("panels.yaml"))
    assert set(defined["surnames"]["columns"]) == set(panel.columns)
