"""The worked examples of chapter 5."""

import math

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps
from pipehydro.constants import TURBULENT_LIMIT

BORDA_CARNOT = "(V_1 - V_2)**2/(2*g)"


def trial_reynolds(w: Working) -> None:
    """``Re`` in a trial bore ``D``, from ``Q`` and ``nu``."""
    w.step("Re", "4*Q/(pi*D*nu)", "", "For a trial bore of {D}:")


def _trial_factor(w: Working) -> None:
    trial_reynolds(w)
    steps.swamee_jain(w)


def _step(w: Working) -> None:
    w.step("V_2", "V_1*(D_1/D_2)**2", "m/s", "By continuity:")
    w.step("h_m", BORDA_CARNOT, "m", "By equation 5.3:")
    words = "The pressure head gains what the velocity head gives up, less the loss:"
    w.step("Delta_h", "(V_1**2 - V_2**2)/(2*g) - h_m", "m", words)
    w.result("The step loses {h_m}, and the pressure head rises by {Delta_h}.")
    w.take("rise", w.V_2 * (w.V_1 - w.V_2) / w.g, "m")
    w.check(
        w.D_2 >= w.D_1,
        "The momentum equation gives the same rise, $V_2(V_1 - V_2)/g$ = {rise}.",
        "The pipe narrows, and equation 5.3 is only for one that widens.",
    )


def _tunnel(w: Working) -> None:
    w.step("h_V", "V**2/(2*g)", "m", "The velocity head:")
    w.step("h_f", "f*(L/D_h)*h_V", "m", "Friction takes")
    w.step("h_m", "h_V*Sigma_K", "m", "The fittings take")
    w.step("h_t", "Delta_z - h_f - h_m", "m", "The turbines get what is left:", figures=5)
    w.step("P", "gamma*A*V*h_t", "kW", "Times the weight that passes each second, that is a power:")
    w.take("share", w.h_m / (w.h_f + w.h_m), "%", figures=2)
    w.result("The water brings {P} to the turbines. The fittings take {share} of the loss.")
    w.take("lost", 1 - w.h_t / w.Delta_z, "%", figures=2)
    w.check(
        w.lost < 1 / 3,
        "Only {lost} of the fall is lost, as befits a power tunnel.",
        "Over a third of the fall is lost, so a slower flow would give more power.",
    )


def _short_pipe(w: Working) -> None:
    for _ in w.rounds("D", 0.5, "m"):
        _trial_factor(w)
        w.step("K_t", "f*L/D + Sigma_K", "", "The velocity heads that it loses:")
        words = "A better bore, and round again:"
        w.step("D", "(8*K_t*Q**2/(pi**2*g*Delta_z))**(1/4)", "m", words)
    w.take("share", w.Sigma_K / w.K_t, "%", figures=2)
    w.result("The pipe needs a bore of {D}. The fittings take {share} of the head.")
    heads = w.f * w.L / w.D + w.Sigma_K
    w.take("needed", 8 * heads * w.Q**2 / (math.pi**2 * w.g * w.D**4), "m")
    w.check(
        w.Re > TURBULENT_LIMIT,
        "By equation 5.2 that bore loses {needed}, and the flow is turbulent.",
        "The flow is not turbulent, so these loss coefficients do not hold.",
    )


def _longer_pipe(w: Working) -> None:
    w.take("D", w.D_0, "m")
    _trial_factor(w)
    w.step("L_eq", "(D/f)*Sigma_K", "m", "The fittings are worth")
    w.step("S", "Delta_z/(L + L_eq)", "", "The friction slope along the longer pipe:")
    words = "The formula's two terms, in metres and seconds:"
    w.step("a", "k_s**1.25*(Q**2/(g*S))**4.75", "", words, holds_in="si")
    w.step("b", "nu*Q**9.4/(g*S)**5.2", "", holds_in="si")
    w.step("D", "0.66*(a + b)**0.04", "m", "The bore:", holds_in="si")
    w.result("The fittings are worth {L_eq} of pipe, and the bore is {D}.")
    w.take("gap", abs(w.D / w.D_0 - 1), "%", figures=2)
    w.check(
        w.gap < 0.1,
        "That is within {gap} of the trial bore, so another round would hardly change it.",
        "That is {gap} from the trial bore. Go round again, starting from it.",
    )


def _control_valve(w: Working) -> None:
    w.take("Delta_p_0", 1e5, "bar", "The test's drop was")
    w.take("rho_0", 1000, "kg/m3", "Its water had")
    words = "By equation 5.5:"
    w.step("Delta_p", "Delta_p_0*(rho/rho_0)*(Q/K_v)**2", "kPa", words, convert=False)
    steps.velocity(w, words="In the pipe:")
    w.step("K", "2*Delta_p/(rho*V**2)", "", "As a number of velocity heads:")
    w.result("The valve takes {Delta_p}, and its $K$ in this pipe is {K}.")
    w.check(
        0.05 < w.K < 1000,
        "That lies between an open ball valve's 0.05 and the hundreds of a nearly shut valve.",
        "No usual valve has such a $K$: it is the wrong size for this pipe.",
    )


_SHORT_PIPE = {
    "Q": ("flow", "2 m3/s"),
    "Delta_z": ("fall", "30 m"),
    "L": ("length", "200 m"),
    "k_s": ("roughness", "0.046 mm"),
    "nu": ("viscosity", "1.0e-6 m2/s"),
    "Sigma_K": ("fittings", "1.9"),
}

WORKED = {
    "step": WorkedExample(
        givens={
            "V_1": ("velocity", "5 m/s"),
            "D_1": ("small bore", "100 mm"),
            "D_2": ("large bore", "200 mm"),
        },
        wanted="The loss, and the change in pressure head.",
        work=_step,
    ),
    "power-tunnel": WorkedExample(
        givens={
            "Delta_z": ("fall", "2000 ft"),
            "L": ("length", "5 mi"),
            "V": ("velocity", "12 ft/s"),
            "A": ("area", "357.1 ft2"),
            "D_h": ("hydraulic diameter", "20 ft"),
            "f": ("friction factor", "0.01673"),
            "Sigma_K": ("fittings", "0.67"),
            "gamma": ("specific weight", "62.4 lbf/ft3"),
        },
        wanted="The power that reaches the turbines.",
        work=_tunnel,
    ),
    "short-pipe": WorkedExample(givens=_SHORT_PIPE, wanted="The bore.", work=_short_pipe),
    "longer-pipe": WorkedExample(
        givens=_SHORT_PIPE | {"D_0": ("trial bore", "0.5 m")}, wanted="The bore.", work=_longer_pipe
    ),
    "control-valve": WorkedExample(
        givens={
            "K_v": ("flow coefficient", "150 m3/h"),
            "Q": ("flow", "90 m3/h"),
            "D": ("bore", "100 mm"),
            "rho": ("density", "870 kg/m3"),
        },
        wanted="The pressure drop, and the valve's $K$.",
        work=_control_valve,
    ),
}
