"""Failures that a user can act on. They are shown as one message, without a traceback."""


class InventorlabError(Exception):
    """The base of every error that inventorlab raises on purpose."""


class InputError(InventorlabError):
    """A file or frame cannot be used. The message names it and the remedy."""


class SettingError(InventorlabError, ValueError):
    """A setting, parameter or name is unknown or out of range."""


class NoSolutionError(InventorlabError):
    """The model has no solution at these parameters."""


class ConvergenceError(InventorlabError):
    """A solver missed its tolerance. `residual` is the last one it reached."""

    def __init__(self, what: str, residual: float, remedy: str = "") -> None:
        super().__init__(what, residual, remedy)
        self.residual = residual

    def __str__(self) -> str:
        what, residual, remedy = self.args
        return f"{what} did not converge (last residual {residual:.3g}). {remedy}".strip()
