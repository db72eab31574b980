"""Who is in the data: Tables 2, B.1 and B.2."""

from calendar import month_name
from collections.abc import Mapping

from inventorlab.reading.attrition import Audit, RowCounts
from inventorlab.report.common import attrition_exhibit
from inventorlab.report.exhibits import Cell, Exhibit, Table
from inventorlab.report.pages import Block, Section
from inventorlab.studies.diffusion.data.disclosure import coarse
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.labels import ESTABLISHMENTS, GROUPS, LABELS, PEOPLE
from inventorlab.studies.diffusion.settings import Disclosure
from inventorlab.studies.diffusion.steps.results import Sample


def sample_section(e: Evidence) -> Section:
    blocks: list[Block] = [_simulated(e)] if e.origin == "synthetic" else []
    if e.sample:
        blocks.append(_patents(e, e.sample) if e.on_patents else _register(e, e.sample))
    if _has(e, "workers_rows"):
        people = e.statistics.values.get("workers_people")
        counted = f", {people:,.0f} of them in the years of the table below" if people else ""
        blocks.append(
            f"Germany's Sample of Integrated Labour Market Biographies (SIAB) follows workers of all "
            f"kinds{counted}. Inventors among them are told by their occupation. It is never linked "
            "to other data."
        )
    if _has(e, "workers_rows") or _has(e, "inventors_rows"):
        rules = e.settings.sample
        blocks += [
            "In the registers a person has one job a year: the best paid on the last day of "
            f"{month_name[rules.reference_month]}. A change of employer between two such days is a "
            f"job-to-job move if no spell on benefits, and no gap of more than {rules.max_gap_days} "
            "days, lies between them.",
            _people(e),
        ]
    if e.sample:
        blocks.append(_establishments(e))
    if len(e.measures) > 1:
        blocks.append(_correlations(e))
    panels = "diffusion_inventor_panels" if e.sample else "diffusion_worker_panels"
    return Section(title="The data", blocks=blocks, rules=[panels, "diffusion_statistics"])


def _has(e: Evidence, name: str) -> bool:
    return name in e.statistics.values or name in e.statistics.suppressed


def _simulated(e: Evidence) -> str:
    if e.on_patents:
        return (
            "The patents in this run are simulated, with no diffusion planted. Their numbers test the "
            "code and say nothing about real inventors."
        )
    return (
        "The German registers are confidential, so the people in this run are simulated. Their numbers "
        "test the code and say nothing about Germany. Where they look like the paper's, the simulation "
        "made them so: that goes for wages, ages, the shares of women and of inventors' occupations, "
        "the rate of moving and its fall, the concentration of inventors, the size columns of Table 3, "
        "and the least-squares and first-stage coefficients of Tables 4 and 5."
    )


def _counted(e: Evidence, sample: Sample) -> str:
    rule = e.settings.disclosure
    people, firms, moves = (coarse(n, rule) for n in (sample.people, sample.firms, sample.moves))
    about = "about " * bool(rule.threshold)
    return (
        f"{about}{people:,} inventors at {about}{firms:,} {e.employer}s from {sample.first_year} to "
        f"{sample.last_year}, who make {about}{moves:,} job-to-job moves"
    )


def _register(e: Evidence, sample: Sample) -> str:
    return (
        "The Linked Inventor Biography Data (INV-BIO) join the German employment records of people who "
        f"patent to their patents. The sample has {_counted(e, sample)}. An establishment's knowledge, "
        f"z, is the three-year mean of the citations that its patents get within "
        f"{e.settings.knowledge.window} years."
    )


