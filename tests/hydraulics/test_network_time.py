"""Networks through time, against closed forms."""

import pickle

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import pipehydro as ph
from pipehydro.base import progress
from pipehydro.hydraulics.network import instants, running

AREA, HOUR, DAY = np.pi / 4 * 10**2, 3600, 86_400


def tank(level=3, demand=None, network=None, **sizes):
    """A tank of 10 m on a floor at 50 m, and perhaps a junction that it alone feeds."""
    network = network or ph.Network()
    network.add_tank("T", 50, **{"diameter": 10, "level": level, "max_level": 5} | sizes)
    if demand is not None:
        network.add_junction("J", demand=demand)
        network.add_pipe("out", "T", "J", resistance=1000)
    return network


@pytest.mark.parametrize("fall", [0, 10])
def test_a_tank_drains_as_the_root_of_its_head_falls_evenly(fall):
    network = tank()
    network.add_reservoir("R", 50 - fall)
    network.add_pipe("P", "T", "R", resistance=2000)
    run, scale = network.simulate(DAY / 2), 2 * AREA * 2000**0.5
    empty = scale * ((3 + fall) ** 0.5 - fall**0.5)
    assert run.events == [(approx(empty, rel=1e-4), "tank 'T' is empty")]
    root = (3 + fall) ** 0.5 - np.minimum(run.time, empty) / scale
    assert run.level["T"] == approx(root**2 - fall, abs=3e-4)
    assert run.flow["P"][-1] == approx(0, abs=1e-6)


def test_two_tanks_level_out_and_keep_their_water():
    network = tank(4)
    network.add_tank("U", 50, 5, 1, 5)
    network.add_pipe("P", "T", "U", resistance=2000)
    run = network.simulate(2 * HOUR)
    root = np.maximum(3**0.5 - run.time * 5 / AREA / (2 * 2000**0.5), 0)
    assert run.level["T"] - run.level["U"] == approx(root**2, abs=3e-4)
    assert 4 * run.level["T"] + run.level["U"] == approx(17, rel=1e-11)
    assert run.flow["P"][-1] == approx(0, abs=2e-6)


def test_patterns_are_followed_exactly_whatever_the_step():
    network = tank(demand=0.002, network=ph.Network(pattern_step=1000, pattern_start=500))
    network = network.with_node("J", pattern=[1, 3, 0])
    run = network.simulate(6000, step=1500)
    assert run.time.tolist() == [0, 1500, 3000, 4500, 6000]
    assert run.level["T"] == approx(3 - np.array([0, 7, 8, 15, 16]) / AREA, abs=1e-12)
    # Just before the last peak ends.
    assert (run.lowest_pressure_node, run.lowest_pressure_time) == ("J", 4500)
    assert run.lowest_pressure == approx(network.fluid.pressure(53 - 15 / AREA - 1000 * 0.006**2))
    later = network.at(3700)
    assert later.nodes["T"].tank.level == approx(3 - 10.2 / AREA)
    assert later.solve().flow["out"] == approx(0.006)


def test_a_reservoirs_head_may_follow_a_pattern():
    network = ph.Network()
    network.add_reservoir("R", 10, pattern=[1, 4])
    network.add_reservoir("S", 0)
    network.add_pipe("P", "R", "S", resistance=1000)
    run = network.simulate(2 * HOUR, step=HOUR)
    assert run.flow["P"] == approx([0.1, 0.2, 0.1])
    assert run.pressure["R"] == approx(0)


def test_a_pump_switches_on_and_off_at_its_levels():
    network = tank(demand=0.01)
    network.add_reservoir("R", 100)
    network.add_valve("in", "R", "T", 0.2, flow=0.03, closed=True)
    network.add_switch("in", "T", open_below=1, close_above=4)
    run = network.simulate(20 * HOUR)
    times = np.cumsum([2 / 0.01, 3 / 0.02, 3 / 0.01, 3 / 0.02]) * AREA
    assert [event.time for event in run.events] == approx(times, rel=1e-9)
    assert [event.what[-3:] for event in run.events] == [" on", "off"] * 2
    assert run.at(times[0]).status["in"] == "active"
    assert not network.at(times[0] + 1).links["in"].closed
    assert (run.level["T"].min(), run.level["T"].max()) == approx((1, 4))


