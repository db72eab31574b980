"""What the data side of the page draws on, and how it shows a number that may be withheld."""

from dataclasses import dataclass
from functools import cached_property

from inventorlab.core.study import Origin
from inventorlab.report.exhibits import Cell, Exhibit, Figure, NotComputed, Number, Table
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.settings import DiffusionSettings
from inventorlab.studies.diffusion.steps.results import Sample, Statistics

WITHHELD = "withheld"


@dataclass(frozen=True)
class Evidence:
    statistics: Statistics
    card: Scorecard
    origin: Origin
    settings: DiffusionSettings
    sample: Sample | None
    """None with SIAB alone."""

    @property
    def on_patents(self) -> bool:
        return self.sample is not None and self.sample.source == "patentsview"

    @property
    def employer(self) -> str:
        return "firm" if self.on_patents else "establishment"

    @property
    def knowledge(self) -> str:
        """What z counts."""
        return "patents" if self.sample and not self.sample.cited else "citations"

    @property
    def measures(self) -> dict[str, str]:
        """The rankings that the data allow, with their names in words."""
        known = self.sample.known if self.sample else {}
        others = {"size": "size"} if "size" in known else {}
        others |= {"wage": "mean wage"} if "mean_wage" in known else {}
        return {"citations": self.knowledge} | others

    @property
    def ours_and_theirs(self) -> tuple[str, str]:
        return ("US patents", "Paper, Germany") if self.on_patents else ("Computed", "Published")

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
        self,
        name: str,
        title: str,
        reference: str,
        content: Table | Figure | NotComputed,
        note: str = "",
        appendix: bool = True,
        published: bool = True,
    ) -> Exhibit:
        """Computed values, in a table beside the published ones unless `published` is false."""
        if isinstance(content, Table) and any(WITHHELD in row for row in content.rows):
            rule = self.settings.disclosure
            note += (
                f" A withheld cell rests on fewer than {rule.min_people} people or "
                f"{rule.min_establishments} establishments, or would reveal one that does."
            )
        beside = published and isinstance(content, Table)
        return Exhibit(
            name=name,
            title=title,
            reference=reference,
            basis=[self.origin, "published"] if beside else [self.origin],
            content=content,
            note=note.strip(),
            appendix=appendix,
        )


def _number(value: float | None, digits: int, percent: bool) -> Cell:
    return None if value is None else Number(value=value, digits=digits, percent=percent)
