from functools import partial
from math import log10, pi, sqrt
from pathlib import Path
from types import SimpleNamespace

import nbformat
import numpy as np
import pytest
from fluids.friction import Clamond
from pytest import approx
from scipy.optimize import brentq

import pipehydro as ph

chapter = ph.chapter("sizing-a-pipe")
u = ph.units
COOL = ph.Fluid(density=1000, kinematic_viscosity=1.31e-6)
FOOT, G = 0.3048, 9.80665
# The manual's own formula for f and its g, then ours.
COLUMNS = pytest.mark.parametrize(
    ("column", "method", "gravity"),
    [("method", "irrigation", 9.81), ("exact", "colebrook", ph.GRAVITY)],
)


@COLUMNS
@pytest.mark.parametrize(
    ("example", "prefix", "flow", "bore", "length", "loss"),
    [
        ("irrigation-2", "small_", 800, 0.461, 680, "loss"),
        ("irrigation-2", "large_", 800, 0.581, 680, "loss"),
        ("irrigation-3", "small_", 7.2, 0.057, 1, "slope"),
        ("irrigation-3", "large_", 7.2, 0.0678, 1, "slope"),
        ("irrigation-4", "", 300, 0.291, 2200, "head_loss"),
    ],
)
def test_the_manuals_pipes(column, method, gravity, example, prefix, flow, bore, length, loss):
    pipe, flow = ph.Pipe(length, bore, ph.Colebrook(0.03e-3, method)), flow / 3600
    ours = {
        "velocity": pipe.velocity(flow),
        "f": pipe.friction_factor(flow, COOL),
        loss: pipe.head_loss(flow, COOL) * ph.GRAVITY / gravity,
    }
    record = chapter.examples[example]
    if f"{prefix}reynolds" in record.entries:
        ours["reynolds"] = pipe.reynolds(flow, COOL)
    record.check(column, **{prefix + key: value for key, value in ours.items()})


def test_the_manuals_estimates():
    for example, flow in ("irrigation-2", 800), ("irrigation-3", 7.2):
        estimate = ph.sizing.estimate_diameter(flow / 3600, 0.03e-3)
        chapter.examples[example].check("method", estimate=estimate)
    # Its example has 0.311 where its formula has 0.31.
    rule = ph.sizing.estimate_diameter(300 / 3600, 0.03e-3, slope=10.6 / 2200) * 0.311 / 0.31
    exact = ph.required_diameter(300 / 3600, 10.6, 2200, ph.Colebrook(0.03e-3), fluid=COOL)
    chapter.examples["irrigation-4"].check("method", diameter=rule, slope=10.6 / 2200)
    chapter.examples["irrigation-4"].check("exact", diameter=exact)


def test_the_cast_iron_main():
    record, flow, iron = chapter.examples["hydraulic-5-2"], 12 * u.cfs, ph.Colebrook(0.12e-3)
    water = ph.Fluid(density=999, kinematic_viscosity=1.21e-5 * u("ft**2/s"))
    bore = ph.required_diameter(flow, 4, 1000, iron, fluid=water)
    pipe = ph.Pipe(1000, bore, iron)
    record.check(
        "exact",
        diameter=bore,
        velocity=pipe.velocity(flow),
        reynolds=pipe.reynolds(flow, water),
        f=pipe.friction_factor(flow, water),
    )
    head = 4 * 32.2 * FOOT / ph.GRAVITY  # as with the source's g
    trial, final = (
        ph.required_diameter(flow, head, 1000, ph.FixedFriction(f)) for f in (0.015, 0.0155)
    )
    record.check("method", trial_diameter=trial, diameter=final)


def area(bore):
    return pi / 4 * bore**2


def loss(flow, bore, length, roughness, viscosity=1.31e-6, f=Clamond):
    velocity = flow / area(bore)
    return f(velocity * bore / viscosity, roughness / bore) * length / bore * velocity**2 / (2 * G)


def swamee_jain(reynolds, relative):
    return 0.25 / log10(relative / 3.7 + 5.74 / reynolds**0.9) ** 2


def test_robersons_problems():
    assert chapter.exercise("which-way").answer / FOOT**3 == approx(-8.614, rel=2e-3)
    head = 240e3 / (998 * G) - 10
    assert loss(0.025, chapter.exercise("service-pipe").answer, 140, 15e-5, 1e-6) == approx(head)
    assert chapter.exercise("service-pipe").check("104.6 mm")


