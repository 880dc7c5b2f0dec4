from contextlib import nullcontext
from itertools import product
from math import cos, pi, radians, sin, sqrt
from pathlib import Path

import numpy as np
import pytest
from fluids import flow_meter as iso
from pytest import approx
from scipy.integrate import quad

import pipehydro as ph

chapter, meters, u = ph.chapter("flow-meters"), ph.meters, ph.units
CFS, G = 0.3048**3, 9.80665
RHO, NU = 998.207, 1.0034e-6


def test_example_5_9():
    water = ph.Fluid(density=1000, kinematic_viscosity=1e-6)
    meter = meters.Orifice(diameter=0.24, throat=0.15)
    reading = meter.read(deflection=0.25, manometer_density=13600, fluid=water)
    ideal = meters.pitot_velocity(head=reading.head)
    chapter.examples["hydraulic-5-9"].check(
        "exact",
        head=reading.head,
        ratio=meter.throat / meter.diameter,
        ideal_velocity=ideal,
        chart_reynolds=0.15 * ideal / 1e-6,
        flow_coefficient=reading.flow_coefficient,
        flow=reading.flow,
    )


def test_problems_5_25_5_26_and_5_28():
    assert chapter.exercise("traverse").answer == approx(15.21 * CFS, rel=5e-4)
    assert meters.Orifice.sized(diameter=1, flow=2, head=8).throat == approx(0.5647, rel=5e-4)
    lighter = sqrt(999.0 / 999.8)  # than the exercise's 1.94 slug/ft³, at 60 °F
    assert chapter.exercise("venturi-flow").answer == approx(123.1 * CFS * lighter, rel=5e-4)


def test_problem_5_27_lies_beyond_the_standard():
    with pytest.warns(ph.PipeHydroWarning, match="above 1000"):
        meter = meters.Orifice.sized(diameter=1.2, flow=3, pressure_difference=50e3)
    assert meter.throat == approx(0.7607, abs=5e-5)


def test_problem_5_29():
    water = ph.water(u.Quantity(60, "degF"))
    meter = meters.Orifice(diameter=10 * u.inch, throat=6 * u.inch)
    reading = meter.read(flow=3 * u.cfs, manometer_density=13.6 * water.density, fluid=water)
    assert reading.deflection.m_as("inch") == approx(8.165, abs=5e-4)


def test_problem_5_30():
    meter = meters.Venturi.sized(
        diameter=2, flow=10, pressure_difference=200e3, discharge_coefficient=0.984
    )
    assert meter.throat == approx(0.7988, abs=5e-5)


def test_problem_5_31():
    meter = meters.Venturi(diameter=0.6, throat=0.3)
    reading = meter.read(flow=0.57, manometer_density=13.6 * 998.2)
    assert reading.deflection == approx(0.2548, abs=5e-5)


# Each worked step.


def circle(diameter):
    return pi * diameter**2 / 4


def holds(working, rel=1e-6, **expected):
    assert {name: working.values[name] for name in expected} == approx(expected, rel=rel)


def standard(bore, throat, reynolds, taps="corner", formula=iso.C_Reader_Harris_Gallagher):
    return formula(bore, throat, 1, 1, reynolds * pi * bore / 4, taps)


def stolz(beta, reynolds):
    return 0.5959 + 0.0312 * beta**2.1 - 0.184 * beta**8 + 91.71 * beta**2.5 / reynolds**0.75


def lost_share(beta, coefficient):
    root = sqrt(1 - beta**4 * (1 - coefficient**2))
    return (root - coefficient * beta**2) / (root + coefficient * beta**2)


@pytest.mark.parametrize(("throat", "viscosity"), [(0.15, 1e-6), (0.1, 1e-5)])
def test_the_worked_orifice(throat, viscosity):
    working, beta = chapter.example("orifice", d=throat, nu=viscosity), throat / 0.24
    holds(working, Delta_h=3.15, beta=beta, A_o=circle(throat))
    guess = 0.6
    for each in working.history:
        factor = guess / sqrt(1 - beta**4)
        flow = factor * circle(throat) * sqrt(2 * G * 3.15)
        reynolds = flow / circle(0.24) * 0.24 / viscosity
        better = stolz(beta, reynolds)
        assert list(each.values()) == approx([guess, factor, flow, reynolds, better])
        guess = better
    assert len(working.history) >= 2
    assert working.C_d == approx(standard(0.24, throat, working.Re), rel=0.005)


