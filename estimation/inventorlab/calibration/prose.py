"""What a calibration and its ranges mean, in a reader's words.

`labels` puts the names of parameters, moments and outcomes in words.
"""

import math
from collections.abc import Iterable, Mapping

from inventorlab.calibration.results import (
    AS_GOOD,
    Alternative,
    Calibration,
    Misfit,
    RangeKind,
    Ranges,
)
from inventorlab.core.wording import listed

TARGETS = {
    "real": "real data",
    "synthetic": "synthetic data",
    "published": "the paper",
    "user": "your own moments",
}
FITTED_TO = TARGETS | {"published": "the paper's targets"}
WEIGHTS = {
    "relative": "Misses relative to their targets",
    "inverse_variance": "Misses in standard errors",
    "optimal": "Optimal weights",
}
PROFILES: dict[RangeKind, str] = {
    "confidence": "the 95% profile interval",
    "rejected": "the fits that are about as good as the best",
    "no_errors": "the fits that are about as good as the best",
}
_NO_INTERVAL: dict[RangeKind, str] = {
    "rejected": "it is no confidence interval, because the model is rejected",
    "no_errors": "it is no confidence interval, because the targets have no standard errors",
}


def _phrase(name: str, labels: Mapping[str, str]) -> str:
    """A label in the middle of a sentence. Symbols and abbreviations keep their capitals."""
    label = labels.get(name, name.replace("_", " "))
    is_word = label[:1].isascii() and label[:2].isalpha() and label[1:2].islower()
    return label[0].lower() + label[1:] if is_word else label


def _named(names: Iterable[str], labels: Mapping[str, str]) -> str:
    return listed(_phrase(name, labels) for name in names)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def misfit_in_figures(misfit: Misfit) -> str:
    chance = "p < 0.001" if misfit.p_value < 0.001 else f"p = {misfit.p_value:.3f}"
    statistic = f"{misfit.statistic:,.{1 if misfit.statistic < 100 else 0}f}"
    # So far from the targets, the statistic varies widely between fits that are equally good.
    statistic = "above 1,000" if misfit.statistic > 1000 else f"= {statistic}"
    return f"χ² {statistic} on {_counted(misfit.degrees, 'degree')} of freedom, {chance}"


def describe_test(calibration: Calibration) -> str:
    if misfit := calibration.misfit:
        exact = any(row.se is None for row in calibration.fit.values())
        figures = misfit_in_figures(misfit) + "; targets without an error count as exact" * exact
        if misfit.rejected:
            return (
                "The model is rejected: it misses its targets by more than sampling error can "
                f"explain ({figures})."
            )
        return f"The model is not rejected: sampling error can explain its misses ({figures})."
    if not calibration.has_errors:
        return "The targets have no standard errors, so the fit cannot be tested."
    if calibration.weighting is None:
        return "This calibration was stored without a test of its fit."
    return "The parameters leave no target to spare, so the fit tests nothing."


def _describe_misses(calibration: Calibration, labels: Mapping[str, str]) -> list[str]:
    fit = calibration.fit.items()
    errors = {n: abs(f.miss_in_errors) for n, f in fit if f.miss_in_errors is not None}
    shares = {n: abs(f.miss) for n, f in fit if f.miss is not None and n not in errors}
    if max(errors.values(), default=0) < 0.05 and max(shares.values(), default=0) < 5e-4:
        return ["It meets every target."]
    sentences = []
    if errors:
        worst = max(errors, key=errors.__getitem__)
        sentences.append(
            f"It comes within two standard errors of {sum(e <= 2 for e in errors.values())} of "
            f"the {_counted(len(errors), 'target')} with an error; the largest miss is "
            f"{errors[worst]:.1f} errors, in {_phrase(worst, labels)}."
        )
    if shares:
        worst = max(shares, key=shares.__getitem__)
        among = " among the targets without an error" if errors else ""
        sentences.append(
            f"The largest miss{among} is {shares[worst]:.1%}, in {_phrase(worst, labels)}."
            if shares[worst] >= 5e-4
            else "It meets every target that has no error."
        )
    return sentences


