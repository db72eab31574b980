"""The tables that report any study's calibration."""

from collections.abc import Mapping

from inventorlab.calibration.results import Calibration, Estimate
from inventorlab.report.exhibits import (
    Basis,
    Cell,
    Exhibit,
    Number,
    Table,
    basis_of_targets,
    percent,
)

_TARGETS = {
    "real": "moments of real data",
    "synthetic": "moments of synthetic data",
    "published": "the paper's published targets",
    "user": "your own moment file",
}


def basis_of(calibration: Calibration) -> Basis:
    """What results at the calibrated parameters rest on."""
    return basis_of_targets(calibration.provenance)


def describe_fit(calibration: Calibration, labels: Mapping[str, str]) -> str:
    """A paragraph on what was calibrated to what, and how well."""
    misses = {n: abs(f.miss) for n, f in calibration.fit.items() if f.miss is not None}
    external = sum(fit.origin == "external" for fit in calibration.fit.values())
    text = (
        f"The calibration fits {len(calibration.estimates)} of the model's parameters to "
        f"{_TARGETS[calibration.provenance]} ({len(calibration.fit) - external})"
        + (f" and fixed statistics from elsewhere ({external})." if external else ".")
    )
    if misses:
        worst = max(misses, key=misses.__getitem__)
        text += (
            f" It comes within 5% of {sum(miss <= 0.05 for miss in misses.values())} of them; "
            f"the largest miss is {misses[worst]:.1%} ({labels.get(worst, worst)})."
        )
    if weak := [n for n, estimate in calibration.estimates.items() if estimate.weakly_identified]:
        text += f" Warning: the moments do not pin down {', '.join(f'`{n}`' for n in weak)}."
    return text + " A fitted moment is no evidence for the model or the paper."


def calibration_exhibits(
    calibration: Calibration,
    labels: Mapping[str, str],
    published_parameters: Mapping[str, float],
    published_fit: Mapping[str, float],
    reference: str = "",
) -> list[Exhibit]:
    """Parameters, fit, sensitivity and convergence. `labels` covers parameters and moments."""
    basis = basis_of(calibration)
    condition = calibration.condition_number
    conditioning = (
        f"The weighted Jacobian's condition number is {condition:,.0f}."
        if condition
        else "The weighted Jacobian is singular."
    )
    parameters: list[list[Cell]] = [
        [
            labels.get(name, name),
            published_parameters.get(name),
            Number(value=estimate.value, se=estimate.se),
            f"{estimate.lower:g} to {estimate.upper:g}",
            _caution(estimate),
        ]
        for name, estimate in calibration.estimates.items()
    ]
    fit: list[list[Cell]] = [
        [
            labels.get(name, name),
            row.origin,
            Number(value=row.target, se=row.se),
            row.model,
            percent(row.miss),
            published_fit.get(name),
        ]
        for name, row in calibration.fit.items()
    ]
    searches: list[list[Cell]] = [
        [s.label, s.objective, s.converged, s.evaluations, sum(s.failures.values()), s.status]
        for s in calibration.searches
    ]
    return [
        Exhibit(
            name="calibrated_parameters",
            title="Calibrated parameters",
            reference=reference,
            basis=[basis, "published"],
            content=Table(
                columns=["Parameter", "Published", "Calibrated", "Bounds", "Caution"],
                rows=parameters,
            ),
            note=" ".join(["Standard errors in parentheses.", *calibration.notes, conditioning]),
        ),
        Exhibit(
            name="calibration_fit",
            title="Targets and the calibrated model",
            reference=reference,
            basis=[basis, "published"],
            content=Table(
                columns=["Moment", "Origin", "Target", "Model", "Miss", "Published model"], rows=fit
            ),
        ),
        Exhibit(
            name="calibration_sensitivity",
            title="Which moments move which parameter",
            basis=[basis],
            content=_elasticities(calibration, labels),
            note="The percent change in an estimate when a target rises by 1% (Andrews, Gentzkow "
            "and Shapiro 2017). Parameters on a bound are left out.",
        ),
        Exhibit(
            name="calibration_searches",
            title="Convergence of the calibration",
            basis=[basis],
            content=Table(
                columns=["Search", "Objective", "Converged", "Solves", "Failed", "Ended with"],
                rows=searches,
            ),
            note="The objective is the sum of squared weighted errors. Starts may use a coarser "
            "model; the refinement continues the best of them at full accuracy.",
        ),
    ]


def _caution(estimate: Estimate) -> str:
    if estimate.at_bound:
        return f"at {estimate.at_bound} bound"
    return "not pinned down" if estimate.weakly_identified else ""


def _elasticities(calibration: Calibration, labels: Mapping[str, str]) -> Table:
    moving = {n: e for n, e in calibration.estimates.items() if e.value and not e.at_bound}
    rows: list[list[Cell]] = [
        [
            labels.get(moment, moment),
            *(
                Number(value=e.sensitivity[moment] * row.target / e.value, digits=2)
                for e in moving.values()
            ),
        ]
        for moment, row in calibration.fit.items()
    ]
    return Table(columns=["Moment", *moving], rows=rows)
