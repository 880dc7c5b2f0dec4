"""The rigid column, standpipes, air vessels and pump trips."""

import math

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

import pipehydro as ph
from pipehydro.hammer import AirVessel, Standpipe, flow_start, pump_trip, surge_tank, valve_closure

G, FOOT, GPM = 9.80665, 0.3048, 0.003785411784 / 60
u = ph.units
SMOOTH = ph.Pipe(1500, 0.4, ph.FixedFriction(0))
ROUGH = ph.Pipe(1500, 0.4, ph.FixedFriction(0.02))
AREA = math.pi * 0.04
ATMOSPHERE = 101_325 / (998.2 * G)


def test_a_flow_starts_as_a_hyperbolic_tangent():
    pipe = ph.Pipe(1500, 0.4, ph.FixedFriction(0.02), minor_loss=1.5)
    final = math.sqrt(2 * G * 12 / 76.5)
    run = flow_start(pipe, 12)
    assert run.flow == pytest.approx(
        AREA * final * np.tanh(G * 12 * run.time / (1500 * final)), 1e-7
    )
    shares = np.array([0.5, 0.99])
    assert run.time_to(shares) == pytest.approx(1500 * final / (G * 12) * np.arctanh(shares), 1e-6)
    with pytest.raises(ValueError, match="smaller share"):
        run.time_to(1)


def test_a_laminar_flow_starts_as_an_exponential():
    run = flow_start(ph.Pipe(10, 0.02, ph.Colebrook(0)), 1, fluid=ph.Fluid(900, 1e-4))
    assert run.time_to(1 - 1 / math.e) == pytest.approx(0.02**2 / 32e-4, 1e-6)


def test_a_frictionless_tank_swings_as_a_sine():
    areas = np.array([0.5, 3, 40])
    run = surge_tank(SMOOTH, 0.2, areas)
    rise = 0.2 * np.sqrt(1500 / (G * AREA * areas))
    period = 2 * np.pi * np.sqrt(1500 * areas / (G * AREA))
    assert np.array([run.rise, run.drop, run.period]) == pytest.approx(
        np.array([rise, rise, period]), 1e-6
    )
    sine = rise[:, None] * np.sin(2 * np.pi * run.time / period[:, None])
    assert run.level == pytest.approx(sine, abs=1e-5)


@pytest.mark.parametrize(("area", "throttle"), [(0.5, 0), (3, 0), (200, 0), (3, 40)])
def test_the_rise_with_friction_is_that_of_the_exact_first_integral(area, throttle):
    # Q² is linear in z: Q² = 1/(r m) − z/r + C exp(−m z), with m = 2 g A r A_s / L.
    tunnel, r = (k / (2 * G * AREA**2) for k in (75, 75 + throttle))
    m, start = 2 * G * AREA * r * area / 1500, -tunnel * 0.04
    c = 0.04 - 1 / (r * m) + start / r
    rise = brentq(lambda z: 1 / (r * m) - z / r + c * math.exp(-m * (z - start)), start + 1e-9, 99)
    for duration in (None, 5):
        run = surge_tank(ROUGH, 0.2, area, throttle=throttle, duration=duration)
        assert run.rise == pytest.approx(rise, 1e-5)
    assert run.time[-1] == 5


def test_taking_on_load_draws_the_tank_down():
    run = surge_tank(SMOOTH, 0, 3 * u("m**2"), final_flow=1 * u("m/s"))
    assert run.drop.m_as("m") == pytest.approx(math.sqrt(1500 * AREA / (G * 3)), 1e-6)
    assert run.table("us").columns.tolist() == ["Time (s)", "Flow (ft³/s)", "Level (ft)"]
    assert "ft" in run.plot(units="us").get_ylabel()


@pytest.mark.parametrize("throttle", [0, 40])
def test_a_slow_elastic_swing_is_the_rigid_one(throttle):
    tank = Standpipe(3, throttle, throttle)
    elastic = valve_closure(ROUGH, 0.2, 50, 1100, protection=tank, reaches=4)
    rigid = surge_tank(ROUGH, 0.2, 3, throttle=throttle)
    assert elastic.level.max() - 50 == pytest.approx(rigid.rise, 5e-3)


def test_a_standpipe_holds_what_has_flowed_in():
    run = valve_closure(ROUGH, 0.2, 50, 1100, protection=Standpipe(0.3), reaches=4)
    inflow = np.r_[0, run.flow[1:, -1]]
    stored = cumulative_trapezoid(inflow, run.time, initial=0)
    assert 0.3 * (run.level - run.level[0]) == pytest.approx(stored, abs=1e-11)
    assert run.valve_head == pytest.approx(run.level, abs=1e-8)


def test_the_valve_keeps_its_law_beside_a_vessel():
    run = valve_closure(ROUGH, 0.2, 50, 1100, 8, protection=AirVessel(4), reaches=4)
    through = 0.2 * np.maximum(1 - run.time / 8, 0) * np.sqrt(run.valve_head / run.valve_head[0])
    stored = cumulative_trapezoid(run.flow[:, -1] - through, run.time, initial=0)
    assert 4 - run.air_volume == pytest.approx(stored, abs=1e-8)
    gas = (run.valve_head + ATMOSPHERE) * run.air_volume**1.2
    assert gas == pytest.approx(gas[0], 1e-5)


