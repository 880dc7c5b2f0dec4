"""Exercises on whole pipes with their fittings."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pipehydro import (
    GRAVITY,
    Colebrook,
    Exercise,
    FixedFriction,
    Fluid,
    Pipe,
    Sketch,
    Working,
    fittings,
    required_diameter,
)
from pipehydro.chapters import steps
from pipehydro.pictures import parts
from pipehydro.pictures.style import BLUE

from ..worked import trial_reynolds

_VISCOSITY = ("1.21e-5 ft2/s", "1.12e-6 m2/s", "1.21e-5 ft2/s")


def _outflow(d: Any, head: float, k: float) -> float:
    return Pipe(d.length, d.bore, Colebrook(d.roughness), k).flow(head, Fluid(1000, d.viscosity))


def _free_outflow(d: Any) -> dict[str, float]:
    head = d.depth + d.grade * d.length
    return {"answer": _outflow(d, head, 1.5), "head": head}


def _outflow_steps(w: Working) -> None:
    w.given(
        y="depth", S_0="grade: pipe's slope", L="length", D="bore", k_s="roughness", nu="viscosity"
    )
    w.step("Delta_z", "y + S_0*L", "m", "The outlet lies below the surface by")
    for _ in w.rounds("f", 0.02):
        words = "That pays for the entrance, the friction and the jet. With a guess of $f$ = {f}:"
        w.step("V", "sqrt(2*g*Delta_z/(0.5 + f*L/D + 1))", "m/s", words)
        steps.reynolds(w)
        w.step("f", steps.COLEBROOK, "", "Colebrook's equation gives a better $f$:")
    w.step("Q", "V*(pi*D**2/4)", "m3/s", "Times the area:")


def _main_bore(d: Any, length: float, k: float = 1.5) -> float:
    wall, water = Colebrook(d.roughness), Fluid(1000, d.viscosity)
    return required_diameter(d.flow, d.head, length, wall, k, water)


def _main_steps(w: Working) -> None:
    w.given(Q="flow", Delta_z="head: fall", L="length", k_s="roughness", nu="viscosity")
    w.step("Sigma_K", "0.5 + 1", "", "The entrance and the exit:")
    w.take("f", 0.02, "", "Start from")
    for _ in w.rounds("D", 0.5 if w.system == "si" else 0.6096, "m"):
        trial_reynolds(w)
        w.step("f", steps.COLEBROOK, "", "Colebrook's equation gives a better $f$:")
        words = "Equation 4.3, with the fittings' equivalent length added to $L$:"
        w.step("D", "(8*(f*L + D*Sigma_K)*Q**2/(pi**2*g*Delta_z))**(1/5)", "m", words)
    w.take("least", w.D, "mm" if w.system == "si" else "in", figures=3)
    w.say("The least bore is {least}. The minor losses hardly changed it.")


def _throttle_steps(w: Working) -> None:
    w.given(Q="flow", Delta_z="head: fall", L="length", D="bore", f="f")
    steps.velocity(w)
    words = "The valve takes the velocity heads that friction and the two ends leave:"
    w.step("K", "2*g*Delta_z/V**2 - f*L/D - 0.5 - 1", "", words)
    angles = np.arange(5.0, 71)
    angle = np.interp(w.K, fittings.butterfly_valve(angles).k, angles)
    w.say(f"That takes a disc turned by about {angle:.0f}°.")


def _throttle(d: Any) -> dict[str, float]:
    pipe = Pipe(d.length, d.bore, FixedFriction(d.f), minor_loss=1.5)
    velocity_head = pipe.velocity(d.flow) ** 2 / (2 * GRAVITY)
    k = (d.head - pipe.head_loss(d.flow)) / velocity_head
    return {"answer": k, "total": d.head / velocity_head}


def _draw_outflow(ax: Axes) -> None:
    parts.canvas(ax, (-3.6, 12), (-1.2, 3.4))
    parts.reservoir(ax, (-2, 0), 0.5, 2.9)
    parts.pipe(ax, [(0, 1.2), (10, 0)], 0.35)
    x = np.linspace(0, 1.3, 12)
    ax.plot(10.1 + x, -0.12 * x - 0.45 * x**2, color=BLUE, lw=5, alpha=0.5)
    parts.guide(ax, (-3, 1.2), (0, 1.2))
    parts.guide(ax, (-3, 2.9), (-2, 2.9))
    parts.dimension(ax, (-2.8, 1.2), (-2.8, 2.9), "{depth}")
    parts.label(ax, (5.5, 1.5), "{length}, falling at {grade}")


PIPES = {
    "free-outflow": Exercise(
        title="Into the open air",
        statement=r"""A steel pipe ($k_s$ = {roughness}) with a bore of {bore} leaves a reservoir by
            a sharp entrance ($K$ = 0.5), {depth} under the surface. It is {length} long, slopes
            down at {grade} and ends in the air. What flow of water ($\nu$ = {viscosity}) does it
            carry?""",
        givens={
            "bore": ("24 in", "500, 600, 750 mm", "20, 24, 30 in"),
            "depth": ("10 ft", "2 to 4 by 0.5 m", "8 to 14 by 2 ft"),
            "grade": ("2 %", "1.5 to 2.5 by 0.5 %"),
            "length": ("400 ft", "100 to 160 by 20 m", "300 to 500 by 50 ft"),
            "roughness": ("0.00015 ft", "0.046 mm", "0.00015 ft"),
            "viscosity": _VISCOSITY,
        },
        solution=_free_outflow,
        unit="cfs",
        mistakes={
            "The pipe's fall adds to the head: measure down to the outlet.": lambda d: _outflow(
                d, d.depth, 1.5
            ),
            "The jet carries off one velocity head, which is missing.": lambda d: _outflow(
                d, d.head, 0.5
            ),
            "That is the fall alone. Start from the reservoir's surface.": lambda d: _outflow(
                d, d.head - d.depth, 1.5
            ),
        },
        hints=[
            "Write the energy equation from the surface to the jet. Both are at zero pressure.",
            "The head is {head:ft}, and it equals $(0.5 + fL/D + 1)V^2/2g$. Guess $f$ and iterate.",
        ],
        worked=_outflow_steps,
        sketch=Sketch(
            _draw_outflow,
            alt="A pipe leaves a reservoir {depth} under its surface, and slopes to a free jet.",
            size=(6, 1.9),
        ),
    ),
    "gravity-main": Exercise(
        title="A main between reservoirs",
        statement=r"""A cast-iron main ($k_s$ = {roughness}) is to carry {flow} of water ($\nu$ =
            {viscosity}) for {length}, between reservoirs whose levels differ by {head}. Its
            entrance has $K$ = 0.5 and its exit $K$ = 1. What is the least bore that will do?""",
        givens={
            "flow": ("10 cfs", "0.2 to 0.4 by 0.05 m3/s", "7 to 14 by 1 cfs"),
            "length": ("2 mi", "2 to 4 by 0.5 km", "1.5 to 2.5 by 0.25 mi"),
            "head": ("20 ft", "5 to 9 by 1 m", "15 to 30 by 5 ft"),
            "roughness": ("0.00085 ft", "0.26 mm", "0.00085 ft"),
            "viscosity": _VISCOSITY,
        },
        solution=lambda d: _main_bore(d, d.length),
        unit="in",
        # The explicit formula for the bore may be 3 % out.
        tolerance=0.035,
        round_up=("10 mm", "1 in"),
        mistakes={
            "That comes from Fanning's factor. Darcy's is four times as large.": lambda d: (
                _main_bore(d, d.length / 4)
            ),
            "That is the radius.": lambda d: d.answer / 2,
        },
        hints=["Size it for friction alone first. Then add $1.5D/f$ to the length, and repeat."],
        worked=_main_steps,
    ),
    "throttle": Exercise(
        title="Throttling to a set flow",
        statement="""A pipe {length} long, with a bore of {bore} and $f$ = {f}, joins reservoirs
            {head} apart in level. Its entrance has $K$ = 0.5 and its exit $K$ = 1. What $K$ must a
            butterfly valve have to hold the flow to {flow}?""",
        givens={
            "bore": ("300 mm", "300 mm", "12 in"),
            "length": ("120 m", "80 to 160 by 20 m", "250 to 500 by 50 ft"),
            "f": ("0.018", "0.016 to 0.02 by 0.002"),
            "head": ("6 m", "5 to 8 by 1 m", "16 to 26 by 2 ft"),
            "flow": ("150 L/s", "120 to 170 by 10 L/s", "2000 to 2800 by 200 gpm"),
        },
        solution=_throttle,
        mistakes={
            "That is the whole system's coefficient. The valve supplies only part.": lambda d: (
                d.total
            ),
            "The entrance and the exit take their share too.": lambda d: d.answer + 1.5,
            "You have forgotten the exit loss.": lambda d: d.answer + 1,
        },
        hints=[
            "The flow is known, so the velocity head is too. How many of them make up the head?"
        ],
        worked=_throttle_steps,
    ),
}
