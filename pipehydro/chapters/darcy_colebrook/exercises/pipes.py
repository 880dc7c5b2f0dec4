"""Exercises on round pipes."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Colebrook, Exercise, Fluid, Manning, Pipe, Working, friction_factor
from pipehydro.chapters import steps
from pipehydro.friction import manning_from_factor, rough_limit, smooth_limit

from ..moody import CHART

# Any way of finding f passes, and a reading of the chart may be 3 % out.
BY_ANY_F = 0.04
FANNING = "That is Fanning's factor at work. Darcy's is four times as large."
_VISCOSITY = ("1.208e-5 ft2/s", "1.12e-6 m2/s", "1.21e-5 ft2/s")
_STEEL = ("0.00015 ft", "0.046 mm", "0.00015 ft")


def _working(d: Any, flow: float, method: str = "colebrook") -> dict[str, float]:
    pipe = Pipe(d.length, d.bore, Colebrook(d.roughness, method))
    water = Fluid(1000, d.viscosity)
    return {
        "answer": pipe.head_loss(flow, water),
        "speed": pipe.velocity(flow),
        "re": pipe.reynolds(flow, water),
        "relative": d.roughness / d.bore,
        "f": pipe.friction_factor(flow, water),
    }


def _two_laws(d: Any) -> dict[str, float]:
    pipe = Pipe(d.length, d.bore, Manning(d.n))
    flow = d.velocity * pipe.area
    manning, found = pipe.head_loss(flow), _working(d, flow)
    darcy = found["answer"]
    return found | {"answer": manning / darcy}


def _savings(d: Any) -> dict[str, float]:
    reynolds = np.array([1000, 6000, 2e6])
    saved = np.round(1 - friction_factor(reynolds, 0) / friction_factor(reynolds, d.relative), 2)
    return {"slow": saved[1], "fast": saved[2]}


def _fanning(w: Working) -> None:
    w.given(f_F="factor: handbook's factor", L="length", D="bore", V="velocity")
    w.step("f", "4*f_F", "", "A laminar line of 16/Re marks Fanning's factor. Darcy's is")
    steps.darcy(w)


def _as_far_as_reynolds(w: Working) -> None:
    w.given(Q="flow", D="bore", L="length", k_s="roughness", nu="viscosity")
    steps.velocity(w)
    steps.reynolds(w)


def _steel_main(w: Working) -> None:
    _as_far_as_reynolds(w)
    steps.colebrook(w)
    steps.darcy(w)
    w.say("Hazen-Williams with $C$ = 120 gives far more: that $C$ describes a much rougher wall.")


def _no_iteration(w: Working) -> None:
    _as_far_as_reynolds(w)
    steps.swamee_jain(w)
    steps.darcy(w)
    w.say("Colebrook's equation differs by less than 1 %.")


def _two_tables(w: Working) -> None:
    w.given(V="velocity", D="bore", L="length", k_s="roughness", n="n", nu="viscosity")
    steps.reynolds(w)
    steps.colebrook(w)
    steps.darcy(w)
    w.step("R_h", "D/4", "m", "By Manning's formula:")
    speed = "n*V" if w.system == "si" else "n*V/1.486"
    w.step("h_M", f"L*({speed})**2/R_h**(4/3)", "m", holds_in=w.system)
    w.step("ratio", "h_M/h_f")
    w.take("match", manning_from_factor(w.f, w.D), figures=3)
    w.say("They would agree at $n$ = {match}. The doubt lies in describing the wall.")


def _from_the_chart(d: Any) -> dict[str, float]:
    reynolds, relative = d.velocity * d.bore / d.viscosity, d.roughness / d.bore
    return {"answer": friction_factor(reynolds, relative), "re": reynolds, "relative": relative}


def _read_the_chart(w: Working) -> None:
    w.given(V="velocity", D="bore", k_s="roughness", nu="viscosity")
    steps.reynolds(w)
    relative = w.take("relative", w.k_s / w.D, figures=3)
    words = """Find the curve for $k_s/D$ = {relative} on the right. Follow it leftwards to Re, and
        go straight across to"""
    w.take("f", friction_factor(w.Re, relative), "", words, figures=3)


CHART_READING = Exercise(
    title="Read the chart",
    statement=r"""Oil with $\nu$ = {viscosity} runs at {velocity} through a pipe with a bore of
        {bore} and $k_s$ = {roughness}. Read its friction factor from the Moody chart.""",
    givens={
        "viscosity": ("5e-6 m2/s", "4e-6, 5e-6, 6e-6 m2/s", "4e-5, 5e-5, 6e-5 ft2/s"),
        "velocity": ("2 m/s", "1.5 to 3 by 0.25 m/s", "5 to 10 by 1 ft/s"),
        "bore": ("150 mm", "100, 150, 200 mm", "4, 6, 8 in"),
        "roughness": ("0.3 mm", "0.15, 0.2, 0.3 mm", "0.0005, 0.001 ft"),
    },
    solution=_from_the_chart,
    tolerance=BY_ANY_F,
    mistakes={
        "That is the height of the curve at the right-hand edge. Follow it left, to your Re.": (
            lambda d: rough_limit(d.relative)
        ),
        "That is on the smooth curve. Use the one for your $k_s/D$.": lambda d: smooth_limit(d.re),
        "That is the laminar line, which ends at Re = 2000.": lambda d: 64 / d.re,
    },
    hints=["Find Re and $k_s/D$.", "They are {re} and {relative}. Both axes are logarithmic."],
    worked=_read_the_chart,
    sketch=CHART,
)

PIPES = {
    "fanning": Exercise(
        title="Whose factor?",
        statement="""A handbook gives a friction factor of {factor} for your pipe, from a chart
            whose laminar line is marked 16/Re. The length is {length}, the bore is {bore} and
            the velocity is {velocity}. What is the head loss?""",
        givens={
            "factor": ("0.005", "0.0045 to 0.0065 by 0.0005"),
            "length": ("300 m", "200 to 600 by 50 m", "600 to 2000 by 200 ft"),
            "bore": ("150 mm", "100, 150, 200 mm", "4, 6, 8 in"),
            "velocity": ("2 m/s", "1.5 to 2.5 by 0.25 m/s", "5 to 8 by 1 ft/s"),
        },
        solution=lambda d: {
            "answer": 4 * d.factor * d.length / d.bore * d.velocity**2 / (2 * GRAVITY),
            "f": 4 * d.factor,
        },
        unit="m",
        mistakes={
            FANNING: lambda d: d.answer / 4,
            "A 2 is missing: use the bore in $L/D$, and $V^2/2g$.": lambda d: 2 * d.answer,
        },
        hints=["On a chart of Darcy's factor, the laminar line is 64/Re."],
        worked=_fanning,
    ),
    "steel-main": Exercise(
        title="The steel main again",
        statement=r"""A new steel main ($k_s$ = {roughness}) with a bore of {bore} is {length}
            long. It carries {flow} of water, with $\nu$ = {viscosity}. Use Colebrook's equation
            to find its head loss.""",
        givens={
            "roughness": _STEEL,
            "length": ("3000 ft", "600 to 1500 by 100 m", "2000 to 5000 by 500 ft"),
            "bore": ("12 in", "250, 300, 350 mm", "10, 12, 14 in"),
            "flow": ("4 cfs", "0.08 to 0.14 by 0.01 m3/s", "3 to 5 by 0.5 cfs"),
            "viscosity": _VISCOSITY,
        },
        solution=lambda d: _working(d, d.flow),
        unit="ft",
        tolerance=BY_ANY_F,
        mistakes={
            FANNING: lambda d: d.answer / 4,
            "That is for a smooth pipe. The roughness counts here too.": lambda d: (
                d.answer * smooth_limit(d.re) / d.f
            ),
            "That is for fully rough flow. Viscosity counts here too.": lambda d: (
                d.answer * rough_limit(d.relative) / d.f
            ),
        },
        hints=["Find Re and $k_s/D$.", "They are {re} and {relative}. Now iterate for $f$."],
        worked=_steel_main,
    ),
    "no-iteration": Exercise(
        title="Without iterating",
        statement=r"""A steel aqueduct ($k_s$ = {roughness}) with a bore of {bore} carries {flow}
            of water, at $\nu$ = {viscosity}. Use the Swamee-Jain formula to find its loss in
            {length}.""",
        givens={
            "roughness": _STEEL,
            "bore": ("72 in", "1500, 1800, 2100 mm", "60, 72, 84 in"),
            "flow": ("200 cfs", "4 to 7 by 0.5 m3/s", "150 to 250 by 25 cfs"),
            "viscosity": _VISCOSITY,
            "length": ("10000 ft", "2000 to 4000 by 500 m", "8000 to 12000 by 1000 ft"),
        },
        solution=lambda d: _working(d, d.flow, "swamee-jain"),
        unit="ft",
        tolerance=BY_ANY_F,
        mistakes={
            "The logarithm is to base 10, not the natural one.": lambda d: (
                d.answer / np.log(10) ** 2
            ),
            FANNING: lambda d: d.answer / 4,
            "Re is raised to the power 0.9.": lambda d: (
                d.answer / d.f * 0.25 / np.log10(d.relative / 3.7 + 5.74 / d.re) ** 2
            ),
        },
        hints=["Re = {re} and $k_s/D$ = {relative}."],
        worked=_no_iteration,
    ),
    "two-tables": Exercise(
        title="Two tables, one pipe",
        statement=r"""For a fairly smooth concrete pipe, one table gives $k_s$ = {roughness} and
            another $n$ = {n}. Water ($\nu$ = {viscosity}) runs at {velocity} through {length} of
            it, with a bore of {bore}. What is Manning's loss divided by Colebrook's?""",
        givens={
            "roughness": ("0.0005 ft", "0.15 mm", "0.0005 ft"),
            "n": ("0.012", "0.012, 0.013"),
            "viscosity": _VISCOSITY,
            "velocity": ("15 ft/s", "3 to 5 by 0.5 m/s", "10 to 16 by 1 ft/s"),
            "length": ("1000 ft", "300 m", "1000 ft"),
            "bore": ("5 ft", "1.2 to 1.8 by 0.1 m", "4 to 6 by 0.5 ft"),
        },
        solution=_two_laws,
        tolerance=0.05,
        mistakes={
            "That is Colebrook's over Manning's.": lambda d: 1 / d.answer,
            "In feet, Manning's formula needs its factor of 1.486.": lambda d: d.answer * 1.486**2,
            FANNING: lambda d: 4 * d.answer,
        },
        hints=["Find both losses, or turn $n$ into an $f$.", "Colebrook gives $f$ = {f}."],
        worked=_two_tables,
    ),
    "worth-lining": Exercise(
        title="Which is worth lining?",
        statement="""Three pipes each have $k_s/D$ = {relative}. You can afford to make one of them
            perfectly smooth, at the same bore and flow. Whose head loss falls by the largest
            fraction?""",
        givens={"relative": ("0.002", "0.001, 0.002, 0.003")},
        solution=_savings,
        options={
            "An oil line at Re = 1000, since it has the highest $f$.": "Its flow is laminar, and "
            "64/Re has no roughness in it.",
            "A slow water pipe at Re = 6000.": "Its sublayer is thick, and buries most of the "
            "roughness already.",
            "A fast water main at Re = 2 million.": True,
            "All alike, since $k_s/D$ is the same.": "The curves of the Moody chart crowd together "
            "on the left, and fan out on the right.",
        },
        hints=["On the Moody chart, how far is each pipe above the smooth curve?"],
        worked="""The oil line gains nothing, the slow pipe {slow:%} and the fast main {fast:%}.
            Roughness counts only as far as it stands out of the viscous sublayer.""",
    ),
}
