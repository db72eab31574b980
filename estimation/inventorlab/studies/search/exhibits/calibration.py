"""The calibrations, their ranges, and what can be learnt of the range of match quality."""

from collections.abc import Callable, Mapping

from inventorlab.calibration.exhibits import calibration_exhibits, range_exhibit
from inventorlab.calibration.prose import describe_fit, overall_range
from inventorlab.report.exhibits import Cell, Exhibit, Number, Table, percent
from inventorlab.report.pages import Block, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.exhibits.data import estimate, in_prose
from inventorlab.studies.search.exhibits.fits import Fits, Fitted
from inventorlab.studies.search.exhibits.headline import GROWTH, growth_gain
from inventorlab.studies.search.exhibits.labels import LABELS
from inventorlab.studies.search.model.parameters import ladder_shape
from inventorlab.studies.search.model.quality_range import CANDIDATES
from inventorlab.studies.search.steps.results import Checks, Mobility

GAIN, PERSISTENCE = CANDIDATES

_SHOWN: Mapping[str, Callable[[float], Cell]] = {
    "frictionless_growth_gain": lambda x: Number(value=100 * x, digits=2),
    "frictionless_welfare": percent,
    "search_subsidy_welfare": percent,
    "cost_ratio": lambda x: Number(value=x, digits=1),
}


def calibration_sections(fits: Fits, card: Scorecard) -> tuple[Section, Section, list[Exhibit]]:
    """The leading calibration, the appendix on all, and the tables on their convergence."""
    stated = card.published("Table 2, parameters")
    stated |= ladder_shape(stated["q_low"], stated["q_high"])
    main: list[Block] = []
    details: list[Block] = []
    convergence = []
    for fit in fits.all:
        leads = fit is fits.lead
        parameters, targets, sensitivity, searches = calibration_exhibits(
            fit.calibration,
            LABELS,
            stated,
            card.published("Table 2, model"),
            "Table 2" if leads else "",
            fit.prefix,
        )
        described = f"{describe_fit(fit.calibration, LABELS)} {_remark(fit, fits)}".strip()
        results = [targets]
        if fit.basis == "synthetic":
            details.append(described)
        else:
            main.append(described if leads else f"{fit.label}: {described}")
            spread = range_exhibit(fit.ranges, LABELS, _SHOWN, fit.prefix)
            # The headline's table keeps the name that users' documents may already include.
            name = "headline_uncertainty" if leads else spread.name
            results.append(spread.model_copy(update={"name": name}))
        (main if leads else details).extend(results)
        details += [parameters, sensitivity]
        convergence.append(searches)
    rules = ["calibration", "calibration_ranges"]
    return (
        Section(title="Calibration", rules=rules, blocks=main),
        Section(title="The calibrations in detail", rules=rules, blocks=details, appendix=True),
        convergence,
    )


def _remark(fit: Fitted, fits: Fits) -> str:
    if fit.basis == "synthetic":
        return "This second fit only shows that the steps from raw files to a calibration work."
    if (
        fit.calibration.provenance == "published"
        and "pair_gain_any_employer" not in fit.calibration.fit
    ):
        return (
            "The paper also targets the rise in patenting after a move. That figure is left out "
            "here, because its design finds a rise even when moves are dealt at random."
        )
    if fit is fits.lead or fit is fits.published:
        return ""
    low, high = (in_prose(100 * gain) for gain in overall_range(fit.ranges, GROWTH)[:2])
    return (
        f"This fit puts the growth gained without frictions at {100 * growth_gain(fit.analysis):.2f} "
        f"points, with a range of {low} to {high}. It rests on too few data to lead the page."
    )


