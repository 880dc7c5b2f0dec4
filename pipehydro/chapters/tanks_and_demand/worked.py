"""The worked examples of chapter 16."""

import numpy as np

from pipehydro import WorkedExample, Working

from .models import PATTERN, PERIOD

DRAIN_TIME = "2*A_t*sqrt(r)*(sqrt(H_1) - sqrt(H_2))"


def resistance(w: Working) -> None:
    """``A`` and ``r``, from ``D``, ``L``, ``f`` and ``Sigma_K``."""
    w.step("A", "pi*D**2/4", "m2", "The pipe's area, and its resistance:")
    w.step("r", "(f*(L/D) + Sigma_K)/(2*g*A**2)", "s2/m5")


def _washout(w: Working) -> None:
    w.step("A_t", "pi*D_t**2/4", "m2", "The area of the water's surface:")
    resistance(w)
    w.step("H_1", "y + H_2", "m", "Heads are measured from the outlet, so at the start")
    w.step("t", DRAIN_TIME, "h", "By equation 16.3:")
    w.result("The reservoir drains in {t}.")
    fastest, slowest = (np.sqrt(head / w.r) for head in (w.H_1, w.H_2))
    w.take("Q_1", fastest, "L/s")
    w.take("Q_2", slowest, "L/s")
    w.take("Q_m", w.A_t * w.y / w.t, "L/s")
    w.check(
        slowest < w.Q_m < fastest,
        "The volume over the time is {Q_m}, midway between the first flow, {Q_1}, and the last, "
        "{Q_2}.",
    )


def _two_tanks(w: Working) -> None:
    w.step("A_t", "A_1*A_2/(A_1 + A_2)", "m2", "The one tank that stands for both:")
    resistance(w)
    w.step("H_1", "y_1 - y_2", "m", "The head is the difference of the levels, and falls to zero:")
    w.step("t", "2*A_t*sqrt(r*H_1)", "min")
    w.step("y", "(A_1*y_1 + A_2*y_2)/(A_1 + A_2)", "m", "No water is lost, so they meet at")
    w.result("After {t}, both stand at {y}.")
    lost, gained = w.A_1 * (w.y_1 - w.y), w.A_t * w.H_1
    w.take("lost", lost, "m3")
    w.check(
        bool(np.isclose(lost, gained)),
        "The first has lost {lost}, and that is $A_tH_1$, as it should be.",
    )


def _steps(w: Working) -> None:
    w.step("Q", "sqrt(H_1/r)", "L/s", "The flow at the start:")
    w.step("H", "H_1 - Q*Delta_t/A_t", "m", "If that flow held for a whole step, it would leave")
    heads, flows = [w.H_1], []
    for _ in range(3):
        flows.append(np.sqrt(heads[-1] / w.r))
        heads.append(max(heads[-1] - flows[-1] * w.Delta_t / w.A_t, 0))
    w.say("Start again from there, and so on:")
    w.table(
        {
            "From": ([0, w.Delta_t, 2 * w.Delta_t], "h"),
            "$H$": (heads[:-1], "m"),
            "$Q$": (flows, "L/s"),
            "new $H$": (heads[1:], "m"),
        }
    )
    w.take("H", heads[-1], "m")
    w.result("Three steps leave a head of {H}.")
    exact = max(np.sqrt(w.H_1) - 3 * w.Delta_t / (2 * w.A_t * np.sqrt(w.r)), 0) ** 2
    w.take("exact", exact, "m")
    w.check(
        exact - w.H < 0.1 * (w.H_1 - exact),
        "Equation 16.3 gives {exact}, so the fall is less than 10 % out.",
        "Equation 16.3 gives {exact}. Take shorter steps.",
    )


