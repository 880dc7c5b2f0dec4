"""A sign of life from a long calculation."""

import time
from typing import Any, Self

_DELAY = 2.0


class Progress:
    """A bar that appears after a delay, in seconds, and goes when the work is done.

    Quicker work pays only for reading the clock: tqdm is not even imported.
    """

    def __init__(self, total: float | None, unit: str, delay: float | None = None) -> None:
        self._total, self._unit, self._done = total, unit, 0.0
        self._due = time.monotonic() + (_DELAY if delay is None else delay)
        self._bar: Any = None

    def update(self, more: float = 1) -> None:
        self._done += more
        if self._bar is not None:
            self._bar.update(int(self._done) - self._bar.n)
        elif time.monotonic() >= self._due:
            from tqdm import tqdm

            self._bar = tqdm(
                total=self._total, initial=int(self._done), unit=self._unit, leave=False
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()
