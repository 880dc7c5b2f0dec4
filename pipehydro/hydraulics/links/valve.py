"""Valves that only throttle: h_L = K V²/(2g). Every other valve is one when it is wide open."""

from typing import Any, ClassVar

import numpy as np

from ...base.errors import warn
from ...base.fluid import Fluid
from ...base.units import GRAVITY, NUMBER, Array, Kind
from ..pipe import expect_metres
from .kind import TYPICAL_SPEED, LinkKind, Naming, Packed
from .link import Link

#: In m per m³/s. A valve with no loss at all would leave the flow round a loop undetermined.
LEAST_SLOPE = 1e-6
# In m/s.
_ABSURD_SPEED = 100


class Valves(LinkKind):
    """``setting`` is the field of ``Valve`` that ``keyword`` names, which here is K itself."""

    noun = "valve"
    fields = ("diameter", "minor_loss", "setting")
    setting_kind: ClassVar[Kind | None] = NUMBER.non_negative
    keyword = "minor_loss"

    @classmethod
    def pack(cls, link: Link) -> Packed | None:
        if link.valve is None:
            return None
        valve = link.valve.si
        setting = getattr(valve, cls.keyword)
        if setting is None or (valve.held_open and cls is not Valves):
            return None
        return Packed((valve.diameter, valve.minor_loss, setting))

    def __init__(self, variant: Any, curves: list[Any], fluid: Fluid, **numbers: Array) -> None:
        self._diameter = numbers["diameter"]
        self.area = np.pi / 4 * self._diameter**2
        self.typical = TYPICAL_SPEED * self.area
        k = numbers["setting" if type(self) is Valves else "minor_loss"]
        self._resistance = k / (2 * GRAVITY * self.area**2)
        # In m³/s. Past this flow, it is LEAST_SLOPE that holds the water back.
        self._absurd = np.where(k > 0, 1e4, np.clip(_ABSURD_SPEED * self.area, 10, 1e4))
        self.adjust(numbers["setting"], fluid.density * GRAVITY)

    def adjust(self, setting: Array, weight: Array) -> None:
        """Take the setting, given the liquid's ρg."""

    def loss(self, flow: Array) -> tuple[Array, Array]:
        per_flow = self._resistance * abs(flow)
        return (per_flow + LEAST_SLOPE) * flow, 2 * per_flow + LEAST_SLOPE

    def check(self, flow: Array, drop: Array, running: Array, named: Naming) -> None:
        # Models often give a valve that should lose nothing a bore of 1000 in.
        if self._diameter.max() > 30:
            expect_metres("a valve's diameter", self._diameter)
        if (unchecked := running & (abs(flow) > self._absurd)).any():
            warn(
                f"nothing resists the flow through {named(unchecked)}, so it has no bound and the "
                "figure means nothing: give it a minor_loss, or put a pipe in line with it"
            )
