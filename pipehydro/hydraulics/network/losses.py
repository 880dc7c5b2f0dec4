"""Every link's head loss, and its slope dh/dQ, whatever its kind."""

from collections.abc import Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np

from ...base.units import Array
from ..links import LinkKind
from .columns import Columns


class Losses:
    """Call it with flows, one row for each scenario.

    ``changes`` replaces fields of the network's own, such as "diameter", with a row a scenario.
    """

    def __init__(self, columns: Columns, changes: Mapping[str, Array] | None = None) -> None:
        changes = changes or {}
        self._columns = columns
        self._shape = max(map(len, changes.values()), default=1), columns.closed.size
        self._kinds: list[tuple[LinkKind, Any]] = []
        for kind, variant, curves, at, numbers in columns.groups:
            changed = {name: rows[:, at] for name, rows in changes.items() if name in numbers}
            self._kinds.append((kind(variant, curves, columns.fluid.si, **numbers | changed), at))
        self._aiming = [each for each in self._kinds if type(each[0]).aim is not LinkKind.aim]

    def __call__(self, flow: Array) -> tuple[Array, Array]:
        if len(self._kinds) == 1:
            return self._kinds[0][0].loss(flow)
        loss, slope = np.empty(flow.shape), np.empty(flow.shape)
        for kind, at in self._kinds:
            loss[:, at], slope[:, at] = kind.loss(flow[:, at])
        return loss, slope

    @cached_property
    def line(self) -> tuple[Array, Array]:
        """Straight lines that meet each loss at a typical flow: their values at rest and slopes."""
        at_rest, slope = np.empty(self._shape), np.empty(self._shape)
        for kind, at in self._kinds:
            at_rest[:, at], slope[:, at] = kind.line()
        return at_rest, slope

    def gathered(self, name: str) -> Array:
        """An attribute of ``LinkKind``, for every link. It has one row if it can."""
        own = [(getattr(kind, name), at) for kind, at in self._kinds]
        varies = any(getattr(values, "ndim", 0) == 2 and len(values) > 1 for values, _ in own)
        rows = np.empty((self._shape[0] if varies else 1, self._shape[1]))
        for values, at in own:
            rows[:, at] = values
        return rows

    def aim(self, flow: Array, drop: Array, is_open: Array) -> bool:
        """Move those open flows for which their kind knows a better tangent; say if any moved."""
        moved = False
        for kind, at in self._aiming:
            if (better := kind.aim(flow[:, at], drop[:, at], is_open[:, at])) is not None:
                flow[:, at], moved = better, True
        return moved

    def acts(self, flow: Array) -> Array:
        """Marks the links that act on a setting within their own loss."""
        marked = np.zeros(flow.shape, bool)
        for kind, at in self._kinds:
            marked[:, at] = kind.acts(flow[:, at])
        return marked

    def check(self, flow: Array, drop: Array, running: Array) -> None:
        """Warn if a law was used where it does not hold."""
        for kind, at in self._kinds:
            kind.check(flow[:, at], drop[:, at], running[:, at], partial(self._named, at))

    def _named(self, at: Any, own: Array) -> str:
        marked = np.zeros(self._shape[1], bool)
        marked[at] = own.any(axis=0)
        return self._columns.links(marked)
