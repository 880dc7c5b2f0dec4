"""Which node each link joins to which, and what can be reached from where."""

import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...base.units import Array
from .pattern import Pattern


@dataclass(frozen=True)
class Graph:
    """Links run from node ``start`` to node ``end``; ``fixed`` marks the nodes of known head."""

    start: Array
    end: Array
    fixed: Array

    def repeated(self, copies: int) -> "Graph":
        """Unconnected copies side by side, so that many scenarios are solved as one network."""
        if copies == 1:
            return self
        shift = self.fixed.size * np.arange(copies)[:, None]
        return Graph(
            (self.start + shift).ravel(), (self.end + shift).ravel(), np.tile(self.fixed, copies)
        )

    @cached_property
    def reservoirs(self) -> Array:
        return np.flatnonzero(self.fixed)

    @cached_property
    def pattern(self) -> Pattern:
        return Pattern(self.start, self.end, self.fixed)

    def inflow(self, flow: Array) -> Array:
        """The net flow that the links bring to each node."""
        size = self.fixed.size
        return np.bincount(self.end, flow, size) - np.bincount(self.start, flow, size)

    def drop(self, head: Array) -> Array:
        """The fall of head along each link."""
        return head.take(self.start) - head.take(self.end)

    def parts(self, is_open: Array) -> tuple[Array, Array]:
        """Each node's connected part, and for each part whether it holds a reservoir."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        size = self.fixed.size
        start, end = self.start[is_open], self.end[is_open]
        rows = np.zeros(size + 1, np.int32)
        np.cumsum(np.bincount(start, minlength=size), out=rows[1:])
        columns = end[np.argsort(start, kind="stable")].astype(np.int32)
        matrix = csr_array((np.ones(start.size), columns, rows), shape=(size, size))
        count, part = connected_components(matrix, directed=False)
        fed = np.zeros(count, bool)
        fed[part[self.fixed]] = True
        return part, fed

    def reached(self, forwards: Array, backwards: Array) -> Array:
        """Marks the nodes that can be reached from a reservoir, by links taken as marked."""
        from scipy.sparse.csgraph import breadth_first_order

        ways, order, onward = self._ways
        size, ways = self.fixed.size, copy.copy(ways)
        ways.indices = onward.copy()
        # A way that is barred leads back to the start, which is joined to every reservoir.
        ways.indices[: order.size][~np.concatenate([forwards, backwards])[order]] = size
        found = np.zeros(size + 1, bool)
        found[breadth_first_order(ways, size, return_predecessors=False)] = True
        return found[:-1]

    @cached_property
    def _ways(self) -> tuple[Any, Array, Array]:
        """Each link both ways, as a sparse matrix; their order in it; and where each leads."""
        from scipy.sparse import csr_array

        size, reservoirs = self.fixed.size, self.reservoirs
        source = np.concatenate([self.start, self.end])
        order = np.argsort(source.astype(np.uint16) if size < 2**16 else source, kind="stable")
        onward = np.append(np.concatenate([self.end, self.start])[order], reservoirs)
        rows = np.concatenate([[0], np.bincount(source, minlength=size), [reservoirs.size]])
        parts = np.ones(onward.size), onward.astype(np.int32), rows.cumsum().astype(np.int32)
        return csr_array(parts, shape=(size + 1, size + 1)), order, parts[1]

    def adrift(self, is_open: Array, held: Array, free: Array, dry: Array) -> tuple[Array, Array]:
        """Each node's part, and for each part whether nothing would determine its heads.

        They are determined if water added there could find a reservoir. At a node whose head is
        ``held``, it can leave only through the valve that holds it, to that valve's ``free`` end.
        """
        pinned = np.zeros(self.fixed.size, bool)
        pinned[held] = True
        beside = is_open & (pinned[self.start] | pinned[self.end])
        part, fed = self.parts(is_open & ~beside)
        fed[part[dry]] = True
        if not held.size:
            return part, ~fed
        start, end = self.start[beside], self.end[beside]
        source, sink = np.concatenate([start, end]), np.concatenate([end, start])
        onward = ~pinned[source]
        source = part[np.concatenate([source[onward], held])]
        sink = part[np.concatenate([sink[onward], free])]
        while (found := fed[sink] & ~fed[source]).any():
            fed[source[found]] = True
        if fed.all():
            return part, ~fed

        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import connected_components

        # Of the parts that are not fed, blame only those which lead to no other.
        ways = csr_array((np.ones(source.size), (source, sink)), shape=(fed.size, fed.size))
        count, whole = connected_components(ways, connection="strong")
        lost = np.ones(count, bool)
        lost[whole[fed]] = lost[whole[source[whole[source] != whole[sink]]]] = False
        return whole[part], lost

    def remoteness(self, conductance: Array, held: Array) -> Array:
        """The least sum of 1/conductance from each node to a reservoir or a ``held`` one, or 0."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import dijkstra

        size, on = self.fixed.size, conductance > 0
        ends = self.start[on].astype(np.int32), self.end[on].astype(np.int32)
        ways = csr_array((conductance[on], ends), shape=(size, size))
        ways.data = 1 / ways.data
        known = np.union1d(self.reservoirs, held).astype(np.int32)
        found = dijkstra(ways, directed=False, indices=known, min_only=True)
        return np.where(np.isfinite(found), found, 0)
