"""Exercises on air vessels."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Exercise, Working

from ..worked import expansion_steps, vessel_steps

_HEADS: dict[str, str | tuple[str, ...]] = {
    "head": ("40 m", "36 to 48 by 4 m", "120 to 160 by 10 ft"),
    "lowest": ("12 m", "10 to 16 by 2 m", "30 to 50 by 5 ft"),
    "atmosphere": ("10.3 m", "10.3 m", "33.9 ft"),
    "n": "1.2",
}
_GAUGE = "The gas law needs absolute heads. Add the atmosphere's."


def _ratio(d: Any, atmosphere: float) -> float:
    return ((d.head + atmosphere) / (d.lowest + atmosphere)) ** (1 / d.n)


def _swell_steps(w: Working) -> None:
    w.given(
        Vol_0="air: volume of air",
        H="head",
        h_min="lowest: lowest head",
        h_atm="atmosphere",
        n="n: exponent",
    )
    expansion_steps(w)
    w.step("Vol_max", "phi*Vol_0", "m3", "So the vessel must hold more than")


def _air(d: Any, atmosphere: float) -> float:
    area, ratio = np.pi * d.bore**2 / 4, _ratio(d, atmosphere)
    work = ratio - 1 - (1 - ratio ** (1 - d.n)) / (d.n - 1)
    return d.length * d.flow**2 / (2 * GRAVITY * area * (d.head + atmosphere) * work)


def _air_steps(w: Working) -> None:
    w.given(
        Q="flow",
        L="length",
        D="bore",
        H="head",
        h_min="lowest: lowest head",
        h_atm="atmosphere",
        n="n: exponent",
    )
    vessel_steps(w)


VESSELS = {
    "room-for-the-air": Exercise(
        title="Room for the air",
        statement="""An air vessel holds {air} of air under a gauge head of {head}. After a pump
            trips, that head falls to {lowest}. What volume does the air fill then? Take $n$ = {n},
            and the atmosphere as a head of {atmosphere}.""",
        givens={"air": ("1.5 m3", "1 to 3 by 0.5 m3", "40 to 100 by 10 ft3"), **_HEADS},
        solution=lambda d: d.air * _ratio(d, d.atmosphere),
        unit="m³",
        mistakes={
            _GAUGE: lambda d: d.air * _ratio(d, 0),
            "That is Boyle's law, with $n$ = 1.": lambda d: d.air * _ratio(d, d.atmosphere) ** d.n,
            "That is the water that leaves. Add the air that was there.": lambda d: (
                d.answer - d.air
            ),
        },
        hints=["Use equation 17.8."],
        worked=_swell_steps,
    ),
    "size-a-vessel": Exercise(
        title="Sizing an air vessel",
        statement="""A pump sends {flow} along a main {length} long, with a bore of {bore}, to a
            reservoir {head} above it. When it trips, the head at its air vessel must not fall below
            {lowest}. What is the least volume of air before the trip? Take $n$ = {n}, the
            atmosphere as a head of {atmosphere}, and a rigid column with no friction.""",
        givens={
            "flow": ("180 L/s", "160 to 220 by 20 L/s", "2500 to 3500 by 250 gpm"),
            "length": ("2000 m", "1800 to 3000 by 200 m", "6000 to 10000 by 1000 ft"),
            "bore": ("400 mm", "350, 400 mm", "14, 16 in"),
            **_HEADS,
        },
        solution=lambda d: {"answer": _air(d, d.atmosphere), "ratio": _ratio(d, d.atmosphere)},
        unit="m³",
        tolerance=0.03,
        round_up=("0.1 m3", "5 ft3"),
        mistakes={
            _GAUGE: lambda d: _air(d, 0),
            "That is the air at its largest, which the vessel itself must hold.": lambda d: (
                d.answer * d.ratio
            ),
        },
        hints=["Find the ratio by which the air may expand.", "It is {ratio}. Keep four figures."],
        worked=_air_steps,
    ),
    "which-way-to-throttle": Exercise(
        title="Which way to throttle?",
        statement="""An air vessel beside a pump keeps the lowest head just high enough after a
            trip, but the return swing is too high. Which change cures that, and spoils nothing?""",
        options={
            "An orifice that checks the flow both ways.": "It also starves the main as the pump "
            "stops, and lets a downsurge past the vessel.",
            "An orifice that checks only the flow into the vessel.": True,
            "More water in the vessel, and less air.": "Less air is a stiffer spring, so both the "
            "trough and the peak grow.",
            "Moving the vessel to the reservoir's end.": "The head is fixed there already. The "
            "surge is born at the pump.",
        },
        hints=["Which way is the water going while the head falls, and while it rises?"],
        worked="""The main needs its water at once, so the way out must be free. The returning
            column can be made to spend its energy in an orifice, and then has less left to squeeze
            the air with.""",
    ),
}
