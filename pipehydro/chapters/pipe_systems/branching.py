"""The explorers of branching pipes: three reservoirs, and a pump that a tank helps."""

from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path

from pipehydro import GRAVITY, Explorer, FixedFriction, Network, Pipe, Pump, Slider, systems
from pipehydro.constants import ATMOSPHERE, WATER
from pipehydro.pictures.parts import Point, label
from pipehydro.pictures.style import (
    BLUE,
    ENERGY_LINE,
    GUIDE_LINE,
    INK,
    ORANGE,
    PIPE_LINE,
    RED,
    WATER_FILL,
)

Update = Callable[..., dict[str, Any]]

# In m³/s. A smaller flow is left only because a slider moves in whole steps.
_TRICKLE = 0.0005
_JUNCTION = 125
_BOILING = (WATER.vapor_pressure - ATMOSPHERE) / (WATER.density * GRAVITY)


def _elevation(figure: Figure, limits: Point, ticks: range) -> Axes:
    ax = figure.subplots()
    ax.set(xlim=(0, 20), ylim=limits, xticks=[], yticks=ticks, ylabel="Head (m)")
    ax.grid(False)
    ax.spines["bottom"].set_visible(False)
    return ax


def _dart(angle: float) -> MarkerStyle:
    """An arrowhead, turned anticlockwise from upwards by this many degrees."""
    outline = Path([(0, 1), (-0.6, -0.8), (0, -0.4), (0.6, -0.8), (0, 1), (0, 1)], closed=True)
    return MarkerStyle(outline).rotated(deg=angle)


def _pointer(ax: Axes, at: Point, angle: float, moves: bool = True) -> Line2D:
    style: dict[str, Any] = {"ms": 22, "color": BLUE, "mec": "white", "zorder": 4}
    return ax.plot(*at, marker=_dart(angle), animated=moves, **style)[0]


def _role(flow: float) -> str:
    return "is idle" if abs(flow) < _TRICKLE else "gives" if flow > 0 else "takes"


def _middle_reservoir(figure: Figure) -> Update:
    ax = _elevation(figure, (72, 162), range(75, 151, 15))
    ax.fill_between([0, 2.4], 134, 150, color=WATER_FILL, lw=0)
    ax.fill_between([11, 13.4], 74, 90, color=WATER_FILL, lw=0)
    (tank,) = ax.fill([0], [0], color=WATER_FILL, lw=0, animated=True)
    for at, words in (((1.2, 142), "A\ngives"), ((12.2, 82), "C\ntakes"), ((6.5, 118), "J")):
        label(ax, at, words, weight="bold")
    ax.plot([2.4, 7.5, 17.4], [137, _JUNCTION, 90], **PIPE_LINE)
    (to_c,) = ax.plot([7.5, 11], [_JUNCTION, 77], animated=True, **PIPE_LINE)
    _pointer(ax, (4.9, 131.1), -104, moves=False)
    _pointer(ax, (9.95, 91.4), -151)
    pointer = _pointer(ax, (14.4, 100.6), 0)
    (riser,) = ax.plot([], [], animated=True, **GUIDE_LINE)
    (energy,) = ax.plot([], [], animated=True, **ENERGY_LINE)
    (to_b,) = ax.plot([], [], animated=True, **ENERGY_LINE)
    to_b.set_linewidth(2.6)
    (dot,) = ax.plot([], [], "o", color=ORANGE, zorder=4, animated=True)
    label(ax, (3.2, 153), "energy lines", ORANGE, ha="left")
    verdict = label(ax, (18.7, 92), "", BLUE, weight="bold", animated=True)
    warning = label(ax, (0.3, 92), "", RED, ha="left", weight="bold", animated=True)

    def update(level: float, diameter: float) -> dict[str, Any]:
        pipes = {
            "A": Pipe(1600, 0.3, FixedFriction(0.015), 40),
            "B": Pipe(1600, 0.2, FixedFriction(0.015), 25),
            "C": Pipe(2400, diameter, FixedFriction(0.025), 50),
        }
        solved = systems.branching(pipes, {"A": 150, "B": level, "C": 90})
        head, flow = solved.head["junction"], solved.flow
        tank.set_xy([(17.4, 84), (17.4, level), (20, level), (20, 84)])
        riser.set_data([7.5, 7.5], [_JUNCTION, head])
        dot.set_data([7.5], [head])
        energy.set_data([2.4, 7.5, 11], [150, head, 90])
        to_b.set_data([7.5, 17.4], [head, level])
        to_c.set_linewidth(20 * diameter)
        pointer.set(visible=abs(flow["B"]) >= _TRICKLE, marker=_dart(66 if flow["B"] > 0 else -114))
        verdict.set_text(f"B\n{_role(flow['B'])}")
        pressure = head - _JUNCTION
        boils = "The water boils at J.\nThese flows need\na lower junction."
        warning.set_text(
            boils if pressure < _BOILING else "J is under suction" if pressure < 0 else ""
        )
        return {
            "Head at J": (head, "m"),
            "Pressure head at J": (pressure, "m"),
            "From A": (flow["A"], "L/s"),
            "From B": (flow["B"], "L/s"),
            "Into C": (-flow["C"], "L/s"),
        }

    return update


