"""The split between two pipes, and a main doubled for part of its length."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipehydro import Colebrook, Explorer, Pipe, Slider, systems
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import (
    BEFORE_LINE,
    BLUE,
    ENERGY_LINE,
    GREEN,
    GREY,
    GUIDE_LINE,
    INK,
    LIMIT_LINE,
    ORANGE,
    PIPE_LINE,
    RED,
)

from .branching import BRANCHING, Update

# The town's main of the worked examples.
_IRON = Colebrook(roughness=0.26e-3)
_LENGTH, _BORE, _FALL = 3000, 0.3, 20


def _split(figure: Figure) -> Update:
    plan, ax = figure.subplots(2, 1, height_ratios=(1, 3))
    plan.set(xlim=(0, 20), ylim=(-2.3, 2.3))
    plan.set_axis_off()
    for x in ((0, 3), (17, 20)):
        plan.plot(x, [0, 0], **PIPE_LINE | {"lw": 12})
    route = [3, 4.5, 15.5, 17]
    plan.plot(route, [0, 1.6, 1.6, 0], color=BLUE, lw=9)
    (new_pipe,) = plan.plot(route, [0, -1.6, -1.6, 0], color=GREEN, animated=True)
    shares = [
        label(plan, (10, y), "", color, animated=True) for y, color in ((0.5, BLUE), (-0.5, GREEN))
    ]

    ax.set(xlim=(0, 165), ylim=(0, 50), xlabel="Flow (L/s)", ylabel="Head loss (m)")
    old = Pipe(_LENGTH, _BORE, _IRON)
    flows = np.linspace(0, 0.165, 41)
    heads = old.head_loss(flows).clip(max=50)
    old_flows = old.flow(heads)
    ax.plot(1000 * old_flows, heads, color=BLUE, label="old main")
    (new_curve,) = ax.plot([], [], color=GREEN, ls="--", label="second pipe", animated=True)
    (both_curve,) = ax.plot([], [], color=INK, lw=2.8, label="both together", animated=True)
    (level,) = ax.plot([], [], "o-", color=ORANGE, lw=1.4, ms=8, animated=True, clip_on=False)
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)

    def update(diameter: float, length: float, flow: float) -> dict[str, Any]:
        new = Pipe(length, diameter, _IRON)
        split = systems.parallel([old, new], flow=flow)
        new_flows = new.flow(heads)
        for curve, q in ((new_curve, new_flows), (both_curve, old_flows + new_flows)):
            curve.set_data(1000 * q.clip(max=0.165), heads.clip(max=np.interp(0.165, q, heads)))
        level.set_data(1000 * np.append(split.pipe_flows, flow), [split.head_loss] * 3)
        new_pipe.set_linewidth(9 * diameter / _BORE)
        for text, name, own in zip(shares, ("old", "second"), split.pipe_flows, strict=True):
            text.set_text(f"{100 * own / flow:.0f} % in the {name} pipe")
        return {
            "Old main": (split.pipe_flows[0], "L/s"),
            "Second pipe": (split.pipe_flows[1], "L/s"),
            "Head loss in each": (split.head_loss, "m"),
        }

    return update


def _part_doubled(figure: Figure) -> Update:
    ax, gains = figure.subplots(1, 2, width_ratios=(3, 2))
    ax.set(xlim=(-0.1, 3.1), ylim=(-5, 21), yticks=range(0, 21, 5))
    ax.set(xlabel="Distance (km)", ylabel="Head (m)", title="The energy line")
    ax.plot([0, 3], [_FALL, 0], **BEFORE_LINE)
    label(ax, (1.35, 9.5), "with no\nsecond pipe", GREY, ha="right", va="top")
    ax.plot([0, 3], [-2, -2], color=BLUE, lw=6, solid_capstyle="butt")
    label(ax, (0, -0.6), "old main", BLUE, ha="left")
    gains.set(xlim=(0, 3), ylim=(0, 210), xlabel="Length doubled (km)", ylabel="Flow (L/s)")
    gains.set_title("The flow")
    (energy,) = ax.plot([], [], animated=True, **ENERGY_LINE | {"lw": 2.4})
    (new_pipe,) = ax.plot([], [], color=GREEN, solid_capstyle="butt", animated=True)
    (curve,) = gains.plot([], [], color=INK, lw=2.4, animated=True)
    (dot,) = gains.plot([], [], "o", color=ORANGE, ms=9, animated=True, clip_on=False)
    old = Pipe(_LENGTH, _BORE, _IRON)
    alone = old.flow(_FALL)
    gains.axhline(1000 * alone, **GUIDE_LINE)
    label(gains, (2.95, 1000 * alone - 12), "old main alone", GREY, ha="right")
    gains.axhline(130, **LIMIT_LINE)
    label(gains, (0.08, 139), "needed", RED, ha="left")
    flows = alone * (1 + np.linspace(0, 1, 201) ** 2)  # Closest where the gain is small.
    single = old.head_loss(flows) / _LENGTH

    @cache
    def doubled_slope(diameter: float) -> np.ndarray:
        pair = [old, Pipe(_LENGTH, diameter, _IRON)]
        return systems.parallel(pair, flow=flows).head_loss / _LENGTH

    def update(length: float, diameter: float) -> dict[str, Any]:
        # Each flow fixes both friction slopes, and so the length that must be doubled.
        double = doubled_slope(diameter)
        needed = (single * _LENGTH - _FALL) / (single - double)
        flow = np.interp(length, needed, flows)
        fallen = length * np.interp(length, needed, double)
        energy.set_data([0, length / 1000, 3], [_FALL, max(_FALL - fallen, 0), 0])
        new_pipe.set_data(np.array([0, 0, length, length]) / 1000, [-2, -3.8, -3.8, -2])
        new_pipe.set(linewidth=6 * diameter / _BORE, visible=length > 0)
        lengths = np.linspace(0, length, 31)  # No further, or it would answer the prediction.
        curve.set_data(lengths / 1000, 1000 * np.interp(lengths, needed, flows))
        dot.set_data([length / 1000], [1000 * flow])
        return {"Flow": (flow, "L/s"), "Gain": (round(flow / alone - 1, 6), "%")}

    return update


EXPLORERS = {
    "split": Explorer(
        title="The split between two pipes",
        question="If the second pipe has half the bore of the first, what share does it take?",
        alt="Head loss against flow for two pipes and for both together. A level line joins the "
        "three curves at their common head loss.",
        notice="At 150 mm the second pipe takes only 14 % of the flow. Sharing by area would give "
        "it 20 %, but the water in a narrow pipe is also slower. The loss is then 25 m, which is "
        "more than the town has. Changing the total flow hardly changes the shares. Bore counts "
        "for far more than length: to carry twice as much at the same head, a pipe must be a "
        "quarter as long, or just a third wider.",
        draw=_split,
        size=(7.2, 4.6),
        sliders={
            "diameter": Slider("Second bore", "mm", values=range(100, 401, 25), default=200),
            "length": Slider("Second length", "m", values=(750, 1500, 3000, 6000), default=3000),
            "flow": Slider(
                "Total flow",
                "L/s",
                values=range(40, 151, 5),
                default=130,
                static=(40, 70, 100, 130, 150),
            ),
        },
    ),
    "part-doubled": Explorer(
        title="Doubling part of a main",
        question="A twin along the whole main doubles the flow. What does one along half of it do?",
        alt="The energy line is flatter along the doubled part of a main, and steeper after it. "
        "Beside it, the flow grows ever faster with the length that is doubled.",
        notice="With half the main doubled, the flow rises by only 27 %. In that part each pipe "
        "carries half the flow, so the energy line is a quarter as steep as in the rest, and the "
        "single pipe uses up most of the head. The town reaches its 130 L/s with 1700 m of twin.",
        draw=_part_doubled,
        sliders={
            "length": Slider("Length doubled", "m", values=range(0, 3001, 100), default=600),
            "diameter": Slider("Second bore", "mm", values=range(150, 301, 50), default=300),
        },
    ),
    **BRANCHING,
}