def test_stolzs_formula_is_that_of_fluids():
    for beta, reynolds in (0.2, 1e4), (0.5, 1e5), (0.75, 1e4), (0.75, 1e7):
        flow = reynolds * pi * 0.24 / 4
        expected = iso.C_Miller_1996(0.24, 0.24 * beta, 1, 1, flow, "orifice", "corner")
        assert stolz(beta, reynolds) == approx(expected, rel=1e-4)


def test_the_worked_cost():
    loss = 3.15 * (1 - 0.625**1.9)
    power = 1000 * G * 0.0915 * loss / 0.75
    working = chapter.example("running-cost")
    holds(working, h_m=loss, P=power, energy=8.76 * power, share=loss / 3.15)
    assert round(0.15 * working.energy, -2) == 2900
    for beta in 0.2, 0.4, 0.625, 0.75:
        assert 1 - beta**1.9 == approx(lost_share(beta, standard(0.24, 0.24 * beta, 5e5)), rel=0.07)
    reading = (0.0915 / 0.984 / circle(0.15)) ** 2 * (1 - 0.625**4) / (2 * G)
    assert 16 < loss / iso.dP_venturi_tube(0.24, 0.15, reading, 0) < 17


def test_the_worked_throat_gives_the_reading_wanted():
    working = chapter.example("sizing")
    holds(working, Delta_h=50 / G, V=0.12 / circle(0.24), beta=working.d / 0.24)
    assert 0.6 * circle(working.d) * sqrt(100 / (1 - working.beta**4)) == approx(0.12)


def trapezoids(radii, velocities):
    rings = 2 * pi * np.asarray(radii) * velocities
    return sum(
        (radii[i] - radii[i - 1]) * (rings[i] + rings[i - 1]) / 2 for i in range(1, len(radii))
    )


def test_the_worked_traverse():
    radii = np.array([0, 30, 60, 80, 100, 110, 116, 120]) / 1000
    speeds = np.sqrt(2 * G * np.array([315, 290, 258, 230, 189, 155, 119, 0]) / 1000)
    straight, wall = trapezoids(radii, speeds), trapezoids(radii[-2:], speeds[-2:])
    working = chapter.example("traverse")
    holds(working, r_7=0.116, u_7=speeds[6], Q_t=straight, Q_w=wall, Q=straight + 0.75 * wall)
    holds(working, ratio=working.Q / circle(0.24) / speeds[0])
    curved = quad(lambda r: 2 * pi * r * speeds[6] * ((0.12 - r) / 0.004) ** (1 / 7), 0.116, 0.12)
    holds(working, rel=1e-3, Q=straight - wall + curved[0])
    assert "| 60 | 2.249 | 0.848 | 19.46 |" in working.markdown


def test_the_transit_times_are_those_of_the_traversed_main():
    working = chapter.example("transit-time")
    down, up = 0.3394 / 228.778e-6, 0.3394 / 229.252e-6
    along = (down - up) / (2 * cos(pi / 4))
    holds(working, Delta_t=0.474e-6, u=along, V=0.933 * along, a=(down + up) / 2)
    holds(working, Q=0.933 * along * circle(0.24))
    holds(working, rel=5e-3, u=7 / 8 * sqrt(2 * G * 0.315), Q=0.0915, k=49 / 60 / (7 / 8))


def test_the_numbers_in_the_prose():
    factors = [standard(0.24, 0.15, 4.85e5, taps) for taps in ("corner", "flange", "D")]
    assert max(factors) / min(factors) == approx(1.005, abs=0.001)
    times, trace = chapter.model("salt-trace")
    centroid = sum(times * (trace - 40)) / sum(trace - 40)
    assert (round(centroid, 1), times[trace.argmax()]) == (99.0, 96)
    for beta, contraction in (0.2, 0.61), (0.75, 0.68):
        factor = standard(0.24, 0.24 * beta, 5e5) / sqrt(1 - beta**4)
        assert round(factor / sqrt(0.98**2 + factor**2 * beta**4), 2) == contraction


