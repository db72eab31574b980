"""From patent, census and inventor microdata to calibrated growth models and reports.

The public Python interface is what `__all__` lists. Names load on first use, because every
workflow job imports this package and most need none of them.
"""

from importlib import import_module
from typing import Any

from inventorlab.workflow.caches import find_room_for_caches

find_room_for_caches()  # before numba is asked to cache anything

_HOMES = {
    "ConvergenceError": "errors",
    "InputError": "errors",
    "InventorlabError": "errors",
    "NoSolutionError": "errors",
    "SettingError": "errors",
    "calibrate": "calibration.interface",
    "link_surnames": "surnames.link",
    "matched_pairs": "studies.search.data.interface",
    "normalise_surnames": "surnames.normalise",
    "read": "sources.interface",
    "regress": "econometrics.interface",
    "solve": "library.models",
    "sweep": "library.models",
    "welfare": "library.models",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("inventorlab")
    if name not in _HOMES:
        raise AttributeError(f"module 'inventorlab' has no attribute {name!r}")
    return getattr(import_module(f"inventorlab.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
