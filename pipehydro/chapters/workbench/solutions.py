"""The exercises' solutions, step by step."""

from pipehydro import Working

from .worked import present_worth_factor, yearly_bill


def creeping(w: Working) -> None:
    w.given(a="scale: loss of bore", b="growth: growth of flow")
    w.step("rise", "4.87*a + 1.852*b", "%", "Each change times its elasticity:", figures=3)
    w.step("exact", "(1 + b)**1.852/(1 - a)**4.87 - 1", "%", "The power law gives", figures=3)
    w.say("An elasticity follows the tangent, and the curve bends away from it.")


def factor(w: Working) -> None:
    w.given(s_h="loss: error in loss", s_D="bore: in bore", s_Q="flow: in flow")
    w.say(r"Since $f \propto h_f D^5/Q^2$, the elasticities are 1, 5 and −2.")
    w.step("s_f", "sqrt(s_h**2 + (5*s_D)**2 + (2*s_Q)**2)", "%", "By equation 15.2:", figures=3)


def old_main(w: Working) -> None:
    w.given(L="length", D="bore", h_f="head", C_1="low: lowest", C_2="high: highest", Q="flow")
    w.step("S", "h_f/L", "", "The slope of the energy line:")
    formula = f"Q/({0.2784 if w.system == 'si' else 0.4321}*D**2.63*S**0.54)"
    words = "By equation 2.3, the $C$ that just carries the flow:"
    w.step("C", formula, "", words, holds_in=w.system)
    w.step("phi", "(C - C_1)/(C_2 - C_1)", "%", "Any lower $C$ falls short:", figures=3)
    w.say("At the middle of the range the main looks safe, and yet it often fails.")


def larger_bore(w: Working) -> None:
    w.given(
        L="length",
        Q="flow",
        f="f",
        D_1="small: smaller bore",
        D_2="large: larger bore",
        rho="density",
        eta="efficiency",
        t="hours: run in a year",
        c_e="price: price of a kWh",
        i="rate: discount rate",
        n_y="life: years",
    )
    for n, words in ("1", "The loss in each bore:"), ("2", ""):
        w.step(f"h_{n}", f"8*f*L*Q**2/(pi**2*g*D_{n}**5)", "m", words)
    w.step("P", "rho*g*Q*((h_1 - h_2)/eta)", "kW", "The power saved:")
    yearly_bill(w, "The money saved in a year:")
    present_worth_factor(w)
    w.step("worth", "F*B", "", "The larger pipe is the better buy if its extra price is under")


def twin_mains(w: Working) -> None:
    w.given(
        Q_1="old: old main's flow",
        Q_2="new: new main's flow",
        h_f="loss",
        delta="gain: gain of bore",
        rho="density",
    )
    w.step("w", "Q_1/(Q_1 + Q_2)", "", "One more litre would divide as the flow does:")
    w.step("Delta_p", "4.87*rho*g*w*h_f*delta", "kPa", "By equation 15.3:", figures=3)
