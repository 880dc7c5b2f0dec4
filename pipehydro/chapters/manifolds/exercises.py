"""The chapter's exercises."""

from typing import Any

import numpy as np

from pipehydro import (
    GRAVITY,
    Exercise,
    FixedFriction,
    Pipe,
    Sketch,
    Working,
    manifolds,
    required_diameter,
)
from pipehydro.chapters import steps

from . import worked
from .sketches import draw_diffuser

_DISCHARGE = manifolds.Manifold.discharge_coefficient


def _port_flow(diameter: float, head: float) -> float:
    return _DISCHARGE * np.pi / 4 * diameter**2 * np.sqrt(2 * GRAVITY * head)


def _one_port(d: Any) -> dict[str, float]:
    return {"answer": _port_flow(d.port, d.head - d.velocity**2 / (2 * GRAVITY))}


def _sprinklers(d: Any) -> dict[str, float]:
    flow, law = d.count * d.each, FixedFriction(d.f)
    line = manifolds.lateral(flow, d.count, d.spacing, d.bore, law)
    plain = Pipe(d.count * d.spacing, d.bore, law).head_loss(flow)
    return {"answer": line.head_loss, "plain": plain}


def _outfall(d: Any) -> dict[str, float]:
    end = (d.end_flow / _port_flow(d.port, 1)) ** 2
    # The last port's own reach is the first spacing of the supply pipe.
    run = manifolds.Manifold(
        d.count, d.port, d.spacing, d.bore, FixedFriction(d.f), d.supply - d.spacing, d.entrance
    ).march(end)
    velocity_head = run.velocity[-1] ** 2 / (2 * GRAVITY)
    return {"answer": run.head, "velocity_head": velocity_head, "end": end, "flow": run.flow}


def _lateral_bore(d: Any, loss: float) -> float:
    return required_diameter(d.count * d.each, loss, d.count * d.spacing, FixedFriction(d.f))


def _even_watering(d: Any) -> dict[str, float]:
    allowed, factor = d.head * (1.1**2 - 1), manifolds.outlet_factor(d.count)
    return {"answer": _lateral_bore(d, allowed / factor), "allowed": allowed, "factor": factor}


def _estimate(d: Any) -> dict[str, float]:
    ratio, friction = d.count * (d.port / d.bore) ** 2, d.f * d.length / (3 * d.bore)
    variation = abs(1 - friction) * (d.coefficient * ratio) ** 2 / 2
    return {"answer": variation, "ratio": ratio, "friction": friction}


def _port_steps(w: Working) -> None:
    w.given(d="port: port's diameter", H="head: total head", V="velocity", C_d="coefficient")
    w.step("h", "H - V**2/(2*g)", "m", "Only the piezometric head drives the port:")
    w.step("q", "C_d*(pi*d**2/4)*sqrt(2*g*h)", "L/s")


def _sprinkler_steps(w: Working) -> None:
    w.given(n_p="count: outlets", q="each: flow of each", Delta_x="spacing", D="bore", f="f")
    worked.lateral(w)
    steps.velocity(w, words="The velocity at the inlet:")
    worked.lateral_loss(w)


def _outfall_steps(w: Working) -> None:
    ports = {
        "n_p": "count: ports",
        "d": "port: their diameter",
        "C_d": "coefficient",
        "Delta_x": "spacing",
    }
    w.given(
        **ports,
        D="bore",
        f="f",
        L_s="supply: supply pipe",
        K="entrance",
        q_1="end_flow: flow of port 1",
    )
    worked.areas(w)
    w.step("H_1", "(q_1/(C_d*A_p))**2/(2*g)", "m", "The port at the closed end needs")
    worked.first_reach(w)
    n = worked.march(w, lambda velocity: w.f)
    words = "The supply pipe and its entrance lead to the basin:"
    w.step("H", f"H_{n} + (f*(L_s/D) + K)*(V_{n}**2/(2*g))", "m", words)


def _bore_steps(w: Working) -> None:
    w.given(
        n_p="count: outlets",
        q="each: flow of each",
        Delta_x="spacing",
        h="head: head at the last",
        f="f",
    )
    w.step("h_f", "(1.1**2 - 1)*h", "m", "Head goes as the square of flow, so friction may take")
    worked.lateral(w)
    w.step("h_plain", "h_f/F_C", "m", "A pipe with no outlets could therefore lose")
    w.step("D", "(8*f*L*Q**2/(pi**2*g*h_plain))**(1/5)", "mm", "By Darcy-Weisbach:")


