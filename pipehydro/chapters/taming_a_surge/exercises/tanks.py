"""Exercises on starting a flow, and on surge tanks."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Exercise, Working

from ..worked import column_steps, start_steps, tank_steps

_TUNNEL = {
    "length": ("1500 m", "1200 to 2400 by 200 m", "4000 to 8000 by 500 ft"),
    "bore": ("2.5 m", "2.4 to 2.8 by 0.1 m", "8, 8.5, 9 ft"),
}
_FLOW = {"flow": ("12 m3/s", "11 to 15 by 1 m3/s", "400 to 520 by 20 cfs")}
_LOSS = {"loss": ("2.7 m", "2.4 to 3.6 by 0.3 m", "8 to 12 by 1 ft")}
_SHAFT = {"shaft": ("7 m", "6 to 8 by 0.5 m", "20 to 26 by 2 ft")}


def _start(d: Any) -> dict[str, float]:
    final = np.sqrt(2 * GRAVITY * d.head / (d.f * d.length / d.bore + d.fittings))
    pace = d.length * final / (GRAVITY * d.head)
    return {"answer": pace * np.arctanh(d.share), "final": final, "pace": pace}


def _start_steps(w: Working) -> None:
    w.given(
        H="head",
        L="length",
        D="bore",
        f="f",
        Sigma_K="fittings",
        s="share: share of the final flow",
    )
    start_steps(w)


def _velocity(d: Any) -> float:
    return d.flow / (np.pi * d.bore**2 / 4)


def _period_steps(w: Working) -> None:
    w.given(L="length", D="bore", D_s="shaft: shaft's bore")
    w.step("T", "2*pi*(D_s/D)*sqrt(L/g)", "s", "The areas are as the squares of the bores, so")
    w.step("t", "T/4", "s", "From the reservoir's level to the top is a quarter of a swing:")


def _rise(d: Any) -> dict[str, float]:
    swing = _velocity(d) * d.bore / d.shaft * np.sqrt(d.length / GRAVITY)
    return {"answer": swing * (1 - d.loss / (3 * swing)) ** 2, "swing": swing}


def _rise_steps(w: Working) -> None:
    w.given(Q="flow", L="length", D="bore", D_s="shaft: shaft's bore", h_f="loss")
    column_steps(w)
    w.step("A_s", "pi*D_s**2/4", "m2", "The shaft:")
    w.step("Z", "V*sqrt(L*A/(g*A_s))", "m", "The swing with no friction:")
    w.step("z_max", "Z*(1 - h_f/(3*Z))**2", "m", "By Jaeger's formula:")


def _shaft(d: Any) -> dict[str, float]:
    swing = (np.sqrt(d.rise) + np.sqrt(d.rise + 4 * d.loss / 3)) ** 2 / 4
    return {"answer": _velocity(d) * d.bore * np.sqrt(d.length / GRAVITY) / swing, "swing": swing}


def _shaft_steps(w: Working) -> None:
    w.given(Q="flow", L="length", D="bore", h_f="loss", z_max="rise: rise allowed")
    column_steps(w)
    tank_steps(w)


TANKS = {
    "getting-going": Exercise(
        title="Getting going",
        statement="""A pipe {length} long, with a bore of {bore} and $f$ = {f}, ends at a shut valve
            {head} below its reservoir. Its loss coefficients, with 1 for the jet, add up to
            {fittings}. The valve is opened at once. How long does the flow take to reach {share} of
            its final value?""",
        givens={
            "length": ("800 m", "600 to 1200 by 100 m", "2000 to 4000 by 500 ft"),
            "bore": ("400 mm", "300 to 500 by 50 mm", "12 to 20 by 2 in"),
            "f": "0.02",
            "head": ("6 m", "4 to 8 by 1 m", "12 to 24 by 2 ft"),
            "fittings": "1.5",
            "share": ("90 %", "90, 95 %"),
        },
        solution=_start,
        unit="s",
        mistakes={
            "The water does not keep its first acceleration: the losses grow.": lambda d: (
                d.share * d.pace
            ),
            "That is the starting time, at which the flow has reached only 76 %.": lambda d: d.pace,
            "Equation 17.3 has a half in front of the logarithm.": lambda d: 2 * d.answer,
        },
        hints=[
            "Find the final velocity, and then the starting time.",
            "They are {final:m/s} and {pace:s}.",
        ],
        worked=_start_steps,
    ),
    "time-to-the-top": Exercise(
        title="Time to the top",
        statement="""A tunnel {length} long, with a bore of {bore}, ends at a surge shaft with a
            bore of {shaft}. The turbines beyond it stop at once. How long does the water in the
            shaft take to reach its highest level? Neglect friction.""",
        givens={**_TUNNEL, **_SHAFT},
        solution=lambda d: np.pi / 2 * d.shaft / d.bore * np.sqrt(d.length / GRAVITY),
        unit="s",
        mistakes={
            "That is a whole period.": lambda d: 4 * d.answer,
            "By then it is back at the reservoir's level.": lambda d: 2 * d.answer,
            "Under the root goes the ratio of the areas, not of the bores.": lambda d: (
                d.answer * np.sqrt(d.bore / d.shaft)
            ),
        },
        hints=["The level follows a sine, starting from the reservoir's."],
        worked=_period_steps,
    ),
    "how-high": Exercise(
        title="How high does it rise?",
        statement="""A tunnel {length} long, with a bore of {bore}, loses {loss} of head while it
            carries {flow}. It ends at a surge shaft with a bore of {shaft}. The turbines stop at
            once. How far above the reservoir does the water in the shaft rise?""",
        givens={**_TUNNEL, **_LOSS, **_FLOW, **_SHAFT},
        solution=_rise,
        unit="m",
        mistakes={
            "That is the swing with no friction.": lambda d: d.swing,
            "Friction takes off about two thirds of $h_f$, and not all of it.": lambda d: (
                d.swing - d.loss
            ),
            "That is measured from the running level, and not from the reservoir's.": lambda d: (
                d.answer + d.loss
            ),
        },
        hints=["First find the swing with no friction.", "It is {swing:m}."],
        worked=_rise_steps,
    ),
    "size-a-shaft": Exercise(
        title="Sizing a shaft",
        statement="""A tunnel {length} long, with a bore of {bore}, loses {loss} of head while it
            carries {flow}. When the turbines stop at once, the water in its surge shaft may rise
            {rise} above the reservoir. What is the least bore of the shaft?""",
        givens={**_TUNNEL, **_LOSS, **_FLOW, "rise": ("7 m", "6 to 9 by 1 m", "20 to 28 by 2 ft")},
        solution=_shaft,
        unit="m",
        round_up=("0.5 m", "1 ft"),
        mistakes={
            "That is safe, but not the least: friction lowers the rise.": lambda d: (
                d.answer * d.swing / d.rise
            ),
            "Friction takes off about two thirds of $h_f$, and not all of it.": lambda d: (
                d.answer * d.swing / (d.rise + d.loss)
            ),
            "That is the radius.": lambda d: d.answer / 2,
        },
        hints=["What swing with no friction gives that rise?", "It is {swing:m}."],
        worked=_shaft_steps,
    ),
    "which-model": Exercise(
        title="Rigid or elastic?",
        statement="""A main is {length} long, and its wave speed is {speed}. For which of these
            would a rigid column give a dangerously wrong answer?""",
        givens={
            "length": ("3000 m", "2500 to 4000 by 500 m", "8000 to 13000 by 1000 ft"),
            "speed": ("1000 m/s", "900 to 1100 by 100 m/s", "3000 to 3600 by 200 ft/s"),
        },
        solution=lambda d: {"trip": 2 * d.length / d.speed},
        options={
            "The rise of a surge tank whose period is six minutes.": "That is over twenty times "
            "$4L/a$, and the two models agree.",
            "The time to start the flow, which is about three minutes.": "That is twenty round "
            "trips or more, and the steps of the waves merge into the smooth curve.",
            "The peak when a valve stops the flow steadily in ten seconds.": True,
        },
        hints=["Compare each time with $2L/a$."],
        worked=r"""A round trip takes {trip:s}, so ten seconds is only one or two of them. A rigid
            column gives a rise of $LV/gt_c$, and the waves bring twice that, as in equation
            14.4.""",
    ),
}