@pytest.mark.parametrize("overflow", [False, True])
def test_a_full_tank_takes_what_it_gives_or_spills_and_falls_when_it_must(overflow):
    network = tank(4.5, 0.01, overflow=overflow).with_node("J", pattern=[1, 2, 0, 5])
    network.add_reservoir("R", 100)
    network.add_valve("in", "R", "T", 0.2, flow=0.03)
    run = network.simulate(4 * HOUR, step=HOUR)
    assert run.events == [(approx(0.5 * AREA / 0.02), "tank 'T' is full")]
    assert run.level["T"] == approx([4.5, 5, 5, 5, 5, 5 - 0.02 * HOUR / AREA])
    assert run.flow["in"][1:4] == approx([0.03] * 3 if overflow else [0.01, 0.02, 0])


def test_a_full_tank_takes_what_it_gives_where_the_water_can_go_round_it():
    network = tank(4.9)
    network.add_reservoir("R", 100)
    network.add_reservoir("L", 15)
    network.add_junctions(["A", "B"])
    for name, resistance in {"RA": 1e4, "AT": 100, "TB": 100, "AB": 2000, "BL": 1e4}.items():
        network.add_pipe(name, *name, resistance=resistance)

    def unbalanced(through):
        below = 55 - 100 * through**2
        whole = ((below - 15) / 1e4) ** 0.5
        return 100 - 1e4 * whole**2 - 2000 * (whole - through) ** 2 - below

    run = network.simulate(6 * HOUR)
    assert [event.what for event in run.events] == ["tank 'T' is full"]
    through, full = brentq(unbalanced, 0, 0.06), run.time >= run.events[0].time
    assert run.flow["AT"][full] == approx(through, rel=1e-6)
    assert run.flow["TB"][full] == approx(through, rel=1e-6)


def test_a_demand_may_start_as_the_way_to_it_opens():
    network = tank(demand=2 * AREA / HOUR)
    network.add_junction("K", demand=0.01, pattern=[0, 1])
    network.add_pipe("TK", "T", "K", resistance=1000, closed=True)
    network.add_switch("TK", "T", open_below=1)
    with pytest.warns(ph.PipeHydroWarning, match="no open path joins 'K'"):
        run = network.simulate(1.1 * HOUR, step=HOUR)
    assert run.head["K"][1] == approx(51 - 1000 * 0.01**2)


def test_a_tank_that_runs_dry_under_a_demand_ends_the_run_and_says_when():
    network = tank(demand=0.02, min_level=1)
    with pytest.warns(ph.PipeHydroWarning, match="runs dry at 2:10:54.*'J'.*tank 'T' is empty"):
        run = network.simulate(DAY)
    assert (run.time[-1], run.level["T"][-1]) == approx((2 * AREA / 0.02, 1))
    with pytest.raises(ValueError, match="no state at 3:00:00.*runs dry"):
        network.at(3 * HOUR)


def test_an_empty_tank_passes_on_what_it_gets():
    network = tank(0, 0.01)
    network.add_reservoir("R", 100)
    network.add_valve("in", "R", "T", 0.2, flow=0.03)
    assert network.simulate(HOUR).level["T"][-1] == approx(0.02 * HOUR / AREA)


def test_a_volume_curve_sets_the_level():
    network = tank(4, 0.01, diameter=None, volume_curve=[(0, 0), (2, 40), (5, 340)])
    run = network.simulate(22_000, step=11_000)
    assert run.level["T"] == approx([4, 2.9, 1])


