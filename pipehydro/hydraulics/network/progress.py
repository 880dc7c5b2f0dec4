"""Work of many solves: each complaint made once."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ...base.errors import warn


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
