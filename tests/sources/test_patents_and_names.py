import gzip
import zipfile

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import inventorlab
from inventorlab import InputError
from tests.reading.packing import workbook
from tests.support import read

HEADER = (
    "name,rank,count,prop100k,cum_prop100k,pctwhite,pctblack,pctapi,pctaian,pct2prace,pcthispanic\n"
)
INVPAT = "Firstname,Lastname,Country,Patent,GYear,Invnum,Invnum_N,Invnum_N_UC\n"
FEES = [
    "0000004287053 06218896 N 19801222 19810901 19881222 M171 ",
    "000000RE31111 06218897   19801222 19810901 19930330 M2553",
    "0000005000001 07218896 ? 19891222 19910901 19950211 EXP. ",
]


def written(path, text):
    path.write_text(text)
    return path


def archive(path, members):
    with zipfile.ZipFile(path, "w") as file:
        for name, text in members.items():
            file.writestr(name, text)
    return path


def test_the_real_surname_and_first_name_lists(reference_data):
    surnames = read("census_surnames", reference_data / "raw/census_surnames")[0]["surnames"]
    assert (surnames.height, surnames["count"].sum()) == (151_671, 242_121_073)
    assert {"NULL", "NAN", "TRUE", "JR"} <= set(surnames["surname"])
    assert surnames.height - surnames.drop_nulls().height == 124_021
    births = read("first_names", reference_data / "raw/first_names")[0]["births"]
    assert births.height == 1_858_689 and {"NA", "NAN", "TRUE"} <= set(births["first_name"])


def test_the_real_inventor_and_fee_samples(reference_data):
    folder = reference_data / "samples"
    path = folder / "inventors/invpat_benchmark_rows.csv.gz"
    records = read("inventors", path)[0]["inventors"]
    assert (records.height, records["inventor_id"].n_unique()) == (1_265, 108)
    other = read("inventors", path, columns={"inventor_id": "Invnum_N_UC"})[0]["inventors"]
    assert other["inventor_id"].n_unique() == 160
    jones = read("inventors", folder / "inventors/invpat_jones_rows.csv.gz")[0]["inventors"]
    assert jones.height == 1_790 and jones["patent_id"][0] == "3866595"
    events = read("maintenance_fees", folder / "maintenance_fees")[0]["events"]
    assert events.height == 164 and events["renewal"].head(4).to_list() == [2, 1, 0, 3]


def test_renewal_codes_are_those_that_the_patent_office_lists(reference_data):
    from inventorlab.sources.maintenance_fees.reader import RENEWALS

    path = reference_data / "samples/maintenance_fees/maint_fee_event_codes.txt.gz"
    meaning = {
        line[:5].strip(): line for line in gzip.decompress(path.read_bytes()).decode().splitlines()
    }
    for code, renewal in RENEWALS.items():
        assert f"{4 * renewal}th" in meaning[code]


def test_the_2010_list_in_its_archive(tmp_path):
    rows = "NULL,1,500,1,1,70.9,(S),0.5,0,2.19,(S)\nALL OTHER NAMES,0,29312001,1,1,66,8,7,1,2,13\n"
    archive(tmp_path / "names.zip", {"Names_2010Census.csv": HEADER + rows, "Names.xlsx": "x"})
    tables, dropped = read("census_surnames", tmp_path)
    assert tables["surnames"].rows() == [("NULL", 500, 70.9, None, 0.5, 0.0, 2.19, None)]
    assert dropped["surnames"] == {"the row for all other names": 1}


def test_a_spreadsheet_s_total_is_no_surname(tmp_path):
    rows = "LEE,1,500,1,1,70%,1,1,1,1,1\nTotal,,500,,,,,,,,\n"
    tables, dropped = read("census_surnames", written(tmp_path / "list.csv", HEADER + rows))
    assert tables["surnames"].select("surname", "percent_white").rows() == [("LEE", 70)]
    assert dropped["surnames"] == {"a total": 1}


