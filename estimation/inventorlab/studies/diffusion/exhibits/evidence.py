"""What the data side of the page draws on, and how it shows a number that may be withheld."""

from dataclasses import dataclass
from functools import cached_property

from inventorlab.core.study import Origin
from inventorlab.report.exhibits import Cell, Exhibit, Number, Table
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.settings import DiffusionSettings
from inventorlab.studies.diffusion.steps.results import Statistics

WITHHELD = "withheld"


@dataclass(frozen=True)
class Evidence:
    statistics: Statistics
    card: Scorecard
    origin: Origin
    settings: DiffusionSettings

    @cached_property
    def printed(self) -> dict[str, float]:
        tables = (
            "Table 1",
            "Table 2",
            "Table 8",
            "Table B.1 (2025 version)",
            "Table B.2",
            "Table B.3",
            "Table B.4",
        )
        return {
            name: value for table in tables for name, value in self.card.published(table).items()
        }

    def ours(self, name: str, digits: int = 1, percent: bool = False) -> Cell:
        if name in self.statistics.suppressed:
            return WITHHELD
        return _number(self.statistics.values.get(name), digits, percent)

    def theirs(self, name: str, digits: int = 1, percent: bool = False) -> Cell:
        return _number(self.printed.get(name), digits, percent)

    def exhibit(
        self, name: str, title: str, reference: str, table: Table, note: str = ""
    ) -> Exhibit:
        """A table of computed beside published values."""
        if any(WITHHELD in row for row in table.rows):
            rule = self.settings.disclosure
            note += (
                f" A withheld cell rests on fewer than {rule.min_people} people or "
                f"{rule.min_establishments} establishments, or would reveal one that does."
            )
        return Exhibit(
            name=name,
            title=title,
            reference=reference,
            basis=[self.origin, "published"],
            content=table,
            note=note.strip(),
        )


def _number(value: float | None, digits: int, percent: bool) -> Cell:
    return None if value is None else Number(value=value, digits=digits, percent=percent)