def test_a_pumped_day_agrees_with_scipy_and_a_finer_step_changes_nothing():
    network, pattern = tank(2.5), [0.3, 1, 2, 0.6]
    network.add_reservoir("R", 0)
    network.add_junction("J", demand=0.02, pattern=pattern)
    network.add_pump("pump", "R", "J", ph.Pump(70, 0.04))
    network.add_pipe("JT", "J", "T", ph.Pipe(500, 0.2, ph.Colebrook(1e-4)))
    run, level = network.simulate(4 * HOUR, step=HOUR), 2.5
    for hour, multiple in enumerate(pattern):
        now = network.with_node("J", pattern=[multiple])

        def rise(_, level, now=now):
            return now.with_node("T", level=level[0]).solve().flow["JT"] / AREA

        level = solve_ivp(rise, (0, HOUR), [level], rtol=1e-7, first_step=HOUR).y[0, -1]
        assert run.level["T"][hour + 1] == approx(level, abs=1e-4)
    fine = network.simulate(4 * HOUR, step=600, tolerance=1e-6)
    assert repr(fine).splitlines()[1:] == repr(run).splitlines()[1:]


def test_quantities_tables_and_pickles():
    u = ph.units
    run = tank(10 * u.ft, 0.002).simulate(2 * u.hour, step=1 * u.hour)
    run = pickle.loads(pickle.dumps(run))
    assert run.time.m_as("hour") == approx([0, 1, 2])
    levels = 10 - np.array([0, 7.2, 14.4]) / AREA / 0.3048
    assert run.level["T"].m_as("ft") == approx(levels)
    assert run.table("us")["level of T (ft)"].to_numpy() == approx(levels)


