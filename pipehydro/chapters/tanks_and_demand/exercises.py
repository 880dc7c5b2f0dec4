"""The chapter's exercises."""

from math import pi, sqrt
from typing import Any

from pipehydro import GRAVITY, Exercise, Working

from .worked import DRAIN_TIME, resistance

_FIRST_FLOW = "That keeps the first flow throughout. The flow falls with the head."
_DAY = 86_400


def _resistance(bore: float, velocity_heads: float) -> float:
    return velocity_heads / (2 * GRAVITY * (pi * bore**2 / 4) ** 2)


def _time(area: float, r: float, first: float, last: float = 0) -> float:
    return 2 * area * sqrt(r) * (sqrt(first) - sqrt(last))


def _hole(d: Any) -> float:
    return _time(pi * d.diameter**2 / 4, _resistance(d.hole, d.coefficient**-2), d.depth)


def _hole_steps(w: Working) -> None:
    w.given(
        D_t="diameter: tank's diameter",
        H_1="depth",
        d="hole: hole's diameter",
        C_d="coefficient: discharge coefficient",
    )
    w.step("A_t", "pi*D_t**2/4", "m2", "The areas of the surface and of the hole:")
    w.step("A", "pi*d**2/4", "m2")
    w.step("r", "1/(2*g*(C_d*A)**2)", "s2/m5", "The hole's resistance:")
    w.step("t", "2*A_t*sqrt(r*H_1)", "min", "By equation 16.3, with $H_2$ = 0:")


def _pool(d: Any) -> dict[str, float]:
    r = _resistance(d.bore, d.f * d.length / d.bore + d.fittings)
    return {"answer": _time(d.area, r, d.depth + d.drop, d.drop), "r": r}


def _pool_steps(w: Working) -> None:
    w.given(
        A_t="area",
        y="depth",
        H_2="drop: floor above outlet",
        D="bore",
        L="length",
        f="f",
        Sigma_K="fittings",
    )
    resistance(w)
    w.step("H_1", "y + H_2", "m", "Heads are measured from the outlet:")
    w.step("t", DRAIN_TIME, "h")


def _levels(d: Any) -> dict[str, float]:
    r = _resistance(d.bore, d.f * d.length / d.bore + d.fittings)
    area = d.large * d.small / (d.large + d.small)
    return {"answer": _time(area, r, d.first, d.last), "area": area, "r": r}


def _levels_steps(w: Working) -> None:
    w.given(
        A_1="large: larger area",
        A_2="small: smaller area",
        H_1="first: first difference",
        H_2="last: last difference",
        D="bore",
        L="length",
        f="f",
        Sigma_K="fittings",
    )
    w.step("A_t", "A_1*A_2/(A_1 + A_2)", "m2", "By equation 16.4:")
    resistance(w)
    w.step("t", DRAIN_TIME, "min")


def _two_steps(d: Any, inflow: float, steps: int = 2) -> float:
    head = d.head
    for _ in range(steps):
        head += (inflow - sqrt(head / d.r)) * (2 * d.step / steps) / d.area
    return d.head - head


def _two_steps_steps(w: Working) -> None:
    w.given(A_t="area", Q_in="inflow", r="r: resistance", H_0="head", Delta_t="step")
    for now, words in (0, "The first step:"), (1, "The second, from the new head:"):
        w.step(f"Q_{now}", f"sqrt(H_{now}/r)", "L/s", words)
        w.step(f"H_{now + 1}", f"H_{now} + (Q_in - Q_{now})*(Delta_t/A_t)", "m")
    w.step("Delta_H", "H_0 - H_2", "m", "The fall:")


def _night_steps(w: Working) -> None:
    w.given(
        Q_m="mean: mean demand",
        m_1="morning: morning's multiple",
        m_2="evening: evening's multiple",
    )
    w.take("t", _DAY / 4, "h", "Each period lasts")
    w.say("""The pump gives four times the mean, so the store gains all night. It falls from 06:00
        to midnight, when it alone feeds the village.""")
    w.step("Vol", "(m_1 + 1 + m_2)*Q_m*t", "m3")
    w.say("A pump that ran all day would need a far smaller tank: cheap power has its price.")


def _cycle_steps(w: Working) -> None:
    w.given(A_t="area", Q_p="pump: pump's flow", n="starts: starts in an hour")
    w.take("t_h", 3600, "h")
    w.step("t", "t_h/n", "min", "The shortest cycle that is allowed:")
    w.step("Vol", "Q_p*t/4", "m3", "Cycles are shortest when the demand is half the pump's flow:")
    w.step("Delta_y", "Vol/A_t", "m")