def test_the_chapters_table_of_meters_is_the_packages():
    text = (Path(__file__).parents[2] / "notebooks" / chapter.notebook).read_text("utf-8").lower()
    for name, error, turndown, loss, use, _ in ph.table("meter_choice").itertuples(index=False):
        assert f"| **{name}**: {use}. Head loss: {loss}. | {error} | {turndown} |".lower() in text


# Each readout.


def test_the_readouts_of_orifice_against_venturi(check_readouts):
    def formula(flow, throat):
        beta, coefficient = throat / 0.24, standard(0.24, throat, flow / circle(0.24) * 0.24 / NU)
        ideal = (flow / circle(throat)) ** 2 * (1 - beta**4) / (2 * G)
        plate = ideal / coefficient**2 * lost_share(beta, coefficient)
        venturi = iso.dP_venturi_tube(0.24, throat, ideal / 0.984**2, 0)
        return {
            "Orifice loses": plate,
            "Orifice wastes": RHO * G * flow * plate,
            "Venturi loses about": venturi,
            "Venturi wastes about": RHO * G * flow * venturi,
        }

    check_readouts("flow-meters", "orifice-and-venturi", formula, rel=1e-4)


def test_the_readouts_of_the_coefficients(check_readouts):
    def formula(ratio, reynolds):
        viscous = (0.00175 * ratio**2 - 0.0033 * ratio**4.15) * (1e6 / reynolds) ** 1.15
        least = 16_000 * ratio**2 if ratio > 0.56 else 5000  # ISO 5167-2, for corner taps
        meters = {
            "Venturi": (0.984, 2e5 <= reynolds <= 2e6),
            "Nozzle": (0.99 - 0.2262 * ratio**4.1 - viscous, reynolds >= 7e4),
            "Orifice": (standard(0.24, 0.24 * ratio, reynolds), reynolds >= least),
        }
        return {
            f"{name}'s flow coefficient": (
                f"{value / sqrt(1 - ratio**4):.3f}" if covered else "outside the standard"
            )
            for name, (value, covered) in meters.items()
        }

    typed = [{"ratio": 0.43, "reynolds": 3.3e5}]
    read = check_readouts("flow-meters", "coefficients", formula, also=typed)

    # A coefficient is shown just where the package does not warn.
    kinds = meters.Venturi, meters.FlowNozzle, meters.Orifice
    for beta, reynolds in product((0.3, 0.5, 0.75), (5e3, 8e3, 1e4, 2e4, 6e4, 1e5, 2e5)):
        shown = read(ratio=beta, reynolds=reynolds).values()
        flow = reynolds * pi * 0.24 * ph.water(20).kinematic_viscosity / 4
        for kind, text in zip(kinds, shown, strict=True):
            outside = text == "outside the standard"
            with pytest.warns(ph.PipeHydroWarning) if outside else nullcontext():
                kind(diameter=0.24, throat=0.24 * beta).read(flow=flow)


def test_the_readouts_of_the_traverse(check_readouts):
    def formula(readings, spacing, profile):
        shape, power = {
            "turbulent": (lambda r: 60 / 49 * (1 - r) ** (1 / 7), 1 / 7),
            "laminar": (lambda r: 2 - 2 * r**2, 1),
        }[profile]
        assert quad(lambda r: 2 * r * shape(r), 0, 1)[0] == approx(1)
        i = np.arange(readings)
        r = i / readings if spacing == "even" else np.sqrt((i + 0.5) / readings)
        edges = np.r_[0, r, 1]
        wall = quad(lambda x: 2 * x * shape(r[-1]) * ((1 - x) / (1 - r[-1])) ** power, r[-1], 1)[0]
        return {
            "Error of trapezoids alone": trapezoids(edges, shape(edges)) / pi - 1,
            "With the wall's curve": trapezoids(edges[:-1], shape(edges[:-1])) / pi + wall - 1,
            "Error of a plain average": shape(r).mean() - 1,
        }

    check_readouts(
        "flow-meters",
        "traverse",
        formula,
        also=[{"readings": 9, "spacing": "equal areas"}],
        abs=2e-6,
    )

    def noticed(readings, spacing):
        return [round(100 * each) for each in formula(readings, spacing, "turbulent").values()]

    assert noticed(4, "even")[:2] == [-20, -1]
    assert (noticed(20, "even")[2], noticed(4, "equal areas")[2]) == (9, 1)