def _storage(w: Working) -> None:
    hours = range(0, 24, 3)
    gained = (1 - np.array(PATTERN)) * w.Q_m * PERIOD
    total = np.round(np.cumsum(gained), 6) + 0.0
    w.say("In each three hours the store gains the supply less the demand, times 10,800 s:")
    w.table(
        {
            "Hours": [f"{hour}–{hour + 3}" for hour in hours],
            "Demand": (np.array(PATTERN) * w.Q_m, "L/s"),
            "Gain": (gained, "m3"),
            "Total": (total, "m3"),
        }
    )
    w.take("Vol_max", total.max(), "m3")
    w.take("Vol_min", total.min(), "m3")
    w.step(
        "Vol_b", "Vol_max - Vol_min", "m3", "To balance the day, the store must span the totals:"
    )
    w.step(
        "Vol_r",
        "Q_F*t_F + Q_m*t_e",
        "m3",
        "The reserve, for a fire and a failed supply:",
        figures=5,
    )
    w.step("Vol", "Vol_b + Vol_r", "m3", figures=5)
    w.step("D_t", "sqrt(4*Vol/(pi*y))", "m", "As a round tank:")
    w.take("Vol", w.Vol, "m3")  # Its five figures were for the sum alone.
    w.result("The reservoir must hold {Vol}, and be {D_t} across.")
    w.take("share", w.Vol_b / (w.Q_m * 86_400), "%")
    w.check(
        total[-1] == 0,
        "The total comes back to zero at midnight. Balancing takes {share} of the day's water, "
        "where 15 to 30 % is customary.",
    )


def _switch(w: Working) -> None:
    w.step("Vol", "Q_p*t_min/4", "m3", "The shortest cycle sets the volume between the levels:")
    w.step("Delta_y", "Vol/A_t", "m")
    if w.q >= w.Q_p:
        w.result("The levels must be {Delta_y} apart, but the pump never stops.")
        w.check(False, "", "The demand is as large as the pump's flow, so the tank cannot fill.")
        return
    w.step("t", "Vol/(Q_p - q) + Vol/q", "min", "At the given demand, by equation 16.7:")
    w.result("Set the levels {Delta_y} apart. At {q} the pump starts every {t}.")
    w.check(w.t > 0.999 * w.t_min, "That is at least the {t_min} that the motor allows.")


WORKED = {
    "washout": WorkedExample(
        givens={
            "D_t": ("the tank's diameter", "25 m"),
            "y": ("depth", "4 m"),
            "H_2": ("floor above outlet", "1 m"),
            "D": ("bore", "250 mm"),
            "L": ("length", "50 m"),
            "f": ("friction factor", "0.02"),
            "Sigma_K": ("entrance, valve and jet", "1.7"),
        },
        wanted="The time to drain, $t$.",
        work=_washout,
    ),
    "two-tanks": WorkedExample(
        givens={
            "A_1": ("first area", "300 m2"),
            "A_2": ("second area", "200 m2"),
            "y_1": ("first depth", "4 m"),
            "y_2": ("second depth", "0.5 m"),
            "D": ("bore", "300 mm"),
            "L": ("length", "15 m"),
            "f": ("friction factor", "0.02"),
            "Sigma_K": ("entrance, valve and exit", "1.7"),
        },
        wanted="When the levels meet, and where.",
        work=_two_tanks,
    ),
    "by-steps": WorkedExample(
        givens={
            "A_t": ("area", "490.9 m2"),
            "r": ("resistance", "120.6 s2/m5"),
            "H_1": ("head", "5 m"),
            "Delta_t": ("step", "1 h"),
        },
        wanted="The head after three steps.",
        work=_steps,
    ),
    "service-reservoir": WorkedExample(
        givens={
            "Q_m": ("mean demand", "44 L/s"),
            "Q_F": ("fire flow", "30 L/s"),
            "t_F": ("its duration", "2 h"),
            "t_e": ("supply lost for", "6 h"),
            "y": ("depth", "4 m"),
        },
        wanted="The reservoir's volume and diameter.",
        work=_storage,
    ),
    "level-switch": WorkedExample(
        givens={
            "Q_p": ("pump's flow", "20 L/s"),
            "t_min": ("shortest cycle", "15 min"),
            "A_t": ("tank's area", "9 m2"),
            "q": ("demand", "5 L/s"),
        },
        wanted="The distance between the levels, and the cycle at that demand.",
        work=_switch,
    ),
}
