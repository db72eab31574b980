"""How solutions and results show themselves in a terminal and in a notebook."""

from typing import Any

from inventorlab.core.references import resolve


class Displayed:
    """A base for solutions. Dataclasses that inherit it need `repr=False`.

    The work is done elsewhere and loaded on use, so that editing it solves no model again.
    """

    def __repr__(self) -> str:
        return str(resolve("inventorlab.library.display:as_text")(self))

    def _repr_html_(self) -> str:
        return str(resolve("inventorlab.library.display:as_html")(self))

    def frames(self) -> Any:
        """Tidy polars frames by name: the tables that are printed, and the curves of `plot()`."""
        return resolve("inventorlab.library.display:frames")(self)

    def plot(self) -> Any:
        """A matplotlib figure of what the paper draws."""
        return resolve("inventorlab.library.display:plot")(self)
