import nbformat
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import pipehydro as ph

chapter = ph.chapter("water-hammer")
DENSITY, BULK, G = 998.2, 2.1934e9, 9.80665  # IAPWS-95 at 20 °C
AREA = np.pi * 0.3**2


def speed(slenderness, modulus, bulk=BULK, density=DENSITY):
    return (density / bulk + density * slenderness / modulus) ** -0.5


def characteristics(closing, until, flow=0.36, f=0.015, head=150, power=1, reaches=120):
    """Heads at the valve and velocities at the inlet, with friction taken at the old velocity."""
    b, step, v_0 = 1000 / G, 1.2 / reaches, flow / AREA
    r = f * 1200 / reaches / (2 * G * 0.6)
    h, v = head - r * v_0**2 * np.arange(reaches + 1), np.full(reaches + 1, v_0)
    h_0, found = h[-1], [(h[-1], v_0)]
    for n in range(1, round(until / step) + 1):
        carried = b * v - r * v * abs(v)
        down, up = (h + carried)[:-1], (h - carried)[1:]
        k = b * v_0 / h_0**0.5 * (max(0, 1 - n * step / closing) ** power if closing else 0)
        end = ((k**2 / 4 + down[-1]) ** 0.5 - k / 2) ** 2 if k else down[-1]
        h = np.array([head, *(down[:-1] + up[1:]) / 2, end])
        v = np.array([head - up[0], *(down - h[1:])]) / b
        found.append((end, v[0]))
    return np.transpose(found)


def printed_rows(root, heading):
    cells = nbformat.read(root / "notebooks" / chapter.notebook, 4).cells
    blocks = [block for cell in cells for block in cell.source.split("\n\n")]
    (table,) = [block for block in blocks if block.startswith(f"| {heading}")]
    return [line[2:-2].split(" | ") for line in table.splitlines()[2:]]


def test_the_valve_slams():
    w, a = chapter.example("valve-slams"), speed(600 / 5.5, 200e9, 2.19e9, 998)
    h = 150 + a * 0.36 / AREA / G
    assert (w.a, w.h, w.sigma) == approx((a, h, 998 * G * h * 0.3 / 0.0055))


def test_the_table_of_materials_and_the_error_of_the_thin_wall(request):
    walls = {"ductile iron": (170e9, 0.28, 1), "PVC": (3e9, 0.4, 5), "polyethylene": (9e8, 0.45, 8)}
    for name, *printed in printed_rows(request.config.rootpath, "Material"):
        (wall, a, rise), (modulus, poisson, slower) = map(float, printed), walls[name]
        thin = speed(600 / wall, modulus)
        assert (a, rise) == (round(thin, -1), round(thin * 0.36 / AREA / G))
        # Lamé's stretch of the bore, with no stress along the pipe.
        stretch = 2 * (((300 + wall) ** 2 + 300**2) / ((300 + wall) ** 2 - 300**2) + poisson)
        assert round(100 * (1 - speed(stretch, modulus) / thin)) == slower


@pytest.mark.parametrize("closing", [0.3, 2, 3.5])
def test_the_steps_by_hand(closing):
    w = chapter.example("step-by-step", t_c=closing)
    reach = 0.015 * 400 / 0.6 * 1.273**2 / (2 * G)
    assert w.h_0 == approx(150 - 3 * reach)
    assert w.h_P - w.h_0 == approx((1 - w.V_P / 1.273) * (1000 * 1.273 / G + reach))
    assert w.V_P == approx(max(0, 1 - 0.4 / closing) * 1.273 * (w.h_P / w.h_0) ** 0.5)
    main = ph.Pipe(1200, 0.6, ph.FixedFriction(0.015))
    run = ph.hammer.valve_closure(main, 1.273 * AREA, 150, 1000, closing, reaches=3)
    assert (w.peak, w.least) == approx((run.valve_head[:13].max(), run.valve_head[:13].min()))
    smooth = chapter.example("step-by-step", t_c=closing, f=0)
    heads, _ = characteristics(closing, 4.8, flow=1.273 * AREA, f=0, reaches=3)
    assert (smooth.peak, smooth.least) == approx((heads.max(), heads.min()))


def test_the_thicker_wall_and_the_slower_valve():
    w = chapter.example("thicker-wall")
    pressure = 998 * (G * 150 + speed(0.6 / w.e, 200e9, 2.19e9, 998) * 0.36 / AREA)
    assert pressure * 0.3 / w.e == approx(120e6, rel=2e-4)
    assert w.history[1]["new e"] < 0.007 < w.e
    assert w.history[0]["e"] == approx(998 * G * 150 * 0.3 / 120e6)
    w = chapter.example("slower-valve")
    assert (w.t_c, w.t_crit) == approx((2400 * 1.273 / G / 75, 2400 / w.a))
    assert "Check fails" in chapter.example("slower-valve", h_max="140 m").markdown


