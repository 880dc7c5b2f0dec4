"""Valves, emitters, constant power and tanks at their limits: closed forms, and their own rules."""

import sys

import numpy as np
import pytest
from pytest import approx

import pipehydro as ph
from pipehydro.hydraulics.network import status as status_module
from pipehydro.hydraulics.network.interior import guess

G = 9.80665
WEIGHT = ph.Network().fluid.density * G
BORE, K = 0.2, 5.0
VALVE_R = K / (2 * G * (np.pi / 4 * BORE**2) ** 2)
# The valve wide open, between levels of 100 and 20 m.
FREE = np.sqrt(80 / (4000 + VALVE_R))


def line(upper=100, lower=20, **valve):
    """U, a resistance of 1000, A, the valve, B, a resistance of 3000, L. A and B are at 10 m."""
    network = ph.Network()
    network.add_reservoir("U", upper)
    network.add_reservoir("L", lower)
    network.add_junctions(["A", "B"], elevation=10)
    network.add_pipe("UA", "U", "A", resistance=1000)
    network.add_valve("V", "A", "B", BORE, minor_loss=K, **valve)
    network.add_pipe("BL", "B", "L", resistance=3000)
    return network


def at(head):
    return (head - 10) * WEIGHT


CURVE = [(0.05, 5), (0.2, 35)]
STATES = [
    ({"downstream_pressure": at(50)}, "active", np.sqrt(30 / 3000)),
    ({"downstream_pressure": at(15)}, "closed", 0),
    ({"downstream_pressure": at(50), "upper": 15}, "closed", 0),
    ({"downstream_pressure": at(50), "held_open": True}, "open", FREE),
    ({"downstream_pressure": at(50), "closed": True}, "closed", 0),
    ({"upstream_pressure": at(90)}, "active", np.sqrt(10 / 1000)),
    ({"upstream_pressure": at(50)}, "open", FREE),
    ({"upstream_pressure": at(110)}, "closed", 0),
    ({"upstream_pressure": at(50), "lower": 120}, "closed", 0),
    ({"flow": 0.05}, "active", 0.05),
    ({"flow": 0}, "closed", 0),
    ({"pressure_drop": 40 * WEIGHT}, "active", 0.1),
    ({"pressure_drop": 1 * WEIGHT}, "open", FREE),
    ({}, "open", FREE),
    ({"upper": 20, "lower": 100}, "open", -FREE),
    # 4000 Q² + 200 Q − 5 = 80
    ({"loss_curve": CURVE}, "open", (np.sqrt(200**2 + 16_000 * 85) - 200) / 8000),
    ({"loss_curve": CURVE, "upper": 20, "lower": 100}, "open", -(np.sqrt(1.4e6) - 200) / 8000),
    ({"loss_curve": [(0, 5), (0.2, 9)], "upper": 24}, "open", 0),
]


@pytest.mark.parametrize(("valve", "status", "flow"), STATES)
def test_each_valve_in_each_state(valve, status, flow):
    solution = line(**valve).solve()
    assert solution.status["V"] == solution.link_table().loc["V", "status"] == status
    assert solution.flow["V"] == approx(flow, rel=1e-7, abs=2e-7 * (not flow))
    assert solution.head["A"] == approx(valve.get("upper", 100) - 1000 * flow * abs(flow))


@pytest.mark.parametrize("valve", [{"downstream_pressure": at(95)}, {"flow": 0.5}])
def test_a_valve_that_falls_short_is_open_and_named(valve):
    with pytest.warns(ph.PipeHydroWarning, match="'V' cannot hold its setting: even wide open"):
        solution = line(**valve).solve()
    assert (solution.status["V"], solution.flow["V"]) == ("open", approx(FREE))


@pytest.mark.parametrize("valve", [{"upstream_pressure": at(99.5)}, {"flow": 0.01}])
def test_a_valve_that_a_demand_overrules_is_open_and_named(valve):
    network = line(**valve).with_link("BL", closed=True).with_node("B", demand=0.03)
    with pytest.warns(ph.PipeHydroWarning, match="'V' cannot hold its setting, because the dem"):
        solution = network.solve()
    assert solution.head["B"] == approx(100 - (1000 + VALVE_R) * 0.03**2)


