"""Finding how every link stands: solve, switch those that break their rule, and solve again."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ...base.units import Array
from ..links import OPEN
from .interior import guess
from .limits import Limits
from .losses import Losses
from .newton import MAX_ITERATIONS, Newton, State
from .rules import Settled, by_the_rules, verdict
from .solvable import keep_solvable

_MAX_ROUNDS, _SECOND_CHANCE = 200, 60
# Switching every link at once, on a rough answer, is quick but can go round in a circle. It is
# given so many rounds, or fewer if so many links of one scenario keep switching.
_QUICK_ROUNDS, _MANY = 6, 50
# A valve that has so often had to be opened against its setting is left open.
_PATIENCE = 3

#: From how the links stand, an answer nearby, and whether a rough one will do, to the answer.
Balance = Callable[[Array, State | None, bool], State]


def first_try(
    limits: Limits, demand: Array, status: Array = None, before: State | None = None
) -> Array:
    """How the links stand at first: by their kinds, or as given, but with every head determined."""
    status = limits.first if status is None else status
    if not (~limits.shut & (status != OPEN)).any():
        return status
    return keep_solvable(limits, demand, status.copy(), before, np.zeros(status.shape, np.int16))


def by_newton(
    newton: Newton,
    losses: Losses,
    limits: Limits,
    head: Array,
    demand: Array,
    status: Array,
    before: State | None = None,
) -> Settled:
    """``settle``, with Newton's method to find each answer."""
    balance = partial(newton.run, losses, limits, head, demand)
    afresh = partial(guess, newton, losses, limits, head, demand)
    with np.errstate(all="ignore"):  # what overflows does not converge, and is reported as that
        return settle(balance, limits, demand, status, before, afresh)


def settle(
    balance: Balance,
    limits: Limits,
    demand: Array,
    status: Array,
    before: State | None = None,
    afresh: Callable[[], tuple[State, Array]] | None = None,
) -> Settled:
    """Solve, from a ``status`` that ``first_try`` gave, until every link stands by its rule."""
    none = np.zeros(status.shape, bool)
    if not limits.movable.size:
        return Settled(balance(status, before, False), none, none, none)
    search = _Search(balance, limits, demand)
    state, status = search.quickly(status, before)
    if status is not None:
        start: State | None = state
        if afresh is not None:
            near, waived = afresh()
            stuck = (status != state.status).any(axis=1, keepdims=True)
            search.overruled[:] = _PATIENCE * (waived & stuck)
            status, start = search.solvable(np.where(stuck, near.status, status), near), None
        state, status = search.carefully(status, start)
        if status is None and (search.overruled >= _PATIENCE).any():
            # A setting that was given up on the way may be kept now that the rest has settled.
            state = search.once_more(state)
    elif search.lawful:
        state.history, state.flow = search.history, limits.clipped(state.flow)
        return Settled(state, none, none, none)
    state.history = search.history
    return verdict(limits, state, none if status is None else status != state.status)


class _Search:
    """Each way gives its last answer, and the statuses to try next: None once there are none."""

    def __init__(self, balance: Balance, limits: Limits, demand: Array) -> None:
        self._balance, self._limits, self._demand = balance, limits, demand
        self.overruled = np.zeros(limits.shut.shape, np.int16)
        self.history: list[float] = []
        #: Whether the last answer kept every rule that is not waived.
        self.lawful = False

    def quickly(self, status: Array, state: State | None) -> tuple[State, Array | None]:
        """Switch every link that breaks its rule, as soon as that shows."""
        rough, rounds = state is None, 0
        while True:
            state, status = self._round(status, state, rough)
            self.overruled[:] = 0
            if status is None and (not state.rough or len(state.history) >= MAX_ITERATIONS):
                return state, None
            if status is None:
                status, rough = state.status, False
                continue
            rough, rounds = True, rounds + 1
            many = (status != state.status).sum(axis=1).max() > _MANY
            if rounds >= (3 if many else _QUICK_ROUNDS):
                return state, status

    def carefully(
        self, status: Array, state: State | None, rounds: int = _MAX_ROUNDS
    ) -> tuple[State, Array | None]:
        """Switch only some when no headway is made, and take back what makes matters far worse."""
        chance, fewest, kept = np.random.default_rng(0), np.inf, None
        for _ in range(rounds):
            state, status = self._round(status, state, False)
            if status is None and (
                kept is None or state.converged.sum() >= kept[0].converged.sum()
            ):
                return state, None
            count = np.inf if status is None else (status != state.status).sum()
            if kept is not None and count > 2 * fewest + 10:
                (state, status), fewest = kept, 1.2 * fewest
            else:
                kept = state, status
            if count >= fewest:
                some = np.where(chance.random(status.shape) < 0.5, status, state.status)
                status = keep_solvable(self._limits, self._demand, some, state, 0 * self.overruled)
            fewest = min(fewest, count)
        return kept  # type: ignore[return-value]

    def once_more(self, state: State) -> State:
        """Give each waived setting one more try, and keep what settles, scenario by scenario."""
        np.minimum(self.overruled, _PATIENCE - 1, out=self.overruled)
        again, left = self.carefully(state.status, state, _SECOND_CHANCE)
        better = again.converged >= state.converged
        if left is not None:
            better &= (left == again.status).all(axis=1)
        if better.all() or not better.any():
            return again if better.all() else state
        return self._balance(np.where(better[:, None], again.status, state.status), state, False)

    def solvable(self, status: Array, before: State | None) -> Array:
        return keep_solvable(self._limits, self._demand, status.copy(), before, self.overruled)

    def _round(
        self, status: Array, before: State | None, rough: bool
    ) -> tuple[State, Array | None]:
        state = self._balance(status, before, rough)
        self.history += state.history
        status = by_the_rules(self._limits, state, waived=self.overruled >= _PATIENCE)
        self.lawful = status is state.status
        if self.lawful:
            return state, None
        if ((status != state.status) & (status != OPEN)).any():
            status = self.solvable(status, state)
        return state, status if (status != state.status).any() else None