def _patents(e: Evidence, sample: Sample) -> str:
    rules = e.settings.patents
    living = f"who live in {' or '.join(rules.countries)}" if rules.countries else "of any country"
    measure = (
        f"the citations that its patents get within {e.settings.knowledge.window} years of their grant"
        if sample.cited
        else "its number of patents, as the data have no citations"
    )
    text = (
        "This is an application of the paper's method to US patents, not a replication. The data are "
        f"PatentsView's utility patents with one corporate owner, and their inventors {living}: "
        f"{_counted(e, sample)}. An inventor works for the owner of most of their patents filed in a "
        f"year, and stays there through up to {rules.max_gap_years} years without a patent. A change of "
        "owner is a move unless the inventor has been at the new firm before, returns to the old one, or "
        "goes with so many colleagues that it looks like a renaming. A firm's knowledge, z, is the "
        f"three-year mean of {measure}."
    )
    traits = {"size": "size", "mean_wage": "mean wage", "industry": "industry"}
    if known := [f"{traits[name]} for {share:.0%}" for name, share in sample.known.items()]:
        text += (
            f" Your file of firms gives {', '.join(known)} of firm-years, and regressions that control "
            "for these use those firm-years alone."
        )
    else:
        text += " Without a file of firms there are no ranks or controls by size, wage or industry."
    if e.origin == "real" and sample.shortfall:
        text += f" Read what follows as a trial of the method: {sample.shortfall}."
    return text


def coarse_counts(counts: RowCounts, rule: Disclosure) -> RowCounts:
    dropped, emptied = (
        {reason: coarse(count, rule) for reason, count in lost.items()}
        for lost in (counts.dropped, counts.emptied)
    )
    return RowCounts(rows=coarse(counts.rows, rule), dropped=dropped, emptied=emptied)


def rows_dropped(e: Evidence, audits: Mapping[str, Audit]) -> Exhibit:
    rule = e.settings.disclosure
    shown = {
        stage: Audit(
            tables={name: coarse_counts(counts, rule) for name, counts in audit.tables.items()}
        )
        for stage, audit in audits.items()
    }
    exhibit = attrition_exhibit(shown, e.origin)
    rounded = " Counts are rounded, for disclosure control." if rule.threshold else ""
    return exhibit.model_copy(update={"note": exhibit.note + rounded})


def _people(e: Evidence) -> Exhibit:
    formats = {"female": (1, True), "rows": (0, False), "people": (0, False)}
    rows: list[list[Cell]] = [
        [
            label,
            *(
                cell(f"{who}_{name}", *formats.get(name, (1, False)))
                for cell in (e.ours, e.theirs)
                for who in GROUPS
            ),
        ]
        for name, label in PEOPLE.items()
    ]
    table = Table(
        columns=["", *GROUPS.values(), *GROUPS.values()],
        rows=rows,
        groups=[("", 1), ("Computed", 3), ("Published", 3)],
    )
    note = (
        "The first two groups are from SIAB, up to INV-BIO's last year or else 2014; the third is from "
        "INV-BIO. Wages stop at the contribution ceiling. The paper does not say whether its wages "
        "are deflated."
    )
    if not _has(e, "workers_rows"):
        note += " This run has no SIAB."
    if not _has(e, "inventors_rows"):
        note += " This run has no INV-BIO."
    return e.exhibit("people", "Workers and inventors", "Table 2", table, note)


def _establishments(e: Evidence) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            label,
            *(cell(f"{name}_{what}", 2) for cell in (e.ours, e.theirs) for what in ("mean", "sd")),
        ]
        for name, label in (ESTABLISHMENTS | {"z": f"{e.knowledge.capitalize()}, z"}).items()
        if _has(e, f"{name}_mean")
    ]
    count = "establishment_years"
    rows.append(
        [f"{e.employer.capitalize()}-years", e.ours(count, 0), None, e.theirs(count, 0), None]
    )
    table = Table(
        columns=["", "Mean", "S.d.", "Mean", "S.d."],
        rows=rows,
        groups=[("", 1), *((side, 2) for side in e.ours_and_theirs)],
    )
    note = (
        f"H-Share is the share of hires from {e.employer}s with a higher z the year before, and 0 "
        "without hires. The published values are from the authors' 2025 version."
    )
    return e.exhibit(
        "establishments", f"{e.employer.capitalize()}s with inventors", "Table B.1", table, note
    )


def _correlations(e: Evidence) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            LABELS[name].replace("Citations", e.knowledge.capitalize()),
            e.ours(name, 2),
            e.theirs(name, 2),
        ]
        for name in e.card.published("Table B.2")
    ]
    table = Table(columns=["Correlation, in levels", *e.ours_and_theirs], rows=rows)
    return e.exhibit("correlations", "Measures of productivity", "Table B.2", table)
