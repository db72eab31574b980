"""Numba kernels that may call helpers in other files."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import njit


def helper(function: Callable[..., Any]) -> Any:
    """Compiled into each kernel that calls it."""
    return njit(error_model="numpy", forceinline=True)(function)


def kernel(function: Callable[..., Any]) -> Any:
    """Compiled once and cached on disk.

    Numba's cache watches only the kernel's own file. The cache is named after the function, so
    putting a digest of the helpers' files in that name makes it notice a change to them too.
    """
    sources = b"".join(path.read_bytes() for path in sorted(_helper_files(function, set())))
    function.__qualname__ += "_" + hashlib.sha256(sources).hexdigest()[:8]
    return njit(cache=True, error_model="numpy")(function)


def _helper_files(function: Callable[..., Any], found: set[Path]) -> set[Path]:
    for value in list(function.__globals__.values()):
        inner = getattr(value, "py_func", None)
        if inner and (path := Path(inner.__code__.co_filename)) not in found:
            found.add(path)
            _helper_files(inner, found)
    return found
