"""Published numbers, and the one rule that judges computed ones against them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from pathlib import Path
from typing import Literal

from pydantic import Field

from inventorlab.core.storage import load
from inventorlab.core.validation import Record

Verdict = Literal["reproduced", "fitted", "differs", "needs_data"]
ScoreBasis = Literal["real", "synthetic", "model"]
Kind = Literal["result", "input"]
Bound = Literal["at_most", "at_least", "between"]
Reasons = str | Mapping[str, str]
"""One reason for all of an exhibit's numbers, or one for each by name."""


class PublishedValue(Record):
    value: float
    tolerance: float = Field(default=0, ge=0)
    """Absolute: half a unit of the last printed digit, unless a comment says why not."""
    bound: Bound | None = None
    """Where the paper gives only a bound in words. `between` runs from `value` to `up_to`."""
    up_to: float | None = None
    label: str = ""
    se: float | None = None
    reason: str = ""
    """Why a computed value is known to differ."""
    remark: str = ""
    """Said beside any verdict."""
    kind: Kind | None = None
    claim: str = ""
    """Numbers that test the same fact share a claim, and count once."""

    def holds(self, value: float) -> bool:
        slack = self.tolerance * (1 + 1e-9)
        top = self.value if self.up_to is None else self.up_to
        above = self.bound == "at_most" or value >= self.value - slack
        return above and (self.bound == "at_least" or value <= top + slack)


class PublishedFile(Record):
    title: str
    citation: str
    reference: str
    """The paper's entry in a bibliography."""
    lead: str
    """The study's question, in a sentence or two."""
    inputs: list[str] = []
    """The exhibits that check data or parameters put in, rather than results that come out."""
    claims: dict[str, str] = {}
    """The exhibits whose numbers all make one claim."""
    exhibits: dict[str, dict[str, PublishedValue]]


class Score(Record):
    study: str
    exhibit: str
    name: str
    label: str
    kind: Kind
    claim: str
    published: float
    bound: Bound | None
    up_to: float | None
    computed: float | None
    tolerance: float
    basis: ScoreBasis
    verdict: Verdict
    reason: str

    @property
    def published_in_words(self) -> str:
        if self.bound == "between":
            return f"{self.published:g} to {self.up_to:g}"
        return f"{(self.bound or '').replace('_', ' ')} {self.published:g}".strip()


class ScorecardFile(Record):
    rows: list[Score]


def count_claims(scores: Iterable[Score], kind: Kind) -> Counter[Verdict]:
    """A claim gets the weakest verdict of its numbers."""
    claims = defaultdict(list)
    for score in scores:
        if score.kind == kind:
            claims[score.claim].append(score.verdict)
    weakest_first = ("differs", "needs_data", "fitted", "reproduced")
    return Counter(min(verdicts, key=weakest_first.index) for verdicts in claims.values())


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
        implied: Mapping[str, str] | None = None,
        finer: Mapping[str, float | None] | None = None,
        differs: Reasons = "",
        needs: str = "",
        no_test: str = "",
    ) -> list[Score]:
        """Judge all of an exhibit's numbers.

        `fitted` names those that were targeted or set to the published value, and `implied` says
        why others could not have failed. `finer` has the values on a finer grid, where they must
        hold too. `differs` is the reason for a gap where the file gives none. A number missing from
        `computed` needs the data named by `needs`; without `needs`, the model has no such number
        and it differs. `no_test` says why the data at hand, though real, cannot test the numbers.
        """
        certain = dict.fromkeys(fitted, "A target or an input, so its agreement is no evidence.")
        certain |= implied or {}
        for name, entry in self.entries(exhibit).items():
            value, on_finer = computed.get(name), (finer or {}).get(name)
            cause = entry.reason or (differs if isinstance(differs, str) else differs.get(name))
            verdict: Verdict = "needs_data"
            if no_test or (value is None and needs):
                reason = no_test or f"Needs {needs}."
            elif basis == "synthetic":
                reason = "Synthetic data can neither confirm nor refute it."
            elif value is None or not entry.holds(value):
                verdict, reason = "differs", cause or "The cause of the gap is not known."
            elif name in certain:
                verdict, reason = "fitted", certain[name]
            elif on_finer is not None and not entry.holds(on_finer):
                verdict = "differs"
                reason = (
                    f"It agrees only through the grid's error: a finer one gives {on_finer:.3g}."
                )
            else:
                verdict = "reproduced"
                agrees = f"Within {entry.tolerance:g}" if entry.tolerance else "As published"
                reason = "Within the bound" if entry.bound else agrees
                reason += "." if on_finer is None else ", on a finer grid too."
            claim = entry.claim or self.paper.claims.get(exhibit) or f"{exhibit}, {name}"
            self._scores[exhibit, name] = Score(
                study=self.study,
                exhibit=exhibit,
                name=name,
                label=entry.label or self._label(name) or name,
                kind=entry.kind or ("input" if exhibit in self.paper.inputs else "result"),
                claim=f"{self.study}: {claim}",
                published=entry.value,
                **entry.model_dump(include={"bound", "up_to", "tolerance"}),
                computed=value,
                basis=basis,
                verdict=verdict,
                reason=f"{reason} {entry.remark}".strip(),
            )
        return [self._scores[exhibit, name] for name in self.entries(exhibit)]

    @property
    def rows(self) -> list[Score]:
        exhibits = self.paper.exhibits
        return [self._scores[exhibit, name] for exhibit in exhibits for name in exhibits[exhibit]]
