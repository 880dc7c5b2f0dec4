"""Chapter 6: its examples, and what its text says of its explorers."""

import itertools

import numpy as np
import pytest
from fluids.friction import friction_factor
from matplotlib.figure import Figure
from pytest import approx
from scipy.optimize import brentq

import pipehydro as ph
from pipehydro.pictures.style import BLUE

chapter = ph.chapter("grade-lines-and-pumps")
G, DENSITY, VISCOSITY, HORSEPOWER = 9.80665, 998.2, 1.0034e-6, 745.7


def slope(velocity, bore):
    f = friction_factor(velocity * bore / VISCOSITY, 0.12e-3 / bore)
    return f / bore * velocity**2 / (2 * G)


def area(bore):
    return np.pi / 4 * bore**2


def main_loss(flow, bore=0.2, k=3.5):
    velocity = flow / area(bore)
    return 1000 * slope(velocity, bore) + k * velocity**2 / (2 * G)


def test_robersons_problems():
    assert chapter.exercise("pump-power").answer == approx(1841e3 * 998 / DENSITY, abs=500)
    foot, pipe = 0.3048, ph.Pipe(152.4, 0.6096, ph.Colebrook(0.046e-3))
    line = ph.Pipeline([0.5, pipe, "turbine", 1], 200 * foot, 100 * foot, fluid=ph.water(15.556))
    assert 0.85 * line.solve(32 * foot**3).turbine_power / HORSEPOWER == approx(285.4, abs=0.05)
    assert chapter.exercise("pump-setting").check("2.5 m")


def test_the_worked_ridge():
    w = chapter.example("ridge")
    for row in w.history:
        assert row["V"] ** 2 == approx(2 * G * 8 / (1.5 + row["f"] * 200 / 0.3))
        assert row["Re"] == approx(row["V"] * 0.3e6)
        inside = 0.0004 / 3.7 + 2.51 / (row["Re"] * row["f"] ** 0.5)
        assert row["new f"] ** -0.5 == approx(-2 * np.log10(inside))
    w = chapter.example("ridge", nu=VISCOSITY)
    velocity = brentq(lambda v: 200 * slope(v, 0.3) + 1.5 * v**2 / (2 * G) - 8, 0.1, 10)
    head = 100 - 60 * slope(velocity, 0.3) - 1.5 * velocity**2 / (2 * G)
    right = velocity * area(0.3), velocity**2 / (2 * G), head, head - 102
    assert (w.Q, w.h_V, w.h, w.h_s) == approx(right, rel=5e-4)  # where the rounds stop
    assert round(8 / w.Q**2) == 127
    assert "Check fails" in chapter.example("ridge", z_s="108 m").markdown


def test_the_worked_pump():
    w = chapter.example("village")
    for row in w.history:
        assert row["r"] == approx((row["f"] * 5000 + 3.5) / (2 * G * area(0.2) ** 2))
        assert row["Q"] == approx((30 / (6000 + row["r"])) ** 0.5)
        assert row["Re"] == approx(row["Q"] / area(0.2) * 0.2e6)
    flow = brentq(lambda q: 30 - 6000 * q**2 - main_loss(q), 0.01, 0.1)
    head = 60 - 6000 * flow**2
    right = 6000, flow, head, 998 * G * flow * head / 0.78, flow / 0.055
    assert (w.b, w.Q, w.h_p, w.P, w.share) == approx(right, rel=2e-3)
    assert round(w.r, -1) == chapter.example("night").r
    assert "Nothing flows" in chapter.example("village", Delta_z="70 m").markdown
    assert "outside its good range" in chapter.example("village", D="125 mm").markdown


def test_the_worked_speed_suction_and_turbine():
    w = chapter.example("night")
    assert (w.N / 2900) ** 2 * 60 - 6000 * 0.04**2 == approx(w.h_p) == 30 + 4990 * 0.04**2
    assert w.least == approx(0.5**0.5)
    w = chapter.example("suction")
    assert (w.NPSH_a, w.margin) == approx(99e3 / (998 * G) - np.array([3.5, 7.5]))
    w, flows = chapter.example("small-turbine"), np.linspace(0, 0.25, 25001)
    power = 0.85 * 998 * G * flows * (8 - 127 * flows**2)
    assert (w.Q, w.h_t, w.P) == approx((flows[power.argmax()], 16 / 3, power.max()), rel=1e-4)
    assert (w.less, w.more) == approx(np.interp([0.8 * w.Q, 1.2 * w.Q], flows, power))
    assert round(2900 * np.pi / 30 * 0.055**0.5 / (G * (60 - 6000 * 0.055**2)) ** 0.75, 2) == 0.78


