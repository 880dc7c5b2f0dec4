"""A tank draining, and the town's day."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from pipehydro import GRAVITY, Explorer, Slider, quietly
from pipehydro.hydraulics.network import Simulation
from pipehydro.pictures.network_map import NetworkMap
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import (
    BEFORE_LINE,
    BLUE,
    GREEN,
    GREY,
    GUIDE_LINE,
    INK,
    ORANGE,
    PIPE_LINE,
    RED,
    WATER_FILL,
)

from .models import DEPTH, MEAN, PATTERN, PERIOD, town_by_day

_HOUR, _DAY = 3600, 86_400
_SURFACE = np.pi * 25**2 / 4
_TOWER = np.pi * 10**2 / 4
# Little changes above 800 m³, and each size costs a run through the day.
_VOLUMES = [*range(300, 801, 50), 1000, 1500, 1960]


def _drained(bore: float, drop: float) -> tuple[float, float, Callable[[Any], Any]]:
    """The resistance of Example 16.1's pipe, the time to drain, and the depth at any time."""
    r = (0.02 * 50 / bore + 1.7) / (2 * GRAVITY * (np.pi * bore**2 / 4) ** 2)
    pace, first, last = 2 * _SURFACE * np.sqrt(r), np.sqrt(DEPTH + drop), np.sqrt(drop)
    return r, pace * (first - last), lambda t: np.maximum(first - t / pace, last) ** 2 - last**2


def _draining(figure: Figure) -> Callable[..., dict[str, Any]]:
    tank, ax = figure.subplots(1, 2, sharey=True, width_ratios=(2, 3))
    tank.set(xlim=(-0.4, 9), ylim=(-3.6, 4.7), xticks=[], ylabel="Height above the floor (m)")
    tank.spines["bottom"].set_visible(False)
    water = tank.add_patch(Rectangle((0, 0), 5, 0, fc=WATER_FILL, lw=0, animated=True))
    tank.plot([0, 0, 5, 5], [4.4, 0, 0, 4.4], color=INK, lw=2, animated=True)
    (surface,) = tank.plot([], [], color=BLUE, lw=2, animated=True)
    (washout,) = tank.plot([], [], animated=True, **PIPE_LINE)
    (jet,) = tank.plot([], [], color=BLUE, lw=3, solid_capstyle="butt", animated=True)

    hours = np.linspace(0, 10.5, 127)
    ax.set(xlim=(0, 10.8), xlabel="Time (h)")
    ax.axhline(0, **GUIDE_LINE)
    ax.plot(hours, _drained(0.25, 1)[2](hours * _HOUR), **BEFORE_LINE)
    (curve,) = ax.plot([], [], color=BLUE, lw=2.4, label="the surface", animated=True)
    (steady,) = ax.plot([], [], "--", color=GREY, lw=1.3, animated=True)
    steady.set_label("if the first flow held")
    (dot,) = ax.plot([], [], "o", color=ORANGE, ms=9, zorder=4, clip_on=False, animated=True)
    ax.legend(loc="lower center")

    def update(time: float, bore: float, drop: float) -> dict[str, Any]:
        r, end, depth_at = _drained(bore, drop)
        depth, first = float(depth_at(time)), np.sqrt((DEPTH + drop) / r)
        flow = np.sqrt((depth + drop) / r) if time < end else 0.0
        water.set_height(depth)
        surface.set_data([0, 5], [depth, depth])
        washout.set(data=([5, 5.5, 6.7, 7.2], [0, 0, -drop, -drop]), linewidth=24 * bore)
        jet.set_data([7.2, 7.2 + 1.7 * flow / first], [-drop, -drop])
        curve.set_data(hours, depth_at(hours * _HOUR))
        steady.set_data([0, _SURFACE * DEPTH / first / _HOUR], [DEPTH, 0])
        dot.set_data([time / _HOUR], [depth])
        return {"Depth": (depth, "m"), "Flow": (flow, "L/s"), "Empty after": (end, "h")}

    return update


def _run(volume: float, duration: float = _DAY) -> Simulation:
    with quietly():  # a town with no water is shown on the picture
        return town_by_day(volume).simulate(duration, step=_HOUR)


_day = functools.lru_cache(maxsize=32)(_run)


def _clock(time: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(time / 60), 60))


