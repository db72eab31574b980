"""Published numbers, and the one rule that judges computed ones against them."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Literal

from pydantic import Field

from inventorlab.core.storage import load
from inventorlab.core.validation import Record

Verdict = Literal["reproduced", "fitted", "differs", "needs_data"]
ScoreBasis = Literal["real", "synthetic", "model"]


class PublishedValue(Record):
    value: float
    tolerance: float = Field(ge=0)
    """Absolute: half a unit of the last printed digit, unless a comment says why not."""
    label: str = ""
    se: float | None = None
    reason: str = ""
    """Why a computed value is known to differ."""


class PublishedFile(Record):
    title: str
    citation: str
    reference: str
    """The paper's entry in a bibliography."""
    lead: str
    """The study's question, in a sentence or two."""
    exhibits: dict[str, dict[str, PublishedValue]]


class Score(Record):
    study: str
    exhibit: str
    name: str
    label: str
    published: float
    computed: float | None
    tolerance: float
    basis: ScoreBasis
    verdict: Verdict
    reason: str


class ScorecardFile(Record):
    rows: list[Score]


class Scorecard:
    """A study's published values. Every one of them must be scored before `rows` is read."""

    def __init__(self, path: Path, label: Callable[[str], str | None] = str) -> None:
        """`path` is a study's `exhibits/published.yaml`; `label` puts a number's name in words."""
        self._label = label
        self.study = path.parents[1].name
        self.paper = load(PublishedFile, path)
        self._scores: dict[tuple[str, str], Score] = {}

    def entries(self, exhibit: str) -> dict[str, PublishedValue]:
        return self.paper.exhibits[exhibit]

    def published(self, exhibit: str) -> dict[str, float]:
        return {name: entry.value for name, entry in self.entries(exhibit).items()}

    def score(
        self,
        exhibit: str,
        computed: Mapping[str, float | None],
        basis: ScoreBasis,
        *,
        fitted: Collection[str] = (),
        differs: str = "",
        needs: str = "",
        no_test: str = "",
    ) -> list[Score]:
        """Judge all of an exhibit's numbers.

        `fitted` names those that were targeted or set to the published value. `differs` is the
        reason for a gap where the file gives none. A number missing from `computed` needs the
        data named by `needs`; without `needs`, the model has no such number and it differs.
        `no_test` says why the data at hand, though real, cannot test the numbers.
        """
        for name, entry in self.entries(exhibit).items():
            value = computed.get(name)
            verdict, reason = _judge(entry, value, basis, name in fitted, differs, needs)
            if no_test:
                verdict, reason = "needs_data", no_test
            self._scores[exhibit, name] = Score(
                study=self.study,
                exhibit=exhibit,
                name=name,
                label=entry.label or self._label(name) or name,
                published=entry.value,
                computed=value,
                tolerance=entry.tolerance,
                basis=basis,
                verdict=verdict,
                reason=reason,
            )
        return [self._scores[exhibit, name] for name in self.entries(exhibit)]

    @property
    def rows(self) -> list[Score]:
        exhibits = self.paper.exhibits
        return [self._scores[exhibit, name] for exhibit in exhibits for name in exhibits[exhibit]]


def _judge(
    entry: PublishedValue,
    value: float | None,
    basis: ScoreBasis,
    fitted: bool,
    differs: str,
    needs: str,
) -> tuple[Verdict, str]:
    if value is None and needs:
        return "needs_data", f"Needs {needs}."
    if basis == "synthetic":
        return "needs_data", "Synthetic data can neither confirm nor refute it."
    if value is None or abs(value - entry.value) > entry.tolerance * (1 + 1e-9):
        return "differs", entry.reason or differs or "The cause of the gap is not known."
    if fitted:
        return "fitted", "A target or an input, so its agreement is no evidence."
    return "reproduced", f"Within {entry.tolerance:g} of the published value."
