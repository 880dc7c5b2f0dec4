"""Sprinklers and leaks: Q = C p^n, as a one-way link from a junction to a head of zero."""

from typing import Any

import numpy as np

from ...base.fluid import Fluid
from ...base.units import GRAVITY, Array
from .kind import LinkKind

# A typical pressure head, and one under which a straight line stands in for the law, in m.
_TYPICAL_HEAD, _LEAST_HEAD = 30.0, 1e-9


class Emitters(LinkKind):
    """``emitter`` is C, for p in Pa. The loss is the junction's elevation plus p/(ρg)."""

    noun = "emitter"
    fields = ("emitter", "exponent", "elevation")
    suits_loops = False
    least = 0.0

    def __init__(self, variant: Any, curves: list[Any], fluid: Fluid, **numbers: Array) -> None:
        self._exponent, self._elevation = numbers["exponent"], numbers["elevation"]
        self.most = np.where(numbers["emitter"] > 0, np.inf, 0)
        size = np.where(numbers["emitter"] > 0, numbers["emitter"], 1e-6)
        self._at_one_metre = size * (fluid.density * GRAVITY) ** self._exponent
        self.typical = self._flow(_TYPICAL_HEAD)
        self._slowest = self._flow(_LEAST_HEAD)

    def _flow(self, pressure_head: Array) -> Array:
        return self._at_one_metre * pressure_head**self._exponent

    def loss(self, flow: Array) -> tuple[Array, Array]:
        size = np.maximum(abs(flow), self._slowest)
        per_flow = (size / self._at_one_metre) ** (1 / self._exponent) / size
        return self._elevation + per_flow * flow, per_flow / self._exponent

    def line(self) -> tuple[Array, Array]:
        return self._elevation, _TYPICAL_HEAD / self.typical

    def aim(self, flow: Array, drop: Array, is_open: Array) -> Array | None:
        # A leak that opens with pressure has a loss that bends down, whose tangents overshoot.
        if not (bends_down := self._exponent > 1).any():
            return None
        head = drop - self._elevation
        allowed = np.sign(head) * self._flow(abs(head))
        astray = abs(flow - allowed) > 0.2 * abs(allowed) + self._slowest
        astray &= bends_down & is_open
        return np.where(astray, allowed, flow) if astray.any() else None