def test_a_pressure_break_that_runs_backwards_is_named():
    with pytest.warns(ph.PipeHydroWarning, match="backwards through 'V'"):
        assert line(140, 60, pressure_drop=120 * WEIGHT).solve().flow["V"] == approx(-0.1)


def test_valves_in_parallel_leave_the_work_to_the_highest_setting_or_share_it():
    network = line(downstream_pressure=at(50))
    network.add_valve("W", "A", "B", BORE, downstream_pressure=at(40))
    assert [network.solve().status[name] for name in "VW"] == ["active", "closed"]
    twins = network.with_link("W", downstream_pressure=at(50)).solve()
    assert [twins.flow["V"], twins.flow["W"]] == approx([0.05, 0.05])


@pytest.mark.parametrize(
    ("first", "second", "flow", "middle"),
    [
        ({"downstream_pressure": at(70)}, {"downstream_pressure": at(50)}, 0.1, 70),
        ({"flow": 0.08}, {"flow": 0.05}, 0.05, 97.5 - VALVE_R * 0.05**2),
        ({"flow": 0.05}, {"flow": 0.08}, 0.05, 27.5),
        ({"upstream_pressure": at(97.5)}, {"downstream_pressure": at(50)}, 0.05, 27.5),
        ({"upstream_pressure": at(50)}, {"downstream_pressure": at(50)}, 0.1, 90 - VALVE_R / 100),
    ],
)
def test_valves_in_series(first, second, flow, middle):
    network = line(**first)
    network.add_junction("M", 10)
    network.add_valve("W", "M", "B", BORE, **second)
    with ph.quietly():
        solution = network.with_link("V", end="M").solve()
    assert (solution.flow["W"], solution.head["M"]) == approx((flow, middle))


def test_a_reducing_valve_into_a_reservoir_is_shut_or_a_check_valve():
    shut, free = (line(downstream_pressure=p).with_link("V", end="L") for p in (-1e4, 1e4))
    assert shut.solve().flow["V"] == 0
    assert free.solve().flow["V"] == approx(np.sqrt(80 / (1000 + VALVE_R)))


@pytest.mark.parametrize("lift", [0.5, 40, 900])
def test_a_pump_of_constant_power(lift):
    network = ph.Network()
    network.add_reservoir("R", 0)
    network.add_reservoir("T", lift)
    network.add_junction("J")
    network.add_pump("P", "R", "J", power=20e3)
    network.add_pipe("JT", "J", "T", resistance=2000)
    right = max(np.roots([2000, 0, lift, -20e3 / WEIGHT]).real)
    assert network.solve().flow["P"] == approx(right)
    with pytest.warns(ph.PipeHydroWarning, match="no water can pass 'P'"):
        network.with_link("JT", closed=True).solve()


@pytest.mark.parametrize("exponent", [0.5, 1, 1.5, 2.5])
def test_an_emitter_draws_by_its_pressure_and_nothing_under_suction(exponent):
    network, size = ph.Network(), 0.01 / (30 * WEIGHT) ** exponent
    network.add_reservoir("R", 50)
    network.add_junction("S", 11, 0.02, emitter=size, emitter_exponent=exponent)
    network.add_pipe("RS", "R", "S", resistance=10_000)
    solution = network.solve()
    assert (solution.demand["S"], solution.pressure_head["S"]) == approx((0.03, 30))
    assert solution.continuity_residual < 1e-12
    with pytest.warns(ph.PipeHydroWarning, match="negative at 'S'"):
        assert network.with_node("S", elevation=60).solve().flow["RS"] == approx(0.02)


