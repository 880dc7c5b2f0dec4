"""Stress across a thick wall, and the soil's load against each class of pipe."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from pipehydro import Explorer, Slider, quietly, walls
from pipehydro.pictures.parts import canvas, label
from pipehydro.pictures.style import (
    BLUE,
    GREEN,
    INK,
    LIMIT_LINE,
    ORANGE,
    RED,
    WALL_FILL,
    WATER_FILL,
)

_BORE = 0.2
_ALLOWABLE = 120e6
_CLASSES = ("II", "III", "IV", "V")


def _wall_stress(figure: Figure) -> Callable[..., dict[str, Any]]:
    section, ax = figure.subplots(1, 2, width_ratios=(1, 1.9))
    canvas(section, (-205, 205), (-205, 205))
    wall = Circle((0, 0), 120, fc=WALL_FILL, ec=INK, lw=1.4, animated=True)
    section.add_patch(wall)
    section.add_patch(Circle((0, 0), 100, fc=WATER_FILL, ec=INK, lw=1.2, animated=True))
    section.set_title("200 mm bore", loc="center")
    ax.set(xlim=(0, 102), ylim=(0, 240), xlabel="Depth into the wall (mm)")
    ax.set_ylabel("Hoop stress (MPa)")
    ax.axhline(_ALLOWABLE / 1e6, **LIMIT_LINE)
    label(ax, (101, 123), "allowable", RED, ha="right", va="bottom")
    (body,) = ax.fill([0], [0], color=WALL_FILL, alpha=0.6, lw=0, animated=True)
    (thin,) = ax.plot([], [], color=GREEN, label="thin-wall formula", animated=True)
    (true,) = ax.plot([], [], color=BLUE, lw=2.6, label="Lamé's solution", animated=True)
    ax.legend(handles=[true, thin], loc="upper right")
    verdict = label(ax, (101, 160), "", RED, ha="right", weight="bold", animated=True)
    across = np.linspace(0, 1, 21)

    def update(thickness: float, pressure: float) -> dict[str, Any]:
        depth = thickness * across
        stress = walls.thick_hoop_stress(pressure, _BORE, thickness, _BORE / 2 + depth)
        with quietly():
            mean = walls.hoop_stress(pressure, _BORE, thickness)
        x, y = depth * 1e3, stress / 1e6
        wall.set_radius(100 + x[-1])
        body.set_xy(np.column_stack([[0, *x, x[-1]], [0, *y, 0]]))
        true.set_data(x, y)
        thin.set_data([0, x[-1]], [mean / 1e6] * 2)
        verdict.set_text("overstressed at the bore" if stress[0] > _ALLOWABLE else "")
        return {
            "Stress at the bore": (stress[0], "MPa"),
            "Stress outside": (stress[-1], "MPa"),
            "Thin-wall formula": (mean, "MPa"),
            "Its shortfall": (1 - mean / stress[0], "%"),
        }

    return update


@functools.cache
def _safe_loads(bedding: str) -> list[float]:
    strengths = [walls.crushing_strength(0.9, name, reinforced=True) for name in _CLASSES]
    return list(walls.safe_load(strengths, bedding))


def _trench_load(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax = figure.subplots()
    ax.set(xlim=(0, 9.3), ylim=(0, 320), xticks=range(9), xlabel="Cover over the pipe (m)")
    ax.set(ylabel="Load (kN/m)", title="A reinforced concrete pipe of 900 mm bore")
    ax.grid(False)
    limits = [ax.plot([], [], color=GREEN, lw=1.3, ls="--", animated=True)[0] for _ in _CLASSES]
    names = [label(ax, (8.1, 0), f"class {n}", GREEN, ha="left", animated=True) for n in _CLASSES]
    (curve,) = ax.plot([], [], color=BLUE, lw=2.6, animated=True)
    key = ax.plot([], [], color=GREEN, lw=1.1, ls="--")[0]
    ax.legend([curve, key], ["soil load", "safe load of a class"], loc="lower right", ncols=2)
    (dot,) = ax.plot([], [], "o", color=ORANGE, ms=10, animated=True)
    verdict = label(ax, (0.2, 285), "", ha="left", weight="bold", animated=True)
    covers = np.linspace(0, 8, 41)
    soils = functools.cache(walls.soil)

    def update(cover: float, width: float, bedding: str, soil: str) -> dict[str, Any]:
        *loads, load = walls.trench_load(np.append(covers, cover), width, 1.1, soils(soil))
        curve.set_data(covers, np.divide(loads, 1e3))
        dot.set_data([cover], [load / 1e3])
        safe = dict(zip(_CLASSES, _safe_loads(bedding), strict=True))
        chosen = next((name for name in _CLASSES if safe[name] >= load), None)
        for name, line, text in zip(_CLASSES, limits, names, strict=True):
            line.set_data([0, 8], [safe[name] / 1e3] * 2)
            line.set(ls="-" if name == chosen else "--", lw=2.2 if name == chosen else 1.1)
            text.set_y(safe[name] / 1e3)
        verdict.set_text(f"Class {chosen} serves" if chosen else "No class is strong enough")
        verdict.set_color(GREEN if chosen else RED)
        return {
            "Soil load": (load, "kN/m"),
            "Held by the sides": (1 - load / (soils(soil).unit_weight * cover * width), "%"),
            "Lowest class": chosen or "none",
        }

    return update


def _tenths(first: int, last: int, step: int = 1) -> list[float]:
    return [tenths / 10 for tenths in range(first, last + 1, step)]


EXPLORERS = {
    "wall-stress": Explorer(
        title="Stress across a wall",
        question="Make the wall five times as thick. Does the highest stress fall to a fifth?",
        notice="""From 20 to 100 mm the highest stress falls from 111 to 33 MPa, and not to 22,
            because the added metal lies where it does the least work. The stress at the bore always
            exceeds the stress at the outside by exactly $p$, so no thickness can bring it below
            $p$. At 18 mm, the thin-wall formula passes a wall that is overstressed.""",
        alt="A pipe in section beside the hoop stress through its wall, which is highest at the "
        "bore. The thin-wall formula gives only the mean.",
        draw=_wall_stress,
        sliders={
            "thickness": Slider("Wall thickness", "mm", values=range(10, 101, 2), default=20),
            "pressure": Slider("Pressure", "MPa", values=range(4, 21, 2), default=20),
        },
    ),
    "trench-load": Explorer(
        title="Trench load and pipe class",
        question="Which loads the pipe more: a third more cover, or a trench a third wider?",
        notice="""A cover of 4.8 m brings 115 kN/m, and a width of 2.2 m brings 125 kN/m. Extra
            depth is partly carried by the sides, while extra width both adds soil and lessens the
            share that the sides hold. So a digger that cuts wider than the drawing can break a pipe
            that was rightly chosen. Back in the first trench, class B bedding lets us use class III
            pipe, and a concrete cradle lets us use class II.""",
        alt="The soil load on a pipe rises with cover, and crosses the safe loads of classes II "
        "to V in turn.",
        draw=_trench_load,
        sliders={
            "cover": Slider(
                "Cover", "m", values=_tenths(6, 78, 2), default=3.6, static=_tenths(6, 78, 6)
            ),
            "width": Slider(
                "Trench width", "m", values=_tenths(14, 22), default=1.7, static=[1.4, 1.7, 2, 2.2]
            ),
            "bedding": Slider("Bedding", values=["D", "C", "B", "A"], default="C"),
            "soil": Slider(
                "Fill",
                values=["dry sand", "moist clay", "saturated clay"],
                default="saturated clay",
            ),
        },
    ),
}
