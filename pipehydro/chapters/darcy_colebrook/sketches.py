"""The still figures of chapter 3."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from pipehydro import Sketch, friction, friction_factor
from pipehydro.chapters import Array
from pipehydro.pictures import parts
from pipehydro.pictures.style import BLUE, GREEN, GREY, INK, ORANGE, WALL_FILL, WATER_FILL

from .moody import FULL_PAGE


def _sublayer(ax: Axes) -> None:
    parts.canvas(ax, (-0.1, 12.1), (-1.55, 2.2))
    chance = np.random.default_rng(1933)
    x = np.linspace(0, 3.6, 21)
    bumps = np.where(np.arange(x.size) % 2, chance.uniform(0.3, 0.8, x.size), 0)
    cases = [
        ("Smooth", "Re alone sets $f$", 1.05),
        ("Partly rough", "both matter", 0.5),
        ("Fully rough", "$k_s/D$ alone sets $f$", 0.12),
    ]
    curl = np.linspace(0, 3.3 * np.pi, 60)
    for left, (name, rule, film) in zip((0, 4.2, 8.4), cases, strict=True):
        ax.fill_between(left + x, film, 2.1, color=WATER_FILL, lw=0)
        ax.plot(left + x[[0, -1]], [film, film], color=BLUE, lw=1.2, ls="--", zorder=1)
        ax.fill_between(left + x, -0.35, bumps, color=WALL_FILL, lw=0, zorder=2)
        ax.plot(left + x, bumps, color=INK, lw=1.2, zorder=2.1)
        for tip in np.flatnonzero(bumps[:-2] > film + 0.1):
            eddy = 0.014 * curl * np.exp(1j * curl) + complex(
                left + x[tip] + 0.15, bumps[tip] + 0.2
            )
            ax.plot(eddy.real, eddy.imag, color=ORANGE, lw=1.1)
        parts.arrow(ax, (left + 0.4, 1.7), (left + 1.2 + 0.2 * left + 0.3, 1.7), BLUE)
        parts.label(ax, (left + 1.8, -0.75), name, weight="bold")
        parts.label(ax, (left + 1.8, -1.25), rule, GREY)
    parts.label(ax, (3.5, 1.27), "edge of sublayer", BLUE, ha="right", size=10)


def sand_curve(relative_roughness: float) -> tuple[Array, Array]:
    """Reynolds numbers and f for a wall of uniform sand, on Nikuradse's fit to his tests.

    He found 1/√f − 2 log10(D/2k_s) to depend on u_* k_s/ν alone, and drew five straight lines
    through it. Their corners are rounded here.
    """
    x = np.linspace(-1, 4, 251)  # log10(u_* k_s / ν)
    corners = np.interp(x, [-1, 0.55, 0.85, 1.15, 1.83], [-1.295, 1.805, 2.14, 2.14, 1.74])
    x, excess = (np.convolve(each, np.ones(15) / 15, "valid") for each in (x, corners))
    f = (excess - 2 * np.log10(2 * relative_roughness)) ** -2
    return 10**x * np.sqrt(8 / f) / relative_roughness, f


def _nikuradse(ax: Axes) -> None:
    ax.set(xscale="log", yscale="log", xlim=(600, 1e6), ylim=(0.012, 0.1))
    ax.set(xlabel="Reynolds number, Re", ylabel="Friction factor, $f$")
    ticks = [0.015, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1]
    ax.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.set_yticks([], minor=True)
    for ratio in 30, 61.2, 120, 252, 504, 1014:
        reynolds, f = sand_curve(1 / ratio)
        ax.plot(reynolds[reynolds > 4000], f[reynolds > 4000], color=BLUE, lw=1.8)
        parts.label(ax, (1.08e6, f[-1]), f"1/{ratio:.0f}", BLUE, ha="left")
    parts.label(ax, (1.08e6, 0.08), "$k_s/D$", ha="left")
    turbulent = np.geomspace(4000, 1e6, 50)
    ax.plot(turbulent, friction_factor(turbulent, 1 / 120), color=ORANGE, lw=1.6, ls="--")
    parts.label(ax, (4200, 0.075), "dashed: a commercial pipe of 1/120", ORANGE, ha="left")
    ax.plot(turbulent, friction.smooth_limit(turbulent), color=INK, lw=1.2)
    ax.plot([640, 2000], [0.1, 0.032], color=INK, lw=1.2)
    parts.label(ax, (1150, 0.035), "laminar")
    parts.label(ax, (4e4, 0.017), "smooth")


def _explicit_errors(ax: Axes) -> None:
    reynolds = np.geomspace(4000, 1e8, 120)
    roughness = np.append(0, np.geomspace(1e-7, 0.05, 120))[:, None]
    exact = friction_factor(reynolds, roughness)
    ax.axhline(0, color=INK, lw=1)
    formulas = [
        ("swamee-jain", "Swamee-Jain", BLUE, "-", (1.6e4, 2.5)),
        ("haaland", "Haaland", GREEN, "--", (1.5e6, -1.5)),
    ]
    for method, name, color, dashes, place in formulas:
        error = 100 * (friction_factor(reynolds, roughness, method=method) / exact - 1)
        edges = error.min(axis=0), error.max(axis=0)
        ax.fill_between(reynolds, *edges, color=color, alpha=0.16, lw=0)
        ax.plot(reynolds, np.transpose(edges), color=color, ls=dashes, lw=1.6)
        parts.label(ax, place, name, color, ha="left")
    ax.set(xscale="log", xlim=(4000, 1e8), ylim=(-2, 4), xlabel="Reynolds number")
    ax.set_ylabel("Error in $f$ (%)")


def _arch(ax: Axes, left: float, width: float, wall: float) -> None:
    angle = np.linspace(0, np.pi, 60)
    x = np.concatenate([[0, width], width / 2 * (1 + np.cos(angle))])
    y = np.concatenate([[0, 0], wall + width / 2 * np.sin(angle)])
    ax.fill(left + x, y, facecolor=WATER_FILL, edgecolor=INK, lw=2.4)
    parts.guide(ax, (left, wall), (left + width, wall))


def _sections(ax: Axes) -> None:
    parts.canvas(ax, (-1.2, 9.6), (-1.05, 2.1))
    _arch(ax, 0, 2, 1)
    parts.dimension(ax, (0, -0.25), (2, -0.25), "20 ft")
    parts.dimension(ax, (-0.2, 0), (-0.2, 1), "")
    parts.label(ax, (-0.3, 0.5), "10 ft", ha="right")
    for radius, fill in (1, WATER_FILL), (0.4, WALL_FILL):
        ax.add_patch(Circle((4.7, 1), radius, facecolor=fill, edgecolor=INK, lw=2.4))
    parts.dimension(ax, (3.7, -0.25), (5.7, -0.25), "$D_o$")
    parts.dimension(ax, (4.3, 1), (5.1, 1), "")
    parts.label(ax, (4.7, 1.66), "$D_i$")
    ax.fill_between([7.3, 9.3], 0, 1.2, color=WATER_FILL, lw=0)
    ax.plot([7.3, 7.3, 9.3, 9.3], [1.7, 0, 0, 1.7], color=GREY, lw=1)
    ax.plot([7.3, 7.3, 9.3, 9.3], [1.2, 0, 0, 1.2], color=INK, lw=2.4)
    ax.plot([7.3, 9.3], [1.2, 1.2], color=BLUE, lw=1)
    parts.water_level(ax, (8.3, 1.2))
    for x, name in [(1, "tunnel"), (4.7, "annulus"), (8.3, "open channel")]:
        parts.label(ax, (x, 0.32), "$A$", BLUE, size=13)
        parts.label(ax, (x, -0.78), name, weight="bold")


SKETCHES = {
    "sublayer": Sketch(
        _sublayer,
        alt="The same bumpy wall under three flows. The viscous sublayer buries the bumps in the "
        "slowest, the tallest poke through in the next, and all shed eddies in the fastest.",
        size=(7.2, 2.3),
    ),
    "nikuradse": Sketch(
        _nikuradse,
        alt="Friction factor against Reynolds number for six sizes of sand. Each curve follows the "
        "smooth one, dips, rises and levels off. A commercial pipe's curve has no dip.",
        size=(7.2, 3.6),
    ),
    "explicit-errors": Sketch(
        _explicit_errors,
        alt="Bands of error against Reynolds number, over all roughnesses. Swamee-Jain lies from "
        "0.7 % below Colebrook to 3.4 % above, and Haaland within 1.5 % on either side.",
    ),
    "moody-page": FULL_PAGE,
    "sections": Sketch(
        _sections,
        alt="An arched tunnel 20 ft wide with 10 ft walls, an annulus and an open channel. The "
        "wetted perimeter runs all round the first two, and leaves out the channel's surface.",
        size=(7.2, 2.2),
    ),
}
