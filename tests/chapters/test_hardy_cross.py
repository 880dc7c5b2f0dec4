from itertools import islice, product

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, fsolve

import pipehydro as ph
from pipehydro.chapters.hardy_cross.models import grid
from pipehydro.hydraulics.network.newton import Newton

chapter = ph.chapter("hardy-cross")
CFS = 0.3048**3
GUESS = {"AB": 10 * CFS, "BC": 10 * CFS, "AD": 5 * CFS, "DE": 5 * CFS}


def test_example_5_8():
    network = chapter.model("two-loops")
    solution = network.hardy_cross(guess=GUESS, together=True)
    first = solution.iteration(1, "m3/s")
    assert first.loops == [list("ABDA"), list("BCEDB")]
    slopes = first.table.xs("Σ", level="link").iloc[:, 2]
    chapter.examples["hydraulic-5-8"].check(
        "exact",
        **{f"r_{name}": network.links[name].pipe.head_loss(1) for name in GUESS},
        **{name: solution.flow[name] for name in GUESS},
        **{f"imbalance_{at + 1}": first.imbalance[at] for at in (0, 1)},
        **{f"slope_{at + 1}": slopes.iloc[at] for at in (0, 1)},
        **{f"excess_{at + 1}": -first.correction[at] for at in (0, 1)},
        pressure_C=solution.pressure["C"],
        pressure_E=solution.pressure["E"],
    )


@pytest.mark.parametrize(("relaxation", "rounds"), [(1, 13), (0.6, 16)])
def test_the_factor_of_0_6_slows_the_example(relaxation, rounds):
    solution = chapter.model("two-loops").hardy_cross(
        guess=GUESS, together=True, relaxation=relaxation, tolerance=0.001 * CFS
    )
    # One more iteration than the count of corrections shows that the next is small enough.
    assert solution.iterations == rounds + 1


def test_the_counts_that_the_chapter_quotes_for_grids():
    def count(side, **options):
        return grid(side).hardy_cross(tolerance=0.001 * CFS, **options).iterations

    assert (count(2), count(5)) == (6, 22)
    assert (count(3, together=True), count(3, together=True, relaxation=0.6)) == (20, 34)
    rough = {"together": True, "tolerance": 0.1 * CFS}
    assert [grid().hardy_cross(relaxation=x, **rough).iterations for x in (1, 0.6)] == [8, 12]


@pytest.mark.parametrize("side", [2, 5])
def test_newton_settles_either_grid_in_four(side, monkeypatch):
    steps, step = [], Newton.step
    monkeypatch.setattr(Newton, "step", lambda *a: steps.append(step(*a)) or steps[-1])
    grid(side).solve()
    assert [abs(change).max() < 0.001 * CFS for change, _ in steps].index(True) + 1 == 4


# Example 9.1 in feet and seconds, in the order AB BC AD BD CE DE.
NAMES = ["AB", "BC", "AD", "BD", "CE", "DE"]
LENGTHS, BORES = np.array([1000, 1000, 1410, 1000, 1000, 1000]), np.array([24, 12, 10, 8, 10, 12])
R = 8 * 0.012 * LENGTHS / (np.pi**2 * 32.17405 * (BORES / 12) ** 5)
SIGNS = np.array([[1, 0, -1, 1, 0, 0], [0, 1, 0, -1, 1, -1]])
GUESSES = {"as in the example": [10, 10, 5, 0, 0, 5], "a wild one": [-5, -5, 20, 0, -15, 20]}


def sweeps(r, signs, flow, together, factor=1, m=2, falls=(0, 0)):
    """Each iteration's corrections, and the flows after it."""
    flow = np.array(flow, float)
    while True:
        before, changes = flow, []
        for row, fall in zip(signs, falls, strict=True):
            seen = before if together else flow
            per_flow = r * abs(seen) ** (m - 1)
            changes.append(-(row @ (per_flow * seen) - fall) / (abs(row) @ (m * per_flow)))
            flow = flow + factor * changes[-1] * row
        yield np.array(changes), flow


