"""The sparse linear system of each Newton step: continuity at every junction."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

import numpy as np

from ...base.units import Array
from .graph import Graph

# Past so many solves with the symmetric factors, one unsymmetric factorising is the quicker way.
_MOST_HANDINGS = 12
EXACT = 1e-13

Solve = Callable[[Array], Array]


class Rises(Protocol):
    def __call__(self, surplus: Array, error: float = EXACT) -> Array:
        """The rises of head, which may miss each valve's flow by the share ``error``."""


class Holds(NamedTuple):
    """Valves that hold a head: each one's place, the node it holds, and its other node.

    All are counted through the scenarios. ``side`` is as in ``Limits``.
    """

    link: Array
    held: Array
    free: Array
    side: Array


class HeadEquations:
    """For links whose change of flow is their conductance times the change of their drop of head.

    The matrix is symmetric and positive definite, and its pattern never changes, so the order of
    elimination is found once. The flow of a valve that holds a head answers to that head alone,
    which adds one unsymmetric entry.
    """

    def __init__(self, graph: Graph) -> None:
        self._fixed, self._reservoirs = graph.fixed, graph.reservoirs
        self._pattern, self._matrix = graph.pattern, graph.pattern.matrix()
        self._qdldl, self._factors = _qdldl(), None
        self.hold(None, 0.0)

    def hold(self, holds: Holds | None, stiffness: Array, transposed: bool = False) -> None:
        """From here on, these valves pass ``stiffness`` less for each metre past their setting."""
        self._blank, self._is_general = self._pattern.blank, not self._qdldl
        self._handed: tuple[Array, Array, Array] | None = None
        if holds is not None:
            stiffness, own = np.full(holds.link.size, stiffness), self._pattern.diagonal[holds.held]
            self._blank = self._blank + np.bincount(own, stiffness, self._blank.size)
            # What a valve holds back is handed to its other end, unless that is a reservoir.
            row, column = (holds.held, holds.free) if transposed else (holds.free, holds.held)
            self._handed = stiffness * ~self._fixed[holds.free], row, column

    def factorise(self, conductance: Array) -> Rises:
        """From each node's surplus of flow to the rises of head that drive it away.

        The function holds until the next call.
        """
        np.add(self._pattern.entries(conductance), self._blank, out=self._matrix.data)
        solve = self._general() if self._is_general else self._symmetric()

        def rises(surplus: Array, error: float = EXACT) -> Array:
            nonlocal solve
            rise = solve(surplus)
            if not (self._is_general or self._hand_on(solve, rise, error)):
                self._is_general, solve = True, self._general()
                rise = solve(surplus)
            rise[self._reservoirs] = 0
            return rise

        return rises

    def _hand_on(self, solve: Solve, rise: Array, error: float) -> bool:
        """Add what the valves' flows do at their other ends, and say if that has come to an end.

        It ends at once unless a valve feeds another, or its water can get round it and back.
        """
        if self._handed is None:
            return True
        by, row, column = self._handed
        handed = by * rise[column]
        for _ in range(_MOST_HANDINGS):
            rise += (more := solve(np.bincount(row, handed, rise.size)))
            handed = by * more[column]
            if not np.count_nonzero(abs(handed) > error * by * abs(rise[column])):
                return True
        return False

    def _symmetric(self) -> Solve:
        factors: Any = self._factors
        if factors is None:
            factors = self._factors = self._qdldl.Solver(self._matrix, True)
        else:
            factors.update(self._matrix, True)
        return factors.solve

    def _general(self) -> Solve:
        from scipy.sparse import csc_matrix, triu
        from scipy.sparse.linalg import splu

        upper, diagonal = self._matrix, self._pattern.diagonal
        # A scenario that has blown up must not stop the others. Its losses will betray it.
        upper.data[~np.isfinite(upper.data)] = 0
        upper.data[diagonal] += upper.data[diagonal] == 0
        matrix = upper + triu(upper, 1).T
        if self._handed is not None:
            by, row, column = self._handed
            matrix = matrix - csc_matrix((by, (row, column)), shape=upper.shape)
        try:
            # Each column's diagonal outweighs the rest, so there is no need to pivot.
            return splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0, relax=1, panel_size=1).solve
        except RuntimeError:  # singular
            return lambda surplus: np.full(surplus.shape, np.nan)


def _qdldl() -> Any:
    try:
        import qdldl
    except ImportError:  # it has no wheel for every Python, and none for a browser
        return None
    return qdldl
