"""From a first guess to the answer: iterate, and shut any pump or valve that runs backwards."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....base.errors import ConvergenceError, require
from ....base.progress import Progress
from ....base.units import FLOW, NUMBER, Array, Registry, Value
from ...links import CLOSED, OPEN
from .. import checks
from ..columns import Columns
from ..newton import State
from ..solving import Steady
from ..status import settle
from .given import read_guess, read_loops
from .loops import loops_needed, natural_loops, quick_loops
from .routes import Leg, Loop, supply_tree
from .solution import HardyCrossSolution, Iteration, Note, Step
from .sweep import Sweep

# More loops than anyone would work by hand are chosen for speed, not for looks.
_BY_HAND = 25
# Loops of our own choice are chosen afresh after so many iterations, and at each doubling.
_PATIENCE = 100
_TOLERANCE, _ROUND_OFF = 1e-9, 1e-14
# Flows kept over all the iterations, at 8 bytes each.
_MOST_KEPT = 5_000_000


class LoopMethod:
    """The arguments are those of ``Network.hardy_cross``."""

    def __init__(
        self,
        columns: Columns,
        loops: Sequence[Sequence[str]] | None,
        guess: Mapping[str, Value] | None,
        together: bool,
        relaxation: Value,
    ) -> None:
        _refuse_what_has_no_loop(columns)
        self.steady = Steady(columns)
        self.losses, limits = self.steady.losses, self.steady.limits
        # A part that is cut off needs no loop, like a reservoir with no pipe.
        self.columns = columns = copy.copy(columns)
        columns.closed = limits.shut[0]
        columns.graph = replace(columns.graph, fixed=columns.graph.fixed | limits.dry[0])
        if not isinstance(together, bool | np.bool_):
            raise ValueError(f"together must be True or False, got {together!r}")
        factor = checks.number("relaxation", relaxation, NUMBER.positive)
        require(factor < 2, "relaxation must be under 2, got {factor:g}: try 1", factor=factor)
        self.together, self.relaxation = together, factor
        self.own_loops = None if loops is None else read_loops(columns, loops)
        self.guess = None if guess is None else read_guess(columns, guess)
        self.notes: list[Note] = []

    def solve(self, tolerance: Value, max_iterations: int) -> HardyCrossSolution:
        limit = checks.number("max_iterations", max_iterations, NUMBER.between(1, np.inf))
        require(limit.is_integer(), "max_iterations must be a whole number, got {n:g}", n=limit)
        self.limit, self.tolerance = int(limit), tolerance
        if tolerance is not None:
            self.tolerance = checks.number(
                "tolerance", tolerance, FLOW.positive, self.columns.fluid
            )
        first = self.steady.first
        if self.own_loops is not None or self.guess is not None:
            first = np.where(self.columns.closed, CLOSED, OPEN)[None]
        with Progress(None, " iterations") as self.progress:
            settled = settle(self._balance, self.steady.limits, self.steady.demand, first)
        state = self.steady.answer(settled).state
        gap = (state.loss - self.columns.graph.drop(state.head))[state.status == OPEN]
        return HardyCrossSolution(
            self.notes, **self.steady.described(settled), energy_residual=abs(gap).max(initial=0)
        )

    def iterations(self, registry: Registry) -> Iterator[Iteration]:
        is_open = ~self.columns.closed
        if not loops_needed(self.columns.graph, is_open):
            raise ValueError("this network has no loops, so continuity alone gives its flows")
        flow = _fed(self.columns, self._tree(is_open)) if self.guess is None else self.guess
        sweep = self._sweep(self._loops(is_open))
        while True:
            before, (flow, imbalance, correction) = flow, sweep(flow)
            yield Iteration(Step(sweep, before, imbalance, correction), "L/s", registry)

    def _balance(self, status: Array, before: State | None, rough: bool) -> State:
        """The flows and heads with the links standing so."""
        if before is not None and status is before.status:
            return before
        if before is not None and self.own_loops is not None:
            wrong = self.columns.links(status[0] != before.status[0])
            raise ValueError(
                f"water would run backwards through {wrong}, which must shut: close it and redraw "
                "the loops, or leave loops out"
            )
        is_open = status[0] == OPEN
        tree = self._tree(is_open)
        given = self.guess is not None and before is None
        flow = self._balanced(self.guess if given else _fed(self.columns, tree), is_open)
        loss, slope = self.losses(flow[None])
        head = np.nan_to_num(_heads(self.columns, tree, loss[0]))
        share = (self.tolerance or 0) / (abs(flow).max(initial=0) or 1)
        answered = np.ones(1, bool)
        return State(
            flow[None], head[None], status, loss, slope, answered, [], (share or 1e-7, 1e-6)
        )

    def _balanced(self, flow: Array, is_open: Array) -> Array:
        if not loops_needed(self.columns.graph, is_open):
            return flow
        sweep, count, patience = self._sweep(self._loops(is_open)), 0, _PATIENCE
        # Flows that run away may overflow on their way to the error below.
        with np.errstate(all="ignore"):
            while len(self.notes) < self.limit:
                if count == patience and self.own_loops is None:
                    slope = np.maximum(self.losses(flow[None])[1], 1e-7 * self.losses.line[1])
                    sweep = self._sweep(quick_loops(self.columns.graph, is_open, slope[0]))
                    patience *= 2
                # The flows are kept less and less often, once they have filled their room.
                kept = flow if count % 2 ** (count * flow.size // _MOST_KEPT) == 0 else None
                flow, imbalance, correction = sweep(flow)
                imbalance, correction = abs(imbalance), abs(correction)
                self.notes.append(Note(sweep, kept, imbalance.max(), correction.max()))
                count += 1
                self.progress.update()
                if not abs(flow).max() < 1e30:
                    break
                if self._is_done(flow, imbalance, correction):
                    return flow
        raise ConvergenceError(self._failure())

    def _tree(self, is_open: Array) -> list[Leg]:
        return supply_tree(self.columns.graph, is_open, self.losses.line[1][0])

    def _loops(self, is_open: Array) -> list[Loop]:
        if self.own_loops is not None:
            return self.own_loops
        if loops_needed(self.columns.graph, is_open) <= _BY_HAND:
            return natural_loops(self.columns, is_open)
        return quick_loops(self.columns.graph, is_open, self.losses.line[1][0])

    def _sweep(self, loops: list[Loop]) -> Sweep:
        return Sweep(self.columns, self.losses, loops, self.together, self.relaxation)

    def _is_done(self, flow: Array, imbalance: Array, correction: Array) -> bool:
        if self.tolerance is not None:
            return correction.max() < self.tolerance
        # A thin pipe makes a correction small while its loop is still far from balance.
        level = max(np.nanmax(abs(self.columns.head)), 1)
        small = (correction <= _TOLERANCE * abs(flow).max()) & (imbalance <= _TOLERANCE * level)
        return bool((small | (imbalance <= _ROUND_OFF * level)).all())

    def _failure(self) -> str:
        last = self.notes[-1].largest_correction
        if self.together:
            cure = "lower relaxation, or correct loop by loop with together=False"
        elif self.relaxation > 1:
            cure = "lower relaxation"
        else:
            cure = "raise max_iterations" + ", leave loops out" * (self.own_loops is not None)
        return (
            f"Hardy Cross's method did not converge, and its largest correction was {last:.3g} "
            f"m³/s after {len(self.notes)} iterations: {cure}, or use Network.solve"
        )


def _refuse_what_has_no_loop(columns: Columns) -> None:
    marked = np.zeros(columns.closed.size, bool)
    for group in columns.groups:
        marked[group.at] = not group.kind.suits_loops
    marked &= ~columns.closed
    found = [columns.links(marked)] if marked[: columns.link_count].any() else []
    if columns.emitters.size:
        at = np.isin(np.arange(columns.node_count), columns.emitters)
        found.append(f"the emitter at {columns.nodes(at)}")
    if found:
        raise ValueError(
            f"Hardy Cross's method cannot take {' or '.join(found)}: it is for pipes, pumps with a "
            "curve, and valves that only throttle. Use Network.solve"
        )


def _fed(columns: Columns, tree: list[Leg]) -> Array:
    """A first guess that meets every demand by its easiest route, and leaves other links idle."""
    flow, beyond = np.zeros(columns.closed.size), columns.demand.copy()
    for leg in reversed(tree):
        flow[leg.link] = leg.sign * beyond[leg.end]
        beyond[leg.start] += beyond[leg.end]
    return flow


def _heads(columns: Columns, tree: list[Leg], loss: Array) -> Array:
    head = columns.head.copy()
    for leg in tree:
        head[leg.end] = head[leg.start] - leg.sign * loss[leg.link]
    return head
