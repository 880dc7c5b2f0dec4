"""The chapter's exercises."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Exercise, FixedFriction, Network, Pipe, Pump, Sketch

from . import solutions
from .sketches import draw_house, draw_pumped_path, draw_square, draw_triangle

_TRIANGLE = {
    "upper": ("60 L/s", "50 to 70 by 5 L/s", "800 to 1100 by 100 gpm"),
    "lower": ("40 L/s", "30 to 40 by 5 L/s", "450 to 650 by 50 gpm"),
    "first": ("5.4 m", "5 to 7 by 0.2 m", "16 to 22 by 1 ft"),
    "second": ("3.6 m", "3 to 4 by 0.2 m", "10 to 13 by 1 ft"),
    "third": ("2.4 m", "2 to 3 by 0.2 m", "7 to 10 by 1 ft"),
}
_TRIANGLE_SKETCH = Sketch(
    draw_triangle,
    alt="{upper} runs clockwise from A through B to C, losing {first} and {second}. {lower} runs "
    "straight from A to C, losing {third}.",
    size=(6.4, 2.2),
)
_HOUSE: dict[str, str | tuple[str, ...]] = {
    "bore": ("150 mm", "150 mm", "6 in"),
    "f": "0.02",
    "short": ("150 m", "150 m", "500 ft"),
    "middle": ("200 m", "180 to 220 by 20 m", "600 to 700 by 50 ft"),
    "long": ("250 m", "250, 300 m", "800, 1000 ft"),
    "far": ("50 L/s", "40 to 60 by 5 L/s", "650 to 950 by 50 gpm"),
    "near": ("20 L/s", "10 to 20 by 5 L/s", "150 to 300 by 50 gpm"),
}
_HOUSE_SKETCH = Sketch(
    draw_house,
    alt="A loop ABDE shares BD with a triangle BCD. AB and ED are {middle} long, AE and BD {long}, "
    "and BC and DC {short}. Water enters at A; {far} leaves at C and {near} at E.",
    size=(6.4, 2.6),
)


def _correction(d: Any) -> dict[str, float]:
    network = Network()
    network.add_reservoir("A", 100)
    network.add_junction("B")
    network.add_junction("C", demand=d.upper + d.lower)
    guess = {"AB": d.upper, "BC": d.upper, "AC": d.lower}
    for (name, flow), loss in zip(guess.items(), (d.first, d.second, d.third), strict=True):
        network.add_pipe(name, name[0], name[1], resistance=loss / flow**2)
    first = network.hardy_cross(loops=["ABC"], guess=guess).iteration(1)
    change = first.correction[0]
    return {"answer": change, "imbalance": first.imbalance[0]}


def _path(d: Any) -> dict[str, float]:
    network = Network()
    network.add_reservoir("U", d.fall)
    network.add_reservoir("L", 0)
    network.add_junction("J", elevation=-100, demand=d.given - d.taken)
    network.add_pipe("UJ", "U", "J", resistance=d.first / d.given**2)
    network.add_pipe("JL", "J", "L", resistance=d.second / d.taken**2)
    first = network.hardy_cross(guess={"UJ": d.given, "JL": d.taken}).iteration(1)
    change = first.correction[0]
    return {"answer": d.given + change, "change": change, "imbalance": first.imbalance[0]}


def _house(d: Any, without: str = "") -> Any:
    network = Network()
    network.add_reservoir("A", 100)
    for node, demand in {"B": 0, "C": d.far, "D": 0, "E": d.near}.items():
        network.add_junction(node, demand=demand)
    lengths = (d.middle, d.short, d.short, d.middle, d.long, d.long)
    for name, length in zip(("AB", "BC", "DC", "ED", "AE", "BD"), lengths, strict=True):
        pipe = Pipe(length, d.bore, FixedFriction(d.f))
        network.add_pipe(name, name[0], name[1], pipe, closed=name == without)
    return network.hardy_cross()


def _house_flows(d: Any) -> dict[str, float]:
    flow = _house(d).flow
    return {"answer": flow["BC"], **flow}


def _house_pressure(d: Any) -> dict[str, float]:
    solution, weight = _house(d), d.density * GRAVITY
    loss = solution.head["A"] - solution.head["C"]
    found = {"loss": loss, "all_losses": np.abs(solution.head_loss.array).sum()}
    return {"answer": d.lowest + weight * (loss + d.rise), "weight": weight, **found}


def _pumped(d: Any) -> dict[str, float]:
    network = Network()
    network.add_reservoir("W", 0)
    network.add_reservoir("T", d.lift)
    network.add_junction("P", elevation=-100)
    network.add_junction("J", elevation=-100, demand=d.pumped - d.stored)
    runout = d.pumped * (d.shutoff / (d.shutoff - d.head)) ** 0.5
    network.add_pump("WP", "W", "P", Pump(shutoff_head=d.shutoff, runout_flow=runout))
    network.add_pipe("PJ", "P", "J", resistance=d.first / d.pumped**2)
    network.add_pipe("JT", "J", "T", resistance=d.second / d.stored**2)
    guess = {"WP": d.pumped, "PJ": d.pumped, "JT": d.stored}
    first = next(network.hardy_cross_steps(loops=["WPJT"], guess=guess))
    pipes = 2 * d.first / d.pumped + 2 * d.second / d.stored
    return {"answer": first.correction[0], "imbalance": first.imbalance[0], "pipes": pipes}


EXERCISES = {
    "first-guess": Exercise(
        title="A first guess",
        statement="Complete this first guess. What must flow from D to C?",
        givens={
            "supply": ("100 L/s", "90 to 120 by 10 L/s", "1400 to 1900 by 100 gpm"),
            "drawn": ("25 L/s", "15 to 30 by 5 L/s", "250 to 450 by 50 gpm"),
            "guess": ("60 L/s", "55 to 70 by 5 L/s", "850 to 1100 by 50 gpm"),
        },
        solution=lambda d: d.supply - d.guess,
        unit="L/s",
        mistakes={
            "That is the flow in BC.": lambda d: d.guess - d.drawn,
            "That is all that leaves at C. Part of it comes through B.": lambda d: (
                d.supply - d.drawn
            ),
            "B's demand is met from AB, and does not touch this route.": lambda d: (
                d.answer - d.drawn
            ),
        },
        hints=["Apply continuity at A, and then at D."],
        worked=solutions.first_guess,
        sketch=Sketch(
            draw_square,
            alt="A loop ABCD. {supply} enters at A, {drawn} leaves at B and the rest at C. AB "
            "carries {guess}.",
            size=(5.8, 2.4),
        ),
    ),
    "one-correction": Exercise(
        title="One correction",
        statement="""Here are a first guess and its losses, with $m$ = 2. Find $\\Delta Q$, taking
            clockwise as positive.""",
        givens=_TRIANGLE,
        solution=_correction,
        unit="L/s",
        mistakes={
            "The clockwise route loses too much, so it must carry less.": lambda d: -d.answer,
            "The slope is $m\\,h_L/Q$: you left out the 2.": lambda d: 2 * d.answer,
            "Slopes are all positive, whichever way the water runs.": lambda d: (
                -d.imbalance / (2 * (d.first + d.second) / d.upper - 2 * d.third / d.lower)
            ),
            "AC runs against the loop, so its loss counts as negative.": lambda d: (
                d.answer * (1 + 2 * d.third / d.imbalance)
            ),
        },
        hints=["Each pipe's slope is $2h_L/Q$, so you do not need $r$."],
        worked=solutions.one_correction,
        sketch=_TRIANGLE_SKETCH,
    ),
    "path": Exercise(
        title="From one reservoir to another",
        statement="""Reservoir U stands {fall} above reservoir L, and water is drawn off at a
            junction J on the pipe between them. A first guess has {given} flowing from U to J,
            losing {first}, and {taken} from J to L, losing {second}. With $m$ = 2, what is the
            flow in UJ after one correction?""",
        givens={
            "fall": ("15 m", "13 to 17 by 1 m", "42 to 56 by 2 ft"),
            "given": ("80 L/s", "70 to 90 by 5 L/s", "1100 to 1400 by 100 gpm"),
            "taken": ("50 L/s", "40, 50 L/s", "650, 800 gpm"),
            "first": ("6.4 m", "6 to 7 by 0.2 m", "20 to 23 by 1 ft"),
            "second": ("4 m", "3.5, 4, 4.5 m", "12, 13, 14 ft"),
        },
        solution=_path,
        unit="L/s",
        mistakes={
            "A path's losses add up to the fall between its ends, not to zero.": lambda d: (
                d.given + d.change * (d.first + d.second) / d.imbalance
            ),
            "The guess loses too little head, so the flow must rise.": lambda d: d.given - d.change,
            "That is the correction. Add it to the guess.": lambda d: d.change,
        },
        hints=["The imbalance is the sum of the losses, less the fall."],
        worked=solutions.path,
    ),
    "two-loops": Exercise(
        title="Two loops",
        statement="""Every pipe has a bore of {bore} and $f$ = {f}. Balance the network, and give
            the flow from B to C to within 1 %.""",
        givens=_HOUSE,
        solution=_house_flows,
        unit="L/s",
        tolerance=0.01,
        mistakes={
            "BC and DC are alike, but B's head is higher than D's.": lambda d: d.far / 2,
            "That leaves out BD, which belongs to both loops.": lambda d: _house(
                d, without="BD"
            ).flow["BC"],
            "That is the flow in DC.": lambda d: d.DC,
        },
        hints=[
            "With equal bores and $f$, $r$ is in proportion to length: use the lengths as $r$.",
            "BD takes the corrections of both loops.",
        ],
        worked=solutions.two_loops,
        sketch=_HOUSE_SKETCH,
    ),
    "supply-pressure": Exercise(
        title="The pressure to supply",
        statement="""Every pipe has a bore of {bore} and $f$ = {f}. Junction C stands {rise}
            higher than A, and the water must reach it at a pressure of {lowest}. What pressure
            must be supplied at A? The water's density is {density}.""",
        givens={
            **_HOUSE,
            "rise": ("12 m", "8 to 16 by 2 m", "25 to 50 by 5 ft"),
            "lowest": ("250 kPa", "200, 250, 300 kPa", "30, 35, 40 psi"),
            "density": ("998 kg/m3", "998 kg/m3", "1.94 slug/ft3"),
        },
        solution=_house_pressure,
        unit="kPa",
        mistakes={
            "The water must also climb to C.": lambda d: d.answer - d.weight * d.rise,
            "Add the losses along one route, not in every pipe.": lambda d: (
                d.answer + d.weight * (d.all_losses - d.loss)
            ),
            "That is for still water. Add the loss on the way.": lambda d: (
                d.answer - d.weight * d.loss
            ),
        },
        hints=["Balance the flows first. Then any route from A to C loses the same head."],
        worked=solutions.supply_pressure,
        sketch=_HOUSE_SKETCH,
    ),
    "what-went-wrong": Exercise(
        title="What went wrong?",
        statement="""A classmate's two loops both balance perfectly. But at the two ends of the
            pipe that they share, the flows no longer add up. The first guess was sound. What is
            the likeliest slip?""",
        options={
            "One pipe's $r$ is wrong.": "That gives wrong flows, but they would still add up.",
            "Too few iterations were made.": "Continuity holds after every iteration.",
            "The shared pipe was given only one loop's correction.": True,
            "The 2 was left out of the slopes.": "That doubles each correction, but a correction "
            "of any size keeps continuity.",
        },
        hints=["Why does a correction normally leave every junction in balance?"],
        worked="""A correction keeps continuity only if it goes all the way round its loop. If it
            skips one pipe, it leaves a surplus at one end of that pipe and a lack at the other.""",
    ),
    "pump-on-a-path": Exercise(
        title="A pump on the path",
        statement="""A pump lifts water from a well, past a demand at J, to a tower whose level is
            {lift} above the well's. Its curve is $h_p = H_0 - bQ^2$, with $H_0$ = {shutoff}. The
            figure shows a first guess, at which the pump gives {head}. With $m$ = 2, find
            $\\Delta Q$ for the path from the well to the tower.""",
        givens={
            "lift": ("30 m", "26 to 32 by 2 m", "85 to 105 by 5 ft"),
            "shutoff": ("60 m", "60 to 70 by 5 m", "200 to 230 by 10 ft"),
            "head": ("45 m", "45 to 48 by 1 m", "150 to 160 by 5 ft"),
            "pumped": ("50 L/s", "50 to 60 by 5 L/s", "800 to 950 by 50 gpm"),
            "stored": ("20 L/s", "20, 25, 30 L/s", "300 to 450 by 50 gpm"),
            "first": ("5 m", "4 to 6 by 0.5 m", "13 to 20 by 1 ft"),
            "second": ("2 m", "1.5, 2, 2.5 m", "5 to 8 by 1 ft"),
        },
        solution=_pumped,
        unit="L/s",
        mistakes={
            "The pump has a slope too: its head falls as the flow rises.": lambda d: (
                -d.imbalance / d.pipes
            ),
            "The tower is above the well, so the fall along the path is negative.": lambda d: (
                d.answer * (1 - 2 * d.lift / d.imbalance)
            ),
            "The pump has head to spare, so the flow must rise.": lambda d: -d.answer,
        },
        hints=[
            "In equation 9.4 the pump's loss is $-h_p$, and the fall is minus the lift.",
            "The pump's slope is $2bQ$, which is $2(H_0 - h_p)/Q$.",
        ],
        worked=solutions.pump_on_a_path,
        sketch=Sketch(
            draw_pumped_path,
            alt="From the well W, a pump sends {pumped} to J, losing {first} in the pipe. From J, "
            "{stored} goes on to the tower T, losing {second}.",
            size=(6.4, 1.6),
        ),
    ),
}
