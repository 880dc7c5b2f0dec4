"""The explorers of chapter 2."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from pipehydro import Explorer, HazenWilliams, Pipe, Slider
from pipehydro.chapters import Array
from pipehydro.friction import hazen_williams_c
from pipehydro.pictures import parts
from pipehydro.pictures.style import (
    BACKING,
    BEFORE_LINE,
    BLUE,
    DANGER_FILL,
    GREEN,
    GREY,
    INK,
    LIMIT_LINE,
    ORANGE,
    RED,
)

_LENGTH, _FALL, _DEMAND = 5000.0, 30.0, 0.08
_MATERIALS = ["riveted steel", "cast iron", "coated steel", "smooth concrete", "PVC"]


def _flow(diameter: Array, slope: Array, c: Array) -> Array:
    return Pipe(length=1, diameter=diameter, friction=HazenWilliams(c=c)).flow(slope)


def _ageing_main(figure: Figure) -> Callable[..., Any]:
    ax = figure.subplots()
    ax.set(xlim=(-1, 51), ylim=(15, 170), xlabel="Age (years)", ylabel="Capacity (L/s)")
    ax.set_title("5 km of main with 30 m of head")
    ax.axhspan(0, 1000 * _DEMAND, color=DANGER_FILL, lw=0, zorder=0)
    ax.axhline(1000 * _DEMAND, **LIMIT_LINE)
    parts.label(ax, (0.5, 23), "less than the town's 80 L/s", RED, ha="left")
    ages = np.arange(51)
    (as_new,) = ax.plot([], [], animated=True, **BEFORE_LINE)
    name = ax.text(50, 0, "when new", color=GREY, ha="right", va="bottom", animated=True)
    (curve,) = ax.plot([], [], color=BLUE, lw=3, animated=True)
    (dot,) = ax.plot([], [], "o", color=ORANGE, mec="white", ms=12, animated=True)
    verdict = ax.text(50, 23, "", ha="right", va="center", weight="bold", animated=True)

    @cache
    def life(material: str, diameter: float) -> tuple[Array, Array]:
        c = hazen_williams_c(material, years=ages, diameter=diameter)
        return c, _flow(diameter, _FALL / _LENGTH, c)

    def update(years: float, material: str, diameter: float) -> dict[str, Any]:
        c, flows = life(material, diameter)
        if years in ages:
            c_now, now = c[int(years)], flows[int(years)]
        else:  # typed between the stops
            c_now = hazen_williams_c(material, years=years, diameter=diameter)
            now = _flow(diameter, _FALL / _LENGTH, c_now)
        as_new.set_data([0, 50], [1000 * flows[0]] * 2)
        name.set_y(1000 * flows[0] + 1)
        curve.set_data(ages, 1000 * flows)
        dot.set_data([years], [1000 * now])
        short = ages[flows < _DEMAND]
        if not short.size:
            verdict.set(text="Lasts the 50 years", color=GREEN)
        else:
            when = f"by year {short[0]}" if short[0] else "from the start"
            verdict.set(text=f"Falls short {when}", color=RED)
        return {
            "C": (c_now, ""),
            "Capacity": (now, "L/s"),
            "Compared with new": (now / flows[0], "%"),
        }

    return update


# The flow scale stands at x = 0 and the bore scale at x = 1, with heights log Q and 1.3 log D.
# A straight line between them then has, at x = p / (p − 1.3), a height that depends on Q / D^p
# alone. That is the slope for p = 2.63, and the velocity for p = 2.
_STRETCH = 1.3
_SLOPE_X, _VELOCITY_X = 2.63 / (2.63 - _STRETCH), 2 / (2 - _STRETCH)


def _ruler(x: Array, flow: Array, diameter: Array) -> Array:
    """The height at x of the line through a flow and a bore."""
    return (1 - x) * np.log10(flow / 0.05) + x * _STRETCH * np.log10(diameter / 0.245)


def _ticks(x: float, heights: Array, length: float) -> tuple[Array, Array]:
    """A scale's stem and ticks, as one broken line."""
    across = np.tile([x, x + length, np.nan], len(heights))
    return np.append(across, [x, x]), np.append(np.repeat(heights, 3), heights[[0, -1]])


def _number(ax: Axes, x: float, y: float, value: float, **style: Any) -> Text:
    """A number beside a scale, which the ruler passes behind."""
    side = 1 if x else -1
    style |= {"ha": "left" if x else "right", "bbox": {**BACKING, "pad": 0.5}, "zorder": 3}
    return parts.label(ax, (x + 0.08 * side, y), f"{value:g}", **style)


