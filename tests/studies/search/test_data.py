from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from inventorlab import InputError, matched_pairs
from inventorlab.sources.patentsview import generator as patentsview
from inventorlab.sources.patentsview.inventor_careers import CareerProcess, simulate_careers
from inventorlab.studies.search.data.estimates import estimate_mobility
from inventorlab.studies.search.data.event_paths import event_paths
from inventorlab.studies.search.data.observed import observed_careers
from inventorlab.studies.search.data.pairs import DESIGNS, MatchedPairs
from inventorlab.studies.search.data.sample import with_citations
from inventorlab.studies.search.settings import EstimateSettings
from tests.studies.search.samples import patents, sample_of, simulated
from tests.support import read


def test_real_extract_gives_the_check_values(reference_data):
    sample, _ = sample_of(reference_data / "raw/patentsview")
    found = estimate_mobility(sample, EstimateSettings(resamples=10), seed=1)
    assert [found.counts[n] for n in ("inventors", "pairs", "moves")] == [3818, 37168, 3862]
    assert [found.balance[d]["matched_moves"] for d in DESIGNS] == [9, 820, 978]
    expected = {
        "career_years": 7.2156,
        "patents_per_inventor": 9.7349,
        "assignees_per_inventor": 2.1035,
        "tenure_years": 2.3227,
        "share_new": 0.34379,
        "share_poached": 0.19885,
        "pair_gain": 2.2919,
        "pair_gain_any_employer": 0.5462,
        "pair_gain_not_yet_moved": 0.3129,
    }
    assert {name: found.values[name] for name in expected} == approx(expected, abs=5e-5)


def by_the_definitions(rows):
    """Employers and patents by inventor and year, in plain Python."""
    filed = defaultdict(list)
    for inventor, year, _, firm in sorted(rows):
        filed[inventor, year].append(firm)
    careers = defaultdict(dict)
    for (inventor, year), owners in filed.items():
        counts = Counter(owners)
        tied = [firm for firm in owners if counts[firm] == max(counts.values())]
        earlier = [employer for employer, _ in careers[inventor].values()]
        careers[inventor][year] = (
            earlier[-1] if earlier and earlier[-1] in tied else tied[0],
            len(owners),
        )
    return careers


filings = st.lists(
    st.tuples(
        st.integers(0, 5), st.integers(2000, 2005), st.integers(1, 2), st.sampled_from("abc")
    ),
    min_size=1,
    max_size=60,
)


@given(filings)
def test_careers_follow_the_definitions(rows):
    careers = observed_careers(patents(rows))
    firms = sorted({firm for *_, firm in rows})
    expected = [year for career in by_the_definitions(rows).values() for year in career.values()]
    assert [(firms[e], n) for e, n in careers.years["employer", "patents"].iter_rows()] == expected

    spells = defaultdict(list)
    for inventor, year, _, firm in rows:
        spells[inventor, firm].append(year)
    moments = careers.moments(np.ones(careers.inventors))
    assert moments["tenure_years"] == approx(np.mean([np.ptp(years) for years in spells.values()]))
    assert moments["assignees_per_inventor"] == approx(len(spells) / careers.inventors)


@pytest.mark.parametrize("design", DESIGNS)
def test_event_paths_equal_a_pair_by_pair_average(design):
    rng = np.random.default_rng(0)
    rows = [
        (i, int(year), 1, "ab"[int(rng.random() < 0.25)])
        for i in range(300)
        for year in rng.integers(2000, 2008, 5)
    ]
    movers, placebos = [], defaultdict(list)
    for career in by_the_definitions(rows).values():
        years = list(career)
        moves = [y for before, y in pairwise(years) if career[y][0] != career[before][0]]
        count = defaultdict(int, {year: n for year, (_, n) in career.items()})
        for before, year in pairwise(years):
            cell = (year, years[0], sum(count[y] for y in years if y < year), count[year - 1])
            cell += (career[before][0],) * (design == "paper")
            path = [count[year + lag] for lag in range(-5, 6)]
            if year in moves:
                movers.append((cell, path))
            elif not [y for y in moves if y <= year or design != "not_yet_moved"]:
                placebos[cell].append(path)
    pairs = [(path, np.mean(placebos[cell], axis=0)) for cell, path in movers if cell in placebos]

    careers = observed_careers(patents(rows))
    assert len(pairs) > 50
    assert MatchedPairs(careers.years, design).paths(np.ones(300))[:, 0] == approx(
        np.mean(pairs, axis=0)
    )


