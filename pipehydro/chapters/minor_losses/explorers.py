"""A sudden expansion, the fittings' share of the loss, and a valve that closes."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipehydro import GRAVITY, Colebrook, Explorer, Pipe, Slider, fittings
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import (
    BLUE,
    ENERGY_LINE,
    FAINT,
    GREY,
    GUIDE_LINE,
    HYDRAULIC_LINE,
    INK,
    ORANGE,
    RED,
    WATER_FILL,
)

_STEEL = Colebrook(roughness=0.046e-3)
_LENGTHS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000]


def _expansion(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax, pipe = figure.subplots(2, 1, sharex=True, height_ratios=(1.6, 1))
    ax.set(xlim=(0, 10), ylim=(-0.3, 2.15), xticks=[], ylabel="Head (m)")
    pipe.set_ylim(-4.3, 4.3)
    pipe.set_axis_off()
    ax.plot([], [], label="total head", **ENERGY_LINE)
    ax.plot([], [], label="piezometric head", **HYDRAULIC_LINE)
    ax.plot([], [], label="piezometric, if no loss", **GUIDE_LINE)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0, columnspacing=1)
    (ideal,) = ax.plot([], [], animated=True, **GUIDE_LINE)
    (total,) = ax.plot([], [], animated=True, **ENERGY_LINE)
    (piezometric,) = ax.plot([], [], animated=True, **HYDRAULIC_LINE)
    (water,) = pipe.fill([0], [0], color=WATER_FILL, lw=0, animated=True)
    (walls,) = pipe.plot([], [], color=INK, lw=1.8, animated=True)
    (jet,) = pipe.plot([], [], color=BLUE, lw=1, animated=True)
    x = np.array([0, *np.linspace(3, 7.5, 16), 10])
    mixed = (1 - np.cos(np.pi * np.clip((x - 3) / 4.5, 0, 1))) / 2
    wall_x = np.array([0, 3, 3, 10])

    def update(growth: float, velocity: float) -> dict[str, Any]:
        k, before = fittings.expansion(1 / growth).k, velocity**2 / (2 * GRAVITY)
        freed = before * (1 - growth**-4.0)
        loss = k * before
        total.set_data(x, before - loss * mixed)
        piezometric.set_data(x, (freed - loss) * mixed)
        ideal.set_data(x, freed * mixed)
        wall_y, edge = np.array([1, 1, growth, growth]), 0.8 + 0.8 * (growth - 1) * mixed
        water.set_xy(np.column_stack([[*wall_x, *wall_x[::-1]], [*wall_y, *-wall_y[::-1]]]))
        walls.set_data([*wall_x, np.nan, *wall_x], [*wall_y, np.nan, *-wall_y])
        jet.set_data([*x, np.nan, *x], [*edge, np.nan, *-edge])
        return {"K": (k, ""), "Head lost": (loss, "m"), "Pressure head gained": (freed - loss, "m")}

    return update


def _shares(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax = figure.subplots()
    ax.set(xscale="log", xlim=(1, 1e4), ylim=(0, 100), xlabel="Length of the pipe (m)")
    ax.set_xticks(10 ** np.arange(5), ["1", "10", "100", "1000", "10,000"])
    ax.set_ylabel("Fittings' share of the loss (%)")
    ax.axhline(5, **GUIDE_LINE)
    label(ax, (1.12, 2.3), "5 %", GREY, ha="left", size="small")
    lengths = np.geomspace(1, 1e4, 50)
    (band,) = ax.fill([1], [0], color=ORANGE, alpha=0.16, lw=0, animated=True)
    (curve,) = ax.plot([], [], color=ORANGE, lw=2.6, animated=True)
    (dot,) = ax.plot([], [], "o", color=INK, ms=10, animated=True, clip_on=False)
    label(ax, (1.12, 9), "fittings", ORANGE, ha="left", weight="bold")
    label(ax, (9000, 93), "friction", BLUE, ha="right", weight="bold")

    def update(length: float, bore: float, k: float) -> dict[str, Any]:
        f = Pipe(length, bore, _STEEL).friction_factor(2 * np.pi / 4 * bore**2)
        equivalent = fittings.equivalent_length(k, bore, f)
        shares, share = (equivalent / (equivalent + each) for each in (lengths, length))
        curve.set_data(lengths, 100 * shares)
        band.set_xy(np.column_stack([[1, *lengths, 1e4], [0, *100 * shares, 0]]))
        dot.set_data([length], [100 * share])
        return {
            "Fittings' share": (share, "%"),
            "Length in bores": f"{length / bore:,.0f}",
            "Equivalent length": (equivalent, "m"),
            "Down to 5 % at": (19 * equivalent, "m"),
        }

    return update


def _closing_valve(figure: Figure) -> Callable[..., dict[str, Any]]:
    bore, head = 0.2, 10
    openings = np.arange(5, 41) / 40
    valve_k = fittings.gate_valve(openings, bore).k

    @cache
    def flows(length: float) -> Any:
        return Pipe(length, bore, _STEEL, 1.5 + valve_k).flow(head)

    line, ax = figure.subplots(1, 2)
    line.set(xlim=(-0.18, 1.18), ylim=(-4.4, 11), yticks=(0, 5, 10), ylabel="Total head (m)")
    line.set_xticks([0, 0.5, 1], ["entrance", "valve", "exit"])
    line.grid(False)
    line.fill(
        [-0.18, 0, 0, 1, 1, 1.18, 1.18, 1, 1, 0, 0, -0.18],
        [head, head, -2, -2, 0, 0, -4.4, -4.4, -4, -4, -4.4, -4.4],
        color=WATER_FILL,
        lw=0,
    )
    line.plot([0, 0, 1, 1], [head + 0.6, -2, -2, 0.6], color=INK, lw=1.5)
    line.plot([0, 0, 1, 1], [-4.4, -4, -4, -4.4], color=INK, lw=1.5)
    (gate,) = line.plot([], [], color=INK, lw=7, solid_capstyle="butt", animated=True)
    (energy,) = line.plot([], [], animated=True, **ENERGY_LINE)
    ax.set(xlim=(0, 102), ylim=(0, 104), xlabel="Opening (%)", ylabel="Flow (% of wide open)")
    ax.axvspan(0, 12.5, color=FAINT, alpha=0.35, lw=0)
    label(ax, (6.5, 70), "no data", GREY, rotation=90)
    (curve,) = ax.plot([], [], color=BLUE, lw=2.6, animated=True)
    (dot,) = ax.plot([], [], "o", color=ORANGE, ms=10, animated=True, clip_on=False)
    shut = label(ax, (18, 6), "shut: no flow", RED, ha="left", animated=True)

    def update(opening: float, length: float) -> dict[str, Any]:
        family = flows(length)
        flow, k = (np.interp(opening, openings, each, left=0) for each in (family, valve_k))
        velocity_head = (flow / (np.pi / 4 * bore**2)) ** 2 / (2 * GRAVITY)
        at_valve = k * velocity_head if opening else head
        half = (head - at_valve - 1.5 * velocity_head) / 2
        drops = [0, 0, velocity_head / 2, half, at_valve, half, velocity_head, 0]
        energy.set_data([-0.18, 0, 0, 0.5, 0.5, 1, 1, 1.18], head - np.cumsum(drops))
        gate.set_data([0.5, 0.5], [2 * opening - 4, 2 * opening - 2])
        curve.set_data(100 * openings, 100 * family / family[-1])
        dot.set_data([100 * opening], [100 * flow / family[-1]])
        shut.set_visible(not opening)
        measured = not 0 < opening < openings[0]
        for artist in energy, dot:
            artist.set_visible(measured)
        if not measured:
            return dict.fromkeys(("Valve's K", "Flow", "Lost at the valve"), "no data")
        return {
            "Valve's K": (k, "") if opening else "infinite",
            "Flow": (flow, "L/s"),
            "Lost at the valve": (at_valve, "m"),
        }

    return update


EXPLORERS = {
    "expansion": Explorer(
        title="Through a sudden expansion",
        question="Widen the second pipe. Does the gain in pressure go on growing?",
        alt="Above a pipe that widens suddenly, the total head falls while the piezometric head "
        "rises, though by less than it would with no loss.",
        notice="The total head falls, yet the pressure *rises*, because the water slows. The gain "
        "is greatest when the area doubles, at 1.4 times the bore, and it is then half the first "
        "pipe's velocity head. In a very wide pipe there is no gain at all, and $K$ tends to 1.",
        draw=_expansion,
        sliders={
            "growth": Slider("Large bore over small", values=np.arange(10, 41) / 10, default=2),
            "velocity": Slider("Velocity before", "m/s", values=np.arange(4, 13) / 2, default=5),
        },
    ),
    "shares": Explorer(
        title="Friction's share and the fittings'",
        question="Do the same fittings matter more in a narrow pipe, or in a wide one?",
        alt="The fittings' share of the loss falls in an S-shaped curve, from nearly all in a pipe "
        "1 m long to nearly none in one of 10 km.",
        notice="""They matter far less in the narrow pipe, because what chiefly counts is the length
        in bores. In the 500 mm pipe the fittings fall to 5 % only at 1.4 km, and in the 50 mm pipe
        at about 80 m. The two shares are equal at the equivalent length.""",
        draw=_shares,
        sliders={
            "length": Slider("Length", "m", values=_LENGTHS, default=200),
            "bore": Slider("Bore", "mm", values=[25, 50, 100, 200, 300, 500, 1000], default=500),
            "k": Slider("Sum of K", values=[0.5, 1, 1.5, 1.9, 3, 5, 10, 20], default=1.9),
        },
    ),
    "closing-valve": Explorer(
        title="Closing a gate valve",
        question="A gate in a 5 km main is only one eighth open. How much of the flow is left?",
        alt="On the left, the total head along a pipe steps down at a valve. On the right, the "
        "flow stays near its full value until the valve is mostly shut.",
        notice="Half shut, the gate takes only 6 % off the flow. It adds about 2 velocity heads to "
        "the 17 that the pipe already loses. A 5 km main still carries 93 % of its flow when the "
        "gate is only one eighth open.",
        draw=_closing_valve,
        sliders={
            "opening": Slider("Opening", "%", values=[0, 12.5, *range(15, 101, 5)], default=50),
            "length": Slider("Length", "m", values=_LENGTHS[2:], default=200),
        },
    ),
}
