"""What every kind of link tells the solvers."""

from collections.abc import Callable, Hashable
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ...base.fluid import Fluid
from ...base.units import Array, Kind
from .link import Link

#: How a link stands: following its own loss, at its least flow, at its most, or holding a head.
OPEN, CLOSED, LIMITED, HOLDING = range(4)
#: Stands in for zero flow, where f is infinite but the loss and its slope are not.
AT_REST = 1e-30
#: Where Newton's first, straight line meets each true curve: in m/s, or in m if there is no bore.
TYPICAL_SPEED, TYPICAL_LOSS = 0.3, 1.0

#: From a mask over a kind's links, in any scenario, to their names for a message.
Naming = Callable[[Array], str]


class Packed(NamedTuple):
    """A link as its kind keeps it. Links of one kind and one ``variant`` are worked together."""

    numbers: tuple[Any, ...]
    variant: Hashable = None
    curve: Any = None


class LinkKind:
    """All the links of one kind. Every array has a column a link, and a row a scenario or one row.

    A kind gives its ``loss``, and states its rule for open, closed or active as limits: the flow
    stays from ``least`` to ``most``, and it may throttle so as to hold a pressure.
    """

    #: The word for it in a table.
    noun: ClassVar[str]
    #: The names of ``Packed.numbers``. Scenarios and influence vary a link through these.
    fields: ClassVar[tuple[str, ...]]
    #: What the field "setting" measures, if there is one.
    setting_kind: ClassVar[Kind | None] = None
    #: 1 if it keeps the pressure at its end from rising past ``held``; −1 if it keeps that at
    #: its start from falling under it.
    holds: ClassVar[int] = 0
    #: Whether Hardy Cross's method can take it.
    suits_loops: ClassVar[bool] = True
    #: What to do if Newton's method leaves its largest gap in such a link.
    advice: ClassVar[str] = "check the units of the bores, lengths and demands"

    typical: Array
    least: Array = -np.inf
    most: Array = np.inf
    #: The pressure head that it holds, in m.
    held: Array = np.nan
    #: How it stands at the first try.
    starts: Array = OPEN
    area: Array = np.nan

    def __init__(self, variant: Any, curves: list[Any], fluid: Fluid, **numbers: Array) -> None:
        raise NotImplementedError

    @classmethod
    def pack(cls, link: Link) -> Packed | None:
        """A link's numbers in SI, or None if it is not of this kind."""
        return None

    @classmethod
    def roughness_kind(cls, variant: Any) -> tuple[Hashable, Kind]:
        """Which law the field "roughness" belongs to, and what it measures there."""
        raise NotImplementedError

    def loss(self, flow: Array) -> tuple[Array, Array]:
        """The head loss h_L at these flows, when open, and its slope dh_L/dQ."""
        raise NotImplementedError

    def line(self) -> tuple[Array, Array]:
        """A straight line to stand in for the loss at first: its value at rest, and its slope."""
        return 0.0, self.loss(self.typical)[0] / self.typical

    def aim(self, flow: Array, drop: Array, is_open: Array) -> Array | None:
        """Better flows at which to take the next tangent, if Newton's own would mislead."""
        return None

    def acts(self, flow: Array) -> Array:
        """Whether an open link is acting on its setting, by a rule within its own loss."""
        return False

    def check(self, flow: Array, drop: Array, running: Array, named: Naming) -> None:
        """Warn of whatever is doubtful in an answer. ``running`` marks the links in service."""