def test_a_percentage_that_is_no_number_is_refused(tmp_path):
    path = written(tmp_path / "list.csv", HEADER + "LEE,1,500,1,1,most,1,1,1,1,1\n")
    with pytest.raises(InputError, match="row 2: 'most'"):
        read("census_surnames", path)


def test_first_names_by_year_zipped_or_not(tmp_path):
    years = {"yob1950.txt": "Mary,F,9\r\nNan,F,5\r\n", "yob1951.txt": "Mary,M,6\r\n"}
    expected = [("MARY", "F", 9), ("NAN", "F", 5), ("MARY", "M", 6)]
    path = archive(tmp_path / "names.zip", years | {"NationalReadMe.pdf": "x"})
    assert read("first_names", path)[0]["births"].rows() == expected
    for name, text in years.items():
        written(tmp_path / name, text)
    assert read("first_names", tmp_path)[0]["births"].rows() == expected


@given(st.sampled_from(["", "D", "RE", "PP"]), st.integers(1, 999_999), st.integers(0, 8))
def test_ids_stripped_of_zeros_are_the_same_ids(tmp_path_factory, prefix, number, width):
    patent = f"{prefix}{number:0{width}}"
    text = (
        f"{INVPAT}AL,NULL,us,{patent},1990,x,{patent}-1,y\nAL,,US,{patent},1990,z,{number:08}-1,y\n"
    )
    records = read("inventors", written(tmp_path_factory.mktemp("i") / "a.csv", text))[0][
        "inventors"
    ]
    assert records["patent_id"].to_list() == [f"{prefix}{number}"] * 2
    assert records["inventor_id"][1] == f"{number}-1"
    assert records["last_name"].to_list() == ["NULL", None]


def test_the_row_id_is_never_taken_for_the_person(tmp_path):
    path = written(
        tmp_path / "invpat.csv", "Lastname,Country,Patent,Invnum\nLEE,US,5773227,5773227-1\n"
    )
    with pytest.raises(InputError, match="no column inventor_id or invnum_n"):
        read("inventors", path)


def test_patent_numbers_of_other_countries_are_refused(tmp_path):
    path = written(tmp_path / "invpat.csv", INVPAT + "AL,LEE,US,WO2004/0123,1990,x,1-1,y\n")
    with pytest.raises(InputError, match="no US patent number"):
        read("inventors", path)


def test_nber_patents_come_once_and_corrected_counts_are_refused(tmp_path):
    table = pl.DataFrame({"patent": [5000001] * 2, "gyear": 1991, "allcites": 4, "hjtwt": 1.5})
    table.to_pandas().to_stata(tmp_path / "pat76_06_assg.dta")
    tables, dropped = read("nber_patents", tmp_path)
    assert tables["patents"].rows() == [("5000001", 1991, 4, 1.5)]
    assert dropped["patents"] == {"row for a further assignee": 1}
    table.with_columns(allcites=6.3).to_pandas().to_stata(tmp_path / "pat76_06_assg.dta")
    with pytest.raises(InputError, match="unreadable citations"):
        read("nber_patents", tmp_path)


@pytest.mark.parametrize("cut", [0, 6])
def test_fees_in_the_present_and_the_older_layout(tmp_path, cut):
    text = "".join(line[cut:] + "\r\n" for line in FEES)
    members = {"MaintFeeEvents_20250101.txt": text, "MaintFeeEventsDesc_20250101.txt": "EXP.  Gone"}
    archive(tmp_path / "MaintFeeEvents_20250101.zip", members)
    assert read("maintenance_fees", tmp_path)[0]["events"].rows() == [
        ("4287053", "M171", 2),
        ("RE31111", "M2553", 3),
        ("5000001", "EXP.", 0),
    ]


def test_fee_lines_that_are_cut_short_are_counted_or_refused(tmp_path):
    path = written(tmp_path / "fees.txt", "\n".join([*FEES * 10, FEES[0][:43]]))
    assert read("maintenance_fees", path)[1]["events"] == {"wrong number of fields": 1}
    with pytest.raises(InputError, match="right file"):
        read("maintenance_fees", written(path, "Nothing to see\n"))


