from functools import cache

import nbformat
import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import pipehydro as ph

chapter = ph.chapter("taming-a-surge")
G = 9.80665
TUNNEL, MAIN = np.pi * 1.5**2, np.pi * 0.15**2
PROFILE = [(0, 0), (500, 32), (1500, 46)]
THROTTLES = {"none": 0, "K = 300": 300, "K = 1000": 1000}


def exact_rise(swing, loss):
    """The first rise after a full stop, from the first integral of the tank's equations."""
    scale = swing**2 / (2 * loss)
    return brentq(lambda z: 1 - z / scale - np.exp(-(z + loss) / scale), 0, swing)


@cache
def tank_levels(area, f, before, after):
    def slopes(_, state):
        v, z = state
        return [-G * z / 2000 - f * v * abs(v) / 6, (TUNNEL * v - after) / area]

    v = before / TUNNEL
    start = [v, -f * 2000 / 3 * v**2 / (2 * G)]
    return solve_ivp(slopes, (0, 700), start, t_eval=np.arange(0, 700, 0.1), rtol=1e-8).y[1]


@cache
def trip(air, throttle, reaches=60):
    """Pressure heads and the largest air, by characteristics with friction at the old velocity."""
    b, step, v_0 = 1000 / G, 1.5 / reaches, 0.08 / MAIN
    r = 0.02 * 1500 / reaches / (2 * G * 0.3)
    h, v = 50 + r * v_0**2 * np.arange(reaches, -1, -1), np.full(reaches + 1, v_0)
    gas, heads, volumes, out = (h[0] + 10.351) * air**1.2, [h], [air], 0.0
    for _ in range(round(60 / step)):
        carried = b * v - r * v * abs(v)
        down, up = (h + carried)[:-1], (h - carried)[1:]

        def excess(new, out=out, arriving=up[0]):
            volume = volumes[-1] + MAIN * step * (out + new) / 2
            lost = throttle * min(new, 0) ** 2 / (2 * G)
            return gas / volume**1.2 - 10.351 + lost - arriving - b * new

        new = brentq(excess, -2, 2)
        volumes.append(volumes[-1] + MAIN * step * (out + new) / 2)
        out, h = new, np.array([up[0] + b * new, *(down[:-1] + up[1:]) / 2, 50])
        v = np.array([new, *(down - h[1:]) / b])
        heads.append(h)
    ground = np.interp(np.linspace(0, 1500, reaches + 1), *np.transpose(PROFILE))
    return np.array(heads) - ground, max(volumes)


def least_air(kinetic, head, lowest, n):
    """The air whose expansion takes up a kinetic energy, over ρg, between two absolute heads."""
    work, _ = quad(lambda x: head - head / x**n, 1, (head / lowest) ** (1 / n))
    return kinetic / work


def test_starting():
    w = chapter.example("starting")
    time, _ = quad(lambda v: 1200 / G / (10 - 31.5 * v**2 / (2 * G)), 0, 0.95 * w.V_0)
    assert (31.5 * w.V_0**2 / (2 * G), w.t) == approx((10, time))


def test_the_shaft_rises_as_far_as_is_allowed():
    w = chapter.example("surge-tank")
    assert tank_levels(np.pi * w.D_s**2 / 4, 0.015, 14, 0).max() == approx(10, abs=0.02)
    assert tank_levels(w.A_s, 0, 14, 0)[:2000].argmax() / 10 == approx(w.T / 4, abs=0.1)
    assert "Check fails" in chapter.example("surge-tank", z_max="1 m").markdown


@pytest.mark.parametrize("loss", [0.1, 0.3, 0.5])
def test_jaegers_formula_is_within_one_per_cent(loss):
    assert (1 - loss / 3) ** 2 == approx(exact_rise(1, loss), rel=0.01)


