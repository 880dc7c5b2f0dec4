"""The worked examples of chapter 14."""

from math import sqrt

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps

KORTEWEG = "sqrt(E_v/rho)/sqrt(1 + E_v*D/(E*e))"
_REACHES, _STEPS = 3, 12


def _slam(w: Working) -> None:
    steps.velocity(w)
    w.step("a", KORTEWEG, "m/s", "The wave speed:")
    w.step("Delta_h", "a*V/g", "m", "Joukowsky's rise:")
    w.step("h", "H + Delta_h", "m", "On top of the reservoir's head:")
    w.step("sigma", "rho*g*h*(D/(2*e))", "MPa", "The hoop stress:")
    w.result("The head leaps by {Delta_h} to {h}, and the wall is stressed to {sigma}.")
    w.take("a_0", sqrt(w.E_v / w.rho), "m/s")
    w.check(
        w.e < 0.1 * w.D,
        "The wall is thin, and its wave is slower than the {a_0} of sound in open water.",
        "The wall is over a tenth of the bore, too thick for these formulas.",
    )


def valve_steps(w: Working, b: str = "b_A") -> None:
    """``V_P`` and ``h_P`` at a valve, from ``C_A``, its opening and its steady values."""
    w.step("c", "tau_v**2*V_0**2/h_0", "m/s2", "The valve's constant:")
    w.step("s", f"c*{b}/2", "m/s")
    w.step("V_P", "sqrt(s**2 + c*C_A) - s", "m/s", "The root of the quadratic:")
    w.step("h_P", f"C_A - {b}*V_P", "m", "The head:")


def _march(w: Working) -> list[list[float]]:
    """The time, the opening and the heads beyond the reservoir, at each step."""
    h = [w.H - i * w.R * w.V_0**2 for i in range(_REACHES + 1)]
    v = [w.V_0] * len(h)
    rows = [[0, 1, *h[1:]]]
    for n in range(1, _STEPS + 1):
        opening = max(0, 1 - n * w.Delta_t / w.t_c)
        plus = [head + w.a / w.g * speed for head, speed in zip(h, v, strict=True)]
        minus = [head - w.a / w.g * speed for head, speed in zip(h, v, strict=True)]
        b = [w.a / w.g + w.R * abs(speed) for speed in v]
        c = (opening * w.V_0) ** 2 / w.h_0
        s = c * b[-2] / 2
        inside = [(plus[i - 1] - minus[i + 1]) / (b[i - 1] + b[i + 1]) for i in range(1, _REACHES)]
        v = [(w.H - minus[1]) / b[1], *inside, sqrt(s**2 + c * max(plus[-2], 0)) - s]
        h = [w.H, *(plus[i] - b[i] * v[i + 1] for i in range(_REACHES))]
        rows.append([n * w.Delta_t, opening, *h[1:]])
    return rows


def _step_by_step(w: Working) -> None:
    w.step("Delta_x", f"L/{_REACHES}", "m", "The grid:")
    w.step("Delta_t", "Delta_x/a", "s")
    w.step("R", "f*Delta_x/(2*g*D)", "s2/m", "In the steady flow, each reach loses $RV_0^2$:")
    w.step("h_0", f"H - {_REACHES}*R*V_0**2", "m")
    w.step("h_A", "h_0 + R*V_0**2", "m", "**The first step, at the valve.** One reach upstream,")
    w.step("C_A", "h_A + a*V_0/g", "m")
    w.step("b_A", "a/g + R*V_0", "s")
    w.step("tau_v", "max(0, 1 - Delta_t/t_c)", "", "The opening, one step on:")
    valve_steps(w)
    w.say(
        "The other points have felt nothing yet. Equation 14.7 carries the news one reach a step:"
    )
    time, opening, *heads = zip(*_march(w), strict=True)
    places = zip(("$h_1$", "$h_2$", "$h_3$"), heads, strict=True)
    w.table(
        {"$t$": (time, "s"), r"$\tau_v$": (opening, "")} | {name: (h, "m") for name, h in places}
    )
    w.take("peak", max(heads[-1]), "m")
    w.take("least", min(heads[-1]), "m")
    w.result("In these steps the head at the valve, $h_3$, reaches {peak} and falls to {least}.")
    w.take("bound", w.H + w.a * w.V_0 / w.g, "m")
    w.check(
        w.least > -10 and w.peak < 1.01 * w.bound,
        "Joukowsky's rise on the reservoir's head gives {bound}, and the water does not boil.",
        "The head reaches vapour pressure, or friction is too great for so coarse a grid.",
    )


