import gzip
import shutil
from collections import Counter
from pathlib import Path

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

from inventorlab.errors import InputError
from inventorlab.reading import archives
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.reading.stata import StataFile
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


DO_FILE = """\
clear
quietly infix                ///
  int     year      1-4      ///
  double  perwt     5-14     ///
  double  edscor50  15-18    ///
  long    incwage   19-24    ///
  long    incbus    25-30    ///
  str     namelast  31-38    ///
  using `"usa.dat"'

replace perwt    = perwt    / 100
replace edscor50 = edscor50 / 10
label define occ1950_lbl 100 `"Farmers (owners and tenants)"'
"""
BASIC = """\
File Type:                    rectangular
  Variable               Columns        Len   1930
  YEAR               H   1-4            4     X
  PERWT              P   5-14          10     X
  EDSCOR50           P  15-18           4     X
  INCWAGE          q P  19-24           6     X
  INCBUS             P  25-30           6     .
  NAMELAST           P  31-38           8     X

Variable Availability Key:
"""


@pytest.mark.parametrize(("name", "text"), [("usa.do", DO_FILE), ("usa (1).cbk", BASIC)])
def test_the_stata_or_basic_codebook_will_do(extract, name, text):
    (extract / "usa.xml").unlink()
    (extract / name).write_text(text, newline="\r\n")
    (extract / "mine.do").write_text("use usa, clear\nregress incwage age\n")
    files = {"data": [extract / "usa.dat"], "codebook": [extract / "mine.do", extract / name]}
    assert people(files).head(3).equals(EXPECTED)
    assert people(extract / "usa.dat").head(3).equals(EXPECTED)


def test_a_do_file_for_households_and_people(tmp_path):
    record = 'infix str rectype 1 {} using `"a.dat"\'\ndrop if rectype != `"{}"\'\n'
    text = record.format("int year 2-5", "H") + record.format("byte age 2-3", "P")
    (tmp_path / "a.do").write_text(text)
    (tmp_path / "a.dat").write_text("H1930\nP40\nP07\nH1940\nP33\n")
    assert people(tmp_path / "a.dat").rows() == [(40, 1930), (7, 1930), (33, 1940)]


def test_an_extract_and_its_codebook_in_one_archive(extract, tmp_path_factory):
    archive = shutil.make_archive(tmp_path_factory.mktemp("a") / "all", "gztar", extract)
    assert people({"data": [Path(archive)]}).head(3).equals(EXPECTED)


HEADER = "YEAR,SAMPLE,SERIAL,PERNUM,SEX,OCC1950,OCCSCORE,EDSCOR50,NAMELAST\n"
SMITH, LEE, KIM = (
    f"1930,193002,{serial},1,1,100,14,4.5,{name}\n"
    for serial, name in enumerate(["SMITH", "LEE", "KIM"])
)


def of_1930(folder, **files):
    for name, text in files.items():
        (folder / name).write_text(text)
    tables, dropped = read("census_1930", {"data": [folder / name for name in files]})
    return tables["people"], dropped["people"]


@pytest.mark.parametrize(
    ("other", "text", "names", "reason"),
    [
        ("usa (1).csv", SMITH + LEE, 2, "in a second copy of a file"),
        ("later.csv", LEE + KIM, 3, "the same person twice"),
        ("small.csv", SMITH.replace("193002", "193001"), 2, "in another sample of 1930"),
    ],
)
def test_nobody_counts_twice(tmp_path, other, text, names, reason):
    found, dropped = of_1930(tmp_path, **{"usa.csv": HEADER + SMITH + LEE, other: HEADER + text})
    assert found["namelast"].to_list() == ["SMITH", "LEE", "KIM"][:names]
    assert list(dropped) == [reason]


def test_labels_as_text_are_read_or_get_the_remedy_that_works(tmp_path):
    text = HEADER + SMITH.replace(",1,100,", ",Female,farmers (owners and tenants),")
    with pytest.raises(InputError, match=r"unreadable occ1950.*put the extract's codebook"):
        of_1930(tmp_path, **{"usa.csv": text})
    (tmp_path / "usa.do").write_text(DO_FILE.replace("incbus ", "occ1950 "))
    assert of_1930(tmp_path, **{"usa.csv": text})[0]["sex", "occ1950"].rows() == [(2, 100)]


def test_codes_outside_their_lists_go_by_their_labels_or_stop(tmp_path):
    with pytest.raises(InputError, match=r"unreadable edscor50.*Divide the raw digits by 10"):
        of_1930(tmp_path, **{"usa.csv": HEADER + SMITH.replace("4.5", "789")})
    frame = pl.read_csv((HEADER + SMITH + LEE).encode()).with_columns(SEX=pl.Series([0, 1]))
    path = tmp_path / "usa.dta"
    frame.to_pandas().to_stata(path)
    with pytest.raises(InputError, match=r"unreadable sex.*must be 1 to 2, 9"):
        read("census_1930", path)
    frame.to_pandas().to_stata(path, value_labels={"SEX": {0: "Male", 1: "Female"}})
    assert read("census_1930", path)[0]["people"]["sex"].to_list() == [1, 2]


@pytest.mark.parametrize(
    ("name", "text"),
    [("usa.csv", "SAMPLE,NAMELAST\n185001,LEE\n"), ("usa_1850.csv", "NAMELAST\nLEE\n")],
)
def test_another_census_is_known_without_its_year(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match="1880"):
        read("census_1880", tmp_path / name)


@pytest.mark.parametrize("source", ["ipums", "census_1880"])
def test_a_packed_stata_extract_is_unpacked_and_converted_once(tmp_path, monkeypatch, source):
    path = tmp_path / "usa.dta.gz"
    WRITTEN.with_columns(year=1880).fill_null("").to_pandas().to_stata(path, version=118)
    calls = Counter()
    for owner, name in [(Intake, "_on_disk"), (StataFile, "batches")]:

        def counted(*arguments, name=name, work=getattr(owner, name)):  # noqa: B008
            calls[name] += 1
            return work(*arguments)

        monkeypatch.setattr(owner, name, counted)
    assert read(source, path)[0]["people"].height == 3
    assert calls == {"_on_disk": 1, "batches": 1}
