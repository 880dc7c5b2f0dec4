"""Exercises on single fittings."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Exercise, Working, fittings
from pipehydro.chapters import steps

from ..worked import BORDA_CARNOT


def _step(d: Any) -> dict[str, float]:
    fast, slow = (d.flow / (np.pi / 4 * bore**2) for bore in (d.small, d.large))
    loss = fittings.expansion(d.small / d.large).k * fast**2 / (2 * GRAVITY)
    freed = (fast**2 - slow**2) / (2 * GRAVITY)
    rise = d.density * GRAVITY * (freed - loss)
    return {"answer": rise, "fast": fast, "slow": slow, "loss": loss, "freed": freed}


def _globe_steps(w: Working) -> None:
    w.given(K="k", D="bore", f="f")
    w.step("L_eq", "K*D/f", "m", "By equation 5.4:")
    w.say("A globe valve is no small thing, even wide open.")


def _step_steps(w: Working) -> None:
    w.given(Q="flow", D_1="small: small bore", D_2="large: large bore", rho="density")
    steps.velocity(w, "1", "The velocities:")
    steps.velocity(w, "2", "")
    w.step("h_m", BORDA_CARNOT, "m", "The step loses")
    words = "The pressure gains what the velocity head gives up, less the loss:"
    w.step("Delta_p", "rho*g*((V_1**2 - V_2**2)/(2*g) - h_m)", "kPa", words)


def _coefficient_steps(w: Working) -> None:
    w.given(Q="capacity: flow", Delta_p="drop: pressure drop", D="bore", rho="density")
    steps.velocity(w, words="In the test, the pipe's velocity would be")
    w.step("K", "2*Delta_p/(rho*V**2)", "", "The drop, as a number of velocity heads:")
    w.say("That $K$ holds at any turbulent flow, and for any thin liquid.")


_DENSITY = ("998 kg/m3", "998 kg/m3", "1.94 slug/ft3")

FLOW_COEFFICIENT = Exercise(
    title="From the maker's leaflet",
    statement=r"""A valve's flow coefficient says that it passes {capacity} of water ($\rho$ =
        {density}) with a pressure drop of {drop}. What is its $K$ in a pipe with a bore of
        {bore}?""",
    givens={
        "capacity": ("95 m3/h", "70 to 120 by 5 m3/h", "80 to 140 by 10 gpm"),
        "drop": ("1 bar", "1 bar", "1 psi"),
        "bore": ("80 mm", "80, 100 mm", "3, 4 in"),
        "density": _DENSITY,
    },
    solution=lambda d: 2 * d.drop / d.density * (np.pi / 4 * d.bore**2 / d.capacity) ** 2,
    mistakes={
        "A velocity head is $V^2/2g$: the 2 is missing.": lambda d: d.answer / 2,
        "That takes the bore for the radius.": lambda d: 16 * d.answer,
    },
    hints=[r"Find the velocity in the test, and use $\Delta p = K\rho V^2/2$."],
    worked=_coefficient_steps,
)

FITTINGS = {
    "globe-valve": Exercise(
        title="A valve as a length of pipe",
        statement="""An open globe valve, with $K$ = {k}, sits in a pipe with a bore of {bore}
            and a Darcy factor of {f}. What length of the pipe loses as much?""",
        givens={
            "k": "10",
            "bore": ("80 mm", "50, 65, 80, 100, 150 mm", "2, 3, 4, 6 in"),
            "f": ("0.022", "0.018 to 0.028 by 0.002"),
        },
        solution=lambda d: fittings.equivalent_length(d.k, d.bore, d.f),
        unit="m",
        mistakes={
            "That uses the radius. Darcy-Weisbach has the bore.": lambda d: d.answer / 2,
            "The factor is Darcy's already: it needs no 4.": lambda d: d.answer / 4,
        },
        hints=[r"Set $fL_\text{eq}/D$ equal to $K$."],
        worked=_globe_steps,
    ),
    "pressure-at-a-step": Exercise(
        title="The pressure beyond a step",
        statement=r"""A level pipe that carries {flow} of water ($\rho$ = {density}) widens suddenly
            from {small} to {large}. By how much does the pressure rise?""",
        givens={
            "flow": ("70 L/s", "50 to 90 by 10 L/s", "800 to 1400 by 200 gpm"),
            "small": ("150 mm", "150 mm", "6 in"),
            "large": ("250 mm", "250, 300 mm", "10, 12 in"),
            "density": _DENSITY,
        },
        solution=_step,
        unit="kPa",
        # The measured K may be read from the plot.
        tolerance=0.05,
        mistakes={
            "That is Bernoulli with no loss. The eddies take their share.": lambda d: (
                d.density * GRAVITY * d.freed
            ),
            "That is the loss itself. Put it into the energy equation.": lambda d: (
                d.density * GRAVITY * d.loss
            ),
            "$K$ goes with the velocity in the smaller pipe.": lambda d: (
                d.density * GRAVITY * (d.freed - d.loss * (d.slow / d.fast) ** 2)
            ),
        },
        hints=[
            "The velocities are {fast:m/s} and {slow:m/s}.",
            "The pressure head gains what the velocity head gives up, less the loss.",
        ],
        worked=_step_steps,
    ),
    "better-culvert": Exercise(
        title="More from a culvert",
        statement="""A concrete culvert, {length} long with a bore of {bore}, runs full between two
            ponds. It has $f$ = 0.02, a sharp entrance and a plain exit. Which change adds most to
            its flow at the same head?""",
        givens={"bore": ("1 m", "1 m", "3 ft"), "length": ("15 m", "15 m", "45 ft")},
        options={
            "A smooth lining, which halves $f$ and leaves the bore the same.": "Friction is only "
            "$fL/D$ = 0.3 of a total of 1.8, so this saves 0.15.",
            "A well-rounded entrance.": True,
            "Rounding the edge of the exit.": "The jet leaves a rounded edge just as fast, and "
            "still loses its velocity head. Only a long, gentle cone would slow it.",
            "Cutting a third off its length.": "That saves a third of $fL/D$ = 0.3, which is 0.1 "
            "of a total of 1.8.",
        },
        hints=["List the terms of $fL/D + \\sum K$, and see which each change can touch."],
        worked=r"""The terms are 0.3 for friction, 0.5 for the entrance and 1 for the exit. Rounding
            the entrance saves 0.47 of the 1.8, so the flow grows by the factor
            $\sqrt{1.8/1.33}$, or 16 %. The lining gains only 4 %.""",
    ),
}
