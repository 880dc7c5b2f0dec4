"""The worked examples of chapter 10."""

import math

from pipehydro import WorkedExample, Working

_PIPES = ("RA", "AB", "RB")
_FALLS = {"RA": "H_R - H_A", "AB": "H_A - H_B", "RB": "H_R - H_B"}
_MOST_STEPS = 40


def _newton_step(w: Working) -> list[float]:
    """From the flows ``Q_RA``, ``Q_AB`` and ``Q_RB`` to the heads and new flows."""
    for pipe, words in zip(_PIPES, ("Each conductance, by equation 10.2:", "", ""), strict=True):
        w.step(f"c_{pipe}", f"1/(2*r_{pipe}*abs(Q_{pipe}))", "m2/s", words)
    w.say(r"""Continuity asks that $Q_{RA} - Q_{AB} = q_A$ and $Q_{AB} + Q_{RB} = q_B$. Put in
        equation 10.3 for each flow, and collect the unknown heads on the left:""")
    w.say(r"""$$\begin{aligned} a_A H_A - c_{AB} H_B &= b_A, \\
        a_B H_B - c_{AB} H_A &= b_B, \end{aligned}$$""")
    w.step("a_A", "c_RA + c_AB", "m2/s", "where")
    w.step("a_B", "c_AB + c_RB", "m2/s")
    w.step("b_A", "Q_RA/2 - Q_AB/2 + c_RA*H_R - q_A", "m3/s")
    w.step("b_B", "Q_AB/2 + Q_RB/2 + c_RB*H_R - q_B", "m3/s")
    w.step("k", "c_AB/a_B", "", "To remove $H_B$, add $k$ times the second equation to the first:")
    w.step("H_A", "(b_A + k*b_B)/(a_A - k*c_AB)", "m")
    w.step("H_B", "(b_B + c_AB*H_A)/a_B", "m")
    for pipe, words in zip(_PIPES, ("The new flows, by equation 10.3:", "", ""), strict=True):
        w.step(f"Q_{pipe}_prime", f"Q_{pipe}/2 + c_{pipe}*({_FALLS[pipe]})", "m3/s", words)
    return [w.H_A, w.H_B, w.Q_RA_prime, w.Q_AB_prime, w.Q_RB_prime]


def _three_pipes(w: Working) -> None:
    # The later steps are worked on scrap paper, and only their results are listed.
    scrap = Working({}, w.system)
    for names, unit in ("H_R", "m"), ("q_A q_B", "m3/s"), ("r_RA r_AB r_RB", "s2/m5"):
        for name in names.split():
            scrap.take(name, w.values[name], unit)
    for pipe in _PIPES:
        w.take(f"Q_{pipe}", w.Q_0, "m3/s")
    rows = [_newton_step(w)]
    while len(rows) < _MOST_STEPS:
        for pipe, flow in zip(_PIPES, rows[-1][2:], strict=True):
            # A still pipe has no tangent to follow.
            scrap.take(f"Q_{pipe}", flow or 1e-6 * w.Q_0, "m3/s")
        rows.append(_newton_step(scrap))
        if math.dist(rows[-1][2:], rows[-2][2:]) < 1e-3 * (w.q_A + w.q_B):
            break
    w.say("Repeat, with the new flows as the guess:")
    head_a, head_b, _, between, _ = zip(*rows, strict=True)
    columns = {"$H_A$": (head_a, "m"), "$H_B$": (head_b, "m"), "$Q_{AB}'$": (between, "m3/s")}
    w.table({"Step": [str(at + 1) for at in range(len(rows))], **columns})
    for name in ("H_A", "H_B"):
        w.take(name, scrap.values[name], "m")
    for pipe in _PIPES:
        flow = w.take(f"Q_{pipe}", scrap.values[f"Q_{pipe}_prime"], "m3/s")
        w.take(f"h_{pipe}", w.values[f"r_{pipe}"] * flow * abs(flow), "m")
    w.result("The head is {H_A} at A and {H_B} at B, and AB carries {Q_AB}.")
    w.check(
        math.isclose(w.h_RA + w.h_AB, w.h_RB, rel_tol=0.01),
        "By $rQ|Q|$, RA loses {h_RA} and AB {h_AB}. Their sum is the {h_RB} that RB loses.",
        "The two routes to B lose different heads, so the steps have not settled.",
    )


def hazen_williams(w: Working, pipe: str, flow: str, words: str) -> float:
    """``h`` of the pipe with that subscript, from its ``L`` and ``D``, and ``C``."""
    constant = {"si": 10.67, "us": 4.727}[w.system]
    formula = f"{constant}*(L_{pipe}/D_{pipe}**4.87)*({flow}/C)**1.852"
    return w.step(f"h_{pipe}", formula, "m", words, holds_in=w.system)


def _low_zone(w: Working) -> None:
    w.step("H_set", "z_D + p_set/(rho*g)", "m", "The setting, as a head:")
    w.step("Q", "q_D + q_B", "L/s", "The whole zone's demand passes through the valve:")
    hazen_williams(w, "1", "Q", "By Hazen-Williams, the main from the station loses")
    w.step("V", "4*Q/(pi*D_1**2)", "m/s", "The valve has that main's bore:")
    w.step("H_open", "H_S - h_1 - K*(V**2/(2*g))", "m", "Wide open, it would pass on a head of")
    active = w.H_open > w.H_set
    words = "more than the setting, so it is active" if active else "too little, so it is open"
    w.step("H_D", "min(H_set, H_open)", "m", f"That is {words}:")
    hazen_williams(w, "2", "q_B", "The main on to the bridge loses")
    w.step("p_B", "rho*g*(H_D - h_2 - z_B)", "kPa", "which leaves")
    w.take("p_D", w.rho * w.g * (w.H_D - w.z_D), "kPa")
    w.step("h_v", "H_S - h_1 - H_D", "m", "Across the valve, the head falls by")
    w.result("The valve takes {h_v} of head. The dock has {p_D}, and the bridge {p_B}.")
    w.check(
        min(w.p_D, w.p_B) >= 275e3 and max(w.p_D, w.p_B) <= 550e3,
        "Both lie between 275 and 550 kPa (40 and 80 psi).",
        "A pressure lies outside the usual 275 to 550 kPa (40 to 80 psi).",
    )


WORKED = {
    "three-pipes": WorkedExample(
        givens={
            "H_R": ("level", "50 m"),
            "q_A": ("demands", "0.04 m3/s"),
            "q_B": ("", "0.04 m3/s"),
            "r_RA": ("resistances", "2000 s2/m5"),
            "r_AB": ("", "40000 s2/m5"),
            "r_RB": ("", "10000 s2/m5"),
            "Q_0": ("guess in every pipe", "0.025 m3/s"),
        },
        wanted="The heads at A and B.",
        work=_three_pipes,
        signed=["H_R"],
    ),
    "low-zone": WorkedExample(
        givens={
            "p_set": ("setting", "400 kPa"),
            "K": ("wide open", "8"),
            "H_S": ("head at the station", "72.6 m"),
            "z_D": ("dock", "14 m"),
            "q_D": ("", "5 L/s"),
            "z_B": ("bridge", "17 m"),
            "q_B": ("", "6 L/s"),
            "L_1": ("first main", "380 m"),
            "D_1": ("", "150 mm"),
            "L_2": ("second main", "400 m"),
            "D_2": ("", "100 mm"),
            "C": ("both", "100"),
            "rho": ("density", "998 kg/m3"),
        },
        wanted="How the valve stands, and the pressure at the bridge.",
        work=_low_zone,
        signed=["H_S", "z_D", "z_B"],
    ),
}
