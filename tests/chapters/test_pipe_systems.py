"""Chapter 7: its worked examples, explorers and exercises."""

import numpy as np
import pytest
from fluids.friction import friction_factor
from pytest import approx
from scipy.optimize import brentq

import pipehydro as ph

chapter = ph.chapter("pipe-systems")
G, FOOT = 9.80665, 0.3048


def answer(name):
    return chapter.exercise(name).answer


def resistance(length, bore, f, k=0, g=G):
    return 8 * (f * length / bore + k) / (np.pi**2 * g * bore**4)


def flow(head, length, bore, roughness, viscosity=1.0034e-6):
    def loss(q):
        f = friction_factor(4 * q / (np.pi * bore * viscosity), roughness / bore)
        return resistance(length, bore, f) * q**2

    return brentq(lambda q: loss(q) - head, 1e-6, 5)


# With every f fixed, the source's g = 32.2 ft/s² is the same as a slightly smaller f.
@pytest.mark.parametrize(("column", "scale"), [("exact", 1), ("method", G / (32.2 * FOOT))])
def test_two_pipes_into_one(column, scale):
    sizes = {"A": (2000, 6, 0.020), "B": (1600, 4, 0.032), "C": (4000, 8, 0.024)}
    pipes = {
        name: ph.Pipe(length * FOOT, bore * FOOT / 12, ph.FixedFriction(f * scale))
        for name, (length, bore, f) in sizes.items()
    }
    heads = {"A": 150 * FOOT, "B": 150 * FOOT, "C": 0}
    solved = ph.systems.branching(pipes, heads, elevation=70 * FOOT)
    chapter.examples["conduit-1"].check(
        column,
        pressure_head=solved.pressure_head["junction"],
        **{f"flow_{name.lower()}": abs(solved.flow[name]) for name in pipes},
        **{f"velocity_{name.lower()}": abs(solved.velocity[name]) for name in pipes},
    )


def test_problem_5_15_series_with_fittings():
    assert answer("series-with-fittings") / FOOT**3 == approx(3.127, abs=5e-4)
    assert "exit" in chapter.exercise("series-with-fittings").check("3.917 cfs").message


def signed(drop, r):
    return np.sign(drop) * np.sqrt(abs(drop) / r)


def junction(levels, resistances, draw=0):
    """The head at which the flows from the reservoirs meet the draw-off, and those flows."""

    def flows(head):
        return [signed(level - head, r) for level, r in zip(levels, resistances, strict=True)]

    head = brentq(lambda head: sum(flows(head)) - draw, -1000, 1000)
    return head, flows(head)


def three(level=120, bore=0.25):
    pipes = (1600, 0.3, 0.015, 40), (1600, 0.2, 0.015, 25), (2400, bore, 0.025, 50)
    return junction((150, level, 90), [resistance(*each) for each in pipes])


# The worked examples.


def test_replacing_half():
    half = chapter.example("replace-half")
    wide = brentq(
        lambda h: flow(h, 1500, 0.4, 0.26e-3, 1e-6) - flow(20 - h, 1500, 0.3, 0.26e-3, 1e-6), 1, 19
    )
    expected = wide, 20 - wide, flow(wide, 1500, 0.4, 0.26e-3, 1e-6)
    assert (half.h_1, half.h_2, half.Q) == approx(expected, rel=1e-4)
    assert half.history[0]["f_2"] == approx(0.01975, abs=1e-5)
    assert round(resistance(3000, 0.3, 0.01975)) == 2015


def test_the_second_pipe():
    pair = chapter.example("second-pipe")
    assert pair.Q_1 + pair.Q_2 == approx(0.13)
    for loss in pair.h_1, pair.h_2:
        carried = [flow(loss, 3000, bore, 0.26e-3, 1e-6) for bore in (0.3, 0.2)]
        assert [pair.Q_1, pair.Q_2] == approx(carried, rel=1e-4)


def test_two_into_one_on_paper():
    tree = chapter.example("two-into-one")
    chapter.examples["conduit-1"].check(
        "exact", flow_a=tree.Q_A, flow_b=tree.Q_B, flow_c=tree.Q_C, pressure_head=tree.y_P
    )
    assert "Check fails" in chapter.example("two-into-one", y="60 ft").markdown


@pytest.mark.parametrize("level", [95, 120, 139, 141, 149, 170])
def test_three_reservoirs_on_paper(level):
    worked, (head, flows) = chapter.example("three-reservoirs", H_B=level), three(level)
    assert worked.H_J == approx(head, abs=0.1)
    assert [worked.Q_A, worked.Q_B, worked.Q_C] == approx(flows, abs=6e-4)
    for trial in worked.history:
        assert trial["Sigma_Q"] == approx(trial["Q_A"] + trial["Q_B"] + trial["Q_C"])
    assert "Check fails" not in worked.markdown


