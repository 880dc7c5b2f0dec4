"""One solve, from a network's columns to its solution."""

from typing import Any

import numpy as np

from ...base.errors import ConvergenceError, warn
from ...base.units import Array
from ..links import HOLDING, OPEN, LinkKind
from .columns import Columns
from .layout import Layout
from .limits import Limits
from .losses import Losses
from .newton import Newton
from .rules import Settled
from .status import by_newton, first_try

# In m³/s and in m. Less than this is round-off.
_TRICKLE, _SLACK = 1e-9, 1e-6


class Steady:
    """A network at time zero, ready to be solved. It keeps nothing of any answer."""

    def __init__(self, columns: Columns) -> None:
        columns.require_reservoir(relative=True)
        self.columns, self.losses = columns, Losses(columns)
        self.head, self.demand = columns.head[None], columns.demand[None]
        self.limits = Limits(columns, self.losses, self.head, columns.closed[None])
        if (lost := self.limits.dry[0] & (columns.demand != 0)).any():
            raise ValueError(no_path(self.limits, 0, lost))
        self.first = first_try(self.limits, self.demand)

    def by_newton(self) -> tuple[Settled, Newton]:
        newton = Newton(self.columns.graph)
        problem = self.losses, self.limits, self.head, self.demand
        return self.answer(by_newton(newton, *problem, self.first)), newton

    def answer(self, settled: Settled) -> Settled:
        """The answer, or an error that says why there is none."""
        if not settled.state.converged[0]:
            error = ValueError if settled.reversed.any() else ConvergenceError
            raise error(failure(self.limits, settled, 0))
        return settled

    def described(self, settled: Settled) -> dict[str, Any]:
        """The arguments of a ``NetworkSolution``, after warning of anything doubtful in it."""
        columns = self.columns
        warn_of_doubts(self.losses, self.limits, settled)
        if columns.datum is not None:
            warn(
                "the network has no reservoir, so its heads are relative, with zero at "
                f"{columns.node_names[columns.datum]!r}, and it has no pressures: for those, give "
                "one node a known head"
            )
        rows = results(self.losses, self.limits, self.demand, settled)
        layout = {name: getattr(columns.layout, name) for name in Layout.__annotations__}
        found = {name: row[0] for name, row in rows.items()}
        return {**layout, **found, "fluid": columns.fluid, "_layout": columns.layout}


def results(losses: Losses, limits: Limits, demand: Array, settled: Settled) -> dict[str, Array]:
    """Heads, demands, flows and statuses of the reader's own nodes and links, by scenario."""
    columns, state = limits.columns, settled.state
    nodes, links = slice(columns.node_count), slice(columns.link_count)
    if columns.emitters.size:
        demand = demand.copy()
        demand[:, columns.emitters] += state.flow[:, columns.link_count :]
    stuck = (state.status != OPEN) & (abs(state.flow) < 1e-15)
    closed = limits.closed | (stuck & ~limits.dry[:, columns.graph.start])
    active = (state.status != OPEN) | losses.acts(state.flow)
    if (at := limits.valves).size:
        idle = (state.flow[:, at] < _TRICKLE) & (limits.excess(state.head, at) > _SLACK)
        closed[:, at] = (closed[:, at] | idle) & (state.status[:, at] != HOLDING)
    active &= ~closed & ~limits.shut
    return {
        "head": np.where(limits.dry, np.nan, state.head)[:, nodes],
        "demand": demand[:, nodes],
        "flow": state.flow[:, links],
        "closed": closed[:, links],
        "active": active[:, links],
    }


def warn_of_doubts(losses: Losses, limits: Limits, settled: Settled) -> None:
    """Of laws out of range, and as ``warn_of_valves`` does."""
    state = settled.state
    answered = state.converged[:, None]
    flow = np.where(answered, state.flow, np.nan)
    drop = limits.graph.drop(state.head).reshape(flow.shape)
    losses.check(flow, drop, ~limits.shut & answered)
    warn_of_valves(limits, settled)


