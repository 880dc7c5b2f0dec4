"""Exercises on conduits that are not round."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pipehydro import Colebrook, Exercise, Fluid, Pipe, Sketch, Working, sections
from pipehydro.chapters import steps
from pipehydro.pictures import parts
from pipehydro.pictures.style import INK, WATER_FILL

from .pipes import BY_ANY_F, FANNING

_VISCOSITY = ("1.0e-6 m2/s", "1.0e-6 m2/s", "1.08e-5 ft2/s")
_SHAPE = r"A horseshoe of width $B$ has an area of $0.8293\,B^2$ and a perimeter of $3.267\,B$. "
_WIDTH = ("4 m", "3.6 to 4.4 by 0.2 m", "12 to 15 by 1 ft")


def _tunnel(width: float, length: float, roughness: float) -> Pipe:
    return Pipe.from_section(sections.horseshoe(width), length, Colebrook(roughness))


def _working(tunnel: Pipe, flow: float) -> dict[str, float]:
    found = {"velocity": tunnel.velocity(flow), "f": tunnel.friction_factor(flow)}
    return found | {"bore": tunnel.diameter}


def _lined(d: Any) -> dict[str, float]:
    tunnel = _tunnel(d.width, d.length, d.roughness)
    return {"answer": tunnel.head_loss(d.flow, Fluid(998, d.viscosity)), **_working(tunnel, d.flow)}


def _bare(d: Any) -> dict[str, float]:
    tunnel, lined = _tunnel(1.5 * d.width, d.length, d.rock), _tunnel(d.width, d.length, d.lining)
    flow = tunnel.flow(d.loss)
    return {"answer": flow, "lined": lined.flow(d.loss), **_working(tunnel, flow)}


def _with_radius_as_bore(d: Any) -> float:
    pipe = Pipe(d.length, d.bore / 4, Colebrook(d.roughness))
    return pipe.head_loss(d.velocity * pipe.area, Fluid(998, d.viscosity))


def _loss_steps(w: Working) -> None:
    """From the area and the perimeter to the head loss."""
    w.step("V", "Q/A", "m/s", "The velocity comes from the true area:")
    w.step("D_h", "4*A/P_w", "m", "The hydraulic diameter stands for the bore:")
    w.step("Re", "V*D_h/nu")
    for _ in w.rounds("f", 0.02):
        w.step("f", steps.COLEBROOK.replace("D", "D_h"), "", "Colebrook's equation, from 0.02:")
    w.step("h_f", "f*(L/D_h)*(V**2/(2*g))", "m", "By Darcy-Weisbach:")


def _lined_steps(w: Working) -> None:
    w.given(B="width", Q="flow", L="length", k_s="roughness", nu="viscosity")
    w.step("A", "0.8293*B**2", "m2")
    w.step("P_w", "3.267*B", "m")
    _loss_steps(w)


def _bare_steps(w: Working) -> None:
    w.given(B_0="width: lined width", k_s="rock: rock's roughness", h_f="loss", L="length")
    w.step("B", "1.5*B_0", "m", "The bare tunnel:")
    w.step("A", "0.8293*B**2", "m2")
    w.step("D_h", "4*A/(3.267*B)", "m")
    w.step("f", "(-2*log10(k_s/(3.7*D_h)))**-2", "", "Fully rough flow needs no Re:")
    w.step("V", "sqrt(2*g*h_f*D_h/(f*L))", "m/s", "Darcy-Weisbach, solved for the velocity:")
    w.step("Q", "V*A", "m3/s")
    w.take("lined", _bare(w)["lined"], "m3/s", figures=3)
    w.say("""The lined tunnel carries {lined}. The swap gains some flow, but means digging 2.25
        times the rock, and $k_s$ is a guess until it is dug.""")


def _ring(d: Any) -> dict[str, float]:
    ring = Pipe.from_section(sections.annulus(d.outer, d.inner), d.length, Colebrook(d.roughness))
    return {"answer": ring.head_loss(d.flow, Fluid(998, d.viscosity)), **_working(ring, d.flow)}


def _as_round(d: Any, bore: float, velocity: float) -> float:
    pipe = Pipe(d.length, bore, Colebrook(d.roughness))
    return pipe.head_loss(velocity * pipe.area, Fluid(998, d.viscosity))


def _ring_steps(w: Working) -> None:
    w.given(
        D_o="outer: casing's bore",
        D_i="inner: pipe's diameter",
        Q="flow",
        L="length",
        k_s="roughness",
        nu="viscosity",
    )
    w.step("A", "(pi/4)*(D_o**2 - D_i**2)", "m2")
    w.step("P_w", "pi*(D_o + D_i)", "m", "The water wets both walls:")
    _loss_steps(w)


ANNULUS = Exercise(
    title="Up the well",
    statement=r"""A well casing has a bore of {outer}. A pipe of outside diameter {inner} hangs in
        it, and {flow} of water ($\nu$ = {viscosity}) rises between the two. Both walls have
        $k_s$ = {roughness}. How much head is lost to friction in {length}?""",
    givens={
        "outer": ("150 mm", "150, 175, 200 mm", "6, 7, 8 in"),
        "inner": ("90 mm", "75, 90, 110 mm", "3, 3.5, 4.5 in"),
        "flow": ("20 L/s", "16 to 28 by 2 L/s", "250 to 450 by 50 gpm"),
        "viscosity": _VISCOSITY,
        "roughness": ("0.05 mm", "0.05 mm", "0.00015 ft"),
        "length": ("80 m", "60 to 120 by 20 m", "200 to 400 by 50 ft"),
    },
    solution=_ring,
    unit="m",
    tolerance=BY_ANY_F,
    mistakes={
        "The velocity comes from the true area, not from a circle of diameter $D_h$.": lambda d: (
            _as_round(d, d.bore, 4 * d.flow / (np.pi * d.bore**2))
        ),
        "The inner pipe's wall is wetted too.": lambda d: _as_round(
            d, (d.outer**2 - d.inner**2) / d.outer, d.velocity
        ),
        "$D_h$ is the difference of the diameters, which is twice the gap.": lambda d: _as_round(
            d, d.bore / 2, d.velocity
        ),
    },
    hints=["Find the velocity, and $4A/P_w$.", "They are {velocity:m/s} and {bore:mm}."],
    worked=_ring_steps,
)


def _draw(ax: Axes) -> None:
    parts.canvas(ax, (-1.6, 1.6), (-1.05, 1.05))
    # The side is centred on the far end of the roof, and the floor on its crown.
    sweep = np.linspace(0, np.arcsin((np.sqrt(7) - 1) / 4), 12)
    roof = np.exp(1j * np.linspace(np.pi / 2, 0, 30))
    half = np.concatenate([roof, 2 * np.exp(-1j * sweep) - 1, 1j - 2j * np.exp(1j * sweep[::-1])])
    outline = np.concatenate([half, -half[::-1].conj()])
    ax.fill(outline.real, outline.imag, facecolor=WATER_FILL, edgecolor=INK, lw=2.4)
    parts.dimension(ax, (-1, 0), (1, 0), "$B$ = {width}")


TUNNELS = {
    "horseshoe-tunnel": Exercise(
        title="A horseshoe tunnel",
        statement=_SHAPE
        + r"""A tunnel of this shape, {width} wide, is lined with concrete ($k_s$ = {roughness}).
            It runs full with {flow} of water ($\nu$ = {viscosity}). How much head does it lose
            in {length}?""",
        givens={
            "width": _WIDTH,
            "roughness": ("0.6 mm", "0.6 mm", "0.002 ft"),
            "flow": ("28 m3/s", "22 to 34 by 2 m3/s", "800 to 1200 by 100 cfs"),
            "viscosity": _VISCOSITY,
            "length": ("1000 m", "1000 m", "3000 ft"),
        },
        solution=_lined,
        tolerance=BY_ANY_F,
        unit="m",
        mistakes={
            "What stands for the bore is $4R_h$, not $R_h$.": _with_radius_as_bore,
            FANNING: lambda d: d.answer / 4,
        },
        hints=["Find the velocity, and $4A/P_w$.", "They are {velocity:m/s} and {bore:m}."],
        worked=_lined_steps,
        sketch=Sketch(_draw, alt="A horseshoe section, {width} wide and high.", size=(3, 2)),
    ),
    "larger-but-bare": Exercise(
        title="Larger, but bare",
        statement=_SHAPE
        + """A design calls for one {width} wide, lined with concrete ($k_s$ = {lining}). The
            contractor offers to make it 1.5 times as wide instead, and leave the blasted rock
            bare ($k_s$ = {rock}). What flow of water would the bare tunnel carry, if it may lose
            {loss} of head in {length}? Take the flow to be fully rough.""",
        givens={
            "width": _WIDTH,
            "lining": ("0.6 mm", "0.6 mm", "0.002 ft"),
            "rock": ("0.26 m", "0.2 to 0.26 by 0.02 m", "0.7, 0.8, 0.85 ft"),
            "loss": ("2 m", "1.5 to 3 by 0.5 m", "4 to 9 by 1 ft"),
            "length": ("1000 m", "1000 m", "3000 ft"),
        },
        solution=_bare,
        tolerance=0.025,
        unit="m3/s",
        mistakes={
            "That is the lined tunnel's flow. Now find the bare one's.": lambda d: d.lined,
            "That keeps the lining's roughness in the larger tunnel.": lambda d: _tunnel(
                1.5 * d.width, d.length, d.lining
            ).flow(d.loss),
            "The area grows as the square of the width.": lambda d: d.answer / 1.5**2,
        },
        hints=[
            "With such a wall the flow is fully rough, so you can find $f$ without knowing Re.",
            "$4R_h$ = {bore:m} and $f$ = {f}. Solve Darcy-Weisbach for $V$.",
        ],
        worked=_bare_steps,
    ),
}
