"""Exercises on what holds a fitting."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Exercise, Working, forces

_NO_MARGIN = "That has no margin. Apply the safety factor."


def _tested(d: Any, **turn: Any) -> forces.Thrust:
    # Nothing flows, so only the diameter on which the pressure acts plays a part.
    return forces.bend(flow=0, diameter=d.outside, pressure=d.test, **turn)


def _block(d: Any) -> dict[str, float]:
    force = _tested(d, angle=d.angle).horizontal
    area = forces.bearing_area(force=force, bearing_pressure=d.soil, safety_factor=d.safety)
    return {"answer": area, "force": force}


def _block_steps(w: Working) -> None:
    w.given(
        D_e="outside: outside diameter",
        p="test: test pressure",
        theta="angle",
        sigma_b="soil: bearing pressure",
        SF="safety: safety factor",
    )
    w.step("A_e", "pi*D_e**2/4", "m2", "The pressure acts out to the outside of the pipe:")
    w.step("F", "2*p*A_e*sin(theta/2)", "kN", "The test gives the greatest thrust:")
    w.step("A_b", "F*(SF/sigma_b)", "m2", "The bearing area:")


def _ballast(d: Any) -> dict[str, float]:
    lift = _tested(d, angle=-d.angle, roll=90).on_anchor[2]
    return {"answer": d.safety * lift / ((d.concrete - d.water) * GRAVITY), "lift": lift}


def _ballast_steps(w: Working) -> None:
    w.given(
        D_e="outside: outside diameter",
        p="test: test pressure",
        theta="angle",
        rho_c="concrete",
        rho="water",
        SF="safety: safety factor",
    )
    w.step("T", "p*(pi*D_e**2/4)", "kN", "The push of each end:")
    w.step("F_z", "T*sin(theta)", "kN", "Only the sloping end pushes upwards:")
    w.step("Vol", "F_z*(SF/((rho_c - rho)*g))", "m3", "The groundwater buoys the concrete up:")
    w.say("The thrust also has a level part, which the soil beside the block must bear.")


BLOCKS = {
    "thrust-block": Exercise(
        title="A thrust block",
        statement="""A buried ductile-iron main with push-in joints has a nominal size of {bore}
            and an outside diameter of {outside}. It works at {working}, and is tested with no
            flow at {test}. A level bend in it turns through {angle}, and the soil can bear
            {soil}. What is the least bearing area of its block, for a safety factor of
            {safety}?""",
        givens={
            "bore": ("400 mm", "300, 400 mm", "12, 16 in"),
            "outside": ("429 mm", "326, 429 mm", "13.2, 17.4 in"),
            "working": ("700 kPa", "600, 700 kPa", "90, 100 psi"),
            "test": ("1200 kPa", "1100 to 1400 by 100 kPa", "160 to 200 by 10 psi"),
            "soil": ("140 kPa", "60 to 140 by 20 kPa", "1500 to 3000 by 500 psf"),
            "angle": ("45 °", "45, 60, 90 °"),
            "safety": "1.5",
        },
        sensible=lambda d: 1 < d.outside / d.bore < 1.15,
        solution=_block,
        unit="m²",
        round_up=("0.1 m2", "1 ft2"),
        mistakes={
            "The block must survive the test.": lambda d: d.answer * d.working / d.test,
            _NO_MARGIN: lambda d: d.answer / d.safety,
            "The thrust takes the sine of half the angle.": lambda d: (
                2 * d.answer * np.cos(np.radians(d.angle / 2))
            ),
            "That is too small to be safe. The pressure acts on the outside diameter.": lambda d: (
                d.answer * (d.bore / d.outside) ** 2
            ),
        },
        hints=[
            r"The thrust is $2pA\sin(\theta/2)$. Which $p$, and which $A$?",
            "It is {force:kN}.",
        ],
        worked=_block_steps,
    ),
    "over-the-crest": Exercise(
        title="Over the crest",
        statement="""A high-pressure main with sliding joints climbs a ridge, and turns sharply
            downwards at the top. What does that bend need?""",
        options={
            "A wide footing beneath it.": "That suits the foot of a slope. Here the thrust is up.",
            "A heavy block, strapped to it.": True,
            "Nothing, so long as the flow is slow.": "The thrust comes from the pressure, and is "
            "there even when the water is still.",
            "A block against the trench's side.": "That suits a level bend. This one has no "
            "sideways thrust.",
        },
        hints=["A bend is pushed towards the outside of its curve."],
        worked="""The outside of this curve is the sky, so there is no soil to lean on. Only weight
            can hold the bend down, and a block that may lie in groundwater weighs less.""",
    ),
    "river-bank": Exercise(
        title="Down to a river crossing",
        statement="""A level main with push-in joints and an outside diameter of {outside} turns
            down through {angle} to pass under a river. It is tested with no flow at {test}. The
            block that holds the bend down lies in groundwater of density {water}, and its
            concrete's is {concrete}. What is its least volume, for a safety factor of {safety}?
            Count no other weight.""",
        givens={
            "outside": ("326 mm", "274, 326, 429 mm", "11.1, 13.2, 17.4 in"),
            "angle": ("45 °", "45, 60 °"),
            "test": ("1000 kPa", "900 to 1300 by 100 kPa", "130 to 190 by 20 psi"),
            "water": ("1000 kg/m3", "1000 kg/m3", "1.94 slug/ft3"),
            "concrete": ("2400 kg/m3", "2400 kg/m3", "4.66 slug/ft3"),
            "safety": "1.5",
        },
        solution=_ballast,
        unit="m³",
        round_up=("0.1 m3", "1 ft3"),
        mistakes={
            "That is for dry concrete. Under water it weighs less.": lambda d: (
                d.answer * (1 - d.water / d.concrete)
            ),
            _NO_MARGIN: lambda d: d.answer / d.safety,
            "That holds down the whole thrust. Only a part of it is upward.": lambda d: (
                d.answer / np.cos(np.radians(d.angle / 2))
            ),
        },
        hints=[r"The upward part of the thrust is $T\sin\theta$.", "It is {lift:kN}."],
        worked=_ballast_steps,
    ),
}