def test_the_worked_flow_and_bore():
    w = chapter.example("whole-head")
    assert loss(w.Q, 0.291, 2200, 0.03e-3) == approx(10.6)
    assert (w.U**2, w.V) == approx((2 * G * 0.291 * 10.6 / 2200, w.Q / area(0.291)))
    w, flow, viscosity = chapter.example("cast-iron-main"), 12 * FOOT**3, 1.21e-5 * FOOT**2
    for row in w.history:
        assert loss(flow, row["D"], 1000, 0, f=lambda *_, f=row["f"]: f) == approx(4)
        assert row["Re"] == approx(flow / area(row["D"]) * row["D"] / viscosity)
        assert row["new f"] == approx(Clamond(row["Re"], 0.0004 * FOOT / row["D"]), rel=1e-3)
    assert loss(flow, w.D, 1000, 0.0004 * FOOT, viscosity) == approx(4, rel=2e-3)
    explicit = ph.sizing.swamee_jain_diameter(flow, 4, 1000, w.k_s, ph.Fluid(999, viscosity))
    assert (round(explicit / 0.0254, 1), round(explicit / w.D, 3)) == (20.6, 1.015)
    nominal, lined = (loss(flow, d * 0.0254, 1000, w.k_s, viscosity) for d in (20, 20.84 - 0.25))
    assert round(nominal, 1) == 4.3 and lined < 4


def test_the_worked_choices():
    w = chapter.example("irrigation-main")
    lost = loss(1 / 12, 0.291, 2200, 3e-5, f=swamee_jain)
    assert approx(0.31 * (2200 / 10.6) ** 0.2 * 3e-5**0.02 / 12**0.38) == w.D_0
    assert (w.D, w.h_f, w.spare) == approx((0.291, lost, 10.6 - lost))
    assert "Check fails" in chapter.example("irrigation-main", Q="3000 m3/h").markdown
    for name, flow, length, column in (
        ("pumped-main", 800, 680, "h_f"),
        ("sprinkler-line", 7.2, 1, "S"),
    ):
        w, flow = chapter.example(name), flow / 3600
        assert approx(1.3 * 3e-5**0.03 * flow**0.44) == w.D_0
        for row, bore in zip(w.history, (w.D_1, w.D_2), strict=True):
            right = flow / area(bore), loss(flow, bore, length, 3e-5, f=swamee_jain)
            assert (row["V"], row[column]) == approx(right)


def test_the_chapters_bores_are_the_packages():
    notebook = nbformat.read(Path(__file__).parents[2] / "notebooks" / chapter.notebook, 4)
    text = next(cell.source for cell in notebook.cells if "| Bore (mm) |" in cell.source)
    rows = [line.strip("| ").split(" | ") for line in text.splitlines() if line[:2] == "| "][1:]
    assert len(rows) == 6
    for series, bore in rows:
        assert f"{1000 * ph.sizing.bore('4 in', series):.1f}" == bore


def test_the_iterations_readouts(check_readouts):
    flow, viscosity = 12 * FOOT**3, 1.21e-5 * FOOT**2

    def formula(step, guess, wall):
        roughness = {"smooth": 0, "asphalted iron": 12e-5, "badly corroded": 5e-3}[wall]
        f = guess
        for number in range(1, step + 1):
            if number % 2:
                bore = (8 * f * flow**2 / (pi**2 * G * 0.004)) ** 0.2
            else:
                f = Clamond(4 * flow / (pi * bore * viscosity), roughness / bore)
        return {
            "This step finds": "D from f" if step % 2 else "f from D",
            "f": f,
            "Bore": bore,
            "Exact bore": brentq(lambda d: loss(flow, d, 1000, roughness, viscosity) - 4, 0.1, 1),
        }

    read = check_readouts("sizing-a-pipe", "iteration", formula, also=[{"step": 2}])

    def errors(wall):
        found = [read(step=step, guess=0.075, wall=wall) for step in (1, 3)]
        return [abs(each["Bore"] / each["Exact bore"] - 1) for each in found]

    first, second = errors("asphalted iron")
    assert round(first, 2) == 0.37 and second < 0.005
    first, second = errors("badly corroded")
    assert first > 10 * second


def test_the_stock_bores_readouts(check_readouts):
    def formula(flow, head, roughness):
        needed = brentq(lambda bore: loss(flow, bore, 2200, roughness) - head, 0.1, 1)
        buy = min(bore for bore in (0.231, 0.291, 0.369, 0.461, 0.581) if bore >= needed)
        spare = head - loss(flow, buy, 2200, roughness)
        return {"Bore needed": needed, "Buy": buy, "Head to spare": spare}

    read = check_readouts("sizing-a-pipe", "stock-bores", formula)
    for move, growth, buy in ({"flow": 600 / 3600}, 1.3, 0.461), ({"roughness": 3e-4}, 1.06, 0.369):
        found = read(**move)
        assert (round(found["Bore needed"] / 0.2843, 2), found["Buy"]) == (growth, buy)
    assert read(flow=1000 / 3600, head=2)["Buy"] == "a larger size"


