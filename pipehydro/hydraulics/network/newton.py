"""Newton's method on every flow and head at once: the global gradient method.

Arrays have one row for each scenario. A single solve is a batch of one. The method is ``step``.
``Newton.run`` repeats it, among the safeguards of ``safeguards.py``.
"""

from dataclasses import dataclass, field

import numpy as np

from ...base.units import Array
from ..links import HOLDING, OPEN
from . import safeguards
from .equations import EXACT, HeadEquations, Holds, Rises
from .graph import Graph
from .limits import Limits
from .losses import Losses
from .safeguards import largest

MAX_ITERATIONS = 200
#: In m³/s per m: how a valve's flow answers to the head that it holds.
STIFFNESS = 1e8
# In m. Heads so near their answer already show which valves stand wrongly; and so near that it
# is quicker to finish than to look.
_ROUGH, _FINE = 1.0, 1e-3
# A rough step may miss a valve's change of flow by this share, since the next one mends it.
_LOOSE = 0.04
# In m³/s. Only a valve that stands wrongly drives so much.
_WILD = 1e4


@dataclass
class State:
    """Where an iteration stopped, and for which scenarios that is the answer."""

    flow: Array
    head: Array
    status: Array
    #: Each link's loss if it is open, and its slope, at that flow.
    loss: Array
    slope: Array
    converged: Array
    #: The largest gap between an open link's loss and its drop of head after each step, in m.
    history: list[float] = field(default_factory=list)
    #: A flow under this share of the largest, and a head in m, that may be only error.
    noise: tuple[float, float] = 1e-9, 1e-7
    #: Whether it stopped early, when near enough to show which links stand wrongly.
    rough: bool = False


