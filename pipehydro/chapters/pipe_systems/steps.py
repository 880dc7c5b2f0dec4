"""Steps that the chapter's examples and solutions share."""

import math
from collections.abc import Iterator

from pipehydro import Working, friction_factor
from pipehydro.chapters.steps import of_pipe
from pipehydro.constants import FOOT

LONG = "8*f*L/(pi**2*g*D**5)"
WITH_FITTINGS = "8*(f*L/D + K)/(pi**2*g*D**4)"
_MOST_TRIALS = 15
# The share of the flow by which a junction may be out of balance.
_BALANCED = 0.0012


def resistances(w: Working, pipes: str, words: str, formula: str = LONG) -> None:
    """``r`` of each pipe, whose subscripts are the letters of `pipes`."""
    for pipe in pipes:
        w.step(f"r_{pipe}", of_pipe(w, formula, pipe), "s2/m5", words)
        words = ""


def colebrook(w: Working, pipe: str, flow: float) -> tuple[float, float]:
    """A pipe's Reynolds number and ``f`` at this flow, with nothing written."""
    bore = w.values[f"D_{pipe}"]
    reynolds = 4 * flow / (math.pi * bore * w.nu)
    return reynolds, float(friction_factor(reynolds, w.k_s / bore))


def friction(w: Working, pipe: str, flow: float, lead: str = "") -> None:
    """A pipe's ``f`` at this flow, which chapter 3 has taught the reader to find."""
    reynolds, f = colebrook(w, pipe, flow)
    rounded = float(f"{reynolds:.3g}")
    words = f"{lead} Pipe {pipe} has Re = {rounded:,.0f}, so".lstrip()
    w.take(f"f_{pipe}", f, "", words)


def in_series(w: Working, guess: float, formula: str = LONG) -> None:
    """The ``Q`` that ``h_L`` drives through pipes 1 and 2, by rounds from a guess."""
    unit = "cfs" if w.system == "us" else "L/s"
    for _ in w.rounds("Q", guess, unit):
        w.say("Guess $Q$ = {Q}, and find each $f$ from Colebrook's equation or the Moody chart.")
        friction(w, "1", w.Q)
        friction(w, "2", w.Q)
        both = " + ".join(of_pipe(w, formula, pipe) for pipe in "12")
        w.step("r", both, "s2/m5", "The resistances add:")
        w.step("Q", "sqrt(h_L/r)", unit, "That gives a better flow, with which to go round again:")


def two_into_one(w: Working, words: str) -> None:
    """The flows that ``h_L`` drives through A and B side by side, and then C."""
    resistances(w, "ABC", words)
    w.step("r_AB", "(1/sqrt(r_A) + 1/sqrt(r_B))**-2", "s2/m5", "A and B are in parallel:")
    w.step("Q_C", "sqrt(h_L/(r_AB + r_C))", "m3/s", "The pair is in series with C:")
    w.step("h_AB", "r_AB*Q_C**2", "m", "Work back to the pair's loss, and its two flows:")
    for pipe in "AB":
        w.step(f"Q_{pipe}", f"sqrt(h_AB/r_{pipe})", "m3/s")


def inflow(w: Working, pipe: str) -> None:
    """The signed flow from a reservoir to the junction."""
    gives = w.values[f"H_{pipe}"] >= w.H_J
    formula = "sqrt((H_{0} - H_J)/r_{0})" if gives else "-sqrt((H_J - H_{0})/r_{0})"
    w.step(f"Q_{pipe}", formula.format(pipe), "L/s")


def _heads(
    w: Working, first: float, low: float, high: float, second: float = math.nan
) -> Iterator[float]:
    """Trial heads as one would choose them: `second` or half way, then by interpolation."""
    unit = FOOT if w.system == "us" else 1
    grain = unit * 10 ** math.floor(math.log10(max(high - low, 1e-3) / unit / 200))
    head, before, then = first, first, 0.0
    for _ in range(_MOST_TRIALS):
        yield head
        spare = w.Sigma_Q
        if abs(spare) <= _BALANCED * max(abs(w.Q_A), abs(w.Q_B)):
            return
        low, high = (head, high) if spare > 0 else (low, head)
        following = head - spare * (head - before) / (spare - then) if then else second
        if not low < following < high:
            following = (low + high) / 2
        before, then = head, spare
        for _ in range(4):  # Use more decimals only where fewer would repeat a trial.
            head = round(following / grain) * grain
            if low + grain / 2 < head < high - grain / 2:
                break
            grain /= 10


def three_reservoirs(w: Working) -> None:
    """``H_J`` and the three signed flows, by trial."""
    resistances(w, "ABC", "The resistances, with $K$ for each pipe's $\\sum K$:", WITH_FITTINGS)
    low, middle, high = sorted([w.H_A, w.H_B, w.H_C])
    for _ in w.trials("H_J", _heads(w, middle, low, high), "m", figures=5):
        w.say("Try the middle level, $H_J$ = {H_J}:")
        for pipe in "ABC":
            inflow(w, pipe)
        w.step("Sigma_Q", "Q_A + Q_B + Q_C", "L/s", figures=3)
        way = "raise" if w.Sigma_Q > 0 else "lower"
        w.say(f"So {way} $H_J$. After a second trial, interpolate until the sum vanishes:")


def pump_and_tank(w: Working) -> None:
    """``H_J``, the pump's flow ``Q_A`` and the tank's ``Q_B``, with a draw-off ``q``."""
    low, high = w.H_B - 1.2 * w.r_B * w.q**2, max(w.H_A + w.H_0, w.H_B)
    spare = math.sqrt((high - w.H_B) / (w.b + w.r_A)) - w.q
    second = w.H_B + w.r_B * spare * abs(spare)
    for _ in w.trials("H_J", _heads(w, w.H_B, low, high, second), "m", figures=5):
        w.say("Try the tank's level, $H_J$ = {H_J}:")
        if w.H_J < w.H_A + w.H_0:
            w.step("Q_A", "sqrt((H_A + H_0 - H_J)/(b + r_A))", "L/s")
        else:
            w.take("Q_A", 0, "L/s", "The pump cannot lift so high, so")
        inflow(w, "B")
        w.step("Sigma_Q", "Q_A + Q_B - q", "L/s", figures=3)
        if w.Sigma_Q > 0:
            w.say("There is water to spare, so the tank fills, and $H_J$ must be higher.")
        else:
            w.say("The pump falls short, so the tank helps, and $H_J$ must be lower.")
        w.say("Try next the head that would drive this flow in the tank's pipe. Then interpolate:")