def test_the_siphons_readouts(check_readouts):
    boils = (2339 - 101_325) / (DENSITY * G)

    def formula(level, summit, valve):
        before, after = 30 * (valve == "at the inlet"), 30 * (valve == "at the outlet")

        def speed(length, k, head):
            return brentq(lambda v: length * slope(v, 0.3) + k * v**2 / (2 * G) - head, 0.1, 20)

        choked = speed(60, 1.5 + before, 100 - summit - boils)
        velocity = min(speed(200, 1.5 + before + after, 100 - level), choked)
        head = 100 - 60 * slope(velocity, 0.3) - (1.5 + before) * velocity**2 / (2 * G)
        inlet = 100 - (1.5 + before) * velocity**2 / (2 * G) - 97
        return {
            "Flow": velocity * area(0.3),
            "Lowest pressure head": min(head - summit, inlet),
            "Starting": "needs priming" if summit > 100 else "by itself",
        }

    read = check_readouts("grade-lines-and-pumps", "over-the-hill", formula, rel=2e-4)
    assert round(1000 * read(level=78)["Flow"]) == 409
    for move in {}, {"valve": "at the inlet"}:
        assert read(**move)["Lowest pressure head"] < -3.048
    for move in {"summit": 98}, {"valve": "at the outlet"}:
        assert read(**move)["Lowest pressure head"] > -3.048


def test_slowing_the_pump_beats_throttling_it(check_readouts):
    def formula(speed, valve, lift):
        def head(flow):
            return 60 * speed**2 - 6000 * flow**2

        if head(0) <= lift:
            return None
        flow = brentq(lambda q: head(q) - lift - main_loss(q, k=3.5 + valve), 0.001, 0.1)
        x = flow / (0.055 * speed)
        efficiency = 0.78 * x * (2 - x)
        power = DENSITY * G * flow * head(flow) / efficiency
        energy = power / flow / 3.6e6
        return {"Flow": flow, "Efficiency": efficiency, "Shaft power": power, "Energy": energy}

    quoted = [{"valve": 160}, {"speed": 0.88}]
    read = check_readouts("grade-lines-and-pumps", "operating-point", formula, quoted, rel=1e-4)
    for move, energy in zip(quoted, ("0.192 kWh/m³", "0.137 kWh/m³"), strict=True):
        assert (round(1000 * read(**move)["Flow"]), read(**move)["Energy"]) == (39, energy)
    assert read(speed=0.6)["Flow"] == 0


def test_a_second_pumps_readouts(check_readouts):
    def formula(lift, diameter):
        def duty(beside, behind):
            def spare(q):
                return behind * (60 - 6000 * (q / beside) ** 2) - lift - main_loss(q, diameter)

            return brentq(spare, 1e-3, 0.2) if 60 * behind > lift else 0

        return {
            "One pump": duty(1, 1) or "cannot lift",
            "In parallel": duty(2, 1) or "cannot lift",
            "In series": duty(1, 2),
            "Parallel, of best flow": duty(2, 1) / 2 / 0.055,
            "Series, of best flow": duty(1, 2) / 0.055,
        }

    read = check_readouts("grade-lines-and-pumps", "second-pump", formula, rel=1e-4)
    for move, good in ({}, ""), ({"diameter": 0.3}, "Parallel"), ({"lift": 60}, "Series"):
        for pair in "Parallel", "Series":
            assert (0.7 <= read(**move)[f"{pair}, of best flow"] <= 1.2) == (pair == good)
    assert [round(1000 * read(diameter=bore)["In parallel"]) for bore in (0.2, 0.3)] == [68, 119]


def test_a_cavitating_siphon_is_choked_by_its_summit():
    update = chapter.explorer("over-the-hill").draw(Figure())
    head = (101_325 - 2339) / (DENSITY * G) - 2
    velocity = brentq(lambda v: 60 * slope(v, 0.3) + 1.5 * v**2 / (2 * G) - head, 0.1, 10)
    for level in (77, 78):
        flow, _ = update(level=level, summit=102, valve="none")["Flow"]
        assert flow == approx(velocity * np.pi * 0.15**2, rel=1e-4)


@pytest.mark.parametrize("valve", ["at the inlet", "none", "at the outlet"])
def test_the_siphons_grade_line_never_passes_the_vapour_line(valve):
    figure = Figure()
    update = chapter.explorer("over-the-hill").draw(figure)
    line = next(a for a in figure.axes[0].lines if a.get_color() == BLUE and a.get_animated())
    for level, summit in itertools.product((77, 85, 92, 99), (96, 102, 108)):
        update(level=level, summit=summit, valve=valve)
        x, head = np.array(line.get_data())
        assert (np.diff(x) >= 0).all() and (np.diff(head) <= 1e-9).all()
        assert min(head - np.interp(x, (0, 60, 200), (97, summit, 76))) > -10.113
