"""The worked solutions of chapter 2's exercises."""

from pipehydro import Working
from pipehydro.chapters import steps

from .worked import HAZEN, MANNING, hazen_bore, hazen_loss, manning_velocity, radius, slope


def lost_capacity(w: Working) -> None:
    w.given(C_1="new: when new", C_2="old: when old")
    w.step("factor", "(C_1/C_2)**1.852", "", "At a fixed flow, the loss goes as $1/C^{1.852}$:")
    w.say("The energy spent on friction has grown by the same factor.")


def steel_main(w: Working) -> None:
    w.given(Q="flow", D="bore", L="length", C="c")
    hazen_loss(w)
    w.say("Keep this answer: chapter 3 tries the same pipe another way.")


def penstock(w: Working) -> None:
    w.given(V="velocity", D="bore", L="length", n="n")
    radius(w)
    speed = "n*V" if w.system == "si" else f"n*V/{MANNING['us']}"
    words = "Manning's formula, solved for the slope:"
    w.step("S", f"({speed})**2/R_h**(4/3)", "", words, holds_in=w.system)
    w.step("h_f", "S*L", "m", "The loss:")


def field_test(w: Working) -> None:
    w.given(
        Q="flow",
        D="bore",
        L="length",
        p_A="first: pressure at A",
        p_B="second: pressure at B",
        z_A="drop: height of A",
        rho="density",
    )
    words = "With the datum at B, the fall in piezometric head is"
    w.step("h_f", "(p_A - p_B)/(rho*g) + z_A", "m", words)
    slope(w)
    radius(w)
    steps.velocity(w)
    formula = f"V/({HAZEN[w.system]}*R_h**0.63*S**0.54)"
    w.step("C", formula, "", "Hazen-Williams, solved for $C$:", figures=3, holds_in=w.system)


def fifty_years(w: Working) -> None:
    w.given(Q="flow", L="length", h_f="fall")
    w.take("C", w.old, "", "Design for the old pipe, with")
    hazen_bore(w)
    w.take("young", w.D * (w.old / w.new) ** (1 / 2.63), "mm", figures=3)
    w.say("The new pipe would need {young}: a little more bore buys fifty years.")


def culvert(w: Working) -> None:
    w.given(B="width", y="height", L="length", h_f="loss", n="n")
    w.step("R_h", "B*y/(2*(B + y))", "m", "The water wets all four sides:")
    slope(w)
    manning_velocity(w)
    w.step("Q", "V*B*y", "m3/s", "Multiply by the area:")
