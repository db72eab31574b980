"""The study on PatentsView: careers small enough to work out by hand."""

from datetime import date

import polars as pl
import pytest

from inventorlab.core.storage import load
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit
from inventorlab.studies.diffusion.data.patents import share_of_all_patents
from inventorlab.studies.diffusion.data.regressions import growth_specifications
from inventorlab.studies.diffusion.settings import KnowledgeSettings, PatentSettings
from inventorlab.studies.diffusion.steps import patent_panels
from inventorlab.studies.diffusion.steps.results import Sample
from tests.studies.diffusion.registers import defined_columns

PLACES = {"location_id": ["boston", "tokyo"], "state": ["MA", None], "country": ["US", "JP"]}
MOVER = [("ann", "acme", 2000), ("ann", "bolt", 2003)]


def clean_tables(credits):
    """`credits` are (inventors, owners, filing year). Patents are numbered from 0 in that order."""
    rows = pl.DataFrame(credits, schema=["inventor_id", "assignee_id", "year"], orient="row")
    rows = rows.with_row_index("patent_id").cast({"patent_id": pl.String})

    def each(name):
        return rows.select("patent_id", pl.col(name).str.split("+")).explode(name)

    abroad = pl.col("inventor_id") == "yuki"
    return {
        "patents": rows.select(
            "patent_id",
            patent_type=pl.lit("utility"),
            grant_date=pl.date(pl.col("year") + 2, 1, 1),
            withdrawn=False,
        ),
        "applications": rows.select("patent_id", filing_date=pl.date("year", 6, 1)),
        "inventors": each("inventor_id").with_columns(
            location_id=pl.when(abroad).then(pl.lit("tokyo")).otherwise(pl.lit("boston"))
        ),
        "assignees": each("assignee_id").with_columns(
            assignee_type=pl.when(pl.col("assignee_id") == "navy").then(6).otherwise(2),
            organisation=pl.col("assignee_id") + " Corp.",
        ),
        "locations": pl.DataFrame(PLACES),
    }


@pytest.fixture
def build(tmp_path):
    def run(credits, firms=None, more=(), **settings):
        for name, table in (clean_tables(credits) | dict(more)).items():
            table.write_parquet(tmp_path / f"{name}.parquet")
        out = tmp_path / "out"
        out.mkdir(exist_ok=True)
        if firms is not None:
            firms.write_parquet(out / "firms.parquet")
        paths = {name: out / name for name in ("years", "moves", "establishments")}
        patent_panels.run(
            tmp_path,
            PatentSettings(**{"last_year": 2010} | settings),
            KnowledgeSettings(),
            **paths,
            audit=out / "audit.json",
            description=out / "sample.json",
            firms=None if firms is None else out,
        )
        records = {"audit": load(Audit, out / "audit.json").tables}
        records["sample"] = load(Sample, out / "sample.json")
        return {name: pl.read_parquet(path) for name, path in paths.items()} | records

    return run


def test_the_employer_is_the_main_owner_and_is_carried_over_short_gaps(build):
    found = build([*MOVER, *[("ann", "bolt", 2003), ("ann", "core", 2003), ("ann", "dyno", 2010)]])
    assert found["years"].select("person", "year", "establishment", "origin", "moved").rows() == [
        *[("ann", year, "acme", None, False) for year in (2000, 2001, 2002)],
        ("ann", 2003, "bolt", "acme", True),
        ("ann", 2010, "dyno", None, False),
    ]
    assert found["audit"]["changes of employer"].dropped == {"over 5 years without a patent": 1}


def test_a_visit_is_no_move_even_if_the_return_comes_after_the_last_year(build):
    visit = [("bob", "acme", 2008), ("bob", "bolt", 2009), ("bob", "acme", 2012)]
    found = build([*MOVER, *visit])
    assert found["moves"]["person"].to_list() == ["ann"]
    assert found["years"]["year"].max() == 2010
    assert found["audit"]["changes of employer"].dropped == {
        "back to an earlier employer": 1,
        "later back at the old employer": 1,
    }


def test_a_renaming_is_no_move_but_traffic_between_large_firms_is(build):
    pairs = [("old", "new")] * 3 + [("big", "huge")] * 3
    pairs += [pair for k in range(8) for pair in (("big", f"to{k}"), (f"from{k}", "huge"))]
    credits = [
        (f"p{k}", firm, 2000 + step)
        for k, pair in enumerate(pairs)
        for step, firm in enumerate(pair)
    ]
    moves = build(credits)["moves"]
    assert moves.filter(origin="old").is_empty()
    assert moves.filter(origin="big", establishment="huge").height == 3
    assert build(credits, renaming_share=0)["moves"].height == 16


def test_patents_count_once_and_only_with_one_corporate_owner(build):
    others = [("ann+bob", "acme", 2001), ("ann", "acme+bolt", 2001), ("ann", "navy", 2001)]
    found = build([*MOVER, *others])
    acme = found["establishments"].filter(establishment="acme", year=2002)
    assert acme.select("z_3", "state").row(0) == (pytest.approx(2 / 3), "US-MA")
    assert found["audit"]["patents"].dropped == {"no corporate assignee": 1, "several assignees": 1}
    assert not found["sample"].cited
    assert len(growth_specifications(known=found["sample"].known, cited=False)["ols"]) == 3


