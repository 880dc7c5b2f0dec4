"""The HTML report, read back as a checker would read it."""

import math
from importlib.metadata import version
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

import pipehydro as ph

G = 9.80665
HOSTILE = '<script>alert("$x$")</script>'
_POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")


def number(text):
    return float(text.split()[0].translate(_POWERS).replace("×10", "e"))


class Report:
    def __init__(self, path):
        self.page = BeautifulSoup(path.read_text("utf-8"), "html.parser")
        self.facts = {each.text: each.find_next("dd").text for each in self.page("dt")}
        self.warnings = [each.text for each in self.page.select(".warnings li")]

    def row(self, section, name):
        table = self.page.find(["h2", "h3"], string=section).find_next("table")
        headings = [each.contents[0] for each in table("th")]
        cells = table.find("td", string=name).parent("td")
        return {heading: cell.text for heading, cell in zip(headings, cells, strict=True)}


@pytest.fixture
def line():
    pipe = ph.Pipe(100, 0.1, ph.FixedFriction(0.02), minor_loss=1)
    parts = [ph.fittings.Fitting(HOSTILE, 0.5), pipe, "exit"]
    return ph.Pipeline(parts, upstream_head=30, downstream_head=21, fluid=ph.Fluid(900, 1e-6))


def test_a_pipeline_can_be_checked_from_its_report(line, tmp_path):
    report = Report(line.solve().report(tmp_path / "r.html"))
    speed = math.sqrt(2 * G * 9 / 22.5)
    expected = {"Velocity": speed, "Re": speed * 1e5, "f": 0.02, "K": 1, "Head loss": 8.4}
    row = report.row("Losses", "pipe 1")
    assert {name: number(row[name]) for name in expected} == pytest.approx(expected, rel=1e-3)
    assert number(report.row("Losses", HOSTILE)["Head loss"]) == pytest.approx(0.2)
    assert abs(number(report.facts["= energy residual"])) < 1e-9
    assert report.facts["Density, ρ"] == "900.0 kg/m³"
    assert version("pipehydro") in report.page.header.text
    assert not report.page(["script", "link", "a"])
    assert all(each["src"].startswith("data:image/png") for each in report.page("img"))


@pytest.mark.filterwarnings("ignore::pipehydro.PipeHydroWarning")
def test_a_pipeline_report_has_its_warnings_and_units(tmp_path):
    u = ph.units
    pipe = ph.Pipe(1000 * u.ft, 6 * u.inch, ph.HazenWilliams(230))
    line = ph.Pipeline([pipe, "pump"], upstream_head=10, profile=[(0, 0), (304.8, 30)])
    report = Report(line.solve(500 * u.gpm).report(tmp_path / "r.html", units="us"))
    assert report.facts["Flow"] == "500.0 gpm"
    assert report.row("Inputs", "pipe 1")["Diameter"] == "6"
    assert "c is 230" in report.warnings[0]
    assert abs(number(report.facts["= energy residual"])) < 1e-9


def test_a_report_overwrites_only_when_asked(line, tmp_path):
    (mine := tmp_path / "mine.html").write_text("mine")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        line.solve().report(mine)
    with pytest.raises(ValueError, match="must end in .html"):
        line.solve().report(tmp_path / "r.pdf")
    assert mine.read_text() == "mine"


@pytest.fixture
def network():
    network = ph.Network(ph.Fluid(1000, 1e-6))
    network.add_reservoir("R", 50)
    network.add_junction(HOSTILE, 49, 0.005 * math.pi)
    network.add_junction("B", 0, 0, pattern=[1, 2])
    network.add_tank("T", 20, 8, 1, 4)
    network.add_pipe("P", "R", HOSTILE, ph.Pipe(200, 0.1, ph.FixedFriction(0.02), minor_loss=3))
    network.add_valve("V", HOSTILE, "B", 0.1, downstream_pressure=100e3, closed=True)
    network.add_pipe("Q", "T", "B", resistance=5e3)
    return network


@pytest.mark.filterwarnings("ignore::pipehydro.PipeHydroWarning")
@pytest.mark.parametrize("method", ["solve", "hardy_cross"])
def test_a_network_can_be_checked_from_its_report(network, tmp_path, method):
    report = Report(getattr(network, method)().report(tmp_path / "r.html", title=HOSTILE))
    loss = 43 * 4 / (2 * G)
    expected = {"Velocity": 2, "Re": 2e5, "f": 0.02, "K": 3, "Head loss": loss}
    row = report.row("Flows and losses", "P")
    assert {name: number(row[name]) for name in expected} == pytest.approx(expected, rel=1e-3)
    pressure = number(report.row("Heads and pressures", HOSTILE)["Pressure"])
    assert pressure == pytest.approx(G * (1 - loss), rel=1e-3)
    assert "downstream pressure 100 kPa" in report.row("Links", "V")["Other data"]
    assert "max level 4 m" in report.row("Nodes", "T")["Other data"]
    assert number(report.facts["Energy residual"]) < 1e-6
    assert report.facts["Solver"].startswith("Newton" if method == "solve" else "Hardy Cross")
    assert "pressure is negative" in report.warnings[0]
    assert not report.page("script")


@pytest.mark.filterwarnings("ignore::pipehydro.PipeHydroWarning")
def test_the_engines_report_has_the_models_data_and_warnings(tmp_path):
    pytest.importorskip("epanet_plus")
    path = Path(__file__).parents[1] / "files" / "models" / "pda-shortfall.inp"
    report = Report(ph.solve_epanet(path).report(tmp_path / "r.html"))
    assert report.facts["Not delivered"].startswith("13.45 L/s of the 30.00 L/s")
    assert (report.row("Links", "AB")["C"], len(report.warnings)) == ("120", 1)
    assert "Required Pressure 20" in report.page.pre.text
    assert number(report.facts["Energy residual"]) < 1e-3


def test_a_lower_pressure_with_no_demand_is_not_hidden(tmp_path):
    network = ph.Network(ph.Fluid(density=1000, kinematic_viscosity=1e-6))
    network.add_reservoir("R", 50)
    network.add_junctions(["hill", "town"], [45, 0], [0, 0.01])
    network.add_pipe("up", "R", "hill", resistance=10_000)
    network.add_pipe("down", "hill", "town", resistance=10_000)
    facts = Report(network.solve().report(tmp_path / "r.html")).facts
    assert facts["Lowest pressure"] == f"{48 * G:.0f} kPa at town"
    assert facts["Lower still"] == f"{4 * G:.1f} kPa at hill, which has no demand"


@pytest.mark.parametrize(("formula", "wall"), [("H-W", 120), ("D-W", 0.1)])
def test_the_engines_own_gravity_leaves_no_residual(formula, wall, tmp_path):
    pytest.importorskip("epanet_plus")
    (model := tmp_path / "m.inp").write_text(
        f"[JUNCTIONS]\nJ 0 60\n[RESERVOIRS]\nR 100\n[PIPES]\nP R J 2000 200 {wall} 50\n"
        f"[OPTIONS]\nUnits LPS\nHeadloss {formula}\n"
    )
    facts = Report(ph.solve_epanet(model).report(tmp_path / "r.html")).facts
    assert number(facts["Energy residual"]) < 0.002