def test_a_long_run_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_DELAY", 0)
    tank(demand=0.001).simulate(HOUR)
    assert "/3600" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda n: n.simulate(-1), "duration must be zero or positive"),
        (lambda n: n.simulate(1e12), "limit for this network"),
        (lambda n: n.with_node("J", pattern=[1]).simulate(1e12, step=1e11), "pattern steps"),
        (lambda n: n.with_node("J", pattern=2), "pattern must be a list"),
        (lambda n: n.add_tank("U", 50, 10, 53, 5), "tank 'U': level must be from 0 to 5 m"),
        (lambda n: n.with_node("T", head=70).simulate(60), "tank 'T': level must be from"),
        (lambda n: n.add_switch("out", "J", open_below=1), "'J' is not a tank"),
        (lambda n: n.add_switch("out", "T", open_below=4, close_above=1), "must be under"),
        (lambda n: n.with_link("out", closed=True).simulate(60), "at 0:00:00, no open path"),
    ],
)
def test_mistakes_are_refused(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake(tank(demand=0.001))


def test_tanks_that_have_levelled_take_no_more_steps(monkeypatch):
    from pipehydro.hydraulics.network.instants import Instants

    solves, solve = [], Instants.solve
    monkeypatch.setattr(Instants, "solve", lambda *a, **k: solves.append(1) or solve(*a, **k))
    net = ph.Network()
    net.add_tank("A", elevation=10, diameter=2, level=4, max_level=5)
    net.add_tank("B", elevation=10, diameter=2, level=0, max_level=5)
    net.add_pipe("AB", "A", "B", ph.Pipe(100, 0.1, ph.FixedFriction(0.02)))
    assert net.simulate(duration=86_400).head["B"][-1] == pytest.approx(12, abs=1e-9)
    assert len(solves) < 400


def test_an_inflow_into_a_full_tank_is_refused_with_its_cure():
    net = ph.Network()
    net.add_tank("T", elevation=10, diameter=2, level=4, max_level=5)
    net.add_junction("Spring", demand=-0.001)
    net.add_pipe("P", "T", "Spring", ph.Pipe(100, 0.1, ph.FixedFriction(0.02)))
    # π m³ at 1 L/s take 3,142 s.
    with pytest.raises(ValueError, match=r"0:52:22, the inflow at 'Spring'.*Give it an overflow"):
        net.simulate(duration=7200)


@pytest.mark.parametrize("duration", [HOUR, 7 * DAY])
def test_an_empty_tank_fills_against_an_orifice_in_its_floor(duration):
    network, inflow, resistance = tank(0, demand=-0.02, diameter=2), 0.02, 5000
    network.add_reservoir("R", 50)
    network.add_pipe("orifice", "T", "R", resistance=resistance)
    run = network.simulate(duration)
    # With x the share of the inflow that leaves, t = 2 A r Q (−ln(1 − x) − x).
    scale = 2 * np.pi * resistance * inflow

    def share(time):
        return brentq(lambda x: x - 1 + np.exp(-time / scale - x), 0, 1)

    levels = [resistance * (inflow * share(time)) ** 2 for time in run.time]
    assert run.level["T"] == approx(levels, abs=3e-4)


def test_two_tanks_that_start_level_part_when_one_is_drawn_on():
    network = tank(demand=0.02)
    network.add_tank("U", 50, 10, 3, 5)
    network.add_pipe("P", "U", "T", resistance=5000)
    run = network.simulate(4 * HOUR, step=HOUR)

    def slope(_, gap):
        return (0.02 - 2 * np.sqrt(abs(gap) / 5000)) / AREA

    gap = solve_ivp(slope, (0, 4 * HOUR), [0], t_eval=run.time, rtol=1e-9, atol=1e-12).y[0]
    assert run.level["U"] - run.level["T"] == approx(gap, abs=1e-3)


def test_an_idle_tank_does_not_shorten_the_steps_of_another(monkeypatch):
    monkeypatch.setattr(running, "_MOST_STEPS", 200)
    network = tank(demand=-0.009)
    network.add_tank("idle", 50, 2, 3, 5)
    network.add_reservoir("R", 53)
    network.add_pipe("P", "T", "R", resistance=150)
    network.add_pipe("Q", "idle", "R", resistance=15)
    run = network.simulate(4 * HOUR, step=HOUR)
    assert run.level["T"][-1] == approx(3 + 150 * 0.009**2, abs=1e-6)
    assert run.level["idle"] == approx(3, abs=1e-6)


def cascade():
    """Three full tanks, each of which feeds the next and a demand."""
    network = ph.Network()
    network.add_reservoir("R", 100)
    for n, above in enumerate(["R", "T0", "T1"]):
        network.add_tank(f"T{n}", 80 - 20 * n, 5, 4, 4)
        network.add_junction(f"J{n}", demand=0.002, pattern=[1, 3])
        network.add_pipe(f"in{n}", above, f"T{n}", resistance=1000)
        network.add_pipe(f"out{n}", f"T{n}", f"J{n}", resistance=1000)
    return network


def test_full_tanks_in_a_row_pass_on_just_what_is_drawn():
    run = cascade().simulate(3 * HOUR, step=HOUR)
    assert run.flow["in0"] == approx([0.006, 0.018, 0.006, 0.018], abs=1e-10)
    assert run.level.array == approx(4, abs=1e-9)
    assert len(run.events) == 3


def test_float_valves_that_cannot_be_balanced_are_reported(monkeypatch):
    monkeypatch.setattr(instants, "_MOST_TRIALS", 1)
    with pytest.warns(UserWarning, match="'T.' could not be made equal"):
        cascade().simulate(3 * HOUR)


def test_a_switch_that_is_given_heads_for_levels_is_questioned():
    network = tank(demand=0.001)
    network.add_switch("out", "T", open_below=51, close_above=54)
    with pytest.warns(UserWarning, match="'out' is at 51 m.* full at 5 m.* give 1 m"):
        network.simulate(HOUR)


def test_by_default_each_change_of_pattern_has_a_row():
    network = tank(demand=0.001, network=ph.Network(pattern_start=900))
    run = network.with_node("J", pattern=[1, 2]).simulate(DAY)
    assert run.time[:4].tolist() == [0, 2700, 3600, 6300]
    assert run.at(3000).demand["J"] == approx(0.002)