@pytest.mark.parametrize("draw", [0.001, 0.03, 0.085, 0.095, 0.13, 0.2])
def test_the_pump_and_tank_on_paper(draw):
    town = chapter.example("pump-and-tank", q=draw)
    _, (pumped, given) = junction((160, 140), (2500, 2000), draw)
    assert (town.Q_A, town.Q_B) == approx((pumped, given), abs=6e-4)
    for trial in town.history:
        assert trial["Sigma_Q"] == approx(trial["Q_A"] + trial["Q_B"] - draw)
    assert town.h_p == approx(60 - 1500 * pumped**2, abs=0.1)
    assert "Check fails" not in town.markdown


def test_the_printed_flows_meet_the_draw_off():
    result = chapter.example("pump-and-tank").markdown.partition("**Result.**")[2]
    _, flows = junction((160, 140), (2500, 2000), 0.13)
    assert all(f"{1000 * each:.1f}" in result for each in flows)


def test_a_pump_that_cannot_reach_the_junction_delivers_nothing():
    town = chapter.example("pump-and-tank", H_B="180 m", q="50 L/s")
    assert (town.Q_A, town.Q_B) == approx((0, 0.05), abs=3e-4)


# The exercises: d holds a sheet's givens, and k a student's constants.


def real(d, k, q, length, bore, fittings=0):
    f = k.f(4 * q / (np.pi * bore * d.viscosity), d.roughness / bore)
    return resistance(length, bore, f, fittings, k.g)


def in_series(d, k, *pipes):
    q = 0.05
    for _ in range(4):
        q = np.sqrt(d.fall / sum(real(d, k, q, *pipe) for pipe in pipes))
    return q


def test_twin_main(fair):
    fair(chapter.exercise("twin-main"), lambda d, k: d.loss / 4, mistakes=[lambda d, k: d.loss / 2])


def test_series_with_fittings(fair):
    def carried(d, k, wide=1.55, narrow=1.69):
        return in_series(d, k, (d.wide_length, d.wide, wide), (d.narrow_length, d.narrow, narrow))

    mistakes = [
        lambda d, k: carried(d, k, narrow=0.69),
        lambda d, k: carried(d, k, 0, 0),
        lambda d, k: in_series(d, k, (d.narrow_length, d.narrow, 1.69)),
    ]
    fair(chapter.exercise("series-with-fittings"), carried, mistakes=mistakes)


def test_split(fair):
    def narrow(d, k, power=-0.5):
        pipes = (d.narrow_length, d.narrow), (d.wide_length, d.wide)
        shares = [resistance(*pipe, d.f) ** power for pipe in pipes]
        return d.flow * shares[0] / sum(shares)

    mistakes = [
        lambda d, k: d.flow * d.narrow**2 / (d.narrow**2 + d.wide**2),
        lambda d, k: narrow(d, k, -1),
        lambda d, k: d.flow - narrow(d, k),
    ]
    fair(chapter.exercise("split"), narrow, mistakes=mistakes)


def test_length_to_double(fair):
    def length(d, k, new=None):
        single = resistance(1, d.old, 0.02)
        pair = (single**-0.5 + resistance(1, new or d.new, 0.02) ** -0.5) ** -2
        return d.length * (single - single / (1 + d.gain) ** 2) / (single - pair)

    mistakes = [
        lambda d, k: length(d, k, d.old),
        lambda d, k: d.length * d.gain / (d.new / d.old) ** 2.5,
    ]
    fair(chapter.exercise("length-to-double"), length, mistakes=mistakes)


def test_two_into_one(fair):
    def pipes(d):
        return (d.short, d.bore_a), (d.short, d.bore_b), (d.long, d.bore_c)

    def merged(d, k):
        flows = 0.06, 0.03, 0.09
        for _ in range(3):
            a, b, c = (real(d, k, q, *pipe) for q, pipe in zip(flows, pipes(d), strict=True))
            pair = (a**-0.5 + b**-0.5) ** -2
            q = np.sqrt(d.fall / (pair + c))
            flows = q * np.sqrt(pair / a), q * np.sqrt(pair / b), q
        return q

    mistakes = [
        lambda d, k: sum(in_series(d, k, pipe, pipes(d)[2]) for pipe in pipes(d)[:2]),
        lambda d, k: in_series(d, k, *pipes(d)),
    ]
    fair(chapter.exercise("two-into-one"), merged, mistakes=mistakes)


