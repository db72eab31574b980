import csv
import gzip
import io
import zipfile
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from inventorlab.errors import InputError
from inventorlab.reading import archives
from inventorlab.reading.columns import Column
from inventorlab.reading.intake import Intake
from inventorlab.reading.settings import ReadingSettings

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


def zipped(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return out.getvalue()


def written(write):
    out = io.BytesIO()
    write(out)
    return out.getvalue()


def stata(out):
    FRAME.to_pandas().to_stata(out, write_index=False, version=118, convert_dates={"filed": "td"})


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
