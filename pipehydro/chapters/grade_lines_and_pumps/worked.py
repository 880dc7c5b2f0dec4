"""The worked examples of chapter 6."""

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps
from pipehydro.constants import TURBULENT_LIMIT

#: The least pressure head for design, in m.
DESIGN_LIMIT = -3.048
#: The flows, over that of best efficiency, between which a pump runs well.
GOOD_RANGE = 0.7, 1.2


def siphon_velocity(w: Working) -> None:
    """``V``, ``f`` and ``h_V``, for a pipe with a sharp entrance and an exit."""
    for _ in w.rounds("f", 0.02):
        words = "Between the surfaces the whole fall is lost. With a guess of $f$ = {f}:"
        w.step("V", "sqrt(2*g*Delta_z/(0.5 + f*L/D + 1))", "m/s", words)
        steps.reynolds(w)
        w.step("f", steps.COLEBROOK, "", "Colebrook's equation gives a better $f$:")
    w.step("h_V", "V**2/(2*g)", "m", "The velocity head:")


def _ridge(w: Working) -> None:
    w.step("Delta_z", "z_1 - z_2", "m", "The fall:")
    siphon_velocity(w)
    w.step("Q", "V*(pi*D**2/4)", "L/s", "The flow:")
    words = """Now walk from the lake to the summit. The entrance and the friction lower the energy
        line, and the hydraulic grade line is one velocity head lower still:"""
    w.step("h", "z_1 - (0.5 + f*L_s/D + 1)*h_V", "m", words)
    w.step("h_s", "h - z_s", "m", "The pressure head is its height above the pipe:", figures=3)
    w.result("The flow is {Q}, and the pressure head at the summit is {h_s}.")
    w.take("boils", -10.1, "m", figures=3)
    w.check(
        w.h_s > w.boils and w.Re > TURBULENT_LIMIT and w.L_s < w.L,
        "Cool water boils only at {boils}, so the pipe can run full, as we assumed.",
        "This needs a turbulent flow, a summit on the pipe, and a pressure head above {boils}.",
    )


def _village(w: Working) -> None:
    w.step("b", "(H_0 - h_1)/Q_1**2", "s2/m5", "The pump's constant, from a point of its curve:")
    w.step("A", "pi*D**2/4", "m2", "The main's area:")
    if w.Delta_z >= w.H_0:
        w.result("Nothing flows.")
        w.check(False, "", "The pump's shutoff head is no more than the lift.")
        return
    for _ in w.rounds("f", 0.02):
        w.step("r", "(f*L/D + Sigma_K)/(2*g*A**2)", "s2/m5", "With a guess of $f$ = {f}:")
        w.step("Q", "sqrt((H_0 - Delta_z)/(b + r))", "L/s", "The curves cross at")
        w.step("Re", "Q*D/(A*nu)", "", "At that flow,")
        w.step("f", steps.COLEBROOK, "", "Colebrook's equation gives a better $f$:")
    w.step("h_p", "H_0 - b*Q**2", "m", "The pump then gives")
    w.step("P", "rho*g*Q*h_p/eta", "kW", "By equation 6.2, it takes")
    w.result("The village gets {Q}. The pump gives {h_p}, and takes {P}.")
    w.take("share", w.Q / w.Q_best, "%", figures=3)
    w.check(
        GOOD_RANGE[0] <= w.share <= GOOD_RANGE[1],
        "The flow is {share} of the pump's best, so it runs near its best efficiency.",
        "The flow is {share} of the pump's best, outside its good range: choose another pump.",
    )


def _night(w: Working) -> None:
    w.step("h_p", "Delta_z + r*Q**2", "m", "At that flow the system needs")
    w.step("N", "N_0*sqrt((h_p + b*Q**2)/H_0)", "rpm", "Solve equation 6.6 for the speed:")
    w.take("ratio", w.N / w.N_0, "%", figures=3)
    w.result("The pump must turn at {N}, which is {ratio} of its first speed.")
    w.take("least", max(w.Delta_z / w.H_0, 0) ** 0.5, "%", figures=2)
    w.check(
        w.ratio <= 1.1,
        "That is above the {least} at which it would just hold the lift.",
        "That is well above the speed for which the pump was made.",
    )


