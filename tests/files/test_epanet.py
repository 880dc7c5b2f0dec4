"""EPANET models: solved by the engine, read as networks, and written."""

import json
import math
import warnings

import pytest

import pipehydro as ph

pytest.importorskip("epanet_plus", reason="the EPANET engine has no wheel for this machine")

PLAIN = ["Net2", "Todini_CMH", "Pescara", "pamapur", "Net1", "Net1_non_ascii", "Net3"]
PLAIN += ["van_zyl", "pump_CFS"]
DARCY = ["Poulakis", "pump_cv_DW"]
VALVED = ["Net6", "ky4", "CTOWN", "valves"]

MODEL = """[TITLE]
A main
[JUNCTIONS]
 Château 10 50 ; the village
[RESERVOIRS]
 R 100
[PIPES]
 P R Château 1000 200 130
[OPTIONS]
 Units LPS
"""
FOOT, GALLON = 0.3048, 3.785411784e-3
# From the table of head-loss formulas in EPANET's manual.
LOSS = 1000 * 4.727 * (0.05 / FOOT**3 / 130) ** 1.852 / (0.2 / FOOT) ** 4.871

quiet = pytest.mark.filterwarnings("ignore::pipehydro.PipeHydroWarning")


@pytest.fixture
def model(tmp_path):
    def model(text=MODEL, encoding="utf-8"):
        (tmp_path / "model.inp").write_bytes(text.encode(encoding))
        return tmp_path / "model.inp"

    return model


def reference(shared, name):
    expected = json.loads((shared / "networks" / f"{name}.expected.json").read_text("utf-8"))
    return shared / "networks" / f"{name}.inp", expected["heads_m"], expected["flows_m3s"]


def test_every_reference_network_is_listed(shared):
    assert {path.stem for path in shared.glob("networks/*.inp")} == {*PLAIN, *DARCY, *VALVED}


@quiet
@pytest.mark.parametrize("name", [*PLAIN, *DARCY, *VALVED])
def test_the_engine_gives_the_reference_answer(shared, name):
    path, heads, flows = reference(shared, name)
    solution = ph.solve_epanet(path)
    assert dict(solution.head) == pytest.approx(heads, rel=1e-6, abs=1e-4)
    assert dict(solution.flow) == pytest.approx(flows, rel=1e-5, abs=1e-6)


@quiet
@pytest.mark.parametrize("name", PLAIN)
def test_our_solver_agrees_to_a_centimetre(shared, name):
    path, heads, _ = reference(shared, name)
    assert dict(ph.read_network(path).solve().head) == pytest.approx(heads, abs=0.01)


@quiet
@pytest.mark.parametrize("name", DARCY)
def test_colebrook_differs_from_the_engine_as_swamee_jain_does(shared, name):
    path, heads, _ = reference(shared, name)
    span = max(heads.values()) - min(heads.values())
    assert dict(ph.read_network(path).solve().head) == pytest.approx(heads, abs=0.01 * span)


@quiet
@pytest.mark.parametrize("name", VALVED)
def test_our_solver_agrees_on_models_with_valves(shared, name):
    path, heads, _ = reference(shared, name)
    assert dict(ph.read_network(path).solve().head) == pytest.approx(heads, abs=0.05)


@quiet
def test_our_solver_agrees_where_the_engine_leaves_a_pump_idle(shared):
    path = shared / "networks" / "valved" / "ky10.inp"
    with pytest.warns(ph.PipeHydroWarning, match="'~@Pump-11' at no flow"):
        ours = ph.read_network(path).solve()
    theirs = ph.solve_epanet(path)
    served = theirs.demand.array > 0
    assert ours.head.array[served] == pytest.approx(theirs.head.array[served], abs=0.05)


@pytest.mark.parametrize("name", ["Net1", "Net2", "Net3", "Net6", "ky4", "Pescara", "Poulakis"])
def test_a_clean_model_raises_no_alarm(shared, name):
    with warnings.catch_warnings(action="error"):
        ph.solve_epanet(reference(shared, name)[0])


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        ("[LEAKAGE]\nP 1 0", "leaking pipes .'P'"),
        ("Demand Model PDA", "pressure-driven"),
    ],
)
def test_other_outflows_are_refused(model, lines, named):
    with pytest.raises(ValueError, match=named):
        ph.read_network(model(MODEL + lines))


FLOW_UNITS = {
    "CFS": FOOT**3,
    "GPM": GALLON / 60,
    "MGD": GALLON * 1e6 / 86400,
    "IMGD": 4.54609e3 / 86400,
    "AFD": 1233.48183754752 / 86400,
    "LPS": 1e-3,
    "LPM": 1e-3 / 60,
    "MLD": 1e3 / 86400,
    "CMH": 1 / 3600,
    "CMD": 1 / 86400,
    "CMS": 1,
}


@pytest.mark.parametrize("unit", FLOW_UNITS)
def test_each_flow_unit(model, unit):
    length, bore = (FOOT, 0.0254) if list(FLOW_UNITS).index(unit) < 5 else (1, 1e-3)
    path = model(
        f"[JUNCTIONS]\nJ {10 / length} {0.05 / FLOW_UNITS[unit]}\n[RESERVOIRS]\nR {100 / length}\n"
        f"[PIPES]\nP R J {1000 / length} {0.2 / bore} 130\n[OPTIONS]\nUnits {unit}"
    )
    theirs, ours = ph.solve_epanet(path), ph.read_network(path).solve()
    assert theirs.flow["P"] == pytest.approx(0.05, rel=1e-9)
    # The engine's unit factors are rounded: at worst, 1.9837 AFD to the cfs for 1.98347.
    assert theirs.head_loss["P"] == pytest.approx(LOSS, rel=3e-4)
    assert ours.pressure_head["J"] == pytest.approx(90 - LOSS, rel=1e-9)


