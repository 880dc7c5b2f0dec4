"""A surge tank's swing against its area, and a main's envelope against its air vessel.

One run is too slow for a slider, so each explorer works out all its stops in one call.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipehydro import Explorer, Slider, hammer, quietly
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import (
    BLUE,
    GREEN,
    GREY,
    GUIDE_LINE,
    HYDRAULIC_LINE,
    LIMIT_LINE,
    ORANGE,
    PIPE_LINE,
    RED,
    WATER_FILL,
)

from .schemes import LIFT, MAIN_FLOW, MAIN_PROFILE, TUNNEL_FLOW, WAVE_SPEED, main, tunnel

_AREAS = np.arange(25, 151, 5)
_FRICTIONS = {"none": 0, "ordinary": 0.015, "threefold": 0.045}
_TURBINES = {"stops": 1, "starts": 0}  # the share of the flow that it took before
_RIM, _SHOWN = 10, 420  # m and s

_VOLUMES = np.arange(2, 41) / 20
_THROTTLES = {"none": 0, "K = 300": 300, "K = 1000": 1000}
_MOST_HEAD = 70


def _nearest(stops: np.ndarray, value: float) -> int:
    return int(np.abs(stops - value).argmin())


@lru_cache(maxsize=8)
def _swings(*areas: float) -> hammer.RigidColumn:
    before = TUNNEL_FLOW * np.reshape(list(_TURBINES.values()), (-1, 1, 1))
    tunnels = tunnel(np.reshape(list(_FRICTIONS.values()), (-1, 1)))
    return hammer.surge_tank(tunnels, before, areas, final_flow=TUNNEL_FLOW - before)


def _tank_swing(figure: Figure) -> Callable[..., dict[str, Any]]:
    runs = _swings(*_AREAS)
    history, ax = figure.subplots(1, 2, sharey=True, width_ratios=(1.35, 1))
    history.set(xlim=(0, _SHOWN), ylim=(-17, 17), xlabel="Time (s)", title="The tank's level")
    history.set_ylabel("Above the reservoir (m)")
    ax.set(xlim=(20, 155), xlabel="Tank's area (m²)", title="Its highest and lowest")
    for each in (history, ax):
        each.axhline(0, **GUIDE_LINE)
        each.axhline(_RIM, **LIMIT_LINE)
    label(ax, (153, _RIM + 0.6), "rise allowed", RED, ha="right", va="bottom")
    (trace,) = history.plot([], [], color=BLUE, lw=2.4, animated=True)
    (band,) = ax.fill([0], [0], fc=WATER_FILL, ec=BLUE, lw=1.4, animated=True)
    (span,) = ax.plot([], [], "o-", color=ORANGE, lw=2, ms=8, animated=True)
    outline, times = [*_AREAS, *_AREAS[::-1]], np.linspace(0, _SHOWN, 141)

    def update(area: float, friction: str, turbine: str) -> dict[str, Any]:
        family = list(_TURBINES).index(turbine), list(_FRICTIONS).index(friction)
        run, case = runs, (*family, _nearest(_AREAS, area))
        if area not in _AREAS:  # typed between the stops
            run, case = _swings(area), (*family, 0)
        trace.set_data(times, np.interp(times, run.time[case], run.level[case]))
        band.set_xy(np.column_stack([outline, [*runs.rise[family], *-runs.drop[family][::-1]]]))
        span.set_data([area, area], [-run.drop[case], run.rise[case]])
        return {
            "Rise": (run.rise[case], "m"),
            "Drop": (run.drop[case], "m"),
            "The rise is": "too high" if run.rise[case] > _RIM else "allowed",
        }

    return update


@lru_cache(maxsize=8)
def _trips(*volumes: float) -> dict[str, np.ndarray]:
    vessels = hammer.AirVessel(volumes, inflow_loss=np.reshape(list(_THROTTLES.values()), (-1, 1)))
    with quietly():  # the picture says where the column parts
        runs = hammer.pump_trip(
            main(),
            MAIN_FLOW,
            LIFT,
            WAVE_SPEED,
            profile=MAIN_PROFILE,
            protection=vessels,
            duration=60,
            reaches=30,
        )
    # The histories are large, so only what is drawn is kept.
    return {
        "x": runs.distance[0, 0],
        "ground": runs.elevation[0, 0],
        "steady": runs.head[0, 0, 0].copy(),
        "highest": runs.highest_heads,
        "lowest": runs.lowest_heads,
        "air": runs.largest_air_volume,
        "parts": runs.cavitates,
    }


def _envelope(figure: Figure) -> Callable[..., dict[str, Any]]:
    runs, ax = _trips(*_VOLUMES), figure.subplots()
    x, ground = runs["x"], runs["ground"]
    ax.set(xlim=(0, x[-1]), ylim=(-5, 175), xlabel="Distance from the pump (m)")
    ax.set_ylabel("Height above the pump (m)")
    (band,) = ax.fill([0], [0], fc=BLUE, alpha=0.16, lw=0, animated=True)
    (edges,) = ax.plot([], [], color=BLUE, lw=1.2, zorder=3, animated=True)
    (steady,) = ax.plot(x, runs["steady"], **HYDRAULIC_LINE)
    (pipe,) = ax.plot(x, ground, **PIPE_LINE)
    (limit,) = ax.plot(x, ground + _MOST_HEAD, **LIMIT_LINE)
    names = ["highest to lowest head", "steady head", "most allowed", "pipe"]
    ax.legend([band, steady, limit, pipe], names, loc="upper right", ncols=2)
    (sucked,) = ax.fill([0], [0], fc=RED, alpha=0.5, lw=0, animated=True)
    verdict = label(ax, (1480, 6), "", GREY, ha="right", weight="bold", animated=True)
    outline = [*x, *x[::-1]]

    def update(air: float, throttle: str) -> dict[str, Any]:
        run, place = (runs, _nearest(_VOLUMES, air)) if air in _VOLUMES else (_trips(air), 0)
        case = list(_THROTTLES).index(throttle), place
        highest, lowest = run["highest"][case], run["lowest"][case]
        band.set_xy(np.column_stack([outline, [*highest, *lowest[::-1]]]))
        edges.set_data(outline, [*highest, *lowest[::-1]])
        sucked.set_xy(np.column_stack([outline, [*ground, *np.minimum(lowest, ground)[::-1]]]))
        most, least = (highest - ground).max(), (lowest - ground).min()
        faults = ["suction"] * bool(least < 0) + ["too much pressure"] * bool(most > _MOST_HEAD)
        if run["parts"][case]:
            verdict.set(text="The column parts: this envelope is not true", color=RED)
            return {"Main": "the column parts"}
        words = " and ".join(faults) or "protected"
        verdict.set(text=words.capitalize(), color=RED if faults else GREEN)
        return {
            "Highest pressure head": (most, "m"),
            "Lowest pressure head": (least, "m"),
            "Air at its largest": (run["air"][case], "m³"),
            "Main": words,
        }

    return update


EXPLORERS = {
    "tank-swing": Explorer(
        title="A surge tank's swing against its area",
        question="When the turbine starts, does a rougher tunnel make the swing better or worse?",
        notice="""From 50 to 100 m² the rise falls only from 9.35 to 6.25 m, since the swing goes as
            one over the root of the area. The wider tank takes in *more* water, and swings more
            slowly. Friction cuts the rise when the turbine stops, but deepens the drop when it
            starts. So design the rim for the smoothest tunnel, and the floor for the roughest.""",
        alt="The level in a surge tank swings about the reservoir's and dies away. Beside it, the "
        "range of the swing narrows slowly as the tank's area grows.",
        draw=_tank_swing,
        sliders={
            "area": Slider("Tank's area", "m²", values=_AREAS, default=50),
            "friction": Slider("Friction", values=list(_FRICTIONS), default="ordinary"),
            "turbine": Slider("The turbine", values=list(_TURBINES), default="stops"),
        },
    ),
    "vessel-envelope": Explorer(
        title="The envelope against the vessel's size",
        question="With less air, where does the pressure first fall below zero?",
        notice="""Suction starts just beyond the knee, below about 0.7 m³ of air, and not at the
            pump, where the head falls furthest. With no throttle it takes about 1.4 m³ to bring the
            peak under 70 m. A throttle on the inflow lowers the peak with no more air, and hardly
            moves the lower edge.""",
        alt="A band of highest and lowest heads over a main that climbs steeply to a knee. With "
        "more air the band narrows, until it clears the pipe and lies under the limit.",
        draw=_envelope,
        size=(7.2, 4.2),
        sliders={
            "air": Slider("Air in the vessel", "m³", values=_VOLUMES, default=0.85),
            "throttle": Slider("Inflow throttle", values=list(_THROTTLES), default="none"),
        },
    ),
}
