"""The wave on its way along the main, and the peak against closing time."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipehydro import GRAVITY, Explorer, FixedFriction, Pipe, Slider, hammer, quietly, walls
from pipehydro.constants import WATER
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import (
    BACKING,
    BLUE,
    FAINT,
    GREY,
    GUIDE_LINE,
    HYDRAULIC_LINE,
    INK,
    LIMIT_LINE,
    ORANGE,
    RED,
    WATER_FILL,
)

# The main of the worked examples.
_LENGTH, _BORE, _WALL, _HEAD, _FLOW = 1200, 0.6, 0.0055, 150, 0.36
_AREA = np.pi * _BORE**2 / 4
_ALLOWABLE = 120e6

_CLOSURES = (0, 1.2, 2.4, 4.8, 7.2)
_FRICTIONS = {"ordinary": 0.015, "tenfold": 0.15}
_CLOSING_TIMES = np.arange(41) / 2
_FLOWS = np.arange(200, 521, 40)
_STROKES = {"fast, then slow": 2, "even": 1, "slow, then fast": 0.5}


def _surge(friction: float, flow: Any, closing_time: Any, **more: Any) -> hammer.Transient:
    main = Pipe(length=_LENGTH, diameter=_BORE, friction=FixedFriction(f=friction))
    # Rounded, so that every slider's stop is a step of time and no peak falls between two steps.
    speed = round(hammer.wave_speed(_BORE, _WALL, "steel"), -1)
    with quietly():  # cavitation is shown on the picture
        return hammer.valve_closure(main, flow, _HEAD, speed, closing_time, **more)


def _nearest(stops: Any, value: float) -> int:
    return int(np.abs(np.subtract(stops, value)).argmin())


def _travelling_wave(figure: Figure) -> Callable[..., dict[str, Any]]:
    @lru_cache(maxsize=8)
    def runs(friction: str, closures: tuple[float, ...]) -> hammer.Transient:
        return _surge(_FRICTIONS[friction], _FLOW, closures, duration=9.6, reaches=60)

    ready = {friction: runs(friction, _CLOSURES) for friction in _FRICTIONS}
    ax, history = figure.subplots(2, 1, height_ratios=(2.1, 1))
    ax.set(xlim=(-130, 1290), ylim=(-55, 310), yticks=(0, 150, 300), ylabel="Head (m)")
    ax.set_xlabel("Distance from the reservoir (m)")
    ax.grid(False)
    ax.fill_between([-130, 0], -55, _HEAD, color=WATER_FILL, lw=0)
    ax.fill_between([0, _LENGTH], -42, -2, color=WATER_FILL, lw=0)
    ax.plot([0, 0, _LENGTH], [_HEAD + 20, -2, -2], color=INK, lw=1.5)
    ax.plot([0, 0, _LENGTH], [-55, -42, -42], color=INK, lw=1.5)
    ax.fill([1200, 1200, 1260, 1260], [-42, -2, -42, -2], fc="white", ec=INK, lw=1.5)
    label(ax, (1250, 15), "valve", size=10)
    ax.plot([-130, _LENGTH], [_HEAD] * 2, **GUIDE_LINE)
    (band,) = ax.fill([0], [0], color=BLUE, alpha=0.15, lw=0, animated=True)
    (grade,) = ax.plot([], [], animated=True, **HYDRAULIC_LINE)
    (arrows,) = ax.plot([], [], color=INK, lw=1.5, animated=True)

    history.set(xlim=(0, 9.7), ylim=(0, 310), yticks=(0, 150, 300), xticks=np.arange(9) * 1.2)
    history.set(xlabel="Time (s)", ylabel="At valve (m)")
    (trace,) = history.plot([], [], color=BLUE, lw=1.6, animated=True)
    (dot,) = history.plot([], [], "o", color=ORANGE, ms=9, animated=True, clip_on=False)
    places = slice(3, None, 6)
    # One arrow, as a broken line: tail to tip, then the two barbs.
    shape_x = np.array([-1, 1, np.nan, 0.4, 1, 0.4, np.nan]) * 42
    shape_y = np.array([0, 0, np.nan, 1, 0, -1, np.nan]) * 10

    def update(time: float, closing_time: float, friction: str) -> dict[str, Any]:
        run, case = ready[friction], _nearest(_CLOSURES, closing_time)
        if closing_time not in _CLOSURES:  # typed between the stops
            run, case = runs(friction, (closing_time,)), 0
        step = _nearest(run.time[case], time)
        x, head, flow = run.distance[case], run.head[case, step], run.flow[case, step]
        grade.set_data(x, head)
        band.set_xy(np.column_stack([[0, *x, _LENGTH], [_HEAD, *head, _HEAD]]))
        share = np.round(flow[places, None] / _FLOW, 1)
        share[share == 0] = np.nan
        arrows.set_data((x[places, None] + share * shape_x).ravel(), (share * shape_y - 22).ravel())
        trace.set_data(run.time[case], run.head[case, :, -1])
        dot.set_data([time], [head[-1]])
        return {
            "Head at the valve": (head[-1], "m"),
            "Velocity at the reservoir": (round(flow[0] / _AREA, 3), "m/s"),
        }

    return update


def _closures(flow: Any, closing_time: Any, exponent: Any) -> tuple[Any, Any, Any, Any]:
    """The times; the heads at the valve until the water parts; their peak; whether it parts."""
    friction = _FRICTIONS["ordinary"]
    runs = _surge(friction, flow, closing_time, closing_exponent=exponent, duration=26, reaches=12)
    heads = np.where(runs.time <= runs.cavitation_time[..., None], runs.valve_head, np.nan)
    time = runs.time.reshape(-1, heads.shape[-1])[0]
    return time, heads, np.nanmax(heads, axis=-1), np.isfinite(runs.cavitation_time)


def _closing_time(figure: Figure) -> Callable[..., dict[str, Any]]:
    exponents = np.reshape(list(_STROKES.values()), (-1, 1, 1))
    time, *ready = _closures(_FLOWS[:, None] / 1e3, _CLOSING_TIMES, exponents)
    stress_per_metre = walls.hoop_stress(WATER.density * GRAVITY, _BORE, _WALL)
    round_trip = 2 * time[12]

    ax, history = figure.subplots(1, 2, sharey=True)
    ax.set(xlim=(0, 20.5), ylim=(-45, 360), xlabel="Closing time (s)", ylabel="Head (m)")
    ax.set_title("The peak")
    history.set(xlim=(0, 26), xlabel="Time (s)", title="At the valve")
    for each in (ax, history):
        each.axhline(_ALLOWABLE / stress_per_metre, **LIMIT_LINE)
        each.axhline(_HEAD, **GUIDE_LINE)
    ax.axvspan(0, round_trip, color=FAINT, alpha=0.35, lw=0)
    label(ax, (round_trip / 2, 55), "within $2L/a$", GREY, rotation=90)
    label(ax, (20.3, 143), "reservoir", GREY, ha="right", va="top")
    label(ax, (20.3, 228), "wall's limit", RED, ha="right", va="bottom")
    (curve,) = ax.plot([], [], color=BLUE, lw=2.6, animated=True)
    (dot,) = ax.plot([], [], "o", color=ORANGE, ms=10, animated=True, clip_on=False)
    (trace,) = history.plot([], [], color=BLUE, lw=1.6, animated=True)
    verdict = label(history, (25.8, 60), "", RED, ha="right", bbox=BACKING, animated=True)

    def update(closing_time: float, flow: float, stroke: str) -> dict[str, Any]:
        if round(flow * 1e3, 6) in _FLOWS and closing_time in _CLOSING_TIMES:
            family = list(_STROKES).index(stroke), _nearest(_FLOWS, flow * 1e3)
            closings, (heads, peaks, parting) = _CLOSING_TIMES, (each[family] for each in ready)
        else:  # typed between the stops
            closings = np.union1d(_CLOSING_TIMES, closing_time)
            _, heads, peaks, parting = _closures(flow, closings, _STROKES[stroke])
        case = _nearest(closings, closing_time)
        curve.set_data(closings, peaks)
        dot.set_data([closing_time], [peaks[case]])
        trace.set_data(time, heads[case])
        stress, parts = peaks[case] * stress_per_metre, parting[case]
        verdict.set_text("Vapour pressure:\nthe water parts, and\nthe model stops" * bool(parts))
        return {
            "Peak head": (peaks[case], "m"),
            "Hoop stress": (stress, "MPa"),
            "Wall": "overstressed" if stress > _ALLOWABLE else "within its limit",
        }

    return update


EXPLORERS = {
    "travelling-wave": Explorer(
        title="The wave runs along the pipe",
        question="The valve has been shut for 1.8 s. Is any water moving, and which way?",
        notice="""At 1.8 s the front is halfway back, and water is leaving through the *inlet*.
            Nearly every point of the pipe meets the full rise and the full fall, but the valve
            bears them longest. Ten times the friction hardly lowers the first peak. Now lengthen
            the closing time: the front becomes a ramp, but a valve that takes 2.4 s to shut still
            meets the whole rise.""",
        alt="The grade line along a pipe, with a step that runs between valve and reservoir and "
        "arrows for the flow. Below it, the head at the valve against time is a square wave.",
        draw=_travelling_wave,
        size=(7.2, 4.4),
        sliders={
            "time": Slider(
                "Time", "s", values=np.arange(97) / 10, default=0.6, static=np.arange(49) / 5
            ),
            "closing_time": Slider("Closing time", "s", values=_CLOSURES, default=0),
            "friction": Slider("Friction", values=list(_FRICTIONS), default="ordinary"),
        },
    ),
    "closing-time": Explorer(
        title="The peak against closing time",
        question="The valve must shut in 10 s. Should most of its stroke come early, or late?",
        notice="""Nothing is gained until the closing time passes $2L/a$. Then the peak falls fast:
            with an even stroke, 4 s is enough. What counts is the most velocity lost in any one
            round trip, so haste at either end costs something. At 10 s the head rises by 21 m with
            an even stroke, by 42 m with a fast start and by 51 m with a fast finish. At the highest
            flows a quick closure meets a second limit, when the downsurge reaches vapour
            pressure.""",
        alt="The peak head stays at its full height for closing times up to 2L/a, then falls "
        "steeply. Beside it is the head at the valve for the chosen closure.",
        draw=_closing_time,
        sliders={
            "closing_time": Slider(
                "Closing time",
                "s",
                values=_CLOSING_TIMES,
                default=5,
                static=range(21),
            ),
            "flow": Slider("Flow", "L/s", values=_FLOWS, default=360, static=_FLOWS[::2]),
            "stroke": Slider("Stroke", values=list(_STROKES), default="even"),
        },
    ),
}
