"""Calling the reader's function on some cases, here or on another worker."""

import re
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.errors import PipeHydroWarning
from ...base.units import Array
from .measure import Measure

#: The first warning of each kind: its message, category, file and line.
Warnings = dict[str, tuple[Any, ...]]


@dataclass(frozen=True)
class Call:
    """A function, the inputs that vary, and those that are held. It can be sent to a worker."""

    function: Callable[..., Any]
    inputs: list[Measure]
    fixed: dict[str, Any]
    failing: tuple[type[Exception], ...] = (ValueError, ArithmeticError, RuntimeError)

    def one(self, values: list[float]) -> Any:
        """The answer to one case, or the error by which it failed."""
        case = {
            each.name: each.dress(int(value) if each.whole and value.is_integer() else value)
            for each, value in zip(self.inputs, values, strict=True)
        }
        try:
            return self.function(**self.fixed, **case)
        except self.failing as error:
            return error

    def each(self, columns: Array) -> list[Any]:
        return [self.one(values) for values in columns.T.tolist()]

    def together(self, columns: Array) -> Any:
        """The answers to many cases given as arrays, or None if the function refuses them."""
        case = {e.name: e.dress(c.copy()) for e, c in zip(self.inputs, columns, strict=True)}
        try:
            return self.function(**self.fixed, **case)
        except Exception:  # Single calls will tell a failed case from a mistake.
            return None


def shared_out(
    work: Callable[[Array], Any], parts: list[Array], executor: Executor, said: Warnings
) -> Iterator[Any]:
    """The work's result for each part, in order, whichever worker did it."""
    futures = [executor.submit(_listening, work, part) for part in parts]
    try:
        for future in futures:
            result, warned = future.result()
            said.update(warned | said)
            yield result
    except Exception as error:
        if isinstance(error, BrokenExecutor) or re.search("pickle|local object", str(error)):
            raise ValueError(
                f"executor could not run the function ({error}): for a pool of processes, define "
                "it with def at the top of a module that the workers can import"
            ) from error
        raise
    finally:
        for future in futures:
            future.cancel()


def _listening(work: Callable[[Array], Any], part: Array) -> tuple[Any, Warnings]:
    with heard() as said:
        return work(part), said


# Python has one set of warning filters for all threads, so the first in sets it for the rest.
_LOCK, _FILTERS = threading.Lock(), ExitStack()
_LISTENERS: list[tuple[int, Warnings]] = []


@contextmanager
def heard() -> Iterator[Warnings]:
    """Keep the first of each kind of warning, however many cases give it, and show none."""
    listener: tuple[int, Warnings] = (threading.get_ident(), {})
    with _LOCK:
        if not _LISTENERS:
            _FILTERS.enter_context(warnings.catch_warnings())
            warnings.simplefilter("always")
            warnings.showwarning = _keep
        _LISTENERS.append(listener)
    try:
        with np.errstate(all="ignore"):  # NaN is reported as a failure
            yield listener[1]
    finally:
        with _LOCK:
            _LISTENERS[:] = [each for each in _LISTENERS if each is not listener]
            if not _LISTENERS:
                _FILTERS.close()


def _keep(message: Any, category: Any, filename: str, lineno: int, *_: Any, **__: Any) -> None:
    # Our own say what is wrong before a colon. Numbers and names change from case to case.
    words = str(message).split(": ")[0] if category is PipeHydroWarning else str(message)
    kind = re.sub(r"[-+]?\d[-+\d.,e]*|'.*'( and \d+ more)?", "", words)
    listeners = _LISTENERS[:]
    own = [said for thread, said in listeners if thread == threading.get_ident()]
    for said in own[-1:] or [said for _, said in listeners[:1]]:
        said.setdefault(kind, (str(message), category, filename, lineno))
