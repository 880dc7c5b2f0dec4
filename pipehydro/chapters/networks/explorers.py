"""The town's pressures under a fire, and with one main closed or enlarged."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from pipehydro import Explorer, Network, Slider, quietly
from pipehydro.hydraulics.network import NetworkSolution
from pipehydro.pictures.network_map import NetworkMap
from pipehydro.pictures.style import ORANGE, RED

from .models import NIGHT, town, with_demands
from .valve import REDUCING_VALVE

_LEAST = 140e3
_SCHOOL_FIRE = 0.03
_HOURS = {"night": NIGHT, "peak": 1.0}
# What is added to the bore, in m.
_CHANGES = {"closed": 0, "as built": 0, "50 mm wider": 0.05, "100 mm wider": 0.1}
_TOWN = town()
_JUNCTIONS = [name for name, node in _TOWN.nodes.items() if node.kind == "junction"]


def _with_fire(network: Network, place: str, flow: float) -> Network:
    return network.with_node(place, demand=network.nodes[place].demand + flow)


def _solved(network: Network) -> NetworkSolution:
    with quietly():  # suction is shown on the picture
        return network.solve()


class _Town:
    """The map, with a star for the fire and a line of words for what has gone wrong."""

    def __init__(self, figure: Figure) -> None:
        self.ax = ax = figure.subplots()
        self.map = NetworkMap(
            ax, _TOWN.solve(), pressures=(0, 650e3), lowest=_LEAST, flow_labels=False, animated=True
        )
        self.places = dict(zip(_TOWN.nodes, self.map.points, strict=True))
        (self._star,) = ax.plot([], [], "*", color=ORANGE, ms=29, mew=0, zorder=2.5, animated=True)
        self._verdict = ax.text(
            0.5, -0.02, "", color=RED, ha="center", va="top", transform=ax.transAxes, animated=True
        )

    def show(
        self, solution: NetworkSolution, fire: str | None, trouble: str = ""
    ) -> dict[str, Any]:
        self.map.show(solution)
        at = self.places[fire or "School"]
        self._star.set(data=([at.real], [at.imag]), visible=fire is not None)
        lowest, tower = solution.lowest_pressure, solution.flow["Tower-Hill"]
        if lowest < 0:
            trouble = "Negative pressure: this flow cannot be had"
        elif lowest < _LEAST and not trouble:
            trouble = "Ringed junctions are under 140 kPa"
        self._verdict.set_text(trouble)
        return {
            "Lowest pressure": (lowest, "kPa"),
            "Lowest at": solution.lowest_pressure_node,
            "Flow from the tower": (round(tower, 6), "L/s"),
        }


def _fire(figure: Figure) -> Callable[..., dict[str, Any]]:
    picture = _Town(figure)
    networks = {hour: with_demands(_TOWN, share) for hour, share in _HOURS.items()}

    def update(flow: float, place: str, hour: str) -> dict[str, Any]:
        solution = _solved(_with_fire(networks[hour], place, flow))
        return picture.show(solution, place if flow else None)

    return update


def _mains(figure: Figure) -> Callable[..., dict[str, Any]]:
    picture = _Town(figure)
    (band,) = picture.ax.plot([], [], color=ORANGE, alpha=0.35, lw=15, zorder=1, animated=True)

    def update(main: str, change: str, fire: str) -> dict[str, Any]:
        link: Any = _TOWN.links[main]
        start, end = picture.places[link.start], picture.places[link.end]
        band.set_data([start.real, end.real], [start.imag, end.imag])
        bore, closed = link.pipe.diameter + _CHANGES[change], change == "closed"
        place = None if fire == "none" else "School"
        if closed and link.end == "School":
            solution = _solved(_TOWN.with_node("School", demand=0).with_link(main, closed=True))
            readouts = picture.show(solution, place, "The school is cut off: it has no water")
            readouts |= {"Lowest pressure": (0.0, "kPa"), "Lowest at": "School"}
        else:
            network = _with_fire(_TOWN, "School", _SCHOOL_FIRE if place else 0)
            solution = _solved(network.with_link(main, diameter=bore, closed=closed))
            readouts = picture.show(solution, place)
        return {
            **readouts,
            "Bore of this main": (bore, "mm"),
            "Flow in it": (round(abs(solution.flow[main]), 6), "L/s"),
            "Head lost in it": (0 if closed else round(abs(solution.head_loss[main]), 3), "m"),
        }

    return update


EXPLORERS = {
    "fire-flow": Explorer(
        title="A fire moves the pressure map",
        question="Where does a fire of 30 L/s pull the pressure lowest: at the hill, the dock or "
        "the school?",
        notice="""The hill hardly feels its own fire, because the tower is next door. The school
            starts with more pressure than the hill, but a fire there takes it all away. The first
            10 L/s cost it 86 kPa, and 20 L/s cost it 228 kPa, since losses grow almost as the
            square of the flow. At night, with no fire, the flow from the tower is negative: it is
            filling.""",
        alt="A map of the town with the pressure at each junction. A star marks a fire, round "
        "which the pressure falls as more water is drawn.",
        draw=_fire,
        size=(7.2, 3.9),
        sliders={
            "flow": Slider(
                "Fire flow", "L/s", values=range(0, 61, 2), default=10, static=range(0, 61, 10)
            ),
            "place": Slider("Fire at", values=_JUNCTIONS, default="Market"),
            "hour": Slider("Hour", values=list(_HOURS), default="peak"),
        },
    ),
    "one-main": Explorer(
        title="Closing or enlarging a main",
        question="There is money to enlarge one main. Which one saves the school?",
        notice="""Widening the main from the reservoir does almost nothing, and widening the
            school's own pipe is not enough. The bottleneck is the pair of 100 mm pipes that feed
            the clinic, which lose 34 m and 29 m of head. The first, from the hill, is the only
            pipe in which 50 mm more saves the school. Look for the pipe that *loses* the most, and
            not the one that carries the most.""",
        alt="The town's map with one main highlighted and a fire at the school, whose pressure "
        "depends on that main's bore.",
        draw=_mains,
        size=(7.2, 3.9),
        sliders={
            "main": Slider("Main", values=list(_TOWN.links), default="Reservoir-Mill"),
            "change": Slider("Change", values=list(_CHANGES), default="as built"),
            "fire": Slider("Fire", values=["none", "at the school"], default="at the school"),
        },
    ),
    "reducing-valve": REDUCING_VALVE,
}