@pytest.mark.parametrize(("share", "grows"), [(0.9, True), (1.1, False)])
def test_thomas_area_parts_a_growing_swing_from_a_dying_one(share, grows):
    v_0 = 14 / TUNNEL
    loss = 10 * v_0**2 / (2 * G)
    thoma = 2000 * TUNNEL * v_0**2 / (2 * G * loss * (150 - loss))
    assert round(thoma, 1) == 9.6

    def slopes(_, state):
        v, z = state
        drawn = 14 * (150 - loss) / (150 + z)
        return [-G / 2000 * (z + loss * (v / v_0) ** 2), (TUNNEL * v - drawn) / (share * thoma)]

    z = solve_ivp(slopes, (0, 1000), [v_0, 0.1 - loss], max_step=1).y[1] + loss
    assert (abs(z[-200:]).max() > abs(z[:200]).max()) == grows


@pytest.mark.parametrize("n", [1, 1.2])
def test_the_vessel_takes_up_the_columns_energy(n):
    w = chapter.example("air-vessel", n=n)
    assert w.Vol_0 == approx(least_air(1500 * 0.08**2 / MAIN / (2 * G), 60.3, 35.3, n))
    assert 35.3 * w.Vol_max**n == approx(60.3 * w.Vol_0**n)


def test_the_tanks_swing(check_readouts):
    def formula(area, friction, turbine):
        f = {"none": 0, "ordinary": 0.015, "threefold": 0.045}[friction]
        z = tank_levels(area, f, *((14, 0) if turbine == "stops" else (0, 14)))
        return {
            "Rise": z.max(),
            "Drop": -z.min(),
            "The rise is": "too high" if z.max() > 10 else "allowed",
        }

    check_readouts("taming-a-surge", "tank-swing", formula, also=[{"area": 42.5}], abs=2e-3)
    assert round(formula(50, "ordinary", "stops")["Rise"], 2) == 9.35
    assert round(formula(100, "ordinary", "stops")["Rise"], 2) == 6.25
    assert round(formula(50, "ordinary", "starts")["Drop"], 1) == 10.8


def test_the_envelope(check_readouts):
    def formula(air, throttle):
        # On the explorer's grid: a finer one moves the lowest head by 5 cm.
        pressure, largest = trip(air, THROTTLES[throttle], reaches=30)
        if pressure.min() < -10.1:
            return {"Main": "the column parts"}
        return {
            "Highest pressure head": pressure.max(),
            "Lowest pressure head": pressure.min(),
            "Air at its largest": largest,
        }

    check_readouts("taming-a-surge", "vessel-envelope", formula, also=[{"air": 0.525}], rel=0.01)
    update = chapter.explorer("vessel-envelope").draw(Figure())
    for air, throttle, verdict in [
        (0.65, "K = 1000", "suction"),
        (0.7, "K = 1000", "protected"),
        (0.85, "K = 300", "protected"),
        (1.3, "none", "too much pressure"),
        (1.4, "none", "protected"),
    ]:
        pressure, _ = trip(air, THROTTLES[throttle])
        assert (pressure.min() >= 0 and pressure.max() <= 70) == (verdict == "protected")
        assert update(air, throttle)["Main"] == verdict
    assert round(trip(0.85, 300)[0].max()) == 67
    assert 500 < 25 * trip(0.65, 0)[0].min(axis=0).argmin() < 700, "just beyond the knee"


def notebook(request):
    return nbformat.read(request.config.rootpath / "notebooks" / chapter.notebook, 4).cells


@pytest.mark.parametrize("reaches", [20, 80])
def test_a_finer_step_changes_nothing_that_is_printed(request, reaches):
    printed = "".join(o.get("text", "") for c in notebook(request) for o in c.get("outputs", []))
    main = ph.Pipe(1500, 0.3, ph.FixedFriction(0.02))
    air = ph.hammer.AirVessel(chapter.example("air-vessel").Vol_0)
    run = ph.hammer.pump_trip(
        main, 0.08, 50, 1000, profile=PROFILE, protection=air, reaches=reaches
    )
    assert f"heads of {run.lowest_head:.0f} to {run.peak_head:.0f} m" in printed
    assert f"swells to {run.largest_air_volume:.2f} m³" in printed


def test_the_rigid_columns_printed_values_are_the_exact_ones(request):
    printed = "".join(o.get("text", "") for c in notebook(request) for o in c.get("outputs", []))
    start, tank = chapter.example("starting"), chapter.example("surge-tank")
    assert f"The package: {start.t_0 * np.arctanh(0.95):.1f} s" in printed
    assert f"The package: {exact_rise(tank.Z, tank.h_f):.1f} m" in printed


