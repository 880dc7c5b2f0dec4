"""The worked examples of chapter 4."""

import math

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps
from pipehydro.constants import TURBULENT_LIMIT

from .scheme import STOCK

_NOT_TURBULENT = "The flow is not turbulent, so Colebrook's equation does not hold."


def flow_for_loss(w: Working, unit: str, wall: str = "k_s") -> float:
    """``Q``, from ``h_f``, ``L``, ``D``, ``nu`` and the roughness."""
    w.step("U", "sqrt(2*g*D*h_f/L)", "m/s", "The loss fixes $U = V\\sqrt f$:")
    w.step("V", f"-2*U*log10({wall}/(3.7*D) + 2.51*nu/(D*U))", "m/s", "By equation 4.2:")
    return w.step("Q", "V*(pi*D**2/4)", unit, "Times the area:")


def bore_for_flow(w: Working, guess: float = 0.02, unit: str = "mm") -> None:
    """``D``, from ``Q``, ``h_f``, ``L``, ``k_s`` and ``nu``."""
    for _ in w.rounds("f", guess, tolerance=2e-3):
        w.step("D", "(8*f*L*Q**2/(pi**2*g*h_f))**(1/5)", unit, "With a guess of $f$ = {f}:")
        w.step("Re", "4*Q/(pi*D*nu)", "", "In that bore,")
        w.step("f", steps.COLEBROOK, "", "Colebrook's equation gives a better $f$:")


def _loss(w: Working, words: str) -> None:
    steps.velocity(w, words=words)
    w.take("Re", w.V * w.D / w.nu, "", "That makes")
    steps.swamee_jain(w)


def _whole_head(w: Working) -> None:
    flow_for_loss(w, "m3/h")
    w.result("The pipe carries {Q}.")
    w.take("Re", w.V * w.D / w.nu)
    w.check(
        w.Re > TURBULENT_LIMIT,
        "Re is {Re}, so the flow is turbulent, as we assumed.",
        _NOT_TURBULENT,
    )


def _cast_iron(w: Working) -> None:
    bore_for_flow(w, 0.015, "in")
    w.take("V", 4 * w.Q / (math.pi * w.D**2), "m/s")
    w.result("The least bore is {D}.")
    w.check(
        w.Re > TURBULENT_LIMIT, "The water moves at {V}, and the flow is turbulent.", _NOT_TURBULENT
    )


def _irrigation(w: Working) -> None:
    w.step("S", "Delta_z/L", "", "The friction slope that we can afford:")
    w.step("D_0", "0.31*S**-0.2*k_s**0.02*Q**0.38", "mm", "By the rule of thumb:", holds_in="si")
    size = min((each for each in STOCK if each >= w.D_0), default=STOCK[-1])
    w.take("D", size, "mm", "So we try the stock size", figures=3)
    _loss(w, "In it,")
    steps.darcy(w)
    w.take("spare", abs(w.Delta_z - w.h_f), "m", figures=2)
    w.result("The {D} pipe loses {h_f}.")
    w.check(
        w.h_f <= w.Delta_z,
        "That leaves {spare} to spare, so it will do.",
        "That is {spare} more than there is: it takes a larger pipe.",
    )


def _estimate(w: Working) -> None:
    w.step("D_0", "1.3*k_s**0.03*Q**0.44", "mm", "The first estimate:", holds_in="si")


def _pumped(w: Working) -> None:
    _estimate(w)
    for _ in w.trials("D", [w.D_1, w.D_2], "mm"):
        _loss(w, "Try each size in turn. In {D},")
        steps.darcy(w)
    small, large = w.history
    w.take("V_1", small["V"], "m/s")
    w.take("saved", small["h_f"] - large["h_f"], "m", figures=2)
    w.result("The {D_1} pipe runs at {V_1}. The {D_2} pipe would save {saved} of head.")
    w.take("most", 2, "m/s", figures=1)
    w.check(
        w.most >= w.V_1,
        "The smaller pipe is within the limit of {most}, so it will do.",
        "The smaller pipe runs faster than {most}: take a larger pipe.",
    )


def _sprinkler(w: Working) -> None:
    _estimate(w)
    for _ in w.trials("D", [w.D_1, w.D_2], "mm"):
        _loss(w, "In {D},")
        w.step("S", "(f/D)*(V**2/(2*g))", "%", "The friction slope:")
    w.take("S_1", w.history[0]["S"], "%")
    w.result("The slope is {S_1} in the {D_1} pipe, and {S} in the {D_2} pipe.")
    w.check(
        w.S_1 < 0.05,
        "The smaller pipe's slope is within a few per cent, so it will do.",
        "The smaller pipe's slope is too steep: take a larger one.",
    )


_PLASTIC = {"k_s": ("roughness", "0.03 mm"), "nu": ("viscosity", "1.31e-6 m2/s")}

WORKED = {
    "whole-head": WorkedExample(
        givens={
            "h_f": ("head", "10.6 m"),
            "L": ("length", "2200 m"),
            "D": ("bore", "291 mm"),
            **_PLASTIC,
        },
        wanted="The flow.",
        work=_whole_head,
    ),
    "cast-iron-main": WorkedExample(
        givens={
            "Q": ("flow", "12 cfs"),
            "h_f": ("loss", "4 ft"),
            "L": ("length", "1000 ft"),
            "k_s": ("roughness", "0.0004 ft"),
            "nu": ("viscosity", "1.21e-5 ft2/s"),
        },
        wanted="The bore.",
        work=_cast_iron,
    ),
    "irrigation-main": WorkedExample(
        givens={
            "Q": ("flow", "300 m3/h"),
            "Delta_z": ("fall", "10.6 m"),
            "L": ("length", "2200 m"),
            **_PLASTIC,
        },
        wanted="The size to buy.",
        work=_irrigation,
    ),
    "pumped-main": WorkedExample(
        givens={
            "Q": ("flow", "800 m3/h"),
            "L": ("length", "680 m"),
            "D_1": ("smaller bore", "461 mm"),
            "D_2": ("larger bore", "581 mm"),
            **_PLASTIC,
        },
        wanted="The velocity and the loss in each size.",
        work=_pumped,
    ),
    "sprinkler-line": WorkedExample(
        givens={
            "Q": ("flow", "7.2 m3/h"),
            "D_1": ("smaller bore", "57 mm"),
            "D_2": ("larger bore", "67.8 mm"),
            **_PLASTIC,
        },
        wanted="The friction slope in each size.",
        work=_sprinkler,
    ),
}
