"""Exercises on measuring a velocity, and on choosing a meter."""

from typing import Any

import numpy as np

from pipehydro import Exercise, Working, meters

from ..worked import path_velocity, strips

# The traverse of problem 5-25: distances from the wall over the radius, and u over its peak.
_DISTANCES = np.array([0, 0.1, 0.2, 0.4, 0.6, 1, 1.5, 2, 3, 4, 5, 6, 7, 8]) / 8
_SPEEDS = np.array([0, 7.2, 7.9, 8.8, 9.3, 10, 10.6, 11, 11.7, 12.2, 12.6, 12.9, 13.2, 13.5])
_SHARES = np.round(_SPEEDS / 13.5, 3)
_TRAVERSE_TABLE = "| $y/r_0$ | $u/u_\\text{max}$ |\n|---|---|\n" + "\n".join(
    f"| {y:g} | {u:.3f} |" for y, u in zip(_DISTANCES, _SHARES, strict=True)
)


def _pitot_steps(w: Working) -> None:
    w.given(Delta_y="deflection", s="specific_gravity")
    w.step("Delta_h", "(s - 1)*Delta_y", "m", "The manometer, as a head of water:")
    w.step("u", "sqrt(2*g*Delta_h)", "m/s", "That is the velocity head at the tip, so")


def _traverse(d: Any) -> dict[str, float]:
    radii = (1 - _DISTANCES) * d.bore / 2
    flow = meters.traverse_flow(radii=radii, velocities=d.peak * _SHARES, diameter=d.bore)
    return {"answer": flow, "plug": d.peak * np.pi * d.bore**2 / 4}


def _traverse_steps(w: Working) -> None:
    w.given(D="bore", u_max="peak: velocity on the axis")
    radii, velocities = (1 - _DISTANCES[::-1]) * w.D / 2, w.u_max * _SHARES[::-1]
    rings, flows = strips(radii, velocities)
    w.say(r"""With $r = r_0 - y$, each strip is its width times the mean of $2\pi ru$ at its two
        edges.""")
    columns = {"$r$": (radii, "mm"), "$u$": (velocities, "m/s"), r"$2\pi ru$": (rings, "m2/s")}
    w.table(columns | {"Strip": (flows, "m3/s")})
    w.take("Q", flows.sum(), "m3/s", "The strips add up to")
    w.say("The last reading is so near the wall that the power law would add only 0.6 %.")


def _transit(d: Any, angle: float) -> float:
    times = {"downstream_time": d.downstream, "upstream_time": d.upstream}
    return d.factor * meters.transit_time_velocity(**times, path_length=d.path, angle=angle)


def _transit_steps(w: Working) -> None:
    w.given(
        L="path",
        theta="angle",
        t_down="downstream: with the flow",
        t_up="upstream: against it",
        k="factor: profile factor",
    )
    path_velocity(w)


VELOCITIES = {
    "pitot": Exercise(
        title="A pitot tube",
        statement="""A pitot tube and a wall tap in a water main are joined to a manometer, whose
            mercury is {specific_gravity} times as dense as the water. It shows {deflection}. How
            fast is the water at the tube's tip?""",
        givens={
            "deflection": ("40 mm", "20 to 60 by 5 mm", "0.75 to 2.5 by 0.25 in"),
            "specific_gravity": "13.6",
        },
        solution=lambda d: meters.pitot_velocity(head=d.deflection * (d.specific_gravity - 1)),
        unit="m/s",
        tolerance=0.015,
        mistakes={
            "The deflection is of mercury. Turn it into a head of water.": lambda d: (
                meters.pitot_velocity(head=d.deflection)
            ),
            "Water stands over the mercury: the factor is 12.6, not 13.6.": lambda d: (
                meters.pitot_velocity(head=d.deflection * d.specific_gravity)
            ),
        },
        hints=[r"$\Delta h = (\rho_m/\rho - 1)\,\Delta y$."],
        worked=_pitot_steps,
    ),
    "traverse": Exercise(
        title="Flow from a traverse",
        statement="A traverse of a pipe with a bore of {bore} finds a velocity of {peak} on the "
        "axis. The table gives the other readings as fractions of that, at distances $y$ from the "
        "wall. What is the flow?\n\n" + _TRAVERSE_TABLE,
        givens={
            "bore": ("16 in", "300 to 500 by 50 mm", "12 to 20 by 2 in"),
            "peak": ("13.5 ft/s", "2 to 4 by 0.2 m/s", "7 to 14 by 0.5 ft/s"),
        },
        solution=_traverse,
        unit=("cfs", "L/s"),
        mistakes={
            "That is a plain average. Weight each reading by its ring's area.": lambda d: (
                _SHARES.mean() * d.plug
            ),
            "Only the water on the axis moves that fast.": lambda d: d.plug,
            "The distances are from the wall. The radius is $r_0 - y$.": lambda d: (
                2 * np.trapezoid(_DISTANCES * _SHARES, _DISTANCES) * d.plug
            ),
        },
        hints=[r"Tabulate $2\pi r u$, with $r = r_0 - y$, and use the trapezoid rule."],
        worked=_traverse_steps,
    ),
    "which-meter": Exercise(
        title="Choosing a meter",
        statement="""A pumped main carries raw sewage. The flow at night is a twentieth of the
            day's peak, and the bill rests on the total. Which meter would you fit?""",
        options={
            "An orifice plate.": "Solids lodge at the plate, and at night it would show 1/400 of "
            "its full reading.",
            "A venturi.": "It passes solids, but its taps clog, and at night it would show 1/400 "
            "of its full reading.",
            "An electromagnetic meter.": True,
            "A turbine meter.": "Rags would wrap the rotor within hours.",
        },
        hints=["Think of what blocks, and of how each signal varies with the flow."],
        worked="""Sewage conducts, and an electromagnetic meter puts nothing in its way. Its signal
            is linear, so it can still read the night's flow, and it costs the pumps no head.""",
    ),
    "transit-time": Exercise(
        title="Timing a pulse of sound",
        statement="""An ultrasonic meter's path is {path} long, and crosses the pipe's axis at
            {angle}. A pulse takes {downstream} with the flow, and {upstream} against it. The
            profile factor is {factor}. What is the mean velocity in the pipe?""",
        givens={
            "path": ("400 mm", "400 mm", "15.75 in"),
            "angle": ("60 °", "55, 60, 65 °"),
            "downstream": "269.7 µs",
            "upstream": ("270.1 µs", "269.9 to 270.2 by 0.05 µs"),
            "factor": "0.94",
        },
        solution=lambda d: _transit(d, d.angle),
        unit="m/s",
        mistakes={
            "That is the average along the path. Apply the profile factor.": lambda d: (
                d.answer / d.factor
            ),
            r"Only a part of the velocity lies along the path: divide by $\cos\theta$.": lambda d: (
                _transit(d, 0)
            ),
            "The angle is from the pipe's axis, so it takes the cosine.": lambda d: _transit(
                d, 90 - d.angle
            ),
        },
        hints=["Subtract the times before you round anything."],
        worked=_transit_steps,
    ),
}
