"""The exercises' solutions, as on paper."""

from pipehydro import Working

from .by_hand import Balance, correction


def first_guess(w: Working) -> None:
    w.given(Q="supply", Q_AB="guess")
    w.step("Q_AD", "Q - Q_AB", "L/s", "At A, what does not take AB takes AD:")
    w.step("Q_DC", "Q_AD", "L/s", "Nothing leaves at D, so")


def one_correction(w: Working) -> None:
    w.say("Walk clockwise. AC runs against the walk, so its flow and its loss are negative.")
    rows = {"AB": (w.upper, w.first), "BC": (w.upper, w.second), "AC": (-w.lower, -w.third)}
    correction(w, rows, 2, "L/s")
    w.say("It is negative: the clockwise route loses too much, and must carry less.")


def path(w: Working) -> None:
    w.say("Walk from U to L. The losses should add up to the fall, {fall}.")
    w.take("Q_UJ", w.values["given"], "L/s")
    correction(w, {"UJ": (w.Q_UJ, w.first), "JL": (w.taken, w.second)}, 2, "L/s", w.fall)
    w.step("Q_new", "Q_UJ + Delta_Q", "L/s", "Add it to the guess:")


def pump_on_a_path(w: Working) -> None:
    w.given(
        H_0="shutoff: shutoff head",
        h_p="head: pump's head",
        Q_1="pumped: flow to J",
        Q_2="stored: flow to the tower",
        h_1="first: loss before J",
        h_2="second: loss after J",
    )
    w.take("Delta_z", w.lift, "m")
    words = "The path ends {lift} above its start, and the pump is a negative loss:"
    w.step("imbalance", "h_1 + h_2 - h_p + Delta_z", "m", words)
    words = "The pump's slope is $2bQ$, and $bQ^2 = H_0 - h_p$. Add the pipes' slopes to it:"
    w.step("Sigma_slope", "2*((H_0 - h_p)/Q_1) + 2*(h_1/Q_1) + 2*(h_2/Q_2)", "s/m2", words)
    w.step("Delta_Q", "-(imbalance/Sigma_slope)", "L/s", "The correction:")


def _balance_house(w: Working, **more: str) -> None:
    w.given(
        D="bore",
        f="f",
        L_AB="middle: length",
        q_C="far: demand",
        q_E="near: demand",
        **more,
    )
    w.step("r_AB", "8*f*L_AB/(pi**2*g*D**5)", "s2/m5", "The resistance of AB:")
    lengths = {"AB": w.middle, "BC": w.short, "DC": w.short, "ED": w.middle}
    lengths |= {"AE": w.long, "BD": w.long}
    r = {pipe: w.r_AB * length / w.middle for pipe, length in lengths.items()}
    w.say("""The others are in proportion to their lengths. Guess that half of C's demand comes
        each way, with BD still, and go loop by loop.""")
    guess = dict.fromkeys(lengths, w.far / 2) | {"AE": w.far / 2 + w.near, "BD": 0.0}
    routes = {
        "Loop 1, ABDE": {"AB": 1, "BD": 1, "ED": -1, "AE": -1},
        "Loop 2, BCD": {"BC": 1, "DC": -1, "BD": -1},
    }
    network = Balance(r, guess, routes)
    network.first_iteration(w)
    w.say("Repeat until the corrections are small:")
    network.finish(w, "BC")


def two_loops(w: Working) -> None:
    _balance_house(w)
    w.take("Q_BC", w.Q_BC, "L/s", "The flows have settled, with", figures=3)


def supply_pressure(w: Working) -> None:
    _balance_house(w, p_C="lowest: pressure", Delta_z="rise", rho="density")
    w.step("h_L", "h_AB + h_BC", "m", "Any route from A to C loses the same head. By B,")
    w.step("p_A", "p_C + rho*g*(h_L + Delta_z)", "kPa", "The water must also climb to C:")