def test_a_trip_sends_joukowskys_drop():
    run = pump_trip(SMOOTH, 0.05, 80, 1100, outlet_elevation=0)
    drop = 1100 * 0.05 / (AREA * G)
    assert run.lowest_heads[:-1] == pytest.approx(80 - drop)
    assert run.highest_heads[:-1] == pytest.approx(80 + drop)
    assert run.flow[1:, 0] == pytest.approx(0) and run.flow[0] == pytest.approx(0.05)


def test_a_slow_stop_gives_michauds_drop():
    run = pump_trip(SMOOTH, 0.05, 80, 1000, 15, outlet_elevation=0)
    assert 80 - run.lowest_head == pytest.approx(2 * 1500 * 0.05 / (AREA * G * 15))


def test_the_air_expands_until_it_has_taken_the_columns_energy():
    absolute, air, n = 60 + ATMOSPHERE, 10, 1.2
    energy = 1500 * 0.1**2 / (2 * G * AREA)

    def work(v):
        return absolute * (v - air - air / (n - 1) * (1 - (air / v) ** (n - 1))) - energy

    run = pump_trip(SMOOTH, 0.1, 60, 1400, protection=AirVessel(air), outlet_elevation=0, reaches=4)
    assert run.largest_air_volume - air == pytest.approx(brentq(work, air, 99) - air, 5e-3)


def test_a_tiny_vessel_does_not_ring():
    bare, tiny = (
        valve_closure(ROUGH, 0.05, 150, 1100, protection=each, duration=2.8)
        for each in (None, AirVessel(1e-6))
    )
    assert tiny.valve_head[:30] == pytest.approx(bare.valve_head[:30], abs=0.05)


def test_an_array_of_vessels_is_each_alone():
    sizes, given = np.array([1.0, 4.0]), {"reaches": 4, "duration": 150, "outlet_elevation": 0}
    both = pump_trip(ROUGH, 0.1, 60, 1100, protection=AirVessel(sizes, inflow_loss=90), **given)
    for size, heads in zip(sizes, both.head, strict=True):
        alone = pump_trip(ROUGH, 0.1, 60, 1100, protection=AirVessel(size, inflow_loss=90), **given)
        assert heads == pytest.approx(alone.head, abs=1e-6)


def test_a_finer_step_changes_nothing_that_is_printed():
    runs = [
        pump_trip(
            ROUGH,
            0.1,
            60,
            1100,
            protection=AirVessel(2),
            reaches=n,
            outlet_elevation=0,
            duration=70,
        )
        for n in (20, 60)
    ]
    usual, fine = ([r.peak_head, r.lowest_head, r.largest_air_volume] for r in runs)
    assert usual == pytest.approx(fine, 5e-4)


def test_the_column_parts_at_a_summit_between_two_places():
    def trip(summit):
        profile = [(0, 0), (690, 20), (710, summit), (730, 20), (1500, 30)]
        return pump_trip(SMOOTH, 0.05, 70, 1000, profile=profile)

    parts_at = 70 - 1000 * 0.05 / (AREA * G) + ATMOSPHERE - 2339 / (998.2 * G)
    assert not trip(parts_at - 0.05).cavitates
    with pytest.warns(ph.PipeHydroWarning, match="710 m from the pump"):
        run = trip(parts_at + 0.05)
    assert run.cavitation_distance == pytest.approx(710)
    labels = run.plot(kind="envelope", units="us").get_legend_handles_labels()[1]
    assert any("column parts" in label for label in labels)
    assert run.table(kind="envelope")["Lowest head (m)"][0] == pytest.approx(29.427, abs=1e-3)


def test_a_run_that_ends_before_its_peak_says_so():
    pipe = ph.Pipe(1000, 0.3, ph.FixedFriction(0.02))
    with pytest.warns(ph.PipeHydroWarning, match=r"ends at 5 s, before the peak of 279\.6 m"):
        run = valve_closure(pipe, 0.1, 200, 1000, 10, closing_exponent=0.3, duration=5)
    assert run.time[-1] == pytest.approx(5)
    valve_closure(SMOOTH, 0.05, 200, 1000, duration=0.5)  # Its peak has come.
    with pytest.warns(ph.PipeHydroWarning, match="before the peak can have come"):
        valve_closure(pipe, 0.1, 200, 1000, closing_time=1e6, duration=5)


