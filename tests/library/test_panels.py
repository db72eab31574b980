from datetime import date
from pathlib import Path

import pandas as pd
import polars as pl
import pytest

from inventorlab.cli.panels import panels
from inventorlab.errors import InputError, SettingError
from inventorlab.library.panels import describe


@pytest.fixture
def built(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = describe("search").path
    path.parent.mkdir(parents=True)
    columns = {
        "inventor_id": ["señor-1", None],
        "year": pl.Series([1990, None], dtype=pl.Int16),
        "moved": [True, None],
        "patents": [2**40, 1],
        "long": [2**60 + 1, 2],
        "ratio": [float("inf"), 0.5],
        "filed": [date(2000, 1, 31), None],
    }
    pl.DataFrame(columns).write_parquet(path)


def test_the_listing_defines_columns_whether_built_or_not(built, capsys):
    panels("search")
    listing = " ".join(capsys.readouterr().out.split())
    assert "inventor_id PatentsView's id of the inventor" in listing
    assert (
        "move_events.parquet): not built" in listing and "Lags go by inventor and year" in listing
    )


def test_a_panel_reaches_stata_whole_and_labelled(built):
    panels("search", stata=Path("out.dta"))
    with pd.read_stata("out.dta", iterator=True) as reader:
        table, labels = reader.read(), reader.variable_labels()
    assert labels["year"] == describe("search").columns["year"]
    first = table.iloc[0]
    assert first[:5].tolist() == ["señor-1", 1990, 1, 2**40, str(2**60 + 1)]
    assert pd.isna(first.ratio) and first.filed == pd.Timestamp(2000, 1, 31)
    assert table.iloc[1][["year", "moved", "filed"]].isna().all()
    with pytest.raises(InputError, match="not built"):
        panels("search", "move_events", stata=Path("out.dta"))


def test_restricted_microdata_is_not_exported(built):
    Path("reports").mkdir()
    Path("reports/settings.yaml").write_text("diffusion: {disclosure: {min_people: 20}}")
    with pytest.raises(SettingError, match="disclosure"):
        panels("diffusion", stata=Path("out.dta"))
    assert not Path("out.dta").exists()
