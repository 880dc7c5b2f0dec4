"""A run through time: steady solves, with the tanks' levels integrated between them."""

import math
from typing import Any

import numpy as np

from ...base.errors import ConvergenceError, each_warning_once, warn
from ...base.progress import Progress
from ...base.units import LENGTH, TIME, Array, Value
from ..links import OPEN
from . import checks
from .columns import Columns
from .instants import STILL, TRIAL, Instant, Instants
from .results import served
from .simulation import Event, check_size, clock
from .solving import results, warn_of_valves
from .stepping import Path
from .storage import REACHED, Storage

_ROUND_STEPS = (3600, 1800, 900, 600, 300, 120, 60, 30, 10, 5, 2, 1)
_LEAST_ROWS, _MOST_CHANGES, _MOST_STEPS = 24, 100_000, 20_000
# The error allowed in a step is at most this share of the change of level in it; or, where all
# goes smoothly, of the change if the fastest tank had the network's largest flow.
_SHARE = 6e-3
# Rows whose laws are checked at one time.
_BATCH = 32


class Run:
    """The arguments are those of ``Network.simulate``. It has run once it is made."""

    def __init__(self, columns: Columns, duration: Value, step: Value, tolerance: Value) -> None:
        columns.require_reservoir()
        self.duration = checks.number("duration", duration, TIME.non_negative)
        self._tolerance = checks.number("tolerance", tolerance, LENGTH.between(1e-9, 1))
        fitting = (each for each in _ROUND_STEPS if each * _LEAST_ROWS <= self.duration)
        usual = next(fitting, self.duration / _LEAST_ROWS or 1)
        self._repeats = len(columns.patterns) > 1
        usual = min(usual, columns.pattern_step) if self._repeats else usual
        self._step = usual if step is None else checks.number("step", step, TIME.positive)
        self._keeps_changes = step is None
        check_size(self.duration / self._step + 1, columns.node_count, columns.link_count)
        if self._repeats and self.duration > _MOST_CHANGES * columns.pattern_step:
            raise ValueError(
                f"a duration of {self.duration:g} s is over {_MOST_CHANGES:,} pattern steps, which "
                "is the limit: shorten it. A plain duration is in seconds"
            )
        self._columns, self.storage = columns, Storage(columns)
        self.instants = Instants(columns, self.storage)
        self.time, self.volume, self._length = 0.0, self.storage.first, np.inf
        self.events: list[Event] = []
        self.stopped: str | None = None
        self._rows: list[dict[str, Any]] = []
        self._unchecked: list[Instant] = []
        #: Each junction's lowest head so far, and when.
        self._lowest, self._when = np.full((2, columns.head.size), np.inf)
        with each_warning_once(), Progress(math.ceil(self.duration), " s") as self._progress:
            try:
                self._run()
            except (ValueError, ConvergenceError) as error:
                raise type(error)(f"at {clock(self.time)}, {error}") from None
            self._check_laws()
        if self.stopped:
            warn(f"{self.stopped}. The run ends there: give it more water, or a larger size")

    def described(self) -> dict[str, Any]:
        """The arguments of a ``Simulation``."""
        layout, rows = self._columns.layout, self._rows
        found = {key: np.concatenate([row.pop(key) for row in rows]) for key in list(rows[0])}
        pressure = np.where(served(layout, found["demand"]), self._lowest[: layout.x.size], np.inf)
        at = int(np.argmin(pressure - layout.elevation))
        return {
            **{name: getattr(layout, name) for name in type(layout).__annotations__},
            **found,
            "fluid": self._columns.fluid,
            "events": self.events,
            "lowest": (at, pressure[at], self._when[at]) if np.isfinite(pressure[at]) else None,
        }

    def _run(self) -> None:
        row, count, change = 0, 0, np.inf
        while True:
            said = len(self.events)
            instant = self._start_step()
            is_due = self.time >= min(row * self._step, self.duration)
            if is_due or len(self.events) > said or (self._keeps_changes and self.time >= change):
                self._keep(instant)
            if self.stopped or self.time >= self.duration:
                return
            row, count = row + is_due, 0 if is_due else count + 1
            if count > _MOST_STEPS:
                raise ConvergenceError(
                    "the steps have become too short to go on: look for a switch whose levels "
                    "are very close, or a very small tank"
                )
            before, change = self.time, self._next_change()
            self._advance(instant, min(row * self._step, self.duration, change))
            self._progress.update(self.time - before)

    def _next_change(self) -> float:
        step, start = self._columns.pattern_step, self._columns.pattern_start
        turn = int((self.time + start) / step + 1e-9)
        return (turn + 1) * step - start if self._repeats else np.inf

    def _start_step(self) -> Instant:
        """Let the patterns, the switches and the tanks' limits act, and solve."""
        instants, storage, columns = self.instants, self.storage, self._columns
        level, was_pinned = storage.level(self.volume), instants.pinned
        instants.at_time(self.time)
        closed = storage.switched(instants.closed, level)
        for at in np.flatnonzero(closed != instants.closed):
            self._note(f"{columns.link_names[at]!r} is switched {'off' if closed[at] else 'on'}")
        instants.closed = closed
        instant = None
        try:
            instant = instants.solve(level)
            for _ in range(level.size + 1):
                if not instants.repin(level, instant):
                    break
                instant = instants.solve(level)
        except ValueError as error:
            if not (empty := instants.pinned < 0).any() or " is empty" not in str(error):
                raise
            self.stopped = f"a tank runs dry at {clock(self.time)}: {error}"
            if instant is None:  # it was empty already, and the demand has only now outrun it
                instants.pinned = instants.pinned * ~empty
                instant = instants.solve(level)
                instants.pinned = was_pinned
                self._note("a demand can no longer be met")
        for at in np.flatnonzero((instants.pinned != was_pinned) & (instants.pinned != 0)):
            state = "full" if instants.pinned[at] > 0 else "empty"
            self._note(f"tank {storage.names[at]!r} is {state}")
        self._watch(instant, self.time)
        return instant

    def _advance(self, start: Instant, stop: float) -> None:
        """One step, to ``stop`` or to the first level at which something happens, if it can be."""
        instants, storage = self.instants, self.storage
        if not start.filling.any():
            self.time = stop
            return
        level, area = storage.level(self.volume), storage.area(self.volume)
        path = Path(self.volume, start.filling, instants.jacobian(start, area))
        # Tanks that have levelled would else chase round-off, in thousands of short steps.
        fastest = abs(start.filling).max()
        is_still = fastest < STILL
        if is_still and abs((path(stop - self.time) - self.volume) / area).max() < 1e-11:
            self.time = stop
            return
        marks = storage.marks(instants.closed, level, instants.pinned != 0)
        # A tank that is leaving a limit has reached it again only when it is past it.
        margin = np.maximum(0.5 * REACHED - marks.left(level), 0)

        def left(volume: Array) -> float:
            return (marks.left(storage.level(volume)) + margin).min(initial=np.inf)

        largest, status = abs(start.settled.state.flow).max(), start.settled.state.status
        while True:
            pieces = math.ceil((stop - self.time) / self._length - 1e-9) or 1
            length = path.until(left, tried := (stop - self.time) / pieces)
            instants.foresee(ahead := storage.level(reached := path(length)))
            end = instants.solve(ahead, trial=True)
            hidden = path.hidden(length, end.filling, STILL + TRIAL * largest)
            error = (np.maximum(abs(path.correct(length, end.filling)), hidden) / area).max()
            moved = abs((reached - self.volume) / area).max()
            if end.settled.state.status is status and path.is_smooth(length, end.filling):
                moved *= max(largest / fastest, 1)
            allowed = min(self._tolerance, _SHARE * moved)
            # No step can be more exact than the solves within it.
            allowed += 0.1 * REACHED + 0.1 * TRIAL * largest * length / area.min()
            growth = min(0.9 * (allowed / max(error, 1e-300)) ** 0.4, 5)
            if error <= allowed:
                break
            self._length = length * max(growth, 0.1)
            path.forget()
        if growth < 1 or length == tried:
            self._length = length * growth if growth < 1 else max(length * growth, self._length)
        taken = path.until(left, length)
        self.volume = path(taken)
        self.time = stop if taken >= stop - self.time else self.time + taken
        self._watch(end, self.time)

    def _watch(self, instant: Instant, time: float) -> None:
        head = instant.settled.state.head[0]
        lower = (head < self._lowest - 1e-7) & ~instant.limits.dry[0]
        self._lowest[lower], self._when[lower] = head[lower], time

    def _note(self, what: str) -> None:
        self.events.append(Event(self.time, what))

    def _keep(self, instant: Instant) -> None:
        columns, (settled, limits, demand, _) = self._columns, instant
        if self._rows and self._rows[-1]["time"][0] == self.time:
            self._rows.pop()
        check_size(len(self._rows) + 1, columns.node_count, columns.link_count)
        self._rows.append(
            {"time": [self.time], **results(self.instants.losses, limits, demand, settled)}
        )
        warn_of_valves(limits, settled)
        self._unchecked.append(instant)
        if len(self._unchecked) == _BATCH:
            self._check_laws()

    def _check_laws(self) -> None:
        instants, graph = self._unchecked, self._columns.graph
        if instants:
            flow = np.concatenate([each.settled.state.flow for each in instants])
            head = np.concatenate([each.settled.state.head for each in instants])
            status = np.concatenate([each.settled.state.status for each in instants])
            drop = head.take(graph.start, 1) - head.take(graph.end, 1)
            self.instants.losses.check(flow, drop, status == OPEN)
        self._unchecked = []
