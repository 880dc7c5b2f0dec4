"""A network's flows and heads, whichever method found them."""

import copy
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ...base.display import show
from ...base.errors import warn
from ...base.fluid import Fluid
from ...base.units import FLOW, LENGTH, PRESSURE, VELOCITY, Array, Registry, Value, from_si
from ...base.water import WATER
from .layout import Layout, column
from .names import listed
from .results import Results, in_suction, served
from .tables import table

if TYPE_CHECKING:
    from os import PathLike
    from pathlib import Path

    import pandas as pd
    from matplotlib.axes import Axes

    from .network import Network


class NetworkSolution(Results):
    """Flows and heads by name, as tables and as a map. ``Network.solve`` returns one.

    Attributes
    ----------
    flow, velocity, head_loss : dict-like
        By link, in m³/s, m/s and m, positive from its first node to its second. A pump's head
        loss is negative. These and the next have ``.array``, with all their values in SI.
    head, pressure, pressure_head, demand : dict-like
        By node, in m, Pa, m and m³/s. Pressure is ρg(H − z), gauge: as is usual for networks, the
        velocity head is left out. A demand includes the emitter's flow, and is negative at a
        reservoir that gives water. A node that is cut off has a head of NaN.
    status : dict-like
        By link: ``"open"``, ``"closed"``, or ``"active"`` for a valve that is at its setting.
    node_names, link_names : list of str
    layout : Layout
    fluid : Fluid
    iterations : int
    residuals : list of float
        The energy residual after each of Newton's steps, in m.

    Notes
    -----
    To wrap another program's results, pass the fields of ``Layout`` as keywords, with ``head``,
    ``flow``, ``demand``, ``closed`` and ``active`` as plain SI arrays in the same order. A node
    whose kind is not ``"junction"`` has a known head.

    Examples
    --------
    >>> solution = NetworkSolution(
    ...     node_names=["R", "J"], node_kinds=["reservoir", "junction"], elevation=[50, 10],
    ...     head=[50, 42], link_names=["V"], link_kinds=["valve"], start=[0], end=[1], flow=[0.02],
    ... )
    >>> solution.head_loss["V"], solution.pressure_head["J"], solution.demand["R"]
    (8.0, 32.0, -0.02)
    """

    def __init__(
        self,
        *,
        node_names: Sequence[str],
        node_kinds: Sequence[str],
        elevation: ArrayLike,
        head: ArrayLike,
        link_names: Sequence[str],
        link_kinds: Sequence[str],
        start: ArrayLike,
        end: ArrayLike,
        flow: ArrayLike,
        demand: ArrayLike = np.nan,
        x: ArrayLike = np.nan,
        y: ArrayLike = np.nan,
        length: ArrayLike = np.nan,
        diameter: ArrayLike = np.nan,
        area: ArrayLike | None = None,
        closed: ArrayLike = False,
        active: ArrayLike = False,
        fluid: Fluid = WATER,
        iterations: int | None = None,
        energy_residual: float = np.nan,
        _layout: Layout | None = None,
    ) -> None:
        nodes, links = len(node_names), len(link_names)
        sizes = link_names, link_kinds, start, end, length, diameter, area
        # A network's own layout has its names indexed already.
        self.layout = _layout or Layout(node_names, node_kinds, elevation, x, y, *sizes)
        self._head, self._asked = column("head", head, nodes), column("demand", demand, nodes)
        self._flow = column("flow", flow, links)
        self._closed = column("closed", closed, links, bool)
        self._active = column("active", active, links, bool)
        self._energy_residual = energy_residual
        self._network: Any = None
        self.fluid, self.iterations = fluid, iterations
        self.residuals: Sequence[float] = ()
        self._warn_of_suction()

    def of(
        self, network: "Network | None", registry: Registry, residuals: Sequence[float] = ()
    ) -> Self:
        """Note what was solved, and in whose units the results are wanted.

        :meta private:
        """
        self._network, self._registry, self.residuals = network, registry, residuals
        return self

    @property
    def network(self) -> "Network | None":
        """The network as it was solved, or None for another program's results."""
        return copy.copy(self._network)

    @property
    def closed(self) -> list[str]:
        """The links that are shut: by hand, or by their own rule."""
        return [self.layout.link_names[at] for at in np.flatnonzero(self._closed).tolist()]

    @property
    def lowest_pressure(self) -> Value:
        """The lowest pressure at any junction, in Pa; NaN if there is no junction."""
        lowest = np.fmin.reduce(self._pressure_head[self.layout.is_junction], initial=np.nan)
        return from_si(self._weight * lowest, PRESSURE, self._registry)

    @property
    def highest_velocity(self) -> Value:
        """The highest speed in any link, in m/s; NaN if none has a bore."""
        fastest = np.fmax.reduce(abs(self._velocity), initial=np.nan)
        return from_si(fastest, VELOCITY, self._registry)

    @property
    def lowest_pressure_node(self) -> str | None:
        """The name of the junction with the lowest pressure, if there is a junction."""
        return self._lowest_of(self.layout.is_junction)

    @property
    def lowest_served_node(self) -> str | None:
        """The same among the junctions that draw water, if any does."""
        return self._lowest_of(served(self.layout, self._demand))

    @property
    def highest_velocity_link(self) -> str | None:
        """The name of the link with the fastest flow, if any has a bore."""
        return _name_of_least(self.link_names, -abs(self._velocity))

    @property
    def continuity_residual(self) -> Value:
        """The largest gap at any junction between the net inflow and the demand, in m³/s."""
        gap = abs(self.layout.graph.inflow(self._flow) - self._demand)
        return from_si(gap.max(initial=0), FLOW, self._registry)

    @property
    def energy_residual(self) -> Value:
        """The largest gap in any open link between its law's loss and the drop of head, in m."""
        return from_si(self._energy_residual, LENGTH, self._registry)

    def node_table(self, units: str = "si") -> "pd.DataFrame":
        """One row for each node.

        Parameters
        ----------
        units : {"si", "us"}

        Returns
        -------
        pandas.DataFrame
        """
        columns = {
            "kind": (list(self.layout.node_kinds), None),
            "elevation": (self.layout.elevation, "m"),
            "demand": (self._demand, "L/s"),
            "head": (self._head, "m"),
            "pressure": (self._weight * self._pressure_head, "kPa"),
        }
        return table("node", self.node_names, columns, units)

    def link_table(self, units: str = "si") -> "pd.DataFrame":
        """One row for each link. ``table`` is the same.

        Parameters
        ----------
        units : {"si", "us"}

        Returns
        -------
        pandas.DataFrame
        """
        layout, names = self.layout, np.array(self.node_names, object)
        columns = {
            "kind": (list(layout.link_kinds), None),
            "from": (names[layout.start], None),
            "to": (names[layout.end], None),
            "status": (self.status.array, None),
            "length": (layout.length, "m"),
            "diameter": (layout.diameter, "mm"),
            "flow": (self._flow, "L/s"),
            "velocity": (self._velocity, "m/s"),
            "head loss": (self._drop, "m"),
        }
        return table("link", self.link_names, columns, units)

    table = link_table

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """A map, with an arrow for each flow and a colour for each pressure.

        Nodes that have no coordinates are laid out automatically.

        Parameters
        ----------
        ax : Axes, optional
        units : {"si", "us"}

        Returns
        -------
        Axes
        """
        from ...pictures.network_map import draw_solution

        return draw_solution(self.si, ax, units)

    def report(
        self,
        file: "str | PathLike[str]" = "report.html",
        *,
        units: str = "si",
        title: str = "Network calculation",
        overwrite: bool = False,
    ) -> "Path":
        """Write the calculation as one HTML page, from which another person can check it.

        Parameters
        ----------
        file
            Where to write it.
        units
            ``"si"`` or ``"us"``.
        title
            The page's heading.
        overwrite
            Whether to replace a file that exists.

        Returns
        -------
        Path
            The file.
        """
        from ...pictures.report.network import network_page
        from ...pictures.report.page import write_report

        return write_report(lambda: network_page(self, title, units), file, overwrite)

    def __repr__(self) -> str:
        lines = [f"Solution for {len(self.node_names)} nodes and {len(self.link_names)} links"]
        if (node := self.lowest_pressure_node) is not None:
            lines.append(f"lowest pressure:  {show(self.si.lowest_pressure, 'kPa')} at {node}")
        if (link := self.highest_velocity_link) is not None:
            lines.append(f"highest velocity: {show(self.si.highest_velocity, 'm/s')} in {link}")
        return "\n".join(lines)

    @cached_property
    def _demand(self) -> Array:
        unknown = ~self.layout.is_junction | np.isnan(self._asked)
        return np.where(unknown, self.layout.graph.inflow(self._flow), self._asked)

    def _lowest_of(self, marked: Array) -> str | None:
        return _name_of_least(self.node_names, np.where(marked, self._pressure_head, np.nan))

    def _warn_of_suction(self) -> None:
        if not (self._pressure_head < 0).any():
            return
        low = np.flatnonzero(in_suction(self.layout, self._pressure_head, self._demand))
        if low.size:
            low = low[np.argsort(self._pressure_head[low])]
            lowest = show(self._weight * self._pressure_head[low[0]], "kPa")
            names = self.layout.node_names
            warn(
                f"the pressure is negative at {listed(names[at] for at in low.tolist())}, "
                f"down to {lowest}: air or dirt can be drawn in there"
                + ", and a demand would not be met"
                * bool((self._demand[low] > 0).any())
            )


def _name_of_least(names: Sequence[str], values: Array) -> str | None:
    return None if np.isnan(values).all() else names[int(np.nanargmin(values))]
