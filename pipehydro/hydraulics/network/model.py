"""What a network holds, and how it is read back and copied."""

import copy
import dataclasses
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any, Self

from ...base.boundary import Portable, dress, registry_of
from ...base.fluid import Fluid
from ...base.units import TIME, Registry, Value
from ...base.water import WATER
from ..links import Link
from . import checks
from .columns import Columns
from .elements import Node, Switch
from .names import ByName
from .solving import Steady
from .store import Store


@dataclasses.dataclass
class Frozen:
    """A network as arrays, and a copy of it that later changes will not reach."""

    columns: Columns
    network: Any

    @cached_property
    def steady(self) -> Steady:
        return Steady(self.columns)


class Model(Portable):
    """The part of ``Network`` that keeps its elements."""

    #: What was said when it was read from a file.
    notes: tuple[str, ...] = ()

    def __init__(
        self, fluid: Fluid = WATER, *, pattern_step: Value = 3600.0, pattern_start: Value = 0.0
    ) -> None:
        checks.single("fluid", fluid, Fluid)
        self._fluid = fluid
        self._pattern_step = checks.number("pattern_step", pattern_step, TIME.positive)
        self._pattern_start = checks.number("pattern_start", pattern_start, TIME.non_negative)
        self._registry: Registry = registry_of(fluid)
        self._store = Store()
        # Worked out at the first solve, and dropped at each change.
        self._cached: Frozen | None = None

    @property
    def fluid(self) -> Fluid:
        """The liquid in every pipe."""
        return self._fluid

    @property
    def pattern_step(self) -> float:
        """How long each multiple of a pattern lasts, in s."""
        return self._pattern_step

    @property
    def pattern_start(self) -> float:
        """How far through its patterns the network is at time zero, in s."""
        return self._pattern_start

    @property
    def nodes(self) -> Mapping[str, Node]:
        """Each ``Node`` by name, in the order added."""
        return ByName("node", self._store.node_index, self._node)

    @property
    def links(self) -> Mapping[str, Link]:
        """Each ``Link`` by name, in the order added."""
        return ByName("link", self._store.link_index, self._store.link)

    @property
    def switches(self) -> tuple[Switch, ...]:
        """Each ``Switch``, in the order added."""
        return tuple(self._store.switches)

    def copy(self) -> Self:
        """A network that can be added to without changing this one.

        Returns
        -------
        Network
        """
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _store=self._store.copy(), _cached=None)
        return twin

    __copy__ = copy

    def __getstate__(self) -> Any:
        rest, registries = super().__getstate__()
        return {**rest, "_cached": None}, registries

    def __repr__(self) -> str:
        return f"Network of {len(self.nodes)} nodes and {len(self.links)} links"

    def _node(self, at: int) -> Node:
        node = self._store.node(at)
        if node.pattern and node.demand and not node.pattern[self._turn(node.pattern)]:
            node = dataclasses.replace(node, demand=0.0, base_demand=node.demand)
        return dress(node, None, self._registry)

    def _turn(self, pattern: tuple[float, ...]) -> int:
        """Which multiple of a pattern is that of time zero."""
        return int(self._pattern_start / self._pattern_step + 1e-9) % len(pattern)

    def _frozen(self) -> Frozen:
        if self._cached is None:
            columns = Columns(self._store, self._fluid, self._pattern_step, self._pattern_start)
            self._cached = Frozen(columns, copy.copy(self))
        return self._cached

    def _changed(self, *given: Value) -> None:
        """Note a change, and whether it came in quantities."""
        self._cached = None
        for value in given:
            if self._registry is None and value is not None:
                self._registry = registry_of(value)


@contextmanager
def about(noun: str, name: str) -> Iterator[None]:
    """Let an error name its element."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{noun} {name!r}: {error}") from None
