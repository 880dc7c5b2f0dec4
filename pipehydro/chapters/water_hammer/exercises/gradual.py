"""Exercises on a valve that takes its time, and on the steps that follow its waves."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Exercise, Working, hammer

from ..worked import michaud_steps, valve_steps

_SPEED = ("1000 m/s", "900 to 1200 by 50 m/s", "3000 to 4000 by 200 ft/s")


def _slow_steps(w: Working) -> None:
    w.given(
        L="length",
        V="velocity",
        H="head",
        h_max="most: highest head allowed",
        a="speed: wave speed",
    )
    michaud_steps(w)
    w.say("So the closure is a slow one. A real valve's stroke must still be checked.")


def _meeting(d: Any) -> dict[str, float]:
    plus = d.head_A + hammer.joukowsky_head(d.velocity_A, d.speed)
    minus = d.head_B - hammer.joukowsky_head(d.velocity_B, d.speed)
    return {"answer": (plus + minus) / 2, "plus": plus, "minus": minus}


def _meeting_steps(w: Working) -> None:
    w.given(
        a="speed: wave speed",
        h_A="head_A: at A, head",
        V_A="velocity_A: velocity",
        h_B="head_B: at B, head",
        V_B="velocity_B: velocity",
    )
    w.step("b", "a/g", "s", "With no friction, both travellers have the same")
    w.step("C_A", "h_A + b*V_A", "m", "Carried downstream from A:")
    w.step("C_B", "h_B - b*V_B", "m", "Carried upstream from B:")
    w.step("V_P", "(C_A - C_B)/(2*b)", "m/s", "Where they meet:")
    w.step("h_P", "C_A - b*V_P", "m")


def _valve_head(d: Any, squared_opening: float) -> float:
    b, c = d.speed / GRAVITY, squared_opening * d.velocity**2 / d.head
    carried = d.head + b * d.velocity
    return carried - b * np.roots([1, c * b, -c * carried]).max()


def _valve_steps(w: Working) -> None:
    w.given(h_0="head", V_0="velocity", a="speed: wave speed", tau_v="opening")
    w.step("b", "a/g", "s", "With no friction,")
    w.step("C_A", "h_0 + b*V_0", "m", "The traveller comes from water that has felt nothing yet:")
    valve_steps(w, "b")


GRADUAL = {
    "slow-valve": Exercise(
        title="Closing a valve slowly",
        statement="""A main {length} long, with a wave speed of {speed}, carries water at {velocity}
            to a valve {head} below its reservoir. The head at the valve must not pass {most}. The
            valve is driven so that the velocity falls at a steady rate. What is the least closing
            time? Neglect friction.""",
        givens={
            "length": ("3000 m", "2500 to 4000 by 250 m", "8000 to 13000 by 1000 ft"),
            "speed": _SPEED,
            "velocity": ("1.6 m/s", "1.4 to 2 by 0.2 m/s", "4.5 to 6.5 by 0.5 ft/s"),
            "head": ("90 m", "80 to 100 by 5 m", "260 to 320 by 20 ft"),
            "most": ("130 m", "125 to 140 by 5 m", "400 to 460 by 20 ft"),
        },
        solution=lambda d: 2 * d.length * d.velocity / (GRAVITY * (d.most - d.head)),
        unit="s",
        round_up="1 s",
        mistakes={
            "That lets the head *rise* by the whole limit. The reservoir's head is part of it.": (
                lambda d: d.answer * (1 - d.head / d.most)
            ),
            "That is for water with no give. The waves double the rise.": lambda d: d.answer / 2,
            "That is the critical time, at which the valve still meets the full rise.": lambda d: (
                hammer.critical_time(d.length, d.speed)
            ),
        },
        hints=["How much may the head rise?", "Solve equation 14.4 for the time."],
        worked=_slow_steps,
    ),
    "one-step": Exercise(
        title="One step of characteristics",
        statement="""A surge is passing along a pipe whose wave speed is {speed}. At grid point A
            the head is {head_A} and the velocity {velocity_A}. At B, two reaches downstream, they
            are {head_B} and {velocity_B}. What is the head at P, midway between them, one step of
            time later? Neglect friction.""",
        givens={
            "speed": _SPEED,
            "head_A": ("120 m", "100 to 130 by 5 m", "330 to 420 by 10 ft"),
            "velocity_A": ("1.5 m/s", "1.4 to 1.7 by 0.1 m/s", "4.5, 5, 5.5 ft/s"),
            "head_B": ("160 m", "150 to 170 by 5 m", "490 to 550 by 10 ft"),
            "velocity_B": ("0.7 m/s", "0.5 to 0.8 by 0.1 m/s", "1.5, 2, 2.5 ft/s"),
        },
        solution=_meeting,
        unit="m",
        mistakes={
            "That is the mean head. More water enters than leaves, which raises it.": lambda d: (
                (d.head_A + d.head_B) / 2
            ),
            "The plus sign travels downstream from A, and the minus upstream from B.": lambda d: (
                d.head_A + d.head_B - d.answer
            ),
            "That is $C_A$, the head if the water at P were at rest.": lambda d: d.plus,
        },
        hints=["Find what each traveller carries.", "They carry {plus:m} and {minus:m}."],
        worked=_meeting_steps,
    ),
    "half-shut": Exercise(
        title="A step at the valve",
        statement=r"""Water flows steadily at {velocity} along a pipe whose wave speed is {speed},
            and leaves through a valve under a head of {head}. In one step of time, the opening
            $\tau_v$ falls from 1 to {opening}. What is the head at the valve then? Neglect
            friction.""",
        givens={
            "velocity": ("2 m/s", "1.6 to 2.4 by 0.2 m/s", "5 to 8 by 0.5 ft/s"),
            "speed": _SPEED,
            "head": ("80 m", "60 to 100 by 10 m", "200 to 320 by 20 ft"),
            "opening": ("0.5", "0.4, 0.5, 0.6"),
        },
        solution=lambda d: _valve_head(d, d.opening**2),
        unit="m",
        mistakes={
            "The velocity falls less than the opening, since the head rises.": lambda d: (
                d.head + hammer.joukowsky_head((1 - d.opening) * d.velocity, d.speed)
            ),
            "That is for a valve that shuts altogether.": lambda d: (
                d.head + hammer.joukowsky_head(d.velocity, d.speed)
            ),
            "The opening is squared in the valve's constant.": lambda d: _valve_head(d, d.opening),
            "That is the rise. Add the head that was there.": lambda d: d.answer - d.head,
        },
        hints=["Point A still has the steady head and velocity.", "Use equation 14.9."],
        worked=_valve_steps,
    ),
}
