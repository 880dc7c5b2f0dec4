"""What each link may do, by its own kind's rule and by the state of the tanks at its ends."""

from typing import NamedTuple

import numpy as np

from ...base.units import Array
from ..links import CLOSED, HOLDING, LIMITED, OPEN
from .columns import Columns
from .equations import Holds
from .graph import Graph
from .losses import Losses

#: In m. A tank so near a limit is at it.
BRIM = 1e-6


class Brims(NamedTuple):
    """Marks, by node, the tanks that can take no water and those that can give none."""

    full: Array
    empty: Array

    @classmethod
    def at(cls, columns: Columns, head: Array) -> "Brims":
        full, empty = np.zeros((2, *head.shape), bool)
        if tanks := list(columns.tanks):
            sizes = [tank.si for tank in columns.tanks.values()]
            level = head[:, tanks] - columns.elevation[tanks]
            # A head beyond the tank's range can only be meant as a reservoir's.
            full[:, tanks] = (
                abs(level - [np.inf if t.overflow else t.max_level for t in sizes]) <= BRIM
            )
            empty[:, tanks] = abs(level - [tank.min_level for tank in sizes]) <= BRIM
        return cls(full, empty)


class Limits:
    """Arrays have a row for each scenario, and ``graph`` is theirs if they are many.

    A flow stays from ``least`` to ``most``, and is ``shut`` where both are zero. ``side`` is 1 or
    −1 for a valve that keeps the head at ``held_node`` under or over ``held``. A node that is
    ``dry`` has no open path to a reservoir.
    """

    def __init__(
        self,
        columns: Columns,
        losses: Losses,
        head: Array,
        closed: Array,
        brims: Brims | None = None,
        graph: Graph | None = None,
    ) -> None:
        self.columns, start, end = columns, columns.graph.start, columns.graph.end
        self.graph = graph or columns.graph
        blank = np.zeros((len(head), closed.shape[1]))
        self.closed = closed | (blank > 0)
        #: The most by the link's own setting.
        self.setting = losses.gathered("most") + blank
        self.least, self.most = losses.gathered("least") + blank, self.setting.copy()
        self.least[:, columns.check_valve] = 0
        self.brims = full, empty = Brims.at(columns, head) if brims is None else brims
        if full.any() or empty.any():
            self.least[full[:, start] | empty[:, end]] = 0
            self.most[full[:, end] | empty[:, start]] = 0
        self.shut = self.closed | (self.least == self.most)

        #: How each link stands at the first try.
        self.first = (losses.gathered("starts") + blank).astype(np.int8)
        self.side = losses.gathered("holds")[0]
        self.valves = np.flatnonzero(self.side)
        self.held_node, self.free_node, self.held = start, end, blank
        if self.valves.size:
            self._find_held(losses, head)
        self.dry = self._cut_off()
        if self.dry.any():
            self.shut |= self.dry[:, start]
        self.least[self.shut] = self.most[self.shut] = 0
        bounded = np.isfinite(self.least) | np.isfinite(self.most)
        #: The places of the links that may open, close or throttle, in any scenario.
        self.movable = np.flatnonzero((bounded & ~self.shut).any(axis=0))
        self.first[self.shut] = CLOSED

    def _find_held(self, losses: Losses, head: Array) -> None:
        graph = self.columns.graph
        self.held_node = np.where(self.side > 0, graph.end, graph.start)
        self.free_node = np.where(self.side > 0, graph.start, graph.end)
        self.held = self.held + losses.gathered("held") + self.columns.elevation[self.held_node]
        # No valve moves a reservoir's level, so one that would is either shut or a check valve.
        if (idle := self.valves[graph.fixed[self.held_node[self.valves]]]).size:
            self.shut[:, idle] |= self.excess(head, idle) >= 0
            self.side[idle], self.first[:, idle] = 0, OPEN
            self.valves = np.flatnonzero(self.side)
        at, scenario = self.valves, np.arange(len(head))[:, None]
        node, link = scenario * head.shape[1], scenario * self.side.size + at
        every = Holds(link, node + self.held_node[at], node + self.free_node[at], self.side[at])
        rows = np.broadcast_arrays(*every)
        self._holders = np.array(rows, np.intp).reshape(len(rows), -1)

    def _cut_off(self) -> Array:
        columns = self.columns
        joins = ~self.shut
        joins[:, columns.link_count :] = False  # an emitter gives no water
        return ~self.graph.reached(joins.ravel(), joins.ravel()).reshape(len(joins), -1)

    def excess(self, head: Array, at: Array) -> Array:
        """How far the head that these links hold is on the wrong side of their settings."""
        side = self.side[at]
        beyond = side * (head.take(self.held_node[at], 1) - self.held.take(at, 1))
        return np.where(side, beyond, -np.inf)

    def clipped(self, flow: Array) -> Array:
        """The flows, without the round-off that takes any past a limit."""
        return np.minimum(np.maximum(flow, self.least), self.most)

    def holds(self, status: Array) -> Holds | None:
        """The valves that are holding a head, if any is."""
        if not self.valves.size:
            return None
        at = (status.take(self._holders[0]) == HOLDING).nonzero()[0]
        return Holds(*self._holders.take(at, 1)) if at.size else None

    def fixed_flows(self, status: Array) -> tuple[Array, Array]:
        """The flat places of the links that stand at a limit of flow, and those flows."""
        at = status.ravel().nonzero()[0]  # those that are not open
        if not at.size:
            return at, np.zeros(0)
        at = at[status.take(at) != HOLDING]
        return at, np.where(status.take(at) == LIMITED, self.most.take(at), self.least.take(at))