@pytest.mark.parametrize("reaches", [20, 40])
def test_the_table_of_rigid_and_elastic_rises(request, reaches):
    (text,) = [cell.source for cell in notebook(request) if "| Area" in cell.source]
    rows = [line[2:-2].split(" | ") for line in text.splitlines() if line.startswith("| ")][1:]
    areas = np.array([float(row[0]) for row in rows])
    tunnel, tanks = ph.Pipe(2000, 3, ph.FixedFriction(0.015)), ph.hammer.Standpipe(areas)
    runs = ph.hammer.valve_closure(
        tunnel, 14, 500, 1000, protection=tanks, duration=80, reaches=reaches
    )
    for area, row, peak in zip(areas, rows, runs.peak_head, strict=True):
        period = 2 * np.pi * np.sqrt(2000 * area / (G * TUNNEL))
        rigid = exact_rise(14 * period / (2 * np.pi * area), 2)
        for shown, value in zip(row[1:], (period / 8, rigid, peak - 500), strict=True):
            assert f"{value:.{len(shown.partition('.')[2])}f}" == shown


def test_getting_going(fair):
    def pace(d, k):
        return d.length * (2 / (k.g * d.head * (d.f * d.length / d.bore + d.fittings))) ** 0.5

    def time(d, k):
        return pace(d, k) * quad(lambda s: 1 / (1 - s**2), 0, d.share)[0]

    mistakes = [lambda d, k: d.share * pace(d, k), pace, lambda d, k: 2 * time(d, k)]
    fair(chapter.exercise("getting-going"), time, mistakes=mistakes)


def test_time_to_the_top(fair):
    def time(periods, power=2):
        return lambda d, k: (
            periods * 2 * np.pi * (d.length * (d.shaft / d.bore) ** power / k.g) ** 0.5
        )

    fair(
        chapter.exercise("time-to-the-top"),
        time(0.25),
        mistakes=[time(1), time(0.5), time(0.25, 1)],
    )


def swing(d, k, shaft):
    return 4 * d.flow / (np.pi * d.bore * shaft) * (d.length / k.g) ** 0.5


def jaeger(swing, loss):
    return swing - 2 * loss / 3 + loss**2 / (9 * swing)


def test_how_high(fair):
    def rise(rule):
        return lambda d, k: rule(swing(d, k, d.shaft), d.loss)

    wrong = [lambda z, h: z, lambda z, h: z - h, lambda z, h: jaeger(z, h) + h]
    fair(chapter.exercise("how-high"), rise(jaeger), rise(exact_rise), mistakes=[*map(rise, wrong)])


def test_size_a_shaft(fair):
    def bore(rule):
        return lambda d, k: brentq(lambda x: rule(swing(d, k, x), d.loss) - d.rise, 3, 25)

    mistakes = [bore(lambda z, h: z), bore(lambda z, h: z - h), lambda d, k: bore(jaeger)(d, k) / 2]
    fair(chapter.exercise("size-a-shaft"), bore(jaeger), bore(exact_rise), mistakes=mistakes)


def test_vessels(fair):
    def ratio(d, gauge=False):
        return (d.head + d.atmosphere * (not gauge)) / (d.lowest + d.atmosphere * (not gauge))

    fair(
        chapter.exercise("room-for-the-air"),
        lambda d, k: d.air * ratio(d) ** (1 / 1.2),
        mistakes=[
            lambda d, k: d.air * ratio(d, gauge=True) ** (1 / 1.2),
            lambda d, k: d.air * ratio(d),
            lambda d, k: d.air * (ratio(d) ** (1 / 1.2) - 1),
        ],
    )

    def air(d, k, share=1):
        kinetic = 2 * d.length * d.flow**2 / (np.pi * d.bore**2 * k.g)
        return least_air(
            kinetic, d.head + share * d.atmosphere, d.lowest + share * d.atmosphere, 1.2
        )

    mistakes = [lambda d, k: air(d, k, 0), lambda d, k: air(d, k) * ratio(d) ** (1 / 1.2)]
    fair(chapter.exercise("size-a-vessel"), air, mistakes=mistakes)