def test_an_emptied_standpipe_is_named():
    with pytest.warns(ph.PipeHydroWarning, match="standpipe empties"):
        valve_closure(SMOOTH, 0.2, 8, 1100, protection=Standpipe(0.5), reaches=2)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: surge_tank(ROUGH, 0.2, 3, duration=1e9), "limits are 200 periods"),
        (lambda: flow_start(ROUGH, 5, duration=1e9), "limits are"),
        (lambda: pump_trip(ROUGH, 0.1, 60, 1100, duration=1e9), "limit is"),
        (lambda: pump_trip(ROUGH, 0.1, 60, 1100, protection=3), "a Standpipe or an AirVessel"),
        (lambda: pump_trip(ROUGH, 0.1, 60, 1100, profile=[(0, 9), (1500, 50)]), "above the pump"),
        (lambda: pump_trip(ROUGH, 0.1, 60, 1100, profile=[(0, 0), (900, 50)]), "must cover"),
        (lambda: pump_trip(ROUGH, 0.1, 60, 1100, outlet_elevation=70), "must not be above"),
    ],
)
def test_bad_input_is_refused_at_once(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def made(part, **fields):
    for name, value in fields.items():
        setattr(part, name, value)
    return part


def by_rthym(end, duration, **node):
    """The head at one end of 4000 ft of 12 in main, where 500 gpm stops at once."""
    moc = pytest.importorskip("rthym_moc", reason="rthym-moc has no wheel for this system")
    loss = 10.44 * 4000 * (500 / 130) ** 1.852 / 12**4.871
    head = 200 - loss if end == "valve" else 200 + loss
    solver = moc.MOCSolver()
    solver.add_node(made(moc.NodeInput(), id="R", type="PressureBoundary", head=200.0))
    solver.add_node(made(moc.NodeInput(), id="E", head=head, **node))
    ends = (
        {"from_node": "R", "to_node": "E"} if end == "valve" else {"from_node": "E", "to_node": "R"}
    )
    pipe = {"length": 4000.0, "diameter": 12.0, "roughness": 130.0, "flow_gpm": 500.0}
    solver.add_pipe(made(moc.PipeInput(), id="P", **ends, **pipe))
    run = solver.run(total_time=duration, dt=0.01, k_bru=0.0, usf_tau=0.01)
    return np.array(run["time"]), np.array(run["node_head"]["E"]) * FOOT


VESSEL = {"type": "HydropneumaticTank", "gas_volume": 20.0, "tank_volume": 90.0, "diameter": 4.0}
ORIFICE = (12 / 4) ** 4 / 0.7**2


@pytest.mark.parametrize("end", ["valve", "pump"])
@pytest.mark.parametrize(
    ("protection", "node"),
    [
        (None, {"type": "Junction"}),
        (Standpipe(0.5 * FOOT**2), {"type": "Standpipe", "tank_area": 0.5}),
        (AirVessel(20 * FOOT**3, 1.2, ORIFICE, ORIFICE), VESSEL),
    ],
)
def test_each_boundary_against_an_independent_solver(end, protection, node):
    time, expected = by_rthym(end, 60 if protection else 4, **node)
    main = ph.Pipe(4000 * FOOT, FOOT, ph.HazenWilliams(130))
    event = valve_closure if end == "valve" else pump_trip
    level = {"outlet_elevation": 0} if end == "pump" else {}
    run = event(main, 500 * GPM, 200 * FOOT, 4000 * FOOT, protection=protection, **level)
    ours, swing = run.valve_head[run.time <= time[-1]], np.ptp(expected)
    assert [ours.max(), ours.min()] == pytest.approx(
        [expected.max(), expected.min()], abs=0.01 * swing
    )
    if protection:
        assert np.median(abs(np.interp(time, run.time, run.valve_head) - expected)) < 0.01 * swing


def test_the_worst_pressures_are_found_at_a_summit_or_a_dip_between_the_grids_places():
    main, weight = ph.Pipe(1000, 0.3, ph.FixedFriction(f=0)), ph.water().pressure(1.0)
    profile = [(0, 0), (230, -40), (620, 15), (1000, 0)]
    trip = ph.hammer.pump_trip(main, 0.02, 60, 1000, profile=profile)
    jump = 1000 * 0.02 / main.area / 9.80665
    assert trip.peak_pressure == pytest.approx(weight * (60 + jump + 40))
    table = trip.table(kind="envelope")
    assert table["Lowest pressure (kPa)"].min() == pytest.approx(weight * (60 - jump - 15) / 1000)
    assert len(table) == 23 and table["Distance (m)"].is_monotonic_increasing
    both = ph.hammer.pump_trip(main, 0.02, [60, 70], 1000, profile=profile)
    assert both.peak_pressure == pytest.approx(weight * (np.array([100, 110]) + jump))


def test_a_summit_that_parts_the_steady_flow_is_not_blamed_on_the_surge():
    main = ph.Pipe(1000, 0.3, ph.FixedFriction(f=0.02))
    with pytest.warns(UserWarning, match="500 m from the pump.*before any surge") as said:
        ph.hammer.pump_trip(main, 0.02, 60, 1000, profile=[(0, 0), (500, 71), (1000, 0)])
    assert len(said) == 1


def test_a_tightly_throttled_surge_tank_is_followed_to_its_turn():
    tunnel, area, throttle = ph.Pipe(1500, 2.5, ph.FixedFriction(f=0.02)), 50, 1e4
    swing = ph.hammer.surge_tank(tunnel, 15, area, throttle=throttle)
    # Long after the start, the first turn is at L A / (2 g c A_s), where c V² is the whole loss.
    assert swing.rise == pytest.approx(1500 * tunnel.area / ((12 + throttle) * area), rel=1e-4)
