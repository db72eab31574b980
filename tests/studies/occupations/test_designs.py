"""Cells of any years, groups, occupations and money."""

import numpy as np
import polars as pl
import pytest

import inventorlab
from inventorlab.errors import InputError, SettingError
from inventorlab.studies.occupations.exhibits.labels import moment_labels
from tests.studies.occupations import country
from tests.support import read

SHARES = ("share_both", "share_tau_h", "share_tau_w", "gdp_gain_left", "welfare_from_barriers")


def solve(cells, **options):
    return inventorlab.solve("occupations", cells=cells, **options)


def results(cells, **options):
    moments = solve(cells, **options).moments
    return [moments[name] for name in SHARES]


@pytest.fixture(scope="module")
def frame():
    return country.coded()


@pytest.fixture(scope="module")
def solved():
    return solve(country.cells())


@pytest.fixture(scope="module")
def expected(solved):
    return pytest.approx([solved.moments[name] for name in SHARES], rel=1e-8)


def test_a_made_up_country_gives_back_its_planted_frictions(solved):
    design = solved.design
    assert (design.years, design.groups) == (country.YEARS, country.GROUPS)
    order = [0, *(1 + country.SECTORS.index(name) for name in design.occupations[1:])]
    assert solved.estimates.tau == pytest.approx(country.TAU[2:, :, order], rel=1e-9)
    assert solved.moments.share_both > 0.1
    assert solved.moments.market_gdp_2011 == solved.outcomes["market_gdp"][-1]
    assert "market_gdp_2010" not in solved.moments
    assert set(solved.moments) <= set(moment_labels(design))


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_the_unit_of_money_does_not_matter(frame, expected, unit):
    scaled = frame.with_columns(
        pl.col("occ_income") * unit, pl.col("occ_ln_income_geo") + np.log(unit)
    )
    assert results(scaled) == expected


@pytest.mark.parametrize("group", [1, 2])
def test_a_group_may_be_split_into_equal_halves(frame, expected, group):
    half = frame.filter(group=group).with_columns(pl.col("num") / 2)
    parts = [frame.filter(pl.col("group") != group), half, half.with_columns(pl.col("group") + 6)]
    assert results(pl.concat(parts)) == expected


