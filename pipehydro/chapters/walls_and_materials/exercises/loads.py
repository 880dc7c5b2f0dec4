"""Exercises on heat, pressure and vacuum."""

from typing import Any

from pipehydro import GRAVITY, Exercise, Working, walls
from pipehydro.constants import ATMOSPHERE, WATER

from ..worked import plate_steps


def _held_pipe(d: Any) -> float:
    concrete = walls.Material(d.modulus, poisson_ratio=0.2, thermal_expansion=d.expansion)
    return -walls.thermal_stress(d.summer - d.winter, concrete)


def _held_steps(w: Working) -> None:
    w.given(T_1="winter: laid at", T_2="summer: warmed to", E="modulus", alpha_T="expansion")
    w.step("Delta_T", "T_2 - T_1", "Δ°C", "The warming:")
    w.step("varepsilon", "alpha_T*Delta_T", "", "Free, the pipe would gain this strain:")
    w.step(
        "sigma",
        "E*varepsilon",
        "MPa",
        "The structures press it back, whatever the length:",
        convert=False,
    )


def _penstock(d: Any) -> dict[str, float]:
    steel = walls.required_thickness(d.density * GRAVITY * d.head, d.bore, d.yield_stress / 2)
    return {"answer": steel + d.allowance, "steel": steel}


def _penstock_steps(w: Working) -> None:
    w.given(
        D="bore", H="head", rho="density", sigma_y="yield_stress", e_c="allowance: for corrosion"
    )
    plate_steps(w)
    w.step("e_plate", "e + e_c", "mm", "With the allowance:", convert=False)
    w.say("Order the next plate above that.")


def _thick_wall(d: Any) -> dict[str, float]:
    inner, outer = d.bore / 2, d.bore / 2 + d.wall
    peak, least = walls.thick_hoop_stress(d.pressure, d.bore, d.wall, [inner, outer])
    return {"answer": peak, "least": least, "mean": d.pressure * inner / d.wall}


def _thick_steps(w: Working) -> None:
    w.given(D="bore", e="wall", p="pressure")
    w.step("r_0", "D/2", "mm", "The radii:", convert=False)
    w.step("r_e", "r_0 + e", "mm", convert=False)
    lame = "p*((r_e**2 + r_0**2)/(r_e**2 - r_0**2))"
    w.step("sigma", lame, "MPa", "Lamé's solution, at the bore:", convert=False)


def _vacuum_wall(d: Any, margin: float) -> float:
    ratio = (margin * d.vacuum * (1 - d.poisson**2) / (2 * d.modulus)) ** (1 / 3)
    return d.bore * ratio / (1 - ratio)


def _vacuum_steps(w: Working) -> None:
    w.given(
        D="bore",
        p_atm="vacuum: air outside",
        SF="margin: safety factor",
        E="modulus",
        nu_P="poisson: Poisson's ratio",
    )
    w.step("p_c", "SF*p_atm", "kPa", "The pipe must not buckle below")
    words = "Equation 13.3 gives $x = e/(D + e)$:"
    w.step("x", "(p_c*(1 - nu_P**2)/(2*E))**(1/3)", "", words)
    w.step("e", "D*x/(1 - x)", "mm", convert=False)
    w.say("An air valve costs far less than that much steel.")


def _summit(d: Any) -> dict[str, float]:
    return {
        "stress": walls.hoop_stress(WATER.density * GRAVITY * d.head, d.bore, d.wall),
        "collapse": walls.collapse_pressure(d.bore, d.wall, "steel"),
        "air": ATMOSPHERE,
    }