def test_inventors_abroad_keep_their_share_of_a_patent(build):
    found = build([*MOVER, ("ann+yuki", "acme", 2002)], countries=["us"])
    assert found["years"]["person"].unique().to_list() == ["ann"]
    acme = found["establishments"].filter(establishment="acme", year=2002)
    assert acme["z_3"].item() == pytest.approx(1.5 / 3)


def test_citations_count_within_their_window_of_the_grant(build):
    citing = [("cy", "core", year) for year in (2002, 2004, 2005, 2008)]
    links = {"patent_id": ["2", "3", "4", "5", "2", "99"], "cited_id": ["0"] * 4 + ["old", "0"]}
    found = build([*MOVER, *citing], more={"citations": pl.DataFrame(links)})
    acme = found["establishments"].filter(establishment="acme", year=2002)
    assert acme.select("z_3", "z_4", "z_5").row(0) == pytest.approx((1 / 3, 2 / 3, 1))
    counts = found["audit"]["citations"]
    assert (counts.rows, list(counts.dropped.values())) == (3, [1, 1, 1])


def test_the_last_year_leaves_time_for_grants_and_citations(build):
    credits = [*MOVER, *(("cy", "core", year) for year in range(2000, 2019))]
    assert build(credits, last_year=None)["sample"].last_year == 2020 - 4
    cited = {"citations": pl.DataFrame({"patent_id": ["1"], "cited_id": ["0"]})}
    assert build(credits, more=cited, last_year=None)["sample"].last_year == 2020 - 4 - 5


def firm_file(*rows):
    types = {"assignee": str, "year": int, "employees": float, "mean_wage": float, "industry": str}
    return pl.DataFrame(list(rows), schema=types, orient="row")


def test_a_file_of_firms_adds_ranks_and_controls(build):
    firms = firm_file(
        ("ACME CORP", 2002, 500, None, None),
        ("acme", 2002, 1, None, None),
        ("bolt", 2002, 20, None, None),  # the year before its first inventor
        ("bolt", 1990, 20, None, None),
        ("zeta", 2002, 1, None, None),
    )
    found = build(MOVER, firms)
    move = found["moves"].row(0, named=True)
    assert move["origin_rank_size"] is not None and move["destination_rank_size"] == 1
    assert found["sample"].known == {"size": 0.25}
    assert found["audit"]["rows of the file of firms"].dropped == {
        "no assignee has this id, or this name alone": 1,
        "another spelling of a firm already listed": 1,
        "no inventors in that year": 1,
    }
    spec = growth_specifications(known=found["sample"].known)["ols"][0]
    assert spec.controls == ["ln(size)", "ln(inventors)", "log_z_3"]
    assert spec.effects == ["establishment", "year"]


@pytest.mark.parametrize(
    ("credits", "options", "message"),
    [
        (MOVER, {"firms": firm_file(("ACME Inc", 2002, 5, None, None))}, "'ACME Inc' in 2002"),
        (MOVER, {"countries": ["UK"]}, "not known to live in the countries"),
        (MOVER[:1], {}, "no inventor who moves"),
    ],
)
def test_data_that_leave_nothing_say_why(build, credits, options, message):
    with pytest.raises(InputError, match=message):
        build(credits, **options)


def test_an_extract_shows_in_the_patent_numbers_that_it_skips():
    def share(step):
        numbers = ["12", "D345678", *map(str, range(4_000_000, 4_100_000, step))]
        return share_of_all_patents(pl.LazyFrame({"patent_id": numbers}))

    assert (share(1), share(50)) == pytest.approx((1, 0.02), rel=0.01)
    whole = Sample(
        source="patentsview", first_year=1, last_year=2, people=10**6, firms=1, moves=1, known={}
    )
    assert not whole.model_copy(update={"share_of_patents": 0.99}).shortfall
    assert "extract with 2.0%" in whole.model_copy(update={"share_of_patents": 0.02}).shortfall
    assert "fewer than" in whole.model_copy(update={"people": 900}).shortfall


def test_the_panels_have_the_defined_columns_whatever_the_order_of_the_rows(build):
    credits = [*MOVER, ("ann", "core", 2003), ("bob+ann", "acme", 2001), ("yuki", "acme", 2001)]
    found = build(credits)
    backwards = {name: table.reverse() for name, table in clean_tables(credits).items()}
    again = build(credits, more=backwards)
    panels = {"years": "inventor_years", "moves": "inventor_moves"}
    for name, panel in (panels | {"establishments": "establishment_years"}).items():
        assert set(found[name].columns) == defined_columns(panel)
        assert found[name].equals(again[name])


def test_a_tie_goes_to_the_latest_patent(build):
    credits = [*MOVER, ("ann", "core", 2003)]
    filed = [date(2000, 1, 1), date(2003, 9, 1), date(2003, 2, 1)]
    dates = {"applications": pl.DataFrame({"patent_id": ["0", "1", "2"], "filing_date": filed})}
    assert build(credits, more=dates)["moves"]["establishment"].to_list() == ["bolt"]