def test_weights_act_as_copies_of_inventors():
    sample = simulated(1500, seed=2).with_columns(pl.col("inventor_id").rle_id())
    careers = observed_careers(sample)
    weights = np.random.default_rng(0).poisson(1, careers.inventors)
    copies = pl.LazyFrame({"inventor_id": np.repeat(np.arange(len(weights), dtype="u4"), weights)})
    copied = (
        copies.with_row_index("copy")
        .join(sample, on="inventor_id")
        .with_columns(inventor_id="copy")
    )
    resampled = observed_careers(copied.sort("inventor_id", "filing_date"))

    once = np.ones(resampled.inventors)
    assert careers.moments(1.0 * weights) == approx(resampled.moments(once))
    paths = MatchedPairs(careers.years, "any_employer").paths(1.0 * weights)
    assert paths == approx(MatchedPairs(resampled.years, "any_employer").paths(once))


def test_standard_errors_match_the_spread_over_fresh_samples():
    settings = EstimateSettings(resamples=30)
    samples = [estimate_mobility(simulated(3000, seed), settings, 1) for seed in range(30)]
    for name in ("career_years", "share_poached", "pair_gain_not_yet_moved"):
        reported = np.mean([s.covariance.errors[name] for s in samples])
        assert reported == approx(np.std([s.values[name] for s in samples], ddof=1), rel=0.35)


@pytest.mark.parametrize("planted", [0, 0.5])
def test_a_planted_gain_from_moving_is_recovered(planted):
    """With one move at most and many patents a year, no selection clouds the comparison."""
    process = {"move_gain": planted, "move_chance": 0.01, "patent_rate": 5, "talent_spread": 0}
    careers = observed_careers(simulated(60_000, seed=4, **process))
    pairs = MatchedPairs(careers.years, "not_yet_moved")
    gain = pairs.statistics(pairs.paths(np.ones(careers.inventors)))["pair_gain_not_yet_moved"]
    assert gain == approx(planted, abs=0.05)


def test_a_sample_without_moves_says_what_is_undefined():
    rows = [(i, year, 1, "a") for i in range(5) for year in (2000, 2001)]
    found = estimate_mobility(patents(rows), EstimateSettings(resamples=10), seed=1)
    assert found.values["share_poached"] == 0
    assert "pair_gain is undefined on this sample and left out." in found.notes
    years = observed_careers(patents(rows)).years
    assert event_paths(years, "paper", EstimateSettings(resamples=10), seed=1).is_empty()


def test_generated_files_lead_back_to_the_simulated_careers(tmp_path, monkeypatch):
    monkeypatch.setattr(patentsview, "FAULTS", {"withdrawn": 0.0})
    patentsview.write_patentsview(tmp_path / "pv", "tiny", seed=5)
    sample, audit = sample_of(tmp_path / "pv")
    citations = read("patentsview", tmp_path / "pv")[0]["citations"]
    sample, _ = with_citations(sample, citations.lazy())
    first = sample.filter(pl.col("inventor_id").str.contains("r0_")).collect()
    found = first.group_by(
        inventor=pl.col("inventor_id").str.extract(r"-(\d+)").cast(int),
        year=pl.col("filing_date").dt.year().cast(int),
        firm=pl.col("firm_id").str.extract(r"(\d+)$").cast(int),
    ).len()
    truth = simulate_careers(1000, CareerProcess(), np.random.default_rng([5, 0])).cast(int)
    both = truth.join(found, on=["inventor", "year", "firm"], how="full").fill_null(0)

    unplaced = audit.tables["inventor-patent pairs"].dropped["inventor's place unknown"]
    assert (both["len"] <= both["patents"]).all()
    assert both["patents"].sum() - both["len"].sum() <= unplaced < 0.01 * truth["patents"].sum() * 4

    counts = Counter(citations["cited_id"].to_list())
    assert first["citations"].to_list() == [counts[patent] for patent in first["patent_id"]]


def test_every_fault_is_counted_and_an_empty_sample_is_explained(tmp_path):
    patentsview.write_patentsview(tmp_path / "pv", "tiny", seed=1)
    tables, _ = read("patentsview", tmp_path / "pv")
    counts = sample_of(tmp_path / "pv")[1].tables["patents"]
    assert counts.rows + sum(counts.dropped.values()) == tables["patents"].height
    assert counts.dropped["withdrawn"] == tables["patents"]["withdrawn"].sum()
    assert {"no filing date", "filed before 1900", "filed after its grant"} < set(counts.dropped)
    with pytest.raises(InputError, match=r"sample is empty.*inventor lives elsewhere"):
        sample_of(tmp_path / "pv", countries=["XX"])


def test_matched_pairs_takes_a_shuffled_pandas_frame_of_years():
    sample = simulated(3000, seed=1)
    expected = estimate_mobility(sample, EstimateSettings(resamples=10), seed=1)
    frame = sample.select(
        who="inventor_id", firm_id="firm_id", year=pl.col("filing_date").dt.year()
    )
    shuffled = frame.collect().to_pandas().sample(frac=1, random_state=0)
    found = matched_pairs(
        shuffled, inventor="who", date="year", design="any_employer", resamples=10
    )
    assert found.gain == approx(expected.values["pair_gain_any_employer"])
    assert found.se == approx(expected.covariance.errors["pair_gain_any_employer"])
