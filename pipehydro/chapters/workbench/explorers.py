"""The tornado of the pumped main, and its cost in each size."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from pipehydro import Colebrook, Explorer, Pipe, Pump, Slider
from pipehydro.machines import operating_point
from pipehydro.pictures.parts import label
from pipehydro.pictures.style import BLUE, FAINT, GREEN, GREY, INK, ORANGE, SAFE_FILL
from pipehydro.sensitivity import economic_diameter

from .mains import WHICH_MAIN

_PALE = "#f6d5bd"
_SIZES = np.arange(200, 501, 50)
_PRICES = [150, 190, 235, 285, 340, 400, 465]


@functools.lru_cache(maxsize=2048)
def _delivery(
    bore: float,
    roughness: float = 0.3e-3,
    length: float = 4000,
    fittings: float = 8,
    lift: float = 40,
    shutoff_head: float = 90,
) -> float:
    main = Pipe(length, bore, Colebrook(roughness), fittings)
    return operating_point(Pump(shutoff_head, runout_flow=0.16), main, lift).flow


def _tornado(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax = figure.subplots()
    ax.set(xlim=(-31, 11), ylim=(5.6, -0.6), yticks=[], xticks=range(-20, 11, 5))
    ax.set_xlabel("Change in flow (%)")
    ax.spines["left"].set_visible(False)
    rows = range(6)
    lows = ax.barh(rows, 0, 0.62, fc=_PALE, ec=ORANGE, animated=True)
    highs = ax.barh(rows, 0, 0.62, color=BLUE, animated=True)
    names = [label(ax, (-31, row), "", ha="left", size=12, animated=True) for row in rows]
    ax.hlines(rows, -23, 0, color=FAINT, lw=1, ls=":", zorder=0)
    ax.axvline(0, color=INK, lw=1)
    keys = [Patch(fc=_PALE, ec=ORANGE, label="input low"), Patch(color=BLUE, label="input high")]
    ax.legend(handles=keys, loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)

    def update(bore: float, roughness: float, lift: float) -> dict[str, Any]:
        ranges = {
            "bore": (0.98 * bore, 1.01 * bore),
            "roughness": (0.1e-3, roughness),
            "length": (3950, 4100),
            "fittings": (4, 16),
            "lift": (37, lift),
            "shutoff_head": (84, 92),
        }
        base = _delivery(bore=bore)
        flows = {
            name: np.array([_delivery(**{"bore": bore, name: end}) for end in ends])
            for name, ends in ranges.items()
        }
        ranked = sorted(flows, key=lambda name: -np.ptp(flows[name]))
        for name, text, *bars in zip(ranked, names, lows, highs, strict=True):
            text.set_text(name.replace("_", " "))
            for bar, flow in zip(bars, flows[name], strict=True):
                bar.set_width(100 * (flow / base - 1))
        return {
            "Base flow": (base, "L/s"),
            "Widest swing": (np.ptp(flows[ranked[0]]), "L/s"),
            "It comes from": ranked[0].replace("_", " "),
        }

    return update


def _cost_curve(figure: Figure) -> Callable[..., dict[str, Any]]:
    ax = figure.subplots()
    ax.set(xlim=(190, 510), ylim=(0, 3.45), xticks=_SIZES)
    ax.set(xlabel="Bore (mm)", ylabel="Cost ÷ the least total")
    band = ax.axhspan(1, 1.05, color=SAFE_FILL, lw=0, label="within 5 %")
    (pipe,) = ax.plot([], [], "--", color=GREY, lw=1.6, label="pipe", animated=True)
    (pumping,) = ax.plot([], [], "-.", color=GREEN, lw=1.6, label="pumping", animated=True)
    (total,) = ax.plot([], [], "o-", color=BLUE, lw=2.6, label="total", animated=True)
    (best,) = ax.plot([], [], "o", color=ORANGE, ms=12, animated=True)
    keys = [total, pipe, pumping, band]
    ax.legend(handles=keys, loc="lower left", bbox_to_anchor=(0, 1), ncols=4, borderaxespad=0)

    def update(price: float, hours: float, rate: float) -> dict[str, Any]:
        curve = economic_diameter(
            flow=0.08,
            length=4000,
            friction=Colebrook(0.8e-3),
            sizes=_SIZES / 1000,
            pipe_price=_PRICES,
            price_per_kwh=price,
            hours_per_year=hours,
            years=30,
            discount_rate=rate,
            efficiency=0.75,
            lift=40,
            minor_loss=8,
        )
        least = curve.total_cost.min()
        pipe.set_data(_SIZES, curve.pipe_cost / least)
        pumping.set_data(_SIZES, curve.pumping_cost / least)
        total.set_data(_SIZES, curve.total_cost / least)
        best.set_data([1000 * curve.diameter], [1])
        excess = dict(zip(_SIZES, curve.excess, strict=True))
        return {
            "Cheapest bore": (curve.diameter, "mm"),
            "Its cost, in millions": (least / 1e6, ""),
            "300 mm costs more by": (excess[300], "%"),
            "350 mm costs more by": (excess[350], "%"),
        }

    return update


EXPLORERS = {
    "tornado": Explorer(
        title="What drives the flow?",
        question="Roughness matters most in this 300 mm main. Would it in a 400 mm one?",
        notice="At 400 mm the lift has overtaken roughness, and at 450 mm so has the pump's "
        "shutoff head. The ranking belongs to the design, and not to pipes in general. With the "
        "lining, the top three bars are about equal. Length and fittings stay at the bottom "
        "throughout: a day spent counting elbows would be wasted.",
        alt="A bar for each input shows how far the flow changes across its range. Roughness has "
        "the longest, then the lift and the pump's shutoff head.",
        draw=_tornado,
        size=(7.2, 3.6),
        sliders={
            "bore": Slider("Bore", "mm", values=range(200, 501, 25), default=300),
            "roughness": Slider(
                "Highest roughness", "mm", values=[0.4, 0.6, 0.8, 1, 1.5, 2, 2.5], default=2
            ),
            "lift": Slider("Highest lift", "m", values=range(42, 53, 2), default=44),
        },
    ),
    "which-main": WHICH_MAIN,
    "cost-curve": Explorer(
        title="The cheapest bore",
        question="We lay 300 mm, and energy proves twice as dear. How much has our choice cost us?",
        notice="We pay under 5 % more, because the best bore moves by only one size. The cost of "
        "friction falls as $D^{-5}$, and that of the pipe rises about as $D^{1.25}$. At the best "
        "bore their slopes cancel, which makes $D^{6.25}$ proportional to the price. So twice the "
        "price calls for only 12 % more bore.",
        alt="The pipe's cost rises with its bore and the cost of pumping falls. Their total "
        "drops steeply to a minimum at 300 mm, and then rises slowly.",
        draw=_cost_curve,
        sliders={
            "price": Slider("Price of a kWh", values=np.arange(6, 31, 3) / 100, default=0.15),
            "hours": Slider("Hours run a year", values=range(2000, 8001, 1000), default=5000),
            "rate": Slider("Discount rate", "%", values=range(3, 10), default=5),
        },
    ),
}
