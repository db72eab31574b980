import bz2
import csv
import gzip
import io
import lzma
from datetime import date
from functools import reduce
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from inventorlab.errors import InputError
from inventorlab.reading import archives, conversion
from inventorlab.reading.columns import Column
from inventorlab.reading.delimited import DelimitedFile
from inventorlab.reading.encodings import decode
from inventorlab.reading.intake import Intake
from inventorlab.reading.settings import ReadingSettings
from inventorlab.reading.values import DTYPES
from tests.reading.packing import deflate64, tarred, workbook, zipped

COLUMNS = [
    Column("patent_id", "id", essential=True),
    Column("surname"),
    Column("filed", "date"),
    Column("weight", "number"),
    Column("claims", "integer"),
]
CLEAN = (
    "patent_id,surname,filed,weight,claims\n"
    "0123,NULL,1999-01-31,1.5,3\n"
    'D45,"Müller, Jr.",2001-02-03,1234.25,1200\n'
    "77,O’Neil,,,\n"
)
ROWS = [
    ("0123", "NULL", date(1999, 1, 31), 1.5, 3),
    ("D45", "Müller, Jr.", date(2001, 2, 3), 1234.25, 1200),
    ("77", "O’Neil", None, None, None),
]
FRAME = pl.DataFrame(ROWS, [column.name for column in COLUMNS], orient="row")


def read(content, **options):
    with TemporaryDirectory() as folder:
        path = Path(folder, "my data [1].csv")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        table = Intake(Path(folder), ReadingSettings(**options)).read(path, COLUMNS)
        rows = table.frame.collect().rows()
        assert len(rows) == table.rows
        return rows, table.dropped | {f"emptied: {why}": n for why, n in table.emptied.items()}


def separated(by, text=CLEAN):
    out = io.StringIO()
    csv.writer(out, delimiter=by).writerows(csv.reader(io.StringIO(text)))
    return out.getvalue()


def written(write):
    out = io.BytesIO()
    write(out)
    return out.getvalue()


def stata(out, version=118):
    frame = FRAME
    if version < 118:  # as Stata for Windows wrote it
        frame = frame.with_columns(pl.col("surname").str.replace("’", "\x92"))
    frame.to_pandas().to_stata(
        out, write_index=False, version=version, convert_dates={"filed": "td"}
    )