def _pump_and_tank(figure: Figure) -> Update:
    ax = _elevation(figure, (78, 164), range(80, 161, 20))
    ax.fill_between([0, 2.2], 87, 100, color=WATER_FILL, lw=0)
    ax.fill_between([17.2, 20], 124, 140, color=WATER_FILL, lw=0)
    ax.plot([2.2, 11, 18.6, 18.6], [92, 92, 92, 124], **PIPE_LINE)
    ax.plot([11, 11], [92, 83], **PIPE_LINE)
    _pointer(ax, (11, 83), 180, moves=False)
    casing = {"boxstyle": "circle", "fc": "white", "ec": INK, "lw": 1.5}
    label(ax, (3.6, 92), "P", weight="bold", bbox=casing, zorder=5)
    for at, words in (((1.1, 93.5), "A"), ((11.6, 87.5), "J")):
        label(ax, at, words, weight="bold")
    for at, words in (((7.5, 86), "$r_A$"), ((15.5, 86), "$r_B$"), ((10.2, 82), "$q$")):
        label(ax, at, words, size=12)
    from_pump, from_tank = _pointer(ax, (7.5, 92), -90), _pointer(ax, (15.5, 92), 90)
    (energy,) = ax.plot([], [], animated=True, **ENERGY_LINE)
    (dot,) = ax.plot([], [], "o", color=ORANGE, zorder=4, animated=True)
    name = label(ax, (11, 140), "$H_J$", ORANGE, animated=True)
    lift = label(ax, (3.3, 120), "$h_p$", ORANGE, ha="right", animated=True)
    verdict = label(ax, (18.6, 132), "", BLUE, weight="bold", animated=True)

    def update(draw_off: float, pump: str) -> dict[str, Any]:
        running = pump == "running"
        net = Network()
        net.add_reservoir("A", 100)
        net.add_reservoir("B", 140)
        net.add_junction("P")
        net.add_junction("J", demand=draw_off)
        net.add_pump("pump", "A", "P", Pump(shutoff_head=60, runout_flow=0.2), closed=not running)
        net.add_pipe("main", "P", "J", resistance=1000)
        net.add_pipe("branch", "B", "J", resistance=2000)
        solved = net.solve()
        head, pumped, given = solved.head["J"], solved.flow["pump"], solved.flow["branch"]
        energy.set_data([2.2, 3.6, 3.6, 11, 17.2], [100, 100, solved.head["P"], head, 140])
        dot.set_data([11], [head])
        name.set_y(head + 7.5)
        for artist in (from_pump, lift):
            artist.set_visible(running)
        from_tank.set(visible=abs(given) >= _TRICKLE, marker=_dart(90 if given > 0 else -90))
        verdict.set_text(f"B\n{_role(given)}")
        return {
            "Head at J": (head, "m"),
            "From the pump": (pumped, "L/s"),
            "From the tank": (round(given, 7), "L/s"),
        }

    return update


BRANCHING = {
    "middle-reservoir": Explorer(
        title="Does the middle reservoir give or take?",
        question="B fills, and its level rises. Where does it stop?",
        alt="Three reservoirs, with energy lines that meet at their junction. The line to the "
        "middle reservoir tips from falling to rising as its level passes the junction's head.",
        notice="As B rises, so does $H_J$, but more slowly. At 140 m B catches up, its energy line "
        "lies level, and it stops filling. From any higher level it gives. It would also give at "
        "120 m if the pipe to C were 400 mm, which pulls $H_J$ down to 114.8 m. But that is 10.2 m "
        "below the junction, and the water boils at 10.1 m: J would have to be laid lower.",
        draw=_middle_reservoir,
        sliders={
            "level": Slider("Level of B", "m", values=range(100, 151), default=120),
            "diameter": Slider("Bore to C", "mm", values=range(150, 401, 50), default=250),
        },
    ),
    "pump-and-tank": Explorer(
        title="A pump, a town and a tank",
        question="The town's demand doubles. Does the pump's flow double too?",
        alt="A pump lifts water from a sump to a junction, where a town draws it off. The energy "
        "line runs on to a tank, falling to it at small demands and rising to it at large ones.",
        notice="As the draw-off goes from 0 to 150 L/s, the pump's flow goes only from 67 to "
        "100 L/s. The tank makes up the difference: it fills below 89 L/s, and gives above that. "
        "So the pump stays near one duty, and the town's head stays near the tank's level. Shut "
        "the pump off, and the tank alone keeps the town supplied, but at a far lower head.",
        draw=_pump_and_tank,
        sliders={
            "draw_off": Slider("Draw-off", "L/s", values=range(0, 151, 5), default=130),
            "pump": Slider("Pump", values=["running", "shut off"], default="running"),
        },
    ),
}
