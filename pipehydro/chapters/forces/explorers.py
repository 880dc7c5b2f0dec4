"""The free body of a bend, and the shares of pressure and momentum in a contraction."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pipehydro import Explorer, Fluid, Slider, forces, quietly
from pipehydro.constants import ATMOSPHERE, INCH, PSI, WATER
from pipehydro.pictures.parts import canvas, label, pipe_walls
from pipehydro.pictures.style import BACKING, BLUE, GREEN, GREY, INK, ORANGE, RED, WATER_FILL

from .sketches import bend_line

_COLD = Fluid(density=1000, kinematic_viscosity=1.3e-6)
# Drawn lengths are in bores, and a force of this many newtons is one bore long,
# unless the push of an end would then be longer than the page has room for.
_SCALE, _LONGEST = 40e3, 1.85
_PRESSURES = [*range(0, 91, 15), 150, *range(200, 601, 100)]
_KIP = 1000 * PSI * INCH**2
_OUTLETS = np.arange(8, 25)
_SHARES = ("From pressure", "From momentum", "Force on the anchor")


def _arrow(ax: Axes, color: str) -> Callable[[complex, complex], None]:
    """A force that can be moved, given its tail and its vector as complex numbers."""
    patch = ax.arrow(0, 0, 1, 0, color=color, lw=0, length_includes_head=True, zorder=5)
    patch.set_animated(True)

    def move(tail: complex, force: complex) -> None:
        head = min(0.3, abs(force))
        place = {"x": tail.real, "y": tail.imag, "dx": force.real, "dy": force.imag}
        patch.set_data(**place, width=min(0.09, head), head_width=head, head_length=head)
        patch.set_visible(head > 1e-6)

    return move


def _bend(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax = figure.subplots()
    canvas(ax, (-3.4, 5.4), (-4.6, 2.5))
    (water,) = ax.fill([0], [0], color=WATER_FILL, lw=0, animated=True)
    walls = [ax.plot([], [], color=INK, lw=1.8, animated=True)[0] for _ in range(2)]
    pushes = [(_arrow(ax, BLUE), _arrow(ax, GREEN)) for _ in range(2)]
    hold = _arrow(ax, ORANGE)
    label(ax, (-3.3, 2.2), "inner: pressure, $pA$", BLUE, ha="left")
    label(ax, (-3.3, 1.7), r"outer: momentum, $\rho QV$", GREEN, ha="left")
    caption = label(ax, (0, 0), "by the anchor", ORANGE, ha="left", va="bottom", animated=True)
    (bar,) = ax.plot([], [], color=GREY, marker="|", lw=1.2, animated=True)
    label(ax, (-3.3, -4.05), "100 kN", GREY, ha="left")
    triangle = [_arrow(ax, color) for color in (GREY, GREY, ORANGE)]
    label(ax, (5.2, -4.4), "head to tail", GREY, ha="right")

    def update(angle: float, pressure: float, flow: float) -> dict[str, Any]:
        thrust = forces.bend(flow=flow, diameter=1, pressure=pressure, angle=-angle, fluid=_COLD)
        line = bend_line(angle, 1, 1.2, 1.2) * (1, -1)
        sides = pipe_walls(line, 1)
        water.set_xy(np.vstack([sides[0], sides[1][::-1]]))
        for wall, side in zip(walls, sides, strict=True):
            wall.set_data(*side.T)
        static = pressure * np.pi / 4
        moving = _COLD.density * flow * thrust.inlets[0].velocity
        scale = max(_SCALE, (static + moving) / _LONGEST)
        bar.set_data([-3.3, -3.3 + 100e3 / scale], [-4.4, -4.4])
        turn = np.exp(-1j * np.radians(angle))
        for (first, second), end, inward in zip(pushes, line[[0, -1]], (1, -turn), strict=True):
            tail = complex(*end) - inward * static / scale
            first(tail, inward * static / scale)
            second(tail - inward * moving / scale, inward * moving / scale)
        force = complex(*thrust.by_anchor[:2]) / scale
        outside = 1.5j * np.sqrt(turn) - 1j
        hold(outside - force, force)
        spot = outside - force + (0.1 + 0.1j if angle < 120 else -1.6 + 0.35j)
        caption.set_position((max(spot.real, outside.real + 0.1), spot.imag))
        caption.set_visible(abs(force) > 0)
        push = (static + moving) / scale
        corner = 5.1 - max(push, -force.real) - 3.9j
        for move, step in zip(triangle, (push, -push * turn, force), strict=True):
            move(corner, step)
            corner += step
        share = static / (static + moving) if static else 0.0
        return {"Force by the anchor": (thrust.horizontal, "kN"), "Pressure's share": (share, "%")}

    return update


def _contraction(figure: Figure) -> Callable[..., dict[str, Any]]:
    drawing, ax = figure.subplots(2, 1, height_ratios=(1, 2.2))
    canvas(drawing, (-1, 10), (-1.1, 1.1))
    x = np.array([0, 2.4, 4.6, 8])
    (water,) = drawing.fill([0], [0], color=WATER_FILL, lw=0, animated=True)
    (walls,) = drawing.plot([], [], color=INK, lw=1.8, animated=True)
    label(drawing, (1.3, 0), "flow →")
    verdict = label(drawing, (8.1, 0), "", RED, ha="left", bbox=BACKING, animated=True)
    names = ("Pressure\n$p_1A_1 - p_2A_2$", "Momentum\n$\\rho Q(V_1 - V_2)$", "On the anchor")
    ax.set(xlim=(-5, 28), ylim=(2.6, -0.6), yticks=range(3), yticklabels=names)
    ax.set_xlabel("Force, positive downstream (kip)")
    ax.grid(False, axis="y")
    ax.axvline(0, color=INK, lw=1.2)
    bars = ax.barh(range(3), 0, height=0.6, color=(BLUE, GREEN, ORANGE), animated=True)

    def update(outlet: float, pressure: float, flow: float) -> dict[str, Any]:
        with quietly():  # boiling is shown on the picture
            thrust = forces.transition(
                flow=flow,
                diameter=0.6096,
                outlet_diameter=outlet,
                pressure=pressure,
                minor_loss=0.2 * (outlet < 0.6),
            )
        half = np.array([1, 1, outlet / 0.6096, outlet / 0.6096])
        water.set_xy(np.column_stack([[*x, *x[::-1]], [*half, *-half[::-1]]]))
        walls.set_data([*x, np.nan, *x], [*half, np.nan, *-half])
        remaining = thrust.outlets[0].pressure
        boils = remaining < WATER.vapor_pressure - ATMOSPHERE
        verdict.set_text("Impossible:\nthe water\nwould boil" if boils else "")
        shares = np.round([thrust.from_pressure, thrust.from_momentum, thrust.on_anchor], 3)[:, 0]
        for bar, share in zip(bars, shares, strict=True):
            bar.set_width(0 if boils else share / _KIP)
        return {
            "Outlet pressure": "below vapour pressure" if boils else (remaining, "kPa"),
            **{
                name: "no such flow" if boils else (share, "kN")
                for name, share in zip(_SHARES, shares, strict=True)
            },
        }

    return update


EXPLORERS = {
    "bend": Explorer(
        title="The free body of a 1 m bend, from above",
        question="At what angle does the anchor's force equal the push of one end?",
        alt="A bend with arrows to scale: pressure and momentum push inwards at both ends, and the "
        "anchor pushes on the outside of the curve, along the line that halves the angle.",
        notice=r"""Stopping the flow leaves 84 % of the force. At 60° the anchor's force equals
            the push of either end, and at 180° it is twice that push. Now raise the pressure to
            the 500 kPa of a town's main, and watch the scale shrink. The momentum's share falls
            to 3 %, since its ratio to the pressure is $\rho V^2/p$. At a usual 1.5 m/s that would
            be under 0.5 %. **A main is pushed apart by its pressure, and hardly at all by its
            flow.**""",
        draw=_bend,
        size=(5.8, 4.6),
        sliders={
            "angle": Slider(
                "Angle", "°", values=range(0, 181, 5), default=30, static=range(0, 181, 15)
            ),
            "pressure": Slider(
                "Pressure",
                "kPa",
                values=_PRESSURES,
                default=75,
                static=[0, 15, 45, 75, 150, 300, 500],
            ),
            "flow": Slider("Flow", "m³/s", values=range(5), default=3),
        },
    ),
    "contraction": Explorer(
        title="Pressure and momentum in a contraction",
        question="If the flow stops but the pressure stays, does the force rise or fall?",
        alt="A narrowing pipe over three bars: a long one for pressure, pointing downstream, a "
        "short one for momentum, pointing upstream, and their sum.",
        notice="""The force from momentum points *upstream*, because it is the recoil of the
            faster water. The force from pressure is far larger, and points downstream. Yet the
            flow hardly changes their sum, because speeding the water up also lowers $p_2$. Doubling
            the inlet's pressure doubles the force. With a narrow outlet and a low pressure, the
            water would boil before it reached the outlet, so that flow is impossible.""",
        draw=_contraction,
        size=(6.4, 3.8),
        sliders={
            "outlet": Slider("Outlet", "in", values=_OUTLETS, default=18, static=_OUTLETS[::2]),
            "pressure": Slider("Inlet pressure", "psi", values=range(0, 61, 5), default=30),
            "flow": Slider("Flow", "cfs", values=range(0, 31, 5), default=25),
        },
    ),
}
