"""Exercises on the power of a pump and of a turbine."""

from typing import Any

from pipehydro import GRAVITY, Colebrook, Exercise, Fluid, Pipe, Pipeline, Working
from pipehydro.chapters import steps

_STEEL = "0.046 mm", "0.00015 ft"
_DENSITY = "998 kg/m3", "1.94 slug/ft3"


def _solved(d: Any, before: list[Any], after: list[Any], start: float, end: float) -> Any:
    pipe, fluid = Pipe(d.length, d.bore, Colebrook(d.roughness)), Fluid(d.density, d.viscosity)
    solved = Pipeline([*before, pipe, *after], start, end, fluid=fluid).solve(d.flow)
    velocity_head = pipe.velocity(d.flow) ** 2 / (2 * GRAVITY)
    f = pipe.friction_factor(d.flow, fluid)
    return solved, {"f": f, "loss": solved.head_loss, "velocity_head": velocity_head}


def _pump_power(d: Any) -> dict[str, float]:
    solved, found = _solved(d, ["pump"], [], d.low, d.high)
    gained = solved.pump_power
    return found | {"answer": gained / d.efficiency, "gained": gained, "head": solved.pump_head}


def _turbine(d: Any) -> dict[str, float]:
    solved, found = _solved(d, [0.5], ["turbine", 1.0], d.high, d.low)
    return found | {"answer": d.efficiency * solved.turbine_power, "head": solved.turbine_head}


def _as_far_as_f(w: Working) -> None:
    pipe = {"L": "length", "D": "bore", "k_s": "roughness"}
    w.given(
        Q="flow",
        z_H="high: upper level",
        z_L="low: lower level",
        **pipe,
        nu="viscosity",
        rho="density",
        eta="efficiency",
    )
    steps.velocity(w)
    steps.reynolds(w)
    steps.colebrook(w)


def _pump_steps(w: Working) -> None:
    _as_far_as_f(w)
    steps.darcy(w)
    w.step("h_p", "z_H - z_L + h_f", "m", "The pump gives the lift and the loss:")
    w.step("P", "rho*g*Q*h_p/eta", "kW", "By equation 6.2:")


def _turbine_steps(w: Working) -> None:
    _as_far_as_f(w)
    w.step("h_L", "(0.5 + f*L/D + 1)*(V**2/(2*g))", "m", "The losses:")
    w.step("h_t", "z_H - z_L - h_L", "m", "The turbine gets the fall less the losses:")
    w.step("P", "eta*rho*g*Q*h_t", "kW")


PUMP_POWER = Exercise(
    title="Power for a pump",
    statement=r"""A pump with an efficiency of {efficiency} sends {flow} of water ($\rho$ =
        {density}, $\nu$ = {viscosity}) from a reservoir at {low} to one at {high}. The steel main
        ($k_s$ = {roughness}) is {length} long, with a bore of {bore}. Leaving out minor losses,
        what power must the motor give the pump?""",
    givens={
        "efficiency": ("82 %", "74 to 86 by 2 %"),
        "flow": ("2.5 m3/s", "2 to 3 by 0.1 m3/s", "70 to 105 by 5 cfs"),
        "density": (_DENSITY[0], *_DENSITY),
        "viscosity": ("1.0e-6 m2/s", "1.0e-6 m2/s", "1.08e-5 ft2/s"),
        "low": ("100 m", "90 to 110 by 5 m", "300 to 360 by 10 ft"),
        "high": ("150 m", "140 to 160 by 5 m", "460 to 520 by 10 ft"),
        "roughness": (_STEEL[0], *_STEEL),
        "length": ("2 km", "1.5 to 3 by 0.5 km", "5000 to 10000 by 1000 ft"),
        "bore": ("1 m", "0.9, 1, 1.1 m", "36, 42 in"),
    },
    solution=_pump_power,
    unit="kW",
    mistakes={
        "A pump takes more power than it gives: divide by the efficiency.": lambda d: (
            d.gained * d.efficiency
        ),
        "That is the power that the water gains. The shaft needs more.": lambda d: d.gained,
        "That is Fanning's factor at work. Darcy's is four times as large.": lambda d: (
            d.answer * (1 - 0.75 * d.loss / d.head)
        ),
    },
    hints=["The pump's head is the lift plus the loss.", "Colebrook gives $f$ = {f}."],
    worked=_pump_steps,
)

TURBINE = Exercise(
    title="Power from a turbine",
    statement=r"""Water ($\rho$ = {density}, $\nu$ = {viscosity}) falls at {flow} from a reservoir
        at {high} to one at {low}. It passes through {length} of steel pipe, with a bore of {bore}
        and $k_s$ = {roughness}, and a turbine with an efficiency of {efficiency}. The entrance has
        $K$ = 0.5 and the exit $K$ = 1. What power does the turbine give?""",
    givens={
        "density": (_DENSITY[1], *_DENSITY),
        "viscosity": ("1.21e-5 ft2/s", "1.12e-6 m2/s", "1.21e-5 ft2/s"),
        "flow": ("32 cfs", "0.9 to 1.1 by 0.05 m3/s", "32 to 38 by 2 cfs"),
        "high": ("135 ft", "40 to 43 by 1 m", "132 to 140 by 2 ft"),
        "low": ("100 ft", "30 m", "100 ft"),
        "length": ("500 ft", "100 to 160 by 20 m", "350 to 500 by 50 ft"),
        "bore": ("2 ft", "0.6 m", "2 ft"),
        "roughness": (_STEEL[1], *_STEEL),
        "efficiency": ("85 %", "80 to 90 by 1 %"),
    },
    solution=_turbine,
    unit="hp",
    mistakes={
        "The exit loss is missing.": lambda d: d.answer * (1 + d.velocity_head / d.head),
        "Losses add to a pump's head, but they come off a turbine's.": lambda d: (
            d.answer * (1 + 2 * d.loss / d.head)
        ),
        "A turbine gives less than it takes: multiply by the efficiency.": lambda d: (
            d.answer / d.efficiency**2
        ),
    },
    hints=["The turbine gets the fall less all the losses.", "Colebrook gives $f$ = {f}."],
    worked=_turbine_steps,
)
