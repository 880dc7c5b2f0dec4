"""The history of a surge."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...base.boundary import Record, boundary, measured
from ...base.display import in_system
from ...base.errors import choose
from ...base.results import require_one_case, tabulate
from ...base.units import FLOW, LENGTH, PRESSURE, TIME, VOLUME, Array, Value

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_KINDS = ("history", "envelope")


@dataclass(frozen=True, repr=False, eq=False)
class Transient(Record):
    """Heads and flows along a pipe through time, from ``valve_closure`` or ``pump_trip``.

    Attributes
    ----------
    time, distance
        In s, and in m from the upstream end. Arrays of inputs add leading axes.
    head, pressure, flow
        ``head[i, j]`` is at ``time[i]`` and ``distance[j]``: piezometric, in m above the valve or
        the pump. Pressure is gauge, in Pa, and flow in m³/s.
    cavitation_time, cavitation_distance
        When and where the pressure first falls to vapour pressure, after which the values are not
        true. They are infinite and NaN if that never happens.
    elevation, profile
        The pipe's height at each distance, in m, and the profile if one was given.
    vapor_head
        The vapour pressure as a gauge head, in m: about −10 for cold water.
    level, air_volume
        A standpipe's level in m, or a vessel's air in m³, at each time; else None.
    end
        ``"valve"`` or ``"pump"``.
    """

    time: Value = measured(TIME.unchecked)
    distance: Value = measured(LENGTH.unchecked)
    head: Value = measured(LENGTH.unchecked)
    flow: Value = measured(FLOW.unchecked)
    pressure: Value = measured(PRESSURE.unchecked)
    cavitation_time: Value = measured(TIME.unchecked)
    cavitation_distance: Value = measured(LENGTH.unchecked, None)
    elevation: Value = measured(LENGTH.unchecked, None)
    vapor_head: Value = measured(LENGTH.unchecked, None)
    level: Value = measured(LENGTH.unchecked, None)
    air_volume: Value = measured(VOLUME.unchecked, None)
    profile: Value = measured(LENGTH.unchecked, None)
    end: str = "valve"

    @property
    @boundary(returns=LENGTH)
    def valve_head(self) -> Array:
        """The head at the valve, or at a pump's check valve, at each time, in m."""
        return self.head[..., -1 if self.end == "valve" else 0]

    @property
    @boundary(returns=LENGTH)
    def highest_heads(self) -> Array:
        """The top of the envelope: the highest head at each ``distance``, in m."""
        return self.head.max(axis=-2)

    @property
    @boundary(returns=LENGTH)
    def lowest_heads(self) -> Array:
        """The bottom of the envelope: the lowest head at each ``distance``, in m."""
        return self.head.min(axis=-2)

    @property
    @boundary(returns=VOLUME)
    def largest_air_volume(self) -> Array:
        """How far an air vessel's air expands, in m³; None with no vessel."""
        return None if self.air_volume is None else self.air_volume.max(axis=-1)

    @property
    @boundary(returns=LENGTH)
    def peak_head(self) -> Array:
        """The highest head at any place and time, in m."""
        return self.head.max(axis=(-2, -1))

    @property
    @boundary(returns=LENGTH)
    def lowest_head(self) -> Array:
        """The lowest head at any place and time, in m."""
        return self.head.min(axis=(-2, -1))

    @property
    @boundary(returns=PRESSURE)
    def peak_pressure(self) -> Array:
        """The highest gauge pressure at any place and time, in Pa: what the wall must hold."""
        return self._with_bends()[-1].max(axis=(-2, -1))

    @property
    @boundary()
    def cavitates(self) -> Array:
        """Whether the pressure falls to vapour pressure anywhere."""
        return np.isfinite(self.cavitation_time)

    def table(self, units: str = "si", kind: str = "history") -> "pd.DataFrame":
        """A row for each step of time, or for each place of the grid and of the profile.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.
        kind
            ``"history"`` or ``"envelope"``.

        Returns
        -------
        pandas.DataFrame
        """
        require_one_case("table()", self.si.time.shape[:-1], "closure")
        run = self.si
        if choose("kind", kind, _KINDS) == "envelope":
            every = self._with_bends()
            once = np.unique(every[0].round(6), return_index=True)[1]
            distance, elevation, head, pressure = (each[..., once] for each in every)
            columns = {
                "Distance": (distance, "m"),
                "Elevation": (elevation, "m"),
                "Highest head": (head.max(axis=0), "m"),
                "Lowest head": (head.min(axis=0), "m"),
                "Highest pressure": (pressure.max(axis=0), "kPa"),
                "Lowest pressure": (pressure.min(axis=0), "kPa"),
            }
            return tabulate(columns, units)
        near, far = (-1, 0) if run.end == "valve" else (0, -1)
        columns = {
            "Time": (run.time, "s"),
            f"Head at {run.end}": (run.head[:, near], "m"),
            f"Pressure at {run.end}": (run.pressure[:, near], "kPa"),
            f"Flow at {run.end}": (run.flow[:, near], "m³/s"),
            "Flow at reservoir": (run.flow[:, far], "m³/s"),
            "Standpipe's level": (run.level, "m"),
            "Volume of air": (run.air_volume, "m³"),
        }
        return tabulate({name: c for name, c in columns.items() if c[0] is not None}, units)

    def plot(self, ax: "Axes | None" = None, *, units: str = "si", kind: str = "history") -> "Axes":
        """Draw the head against time, or the envelope of heads over the pipe's profile.

        Parameters
        ----------
        ax
            The axes to draw on; by default those of a new figure.
        kind
            ``"history"`` or ``"envelope"``.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from ...pictures.style import new_axes
        from ...pictures.surge import draw_envelope, draw_history

        draw = draw_history if choose("kind", kind, _KINDS) == "history" else draw_envelope
        require_one_case("plot()", self.si.time.shape[:-1], "closure")
        run, symbol = self.si, in_system("m", units)
        ax = new_axes(ax)
        draw(ax, run, symbol)
        return ax

    def _with_bends(self) -> tuple[Array, Array, Array, Array]:
        """Distance, elevation, head and pressure at the grid's places, and then the profile's.

        The worst pressure is apt to be at a summit or a dip, which may lie between two places.
        """
        run = self.si
        if run.profile is None:
            return run.distance, run.elevation, run.head, run.pressure
        length, reaches = run.distance[..., -1:], run.distance.shape[-1] - 1
        bends = np.clip(run.profile[:, 0], 0, length)
        apart = (bends / length * reaches)[..., None, :] - np.arange(reaches + 1)[:, None]
        head = np.concatenate([run.head, run.head @ np.maximum(0, 1 - abs(apart))], axis=-1)
        distance = np.concatenate([run.distance, bends], axis=-1)
        elevation = np.interp(distance, *run.profile.T)
        at = -1 if run.end == "valve" else 0
        weight = run.pressure[..., 0, at] / (run.head[..., 0, at] - run.elevation[..., at])
        return distance, elevation, head, weight[..., None, None] * (head - elevation[..., None, :])

    def __repr__(self) -> str:
        run = self.si
        if shape := run.time.shape[:-1]:
            return f"<Transient: an array of closures of shape {shape}>"
        vapor = f", cavitates at {run.cavitation_time:.4g} s" if run.cavitates else ""
        return (
            f"<Transient: head from {run.lowest_head:.4g} to {run.peak_head:.4g} m "
            f"over {run.time[-1]:.4g} s{vapor}>"
        )
