"""Exercises on where a pump runs, how fast, and how high it may stand."""

from typing import Any

import numpy as np

from pipehydro import GRAVITY, Exercise, FixedFriction, Fluid, Pipe, Pump, Working
from pipehydro.machines import npsh_available, operating_point


def _operating_point(d: Any) -> dict[str, float]:
    pump = Pump.from_points([0, d.rated_flow], [d.shutoff, d.rated_head])
    main = Pipe(d.length, d.bore, FixedFriction(d.f))
    point = operating_point(pump, main, d.lift)
    return {
        "answer": point.flow,
        "head": point.head,
        "droop": d.shutoff - d.rated_head,
        "loss": main.head_loss(d.rated_flow),
    }


def _speed(d: Any) -> dict[str, float]:
    loss = (d.head - d.lift) * (d.wanted / d.flow) ** 2
    droop = (d.shutoff - d.head) * (d.wanted / d.flow) ** 2
    ratio = np.sqrt((d.lift + loss + droop) / d.shutoff)
    return {"answer": d.speed * ratio, "loss": loss, "droop": droop, "ratio": ratio}


def _setting(d: Any) -> dict[str, float]:
    weight = d.density * GRAVITY
    level = npsh_available(0, d.loss, Fluid(d.density, 1e-6, vapor_pressure=d.vapour), d.air)
    heads = {"air_head": d.air / weight, "vapor_head": d.vapour / weight}
    return {"answer": level - d.required - d.margin, **heads}


def curve_constants(w: Working) -> None:
    """The givens, the pump's ``b`` and the main's ``r``."""
    pump = {"H_0": "shutoff: shutoff head", "h_1": "rated_head", "Q_1": "rated_flow"}
    w.given(**pump, Delta_z="lift", L="length", D="bore", f="f")
    w.step("b", "(H_0 - h_1)/Q_1**2", "s2/m5", "The pump's constant:")
    w.step("r", "8*f*L/(pi**2*g*D**5)", "s2/m5", "The main's resistance:")


def _point_steps(w: Working) -> None:
    curve_constants(w)
    w.step("Q", "sqrt((H_0 - Delta_z)/(b + r))", "L/s", "The curves cross at")


def _speed_steps(w: Working) -> None:
    w.given(
        N_0="speed",
        H_0="shutoff: shutoff head",
        Q_1="flow",
        h_1="head",
        Delta_z="lift",
        Q="wanted: flow wanted",
    )
    w.step("b", "(H_0 - h_1)/Q_1**2", "s2/m5", "Both curves pass through the present point, so")
    w.step("r", "(h_1 - Delta_z)/Q_1**2", "s2/m5")
    w.step("h_p", "Delta_z + r*Q**2", "m", "At the new flow the system needs")
    w.step("N", "N_0*sqrt((h_p + b*Q**2)/H_0)", "rpm", "By equation 6.6:")


def _setting_steps(w: Working) -> None:
    w.given(
        p_atm="air: atmosphere",
        p_v="vapour: vapour pressure",
        rho="density",
        h_L="loss: suction loss",
        NPSH_r="required",
        margin="margin",
    )
    words = "Set the NPSH available equal to that required and the margin together:"
    w.step("z_s", "(p_atm - p_v)/(rho*g) - h_L - NPSH_r - margin", "m", words, figures=3)


