import numpy as np
import polars as pl
import pytest

from inventorlab.core.storage import load
from inventorlab.core.validation import validate
from inventorlab.errors import SettingError
from inventorlab.workbench import regression_step
from inventorlab.workbench.regression_results import Answer, regression_exhibits, side_by_side
from inventorlab.workbench.regression_settings import UserRegression


@pytest.fixture
def run(tmp_path):
    rng = np.random.default_rng(0)
    inventor, year = (grid.ravel() for grid in np.meshgrid(range(50), range(2000, 2006)))
    x, noise = rng.normal(size=(2, 300))
    frame = pl.DataFrame({"inventor": inventor, "year": year, "x": x, "y": 2 * x + noise})
    frame = frame.with_columns(inventor_id=pl.format("0{}", "inventor"))
    frame.write_parquet(tmp_path / "panel.parquet")
    frame.write_csv(tmp_path / "mine.csv")

    def run(name="a", fewest=None, **keys):
        asked = validate(UserRegression, {"outcome": "y"} | keys, "settings")
        panel = tmp_path / "panel.parquet" if asked.study else None
        result = tmp_path / f"{name}.json"
        regression_step.run(name, asked, "synthetic", fewest or {}, result, panel)
        return result

    return run


def rows_of(exhibit):
    return {row[0]: row[1:] for row in exhibit.content.rows}


def test_columns_and_splits_make_one_labelled_table_and_a_plot(run, tmp_path):
    result = run(
        file=tmp_path / "mine.csv",
        title="Returns",
        regressors="x",
        labels={"x": "Effort", "year > 2002": "Late"},
        columns={"Pooled": {}, "Within": {"effects": "inventor"}},
        split="year > 2002",
        plot=True,
    )
    table, plot = regression_exhibits([result])
    assert table.title == "Returns"
    assert table.content.groups == [("", 1), ("Pooled", 2), ("Within", 2)]
    assert table.content.columns == ["", *["Late: no", "Late: yes"] * 2]
    assert [cell.value for cell in rows_of(table)["Effort"]] == pytest.approx([2] * 4, abs=0.3)
    assert rows_of(table)["Fixed effects: inventor"] == ["no", "no", "yes", "yes"]
    assert [s.y for s in plot.content.panels[0].series] == [
        [c.value] for c in rows_of(table)["Effort"]
    ]


def test_a_panel_supplies_unit_and_time_and_merges_on_its_text_ids(run, tmp_path):
    (tmp_path / "ages.csv").write_text(
        "inventor_id,age\n" + "".join(f"0{i},{i % 7}\n" for i in range(10, 55))
    )
    merge = {"file": tmp_path / "ages.csv", "on": "inventor_id"}
    [table] = regression_exhibits([run(study="search", regressors="L.x age", merge=merge)])
    assert rows_of(table)["Observations"] == [40 * 5]
    assert "240 of 300 rows matched, and 5 of the file's 45 rows matched none" in table.note


def test_a_failure_costs_only_its_column_or_its_table(run, tmp_path, caplog):
    partly = run(study="search", columns=[{"regressors": "x"}, {"regressors": "xx"}])
    wholly = run("b", file=tmp_path / "absent.csv", regressors="x")
    table, missing = regression_exhibits([partly, wholly])
    assert rows_of(table)["Observations"] == [300, None] and "Unknown column 'xx'" in table.note
    assert "absent.csv" in missing.content.reason
    assert "regressions.a, (2), failed" in caplog.text and "regressions.b failed" in caplog.text


def test_disclosure_withholds_small_groups_and_every_count(run):
    columns = {
        "Large": {"sample": "inventor > 2"},
        "Few": {"sample": "inventor < 4"},
        "Small base": {"regressors": "i.((inventor > 2) + (inventor > 25))"},
        "Empty": {"sample": "inventor == 3 & year == 2001"},
    }
    result = run(study="search", regressors="x", columns=columns, fewest={"inventor": 5})
    first, *others = load(Answer, result).columns
    assert (first.regression.rows, first.regression.dropped) == (282, {})
    assert not any(column.regression or any(map(str.isdigit, column.failure)) for column in others)


def test_variants_stand_side_by_side(run):
    early = run("early", study="search", regressors="x", sample="year < 2002")
    [table] = side_by_side({"Baseline": run(study="search", regressors="x"), "early": early})
    assert table.content.columns == ["", "Baseline", "early"]
    assert rows_of(table)["Observations"] == [300, 100]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"regressors": "x"}, "either a `study`"),
        ({"study": "search", "columns": {"B": {"regressors": "x >"}}}, "column 'B': `regressors`"),
        ({"study": "search", "regressors": ["max(x", 0, "1)"], "split": "a b"}, "2 things"),
    ],
)
def test_a_slip_is_refused_when_the_settings_load(keys, message):
    with pytest.raises(SettingError, match=message):
        validate(UserRegression, {"outcome": "y"} | keys, "settings")
