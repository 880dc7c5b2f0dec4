"""Exercises on grade lines: reading them, a nozzle and a siphon."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Colebrook, Exercise, FixedFriction, Fluid, Pipe, Pipeline, Working

from ..worked import siphon_velocity
from . import figures


def _gauge(d: Any) -> dict[str, float]:
    velocity_head = d.velocity**2 / (2 * GRAVITY)
    head = d.total - velocity_head - d.elevation
    return {"answer": d.density * GRAVITY * head, "velocity_head": velocity_head, "head": head}


def _nozzle(d: Any) -> dict[str, float]:
    pipe = Pipe(d.length, d.bore, FixedFriction(d.f))
    solved = Pipeline([0.5, pipe], d.fall, profile=0, nozzle_diameter=d.jet).solve()
    return {
        "answer": solved.flow,
        "k": 0.5 + d.f * d.length / d.bore,
        "ratio": (d.jet / d.bore) ** 4,
        "ideal": np.pi / 4 * d.jet**2 * np.sqrt(2 * GRAVITY * d.fall),
    }


def _summit(d: Any) -> dict[str, float]:
    pipe = Pipe(d.length, d.bore, Colebrook(d.roughness))
    water = Fluid(1000, d.viscosity)
    flow = Pipeline([0.5, pipe, 1.0], d.fall, 0, fluid=water).solve().flow
    velocity_head = pipe.velocity(flow) ** 2 / (2 * GRAVITY)
    friction = pipe.head_loss(flow, water) * d.distance / d.length
    return {
        "answer": d.limit - 1.5 * velocity_head - friction,
        "flow": flow,
        "velocity_head": velocity_head,
        "friction": friction,
    }


def _gauge_steps(w: Working) -> None:
    w.given(H="total: total head", z="elevation", V="velocity", rho="density")
    words = "The hydraulic grade line is one velocity head below the energy line:"
    w.step("h", "H - V**2/(2*g)", "m", words)
    w.step("p", "rho*g*(h - z)", "kPa", "Its height above the pipe gives the pressure:")


def _nozzle_steps(w: Working) -> None:
    w.given(Delta_z="fall", L="length", D="bore", f="f", d="jet: jet's diameter")
    words = "The pipe's velocity head is $(d/D)^4$ of the jet's. So, on the jet's, the pipe has"
    w.step("K", "(0.5 + f*L/D)*(d/D)**4", "", words)
    w.step("V_j", "sqrt(2*g*Delta_z/(K + 1))", "m/s", "The fall pays for that, and for the jet:")
    w.step("Q", "V_j*(pi*d**2/4)", "L/s")
    w.say("In the nozzle, the hydraulic grade line plunges to meet the jet.")


def _summit_steps(w: Working) -> None:
    pipe = {"L": "length", "D": "bore", "k_s": "roughness", "nu": "viscosity"}
    w.given(Delta_z="fall", **pipe, L_s="distance: pipe to the summit", y="limit: suction allowed")
    siphon_velocity(w)
    words = "By the summit, the hydraulic grade line has dropped by"
    w.step("Delta_h", "(0.5 + f*L_s/D + 1)*h_V", "m", words)
    w.step("z_s", "y - Delta_h", "m", "The pipe may lie {y} above that line:", figures=3)


LINES = {
    "gauge": Exercise(
        title="From the energy line to a gauge",
        statement=r"""At one point of a water main ($\rho$ = {density}) the energy line stands at
            {total}, the pipe lies at {elevation} and the velocity is {velocity}. What does a
            pressure gauge read?""",
        givens={
            "total": ("64 m", "60 to 66 by 1 m", "200 to 220 by 5 ft"),
            "elevation": ("55 m", "52 to 56 by 1 m", "170 to 185 by 5 ft"),
            "velocity": ("3.5 m/s", "3 to 4 by 0.2 m/s", "10 to 13 by 0.5 ft/s"),
            "density": ("998 kg/m3", "998 kg/m3", "1.94 slug/ft3"),
        },
        solution=_gauge,
        unit="kPa",
        tolerance=0.01,
        mistakes={
            "That is measured to the energy line. Take off the velocity head first.": lambda d: (
                d.answer + d.density * GRAVITY * d.velocity_head
            ),
            "That is the absolute pressure. A gauge reads zero in the open air.": lambda d: (
                d.answer + 101_325
            ),
        },
        hints=["The pressure head is the height of the hydraulic grade line above the pipe."],
        worked=_gauge_steps,
    ),
    "hidden-device": Exercise(
        title="What is in the box?",
        statement="""These are the grade lines of a pipe between two reservoirs. Which way does the
            water flow, and what does the box hide?""",
        options={
            "Leftwards, from the higher reservoir, through a turbine.": """Then the energy line
                would have to climb along the pipe in the direction of flow.""",
            "Leftwards, from the higher reservoir, through a partly shut valve.": """Friction makes
                the energy line fall in the direction of flow. Which way does it slope?""",
            "Rightwards, through a pump.": True,
            "Rightwards, through a short length of wider pipe.": """A wider pipe can raise the
                hydraulic grade line a little, but never the energy line.""",
        },
        hints=["Ignore the reservoirs' levels. Look at the slope along the plain pipe."],
        worked="""Along both stretches of plain pipe the energy line falls to the right, so that is
            the way the water goes. At the box it gains head, which only a pump can give.""",
        sketch=figures.HIDDEN,
    ),
    "find-the-fault": Exercise(
        title="Find the fault",
        statement="""Water flows from A to D. The pipe is of one material throughout, and is
            narrower from B to C. One feature of these grade lines is impossible. Which?""",
        options={
            "The hydraulic grade line drops further than the energy line at B.": """That is right
                as drawn: the water speeds up, so pressure head turns into velocity head.""",
            "The lines are flatter from B to C than elsewhere.": True,
            "The hydraulic grade line rises at C.": """It may: the water slows, and some of its
                velocity head turns back into pressure. Only the energy line must fall.""",
            "The energy line ends above the water's surface at D.": """That is right as drawn: the
                last velocity head is lost in the reservoir, as the exit loss.""",
        },
        hints=["The same flow passes every section. How does the friction slope depend on $D$?"],
        worked="""The friction slope varies roughly as $Q^2/D^5$, so the narrow pipe must have the
            steepest lines. At two thirds of the bore they should be seven or eight times as
            steep.""",
        sketch=figures.FAULT,
    ),
    "nozzle": Exercise(
        title="A pipe and a nozzle",
        statement="""A tank feeds {length} of {bore} pipe ($f$ = {f}) through a sharp entrance
            ($K$ = 0.5). The pipe ends in a nozzle, {fall} below the surface, that makes a {jet}
            jet and loses no head. Find the flow.""",
        givens={
            "length": ("120 m", "80 to 160 by 10 m", "250 to 500 by 50 ft"),
            "bore": ("100 mm", "100, 125 mm", "4, 5 in"),
            "f": ("0.02", "0.018 to 0.024 by 0.002"),
            "fall": ("35 m", "20 to 50 by 5 m", "60 to 160 by 10 ft"),
            "jet": ("40 mm", "30 to 40 by 5 mm", "1.25 to 1.75 by 0.25 in"),
        },
        solution=_nozzle,
        unit="L/s",
        mistakes={
            "That gives all the head to the jet. The pipe loses some first.": lambda d: d.ideal,
            "The jet's velocity head is missing: the water does not leave at rest.": lambda d: (
                d.ideal / np.sqrt(d.k * d.ratio)
            ),
            "The pipe's losses go with the pipe's velocity, not the jet's.": lambda d: (
                d.ideal / np.sqrt(1 + d.k)
            ),
        },
        hints=[
            "The fall pays for the entrance, the friction and the jet's velocity head.",
            """With $d$ for the jet's diameter, continuity makes the pipe's velocity head
            $(d/D)^4$ = {ratio} times the jet's.""",
        ],
        worked=_nozzle_steps,
        sketch=figures.NOZZLE,
    ),
    "highest-summit": Exercise(
        title="How high may the summit be?",
        statement=r"""A siphon {length} long, with a bore of {bore} and $k_s$ = {roughness}, joins
            two reservoirs of water ($\nu$ = {viscosity}) whose levels differ by {fall}. Its
            entrance has $K$ = 0.5 and its exit $K$ = 1. The summit is {distance} along the pipe,
            and the pressure head there may be at most {limit} below atmospheric. How high may the
            summit be above the upper surface?""",
        givens={
            "bore": ("250 mm", "200, 250, 300 mm", "8, 10, 12 in"),
            "roughness": ("0.12 mm", "0.12 mm", "0.0004 ft"),
            "length": ("300 m", "250 to 400 by 50 m", "800 to 1300 by 100 ft"),
            "viscosity": ("1.0e-6 m2/s", "1.0e-6 m2/s", "1.08e-5 ft2/s"),
            "fall": ("5 m", "4 to 6 by 0.5 m", "12 to 20 by 2 ft"),
            "distance": ("70 m", "50 to 90 by 10 m", "150 to 300 by 50 ft"),
            "limit": ("3 m", "3 m", "10 ft"),
        },
        solution=_summit,
        unit="m",
        tolerance=0.03,
        mistakes={
            "That is measured from the energy line. Take off the velocity head too.": lambda d: (
                d.answer + d.velocity_head
            ),
            "That holds for still water. When it flows, the grade line is lower.": lambda d: (
                d.limit
            ),
            "The friction on the way to the summit is missing.": lambda d: d.answer + d.friction,
        },
        hints=[
            "Find the flow first. The summit's height does not affect it.",
            "The flow is {flow:L/s}. How far has the hydraulic grade line fallen by the summit?",
        ],
        worked=_summit_steps,
        sensible=lambda d: d.answer > 0.6,
        sketch=figures.SUMMIT,
    ),
}