def _suction(w: Working) -> None:
    w.step("NPSH_a", "(p_atm - p_v)/(rho*g) - z_s - h_L", "m", "By equation 6.8:", figures=3)
    w.step("margin", "NPSH_a - NPSH_r", "m", "Take away what the pump requires:", figures=3)
    w.result("The site gives {NPSH_a}, which leaves a margin of {margin}.")
    w.check(
        w.margin >= 1,
        "That is more than the metre or so that we want to spare.",
        "With under a metre to spare, the pump may cavitate. Set it lower.",
    )


def _turbine(w: Working) -> None:
    w.step("Q", "sqrt(Delta_z/(3*r))", "L/s", "A third of the fall is lost at")
    w.step("h_t", "Delta_z - r*Q**2", "m", "That leaves")
    w.step("P", "eta*rho*g*Q*h_t", "kW", "The turbine gives")
    w.result("The most power is {P}, at {Q}.")
    low, high = (w.P * x * (3 - x**2) / 2 for x in (0.8, 1.2))
    w.take("less", low, "kW")
    w.take("more", high, "kW")
    w.check(max(low, high) < w.P, "A fifth less flow gives {less}, and a fifth more gives {more}.")


_WALL = {"k_s": ("roughness", "0.12 mm"), "nu": ("viscosity", "1.0e-6 m2/s")}
_DENSITY = ("density", "998 kg/m3")

WORKED = {
    "ridge": WorkedExample(
        givens={
            "z_1": ("lake's level", "100 m"),
            "z_2": ("reservoir's level", "92 m"),
            "z_s": ("summit", "102 m"),
            "L_s": ("pipe to the summit", "60 m"),
            "L": ("whole length", "200 m"),
            "D": ("bore", "300 mm"),
            **_WALL,
        },
        wanted="The flow, and the pressure head at the summit.",
        work=_ridge,
        signed=["z_1", "z_2", "z_s"],
    ),
    "village": WorkedExample(
        givens={
            "H_0": ("shutoff head", "60 m"),
            "h_1": ("rated head", "45 m"),
            "Q_1": ("rated flow", "50 L/s"),
            "eta": ("efficiency", "78 %"),
            "Q_best": ("best flow", "55 L/s"),
            "Delta_z": ("lift", "30 m"),
            "L": ("length", "1000 m"),
            "D": ("bore", "200 mm"),
            "Sigma_K": ("fittings", "3.5"),
            **_WALL,
            "rho": _DENSITY,
        },
        wanted="The flow, the head and the power.",
        work=_village,
        signed=["Delta_z"],
    ),
    "night": WorkedExample(
        givens={
            "Q": ("flow", "40 L/s"),
            "N_0": ("first speed", "2900 rpm"),
            "H_0": ("shutoff head", "60 m"),
            "b": ("pump's constant", "6000 s2/m5"),
            "Delta_z": ("lift", "30 m"),
            "r": ("main's resistance", "4990 s2/m5"),
        },
        wanted="The speed.",
        work=_night,
    ),
    "suction": WorkedExample(
        givens={
            "z_s": ("height", "3 m"),
            "h_L": ("suction loss", "0.5 m"),
            "NPSH_r": ("required", "4 m"),
            "p_atm": ("atmosphere", "101.3 kPa"),
            "p_v": ("vapour pressure", "2.3 kPa"),
            "rho": _DENSITY,
        },
        wanted="The NPSH available, and the margin.",
        work=_suction,
        signed=["z_s"],
    ),
    "small-turbine": WorkedExample(
        givens={
            "Delta_z": ("fall", "8 m"),
            "r": ("resistance", "127 s2/m5"),
            "eta": ("efficiency", "85 %"),
            "rho": _DENSITY,
        },
        wanted="The greatest power.",
        work=_turbine,
    ),
}