def test_an_emitter_in_quantities():
    u, network = ph.units, ph.Network()
    network.add_reservoir("R", 25 * u.psi)
    network.add_junction("S", emitter=5.6 * u.gpm / u.psi**0.5)
    network.add_junction("T", emitter=2 * u("L/s") / u.m**0.5)
    for name in "ST":
        network.add_valve(name, "R", name, 0.1)
    solution = network.solve()
    assert solution.flow["S"].m_as("gpm") == approx(28)
    assert solution.flow["T"].m_as("L/s") == approx(2 * solution.si.head["R"] ** 0.5)


@pytest.mark.parametrize(
    ("level", "supply", "overflow", "into_tank"),
    [(5, 65, False, 0), (5, 65, True, 0.1), (5, 45, False, -0.1), (1, 41, False, 0)]
    + [(1, 61, False, 0.1)],
)
@pytest.mark.parametrize("ends", ["RT", "TR"])
def test_a_full_tank_only_gives_and_an_empty_one_only_takes(
    level, supply, overflow, into_tank, ends
):
    network = ph.Network()
    network.add_reservoir("R", supply)
    network.add_tank("T", 50, 10, level, 5, min_level=1, overflow=overflow)
    network.add_pipe("P", *ends, resistance=1000)
    for solution in (network.solve(), network.hardy_cross()):
        assert solution.demand["T"] == approx(into_tank)
        assert solution.status["P"] == ("open" if into_tank else "closed")


def test_settings_and_emitters_vary_in_scenarios():
    result = line(downstream_pressure=at(50)).solve_scenarios(setting={"V": at(np.array([15, 50]))})
    assert result.flow["V"] == approx([0, 0.1])
    assert result.status["V"].tolist() == ["closed", "active"]
    assert line().solve_scenarios(setting={"V": [0]}).flow["V"] == approx([np.sqrt(0.02)])
    network = line(downstream_pressure=at(50)).with_node("B", emitter=1e-5)
    drawn = network.solve_scenarios(emitter={"B": [0, 2e-5]}).flow["V"] - 0.1
    assert drawn == approx([0, 2e-5 * at(50) ** 0.5], abs=1e-9)
    pumped = line(upper=20).with_link("V", valve=None, pump=ph.Pump(60, 0.1))
    speeds = np.array([0.5, 1.2])
    assert pumped.solve_scenarios(setting={"V": speeds}).flow["V"] == approx(speeds * 0.006**0.5)


def test_hardy_cross_takes_a_throttle_and_names_what_it_cannot():
    assert line().hardy_cross().flow["V"] == approx(FREE)
    with pytest.raises(ValueError, match="cannot take 'V' or the emitter at 'B'"):
        line(flow=0.01).with_node("B", emitter=1e-5).hardy_cross()


@pytest.mark.parametrize(
    ("valve", "message"),
    [
        ({"flow": 1, "pressure_drop": 1}, "one setting, got flow and pressure_drop"),
        ({"flow": -1}, "flow must be zero or positive"),
        ({"downstream_pressure": [3e5, 4e5]}, "one number"),
        ({"loss_curve": [1, 2]}, "loss_curve must be pairs"),
        ({"loss_curve": [(1, 2), (2, 1)]}, "never falls"),
        ({"held_open": "yes"}, "True or False"),
    ],
)
def test_a_bad_valve_is_named_and_not_added(valve, message):
    network = line()
    with pytest.raises(ValueError, match=f"valve 'W': .*{message}"):
        network.add_valve("W", "A", "B", BORE, **valve)
    assert network.solve().flow.array == approx([FREE] * 3)


def test_a_setting_left_in_kilopascals_warns():
    with pytest.warns(ph.PipeHydroWarning, match="300 kPa is 300e3"):
        line(downstream_pressure=300)


