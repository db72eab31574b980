"""The sample in words, and Table 1."""

from collections.abc import Sequence

from babel import Locale

from inventorlab.core.wording import formatted
from inventorlab.reading.attrition import Audit
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.exhibits.labels import LABELS
from inventorlab.studies.search.settings import SampleSettings
from inventorlab.studies.search.steps.results import Mobility

THIN = 100
"""With fewer matched moves than this, a design supports no conclusion."""
EXTRACT = 0.5
"""Files with a smaller share of the patents in the paper's sample are an extract."""

_SCREENS = {
    "renamings": "a firm's change of name",
    "subsidiaries": "a transfer within a group of firms",
    "returns": "a return to an earlier employer",
}


def patents_read(audit: Audit) -> int:
    counts = audit.tables["patents"]
    return counts.rows + sum(counts.dropped.values())


def is_extract(audit: Audit, card: Scorecard) -> bool:
    """Judged by the files, since a country or class taken from the whole record is no extract."""
    return patents_read(audit) < EXTRACT * card.published("Section 2")["patents"]


def estimate(mobility: Mobility, name: str, digits: int = 3) -> Number | None:
    if name not in mobility.values:
        return None
    return Number(value=mobility.values[name], se=mobility.covariance.errors[name], digits=digits)


def in_prose(value: float, digits: int = 2) -> str:
    return formatted(value, f".{digits}f")


def _either(words: Sequence[str]) -> str:
    return " or ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _country(code: str) -> str:
    name = Locale("en").territories.get(code.upper(), f"a country coded {code}")
    return f"the {name}" if name.startswith(("United", "Netherlands", "Philippines")) else str(name)


def describe_sample(
    mobility: Mobility, sample: SampleSettings, audit: Audit, card: Scorecard, basis: Basis
) -> str:
    counts = mobility.counts
    corporate = sample.assignee_types == SampleSettings().assignee_types
    classes = [code.upper() for code in sample.technology_classes]
    text = (
        f"The sample is {counts['inventors']:,} {'simulated ' * (basis == 'synthetic')}inventors "
        f"who live in {_either([_country(code) for code in sample.countries])}, with the "
        f"{counts['patents']:,} patents that they filed from {counts['first_year']} to "
        f"{counts['last_year']} for {counts['assignees']:,} "
        + ("firms" if corporate else "assignees of the chosen types")
        + (f" in the technology class {_either(classes)}. " if classes else ". ")
    )
    if basis == "synthetic":
        return text + (
            "Their careers were set to resemble the paper's, so nothing in this section or the "
            "next replicates it."
        )
    stated = card.published("Section 2")["inventors"]
    text += (
        "It comes from PatentsView, the US patent office's record of granted patents. The "
        f"paper's sample has {stated / 1e6:g} million inventors."
    )
    if is_extract(audit, card):
        text += (
            f" The files are an extract of {patents_read(audit):,} patents. An extract need not be "
            "representative and misses most of an inventor's colleagues, so it does not test the "
            "paper, and its figures on firms mean little."
        )
    return text


def careers_section(
    described: str,
    mobility: Mobility,
    sample: SampleSettings,
    card: Scorecard,
    basis: Basis,
    resamples: int,
) -> Section:
    counts = mobility.counts
    sizes: list[list[Cell]] = [
        [entry.label, int(entry.value), counts[name]]
        for name, entry in card.entries("Section 2").items()
    ]
    moments: list[list[Cell]] = [
        [LABELS[name], Number(value=value, digits=1 if value > 1 else 2), estimate(mobility, name)]
        for name, value in card.published("Table 1").items()
    ]
    screens = [_SCREENS[name] for name in sample.screen_moves]
    return Section(
        title="The inventors",
        rules=["read_source", "search_patents", "search_sample", "search_estimates"],
        blocks=[
            described,
            "An inventor's employer in a year is the firm that owns most of that year's patents, "
            "and a move is a change of employer since the last year with a patent"
            + (f", unless it is {_either(screens)}" if screens else "")
            + f". The sample has {counts['moves']:,} moves. A patent counts as a new inventor's if "
            "its inventor had none the year before, and as a poached inventor's if it falls in the "
            "year of a move.",
            Exhibit(
                name="key_moments",
                title="Key moments",
                reference="Table 1",
                basis=[basis, "published"],
                content=Table(columns=["Moment", "Published", "Computed"], rows=moments + sizes),
                note=f"Standard errors, in parentheses, from {resamples} resamples of inventors.",
                appendix=True,
            ),
        ],
    )