# Each exercise, and each usual mistake.

MERCURY = [13.6, 13.55]


def test_pitot(fair):
    fair(
        chapter.exercise("pitot"),
        lambda d, k: sqrt(2 * k.g * (k.mercury - 1) * d.deflection),
        mistakes=[
            lambda d, k: sqrt(2 * k.g * d.deflection),
            lambda d, k: sqrt(2 * k.g * k.mercury * d.deflection),
        ],
        mercury=MERCURY,
    )


def approach(d):
    return 1 - (d.throat / d.bore) ** 4


def test_venturi_flow(fair):
    def flow(d, k):
        return d.coefficient * circle(d.throat) * sqrt(2 * d.difference / k.rho / approach(d))

    fair(
        chapter.exercise("venturi-flow"),
        flow,
        mistakes=[
            lambda d, k: flow(d, k) * sqrt(approach(d)),
            lambda d, k: flow(d, k) * circle(d.bore) / circle(d.throat),
            lambda d, k: flow(d, k) / sqrt(144),
        ],
        rho=[1000, 998.2],
    )


def test_manometer(fair):
    def head(d, k):
        return (d.flow / d.coefficient / circle(d.throat)) ** 2 * approach(d) / (2 * k.g)

    fair(
        chapter.exercise("manometer"),
        lambda d, k: head(d, k) / (k.mercury - 1),
        mistakes=[
            head,
            lambda d, k: head(d, k) / k.mercury,
            lambda d, k: head(d, k) / approach(d) / (k.mercury - 1),
        ],
        mercury=MERCURY,
    )


def test_traverse(fair):
    y = np.array([8, 7, 6, 5, 4, 3, 2, 1.5, 1, 0.6, 0.4, 0.2, 0.1, 0]) / 8
    u = np.array([13.5, 13.2, 12.9, 12.6, 12.2, 11.7, 11, 10.6, 10, 9.3, 8.8, 7.9, 7.2, 0]) / 13.5
    straight, wall = trapezoids(1 - y, u), trapezoids(1 - y[-2:], u[-2:])
    assert round(75 * wall / straight, 1) == 0.6

    def scaled(flow):
        return lambda d, k: flow * d.peak * d.bore**2 / 4

    fair(
        chapter.exercise("traverse"),
        scaled(straight),
        scaled(straight + 0.75 * wall),
        mistakes=[scaled(pi * u.mean()), scaled(pi), scaled(-trapezoids(y, u))],
    )


def test_orifice_size(fair):
    def hole(d, k, coefficient=0.6, moving=1):
        ideal = d.flow / (coefficient * pi / 4 * sqrt(2 * k.g * d.head))
        return (ideal**-2 + moving * d.bore**-4) ** -0.25

    working = chapter.exercise("orifice-size").problem.working
    holds(working, h_m=8 * (1 - working.d**1.9))  # in a bore of 1 m

    def iterated(d, k):
        return hole(d, k, stolz(hole(d, k) / d.bore, 4 * d.flow / (pi * d.bore * k.nu)))

    fair(
        chapter.exercise("orifice-size"),
        hole,
        iterated,
        mistakes=[lambda d, k: hole(d, k, moving=0), lambda d, k: hole(d, k, coefficient=1)],
    )


def test_cavitation(fair):
    def flow(d, k, depth=1, suction=1):
        margin = (d.atmosphere - d.vapour) / k.rho
        return circle(d.throat) * sqrt(2 * (depth * k.g * d.depth + suction * margin))

    fair(
        chapter.exercise("cavitation"),
        flow,
        mistakes=[lambda d, k: flow(d, k, suction=0), lambda d, k: flow(d, k, depth=0)],
    )


def test_transit_time(fair):
    def along(d):
        return (d.path / d.downstream - d.path / d.upstream) / 2

    fair(
        chapter.exercise("transit-time"),
        lambda d, k: d.factor * along(d) / cos(radians(d.angle)),
        mistakes=[
            lambda d, k: along(d) / cos(radians(d.angle)),
            lambda d, k: d.factor * along(d),
            lambda d, k: d.factor * along(d) / sin(radians(d.angle)),
        ],
    )
