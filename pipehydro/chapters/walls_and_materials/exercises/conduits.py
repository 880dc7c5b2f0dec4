"""Exercises on what a conduit's finish is worth, and on what a class of pipe can hold."""

from typing import Any

from pipehydro import GRAVITY, Colebrook, Exercise, Fluid, Pipe, Working
from pipehydro.chapters import steps


def _relined(d: Any) -> dict[str, float]:
    pipes = Pipe(d.length, d.bore, Colebrook([d.rusty, d.smooth]))
    water = Fluid(density=d.density, kinematic_viscosity=d.viscosity)
    before, after = pipes.head_loss(d.flow, water)
    f_before, f_after = pipes.friction_factor(d.flow, water)
    return {
        "answer": d.efficiency * d.density * GRAVITY * d.flow * (before - after),
        "before": before,
        "after": after,
        "saved": before - after,
        "f_before": f_before,
        "f_after": f_after,
    }


def _relined_steps(w: Working) -> None:
    w.given(
        L="length",
        D="bore",
        Q="flow",
        k_s_1="rusty: old roughness",
        k_s_2="smooth: new roughness",
        nu="viscosity",
        rho="density",
        eta="efficiency",
    )
    steps.velocity(w)
    steps.reynolds(w)
    for wall, words in ("1", "So the old wall loses"), ("2", "And the new wall loses"):
        steps.colebrook(w, wall)
        steps.darcy(w, wall, words)
    w.step("P", "eta*rho*g*Q*(h_f_1 - h_f_2)", "kW", "The turbine gains the difference:", figures=5)


def _rated(d: Any, diameter: float) -> float:
    return 2 * d.stress * d.wall / (diameter * d.density * GRAVITY)


def _rated_steps(w: Working) -> None:
    w.given(
        D_e="outside: outside diameter", e="wall", sigma="stress: allowable stress", rho="density"
    )
    w.step("SDR", "D_e/e", "", "The dimension ratio:", convert=False)
    w.step("p", "2*sigma/(SDR - 1)", "kPa", "The rating:")
    w.step("h", "p/(rho*g)", "m", "As a head:")


CONDUITS = {
    "relined-penstock": Exercise(
        title="What a new lining earns",
        statement=r"""An old steel penstock, {length} long with a bore of {bore}, carries {flow} to
            a plant that is {efficiency} efficient. Tubercles have raised its $k_s$ to {rusty}.
            Cleaning and enamelling would bring that down to {smooth}. How much more power would the
            plant make at the same flow? Take $\nu$ = {viscosity} and $\rho$ = {density}.""",
        givens={
            "length": ("900 m", "600 to 1200 by 100 m", "2000 to 4000 by 500 ft"),
            "bore": ("2.4 m", "2.2, 2.4, 2.6 m", "7, 8, 9 ft"),
            "flow": ("20 m3/s", "16 to 24 by 2 m3/s", "550 to 850 by 50 cfs"),
            "efficiency": "90 %",
            "rusty": ("6.1 mm", "1.8, 6.1 mm", "0.006, 0.02 ft"),
            "smooth": ("0.03 mm", "0.03 mm", "0.0001 ft"),
            "viscosity": ("1.0e-6 m2/s", "1.0e-6 m2/s", "1.08e-5 ft2/s"),
            "density": ("998 kg/m3", "998 kg/m3", "1.94 slug/ft3"),
        },
        solution=_relined,
        unit="kW",
        tolerance=0.04,
        mistakes={
            "That is all the old pipe's friction. The new lining has some too.": lambda d: (
                d.answer * d.before / d.saved
            ),
            "That is the water's power. The plant delivers only part of it.": lambda d: (
                d.answer / d.efficiency
            ),
            "A turbine delivers less than it takes: multiply by the efficiency.": lambda d: (
                d.answer / d.efficiency**2
            ),
        },
        hints=[
            "Find the friction loss with each wall. The turbine gains the difference.",
            "The two friction factors are {f_before} and {f_after}.",
        ],
        worked=_relined_steps,
    ),
    "what-class": Exercise(
        title="What can it hold?",
        statement="""A polyethylene main is dug up. Its outside diameter is {outside}, and its wall
            is {wall} thick. Its material may work at {stress}. For what head is it rated, of water
            whose density is {density}?""",
        givens={
            "outside": ("250 mm", "225, 250, 280 mm", "8.625, 10.75 in"),
            "wall": ("22.7 mm", "20.5, 22.7, 25.4 mm", "0.78, 0.88, 0.98 in"),
            "stress": ("6.3 MPa", "6.3, 8 MPa", "800, 1000 psi"),
            "density": ("998 kg/m3", "998 kg/m3", "1.94 slug/ft3"),
        },
        solution=lambda d: _rated(d, d.outside - d.wall),
        unit="m",
        mistakes={
            "That takes the bore, which overrates it. Use the mean diameter.": lambda d: _rated(
                d, d.outside - 2 * d.wall
            ),
            "That takes the outside. The rating uses the mean diameter.": lambda d: _rated(
                d, d.outside
            ),
            "The cut passes through two walls, which share the force.": lambda d: d.answer / 2,
        },
        hints=["Find its dimension ratio, and use equation 13.9."],
        worked=_rated_steps,
    ),
}
