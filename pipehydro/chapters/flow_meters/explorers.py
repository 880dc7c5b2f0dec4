"""Orifice against venturi, the chart of coefficients, and a traverse."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pipehydro import GRAVITY, Explorer, Slider, meters, quietly
from pipehydro.chapters import Array
from pipehydro.constants import WATER
from pipehydro.pictures.parts import canvas, label
from pipehydro.pictures.style import (
    BLUE,
    FAINT,
    GREEN,
    GREY,
    GUIDE_LINE,
    HYDRAULIC_LINE,
    INK,
    ORANGE,
    PURPLE,
    WATER_FILL,
)

_BORE = 0.24
_REYNOLDS = [digit * 10**power for power in range(3, 7) for digit in (1, 2, 5)][2:] + [10**7]
_KINDS: dict[str, tuple[Any, str]] = {
    "Venturi": (meters.Venturi, GREEN),
    "Nozzle": (meters.FlowNozzle, PURPLE),
    "Orifice": (meters.Orifice, BLUE),
}
# Each profile's velocity over its mean, against r/r₀, and the exponent of its fall to the wall.
_PROFILES = {
    "turbulent": (lambda r: 60 / 49 * (1 - r) ** (1 / 7), 1 / 7),
    "laminar": (lambda r: 2 * (1 - r**2), 1),
}


def _meter_panel(top: Axes, ax: Axes, name: str) -> Callable[[float, meters.Reading], None]:
    """One meter's grade line, over its section and manometer. Lengths are in bores."""
    is_plate = name == "Orifice"
    top.set(xlim=(-2, 6), ylim=(-6.5, 0.7), xticks=[], title=name)
    top.spines["bottom"].set_visible(False)
    top.axhline(0, **GUIDE_LINE)
    (grade,) = top.plot([], [], animated=True, **HYDRAULIC_LINE)
    (lost,) = top.plot([], [], color=ORANGE, lw=5, solid_capstyle="butt", animated=True)
    label(top, (5.95, 0.4), "lost", ORANGE, ha="right")
    canvas(ax, (-2, 6), (-3.1, 0.7), equal=False)
    stations = np.array([-2, -0.9, 0, 0.6, 5, 6])
    (water,) = ax.fill([0], [0], color=WATER_FILL, lw=0, zorder=2, animated=True)
    (walls,) = ax.plot([], [], color=INK, lw=2.2, zorder=3, animated=True)
    legs = [-1.2, -1.2, 0.25, 0.25]
    tap = -0.25 if is_plate else -1.2
    for color, width in ((INK, 8), (WATER_FILL, 5.5)):
        ax.plot([tap, tap, *legs], [0, -0.75, -1.1, -2.9, -2.9, 0], color=color, lw=width, zorder=1)
    (mercury,) = ax.plot([], [], color=GREY, lw=5.5, solid_capstyle="butt", animated=True)
    caption = label(ax, (0.8, -1.8), "", ha="left", animated=True)
    x = np.linspace(-2, 6, 65)
    ends = ((-0.15, 0.2) if is_plate else (-0.9, 0), (0.8, 4.5))
    fall, regain = (np.sin(np.interp(x, each, (0, np.pi / 2))) ** 2 for each in ends)

    def show(ratio: float, reading: meters.Reading) -> None:
        grade.set_data(x, regain * (reading.head - reading.head_loss) - fall * reading.head)
        lost.set_data([5.6, 5.6], [0, -reading.head_loss])
        narrow = 1 if is_plate else ratio
        half = np.array([1, 1, narrow, narrow, 1, 1]) / 2
        water.set_xy(np.column_stack([[*stations, *stations[::-1]], [*half, *-half[::-1]]]))
        plate = [ratio / 2, 0.62] if is_plate else [np.nan] * 2
        upper = np.array([*half, np.nan, *plate, np.nan])
        walls.set_data([*stations, 0, 0, 0, 0] * 2, [*upper, *-upper])
        shift = 2 * reading.deflection
        mercury.set_data(legs, [-1.7 - shift, -2.9, -2.9, -1.7 + shift])
        caption.set_text(f"{1e3 * reading.deflection:.0f} mm\nof mercury")

    return show


def _orifice_and_venturi(figure: Figure) -> Callable[..., dict[str, Any]]:
    tops, bottoms = figure.subplots(2, 2, sharey="row", height_ratios=(1.5, 1))
    tops[0].set_ylabel("Change in\npiezometric head (m)")
    kinds = {"Orifice": meters.Orifice, "Venturi": meters.Venturi}
    panels = [_meter_panel(*each) for each in zip(tops, bottoms, kinds, strict=True)]

    def update(flow: float, throat: float) -> dict[str, Any]:
        readouts = {}
        for (name, kind), show in zip(kinds.items(), panels, strict=True):
            reading = kind(diameter=_BORE, throat=throat).read(flow=flow)
            with quietly():  # the readouts say that the venturi's loss is rough
                show(throat / _BORE, reading)
                loss = reading.head_loss
            power = WATER.density * GRAVITY * flow * loss
            bound = " about" * (name == "Venturi")
            readouts[f"{name} loses{bound}"] = (loss, "m")
            readouts[f"{name} wastes{bound}"] = (power, "kW")
        return readouts

    return update


