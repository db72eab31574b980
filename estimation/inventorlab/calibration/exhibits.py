"""The tables that report any study's calibration, and the prose that goes with them."""

from collections.abc import Callable, Mapping

from inventorlab.calibration.prose import (
    FITTED_TO,
    WEIGHTS,
    about_as_good,
    caveats,
    describe_fit,
    describe_test,
    overall_range,
    range_covers,
    start_in_words,
)
from inventorlab.calibration.results import Calibration, Estimate, Ranges
from inventorlab.core.wording import listed
from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Number,
    Table,
    basis_of_targets,
    percent,
)

__all__ = [
    "basis_of",
    "calibration_exhibits",
    "caveats",
    "describe_fit",
    "overall_range",
    "range_covers",
    "range_exhibit",
]


def basis_of(calibration: Calibration) -> Basis:
    """What results at the calibrated parameters rest on."""
    return basis_of_targets(calibration.provenance)


def calibration_exhibits(
    calibration: Calibration,
    labels: Mapping[str, str],
    published_parameters: Mapping[str, float],
    published_fit: Mapping[str, float],
    reference: str = "",
    prefix: str = "",
) -> list[Exhibit]:
    """Parameters, fit, sensitivity and searches. `labels` covers parameters and moments."""
    basis, fitted_to = basis_of(calibration), FITTED_TO[calibration.provenance]

    def label(name: str) -> str:
        return labels.get(name, name.replace("_", " "))

    return [
        Exhibit(
            name=f"{prefix}calibrated_parameters",
            title=f"Parameters calibrated to {fitted_to}",
            reference=reference,
            basis=[basis, "published"] if published_parameters else [basis],
            content=_parameters(calibration, label, published_parameters),
            note=_note_on_errors(calibration),
            appendix=True,
        ),
        Exhibit(
            name=f"{prefix}calibration_fit",
            title=f"How the model fits {fitted_to}",
            reference=reference,
            basis=[basis, "published"] if published_fit else [basis],
            content=_fit(calibration, label, published_fit),
            note=_note_on_fit(calibration, label),
        ),
        Exhibit(
            name=f"{prefix}calibration_sensitivity",
            title=f"Which moments move which parameter, in the fit to {fitted_to}",
            basis=[basis],
            content=_elasticities(calibration, label),
            note="The percent change in an estimate when a target rises by 1% (Andrews, Gentzkow "
            "and Shapiro 2017), for the three targets that move it most. Parameters on a bound "
            "are held there.",
            appendix=True,
        ),
        Exhibit(
            name=f"{prefix}calibration_searches",
            title=f"The searches for the best fit to {fitted_to}",
            basis=[basis],
            content=_searches(calibration),
            note="The distance is the sum of squared weighted misses. Starts may use a coarser "
            "model; the best of them is then refined at full accuracy.",
            appendix=True,
        ),
    ]


def _without_empty_columns(columns: list[str], rows: list[list[Cell]]) -> Table:
    kept = [i for i in range(len(columns)) if any(row[i] not in (None, "") for row in rows)] or [0]
    return Table(columns=[columns[i] for i in kept], rows=[[row[i] for i in kept] for row in rows])


def wald_error(calibration: Calibration, estimate: Estimate) -> float | None:
    """None wherever the normal approximation behind it fails."""
    fails = calibration.rejected or estimate.weakly_identified or not calibration.has_errors
    return None if fails else estimate.se


def caution(estimate: Estimate) -> str:
    if estimate.at_bound:
        return f"at {estimate.at_bound} bound"
    return "not pinned down" if estimate.weakly_identified else ""


def _parameters(
    calibration: Calibration, label: Callable[[str], str], published: Mapping[str, float]
) -> Table:
    rows: list[list[Cell]] = [
        [
            label(name),
            published.get(name),
            Number(value=estimate.value, se=wald_error(calibration, estimate)),
            f"{estimate.lower:g} to {estimate.upper:g}",
            caution(estimate),
        ]
        for name, estimate in calibration.estimates.items()
    ]
    return _without_empty_columns(
        ["Parameter", "Published", "Calibrated", "Bounds", "Caution"], rows
    )


def _note_on_errors(calibration: Calibration) -> str:
    if not calibration.has_errors:
        return "There are no standard errors, because the targets have none."
    if calibration.rejected:
        return "No standard errors are given: they take the model as true, and it is rejected."
    note = "Standard errors in parentheses"
    note += ", with simulation noise included." if calibration.noise else "."
    if any(caution(estimate) for estimate in calibration.estimates.values()):
        note += " None is given for a parameter with a caution, since it would mislead."
    return note