def test_three_reservoirs(fair):
    def r(d, k, minor=1):
        pipes = (d.near, d.bore_a, 0.015), (d.near, d.bore_b, 0.015), (d.far, d.bore_c, 0.025)
        return [resistance(*p, minor * K, k.g) for p, K in zip(pipes, (40, 25, 50), strict=True)]

    def from_a(d, k, minor=1):
        return junction((d.high, d.middle, d.low), r(d, k, minor))[1][0]

    mistakes = [
        lambda d, k: from_a(d, k, 0),
        lambda d, k: signed(d.high - d.middle, r(d, k)[0]),
        lambda d, k: signed(d.high - d.low, sum(r(d, k)[::2])),
    ]
    fair(chapter.exercise("three-reservoirs"), from_a, mistakes=mistakes)


def test_pump_and_tank(fair):
    def r(d, k, droop=1):
        main, branch = (resistance(length, d.bore, d.f, 0, k.g) for length in (d.main, d.branch))
        return main + droop * (d.shutoff - d.rated_head) / d.rated_flow**2, branch

    def pumped(d, k, draw=1, droop=1):
        return junction((d.sump + d.shutoff, d.tank), r(d, k, droop), draw * d.draw)[1][0]

    mistakes = [
        lambda d, k: pumped(d, k, draw=0),
        lambda d, k: pumped(d, k, droop=0),
        lambda d, k: signed(d.sump + d.shutoff - d.tank, r(d, k)[0]),
        lambda d, k: pumped(d, k) - d.draw,
    ]
    fair(chapter.exercise("pump-and-tank"), pumped, mistakes=mistakes)


# The explorers, and the numbers in the prose.


def test_the_split_explorer(check_readouts):
    def formula(diameter, length, **total):
        def flows(head):
            return flow(head, 3000, 0.3, 0.26e-3), flow(head, length, diameter, 0.26e-3)

        head = brentq(lambda head: sum(flows(head)) - total["flow"], 0.1, 100)
        old, new = flows(head)
        return {"Old main": old, "Second pipe": new, "Head loss in each": head}

    narrow = check_readouts("pipe-systems", "split", formula, rel=1e-4)(diameter=0.15)
    assert (round(narrow["Second pipe"] / 0.13, 2), round(narrow["Head loss in each"])) == (
        0.14,
        25,
    )


def test_the_part_doubled_explorer(check_readouts):
    def formula(length, diameter):
        def arriving(head):
            return sum(flow(20 - head, length, bore, 0.26e-3) for bore in (0.3, diameter))

        q = alone = flow(20, 3000, 0.3, 0.26e-3)
        if length == 3000:
            q = arriving(0)
        elif length:
            q = arriving(
                brentq(lambda h: arriving(h) - flow(h, 3000 - length, 0.3, 0.26e-3), 1, 19)
            )
        return {"Flow": q, "Gain": q / alone - 1}

    read = check_readouts("pipe-systems", "part-doubled", formula, rel=1e-4)
    assert round(read(length=1500)["Gain"], 2) == 0.27
    assert read(length=1600)["Flow"] < 0.13 < read(length=1700)["Flow"]


def test_the_middle_reservoir_explorer(check_readouts):
    def formula(level, diameter):
        head, (a, b, c) = three(level, diameter)
        return {
            "Head at J": head,
            "Pressure head at J": head - 125,
            "From A": a,
            "From B": b,
            "Into C": -c,
        }

    read = check_readouts("pipe-systems", "middle-reservoir", formula, rel=1e-5)
    assert round(read()["Head at J"], 1) == 131.7
    assert round(read(diameter=0.4)["Pressure head at J"], 1) == -10.2
    assert read(level=139.5)["From B"] < 0 < read(level=140.5)["From B"]


def test_the_pump_and_tank_explorer(check_readouts):
    def formula(draw_off, pump):
        head, flows = junction((160, 140), (2500, 2000), draw_off)
        if pump == "shut off":
            head, flows = 140 - 2000 * draw_off**2, (0, draw_off)
        return {"Head at J": head, "From the pump": flows[0], "From the tank": flows[1]}

    read = check_readouts("pipe-systems", "pump-and-tank", formula, rel=1e-5)
    assert [round(1000 * read(draw_off=q)["From the pump"]) for q in (0, 0.15)] == [67, 100]
    assert read(draw_off=0.089)["From the tank"] < 0 < read(draw_off=0.09)["From the tank"]


def test_the_three_schemes_that_the_chapter_offers_the_town():
    def town(length, bores):
        def arriving(head):
            return sum(flow(20 - head, length, bore, 0.26e-3) for bore in bores)

        head = brentq(lambda h: arriving(h) - flow(h, 3000 - length, 0.3, 0.26e-3), 1, 19)
        return round(1000 * arriving(head))

    assert (town(1600, [0.4]), town(1700, [0.3, 0.3])) == (131, 132)
    assert round(1000 * sum(flow(20, 3000, bore, 0.26e-3) for bore in (0.3, 0.2))) == 134
