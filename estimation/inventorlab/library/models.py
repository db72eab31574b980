"""`solve`, `welfare` and `sweep`, for the studies' models and for users' own."""

from collections.abc import Iterable, Mapping
from functools import partial
from itertools import product
from os import PathLike
from pathlib import Path
from textwrap import fill, indent
from typing import TYPE_CHECKING, Any

from inventorlab.core.models import Solution, meanings
from inventorlab.core.references import resolve
from inventorlab.core.registry import studies
from inventorlab.core.validation import require_known
from inventorlab.errors import SettingError
from inventorlab.library.origin import stated_origin, study_of
from inventorlab.workbench.model import Baseline
from inventorlab.workbench.own_model import ModelFile, OwnSolution
from inventorlab.workbench.ranges import listed

if TYPE_CHECKING:
    import polars as pl


def solve(study: str, preset: str | None = None, **overrides: Any) -> Solution:
    """Solve a model at a preset, with any parameters changed by name.

    >>> solve("search", alpha=2.0).moments["growth"]

    `study` is one of those below, or the path of your own model file. The solution has
    `parameters`, `moments` and `diagnostics`; it prints as a table, and has `frames()` and `plot()`.
    """
    solution: Solution = _baseline(study, {"preset": preset, **overrides}).solution
    return solution


def welfare(base: Solution, other: Solution) -> float:
    """The lasting rise in `base`'s consumption that makes it as good as `other`, as a fraction.

    >>> welfare(solve("search"), solve("search", s_r=0.3))

    `learning` and `diffusion` count the transition; the other studies compare balanced paths.
    """
    if isinstance(base, OwnSolution) and isinstance(other, OwnSolution):
        if base.model.path.resolve() == other.model.path.resolve():
            return base.model.welfare(base, other)
    elif (study := study_of(base)) and type(base) is type(other):
        return float(resolve(str(study.welfare))(base, other))
    raise SettingError("`welfare` compares two solutions of one model. Get both from `solve`.")


def sweep(study: str, grid: Mapping[str, Any], **fixed: Any) -> "pl.DataFrame":
    """Solve a model at every combination of values, and compare each with a baseline.

    >>> sweep("search", {"s_r": [0.1, 0.3], "tau": {"from": -0.5, "to": 0.5, "step": 0.5}})

    `fixed` is passed to `solve`, `preset` included, and gives the baseline. The frame has a row
    for each point, with the parameters, `welfare`, the moments, `baseline` (in words) and
    `failure`, which says why a point has no numbers.
    """
    import polars as pl

    if not isinstance(grid, Mapping) or not grid:
        raise SettingError("`grid` maps parameters to their values, as in {'alpha': [1, 2]}.")
    baseline = _baseline(study, fixed)
    base = baseline.solution
    axes = {name: _values(name, values) for name, values in grid.items()}
    known = base.parameters if isinstance(base, OwnSolution) else base.parameters.model_dump()
    require_known("parameter", (n if n in known else n.removesuffix("_") for n in axes), known)
    cases = [
        baseline.outcome(dict(zip(axes, point, strict=True))) for point in product(*axes.values())
    ]
    moments = dict.fromkeys([*base.moments, *(name for case in cases for name in case.moments)])
    numbers = {"welfare": [case.welfare for case in cases]} | {
        f"{name}_moment" if name in (*axes, "welfare") else name: [
            c.moments.get(name) for c in cases
        ]
        for name in moments
    }
    return pl.DataFrame(
        {
            **{name: [case.changes[name] for case in cases] for name in axes},
            **numbers,
            "baseline": [stated_origin(base)] * len(cases),
            "failure": [case.failure or None for case in cases],
        },
        schema_overrides=dict.fromkeys(numbers, pl.Float64) | {"failure": pl.String},
        strict=False,
    )


def _values(name: str, values: Any) -> list[Any]:
    try:
        values = listed(values)
    except ValueError as error:
        raise SettingError(f"The values of {name}: {error}") from None
    found = list(values) if isinstance(values, Iterable) else [values]
    if not found:
        raise SettingError(f"The grid has no values of {name}. Give at least one.")
    return [value.item() if hasattr(value, "item") else value for value in found]


def _baseline(study: str | PathLike[str], given: Mapping[str, Any]) -> Baseline:
    parameters = dict(given)
    preset = parameters.pop("preset", None)
    if str(study).endswith(".py"):
        if preset:
            raise SettingError(f"{study} has no presets. Change its parameters by name.")
        return ModelFile(Path(study)).baseline(parameters)
    require_known("study", [str(study)], studies())
    found = studies()[str(study)]
    return Baseline(
        partial(resolve(found.solver), preset),
        lambda base, other: resolve(str(found.welfare))(base, other),
        parameters,
    )


def _catalogue() -> str:
    parts = []
    for name, study in studies().items():
        first, *others = study.presets.names
        parts.append(f"\n{name}, with the presets {', '.join([f'{first} (the default)', *others])}")
        parts += [
            fill(meaning, 92, initial_indent=f"  {key:<18} ", subsequent_indent=" " * 21)
            for key, meaning in meanings(study.presets.kind).items()
        ]
    return indent("\n".join(parts), "    ")


solve.__doc__ = f"{solve.__doc__}{_catalogue()}"