def _fixed_scale(
    ax: Axes, x: float, height: Callable[[Array], Array], values: Sequence[float]
) -> None:
    decades = np.outer(10.0 ** np.arange(-1, 4), np.arange(1, 10)).ravel()
    minor = decades[(decades >= values[0]) & (decades <= values[-1])]
    side = 1 if x else -1
    ax.plot(*_ticks(x, height(minor), 0.025 * side), color=INK, lw=0.8)
    ax.plot(*_ticks(x, height(np.array(values)), 0.05 * side), color=INK, lw=1.4)
    for value in values:
        _number(ax, x, height(value), value)


def _nomograph(figure: Figure) -> Callable[..., Any]:
    ax = figure.subplots()
    parts.canvas(ax, (-0.35, 3.15), (-1.9, 2.45), equal=False)
    flows = [0.8, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 3000]
    _fixed_scale(ax, 0, lambda q: _ruler(0, q / 1000, 1), flows)
    bores = [50, 70, 100, 150, 200, 300, 400, 600, 1000, 1800]
    _fixed_scale(ax, 1, lambda d: _ruler(1, 1, d / 1000), bores)
    velocities = [0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 8]
    _fixed_scale(ax, _VELOCITY_X, lambda v: _ruler(_VELOCITY_X, v * np.pi / 4, 1), velocities)
    names = ["Flow\nL/s", "Bore\nmm", "Slope\nm/km", "Velocity\nm/s"]
    places = np.array([0, 1, _SLOPE_X, _VELOCITY_X])
    for x, y, name in zip(places, (2.15, 1.5, 1.5, 2.25), names, strict=True):
        parts.label(ax, (x, y), name, BLUE if x == _SLOPE_X else INK, weight="bold")

    # C enters only as a factor on the flow, so it slides the slope scale and changes no other.
    slopes = np.array([0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100])
    (slope_scale,) = ax.plot([], [], color=BLUE, lw=1.4, animated=True)
    numbers = [_number(ax, _SLOPE_X, 0, slope, color=BLUE, animated=True) for slope in slopes]
    (ruler,) = ax.plot([], [], "o-", color=ORANGE, lw=1.5, ms=8, animated=True)
    unit_flows = _flow(1, slopes / 1000, 100) / 100

    def update(diameter: float, slope: float, c: float) -> dict[str, Any]:
        heights = _ruler(_SLOPE_X, c * unit_flows, 1)
        slope_scale.set_data(*_ticks(_SLOPE_X, heights, 0.05))
        for number, height in zip(numbers, heights, strict=True):
            number.set_y(height)
        flow = _flow(diameter, slope, c)
        ruler.set_data(places, _ruler(places, flow, diameter))
        return {"Flow": (flow, "L/s"), "Velocity": (4 * flow / (np.pi * diameter**2), "m/s")}

    return update


EXPLORERS = {
    "ageing-main": Explorer(
        title="A main that ages",
        question="Which buys more years: a better material, or 50 mm more bore?",
        alt="The capacity of a main over 50 years, against the town's demand of 80 L/s. The "
        "300 mm cast-iron main starts at 90 L/s and falls short in its eighteenth year.",
        notice="The cast-iron main falls short by year 18. Coated steel starts better but declines "
        "faster, and fails by year 37. Widening the bore to 350 mm adds 50 % to the flow, and sees "
        "even cast iron through. Concrete and PVC, which do not rust, last at 300 mm.",
        draw=_ageing_main,
        sliders={
            "years": Slider("Age", "years", values=range(51), default=25, static=range(0, 51, 5)),
            "material": Slider("Material", values=_MATERIALS, default="cast iron"),
            "diameter": Slider("Bore", "mm", values=[250, 275, 300, 325, 350], default=300),
        },
    ),
    "nomograph": Explorer(
        title="A Hazen-Williams nomograph",
        question="To double the flow, how much more slope do you need? How much more bore?",
        alt="Four upright logarithmic scales for flow, bore, slope and velocity. A straight line "
        "through a bore and a slope crosses the other two at the matching flow and velocity.",
        notice="Doubling the flow takes 3.6 times the slope, from 6 to about 22 m/km, but only 1.3 "
        "times the bore, from 300 to just under 400 mm. Bore is by far the stronger lever. "
        "Changing $C$ slides the slope scale. Paper cannot do that, so a printed nomograph is "
        "drawn for one $C$, and its user scales the flow in proportion for any other.",
        draw=_nomograph,
        sliders={
            "diameter": Slider(
                "Bore", "mm", values=[100, 125, 150, 200, 250, 300, 350, 400, 500, 600], default=300
            ),
            "slope": Slider(
                "Slope", "m/km", values=[0.5, 1, 1.5, 2, 3, 4, 6, 10, 15, 22, 30, 50], default=6
            ),
            "c": Slider("C", values=range(80, 151, 10), default=130, static=[80, 100, 130, 150]),
        },
        size=(7.2, 4.4),
    ),
}