def test_chezy_manning(model):
    path = model(MODEL.replace("130", "0.012") + "Headloss C-M")
    loss = 1000 * (0.012 * 0.05 / (math.pi * 0.01)) ** 2 / 0.05 ** (4 / 3)
    assert ph.read_network(path).solve().head_loss["P"] == pytest.approx(loss, rel=1e-9)
    # The engine has 1.49 for 3.2808^(1/3), and 1.333 for 4/3.
    rounding = (FOOT ** (-1 / 3) / 1.49) ** 2 * (0.05 / FOOT) ** (4 / 3 - 1.333)
    assert ph.solve_epanet(path).head_loss["P"] == pytest.approx(loss * rounding, rel=1e-4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_change_nothing(model, encoding):
    solution = ph.solve_epanet(model(MODEL.replace("\n", "\r\n"), encoding))
    assert solution.head["Château"] == pytest.approx(100 - LOSS, abs=0.01)


def test_time_zero_is_taken_from_patterns_tanks_and_controls(model):
    extra = """Demand Multiplier 2\nPattern day\n[PATTERNS]\nday 0.5 0.25\n[TIMES]\nPattern Start 1
[TANKS]\nT 90 4 0 8 10 0\n[PIPES]\nQ T Château 100 200 130\n[CONTROLS]\nLINK Q CLOSED AT TIME 0"""
    with pytest.warns(ph.PipeHydroWarning, match="1 control, which a Network does not keep"):
        network = ph.read_network(model(MODEL + extra))
    assert network.nodes["Château"].demand == 0.025
    assert (network.nodes["T"].head, network.links["Q"].closed) == (94, True)


def test_a_rejection_has_the_reason_and_the_line(model):
    with pytest.raises(ValueError, match="model.inp: line 8: Error 203: undefined node S in"):
        ph.solve_epanet(model(MODEL.replace("P R", "P S")))
    with pytest.raises(ValueError, match="line 8: Error 203: undefined node SSSS"):
        ph.solve_epanet(model(MODEL.replace("P R", "P " + "S" * 400)))
    with pytest.raises(ValueError, match="unconnected.*lost"):
        ph.solve_epanet(model(MODEL + "[JUNCTIONS]\nlost 0 0"))
    with pytest.raises(ValueError, match="not an EPANET model"):
        ph.solve_epanet(model("name,from,to"))


def test_no_answer_is_an_error(model):
    with pytest.raises(ph.ConvergenceError, match="System unbalanced.*1 trials"):
        ph.solve_epanet(model(MODEL + "Trials 1\n[PIPES]\nQ R Château 100 50 90"))
    with pytest.raises(ValueError, match="'Château' is cut off, with 'P' shut"):
        ph.solve_epanet(model(MODEL + "[STATUS]\nP Closed"))


def test_a_model_writes_to_no_file(model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.txt").write_text("mine")
    ph.solve_epanet(model(MODEL + "Hydraulics Save mine.txt\n[REPORT]\nFile mine.txt"))
    assert {path.name for path in tmp_path.iterdir()} == {"mine.txt", "model.inp"}
    assert (tmp_path / "mine.txt").read_text() == "mine"


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_engine_solves_any_written_network_alike(tmp_path, everything, units):
    with pytest.warns(ph.PipeHydroWarning, match="became Hazen-Williams pipes"):
        ph.write_network(everything, tmp_path / "a.inp", units=units)
    ours, theirs = everything.solve(), ph.solve_epanet(tmp_path / "a.inp")
    assert dict(theirs.head) == pytest.approx(dict(ours.head), abs=0.01)
    assert dict(theirs.flow) == pytest.approx(dict(ours.flow), rel=1e-3, abs=1e-5)
    again = ph.read_network(tmp_path / "a.inp")
    assert (set(again.nodes), set(again.links)) == (set(everything.nodes), set(everything.links))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("law", [ph.HazenWilliams(120), ph.Colebrook(0.26e-3), ph.Manning(0.012)])
def test_a_network_of_one_law_keeps_it(tmp_path, law, units):
    network = ph.Network()
    network.add_reservoir("R", 100)
    network.add_junction("J", 10, 0.05)
    network.add_pipe("P", "R", "J", ph.Pipe(1000, 0.2, law, minor_loss=3))
    ph.write_network(network, tmp_path / "a.inp", units=units)
    loss = network.solve().head_loss["P"]
    assert ph.read_network(tmp_path / "a.inp").solve().head_loss["P"] == pytest.approx(loss, 1e-9)
    assert ph.solve_epanet(tmp_path / "a.inp").head_loss["P"] == pytest.approx(loss, rel=0.01)


@quiet
def test_a_pump_that_the_engine_leaves_idle_comes_back_running_from_our_file(shared, tmp_path):
    network = ph.read_network(shared / "networks" / "valved" / "ky10.inp")
    network = network.with_link("~@Pump-11", closed=False)
    ph.write_network(network, tmp_path / "ours.inp", units="us")
    assert not ph.read_network(tmp_path / "ours.inp").links["~@Pump-11"].closed
