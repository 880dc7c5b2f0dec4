"""Flows and heads by name: one number each for a solution, and one for each time for a run."""

import copy
from functools import cached_property
from typing import Self

import numpy as np

from ...base.boundary import Portable
from ...base.fluid import Fluid
from ...base.units import FLOW, GRAVITY, LENGTH, PRESSURE, VELOCITY, Array, Kind, Registry
from .layout import Layout
from .names import Values, Words

#: Metres of head. Less suction than this is round-off.
SUCTION = -1e-6
# In m. A pump is meant to draw, so its inlet is in doubt only where water would boil.
_PUMP_SUCTION = -10.0


class Results(Portable):
    """Arrays have the nodes or the links along their last axis."""

    layout: Layout
    fluid: Fluid
    _head: Array
    _flow: Array
    _demand: Array
    _closed: Array
    _active: Array
    _registry: Registry = None

    @property
    def si(self) -> Self:
        """The same result in plain SI numbers, even if the network was given in quantities."""
        if self._registry is None:
            return self
        twin = copy.copy(self)
        vars(twin)["_registry"] = None
        return twin

    @property
    def node_names(self) -> list[str]:
        return list(self.layout.node_names)  # a copy, which the reader may sort

    @property
    def link_names(self) -> list[str]:
        return list(self.layout.link_names)

    @property
    def flow(self) -> Values:
        return self._by_link(self._flow, FLOW)

    @property
    def velocity(self) -> Values:
        return self._by_link(self._velocity, VELOCITY)

    @property
    def head_loss(self) -> Values:
        return self._by_link(self._drop, LENGTH)

    @property
    def status(self) -> Words:
        codes = np.where(self._closed, 1, 2 * self._active).astype(np.int8)
        return Words("link", self.layout.link_index, codes, ("open", "closed", "active"))

    @property
    def head(self) -> Values:
        return self._by_node(self._head, LENGTH)

    @property
    def pressure_head(self) -> Values:
        return self._by_node(self._pressure_head, LENGTH)

    @property
    def pressure(self) -> Values:
        return self._by_node(self._pressure_head, PRESSURE, self._weight)

    @property
    def demand(self) -> Values:
        return self._by_node(self._demand, FLOW)

    @property
    def _weight(self) -> float:
        return self.fluid.si.density * GRAVITY

    @cached_property
    def _velocity(self) -> Array:
        return self._flow / np.where(self.layout.area > 0, self.layout.area, np.nan)

    @cached_property
    def _drop(self) -> Array:
        return self._head[..., self.layout.start] - self._head[..., self.layout.end]

    @cached_property
    def _pressure_head(self) -> Array:
        return self._head - self.layout.elevation

    def _by_node(self, array: Array, kind: Kind, scale: float = 1) -> Values:
        return Values("node", self.layout.node_index, array, kind, self._registry, scale)

    def _by_link(self, array: Array, kind: Kind) -> Values:
        return Values("link", self.layout.link_index, array, kind, self._registry)


def in_suction(layout: Layout, pressure_head: Array, demand: Array) -> Array:
    """Marks the junctions whose negative pressure deserves a word."""
    if not (low := pressure_head < SUCTION).any():
        return low
    harmless = layout.at_a_pump & (demand <= 0) & (pressure_head > _PUMP_SUCTION)
    return low & layout.is_junction & ~harmless


def served(layout: Layout, demand: Array) -> Array:
    """Marks the junctions that draw water, at any time; or all of them, if none does."""
    draws = layout.is_junction & np.atleast_2d(demand > 0).any(axis=0)
    return draws if draws.any() else layout.is_junction
