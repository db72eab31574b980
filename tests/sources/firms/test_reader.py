import pytest

from inventorlab.errors import InputError
from tests.support import read


def read_text(tmp_path, text, **options):
    (tmp_path / "my firms.csv").write_text(text)
    tables, dropped = read("firms", tmp_path, **options)
    return tables["firms"], dropped["firms"]


def test_any_one_trait_is_enough_and_ids_stay_text(tmp_path):
    text = "Assignee ID,fyear,emp,gvkey\n007e12,2001,1.5,1\n007e12,2001,1.5,1\n0042,2001,,2\n"
    firms, dropped = read_text(tmp_path, text, columns={"employees": "emp"})
    assert firms.rows() == [("007e12", 2001, 1.5, None, None), ("0042", 2001, None, None, None)]
    assert dropped == {"repeated row": 1}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("assignee,year,sales\na,2001,5\n", "no values of employees, mean_wage, industry"),
        ("assignee,year,employees\na,2001,5\na,2001,6\n", "assignee a has different rows for 2001"),
    ],
)
def test_a_file_that_says_nothing_or_two_things_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_text(tmp_path, text)
