"""A network's flows and heads through time."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from ...base.display import show
from ...base.errors import quietly, warn
from ...base.fluid import Fluid
from ...base.units import LENGTH, PRESSURE, TIME, Array, Registry, Value, from_si
from ...base.water import WATER
from . import checks
from .layout import Layout
from .names import Values, listed, numbered
from .results import SUCTION, Results, in_suction, served
from .solution import NetworkSolution
from .tables import table

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

# Numbers kept, at 8 bytes each; and rows, each of which takes a solve.
_MOST_KEPT, _MOST_ROWS = 50_000_000, 100_000
_EVENTS_SHOWN = 6


class Event(NamedTuple):
    """Something that happened in a run, and when, in s."""

    time: float
    what: str


class Simulation(Results):
    """What ``Network.simulate`` returns: an array over time wherever a solution has one number.

    There is a row for every ``step`` and every event, holding the state just after any change.

    Attributes
    ----------
    time : ndarray
        In s.
    flow, velocity, head_loss, status : dict-like
        By link, as in a ``NetworkSolution``.
    head, pressure, pressure_head, demand : dict-like
        By node. A tank's demand is the flow into it.
    level : dict-like
        By tank, in m above its floor.
    events : list of (time, what)
        When each tank filled or emptied, and each switch acted.
    lowest_pressure, lowest_pressure_node, lowest_pressure_time
        In Pa and s, among the junctions that draw water, if any does. It may come between rows,
        or just before a change, and so be lower than any row's.
    layout : Layout

    Notes
    -----
    To wrap another program's results, pass the keywords of a ``NetworkSolution`` and ``time``,
    with a row for each time in ``head``, ``flow``, ``demand``, ``closed`` and ``active``.
    """

    def __init__(
        self,
        *,
        time: ArrayLike,
        head: ArrayLike,
        flow: ArrayLike,
        demand: ArrayLike = np.nan,
        closed: ArrayLike = False,
        active: ArrayLike = False,
        events: Sequence[tuple[float, str]] = (),
        lowest: tuple[int, float, float] | None = None,
        fluid: Fluid = WATER,
        **layout: Any,
    ) -> None:
        blank: dict[str, Any] = dict.fromkeys(("x", "y", "length", "diameter"), np.nan)
        blank["area"] = None
        self.layout = Layout(**blank | layout)
        self.fluid, self.events = fluid, [Event(*event) for event in events]
        self._time = np.asarray(time, float)
        nodes, links = ((self._time.size, len(each)) for each in (self.node_names, self.link_names))
        self._head = np.broadcast_to(np.asarray(head, float), nodes)
        self._flow = np.broadcast_to(np.asarray(flow, float), links)
        self._closed, self._active = np.broadcast_to(closed, links), np.broadcast_to(active, links)
        self._demand = np.array(np.broadcast_to(demand, nodes), float)
        for row, flows in zip(self._demand, self._flow, strict=True):
            unknown = self.layout.graph.fixed | np.isnan(row)
            row[unknown] = self.layout.graph.inflow(flows)[unknown]
        self._lowest = lowest or self._lowest_row()
        self._warn_of_suction()

    def of(self, registry: Registry) -> Self:
        """Note in whose units the results are wanted.

        :meta private:
        """
        self._registry = registry
        return self

    @property
    def time(self) -> Value:
        return from_si(self._time.copy(), TIME, self._registry)

    @property
    def level(self) -> Values:
        at = [at for at, kind in enumerate(self.layout.node_kinds) if kind == "tank"]
        index = numbered(self.layout.node_names[each] for each in at)
        return Values("tank", index, self._pressure_head[:, at], LENGTH, self._registry)

    @property
    def lowest_pressure(self) -> Value:
        if self._lowest is None:
            return from_si(np.nan, PRESSURE, self._registry)
        at, head, _ = self._lowest
        return from_si(self._weight * (head - self.layout.elevation[at]), PRESSURE, self._registry)

    @property
    def lowest_pressure_node(self) -> str | None:
        return None if self._lowest is None else self.node_names[self._lowest[0]]

    @property
    def lowest_pressure_time(self) -> Value:
        return from_si(np.nan if self._lowest is None else self._lowest[2], TIME, self._registry)

    def at(self, time: Value) -> NetworkSolution:
        """The last row at or before a time, as a solution with its tables and its map.

        Parameters
        ----------
        time : float
            In s.

        Returns
        -------
        NetworkSolution
        """
        time = checks.number("time", time, TIME.between(self._time[0], self._time[-1] + 1e-6))
        row = np.searchsorted(self._time, time + 1e-6, "right") - 1
        layout = {name: getattr(self.layout, name) for name in Layout.__annotations__}
        layout["elevation"] = np.where(self._is_surface, self._head[row], self.layout.elevation)
        keys = "head", "flow", "demand", "closed", "active"
        rows = {key: getattr(self, f"_{key}")[row] for key in keys}
        with quietly():  # the run has warned already
            return NetworkSolution(**layout, **rows, fluid=self.fluid).of(None, self._registry)

    def table(self, units: str = "si") -> "pd.DataFrame":
        """One row for each time: the whole demand, the lowest pressure, and each tank's level.

        Parameters
        ----------
        units : {"si", "us"}

        Returns
        -------
        pandas.DataFrame
        """
        junctions, pressure = self.layout.is_junction, self._served_pressure_head()
        columns: dict[str, Any] = {}
        if junctions.any():
            columns["demand"] = self._demand[:, junctions].sum(axis=1), "L/s"
            names = np.array(self.node_names, object)
            columns["lowest pressure"] = self._weight * np.fmin.reduce(pressure, axis=1), "kPa"
            columns["lowest at"] = names[np.nan_to_num(pressure, nan=np.inf).argmin(axis=1)], None
        for name, level in self.si.level.items():
            # Round-off in an empty tank would put its whole column in powers of ten.
            columns[f"level of {name}"] = np.where(abs(level) < 1e-8, 0, level), "m"
        if self.events:
            said: dict[float, list[str]] = {}
            for time, what in self.events:
                said.setdefault(time, []).append(what)
            columns["event"] = ["; ".join(said.get(time, ())) for time in self._time], None
        return table("time (h)", self._time / 3600, columns, units)

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        units: str = "si",
        show: str | None = None,
        names: Sequence[str] | None = None,
    ) -> "Axes":
        """Levels, pressures, heads or flows against time.

        Parameters
        ----------
        ax : Axes, optional
        units : {"si", "us"}
        show : {"level", "pressure", "head", "flow"}, optional
            By default the levels, or the pressure if there is no tank.
        names : list of str, optional
            Whose. By default, those that change most, or the junction with the lowest pressure.

        Returns
        -------
        Axes
        """
        from ...pictures.network_time import draw_simulation

        return draw_simulation(self.si, ax, units, show, names)

    def __repr__(self) -> str:
        run = self.si
        rows = self._time.size
        lines = [f"Run to {clock(self._time[-1])}, in {rows} row{'s' * (rows > 1)}"]
        if self._lowest is not None:
            lines.append(
                f"lowest pressure: {show(run.lowest_pressure, 'kPa')} at "
                f"{run.lowest_pressure_node}, at {clock(run.lowest_pressure_time)}"
            )
        lines += [f"{clock(time)}: {what}" for time, what in self.events[:_EVENTS_SHOWN]]
        more = len(self.events) - _EVENTS_SHOWN
        return "\n".join(lines + [f"and {more} more in .events"] * (more > 0))

    @cached_property
    def _is_surface(self) -> Array:
        """Marks the reservoirs that are open to the air, at any level."""
        is_reservoir = np.array(self.layout.node_kinds, object) == "reservoir"
        return is_reservoir & (self.layout.elevation == self._head[0])

    @cached_property
    def _pressure_head(self) -> Array:
        return np.where(self._is_surface, 0, self._head - self.layout.elevation)

    def _served_pressure_head(self) -> Array:
        return np.where(served(self.layout, self._demand), self._pressure_head, np.nan)

    def _lowest_row(self) -> tuple[int, float, float] | None:
        if np.isnan(pressure := self._served_pressure_head()).all():
            return None
        row, at = np.unravel_index(np.nanargmin(pressure), pressure.shape)
        return int(at), self._head[row, at], self._time[row]

    def _warn_of_suction(self) -> None:
        low = in_suction(self.layout, self._pressure_head, self._demand)
        marked, times = low.any(axis=0), list(self._time[low.any(axis=1)][:1])
        unmet = bool((low & (self._demand > 0)).any())
        if self._lowest is not None and self.lowest_pressure < self._weight * SUCTION:
            at, _, time = self._lowest
            if (self._demand[:, at] > 0).any():
                marked[at], unmet, times = True, True, [*times, time]
        if times:
            names = listed(self.layout.node_names[at] for at in np.flatnonzero(marked).tolist())
            warn(
                f"the pressure is negative at {names}, first at {clock(min(times))}: air or dirt "
                "can be drawn in there" + ", and a demand would not be met" * unmet
            )


def clock(time: float) -> str:
    """A time as hours, minutes and seconds from the start.

    >>> clock(93_784)
    '26:03:04'
    """
    minutes, seconds = divmod(round(time), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def check_size(rows: float, nodes: int, links: int) -> None:
    """Refuse a run that would take too long, or whose results would not fit in memory."""
    if rows > (most := min(_MOST_ROWS, _MOST_KEPT // (3 * nodes + links + 1))):
        raise ValueError(
            f"the run would have {rows:,.0f} rows, and the limit for this network is {most:,}: "
            "give a longer step or a shorter duration. Plain times are in seconds"
        )
