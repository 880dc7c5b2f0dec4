"""The worked examples of chapter 7."""

from pipehydro import WorkedExample, Working

from . import steps

_IRON = {"k_s": ("roughness", "0.26 mm"), "nu": ("viscosity", "1.0e-6 m2/s")}


def _replace_half(w: Working) -> None:
    steps.in_series(w, 0.1)
    for pipe in "12":
        loss = f"8*f_{pipe}*L_{pipe}*Q**2/(pi**2*g*D_{pipe}**5)"
        w.step(f"h_{pipe}", loss, "m", "Each pipe's own loss:" if pipe == "1" else "")
    w.result("The main carries {Q}.")
    w.check(abs((w.h_1 + w.h_2) / w.h_L - 1) < 0.005, "The losses, {h_1} and {h_2}, make {h_L}.")


def _second_pipe(w: Working) -> None:
    for _ in w.rounds("Q_1", w.Q / 2, "L/s"):
        w.say("Guess an even split, $Q_1$ = {Q_1}, and find each $f$.")
        steps.friction(w, "1", w.Q_1)
        steps.friction(w, "2", w.Q - w.Q_1)
        words = "The lengths are equal, so equation 7.4 gives the ratio $x = Q_1/Q_2$:"
        w.step("x", "sqrt((f_2/f_1)*(D_1/D_2)**5)", "", words)
        w.step("Q_1", "Q*x/(1 + x)", "L/s", "Share the flow in that ratio, and go round again:")
    w.step("Q_2", "Q - Q_1", "L/s", "The second pipe takes the rest:")
    for pipe in "12":
        loss = f"8*f_{pipe}*L*Q_{pipe}**2/(pi**2*g*D_{pipe}**5)"
        w.step(f"h_{pipe}", loss, "m", "Each pipe's loss:" if pipe == "1" else "")
    w.result("The old main carries {Q_1} and the second pipe {Q_2}, for a loss of {h_1}.")
    w.check(abs(w.h_1 / w.h_2 - 1) < 0.005, "Both pipes lose the same head.")


def _two_into_one(w: Working) -> None:
    steps.two_into_one(w, "The three resistances:")
    words = "In still water the pressure head at P would be its depth. The loss comes off that:"
    w.step("y_P", "y - h_AB", "m", words, figures=3)
    w.result("A carries {Q_A}, B {Q_B} and C {Q_C}. The pressure head at P is {y_P}.")
    w.check(
        w.y_P >= 0,
        "The flows in A and B add up to that in C, and P is not under suction.",
        "P is under suction. Hold it to the limits of chapter 6 before you trust these flows.",
    )


def _check_balance(w: Working, greatest: float, words: str) -> None:
    w.check(abs(w.Sigma_Q) <= 0.01 * greatest, words, "The flows do not balance: try finer steps.")


def _three_reservoirs(w: Working) -> None:
    steps.three_reservoirs(w)
    parts = []
    for pipe in "ABC":
        flow = w.values[f"Q_{pipe}"]
        w.take(f"q_{pipe}", abs(flow), "L/s")
        parts.append(f"{pipe} {'gives' if flow > 0 else 'takes'} {{q_{pipe}}}")
    w.take("H", w.H_J, "m", figures=5)
    w.result(f"The junction's head is {{H}}. {parts[0]}, {parts[1]} and {parts[2]}.")
    _check_balance(w, max(w.q_A, w.q_B, w.q_C), "What arrives at the junction also leaves it.")


def _pump_and_tank(w: Working) -> None:
    steps.pump_and_tank(w)
    w.step("Q_B", "q - Q_A", "L/s", "That is near enough. By continuity, the tank's flow is")
    w.step("h_p", "H_0 - b*Q_A**2", "m", "The pump's head:")
    w.take("q_B", abs(w.Q_B), "L/s")
    tank = "gives" if w.Q_B > 0 else "takes"
    w.result(f"The pump delivers {{Q_A}} at a head of {{h_p}}, and the tank {tank} {{q_B}}.")
    if w.h_p < 0:
        w.check(False, "", "The flow is past the end of the pump's curve.")
    else:
        w.take("H", w.H_B - w.r_B * w.Q_B * abs(w.Q_B), "m", figures=5)
        words = "Coming from the tank with that flow, the head at J is {H}, against our {H_J}."
        _check_balance(w, max(w.Q_A, w.q), words)


def _pipe(name: str, **values: str) -> dict[str, tuple[str, str]]:
    """One pipe's givens, with its name before the first of them."""
    givens = {f"{symbol}_{name}": (f"{symbol}_{name}", text) for symbol, text in values.items()}
    first = next(iter(givens))
    return givens | {first: (f"pipe {name}:", givens[first][1])}


WORKED = {
    "replace-half": WorkedExample(
        givens={
            "h_L": ("head", "20 m"),
            **_pipe("1", L="1500 m", D="400 mm"),
            **_pipe("2", L="1500 m", D="300 mm"),
            **_IRON,
        },
        wanted="The flow, $Q$.",
        work=_replace_half,
    ),
    "second-pipe": WorkedExample(
        givens={
            "Q": ("flow", "130 L/s"),
            "L": ("length", "3000 m"),
            "D_1": ("old bore", "300 mm"),
            "D_2": ("second bore", "200 mm"),
            **_IRON,
        },
        wanted="The flow in each pipe, and the head loss.",
        work=_second_pipe,
    ),
    "two-into-one": WorkedExample(
        givens={
            "h_L": ("fall", "150 ft"),
            "y": ("depth to P,", "80 ft"),
            **_pipe("A", L="2000 ft", D="6 in", f="0.020"),
            **_pipe("B", L="1600 ft", D="4 in", f="0.032"),
            **_pipe("C", L="4000 ft", D="8 in", f="0.024"),
        },
        wanted="The three flows, and the pressure head at P, $y_P$.",
        work=_two_into_one,
    ),
    "three-reservoirs": WorkedExample(
        givens={
            **_pipe("A", H="150 m", L="1600 m", D="0.3 m", f="0.015", K="40"),
            **_pipe("B", H="120 m", L="1600 m", D="0.2 m", f="0.015", K="25"),
            **_pipe("C", H="90 m", L="2400 m", D="0.25 m", f="0.025", K="50"),
        },
        wanted="The junction's head, $H_J$, and the three flows.",
        work=_three_reservoirs,
        signed=["H_A", "H_B", "H_C"],
    ),
    "pump-and-tank": WorkedExample(
        givens={
            "q": ("draw-off", "130 L/s"),
            "H_A": ("sump", "100 m"),
            "H_B": ("tank", "140 m"),
            "H_0": ("shutoff head", "60 m"),
            "b": ("b", "1500 s2/m5"),
            "r_A": ("resistances", "1000 s2/m5"),
            "r_B": ("r_B", "2000 s2/m5"),
        },
        wanted="The flows from the pump, $Q_A$, and from the tank, $Q_B$.",
        work=_pump_and_tank,
        signed=["H_A", "H_B"],
    ),
}
