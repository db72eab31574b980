import json
from pathlib import Path

import pytest
import yaml
from typer.main import get_command

from inventorlab.cli import app
from inventorlab.cli.options import one_value_each
from inventorlab.errors import InputError, SettingError
from inventorlab.workflow.configuration import annotated_yaml, merged_config
from inventorlab.workflow.settings import load_settings
from tests.support import inventorlab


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


SETTINGS = "# Für später\nseed: 3\nsearch:\n  model: {preset: refit}\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_settings_file_is_read_in_any_encoding(tmp_path, encoding):
    (tmp_path / "mine.yaml").write_text(SETTINGS, encoding, newline="\r\n")
    assert merged_config([tmp_path / "mine.yaml"]) == yaml.safe_load(SETTINGS)


@pytest.mark.parametrize(
    "text",
    [
        SETTINGS.replace("  model", "\tmodel"),
        SETTINGS.replace(" ", "\xa0"),
        f"```yaml\n{SETTINGS}```\n",
    ],
)
def test_a_pasted_settings_file_is_read(tmp_path, text):
    (tmp_path / "mine.yaml").write_text(text, "utf-8")
    assert merged_config([tmp_path / "mine.yaml"]) == yaml.safe_load(SETTINGS)


def test_json_written_by_hand_is_read(tmp_path):
    (tmp_path / "mine.json").write_text('// mine\n{"a": [1, 2,], "b": "x,]",\n}')
    assert merged_config([tmp_path / "mine.json"]) == {"a": [1, 2], "b": "x,]"}


@pytest.mark.parametrize(
    ("word", "encoding"), [("Фамилия", "cp1251"), ("姓氏", "gbk"), ("성씨", "cp949")]
)
def test_another_code_page_is_refused_unless_it_is_in_a_comment(tmp_path, word, encoding):
    (tmp_path / "mine.yaml").write_text(f"# {word}\nseed: 1\n", encoding)
    assert merged_config([tmp_path / "mine.yaml"]) == {"seed": 1}
    (tmp_path / "mine.yaml").write_text(f"seed: 1\ncolumn: {word}\n", encoding)
    with pytest.raises(InputError, match=r"line 2: .*Save the file as UTF-8"):
        merged_config([tmp_path / "mine.yaml"])


def test_a_section_that_is_all_comments_keeps_its_defaults():
    emptied = {"reading": None, "learning": None, "search": {"model": {"parameters": None}}}
    assert load_settings(emptied).model_dump() == load_settings({}).model_dump()


def test_a_stray_byte_garbles_nothing_else(tmp_path):
    (tmp_path / "mine.yaml").write_bytes("column: Größe\n".encode() + b"# d\xe9j\xe0\n")
    assert merged_config([tmp_path / "mine.yaml"]) == {"column": "Größe"}


@pytest.mark.parametrize("word", ["NO", "on", "2023_06_30", "007", "12:30", "2023-06-30", "0x1F"])
def test_words_stay_as_typed(tmp_path, word):
    (tmp_path / "mine.yaml").write_text(f"one: {word}\nmany: [US, {word}]\n")
    expected = {"one": word, "many": ["US", word]}
    assert merged_config([tmp_path / "mine.yaml"]) == expected
    assert merged_config([], [f"one={word}", f"many=[US,{word}]"]) == expected


@pytest.mark.parametrize("name", ["2023_06_30", "1.10", "NO", "a: b #c", "[old] data"])
def test_a_folder_may_have_any_name(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    Path(name).mkdir()
    assert load_settings(merged_config([], [f"data_raw={name}"])).data_raw == Path(name)


def test_settings_that_want_switches_and_numbers_still_get_them():
    entries = [
        "learning.model.parameters.planner=yes",
        "seed=1_000",
        "search.model.parameters.tau=1e-2",
    ]
    settings = load_settings(merged_config([], entries))
    assert settings.learning.model.resolve().planner is True
    assert (settings.seed, settings.search.model.parameters) == (1000, {"tau": 0.01})


def test_repeated_options_merge_in_order(tmp_path):
    (tmp_path / "a.yaml").write_text("seed: 2\nscale: tiny\nsearch: {model: {preset: refit}}\n")
    (tmp_path / "b.yaml").write_text("seed: 3\nsearch: {model: {years: 30}}\n")
    (tmp_path / "c.json").write_text(json.dumps({"seed": 4, "targets": "data"}))
    done = inventorlab(
        *("settings", "--config", "studies=learning", "search.calibration.free=[alpha]"),
        *("--configfile", "a.yaml", "b.yaml", "--configfile=c.json", "-C", "targets=published"),
        cwd=tmp_path,
    )
    merged = load_settings(yaml.safe_load(done.stdout))
    assert (merged.seed, merged.scale, merged.targets) == (4, "tiny", "published")
    assert (merged.search.model.preset, merged.search.model.years) == ("refit", 30)
    assert (merged.studies, list(merged.search.calibration.free)) == (("learning",), ["alpha"])


def test_a_target_may_follow_the_settings():
    typed = "--config a=1 b=2 search --configfile x.yaml data_interim/moments/search.json -j 2"
    assert " ".join(one_value_each(typed.split())) == typed.replace("b=2", "--config b=2")
    with pytest.raises(SettingError, match="write NAME=VALUE"):
        merged_config([], ["seed"])


def test_every_command_that_takes_a_settings_file_takes_single_settings():
    for name, command in get_command(app).commands.items():
        flags = {flag for parameter in command.params for flag in parameter.opts}
        assert ("--configfile" in flags) == ("--config" in flags), name


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SETTINGS + "search:\n  data: real\n", "'search' appears twice, on lines 3 and 5"),
        (SETTINGS + "  model: {years: 30}\n", "'model' appears twice"),
        (SETTINGS + "\tdata: real\n", "line 5: .*indent with spaces"),
        ("seed = 3", "name: value"),
        ("regressions:\n  a:\n    sample: ! female\n", "line 3 needs quotes"),
        ("regressions:\n  a:\n    sample: !missing(x)\n", "line 3 needs quotes"),
        (
            "seed: 1  ## fine\nregressions:\n  a:\n    regressors: treat ##post\n",
            "line 4 needs quotes",
        ),
    ],
)
def test_a_faulty_settings_file_is_refused_by_line(tmp_path, text, message):
    (tmp_path / "mine.yaml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=f"mine.yaml.*{message}"):
        merged_config([tmp_path / "mine.yaml"])