def _towns_day(figure: Figure) -> Callable[..., dict[str, Any]]:
    # Every stop is run now, so that no move of the slider waits for one.
    *_, largest = map(_day, _VOLUMES)
    plan, ax = figure.subplots(2, 1, height_ratios=(5, 2))
    town = NetworkMap(
        plan,
        largest.at(7 * _HOUR),
        pressures=(200e3, 650e3),
        flow_labels=False,
        animated=True,
    )
    veil = Rectangle((-0.03, -0.03), 1.06, 1.03, transform=plan.transAxes, clip_on=False)
    plan.add_artist(veil).set(fc="white", alpha=0.93, lw=0, zorder=8, animated=True)
    verdict = label(plan, (0.5, 0.5), "", RED, transform=plan.transAxes, size=13, zorder=9)
    verdict.set_animated(True)

    ax.set(xlim=(0, 24), ylim=(-0.15, 4.3), xticks=range(0, 25, 3), yticks=(0, 2, 4))
    ax.set(xlabel="Hour of the day", ylabel="Depth (m)")
    lines = {
        name: ax.plot([], [], dashes, color=color, lw=2.2, label=name.lower(), animated=True)[0]
        for name, dashes, color in (("Reservoir", "-", BLUE), ("Tower", "--", GREEN))
    }
    ax.legend(loc="lower left")
    (now,) = ax.plot([], [], "o-", color=ORANGE, lw=1, ms=7, clip_on=False, animated=True)

    def update(time: float, volume: float) -> dict[str, Any]:
        day = _day(volume)
        times, end = np.asarray(day.time), float(day.time[-1])
        for name, line in lines.items():
            line.set_data(times / _HOUR, day.level[name])
        is_dry = time > end
        # A typed time lies between the day's rows, so it has a run of its own.
        run = day if is_dry or time in times else _run(volume, time)
        reservoir, tower = (np.interp(time, run.time, run.level[name]) for name in lines)
        now.set_data([time / _HOUR] * 2, [reservoir, tower])
        solution = run.at(min(time, float(run.time[-1])))
        town.show(solution)
        now.set_visible(not is_dry)
        stored = round(reservoir * volume / DEPTH + tower * _TOWER, 3)
        veil.set_visible(is_dry)
        verdict.set_text(f"Both tanks ran dry at {_clock(end)}" * is_dry)
        empty = times[day.level["Reservoir"] < 1e-4]
        return {
            "Demand": (MEAN * PATTERN[int(time // PERIOD) % len(PATTERN)], "L/s"),
            "In both tanks": "the run has ended" if is_dry else (stored, "m³"),
            "Lowest pressure": "too little water" if is_dry else (solution.lowest_pressure, "kPa"),
            "Reservoir empties": f"at {_clock(empty[0])}" if empty.size else "never",
        }

    return update


EXPLORERS = {
    "draining": Explorer(
        title="A tank drains",
        question="Raising the outlet by 1 m, to the floor, takes a fifth off the first head. How "
        "much longer does the tank take to drain?",
        notice="It takes 62 % longer: 6.0 h against 3.7 h. That metre does little at first, but "
        "it keeps the last of the water moving. With the outlet at the floor the flow dwindles to "
        "nothing, and the last quarter of the water takes half the time. The bore matters more "
        "still, since the time goes nearly as $D^{-2.4}$.",
        alt="A tank's level falls along a parabola, ever more slowly, and reaches the floor later "
        "than it would if the first flow held.",
        draw=_draining,
        size=(7.2, 3.6),
        sliders={
            "time": Slider(
                "Time", "h", values=np.arange(106) / 10, default=1, static=np.arange(22) / 2
            ),
            "bore": Slider(
                "Bore", "mm", values=range(200, 351, 25), default=250, static=[200, 250, 300, 350]
            ),
            "drop": Slider(
                "Outlet below the floor",
                "m",
                values=np.arange(13) / 4,
                default=1,
                static=[0, 0.5, 1, 2, 3],
            ),
        },
    ),
    "towns-day": Explorer(
        title="The town's day",
        question="The day needs 760 m³ of storage, and the tower holds 314 m³. Will a reservoir of "
        "450 m³ last the day?",
        notice="With 450 m³ the town just gets through, but the reservoir is empty from 14:04, "
        "while the tower is nearly full. The reservoir stands higher, so it gives first, and even "
        "refills the tower. By 21:00 the tower is almost dry too, and the hill is down to 248 kPa. "
        "With 400 m³ the taps fail that evening. A tank counts as storage only as far as the heads "
        "draw on it.",
        alt="A map of the town's pressures and flows at one hour, above the depths in the "
        "reservoir and the tower through the day. The reservoir falls from 6 to 21 o'clock, and "
        "the tower dips at the morning peak.",
        draw=_towns_day,
        size=(7.2, 6.2),
        sliders={
            "time": Slider("Time", "h", values=range(25), default=7),
            "volume": Slider(
                "The reservoir holds",
                "m³",
                values=_VOLUMES,
                default=1960,
                static=[400, 450, 600, 750, 1960],
            ),
        },
    ),
}