class Newton:
    """Solves a fixed number of scenarios of one layout, as often as it is asked."""

    def __init__(self, graph: Graph, scenarios: int = 1, tolerance: float = 1e-8) -> None:
        self.graph, self.tolerance = graph.repeated(scenarios), tolerance
        self.equations = HeadEquations(self.graph)
        #: The last step's conductances, and its way from surpluses of flow to rises of head.
        self.conductance: Array = None
        self.rises: Rises
        #: The steps from a cold start that follow secants, and so are not to be read as slopes.
        self.secant_steps: tuple[int, ...] = 2, 3

    def step(
        self,
        flow: Array,
        gap: Array,
        conductance: Array,
        demand: Array,
        holds: Holds | None,
        error: float,
    ) -> tuple[Array, Array]:
        """The changes of flow and of head that would be the answer if each loss were its tangent.

        ``gap`` is each link's loss less its drop of head, and ``conductance`` is 1/(dh_L/dQ).
        Solving for the changes, not the heads, mends the last step's round-off as well.
        A valve's change may be missed by the share ``error``.
        """
        graph = self.graph
        # With the heads as they are, each tangent asks for so much less flow,
        less = conductance * gap
        # which would leave a surplus at each junction.
        surplus = graph.inflow(flow - less) - demand
        # The heads rise until it is driven away,
        self.conductance, self.rises = conductance, self.equations.factorise(conductance)
        rise = self.rises(surplus, error)
        # and the flows follow the heads.
        change = conductance * graph.drop(rise) - less
        if holds is not None:  # such a valve passes whatever keeps its head from rising
            change[holds.link] = -STIFFNESS * holds.side * rise[holds.held]
            rise[holds.held] = 0
        return change, rise

    def run(
        self,
        losses: Losses,
        limits: Limits,
        head: Array,
        demand: Array,
        status: Array,
        before: State | None = None,
        rough: bool = False,
    ) -> State:
        """Step until the answer is found, with the links standing as given.

        Only the reservoirs' heads matter. ``before`` is an answer nearby, from which to start.
        """
        graph, shape, is_open = self.graph, status.shape, status == OPEN
        holds, (stuck, stuck_flow) = limits.holds(status), limits.fixed_flows(status)
        if before is not None and not abs(before.flow).max(initial=0) < _WILD:
            before = None
        flow, head, loss, slope = _start(graph, losses, head, status, before)
        flow.put(stuck, stuck_flow)
        if holds is not None:
            head.put(holds.held, limits.held.take(holds.link))
        self.equations.hold(holds, STIFFNESS)
        bounds = safeguards.SlopeBounds(graph, losses.line[1], is_open, holds)

        def gap_at(flow: Array) -> tuple[Array, Array, Array]:
            loss, slope = losses(flow)
            return bounds.if_open(loss - drop), loss, slope

        drop, flat_demand = graph.drop(head).reshape(shape), demand.ravel()
        gap, worst = bounds.if_open(loss - drop), np.inf
        history: list[float] = []
        near = self.tolerance * max(largest(head), 1)
        for count in range(1, MAX_ITERATIONS + 1):
            if count in self.secant_steps and before is None:
                slope = safeguards.secant(flow, loss, slope, drop, losses.line[0] == 0)
            conductance = bounds.conductance(slope).ravel()
            error = EXACT if not rough else _LOOSE if worst > _ROUGH else _LOOSE**2
            change, rise = self.step(
                flow.ravel(), gap.ravel(), conductance, flat_demand, holds, error
            )
            head += rise.reshape(head.shape)
            change, drop = change.reshape(shape), graph.drop(head).reshape(shape)

            # A step that halves the least gap so far needs no safeguard.
            last, flow, least = flow, flow + change, min(history, default=np.inf)
            moved = worst > _ROUGH and losses.aim(flow, drop, is_open)
            gap, loss, slope = gap_at(flow)
            if not (headway := (worst := largest(gap)) < least / 2):
                flow, gap, loss, slope = safeguards.cut_back(last, change, bounds.slope, gap_at)
                if moved := losses.aim(flow, drop, is_open):
                    gap, loss, slope = gap_at(flow)
                worst = largest(gap)
            history.append(worst)
            if rough and holds is not None and count > 5 and largest(flow) > _WILD:
                converged = np.zeros(len(flow), bool)
                break
            if count < MAX_ITERATIONS:
                if rough and not moved and worst < _ROUGH and (worst > _FINE or not headway):
                    converged = ~np.isnan(gap.sum(axis=1))
                    break
                if moved or (headway and worst > near):
                    continue
            converged = safeguards.has_converged(
                graph, flow, head, demand, gap, slope, self.tolerance
            )
            # A scenario that has blown up holds nothing back.
            if converged.all() or (converged | np.isnan(gap.sum(axis=1))).all():
                rough = False
                break
        state = State(flow, head, status, loss, slope, converged, history, rough=rough)
        if before is not None and count == MAX_ITERATIONS:  # it was no help, being far from here
            return self.run(losses, limits, head, demand, status, None, rough)
        return state


def first_heads(graph: Graph, head: Array) -> Array:
    """The reservoirs' heads, with the highest standing in for each unknown one."""
    fixed = graph.fixed.reshape(head.shape)
    return np.where(fixed, head, np.where(fixed, head, -np.inf).max(axis=1, keepdims=True))


def _start(
    graph: Graph, losses: Losses, head: Array, status: Array, before: State | None
) -> tuple[Array, Array, Array, Array]:
    """The first flows and heads, and the first line for each loss."""
    at_rest, chord = losses.line
    if before is None:
        # Pretending that every loss is linear gives flows of the right size, and no false
        # circulation, which Newton's method would only halve at each step.
        flow = np.zeros(status.shape)
        return flow, first_heads(graph, head), at_rest, chord + flow
    given, head = head.take(graph.reservoirs), before.head.copy()
    head.put(graph.reservoirs, given)
    loss, slope = before.loss, np.maximum(before.slope, 0.01 * chord)
    if status is not before.status:
        fresh = (before.status != OPEN) & (before.status != HOLDING) & (before.flow == 0)
        loss, slope = np.where(fresh, at_rest, loss), np.where(fresh, chord, slope)
    return before.flow.copy(), head, loss, slope
