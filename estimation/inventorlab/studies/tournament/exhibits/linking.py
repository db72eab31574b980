"""How well files link by surname, and how much a surname's mean says."""

from collections.abc import Mapping

from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table, percent
from inventorlab.report.pages import Block, Section
from inventorlab.studies.tournament.data.panel import Linkage
from inventorlab.studies.tournament.data.reliability import Reliability
from inventorlab.surnames.link import MatchReport


def match_exhibits(
    reports: Mapping[str, MatchReport], name: str, whose: str, basis: Basis
) -> list[Exhibit]:
    steps = next(iter(reports.values())).matched
    rates: list[list[Cell]] = [["People", *(report.people for report in reports.values())]]
    rates.append(["Matched, after each step"])
    for step in steps:
        rates.append([step, *(percent(report.rates[step]) for report in reports.values())])
    illegible = (percent(report.illegible / max(report.people, 1)) for report in reports.values())
    rates += [["Cannot be matched"], ["missing or illegible", *illegible]]
    missed: list[list[Cell]] = [
        [label, ", ".join(f"{key} ({n:,})" for key, n in report.unmatched.items()) or "none"]
        for label, report in reports.items()
    ]
    return [
        Exhibit(
            name=f"{name}_rates",
            title=f"Match rates of {whose}",
            basis=[basis],
            content=Table(
                columns=["", *(name[:1].upper() + name[1:] for name in reports)], rows=rates
            ),
            note="Steps are cumulative. The Census list leaves out surnames that fewer than 100 "
            "people bear, so some people can never match.",
            appendix=True,
        ),
        Exhibit(
            name=f"{name}_unmatched",
            title=f"The commonest unmatched surnames of {whose}",
            basis=[basis],
            content=Table(columns=["File", "Surname (people)"], rows=missed),
            appendix=True,
        ),
    ]


def reliability_exhibit(
    measures: Mapping[str, Reliability], name: str, basis: Basis, by_household: bool = False
) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            label,
            found.surnames,
            *(
                None if x is None else Number(value=x, digits=2)
                for x in (found.value, found.low, found.high)
            ),
            "too noisy" if found.too_noisy else "usable",
        ]
        for label, found in measures.items()
    ]
    units = "households" if by_household else "people"
    return Exhibit(
        name=name,
        title="How reliable a surname's mean is",
        basis=[basis],
        content=Table(
            groups=[("", 3), ("95% interval", 2), ("", 1)],
            columns=["Measure", "Surnames split", "Reliability", "From", "To", "Verdict"],
            rows=rows,
        ),
        note=f"Each surname with two {units} or more is split at random into halves. Reliability is "
        "the correlation of the halves' means, stepped up to the whole by the Spearman-Brown "
        "formula: 1 is no noise and 0 nothing else. Surnames are weighted as in the regressions.",
    )


def linking_section(linkage: Linkage, real: MatchReport | None, origin: Basis) -> Section:
    blocks: list[Block] = [
        "Every file's surnames are brought into the Census Bureau's spelling: A to Z only, and "
        "15 letters at most. An entry that a transcriber could not read is never guessed at.",
        *match_exhibits(linkage.matches, "match", "the sample", origin),
        reliability_exhibit(
            {name.capitalize(): r for name, r in linkage.reliability.items()}, "reliability", origin
        ),
    ]
    if real:
        blocks += [
            f"Of the {real.people:,} US inventors in your PatentsView tables, "
            f"{real.rates['upper case']:.1%} match the Census list when only case is ignored, and "
            f"{real.rate:.1%} after normalising.",
            *match_exhibits({"PatentsView": real}, "patentsview", "real inventors", "real"),
        ]
    return Section(
        rules=["tournament_panel"], title="Linking by surname", blocks=blocks, appendix=True
    )
