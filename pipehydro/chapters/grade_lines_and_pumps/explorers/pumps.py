"""A pump's operating point, and a second pump."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipehydro import Explorer, Pipe, Pump, Slider, quietly
from pipehydro.machines import operating_point
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import (
    BACKING,
    BEFORE_LINE,
    BLUE,
    GREEN,
    GUIDE_LINE,
    INK,
    PUMP_LINE,
    RED,
    SYSTEM_LINE,
)

from ..worked import GOOD_RANGE
from .siphon import IRON, Update, legend

# The pump and the main of the worked examples.
_PUMP = Pump(shutoff_head=60, runout_flow=0.1, efficiency=0.78, best_flow=0.055)
_MINOR_LOSS = 3.5


def _up_to(top: float, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A rising curve, ended where it reaches the top of the axes."""
    return np.minimum(x, np.interp(top, y, x)), np.minimum(y, top)


def _operating_point(figure: Figure) -> Update:
    ax = figure.subplots()
    ax.set(xlim=(0, 120), ylim=(0, 90), xlabel="Flow (L/s)", ylabel="Head (m)")
    shape = _PUMP.si
    q = np.linspace(0, 1, 31)
    heads = _PUMP.head(q * shape.runout_flow)
    ax.plot(100 * q, heads, **BEFORE_LINE)
    ratio = np.linspace(0, 1.45, 30)
    ax.plot(1000 * shape.best_flow * ratio, _PUMP.head(shape.best_flow) * ratio**2, **GUIDE_LINE)
    flows = np.linspace(0, 0.12, 61)
    open_loss = Pipe(1000, 0.2, IRON, _MINOR_LOSS).head_loss(flows)
    velocity_head = Pipe(1000, 0.2, IRON, _MINOR_LOSS + 1).head_loss(flows) - open_loss
    (pump_curve,) = ax.plot([], [], animated=True, **PUMP_LINE)
    (system_curve,) = ax.plot([], [], animated=True, **SYSTEM_LINE)
    (wasted,) = ax.plot([], [], color=RED, lw=4, solid_capstyle="butt", animated=True)
    (dot,) = ax.plot([], [], "o", color=INK, ms=10, zorder=5, animated=True)
    stalled = label(ax, (60, 82), "The pump cannot lift: nothing flows", RED, bbox=BACKING)
    stalled.set_animated(True)
    keys = {"pump": PUMP_LINE, "system": SYSTEM_LINE, "best efficiency": GUIDE_LINE}
    legend(ax, keys | {"lost in the valve": {"color": RED, "lw": 4}})

    def update(speed: float, valve: float, lift: float) -> dict[str, Any]:
        main = Pipe(1000, 0.2, IRON, _MINOR_LOSS + valve)
        with quietly():  # a pump that cannot lift is shown on the picture
            point = operating_point(_PUMP.at_speed(speed), main, lift)
        flow, head, power = point.flow, point.head, point.power
        pump_curve.set_data(100 * q * speed, heads * speed**2)
        system_curve.set_data(*_up_to(90, 1000 * flows, lift + open_loss + valve * velocity_head))
        in_valve = valve * np.interp(flow**2, flows**2, velocity_head)
        wasted.set_data([1000 * flow] * 2, [head - in_valve, head])
        dot.set_data([1000 * flow], [head])
        dot.set_visible(flow > 0)
        stalled.set_visible(flow == 0)
        return {
            "Flow": (flow, "L/s"),
            "Efficiency": (point.efficiency, "%"),
            "Shaft power": (power, "kW"),
            "Energy": f"{power / flow / 3.6e6:.3f} kWh/m³" if flow else "all wasted",
        }

    return update


