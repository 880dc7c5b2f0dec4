"""The worked examples of chapter 13."""

from pipehydro import WorkedExample, Working
from pipehydro.chapters import steps
from pipehydro.constants import ATMOSPHERE

_RATIOS = (26, 21, 17, 13.6, 11, 9, 7.4)  # in which polyethylene pipe is made


def plate_steps(w: Working) -> None:
    """The wall ``e`` that holds a head ``H`` at half of the yield stress."""
    w.step("p", "rho*g*H", "kPa", "The pressure:")
    w.step("sigma", "sigma_y/2", "MPa", "The allowable stress:")
    w.step("e", "p*D/(2*sigma)", "mm", "Equation 13.1, solved for the wall:")


def _foot(w: Working) -> None:
    plate_steps(w)
    w.result("The wall must be at least {e} thick.")
    w.take("share", w.e / w.D, "%", figures=2)
    w.check(
        w.share <= 0.1,
        "That is {share} of the bore, so the wall is thin, as the formula assumes.",
        "That is {share} of the bore. Use Lamé's solution for so thick a wall.",
    )


def _vacuum(w: Working) -> None:
    w.step("p_c", "(2*E/(1 - nu_P**2))*(e/(D + e))**3", "kPa", "The collapse pressure:")
    w.step("sigma", "p_c*(D/(2*e))", "MPa", "The stress in its wall is then")
    w.take("margin", w.p_c / ATMOSPHERE, figures=2)
    w.result("The pipe buckles under {p_c}, which is {margin} times a full vacuum.")
    w.check(
        w.sigma < 170e6,
        "No pipe steel yields at {sigma}, so stiffness does govern.",
        "At {sigma} the steel may yield first, and collapse sooner.",
    )


def _sun(w: Working) -> None:
    w.step("Delta_T", "T_2 - T_1", "Δ°C", "The warming:")
    w.step("sigma", "-E*alpha_T*Delta_T", "MPa", "If it is held:")
    w.step("Delta_L", "alpha_T*L*Delta_T", "mm", "If it is free:")
    w.result("Held, the pipe carries a stress of {sigma}. Free, its length changes by {Delta_L}.")
    w.check(
        abs(w.sigma) < 170e6,
        "No pipe steel yields at that stress, so the elastic formula holds.",
        "The steel may yield at that stress, and the elastic formula would not hold.",
    )


def trench_steps(w: Working) -> None:
    """The test strength ``W_t`` that a rigid pipe needs under a cover ``H_c``."""
    w.step("C_W", "(1 - exp(-2*k*H_c/B))/(2*k)", "", r"The load coefficient, with $k = K_a\mu_s$:")
    w.step("W", "C_W*gamma*B**2", "kN/m", "The load on a rigid pipe:")
    w.step("W_t", "W*(SF/F_b)", "kN/m", "The strength that it needs in the test:")


def _drain(w: Working) -> None:
    trench_steps(w)
    w.result("The pipe needs a three-edge strength of {W_t}.")
    w.take("widths", w.B / w.D_e)
    w.check(
        1 <= w.widths <= 2,
        "The trench is {widths} times as wide as the pipe, so it counts as narrow.",
        "The trench is {widths} times as wide as the pipe. The formula needs from 1 to 2.",
    )


def _class(w: Working) -> None:
    w.step("p", "rho*g*(H + Delta_h)", "bar", "The greatest pressure:")
    w.step("SDR_max", "1 + 2*sigma/p", "", "Equation 13.9, solved for the ratio:")
    ratio = next((each for each in _RATIOS if each <= w.SDR_max), _RATIOS[-1])
    w.take("SDR", ratio, "", "The next stock ratio *below* it is")
    w.step("e", "D_e/SDR", "mm", "The wall, and what is left for the water:")
    w.step("D", "D_e - 2*e", "mm")
    w.result("Take SDR {SDR}, whose wall is {e} and whose bore is {D}.")
    w.take("rating", 2 * w.sigma / (w.SDR - 1), "bar")
    w.check(
        w.rating >= w.p,
        "It is rated for {rating}, and must hold {p}.",
        "Even this wall is rated for only {rating}. Choose a stronger material.",
    )


