"""Pumps of constant power: h_p = P/(ρgQ)."""

from typing import Any

import numpy as np

from ...base.errors import warn
from ...base.fluid import Fluid
from ...base.units import GRAVITY, POWER, Array
from .kind import LinkKind, Naming, Packed
from .link import Link

# In m. The head has no bound as the flow stops, so past the highest its tangent stands in.
_TYPICAL_LIFT, _HIGHEST_LIFT = 50.0, 1e4
# A pump that lifts less, in m, at more than this flow, in m³/s, is racing round a bypass.
_LOWEST_LIFT, _RACING = 0.1, 1.0


class PoweredPumps(LinkKind):
    """``setting`` is the power that reaches the liquid."""

    noun = "pump"
    fields = ("setting",)
    setting_kind = POWER.positive
    suits_loops = False
    least = 0.0
    advice = (
        "at constant power, a pump with nothing to lift against has no bound to its flow. Close "
        "its bypass, or give it a curve"
    )

    @classmethod
    def pack(cls, link: Link) -> Packed | None:
        return None if link.power is None else Packed((link.power,))

    def __init__(self, variant: Any, curves: list[Any], fluid: Fluid, **numbers: Array) -> None:
        self._duty = numbers["setting"] / (fluid.density * GRAVITY)  # Q h_p
        self.typical, self._slowest = self._duty / _TYPICAL_LIFT, self._duty / _HIGHEST_LIFT
        self._fastest = np.maximum(self._duty / _LOWEST_LIFT, _RACING)

    def loss(self, flow: Array) -> tuple[Array, Array]:
        on_curve = np.maximum(flow, self._slowest)
        head = self._duty / on_curve
        slope = head / on_curve
        return slope * (flow - on_curve) - head, slope

    def line(self) -> tuple[Array, Array]:
        return -2 * _TYPICAL_LIFT, _TYPICAL_LIFT / self.typical

    def aim(self, flow: Array, drop: Array, is_open: Array) -> Array | None:
        # Tangents to a hyperbola overshoot from one side, and only double the flow from the
        # other. So meet the flow that the present lift would allow half way.
        allowed = self._duty / -drop
        share = flow / allowed
        astray = (abs(share - 1) > 0.2) & is_open & (allowed > self._slowest) & (drop < 0)
        if not np.count_nonzero(astray):
            return None
        return np.where(astray, allowed * np.sqrt(np.where(share > 0, share, 1)), flow)

    def check(self, flow: Array, drop: Array, running: Array, named: Naming) -> None:
        if not np.count_nonzero(odd := running & ((flow < self._slowest) | (flow > self._fastest))):
            return
        if (racing := odd & (flow > self._fastest)).any():
            warn(f"the flow through {named(racing)} means nothing: {self.advice}")
        if (blocked := odd & ~racing).any():
            warn(
                f"next to no water can pass {named(blocked)}, and at constant power the head then "
                "has no bound, so the heads beside it mean nothing: close it, or give it a curve"
            )
