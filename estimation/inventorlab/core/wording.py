"""Numbers and lists as they stand in a sentence."""

from collections.abc import Iterable


def formatted(value: float, form: str) -> str:
    """In a format such as ".2f" or ".1%", with a true minus sign and never as −0."""
    return f"{value:z{form}}".replace("-", "−")


def signed(value: float, form: str) -> str:
    """The same, with a plus sign before what is not negative."""
    return f"{value:+z{form}}".replace("-", "−")


def listed(items: Iterable[object]) -> str:
    """As in "a, b and c". Semicolons part items that are lists themselves."""
    *first, last = map(str, items)
    comma = "; " if any("," in item or " and " in item for item in (*first, last)) else ", "
    joint = "; and " if comma == "; " else " and "
    return comma.join(first) + joint + last if first else last