def _fit(
    calibration: Calibration, label: Callable[[str], str], published: Mapping[str, float]
) -> Table:
    mixed = len({row.origin for row in calibration.fit.values()}) > 1
    rows: list[list[Cell]] = [
        [
            label(name),
            {"external": "elsewhere"}.get(row.origin, row.origin) if mixed else "",
            Number(value=row.target, se=row.se),
            row.model,
            percent(row.miss),
            None if row.miss_in_errors is None else Number(value=row.miss_in_errors, digits=1),
            published.get(name),
        ]
        for name, row in calibration.fit.items()
    ]
    columns = ["Moment", "Origin", "Target", "Model", "Miss", "In errors", "Published model"]
    return _without_empty_columns(columns, rows)


def _note_on_fit(calibration: Calibration, label: Callable[[str], str]) -> str:
    notes = [describe_test(calibration)]
    if calibration.has_errors:
        notes.insert(0, "Standard errors in parentheses; the miss is also given in those errors.")
    if calibration.left_out and calibration.provenance == "user":
        notes.append(f"Not in your moment file: {listed(map(label, calibration.left_out))}.")
    return " ".join(notes)


def _elasticities(calibration: Calibration, label: Callable[[str], str]) -> Table:
    rows: list[list[Cell]] = []
    for name, estimate in calibration.estimates.items():
        if estimate.value and not estimate.at_bound:
            found = {
                moment: estimate.sensitivity[moment] * row.target / estimate.value
                for moment, row in calibration.fit.items()
            }
            for rank, moment in enumerate(sorted(found, key=lambda m: -abs(found[m]))[:3]):
                change = Number(value=found[moment], digits=2)
                rows.append(["" if rank else label(name), label(moment), change])
    return Table(columns=["Parameter", "Target", "Change"], rows=rows)


def _searches(calibration: Calibration) -> Table:
    rows: list[list[Cell]] = [
        [start_in_words(s.label), s.objective, s.converged, s.evaluations, sum(s.failures.values())]
        for s in calibration.searches
    ]
    return Table(
        columns=["Search", "Distance", "Settled", "Solves", "Without a solution"], rows=rows
    )


def range_exhibit(
    ranges: Ranges,
    labels: Mapping[str, str],
    shown: Mapping[str, Callable[[float], Cell]],
    prefix: str = "",
) -> Exhibit:
    """`shown` picks the outcomes, and turns a value of each into a cell."""
    spans = {name: ranges.spans[name] for name in shown if name in ranges.spans}

    def row(title: str, values: Mapping[str, float | None]) -> list[Cell]:
        cells = [None if (v := values.get(name)) is None else shown[name](v) for name in spans]
        return [title, *cells]

    rows = [row("Best fit", {name: span.value for name, span in spans.items()})]
    profiles = {name: span.profile for name, span in spans.items() if span.profile}
    note = "Synthetic targets only show that the calibration runs, so no range was computed."
    if profiles:
        first = next(iter(profiles))
        sure = spans[first].kind == "confidence"
        rows.append(["95% profile interval" if sure else "Fits about as good as the best"])
        rows += [
            row(title, {name: ends[side] for name, ends in profiles.items()})
            for side, title in enumerate(["Lowest", "Highest"])
        ]
        for heading, others in _alternatives(ranges).items():
            rows += [[heading], *(row(title, outcomes) for title, outcomes in others)]
        rows.append(["Overall range"])
        rows.append(row("Lowest", {name: span.low for name, span in spans.items()}))
        rows.append(row("Highest", {name: span.high for name, span in spans.items()}))
        note = overall_range(ranges, first)[2]
        if not sure:
            note += f" {about_as_good(ranges)}"
    return Exhibit(
        name=f"{prefix}headline_range",
        title=f"How far the result can move, in the fit to {FITTED_TO[ranges.provenance]}",
        basis=[basis_of_targets(ranges.provenance)],
        content=Table(columns=["Calibration", *(labels.get(n, n) for n in spans)], rows=rows),
        note=note,
    )


def _alternatives(ranges: Ranges) -> dict[str, list[tuple[str, dict[str, float]]]]:
    headings = {"weighting": "By weighting", "start": "By start", "grid": "By grid"}
    grouped: dict[str, list[tuple[str, dict[str, float]]]] = {h: [] for h in headings.values()}
    for other in ranges.alternatives:
        titles = {"weighting": WEIGHTS.get(other.label, ""), "start": start_in_words(other.label)}
        title = titles.get(other.kind, "The best fit on a finer grid")
        title += "" if other.counted else " (a worse fit, not counted)"
        title += "" if other.converged else " (search unfinished)"
        grouped[headings[other.kind]].append((title, other.outcomes))
    return {heading: others for heading, others in grouped.items() if others}
