"""Where a pump's curve meets its system's."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...base.boundary import Record, boundary, measured
from ...base.display import show
from ...base.errors import expect
from ...base.fluid import Fluid
from ...base.results import require_one_case, tabulate
from ...base.units import FLOW, FRACTION, HEAD, LENGTH, POWER, Array, Value
from ...base.water import WATER
from ..balance import Loss, balancing_flow, rough_resistance
from ..pipe import Pipe
from ..roots import newton
from .group import PumpGroup, in_series
from .pump import Pump
from .pumping import Pumping

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


@dataclass(frozen=True, repr=False, kw_only=True)
class OperatingPoint(Record):
    """Where a pump runs. ``operating_point`` returns it.

    Attributes
    ----------
    flow, head
        In m³/s and m. For a group of pumps, the whole group's.
    lift, pump, pipe, fluid
        What was given.
    """

    flow: Value = measured(FLOW.unchecked)
    head: Value = measured(LENGTH.unchecked)
    lift: Value = measured(LENGTH.unchecked)
    pump: Pump | PumpGroup
    pipe: Pipe
    fluid: Fluid

    @property
    @boundary()
    def can_lift(self) -> Array:
        """False where the lift is at or above the shutoff head, so that nothing flows."""
        return self.flow > 0

    @property
    @boundary(returns=POWER)
    def power(self) -> Array:
        """The shaft power, in W."""
        return self.pump.shaft_power(self.flow, self.fluid)

    @property
    @boundary(returns=FRACTION)
    def efficiency(self) -> Array:
        """The power that the liquid gains, over the shaft power."""
        return np.where(self.flow > 0, self.pump.efficiency_of(self.flow), 0.0)

    @property
    @boundary(returns=LENGTH)
    def npsh_required(self) -> Array:
        """The net positive suction head that the pump needs here, in m."""
        return self.pump.npsh_required(self.flow)

    def table(self, units: str = "si") -> "DataFrame":
        """One row for each pump: its flow, head, efficiency, power and NPSH required.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        DataFrame
        """
        require_one_case("table()", np.shape(self.si.flow))
        point = self.si
        group = point.pump if isinstance(point.pump, PumpGroup) else in_series(point.pump)
        duties = list(zip(group.pumps, group.pump_flows(point.flow), strict=True))
        columns = {
            "Flow": ([flow for _, flow in duties], "L/s"),
            "Head": ([pump.head(flow) for pump, flow in duties], "m"),
            "Efficiency": ([pump.efficiency_at(flow) * (flow > 0) for pump, flow in duties], "%"),
            "Power": ([pump.power(flow, point.fluid) for pump, flow in duties], "kW"),
        }
        if any(pump.npsh_curve is not None for pump in group.pumps):
            columns["NPSH required"] = ([p.si.suction_needed(flow) for p, flow in duties], "m")
        return tabulate(columns, units, [f"pump {i + 1}" for i in range(len(duties))])

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the pump and system curves.

        Parameters
        ----------
        ax
            Where to draw. By default, on a new figure.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        Axes
        """
        from ...pictures.pump_curves import draw_operating_point
        from ...pictures.style import new_axes

        require_one_case("plot()", np.shape(self.si.flow))
        point = self.si
        ax = new_axes(ax)
        draw_operating_point(ax, point, units)
        return ax

    def __repr__(self) -> str:
        point = self.si
        if np.ndim(point.flow):
            return f"<OperatingPoint: {np.size(point.flow)} cases>"
        if not point.flow:
            return "<OperatingPoint: the pump cannot lift>"
        return f"<OperatingPoint: {show(point.flow, 'L/s')} at {show(point.head, 'm')}>"


@boundary(pipe=Pipe, lift=HEAD)
def operating_point(pump: Pumping, pipe: Pipe, lift: Value, fluid: Fluid = WATER) -> OperatingPoint:
    r"""Where a pump runs on one main between two reservoirs.

    .. math:: h_p(Q) = \Delta z + h_L(Q)

    Parameters
    ----------
    pump
        A ``Pump``, or a group from ``in_series`` or ``in_parallel``.
    pipe
        The main, with its fittings. For several pipes, or for pressures, use ``Pipeline``.
    lift
        Δz, the upper surface's height above the lower one, in m.
    fluid
        The liquid.

    Returns
    -------
    OperatingPoint
        A pump that cannot lift so high gets a warning and no flow, as behind a check valve.

    References
    ----------
    Roberson, Cassidy and Chaudhry, *Hydraulic Engineering*, section 5-4.

    Examples
    --------
    >>> from pipehydro import FixedFriction
    >>> main = Pipe(length=1000, diameter=0.2, friction=FixedFriction(f=0.02))
    >>> point = operating_point(Pump(shutoff_head=60, runout_flow=0.1), main, lift=30)
    >>> round(point.flow, 4), round(point.head, 1)
    (0.0518, 43.9)
    """
    if not isinstance(pump, Pump | PumpGroup):
        raise ValueError(f"pump must be {Pump.described_as}, got {pump!r}")
    main = partial(pipe.loss_and_slope, fluid=fluid)
    flow = pumped_flow([pump], lift, [main], rough_resistance(pipe))
    pipe.check_range(flow, fluid)
    pump.check_range(flow)
    head = pump.head_and_slope(flow)[0]
    return OperatingPoint(flow=flow, head=head, lift=lift, pump=pump, pipe=pipe, fluid=fluid)


def pumped_flow(
    pumps: Sequence[Pump | PumpGroup], lift: Array, losses: Sequence[Loss], resistance: Array
) -> Array:
    """The flow at which pumps in a row give the lift and the losses, on plain SI arrays."""
    shutoff = sum(pump.shutoff_head for pump in pumps)
    expect(
        shutoff > lift,
        "the pump cannot lift: its shutoff head is {shutoff:.4g} m and the lift is {lift:.4g} m, "
        "so nothing flows. Run it faster, or add a pump in series",
        shutoff=shutoff,
        lift=lift,
    )
    terms = [*losses, *(pump.droop for pump in pumps)]
    resistance = resistance + sum(pump.rough_resistance() for pump in pumps)
    hump = sum(pump.hump() for pump in pumps)
    flow = balancing_flow(shutoff - lift, terms, resistance, hump)
    cut = sum(pump.cut_hump() for pump in pumps if isinstance(pump, PumpGroup))
    if not np.any(cut):
        return flow

    # Unlike pumps in parallel were solved with their humps cut off. Put those back.
    def shortfall(trial: Array) -> tuple[Array, Array]:
        taken = [loss(trial) for loss in losses]
        given = [pump.head_and_slope(trial) for pump in pumps]
        head, slope = (sum(t[i] for t in taken) - sum(g[i] for g in given) for i in (0, 1))
        return np.where(flow > 0, lift + head, 0.0), slope

    most = balancing_flow(shutoff + cut - lift, terms, resistance, hump)
    return newton(shortfall, flow, low=flow, high=most, tolerance=1e-9 * most, unknown="the flow")
