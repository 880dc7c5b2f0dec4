"""The package's own error and warning, and the wording of common complaints."""

import difflib
import inspect
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

_LISTENERS: ContextVar[tuple[list[str], ...]] = ContextVar("listeners", default=())


class PipeHydroWarning(UserWarning):
    """A formula was used outside its range, or a result is physically doubtful."""


class ConvergenceError(RuntimeError):
    """An iteration did not settle, so there is no answer to return."""


def warn(message: str) -> None:
    """Warn at the caller's own line, so that Python reports each such line once."""
    for messages in _LISTENERS.get():
        messages.append(message)
    frame: FrameType | None = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("pipehydro"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PipeHydroWarning, stacklevel=level)


@contextmanager
def quietly() -> Iterator[None]:
    """Silence the package's warnings in a ``with`` block, as where a formula is shown failing.

    Returns
    -------
    context manager
        Other warnings pass as usual.
    """
    token = _LISTENERS.set(())
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", PipeHydroWarning)
            yield
    finally:
        _LISTENERS.reset(token)


def everywhere(condition: ArrayLike) -> bool:
    """``np.all``, but quick for one number."""
    return condition is np.True_ or condition is True or bool(np.all(condition))


@contextmanager
def heard() -> Iterator[list[str]]:
    """Collect the package's warnings in a list. Each is still given as usual."""
    messages: list[str] = []
    token = _LISTENERS.set((*_LISTENERS.get(), messages))
    try:
        yield messages
    finally:
        _LISTENERS.reset(token)


@contextmanager
def each_warning_once() -> Iterator[None]:
    """Pass on the first of each kind of warning: the rest have only other names and numbers."""
    first: dict[str, str] = {}

    def keep(message: Any, *_: Any, **__: Any) -> None:
        kind = re.sub(r"'.*'( and \d+ more)?|[\d.e+-]", "", str(message))
        first.setdefault(kind, str(message))

    with warnings.catch_warnings():
        warnings.simplefilter("always")
        warnings.showwarning = keep
        yield
    for message in first.values():
        warn(message)


def require(condition: ArrayLike, message: str, **values: ArrayLike) -> None:
    """Raise ``ValueError`` unless the condition holds at every point.

    The message is formatted with the values at the first point that fails.

    >>> require(0.3 < 0.2, "throat must be under {bore:g} m, got {throat:g} m",
    ...         bore=0.2, throat=0.3)
    Traceback (most recent call last):
    ValueError: throat must be under 0.2 m, got 0.3 m
    """
    if not everywhere(condition):
        raise ValueError(_at_first_failure(condition, message, values))


def expect(condition: ArrayLike, message: str, **values: ArrayLike) -> None:
    """Like ``require``, but warn once and carry on."""
    if not everywhere(condition):
        warn(_at_first_failure(condition, message, values))


def _at_first_failure(condition: ArrayLike, message: str, values: dict[str, ArrayLike]) -> str:
    holds, *arrays = np.broadcast_arrays(condition, *values.values())
    first = np.argmin(holds)
    return message.format(**{n: a.flat[first] for n, a in zip(values, arrays, strict=True)})


def choose(argument: str, name: object, known: Iterable[str]) -> str:
    """Return the known name meant, whatever its letter case; or raise, listing the nearest."""
    names = list(known)
    if isinstance(name, str) and name in names:
        return name
    wanted = folded(str(name))
    by_fold = {folded(each): each for each in names}
    if isinstance(name, str) and wanted in by_fold:
        return by_fold[wanted]
    close = [
        each for each in by_fold if wanted and (wanted in each or f" {each} " in f" {wanted} ")
    ]
    close += [each for each in difflib.get_close_matches(wanted, by_fold, 5) if each not in close]
    if close and len(names) > 8:
        cure = "the nearest are " + ", ".join(repr(by_fold[each]) for each in close[:8])
    else:
        cure = "choose from " + ", ".join(map(repr, names[:30])) + (", ..." * (len(names) > 30))
    raise ValueError(f"unknown {argument} {name!r}: {cure}")


def folded(name: str) -> str:
    return " ".join(name.casefold().replace("_", " ").replace("-", " ").replace("°", " ").split())