def listed(working):
    """The first rows of its table of iterations."""
    rows = working.markdown.partition("| No. |")[2].splitlines()[2:5]
    return np.array([row.replace("−", "-").split("|")[2:-1] for row in rows], float)


def test_each_step_of_the_two_loops():
    w, run = (
        chapter.example("two-loops"),
        list(islice(sweeps(R, SIGNS, GUESSES["as in the example"], True), 60)),
    )
    assert [w.values[f"r_{name}"] * 0.3048**5 for name in NAMES] == approx(R, rel=1e-5)
    assert listed(w) == approx(np.array([[*dq, q[0], q[3]] for dq, q in run[:3]]), rel=1e-3)
    flow = run[-1][1]
    loss = R * flow * abs(flow)
    assert [w.values[f"Q_{name}"] / CFS for name in NAMES] == approx(flow, abs=0.002)
    assert [w.values[f"h_{name}"] / 0.3048 for name in NAMES] == approx(loss, abs=0.02)
    psi = [60 - 62.4 / 144 * (loss[0] + loss[1]), 60 - 62.4 / 144 * (loss[2] + loss[5])]
    assert [w.p_C / 6894.757, w.p_E / 6894.757] == approx(psi, abs=0.01)
    assert w.h_1 / 0.3048 == approx(loss[2] + loss[5], abs=0.02) and w.gap < 0.01
    assert "Check fails" in chapter.example("two-loops", q_C="40 ft3/s").markdown


@pytest.mark.parametrize(("level", "verdict"), [(52, "does not fill"), (40, "L fills")])
def test_each_step_of_the_two_reservoirs(level, verdict):
    r = 10.67 * 600 / (120**1.852 * np.array([0.25, 0.15, 0.2, 0.15, 0.2]) ** 4.87)
    signs, guess = np.array([[0, 1, -1, -1, 0], [1, 1, 0, 0, 1]]), [0.08, 0.02, 0.06, 0, 0]
    run = list(islice(sweeps(r, signs, guess, False, m=1.852, falls=(0, 60 - level)), 60))
    w = chapter.example("two-reservoirs", H_L=f"{level} m")
    assert listed(w) / 1e3 == approx(np.array([[*dq, q[1], q[4]] for dq, q in run[:3]]), rel=1e-3)
    # It stops when the corrections are under 0.02 % of the 80 L/s.
    assert w.Q_BL == approx(run[-1][1][4], abs=1.6e-5)
    assert [w.H_1, w.H_2] == approx([level + r[4] * w.Q_BL * abs(w.Q_BL) ** 0.852] * 2, abs=0.02)
    assert verdict in w.markdown


def test_the_iterations_readout(check_readouts):
    def formula(done, guess, mode):
        run = islice(sweeps(R, SIGNS, GUESSES[guess], mode == "together"), round(done))
        flow = np.array([GUESSES[guess], *(flow for _, flow in run)][-1])
        return {"Largest imbalance": 0.3048 * abs(SIGNS @ (R * flow * abs(flow))).max()}

    check_readouts("hardy-cross", "iterations", formula, rel=1e-3)


def iterations_needed(factor, enough, together):
    run = islice(sweeps(R, SIGNS, GUESSES["as in the example"], together, factor), 70)
    with np.errstate(all="ignore"):
        small = (count for count, (dq, _) in enumerate(run, 1) if abs(dq).max() < enough)
        return next(small, "never settles")


def iterations_on_the_grid(factor, enough):
    """Its pipes are alike, so r cancels. Only the first guess is the package's."""
    guess = next(grid().hardy_cross_steps()).flow
    signs = []
    for x, y in product(range(3), repeat=2):
        a, b, c, d = f"{x},{y}", f"{x},{y + 1}", f"{x + 1},{y + 1}", f"{x + 1},{y}"
        face = {f"{a} to {b}": 1, f"{b} to {c}": 1, f"{d} to {c}": -1, f"{a} to {d}": -1}
        signs.append([face.get(name, 0) for name in guess])
    run = sweeps(1, np.array(signs), guess.array, True, factor, falls=[0] * 9)
    return next(n for n, (dq, _) in enumerate(islice(run, 70), 1) if abs(dq).max() < enough)


