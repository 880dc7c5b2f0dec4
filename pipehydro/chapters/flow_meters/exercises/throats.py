"""Exercises on orifices and venturis."""

from typing import Any

import numpy as np

from pipehydro import Exercise, Fluid, Sketch, Working, meters
from pipehydro.constants import FOOT, GRAVITY, INCH

from ..sketches import draw_drained_tank
from ..worked import flow_coefficient, meter_equation, size_throat, throat

_APPROACH = r"You left out $\sqrt{1-\beta^4}$: the water is already moving as it arrives."


def _read(d: Any, kind: Any, density: float, **given: float) -> dict[str, float]:
    meter = kind(diameter=d.bore, throat=d.throat, discharge_coefficient=d.coefficient)
    reading = meter.read(**given, fluid=Fluid(density, 1e-6))
    shown = {"head": reading.head, "factor": reading.flow_coefficient}
    return {"answer": reading.deflection if "flow" in given else reading.flow, **shown}


def _venturi_steps(w: Working) -> None:
    w.given(D="bore", d="throat", Delta_p="difference: reading", C_d="coefficient", rho="density")
    w.step("Delta_h", "Delta_p/(rho*g)", "m", "The reading, as a head:")
    throat(w)
    flow_coefficient(w)
    meter_equation(w, "m3/s")


def _manometer_steps(w: Working) -> None:
    w.given(Q="flow", D="bore", d="throat", C_d="coefficient", s="specific_gravity")
    throat(w)
    flow_coefficient(w)
    w.step("Delta_h", "(Q/(K_q*A_o))**2/(2*g)", "m", "The meter equation, solved for the head:")
    w.step("Delta_y", "Delta_h/(s - 1)", "mm", "Water stands over the mercury, so")


def _hole(d: Any, coefficient: float) -> float:
    given = {"diameter": d.bore, "flow": d.flow, "head": d.head}
    return meters.Orifice.sized(**given, discharge_coefficient=coefficient).throat


def _hole_steps(w: Working) -> None:
    w.given(Q="flow", D="bore", Delta_h="head", C_d="coefficient")
    size_throat(w)
    w.step("h_m", "(1 - beta**1.9)*Delta_h", "m", "The plate will waste")
    w.say("At this size a venturi may well be cheaper in the end.")


def _throat_flow(d: Any, head: float) -> float:
    return np.pi * d.throat**2 / 4 * meters.pitot_velocity(head=head)


def _boiling(d: Any) -> dict[str, float]:
    margin = (d.atmosphere - d.vapour) / (d.density * GRAVITY)
    return {"answer": _throat_flow(d, d.depth + margin), "margin": margin}


def _boiling_steps(w: Working) -> None:
    w.given(d="throat", z="depth", p_atm="atmosphere", p_v="vapour: vapour pressure", rho="density")
    words = "From the surface to the throat, all the head that there is becomes velocity head:"
    w.step("Delta_h", "z + (p_atm - p_v)/(rho*g)", "m", words)
    w.step("V", "sqrt(2*g*Delta_h)", "m/s")
    w.step("Q", "V*(pi*d**2/4)", "m3/s", "No pump can draw more than")


