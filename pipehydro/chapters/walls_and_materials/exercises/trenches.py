"""An exercise on the soil's load."""

from typing import Any

from matplotlib.axes import Axes

from pipehydro import Exercise, Sketch, Working, walls
from pipehydro.pictures.parts import canvas, dimension, guide, label

from ..sketches import draw_trench
from ..worked import trench_steps


def _sewer(d: Any) -> dict[str, Any]:
    outside = d.bore + 2 * d.wall
    cover, clay = d.depth - outside, walls.Soil(d.weight, d.k)
    load = walls.trench_load(cover, d.width, outside, clay)
    return {
        "answer": walls.required_strength(load, d.bedding, d.safety),
        "outside": outside,
        "cover": cover,
        "clay": clay,
        "coefficient": walls.load_coefficient(cover, d.width, clay),
    }


def _sewer_steps(w: Working) -> None:
    w.given(
        D="bore",
        e="wall",
        z_d="depth: trench's depth",
        B="width: its width",
        gamma="weight: unit weight",
        k="k: side friction",
        F_b="bedding: bedding factor",
        SF="safety: safety factor",
    )
    w.step("H_c", "z_d - (D + 2*e)", "m", "The cover ends at the top of the pipe:")
    trench_steps(w)


def _draw_sewer(ax: Axes) -> None:
    canvas(ax, (-6.5, 6.5), (-6.7, 1.3))
    draw_trench(ax, 2.6, 6, 2.1, bed=0.4)
    dimension(ax, (-1.3, 0.3), (1.3, 0.3), "{width}", (0, 0.6))
    guide(ax, (-2.9, -6), (0, -6))
    dimension(ax, (-2.6, 0), (-2.6, -6), "{depth}")
    ax.annotate("shaped floor", (1, -5.8), (4, -6.2), arrowprops={"arrowstyle": "-"}, size=10)
    label(ax, (1.5, -3.6), "bore\n{bore}\nwall\n{wall}", ha="left", size=10)


TRENCHES = {
    "sewer-in-clay": Exercise(
        title="A sewer in clay",
        statement=r"""A concrete pipe with a bore of {bore} and a wall of {wall} lies in a trench
            {depth} deep and {width} wide, on class C bedding with a factor of {bedding}. The fill
            is saturated clay, with $K_a\mu_s$ = {k} and a unit weight of {weight}, and no traffic
            crosses it. What three-edge strength does the pipe need, for a safety factor of
            {safety}?""",
        givens={
            "bore": ("24 in", "525, 600 mm", "21, 24 in"),
            "wall": ("3 in", "75 mm", "3 in"),
            "depth": ("10 ft", "2.6 to 4.4 by 0.2 m", "9 to 14 by 1 ft"),
            "width": ("3 ft", "0.9 to 1.2 by 0.1 m", "3, 3.5, 4 ft"),
            "weight": ("120 lbf/ft3", "18, 19 kN/m3", "115, 120 lbf/ft3"),
            "k": "0.11",
            "bedding": "1.5",
            "safety": "1.5",
        },
        solution=_sewer,
        unit="lbf/ft",
        mistakes={
            "The cover ends at the top of the pipe, not at the trench's floor.": lambda d: (
                walls.trench_load(d.depth, d.width, d.outside, d.clay)
            ),
            "That is the load on a flexible pipe. Concrete is rigid.": lambda d: walls.trench_load(
                d.cover, d.width, d.outside, d.clay, flexible=True
            ),
            "That leaves out the safety factor.": lambda d: d.answer / d.safety,
        },
        hints=[
            "The cover is the depth less the pipe's outside diameter.",
            "Marston's coefficient is {coefficient}.",
        ],
        worked=_sewer_steps,
        sketch=Sketch(
            _draw_sewer, alt="A pipe in a trench {depth} deep and {width} wide.", size=(4.6, 2.7)
        ),
    ),
}
