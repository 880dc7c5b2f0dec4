"""A network's solution on its plan: an arrow for each flow and a colour for each pressure."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ..base.display import in_system, unit
from ..base.units import Array
from ..hydraulics.network import NetworkSolution
from ..hydraulics.network.results import SUCTION
from .network_plan import Plan, clipped, figure_size, short, xy
from .style import BLUE, GREY, INK, ORANGE, RED, in_style, new_axes

_PIPE = "#6f9fc8"
_SHADES = ListedColormap(colormaps["viridis_r"](np.linspace(0, 0.85, 64)))
_PRESSURES = _SHADES.with_extremes(bad="white")


@in_style
def draw_solution(solution: NetworkSolution, ax: Axes | None, units: str) -> Axes:
    ax = new_axes(ax, figure_size(solution.layout))
    NetworkMap(ax, solution, units)
    return ax


class NetworkMap:
    """Draws a solution. ``show`` then changes it to any other solution of the same layout.

    ``pressures`` fixes the ends of the colour scale, and a junction under ``lowest`` is ringed in
    red; both are in Pa. ``points`` holds each node's place as a complex number. Where the flows
    are not written on the links, a key explains the lines' widths, unless ``key`` is False.
    """

    def __init__(
        self,
        ax: Axes,
        solution: NetworkSolution,
        units: str = "si",
        *,
        pressures: tuple[float, float] | None = None,
        lowest: float = SUCTION * 1e4,
        flow_labels: bool = True,
        key: bool = True,
        animated: bool = False,
    ) -> None:
        self._ax, self._lowest, self._animated = ax, lowest, animated
        self._symbols = in_system("L/s", units), in_system("kPa", units)
        self._plan = plan = Plan(ax, solution.layout, animated)
        self.points, self._junctions = plan.points, solution.layout.is_junction
        self._largest = abs(solution.flow.array).max(initial=0) or 1.0
        self._draw_links()
        self._draw_nodes(solution, pressures)
        self._label(solution, flow_labels and plan.few_links)
        if key and not (flow_labels and plan.few_links):
            self._draw_key(solution)
        self.show(solution)

    def show(self, solution: NetworkSolution) -> None:
        flow_unit, pressure_unit = map(unit, self._symbols)
        routes, flow, status = self._plan.routes, solution.flow.array, solution.status.array
        flow = np.where(abs(flow) > 1e-6 * self._largest, flow, 0)
        self._pipes.set_linewidth(self._width(flow))
        for marks, word in ((self._shut, "closed"), (self._active, "active")):
            middle = routes[status == word, 1]
            marks.set_data(middle.real, middle.imag)

        at = self._arrowed[flow[self._arrowed] != 0]
        heading = np.sign(flow[at]) * np.exp(1j * np.angle(routes[at, 2] - routes[at, 0]))
        dart = np.array([1, -0.8 + 0.7j, -0.4, -0.8 - 0.7j, 1]) * self._arrow_size
        darts = self._arrow_places[at, None] + heading[:, None] * dart
        codes = np.tile([Path.MOVETO, *[Path.LINETO] * 4], at.size)
        self._arrows.set_path(Path(xy(darts.ravel()), codes))

        pressure = pressure_unit.from_si(solution.pressure.array)
        self._dots.set_array(np.ma.masked_invalid(pressure[self._junctions]))
        cut_off = np.isnan(solution.head.array)
        low = self._junctions & ((solution.pressure.array < self._lowest) | cut_off)
        self._rings.set_data(self.points.real[low], self.points.imag[low])
        for link, (text, name) in self._link_labels.items():
            number = short(abs(flow_unit.from_si(flow[link])))
            words = {"closed": "closed", "active": f"{number}, active"}.get(status[link], number)
            text.set_text(name + words)
        whole = (abs(pressure) >= 50).any()
        for node, text in self._node_labels.items():
            if np.isnan(value := pressure[node]):
                number = "cut off" if cut_off[node] else ""
            else:
                number = f"{round(value)}".replace("-", "−") if whole else short(value)
            text.set_text(number)
            text.set_color(RED if low[node] else INK)

    def _width(self, flow: Array) -> Array:
        share = np.minimum(abs(flow) / self._largest, 1.5)
        return np.round(
            0.5 + max(self._plan.scale, 0.5) * 5 * share**0.5 + 0.5 * self._plan.scale, 1
        )

    def _draw_links(self) -> None:
        ax, plan, moving = self._ax, self._plan, self._animated
        routes = plan.routes
        self._pipes = plan.lines(colors=_PIPE, zorder=2)
        self._arrow_places = np.where(
            plan.kinds == "pipe", routes[:, 1], routes[:, 1:].mean(axis=1)
        )
        self._arrow_size = 0.016 * plan.span * plan.scale**0.6
        longest = np.argsort(-plan.lengths, kind="stable")
        if not plan.few_nodes:
            # The longest link in each square of a grid, so that the arrows are spread out.
            squares = np.round(routes[longest, 1] * 26 / plan.span)
            longest = longest[np.unique(squares, return_index=True)[1]]
        self._arrowed = longest
        self._arrows = PathPatch(Path([(0, 0)]), fc=INK, lw=0, zorder=3, animated=moving)
        ax.add_artist(self._arrows)
        cross: dict[str, Any] = {"ms": 4 + 8 * plan.scale, "mec": "white", "color": RED}
        (self._shut,) = ax.plot([], [], "X", zorder=3.7, animated=moving, **cross)
        ring: dict[str, Any] = {"ms": 7 + 9 * plan.scale, "mec": ORANGE, "mfc": "none", "mew": 2}
        (self._active,) = ax.plot([], [], "o", zorder=3.7, animated=moving, **ring)

    def _draw_nodes(self, solution: NetworkSolution, pressures: tuple[float, float] | None) -> None:
        ax, scale = self._ax, self._plan.scale
        junctions, values = self.points[self._junctions], solution.pressure.array[self._junctions]
        values = values[~np.isnan(values)]
        # In a city, a few pump outlets would otherwise take up most of the scale.
        capped = pressures is None and values.size > 200
        if pressures is None:
            ends = np.percentile(values if values.size else 0, [0, 99 if capped else 100])
            pressures = ends[0] - 500, ends[1] + 500
        self._dots = ax.scatter(
            junctions.real,
            junctions.imag,
            s=(13 * scale) ** 2,
            c=np.zeros(junctions.size),
            cmap=_PRESSURES,
            norm=Normalize(*unit(self._symbols[1]).from_si(np.array(pressures))),
            edgecolors=INK,
            linewidths=0.8 * (scale > 0.5),
            zorder=2.8,
            animated=self._animated,
        )
        ring: dict[str, Any] = {"ms": 20 * scale, "mfc": "none", "mec": RED, "mew": 2 * scale}
        (self._rings,) = ax.plot([], [], "o", zorder=2.9, animated=self._animated, **ring)
        if values.size:
            title = f"Pressure ({self._symbols[1]})"
            self._plan.colour_bar(self._dots, title, "max" if capped else "neither")

    def _draw_key(self, solution: NetworkSolution) -> None:
        symbol = self._symbols[0]
        largest = unit(symbol).from_si(self._largest)
        power = 10 ** np.floor(np.log10(largest))
        top = power * max(step for step in (1, 2, 5) if step * power <= largest * (1 + 1e-9))
        marks = {
            f"{flow:,g} {symbol}": Line2D(
                [], [], color=_PIPE, lw=self._width(unit(symbol).to_si(flow))
            )
            for flow in (top / 10, top)
        }
        for word, shape, color in (("closed", "X", RED), ("active", "o", ORANGE)):
            if (solution.status.array == word).any():
                face = color if word == "closed" else "none"
                marks[word] = Line2D([], [], ls="", marker=shape, color=color, mfc=face)
        place: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "ncols": 4}
        self._ax.legend(marks.values(), marks, frameon=False, borderaxespad=0, borderpad=0, **place)

    def _label(self, solution: NetworkSolution, flow_labels: bool) -> None:
        plan = self._plan
        self._link_labels = {
            link: (plan.label_link(link, "", BLUE), plan.link_prefix(link))
            for link in plan.roomy_links() * flow_labels
        }
        if flow_labels:
            title = f"Flows in {self._symbols[0]}"
            title += f", pressures in {self._symbols[1]}" * (
                solution.lowest_pressure_node is not None
            )
            self._ax.set_title(title, color=GREY, size=10.5, pad=16)
        if not plan.few_nodes and (lowest := solution.lowest_served_node) is not None:
            at = self.points[solution.layout.node_index[lowest]]
            served = "" if lowest == solution.lowest_pressure_node else " with a demand:"
            plan.point_out(at, f"lowest pressure{served or ' at'} {clipped(lowest)}")
        self._node_labels = {
            node: text
            for node in plan.named_nodes()
            if (text := plan.label_node(node, plan.few_links and bool(self._junctions[node])))
        }