THROATS = {
    "venturi-flow": Exercise(
        title="Flow through a venturi",
        statement=r"""A venturi with a throat of {throat} and $C_d$ = {coefficient} lies in a main
            with a bore of {bore}. It carries water ($\rho$ = {density}), and its gauge shows a
            difference of {difference}. What is the flow?""",
        givens={
            "bore": ("48 in", "1000, 1100, 1200 mm", "42, 45, 48 in"),
            "throat": ("24 in", "600, 650, 700 mm", "24, 26, 28 in"),
            "difference": ("10 psi", "40 to 80 by 5 kPa", "6 to 12 by 1 psi"),
            "coefficient": "0.984",
            "density": ("1.94 slug/ft3", "1000 kg/m3", "1.94 slug/ft3"),
        },
        solution=lambda d: _read(d, meters.Venturi, d.density, pressure_difference=d.difference),
        unit=("cfs", "m³/s"),
        tolerance=0.01,
        mistakes={
            _APPROACH: lambda d: d.answer * d.coefficient / d.factor,
            "That uses the pipe's area. The equation takes the throat's.": lambda d: (
                d.answer * (d.bore / d.throat) ** 2
            ),
            "Convert the pressure: a square foot holds 144 square inches.": lambda d: (
                d.answer * INCH / FOOT
            ),
        },
        hints=[r"$\Delta h = \Delta p/\rho g$ = {head:ft}.", "$K_q$ = {factor}."],
        worked=_venturi_steps,
    ),
    "manometer": Exercise(
        title="What will the manometer show?",
        statement="""A pipe with a bore of {bore} carries {flow} of water through an orifice of
            {throat}, with $C_d$ = {coefficient}. Find the deflection of a manometer across it,
            whose mercury is {specific_gravity} times as dense as the water.""",
        givens={
            "flow": ("3 cfs", "60 to 100 by 5 L/s", "2 to 3.5 by 0.25 cfs"),
            "throat": ("6 in", "140, 150, 160 mm", "5.5, 6, 6.5 in"),
            "bore": ("10 in", "250 mm", "10 in"),
            "coefficient": "0.607",
            "specific_gravity": "13.6",
        },
        solution=lambda d: _read(
            d, meters.Orifice, 1000, flow=d.flow, manometer_density=1000 * d.specific_gravity
        ),
        unit=("in", "mm"),
        mistakes={
            "That is the head of water. The manometer holds mercury.": lambda d: d.head,
            "Water stands over the mercury: divide by 12.6, not 13.6.": lambda d: (
                d.head / d.specific_gravity
            ),
            _APPROACH: lambda d: d.answer * (d.factor / d.coefficient) ** 2,
        },
        hints=[r"Solve the meter equation for $\Delta h$.", "$K_q$ = {factor}."],
        worked=_manometer_steps,
    ),
    "orifice-size": Exercise(
        title="Sizing an orifice",
        statement="""An orifice is to show {head} of head when {flow} of water flows in a pipe
            with a bore of {bore}. Taking $C_d$ = {coefficient}, what bore should its hole have?""",
        givens={
            "head": ("8 m", "5 to 8 by 1 m", "16 to 26 by 2 ft"),
            "flow": ("2 m³/s", "1.6 to 2 by 0.1 m³/s", "55 to 70 by 5 cfs"),
            "bore": ("1000 mm", "900, 1000 mm", "36, 39 in"),
            "coefficient": "0.6",
        },
        solution=lambda d: _hole(d, d.coefficient),
        unit="mm",
        tolerance=0.01,
        mistakes={
            _APPROACH: lambda d: d.answer / (1 - (d.answer / d.bore) ** 4) ** 0.25,
            "That takes $C_d$ as 1, but the jet contracts.": lambda d: _hole(d, 1),
        },
        hints=[r"Find the velocity in the pipe, then solve the meter equation for $\beta$."],
        worked=_hole_steps,
    ),
    "cavitation": Exercise(
        title="The most that a venturi can pass",
        statement=r"""A pump draws water ($\rho$ = {density}) from an open tank, through a venturi
            whose throat of {throat} lies {depth} below the surface. The atmosphere's pressure is
            {atmosphere} and the vapour pressure is {vapour}, both absolute. At what flow does the
            water boil in the throat? Neglect losses.""",
        givens={
            "throat": ("150 mm", "100 to 200 by 25 mm", "4 to 8 by 1 in"),
            "depth": ("5 m", "2 to 8 by 1 m", "6 to 26 by 2 ft"),
            "density": ("998 kg/m3", "998 kg/m3", "1.94 slug/ft3"),
            "atmosphere": ("101.3 kPa", "101.3 kPa", "14.7 psi"),
            "vapour": ("2.34 kPa", "2.34 kPa", "0.34 psi"),
        },
        solution=_boiling,
        unit=("L/s", "cfs"),
        mistakes={
            "That stops at zero gauge pressure. Water boils near zero absolute.": lambda d: (
                _throat_flow(d, d.depth)
            ),
            "The depth of water over the throat helps too.": lambda d: _throat_flow(d, d.margin),
        },
        hints=["Write Bernoulli's equation from the surface to the throat, in absolute pressure."],
        worked=_boiling_steps,
        sketch=Sketch(
            draw_drained_tank,
            alt="A tank drains through a venturi whose throat is {depth} below the surface.",
            size=(6, 2.5),
        ),
    ),
}
