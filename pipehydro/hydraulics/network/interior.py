"""A fresh guess at how every link stands, for when switching them goes round in a circle.

This is an interior-point method. Every limit pushes back on its link with some head, which is the
greater the less room is left. The product of room and push is brought down to zero for all the
links together, so that none is ever switched. Those that are left pushing are at their limits.
"""

import numpy as np

from ...base.units import Array
from ..links import CLOSED, HOLDING, LIMITED, OPEN
from .limits import Limits
from .losses import Losses
from .newton import Newton, State, first_heads
from .safeguards import SlopeBounds

_STEPS, _ENOUGH, _TRIES = 80, 1e-12, 6
# For the least flow, the most flow and the head held: the room at first, in m³/s or m, and how
# far each gives way for a metre of push, so that there is always an answer.
_ROOM, _GIVE = np.array([[0.05, 0.05, 20.0], [1e-12, 1e-9, 1e-5]])[:, :, None]
# In m: the push at first, and a head beyond any that the network could really have.
_PUSH, _ABSURD = 20.0, 2e4


def guess(
    newton: Newton, losses: Losses, limits: Limits, head: Array, demand: Array
) -> tuple[State, Array]:
    """A rough answer, and marks for the valves whose settings no answer can keep."""
    graph, waived = newton.graph, np.zeros(limits.shut.shape, bool)
    for _ in range(_TRIES):
        state = _follow(newton, losses, limits, first_heads(graph, head), demand, waived)
        absurd = abs(state.head.ravel()) > _ABSURD
        edge = (absurd[graph.start] != absurd[graph.end]).reshape(waived.shape)
        if not (overruled := edge & (state.status >= LIMITED)).any():
            break
        waived |= overruled
    return state, waived


def _follow(
    newton: Newton, losses: Losses, limits: Limits, head: Array, demand: Array, waived: Array
) -> State:
    graph, shape = newton.graph, waived.shape
    is_valve = (limits.side != 0) & ~limits.shut & ~waived
    holds = limits.holds(np.where(is_valve, HOLDING, OPEN))
    has_most = np.isfinite(limits.most) & ~(waived & (limits.most == limits.setting))
    applies = (np.array([np.isfinite(limits.least), has_most, is_valve]) & ~limits.shut).reshape(
        3, -1
    )
    at_rest, chord = losses.line
    bounds = SlopeBounds(graph, chord, ~limits.shut)
    flow, room, push = np.zeros(waived.size), _ROOM + 0 * applies, _PUSH * applies
    loss, slope = at_rest + np.zeros(shape), chord
    for _ in range(_STEPS):
        level = (room * push / (_ROOM * _PUSH)).sum() / applies.sum()
        if not level > _ENOUGH:
            break
        excess = limits.excess(head, np.arange(shape[1])).ravel()
        left = np.array([flow - limits.least.ravel(), limits.most.ravel() - flow, -excess])
        error = np.where(applies, left + _GIVE * push - room, 0)
        # Each push changes by `free`, less `stiff` times the change in what is left.
        stiff = push / (room + _GIVE * push)
        aim = applies * 0.2 * level * _ROOM * _PUSH
        free = aim / (room + _GIVE * push) - stiff * (room + error)

        least, most, held = push + free
        gap = loss.ravel() - graph.drop(head) - least + most + held
        slope = np.maximum(slope, min(level, 1) ** 0.5 * chord + 1e-2)
        conductance = bounds.conductance(slope + (stiff[0] + stiff[1]).reshape(shape)).ravel()
        change = -conductance * gap
        extra = None if holds is None else (conductance * stiff[2])[holds.link]
        newton.equations.hold(holds, extra)
        rise = newton.equations.factorise(conductance)(graph.inflow(flow + change) - demand.ravel())
        eased = np.zeros(flow.size)
        if holds is not None:
            eased[holds.link] = -holds.side * rise[holds.held]
        change += conductance * (graph.drop(rise) + stiff[2] * eased)

        gained = np.array([change, -change, eased])
        more_push = free - stiff * gained
        more_room = applies * (error + gained + _GIVE * more_push)
        # A few limits must not hold the rest back, so each is kept positive on its own.
        nearest = -min((more_room / room).min(), (more_push[applies] / push[applies]).min())
        share = max(0.95 / max(nearest, 0.95), 0.6)
        if not np.isfinite(change).all():
            break
        flow, head = flow + share * change, head + share * rise.reshape(head.shape)
        room = np.maximum(room + share * more_room, 0.1 * room)
        push = np.maximum(push + share * more_push, 0.1 * push)
        loss, slope = losses(flow.reshape(shape))
    pushing = (push / _PUSH > room / _ROOM).reshape(3, *shape)
    status = np.select([limits.shut, *pushing], [CLOSED, CLOSED, LIMITED, HOLDING], OPEN)
    rows = np.ones(len(head), bool)
    return State(flow.reshape(shape), head, status.astype(np.int8), loss, slope, rows)
