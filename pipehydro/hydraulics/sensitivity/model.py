"""Running the reader's function over many cases: as arrays if that is safe, or else one by one."""

import reprlib
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...base.errors import PipeHydroWarning, choose, warn
from ...base.progress import Progress
from ...base.units import Array, is_quantity
from .calls import Call, Warnings, heard, shared_out
from .measure import Measure, known_symbol

# So few cases cost no more to run singly than to check.
_FEW = 48
# Cases in one array, which bounds the function's memory.
_BATCH = 16_384
# Tasks for an executor: enough to keep a cluster busy, and few enough to cost little.
_TASKS = 256
# After the checks that are always made, more are made for this long, in seconds.
_SPARE_TIME = 0.03


@dataclass
class Model:
    """A function and its cases: ``columns[i]`` holds input i. ``run`` finds the ``answers``.

    With ``own_unit``, the answers are held in the unit of the first quantity that comes back.
    """

    call: Call
    answer: Measure
    columns: Array
    own_unit: bool = True
    answers: Array = field(init=False)
    reasons: dict[int, str] = field(init=False, default_factory=dict)
    first_error: Exception | None = field(init=False, default=None)
    has_units: bool = field(init=False, default=False)
    _executor: Executor | None = field(init=False, default=None)
    _said: Warnings = field(init=False, default_factory=dict)

    @property
    def inputs(self) -> list[Measure]:
        return self.call.inputs

    def run(self, arrays: bool = True, executor: Executor | None = None) -> "Model":
        if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
            raise ValueError(
                f"executor must be a concurrent.futures executor, got {reprlib.repr(executor)}: "
                "give one such as ProcessPoolExecutor(), or a Dask client's get_executor()"
            )
        count, self._executor = self.columns.shape[1], executor
        self.answers = np.full(count, np.nan)
        with heard() as self._said:
            takes_arrays = arrays and count > _FEW and self._by_arrays()
            mixes_cases = takes_arrays and not self._agrees_with_single_calls()
            if mixes_cases or not takes_arrays:
                with Progress(count, " cases") as bar:
                    self.answers = self._singly(np.arange(count), bar.update)
        self._executor = None  # A result outlives its pool.
        self._pass_on_warnings(mixes_cases)
        self.answers[~np.isfinite(self.answers)] = np.nan
        self.reasons = {
            row: self.reasons.get(row, "it has no finite answer")
            for row in np.flatnonzero(np.isnan(self.answers)).tolist()
        }
        if len(self.reasons) == count:
            raise ValueError(f"every case failed. {self.failure(0)}") from self.first_error
        self.answer.shown(1.0)  # A wrong unit fails here, where it was typed.
        return self

    def single(self, values: list[float]) -> float:
        """The answer to a case that is not among the columns, or NaN if it fails."""
        number = self._number(self.call.one(values), row=-1)
        return number if np.isfinite(number) else np.nan

    def place(self, name: str) -> int:
        names = [each.name for each in self.inputs]
        return names.index(choose("input", name, names))

    def failure(self, row: int) -> str:
        values = zip(self.inputs, self.columns[:, row], strict=True)
        case = ", ".join(f"{each.name} = {each.text(value)}" for each, value in values)
        return f"With {case}: {self.reasons[row]}"

    def require_base(self) -> None:
        """For tools whose first case is the one that the others are compared with."""
        if 0 in self.reasons:
            raise ValueError(f"the base case failed. {self.failure(0)}") from self.first_error

    def summary(self) -> str:
        failed, count = len(self.reasons), self.answers.size
        return f"{failed:,} of {count:,} cases failed. {self.failure(min(self.reasons))}"

    def _pass_on_warnings(self, mixes_cases: bool) -> None:
        for message, category, filename, lineno in list(self._said.values())[:10]:
            if category is PipeHydroWarning:
                warn(f"in at least one case, {message}")
            else:
                warnings.warn_explicit(message, category, filename, lineno)
        if mixes_cases:
            warn(
                "the function accepts arrays, but then answers differently, so each case was run "
                "alone. Look for a sum, max, any or all that mixes the cases, or for a random draw"
            )

    def _map(self, work: Callable[[Array], Any], parts: list[Array]) -> Iterator[tuple[Array, Any]]:
        if self._executor is None:
            return ((rows, work(self.columns[:, rows])) for rows in parts)
        cases = [self.columns[:, rows] for rows in parts]
        return zip(parts, shared_out(work, cases, self._executor, self._said), strict=True)

    def _singly(self, rows: Array, done: Callable[[int], Any] = int) -> Array:
        answers = []
        for part, found in self._map(self.call.each, np.array_split(rows, min(len(rows), _TASKS))):
            answers += [*map(self._number, found, part.tolist())]
            done(part.size)
        return np.array(answers)

    def _together(self, parts: list[Array]) -> Iterator[tuple[Array, Array | None]]:
        for rows, answer in self._map(self.call.together, parts):
            try:
                yield rows, None if answer is None else self._numbers(answer, rows.size)
            except ValueError:
                yield rows, None

    def _number(self, answer: Any, row: int) -> float:
        if isinstance(answer, Exception):
            self.first_error = self.first_error or answer
            self.reasons[row] = str(answer) or type(answer).__name__
            return np.nan
        if answer is None:
            self.reasons[row] = "the function returned None"
            return np.nan
        return self._numbers(answer, size=1).item()

    def _numbers(self, answer: Any, size: int) -> Array:
        if is_quantity(answer) and self.own_unit:
            self.answer = replace(self.answer, unit=answer.units)
        plain = answer.magnitude if is_quantity(answer) else answer
        try:
            array = np.asanyarray(plain)
        except ValueError:  # a ragged list
            array = np.asarray(None)
        if array.dtype.kind not in "biufc" or array.size != size:
            raise ValueError(
                f"function must return one number, got {reprlib.repr(answer)}: return the one "
                "that you want to study, such as solution.flow"
            )
        self.own_unit, self.has_units = False, is_quantity(answer)
        if is_quantity(answer) or self.answer.unit is not None:
            array = np.asanyarray(self.answer.undress(answer))
        if array.dtype.kind == "c":  # as from the root of a negative Python number
            array = np.where(array.imag == 0, array.real, np.nan)
        return np.ma.filled(array.astype(float), np.nan).ravel()

    def _by_arrays(self) -> bool:
        """Fill the answers from arrays, and say whether the function takes them."""
        count = self.answers.size
        tried = _spaced(np.arange(count), _FEW)
        good = next((row for row in tried if np.isfinite(self._singly([row])[0])), None)
        if good is None or [*self._together([np.full(7, good)])][0][1] is None:
            return False
        waiting = np.array_split(np.arange(count), -(-count // _BATCH))
        with Progress(count, " cases", delay=10) as bar:
            while waiting:
                parts, waiting = waiting, []
                for rows, answers in self._together([each for each in parts if each.size > 4]):
                    if answers is None:  # One bad case must not fail the others.
                        waiting += np.array_split(rows, 2)
                    else:
                        self.answers[rows] = answers
                        bar.update(rows.size)
                if few := [row for each in parts if each.size <= 4 for row in each]:
                    self.answers[few] = self._singly(few, bar.update)
        return True

    def _agrees_with_single_calls(self) -> bool:
        answers = self.answers
        finite = answers[np.isfinite(answers)]
        if not finite.size:
            return False
        width, floor = np.ptp(finite), 1e-9 * np.median(abs(finite))

        def agree(rows: list[int]) -> bool:
            alone, together = self._singly(rows), answers[rows]
            close = abs(alone - together) <= 1e-6 * np.minimum(abs(alone), width) + floor
            return bool(np.where(np.isfinite(alone), close, ~np.isfinite(together)).all())

        ends = [0, answers.size - 1, *self.columns.argmin(axis=1), *self.columns.argmax(axis=1)]
        if not agree([*{*map(int, ends), *_spaced(np.argsort(answers), 16)}]):
            return False
        deadline = time.perf_counter() + _SPARE_TIME
        for row in np.random.default_rng(0).choice(answers.size, min(answers.size, 9999), False):
            if not agree([int(row)]):
                return False
            if time.perf_counter() > deadline:
                break
        return True


def answer_of(function: Any, label: str, unit: Any) -> Measure:
    if hasattr(unit, "_REGISTRY") and not is_quantity(unit):
        unit = f"{unit:~P}"
    if not (isinstance(label, str) and isinstance(unit, str)):
        raise ValueError(
            "only the answer's label and unit may follow the function: give its inputs by name, "
            f"got {reprlib.repr(unit if isinstance(label, str) else label)}"
        )
    name = getattr(function, "__name__", "").replace("<lambda>", "").replace("_", " ").strip()
    return Measure(label or name.capitalize() or "Answer", symbol=known_symbol(unit))


def _spaced(rows: Array, count: int) -> list[int]:
    return rows[np.linspace(0, rows.size - 1, count).astype(int)].tolist()
