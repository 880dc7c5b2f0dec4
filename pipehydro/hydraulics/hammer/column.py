"""The history of a rigid column."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...base.boundary import Record, boundary, measured
from ...base.display import in_system
from ...base.errors import require
from ...base.results import require_one_case, tabulate
from ...base.units import (
    FLOW,
    FRACTION,
    LENGTH,
    TIME,
    Array,
    Value,
)

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class RigidColumn(Record):
    """The motion of a column of water, from ``flow_start`` or ``surge_tank``.

    Attributes
    ----------
    time, flow
        In s and m³/s. Arrays of inputs add leading axes.
    final_flow
        The steady flow that it tends to, in m³/s.
    level
        A surge tank's level above the reservoir's at each time, in m. With no tank, this and the
        next three are None.
    rise, drop
        How far the level goes above the reservoir's, and below it, in m, from the start on and
        whatever the duration.
    period
        The time from its first turn to the next in the same sense, in s; NaN if it does not swing.
    """

    time: Value = measured(TIME.unchecked)
    flow: Value = measured(FLOW.unchecked)
    final_flow: Value = measured(FLOW.unchecked)
    level: Value = measured(LENGTH.unchecked, None)
    rise: Value = measured(LENGTH.unchecked, None)
    drop: Value = measured(LENGTH.unchecked, None)
    period: Value = measured(TIME.unchecked, None)

    @boundary(share=FRACTION, returns=TIME)
    def time_to(self, share: Array) -> Array:
        """The time at which the flow has first made a share of its change.

        Parameters
        ----------
        share
            From 0 to 1, such as 0.99.

        Returns
        -------
        float, array or quantity
            In s.
        """
        from scipy.interpolate import CubicSpline

        def when(time: Array, made: Array, share: float) -> float:
            times = CubicSpline(time, made).solve(share, extrapolate=False)
            require(
                times.size > 0 and (share < 1 or self.level is not None),
                f"the flow makes {made.max():.4%} of its change in this run, and share is "
                f"{share:g}: give a smaller share, or a longer duration",
            )
            return times[0]

        change = self.flow - self.flow[..., :1]
        made = change / (np.asarray(self.final_flow) - self.flow[..., 0])[..., None]
        return np.vectorize(when, signature="(n),(n),()->()")(self.time, made, share)

    def table(self, units: str = "si") -> "pd.DataFrame":
        """A row for each time.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        pandas.DataFrame
        """
        require_one_case("table()", self.si.time.shape[:-1], "run")
        run = self.si
        level = {} if run.level is None else {"Level": (run.level, "m")}
        return tabulate({"Time": (run.time, "s"), "Flow": (run.flow, "m³/s"), **level}, units)

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the tank's level against time, or the flow if there is no tank.

        Parameters
        ----------
        ax
            The axes to draw on; by default those of a new figure.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from ...pictures.style import new_axes
        from ...pictures.surge import draw_column

        require_one_case("plot()", self.si.time.shape[:-1], "run")
        run = self.si
        symbol, ax = in_system("m³/s" if run.level is None else "m", units), new_axes(ax)
        draw_column(ax, run, symbol)
        return ax

    def __repr__(self) -> str:
        run = self.si
        if shape := run.time.shape[:-1]:
            return f"<RigidColumn: an array of runs of shape {shape}>"
        if run.level is None:
            return f"<RigidColumn: {run.flow[-1]:.4g} m³/s after {run.time[-1]:.4g} s>"
        swing = f"rise {run.rise:.4g} m, drop {run.drop:.4g} m, period {run.period:.4g} s"
        return f"<RigidColumn: {swing}>"