def _lining(w: Working) -> None:
    steps.velocity(w, "1", "The lined tunnel:")
    steps.reynolds(w, "1", "")
    steps.swamee_jain(w, "1", "")
    steps.darcy(w, "1", "")
    steps.velocity(w, "2", "The bare tunnel, by the fully rough law:")
    w.step("f_2", "(2*log10(3.7*D_2/k_s_2))**-2")
    steps.darcy(w, "2", "")
    w.step("P", "eta*rho*g*Q*(h_f_2 - h_f_1)", "kW", "The power that never reaches the wires:")
    w.result("The bare tunnel loses {h_f_2} against {h_f_1}, which gives up {P}.")
    w.take("rough", w.V_2 * (w.f_2 / 8) ** 0.5 * w.k_s_2 / w.nu, figures=2)
    w.check(
        w.rough > 70,
        r"The rock has $u_*k_s/\nu$ = {rough}, over the 70 at which a flow is fully rough.",
        "The second tunnel is not fully rough. Use Colebrook's equation.",
    )


_STEEL = {"E": ("modulus", "200 GPa")}
_WATER = {"rho": ("density", "998 kg/m3")}

WORKED = {
    "penstock-foot": WorkedExample(
        givens={
            "H": ("head", "150 m"),
            "D": ("bore", "1.2 m"),
            "sigma_y": ("yield stress", "240 MPa"),
            **_WATER,
        },
        wanted="The least wall, $e$.",
        work=_foot,
    ),
    "penstock-drained": WorkedExample(
        givens={
            "D": ("bore", "1.2 m"),
            "e": ("wall", "8 mm"),
            **_STEEL,
            "nu_P": ("Poisson's ratio", "0.3"),
        },
        wanted="The collapse pressure, $p_c$.",
        work=_vacuum,
    ),
    "penstock-in-the-sun": WorkedExample(
        givens={
            "L": ("length", "100 m"),
            "T_1": ("when laid", "10 °C"),
            "T_2": ("in the sun", "40 °C"),
            **_STEEL,
            "alpha_T": ("expansion", "11.7e-6 /K"),
        },
        wanted="The stress if it is held, and the growth if it is free.",
        work=_sun,
        signed=["T_1", "T_2"],
    ),
    "storm-drain": WorkedExample(
        givens={
            "H_c": ("cover", "3.6 m"),
            "B": ("trench's width", "1.7 m"),
            "D_e": ("outside diameter", "1.1 m"),
            "gamma": ("unit weight", "18.85 kN/m3"),
            "k": ("side friction", "0.11"),
            "F_b": ("bedding factor", "1.5"),
            "SF": ("safety factor", "1.5"),
        },
        wanted="The three-edge strength, $W_t$.",
        work=_drain,
    ),
    "pressure-class": WorkedExample(
        givens={
            "D_e": ("outside diameter", "315 mm"),
            "H": ("head at rest", "70 m"),
            "Delta_h": ("surge", "30 m"),
            "sigma": ("allowable stress", "8 MPa"),
            **_WATER,
        },
        wanted="The class of pipe, and its bore.",
        work=_class,
    ),
    "lining": WorkedExample(
        givens={
            "Q": ("flow", "2800 cfs"),
            "L": ("length", "1 mi"),
            "D_1": ("lined bore", "18 ft"),
            "k_s_1": ("its roughness", "0.001 ft"),
            "D_2": ("bare bore", "22 ft"),
            "k_s_2": ("its roughness", "1.42 ft"),
            "nu": ("viscosity", "1.08e-5 ft2/s"),
            "rho": ("density", "1.94 slug/ft3"),
            "eta": ("efficiency", "90 %"),
        },
        wanted="The head that each loses, and the power that the difference costs.",
        work=_lining,
    ),
}
