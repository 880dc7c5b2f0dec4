"""The hand iteration, the stock bores against the head, and the cheapest pumped main."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipehydro import GRAVITY, Colebrook, Explorer, Fluid, Pipe, Slider, required_diameter
from pipehydro.constants import FOOT, INCH
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import (
    BACKING,
    BLUE,
    GREEN,
    GREY,
    INK,
    LIMIT_LINE,
    ORANGE,
    RED,
    SAFE_FILL,
)

from .scheme import COOL_WATER, HEAD, LENGTH, STOCK, losses

_WALLS = {"smooth": 0.0, "asphalted iron": 0.12e-3, "badly corroded": 5e-3}
_ROUNDS = 4
_LEAST_ERROR = 1e-6  # per cent


def _iteration(figure: Figure) -> Callable[..., dict[str, Any]]:
    flow, slope = 12 * FOOT**3, 0.004
    water = Fluid(density=999, kinematic_viscosity=1.21e-5 * FOOT**2)
    fifth_power = 8 * flow**2 / (np.pi**2 * GRAVITY * slope)  # D⁵ over f
    bores = np.linspace(14, 30, 60) * INCH

    def colebrook(bore: Any, wall: str) -> Any:
        return Pipe(1, bore, Colebrook(_WALLS[wall])).friction_factor(flow, water)

    curves = {wall: colebrook(bores, wall) for wall in _WALLS}
    exact = {
        wall: required_diameter(flow, slope, 1, Colebrook(roughness), fluid=water)
        for wall, roughness in _WALLS.items()
    }
    ax, errors = figure.subplots(1, 2, width_ratios=(1.7, 1))
    ax.set(xlim=(14, 30), ylim=(0, 0.1), xlabel="Bore (in)", ylabel="Friction factor $f$")
    ax.set_xticks(range(14, 31, 4))
    ax.plot(bores / INCH, bores**5 / fifth_power, color=BLUE)
    label(ax, (14.4, 0.095), "Darcy-Weisbach: $D$ from $f$", BLUE, ha="left")
    label(ax, (14.4, 0.087), "Colebrook (dashed): $f$ from $D$", GREEN, ha="left")
    (wall_line,) = ax.plot([], [], color=GREEN, ls="--", animated=True)
    (path,) = ax.plot([], [], color=ORANGE, lw=1.6, marker="o", ms=4, animated=True)
    (dot,) = ax.plot([], [], "o", color=ORANGE, ms=10, animated=True)
    errors.set(yscale="log", xlim=(0.6, _ROUNDS + 0.4), ylim=(_LEAST_ERROR, 100), xlabel="Round")
    errors.set(xticks=range(1, _ROUNDS + 1), ylabel="Error in the bore (%)")
    errors.set_yticks([1e-4, 0.01, 1, 100], ["0.0001", "0.01", "1", "100"])
    errors.minorticks_off()
    errors.axhspan(_LEAST_ERROR, 1, color=SAFE_FILL, lw=0, zorder=0)
    label(errors, (0.75, 4 * _LEAST_ERROR), "within 1 %", GREEN, ha="left")
    (trail,) = errors.plot([], [], "o-", color=ORANGE, animated=True)

    def update(step: int, guess: float, wall: str) -> dict[str, Any]:
        f, points, found = guess, [(bores[0], guess)], []
        for number in range(step):
            if number % 2 == 0:
                found.append((fifth_power * f) ** 0.2)
            else:
                f = colebrook(found[-1], wall)
            points.append((found[-1], f))
        x, y = np.transpose(points)
        wall_line.set_data(bores / INCH, curves[wall])
        path.set_data(x / INCH, y)
        dot.set_data(x[-1:] / INCH, y[-1:])
        error = 100 * abs(np.array(found) / exact[wall] - 1)
        trail.set_data(np.arange(len(found)) + 1, np.maximum(error, _LEAST_ERROR))
        return {
            "This step finds": "D from f" if step % 2 else "f from D",
            "f": (f, ""),
            "Bore": (found[-1], "in"),
            "Exact bore": (exact[wall], "in"),
        }

    return update


def _stock_bores(figure: Figure) -> Callable[..., dict[str, Any]]:
    top = 40
    ax = figure.subplots()
    ax.set(xlim=(170, 620), ylim=(0, top), xticks=STOCK * 1000)
    ax.set(xlabel="Bore (mm), with the sizes in stock", ylabel="Head loss (m)")
    bores = np.geomspace(0.17, 0.62, 70)
    (band,) = ax.fill([0], [0], color=GREEN, alpha=0.1, lw=0, animated=True)
    (level,) = ax.plot([], [], animated=True, **LIMIT_LINE)
    (curve,) = ax.plot([], [], color=BLUE, lw=2.4, animated=True)
    (failing,) = ax.plot([], [], "X", color=RED, ms=11, animated=True)
    (passing,) = ax.plot([], [], "o", color=BLUE, mfc="white", mew=2, animated=True, clip_on=False)
    (chosen,) = ax.plot([], [], "*", color=ORANGE, ms=20, animated=True, clip_on=False)
    note = label(ax, (625, 0), "head\navailable", RED, ha="left", animated=True)
    verdict = label(ax, (615, 37), "", RED, ha="right", bbox=BACKING, animated=True)

    def update(flow: float, head: float, roughness: float) -> dict[str, Any]:
        loss, stocked = np.split(losses(np.append(bores, STOCK), flow, roughness), [bores.size])
        enters = np.interp(-top, -loss, bores)
        shown = loss < top
        curve.set_data(1000 * np.append(enters, bores[shown]), [min(top, loss[0]), *loss[shown]])
        band.set_xy([(170, 0), (620, 0), (620, head), (170, head)])
        level.set_data([170, 620], [head, head])
        note.set_y(head)
        enough = stocked <= head
        for marks, which in (failing, ~enough & (stocked < top)), (passing, enough):
            marks.set_data(1000 * STOCK[which], stocked[which])
        chosen.set_data(1000 * STOCK[enough][:1], stocked[enough][:1])
        verdict.set_text("" if enough.any() else "No size in stock is large enough")
        needed = required_diameter(flow, head, LENGTH, Colebrook(roughness), fluid=COOL_WATER)
        return {
            "Bore needed": (needed, "mm"),
            "Buy": (STOCK[enough][0], "mm") if enough.any() else "a larger size",
            "Head to spare": (head - stocked[enough][0], "m") if enough.any() else "none",
        }

    return update


def _cheapest_bore(figure: Figure) -> Callable[..., dict[str, Any]]:
    flow, efficiency, top = 800 / 3600, 0.75, 60
    bores = np.arange(230, 701, 2) / 1000
    kilowatts = COOL_WATER.density * GRAVITY * flow * losses(bores, flow, length=1) / 1000
    pipe_cost = 0.08 * 600 * bores**1.5
    ax = figure.subplots()
    ax.set(xlim=(220, 700), ylim=(0, top), xticks=STOCK * 1000)
    ax.set(xlabel="Bore (mm), with the sizes in stock", ylabel="Yearly cost of a metre of main")
    (pipe,) = ax.plot(1000 * bores, pipe_cost, color=GREY, lw=1.6, label="pipe")
    (energy,) = ax.plot([], [], color=GREEN, lw=1.6, label="energy", animated=True)
    (total,) = ax.plot([], [], color=BLUE, lw=2.6, label="total", animated=True)
    (dot,) = ax.plot([], [], "*", color=ORANGE, ms=20, animated=True)
    keys = ax.legend(handles=[total, pipe, energy], loc="upper right", labelcolor=INK)
    for key in keys.get_lines():
        key.set_animated(False)

    def update(hours: int, price: float) -> dict[str, Any]:
        energy_cost = kilowatts / efficiency * hours * price
        cost = pipe_cost + energy_cost
        for line, values in (energy, energy_cost), (total, cost):
            line.set_data(1000 * bores[values < top], values[values < top])
        best = cost.argmin()
        dot.set_data([1000 * bores[best]], [cost[best]])
        return {
            "Cheapest bore": (bores[best], "mm"),
            "Its velocity": (flow / (np.pi / 4 * bores[best] ** 2), "m/s"),
            "Cheapest in stock": (STOCK[np.interp(STOCK, bores, cost).argmin()], "mm"),
        }

    return update


EXPLORERS = {
    "iteration": Explorer(
        title="Finding a bore, step by step",
        question="Your first guess at f is five times too large. How wrong is the first bore?",
        alt="A steep Darcy-Weisbach curve crosses a nearly level Colebrook curve on a chart of f "
        "against bore. A path steps between them to the crossing, and its error falls each round.",
        notice="""From a guess of 0.075 the first bore is only 37 % too large, because the fifth
        root shrinks the error. The second is well within 1 %, because Colebrook's curve is nearly
        level: even a poor bore gives a good $f$. The corroded wall has the steepest curve, and
        even there each round cuts the error more than tenfold.""",
        draw=_iteration,
        sliders={
            "step": Slider("Step", values=range(1, 2 * _ROUNDS), default=2),
            "guess": Slider(
                "First guess at f",
                values=[0.005, 0.01, 0.015, 0.02, 0.03, 0.045, 0.06, 0.075],
                default=0.045,
            ),
            "wall": Slider("Wall", values=list(_WALLS), default="asphalted iron"),
        },
    ),
    "stock-bores": Explorer(
        title="Stock bores against the head available",
        question="The flow doubles. By how many sizes must the pipe grow?",
        alt="Head loss falls steeply as the bore grows. Stock sizes are marked on the curve, and a "
        "star picks the smallest that lies under the line of the head available.",
        notice="""Twice the flow needs only 30 % more bore, since $D$ goes roughly as $Q^{0.4}$.
        That comes to 370 mm, so the 369 mm pipe fails by a hair and you must buy 461 mm. Ten times
        the roughness adds just 6 % to the bore needed, but that too forces the next size up.""",
        draw=_stock_bores,
        sliders={
            "flow": Slider(
                "Flow",
                "m³/h",
                values=range(150, 1001, 10),
                default=300,
                static=range(150, 1001, 50),
            ),
            "head": Slider(
                "Head available",
                "m",
                values=sorted([*range(2, 31), HEAD]),
                default=HEAD,
                static=[2, 4, 6, 8, HEAD, 15, 20, 25, 30],
            ),
            "roughness": Slider("Roughness", "mm", values=[0.03, 0.1, 0.3, 1], default=0.03),
        },
    ),
    "cheapest-bore": Explorer(
        title="The cheapest pumped main",
        question="The price of energy doubles. How much larger should the pipe be?",
        alt="Against bore, the pipe's cost rises and the cost of energy falls steeply. Their sum "
        "has a shallow minimum, marked by a star.",
        notice="""It grows by only 11 %, for a little more pipe offsets a large rise in price. More
        hours act as a higher price does, so a pump that seldom rests needs slower water. The curve
        is lopsided too. At the starting prices the best bore is 418 mm. The 291 mm pipe costs over
        80 % more each year, while the 581 mm pipe costs only 30 % more.""",
        draw=_cheapest_bore,
        sliders={
            "hours": Slider("Hours of pumping a year", values=range(500, 8501, 500), default=2000),
            "price": Slider("Price of a kWh", values=np.arange(1, 9) / 20, default=0.15),
        },
    ),
}
