"""What a manifold does, port by port."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...base.boundary import Record, measured
from ...base.display import show
from ...base.results import require_one_case
from ...base.units import FLOW, LENGTH, VELOCITY, Value
from .openings import tabulate

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False)
class ManifoldSolution(Record):
    """A solved manifold.

    Attributes
    ----------
    flow
        Through all the ports together, in m³/s.
    head
        The total head at the open end of the supply pipe, in m.
    distance
        Of each port from that at the closed end, in m.
    port_head
        The piezometric head that drives each port, in m.
    port_flow
        Through each port, in m³/s.
    velocity, friction_loss
        In the reach beyond each port, in m/s and m.
    total_head
        After each reach, in m.

    Notes
    -----
    Ports run along the last axis, from the closed end. Heads count upward from the ambient level
    when dividing, and downward when combining. Where designs differ in their number of ports, the
    shorter are padded with NaN.
    """

    flow: Value = measured(FLOW)
    head: Value = measured(LENGTH)
    distance: Value = measured(LENGTH.unchecked)
    port_head: Value = measured(LENGTH.unchecked)
    port_flow: Value = measured(FLOW.unchecked)
    velocity: Value = measured(VELOCITY.unchecked)
    friction_loss: Value = measured(LENGTH.unchecked)
    total_head: Value = measured(LENGTH.unchecked)

    def __repr__(self) -> str:
        solved = self.si
        if np.ndim(solved.flow):
            return f"<ManifoldSolution: {np.size(solved.flow)} cases>"
        return (
            f"Manifold of {solved.port_flow.size} ports\n"
            f"flow:      {show(solved.flow, 'm³/s')}\n"
            f"head:      {show(solved.head, 'm')}\n"
            f"variation: {show(self.variation, '%')}"
        )

    @property
    def variation(self) -> Value:
        """(q_max − q_min)/q_max over all the ports: 0 when they share the flow equally."""
        flows = self.si.port_flow
        spread = 1 - np.nanmin(flows, axis=-1) / np.nanmax(flows, axis=-1)
        return spread if spread.ndim else float(spread)

    def table(self, units: str = "si") -> "pd.DataFrame":
        """The march from the closed end.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        pandas.DataFrame
            A row to a port.
        """
        columns = {
            "distance": (self.si.distance, "m", "ft"),
            "port head": (self.si.port_head, "m", "ft"),
            "port flow": (self.si.port_flow, "L/s", "ft³/s"),
            "velocity": (self.si.velocity, "m/s", "ft/s"),
            "friction loss": (self.si.friction_loss, "m", "ft"),
            "total head": (self.si.total_head, "m", "ft"),
        }
        return tabulate("port", columns, units)

    def plot(self, ax: "Axes | None" = None, units: str = "si") -> "Axes":
        """Draw each port's flow beside an equal share.

        Parameters
        ----------
        ax
            The axes to draw on: a new figure's unless given.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.
        """
        from ...pictures.manifolds import draw_port_flows

        require_one_case("plot()", self.si.port_flow.shape[:-1], "design")
        return draw_port_flows(self.si.port_flow, ax, units)