def test_the_cheapest_bores_readouts(check_readouts):
    def cost(bore, hours=2000, price=0.15):
        kilowatts = G * 800 / 3600 * loss(800 / 3600, bore, 1, 0.03e-3)
        return 48 * bore**1.5 + kilowatts / 0.75 * hours * price

    def formula(**prices):
        best = min(np.arange(230, 701, 2) / 1000, key=partial(cost, **prices))
        stocked = min([0.231, 0.291, 0.369, 0.461, 0.581], key=partial(cost, **prices))
        return {
            "Cheapest bore": best,
            "Its velocity": 800 / 3600 / area(best),
            "Cheapest in stock": stocked,
        }

    read = check_readouts("sizing-a-pipe", "cheapest-bore", formula)
    best, dearer = (read(price=price)["Cheapest bore"] for price in (0.15, 0.3))
    assert (best, round(dearer / best, 2)) == (0.418, 1.11)
    assert 1.8 < cost(0.291) / cost(best) < 1.9
    assert round(cost(0.581) / cost(best), 2) == 1.3


def flow_for(d, k, head, bore, roughness):
    velocity = 1
    for _ in range(5):
        f = k.f(velocity * bore / d.viscosity, roughness / bore)
        velocity = sqrt(2 * k.g * head * bore / (f * d.length))
    return velocity * area(bore)


def iterated(d, k, head, roughness):
    bore = 0.2
    for _ in range(4):
        f = k.f(4 * d.flow / (pi * bore * d.viscosity), roughness / bore)
        bore = (8 * f * d.length * d.flow**2 / (pi**2 * k.g * head)) ** 0.2
    return bore


def explicit(d, k, head, roughness):
    drive = k.g * head / d.length
    rough = roughness**1.25 * (d.flow**2 / drive) ** 4.75
    return 0.66 * (rough + d.viscosity * d.flow**9.4 / drive**5.2) ** 0.04


def weight(d, k):
    return d.density * k.rho / 998.207 * k.g


def test_one_size_down(fair):
    def scaled(d, k, power=5):
        return d.loss * (d.large / d.small) ** power

    mistakes = [partial(scaled, power=1), partial(scaled, power=4)]
    fair(chapter.exercise("one-size-down"), scaled, mistakes=mistakes)


def test_which_way(fair):
    def flow(d, k, fall=-1, sign=-1):
        return sign * flow_for(d, k, d.pressure / weight(d, k) + fall * d.fall, d.bore, d.roughness)

    mistakes = [partial(flow, sign=1), partial(flow, fall=0), partial(flow, fall=1)]
    fair(chapter.exercise("which-way"), flow, mistakes=mistakes)


def test_service_pipe(fair):
    def least(d, k, rise=1, needed=1, times=1):
        head = (d.main - needed * d.needed) / weight(d, k) - rise * d.rise
        return k.method(d, k, times * head, d.roughness)

    mistakes = [partial(least, rise=0), partial(least, needed=0), partial(least, times=4)]
    fair(chapter.exercise("service-pipe"), least, mistakes=mistakes, method=[iterated, explicit])


def test_old_age(fair):
    def flow(d, k, runs="new", stock=True):
        bore = k.method(d, k, d.head, d.old)
        if stock:
            bore = min(each for each in (d.small, d.medium, d.large) if each >= bore)
        return flow_for(d, k, d.head, bore, getattr(d, runs))

    def hasty(d, k):
        bore = iterated(d, SimpleNamespace(g=G, f=Clamond), d.head, d.new)
        return flow_for(d, k, d.head, min(s for s in (d.small, d.medium) if s >= bore), d.new)

    mistakes = [hasty, partial(flow, runs="old"), partial(flow, stock=False)]
    fair(chapter.exercise("old-age"), flow, mistakes=mistakes, method=[iterated, explicit])
    needed = brentq(lambda bore: loss(0.095, bore, 3000, 2e-3, 1e-6) - 18, 0.1, 1)
    assert f"It needs {1000 * needed:.0f}" in chapter.exercise("old-age").problem.working.markdown


def test_the_rounds_for_a_pipe_that_ends_in_a_jet():
    f, rows = 0.02, []
    for _ in range(3):
        velocity = sqrt(2 * G * 2 / (1 + f * 50 / 0.291))
        reynolds = velocity * 0.291 / 1.31e-6
        f = Clamond(reynolds, 0.03 / 291)
        rows.append((round(velocity, 2), round(reynolds, -3), round(f, 4)))
    assert rows == [(2.97, 661_000, 0.0140), (3.39, 753_000, 0.0138), (3.41, 757_000, 0.0138)]
    assert chapter.example("whole-head", h_f="2 m", L="50 m").V / velocity == approx(1.2, abs=0.01)


def test_the_length_that_may_be_laid_a_size_smaller():
    def slope(bore):
        velocity = 300 / 3600 / (pi * bore**2 / 4)
        return Clamond(velocity * bore / 1.31e-6, 3e-5 / bore) * velocity**2 / (2 * G * bore)

    extra = slope(0.231) - slope(0.291)
    assert round(extra, 4) == 0.0091
    assert 120 < (10.6 - 2200 * slope(0.291)) / extra < 130
