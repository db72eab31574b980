"""The authors' cells against the paper, the log of their programs, and an independent solution."""

import json

import numpy as np
import polars as pl
import pytest

import inventorlab as library
from inventorlab.sources.census_1960_2010.earnings import PCE, US_PRICES
from inventorlab.studies.occupations.data.cells import YOUNG
from inventorlab.studies.occupations.data.loading import read_cells
from inventorlab.studies.occupations.model import accounting, cases, experiments
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.model.solver import solve
from tests.support import inventorlab

WHITE_MEN, WHITE_WOMEN, LAWYERS = 0, 1, 15


@pytest.fixture(scope="module")
def benchmark(real_cells):
    return solve(PRESETS.get(), real_cells)


def percentages(cells, preset=None, **changes):
    shares = cases.case(PRESETS.get(preset, **changes), cells).shares
    return [100 * share for share in shares.values()]


@pytest.mark.parametrize(
    ("row", "published"),
    [
        ("benchmark", [41.5, 36.0, 7.7]),
        ("gaps_halved", [37.5, 31.1, 9.6]),
        ("no_gaps", [33.5, 25.5, 11.9]),
        ("half_experience", [42.1, 37.6, 6.4]),
        ("mostly_tau_h", [39.2, 34.5, 5.3]),
        ("mostly_tau_w", [41.7, 33.3, 12.8]),
        ("no_floor", [46.1, 42.5, 4.3]),
    ],
)
def test_table_g3_is_reproduced_to_its_last_digit(real_cells, row, published):
    computed = percentages(real_cells, **cases.TABLE_G3[row])
    assert computed == pytest.approx(published, abs=0.05)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"kappa": 1}, [34.8, 30.2, 6.4]),
        ({"selection": "none"}, [44.0, 40.3, 4.8]),
        ({"selection": "participation"}, [41.4, 35.7, 7.7]),
        ({"geometric_means": "converted"}, [40.0, 35.3, 6.4]),
        (
            {"preset": "appendix", "experience": "by_cohort", "growth_against": "white_men"},
            [41.0, 36.8, 5.3],
        ),
        ({"constant_split": True}, [36.5, 28.3, 13.3]),
        ({"delta": 0.5}, [28.3, 23.3, 5.0]),
        ({"delta": 1}, [5.6, 0.9, 2.4]),
        ({"theta": 4}, [32.2, 25.2, 7.0]),
        ({"sigma": 1.05}, [22.2, 19.8, 3.6]),
        ({"sigma": 10}, [42.9, 36.5, 8.5]),
    ],
    ids=str,
)
def test_other_choices_agree_with_an_independent_solution(real_cells, changes, expected):
    assert percentages(real_cells, **changes) == pytest.approx(expected, abs=0.05)


def test_the_estimates_agree_with_an_independent_solution(benchmark):
    e = benchmark.estimates
    assert e.kappa == pytest.approx(0.78469, abs=5e-6)
    lifetimes = [4.1354, 4.2537, 3.9652, 4.1859, 4.2543, 4.2543]
    assert e.lifetime[:, WHITE_MEN, 0] == pytest.approx(lifetimes, abs=5e-5)
    assert e.experience[0, :, WHITE_MEN] == pytest.approx([1, 1.3468, 1.7886], abs=5e-5)
    lawyers = (slice(None, None, 5), WHITE_WOMEN, LAWYERS)
    assert e.tau[lawyers] == pytest.approx([11.625, 1.2344], rel=5e-5)
    assert 1 - e.barriers.kept[lawyers] == pytest.approx([0.7067, 0.3136], abs=5e-5)
    assert e.barriers.cost[lawyers][1] == pytest.approx(0.2)
    assert (e.cells.people[:, YOUNG] == 0).sum() == 22
    assert benchmark.diagnostics["filled_cells"] == 31


def test_growth_shares_agree_with_the_log_of_the_authors_programs(benchmark):
    logged = {
        "both": [41.5, 38.4, 24.0, 90.4, 32.7],
        "tau_h": [36.0, 18.9, 40.0, 24.9, 30.6],
        "tau_w": [7.7, 26.0, -9.8, 56.2, 4.4],
        "both_and_z": [40.8, 37.5, 15.0, 112.7, 32.1],
        "means": [43.5, 46.4, 10.2, 136.4, 32.9],
        "dispersion": [8.7, 0.5, 15.0, -9.0, 8.3],
        "both_white_women": [33.8, 31.0, 19.2, 74.6, 26.8],
        "tau_h_black_men": [0.7, -0.8, 1.9, -2.8, 0.8],
        "tau_w_black_women": [0.9, 2.9, -1.9, 8.5, 0.4],
    }
    held = experiments.decompose(benchmark)
    for case, expected in logged.items():
        shares = [held[case][outcome] for outcome in accounting.AGGREGATES]
        assert 100 * np.array(shares) == pytest.approx(expected, abs=0.05), case