def wall_rounds(w: Working) -> None:
    """The wall ``e`` that holds its own surge, starting from the one for still water."""
    steps.velocity(w)
    w.step("e", "rho*g*H*(D/(2*sigma))", "mm", "Start from the wall that still water needs:")
    for _ in w.rounds("e", w.e, "mm"):
        w.step("a", KORTEWEG, "m/s", "Its wave speed:")
        w.step("h", "H + a*V/g", "m", "The peak head:")
        w.step("e", "rho*g*h*(D/(2*sigma))", "mm", "The wall for that, and then round again:")


def _wall(w: Working) -> None:
    wall_rounds(w)
    w.result("The wall must be at least {e} thick, for a peak of {h}.")
    w.take("trough", 2 * w.H - w.h, "m")
    w.check(
        w.trough > -10,
        "The downsurge leaves a head of {trough}, so the water does not boil.",
        "The downsurge reaches vapour pressure, and the real peak may be higher.",
    )


def michaud_steps(w: Working) -> None:
    """The least closing time ``t_c`` that keeps the head to ``h_max``."""
    w.step("Delta_h", "h_max - H", "m", "The rise that the pipe can take:")
    w.step("t_c", "2*L*V/(g*Delta_h)", "s", "Michaud's estimate, solved for the time:")
    w.step("t_crit", "2*L/a", "s", "It holds only beyond the critical time:")


def _slow(w: Working) -> None:
    michaud_steps(w)
    if w.Delta_h <= 0:
        w.result("No closure will do.")
        w.check(False, "", "The pipe cannot hold even the still water.")
        return
    w.result("The velocity should take at least {t_c} to die away.")
    w.check(
        w.t_c > w.t_crit,
        "That is longer than {t_crit}, so the closure is a slow one.",
        "That is within {t_crit}: the pipe can take the full rise, and any closure will do.",
    )


_MAIN = {"Q": ("flow", "360 L/s"), "D": ("bore", "600 mm"), "H": ("head", "150 m")}
_ELASTIC = {
    "E": ("steel's modulus", "200 GPa"),
    "E_v": ("bulk modulus", "2.19 GPa"),
    "rho": ("density", "998 kg/m3"),
}
_FLOWING = {"L": ("length", "1200 m"), "H": ("head", "150 m"), "a": ("wave speed", "1000 m/s")}

WORKED = {
    "valve-slams": WorkedExample(
        givens={**_MAIN, "e": ("wall", "5.5 mm"), **_ELASTIC},
        wanted="The peak head, and the stress that it causes.",
        work=_slam,
    ),
    "step-by-step": WorkedExample(
        givens={
            **_FLOWING,
            "D": ("bore", "600 mm"),
            "f": ("friction factor", "0.015"),
            "V_0": ("velocity", "1.273 m/s"),
            "t_c": ("closing time", "2 s"),
        },
        wanted="The heads $h_1$, $h_2$ and $h_3$ at the ends of three reaches, through time.",
        work=_step_by_step,
    ),
    "thicker-wall": WorkedExample(
        givens={**_MAIN, "sigma": ("allowable stress", "120 MPa"), **_ELASTIC},
        wanted="The least wall, $e$, that bears a slam.",
        work=_wall,
    ),
    "slower-valve": WorkedExample(
        givens={
            **_FLOWING,
            "V": ("velocity", "1.273 m/s"),
            "h_max": ("highest head allowed", "225 m"),
        },
        wanted="The least closing time, $t_c$.",
        work=_slow,
    ),
}