MACHINES = {
    "operating-point": Exercise(
        title="Where will it run?",
        statement="""A pump's curve has the form $h_p = H_0 - bQ^2$. It gives {shutoff} at no flow
            and {rated_head} at {rated_flow}. It is to lift water by {lift} through {length} of
            {bore} pipe with $f$ = {f}. Leaving out minor losses, what will the flow be?""",
        givens={
            "shutoff": ("48 m", "44 to 52 by 2 m", "145 to 170 by 5 ft"),
            "rated_head": ("36 m", "32 to 38 by 2 m", "105 to 125 by 5 ft"),
            "rated_flow": ("40 L/s", "35 to 50 by 5 L/s", "550 to 800 by 50 gpm"),
            "lift": ("22 m", "18 to 28 by 2 m", "60 to 90 by 5 ft"),
            "length": ("800 m", "700 to 1200 by 100 m", "2500 to 4000 by 500 ft"),
            "bore": ("150 mm", "150 mm", "6 in"),
            "f": ("0.022", "0.02 to 0.026 by 0.002"),
        },
        solution=_operating_point,
        unit="L/s",
        mistakes={
            "That is the flow against the lift alone. The pipe takes head too.": lambda d: (
                d.rated_flow * np.sqrt((d.shutoff - d.lift) / d.droop)
            ),
            "The pump gives its shutoff head only at no flow.": lambda d: (
                d.rated_flow * np.sqrt((d.shutoff - d.lift) / d.loss)
            ),
            "The lift is missing from the system curve.": lambda d: (
                d.rated_flow * np.sqrt(d.shutoff / (d.droop + d.loss))
            ),
        },
        hints=[
            "Set the pump's head equal to the lift plus the loss.",
            "At {rated_flow} the pipe would lose {loss:m}. That loss, too, goes as $Q^2$.",
        ],
        worked=_point_steps,
    ),
    "slower-pump": Exercise(
        title="Choose the speed",
        statement="""At {speed}, a pump with a shutoff head of {shutoff} delivers {flow} at a head
            of {head}, of which {lift} is lift. Its curve is $h_p = H_0 - bQ^2$, and the losses go
            as $Q^2$. At what speed will it deliver {wanted}?""",
        givens={
            "speed": ("1450 rpm", "1450, 1750, 2900 rpm"),
            "shutoff": ("50 m", "48 to 56 by 2 m", "160 to 180 by 5 ft"),
            "flow": ("80 L/s", "75 to 90 by 5 L/s", "1200 to 1400 by 100 gpm"),
            "head": ("38 m", "36 to 40 by 1 m", "120 to 130 by 5 ft"),
            "lift": ("24 m", "22 to 28 by 2 m", "70 to 90 by 5 ft"),
            "wanted": ("50 L/s", "40 to 55 by 5 L/s", "650 to 850 by 50 gpm"),
        },
        solution=_speed,
        unit="rpm",
        tolerance=0.01,
        mistakes={
            "The flow is in proportion to the speed only where there is no lift.": lambda d: (
                d.speed * d.wanted / d.flow
            ),
            "The shutoff head goes as the square of the speed: take the root.": lambda d: (
                d.speed * d.ratio**2
            ),
            "Scaling the head alone ignores the move along the pump's curve.": lambda d: (
                d.speed * np.sqrt((d.lift + d.loss) / d.head)
            ),
        },
        hints=[
            "At a speed $N$ in place of $N_0$, the curve is $(N/N_0)^2 H_0 - bQ^2$.",
            "At {wanted} the losses are {loss:m}, and $bQ^2$ is {droop:m}.",
        ],
        worked=_speed_steps,
    ),
    "pump-setting": Exercise(
        title="How high may the pump stand?",
        statement=r"""A pump in the mountains, where the air is at {air} absolute, draws warm water
            from an open sump. The water has $\rho$ = {density}, and a vapour pressure of {vapour}.
            The suction pipe loses {loss}. The pump requires an NPSH of {required}, and you want
            {margin} to spare. How far above the sump's surface may its inlet be?""",
        givens={
            "air": ("85 kPa", "80 to 90 by 1 kPa", "11.5 to 13 by 0.5 psi"),
            "density": ("992 kg/m3", "992 kg/m3", "1.925 slug/ft3"),
            "vapour": ("7.38 kPa", "7.38 kPa", "1.07 psi"),
            "loss": ("0.9 m", "0.6 to 1.2 by 0.1 m", "2 to 4 by 0.5 ft"),
            "required": ("3.5 m", "2.5 to 4 by 0.5 m", "8 to 13 by 1 ft"),
            "margin": ("1 m", "1 m", "3 ft"),
        },
        solution=_setting,
        unit="m",
        # A small difference of large heads.
        tolerance=0.05,
        mistakes={
            "The vapour pressure is missing, and in warm water it counts.": lambda d: (
                d.answer + d.vapor_head
            ),
            "That uses the air's pressure at sea level.": lambda d: (
                d.answer + d.air_head * (101_325 / d.air - 1)
            ),
        },
        hints=[
            "The air gives a head of {air_head:m}, and the vapour head is {vapor_head:m}.",
            "Set the NPSH available equal to that required plus the margin, and solve for $z_s$.",
        ],
        worked=_setting_steps,
        sensible=lambda d: d.answer > 1.8,
    ),
}
