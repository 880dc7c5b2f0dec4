"""Exercises on three pipes that meet."""

from functools import partial
from typing import Any

from pipehydro import Colebrook, Exercise, FixedFriction, Fluid, Pipe, Sketch, systems

from ..sketches import draw_three_reservoirs, draw_two_into_one
from . import solutions

_THREE = Sketch(
    partial(draw_three_reservoirs, levels=("{high}", "{middle}", "{low}")),
    "Reservoirs A, B and C, at {high}, {middle} and {low}, are piped to one junction, J.",
    (7.2, 3.6),
)


def _three(d: Any, minor: float = 1.0) -> dict[str, float]:
    pipes = {
        "A": Pipe(d.near, d.bore_a, FixedFriction(0.015), 40 * minor),
        "B": Pipe(d.near, d.bore_b, FixedFriction(0.015), 25 * minor),
        "C": Pipe(d.far, d.bore_c, FixedFriction(0.025), 50 * minor),
    }
    solved = systems.branching(pipes, {"A": d.high, "B": d.middle, "C": d.low})
    return {
        "answer": solved.flow["A"],
        "into_b": -solved.flow["B"],
        "trial_a": pipes["A"].flow(d.high - d.middle),
        "trial_c": pipes["C"].flow(d.middle - d.low),
        "without_b": systems.series([pipes["A"], pipes["C"]], head_loss=d.high - d.low).flow,
    }


def _two_into_one(d: Any) -> dict[str, float]:
    iron, fluid = Colebrook(d.roughness), Fluid(1000, d.viscosity)
    feeders = {"A": Pipe(d.short, d.bore_a, iron), "B": Pipe(d.short, d.bore_b, iron)}
    main = Pipe(d.long, d.bore_c, iron)
    solved = systems.branching(
        feeders | {"C": main}, {"A": d.fall, "B": d.fall, "C": 0}, fluid=fluid
    )
    return {
        "answer": -solved.flow["C"],
        "separately": sum(
            systems.series([each, main], head_loss=d.fall, fluid=fluid).flow
            for each in feeders.values()
        ),
        "in_a_row": systems.series([*feeders.values(), main], head_loss=d.fall, fluid=fluid).flow,
    }


JUNCTIONS = {
    "two-into-one": Exercise(
        title="Two into one, with real friction",
        statement=r"""Pipes A and B, each {short} long, with bores of {bore_a} and {bore_b}, run
            from a reservoir to P. Pipe C, {long} long with a bore of {bore_c}, goes on to a
            reservoir whose level is {fall} lower. All are of asphalted cast iron, with $k_s$ =
            {roughness}, and the water has $\nu$ = {viscosity}. Leaving out minor losses, find the
            flow into the lower reservoir.""",
        givens={
            "roughness": ("0.12 mm", "0.12 mm", "0.0004 ft"),
            "viscosity": ("1e-6 m2/s", "1e-6 m2/s", "1.08e-5 ft2/s"),
            "fall": ("24 m", "16 to 30 by 2 m", "50 to 100 by 10 ft"),
            "short": ("600 m", "500 to 800 by 100 m", "1600 to 2600 by 200 ft"),
            "long": ("900 m", "800 to 1200 by 100 m", "2600 to 4000 by 200 ft"),
            "bore_a": ("200 mm", "200 mm", "8 in"),
            "bore_b": ("150 mm", "150 mm", "6 in"),
            "bore_c": ("250 mm", "250, 300 mm", "10, 12 in"),
        },
        solution=_two_into_one,
        tolerance=0.025,
        unit="L/s",
        mistakes={
            "The two routes cannot be solved apart: the last pipe carries both flows.": lambda d: (
                d.separately
            ),
            "That adds all three losses, but a drop of water passes only two pipes.": lambda d: (
                d.in_a_row
            ),
        },
        hints=[
            "Start with $f$ = 0.02, and merge the pair into one resistance.",
            "Find each flow, correct each $f$, and repeat once.",
        ],
        worked=solutions.two_into_one,
        sketch=Sketch(
            partial(
                draw_two_into_one,
                names=("A: {short}, {bore_a}", "B: {short}, {bore_b}", "C: {long}, {bore_c}"),
                fall="{fall}",
            ),
            "Two pipes {short} long, of {bore_a} and {bore_b}, join at P. From there {long} of "
            "{bore_c} pipe leads to a reservoir {fall} below the first.",
            (7.2, 3),
        ),
    ),
    "three-reservoirs": Exercise(
        title="Three reservoirs",
        statement="""Reservoirs A, B and C have levels of {high}, {middle} and {low}. The pipes in
            the table join them at J. Find the flow out of reservoir A.

            | Pipe | Length | Bore | $f$ | $\\sum K$ |
            |---|---|---|---|---|
            | AJ | {near} | {bore_a} | 0.015 | 40 |
            | BJ | {near} | {bore_b} | 0.015 | 25 |
            | CJ | {far} | {bore_c} | 0.025 | 50 |""",
        givens={
            "high": ("140 m", "140 to 160 by 5 m", "460 to 520 by 10 ft"),
            "middle": ("110 m", "105 to 120 by 5 m", "350 to 390 by 10 ft"),
            "low": ("95 m", "80 to 95 by 5 m", "270 to 310 by 10 ft"),
            "near": ("1200 m", "1200 to 1800 by 100 m", "4000 to 6000 by 500 ft"),
            "far": ("2000 m", "2000 to 2800 by 200 m", "6500 to 9000 by 500 ft"),
            "bore_a": ("300 mm", "300 mm", "12 in"),
            "bore_b": ("200 mm", "200 mm", "8 in"),
            "bore_c": ("250 mm", "250 mm", "10 in"),
        },
        solution=_three,
        unit="L/s",
        mistakes={
            "The minor losses are missing.": lambda d: _three(d, minor=0)["answer"],
            "That is the trial with the junction's head at B's level. Go on.": lambda d: d.trial_a,
            "That leaves out B, which also takes water.": lambda d: d.without_b,
        },
        hints=[
            "First put the junction's head at B's level, and compare the other two flows.",
            "A then gives {trial_a:L/s} and C takes {trial_c:L/s}, so the head must be higher.",
        ],
        worked=solutions.three_reservoirs,
        sensible=lambda d: d.into_b > 0.01,
        sketch=_THREE,
    ),
    "shut-a-valve": Exercise(
        title="Think before you solve",
        statement="""In this system A feeds both B and C. A valve in the pipe to C is now partly
            shut. What happens to the other two flows?""",
        givens={
            "high": ("150 m", "150 m", "500 ft"),
            "middle": ("120 m", "120 m", "400 ft"),
            "low": ("90 m", "90 m", "300 ft"),
        },
        options={
            "A gives the same, and B takes what C no longer does.": """More can go to B only if the
                head at J rises. What does that do to the flow from A?""",
            "A gives less, and B takes the same.": """Less comes from A only if the head at J
                rises. What does that do to the flow into B?""",
            "A gives less, and B takes more.": True,
            "A gives less, and B takes less.": """Less from A needs a higher head at J, and less to
                B needs a lower one. It cannot be both.""",
        },
        hints=["One number sets both of those flows. Does it rise or fall?"],
        worked="""With less leaving for C, the head at J rises until the flows balance again. That
            leaves a smaller drop from A to J, and a larger one from J to B.""",
        sketch=_THREE,
    ),
}
