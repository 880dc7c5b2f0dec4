"""Valves, pumps, emitters and tanks, read from models and written to them."""

import dataclasses
import math
from pathlib import Path

import numpy as np
import pytest

import pipehydro as ph
from pipehydro.files.epanet.model import Model

pytest.importorskip("epanet_plus", reason="the EPANET engine has no wheel for this machine")

MODELS = Path(__file__).with_name("models")
WEIGHT = 1000 * 9.80665
MAIN = """[JUNCTIONS]\nA 10 0\nB 5 0\nC 0 20\n[RESERVOIRS]\nR 100\nS 30
[PIPES]\nRA R A 1000 200 120\nBC B C 500 200 120\nCS C S 2000 150 120
[CURVES]\nloss 0 0\nloss 50 20\nloss 100 70\nopening 20 5\nopening 60 40
[OPTIONS]\nUnits LPS\n[VALVES]\n"""

quiet = pytest.mark.filterwarnings("ignore::pipehydro.PipeHydroWarning")


@pytest.fixture
def model(tmp_path):
    def model(text):
        (tmp_path / "model.inp").write_text(text)
        return tmp_path / "model.inp"

    return model


def plain(value):
    """A record as a flat list, to compare."""
    if dataclasses.is_dataclass(value):
        return [x for field in dataclasses.fields(value) for x in plain(getattr(value, field.name))]
    if isinstance(value, tuple):
        return [x for each in value for x in plain(each)]
    return np.ravel(value).tolist() if isinstance(value, np.ndarray) else [value]


def near(record):
    return [pytest.approx(x, rel=1e-9) if isinstance(x, float) else x for x in plain(record)]


@pytest.mark.parametrize(
    "lines",
    [
        "V A B 150 PRV 45 2",
        "V A B 150 PRV 200 2",
        "V A B 150 PRV 1 2",
        "V A B 150 PSV 85",
        "V A B 150 PBV 25",
        "V A B 150 FCV 30",
        "V A B 150 TCV 40 3",
        "V A B 150 GPV loss",
        "V A B 150 PCV 40 2 opening",
        "V A B 150 PCV 40 2",
        "V A B 150 PRV 45 9\n[STATUS]\nV Open",
        "V A B 150 TCV 40 9\n[STATUS]\nV Open",
        "V A B 150 PRV 45\n[STATUS]\nV Closed",
        "V A B 150 PRV 45\n[STATUS]\nV 35",
        "V A B 150 PRV 400\n[OPTIONS]\nPressure kPa\nSpecific Gravity 0.8",
        "V A B 150 PRV 45\n[OPTIONS]\nSpecific Gravity 0.8\n[EMITTERS]\nC 2",
        "V A B 150 TCV 1\n[EMITTERS]\nC 0.3\n[OPTIONS]\nEmitter Exponent 1.1",
        "[PUMPS]\nV A B POWER 8 SPEED 0.9\n[OPTIONS]\nSpecific Gravity 1.2",
        "V A B 150 GPV loss\n[CONTROLS]\nLINK V CLOSED AT TIME 0",
        "V A B 150 PRV 45\n[CONTROLS]\nLINK V 38 AT CLOCKTIME 6 AM\n[TIMES]\nStart ClockTime 6 AM",
        "V A B 150 PRV 45\n[CONTROLS]\nLINK V CLOSED AT TIME 0 DISABLED",
        "V A B 150 TCV 1\n[CONTROLS]\nLINK CS CLOSED IF NODE C ABOVE 20",
    ],
)
@pytest.mark.parametrize("units", ["LPS", "GPM"])
@quiet
def test_our_solver_agrees_with_the_engine_on_each_element(model, lines, units):
    text = (MAIN + lines).replace("LPS", units)
    if units == "GPM":
        text = text.replace(" 200 120", " 4 120").replace(" 150 ", " 3 ")
    path = model(text)
    theirs, ours = ph.solve_epanet(path), ph.read_network(path).solve()
    assert dict(ours.head) == pytest.approx(dict(theirs.head), abs=0.02)
    assert dict(ours.flow) == pytest.approx(dict(theirs.flow), rel=1e-3, abs=1e-6)
    assert ours.status["V"] == theirs.status["V"]


def test_settings_come_in_si(model):
    network = ph.read_network(model(MAIN + "V A B 150 PRV 45\n[EMITTERS]\nC 2"))
    assert network.links["V"].valve.downstream_pressure == pytest.approx(45 * WEIGHT)
    assert network.nodes["C"].emitter == pytest.approx(2e-3 / math.sqrt(WEIGHT))


def test_a_full_tank_still_gives_water():
    network = ph.read_network(MODELS / "full-tank.inp")
    assert network.solve().flow["TA"] == 0
    assert network.with_node("A", demand=0.1).solve().head["A"] == pytest.approx(50.56, abs=0.006)
    assert network.nodes["T"].head == 56


