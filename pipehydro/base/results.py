"""A result's table, in the reader's units."""

import functools
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from .display import in_system, unit
from .errors import choose

if TYPE_CHECKING:
    import pandas as pd

F = TypeVar("F", bound=Callable[..., "pd.DataFrame"])


def tabulate(
    columns: Mapping[str, tuple[Any, str | None]], units: str, index: Any = None
) -> "pd.DataFrame":
    """A DataFrame in ``"si"`` or ``"us"`` units, with each unit in its heading.

    Each column is its values in SI and the SI symbol to show them in, or None to leave them be.

    >>> tabulate({"part": (["bend"], None), "loss": ([0.3048], "m")}, "us")
       part  loss (ft)
    0  bend        1.0
    """
    import pandas as pd

    units = choose("units", units, ("si", "us"))
    shown = {}
    for name, (values, symbol) in columns.items():
        if symbol:
            symbol = in_system(symbol, units)
            shown[f"{name} ({symbol})"] = unit(symbol).from_si(np.asarray(values, dtype=float))
        else:
            shown[name] = values
    return pd.DataFrame(shown, index=index)


def require_one_case(use: str, shape: tuple[int, ...], case: str = "case") -> None:
    """Refuse a table, a plot or a report of a result that holds an array of cases."""
    if shape:
        raise ValueError(
            f"{use} shows one {case}, got an array of shape {shape}: "
            "solve again with single numbers"
        )


def also_attribute(method: F) -> F:
    """Let a ``table`` method be read without brackets too, giving its default table."""

    def get(result: Any) -> "pd.DataFrame":
        return _callable_frame()(method(result), functools.partial(method, result))

    return property(get, doc=method.__doc__)  # type: ignore[return-value]


@functools.cache
def _callable_frame() -> Any:
    """Made on first use, so that computing does not import pandas."""
    import pandas as pd

    class Table(pd.DataFrame):
        def __init__(self, frame: pd.DataFrame, remake: Callable[..., pd.DataFrame]) -> None:
            super().__init__(frame)
            object.__setattr__(self, "_remake", remake)

        def __call__(self, *args: Any, **kwargs: Any) -> pd.DataFrame:
            return self._remake(*args, **kwargs)

        # Whatever is worked out from it, or pickled, is a plain DataFrame.
        @property
        def _constructor(self) -> Any:
            return pd.DataFrame

        def __reduce_ex__(self, protocol: Any) -> Any:
            return pd.DataFrame, (pd.DataFrame(self),)

    return Table