FORMS = {
    "plain": CLEAN,
    "tabs": separated("\t"),
    "semicolons and decimal commas": separated(";")
    .replace("1.5", "1,5")
    .replace("1234.25", "1.234,25"),
    "thousands": CLEAN.replace("1234.25,1200", '"1,234.25","1,200"'),
    "spaces in numbers": separated(";").replace("1.5", "1,500").replace("1234.25", "1 234,25"),
    "separator hint": "sep=;\n" + separated(";"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows-1252": CLEAN.encode("cp1252"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "no final line end": CLEAN.strip(),
    "header case": CLEAN.replace("patent_id,surname", "Patent ID, SURNAME "),
    "title": "Patents, 2001 export\n\n" + CLEAN,
    "day first": CLEAN.replace("1999-01-31", "31.01.1999").replace("2001-02-03", "3.2.2001"),
    "month first": CLEAN.replace("1999-01-31", "1/31/1999").replace("2001-02-03", "2/3/2001 0:00"),
    "other dates": CLEAN.replace("1999-01-31", "19990131").replace("2001-02-03", "03feb2001"),
    "decimal integers": CLEAN.replace(",3\n", ",3.0\n").replace(",,,", ",NULL,NA,."),
    "ids taken for numbers": CLEAN.replace("77,", "77.0,"),
    "decomposed accents": CLEAN.replace("ü", "u\u0308"),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped(README_txt="Read me", data_csv=CLEAN),
    "parquet": written(FRAME.select(reversed(FRAME.columns)).write_parquet),
    "stata": written(stata),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "tar": tarred({"./d/data.csv": CLEAN, "./d/._data.csv": "x", "d/clean.do": "use d"}),
    "tar and gzip": gzip.compress(tarred({"data.csv": CLEAN})),
    "deflate64": deflate64(CLEAN.encode()),
    "zip with bzip2": zipped(12, data_csv=CLEAN),
    "zip with lzma": zipped(14, data_csv=CLEAN),
    "zip in a zip in xz": lzma.compress(zipped(data_zip=zipped(data_csv=CLEAN))),
    "workbook": workbook(Notes=[["Read me"]], Data=[["Patents"], [], FRAME.columns, *ROWS]),
    "zipped workbook": zipped(data_xlsx=workbook(Data=[FRAME.columns, *ROWS])),
    "wrapped headers": CLEAN.replace("patent_id", '"Patent\nID"').replace("claims", '"claims\n"'),
    "utf-32 unmarked": CLEAN.encode("utf-32-le"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "full-width digits": CLEAN.replace("1200", "１２００"),
    "spreadsheet formulas and errors": CLEAN.replace("0123", '="0123"').replace(
        ",,,", ",-,#DIV/0!,"
    ),
    "currency": CLEAN.replace("1234.25", '"$1,234.25"'),
    "old stata": written(lambda out: stata(out, version=114)),
    "zipped stata": zipped(data_dta=written(stata)),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_way_of_saving_gives_the_same_rows(form):
    assert read(FORMS[form]) == (ROWS, {})


def test_each_dropped_row_is_counted_under_its_reason():
    dirty = CLEAN + "\n,,,,\n9,short\n,Nobody,,,\n8,Late,2001-13-45,,\n7,Half,,,1.5\n"
    rows, dropped = read(dirty, max_malformed_share=0.5)
    assert rows == [*ROWS, ("8", "Late", None, None, None), ("7", "Half", None, None, None)]
    assert dropped == {
        "blank row": 2,
        "wrong number of fields": 1,
        "no patent_id": 1,
        "emptied: unreadable filed": 1,
        "emptied: unreadable claims": 1,
    }


@pytest.mark.parametrize("separator", ",\t")
def test_a_stray_quote_swallows_no_rows(separator):
    lines = ['1,"Bob,,,', "2,Ann,,,", '3,Cy",,,', '4,"a \\"b\\"",,,', "5,Di,,,"]
    text = "\n".join([CLEAN.splitlines()[0], *lines]).replace(",", separator)
    rows, dropped = read(text)
    assert [row[0] for row in rows] == list("12345")
    assert not dropped


FAULTS = {
    "cut short": zipped(data_csv=CLEAN)[:-30],
    "cut short or damaged": gzip.compress(CLEAN.encode())[:-10],
    "is cut short or": written(FRAME.write_parquet)[:-20],
    "short or damaged": written(stata)[:400],
    "wrong checksum": zipped(0, data_csv=CLEAN).replace(b"1200", b"1201"),
    "cut short or dam": bz2.compress(CLEAN.encode())[:-10],
    "cut short or da": lzma.compress(CLEAN.encode())[:40] + bytes(60),
    "cut short or d": tarred({"data.csv": CLEAN})[:560],
    "has a password or": workbook(Data=[FRAME.columns]).replace(b"sheet1.xml", b"sheet9.xml"),
    "sheets One, Two": workbook(One=[FRAME.columns, *ROWS], Two=[FRAME.columns, *ROWS]),
    "packed over 5 times": reduce(lambda data, _: gzip.compress(data), range(6), CLEAN.encode()),
    "7-Zip archive": b"7z\xbc\xaf\x27\x1c",
    "line 3: the text is neither": CLEAN.replace("’", "'").encode("mac_roman"),
    "line 3: the text is neither UTF-8": CLEAN.replace("’", "'").encode("gbk"),
    "unreadable patent_id.*1.23e": CLEAN.replace("0123", "1.23e+08"),
    "web page": "<!DOCTYPE html><html><body>Sign in</body></html>",
    "is no workbook": zipped(**{"xl/workbook_xml": ""}),
    "should hold one data file": zipped(a_csv=CLEAN, b_csv=CLEAN),
    "is empty": "",
    "no usable rows": CLEAN.splitlines()[0],
    "has no column weight": CLEAN.replace("weight", "mass"),
    "two columns named": CLEAN.replace("claims", "claims,Claims"),
    "row 3.*day or the month": CLEAN.replace("2001-02-03", "02/03/2001"),
    "row 2.*decimals or thousands": CLEAN.replace("1.5", '"1,500"').replace("1234.25", "2"),
    "1 of 3 rows are malformed.*row 2: 'many'": CLEAN.replace(",3\n", ",many\n"),
    "line 2: the text is neither UTF-8": "patent_id\nИванов\n".encode("cp1251"),
    "unreadable patent_id.*1.2E": CLEAN.replace("0123", "1.2E+07"),
    "claims = 1.000 may": CLEAN.replace("1.5", "1").replace("1234.25,1200", "2,1.000"),
    "line of over 4 MB": CLEAN + "x" * (9 << 20),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_bad_file_gets_a_message_that_names_it(message):
    with pytest.raises(InputError, match=rf"my data \[1\].csv.*{message}"):
        read(FAULTS[message])


def test_an_archive_that_expands_without_end_is_refused(tmp_path):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b"1,a,,,\n" * (10 << 20), compresslevel=6))
    with (
        pytest.raises(InputError, match="over 200 times"),
        archives.open_chunks(tmp_path / "bomb.gz") as chunks,
    ):
        sum(map(len, chunks))


def test_settings_resolve_what_a_file_leaves_open():
    text = "Nr;surname;filed;weight;claims\n1;A;02/03/2001;1,500;2\n"
    rows, _ = read(text, date_order="day_first", decimal="comma", columns={"patent_id": "nr"})
    assert rows == [("1", "A", date(2001, 3, 2), 1.5, 2)]


@given(
    st.lists(
        st.text(' ,;\t"\nabé', max_size=4).map(lambda text: f"<{text}>"), min_size=1, max_size=30
    ),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.integers(150, 300),
)
def test_any_text_survives_a_round_trip_across_chunk_borders(
    names, separator, encoding, quoting, chunk
):
    out = io.StringIO()
    rows = [(str(i), name, None, None, i) for i, name in enumerate(names)]
    writer = csv.writer(out, delimiter=separator, quoting=quoting)
    writer.writerows([[column.name for column in COLUMNS], *rows])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(archives, "CHUNK", chunk)
        assert read(out.getvalue().encode(encoding)) == (rows, {})


def test_a_stated_encoding_or_sheet_is_used():
    polish = CLEAN.replace("Müller, Jr.", "Wałęsa").encode("cp1250")
    assert read(polish, encoding="cp1250")[0][1][1] == "Wałęsa"
    book = workbook(One=[FRAME.columns, *ROWS], Two=[FRAME.columns, ROWS[2]])
    assert read(book, sheet="Two")[0] == ROWS[2:]


def test_a_stray_byte_garbles_nothing_else(caplog):
    rows, _ = read(CLEAN.encode() + b"5,Jos\xe9,,,\n")
    assert [row[1] for row in rows[1:]] == ["Müller, Jr.", "O’Neil", "José"]
    assert "line 5" in caplog.text
    assert decode("señor\n".encode() + b"# caf\xe9") == "señor\n# café"


def test_what_stands_around_and_between_the_rows_is_counted():
    header, *lines = CLEAN.splitlines(keepends=True)
    text = "".join(
        [header, lines[0], header, *lines[1:], "Total,,,1235.75,1203\n\nSource: USPTO\n"]
    )
    assert read(text) == (
        ROWS,
        {"blank row": 1, "repeated header": 1, "a total": 1, "a note below the table": 1},
    )


def values(tmp_path, text, *columns):
    (tmp_path / "table").write_text(text)
    return Intake(tmp_path).read(tmp_path / "table", columns).frame.collect().rows()


@pytest.mark.parametrize(
    "text",
    [
        '"name"\t"n"\n"1"\t"Smith"\t10\n"2"\t"Lee"\t3\n',
        '"name" "n"\n"a" "Smith" 10\n"b" "Lee" 3\n',
        '"name"\t"note"\n"1"\t"Smith"\t""\n"2"\t"Lee"\t""\n',
        "name\tnote\n1\tSmith\t\n2\tLee\t\n",
        '"","name"\n"1","Smith"\n"2","Lee"\n',
        "id,name\n1,Smith,\n2,Lee,\n",
        "name\nSmith\nLee\nTotal\n",
    ],
)
def test_row_names_and_closing_separators_shift_nothing(tmp_path, text):
    assert values(tmp_path, text, Column("name")) == [("Smith",), ("Lee",)]


def test_missing_markers_depend_on_the_kind_of_column_and_on_quotes(tmp_path):
    columns = Column("firm", "id"), Column("country", "country"), Column("name")
    text = "firm,country,name\nNA,NA,NA\n.,.,NULL\n5e+06,NULL,.\n"
    expected = [(None, "NA", "NA"), (None, None, "NULL"), ("5000000", None, None)]
    assert values(tmp_path, text, *columns) == expected
    from_r = '"firm","country","name"\n"a",NA,NA\n"b","NA","NA"\n'
    assert values(tmp_path, from_r, *columns) == [("a", None, None), ("b", "NA", "NA")]
    beside_others = "firm\n1.2e+07\n12000001\n"
    assert values(tmp_path, beside_others, columns[0]) == [("12000000",), ("12000001",)]


CELLS = st.sampled_from(
    [
        *("", "7", "007", "-3", "2.0", "1.5", "1.234", '"2,5"', " 4 ", "NA", '"NA"', "NULL", "x"),
        *("2001-02-03", "2001-02-30", "13/01/2001", "é", '"a""b"', '"a" b', 'a"', '"', '"a\nb"'),
    ]
)


@given(st.lists(st.lists(CELLS, min_size=4, max_size=6), max_size=8), st.booleans())
def test_the_quick_ways_give_what_the_careful_ones_do(lines, quoted):
    names = [f'"{c.name}"' if quoted else c.name for c in COLUMNS]
    text = "".join(",".join(line) + "\n" for line in [names, ['"1"', "A", "", "", ""], *lines])

    def outcome():
        try:
            return read(text, max_malformed_share=1)
        except InputError as error:
            return str(error).partition(".csv")[2]

    quick = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DelimitedFile, "_parse_whole", lambda *_: None)
        patch.setattr(conversion, "plainly", lambda c, *_: pl.lit(None, DTYPES[c.kind]))
        assert outcome() == quick


def test_rows_keep_their_order_through_the_disk_and_a_second_core(monkeypatch, tmp_path):
    numbers = pl.int_range(600_000, eager=True)
    text = "n\n" + "".join(f"{n}\n" if n % 1000 else f" {n}.00\n" for n in numbers)
    monkeypatch.setattr(archives, "CHUNK", 1 << 18)
    monkeypatch.setattr(pl, "thread_pool_size", lambda: 2)
    (tmp_path / "n.csv").write_text(text)
    table = Intake(tmp_path).read(tmp_path / "n.csv", [Column("n", "integer")])
    assert (tmp_path / "0").exists() and table.frame.collect()["n"].equals(numbers)


def test_files_in_archives_have_paths(tmp_path):
    path = tmp_path / "all.tgz"
    inner = {"a/one.csv": CLEAN, "two.zip": zipped(two_csv=CLEAN.replace("77", "78"))}
    path.write_bytes(gzip.compress(tarred(inner | {"__MACOSX/a/one.csv": ""})))
    one, two = archives.members(path)
    assert (one, two, archives.on_disk(one)) == (path / "a/one.csv", path / "two.zip", path)
    table = Intake(tmp_path).read([one, two, one], COLUMNS)
    assert (table.rows, table.dropped) == (6, {"in a second copy of a file": 3})


def test_a_file_that_is_no_table_is_not_read_to_its_end(monkeypatch):
    monkeypatch.setattr(archives, "CHUNK", 1 << 16)
    with pytest.raises(InputError, match=r": 1\d\d,\d+ of .* rows are malformed"):
        read(CLEAN + "x\n" * 10**7)


def test_blanks_separate_columns_of_numbers_but_never_names(tmp_path):
    surname = Column("surname", aliases=("name", "last name"))
    assert values(tmp_path, "Last Name\nvan Dyke\nde Wit\n", surname) == [
        ("van Dyke",),
        ("de Wit",),
    ]
    assert values(tmp_path, "name n\nLee 1\nKim 2\n", surname) == [("Lee",), ("Kim",)]


@pytest.mark.parametrize(
    ("ending", "rows"), [("Total,13", 2), ("Total,", 2), ("Total,5", 3), ("Total,9\nTotal,90", 4)]
)
def test_total_is_also_a_firm(tmp_path, ending, rows):
    assert len(values(tmp_path, f"firm,n\nBP,6\nEni,7\n{ending}\n", Column("firm"))) == rows
