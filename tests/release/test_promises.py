"""What a release offered keeps working, and what it stored keeps opening.

Each folder here is named after a release's commit and holds files as that release wrote them.
They are never edited.
"""

import json
from pathlib import Path

import numpy as np
import polars as pl
import pytest
import yaml

import inventorlab
from inventorlab.calibration.moments import MomentFile
from inventorlab.calibration.results import Calibration
from inventorlab.core.registry import studies
from inventorlab.core.storage import load, read_mapping
from inventorlab.workflow.settings import load_settings
from tests.release import surface

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/surface.json"))


def stored(pattern):
    return pytest.mark.parametrize(
        "path", sorted(HERE.glob(f"*/{pattern}")), ids=lambda path: str(path.relative_to(HERE))
    )


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def promised(request):
    return json.loads((request.param / "surface.json").read_text())


def assert_holds(now, then, where=""):
    """Everything in `then` is in `now`, which may have gained keys."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{where}.{key} is lost"
            assert_holds(now[key], value, f"{where}.{key}")
    elif isinstance(then, list) and then and isinstance(then[0], dict):
        for new, old in zip(now, then, strict=True):
            assert_holds(new, old, where)
    else:
        assert now == then, where


@stored("settings.yaml")
def test_every_setting_keeps_its_value(path):
    settings = load_settings(read_mapping(path)).model_dump(mode="json")
    assert_holds(settings, yaml.safe_load(path.read_text()))


@stored("workbench.yaml")
def test_the_documented_workbench_loads(path):
    workbench = load_settings(read_mapping(path)).workbench
    assert list(workbench.regressions["move_premium"].effects) == ["inventor", "year"]
    assert workbench.scenarios["subsidies"].cases == [{"s_r": 0.3, "tau": 0.2}]
    assert len(workbench.sweeps["bargaining"].cases) == 4


@stored("moments/*.json")
def test_moment_files_open_whole(path):
    assert_holds(load(MomentFile, path).model_dump(mode="json"), json.loads(path.read_text()))


@stored("calibration/*.json")
def test_calibrations_open_whole_and_solve_to_their_fit(path):
    then = json.loads(path.read_text())
    now = load(Calibration, path).model_dump(mode="json")
    assert_holds(now, {key: value for key, value in then.items() if key != "format_version"})
    moments = inventorlab.solve(then["study"], **then["parameters"]).moments
    growth = "productivity_growth" if then["study"] == "tournament" else "growth"
    assert moments[growth] == pytest.approx(then["fit"][growth]["model"], rel=1e-4)


def test_names_and_arguments_remain(promised):
    assert set(promised["names"]) <= set(inventorlab.__all__)
    signatures = surface.signatures()
    for name, arguments in promised["signatures"].items():
        assert [a for a in signatures[name] if a in arguments] == arguments, name
        positional = [a for a in arguments if a[1] == "POSITIONAL_OR_KEYWORD"]
        assert signatures[name][: len(positional)] == positional, name
        assert all(a[2] is not None for a in signatures[name] if a not in arguments), name


def test_commands_and_flags_remain(promised):
    commands = surface.commands()
    for name, flags in promised["commands"].items():
        assert set(flags) <= set(commands[name]), name


@pytest.mark.workflow
def test_rules_and_targets_remain(promised, project):
    assert set(promised["rules"]) <= set(surface.rules(project.folder))
    assert "search_page" in project.run("--dry-run", *promised["targets"], scale="demo")


@stored("models.json")
@pytest.mark.parametrize("study", ["search", "occupations", "tournament", "diffusion", "learning"])
def test_presets_parameters_and_moments_remain(path, study, request):
    then = json.loads(path.read_text())[study]
    model = studies()[study].settings.model_fields["model"].annotation
    assert set(then["presets"]) <= set(model.presets.names)
    files = {}
    if study == "occupations":
        folder = request.getfixturevalue("reference_data")
        files = {"cells": folder / "raw/occupation_cells/cells_2019.csv"}
    solution = inventorlab.solve(study, **files)
    assert solution.parameters == model.presets.get(then["presets"][0])
    assert set(then["parameters"]) <= set(solution.parameters.model_dump())
    assert set(then["moments"]) <= set(solution.moments)
    assert set(then["attributes"]) <= set(dir(solution))


def test_the_documented_calls_on_models():
    base, taxed = inventorlab.solve("search"), inventorlab.solve("search", tau=-0.5)
    assert taxed.moments.growth != base.moments["growth"] == pytest.approx(0.02, abs=5e-4)

    market, plan = inventorlab.solve("learning"), inventorlab.solve("learning", planner=True)
    assert plan.taxes().flat_tax == pytest.approx(0.107, abs=5e-4)
    assert plan.cost.shape == plan.cdf.shape == plan.search.shape
    adoption = plan.transition_from(market.cost_quantile)
    assert adoption.welfare / market.moments.present_value - 1 == pytest.approx(0.048, abs=2e-4)
    path = market.transition_from(lambda share: -20 * np.log1p(-share), horizon=200)
    assert path.years.shape == path.output.shape == path.growth.shape


def test_the_documented_calls_on_frames():
    people = pl.DataFrame({"surname": ["O'Brien", "Stokes, Jr.", "Nuñez", "SM?TH"]})
    link = inventorlab.link_surnames(people)
    assert link.people["surname_key"].to_list() == ["OBRIEN", "STOKES", "NUNEZ", None]
    assert link.people["matched"].to_list() == [True, True, True, False]
    assert link.report.rates["as written"] == 0 and link.report.unmatched == {}
    assert inventorlab.normalise_surnames(people["surname"]).equals(link.people["surname_key"])

    # Movers patent twice a year from their move on, and stayers once as before.
    rows = [
        (person, 1 + (person < 10 and year >= 2005), year)
        for person in range(20)
        for year in range(2000, 2011)
        for _ in range(1 + (person < 10 and year >= 2005))
    ]
    patents = pl.DataFrame(rows, schema=["who", "where", "when"], orient="row")
    pairs = inventorlab.matched_pairs(
        patents.to_pandas(), inventor="who", firm="where", date="when", design="not_yet_moved"
    )
    assert (pairs.gain, pairs.se, pairs.counts["moves"]) == pytest.approx((1, 0, 10), abs=1e-9)
    assert "lag" in pairs.event_study.columns and isinstance(pairs.event_study, pl.DataFrame)
