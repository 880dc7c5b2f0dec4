"""What stays the same from one solution of a network to the next."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ...base.units import Array
from .graph import Graph
from .names import numbered


@dataclass(eq=False, repr=False)
class Layout:
    """A network's names, places and sizes, as read-only SI arrays. NaN stands for no value.

    Attributes
    ----------
    node_names, node_kinds, link_names, link_kinds : list of str
    elevation, x, y : ndarray
        By node, in m.
    start, end : ndarray
        By link: its nodes' places in ``node_names``.
    length, diameter, area : ndarray
        By link, in m and m².
    """

    node_names: Sequence[str]
    node_kinds: Sequence[str]
    elevation: Array
    x: Array
    y: Array
    link_names: Sequence[str]
    link_kinds: Sequence[str]
    start: Array
    end: Array
    length: Array
    diameter: Array
    area: Array

    def __post_init__(self) -> None:
        for name in ("elevation", "x", "y"):
            self._keep(name, len(self.node_names), float)
        if self.area is None:
            self.area = np.pi / 4 * np.asarray(self.diameter, float) ** 2
        for name in ("start", "end", "length", "diameter", "area"):
            dtype = np.intp if name in ("start", "end") else float
            self._keep(name, len(self.link_names), dtype)

    def _keep(self, name: str, size: int, dtype: type) -> None:
        array = column(name, getattr(self, name), size, dtype).view()
        array.flags.writeable = False  # a network shares it with all its results
        setattr(self, name, array)

    @cached_property
    def node_index(self) -> dict[str, int]:
        return numbered(self.node_names)

    @cached_property
    def link_index(self) -> dict[str, int]:
        return numbered(self.link_names)

    @cached_property
    def is_junction(self) -> Array:
        return np.array(self.node_kinds, object) == "junction"

    @cached_property
    def at_a_pump(self) -> Array:
        """Marks the nodes at either end of a pump."""
        pumps, marked = np.array(self.link_kinds, object) == "pump", np.zeros(self.x.size, bool)
        marked[self.start[pumps]] = marked[self.end[pumps]] = True
        return marked

    @cached_property
    def graph(self) -> Graph:
        return Graph(self.start, self.end, ~self.is_junction)


def column(name: str, values: ArrayLike, size: int, dtype: type = float) -> Array:
    array: Array = np.asarray(values, dtype)
    if array.shape not in ((), (size,)):
        raise ValueError(f"{name} must have {size} values, one for each name, got {array.size}")
    return array if array.ndim else np.full(size, array)