def _describe_parameters(calibration: Calibration, labels: Mapping[str, str]) -> list[str]:
    estimates = calibration.estimates.items()
    bound = [name for name, e in estimates if e.at_bound]
    weak = [name for name, e in estimates if e.weakly_identified and not e.at_bound]

    def some(names: list[str]) -> str:
        return _named(names, labels) if len(names) <= 3 else f"{len(names)} of the parameters"

    sentences = [f"The targets do not pin down {some(weak)}."] if weak else []
    return sentences + ([f"The best fit puts {some(bound)} on a bound."] if bound else [])


def describe_fit(calibration: Calibration, labels: Mapping[str, str]) -> str:
    """A paragraph on what was calibrated to what, and how well."""
    external = sum(fit.origin == "external" for fit in calibration.fit.values())
    source = TARGETS[calibration.provenance]
    if external:
        source = f"{external} from elsewhere, and the rest from {source}"
    opening = (
        f"The calibration fits {_counted(len(calibration.estimates), 'parameter')} to "
        f"{_counted(len(calibration.fit), 'target')}{':' if external else ' from'} {source}."
    )
    return " ".join(
        [
            opening,
            *_describe_misses(calibration, labels),
            describe_test(calibration),
            *_describe_parameters(calibration, labels),
            "That the model meets a moment it was fitted to is no evidence for it.",
        ]
    )


def start_in_words(label: str) -> str:
    if label == "refinement":
        return "The best of these, refined"
    words = {"preset": "the model's own parameters"}.get(label, label)
    return "From " + words.replace("quasi-random", "scattered point")


def _differ(alternatives: list[Alternative]) -> bool:
    return any(
        not math.isclose(value, alternatives[0].values[name], rel_tol=1e-4)
        for other in alternatives
        for name, value in other.values.items()
    )


def range_covers(ranges: Ranges, name: str) -> str:
    """Words that follow "The range covers"."""
    span = ranges.spans[name]
    if span.kind == "none":
        return "nothing but the best fit, since the targets are synthetic"
    weightings, starts = (
        [a for a in ranges.alternatives if a.kind == kind and a.counted and name in a.outcomes]
        for kind in ("weighting", "start")
    )
    parts = [
        PROFILES[span.kind],
        *[f"{len(weightings)} ways of weighting the targets"] * _differ(weightings),
        *[f"the results from {len(starts)} starting points"] * (len(starts) > 1),
        *["the grid's error"] * (span.grid_error is not None),
    ]
    return "; ".join([listed(parts), *filter(None, [_NO_INTERVAL.get(span.kind)])])


def overall_range(ranges: Ranges, name: str) -> tuple[float, float, str]:
    """An outcome's lowest and highest defensible values, and a sentence on what they cover."""
    span = ranges.spans[name]
    sentence = f"The range covers {range_covers(ranges, name)}."
    if span.low is None or span.high is None:
        return span.value, span.value, sentence
    if not span.settled:
        sentence += " Its ends were reached by a limited search, and may lie further out."
    return span.low, span.high, sentence


def about_as_good(ranges: Ranges) -> str:
    doubts = ["sampling error"] * any(span.kind == "rejected" for span in ranges.spans.values())
    if ranges.tolerances:
        ends = dict.fromkeys(f"{100 * ranges.tolerances[end]:.2g}%" for end in (0, -1))
        doubts.append(f"an error of {' to '.join(ends)} in the targets that state none")
    return (
        f"A fit is about as good if its squared weighted misses exceed the best one's by at most "
        f"{AS_GOOD:.0%}, or by what {' and '.join(doubts)} could cause."
    )


def caveats(calibration: Calibration, ranges: Ranges, labels: Mapping[str, str]) -> list[str]:
    """Short sentences for a headline, the most important first."""
    found = []
    if calibration.misfit and calibration.rejected:
        found.append(
            f"The model is rejected by its targets ({misfit_in_figures(calibration.misfit)})."
        )
    unsigned = [n for n, s in ranges.spans.items() if (s.low or 0) < 0 < (s.high or 0)]
    if unsigned := [name for name in unsigned if name in labels]:
        found.append(f"The range does not settle the sign of {_named(unsigned, labels)}.")
    return found + _describe_parameters(calibration, labels)
