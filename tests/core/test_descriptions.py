from pydantic import Field

from inventorlab.core.descriptions import descriptions
from inventorlab.core.validation import Record


class Base(Record):
    """The class's own text describes no field."""

    bare: int = 1
    kept: int = 2
    """Stays."""
    changed: int = 3
    """Goes."""


class Derived(Base):
    kept: int = 4
    changed: int = 5
    """Comes,

    on two lines."""
    given: int = Field(default=6, description="Stated.")


def test_a_field_has_the_text_under_it_or_under_its_parents():
    assert descriptions(Derived) == {
        "bare": "",
        "kept": "Stays.",
        "changed": "Comes,\n\non two lines.",
        "given": "Stated.",
    }