def test_a_census_of_another_year_is_refused(tmp_path):
    path = written(tmp_path / "usa.csv", "YEAR,NAMELAST,PERWT\n1930,LEE,20\n")
    with pytest.raises(InputError, match="nobody from 1880"):
        read("census_1880", path)


def test_the_2020_list_counts_people_in_a_workbook(tmp_path):
    races = [
        "WHITE ALONE",
        "BLACK OR AFRICAN AMERICAN ALONE",
        "AMERICAN INDIAN AND ALASKA NATIVE ALONE",
        "ASIAN AND NATIVE HAWAIIAN AND OTHER PACIFIC ISLANDER ALONE",
        "TWO OR MORE RACES",
    ]
    header = ["LAST NAME", "RANK", "FREQUENCY (COUNT)"]
    header += [*(f"NON-HISPANIC OR LATINO {race}" for race in races), "HISPANIC OR LATINO ORIGIN"]
    rows = [["NULL", 1, 200, 100, 50, 2, 8, 10, 30], ["ALL OTHER NAMES", None, 9, 9, 0, 0, 0, 0, 0]]
    book = workbook(Names=[["Frequently occurring last names"], [], header, *rows])
    (tmp_path / "Names2020_LastNames_RaceHispanic.xlsx").write_bytes(book)
    surnames = inventorlab.read("census_surnames", tmp_path)["surnames"]
    assert surnames.rows() == [("NULL", 200, 50, 25, 4, 1, 5, 15)]


def test_the_nber_release_of_1999(reference_data):
    patents = inventorlab.read("nber_patents", reference_data / "samples/nber_1999")["patents"]
    assert patents.height == patents["citation_weight"].null_count() == 17_732
    assert patents.row(1) == ("4186332", 1980, 7, None)


def test_a_withdrawn_patent_is_dropped_with_a_warning(tmp_path, caplog):
    text = "nr,gyear,allcites,hjtwt,status\n5100001,1992,4,1.5,M\n5100003,1992,2,1.5,w\n"
    path = str(written(tmp_path / "pat76_06_assg.csv", text))
    with pytest.raises(InputError, match=r"set the argument columns\.patent_id"):
        inventorlab.read("nber_patents", path)
    patents = inventorlab.read("nber_patents", path, columns={"patent_id": "nr"})["patents"]
    assert patents["patent_id"].to_list() == ["5100001"]
    assert "dropped 1 (withdrawn)" in caplog.text


@pytest.mark.parametrize(
    ("source", "path", "settings"),
    [("patentview", ".", {}), ("ipums", 5, {}), ("ipums", "absent", {}), ("ipums", ".", {"x": 1})],
)
def test_read_explains_every_failure(source, path, settings):
    with pytest.raises(inventorlab.InventorlabError):
        inventorlab.read(source, path, **settings)


def test_fees_beside_their_archive_count_once_and_other_releases_stop(tmp_path):
    text = "\n".join(FEES)
    paths = [archive(tmp_path / "a.zip", {"a.txt": text}), written(tmp_path / "b.txt", text)]
    assert read("maintenance_fees", {"data": paths})[0]["events"].height == 3
    written(paths[1], FEES[0])
    with pytest.raises(InputError, match="with different rows"):
        read("maintenance_fees", {"data": paths})


def test_a_yearly_file_that_went_through_a_spreadsheet(tmp_path):
    text = 'Births of 1950,,,\nMary,F,"65,482",\nJames,M,86239.0,\nTotal,,151721,\n'
    tables, dropped = read("first_names", written(tmp_path / "yob1950.txt", text), decimal="point")
    assert tables["births"].rows() == [("MARY", "F", 65_482), ("JAMES", "M", 86_239)]
    assert dropped["births"] == {"a title, total or note": 2}
