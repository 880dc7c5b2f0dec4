"""The chapter's still figures, and the outline of a bend."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, Ellipse, Polygon

from pipehydro import Sketch
from pipehydro.chapters import Array
from pipehydro.pictures.parts import (
    arrow,
    canvas,
    dimension,
    ground,
    guide,
    label,
    pipe,
    pipe_walls,
)
from pipehydro.pictures.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    SOIL_FILL,
    WALL_FILL,
    WATER_FILL,
)


def bend_line(angle: float, radius: float, before: float, after: float) -> Array:
    """The centre line of a bend that turns left from the origin, with a straight at each end."""
    turn = np.linspace(0, np.radians(angle), 19 if angle else 1)
    arc = radius * 1j * (1 - np.exp(1j * turn))
    line = np.array([-before, *arc, arc[-1] + after * np.exp(1j * turn[-1])])
    return np.column_stack([line.real, line.imag])


def _axes(ax: Axes, at: tuple[float, float], upward: str = "y") -> None:
    x, y = at
    arrow(ax, at, (x + 0.7, y), GREY, 1)
    arrow(ax, at, (x, y + 0.7), GREY, 1)
    label(ax, (x + 0.9, y), "$x$", GREY)
    label(ax, (x, y + 0.92), f"${upward}$", GREY)


def _turn(ax: Axes, angle: float, radius: float, reach: float, text: str) -> None:
    """Mark the turn of a ``bend_line``, where the axes of its two straights cross."""
    corner = radius * np.tan(np.radians(angle / 2))
    onward = corner + max(1.2 * reach, corner + 1) * np.exp(1j * np.radians(angle))
    guide(ax, (0, 0), (corner + 1.2 * reach, 0))
    guide(ax, (corner, 0), (onward.real, onward.imag))
    ax.add_patch(Arc((corner, 0), 2 * reach, 2 * reach, theta2=angle, color=GREY, zorder=4))
    spot = corner + (reach + 0.15) * np.exp(0.3j * np.radians(angle))
    label(ax, (spot.real, spot.imag), text, ha="left", va="bottom" if angle > 90 else "center")


def _control_volume(ax: Axes) -> None:
    canvas(ax, (-5, 6), (-1.3, 3.7))
    line = bend_line(50, 2, 1.8, 1.6)
    pipe(ax, line, 1)
    left, right = pipe_walls(line, 1.6)
    ax.add_patch(Polygon(np.vstack([left, right[::-1]]), fill=False, ec=GREY, ls="--", zorder=3))
    label(ax, (-0.6, 1.3), "control volume", GREY)
    end, onward = line[-1], np.array([np.cos(np.radians(50)), np.sin(np.radians(50))])
    arrow(ax, (-3.4, 0), (-1.85, 0), BLUE, 2.4)
    label(ax, (-3.5, 0), "$p_1A_1$", BLUE, ha="right", size=13)
    arrow(ax, end + 1.55 * onward, end + 0.05 * onward, BLUE, 2.4)
    label(ax, (3.7, 3.3), "$p_2A_2$", BLUE, ha="left", size=13)
    arrow(ax, (-1.5, 0), (-0.7, 0), GREEN)
    label(ax, (-0.4, 0), "$V_1$", GREEN)
    arrow(ax, end - 0.7 * onward, end - 0.05 * onward, GREEN)
    label(ax, tuple(end - 0.42 * onward + (0.19, -0.17)), "$V_2$", GREEN, size=10)
    arrow(ax, (1.6, -1.2), (1.08, -0.25), ORANGE, 2.4)
    label(ax, (1.8, -1.1), "$F$, by the anchor", ORANGE, ha="left")
    _turn(ax, 50, 2, 1.55, r"$\theta$")
    _axes(ax, (-4.6, 2))


def _contraction(ax: Axes) -> None:
    canvas(ax, (-3.2, 8), (-1.9, 1.6))
    pipe(ax, [(x, 0) for x in (0, 1.5, 3.3, 4.8)], [2, 2, 1.3, 1.3])
    for x, name in ((0, "1"), (4.8, "2")):
        guide(ax, (x, -1.2), (x, 1.2))
        label(ax, (x, 1.45), name, weight="bold")
    arrow(ax, (-2.2, 0), (-0.05, 0), BLUE, 2.4)
    arrow(ax, (6, 0), (4.85, 0), BLUE, 2.4)
    label(ax, (-1.2, 0.4), "$p_1A_1$", BLUE, size=13)
    label(ax, (5.6, 0.4), "$p_2A_2$", BLUE, size=13)
    for x, length, name in ((0.3, 0.7, "$V_1$"), (2.9, 1.3, "$V_2$")):
        arrow(ax, (x, 0), (x + length, 0), GREEN)
        label(ax, (x + length + 0.3, 0), name, GREEN)
    ax.plot([1.5, 1.5], [-1, -1.7], color=INK, lw=3)
    arrow(ax, (2.7, -1.55), (1.55, -1.55), ORANGE, 2.4)
    label(ax, (2.85, -1.55), "$F$, by the anchor", ORANGE, ha="left")
    arrow(ax, (6.8, 0), (7.5, 0), GREY, 1)
    label(ax, (7.7, 0), "$x$", GREY)


def _thrust_block(ax: Axes) -> None:
    canvas(ax, (-4.6, 6.4), (-2.2, 2.9))
    ax.fill_between([-4.6, 6.4], -2.2, 2.9, color=SOIL_FILL, lw=0)
    ax.fill([-4.6, 0.7, 2.2, 2.2, -0.2, -0.2, -4.6], [-1.2, -1.2, 0.3, 2.9, 2.9, 1.2, 1.2], "white")
    ax.fill([0.1, 0.5, 2.4, 0.95], [0.05, -1.4, 0.5, 0.9], fc=WALL_FILL, ec=INK, lw=1.2)
    pipe(ax, bend_line(90, 1, 4.4, 1.8), 0.8)
    for x, y in (([-0.3, -0.3], [-0.5, 0.5]), ([0.5, 1.5], [1.3, 1.3])):
        ax.plot(x, y, color=INK, lw=4, solid_capstyle="butt", zorder=3)
    label(ax, (-0.5, 0.8), "push-in joint", ha="right")
    arrow(ax, (-3.6, 0), (-2.4, 0), GREEN)
    arrow(ax, (0.65, 0.35), (1.35, -0.35), ORANGE, 2.4)
    label(ax, (1.7, 0.28), "$F$", ORANGE)
    for shift in np.linspace(0.15, 1.75, 4):
        arrow(ax, (1.05 + shift, -1.95 + shift), (0.55 + shift, -1.45 + shift), GREY, 1.2)
    label(ax, (2.7, -1.35), "the soil pushes back\nover the bearing area", ha="left")
    label(ax, (2.55, 0.75), "concrete block", ha="left")
    label(ax, (-3.4, -0.8), "trench", GREY)
    label(ax, (-2.6, 2.1), "undisturbed soil", GREY)


def _push_in_joint(ax: Axes) -> None:
    canvas(ax, (-1, 10.6), (-2.3, 2.9))
    socket = np.array([(9.6, 1), (5.9, 1), (5.9, 1.6), (3, 1.6), (3, 1.95), (6.25, 1.95)])
    socket = np.vstack([socket, [(6.7, 1.35), (9.6, 1.35)]])
    ax.fill_between([0, 9.6], -1, 1, color=WATER_FILL, lw=0)
    ax.fill_between([3.7, 5.9], -1.6, 1.6, color=WATER_FILL, lw=0)
    for side in (-1, 1):
        ax.fill_between([0, 4.7], side, 1.35 * side, fc=WALL_FILL, ec=INK, lw=1.2)
        ax.fill(*(socket * (1, side)).T, fc=WALL_FILL, ec=INK, lw=1.2)
        ax.add_patch(Ellipse((3.6, 1.475 * side), 0.5, 0.27, color=INK, zorder=3))
    for y in np.linspace(-1.17, 1.17, 5):
        arrow(ax, (5.6, y), (4.72, y), BLUE, 1.6)
    label(ax, (5.9, 0), "pressure", BLUE, ha="left")
    dimension(ax, (1.6, -1), (1.6, 1), "$D$")
    dimension(ax, (-0.5, -1.35), (-0.5, 1.35), "$D_e$")
    ax.plot([2.6, 3.4], [2.25, 1.55], color=GREY, lw=0.9, zorder=4)
    label(ax, (2.2, 2.55), "rubber ring")
    label(ax, (1.2, -1.8), "pipe", GREY)
    label(ax, (8.3, -1.8), "fitting", GREY)


def _anchor_block(ax: Axes) -> None:
    canvas(ax, (-5.2, 5.6), (-1.1, 3))
    ground(ax, [-5.2, 5.6], [0, 0], -1.1)
    ax.fill_between([-1.6, 1.6], 0, 2.9, fc=WALL_FILL, ec=INK, lw=1.2)
    ax.add_patch(Circle((0, 1.9), 0.7, fc=WATER_FILL, ec=INK, lw=1.6))
    arrow(ax, (0, 1.9), (2.6, 1.9), ORANGE, 2.4)
    label(ax, (2.75, 1.9), "thrust, $F$", ORANGE, ha="left")
    arrow(ax, (0, 1.1), (0, 0.1), INK, 2.4)
    label(ax, (0.45, 0.65), "$W$")
    arrow(ax, (1.3, -0.2), (-1.3, -0.2), GREEN, 2.4)
    label(ax, (0, -0.7), r"friction, at most $\mu_s W$", GREEN)
    label(ax, (-1.8, 1.9), "the bend, cast\ninto concrete", ha="right")


def draw_sharp_turn(ax: Axes) -> None:
    """For the exercise on a level bend."""
    canvas(ax, (-4.4, 4), (-0.7, 3.4))
    pipe(ax, bend_line(135, 1, 3, 1.6), 0.7)
    _turn(ax, 135, 1, 0.9, "{angle}")
    arrow(ax, (-2.6, 0), (-1.4, 0), GREEN)
    _axes(ax, (-4, 1.6))


def draw_rising_bend(ax: Axes) -> None:
    """For the exercise on a vertical bend."""
    canvas(ax, (-4.6, 6), (-1.3, 2.6))
    line = bend_line(30, 3, 2, 2)
    ax.fill([-0.6, 2, 2, -0.6], [-1.2, -1.2, 0.4, 0], fc=WALL_FILL, ec=INK)
    pipe(ax, line, 0.8)
    _turn(ax, 30, 3, 2.2, "{angle}")
    arrow(ax, (-1.7, 0), (-0.7, 0), GREEN)
    label(ax, (-2.15, 0), "{inlet}", ha="right")
    label(ax, (3.5, 1.75), "{outlet}", ha="left")
    _axes(ax, (-4.2, 1.2), "z")


def draw_reducing_bend(ax: Axes) -> None:
    """For the exercise on a bend that ends in a jet."""
    canvas(ax, (-5.6, 4.6), (-0.9, 3.5))
    line = bend_line(90, 1.6, 2.4, 0.5)
    ax.fill_between([1.3, 1.9], 2.1, 3.4, color=WATER_FILL, lw=0)
    pipe(ax, line, [1.2, *np.linspace(1.2, 0.6, len(line) - 2), 0.6])
    arrow(ax, (-1.2, 0), (-0.2, 0), GREEN)
    arrow(ax, (1.6, 2.2), (1.6, 3.2), GREEN)
    label(ax, (-2.6, 0), "bore {bore}\n{pressure}", ha="right")
    label(ax, (2.1, 2.8), "jet, {jet}", ha="left")
    _axes(ax, (-4.6, 1.9))


def draw_outlet(ax: Axes) -> None:
    """For the exercise on a nozzle."""
    canvas(ax, (-2.2, 7.6), (-1.3, 1.6))
    ax.fill_between([4.4, 7.5], -0.35, 0.35, color=WATER_FILL, lw=0)
    pipe(ax, [(x, 0) for x in (-2, 1.8, 3.9, 4.4)], [1.6, 1.6, 0.7, 0.7])
    for side in (-1, 1):
        ax.plot([1.6, 1.6], [0.85 * side, 1.1 * side], color=INK, lw=5)
    label(ax, (1.6, 1.45), "bolted joint")
    dimension(ax, (-0.9, -0.8), (-0.9, 0.8), "{bore}")
    label(ax, (0.9, 0), "{pressure}")
    label(ax, (5.9, 0.7), "jet, {jet}")
    arrow(ax, (5.2, 0), (6.7, 0), GREEN)


SKETCHES = {
    "control-volume": Sketch(
        _control_volume,
        alt="A bend inside a dashed boundary. Pressure pushes inwards at both ends, and the anchor "
        "pushes on the outside of the curve.",
        size=(6.4, 3),
    ),
    "contraction": Sketch(
        _contraction,
        alt="A pipe narrows. The pressure force on its wide end exceeds that on its narrow end, "
        "and the anchor pushes upstream.",
        size=(6.4, 2.1),
    ),
    "thrust-block": Sketch(
        _thrust_block,
        alt="From above, a concrete block spreads a buried bend's thrust over the trench wall.",
        size=(6.4, 3.1),
    ),
    "push-in-joint": Sketch(
        _push_in_joint,
        alt="A pipe's end lies in a fitting's socket, sealed by a rubber ring round its outside. "
        "Water fills the socket up to the ring, and presses on the end of the pipe's wall too.",
        size=(6, 2.7),
    ),
    "anchor-block": Sketch(
        _anchor_block,
        alt="A pipe is cast into a block that stands on the ground. The thrust pushes it sideways, "
        "its weight presses it down, and friction under it pushes back.",
        size=(6, 2.4),
    ),
}