def test_layouts_of_the_same_cells_agree(frame, expected, tmp_path):
    age, period = (pl.col("age") - 25) // 10, pl.col("year").rank("dense").cast(pl.Int64)
    keys = ("year", "age", "occ_code")
    total = frame.group_by(keys).agg(pl.col("num").sum(), group=pl.lit(0, pl.Int64))
    outside = frame.filter(age=45).with_columns(pl.col("age") + 10)
    layouts = [
        frame.reverse(),
        frame.with_columns(pl.col("occ_code").cast(str).replace("0", "Home")),
        country.cells().with_columns(
            pl.when(year=1981).then(pl.col("group").str.to_uppercase() + ".").otherwise("group")
        ),
        frame.with_columns(cohort=5 - period + age).drop("age"),
        frame.with_columns(cohort=pl.col("year") - 30 - 10 * age).drop("age"),
        frame.with_columns(age=pl.format("{}-{}", "age", pl.col("age") + 9)),
        frame.with_columns(pl.col("group") - 1),  # a dummy, whose 0 is no total
        pl.concat([frame, total, outside], how="diagonal"),
        frame.to_pandas().assign(notes=lambda d: [1, "a"] * (len(d) // 2)),
        [frame.filter(year=2011), frame.filter(pl.col("year") < 2011)],
    ]
    for layout in layouts:
        assert results(layout) == expected
    for year in country.YEARS:
        country.cells().filter(year=year).write_csv(tmp_path / f"{year}.csv")
    assert results(tmp_path) == expected
    assert results(read("occupation_cells", tmp_path)[0]["cells"]) == expected


def test_prices_come_from_the_file_or_the_settings(frame, expected, caplog):
    bare = frame.drop("price_index")
    assert (
        results(bare, price_index=dict(zip(country.YEARS, country.PRICES, strict=True))) == expected
    )
    real = bare.with_columns(
        frame.select(
            pl.col("occ_income") / pl.col("price_index"),
            pl.col("occ_ln_income_geo") - pl.col("price_index").log(),
        )
    )
    assert results(real, price_index="constant") == expected
    assert "price" not in caplog.text
    assert results(real) == expected
    assert "taken to be in constant prices" in caplog.text
    solve(bare)
    assert "from 1981 to 1991, which is hard to believe" in caplog.text
    with pytest.raises(InputError, match="but not for 1991, 2001, 2011"):
        solve(bare, price_index={1981: 1})


def test_the_reference_group_is_the_best_paid_unless_another_is_named(solved, caplog):
    turned = solve(country.cells(), reference_group="highlanders")
    assert "The reference group (Highlanders) is taken to face no frictions" in caplog.text
    assert turned.design.groups == country.GROUPS[::-1]
    assert turned.estimates.tau[:, 1] == pytest.approx(1 / solved.estimates.tau[:, 1])


def test_the_home_anchor_is_said_when_it_is_not_the_papers(frame, solved, expected, caplog):
    anchor = solved.diagnostics["home_anchor"]
    assert results(country.cells(), home_anchor=anchor) == expected
    assert not caplog.text
    solve(frame)
    assert f"like “occupation {10 * (1 + country.SECTORS.index(anchor))}”, whose pay" in caplog.text


def test_a_step_of_other_than_ten_years_follows_its_rule(frame, solved, expected):
    late = frame.with_columns(pl.col("year").replace(2011, 2014))
    assert results(late) == expected
    assert solve(late).moments.growth == pytest.approx(solved.moments.growth * 30 / 33)
    assert results(frame, uneven_steps="rescaled") == expected
    # Experience of 1.3 at 35-44 is now taken to have needed 13 years, and of 1.5 at 45-54, 23.
    experience = solve(late, uneven_steps="rescaled").estimates.experience[:, :, 0]
    assert solved.estimates.experience[:, :, 0] == pytest.approx(np.tile([1, 1.3, 1.5], (4, 1)))
    assert experience[2, 1] == pytest.approx(1.3 ** (10 / 13), rel=0.01)
    assert experience[1, 2] == pytest.approx(1.5 ** (20 / 23), rel=0.01)


def test_an_empty_cell_of_older_people_does_not_lower_the_return_to_experience(frame):
    hole = (pl.col("group") == 1) & (pl.col("age") == 45) & (pl.col("occ_code") == 50)
    unpaid = frame.with_columns(pl.when(~hole).then(pl.col("occ_income", "occ_ln_income_geo")))
    experience = solve(unpaid).estimates.experience[:, :, 0]
    assert experience == pytest.approx(np.tile([1, 1.3, 1.5], (4, 1)))


def test_five_yearly_censuses_are_refused_until_years_are_chosen(frame, expected):
    between = frame.filter(year=1981).with_columns(pl.col("year") + 5)
    with pytest.raises(InputError, match=r"1981 to 1986.*6 to 14 years.*occupations\.cells\.years"):
        solve([frame, between])
    assert results([frame, between], years=country.YEARS) == expected
    assert solve(frame, years="1991, 2001, 2011").design.span == "1991-2011"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda f: f.filter(pl.col("year") != 1991), "step from 1981 to 2001"),
        (lambda f: f.filter(pl.col("year") > 2000), "three or more years"),
        (lambda f: f.filter(group=1), "two or more groups"),
        (lambda f: f.filter(pl.col("occ_code") > 0), "no home sector"),
        (lambda f: [f, f.filter(year=2001)], "both have cells for 2001"),
        (lambda f: f.drop("age"), "no column age or cohort"),
        (lambda f: f.with_columns(pl.col("age") + 5), "first year of a band"),
        (
            lambda f: f.with_columns(pl.col("price_index") + pl.col("group")),
            "more than one price_index",
        ),
        (
            lambda f: f.with_columns(pl.col("group").cast(str).replace("2", "x")),
            "codes, .* and words",
        ),
    ],
)
def test_cells_that_the_model_cannot_represent_are_refused(frame, change, message):
    with pytest.raises(InputError, match=message):
        solve(change(frame))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"years": [1981, 1990, 2001]}, "no year 1990"),
        ({"reference_group": "women"}, "no reference group 'women'"),
        ({"group_names": {3: "others"}}, "no group 3"),
        ({"home_anchor": 23}, "no occupation 23"),
        ({"home_anchor": "home"}, "cannot be the home sector"),
    ],
)
def test_a_setting_that_matches_nothing_says_so(frame, options, message):
    with pytest.raises(SettingError, match=message):
        solve(frame, **options)


@pytest.mark.parametrize(
    ("column", "value", "doubt"),
    [
        ("occ_ln_income_geo", None, "of 2001 have no mean log earnings"),
        ("occ_ln_income_geo", 20.0, "In 2001 geometric mean earnings are typically"),
    ],
)
def test_geometric_means_that_cannot_be_right_draw_a_warning(frame, caplog, column, value, doubt):
    solve(frame.with_columns(pl.when(year=2001).then(value).otherwise(column).alias(column)))
    assert doubt in caplog.text


def test_holding_and_removing_by_group_occupation_and_window(solved):
    whole = solved.hold()
    assert (whole.share, whole.contribution) == pytest.approx(
        (solved.moments.share_both, solved.moments.growth_from_barriers)
    )
    everyone = solved.hold("tau_h", groups="Highlanders", occupations=country.SECTORS)
    assert everyone.share == pytest.approx(solved.moments.share_tau_h)
    assert solved.remove(groups=2).market_gdp == pytest.approx(solved.moments.gdp_gain_left)
    assert 0 < solved.hold(first=2001).contribution < whole.contribution
    assert 0 < solved.hold(occupations="law").share < whole.share
    for options, message in (
        ({"first": 2011}, "must come before"),
        ({"last": 2000}, "no year 2000"),
        ({"groups": "Lowlanders"}, "no frictions to hold"),
        ({"occupations": "Minning"}, "nearest valid one is 'Mining'"),
    ):
        with pytest.raises(SettingError, match=message):
            solved.hold(**options)
