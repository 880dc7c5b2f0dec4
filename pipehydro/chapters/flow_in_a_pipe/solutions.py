"""The worked solutions of chapter 1's exercises."""

from pipehydro import Working
from pipehydro.chapters import steps

from .worked import sublayer_steps


def hose(w: Working) -> None:
    w.given(Q="flow", D="bore", nu="viscosity")
    steps.velocity(w)
    steps.reynolds(w)
    w.say("Even a garden hose is thoroughly turbulent.")


def taper(w: Working) -> None:
    w.given(
        Q="flow",
        rho="density",
        z_B="rise: height of B",
        D_A="wide: bore at A",
        D_B="narrow: bore at B",
        p_A="first: pressure at A",
        p_B="second: pressure at B",
    )
    steps.velocity(w, "A", "The velocities:")
    steps.velocity(w, "B", "")
    w.step(
        "H_A", "p_A/(rho*g) + V_A**2/(2*g)", "m", "The total heads, with the datum at A:", figures=5
    )
    w.step("H_B", "z_B + p_B/(rho*g) + V_B**2/(2*g)", "m", figures=5)
    w.step("h_L", "H_A - H_B", "m", "The difference is lost:")


def viscometer(w: Working) -> None:
    w.given(L="length", D="bore", h_f="head: loss", t="time", W="volume")
    w.step("Q", "W/t", "m3/s", "The flow:")
    steps.velocity(w)
    w.step("nu", "g*D**2*h_f/(32*L*V)", "m2/s", "If it is laminar, Hagen-Poiseuille gives")
    steps.reynolds(w, words="It is laminar, as we assumed:")


def sublayer(w: Working) -> None:
    w.given(h_f="loss", L="length", D="bore", rho="density", nu="viscosity")
    sublayer_steps(w)
    w.say("That is about the thickness of a sheet of paper.")


def oil_line(w: Working) -> None:
    w.given(p="pressure", L="length", Delta_z="rise", Q="flow", rho="density", nu="viscosity")
    w.step("h_f", "p/(rho*g) - Delta_z", "m", "After the lift, the head left for friction is")
    words = "If the flow is laminar, Hagen-Poiseuille gives"
    w.step("D", "(128*nu*L*Q/(pi*g*h_f))**(1/4)", "mm", words)
    w.step("Re", "4*Q/(pi*D*nu)", "", "It is laminar, as we assumed:")


def throat(w: Working) -> None:
    w.given(
        D_1="wide: first bore",
        D_2="narrow: second bore",
        p_1="first: first pressure",
        p_2="second: second pressure",
        rho="density",
    )
    words = "Put $V_1 = V_2(D_2/D_1)^2$ into Bernoulli's equation, and solve for $V_2$:"
    w.step("V_2", "sqrt(2*(p_1 - p_2)/(rho*(1 - (D_2/D_1)**4)))", "m/s", words)
    w.step("Q", "V_2*pi*D_2**2/4", "L/s", "The flow:")
    w.say("This is how the Venturi meter of chapter 11 works.")