def _covered(name: str, ratio: float) -> tuple[float, float]:
    """The Reynolds numbers for which the standard vouches: see ``ph.table("meter_limits")``."""
    return {
        "Venturi": (2e5, 2e6),
        "Nozzle": (7e4 if ratio < 0.44 else 2e4, 1e7),
        "Orifice": (16_000 * ratio**2 if ratio > 0.56 else 5000, 1e7),
    }[name]


@lru_cache(maxsize=128)
def _curves(name: str, ratio: float) -> tuple[Array, Array, Array]:
    """Reynolds numbers, with a meter's flow and discharge coefficients at them."""
    least, greatest = _covered(name, ratio)
    re = np.union1d(np.geomspace(least, greatest, 15), _REYNOLDS)
    re = re[(re >= least) & (re <= greatest)]
    meter = _KINDS[name][0](diameter=_BORE, throat=ratio * _BORE)
    with quietly():  # the fastest flows would overstrain a real plate of this size
        reading = meter.read(flow=re * np.pi * _BORE * WATER.kinematic_viscosity / 4)
    return re, reading.flow_coefficient, reading.discharge_coefficient


def _coefficients(figure: Figure) -> Callable[..., dict[str, Any]]:
    axes = figure.subplots(1, 2, sharey=True)
    for ax, title in zip(
        axes, ("Flow coefficient $K_q$", "Discharge coefficient $C_d$"), strict=True
    ):
        ax.set(xscale="log", xlim=(4e3, 1.3e7), ylim=(0.55, 1.24), title=title)
        ax.set_xlabel("Re of the pipe")
        ax.minorticks_off()
    artists = {
        name: [ax.plot([], [], "o-", markevery=[-1], color=color, animated=True)[0] for ax in axes]
        for name, (_, color) in _KINDS.items()
    }
    for name, height in zip(_KINDS, (1.025, 0.875, 0.65), strict=True):
        label(axes[1], (6.5e5, height), name, _KINDS[name][1], ha="left")
    cursors = [ax.axvline(1e5, animated=True, **GUIDE_LINE) for ax in axes]
    for ratio in (0.3, 0.6, 0.7, 0.75):
        re, flow_coefficient, _ = _curves("Orifice", ratio)
        axes[0].plot(re, flow_coefficient, color=FAINT, lw=1, zorder=1)
        label(axes[0], (1.4e7, flow_coefficient[-1]), f"{ratio}", GREY, ha="left", size=9)
    label(axes[0], (1.4e7, 0.76), r"$\beta$", GREY, ha="left", size=10)

    def update(ratio: float, reynolds: float) -> dict[str, Any]:
        readouts = {}
        for cursor in cursors:
            cursor.set_xdata([reynolds] * 2)
        for name, lines in artists.items():
            re, *curves = _curves(name, ratio)
            here = [np.interp(np.log(reynolds), np.log(re), c, np.nan, np.nan) for c in curves]
            for line, curve, value in zip(lines, curves, here, strict=True):
                # The dot is the line's last point, after a gap: half as many artists to draw.
                line.set_data(np.append(re, [np.nan, reynolds]), np.append(curve, [np.nan, value]))
            shown = "outside the standard" if np.isnan(here[0]) else f"{here[0]:.3f}"
            readouts[f"{name}'s flow coefficient"] = shown
        return readouts

    return update


