"""What keeps Newton's method safe on any network, and tells when it is done."""

from collections.abc import Callable

import numpy as np

from ...base.units import Array
from .equations import Holds
from .graph import Graph

_ROUND_OFF = 8 * np.finfo(float).eps
# Conductances further apart than this cannot be added up.
_RANGE = 3e-14
# In m per m³/s: a slope that few real pipes pass, and one for a link that follows no loss.
_STEEP, _NO_LOSS = 1e8, 1e-8
_MOST_CUTS = 40


def largest(values: Array) -> float:
    """The greatest size in any scenario that has not blown up."""
    return float(np.fmax.reduce(abs(values), None, initial=0))


class SlopeBounds:
    """A pipe at rest has no slope, and a pump's may be negative: keep each safe to divide by."""

    def __init__(
        self, graph: Graph, usual: Array, is_open: Array, holds: Holds | None = None
    ) -> None:
        self._graph, self._floor, self._holds = graph, 1e-7 * usual, holds
        self._lowest = self._floor.min(initial=np.inf)
        self._others = (~is_open).ravel().nonzero()[0]
        #: The slopes last used.
        self.slope: Array = None

    def if_open(self, values: Array, otherwise: float = 0) -> Array:
        """The same array, without the values of the links that are not open."""
        if self._others.size:
            values.put(self._others, otherwise)
        return values

    def conductance(self, slope: Array) -> Array:
        """1/slope, or zero for a link that is not open."""
        self.slope = slope = self.if_open(np.maximum(slope, self._floor), _NO_LOSS)
        steepest = np.fmax.reduce(slope, None, initial=0)
        if _RANGE * steepest > self._lowest:
            if steepest > _STEEP:
                # A hair of a pipe matters only to the links with no other way to a known head.
                held = [] if self._holds is None else self._holds.held
                remote = self._graph.remoteness(self.if_open(1 / slope).ravel(), held)
                steepest = remote[self._graph.start].reshape(slope.shape)
            np.maximum(slope, _RANGE * steepest, out=slope)
        return self.if_open(np.reciprocal(slope))


def secant(flow: Array, loss: Array, slope: Array, drop: Array, from_zero: Array) -> Array:
    """For a loss that starts ``from_zero``, the slope from its flow to the one that its drop asks.

    The first, straight lines leave those two far apart, and a tangent would only halve the way.
    The form is exact for a square law, and for a linear one.
    """
    chord, root = loss / flow, np.sqrt(abs(share := drop / loss))
    between = chord + (slope - chord) * root * (root + np.sign(share)) / (root + 1)
    return np.where(from_zero & (slope > chord) & (between < np.inf), between, slope)


def cut_back(
    flow: Array, step: Array, slope: Array, gap_at: Callable[[Array], tuple[Array, Array, Array]]
) -> tuple[Array, Array, Array, Array]:
    """The new flows, and what ``gap_at`` gives there.

    The answer is the bottom of a bowl, so a step that climbs its far side is shortened.
    """
    downhill = _dot(step * slope, step)
    for _ in range(_MOST_CUTS):
        gap, loss, new_slope = gap_at(new := flow + step)
        uphill = _dot(step, gap)
        if (
            not (overshot := uphill > downhill).any()
            or not (overshot := overshot & (downhill > 1e-20)).any()
        ):
            break
        # This share suits a square law. It would cut far too much from a steeper curve.
        share = np.sqrt(downhill / np.where(overshot, downhill + uphill, 1))
        share = np.where(overshot, np.maximum(share, 0.25), 1)
        step, downhill = step * share[:, None], downhill * share
    return new, gap, loss, new_slope


def has_converged(
    graph: Graph, flow: Array, head: Array, demand: Array, gap: Array, slope: Array, share: float
) -> Array:
    """Whether each scenario's flows and heads are within a ``share`` of their largest."""
    scale = abs(head).max(axis=1, keepdims=True, initial=1)
    most = abs(flow).max(axis=1, keepdims=True, initial=0)
    # A wide pipe loses so little that a small gap in head can hide a large one in flow.
    allowed = np.minimum((share * most + 1e-15) * abs(slope), share * scale)
    within = (abs(gap) - allowed).max(axis=1, keepdims=True, initial=0) <= _ROUND_OFF * scale
    if np.count_nonzero(within):
        surplus = graph.inflow(flow.ravel()) - demand.ravel()
        surplus[graph.reservoirs] = 0
        worst = abs(surplus).reshape(demand.shape).max(axis=1, keepdims=True)
        within &= worst <= 1e-10 * most + 1e-17
    return within[:, 0]


def _dot(first: Array, second: Array) -> Array:
    # Not vecdot, which wakes BLAS's threads for long rows, and loses more than it gains.
    return np.einsum("ij,ij->i", first, second)
