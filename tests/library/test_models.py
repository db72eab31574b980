import math
import pydoc

import numpy as np
import pytest
from pytest import approx

import inventorlab
from inventorlab.core.models import meanings
from inventorlab.core.registry import studies
from tests import support


@pytest.fixture(scope="module", params=studies())
def solution(request):
    files = {}
    if request.param == "occupations":
        folder = request.getfixturevalue("reference_data")
        files = {"cells": folder / "raw/occupation_cells/cells_2019.csv"}
    return request.param, inventorlab.solve(request.param, **files)


def test_a_solution_prints_briefly_and_names_its_preset(solution):
    study, solved = solution
    lines = repr(solved).splitlines()
    assert lines[0] == f"The {study} model at preset {studies()[study].presets.names[0]}"
    assert len(lines) < 20 and max(map(len, lines)) <= 100
    assert solved._repr_html_().count("<tr>") == len(lines) - 2


def test_a_solution_has_labelled_frames_and_a_plot(solution):
    _, solved = solution
    frames = solved.frames()
    assert dict(frames["moments"].select("name", "value").rows()) == solved.moments
    for kind in ("parameters", "moments"):
        assert frames[kind].filter(meaning="")["name"].to_list() == []
    assert len(frames) > 2
    for axes in solved.plot().axes:
        assert axes.get_xlabel() and np.ptp(axes.lines[0].get_xdata()) > 0


def test_help_and_the_command_give_each_meaning():
    text = " ".join(pydoc.render_doc(inventorlab.solve).split())
    for study in studies().values():
        for name, meaning in meanings(study.presets.kind).items():
            assert meaning and f"{name} {meaning[:12]}" in text
    printed = support.inventorlab("solve", "search", "--set", "alpha=2").stdout
    assert "preset steady_state, with alpha = 2" in printed
    assert "The efficiency of search" in printed


def test_welfare_is_the_consumption_equivalent():
    base, other = inventorlab.solve("search"), inventorlab.solve("search", s_r=0.3)
    level = other.moments.production_labour_share / base.moments.production_labour_share
    growth = (other.moments.growth - base.moments.growth) / base.parameters.rho
    assert inventorlab.welfare(base, other) == approx(level * math.exp(growth) - 1)
    with pytest.raises(inventorlab.SettingError, match="of one model"):
        inventorlab.welfare(base, inventorlab.solve("learning"))
    with pytest.raises(inventorlab.SettingError, match="of one model"):
        inventorlab.welfare(0.02, 0.03)


def test_a_sweep_gives_what_single_solves_give():
    frame = inventorlab.sweep(
        "search", {"s_r": "0.1(0.1)0.3", "tau": np.array([0.2, 2])}, preset="refit", chi=0.5
    )
    assert frame["s_r"].to_list() == [0.1, 0.1, 0.2, 0.2, 0.3, 0.3]
    base = inventorlab.solve("search", "refit", chi=0.5)
    other = inventorlab.solve("search", "refit", chi=0.5, s_r=0.3, tau=0.2)
    row = frame.row(4, named=True)
    assert (row["growth"], row["welfare"]) == (
        other.moments.growth,
        inventorlab.welfare(base, other),
    )
    assert row["baseline"] == "preset refit, with chi = 0.5"
    assert frame["growth"][5] is None and "'tau' cannot be 2" in frame["failure"][5]


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"alfa": [1, 2]}, "nearest valid one is 'alpha'"),
        ({"alpha": {"from": 1, "to": 0, "step": 1}}, "Change the step"),
        ({"alpha": []}, "no values"),
        ([1, 2], "maps parameters"),
    ],
)
def test_a_bad_grid_is_refused(grid, message):
    with pytest.raises(inventorlab.SettingError, match=message):
        inventorlab.sweep("search", grid)
