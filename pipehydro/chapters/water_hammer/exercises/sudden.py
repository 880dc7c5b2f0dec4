"""Exercises on a flow that is stopped at once."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pipehydro import GRAVITY, Exercise, Fluid, Sketch, Working, hammer, walls
from pipehydro.pictures.style import BLUE

from ..worked import KORTEWEG, wall_rounds

_DENSITY = {"density": ("998.2 kg/m3", "998 kg/m3", "1.94 slug/ft3")}
_WATER = {"bulk": ("2.19 GPa", "2.19 GPa", "318 ksi"), **_DENSITY}


def _speed(d: Any, wall: float) -> float:
    water = Fluid(density=d.density, kinematic_viscosity=1e-6, bulk_modulus=d.bulk)
    material = walls.Material(d.modulus, poisson_ratio=0.3, thermal_expansion=0)
    return hammer.wave_speed(d.bore, wall, material, water)


def _stop_steps(w: Working) -> None:
    w.given(V="velocity", a="speed: wave speed", rho="density")
    w.step("Delta_p", "rho*a*V", "kPa", "Joukowsky's rise, whatever the pipe's length:")


def _plastic(d: Any) -> dict[str, float]:
    speed = _speed(d, d.wall)
    return {"answer": hammer.critical_time(d.length, speed), "speed": speed}


def _plastic_steps(w: Working) -> None:
    w.given(
        L="length",
        D="bore",
        e="wall",
        E="modulus: wall's modulus",
        E_v="bulk: bulk modulus",
        rho="density",
    )
    w.step("a", KORTEWEG, "m/s", "The soft wall slows the wave:")
    w.step("t_crit", "2*L/a", "s", "Its round trip:")
    w.say("Plastic makes a surge lower, but makes a leisurely closure a sudden one.")


def _downsurge_steps(w: Working) -> None:
    w.given(H="head", a="speed: wave speed", h_v="vapour: suction at boiling")
    w.step("Delta_h", "H + h_v", "m", "The head may fall this far below the reservoir's:")
    w.step("V", "g*Delta_h/a", "m/s", "The fall is as great as Joukowsky's rise, so")
    w.say("Most mains run faster than that.")


def _surge_wall(d: Any) -> dict[str, float]:
    velocity, weight = d.flow / (np.pi * d.bore**2 / 4), d.density * GRAVITY
    still = wall = walls.required_thickness(weight * d.head, d.bore, d.stress)
    for _ in range(12):  # each round cuts the error at least fourfold
        rise = hammer.joukowsky_head(velocity, _speed(d, wall))
        wall = walls.required_thickness(weight * (d.head + rise), d.bore, d.stress)
    first = still * (1 + hammer.joukowsky_head(velocity, _speed(d, still)) / d.head)
    return {"answer": wall, "still": still, "first": first, "rise": rise}


def _wall_steps(w: Working) -> None:
    w.given(
        Q="flow",
        D="bore",
        H="head",
        sigma="stress: allowable stress",
        E="modulus: wall's modulus",
        E_v="bulk: bulk modulus",
        rho="density",
    )
    wall_rounds(w)


def _draw_record(ax: Axes) -> None:
    time = np.linspace(-0.4, 3.2, 600)
    swing = np.tanh(8 * np.sin(2 * np.pi * time)) * np.exp(-0.25 * time)
    ax.plot(time, np.where(time > 0, swing, 0), color=BLUE)
    ax.annotate("", (0, 1.2), (1, 1.2), arrowprops={"arrowstyle": "<->"})
    ax.text(0.5, 1.3, "{period}", ha="center")
    ax.set(ylim=(-1.1, 1.75), xticks=[], yticks=[], xlabel="Time", ylabel="Pressure")


SUDDEN = {
    "sudden-stop": Exercise(
        title="A sudden stop",
        statement="""Water of density {density}, flowing at {velocity}, is stopped at once in a pipe
            whose wave speed is {speed}. By how much does the pressure rise?""",
        givens={
            "velocity": ("1.8 m/s", "1.2 to 2.6 by 0.2 m/s", "4 to 9 by 0.5 ft/s"),
            "speed": ("1150 m/s", "900 to 1250 by 50 m/s", "3000 to 4100 by 100 ft/s"),
            **_DENSITY,
        },
        solution=lambda d: d.density * d.speed * d.velocity,
        unit="kPa",
        mistakes={
            "That is Bernoulli's stagnation pressure, which holds for steady flow.": lambda d: (
                d.density * d.velocity**2 / 2
            ),
            "There is no half in Joukowsky's rise: it comes from momentum.": lambda d: d.answer / 2,
        },
        hints=[r"Each second the front stops a mass $\rho A a$."],
        worked=_stop_steps,
    ),
    "plastic-main": Exercise(
        title="How fast is sudden?",
        statement="""A PVC main is {length} long, with a bore of {bore}, a wall of {wall} and
            joints that slide. Its modulus is {modulus}. The water has a bulk modulus of {bulk} and
            a density of {density}. What is the longest closing time that still
            brings the full rise? Treat the wall as thin.""",
        givens={
            "length": ("2500 m", "1500 to 4000 by 250 m", "5000 to 12000 by 1000 ft"),
            "bore": ("200 mm", "150, 200, 250 mm", "6, 8, 10 in"),
            "wall": ("10 mm", "8 to 12 by 1 mm", "0.3 to 0.5 by 0.05 in"),
            "modulus": ("3 GPa", "3 GPa", "430 ksi"),
            **_WATER,
        },
        solution=_plastic,
        unit="s",
        mistakes={
            "That is one crossing. Relief has to travel there and back.": lambda d: d.answer / 2,
            "That is the whole period, of two round trips.": lambda d: 2 * d.answer,
            "That is for a rigid pipe. This wall stretches, and slows the wave.": lambda d: (
                hammer.critical_time(d.length, np.sqrt(d.bulk / d.density))
            ),
        },
        hints=["Find the wave speed first.", "It is {speed:m/s}."],
        worked=_plastic_steps,
    ),
    "pressure-record": Exercise(
        title="Reading a pressure record",
        statement="""A gauge beside a valve records this when the valve is slammed. The steel main
            is {length} long, and its wave speed should be about {speed}. The period on the record
            is {period}. What is the likeliest explanation?""",
        givens={
            "length": ("1500 m", "1200 to 1600 by 100 m", "4000 to 5200 by 400 ft"),
            "speed": ("1100 m/s", "1050, 1100, 1150 m/s", "3400, 3600, 3800 ft/s"),
            "period": ("12 s", "11 to 15 by 1 s"),
        },
        solution=lambda d: {
            "expected": 2 * hammer.critical_time(d.length, d.speed),
            "actual": 4 * d.length / d.period,
        },
        options={
            "The pipe is rougher than was thought.": "Friction makes the swings die sooner, and "
            "hardly changes their period.",
            "There is air in the water.": True,
            "The flow was faster than was thought.": "The velocity sets the height of the swings, "
            "and not their period.",
            "The wall is thicker than was thought.": "A stiffer pipe carries a faster wave, which "
            "shortens the period.",
        },
        hints=["The period is $4L/a$. What wave speed does the record show?"],
        worked="""The period should be $4L/a$ = {expected:s}. The record shows a wave speed of only
            {actual:m/s}, so something in the line is far softer than water or steel. A trace of
            free air is enough.""",
        sketch=Sketch(
            _draw_record, alt="A fading square wave with a period of {period}.", size=(5.5, 2.1)
        ),
    ),
    "downsurge": Exercise(
        title="Keeping the water in one piece",
        statement="""A level main lies {head} below the surface of its reservoir, and has a wave
            speed of {speed}. Its water boils at a head {vapour} below atmospheric. What is the
            highest velocity that can be stopped at once without its boiling afterwards? Neglect
            friction.""",
        givens={
            "head": ("45 m", "30 to 70 by 5 m", "100 to 220 by 10 ft"),
            "speed": ("1000 m/s", "900 to 1200 by 50 m/s", "3000 to 4000 by 200 ft/s"),
            "vapour": ("10.1 m", "10.1 m", "33.1 ft"),
        },
        solution=lambda d: (d.head + d.vapour) / hammer.joukowsky_head(1, d.speed),
        unit="m/s",
        mistakes={
            "That stops at zero gauge pressure. Water boils near zero absolute.": lambda d: (
                GRAVITY * d.head / d.speed
            ),
            "Vapour pressure is below atmospheric, so it adds to the margin.": lambda d: (
                GRAVITY * (d.head - d.vapour) / d.speed
            ),
        },
        hints=["After $2L/a$ the head falls as far below the reservoir's as it rose above it."],
        worked=_downsurge_steps,
    ),
    "wall-for-the-surge": Exercise(
        title="A wall for the worst case",
        statement=r"""A steel main with a bore of {bore} and expansion joints carries {flow} to a
            valve {head} below its reservoir. The valve may slam. What is the least wall that keeps
            the hoop stress to {stress}? Take $E$ = {modulus}, $E_v$ = {bulk} and $\rho$ =
            {density}, and neglect friction.""",
        givens={
            "bore": ("800 mm", "700, 800, 900 mm", "30, 33, 36 in"),
            "flow": ("750 L/s", "600 to 800 by 50 L/s", "10000 to 13000 by 500 gpm"),
            "head": ("180 m", "170 to 220 by 10 m", "550 to 700 by 25 ft"),
            "stress": ("125 MPa", "120 to 140 by 5 MPa", "17, 18, 20 ksi"),
            "modulus": ("200 GPa", "200 GPa", "29000 ksi"),
            **_WATER,
        },
        solution=_surge_wall,
        unit="mm",
        tolerance=0.015,
        round_up=("1 mm", "0.0625 in"),
        mistakes={
            "That holds the still water only. Add the surge.": lambda d: d.still,
            "That holds the surge only. The reservoir's head is still there.": lambda d: (
                d.answer - d.still
            ),
            "A good first round, but this thicker wall carries a faster wave.": lambda d: d.first,
        },
        hints=[
            "Start from the wall that still water needs, and find its wave speed.",
            "Each new wall changes the wave speed. Repeat until the wall settles.",
        ],
        worked=_wall_steps,
        sensible=lambda d: d.rise < d.head,
    ),
}
