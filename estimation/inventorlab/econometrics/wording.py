"""What is said beside a table of regressions."""

from collections.abc import Mapping, Sequence

from inventorlab.econometrics.results import JointTest, Regression
from inventorlab.econometrics.tables import anderson_rubin_set, caveats, errors_kind, variable_label

_METHODS = {
    "linear": "Least squares",
    "probit": "Probit",
    "poisson": "Poisson",
    "2sls": "Two-stage least squares",
    "liml": "LIML",
    "gmm": "Efficient GMM",
}


def method(fit: Regression) -> str:
    spec = fit.specification
    return _METHODS[spec.estimator if spec.endogenous else spec.model]


def outcome_label(fit: Regression, labels: Mapping[str, str]) -> str:
    return variable_label(fit.specification.outcome.replace("`", ""), labels)


def remarks(fit: Regression, labels: Mapping[str, str]) -> list[str]:
    """Which rows and variables it used, and its warnings."""
    spec = fit.specification
    said = [f"{method(fit)} regression of {outcome_label(fit, labels)}."]
    for key in ("sample", "weights", "exposure"):
        if text := getattr(spec, key):
            said.append(f"{key.capitalize()}: `{text.replace('`', '')}`.")
    if spec.standardise:
        said.append("Variables are in standard deviations.")
    if fit.bases:
        bases = (variable_label(f"{name}={level}", labels) for name, level in fit.bases.items())
        said.append(f"Base: {', '.join(bases)}.")
    if fit.dropped:
        counts = (f"{count:,} ({reason})" for reason, count in fit.dropped.items())
        said.append(f"Rows dropped: {', '.join(counts)}.")
    for reason in dict.fromkeys(fit.omitted.values()):
        names = [variable_label(n, labels) for n, why in fit.omitted.items() if why == reason]
        names[4:] = [f"{len(names) - 4} more"] if len(names) > 5 else names[4:]
        said.append(f"Omitted: {', '.join(names)} ({reason}).")
    return [*said, *fit.notes]


def shared_remarks(fits: Mapping[str, Regression], labels: Mapping[str, str]) -> list[str]:
    """What holds for every column, and then what holds for some, by their titles."""
    holders: dict[str, list[str]] = {}
    for title, fit in fits.items():
        for sentence in remarks(fit, labels):
            holders.setdefault(sentence, []).append(title)
    grouped: dict[tuple[str, ...], list[str]] = {tuple(fits): []}
    for sentence, titles in holders.items():
        grouped.setdefault(tuple(titles), []).append(sentence)
    return [
        " ".join(said if len(titles) == len(fits) else [f"In {_quoted(titles)}:", *said])
        for titles, said in grouped.items()
        if said
    ]


def _quoted(titles: Sequence[str]) -> str:
    return " and ".join(title if title.startswith("(") else f"“{title}”" for title in titles)


def statistics(fit: Regression, labels: Mapping[str, str]) -> list[str]:
    """In sentences, what the foot of a journal's table holds."""
    said = [f"{fit.rows:,} observations."]
    if not fit.identification:
        kind = "R²" if fit.specification.model == "linear" else "Pseudo-R²"
        within = "" if fit.within_r_squared is None else f", within {fit.within_r_squared:.3f}"
        said.append(f"{kind} {fit.r_squared:.3f}{within}.")
    if fit.effects:
        listed = (f"{variable_label(name, labels)} ({n:,})" for name, n in fit.effects.items())
        said.append(f"Fixed effects: {', '.join(listed)}.")
    counts = " and ".join(f"{count:,}" for count in fit.clusters.values())
    said.append(f"Errors {errors_kind(fit, labels)}{f' ({counts} clusters)' if counts else ''}.")
    if strength := fit.identification:
        f = "singular" if strength.kleibergen_paap is None else f"{strength.kleibergen_paap:.1f}"
        said.append(f"Kleibergen-Paap F: {f}.")
        if region := anderson_rubin_set(strength):
            said.append(f"Anderson-Rubin 95% set: {region}.")
        if strength.hansen:
            said.append(
                f"Hansen's J: {_tested(strength.hansen, f'χ²({strength.hansen.degrees})')}."
            )
    for name, test in fit.tests.items():
        distribution = f"F({test.degrees}, {fit.degrees_of_freedom})"
        said.append(f"Test of {name}: {_tested(test, distribution)}.")
    return [*said, *caveats([fit])]


def _tested(test: JointTest, distribution: str) -> str:
    if test.statistic is None:
        return "singular"
    return f"{distribution} = {test.statistic:.2f}, p = {test.p_value:.3f}"
