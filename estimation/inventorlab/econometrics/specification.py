"""A regression as a study, or a user's settings, states it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from inventorlab.core.validation import Record
from inventorlab.econometrics.language.keys import groups, single
from inventorlab.econometrics.language.syntax import parse
from inventorlab.econometrics.language.terms import terms
from inventorlab.errors import SettingError

ROLES = ("endogenous", "regressors", "controls", "instruments")
"""The keys that list variables, in the order of a design's columns."""

OTHER_NAMES = {
    **dict.fromkeys(("y", "depvar", "dependent", "lhs"), "outcome"),
    **dict.fromkeys(("x", "indepvars", "covariates", "exog", "rhs"), "regressors"),
    **dict.fromkeys(("absorb", "fe", "fixef", "fixed_effects"), "effects"),
    **dict.fromkeys(("cluster", "vce", "vcov"), "clusters"),
    **dict.fromkeys(("if", "subset", "where", "filter", "query"), "sample"),
    **dict.fromkeys(("weight", "aweight", "pweight", "aw", "pw"), "weights"),
    **dict.fromkeys(("formula", "fml"), "outcome`, `regressors` and `effects"),
    **dict.fromkeys(("xtset", "tsset", "panel_id", "id", "entity"), "unit` and `time"),
    **dict.fromkeys(("iv", "endog"), "endogenous` and `instruments"),
    "family": "model",
    "method": "estimator",
    "offset": "exposure`, without the `log",
}
"""What Stata, R and statsmodels call the keys."""
LINEAR = ("ols", "lm", "reg", "regress", "feols", "reghdfe", "fe", "iv", "2sls", "liml", "gmm")


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _rejoined(value: Any) -> Any:
    """YAML cuts [max(x, 0), z] at every comma, inside the call too."""
    if not isinstance(value, list | tuple):
        return [] if value is None else _listed(value)
    entries: list[Any] = []
    for entry in value:
        last = entries[-1] if entries else None
        if isinstance(last, str) and last.count("(") > last.count(")"):
            entries[-1] = f"{last}, {entry}"
        else:
            entries.append(entry)
    return entries


def _by_label(value: Any) -> Any:
    value = _rejoined(value) if not isinstance(value, dict) else value
    if isinstance(value, list) and all(isinstance(text, str) for text in value):
        return {text: text for text in value}
    return value


Names = Annotated[list[str], BeforeValidator(_listed)]
Entries = Annotated[list[str], BeforeValidator(_rejoined)]


class Choices(Record):
    """The keys of a regression, in the language of `docs/regressions.md`. None is required yet."""

    outcome: str | None = None
    regressors: Entries = []
    controls: Entries = []
    """Regressors that tables mention but do not list."""
    effects: Entries = []
    """Fixed effects. `year^industry` is one effect for each pair."""
    endogenous: Entries = []
    instruments: Entries = []
    """The excluded instruments."""
    clusters: Entries = []
    """One or two. With none, standard errors are robust to heteroskedasticity."""
    weights: str | None = None
    sample: str | None = None
    """A condition, such as `year >= 1990 & female`."""
    standardise: bool = False
    """Measure regressors, and a linear model's outcome, in their sample's standard deviations."""
    model: Literal["linear", "probit", "poisson"] = "linear"
    exposure: str | None = None
    """What a Poisson mean is proportional to, such as years at risk. It is not logged first."""
    estimator: Literal["2sls", "liml", "gmm"] = "2sls"
    """How instruments are used."""
    unit: Entries = []
    time: str | None = None
    """With `unit`, the columns that lags, leads and differences go by."""
    tests: Annotated[dict[str, Entries], BeforeValidator(_by_label)] = {}
    """Wald tests by label: terms that are all zero, as in `i.year`, or equations, as in `a = b`."""

    @model_validator(mode="before")
    @classmethod
    def _translate(cls, given: Any) -> Any:
        for key in given if isinstance(given, dict) else ():
            if key in OTHER_NAMES and key not in cls.model_fields:
                raise ValueError(f"unknown key '{key}'. Here it is `{OTHER_NAMES[key]}`.")
            if key == "robust":
                raise ValueError(
                    "unknown key 'robust'. Without `clusters`, errors are robust already."
                )
            if key == "model" and str(given[key]).lower() in LINEAR:
                raise ValueError(
                    f"'model' cannot be '{given[key]}'. Leave it out: `effects`, `instruments` and "
                    "`estimator` choose among linear models."
                )
        return given


class Specification(Choices):
    """A regression that is complete, and whose every entry can be read."""

    outcome: str

    @property
    def variables(self) -> list[str]:
        """The entries as they were written."""
        return [self.outcome, *(entry for role in ROLES for entry in getattr(self, role))]

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._check_entries()
        if not (self.endogenous or self.regressors or self.controls) and not (
            self.model == "poisson" and self.effects
        ):
            raise ValueError("name at least one variable under `regressors` or `endogenous`.")
        excluded = terms(self.instruments)
        countable = not any(term.generated or len(term.parts) > 1 for term in excluded)
        if countable and len(excluded) < len(terms(self.endogenous)):
            raise ValueError("give at least as many `instruments` as `endogenous` variables.")
        if self.instruments and not self.endogenous:
            raise ValueError("name the instrumented variable under `endogenous`.")
        if self.model != "linear" and self.endogenous:
            raise ValueError(f"a {self.model} takes no instruments; use `model: linear`.")
        if self.estimator != "2sls" and not self.endogenous:
            raise ValueError(f"`estimator: {self.estimator}` needs `endogenous` and `instruments`.")
        if self.exposure and self.model != "poisson":
            raise ValueError("`exposure` goes with `model: poisson`.")
        return self

    def _check_entries(self) -> None:
        for key in ("outcome", "weights", "exposure", "sample", "time"):
            with _under(key):
                if (text := getattr(self, key)) or key == "outcome":
                    single(text, key)
        outcome = single(self.outcome, "outcome")
        seen: dict[Any, str] = {}
        for key in ROLES:
            with _under(key):
                for term in terms(getattr(self, key)):
                    again = term.key in seen and seen[term.key] != "expanded" and not term.generated
                    if again or [part.value for part in term.parts] == [outcome]:
                        raise SettingError(f"'{term.name}' is named twice; give it one role.")
                    seen.setdefault(term.key, "expanded" if term.generated else key)
        for key in ("effects", "clusters", "unit"):
            with _under(key):
                found = groups(getattr(self, key))
                for position, (name, values) in enumerate(found):
                    if set(values) in [set(earlier) for _, earlier in found[:position]]:
                        raise SettingError(f"'{name}' is named twice; give it once.")
                if key == "clusters" and len(found) > 2:
                    raise SettingError("give at most 2. For each pair of two, write `a^b`.")
        with _under("tests"):
            for entry in (entry for entries in self.tests.values() for entry in entries):
                parse(entry, wildcards=True)


@contextmanager
def _under(key: str) -> Iterator[None]:
    try:
        yield
    except SettingError as error:
        raise ValueError(f"`{key}`: {error}") from None
