"""Exercises on the momentum balance."""

from typing import Any

from pipehydro import Exercise, Fluid, Sketch, Working, forces
from pipehydro.constants import ATMOSPHERE

from ..sketches import draw_outlet, draw_reducing_bend, draw_rising_bend, draw_sharp_turn
from ..worked import end, free_jet, push

_ABSOLUTE = "Use gauge pressure: the atmosphere presses on the outside too."
_NO_MOMENTUM = r"That is pressure alone. Add the momentum, $\rho QV$."
_SIGN = "That is the force on the anchor. The force by it is the opposite."
_SI = ("1000 kg/m3", "1000 kg/m3", "1.94 slug/ft3")
_US = ("1.94 slug/ft3", *_SI[1:])


def _water(d: Any) -> Fluid:
    return Fluid(d.density, 1e-6)


def _cap(d: Any) -> float:
    outside = d.bore + 2 * d.wall
    return forces.dead_end(diameter=d.bore, outside_diameter=outside, pressure=d.pressure).magnitude


def _cap_steps(w: Working) -> None:
    w.given(D="bore", e="wall: thickness", p="pressure")
    w.step("D_e", "D + 2*e", "mm", "The pressure acts out to the rubber ring:")
    w.step("F", "p*(pi*D_e**2/4)", "kN", "Nothing flows, so")
    w.say("Never stand in front of a cap under test.")


def _turn(d: Any, **changes: Any) -> forces.Thrust:
    given = {"flow": d.flow, "diameter": d.bore, "pressure": d.pressure, "angle": d.angle}
    return forces.bend(**given | changes, fluid=_water(d))


def _turn_steps(w: Working) -> None:
    w.given(Q="flow", D="bore", p="pressure", theta="angle", rho="density")
    end(w)
    push(w, words="The push of each end:")
    w.step("F_x", "T*(cos(theta) - 1)", "kN", "Both push along $x$, and the anchor pushes back:")


def _jet(d: Any, angle: float) -> dict[str, float]:
    thrust = forces.nozzle(
        diameter=d.bore, outlet_diameter=d.jet, pressure=d.pressure, angle=angle, fluid=_water(d)
    )
    found = {"flow": thrust.inlets[0].flow, "speed": thrust.outlets[0].velocity}
    return {"answer": thrust.on_anchor[0], "static": thrust.from_pressure[0], **found}


def _nozzle_steps(w: Working) -> None:
    w.given(D_1="bore", D_2="jet", p_1="pressure", rho="density")
    free_jet(w)
    push(w, "1", "The inlet pushes downstream:")
    w.step(
        "F", "T_1 - rho*Q*V_2", "kN", "The jet's recoil opposes it, and the bolts hold the rest:"
    )


def _reducing_steps(w: Working) -> None:
    w.given(D_1="bore", D_2="jet", p_1="pressure", rho="density")
    free_jet(w)
    push(w, "1", "Only the inlet pushes along $x$:")


def _expansion(d: Any, lossy: bool = True) -> dict[str, float]:
    thrust = forces.transition(
        flow=d.flow,
        diameter=d.bore,
        outlet_diameter=d.outlet,
        pressure=d.pressure,
        minor_loss=lossy * (1 - (d.bore / d.outlet) ** 2) ** 2,
        fluid=_water(d),
    )
    after = thrust.outlets[0].pressure
    return {"answer": thrust.by_anchor[0], "static": -thrust.from_pressure[0], "after": after}


def _expansion_steps(w: Working) -> None:
    w.given(Q="flow", D_1="bore", D_2="outlet: wider bore", p_1="pressure", rho="density")
    end(w, "1", "Before the step:")
    end(w, "2", "After it:")
    w.step("h_m", "(V_1 - V_2)**2/(2*g)", "m", "A sudden expansion loses")
    w.step("p_2", "p_1 + (rho/2)*(V_1**2 - V_2**2) - rho*g*h_m", "kPa", "Energy:")
    push(w, "1", "Momentum:")
    push(w, "2")
    w.step("F_x", "T_2 - T_1", "kN")
    w.say("That is just $p_1(A_2 - A_1)$, the push on the step's face.")


def _rising_bend(d: Any) -> dict[str, float]:
    thrust = forces.bend(
        flow=d.flow,
        diameter=d.bore,
        pressure=d.inlet,
        outlet_pressure=d.outlet,
        angle=d.angle,
        roll=90,
        volume=d.volume,
        weight=d.weight,
        fluid=_water(d),
    )
    shares = {"moving": thrust.from_momentum, "load": thrust.from_weight}
    return {name: -share[2] for name, share in (shares | {"answer": thrust.on_anchor}).items()}


