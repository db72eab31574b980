from pathlib import Path

import pytest
import yaml
from snakemake.cli import parse_config
from snakemake.common.configfile import load_configfile

from inventorlab.core.study import Needs
from inventorlab.errors import InputError, SettingError
from inventorlab.sources.catalog import Found
from inventorlab.workflow.configuration import annotated_yaml
from inventorlab.workflow.launch import snakemake_arguments
from inventorlab.workflow.plan import Plan, choose_data
from inventorlab.workflow.settings import load_settings


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"sclae": "tiny"}, r"'sclae'. The nearest valid one is 'scale'"),
        ({"scale": "tinny"}, r"'scale' cannot be 'tinny'. The nearest valid one is 'tiny'"),
        ({"seed": -1}, r"'seed' cannot be -1"),
        ({"studies": "serach"}, r"nearest valid one is 'search'"),
        ({"data_raw": "no/such/folder"}, r"data_raw: there is no folder"),
        ({"reading": {"patentview": {}}}, r"nearest valid one is 'patentsview'"),
        ({"reading": {"patentsview": {"decimals": "comma"}}}, r"nearest valid one is 'decimal'"),
        (
            {"search": {"model": {"slot": 5}}},
            r"'search.model.slot'. The nearest valid one is 'slots'",
        ),
        ({"search": {"model": {"preset": "printd"}}}, r"nearest valid one is 'printed'"),
        ({"search": {"model": {"parameters": {"chi": 2}}}}, r"search.model.*'chi' cannot be 2"),
        ({"search": {"calibration": {"free": ["alfa"]}}}, r"nearest valid one is 'alpha'"),
        ({"format_version": 7}, r"Upgrade"),
    ],
)
def test_a_bad_setting_is_refused_by_name(config, message):
    with pytest.raises(SettingError, match=message):
        load_settings(config)


def test_printed_settings_load_back_unchanged():
    settings = load_settings({"scale": "tiny", "search": {"model": {"years": "30"}}})
    assert (settings.search.model.slots, settings.search.model.years) == (3000, 30)
    assert (
        load_settings(yaml.safe_load(annotated_yaml(settings))).model_dump()
        == settings.model_dump()
    )


NEEDS = Needs(
    required=(("census", "people"), ("census", "patents")),
    synthetic=("census", "people"),
    optional=("fees",),
    borrowed=("patents",),
    public=("names",),
)


@pytest.mark.parametrize(
    ("present", "wish", "origin", "sources", "missing"),
    [
        ("", "auto", "synthetic", "census people", ""),
        ("names fees patents", "auto", "synthetic", "census people names", ""),
        ("census people patents", "auto", "real", "census people", ""),
        ("census patents fees", "auto", "real", "census patents fees", ""),
        ("census", "auto", "real", "census people", "people"),
        ("census", "synthetic", "synthetic", "census people", ""),
        ("", "real", "real", "census people", "census people"),
    ],
)
def test_real_or_synthetic_data(present, wish, origin, sources, missing):
    found = {
        name: Found({"file": [Path(name)]}, ()) if name in present else Found({}, (name,))
        for name in ("census", "people", "patents", "fees", "names")
    }
    choice = choose_data(NEEDS, wish, found)
    assert (choice.origin, list(choice.sources)) == (origin, sources.split())
    assert list(choice.missing) == missing.split()


@pytest.mark.parametrize(
    ("workbench", "message"),
    [
        ({"scenarios": {"a": {"study": "search", "set": {"alfa": 1}}}}, r"scenarios.a.*'alpha'"),
        (
            {"sweeps": {"a": {"study": "search", "parameter": "chi", "values": [0.5, 2]}}},
            "'chi' cannot be 2",
        ),
        (
            {
                "regressions": {
                    "a": {"study": "search", "panel": "years", "outcome": "y", "regressors": "x"}
                }
            },
            "'inventor_years'",
        ),
        ({"scenarios": {"../a": {"study": "search", "set": {"chi": 0.5}}}}, "should match pattern"),
    ],
)
def test_the_workbench_is_checked_before_anything_runs(workbench, message):
    with pytest.raises(SettingError, match=message):
        load_settings({"workbench": workbench})


def test_a_misnamed_file_does_not_lead_to_a_synthetic_run(tmp_path):
    (tmp_path / "patentsview").mkdir()
    (tmp_path / "patentsview/download (1).zip").touch()
    with pytest.raises(InputError, match="g_patent"):
        Plan({"data_raw": tmp_path}).check()


SETTINGS = "# Für später\nseed: 3\nsearch:\n  model: {preset: refit}\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_snakemake_gets_a_settings_file_in_any_encoding(tmp_path, monkeypatch, encoding):
    monkeypatch.chdir(tmp_path)
    Path("my settings.yaml").write_text(SETTINGS, encoding, newline="\r\n")
    *before, copy, after = snakemake_arguments(["search", "--configfile=my settings.yaml", "-n"])
    assert (before, after) == (["search", "--configfile"], "-n")
    assert load_configfile(copy) == yaml.safe_load(SETTINGS)


def test_dotted_keys_reach_nested_settings():
    entries = ["search.model.preset=refit", "search.calibration.free=[alpha]", "seed=4"]
    _, *nested = snakemake_arguments(["--config", *entries])
    settings = load_settings(parse_config(nested))
    assert (settings.search.model.preset, settings.seed) == ("refit", 4)
    assert list(settings.search.calibration.free) == ["alpha"]
    with pytest.raises(SettingError, match="put targets before --config"):
        list(snakemake_arguments(["--config", "seed=4", "search"]))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SETTINGS + "search:\n  data: real\n", "'search' appears twice, on lines 3 and 5"),
        (SETTINGS + "  model: {years: 30}\n", "'model' appears twice"),
        (SETTINGS.replace("  model", "\tmodel"), "line 4: .*indent with spaces"),
        ("seed = 3", "name: value"),
    ],
)
def test_a_faulty_settings_file_is_refused_by_line(tmp_path, text, message):
    (tmp_path / "mine.yaml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=f"mine.yaml.*{message}"):
        list(snakemake_arguments(["--configfile", str(tmp_path / "mine.yaml")]))
