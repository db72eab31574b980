"""Careers small enough to work out by hand."""

from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import expm

from inventorlab.errors import InputError, SettingError
from inventorlab.studies.diffusion.data import workers
from inventorlab.studies.diffusion.data.descriptives import flow_matrix
from inventorlab.studies.diffusion.data.targets import switching_rates
from inventorlab.studies.diffusion.settings import SampleSettings
from tests.studies.diffusion.registers import SAMPLE, defined_columns, panels_of, years_of


def spell(establishment, start, end, wage=100.0, person=1, **more):
    dates = {"start": date.fromisoformat(start), "end": date.fromisoformat(end)}
    usual = {"source": 1, "status": 101, "reason": 150, "birth_year": 1970, "occupation": 271}
    return {"person": person, "establishment": establishment, "wage": wage} | dates | usual | more


def career(*spells, **settings):
    return years_of(pl.DataFrame(list(spells)), SampleSettings(**settings))[0]


def test_the_main_job_is_the_best_paid_real_job_on_the_reference_day():
    spells = [
        spell(1, "2014-07-01", "2016-06-29", wage=80),
        spell(2, "2015-01-01", "2015-12-31", wage=50),
        spell(3, "2015-01-01", "2015-06-29", wage=500),
        spell(4, "2015-06-01", "2015-06-30", wage=500, reason=154),
        spell(5, "2015-01-01", "2015-12-31", wage=500, status=102),
        spell(None, "2015-01-01", "2015-12-31", wage=500, source=2),
    ]
    years, audit = years_of(pl.DataFrame(spells))
    assert years.select("year", "establishment", "wage", "age").rows() == [(2015, 1, 80, 45)]
    assert audit["spells"].rows == 2 and list(audit["spells"].dropped.values()) == [1, 1, 1, 1]
    assert audit["job-years"].dropped == {"parallel job with lower pay": 1}


@pytest.mark.parametrize(
    ("between", "arrives", "moved"),
    [
        ([], "2001-01-01", True),
        ([], "2001-02-01", True),  # a gap of 31 days
        ([], "2001-02-02", False),
        ([spell(None, "2001-01-01", "2001-01-09", source=2)], "2001-01-10", False),
        ([spell(9, "2001-01-01", "2001-04-30")], "2001-05-01", True),
        ([spell(9, "2001-01-01", "2001-04-30", status=109)], "2001-05-01", False),
    ],
)
def test_a_move_is_job_to_job_without_benefits_or_a_long_gap(between, arrives, moved):
    years = career(spell(1, "2000-01-01", "2000-12-31"), *between, spell(2, arrives, "2001-12-31"))
    assert years.select("origin", "moved").rows() == [(None, False), (1, moved)]


def test_neither_a_year_away_nor_the_next_person_is_a_move():
    years = career(
        spell(1, "2000-01-01", "2000-12-31"),
        spell(2, "2002-01-01", "2002-12-31"),
        spell(3, "2003-01-01", "2003-12-31", person=2),
    )
    assert years["origin"].null_count() == years["wage_growth"].null_count() == 3


def test_wages_are_real_and_occupations_come_from_the_settings():
    job = spell(1, "2014-01-01", "2015-12-31")
    years = career(job, consumer_prices={2014: 50}, inventor_occupations=[999])
    assert years["wage"].to_list() == [200, 100]
    assert years["wage_growth"][1] == pytest.approx(np.log(0.5))
    assert not years["inventor_occupation"].any() and career(job)["inventor_occupation"].all()
    with pytest.raises(SettingError, match="no price index for 2022"):
        career(job, last_year=2030)


@given(
    st.lists(
        st.tuples(st.integers(1, 3), st.integers(0, 1500), st.integers(0, 700)),
        min_size=1,
        max_size=8,
    )
)
def test_the_panel_agrees_with_a_day_by_day_reading(drawn):
    origin = date(2000, 1, 1)
    jobs = [
        (who, origin + timedelta(start), origin + timedelta(start + days))
        for who, start, days in drawn
    ]
    years = career(
        *(spell(who, str(first), str(last), wage=10.0 * who) for who, first, last in jobs)
    )

    def employer(day):
        return max((who for who, first, last in jobs if first <= day <= last), default=None)

    expected = []
    for year in range(2000, 2007):
        today, before = date(year, 6, 30), date(year - 1, 6, 30)
        days = "".join(
            "w" if employer(before + timedelta(d)) else "-" for d in range((today - before).days)
        )
        if employer(today):
            moved = employer(before) not in (None, employer(today)) and "-" * 32 not in days
            expected.append((year, employer(today), moved))
    assert years.select("year", "establishment", "moved").rows() == expected


def test_blocks_hold_whole_careers(monkeypatch):
    monkeypatch.setattr(workers, "BLOCK_ROWS", 4)
    spells = pl.LazyFrame({"person": [5, 1, 1, 9, 1, 5, 7, 7, 7, 7, 7, 9]})
    blocks = [
        block.collect()["person"].sort().to_list() for block in workers.blocks_of_people(spells)
    ]
    assert blocks == [[1, 1, 1], [5, 5], [7, 7, 7, 7, 7, 9, 9]]


