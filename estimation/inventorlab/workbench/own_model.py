"""A user's model: one Python file, with every mistake in it reported by file and line."""

import inspect
import keyword
import math
import re
import sys
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any

from inventorlab.calibration.functions import arguments_of, as_number, guarded
from inventorlab.core.display import Displayed
from inventorlab.core.models import Moments
from inventorlab.core.storage import read_text
from inventorlab.core.validation import require_known
from inventorlab.errors import InputError, NoSolutionError
from inventorlab.workbench.model import Baseline

_EXAMPLE = "`inventorlab new-model NAME` writes an example."


@dataclass(frozen=True, repr=False)
class OwnSolution(Displayed):
    parameters: dict[str, Any]
    moments: Moments
    model: "ModelFile"
    diagnostics: dict[str, Any] = field(default_factory=dict)


class ModelFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.module = ModuleType(f"inventorlab_model_{path.stem}")
        self.module.__file__ = str(path)
        # As when Python runs a file, its neighbours can be imported; dataclasses need the entry.
        sys.modules[self.module.__name__] = self.module
        if (folder := str(path.parent.resolve())) not in sys.path:
            sys.path.append(folder)
        source = read_text(path)
        try:
            exec(compile(source, str(path), "exec"), vars(self.module))
        except (Exception, SystemExit) as error:
            raise InputError(f"{self._explain(error)} Correct it there.") from error
        self.function = self._function("solve")
        self.defaults = arguments_of(self.function)
        for name, default in self.defaults.items():
            if default is inspect.Parameter.empty:
                raise InputError(f"{path}: give the parameter `{name}` of solve a default value.")

    def _function(self, name: str) -> Callable[..., Any]:
        if not callable(function := getattr(self.module, name, None)):
            raise InputError(f"{self.path} has no function `{name}`. {_EXAMPLE}")
        return function

    def table(self, name: str) -> dict[str, Any]:
        """`FREE` or `TARGETS`."""
        content = getattr(self.module, name, {})
        if not isinstance(content, Mapping):
            raise InputError(f"{self.path}: {name} must be a dict, as in {{'name': (1, 2)}}.")
        return dict(content)

    @property
    def description(self) -> list[str]:
        """The paragraphs of the file's opening text. The first is its title."""
        paragraphs = re.split(r"\n\s*\n", inspect.cleandoc(self.module.__doc__ or ""))
        return [" ".join(text.split()) for text in paragraphs if text] or [self.path.stem]

    @property
    def meanings(self) -> dict[str, str]:
        """The lines `name: meaning` in the description of `solve`."""
        return dict(re.findall(r"^\s*(\w+): *(.+?)\.?$", self.function.__doc__ or "", re.M))

    def solve(self, **changes: Any) -> OwnSolution:
        changes = {f"{n}_" if keyword.iskeyword(n) else n: v for n, v in changes.items()}
        require_known(f"parameter of {self.path}", changes, self.defaults)
        moments = guarded(self.function, str(self.path))(changes)
        if not isinstance(moments, Mapping) or not moments:
            raise InputError(
                f"{self.path}: solve must return a dict of moments by name, such as "
                f"{{'output': y}}, not {type(moments).__name__}."
            )
        numbers = {str(n): self._number(value, f"the moment '{n}'") for n, value in moments.items()}
        return OwnSolution(self.defaults | changes, Moments(numbers), self)

    @property
    def has_welfare(self) -> bool:
        return hasattr(self.module, "welfare")

    def welfare(self, base: OwnSolution, other: OwnSolution) -> float:
        """The user's function gets each economy's parameters and moments in one dict."""
        function = self._function("welfare")
        if len(names := arguments_of(function)) != 2:
            raise InputError(f"{self.path}: write welfare with two arguments, base and other.")
        economies = (Moments(s.parameters | s.moments) for s in (base, other))
        gain = guarded(function, str(self.path))(dict(zip(names, economies, strict=True)))
        return self._number(gain, "welfare")

    def baseline(self, parameters: Mapping[str, Any]) -> Baseline:
        return Baseline(self.solve, self.welfare if self.has_welfare else None, parameters)

    def _number(self, value: Any, what: str) -> float:
        if not math.isfinite(number := as_number(value, f"{self.path}: {what}")):
            raise NoSolutionError(f"{self.path}: {what} is {value} at these parameters.")
        return number

    def _explain(self, error: BaseException) -> str:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(self.path)]
        said = str(error)
        if isinstance(error, SyntaxError) and error.filename == str(self.path):
            lines, said = [error.lineno], error.msg
        place = f"{self.path}, line {lines[-1]}" if lines else str(self.path)
        return f"{place}: {type(error).__name__}: {said.rstrip('.')}."