EXERCISES = {
    "hole-in-the-floor": Exercise(
        title="A hole in the floor",
        statement="""An upright round tank with a diameter of {diameter} holds water to a depth of
            {depth}. A plug is pulled from a hole in its floor, which has a diameter of {hole} and
            a discharge coefficient of {coefficient}. How long does the tank take to empty?""",
        givens={
            "diameter": ("2 m", "1.5 to 3 by 0.5 m", "5 to 10 by 1 ft"),
            "depth": ("2.5 m", "1.5 to 3 by 0.5 m", "5 to 10 by 1 ft"),
            "hole": ("50 mm", "40 to 60 by 10 mm", "1.5 to 2.5 by 0.5 in"),
            "coefficient": "0.61",
        },
        solution=_hole,
        unit="min",
        mistakes={
            _FIRST_FLOW: lambda d: d.answer / 2,
            "The jet is narrower than the hole. Use $C_d$.": lambda d: d.answer * d.coefficient,
        },
        hints=[r"$Q = C_dA\sqrt{2gH}$, so $r = 1/2g(C_dA)^2$."],
        worked=_hole_steps,
    ),
    "half-time": Exercise(
        title="At half time",
        statement="""A full tank with upright walls drains through an outlet that is level with its
            floor. When half of the time has gone, how much of the water is left?""",
        options={
            "Three quarters.": "That much has gone. The flow is fastest at the start.",
            "Half.": "That would need a steady flow.",
            "A quarter.": True,
            "It depends on the outlet's size.": "That sets the whole time, but not the shape of "
            "the curve.",
        },
        hints=[r"By equation 16.3, $\sqrt H$ falls at a steady rate."],
        worked=r"At half time $\sqrt H$ has halved, so $H$ is a quarter of what it was.",
    ),
    "swimming-pool": Exercise(
        title="Emptying a pool",
        statement="""A pool has an area of {area} and an even depth of {depth}. Its drain is
            {length} long, with a bore of {bore} and $f$ = {f}, and ends in the open air {drop}
            below the floor. The loss coefficients add up to {fittings}, counting 1 for the jet.
            How long does the pool take to empty?""",
        givens={
            "area": ("250 m2", "200 to 400 by 50 m2", "2000 to 4000 by 500 ft2"),
            "depth": ("2 m", "1.6 to 2.2 by 0.2 m", "5 to 7 by 1 ft"),
            "length": ("30 m", "20 to 40 by 5 m", "60 to 120 by 20 ft"),
            "bore": ("100 mm", "100, 125, 150 mm", "4, 5, 6 in"),
            "f": "0.022",
            "drop": ("0.8 m", "0.6 to 1 by 0.2 m", "2 to 3 by 0.5 ft"),
            "fittings": ("2.4", "2 to 3 by 0.2"),
        },
        solution=_pool,
        unit="h",
        mistakes={
            _FIRST_FLOW: lambda d: d.area * d.depth / sqrt((d.depth + d.drop) / d.r),
            "Measure the heads from the outlet, not the floor.": lambda d: _time(
                d.area, d.r, d.depth
            ),
            "The pool is empty when the head is down to the floor's, not to zero.": lambda d: _time(
                d.area, d.r, d.depth + d.drop
            ),
        },
        hints=["Find the drain's resistance, and then the first and the last head."],
        worked=_pool_steps,
    ),
    "nearly-level": Exercise(
        title="Nearly level",
        statement="""Two tanks have areas of {large} and {small}. The pipe that joins them under
            water is {length} long, with a bore of {bore}, $f$ = {f} and loss coefficients that add
            up to {fittings}, counting 1 for the exit. How long does the difference of their levels
            take to fall from {first} to {last}?""",
        givens={
            "large": ("60 m2", "50 to 70 by 10 m2", "500 to 700 by 100 ft2"),
            "small": ("20 m2", "15 to 30 by 5 m2", "150 to 300 by 50 ft2"),
            "length": ("40 m", "30 to 60 by 10 m", "100 to 200 by 25 ft"),
            "bore": ("150 mm", "100, 150 mm", "4, 6 in"),
            "f": "0.02",
            "fittings": "1.5",
            "first": ("3 m", "2.5 to 4 by 0.5 m", "8 to 12 by 1 ft"),
            "last": ("0.5 m", "0.4 to 0.6 by 0.1 m", "1.5, 2 ft"),
        },
        solution=_levels,
        unit="min",
        mistakes={
            "That holds the larger tank's level still. Both move.": lambda d: (
                d.answer * d.small / d.area
            ),
            "Add the reciprocals of the areas, not the areas.": lambda d: (
                d.answer * (d.large + d.small) / d.area
            ),
            "Take the root of each head, and then subtract.": lambda d: _time(
                d.area, d.r, d.first - d.last
            ),
        },
        hints=["Replace the two tanks by one.", "Its area is {area:m2}."],
        worked=_levels_steps,
    ),
    "two-steps": Exercise(
        title="Filling while it drains",
        statement="""A tank of area {area} is fed with a steady {inflow}. It drains through a pipe
            of resistance $r$ = {r}, under a head that starts at {head}. By Euler's method, how far
            does its level fall in two steps of {step} each?""",
        givens={
            "area": ("50 m2", "40 to 55 by 5 m2", "450 to 600 by 50 ft2"),
            "inflow": ("20 L/s", "15 to 24 by 3 L/s", "0.5 to 0.8 by 0.1 cfs"),
            "r": ("2000 s2/m5", "1600 to 2000 by 200 s2/m5", "4.2 to 5.2 by 0.5 s2/ft5"),
            "head": ("5 m", "4.5 to 6 by 0.5 m", "15 to 19 by 1 ft"),
            "step": "30 min",
        },
        solution=lambda d: _two_steps(d, d.inflow),
        unit="m",
        mistakes={
            "Find the outflow afresh for the second step.": lambda d: _two_steps(d, d.inflow, 1),
            "That leaves out the inflow.": lambda d: _two_steps(d, 0),
            "That is the head that is left. How far has it fallen?": lambda d: d.head - d.answer,
        },
        hints=[r"In each step, $Q_\text{out} = \sqrt{H/r}$, with the head at its start."],
        worked=_two_steps_steps,
    ),
    "night-pumping": Exercise(
        title="Pumping by night",
        statement="""A village's mean demand is {mean}. From 06:00 to noon it draws {morning} times
            that, from noon to 18:00 just the mean, from 18:00 to midnight {evening} times it, and
            the rest of the day's water before 06:00. To use cheap power, its pump sends the whole
            day's water at a steady rate between midnight and 06:00. What balancing storage does
            the village need?""",
        givens={
            "mean": ("12 L/s", "8 to 20 by 2 L/s", "120 to 300 by 20 gpm"),
            "morning": ("1.5", "1.3 to 1.5 by 0.1"),
            "evening": ("1.2", "1 to 1.2 by 0.1"),
        },
        solution=lambda d: (d.morning + 1 + d.evening) * d.mean * _DAY / 4,
        unit="m³",
        mistakes={
            "That is the whole day's water. Some is used while the pump runs.": lambda d: (
                d.mean * _DAY
            ),
            "That would do for a supply that is steady all day.": lambda d: (
                (d.morning + d.evening - 2) * d.mean * _DAY / 4
            ),
            "The demand is not steady. Use its pattern.": lambda d: d.mean * _DAY * 3 / 4,
        },
        hints=["When is the store fullest, and when emptiest? What is drawn in between?"],
        worked=_night_steps,
    ),
    "starts-an-hour": Exercise(
        title="Not too many starts",
        statement="""A pump sends {pump} to a tank of area {area}, from which a works draws any
            steady flow up to that. The motor may start at most {starts} times an hour. What is the
            least distance between the levels at which it switches on and off?""",
        givens={
            "pump": ("40 L/s", "30 to 60 by 5 L/s", "500 to 900 by 100 gpm"),
            "area": ("8 m2", "5 to 9 by 1 m2", "50 to 90 by 10 ft2"),
            "starts": ("6", "4, 5, 6"),
        },
        solution=lambda d: d.pump * 3600 / (4 * d.starts * d.area),
        unit="m",
        round_up=("0.05 m", "0.25 ft"),
        mistakes={
            "That has the pump filling the tank for the whole cycle, with no demand.": lambda d: (
                4 * d.answer
            ),
            "The tank must both fill and empty in each cycle.": lambda d: 2 * d.answer,
        },
        hints=["Which demand makes the cycle of equation 16.7 shortest?"],
        worked=_cycle_steps,
    ),
}
