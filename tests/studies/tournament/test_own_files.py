import numpy as np
import polars as pl
import pytest

from inventorlab import InputError, SettingError
from inventorlab.core.storage import load, read_data
from inventorlab.studies.tournament.data.own_lists import ListResults
from inventorlab.studies.tournament.data.reliability import Reliability, split_half
from inventorlab.studies.tournament.exhibits.own import own_sections
from inventorlab.studies.tournament.steps import lists
from inventorlab.surnames.lists import census_list
from inventorlab.workflow.settings import load_settings
from tests.support import ROOT


@pytest.fixture
def run(tmp_path):
    def run(tournament, **inputs):
        stated = load_settings({"tournament": tournament}).tournament
        lists.run(stated.people, stated.ancestors, "synthetic", tmp_path / "lists.json", **inputs)
        return load(ListResults, tmp_path / "lists.json")

    return run


def example(name):
    return read_data(ROOT / f"docs/examples/{name}.yaml")["tournament"]


def coefficients(link, margin="entry", column=-1):
    return link.margins[margin].columns[column].regression.coefficients


def words(results):
    census = dict.fromkeys(["income", "education"], Reliability(surnames=9, value=0.9, low=0.8))
    sections = own_sections(results, census, 0.239)
    return str([b for s in sections for b in s.blocks if isinstance(b, str | list)])


def test_a_list_takes_the_inventors_place(run, synthetic, tmp_path):
    """Members are drawn by education and succeed by income: the reverse of the inventors."""
    rng, path = np.random.default_rng(1), synthetic(1) / "panel.parquet"
    panel = pl.read_parquet(path)
    expected = 2e-4 * panel["population"] * panel["education"]
    members = panel[np.repeat(np.arange(panel.height), rng.poisson(expected))]
    members.select(
        name="Dr. " + pl.col("surname").str.to_titlecase() + ", Jr.",
        wins=pl.col("income") ** 2 * rng.lognormal(0, 0.5, members.height),
    ).write_csv(tmp_path / "club.csv")
    club = {"file": tmp_path / "club.csv", "surname": "name", "outcome": "wins"}
    link = run({"people": {"club": club}}, panel=path).lists["club"].links["census_1930"]
    entry, quality = coefficients(link), coefficients(link, "quality")
    assert link.match.rate == 1 and link.synthetic
    assert entry["education"].low > entry["income"].high
    assert quality["log_income"].low > quality["log_education"].high


def test_the_example_list_works_on_made_up_data_and_says_that_it_is_made_up(
    run, synthetic, monkeypatch
):
    monkeypatch.chdir(ROOT)
    found = run(example("own_people"), panel=synthetic(1) / "panel.parquet")
    assert coefficients(found.lists["researchers"].links["census_1930"])
    assert "made-up people" in words(found)
    demo = census_list()["surname"].gather_every(8).implode()
    assert (
        pl.read_csv("docs/examples/synthetic_people.csv")["name"]
        .str.to_uppercase()
        .is_in(demo)
        .all()
    )


def test_the_example_ancestors_show_what_was_planted(run, monkeypatch):
    monkeypatch.chdir(ROOT)
    found = run(example("own_ancestors"))
    wealth, school = (m.reliability for m in found.ancestors["town"].measures.values())
    assert (wealth.too_noisy, school.too_noisy) == (False, True)
    planted, noise = coefficients(found.lists["researchers"].links["town"]).values()
    assert planted.low > 0 and noise.low < 0 < noise.high


def test_real_inventors_show_no_effect_of_wealth_in_three_small_towns(run, reference_data):
    folder, wealth = reference_data / "samples", "Household Real Estate Value"
    towns = {
        "washington1860": wealth,
        "nashville1860": wealth,
        "omaha1870": "Family Personal Estate",
    }
    ancestors = {
        name: {
            "file": folder / f"ancestors/{name}.csv.gz",
            "surname": "Last Name",
            "measures": measure,
            "logs": True,
            "household": "Family Number",
        }
        for name, measure in towns.items()
    }
    people = {"inventors": {"file": folder / "inventors/us_inventor_surnames.csv.gz"}}
    found = run({"ancestors": ancestors, "people": people})
    assert sum(town.match.people for town in found.ancestors.values()) == 7_076
    for link in found.lists["inventors"].links.values():
        (effect,) = coefficients(link).values()
        assert effect.low < 0 < effect.high and not link.synthetic
    assert "too noisy to show anything" in words(found)
    least, *_, most = found.lists["inventors"].by_black_share
    assert least.per_head > 2 * most.per_head


@pytest.mark.parametrize("size", [2, 8])
def test_split_halves_recover_the_share_of_signal(size):
    rng, surnames = np.random.default_rng(1), np.arange(3_000)
    values = np.repeat(rng.normal(0, 1, len(surnames)), size) + rng.normal(
        0, 2, size * len(surnames)
    )
    people = pl.LazyFrame({"surname_key": np.repeat(surnames, size), "x": values})
    found = split_half(people, "x", pl.DataFrame({"surname_key": surnames, "population": 1}))
    assert found.low < 1 / (1 + 4 / size) < found.high < found.low + 0.15


def test_members_of_one_household_are_no_evidence_of_reliability(run, tmp_path):
    """Surnames are no Americans', and status is a household's luck."""
    rng = np.random.default_rng(1)
    names = ["Q" + "".join(letters) for letters in rng.choice(list("AEIKLMN"), (400, 9))]
    homes = pl.DataFrame({"namn": names * 2, "hus": range(800), "x": rng.normal(0, 1, 800)})
    pl.concat([homes] * 4).write_csv(tmp_path / "town.csv")
    homes.head(200).select(surname="namn").write_csv(tmp_path / "club.csv")
    town = {"file": tmp_path / "town.csv", "surname": "namn", "measures": "x"}
    with pytest.raises(InputError, match="per_head_of"):
        run({"ancestors": {"town": town}})
    town |= {"per_head_of": "ancestors"}
    ancestors = {"people": town, "homes": town | {"household": "hus"}}
    found = run({"ancestors": ancestors, "people": {"club": {"file": tmp_path / "club.csv"}}})
    assert [a.measures["x"].reliability.too_noisy for a in found.ancestors.values()] == [
        False,
        True,
    ]
    assert found.lists["club"].links["homes"].match.rate == 1 and coefficients(
        found.lists["club"].links["homes"]
    )


def test_a_short_list_that_the_made_up_census_lacks_is_told_why(run, synthetic, tmp_path, caplog):
    (tmp_path / "club.csv").write_text("surname\nJohnson\nWilliams\n")
    found = run(
        {"people": {"club": {"file": tmp_path / "club.csv"}}}, panel=synthetic(1) / "panel.parquet"
    )
    assert "made up and has only some surnames" in caplog.text and "only some surnames" in words(
        found
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("who,wins\nLee,1\n", r"no column surname.*tournament\.people\.club"),
        ("surname,wins\nLee,-1\n", "never negative"),
        ("surname,wins\nZzyzx,1\n", "No surname in"),
    ],
)
def test_a_bad_list_gets_a_remedy(run, synthetic, tmp_path, text, message):
    (tmp_path / "club.csv").write_text(text)
    club = {"file": tmp_path / "club.csv", "outcome": "wins"}
    with pytest.raises(InputError, match=message):
        run({"people": {"club": club}}, panel=synthetic(1) / "panel.parquet")


def test_a_list_must_name_ancestors_that_exist(run):
    club = {"file": ROOT / "docs/examples/synthetic_people.csv", "ancestors": "census_1903"}
    with pytest.raises(SettingError, match="census_1930"):
        run({"people": {"club": club}})