def test_michauds_estimate_is_low_under_a_small_head(request):
    for head, rise, michaud in printed_rows(request.config.rootpath, "Reservoir"):
        peak = characteristics(4, 4.4, head=float(head))[0].max()
        assert peak - float(head) == approx(float(rise), abs=0.6)
        assert float(michaud) == round(2400 * 0.36 / AREA / G / 4)


def test_the_travelling_wave(check_readouts):
    def formula(time, closing_time, friction):
        heads, velocities = characteristics(
            closing_time, time, f={"ordinary": 0.015, "tenfold": 0.15}[friction]
        )
        return {"Head at the valve": heads[-1], "Velocity at the reservoir": velocities[-1]}

    check_readouts(
        "water-hammer",
        "travelling-wave",
        formula,
        also=[{"closing_time": 3.3, "time": 2}],
        rel=5e-3,
    )
    assert formula(1.8, 0, "ordinary")["Velocity at the reservoir"] == approx(
        -0.36 / AREA, rel=0.03
    )


def test_the_peak_against_closing_time(check_readouts):
    powers = {"fast, then slow": 2, "even": 1, "slow, then fast": 0.5}

    def formula(closing_time, flow, stroke):
        run = characteristics(closing_time, closing_time + 4.8, flow, power=powers[stroke])
        stress = DENSITY * G * run[0].max() * 0.3 / 0.0055
        verdict = "overstressed" if stress > 120e6 else "within its limit"
        return {"Peak head": run[0].max(), "Hoop stress": stress, "Wall": verdict}

    check_readouts(
        "water-hammer",
        "closing-time",
        formula,
        also=[{"closing_time": 3.7}, {"flow": 0.333}],
        rel=2e-3,
    )
    rises = [formula(10, 0.36, stroke)["Peak head"] - 150 for stroke in powers]
    assert rises == approx([42, 21, 51], abs=0.55)
    assert formula(4, 0.36, "even")["Wall"] == "within its limit"


def test_sudden_stops(fair):
    fair(
        chapter.exercise("sudden-stop"),
        lambda d, k: d.density * d.speed * d.velocity,
        lambda d, k: k.rho * d.speed * d.velocity,
        mistakes=[
            lambda d, k: d.density * d.velocity**2 / 2,
            lambda d, k: d.density * d.speed * d.velocity / 2,
        ],
    )
    fair(
        chapter.exercise("downsurge"),
        lambda d, k: k.g * (d.head + d.vapour) / d.speed,
        mistakes=[
            lambda d, k: k.g * d.head / d.speed,
            lambda d, k: k.g * (d.head - d.vapour) / d.speed,
        ],
    )


def test_plastic_main(fair):
    def crossings(n, give=1):
        return lambda d, k: (
            n * d.length / speed(give * d.bore / d.wall, d.modulus, d.bulk, d.density)
        )

    mistakes = [crossings(1), crossings(4), crossings(2, give=0)]
    fair(chapter.exercise("plastic-main"), crossings(2), mistakes=mistakes)


def test_wall_for_the_surge(fair):
    def wall(rounds):
        def method(d, k):
            e = still = d.density * k.g * d.head * d.bore / (2 * d.stress)
            for _ in range(rounds):
                a = speed(d.bore / e, d.modulus, d.bulk, d.density)
                e = still + d.density * a * 2 * d.flow / (np.pi * d.bore * d.stress)
            return e

        return method

    mistakes = [wall(0), lambda d, k: wall(20)(d, k) - wall(0)(d, k), wall(1)]
    fair(chapter.exercise("wall-for-the-surge"), wall(20), wall(3), mistakes=mistakes)


def test_slow_valve(fair):
    fair(
        chapter.exercise("slow-valve"),
        lambda d, k: 2 * d.length * d.velocity / k.g / (d.most - d.head),
        mistakes=[
            lambda d, k: 2 * d.length * d.velocity / k.g / d.most,
            lambda d, k: d.length * d.velocity / k.g / (d.most - d.head),
            lambda d, k: 2 * d.length / d.speed,
        ],
    )


def test_one_step(fair):
    def head(sign):
        return lambda d, k: (
            (d.head_A + d.head_B + sign * d.speed / k.g * (d.velocity_A - d.velocity_B)) / 2
        )

    mistakes = [head(0), head(-1), lambda d, k: d.head_A + d.speed * d.velocity_A / k.g]
    fair(chapter.exercise("one-step"), head(1), mistakes=mistakes)


def test_half_shut(fair):
    def head(d, k, power=1):
        def excess(h):
            lost = d.velocity * (1 - d.opening**power * (h / d.head) ** 0.5)
            return d.head + d.speed * lost / k.g - h

        return brentq(excess, 0, 1e3)

    mistakes = [
        lambda d, k: d.head + d.speed * d.velocity * (1 - d.opening) / k.g,
        lambda d, k: d.head + d.speed * d.velocity / k.g,
        lambda d, k: head(d, k, 0.5),
        lambda d, k: head(d, k) - d.head,
    ]
    fair(chapter.exercise("half-shut"), head, mistakes=mistakes)