def _estimate_steps(w: Working) -> None:
    w.given(
        n_p="count: outlets",
        d="port: port's diameter",
        D="bore",
        L="length",
        f="f",
        C_d="coefficient",
    )
    w.step("R", "n_p*(d/D)**2", "", "The holes' area over the pipe's:")
    w.step("variation", "(1/2)*abs(1 - f*L/(3*D))*(C_d*R)**2", "%", "By equation 8.4:")
    w.say("$fL/3D$ is under 1, so the hole at the closed end passes more.")


_LATERAL: dict[str, str | tuple[str, ...]] = {
    "count": ("16", "12 to 20 by 2"),
    "each": ("0.4 L/s", "0.3 to 0.5 by 0.05 L/s", "5 to 8 by 1 gpm"),
    "spacing": ("12 m", "9, 12, 15 m", "30, 40, 50 ft"),
    "f": "0.021",
}

EXERCISES = {
    "one-port": Exercise(
        title="One port",
        statement="""At a port of {port} diameter, a diffuser's total head is {head} above the lake,
            and the water runs past at {velocity}. What does the port discharge? Take $C_d$ =
            {coefficient}.""",
        givens={
            "port": ("50 mm", "40 to 70 by 10 mm", "1.5 to 3 by 0.5 in"),
            "head": ("2 m", "1.5 to 2.5 by 0.25 m", "5 to 8 by 1 ft"),
            "velocity": ("3 m/s", "2.5 to 3.5 by 0.25 m/s", "8 to 11 by 1 ft/s"),
            "coefficient": "0.675",
        },
        solution=_one_port,
        unit="L/s",
        mistakes={
            "The velocity head points along the pipe, and does not drive the port.": lambda d: (
                _port_flow(d.port, d.head)
            ),
            "That is an ideal jet. You have left out $C_d$.": lambda d: d.answer / _DISCHARGE,
            "You have taken the diameter for the radius.": lambda d: 4 * d.answer,
        },
        hints=["Find the piezometric head first."],
        worked=_port_steps,
    ),
    "sprinkler-line": Exercise(
        title="A line of sprinklers",
        statement="""A level lateral with a bore of {bore} feeds {count} sprinklers of {each} each.
            They stand {spacing} apart, and the first is as far from the inlet. With $f$ = {f}, how
            much head does friction take between the inlet and the last?""",
        givens={**_LATERAL, "bore": ("65 mm", "65, 75 mm", "2.5, 3 in")},
        solution=_sprinklers,
        unit="m",
        mistakes={
            "That carries the whole flow to the far end.": lambda d: d.plain,
            "That uses the mean flow. The mean of $Q^2$ is more than that.": lambda d: d.plain / 4,
            "One third is the limit for very many outlets. Work out $F_C$.": lambda d: d.plain / 3,
        },
        hints=["Find the loss as if there were no outlets, then apply Christiansen's factor."],
        worked=_sprinkler_steps,
    ),
    "uneven-jets": Exercise(
        title="Uneven jets",
        statement="""A short perforated pipe, about twenty bores long, feeds a filter bed. Its jets
            are clearly strongest at the closed end. What will even them out?""",
        options={
            "A smoother pipe.": "Friction favours the inlet end, so here it is helping. With less "
            "of it the jets would be a little more uneven.",
            "More head at the inlet.": "Every head in the pipe goes as $Q^2$, so all the jets grow "
            "in the same proportion.",
            "Larger holes.": "They need less head, so the same change of pressure along the pipe "
            "counts for more.",
            "Smaller holes, and more head to keep the same flow.": True,
        },
        hints=["Compare the change of head along the pipe with the head across one hole."],
        worked="""In so short a pipe $fL/3D$ is far below 1, so the pressure rises towards the
            closed end by nearly the inlet's velocity head. Smaller holes leave that rise as it is,
            and make it a smaller part of the head across each hole. A wider pipe helps too.""",
    ),
    "river-outfall": Exercise(
        title="Cooling water into a river",
        statement="""A power station returns its cooling water through {count} ports, each {port}
            across ($C_d$ = {coefficient}), {spacing} apart in a pipe with a bore of {bore} and
            $f$ = {f}. The same pipe runs on {supply} from the nearest port to a sharp entrance
            ($K$ = {entrance}) in a basin. The port at the closed end is to pass {end_flow}. March
            from there, to find how far above the river the water in the basin must stand. Ignore
            the difference in density.""",
        givens={
            "count": "10",
            "port": ("6 in", "150 mm", "6 in"),
            "spacing": ("10 ft", "3, 4, 5 m", "10, 12, 15 ft"),
            "bore": ("24 in", "550, 600 mm", "22, 24 in"),
            "f": "0.015",
            "coefficient": "0.675",
            "entrance": "0.5",
            "supply": ("200 ft", "50 to 90 by 10 m", "150 to 300 by 50 ft"),
            "end_flow": ("2 cfs", "45 to 65 by 5 L/s", "1.6 to 2.4 by 0.2 cfs"),
        },
        solution=_outfall,
        unit="ft",
        tolerance=0.01,
        mistakes={
            "That is the head at the closed end. Now march to the basin.": lambda d: d.end,
            "You have left out the entrance loss.": lambda d: (
                d.answer - d.entrance * d.velocity_head
            ),
            "The march carries the total head, which holds the velocity head already.": lambda d: (
                d.answer + d.velocity_head
            ),
        },
        hints=[
            "The end port's flow gives the head there: {end:ft}.",
            "March through the ports. Their flows add up to {flow:cfs}.",
        ],
        worked=_outfall_steps,
        sketch=Sketch(
            lambda ax: draw_diffuser(ax, "?", "supply pipe, {supply}", "ports {spacing} apart"),
            alt="A basin above a river feeds a row of ports on the bed through {supply} of pipe.",
            size=(6.4, 2.7),
        ),
    ),
    "even-watering": Exercise(
        title="A lateral that waters evenly",
        statement="""A level lateral is to feed {count} sprinklers of about {each} each. They stand
            {spacing} apart, and the first is as far from the inlet. The last needs a head of
            {head}. The head at the inlet may be higher, but only by enough to make a sprinkler
            pass 10 % more. With $f$ = {f}, and counting friction only, what is the least bore
            that will do?""",
        givens={**_LATERAL, "head": ("25 m", "20 to 35 by 5 m", "70 to 110 by 10 ft")},
        solution=_even_watering,
        round_up=("1 mm", "0.125 in"),
        unit="mm",
        mistakes={
            "Flow goes as the square root of head, so the head may vary by 21 %.": lambda d: (
                _lateral_bore(d, 0.1 * d.head / d.factor)
            ),
            "That carries the whole flow to the far end.": lambda d: _lateral_bore(d, d.allowed),
        },
        hints=[
            "A sprinkler is an orifice. How much more head gives 10 % more flow?",
            "Friction may take {allowed:m}. Size a plain pipe for that loss divided by $F_C$.",
        ],
        worked=_bore_steps,
    ),
    "how-uneven": Exercise(
        title="How uneven?",
        statement=r"""A pipe with a bore of {bore} and $f$ = {f} gives out its flow through {count}
            holes of {port} diameter, over a length of {length}. Take $C_d$ = {coefficient}.
            Without marching, estimate by what percentage the flows of its two end holes
            differ.""",
        givens={
            "bore": ("150 mm", "150, 160 mm", "6, 6.5 in"),
            "count": ("30", "26 to 34 by 2"),
            "port": ("20 mm", "18, 20 mm", "0.75 in"),
            "length": ("6 m", "5, 6, 7 m", "16 to 24 by 4 ft"),
            "f": "0.022",
            "coefficient": "0.675",
        },
        solution=_estimate,
        unit="%",
        tolerance=0.03,
        mistakes={
            "That is the change in head. The flow goes as its square root.": lambda d: 2 * d.answer,
            "That is pressure recovery alone. Friction takes some of it back.": lambda d: (
                d.answer / (1 - d.friction)
            ),
            "Friction opposes the recovery in a dividing pipe, so subtract it.": lambda d: (
                d.answer * (1 + d.friction) / (1 - d.friction)
            ),
        },
        hints=["Use equation 8.4.", "The holes together have {ratio} of the pipe's area."],
        worked=_estimate_steps,
    ),
}