def _traverse(figure: Figure) -> Callable[..., dict[str, Any]]:
    left, right = figure.subplots(1, 2)
    left.set(ylabel="Velocity over its mean, $u/V$", title="The readings")
    right.set(ylabel="$2(r/r_0)(u/V)$", title="The flow is the area")
    for ax in (left, right):
        ax.set(xlim=(0, 1.02), xticks=(0, 0.5, 1), xticklabels=("axis", "$r_0/2$", "wall"))
        ax.set(ylim=(0, 2.25), yticks=np.arange(5) / 2)
    left.axhline(1, label="true mean", **GUIDE_LINE)
    (average,) = left.plot([], [], color=PURPLE, lw=1.4, label="plain average", animated=True)
    left.legend(loc="lower left", borderaxespad=0.1)
    fine = np.sin(np.linspace(0, np.pi / 2, 80))
    (area,) = right.fill([0], [0], fc=WATER_FILL, ec=ORANGE, lw=1.2, label="trapezoids")
    (corner,) = right.fill([0], [0], fc=GREEN, alpha=0.35, lw=0, label="added by the wall's curve")
    right.legend(loc="upper left", borderaxespad=0.1, handlelength=1, fontsize=10)
    for patch in (area, corner):
        patch.set_animated(True)
    truths = [ax.plot([], [], color=BLUE, animated=True)[0] for ax in (left, right)]
    dots = [ax.plot([], [], "o", color=ORANGE, animated=True)[0] for ax in (left, right)]

    def update(readings: float, spacing: str, profile: str) -> dict[str, Any]:
        shape, exponent = _PROFILES[profile]
        count = round(readings)
        steps = np.arange(count) / count
        r = steps if spacing == "even" else np.sqrt(steps + 0.5 / count)
        u = shape(r)
        for pair, x in ((truths, fine), (dots, r)):
            pair[0].set_data(x, shape(x))
            pair[1].set_data(x, 2 * x * shape(x))
        average.set_data([0, 1], [u.mean()] * 2)
        edges, rings = np.r_[0, r, 1], np.r_[0, 2 * r * u, 0]
        area.set_xy(np.column_stack([edges, rings]))
        gap = np.linspace(1, 0, 25) ** 3
        x = 1 - (1 - r[-1]) * gap
        corner.set_xy(np.column_stack([x, 2 * x * u[-1] * gap**exponent]))
        flow = meters.traverse_flow(radii=r, velocities=u, diameter=2, wall_exponent=exponent)
        return {
            "Error of trapezoids alone": (round(np.trapezoid(rings, edges) - 1, 6), "%"),
            "With the wall's curve": (round(flow / np.pi - 1, 6), "%"),
            "Error of a plain average": (round(u.mean() - 1, 6), "%"),
        }

    return update


EXPLORERS = {
    "orifice-and-venturi": Explorer(
        title="Orifice against venturi",
        question="Can a wider hole bring the orifice's loss down to the venturi's?",
        alt="Grade lines through an orifice and a venturi, each over its manometer. The orifice's "
        "falls further and recovers only in part; the venturi's recovers almost wholly.",
        notice="""The orifice reads 2.6 times as much, because its real throat is the vena
            contracta. About 60 % of that fall is never regained, while the venturi loses only
            about 10 % of a smaller fall. Halving the flow, from 80 to 40 L/s, *quarters* both
            readings. At a tenth of the full flow, a meter of this kind shows only a hundredth of
            its scale. A wider hole loses less, but at 180 mm it still loses five times as much as
            the 150 mm venturi.""",
        draw=_orifice_and_venturi,
        size=(6.4, 4.2),
        sliders={
            "flow": Slider(
                "Flow", "L/s", values=range(40, 101, 2), default=92, static=range(40, 101, 4)
            ),
            "throat": Slider("Throat", "mm", values=range(135, 181, 5), default=150),
        },
    ),
    "coefficients": Explorer(
        title="The two coefficients",
        question="Does a venturi with a narrow throat have a flow coefficient above 1 too?",
        alt="Flow and discharge coefficients against Reynolds number. Both are nearly level: "
        "near 1 for the venturi and the nozzle, and near 0.6 for the orifice.",
        notice=r"""$C_d$ always stays below 1. But $K_q$ exceeds 1 in a venturi or a nozzle with
            a wide throat, because it also counts the speed that the water already had. That
            speed fades as the throat narrows, and by $\beta$ = 0.4 every $K_q$ is below 1. Above a
            Reynolds number of about $10^5$ the curves are nearly level.""",
        draw=_coefficients,
        size=(6.4, 3.9),
        sliders={
            "ratio": Slider("Throat over bore, β", values=np.arange(12, 31) / 40, default=0.625),
            "reynolds": Slider("Reynolds number", values=_REYNOLDS, default=500_000),
        },
    ),
    "traverse": Explorer(
        title="A traverse with more and fewer readings",
        question="Will the plain average of many evenly spaced readings give the mean velocity?",
        alt="A velocity profile with readings along a radius, and beside it the same readings "
        "times their radius. The area under those is the flow, and most of it is near the wall.",
        notice="""The plain average is still 9 % high with twenty readings. It gives the fast
            core too many votes: three quarters of the area lies beyond half the radius. With four
            readings, trapezoids alone are 20 % *low*. The wall's curve makes that good only
            because this profile follows the power law exactly: the curve then supplies a fifth of
            the answer. Now choose equal areas. The plain average of four readings is
            right to 1 %.""",
        draw=_traverse,
        size=(6.4, 3.5),
        sliders={
            "readings": Slider("Readings", values=range(2, 21), default=4),
            "spacing": Slider("Spacing", values=["even", "equal areas"], default="even"),
            "profile": Slider("Profile", values=list(_PROFILES), default="turbulent"),
        },
    ),
}
