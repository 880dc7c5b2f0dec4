"""An exercise in drawing both grade lines to scale."""

from typing import Any

import numpy as np

from pipehydro import Exercise, FixedFriction, Pipe, Pipeline, Working

from . import figures


def _heads(d: Any, exit_loss: float = 1.0) -> dict[str, float]:
    wall = FixedFriction(d.f)
    wide, narrow = Pipe(d.long, d.wide, wall), Pipe(d.short, d.narrow, wall)
    solved = Pipeline([0.5, wide, 0.3, narrow, exit_loss], d.fall, 0).solve()
    at = solved.places.index("pipe 2, start")
    return {"answer": solved.piezometric_head[at], "total": solved.total_head[at]}


def _steps(w: Working) -> None:
    w.given(
        Delta_z="fall",
        L_1="long: length AB",
        D_1="wide: its bore",
        L_2="short: length BC",
        D_2="narrow: its bore",
        f="f",
    )
    w.step("K_1", "0.5 + f*L_1/D_1", "", "Counted in its own velocity heads, the wide pipe loses")
    w.step("K_2", "0.3 + f*L_2/D_2 + 1", "", "In its own, the narrow pipe loses")
    words = "Together they take the whole fall, which gives the two velocity heads:"
    w.step("h_V_2", "Delta_z/(K_1*(D_2/D_1)**4 + K_2)", "m", words)
    w.step("h_V_1", "h_V_2*(D_2/D_1)**4", "m")
    words = "Just past B, the hydraulic grade line has fallen to"
    w.step("h", "Delta_z - K_1*h_V_1 - 0.3*h_V_2 - h_V_2", "m", words)
    drops = [0.5 * w.h_V_1, (w.K_1 - 0.5) * w.h_V_1, 0.3 * w.h_V_2, (w.K_2 - 1.3) * w.h_V_2]
    total = w.Delta_z - np.cumsum(drops)
    grade = np.round(total - np.repeat([w.h_V_1, w.h_V_2], 2), 9) + 0.0
    w.say(
        "Your lines should run straight between these heights, and start and end in the surfaces."
    )
    places = ["past A", "before B", "past B", "before C"]
    w.table({"Place": places, "Energy line": (list(total), "m"), "Hydraulic": (list(grade), "m")})


DRAWING = Exercise(
    title="Draw the lines",
    statement="""Two reservoirs differ in level by {fall}. From A to B the pipe is {long} long with
        a bore of {wide}, and from B to C it is {short} long with a bore of {narrow}. Both have $f$
        = {f}. The entrance has $K$ = 0.5 and the exit $K$ = 1, and the step at B loses 0.3 of the
        narrow pipe's velocity head. Draw both grade lines to scale. Just past B, how high is the
        hydraulic grade line above the lower surface?""",
    givens={
        "fall": ("12 m", "8 to 16 by 1 m", "25 to 50 by 5 ft"),
        "long": ("150 m", "100 to 200 by 25 m", "300 to 600 by 100 ft"),
        "wide": ("200 mm", "200 mm", "8 in"),
        "short": ("15 m", "10 to 20 by 5 m", "30 to 60 by 10 ft"),
        "narrow": ("125 mm", "125 mm", "5 in"),
        "f": ("0.02", "0.018 to 0.022 by 0.002"),
    },
    solution=_heads,
    unit="m",
    mistakes={
        "That is the energy line. Take off the narrow pipe's velocity head.": lambda d: d.total,
        "The exit loss is missing, so your flow is too large.": lambda d: _heads(d, 0)["answer"],
    },
    hints=[
        "Find the flow first. The wide pipe's velocity head is $(D_2/D_1)^4$ times the narrow's.",
        "Walk down the energy line from the upper surface, one loss at a time.",
    ],
    worked=_steps,
    sketch=figures.BARE,
)
