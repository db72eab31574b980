"""Who is in the data: Tables 2, B.1 and B.2."""

from calendar import month_name
from collections.abc import Mapping

from inventorlab.reading.attrition import Audit, RowCounts
from inventorlab.report.common import attrition_exhibit
from inventorlab.report.exhibits import Cell, Exhibit, Table
from inventorlab.report.pages import Section
from inventorlab.studies.diffusion.data.disclosure import coarse
from inventorlab.studies.diffusion.exhibits.evidence import Evidence
from inventorlab.studies.diffusion.exhibits.labels import ESTABLISHMENTS, GROUPS, LABELS, PEOPLE
from inventorlab.studies.diffusion.settings import Disclosure


def sample_section(e: Evidence, audits: Mapping[str, Audit]) -> Section:
    sample = e.settings.sample
    text = (
        "Each person has one job a year: the best paid on the last day of "
        f"{month_name[sample.reference_month]}. A change of employer between two such days is "
        f"job-to-job if no benefit spell and no gap of more than {sample.max_gap_days} days lies between "
        "them. INV-BIO follows people who patent; SIAB follows all workers, among whom inventors are "
        "identified by occupation. The two are never linked."
    )
    if e.origin == "synthetic":
        text = (
            "Both registers are confidential, so this run uses simulated people with planted effects. "
            "Its numbers test the code and say nothing about Germany. " + text
        )
    return Section(
        title="Sample",
        blocks=[text, _rows_dropped(e, audits), _people(e), _establishments(e), _correlations(e)],
        rules=["diffusion_inventor_panels", "diffusion_statistics"],
    )


def coarse_counts(counts: RowCounts, rule: Disclosure) -> RowCounts:
    dropped = {reason: coarse(count, rule) for reason, count in counts.dropped.items()}
    return RowCounts(rows=coarse(counts.rows, rule), dropped=dropped)


def _rows_dropped(e: Evidence, audits: Mapping[str, Audit]) -> Exhibit:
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
        "The first two groups are from SIAB, up to INV-BIO's last year; the third is from INV-BIO. Wages "
        "stop at the contribution ceiling. The paper does not say whether its wages are deflated."
    )
    if not {"workers_rows"} & {*e.statistics.values, *e.statistics.suppressed}:
        note += " The first two are not computed: needs siab."
    return e.exhibit("people", "Workers and inventors", "Table 2", table, note)


def _establishments(e: Evidence) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            label,
            *(cell(f"{name}_{what}", 2) for cell in (e.ours, e.theirs) for what in ("mean", "sd")),
        ]
        for name, label in ESTABLISHMENTS.items()
    ]
    count = "establishment_years"
    rows.append([LABELS[count], e.ours(count, 0), None, e.theirs(count, 0), None])
    table = Table(
        columns=["", "Mean", "S.d.", "Mean", "S.d."],
        rows=rows,
        groups=[("", 1), ("Computed", 2), ("Published in 2025", 2)],
    )
    note = (
        f"z is the three-year mean of {e.settings.knowledge.window}-year forward citations, shared among "
        "a patent's inventors (equation 10). H-Share is the share of hires from establishments with a "
        "higher z the year before, and 0 without hires."
    )
    return e.exhibit("establishments", "Establishments with inventors", "Table B.1", table, note)


def _correlations(e: Evidence) -> Exhibit:
    rows: list[list[Cell]] = [
        [LABELS[name], e.ours(name, 2), e.theirs(name, 2)] for name in e.card.published("Table B.2")
    ]
    table = Table(columns=["Correlation, in levels", "Computed", "Published"], rows=rows)
    return e.exhibit("correlations", "Three measures of productivity", "Table B.2", table)
