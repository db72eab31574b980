"""The paper's numbers judged."""

from pathlib import Path
from typing import Any

from inventorlab.core.study import Origin
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.exhibits import causes
from inventorlab.studies.tournament.exhibits.data import largest_inflation
from inventorlab.studies.tournament.exhibits.economies import moments_of
from inventorlab.studies.tournament.exhibits.findings import Findings
from inventorlab.studies.tournament.exhibits.labels import LABELS, VARIABLES
from inventorlab.studies.tournament.steps.leading import shortfall
from inventorlab.studies.tournament.steps.results import Estimates, RegressionTable, Values

_STATISTICS = {"surnames": "surnames", "mean": "mean", "sd": "standard deviation"}


def scorecard() -> Scorecard:
    return Scorecard(Path(__file__).with_name("published.yaml"), _label)


def _label(name: str) -> str:
    match name.split():
        case [margin, variable, statistic]:
            return f"{VARIABLES[variable]} ({margin}): {_STATISTICS[statistic]}"
        case [column, variable]:
            return f"Column {column}: {VARIABLES[variable]}"
    return LABELS[name]


def score_data(card: Scorecard, estimates: Estimates, origin: Origin, quality: str) -> None:
    """`quality` says how citations were corrected."""
    summaries = {
        f"{margin} {name} {statistic}": getattr(summary, statistic)
        for margin, variables in estimates.summaries.items()
        for name, summary in variables.items()
        for statistic in _STATISTICS
    }
    computed = {"Table 1": summaries, "Footnote 28": {"largest_vif": largest_inflation(estimates)}}
    lacking = {"Table 1": "citations and fee events", "Footnote 28": "education scores"}
    for name, table in estimates.tables.items():
        computed[name] = _numbers(table)
        lacking[name] = "; ".join(dict.fromkeys(c.needs for c in table.columns if c.needs))
    no_test = shortfall(estimates.sizes) if origin == "real" else ""
    for name, values in computed.items():
        differs = {key: causes.of_data(key, card, estimates, quality) for key in card.entries(name)}
        card.score(name, values, origin, differs=differs, needs=lacking[name], no_test=no_test)


def _numbers(table: RegressionTable) -> Values:
    numbers: Values = {}
    for position, column in enumerate(table.columns, start=1):
        if fit := column.regression:
            slopes = {
                name.removesuffix("_male").removesuffix("_female"): coefficient.value
                for name, coefficient in fit.coefficients.items()
            }
            found = slopes | {"rows": fit.rows, "r_squared": fit.r_squared}
            numbers |= {f"{position} {name}": value for name, value in found.items()}
    return numbers


def score_model(found: Findings) -> None:
    """The model is judged at the calibration that the page leads with."""
    card, economy, finer, low = found.card, found.economy, found.doubts.finer, found.low
    no_test = "The model is calibrated to your own moments." * (found.fitted.provenance == "user")
    targeted = found.fitted.fit.keys()

    def score(exhibit: str, values: Values, **details: Any) -> None:
        card.score(exhibit, values, "model", no_test=no_test, **details)

    def by_chance(exhibit: str, base: Values, before: Values) -> dict[str, str]:
        tolerances = {name: entry.tolerance for name, entry in card.entries(exhibit).items()}
        return causes.of_coincidences(base, before, tolerances)

    score(
        "Table 7",
        economy.parameters,
        fitted=economy.parameters,
        differs=causes.of_parameters(found),
    )
    for exhibit in ("Table 8", "Table 9, baseline"):
        score(
            exhibit,
            found.baseline,
            fitted=targeted,
            finer=moments_of(finer),
            differs=causes.of_baseline(found),
        )
    mild = dict.fromkeys(
        targeted, "A target in the baseline, which so mild a tax leaves near where it was put."
    )
    for exhibit, experiment, implied in (
        ("Table 9", "no_credentialing", {}),
        ("Table 10", "bequest_tax", mild),
        ("Table A18", "free_entry", {}),
        ("Table A19", "education_tax", mild),
    ):
        why = causes.of_experiment(
            found, economy, experiment, found.published_baseline, card.published(exhibit)
        )
        score(
            exhibit,
            moments_of(economy, experiment),
            implied=implied | by_chance(exhibit, found.baseline, found.published_baseline),
            finer=moments_of(finer, experiment),
            differs=why,
        )

    before, after = card.published("Table 11, baseline"), card.published("Table 11")
    refitted = moments_of(low.economy) | (
        {"rho": low.economy.parameters["rho"]} if low.economy else {}
    )
    why = causes.of_low_persistence(found, before)
    score(
        "Table 11, baseline",
        refitted,
        fitted=[*targeted, "rho"],
        finer=moments_of(low.finer),
        differs=why,
    )
    why = causes.of_experiment(found, low.economy, "no_credentialing", before, after)
    reformed, on_finer = (moments_of(e, "no_credentialing") for e in (low.economy, low.finer))
    score(
        "Table 11",
        reformed,
        implied=by_chance("Table 11", refitted, before),
        finer=on_finer,
        differs=why,
    )
    best = economy.outcomes["best_package"].changes | economy.outcomes["best_tax"].changes
    reason = (
        "As printed, the tax runs a deficit. Here it never subsidises and its budget balances, "
        "which makes another problem."
    )
    score("Optimal policy", best, differs=reason)
