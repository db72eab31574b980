"""Users' own files of ancestors, and their own lists of people."""

import math

from inventorlab.core.wording import formatted
from inventorlab.report.exhibits import Basis, Exhibit
from inventorlab.report.pages import Block, Section
from inventorlab.studies.tournament.data.ancestors import AncestorsSummary
from inventorlab.studies.tournament.data.own_lists import Link, ListResult, ListResults
from inventorlab.studies.tournament.data.reliability import Reliability
from inventorlab.studies.tournament.exhibits.checks import bands_exhibit
from inventorlab.studies.tournament.exhibits.linking import match_exhibits, reliability_exhibit
from inventorlab.studies.tournament.exhibits.regressions import regression_exhibit
from inventorlab.studies.tournament.settings import CENSUS

POWER = 2.8
"""An effect of so many standard errors is found four times in five, at the 5% level."""


def own_sections(
    own: ListResults, census: dict[str, Reliability], paper_effect: float
) -> list[Section]:
    """`census` is the reliability of the study's own measures."""
    reliabilities = {
        name: {header: measure.reliability for header, measure in summary.measures.items()}
        for name, summary in own.ancestors.items()
    }
    reliabilities[CENSUS] = {f"{name} in 1930": value for name, value in census.items()}
    return [
        *(
            _ancestors(name, summary, reliabilities[name])
            for name, summary in own.ancestors.items()
        ),
        *(_list(name, result, reliabilities, paper_effect) for name, result in own.lists.items()),
    ]


def _basis(synthetic: bool) -> Basis:
    return "synthetic" if synthetic else "real"


def _words(name: str) -> str:
    return "the census of 1930" if name == CENSUS else name.replace("_", " ").capitalize()


def _losses(result: AncestorsSummary | ListResult) -> str:
    text = ""
    for heading, counts in (
        ("Rows dropped", result.rows.dropped),
        ("Values left missing", result.rows.emptied),
    ):
        if counts:
            text += f" {heading}: " + ", ".join(f"{n:,} ({why})" for why, n in counts.items()) + "."
    return text


def _ancestors(
    name: str, summary: AncestorsSummary, reliability: dict[str, Reliability]
) -> Section:
    basis, match = _basis(summary.synthetic), summary.match
    text = (
        f"The file has {match.people:,} {'made-up ' * summary.synthetic}people, of whom "
        f"{match.rate:.1%} "
        f"bear a surname that can be linked. They give {summary.surnames:,} surnames, with "
        f"{summary.mean_size:.1f} people each on average and {summary.median_size:g} at the median; "
        f"{summary.alone:.0%} of the surnames rest on one person.{_losses(summary)}"
    )
    verdicts = [
        f"{header}, known for {summary.measures[header].people:,} linked people, {_verdict(found)}"
        for header, found in reliability.items()
    ]
    table = reliability_exhibit(
        reliability, f"ancestors_{name}_reliability", basis, summary.by_household
    )
    matches = match_exhibits(
        {_words(name): match}, f"ancestors_{name}", f"the ancestors in {_words(name)}", basis
    )
    return Section(
        rules=["tournament_lists"],
        title=f"Your ancestors: {_words(name)}",
        blocks=[text, verdicts, table, *matches],
    )


def _verdict(found: Reliability) -> str:
    if found.value is None:
        return "is too noisy to show anything: too few surnames have two values that differ."
    if found.too_noisy:
        doubt = ", and cannot be told from zero" * (not found.low)
        return f"is too noisy to show anything: its reliability is {found.value:.2f}{doubt}."
    return (
        f"has a reliability of {found.value:.2f}, so noise shrinks its coefficient by about "
        f"{1 - math.sqrt(found.value):.0%} or more."
    )


def _list(
    name: str,
    result: ListResult,
    reliabilities: dict[str, dict[str, Reliability]],
    paper_effect: float,
) -> Section:
    basis, who = _basis(result.synthetic), _words(name)
    blocks: list[Block] = [
        f"The list has {result.match.people:,} {'made-up ' * result.synthetic}people, of whom "
        f"{result.match.rate:.1%} bear a surname of the Census list. They take the inventors' place "
        f"in the paper's regressions.{_losses(result)}"
    ]
    for ancestors, link in result.links.items():
        prefix = f"list_{name}" + ("" if ancestors == CENSUS else f"_in_{ancestors}")
        blocks += [_link_in_words(ancestors, link, reliabilities[ancestors], paper_effect)]
        blocks += _regressions(link, prefix, who, result.outcome, _words(ancestors))
    reports = {"Census list": result.match} | {
        _words(n): link.match for n, link in result.links.items()
    }
    mixed = _basis(any(link.synthetic for link in result.links.values()))
    blocks += match_exhibits(reports, f"list_{name}", f"the list {who}", mixed)
    blocks += bands_exhibit(
        result.by_black_share, f"list_{name}_by_black_share", "People of the list", basis
    )
    return Section(rules=["tournament_lists"], title=f"Your list: {who}", blocks=blocks)


def _link_in_words(
    ancestors: str, link: Link, reliability: dict[str, Reliability], paper_effect: float
) -> str:
    text = f"{link.match.rate:.1%} of them have a namesake in {_words(ancestors)}."
    if link.synthetic:
        text += " Some or all of these people are made up, so the coefficients say nothing about the world."
        if ancestors == CENSUS and link.match.rate < 0.5:
            text += (
                " A made-up census has people for only some surnames, unless `scale` is `paper`."
            )
    columns = link.margins["entry"].columns if link.margins else []
    for (name, label), column in zip(link.labels.items(), columns, strict=False):
        if column.regression is None:
            continue
        found, noise = column.regression.coefficients[name], reliability[label]
        sure = "differs from zero" if found.p_value < 0.05 else "cannot be told from zero"
        value = formatted(found.value, ".3f")
        text += f" Taken alone, {label} gets {value} in entry (standard error {found.se:.3f}), which {sure}."
        if noise.too_noisy:
            text += " That measure is too noisy to show anything."
        elif found.p_value >= 0.05 and POWER * found.se > paper_effect * math.sqrt(
            noise.value or 0
        ):
            text += " These data could well miss an effect as large as the paper's."
    return text


def _regressions(
    link: Link, prefix: str, who: str, outcome: str | None, ancestors: str
) -> list[Exhibit]:
    titles = {"entry": f"Being on the list {who}", "quality": f"Log of one plus mean {outcome}"}
    labels = {name: label[:1].upper() + label[1:] for name, label in link.labels.items()}
    labels |= {f"log_{name}": f"Log {label}" for name, label in link.labels.items()}
    return [
        regression_exhibit(
            table,
            f"{prefix}_{margin}",
            _basis(link.synthetic),
            title=f"{titles[margin]}, by status in {ancestors}",
            labels=labels,
        )
        for margin, table in link.margins.items()
    ]