def test_a_plain_model_is_read_without_a_solve(monkeypatch):
    monkeypatch.delattr(Model, "start")
    assert ph.read_network(MODELS / "peak-hour.inp").nodes["B"].demand == pytest.approx(0.0054)


@pytest.fixture
def town():
    law = ph.HazenWilliams(120, method="epanet")
    network = ph.Network(ph.Fluid(1020, 1.1e-6), pattern_step=5400, pattern_start=1800)
    network.add_junction("in", 3)
    network.add_junction("hub", 10, 0.01, pattern=[0.3, 1, 2, 0, 1.2, 0.9, 1.1])
    valves = {
        "reduce": {"downstream_pressure": 250e3},
        "sustain": {"upstream_pressure": 100e3},
        "limit": {"flow": 0.001},
        "break": {"pressure_drop": 50e3},
        "curve": {"loss_curve": [(0, 0), (0.01, 4), (0.02, 15)]},
        "throttle": {"minor_loss": 12},
        "fixed": {"downstream_pressure": 50e3, "minor_loss": 3, "held_open": True},
        "shut": {"flow": 0.5, "closed": True},
    }
    for name in valves:
        network.add_junction(f"past {name}", 5, 0.0005, emitter=2e-6)
    network.add_reservoir("well", 8, pattern=[1, 0.9])
    network.add_tank("tower", 55, 10, 3, 5, min_level=0.5, overflow=True)
    network.add_tank("bowl", 54, level=2, max_level=6, volume_curve=[(0, 0), (2, 90), (6, 500)])
    for name, ends in {"a": ("well", "in"), "b": ("hub", "tower"), "c": ("hub", "bowl")}.items():
        network.add_pipe(name, *ends, ph.Pipe(300, 0.15, law))
    network.add_pipe("bypass", "hub", "past shut", ph.Pipe(300, 0.1, law))
    network.add_pump("P", "in", "hub", power=15e3)
    for name, setting in valves.items():
        network.add_valve(name, "hub", f"past {name}", 0.1, **setting)
    network.add_switch("P", "tower", open_below=1, close_above=4.5)
    network.add_switch("limit", "bowl", close_below=1, open_above=1.5)
    return network


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_element_is_written_and_read_back_whole(town, tmp_path, units):
    ph.write_network(town, tmp_path / "a.inp", units=units)
    again = ph.read_network(tmp_path / "a.inp")
    for name in ("nodes", "links"):
        for own, element in getattr(town, name).items():
            assert plain(getattr(again, name)[own]) == near(element)
    for one, other in zip(again.switches, town.switches, strict=True):
        assert plain(one) == near(other)
    assert (again.pattern_step, again.pattern_start) == (5400, 1800)
    theirs = ph.solve_epanet(tmp_path / "a.inp")
    assert dict(theirs.head) == pytest.approx(dict(town.solve().head), abs=0.01)


def test_valves_that_epanet_keeps_apart_get_a_pipe_between(tmp_path):
    network = ph.Network()
    network.add_reservoir("R", 100)
    network.add_junction("A", 0, 0.01)
    network.add_junction("B", 0, 0.02)
    for name, ends, pressure in (("V", "RA", 600e3), ("W", "AB", 300e3), ("X", "AB", 200e3)):
        network.add_valve(name, *ends, 0.15, downstream_pressure=pressure)
    with pytest.warns(ph.PipeHydroWarning, match="short wide pipe"):
        ph.write_network(network, tmp_path / "a.inp")
    pressure = ph.solve_epanet(tmp_path / "a.inp").pressure
    assert (pressure["A"], pressure["B"]) == pytest.approx((600e3, 300e3), rel=1e-5)


@quiet
@pytest.mark.parametrize("runout", np.linspace(0.05, 0.2, 8))
def test_a_humped_curve_that_was_written_can_be_read(runout, tmp_path):
    pump = ph.Pump.from_points(runout * np.arange(4) / 3, [40, 44, 38, 20])
    network = ph.Network()
    network.add_reservoir("R", 0)
    network.add_junction("J", demand=0.8 * runout)
    network.add_pump("P", "R", "J", pump)
    ph.write_network(network, tmp_path / "hump.inp")
    found = ph.read_network(tmp_path / "hump.inp").solve().head["J"]
    assert found == pytest.approx(pump.head(0.8 * runout), abs=0.005)


def test_a_pattern_that_many_demands_share_is_fetched_once(model, monkeypatch):
    call, asked = Model.call, []
    monkeypatch.setattr(Model, "call", lambda *given: asked.append(given[1]) or call(*given))
    demands = "".join(f"{node} 1 one\n{node} 2 two\n" for node in "ABC")
    text = f"{MAIN}V A B 200 TCV 1\n[PATTERNS]\none 1 2\ntwo 3 1\n[DEMANDS]\n{demands}"
    assert ph.read_network(model(text)).nodes["C"].demand == pytest.approx(0.007)
    assert asked.count("getpatternvalue") == 4
