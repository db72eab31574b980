import pytest

from inventorlab.core.wording import formatted, listed, signed


def test_numbers_take_a_true_minus_and_zero_takes_none():
    assert formatted(-1234.567, ",.1f") == "−1,234.6"
    assert formatted(-0.0004, ".2f") == "0.00"
    assert [signed(value, ".0%") for value in (-0.25, 0.25)] == ["−25%", "+25%"]


@pytest.mark.parametrize(
    ("items", "text"),
    [
        (["a"], "a"),
        ([1960, 1970, 1980], "1960, 1970 and 1980"),
        (["farms, forests and mines", "sales"], "farms, forests and mines; and sales"),
    ],
)
def test_a_list_stays_readable_when_its_items_have_commas(items, text):
    assert listed(items) == text