def warn_of_valves(limits: Limits, settled: Settled) -> None:
    """Of parts that are cut off, and valves that do not hold their settings."""
    columns, state = limits.columns, settled.state
    answered, flow = state.converged[:, None], state.flow
    if (dry := limits.dry & answered).any():
        warn(
            f"no open path joins {columns.nodes(dry.any(axis=0))} to a reservoir: nothing is drawn "
            "there, so the rest is solved, and the head there is NaN"
        )
    at = limits.movable
    if not (limits.valves.size or np.isfinite(limits.setting[:, at]).any()):
        return
    if (forced := settled.forced & answered).any():
        warn(
            f"valve {columns.links(forced.any(axis=0))} cannot hold its setting, because the "
            "demand has no other way to be met, so it is taken as wide open: change the setting, "
            "or add another supply"
        )
    low = (limits.side[at] > 0) & (limits.excess(state.head, at) < -_SLACK)
    slow = np.isfinite(limits.setting[:, at]) & (flow[:, at] < limits.setting[:, at] * (1 - 1e-6))
    short = np.zeros(columns.closed.size, bool)
    short[at] = ((low | slow) & (state.status[:, at] == OPEN) & answered).any(axis=0)
    if short.any():
        warn(f"valve {columns.links(short)} cannot hold its setting: even wide open, it gives less")


def no_path(limits: Limits, row: int, lost: Array) -> str:
    """Why the demand at some nodes that are cut off cannot be met."""
    columns, graph, dry = limits.columns, limits.columns.graph, limits.dry[row]
    around = dry[graph.start] != dry[graph.end]
    around[columns.link_count :] = False
    cure = "add a pipe that leads there"
    if (closed := around & limits.closed[row]).any():
        cure = f"open one of {columns.links(closed)}"
    elif around.any():
        cure = f"{columns.links(around)} is kept shut by the level of a tank or a reservoir"
    return f"no open path joins {columns.nodes(lost)} to a reservoir: {cure}"


def starved(limits: Limits, settled: Settled, row: int) -> Array:
    """Marks the nodes that are fed only by a flow the wrong way."""
    joins = (settled.state.status[row] == OPEN) & ~settled.reversed[row]
    joins |= settled.state.status[row] == HOLDING
    joins[limits.columns.link_count :] = False
    part, fed = limits.columns.graph.parts(joins & ~limits.shut[row] & ~settled.reversed[row])
    return ~fed[part] & ~limits.dry[row]


def failure(limits: Limits, settled: Settled, row: int) -> str:
    """Why a scenario has no answer."""
    columns, graph = limits.columns, limits.columns.graph
    if settled.restless[row].any():
        return (
            f"{columns.links(settled.restless[row])} kept opening and shutting: look for valves "
            "or pumps that work against each other"
        )
    if not settled.reversed[row].any():
        state = settled.state
        gap = abs(state.loss[row] - graph.drop(state.head[row])) * (state.status[row] == OPEN)
        worst = (gap == gap.max(initial=0)) & (gap > 0)
        kinds = (group.kind for group in columns.groups if worst[group.at].any())
        where = f" across {columns.links(worst)}" if worst[: columns.link_count].any() else ""
        return (
            f"Newton's method did not converge, and left heads out by up to "
            f"{gap.max(initial=0):.3g} m{where}: {next(kinds, LinkKind).advice}"
        )
    lost = starved(limits, settled, row)
    around = settled.reversed[row] | (lost[graph.start] != lost[graph.end]) & ~limits.closed[row]
    rule = "a pump or a one-way valve passes water only from its first node to its second"
    if around[columns.link_count :].any():
        rule += ", and an emitter gives none"
    need = f"the demand at {columns.nodes(lost)} can be met"
    for word, marked in zip(("full", "empty"), limits.brims, strict=True):
        ends = np.zeros(lost.size, bool)
        ends[graph.start[around]] = ends[graph.end[around]] = True
        if (tanks := marked[row] & ends).any():
            rule = f"tank {columns.nodes(tanks)} is {word}"
            if word == "full" and not (limits.brims[1][row] & ends).any():
                need = f"the inflow at {columns.nodes(lost)} can leave"
                rule += ". Give it an overflow, or give the water another way out"
    return f"{need} only by a reverse flow through {columns.links(around)}: {rule}"