def quality_section(fits: Fits, mobility: Mobility, checks: Checks) -> Section | None:
    refitted = [fit for fit in fits.shown if fit.analysis.by_range]
    if not refitted:
        return None
    rows: list[list[Cell]] = []
    findings = []
    for fit in refitted:
        rows += [[fit.label], *map(_range_row, fit.analysis.by_range)]
        findings.append(f"{fit.label}: {_across(fit)}")
        if fit.basis == "real":
            rows.append(
                ["In the data", None, None, None, *(estimate(mobility, n, 2) for n in CANDIDATES)]
            )
            findings += _against_the_data(fit, mobility, checks)
        if GAIN in fit.calibration.fit:
            findings.append(_when_targeted(fit))
    return Section(
        title="How much do matches differ?",
        rules=["search_experiments"],
        blocks=[
            "The paper infers from the gain after a move that the best match is about a quarter "
            "better than the worst. To see what depends on that ratio, the table holds it fixed "
            "and refits the other parameters to the remaining targets. Its last two columns are "
            "moments that could tell one ratio from another: the gain after a move, against "
            "inventors who have not yet moved, and how much more a good year persists for those "
            "who stay than for those who move.",
            findings,
            _conclusion(fits.lead),
            Exhibit(
                name="quality_range",
                title="The model refitted at each range of match quality",
                basis=["model", *(fit.basis for fit in refitted)],
                content=Table(
                    columns=[
                        "Best match over worst",
                        "Largest miss",
                        "Inventors matched",
                        "Growth gained, points",
                        "Gain after a move",
                        "Persistence gap",
                    ],
                    rows=rows,
                ),
                note="Growth is that gained without frictions. The persistence gap is the "
                "correlation of log patents in consecutive years for stayers, less that for "
                "movers. The last two columns are simulated, for a sample in panels of its size.",
            ),
        ],
    )


def _when_targeted(fit: Fitted) -> str:
    e = fit.analysis
    return (
        "The calibration that targets the gain after a move reaches "
        f"{in_prose(fit.calibration.fit[GAIN].model)}, "
        f"with a ratio of {e.parameters['q_high'] / e.parameters['q_low']:.1f} and "
        f"{e.moments['matched_share']:.0%} of inventors matched."
    )


def _conclusion(fit: Fitted) -> str:
    ratio = fit.calibration.estimates.get("q_ratio")
    if ratio and not (ratio.weakly_identified or ratio.at_bound or fit.calibration.rejected):
        return f"The leading calibration puts the ratio at {ratio.value:.2f}."
    return (
        "The leading calibration does not establish the ratio, so the range of the growth gained "
        "is the result, more than its central value."
    )


def _range_row(point: dict[str, float]) -> list[Cell]:
    return [
        f"{point['ratio']:g}",
        percent(point["largest_miss"]),
        percent(point["matched_share"], 0),
        Number(value=100 * point["growth_gain"], digits=2),
        *(Number(value=point[n], digits=2) if n in point else None for n in CANDIDATES),
    ]


def _ends(fit: Fitted, name: str) -> tuple[float, float] | None:
    values = [point[name] for point in fit.analysis.by_range if name in point]
    return (min(values), max(values)) if values else None


def _across(fit: Fitted) -> str:
    points = fit.analysis.by_range
    misses, growth = ([point[name] for point in points] for name in ("largest_miss", "growth_gain"))
    text = (
        f"over these ratios the largest miss lies between {min(misses):.1%} and {max(misses):.1%}"
    )
    if max(misses) < 1.5 * min(misses):
        text += ", so careers alone say little about the ratio"
    text += f". The growth gained lies between {100 * min(growth):.2f} and {100 * max(growth):.2f} points"
    if gains := _ends(fit, GAIN):
        text += f", and the gain after a move between {in_prose(gains[0])} and {in_prose(gains[1])}"
    return text + "."


def _against_the_data(fit: Fitted, mobility: Mobility, checks: Checks) -> list[str]:
    findings = []
    for name, words in ((GAIN, "gain after a move"), (PERSISTENCE, "persistence gap")):
        if name not in mobility.values:
            continue
        value, margin = mobility.values[name], 1.96 * mobility.covariance.errors[name]
        points = [point for point in fit.analysis.by_range if name in point]
        admitted = [f"{p['ratio']:g}" for p in points if abs(p[name] - value) <= margin]
        verdict = f"admits only the ratios {', '.join(admitted)}"
        if len(admitted) in (0, len(points)):
            verdict = f"admits {'all' if admitted else 'none'} of these ratios"
        elif len(admitted) == 1:
            verdict = f"admits only the ratio {admitted[0]}"
        text = (
            f"In the data the {words} has a 95% interval of {in_prose(value - margin)} to "
            f"{in_prose(value + margin)}, which {verdict}."
        )
        if name == PERSISTENCE and (dealt := checks.shuffled.get(name)):
            text += (
                f" With each inventor's moves dealt at random over their own years it is "
                f"{in_prose(sum(dealt) / len(dealt))}. That part reflects who moves, not the quality "
                "of matches, which is why the gap is no default target."
            )
        findings.append(text)
    return findings
