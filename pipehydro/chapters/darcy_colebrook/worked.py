"""The worked examples of chapter 3."""

from pipehydro import WorkedExample, Working, flow_regime
from pipehydro.chapters import steps


def _check_regime(w: Working, reynolds: float, words: str) -> None:
    regime = flow_regime(reynolds)
    if regime == "laminar":
        words = "Re is below 2000, so the flow is laminar and roughness plays no part."
    w.check(regime != "transitional", words, "The flow is transitional: no $f$ can be trusted.")


def _main(w: Working) -> None:
    steps.velocity(w)
    steps.reynolds(w)
    steps.colebrook(w, guess=0.05)
    steps.darcy(w)
    w.result("The main loses {h_f} of head in {L}.")
    w.take("n", 1 / w.f)
    words = """Re is above 4000, so Colebrook's equation applies. One velocity head is lost in
        every {n} diameters, where fifty is typical."""
    _check_regime(w, w.Re, words)


def _seasons(w: Working) -> None:
    steps.velocity(w)
    for season, words in ("c", "In cold water:"), ("w", "In warm water:"):
        steps.reynolds(w, season, words)
        steps.swamee_jain(w, season, "")
        steps.darcy(w, season, "")
    w.take("change", abs(w.h_f_w / w.h_f_c - 1), "%", figures=2)
    w.result("The loss is {h_f_c} in the cold and {h_f_w} in the warm, a change of {change}.")
    _check_regime(w, min(w.Re_c, w.Re_w), "Both flows are turbulent, so the formula applies.")


def _tunnel(w: Working) -> None:
    w.step("A", "B*y + pi*B**2/8", "m2", "The section is a rectangle and a half circle:")
    w.step("P_w", "B + 2*y + pi*B/2", "m", "The water wets the floor, two walls and the roof:")
    w.step("D_h", "4*A/P_w", "m", "The hydraulic diameter stands for the bore:")
    w.step("Re", "V*D_h/nu", "", "The Reynolds number:")
    for _ in w.rounds("f", 0.02):
        w.step("f", steps.COLEBROOK.replace("D", "D_h"), "", "Colebrook's equation, from 0.02:")
    w.step("h_f", "f*(L/D_h)*(V**2/(2*g))", "m", "By Darcy-Weisbach:")
    w.result("The tunnel loses {h_f} in {L}.")
    w.check(
        flow_regime(w.Re) == "turbulent",
        "The flow is turbulent, as the hydraulic diameter requires.",
        "The flow is not turbulent, so neither $D_h$ nor Colebrook's equation holds.",
    )


WORKED = {
    "cast-iron-main": WorkedExample(
        givens={
            "Q": ("flow", "50 L/s"),
            "D": ("bore", "200 mm"),
            "L": ("length", "1000 m"),
            "k_s": ("roughness", "0.12 mm"),
            "nu": ("viscosity", "1.0e-6 m2/s"),
        },
        wanted="The head loss, $h_f$.",
        work=_main,
    ),
    "cold-and-warm": WorkedExample(
        givens={
            "Q": ("flow", "1080 m3/h"),
            "D": ("bore", "593 mm"),
            "L": ("length", "400 m"),
            "k_s": ("roughness", "0.1 mm"),
            "nu_c": ("viscosity when cold", "1.52e-6 m2/s"),
            "nu_w": ("when warm", "0.90e-6 m2/s"),
        },
        wanted="The head loss in each season.",
        work=_seasons,
    ),
    "tunnel": WorkedExample(
        givens={
            "B": ("width", "20 ft"),
            "y": ("height of the walls", "10 ft"),
            "V": ("velocity", "12 ft/s"),
            "L": ("length", "1 mi"),
            "k_s": ("roughness", "0.01 ft"),
            "nu": ("viscosity", "1.22e-5 ft2/s"),
        },
        wanted="The head loss, $h_f$.",
        work=_tunnel,
    ),
}
