"""The explorers of chapter 3."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from pipehydro import Explorer, Slider, flow_regime, friction, friction_factor, water
from pipehydro.chapters import Array
from pipehydro.constants import LAMINAR_LIMIT, TURBULENT_LIMIT
from pipehydro.pictures import parts
from pipehydro.pictures.style import BACKING, BLUE, GREEN, GREY, INK, ORANGE, SAFE_FILL

from .moody import FULLY_ROUGH, LOWEST, draw_chart

_NEARLY_SMOOTH = 1.02  # f over that of a smooth pipe
_MATCHED_AT = 1.0  # m/s

_REYNOLDS = [700, 1000, 1500, 2000, 2500, 3000, 4000, 6000, 10_000, 15_000, 25_000, 40_000]
_REYNOLDS += [60_000, 100_000, 200_000, 318_000, 500_000, 10**6, 2 * 10**6, 5 * 10**6]
_REYNOLDS += [10**7, 2 * 10**7]
_ROUGHNESS = [0, 1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 4e-4, 6e-4, 1e-3, 2e-3, 4e-3, 6e-3, 0.01, 0.02, 0.05]


def _moody_chart(figure: Figure) -> Callable[..., Any]:
    from fluids.friction import oregon_smooth_data

    ax = figure.subplots()
    laminar = np.array([640, LAMINAR_LIMIT])
    bridge = np.linspace(LAMINAR_LIMIT, TURBULENT_LIMIT, 14)
    turbulent = np.geomspace(TURBULENT_LIMIT, 1e8, 60)
    draw_chart(ax, GREY)
    ax.plot(*oregon_smooth_data, "o", color=BLUE, mfc="none", ms=5, mew=1.1, zorder=2.2)
    parts.label(ax, (2.5e4, 0.0095), "○ measured,\nsmooth pipe", BLUE, bbox=BACKING, size=10)
    ax.plot(laminar, friction_factor(laminar, 0), color=ORANGE, lw=2.5)
    (across,) = ax.plot([], [], color=ORANGE, lw=2, ls=(0, (1, 1)), animated=True)
    (curve,) = ax.plot([], [], color=ORANGE, lw=2.5, animated=True)
    (guides,) = ax.plot([], [], color=INK, lw=0.8, ls="--", zorder=2.4, animated=True)
    (dot,) = ax.plot([], [], "o", color=INK, mec="white", ms=11, zorder=5, animated=True)

    @cache
    def curves(wall: float) -> tuple[Array, Array]:
        return friction_factor(bridge, wall), friction_factor(turbulent, wall)

    @lru_cache(maxsize=1)  # The curve stays as it is while the Reynolds number moves.
    def show_curve(wall: float) -> None:
        gap, own = curves(wall)
        across.set_data(bridge, gap)
        curve.set_data(turbulent, np.where(own < LOWEST, np.nan, own))

    def update(reynolds: float, relative_roughness: float) -> dict[str, Any]:
        show_curve(relative_roughness)
        f, smooth = friction_factor(reynolds, np.array([relative_roughness, 0]))
        guides.set_data([500, reynolds, reynolds], [f, f, LOWEST])
        dot.set_data([reynolds], [f])
        zone = flow_regime(reynolds)
        if zone == "turbulent":
            zone = "smooth" if f < _NEARLY_SMOOTH * smooth else "partly rough"
            if reynolds * np.sqrt(f / 8) * relative_roughness > FULLY_ROUGH:
                zone = "fully rough"
        return {
            "Friction factor f": (f, ""),
            "Zone": zone,
            "Against a smooth pipe": (f / smooth, "×"),
        }

    return update


def _three_laws(figure: Figure) -> Callable[..., Any]:
    ax = figure.subplots()
    ax.set(xscale="log", xlim=(0.09, 16), ylim=(-55, 65), xlabel="Velocity (m/s)")
    ax.set(ylabel="Error in head loss (%)", title="$C$ and $n$ fitted at 1 m/s and 20 °C")
    ax.set_xticks([0.1, 0.2, 0.5, 1, 2, 5], ["0.1", "0.2", "0.5", "1", "2", "5"])
    ax.xaxis.set_minor_locator(NullLocator())
    ax.axhspan(-5, 5, color=SAFE_FILL, lw=0, zorder=0)
    ax.plot([0.09, 5], [0, 0], color=INK, lw=1)
    parts.label(ax, (15, -48), "shaded: within 5 % of Colebrook", GREEN, ha="right")
    velocities = np.geomspace(0.1, 5, 25)
    laws = [("Hazen-Williams", ORANGE, "-"), ("Manning", BLUE, "--")]
    lines = [ax.plot([], [], color=c, ls=dashes, lw=2.5, animated=True)[0] for _, c, dashes in laws]
    names = [ax.text(5.6, 0, name, color=c, va="center", animated=True) for name, c, _ in laws]
    (dots,) = ax.plot([], [], "o", color=INK, mec="white", ms=10, animated=True)

    @cache
    def fitted(roughness: float, diameter: float) -> tuple[float, float, float]:
        f = friction_factor(
            _MATCHED_AT * diameter / water(20).kinematic_viscosity, roughness / diameter
        )
        c = friction.hazen_williams_from_factor(f, _MATCHED_AT, diameter)
        return f, c, friction.manning_from_factor(f, diameter)

    @cache
    def viscosity(temperature: float) -> float:
        return water(temperature).kinematic_viscosity

    def update(
        velocity: float, roughness: float, temperature: float, diameter: float
    ) -> dict[str, Any]:
        manning, c, n = fitted(roughness, diameter)
        v = np.append(velocities, velocity)
        exact = friction_factor(v * diameter / viscosity(temperature), roughness / diameter)
        hazen_williams = friction.factor_from_hazen_williams(c, v, diameter)
        errors = np.round([hazen_williams / exact - 1, manning / exact - 1], 9) * 100 + 0.0
        for line, name, error in zip(lines, names, errors, strict=True):
            line.set_data(velocities, error[:-1])
            name.set_y(error[-2])
        dots.set_data([velocity] * 2, errors[:, -1])
        return {
            "Fitted C": (c, ""),
            "Fitted n": (n, ""),
            "Hazen-Williams error": f"{errors[0, -1]:+.1f} %".replace("-", "−"),
            "Manning error": f"{errors[1, -1]:+.1f} %".replace("-", "−"),
        }

    return update


EXPLORERS = {
    "moody-chart": Explorer(
        title="The Moody chart",
        question="Make the wall ten times rougher. Does f rise tenfold, double, or hardly move?",
        alt="Friction factor against Reynolds number for a range of relative roughness, with "
        "measurements on a smooth pipe. The operating point is at Re = 318,000 and f = 0.0187.",
        notice="Ten times the roughness does not even double $f$, which goes from 0.0187 to "
        "0.0324. In laminar flow, roughness does nothing at all. Now raise Re. Each curve "
        "peels away from the smooth one, and levels off in the fully rough zone. The "
        r"rougher the wall, the sooner that happens. The zone begins where $u_*k_s/\nu$ = "
        "70, that is, where the bumps are 14 times as tall as the sublayer.",
        draw=_moody_chart,
        sliders={
            "reynolds": Slider("Reynolds number", values=_REYNOLDS, default=318_000),
            "relative_roughness": Slider("Relative roughness", values=_ROUGHNESS, default=6e-4),
        },
        size=(7.2, 5.4),
    ),
    "three-laws": Explorer(
        title="Hazen-Williams and Manning against Colebrook",
        question="Which formula suits a smooth wall, and which a rough one?",
        alt="The errors of the Hazen-Williams and Manning formulas against velocity. Both are "
        "fitted to Colebrook at 1 m/s, and drift from it at lower and higher velocities.",
        notice="On the corroded wall Manning is almost exact, while Hazen-Williams gives 15 % "
        "too little loss at 3 m/s. That error is on the unsafe side. Slide the roughness "
        "to zero, and they change places: Hazen-Williams stays within 5 % from 0.5 to 3 "
        "m/s, while Manning is up to 23 % out. Neither formula knows about temperature, "
        "so warming the water shifts both curves, most of all on a smooth wall.",
        draw=_three_laws,
        sliders={
            "roughness": Slider(
                "Roughness", "mm", values=[0, 0.01, 0.03, 0.06, 0.12, 0.26, 1, 3], default=0.12
            ),
            "velocity": Slider(
                "Velocity",
                "m/s",
                values=[0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.59, 2, 3, 4, 5],
                default=1.59,
                static=[0.1, 0.5, 1, 1.59, 3, 5],
            ),
            "temperature": Slider(
                "Temperature", "°C", values=range(5, 61, 5), default=20, static=[5, 20, 40, 60]
            ),
            "diameter": Slider(
                "Bore",
                "mm",
                values=[100, 150, 200, 300, 500, 1000, 2000],
                default=200,
                static=[100, 200, 2000],
            ),
        },
    ),
}
