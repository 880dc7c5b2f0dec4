"""How one pressure or flow answers to every input of a network, from one more linear solve.

Newton's matrix turns a small surplus of flow at any node into a change of every head. Its
transpose gives the change of one head for a surplus at every node, which is what is wanted here.
"""

import numpy as np

from ...base.units import Array
from ..links import HOLDING, LIMITED, OPEN
from .losses import Losses
from .names import position
from .newton import Newton, State
from .safeguards import SlopeBounds
from .solving import Steady

#: The inputs, and whether nodes or links have them.
INPUTS = {"diameter": "link", "roughness": "link", "setting": "link"}
INPUTS |= {"demand": "node", "level": "node", "emitter": "node"}
_NUDGE = 1e-6
# In m³/s per m, of a valve that holds a head. More would only magnify round-off.
_STIFFNESS = 1e6


def target(steady: Steady, pressure: str | None, flow: str | None) -> tuple[str, str, int]:
    """What is asked about: the quantity, and its element's name and place."""
    columns = steady.columns
    if pressure is None and flow is not None:
        return "flow", flow, position("link", flow, columns.layout.link_index)
    if pressure is None or flow is not None:
        raise ValueError(
            "give one of pressure= a junction's name and flow= a link's, got "
            f"pressure={pressure!r} and flow={flow!r}"
        )
    columns.require_reservoir()
    at = position("node", pressure, columns.layout.node_index)
    if columns.graph.fixed[at] or steady.limits.dry[0, at]:
        why = "its head is given" if columns.graph.fixed[at] else "it is cut off"
        raise ValueError(f"nothing changes the pressure at {pressure!r}, since {why}")
    return "pressure", pressure, at


class Adjoint:
    """The slopes of the pressure at a node, or of the flow in a link, at an answer."""

    def __init__(
        self, steady: Steady, state: State, newton: Newton, quantity: str, at: int
    ) -> None:
        self._columns, self._limits, self._state = steady.columns, steady.limits, state
        limits, graph, status = steady.limits, steady.columns.graph, state.status[0]
        holds = limits.holds(state.status)
        bounds = SlopeBounds(graph, steady.losses.line[1], state.status == OPEN, holds)
        conductance = self._conductance = bounds.conductance(state.slope)[0]
        rising = (status == OPEN) & (state.slope[0] < 0)  # a pump on its hump
        conductance[rising] = 1 / state.slope[0, rising]
        newton.equations.hold(holds, _STIFFNESS, transposed=True)
        rises = newton.equations.factorise(conductance)
        conductance[status == HOLDING] = _STIFFNESS
        # What each link's flow gains for a metre more at its start, and loses for one at its end.
        side = self._side = np.where(status == HOLDING, limits.side, 0)
        self._by_start, self._by_end = conductance * (side <= 0), conductance * (side >= 0)

        # The result's own slope to each head, and to each flow.
        to_head, to_flow = np.zeros(graph.fixed.size), np.zeros(status.size)
        if quantity == "pressure":
            to_head[at] = steady.columns.weight
        else:
            to_flow[at] = 1
        # Its slope to a flow put in at each node, and so to a flow pushed through each link.
        self._to_inflow, self._to_push = 0.0, to_flow
        # A wide pipe at rest swamps its neighbours in the matrix. A second pass mends that.
        for _ in range(2):
            self._to_inflow += rises(to_head + self._through_links())
            self._to_push = to_flow - graph.drop(self._to_inflow)

    def inputs(self, by: str) -> Array:
        """One kind of input, for every link or node: NaN where there is none."""
        columns = self._columns
        if INPUTS[by] == "link":
            return columns.field(by)[: columns.link_count]
        junction, nodes = columns.layout.is_junction, slice(columns.node_count)
        if by == "level":
            lowest = columns.elevation[nodes][junction if junction.any() else ~junction].min()
            return np.where(junction, np.nan, columns.head[nodes] - lowest)
        own = columns.demand if by == "demand" else columns.given.emitter
        return np.where(junction & ~self._limits.dry[0, nodes], own[nodes], np.nan)

    def slopes(self, by: str) -> Array:
        """The result's slope to each of them."""
        columns = self._columns
        if INPUTS[by] == "link":
            return (self._pushes(by) * self._to_push)[: columns.link_count]
        slopes: Array = self._through_links() if by == "level" else -self._to_inflow
        if by == "emitter":
            pressure = columns.weight * np.maximum(self._state.head[0] - columns.elevation, 0)
            slopes = slopes * pressure**columns.given.emitter_exponent
        return slopes[: columns.node_count]

    def _through_links(self) -> Array:
        """The result's slope to each head, by the flows that it pushes through the links there."""
        graph = self._columns.graph
        out = np.bincount(graph.start, self._by_start * self._to_push, graph.fixed.size)
        return out - np.bincount(graph.end, self._by_end * self._to_push, graph.fixed.size)

    def _pushes(self, field: str) -> Array:
        """The slope of each link's flow to a field of its own, were the heads to stay as they are.

        Each depends on that link alone, so one central difference serves them all, in every kind.
        """
        values, limits, status = self._columns.field(field), self._limits, self._state.status[0]
        if np.isnan(values).all():
            return values
        nudge = np.where(values == 0, 1e-3 * _NUDGE, _NUDGE * abs(values))
        both = np.array([values + nudge, values - nudge * (values != 0)])
        losses = Losses(self._columns, {field: both})

        def slope(rows: Array, at: Array) -> Array:
            return (rows[0, at] - rows[-1, at]) / (both[0, at] - both[1, at])

        pushes = -self._conductance * slope(losses(self._state.flow.repeat(2, 0))[0], slice(None))
        if (at := status == HOLDING).any():
            pushes[at] = _STIFFNESS * self._side[at] * slope(losses.gathered("held"), at)
        if (at := (status == LIMITED) & (limits.most == limits.setting)[0]).any():
            pushes[at] = slope(losses.gathered("most"), at)
        return pushes