def valved(seed, size=None, share=0.3, feasible=False):
    """A tree that can meet every demand, and links at random, of every kind."""
    random, network = np.random.default_rng(seed), ph.Network()
    sources, size = random.integers(1, 4), size or random.integers(5, 40)
    for node in range(size):
        if node < sources:
            network.add_reservoir(f"N{node}", random.uniform(80, 100))
        else:
            demand = random.choice([0, random.uniform(0, 0.2 / size)])
            emitter = random.choice([0, 0, 0, 1e-4 / size])
            network.add_junction(f"N{node}", random.uniform(0, 30), demand, emitter=emitter)
    near = lambda node: random.integers(max(node - 30, 0), node)  # noqa: E731
    ends = [(near(node), node) for node in range(sources, size)]
    for node in random.integers(sources, size, size // 2):
        ends.append(random.permutation([node, near(node)]))
    for link, (start, end) in enumerate(ends):
        names, bore, kind = (
            (f"L{link}", f"N{start}", f"N{end}"),
            random.uniform(0.1, 0.4),
            random.random(),
        )
        settings = [
            {"downstream_pressure": random.uniform(2e5, 8e5)},
            {"upstream_pressure": random.uniform(2e5, 8e5)},
            {"flow": random.uniform(0.001, 0.05)},
            {},
        ]
        if feasible and link < size - sources:  # nothing on the tree may starve a demand
            settings[1:3] = settings[0], {}
        if kind < share and start >= sources:
            loss = random.choice([0, 0.5, 10])
            network.add_valve(*names, bore, minor_loss=loss, **settings[random.integers(4)])
        elif kind < share + 0.04:
            network.add_pump(*names, ph.Pump(random.uniform(5, 40), random.uniform(0.05, 0.2)))
        else:
            pipe = ph.Pipe(random.uniform(20, 2000), bore, ph.HazenWilliams(120))
            network.add_pipe(*names, pipe, check_valve=kind > 0.93)
    return network


def assert_rules(network, solution):
    """Continuity, energy and each valve's rule. Returns the valves that were overruled."""
    head, pressure, overruled = dict(solution.head), dict(solution.pressure), []
    surplus = dict.fromkeys(network.nodes, 0.0)
    slack, flows, statuses = 1e-4, dict(solution.flow), dict(solution.status)
    for name, link in network.links.items():
        flow, drop, status = flows[name], head[link.start] - head[link.end], statuses[name]
        surplus[link.start] -= flow
        surplus[link.end] += flow
        valve, beyond = link.valve, -np.inf
        if valve:
            loss = (
                valve.minor_loss * flow * abs(flow) / (2 * G * (np.pi / 4 * valve.diameter**2) ** 2)
            )
            loss += 1e-6 * flow
            if valve.kind == "reducing":
                beyond = (pressure[link.end] - valve.downstream_pressure) / WEIGHT
            elif valve.kind == "sustaining":
                beyond = (valve.upstream_pressure - pressure[link.start]) / WEIGHT
            elif valve.kind == "limiting":
                beyond = (flow - valve.flow) * 1e3
        else:
            loss = -link.pump.head(flow) if link.pump else link.pipe.head_loss(flow)
        if link.pump or link.check_valve or (valve and valve.kind in ("reducing", "sustaining")):
            assert flow >= 0, name
        if np.isnan(drop):  # cut off, behind a valve that a reservoir keeps shut
            assert flow == 0, name
        elif status == "closed":
            assert flow == 0 or abs(flow) < 1e-9, name
            assert drop < loss + slack or beyond > -slack, name
        elif status == "active":
            assert abs(beyond) < slack and drop > loss - slack, name
        else:
            assert abs(drop - loss) < slack, name
            overruled += [name] * bool(beyond > slack)
    for name, node in network.nodes.items():
        if node.kind == "junction":
            drawn = node.demand + node.emitter * np.fmax(pressure[name], 0) ** 0.5
            assert abs(surplus[name] - drawn) < 1e-7, name
    return overruled


def solved_by_the_rules(network):
    with ph.quietly():
        solution = network.solve()
        overruled = assert_rules(network, solution)
        # A valve may be overruled only if closing all such would leave a demand with no supply.
        for name in overruled:
            network = network.with_link(name, closed=True)
        if overruled:
            with pytest.raises(ValueError, match="no open path|reverse flow|cannot hold"):
                assert assert_rules(network, network.solve())
                raise ValueError("others cannot hold")
    return solution


@pytest.mark.parametrize("seed", range(40))
def test_random_valved_networks_keep_every_rule(seed):
    solved_by_the_rules(valved(seed))


def test_a_setting_that_was_given_up_on_the_way_is_kept_in_the_end():
    network = valved(145, share=0.6)
    with ph.quietly():
        assert not assert_rules(network, network.solve())


@pytest.mark.parametrize("count", [3, 30])
def test_each_valve_of_a_cascade_passes_all_that_is_drawn_below_it(count):
    network = ph.Network()
    network.add_reservoir("0", 200)
    for number in range(1, count + 1):
        network.add_junction(f"{number}a")
        network.add_junction(f"{number}", demand=0.001)
        network.add_pipe(f"P{number}", f"{number - 1}", f"{number}a", resistance=1000)
        setting = WEIGHT * (200 - 5 * number)
        network.add_valve(
            f"V{number}", f"{number}a", f"{number}", BORE, downstream_pressure=setting
        )
    solution, below = network.solve(), 0.001 * np.arange(count, 0, -1)
    assert solution.flow.array == approx(below.repeat(2), rel=1e-9)
    assert solution.head["1a"] == approx(200 - 1000 * below[0] ** 2)
    slope = network.influence(pressure="1a").demand[str(count)]
    assert slope == approx(-WEIGHT * 2000 * below[0])


def test_a_solve_leaves_nothing_behind_for_the_next():
    network = line(downstream_pressure=at(15))
    first, second = network.solve(), network.solve()
    assert (first.residuals, first.status["V"]) == (second.residuals, "closed")
    network.add_pipe("round", "A", "B", resistance=4000)
    assert network.solve().flow["round"] == approx(0.1)


def test_hundreds_of_valves():
    solution = solved_by_the_rules(valved(1, size=1200, share=0.2))
    assert (solution.status.array == "active").sum() > 10


@pytest.mark.parametrize("seed", range(4))
def test_scenarios_agree_with_single_solves_and_scipy_with_qdldl(seed, monkeypatch):
    network, levels = valved(seed), [60, 90, 120]
    with ph.quietly():
        singly = [network.with_node("N0", head=level).solve().flow.array for level in levels]
        assert network.solve_scenarios(head={"N0": levels}).flow.array == approx(
            np.array(singly), abs=1e-6
        )
        monkeypatch.setitem(sys.modules, "qdldl", None)
        assert network.solve_scenarios(head={"N0": levels}).flow.array == approx(
            np.array(singly), abs=1e-6
        )


def test_a_fresh_guess_settles_what_switching_cannot(monkeypatch):
    network = valved(0, size=1000, share=0.3, feasible=True)
    guesses = []
    monkeypatch.setattr(status_module, "guess", lambda *a: guesses.append(1) or guess(*a))
    assert solved_by_the_rules(network).iterations < 300
    assert guesses


def test_a_lossless_valve_between_two_levels_is_named():
    net = ph.Network()
    net.add_reservoir("high", head=60)
    net.add_reservoir("low", head=20)
    net.add_valve("V", "high", "low", diameter=0.15)
    with pytest.warns(ph.PipeHydroWarning, match="nothing resists the flow through 'V'"):
        net.solve()


def test_a_lossless_valve_is_named_at_a_small_difference_of_level():
    network = line(lower=99.999).with_link("V", start="U", end="L", minor_loss=0)
    with pytest.warns(ph.PipeHydroWarning, match="nothing resists the flow through 'V'"):
        network.solve()


@pytest.mark.parametrize("bore", [1e-7, 2.54e-6])
def test_a_zone_behind_a_reducing_valve_may_also_have_a_pipe_not_yet_laid(bore):
    network = line(downstream_pressure=at(50)).with_link("BL", closed=True)
    network.add_junction("C", demand=0.03)
    network.add_pipe("old", "B", "C", resistance=40_000)
    network.add_pipe("new", "B", "C", resistance=10_000)
    network.add_pipe("planned", "U", "C", ph.Pipe(2000, bore, ph.HazenWilliams(120)))
    solution = network.solve()
    assert (solution.flow["new"], solution.head["C"]) == approx((0.02, 46))
    assert network.influence(pressure="C").demand["C"] == approx(-WEIGHT * 2 * 4 / 0.03)


def test_a_pump_of_constant_power_with_nothing_to_lift_is_named():
    network = line(lower=101).with_link("V", valve=None, power=20e3)
    network.add_pipe("bypass", "B", "A", resistance=1e-4)
    with pytest.warns(ph.PipeHydroWarning, match="flow through 'V' means nothing"):
        assert network.solve().flow["V"] == approx((20e3 / WEIGHT / 1e-4) ** (1 / 3), rel=0.01)
    with pytest.raises(ph.ConvergenceError, match="across 'V'.*nothing to lift against"):
        network.with_link("V", start="L", end="U").solve()


def test_no_change_to_a_result_reaches_its_network():
    network = line()
    solution = network.solve()
    solution.link_names.reverse()
    solution.node_names.sort()
    with pytest.raises(ValueError, match="read-only"):
        solution.layout.diameter *= 1000
    again = network.solve()
    assert again.link_table().loc["UA", "head loss (m)"] == approx(1000 * FREE**2)
    assert again.node_table().loc["U", "head (m)"] == 100


def test_a_wide_pipe_at_rest_does_not_blur_the_slopes():
    network = line().with_link("BL", closed=True).with_node("B", demand=0.02)
    network.add_junction("end")
    network.add_pipe("stub", "B", "end", ph.Pipe(0.3, 1, ph.HazenWilliams(120)))
    network = network.with_link("V", valve=None, resistance=2e5)
    slopes = network.influence(pressure="A")
    assert slopes.demand["end"] == approx(-WEIGHT * 2000 * 0.02, rel=1e-6)


def test_a_valve_that_is_overruled_does_not_cost_another_its_setting_in_scenarios():
    network = ph.Network()
    network.add_reservoir("R", 70)
    network.add_tank("T", 64.2, 10, 5, 5)
    network.add_junctions(
        list("ABCDEFGHIJKLMN"),
        [41, 28, 10, 6.6, 21, 28, 17, 17, 33, 31, 31, 12, 16, 38],
        np.array([6.5, 0, 19, 4.9, 7.2, 0, 16, 0, 0, 13, 18, 0, 6.8, 13]) / 1000,
    )
    pipes = {"AC": 120e3, "RG": 760, "CK": 250e3, "MT": 1300, "FL": 1100, "RA": 39e3}
    for name, resistance in pipes.items():
        network.add_pipe(name, *name, resistance=resistance)
    network.add_pipe("flap", *"RA", resistance=26e3, check_valve=True)
    network.add_pipe("stub", *"FH", resistance=9.3e-6, check_valve=True)
    network.add_pump("DI", *"DI", ph.Pump(26, 0.15))
    network.add_pump("EJ", *"EJ", ph.Pump(41, 0.24, rise=0.93))
    network.add_pump("BN", *"BN", ph.Pump(30, 0.15))
    for name, bore, loss, setting in [
        ("AB", 0.1, 10, {"upstream_pressure": 630e3}),
        ("BD", 0.1, 0, {}),
        ("BE", 0.3, 0, {}),
        ("CF", 0.3, 0, {"flow": 0.003}),
        ("GL", 0.15, 10, {"flow": 0.02}),
        ("IM", 0.15, 0.5, {}),
        ("KN", 0.1, 0.5, {"downstream_pressure": 190e3}),
        ("FH", 0.3, 10, {"upstream_pressure": 250e3}),
    ]:
        network.add_valve(name, *name, bore, minor_loss=loss, **setting)
    with ph.quietly():
        result = network.solve_scenarios(head={"R": [60, 80, 90, 120, 100]})
    # AB alone must give way: what GL does not pass can come by AC.
    assert result.flow["GL"] == approx(0.02)
