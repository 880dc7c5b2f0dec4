"""The worked solutions of chapter 7's exercises."""

from pipehydro import Working
from pipehydro.constants import FOOT

from .. import steps


def twin(w: Working) -> None:
    w.given(h_L="loss")
    words = "Each pipe carries half the flow, and a drop of water passes through only one:"
    w.step("h_L_prime", "h_L*(1/2)**2", "m", words)


def series(w: Working) -> None:
    w.given(
        h_L="fall",
        L_1="wide_length: wide pipe",
        D_1="wide: its bore",
        L_2="narrow_length: narrow pipe",
        D_2="narrow: its bore",
        k_s="roughness",
        nu="viscosity",
    )
    w.step("K_1", "0.5 + 3*0.35", "", "Add up the fittings of each pipe:")
    w.step("K_2", "0.37 + 2*0.16 + 1")
    steps.in_series(w, 2 * FOOT**3 if w.system == "us" else 0.05, steps.WITH_FITTINGS)


def split(w: Working) -> None:
    w.given(
        Q="flow",
        L_1="wide_length: wide pipe",
        D_1="wide: its bore",
        L_2="narrow_length: narrow pipe",
        D_2="narrow: its bore",
    )
    words = "Both lose the same head, and $f$ cancels from the ratio $x = Q_1/Q_2$:"
    w.step("x", "sqrt((L_2/L_1)*(D_1/D_2)**5)", "", words)
    w.step("Q_2", "Q/(1 + x)", "L/s", "The narrow pipe's share:")


def doubling(w: Working) -> None:
    w.given(L="length", D_1="old: old bore", D_2="new: new bore", G="gain: gain in flow")
    words = "Flows divide as $D^{2.5}$, so in the doubled part the old pipe's share is"
    w.step("s", "1/(1 + (D_2/D_1)**2.5)", "", words)
    words = "The head is fixed, so the whole resistance must be multiplied by"
    w.step("c", "1/(1 + G)**2", "", words)
    words = """If a fraction $x$ is doubled, the resistance of that part is multiplied by $s^2$. So
        $1 - x + s^2x = c$, and"""
    w.step("x", "(1 - c)/(1 - s**2)", "", words)
    w.step("L_2", "x*L", "km", "The length to lay:")


def two_into_one(w: Working) -> None:
    w.given(
        h_L="fall",
        L="short: length of A and B",
        D_A="bore_a: bore of A",
        D_B="bore_b: bore of B",
        L_C="long: length of C",
        D_C="bore_c: its bore",
        k_s="roughness",
        nu="viscosity",
    )
    w.take("f", 0.02, "", "For a first round, guess that each pipe has")
    steps.two_into_one(w, "The three resistances:")
    for pipe in "ABC":
        lead = "Now correct each $f$, by Colebrook's equation." if pipe == "A" else ""
        steps.friction(w, pipe, w.values[f"Q_{pipe}"], lead)
    steps.two_into_one(w, "The second round:")
    a, b, c = (
        w.values[f"r_{p}"] * steps.colebrook(w, p, w.values[f"Q_{p}"])[1] / w.values[f"f_{p}"]
        for p in "ABC"
    )
    third = (w.h_L / ((a**-0.5 + b**-0.5) ** -2 + c)) ** 0.5
    w.take("Q_C", third, "L/s", "A third round changes it very little, to")


def three_reservoirs(w: Working) -> None:
    w.given(H_A="high: highest level", H_B="middle: middle level", H_C="low: lowest level")
    for pipe, length, f, k in (
        ("A", w.near, 0.015, 40),
        ("B", w.near, 0.015, 25),
        ("C", w.far, 0.025, 50),
    ):
        w.take(f"L_{pipe}", length, "m")
        w.take(f"D_{pipe}", w.values[f"bore_{pipe.lower()}"], "m")
        w.take(f"f_{pipe}", f)
        w.take(f"K_{pipe}", k)
    steps.three_reservoirs(w)
    w.take("Q_A", w.Q_A, "L/s", "The flow out of A is")


def pump_and_tank(w: Working) -> None:
    w.given(
        q="draw: draw-off",
        H_A="sump: sump's level",
        H_B="tank: tank's level",
        H_0="shutoff: shutoff head",
        L_A="main: pump's pipe",
        L_B="branch: tank's pipe",
        D="bore",
        f="f",
    )
    w.take("Q_1", w.rated_flow, "L/s")
    w.take("h_1", w.rated_head, "m")
    w.step("b", "(H_0 - h_1)/Q_1**2", "s2/m5", "The pump gives {h_1} at {Q_1}, so")
    steps.resistances(w, "AB", "The resistances:")
    steps.pump_and_tank(w)
    w.take("Q_A", w.Q_A, "L/s", "The pump delivers")
