"""The steady solves of a run, each from the last, and what they mean for the tanks."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ...base.errors import ConvergenceError, warn
from ...base.units import Array
from ..links import CLOSED, HOLDING, LIMITED, OPEN
from .columns import Columns
from .limits import Brims, Limits
from .losses import Losses
from .names import listed
from .newton import STIFFNESS, Newton, State
from .rules import Settled
from .safeguards import SlopeBounds
from .solving import failure, no_path
from .status import by_newton, first_try
from .storage import REACHED, Storage

# Newton's tolerance in the first solve, in later ones that are kept, and in those for trial only.
_FIRST, _KEPT, TRIAL = 1e-8, 1e-5, 1e-4
# In m³/s: no flow, but not so plainly none that the link is shut for good.
_AJAR = 1e-18
#: In m³/s: the most that round-off in two equal heads can seem to drive.
STILL = 1e-7
_MOST_TRIALS = 60


class Instant(NamedTuple):
    """The network at one time. ``filling`` is each tank's gain of volume, in m³/s."""

    settled: Settled
    limits: Limits
    demand: Array
    filling: Array


class Instants:
    """Set ``closed``, and call ``at_time``, between solves.

    A tank that would pass a limit is ``pinned`` there: 1 if full, −1 if empty. As by a float valve,
    a full one then takes just what it gives; an empty one gives just what it takes.
    """

    def __init__(self, columns: Columns, storage: Storage) -> None:
        self.columns, self.storage, self.losses = columns, storage, Losses(columns)
        self.closed, self.pinned = columns.closed, np.zeros(storage.at.size, int)
        self._newton, graph = Newton(columns.graph), columns.graph
        self._newton.secant_steps = ()
        #: The links at tanks; and for each tank, 1 for those that lead into it and −1 for out.
        self._gates = np.flatnonzero(np.isin([graph.start, graph.end], storage.at).any(axis=0))
        self._ends = graph.start[self._gates], graph.end[self._gates]
        start, end = (nodes == storage.at[:, None] for nodes in self._ends)
        self._into = end.astype(float) - start
        #: The flow that each link may bring to a full tank, or take from an empty one.
        self._allowed = np.zeros(self._into.shape)
        #: The answer from which the next solve starts, and the links that were shut in it.
        self._before: State | None = None
        self._was_shut: Array = None
        self._key = b""
        self._limits: Limits
        self._demand: Array = None
        self.at_time(0)

    def at_time(self, time: float) -> None:
        demand, head = self.columns.at_time(time)
        if self._before is not None and np.count_nonzero(less := self._demand[0] - demand):
            rise = self._newton.rises(np.where(self._limits.dry[0], 0, less))
            self._follow(self._before, self._newton.conductance, rise)
        self._demand, self._head = demand[None], head[None].copy()

    def repin(self, level: Array, instant: Instant) -> bool:
        """Pin the tanks that would pass a limit, and free those that leave it; say if any did."""
        storage = self.storage
        full, empty = level >= storage.high - REACHED, level <= storage.low + REACHED
        if not (full | empty | self.pinned).any():
            return False
        flows = self._into * instant.settled.state.flow[0, self._gates]
        net = flows.sum(axis=1)
        moves = abs(instant.filling) > 1e-12 + 1e-8 * abs(flows).sum(axis=1)
        way = np.where(moves, np.sign(net), self.pinned)
        pinned = (full & (way > 0)).astype(int) - (empty & (way < 0))
        if not (new := pinned != self.pinned).any():
            return False
        # Each link keeps its share of the flow that presses on the limit.
        pressing = np.maximum(pinned[:, None] * flows, 0)
        total = pressing.sum(axis=1)
        share = 1 - abs(net) / np.where(total > 0, total, np.inf)
        self._allowed[new] = (pressing * np.maximum(share, 0)[:, None])[new]
        self.pinned = pinned
        return True

    def solve(self, level: Array, trial: bool = False) -> Instant:
        storage = self.storage
        self._newton.tolerance = _FIRST if self._before is None else TRIAL if trial else _KEPT
        self._head[0, storage.at] = storage.floor + level
        throttled = self.pinned * ~(storage.spills & (self.pinned > 0))
        gain: Array = 1.0
        most: Array = 1e3
        was_spare, least = np.zeros(level.size), np.inf
        for _ in range(_MOST_TRIALS):
            settled, limits = self._steady(throttled)
            self._before, self._was_shut = settled.state, limits.shut
            flows = self._into * settled.state.flow[0, self._gates]
            filling = flows.sum(axis=1)
            if not np.count_nonzero(self.pinned):
                break
            # The flow with which each pinned tank still presses on its limit, or leaves it.
            spare = self.pinned * filling
            spare[abs(spare) <= 1e-14 + 1e-10 * abs(flows).sum(axis=1)] = 0
            pressing = np.maximum(throttled[:, None] * flows, 0)
            held_back = self._held_back(throttled, settled, pressing)
            # It leaves only once its valves are wide open.
            stays = (self.pinned != 0) & ((spare >= 0) | held_back.any(axis=1))
            filling = np.where(stays, 0, filling)
            unmet = spare * (stays & (throttled != 0))
            if not (worst := abs(unmet).max()) or least / 2 < worst < STILL:
                break
            # What a tank gives may follow what it takes, so each change is a secant's.
            mended = 1 - spare / np.where(was_spare, was_spare, np.inf)
            most = np.where(mended > 2, np.maximum(gain / 3, 1), most)  # it overshot
            gain = np.where(mended > 0, np.clip(gain / np.maximum(mended, 0.1), 1, most), 1)
            self._throttle(pressing, held_back, gain * unmet)
            was_spare, least = spare, min(least, worst)
        else:
            self._warn_of_loss(abs(unmet) > STILL + TRIAL * abs(settled.state.flow).max())
        return Instant(settled, limits, self._demand, filling)

    def jacobian(self, instant: Instant, area: Array) -> Array:
        """The slope of each tank's filling to each tank's volume, just after that solve."""
        (start, end), size = self._ends, self._head.size
        state, newton = instant.settled.state, self._newton
        status = state.status[0].take(self._gates)
        # Newton's last step may have taken a link that is nearly at rest as far stiffer than it is.
        fit = state.slope[0].take(self._gates) * newton.conductance.take(self._gates)
        if np.count_nonzero((fit < 0.5) & (status == OPEN)):
            holds = instant.limits.holds(state.status)
            bounds = SlopeBounds(newton.graph, self.losses.line[1], state.status == OPEN, holds)
            newton.conductance = bounds.conductance(state.slope).ravel()
            newton.rises = newton.equations.factorise(newton.conductance)
        holding = status == HOLDING
        side = instant.limits.side[self._gates] * holding
        # What each link's flow gains for a metre more at its start, and loses for one at its end.
        conductance = self._newton.conductance[self._gates] + STIFFNESS * holding
        by_start, by_end = conductance * np.array([side <= 0, side >= 0])
        pushes = (self._into < 0) * by_start - (self._into > 0) * by_end
        surplus = (np.bincount(end, each, size) - np.bincount(start, each, size) for each in pushes)
        rise = np.array([self._newton.rises(each) for each in surplus])
        flows = pushes + by_start * rise.take(start, 1) - by_end * rise.take(end, 1)
        slopes = self._into.dot(flows.T) / area
        slopes[self.pinned != 0] = 0
        rise[:, self.storage.at] = np.eye(area.size)
        self._tangent = instant, rise, self._newton.conductance
        return slopes

    def foresee(self, level: Array) -> None:
        """Start the next solve, for these levels, from the last ``jacobian``."""
        instant, per_metre, conductance = self._tangent
        state, storage = instant.settled.state, self.storage
        rise = (storage.floor + level - state.head[0].take(storage.at)).dot(per_metre)
        self._follow(state, conductance, rise)

    def _follow(self, state: State, conductance: Array, rise: Array) -> None:
        """Start where an answer's own tangents lead, which saves Newton's first step."""
        flow = state.flow + conductance * self.columns.graph.drop(rise)
        self._before = State(flow, state.head + rise, state.status, *self.losses(flow), None)

    def _held_back(self, throttled: Array, settled: Settled, pressing: Array) -> Array:
        """For each tank, the links that would pass more but for its own float valve."""
        bound = np.where(throttled[:, None] * self._into > 0, LIMITED, CLOSED)
        at_bound = (settled.state.status[0, self._gates] == bound) & self._moves
        return at_bound & (self._allowed <= pressing * (1 + 1e-9) + _AJAR)

    def _throttle(self, pressing: Array, held_back: Array, spare: Array) -> None:
        """Change what the links of pinned tanks may pass, so as to leave nothing spare."""
        # More can come only through links that are held back. Less is shared by all that pass any.
        weight = np.where(spare[:, None] < 0, held_back, pressing) * (spare != 0)[:, None]
        total = weight.sum(axis=1, keepdims=True)
        change = spare[:, None] * weight / np.where(total > 0, total, 1)
        self._allowed = np.where(weight > 0, np.maximum(pressing - change, 0), self._allowed)

    def _warn_of_loss(self, unbalanced: Array) -> None:
        if unbalanced.any():
            names = listed(self.storage.names[at] for at in np.flatnonzero(unbalanced))
            warn(
                f"the flows in and out of tank {names} could not be made equal while it was full "
                "or empty, so some water is not accounted for: give it overflow=True, or a switch"
            )

    def _steady(self, throttled: Array) -> tuple[Settled, Limits]:
        before = self._before
        if is_new := (key := self.closed.tobytes() + throttled.tobytes()) != self._key:
            self._key, status = key, self._new_limits(throttled)
        else:
            status = before.status  # type: ignore[union-attr]
        limits = self._limits
        if self._has_dry and (lost := limits.dry[0] & (self._demand[0] != 0)).any():
            raise ValueError(no_path(limits, 0, lost))
        if np.count_nonzero(throttled):
            way, allowed = throttled[:, None] * self._into, self._allowed + _AJAR
            least, most = self._own
            limits.most[0, self._gates] = np.minimum(
                most, np.where(way > 0, allowed, np.inf).min(0)
            )
            limits.least[0, self._gates] = np.maximum(
                least, -np.where(way < 0, allowed, np.inf).min(0)
            )
        if is_new:
            status = first_try(limits, self._demand, status, before)
        problem = self.losses, limits, self._head, self._demand
        settled = by_newton(self._newton, *problem, status, before)
        if not settled.state.converged[0]:
            error = ValueError if settled.reversed.any() else ConvergenceError
            raise error(failure(limits, settled, 0))
        return settled, limits

    def _new_limits(self, throttled: Array) -> Array:
        """Make them, and give the statuses with which to start."""
        full, empty = np.zeros((2, *self._head.shape), bool)
        made = partial(Limits, self.columns, self.losses, self._head, self.closed[None])
        self._limits = limits = made(Brims(full, empty))
        self._has_dry = limits.dry.any()
        self._own = least, most = limits.least[0, self._gates], limits.most[0, self._gates]
        full[0, self.storage.at], empty[0, self.storage.at] = throttled > 0, throttled < 0
        way = throttled[:, None] * self._into
        self._moves = np.where(way > 0, most > 0, least < 0) & (way != 0)
        limits.movable = np.union1d(limits.movable, self._gates[self._moves.any(axis=0)])
        if self._before is None:
            return limits.first
        status = self._before.status.copy()
        status[0, self._gates] = np.where(
            status[0, self._gates] == LIMITED, OPEN, status[0, self._gates]
        )
        status[(status == CLOSED) & (limits.least < 0)] = OPEN
        return np.where(limits.shut | self._was_shut, limits.first, status)
