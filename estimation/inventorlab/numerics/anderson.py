"""Anderson's acceleration of a fixed-point iteration."""

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


class Anderson:
    """Mixes the last `memory` proposals so that their residuals most nearly cancel."""

    def __init__(self, size: int, memory: int) -> None:
        self._moves, self._changes = np.zeros((2, memory, size))
        self._products = np.zeros((memory, memory))
        self._last: tuple[Vector, Vector] | None = None
        self._count = 0

    def __call__(self, proposal: Vector, residual: Vector) -> Vector:
        """`proposal` is the next iterate of the plain iteration, made from `residual`."""
        last, self._last = self._last, (proposal, residual)
        if last is None:
            return proposal
        memory = len(self._products)
        slot = self._count % memory
        self._count += 1
        length = np.linalg.norm(residual - last[1]) or 1.0
        self._moves[slot] = (proposal - last[0]) / length
        self._changes[slot] = (residual - last[1]) / length
        self._products[slot] = self._products[:, slot] = self._changes @ self._changes[slot]
        mix = np.linalg.solve(self._products + 1e-10 * np.eye(memory), self._changes @ residual)
        return proposal - mix @ self._moves
