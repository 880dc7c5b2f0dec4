"""The explorers of chapter 1."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from pipehydro import GRAVITY, Colebrook, Explorer, Fluid, Pipe, Slider, flow_regime, profiles
from pipehydro.chapters import Array
from pipehydro.constants import LAMINAR_LIMIT, TURBULENT_LIMIT
from pipehydro.friction import laminar_head_loss
from pipehydro.pictures import parts
from pipehydro.pictures.style import (
    BLUE,
    FAINT,
    GREY,
    GUIDE_LINE,
    HYDRAULIC_LINE,
    INK,
    ORANGE,
    RED,
    WALL_FILL,
    WATER_FILL,
)

_REYNOLDS = [500, 2000, 2500, 3000, 3500, 4000, 10_000, 23_000, 50_000, 110_000]
_REYNOLDS += [300_000, 1_100_000, 3_200_000]

_BORE, _LENGTH = 0.05, 100.0
_OIL = Fluid(density=900, kinematic_viscosity=1e-4)
_AMBER = "#f0b23e"
_FLOWS = [0.02, 0.03, 0.04, 0.06, 0.08, 0.1, 0.12, 0.16, 0.2, 0.3, 0.4, 0.6, 0.8, 1, 1.5, 2, 3, 4]
_FLOWS += [6, 8, 10]


def _standpipes(figure: Figure) -> Callable[..., Any]:
    ax = figure.subplots()
    ax.set(xlim=(-13, 122), ylim=(-11, 34), title="Oil in 100 m of 50 mm pipe, open at its far end")
    ax.set(xlabel="Distance from the pump (m)", ylabel="Height (m)")
    ax.set(xticks=range(0, 101, 20), yticks=range(-10, 31, 10))
    ax.grid(False)
    ax.plot([-13, 107], [0, 0], color=FAINT, lw=0.8, zorder=1)
    casing = {"boxstyle": "circle", "fc": "white", "ec": INK, "lw": 1.5}
    parts.label(ax, (-2.4, 0), "P", weight="bold", size=13, bbox=casing)
    parts.label(ax, (-0.6, -4.5), "pump", GREY, ha="right")
    ends, stations = np.array([0, _LENGTH]), np.arange(10, 90, 18)

    def line(color: str, width: float, **style: Any) -> Line2D:
        # Unsnapped, so that a tube's two walls come out equally thick.
        style |= {"solid_capstyle": "butt", "snap": False, "animated": True}
        return ax.plot([], [], color=color, lw=width, **style)[0]

    glass, air, wall = line(GREY, 10), line("white", 8), line(INK, 13)
    bore, columns, jet = line(_AMBER, 10), line(_AMBER, 8), line(_AMBER, 5, zorder=1.9)
    (levels,) = ax.plot([], [], animated=True, **HYDRAULIC_LINE)
    (start,) = ax.plot([], [], animated=True, **GUIDE_LINE)
    fall = line(ORANGE, 2, marker="_", ms=9, mew=2)
    name = parts.label(ax, (109, 0), "head\nloss", ORANGE, ha="left", animated=True)
    note = parts.label(ax, (55, 22), "", RED, weight="bold", animated=True)
    flight = np.linspace(0, 1, 12)

    def update(flow: float, rise: float) -> dict[str, Any]:
        loss = laminar_head_loss(flow, _BORE, _LENGTH, _OIL)
        feet = rise * stations / _LENGTH
        tops = np.maximum(rise + loss * (1 - stations / _LENGTH), feet)
        for tubes, heights in [(glass, tops + 3), (air, tops + 3.2), (columns, tops)]:
            ys = np.column_stack([feet, heights, np.full(feet.size, np.nan)])
            tubes.set_data(np.repeat(stations, 3), ys.ravel())
        wall.set_data(ends, [0, rise])
        bore.set_data(ends, [0, rise])
        jet.set_data(_LENGTH - 0.5 + (1 + 1800 * flow) * flight, rise - 4.5 * flight**2)
        levels.set_data(ends, [rise + loss, rise])
        start.set_data([0, 107], [rise + loss] * 2)
        fall.set_data([107, 107], [rise + loss, rise])
        name.set_y(rise + loss / 2)
        for artist in (jet, start, fall, name):
            artist.set_visible(flow > 0)
        suction = rise + loss < 0
        note.set_text("Too steep to run full: the tubes suck in air" if suction else "")
        pressure = (_OIL.density * GRAVITY * (rise + loss), "kPa")
        return {
            "Head loss": (loss, "m"),
            "Pressure at the pump": "none is needed" if suction else pressure,
        }

    return update


def _shape(across: Array, reynolds: Array) -> Array:
    """u / V across a pipe of unit bore. In transition it is a mean of the two shapes."""
    exponent = profiles.power_law_exponent(np.maximum(reynolds, TURBULENT_LIMIT))
    share = np.interp(reynolds, [LAMINAR_LIMIT, TURBULENT_LIMIT], [0, 1])
    laminar = profiles.parabolic(across, 1, 1)
    return laminar + share * (profiles.power_law(across, 1, 1, exponent) - laminar)


def _velocity_profile(figure: Figure) -> Callable[..., Any]:
    ax, chart = figure.subplots(1, 2, width_ratios=[1.25, 1])
    # Crowded towards the walls, where the turbulent profile is steep.
    half = np.linspace(0, 1, 60) ** 4 / 2
    across = np.concatenate([half, 1 - half[-2::-1]])
    ax.set(xlim=(0, 2.15), ylim=(-0.04, 1.04), xlabel="Local over mean velocity, $u/V$")
    ax.set_yticks([0, 0.5, 1], ["wall", "axis", "wall"])
    ax.set_xticks([0, 0.5, 1, 1.5, 2], ["0", "0.5", "1", "1.5", "2"])
    ax.grid(False)
    ax.spines["left"].set_visible(False)
    for wall in (-0.04, 1):
        ax.axhspan(wall, wall + 0.04, facecolor=WALL_FILL, edgecolor=INK, zorder=3)
    ax.plot(_shape(across, 1000), across, **GUIDE_LINE)
    parts.guide(ax, (1, 0), (1, 1))
    body = ax.add_patch(Polygon([(0, 0)], color=WATER_FILL, lw=0, animated=True))
    (outline,) = ax.plot([], [], color=BLUE, lw=2.5, animated=True)
    heights = np.linspace(0.1, 0.9, 9)
    (shafts,) = ax.plot([], [], color=BLUE, lw=1, animated=True)
    (heads,) = ax.plot([], [], ">", color=BLUE, ms=5, animated=True)
    caption = ax.text(0, 1.07, "", size=12, weight="bold", animated=True)

    every = np.concatenate([np.geomspace(150, 2000, 2), np.geomspace(4000, 3.2e6, 40)])
    peaks = _shape(0.5, every)
    chart.axvspan(LAMINAR_LIMIT, TURBULENT_LIMIT, color=WALL_FILL, alpha=0.5, lw=0)
    for part, dashes in [(slice(2), "-"), (slice(1, 3), ":"), (slice(2, None), "-")]:
        chart.semilogx(every[part], peaks[part], color=BLUE, ls=dashes)
    chart.set(xlim=(120, 5e6), ylim=(1, 2.15), xlabel="Reynolds number")
    chart.set_title("Peak over mean velocity")
    parts.label(chart, (500, 1.9), "laminar", BLUE)
    parts.label(chart, (1.5e5, 1.33), "turbulent", BLUE)
    (dot,) = chart.plot([], [], "o", color=ORANGE, ms=10, animated=True)

    def update(reynolds: float) -> dict[str, Any]:
        u = _shape(np.concatenate([heights, across]), reynolds)
        tips, u = u[: heights.size], u[heights.size :]
        regime = flow_regime(reynolds)
        body.set_xy(np.column_stack([u, across]))
        outline.set_data(u, across)
        shafts.set_data(np.outer(tips, [0, 1, np.nan]).ravel(), np.repeat(heights, 3))
        heads.set_data(tips - 0.04, heights)
        dot.set_data([reynolds], [u.max()])
        unsettled = regime == "transitional"
        outline.set_linestyle("--" if unsettled else "-")
        caption.set_text("Flickers between the two" if unsettled else regime.capitalize())
        return {
            "Regime": regime,
            "Peak over mean": (u.max(), ""),
            "Kinetic-energy factor α": (profiles.kinetic_energy_factor(reynolds), ""),
        }

    return update


def _laminar_or_turbulent(figure: Figure) -> Callable[..., Any]:
    ax = figure.subplots()
    ax.set(xscale="log", yscale="log", xlim=(0.016, 12.5), ylim=(5e-4, 400))
    ax.set(xlabel="Flow (L/s)", ylabel="Head loss (m)", title="100 m of smooth 50 mm pipe")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter("{x:g}")
    pipe = Pipe(length=_LENGTH, diameter=_BORE, friction=Colebrook(roughness=0))
    flows = np.geomspace(0.016e-3, 12.5e-3, 90)
    for name, viscosity, at in [("oil", 1e-4, (0.03, 0.5)), ("water", 1e-6, (7, 7))]:
        liquid = Fluid(density=1000, kinematic_viscosity=viscosity)
        ax.plot(1000 * flows, pipe.head_loss(flows, fluid=liquid), color=FAINT, lw=1.5)
        parts.label(ax, at, name, GREY)
    (unstirred,) = ax.plot([], [], color=BLUE, lw=1, ls="--", animated=True)
    pieces = [
        ax.plot([], [], color=color, lw=3, ls=dashes, animated=True)[0]
        for color, dashes in [(BLUE, "-"), (GREY, (0, (1, 1))), (ORANGE, "-")]
    ]
    (dot,) = ax.plot([], [], "o", color=INK, mec="white", ms=11, animated=True)
    laminar = ax.text(0, 0, "laminar", color=BLUE, va="top", animated=True)
    turbulent = ax.text(0, 0, "turbulent", color=ORANGE, ha="right", va="bottom", animated=True)

    def update(viscosity: float, flow: float) -> dict[str, Any]:
        flow_per_reynolds = np.pi * _BORE * viscosity / 4
        edges = flow_per_reynolds * np.array([LAMINAR_LIMIT, TURBULENT_LIMIT])
        stretches = np.clip(flows, [[0], [edges[0]], [edges[1]]], [[edges[0]], [edges[1]], [1]])
        fluid = Fluid(density=1000, kinematic_viscosity=viscosity)
        found = pipe.head_loss(np.append(stretches, [flow, 2 * flow]), fluid=fluid)
        losses, (loss, doubled) = found[:-2].reshape(3, -1), found[-2:]
        for line, x, y in zip(pieces, stretches, losses, strict=True):
            line.set_data(1000 * x, y)
            line.set_visible(x[0] < flows[-1])
        unstirred.set_data(1000 * flows[[0, -1]], losses[0, 0] * flows[[0, -1]] / flows[0])
        dot.set_data([1000 * flow], [loss])
        laminar.set_position((0.034, 1.5 * losses[0, 0]))
        middle = np.sqrt(edges[1] * flows[-1])
        turbulent.set_position((950 * middle, np.interp(middle, stretches[2], losses[2])))
        turbulent.set_visible(edges[1] < flows[-1])
        reynolds = flow / flow_per_reynolds
        return {
            "Reynolds number": (reynolds, ""),
            "Regime": flow_regime(reynolds),
            "Head loss": (loss, "m"),
            "Loss at twice the flow": (doubled / loss, "×"),
        }

    return update


EXPLORERS = {
    "standpipes": Explorer(
        title="Watching the pressure fall",
        question="Halve the flow. What happens to the levels in the tubes?",
        alt="Five upright glass tubes stand on a rising pipe. The oil is highest in the tube by "
        "the pump, and its levels fall along a straight line to the pipe's open end.",
        notice="With no flow the levels are all equal, as in any still liquid. Once the oil moves, "
        "they fall steadily along the pipe, and half the flow makes half the fall. Raising the "
        "outlet lifts all the levels together, and the pump must push harder, but the *fall* "
        "stays the same.",
        draw=_standpipes,
        sliders={
            "flow": Slider("Flow", "L/s", values=[n / 4 for n in range(13)], default=2),
            "rise": Slider("Height of the outlet", "m", values=range(-6, 11), default=5),
        },
    ),
    "velocity-profile": Explorer(
        title="The velocity profile as Re rises",
        question="When the flow turns turbulent, does the liquid near the wall lag more, or less?",
        alt="The velocity profile across a pipe, beside a chart of peak over mean velocity. The "
        "laminar parabola peaks at twice the mean, and the blunt turbulent profile at about 1.2.",
        notice="""It lags far less: the liquid there moves at about 0.9 of the mean. The turbulent
        profile is blunt, and grows blunter as Re rises, while the laminar one keeps its shape.
        Nearly all the change of velocity is crowded against the wall, and that steep gradient
        makes the wall shear high.""",
        draw=_velocity_profile,
        sliders={"reynolds": Slider("Reynolds number", values=_REYNOLDS, default=500)},
    ),
    "laminar-or-turbulent": Explorer(
        title="Laminar against turbulent head loss",
        question="Thin the oil a hundredfold, to water. Does the head loss fall all the way?",
        alt="Head loss against flow on logarithmic axes. The line has a slope of 1 in laminar "
        "flow, climbs through the transition, and goes on at nearly 2 in turbulent flow.",
        notice="The loss falls in step with the viscosity until Re reaches 2000. Then, as "
        "turbulence sets in, it *rises*, from 3.3 m to 4.1 m. After that it falls only slowly, and "
        "ends at 2.2 m. Now move the flow. Doubling it doubles a laminar loss, but multiplies a "
        "turbulent one by about 3.5.",
        draw=_laminar_or_turbulent,
        sliders={
            "viscosity": Slider(
                "Viscosity",
                "mm²/s",
                values=[1, 2, 3, 5, 7, 10, 12, 15, 20, 25, 30, 50, 70, 100],
                default=100,
            ),
            "flow": Slider("Flow", "L/s", values=_FLOWS, default=2),
        },
    ),
}