@pytest.mark.parametrize(
    ("name", "in_model", "held", "in_data", "digit"),
    [
        ("market_gdp", [17_670, 41_035], 28_918, [17_457, 40_062], 1),
        ("earnings", [18_615, 42_717], 31_049, [18_383, 41_541], 1),
        ("gdp_per_worker", [29_516, 54_874], 47_282, [29_166, 52_772], 1),
        ("participation", [0.599, 0.748], 0.612, [0.599, 0.759], 0.001),
        ("gdp_with_home", [24_740, 54_161], 41_930, [24_424, 53_316], 1),
        ("relative_pay_white_women", [0.556, 0.868], 0.449, [0.555, 0.714], 0.001),
    ],
)
def test_levels_agree_with_the_log(benchmark, name, in_model, held, in_data, digit):
    assert benchmark.outcomes[name][::5] == pytest.approx(in_model, abs=digit)
    assert benchmark.held["both"][name][-1] == pytest.approx(held, abs=digit)
    assert accounting.observed(benchmark.estimates)[name][::5] == pytest.approx(in_data, abs=digit)


def test_the_2016_vintage_is_read_without_geometric_means(reference_data):
    cells = read_cells(reference_data / "samples/occupation_cells/cells_2016_vintage.csv")
    assert percentages(cells) == pytest.approx([38.0, 31.0, 10.7], abs=0.05)
    assert solve(PRESETS.get(), cells).diagnostics["geometric_means"] == "converted"


def test_the_command_line_prints_strict_json(cell_path):
    done = inventorlab(
        "solve", "occupations", "--cells", cell_path, "--set", "tau_h_floor=none", "--json"
    )
    printed = json.loads(done.stdout, parse_constant=pytest.fail)
    assert printed["moments"]["share_both"] == pytest.approx(0.461, abs=5e-4)
    assert printed["diagnostics"]["residual"] < 1e-10


def test_python_takes_a_frame_in_place_of_a_file(cell_path, benchmark):
    for frame in (pl.read_csv(cell_path), pl.read_csv(cell_path).to_pandas()):
        assert library.solve("occupations", cells=frame).moments == benchmark.moments


@pytest.mark.parametrize(
    ("rule", "whole", "paper", "last"),
    [
        ("as_decades", [39.97, 35.09, 7.13], [41.31, 35.84, 7.61], [8.93, 6.51, 2.23]),
        ("rescaled", [41.34, 36.32, 7.33], [41.30, 35.83, 7.61], [14.61, 10.85, 3.43]),
    ],
)
def test_a_seventh_period_agrees_with_an_independent_solution(
    cell_path, later_path, rule, whole, paper, last
):
    solution = library.solve("occupations", cells=[cell_path, later_path], uneven_steps=rule)
    for (first, end), expected in {
        (1960, 2023): whole,
        (1960, 2010): paper,
        (2010, 2023): last,
    }.items():
        shares = [
            solution.hold(name, first=first, last=end).share for name in ("both", "tau_h", "tau_w")
        ]
        assert 100 * np.array(shares) == pytest.approx(expected, abs=0.005)
    decades = [100 * solution.hold(first=y, last=y + 10).share for y in range(1960, 2010, 10)]
    assert decades == pytest.approx([6.8, 56.0, 15.4, 3.3, 7.3], abs=0.05)
    assert solution.hold(first=2010).contribution == pytest.approx(0.0006, abs=0.00005)
    assert solution.moments.share_both == pytest.approx(whole[0] / 100, abs=5e-5)
    means = experiments.implications(solution.estimates).mean_tau["arithmetic"]
    assert [path[-1] for path in means.values()] == pytest.approx(
        [1, 1.946, 1.459, 2.372], abs=5e-4
    )


def test_the_built_in_prices_agree_with_those_of_the_later_cells(later_path):
    assert US_PRICES[2023] == pytest.approx(pl.read_csv(later_path)["price_index"][0], rel=5e-4)


def test_cells_that_are_already_real_draw_a_warning_with_the_right_remedy(
    cell_path, benchmark, caplog
):
    factor = PCE[2010] / pl.col("year").replace_strict(PCE)
    real = pl.read_csv(cell_path).with_columns(
        pl.col("occ_income") * factor, pl.col("occ_ln_income_geo") + factor.log()
    )
    mended = library.solve("occupations", cells=real, price_index="constant")
    assert mended.moments == pytest.approx(benchmark.moments) and not caplog.text
    library.solve("occupations", cells=real)
    assert "hard to believe" in caplog.text and "price_index" in caplog.text


def test_other_groups_in_the_papers_occupations_are_told_which_prices_they_get(
    cell_path, benchmark, caplog
):
    cells = pl.read_csv(cell_path)
    half = cells.filter(group=2).with_columns(pl.col("num") / 2)
    split = pl.concat(
        [cells.filter(pl.col("group") != 2), half, half.with_columns(pl.col("group") + 3)]
    )
    stated = library.solve("occupations", cells=split, price_index="us")
    assert stated.moments == pytest.approx(benchmark.moments) and not caplog.text
    assert library.solve("occupations", cells=split).moments == stated.moments
    assert "that of the United States is used" in caplog.text