def _rising_steps(w: Working) -> None:
    w.given(
        Q="flow",
        D="bore",
        p_2="outlet: outlet pressure",
        theta="angle",
        W_b="weight",
        Vol="volume",
        rho="density",
    )
    end(w)
    w.step("T_2", "p_2*A + rho*Q*V", "kN", "The inlet is level, so only the outlet pushes down:")
    w.step("W", "W_b + rho*g*Vol", "kN", "The bend and its water weigh")
    w.step("F_z", "T_2*sin(theta) + W", "kN", "The anchor carries both:")


FITTINGS = {
    "end-cap": Exercise(
        title="An end cap",
        statement="""A main has a bore of {bore} and a wall {wall} thick. A cap is pushed over its
            end, and seals on the outside of the pipe with a rubber ring. What force is on the cap
            when the main is tested at a gauge pressure of {pressure}?""",
        givens={
            "bore": ("300 mm", "200 to 400 by 50 mm", "8 to 16 by 2 in"),
            "wall": ("12 mm", "10, 12, 14 mm", "0.4, 0.5, 0.6 in"),
            "pressure": ("1000 kPa", "800 to 1400 by 100 kPa", "120 to 200 by 20 psi"),
        },
        solution=_cap,
        unit="kN",
        mistakes={
            r"The area is $\pi D^2/4$: you used a diameter as the radius.": lambda d: 4 * d.answer,
            _ABSOLUTE: lambda d: d.answer * (1 + ATMOSPHERE / d.pressure),
            "That uses the bore. The pressure acts out to the rubber ring.": lambda d: (
                forces.dead_end(diameter=d.bore, pressure=d.pressure).magnitude
            ),
        },
        hints=["Nothing flows, so there is no momentum to count.", "Where is the seal?"],
        worked=_cap_steps,
    ),
    "level-bend": Exercise(
        title="A sharp turn",
        statement=r"""A level, thin-walled pipe with a bore of {bore} turns {flow} of water
            ($\rho$ = {density}) through {angle}, at a gauge pressure of {pressure} throughout.
            Find the $x$ component of the force by the anchor, with its sign.""",
        givens={
            "bore": ("400 mm", "350, 400, 450 mm", "14, 16, 18 in"),
            "flow": ("400 L/s", "300 to 500 by 50 L/s", "11 to 18 by 1 cfs"),
            "angle": ("135 °", "120, 135, 150 °"),
            "pressure": ("90 kPa", "60 to 120 by 10 kPa", "9 to 17 by 1 psi"),
            "density": _SI,
        },
        solution=lambda d: {
            "answer": _turn(d).by_anchor[0],
            "push": _turn(d, angle=180).horizontal / 2,
        },
        unit="kN",
        mistakes={
            _SIGN: lambda d: -d.answer,
            _ABSOLUTE: lambda d: _turn(d, pressure=d.pressure + ATMOSPHERE).by_anchor[0],
            _NO_MOMENTUM: lambda d: _turn(d, flow=0).by_anchor[0],
            "The outlet points backwards, so the two pushes add.": lambda d: _turn(
                d, angle=180 - d.angle
            ).by_anchor[0],
        },
        hints=[r"Each end pushes inwards with $T = pA + \rho QV$.", "$T$ = {push:kN}."],
        worked=_turn_steps,
        sketch=Sketch(
            draw_sharp_turn, alt="Flow along x turns left through {angle}.", size=(5, 2.4)
        ),
    ),
    "nozzle": Exercise(
        title="The bolts of a nozzle",
        statement=r"""A dam's outlet has a bore of {bore}, and ends in a nozzle with a jet of
            {jet}. The water ($\rho$ = {density}) is at a gauge pressure of {pressure} at the
            joint. Neglecting losses, what tension do the joint's bolts share?""",
        givens={
            "bore": ("900 mm", "800, 900, 1000 mm", "32, 36, 40 in"),
            "jet": ("400 mm", "350, 400, 450 mm", "14, 16, 18 in"),
            "pressure": ("250 kPa", "200 to 400 by 50 kPa", "30 to 60 by 5 psi"),
            "density": _SI,
        },
        solution=lambda d: _jet(d, angle=0),
        unit="kN",
        mistakes={
            "That is pressure alone. Part of it goes to speed the water up.": lambda d: d.static,
            r"That is the jet's recoil, $\rho QV_2$, which is felt upstream.": lambda d: (
                d.density * d.flow * d.speed
            ),
        },
        hints=[
            "The jet is at zero gauge pressure, so energy gives the flow.",
            "It is {flow:m³/s}.",
        ],
        worked=_nozzle_steps,
        sketch=Sketch(
            draw_outlet, alt="A nozzle, bolted to a pipe with a bore of {bore}.", size=(5.5, 1.8)
        ),
    ),
    "reducing-bend": Exercise(
        title="A reducing bend",
        statement=r"""A level right-angled bend tapers from a bore of {bore} to a free jet of
            {jet}. Water ($\rho$ = {density}) enters it at a gauge pressure of {pressure}. With no
            loss, how hard does the water push it along $x$?""",
        givens={
            "bore": ("24 in", "500, 550, 600 mm", "20, 22, 24 in"),
            "jet": ("12 in", "250, 300 mm", "10, 12 in"),
            "pressure": ("25 psi", "140 to 220 by 20 kPa", "20 to 32 by 2 psi"),
            "density": _US,
        },
        solution=lambda d: _jet(d, angle=90),
        unit=("kip", "kN"),
        mistakes={
            _NO_MOMENTUM: lambda d: d.static,
            _ABSOLUTE: lambda d: d.answer + d.static * ATMOSPHERE / d.pressure,
            "The jet leaves sideways, and has no momentum along $x$.": lambda d: _jet(d, angle=0)[
                "answer"
            ],
        },
        hints=["Find the flow from the energy equation.", "It is {flow:cfs}."],
        worked=_reducing_steps,
        sketch=Sketch(
            draw_reducing_bend,
            alt="From above, water enters along x and leaves along y as a jet of {jet}.",
            size=(5.5, 2.4),
        ),
    ),
    "expansion": Exercise(
        title="A sudden expansion",
        statement=r"""A level, thin-walled pipe steps from a bore of {bore} to one of {outlet}. It
            carries {flow} of water ($\rho$ = {density}), at a gauge pressure of {pressure} before
            the step. Find the force by the anchor, taking downstream as positive.""",
        givens={
            "bore": ("18 in", "400, 450 mm", "16, 18 in"),
            "outlet": ("24 in", "600, 650 mm", "24, 26 in"),
            "flow": ("25 cfs", "600 to 800 by 50 L/s", "20 to 28 by 1 cfs"),
            "pressure": ("10 psi", "50 to 80 by 10 kPa", "7 to 12 by 1 psi"),
            "density": _US,
        },
        solution=_expansion,
        unit=("kip", "kN"),
        mistakes={
            _SIGN: lambda d: -d.answer,
            "That leaves out the expansion's loss.": lambda d: _expansion(d, False)["answer"],
            _NO_MOMENTUM: lambda d: d.static,
        },
        hints=["The loss is $(V_1 - V_2)^2/2g$.", "The pressure after the step is {after:psi}."],
        worked=_expansion_steps,
    ),
    "rising-bend": Exercise(
        title="A bend that climbs",
        statement=r"""A level, thin-walled pipe with a bore of {bore} turns {flow} of water
            ($\rho$ = {density}) upwards through {angle}. The gauge pressure is {inlet} at the
            inlet and {outlet} at the outlet. The empty bend weighs {weight}, and its volume is
            {volume}. What upward force must the anchor give?""",
        givens={
            "bore": ("600 mm", "550, 600, 650 mm", "22, 24, 26 in"),
            "flow": ("900 L/s", "700 to 1000 by 50 L/s", "26 to 36 by 2 cfs"),
            "angle": ("30 °", "30, 35, 40 °"),
            "inlet": ("70 kPa", "70 kPa", "10 psi"),
            "outlet": ("60 kPa", "60 kPa", "8.5 psi"),
            "weight": ("2 kN", "1.5, 2, 2.5 kN", "350, 450, 550 lbf"),
            "volume": ("0.8 m³", "0.8 m³", "28 ft³"),
            "density": _SI,
        },
        solution=_rising_bend,
        unit="kN",
        mistakes={
            "The anchor also carries the bend and its water.": lambda d: d.answer - d.load,
            "The water inside has weight too.": lambda d: d.answer - d.load + d.weight,
            _NO_MOMENTUM: lambda d: d.answer - d.moving,
        },
        hints=["The inlet is level, so it has no part in the vertical balance."],
        worked=_rising_steps,
        sketch=Sketch(
            draw_rising_bend, alt="From the side, a pipe turns up by {angle}.", size=(5.5, 2.2)
        ),
    ),
}
