"""The worked examples of chapter 1."""

import math

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps
from pipehydro.constants import LAMINAR_LIMIT, TURBULENT_LIMIT


def sublayer_steps(w: Working) -> None:
    """The sublayer's thickness ``y``, from ``h_f``, ``L``, ``D``, ``rho`` and ``nu``."""
    w.step("S", "h_f/L", "", "The friction slope:")
    w.step("tau_0", "rho*g*S*D/4", "Pa", "The wall shear, by the balance of forces:")
    w.step("u_star", "sqrt(tau_0/rho)", "m/s", "The shear velocity:")
    w.step("y", "5*nu/u_star", "mm", "The sublayer ends at")


def _nozzle(w: Working) -> None:
    steps.velocity(w, "1", "By continuity, in the pipe and in the jet:")
    steps.velocity(w, "2", "")
    words = "Bernoulli's equation, with $z_1 = z_2$, and $p_2 = 0$ in the open air:"
    w.step("p_1", "rho*(V_2**2 - V_1**2)/2", "kPa", words)
    w.result("The pressure behind the nozzle is {p_1}, and the jet leaves at {V_2}.")
    w.check(
        w.D_2 < w.D_1,
        "The pressure falls where the water speeds up, as it must.",
        "The bore does not narrow. Water that slows down loses head, which we left out.",
    )


def _oil_pump(w: Working) -> None:
    steps.velocity(w)
    steps.reynolds(w)
    w.step("h_f", "32*nu*L*V/(g*D**2)", "m", "The loss, by Hagen-Poiseuille:")
    w.step("p_1", "rho*g*(Delta_z + h_f)", "kPa", "The pump supplies the lift and the loss:")
    w.step("P", "p_1*Q", "W", "Pushing the flow against this pressure takes a power")
    w.result("The oil loses {h_f} of head. The pump must give it {p_1}, and {P}.")
    w.take("L_e", 0.06 * w.Re * w.D, "m", figures=2)
    if w.Re > LAMINAR_LIMIT:
        doubt = "Re is above 2000, so Hagen-Poiseuille cannot be trusted: the loss may be far more."
    elif w.L_e > w.L / 10:
        doubt = "The entrance length is {L_e}, so too little of the flow is fully developed."
    elif w.p_1 < 0:
        doubt = "The pipe falls by more than the loss, so it needs no pump, and may not run full."
    else:
        doubt = ""
    words = "Re is below 2000, so the flow is laminar. Its entrance length is only {L_e}."
    w.check(not doubt, words, doubt)


def _sublayer(w: Working) -> None:
    sublayer_steps(w)
    w.result("The sublayer is {y} thick.")
    w.take("Re", 4 * w.Q / (math.pi * w.D * w.nu), figures=3)
    w.check(
        w.Re >= TURBULENT_LIMIT,
        "Re is {Re}, so the flow is turbulent, and has a sublayer.",
        "Re is only {Re}. Only turbulent flow has a sublayer.",
    )


WORKED = {
    "nozzle": WorkedExample(
        givens={
            "Q": ("flow", "2 L/s"),
            "D_1": ("pipe's bore", "50 mm"),
            "D_2": ("jet's diameter", "15 mm"),
            "rho": ("density", "998 kg/m3"),
        },
        wanted="The pressure in the pipe, $p_1$.",
        work=_nozzle,
    ),
    "oil-pump": WorkedExample(
        givens={
            "Q": ("flow", "2 L/s"),
            "D": ("bore", "50 mm"),
            "L": ("length", "100 m"),
            "Delta_z": ("lift", "5 m"),
            "rho": ("density", "900 kg/m3"),
            "nu": ("viscosity", "1e-4 m2/s"),
        },
        wanted="The pressure at the pump, $p_1$, and the power, $P$.",
        work=_oil_pump,
        signed=["Delta_z"],
    ),
    "sublayer": WorkedExample(
        givens={
            "Q": ("flow", "2 L/s"),
            "h_f": ("loss", "2.2 m"),
            "D": ("bore", "50 mm"),
            "L": ("length", "100 m"),
            "rho": ("density", "998 kg/m3"),
            "nu": ("viscosity", "1.0e-6 m2/s"),
        },
        wanted="The thickness of the viscous sublayer.",
        work=_sublayer,
    ),
}
