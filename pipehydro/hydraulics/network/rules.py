"""How every link should stand in an answer, by the limits that its kind has stated."""

from typing import NamedTuple

import numpy as np

from ...base.units import Array
from ..links import CLOSED, HOLDING, LIMITED, OPEN
from .limits import Limits
from .newton import State


class Settled(NamedTuple):
    """An answer, and the links that had to be left open against their rule to get one."""

    state: State
    #: Valves that pass more than their setting allows, because a demand has no other supply.
    forced: Array
    #: One-way links in which the flow is reversed. Their scenarios have not converged.
    reversed: Array
    #: Links that kept switching. Nor have theirs.
    restless: Array


def by_the_rules(limits: Limits, state: State, waived: Array) -> Array:
    """How each link should stand, given an answer: ``state.status`` itself, if all do.

    The settings of the valves that are ``waived`` are left out.
    """
    at, graph, (_, slack) = limits.movable, limits.columns.graph, state.noise
    now, flow, trickle = state.status.take(at, 1), state.flow.take(at, 1), _trickle(state)
    # The head that is left over to be throttled away, or to open a link that is closed.
    drop = state.head.take(graph.start[at], 1) - state.head.take(graph.end[at], 1)
    push = drop - state.loss.take(at, 1)
    excess = limits.excess(state.head, at)

    new = now.copy()
    new[(now == CLOSED) & (push > slack) & (excess < -slack)] = OPEN
    new[(now == LIMITED) & (excess > slack)] = HOLDING
    new[(now >= LIMITED) & ~(push >= -slack)] = OPEN
    # A valve that starts to open throttles at once, if it would otherwise pass its setting.
    new[(new == OPEN) & (now == CLOSED) & (excess + push > 0)] = HOLDING
    free = (now == OPEN) & ~waived.take(at, 1)
    # A valve that passes nothing cannot raise the head before it, so it is as good as closed.
    new[free & (excess > slack) & ((flow > trickle) | (limits.side[at] > 0))] = HOLDING
    new[flow < limits.least.take(at, 1) - trickle] = CLOSED
    most = limits.most.take(at, 1)
    new[
        (free | (now != CLOSED) & (most < limits.setting.take(at, 1))) & (flow > most + trickle)
    ] = LIMITED
    switches = (new != now) & ~limits.shut.take(at, 1)
    # A valve that wrongly holds a head acts as a pump, and can put any answer out of reach.
    switches &= state.converged[:, None] | (now == HOLDING)
    if not switches.any():
        return state.status
    status = state.status.copy()
    status[:, at] = np.where(switches, new, now)
    return status


def verdict(limits: Limits, state: State, restless: Array) -> Settled:
    """Sort the links that still break their rules."""
    none = np.zeros(restless.shape, bool)
    if (wanted := by_the_rules(limits, state, waived=none)) is state.status:
        state.flow = limits.clipped(state.flow)
        return Settled(state, none, none, none)
    wrong, trickle = wanted != state.status, _trickle(state)
    most = np.where(limits.most < limits.setting, limits.most, np.inf)
    backwards = wrong & ((state.flow < limits.least - trickle) | (state.flow > most + trickle))
    backwards &= (state.converged & ~restless.any(axis=1))[:, None]
    state.converged = state.converged & ~(backwards | restless).any(axis=1)
    state.flow = np.clip(state.flow, limits.least, np.where(wrong, most, limits.most))
    return Settled(state, wrong & ~backwards & (state.flow > trickle), backwards, restless)


def _trickle(state: State) -> Array:
    return state.noise[0] * abs(state.flow).max(axis=1, keepdims=True) + 1e-14
