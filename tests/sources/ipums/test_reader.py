import gzip
import shutil

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

from inventorlab.errors import InputError
from inventorlab.reading import archives
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.sources.census_1960_2010.generator import FIELDS as CENSUS_FIELDS
from inventorlab.sources.census_1960_2010.generator import draw_people
from inventorlab.sources.census_1960_2010.roy_economy import plant
from inventorlab.sources.ipums.generator import Field, write_extract
from inventorlab.sources.ipums.reader import read_extract
from tests.support import read

FIELDS = (
    Field("year", 4),
    Field("perwt", 10, decimals=2),
    Field("edscor50", 4, decimals=1),
    Field("incwage", 6),
    Field("incbus", 6),
    Field("namelast", 8, text=True),
)
WRITTEN = pl.DataFrame(
    {
        "year": [1930, 1930, 1990],
        "perwt": [20.07, 1.0, 12345.6],
        "edscor50": [12.3, 999.9, 0.0],
        "incwage": [999_999, 999_998, 140_000],
        "incbus": [None, -9_999, 0],
        "namelast": ["MUÑOZ", "NULL", None],
    }
)
EXPECTED = (
    WRITTEN.with_columns(
        edscor50=pl.Series([12.3, None, 0]), incwage=pl.Series([None, None, 140_000])
    )
    .cast({pl.Int64: pl.Float64})
    .select(sorted(WRITTEN.columns))
)


@pytest.fixture(scope="module")
def samples(reference_data):
    return reference_data / "samples/ipums"


@pytest.fixture
def extract(tmp_path):
    """The folder of an unpacked extract of 120 people."""
    write_extract(tmp_path, "usa", FIELDS, [WRITTEN] * 40)
    packed = tmp_path / "usa.dat.gz"
    (tmp_path / "usa.dat").write_bytes(gzip.decompress(packed.read_bytes()))
    packed.unlink()
    return tmp_path


def people(path):
    return read("ipums", path)[0]["people"]


def edit(path, old, new, count=1):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new, count))


