"""The worked examples of chapter 15."""

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps

_OPERATING = "sqrt((H_0 - Delta_z)/(H_0/Q_max**2 + r))"
_RESISTANCE = "8*(f*(L/D) + Sigma_K)/(pi**2*g*D**4)"


def _nudge(w: Working) -> None:
    w.step("r", _RESISTANCE, "s2/m5", "The main's resistance:", figures=5)
    words = r"The pump gives $H_0(1 - Q^2/Q_\max^2)$ and the main needs $\Delta z + rQ^2$, so"
    w.step("Q", _OPERATING, "L/s", words, figures=5)
    w.step("D_1", "1.01*D", "mm", "Now again, with 1 % more bore:")
    w.step("r_1", steps.of_pipe(w, _RESISTANCE, "1"), "s2/m5", figures=5)
    w.step("Q_1", steps.of_pipe(w, _OPERATING, "1"), "L/s", figures=5)
    w.step("varepsilon", "(Q_1/Q - 1)/0.01", "", "By equation 15.1:", figures=3)
    w.result("The main carries {Q:L/s}, and the elasticity to its bore is {varepsilon}.")
    w.check(
        0 < w.varepsilon < 2.5,
        "Under a fixed head it would be about 2.5. A pump gives less head as the flow grows, so "
        "it must be less.",
    )


def _meter(w: Working) -> None:
    w.step("s_Q", "sqrt(s_K**2 + (2*s_d)**2 + (0.5*s_h)**2)", "%", "By equation 15.2:", figures=3)
    w.step("share", "(0.5*s_h/s_Q)**2", "%", "The head's part of the variance:", figures=3)
    w.result("The flow's standard deviation is {s_Q}. The head causes {share} of the variance.")
    terms = w.s_K, 2 * w.s_d, 0.5 * w.s_h
    w.take("most", max(terms), "%")
    w.take("all", sum(terms), "%")
    w.check(
        max(terms) <= w.s_Q <= sum(terms),
        "The deviation lies between the largest term, {most}, and the plain sum, {all}.",
    )


def _two_mains(w: Working) -> None:
    for n, words in ("1", "For 1 % more bore from the hill:"), ("2", "And from the reservoir:"):
        w.step(f"Delta_p_{n}", f"4.87*rho*g*w_{n}*h_{n}*0.01", "kPa", words, figures=3)
    w.step("ratio", "(Delta_p_1/L_1)/(Delta_p_2/L_2)", "", "For each metre relaid:", figures=2)
    better = "the hill" if w.ratio > 1 else "the reservoir"
    w.result(
        "The school gains {Delta_p_1} or {Delta_p_2}. Metre for metre, the main from "
        f"{better} is the better buy."
    )
    w.check(
        max(abs(w.w_1), abs(w.w_2)) <= 1,
        "Neither gain is more than the head that its own pipe saves.",
        "A share cannot be more than 1.",
    )


def present_worth_factor(w: Working) -> None:
    """``F``, from the rate ``i`` and the number of years ``n_y``."""
    w.step("F", "(1 - (1 + i)**-n_y)/i", "", "The present worth of 1 a year:")


def yearly_bill(w: Working, words: str) -> None:
    """``B``, from the power ``P``, the time ``t`` run in a year, and the price ``c_e``."""
    w.take("kWh", 3.6e6, "J")
    w.step("B", "c_e*(P*t/kWh)", "", words)


def _thirty_years(w: Working) -> None:
    steps.velocity(w)
    w.step("h_p", "Delta_z + (f*(L/D) + Sigma_K)*(V**2/(2*g))", "m", "The pump's head:")
    w.step("P", "rho*g*Q*h_p/eta", "kW", "The power that it draws:")
    yearly_bill(w, "A year's bill:")
    present_worth_factor(w)
    w.step("total", "C_p + F*B", "", "With the price of the pipe:")
    w.take("share", w.F * w.B / w.total, "%")
    w.result("The main costs {total} in all, and pumping is {share} of that.")
    w.check(w.n_y > w.F, "Discounting makes {n_y} bills worth only {F} of today's.")


WORKED = {
    "nudged-bore": WorkedExample(
        givens={
            "H_0": ("shutoff head", "90 m"),
            "Q_max": ("runout flow", "160 L/s"),
            "Delta_z": ("lift", "40 m"),
            "D": ("bore", "300 mm"),
            "L": ("length", "4000 m"),
            "f": ("friction factor", "0.0204"),
            "Sigma_K": ("fittings", "8"),
        },
        wanted="The elasticity of the flow to the bore.",
        work=_nudge,
    ),
    "measured-flow": WorkedExample(
        givens={
            "s_K": ("error in the coefficient", "0.6 %"),
            "s_d": ("in the throat", "0.2 %"),
            "s_h": ("in the head", "2 %"),
        },
        wanted="The standard deviation of the flow, $s_Q$.",
        work=_meter,
    ),
    "two-mains": WorkedExample(
        givens={
            "h_1": ("from the hill, loss", "2.96 m"),
            "w_1": ("share", "0.532"),
            "L_1": ("length", "380 m"),
            "h_2": ("from the reservoir, loss", "4.93 m"),
            "w_2": ("share", "0.256"),
            "L_2": ("length", "1200 m"),
            "rho": ("density", "998 kg/m3"),
        },
        wanted="Which main does more for the school.",
        work=_two_mains,
    ),
    "thirty-years": WorkedExample(
        givens={
            "Q": ("flow", "80 L/s"),
            "D": ("bore", "300 mm"),
            "L": ("length", "4000 m"),
            "f": ("friction factor", "0.02576"),
            "Sigma_K": ("fittings", "8"),
            "Delta_z": ("lift", "40 m"),
            "rho": ("density", "998 kg/m3"),
            "eta": ("efficiency", "0.75"),
            "t": ("run in a year", "5000 h"),
            "c_e": ("price of a kWh", "0.15"),
            "C_p": ("price of the pipe", "940000"),
            "i": ("discount rate", "0.05"),
            "n_y": ("years", "30"),
        },
        wanted="The whole cost, at its present worth.",
        work=_thirty_years,
    ),
}