@pytest.fixture(scope="module")
def four_establishments():
    """Each has an inventor of its own number. In 2003 inventors 5 and 6 join establishment 2."""
    spells = [spell(e, "2000-01-01", "2008-12-31", person=e) for e in (1, 2, 3, 4)]
    for person, origin in ((5, 1), (6, 3)):
        spells += [
            spell(origin, "2000-01-01", "2002-12-31", person=person),
            spell(2, "2003-01-01", "2008-12-31", person=person),
        ]
    register = pl.DataFrame(
        [
            {
                "establishment": e,
                "year": year,
                "size": 10 * e,
                "mean_wage": 100,
                "industry": 1,
                "state": 1 + (e == 4),
            }
            for e in (1, 2, 3, 4)
            for year in range(2000, 2009)
        ]
    )
    patents = pl.DataFrame(
        [
            ("a", 1, 2000, 12, 4),
            ("a", 5, 2000, 12, 4),
            ("a", 2, 2000, 12, 4),
            ("b", 2, 2002, 1, None),
            ("c", 6, 2006, 9, None),
            ("d", 1, 2008, 0, None),
        ],
        schema=["patent", "person", "filing_year", "citations_3", "team_size"],
        orient="row",
    ).with_columns(citations_4=2 * pl.col("citations_3"), citations_5=3 * pl.col("citations_3"))
    return pl.DataFrame(spells), register, patents


def test_knowledge_ranks_and_h_share(four_establishments):
    panel, moves = panels_of(*four_establishments)
    assert panel.filter(year=2001)["z_3"].null_count() == 4  # the window starts before the patents
    before = panel.filter(year=2002)
    assert before["z_3"].to_list() == pytest.approx([12 * 2 / 4 / 3, (12 / 4 + 1) / 3, 0, 0])
    assert before["z_5"].to_list() == pytest.approx([6, 4, 0, 0])
    assert before["rank_citations"].to_list() == [5, 3, 1, 1]  # percentiles 87.5, 62.5, 25, 25

    after = panel.filter(year=2003)
    assert after["regional_rank_3_lag"].to_list() == pytest.approx([1 / 3, 2 / 3, 1, 1])
    assert after["h_share_3"].to_list() == [0, 50, 0, 0]
    assert after["growth_3_over_3"].to_list() == [
        None,
        pytest.approx(np.log(3 / (1 / 3))),
        None,
        None,
    ]
    shares = {
        name: found.value for name, found in flow_matrix(moves.lazy(), "citations", "flows").items()
    }
    assert shares["flows_citations_5_to_3"] == shares["flows_citations_1_to_3"] == 0.5
    assert (shares["flows_citations_down"], shares["flows_citations_level"]) == (0.5, 0)


def test_incumbents_leave_out_the_patents_of_those_hired(four_establishments):
    spells, register, patents = four_establishments
    own = patents.filter(patent="b").with_columns(
        patent=pl.lit("e"), filing_year=2005, citations_3=4
    )
    panel, _ = panels_of(spells, register, pl.concat([patents, own], how="vertical_relaxed"))
    hiring, later = (panel.filter(establishment=2, year=year) for year in (2003, 2004))
    assert hiring["growth_3_over_3"].item() == pytest.approx(np.log(4 + 9))
    assert hiring["growth_incumbents"].item() == pytest.approx(np.log(4))
    assert later["growth_incumbents"].item() == pytest.approx(np.log(4 + 9))


def test_every_column_is_defined(four_establishments):
    spells, register, _ = four_establishments
    panel, moves = panels_of(*four_establishments)
    years = years_of(spells)[0]
    employers = workers.employers(register.lazy(), SAMPLE)
    directed = workers.with_direction(workers.job_to_job(years.lazy()).frame, employers).collect()
    panels = {"establishment_years": panel, "inventor_moves": moves, "worker_moves": directed}
    for name, frame in (panels | {"inventor_years": years, "worker_years": years}).items():
        assert set(frame.columns) == defined_columns(name), name


def test_zero_citations_can_be_kept(four_establishments):
    panel, _ = panels_of(*four_establishments, zero_citations="log1p")
    assert panel.filter(year=2003)["growth_3_over_3"].to_list() == pytest.approx(
        [0, np.log(3), 0, 0]
    )


def test_patents_with_other_ids_than_the_spells_are_refused(four_establishments):
    spells, register, patents = four_establishments
    with pytest.raises(InputError, match="same ids"):
        panels_of(spells, register, patents.with_columns(pl.col("person") + 100))


def test_monthly_rates_give_back_the_yearly_matrix():
    down, up = switching_rates(0.3, 0.1)
    yearly = expm(12 * np.array([[-down, down], [up, -up]]))
    assert (yearly[0, 1], yearly[1, 0]) == pytest.approx((0.3, 0.1))