LOADS = {
    "summer-heat": Exercise(
        title="A pipe with nowhere to grow",
        statement=r"""A concrete pipe {length} long is laid at {winter}, free of stress, between
            two structures that cannot move. How large is the compressive stress in it at {summer}?
            Take $E$ = {modulus} and $\alpha_T$ = {expansion}.""",
        givens={
            "length": ("500 ft", "100 to 200 by 25 m", "300 to 600 by 50 ft"),
            "winter": ("40 °F", "4 to 10 by 1 °C", "40 to 50 by 2 °F"),
            "summer": ("80 °F", "24 to 34 by 1 °C", "76 to 92 by 2 °F"),
            "modulus": ("4500 ksi", "26 to 34 by 2 GPa", "4000 to 5000 by 250 ksi"),
            "expansion": ("6e-6 /°F", "1.1e-5 /K", "6e-6 /°F"),
        },
        solution=_held_pipe,
        unit=("psi", "MPa"),
        mistakes={
            "That takes the absolute temperature. Only the rise counts.": lambda d: (
                d.modulus * d.expansion * (d.summer + 273.15)
            ),
            "The two ends do not share the force. Each pushes with all of it.": lambda d: (
                d.answer / 2
            ),
        },
        hints=["What strain would the pipe gain if it were free?", "The length cancels."],
        worked=_held_steps,
    ),
    "penstock-plate": Exercise(
        title="Plate for a penstock",
        statement="""A steel penstock with a bore of {bore} must hold a head of {head}, surge
            included, of water whose density is {density}. The steel yields at {yield_stress} and
            may work at half of that. What is the least thickness of its plate, with {allowance}
            added for corrosion?""",
        givens={
            "bore": ("1.5 m", "1 to 2.4 by 0.1 m", "3 to 8 by 0.5 ft"),
            "head": ("220 m", "150 to 300 by 10 m", "500 to 1000 by 50 ft"),
            "yield_stress": ("280 MPa", "240 to 300 by 20 MPa", "33, 36, 42 ksi"),
            "allowance": ("2 mm", "2 mm", "0.08 in"),
            "density": ("998 kg/m3", "998 kg/m3", "1.94 slug/ft3"),
        },
        solution=_penstock,
        unit="mm",
        round_up=("1 mm", "0.0625 in"),
        mistakes={
            "That plate works at the yield stress, or you used the radius as $D$.": lambda d: (
                d.steel / 2 + d.allowance
            ),
            "The cut passes through two walls, which share the force.": lambda d: (
                2 * d.steel + d.allowance
            ),
            "That holds the pressure only while it is new. Add the allowance.": lambda d: d.steel,
        },
        hints=[r"The pressure is $\rho g$ times the head.", r"Solve $\sigma = pD/2e$ for $e$."],
        worked=_penstock_steps,
    ),
    "thick-wall": Exercise(
        title="A thick wall",
        statement="""The pipe that feeds a hydraulic press has a bore of {bore} and a wall of
            {wall}. It holds oil at {pressure}. What is the greatest hoop stress in it?""",
        givens={
            "bore": ("50 mm", "40 to 60 by 5 mm", "1.5 to 2.5 by 0.25 in"),
            "wall": ("12 mm", "10, 12, 14 mm", "0.4, 0.5, 0.6 in"),
            "pressure": ("40 MPa", "30 to 45 by 5 MPa", "4000 to 6500 by 500 psi"),
        },
        solution=_thick_wall,
        unit="MPa",
        mistakes={
            "That is the mean stress. This wall is too thick for the thin formula.": lambda d: (
                d.mean
            ),
            "That is the stress at the outside. The peak is at the bore.": lambda d: d.least,
        },
        hints=["Is $e/D$ under 0.1?", "Use Lamé's solution, with $r = r_0$."],
        worked=_thick_steps,
    ),
    "flattened-main": Exercise(
        title="The main that went flat",
        statement="""A steel main above ground has a bore of {bore} and a wall of {wall}. For years
            it has held {head} of head at the top of a hill. One day it is shut at its source and
            drained from the valley, and the length on the hill is found flattened. What would
            have prevented that?""",
        givens={
            "bore": ("1400 mm", "1300 to 1600 by 100 mm", "54, 60, 66 in"),
            "wall": ("6 mm", "5, 6 mm", "0.1875, 0.25 in"),
            "head": ("30 m", "20 to 40 by 5 m", "60 to 120 by 10 ft"),
        },
        solution=_summit,
        options={
            "Steel with twice the yield stress.": "Buckling depends on stiffness, and all grades "
            "of steel have about the same Young's modulus.",
            "An expansion joint on the hill.": "That relieves stress along the pipe. This pipe "
            "was crushed from the side.",
            "A valve that lets air in at the summit.": True,
            "Draining it more slowly.": "With no way in for air, the hanging water pulls a vacuum "
            "however slowly it leaves.",
        },
        hints=["What takes the place of the water that leaves?", "Find the collapse pressure."],
        worked="""In service the hoop stress was a mere {stress:MPa}. But the wall buckles under
            {collapse:kPa}, and the draining water left a vacuum that let the atmosphere press with
            nearly {air:kPa}. An air valve keeps the inside close to atmospheric pressure.""",
    ),
    "vacuum-wall": Exercise(
        title="A wall for a vacuum",
        statement=r"""A long steel pipe with a bore of {bore} lies above ground, and has no air
            valve. What is the least wall that stands a full vacuum, with {vacuum} of air outside
            and a safety factor of {margin} on the pressure? Take $E$ = {modulus} and $\nu_P$ =
            {poisson}.""",
        givens={
            "bore": ("2000 mm", "1400 to 2400 by 200 mm", "54 to 96 by 6 in"),
            "vacuum": ("101 kPa", "101 kPa", "14.7 psi"),
            "modulus": ("200 GPa", "200 GPa", "29000 ksi"),
            "poisson": "0.3",
            "margin": ("2.5", "2, 2.5, 3", "2, 2.5, 3"),
        },
        solution=lambda d: _vacuum_wall(d, d.margin),
        unit="mm",
        round_up=("1 mm", "0.0625 in"),
        mistakes={
            "That wall buckles at one atmosphere. Apply the safety factor.": lambda d: _vacuum_wall(
                d, 1
            ),
            "The factor belongs on the pressure, not on the thickness.": lambda d: (
                d.margin * _vacuum_wall(d, 1)
            ),
            "The collapse formula takes the bore, not the radius.": lambda d: d.answer / 2,
        },
        hints=["Put the safety factor on the pressure.", "Solve for $e/(D + e)$ first."],
        worked=_vacuum_steps,
    ),
}
