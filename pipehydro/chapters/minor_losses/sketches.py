"""Entrances, changes of bore and valves, and the total head along the short pipe."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from pipehydro import GRAVITY, Colebrook, Pipe, Sketch, fittings, required_diameter
from pipehydro.pictures import parts
from pipehydro.pictures.style import BLUE, ENERGY_LINE, GREEN, GREY, INK, ORANGE, WATER_FILL

from .turns import BEND_AND_TEE, DIFFUSER


def _mirrored(ax: Axes, x: np.ndarray, y: np.ndarray, color: str = INK, width: float = 1.8) -> None:
    for side in (1, -1):
        ax.plot(x, side * y, color=color, lw=width, zorder=3)


def _eddies(ax: Axes, at: parts.Point, size: parts.Point) -> None:
    """A pair of spirals, one each side of the axis."""
    turn = np.linspace(0, 3.6 * np.pi, 70)
    reach = 1 - turn / (4.6 * np.pi)
    x, y = at[0] + size[0] * reach * np.cos(turn), at[1] + size[1] * reach * np.sin(turn)
    _mirrored(ax, x, y, ORANGE, 1.1)


def _entrances(ax: Axes) -> None:
    parts.canvas(ax, (-2.2, 18.9), (-3.7, 2.5))
    x = np.linspace(-1.9, 4, 90)
    lip = np.linspace(np.pi, np.pi / 2, 15)
    cases = (
        ("re-entrant", fittings.named("reentrant entrance").k, 0.4),
        ("sharp", fittings.entrance(0).k, 0.3),
        ("rounded", fittings.entrance(0.2).k, 0),
    )
    for number, (name, k, squeeze) in enumerate(cases):
        left, wall = 7.3 * number, 1.3 if name == "re-entrant" else 0
        ax.fill_between([left - 2, left + wall], -2.2, 2.2, color=WATER_FILL, lw=0)
        ax.fill_between([left - 1, left + 4], -1, 1, color=WATER_FILL, lw=0)
        if squeeze:
            _mirrored(ax, left + np.array([wall, wall]), np.array([2.2, 1]))
            _mirrored(ax, left + np.array([0, 4]), np.array([1, 1]))
            _eddies(ax, (left + 1.1, 1 - 0.52 * squeeze), (0.5, 0.38 * squeeze))
        else:
            wall_x = left + np.array([0, *(0.6 + 0.6 * np.cos(lip)), 4])
            wall_y = np.array([2.2, *(1.6 - 0.6 * np.sin(lip)), 1])
            ax.fill_between(wall_x, -wall_y, wall_y, color=WATER_FILL, lw=0)
            _mirrored(ax, wall_x, wall_y)
        funnel = 1.25 / (1 + np.exp(2.6 * (x + (0.9 if squeeze else 0.4))))
        edge = 0.85 + funnel - squeeze * np.exp(-(((x - 0.9) / 1.3) ** 2))
        for share in (1, 0.35):
            _mirrored(ax, left + x, share * edge, BLUE, 1)
        parts.label(ax, (left + 1, -3), f"{name}: $K$ = {k:g}")
    parts.label(ax, (10.2, 2.1), "vena contracta", GREY)
    parts.arrow(ax, (9.4, 1.7), (8.35, 0.05), GREY, 0.9)


def _expansion(ax: Axes) -> None:
    parts.canvas(ax, (-4.2, 10.4), (-2.9, 2.9))
    wall_x, wall_y = np.array([-4, 0, 0, 10]), np.array([0.8, 0.8, 2, 2])
    ax.fill_between(wall_x, -wall_y, wall_y, color=WATER_FILL, lw=0)
    _mirrored(ax, wall_x, wall_y)
    x = np.linspace(0, 6.5, 40)
    _mirrored(ax, x, 1.35 - 0.55 * np.cos(np.pi * x / 6.5), BLUE, 1)
    _eddies(ax, (1.9, 1.5), (0.8, 0.36))
    box = Rectangle((0.08, -1.92), 7.4, 3.84, fill=False, ec=GREY, ls="--", lw=1.2, zorder=4)
    ax.add_patch(box)
    for y in np.linspace(-1.5, 1.5, 5):
        parts.arrow(ax, (0.1, y), (0.85, y), width=1.1)
        parts.arrow(ax, (8.6, y), (7.5, y), width=1.1)
    parts.label(ax, (1.35, 0), "$p_1$")
    parts.label(ax, (9.1, 1.2), "$p_2$")
    parts.arrow(ax, (-3.4, -0.25), (-0.9, -0.25), BLUE, 2)
    parts.label(ax, (-2.3, 0.25), "$V_1$", BLUE)
    parts.arrow(ax, (9, -0.25), (9.8, -0.25), BLUE, 2)
    parts.label(ax, (9.4, 0.25), "$V_2$", BLUE)
    parts.label(ax, (-2.3, 1.25), "area $A_1$")
    parts.label(ax, (8.9, 2.45), "area $A_2$")
    parts.label(ax, (1.9, 2.45), "eddies", ORANGE)
    parts.label(ax, (0, -2.45), "1", weight="bold")
    parts.label(ax, (7.5, -2.45), "2", weight="bold")
    parts.label(ax, (3.8, -2.45), "control volume", GREY)


def _changes_of_bore(ax: Axes) -> None:
    ratios, measured = np.linspace(0, 1, 60), np.array([0.2, 0.4, 0.6, 0.8])
    theory, rule = fittings.expansion(ratios), fittings.contraction(ratios, source="Pitt and Clark")
    ax.plot(ratios, theory.k, color=ORANGE)
    ax.plot(ratios, rule.k, color=BLUE)
    for fitting, look, color, name in (
        (fittings.expansion(measured, source="Roberson"), "o", ORANGE, "sudden expansion"),
        (fittings.contraction(measured), "s", BLUE, "sudden contraction"),
        (fittings.expansion(measured, angle=10), "^:", GREEN, "10° expansion"),
        (fittings.contraction(measured, angle=60), "x:", GREY, "60° contraction"),
    ):
        ax.plot(measured, fitting.k, look, color=color, ms=7, lw=1.2, label=name)
    parts.label(ax, (0.37, 0.83), "Borda-Carnot", ORANGE, ha="left")
    parts.label(
        ax, (0.03, 0.57), r"$\frac{1}{2}(1 - A_\mathrm{small}/A_\mathrm{large})$", BLUE, ha="left"
    )
    ax.set(xlim=(0, 1), ylim=(0, 1.04), xlabel="Small bore over large", ylabel="$K$")
    ax.set_yticks(np.arange(21) / 20, minor=True)
    ax.legend(loc="upper right")


def _valves(ax: Axes) -> None:
    parts.canvas(ax, (-2.3, 17.3), (-2.5, 2.7))
    centres = {"gate": 0, "butterfly": 5, "ball": 10, "globe": 15}
    for name, x in centres.items():
        parts.pipe(ax, [(x - 2.1, 0), (x + 2.1, 0)], 2)
        parts.arrow(ax, (x - 2, 0), (x - 1.35, 0), BLUE, 1.3)
        parts.label(ax, (x, -2), name)
    gate, butterfly, ball, globe = centres.values()
    moving: dict[str, Any] = {"color": ORANGE, "solid_capstyle": "butt", "zorder": 4}
    for x, foot in (gate, 1.7), (globe, 0.5):
        ax.plot([x, x, np.nan, x - 0.5, x + 0.5], [foot, 2.4, np.nan, 2.4, 2.4], lw=2, **moving)
    ax.plot([gate, gate], [-0.2, 1.8], lw=8, **moving)

    turn = 0.95 * np.exp(1j * np.radians(45)) * np.array([-1, 1])
    ax.plot(butterfly + turn.real, turn.imag, lw=5, **moving)
    ax.plot(butterfly, 0, "o", color=INK, zorder=5)

    ax.add_patch(Circle((ball, 0), 1.35, color=ORANGE, lw=0, zorder=4))
    casing = np.linspace(np.arcsin(1 / 1.37), np.pi - np.arcsin(1 / 1.37), 20)
    for side in (1, -1):
        ax.plot(ball + 1.37 * np.cos(casing), side * 1.37 * np.sin(casing), color=INK, zorder=5)
    hole = Rectangle((ball - 1.5, -0.7), 3, 1.4, angle=30, rotation_point="center")
    hole.set(color=WATER_FILL, lw=0, zorder=4.1)
    ax.add_patch(hole).set_clip_path(Circle((ball, 0), 1.37, transform=ax.transData))

    # The seat is a level hole in a partition, so the water must turn up through it.
    for side in (1, -1):
        across = globe + side * np.array([1.1, 1.1, 0.45])
        ax.plot(across, [-side, -0.25, -0.25], color=INK, lw=2.5, zorder=3)
    ax.plot([globe - 0.6, globe + 0.6], [0.5, 0.5], lw=6, **moving)
    path = globe + np.array([-1.3, -0.2, 0.1, 0.7]), [-0.65, -0.65, 0.05, 0.05]
    ax.plot(*path, color=BLUE, lw=1.3, zorder=3)
    parts.arrow(ax, (globe + 0.7, 0.05), (globe + 1.7, 0.05), BLUE, 1.3)


def _short_pipe(ax: Axes) -> None:
    steel = Colebrook(0.046e-3)
    pipe = Pipe(200, required_diameter(2, 30, 200, steel, minor_loss=1.9), steel)
    velocity_head, slope = pipe.velocity(2) ** 2 / (2 * GRAVITY), pipe.head_loss(2) / 200
    # A unit across is 2 m of pipe.
    parts.canvas(ax, (-32, 132), (8, 68))
    parts.reservoir(ax, (-20, 0), 13, 60)
    parts.reservoir(ax, (100, 120), 13, 30)
    parts.pipe(ax, [(0, 18), (100, 18)], 3)
    places, k = np.array([0, 30, 70, 100]), np.array([0.5, 0.2, 0.2, 1])
    after = 60 - 2 * slope * places - np.cumsum(k) * velocity_head
    heads = np.column_stack([after + k * velocity_head, after]).ravel()
    ax.plot(np.repeat(places, 2), heads, **ENERGY_LINE)
    for place, name, each, head in zip(
        places, ("entrance", "valve", "valve", "exit"), k, after, strict=True
    ):
        ax.plot([place] * 2, [head, head + each * velocity_head], color=ORANGE, lw=3, zorder=4)
        words = f"{name} {each * velocity_head:.1f} m"
        parts.label(ax, (place + 1.5, head + each * velocity_head + 3), words, ha="left")
        if name == "valve":
            parts.valve(ax, (place, 18), 3)
    parts.label(ax, (18, 47), "total head", ORANGE)
    parts.label(ax, (52, 34), f"friction {200 * slope:.1f} m in all")
    parts.label(ax, (-21, 60), "60 m", ha="right")
    parts.label(ax, (121, 30), "30 m", ha="left")
    parts.label(ax, (50, 12), "$L$ = 200 m")


SKETCHES = {
    "entrances": Sketch(
        _entrances,
        alt="Three entrances from a reservoir. At a re-entrant or a sharp one the stream narrows "
        "and leaves eddies at the wall; at a rounded one it follows the wall.",
        size=(7.2, 2.25),
    ),
    "expansion": Sketch(
        _expansion,
        alt="A jet spreads from a small pipe into a large one, with eddies in the corners. The "
        "pressure p1 acts on the whole upstream face of a control volume, and p2 on the other.",
        size=(7.2, 2.95),
    ),
    "changes-of-bore": Sketch(
        _changes_of_bore,
        alt="K against the small bore over the large. Measurements on sudden expansions follow the "
        "Borda-Carnot curve down from 1, and those on sudden contractions a curve down from 0.5. "
        "A 10 degree expansion and a 60 degree contraction stay below 0.14.",
        size=(7.2, 3.4),
    ),
    "diffuser": DIFFUSER,
    "bend-and-tee": BEND_AND_TEE,
    "valves": Sketch(
        _valves,
        alt="Four valves, partly shut: a gate lowered into the bore, a disc turned on its centre, "
        "a drilled ball turned askew, and a plug above a level hole that the water rises through.",
        size=(7.2, 2),
    ),
    "short-pipe": Sketch(
        _short_pipe,
        alt="The total head falls from 60 m to 30 m along a pipe: in a steady slope from friction, "
        "and in steps at the entrance, two valves and the exit.",
        size=(7.2, 2.75),
    ),
}