def _second_pump(figure: Figure) -> Update:
    ax = figure.subplots()
    ax.set(xlim=(0, 205), ylim=(0, 130), xlabel="Flow (L/s)", ylabel="Head (m)")
    q = np.linspace(0, 1, 61)
    heads = _PUMP.head(0.1 * q)
    # How many times one pump's flow, and its head.
    names, wider, taller = ("One pump", "In parallel", "In series"), (1, 2, 1), (1, 1, 2)
    good = _PUMP.si.best_flow * np.linspace(*GOOD_RANGE, 12)
    band: dict[str, Any] = {"color": GREEN, "alpha": 0.22, "lw": 11, "solid_capstyle": "butt"}
    for x, y in zip(wider, taller, strict=True):
        ax.plot(1000 * good * x, _PUMP.head(good) * y, **band)
        ax.plot(100 * q * x, heads * y, **PUMP_LINE)
    label(ax, (79, 9), "one pump", BLUE, ha="right", bbox=BACKING)
    label(ax, (168, 25), "in parallel", BLUE, ha="left", bbox=BACKING)
    label(ax, (4, 125), "in series", BLUE, ha="left", bbox=BACKING)
    legend(ax, {"system curve": SYSTEM_LINE, "each pump in its good range": band})
    (system_curve,) = ax.plot([], [], animated=True, **SYSTEM_LINE)
    (dots,) = ax.plot([], [], "o", color=INK, ms=9, zorder=5, animated=True)
    too_high = label(ax, (203, 50), "Only the pumps in series\ncan lift so high", RED, ha="right")
    too_high.set(bbox=BACKING, animated=True)
    pumps = Pump(60 * np.array(taller), 0.1 * np.array(wider))
    flows = 0.205 * q**1.5

    def update(lift: float, diameter: float) -> dict[str, Any]:
        main = Pipe(1000, diameter, IRON, _MINOR_LOSS)
        with quietly():
            point = operating_point(pumps, main, lift)
        lifts = point.flow > 0
        system_curve.set_data(*_up_to(130, 1000 * flows, lift + main.head_loss(flows)))
        dots.set_data(1000 * point.flow[lifts], point.head[lifts])
        too_high.set_visible(not lifts.all())
        shares = point.flow / np.array(wider) / _PUMP.best_flow
        found: dict[str, Any] = {
            name: (flow, "L/s") if flow else "cannot lift"
            for name, flow in zip(names, point.flow, strict=True)
        }
        return found | {
            "Parallel, of best flow": (shares[1], "%"),
            "Series, of best flow": (shares[2], "%"),
        }

    return update


PUMPS = {
    "operating-point": Explorer(
        title="The operating point: speed against throttling",
        question="To get less water, should you close a valve or slow the pump?",
        alt="A falling pump curve crosses a rising system curve. Speed moves the pump curve, and "
        "a valve steepens the system curve.",
        notice="""A valve with $K$ = 160 gives about 39 L/s, and so does a speed of 88 %. The valve
        costs 0.192 kWh for each cubic metre, and the slower pump 0.137: the red bar is head that
        was paid for and then thrown away. Three quarters of the speed gives only about a third of
        the flow. Only with no lift does the flow follow the speed in proportion.""",
        draw=_operating_point,
        sliders={
            "speed": Slider(
                "Speed",
                "%",
                values=range(60, 121),
                default=100,
                static=sorted([*range(60, 121, 2), 75]),
            ),
            "valve": Slider(
                "Valve's K", values=[0, 10, 20, 40, 60, 80, 120, 160, 240, 400, 800], default=0
            ),
            "lift": Slider("Lift", "m", values=range(0, 51, 5), default=30, static=[0, 15, 30, 45]),
        },
    ),
    "second-pump": Explorer(
        title="A second pump: in series or in parallel?",
        question="With a wider main, which gives more: two pumps in series, or in parallel?",
        alt="The curves of one pump, of two in parallel and of two in series, each crossed by the "
        "same system curve.",
        notice="""The flow grows from 52 L/s to only 68 in parallel, or 73 in series, and neither
        is a good design. In parallel each pump runs at 62 % of its best flow, and in series at
        133 %. The trouble is the narrow main. With one of 300 mm the parallel pair gives 119 L/s,
        well within its range. Series suits a high lift: try 60 m with the 200 mm main.""",
        draw=_second_pump,
        sliders={
            "lift": Slider("Lift", "m", values=range(0, 101, 5), default=30),
            "diameter": Slider("Main's bore", "mm", values=range(125, 401, 25), default=200),
        },
    ),
}
