import json

import polars as pl
import pytest

from inventorlab.errors import InputError
from inventorlab.sources.patentsview.generator import write_patentsview
from tests.support import inventorlab, read


@pytest.fixture(scope="module")
def current(tmp_path_factory):
    folder = tmp_path_factory.mktemp("raw") / "patentsview"
    write_patentsview(folder, "tiny", seed=1)
    return folder


@pytest.fixture(scope="module")
def tables(current):
    return read("patentsview", current)[0]


@pytest.mark.parametrize("assignees", ["patent_assignee", "rawassignee"])
def test_the_older_layout_gives_the_same_tables(tables, tmp_path, assignees):
    people, firms = tables["inventors"], tables["assignees"]
    older = {
        "patent": tables["patents"].rename(
            {"patent_id": "id", "patent_type": "type", "grant_date": "date"}
        ),
        "application": tables["applications"].select(
            id=pl.lit("x"), patent_id="patent_id", date="filing_date"
        ),
        "patent_inventor": people["patent_id", "inventor_id", "location_id"],
        "inventor": people.select(
            id="inventor_id", name_first="first_name", name_last="last_name"
        ).unique(),
        "location": tables["locations"].rename({"location_id": "id"}),
        "uspatentcitation": tables["citations"].rename({"cited_id": "citation_id"}),
        "cpc_current": tables["classes"].rename(
            {"class_sequence": "sequence", "patent_class": "subsection_id"}
        ),
    }
    if assignees == "rawassignee":
        older[assignees] = firms.rename({"assignee_sequence": "sequence", "assignee_type": "type"})
    else:
        older[assignees] = firms.drop("assignee_type", "organisation").rename(
            {"assignee_sequence": "sequence"}
        )
        older["assignee"] = firms.select(
            id="assignee_id", type="assignee_type", organization="organisation"
        ).unique()
    for name, table in older.items():
        table.write_csv(tmp_path / f"{name}.tsv", separator="\t", null_value="NULL")

    found, _ = read("patentsview", tmp_path)
    assert {"NULL", "Null"} <= set(people["last_name"])
    unnamed = pl.col("last_name").replace("NULL", None)  # the older tables' word for missing
    people = people.with_columns(unnamed, gender_code=pl.lit(None, pl.String))
    expected = tables | {"inventors": people}
    assert found.keys() == expected.keys()
    assert all(found[name].equals(expected[name]) for name in found)


def test_the_digest_depends_on_content_alone(current, tables, tmp_path):
    def inspect(path):
        return json.loads(inventorlab("inspect", "patentsview", path, "--json").stdout)["tables"]

    original = inspect(current / "g_application.tsv.zip")
    tables["applications"].reverse().write_parquet(tmp_path / "renamed.parquet")
    assert inspect(tmp_path / "renamed.parquet") == original
    tables["applications"].with_columns(pl.col("patent_id").reverse()).write_csv(
        tmp_path / "other.csv"
    )
    assert (
        inspect(tmp_path / "other.csv")["applications"]["digest"]
        != original["applications"]["digest"]
    )


def test_a_missing_table_is_named(current, tmp_path):
    (tmp_path / "g_patent.tsv.zip").symlink_to(current / "g_patent.tsv.zip")
    with pytest.raises(InputError, match=r"g_application.*g_location_disambiguated"):
        read("patentsview", tmp_path)


def test_the_generator_repeats_itself_byte_for_byte(current, tmp_path):
    write_patentsview(tmp_path / "again", "tiny", seed=1)
    for path in current.iterdir():
        assert (tmp_path / "again" / path.name).read_bytes() == path.read_bytes()