@pytest.mark.parametrize(
    ("name", "rows", "weight", "total"),
    [
        ("usa_00468", 910, "perwt", 158_368),
        ("usa_00196", 33_057, "perwt", 3_667_084),
        ("cps_00157", 7_668, "asecwt", 15_338_485.8167),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_real_extracts_agree_with_ipumspy(samples, name, rows, weight, total):
    from ipumspy import readers

    ours = people(samples / f"{name}.xml")
    assert (ours.height, ours[weight].sum()) == pytest.approx((rows, total), abs=1e-4)
    codebook = readers.read_ipums_ddi(samples / f"{name}.xml")
    theirs = pl.from_pandas(readers.read_microdata(codebook, samples / f"{name}.dat.gz"))
    theirs = theirs.rename(str.lower).cast(pl.Float64)
    if "inctot" in theirs:  # ipumspy leaves the missing codes in
        theirs = theirs.with_columns(pl.col("inctot").replace([999_999_998, 999_999_999], None))
    assert_frame_equal(ours, theirs, check_column_order=False, rel_tol=1e-12)


def test_fixed_width_csv_and_hierarchical_extracts_are_the_same_people(samples, monkeypatch):
    fixed = people(samples / "cps_00157.dat.gz")
    monkeypatch.setattr(archives, "CHUNK", 20_000)  # households now straddle the blocks
    assert people(samples / "cps_00158.csv.gz").equals(fixed)
    assert people(samples / "cps_00159.dat.gz").equals(fixed)


def test_other_hierarchies_are_refused_by_name(samples, tmp_path):
    for name in ("cps_00159.xml", "cps_00159.dat.gz"):
        shutil.copyfile(samples / name, tmp_path / name)
    edit(tmp_path / "cps_00159.xml", b'name="INCTOT" rectype="P"', b'name="INCTOT" rectype="A"')
    with pytest.raises(InputError, match="hierarchical extract with record types A, H, P"):
        people(tmp_path)


@pytest.mark.parametrize("name", ["", "usa.dat", "usa.xml"])
def test_decimals_and_missing_codes_apply_whichever_path_is_given(extract, name):
    assert people(extract / name).head(3).equals(EXPECTED)


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("kind", ["csv", "dta", "parquet"])
def test_other_formats_have_their_decimals_already(extract, kind, packed):
    (extract / "usa.dat").unlink()
    path = extract / f"usa.{kind}"
    if kind == "dta":
        WRITTEN.fill_null("").to_pandas().to_stata(path, write_index=False, version=118)
    else:
        getattr(WRITTEN.rename(str.upper), f"write_{kind}")(path)
    if packed:
        path.with_suffix(f".{kind}.gz").write_bytes(gzip.compress(path.read_bytes()))
        path.unlink()
    assert people(extract).equals(EXPECTED)
    (extract / "usa.xml").unlink()
    assert people(extract).equals(EXPECTED)


@given(
    st.lists(
        st.tuples(st.integers(-99_999, 999_997), st.integers(0, 10**10 - 1)), min_size=1, max_size=9
    )
)
def test_any_numbers_survive_the_round_trip(tmp_path_factory, rows):
    folder = tmp_path_factory.mktemp("numbers")
    written = pl.DataFrame([(a, b / 100) for a, b in rows], ["incbus", "perwt"], orient="row")
    write_extract(folder, "usa", [FIELDS[4], FIELDS[1]], [written])
    assert people(folder).rows() == written.rows()


def test_plain_records_read_the_same_byte_by_byte_and_line_by_line(extract):
    edit(extract / "usa.dat", "Ñ".encode("latin-1"), b"N", count=-1)
    quick = people(extract)
    edit(extract / "usa.dat", b"\n", b" \n")
    assert quick.equals(people(extract))
    assert quick.drop("namelast").head(3).equals(EXPECTED.drop("namelast"))
    assert quick["namelast"].head(3).to_list() == ["MUNOZ", "NULL", None]


def test_an_editors_line_ends_and_trimming_change_nothing(extract):
    path = extract / "usa.dat"
    lines = path.read_text(encoding="latin-1").splitlines()
    path.write_text(
        "".join(f"{line.rstrip()}\r\n" for line in lines) + "\r\n", encoding="utf-8-sig"
    )
    assert people(extract).equals(pl.concat([EXPECTED] * 40))


def test_a_few_damaged_records_are_dropped_and_counted(extract):
    edit(extract / "usa.dat", b"19300000002007", b"1930")
    edit(extract / "usa.dat", b"140000", b"14O000")
    tables, dropped = read("ipums", extract)
    assert dropped["people"] == {"wrong number of fields": 1}
    assert tables["people"].height == 119


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'StartPos="31" EndPos="38"', b'StartPos="31" EndPos="32"', "does not fit"),
        (b'type="character"', b'type="numeric"', r"most with unreadable namelast \(first at row 1"),
        (
            b'EndPos="4"',
            b'EndPos="60"',
            r"does not fit .*usa.dat: it describes records of 60 characters, and row 1 has 38",
        ),
        (b'EndPos="4"', b'EndPos="4000000000"', "as no extract does"),
        (b'StartPos="1"', b"", "no position for variable YEAR"),
        (b"</codeBook>", b"", "cut short or is not XML"),
        (b"<codeBook", b'<!DOCTYPE a [<!ENTITY b "c">]><codeBook', "DOCTYPE or XML entities"),
    ],
)
def test_a_bad_codebook_gets_one_clear_message(extract, old, new, message):
    edit(extract / "usa.xml", old, new)
    with pytest.raises(InputError, match=message):
        people(extract)


def test_a_file_without_its_partner_is_refused(extract):
    (extract / "usa.xml").rename(extract / "other.xml")
    with pytest.raises(InputError, match=r"put its DDI codebook beside it as usa\.xml"):
        people(extract / "usa.dat")
    with pytest.raises(InputError, match="no data file beside it"):
        people(extract / "other.xml")


def test_extracts_are_stacked_and_a_missing_code_counts_as_no_value(extract, tmp_path_factory):
    WRITTEN.write_csv(extract / "more.csv")
    paths, intake = sorted(extract.iterdir()), Intake(tmp_path_factory.mktemp("scratch"))
    columns = [
        Column("edscor50", "number", essential=True),
        Column("sex", "integer", optional=True),
    ]
    table = read_extract(paths, columns, intake)
    assert (table.rows, table.dropped) == (82, {"no edscor50": 41})
    assert table.frame.collect()["sex"].null_count() == 82
    with pytest.raises(InputError, match=r"usa\.xml has no column age"):
        read_extract(paths[1:], [Column("age", "integer")], intake)


def test_a_census_year_without_its_income_variable_is_refused(tmp_path):
    fields = [field for field in CENSUS_FIELDS if field.name != "incbusfm"]
    write_extract(tmp_path, "usa", fields, [next(draw_people(plant(1), 5_000, 1))])
    with pytest.raises(InputError, match="no one in 1960 has INCBUSFM"):
        read("census_1960_2010", tmp_path)


def test_without_a_codebook_text_is_told_from_numbers(tmp_path):
    (tmp_path / "usa.csv").write_text("YEAR,INCBUS,REMARK\n1990,NA,moved\n1990,NA,7\n1990,12,ill\n")
    assert people(tmp_path).rows() == [(None, "moved", 1990), (None, "7", 1990), (12, "ill", 1990)]
