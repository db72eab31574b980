"""The paper's tables of experiments, each beside the calibrated economy's."""

from collections.abc import Sequence

from inventorlab.report.exhibits import Cell, Exhibit, NotComputed, Table
from inventorlab.studies.tournament.exhibits.economies import (
    before_and_after,
    gain_cells,
    gains,
    moments_of,
)
from inventorlab.studies.tournament.exhibits.findings import Findings
from inventorlab.studies.tournament.exhibits.labels import ECONOMIES, LABELS
from inventorlab.studies.tournament.settings import POLICY_BOUNDS
from inventorlab.studies.tournament.steps.results import Outcome

EXPERIMENTS = {
    "no_credentialing": ("Credentials no longer count, ν = 0", "Table 9"),
    "credentials_banned": ("Credentials are banned", ""),
    "free_entry": ("ν = 0, with free entry to training", "Table A18"),
    "bequest_tax": ("Bequest tax, at set rates", "Table 10"),
    "best_tax": ("Bequest tax, at the best rates", "Table 10"),
    "education_tax": ("With a tax on education, at set rates", "Table A19"),
    "best_package": ("With a tax or subsidy on education, at the best rates", "Table A19"),
}


def counterfactual(
    found: Findings, experiment: str, policy: Sequence[str] = (), note: str = ""
) -> Exhibit:
    title, reference = EXPERIMENTS[experiment]
    rates, outcome = found.card.published("Optimal policy"), found.economy.outcomes[experiment]
    stated = {name: rates[name] for name in policy} | found.card.published(reference)
    pairs = {
        "Published": (found.published_baseline, stated),
        "Calibrated": (found.baseline, outcome.moments | outcome.changes),
    }
    names = [*stated, "transfer_share" if policy else "credentialing_share"]
    return Exhibit(
        name=experiment,
        title=title,
        reference=reference,
        basis=[found.basis, "published"],
        content=before_and_after(names, pairs, "After"),
        note=f"{note} {_caution(outcome)}".strip(),
        appendix=True,
    )


def _caution(outcome: Outcome) -> str:
    if outcome.failure:
        return "The model could not be solved under this change."
    edge = [
        LABELS[name].partition(",")[0]
        for name, value in outcome.changes.items()
        if any(bound and abs(value - bound) < 0.005 for bound in POLICY_BOUNDS.get(name, ()))
    ]
    return f"The search ended on its bound for {' and '.join(edge)}." if edge else ""


def persistence(found: Findings) -> Exhibit:
    low, card = found.low.economy, found.card
    content: Table | NotComputed = NotComputed(reason="the calibration to the lower target failed")
    if low:
        pairs = {
            "Published": (card.published("Table 11, baseline"), card.published("Table 11")),
            "Calibrated": (
                moments_of(low) | {"rho": low.parameters["rho"]},
                moments_of(low, "no_credentialing"),
            ),
        }
        names = ["rho", "earnings_correlation", *card.published("Table 11")]
        content = before_and_after(names, pairs, "ν = 0")
    return Exhibit(
        name="low_persistence",
        title="Credentials no longer count, when earnings persist less",
        reference="Table 11",
        basis=[found.basis, "published"],
        content=content,
        note=(
            f"The whole calibration is repeated with a target of {found.low.target:g} for the "
            "persistence of earnings."
        ),
        appendix=True,
    )


def overview(found: Findings) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            title,
            *gain_cells(found.published_gains(table) if table else None),
            *gain_cells(gains(found.economy, name)),
        ]
        for name, (title, table) in EXPERIMENTS.items()
    ]
    return Exhibit(
        name="experiments",
        title="What each experiment gains",
        basis=[found.basis, "published"],
        content=Table(
            groups=[("", 1), ("Published", 2), ("Calibrated", 2)],
            columns=["Experiment", *["Growth, points", "Welfare"] * 2],
            rows=rows,
        ),
        note="The paper's rates are both its set and its best ones.",
    )


def other_versions(found: Findings) -> Exhibit:
    names = ("no_credentialing", "credentials_banned", "bequest_tax")
    rows: list[list[Cell]] = [
        [ECONOMIES[version], *(cell for name in names for cell in gain_cells(gains(economy, name)))]
        for version, economy in found.presets.items()
    ]
    return Exhibit(
        name="experiments_at_presets",
        title="The experiments in other versions of the model",
        basis=["model"],
        content=Table(
            groups=[("", 1), ("ν = 0", 2), ("Ban", 2), ("Bequest tax", 2)],
            columns=["Version", *["Growth, points", "Welfare"] * 3],
            rows=rows,
        ),
        note="None of these versions gives the paper's pattern in quality.",
        appendix=True,
    )


def grid_error(found: Findings) -> Exhibit:
    finer, factor = found.doubts.finer, found.doubts.factor
    rows: list[list[Cell]] = [
        [title, *gain_cells(gains(found.economy, name)), *gain_cells(gains(finer, name))]
        for name, (title, _) in EXPERIMENTS.items()
        if finer and name in finer.outcomes
    ]
    table = Table(
        groups=[("", 1), ("Grids as used", 2), (f"Grids {factor:g} times as fine", 2)],
        columns=["Experiment", *["Growth, points", "Welfare"] * 2],
        rows=rows,
    )
    return Exhibit(
        name="headline_uncertainty",
        title="The grid's error in the paper's experiments",
        basis=[found.basis],
        content=table
        if rows
        else NotComputed(reason="the model could not be solved on the finer grids"),
        note="The parameters are the same on both grids.",
    )