def test_the_relaxation_readout(check_readouts):
    def formula(factor, tolerance, mode, network):
        if network != "the example":
            return {"Iterations": iterations_on_the_grid(factor, 0.1 * CFS)}
        enough = float(tolerance.split()[0])
        return {"Iterations": iterations_needed(factor, enough, mode == "together")}

    check_readouts("hardy-cross", "relaxation", formula)
    counts = [iterations_needed(x, enough, True) for enough in (0.1, 0.001) for x in (0.6, 1)]
    assert counts == [4, 7, 17, 14]


def test_a_first_guess(fair):
    fair(
        chapter.exercise("first-guess"),
        lambda d, k: d.supply - d.guess,
        mistakes=[
            lambda d, k: d.guess - d.drawn,
            lambda d, k: d.supply - d.drawn,
            lambda d, k: d.supply - d.guess - d.drawn,
        ],
    )


def test_one_correction(fair):
    def change(d, m=2, loss=-1, slope=1):
        upper = d.first + d.second
        return -(upper + loss * d.third) / (m * (upper / d.upper + slope * d.third / d.lower))

    fair(
        chapter.exercise("one-correction"),
        lambda d, k: change(d),
        mistakes=[
            lambda d, k: -change(d),
            lambda d, k: change(d, m=1),
            lambda d, k: change(d, slope=-1),
            lambda d, k: change(d, loss=1),
        ],
    )


def test_a_path(fair):
    def change(d, fall):
        return (fall - d.first - d.second) / (2 * d.first / d.given + 2 * d.second / d.taken)

    fair(
        chapter.exercise("path"),
        lambda d, k: d.given + change(d, d.fall),
        mistakes=[
            lambda d, k: d.given + change(d, 0),
            lambda d, k: d.given - change(d, d.fall),
            lambda d, k: change(d, d.fall),
        ],
    )


def test_a_pump_on_a_path(fair):
    def change(d, lift=1, pump=1):
        slope = 2 * (pump * (d.shutoff - d.head) + d.first) / d.pumped + 2 * d.second / d.stored
        return (d.head - lift * d.lift - d.first - d.second) / slope

    fair(
        chapter.exercise("pump-on-a-path"),
        lambda d, k: change(d),
        mistakes=[
            lambda d, k: change(d, pump=0),
            lambda d, k: change(d, lift=-1),
            lambda d, k: -change(d),
        ],
    )


def house(d):
    """The flow in BC, and each L Q|Q| in the order AB BC DC ED AE BD, by a general root finder."""

    def losses(ab, bc):
        flows = np.array([ab, bc, d.far - bc, d.far - ab, d.far + d.near - ab, ab - bc])
        return flows * abs(flows) * [d.middle, d.short, d.short, d.middle, d.long, d.long]

    signs = np.array([[1, 0, 0, -1, -1, 1], [0, 1, -1, 0, 0, -1]])
    ab, bc = fsolve(lambda flows: signs @ losses(*flows), [0.04, 0.03])
    return bc, losses(ab, bc)


def test_two_loops(fair):
    def without_bd(d, k):
        def gap(q):
            lower = d.long * (d.far + d.near - q) ** 2 + (d.middle + d.short) * (d.far - q) ** 2
            return (d.middle + d.short) * q**2 - lower

        return brentq(gap, 0, d.far)

    fair(
        chapter.exercise("two-loops"),
        lambda d, k: house(d)[0],
        mistakes=[lambda d, k: d.far / 2, without_bd, lambda d, k: d.far - house(d)[0]],
    )


def test_the_pressure_to_supply(fair):
    def supply(d, k, climb=1, pipes=2):
        loss = 8 * d.f / (np.pi**2 * k.g * d.bore**5) * abs(house(d)[1][:pipes]).sum()
        return d.lowest + d.density * k.g * (climb * d.rise + loss)

    fair(
        chapter.exercise("supply-pressure"),
        supply,
        mistakes=[
            lambda d, k: supply(d, k, climb=0),
            lambda d, k: supply(d, k, pipes=6),
            lambda d, k: supply(d, k, pipes=0),
        ],
    )
