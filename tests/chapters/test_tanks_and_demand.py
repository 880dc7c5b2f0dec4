"""Chapter 16, against closed forms, quadrature, and a town stepped through its day here."""

from functools import cache
from math import pi, sqrt

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx
from scipy.integrate import quad, solve_ivp

import pipehydro as ph

chapter = ph.chapter("tanks-and-demand")
G, WEIGHT, HOUR = 9.80665, 998.207 * 9.80665, 3600
PATTERN = np.array([0.35, 0.45, 1.75, 1.25, 1.05, 1.15, 1.4, 0.6])
SURFACE, TOWER = pi * 12.5**2, pi * 25


def outflow(head, bore, velocity_heads, g=G):
    return pi * bore**2 / 4 * sqrt(2 * g * head / velocity_heads)


def drain(area, first, last, *pipe):
    return quad(lambda head: area / outflow(head, *pipe), last, first)[0]


@pytest.mark.parametrize(("typed", "bore"), [("250 mm", 0.25), ("8 in", 0.2032)])
def test_the_washout(typed, bore):
    w, pipe = chapter.example("washout", D=typed), (bore, 1 / bore + 1.7)
    assert (w.A_t, w.r, w.H_1) == approx((SURFACE, outflow(1, *pipe) ** -2, 5))
    assert w.t == approx(drain(SURFACE, 5, 1, *pipe))
    assert (w.Q_1, w.Q_2) == approx((outflow(5, *pipe), outflow(1, *pipe)))
    assert w.Q_m == approx((w.Q_1 + w.Q_2) / 2)


def test_two_tanks_integrated_apart():
    def rates(_, y):
        return outflow(max(y[0] - y[1], 0), 0.3, 2.7) * np.array([-1 / 300, 1 / 200])

    w = chapter.example("two-tanks")
    half, end = solve_ivp(rates, (0, w.t), [4, 0.5], t_eval=[w.t / 2, w.t], rtol=1e-9).y.T
    assert half[0] - half[1] == approx(3.5 / 4, rel=1e-4)
    assert end == approx([w.y, w.y], abs=1e-4)
    assert (w.A_t, w.y, w.lost) == approx((120, 2.6, 420))


def test_eulers_steps():
    def euler(count):
        head = 5
        for _ in range(count):
            head -= sqrt(head / 120.6) * 3 * HOUR / count / 490.9
        return head

    w = chapter.example("by-steps")
    assert (w.Q, w.H) == approx((sqrt(5 / 120.6), euler(3)))
    assert f"= {5 - sqrt(5 / 120.6) * HOUR / 490.9:.4g}" in w.markdown, "the first step, in full"
    assert w.exact == approx(euler(30_000), rel=1e-4)
    assert (w.exact - euler(6)) / (w.exact - w.H) == approx(0.5, abs=0.04)
    assert "Check fails" in chapter.example("by-steps", Delta_t="3 h", H_1="20 m").markdown


def test_the_service_reservoir():
    w = chapter.example("service-reservoir")
    assert w.Vol_b == approx(np.maximum(PATTERN - 1, 0).sum() * 0.044 * 3 * HOUR)
    assert (w.Vol_r, w.Vol, w.share) == approx((216 + 950.4, 1926.72, 0.2))
    assert pi * w.D_t**2 == approx(w.Vol) and 24 < w.D_t < 25


def test_the_level_switch():
    w = chapter.example("level-switch")
    assert (w.Vol, w.Delta_y, w.t) == approx((4.5, 0.5, 300 + 900))
    cycles = [chapter.example("level-switch", q=f"{q} L/s").t for q in (9, 10, 11)]
    assert min(cycles) == cycles[1] == approx(900)
    assert "Check fails" in chapter.example("level-switch", q="20 L/s").markdown


def test_draining_readouts(check_readouts):
    def formula(time, bore, drop):
        pipe = bore, 1 / bore + 1.7
        end = drain(SURFACE, 4 + drop, drop, *pipe)
        if time > end:
            return {"Depth": 0, "Flow": 0, "Empty after": end}
        first, last = outflow(4 + drop, *pipe), outflow(drop, *pipe)
        flow = first + (last - first) * time / end
        return {"Depth": 4 - (first + flow) / 2 * time / SURFACE, "Flow": flow, "Empty after": end}

    check_readouts("tanks-and-demand", "draining", formula, rel=1e-6)

    def hours(bore=0.25, drop=1):
        return formula(0, bore, drop)["Empty after"] / HOUR

    assert (hours(drop=0), hours()) == approx((6.0, 3.7), abs=0.05)
    assert hours(drop=0) / hours() == approx(1.62, abs=0.005)
    assert np.log(hours(bore=0.2) / hours(bore=0.3)) / np.log(1.5) == approx(2.35, abs=0.05)


@cache
def stepped(volume, hours=24, step=60):
    """By minute, the water in store, the reservoir's depth and the lowest pressure."""
    town = ph.chapter("networks").model("town")
    names, nodes = list(town.nodes), list(town.nodes.values())
    links = list(town.links.values())
    ends = np.array([[(n == k.start) - (n == k.end) for n in names] for k in links], float)
    r = np.array([k.pipe.head_loss(1.0 / 64) * 64 ** (1 / 0.54) for k in links])
    ground, peak = np.array([(n.elevation, n.demand) for n in nodes[2:]]).T
    areas, depth, flow, rows = np.array([volume / 4, TOWER]), np.full(2, 4.0), 0.01 + 0 * r, []

    def solve(demand, free, flow):
        """A tank that is `free` is a junction: one that is empty, or full and shut."""
        free = np.array([*free, *[True] * 12])
        head = np.array([*(76, 68) + depth, *ground])
        for _ in range(12):
            c = 0.54 / (r * np.maximum(abs(flow), 1e-7) ** (1 / 0.54 - 1))
            matrix, known = ends.T * c @ ends, -demand - ends.T @ (0.46 * flow)
            known = known - matrix[:, ~free] @ head[~free]
            head[free] = np.linalg.solve(matrix[np.ix_(free, free)], known[free])
            flow, before = 0.46 * flow + c * (ends @ head), flow
            if max(abs(flow - before)) < 1e-4:
                break
        return head, flow, -(demand + ends.T @ flow)[:2]

    for time in range(0, hours * HOUR + 1, step):
        demand = np.array([-0.044, 0, *peak * PATTERN[time // (3 * HOUR) % 8] / 1.75])
        free = [False, False]
        for _ in range(3):
            head, flow, gain = solve(demand, free, flow)
            stuck = [depth[0] <= 0 and gain[0] < -1e-9, depth[1] >= 4 and gain[1] > 1e-9]
            if not any(stuck):
                break
            free[stuck.index(True)] = True
        rows.append((areas @ depth, depth[0], WEIGHT * min(head[2:] - ground)))
        depth = depth + gain * step / areas
        # What a step puts past the tower's brim or the reservoir's floor is the other tank's.
        depth[0] += max(depth[1] - 4, 0) * TOWER / areas[0]
        depth[1] += min(depth[0], 0) * areas[0] / TOWER
        depth = np.clip(depth, 0, 4)
    return np.array(rows)


def test_the_towns_day_readouts(check_readouts):
    def formula(time, volume):
        day = stepped(volume, 10 if volume == 300 else 24)
        stored, _, pressure = day[round(time / 60)]
        demand = 0.044 * PATTERN[int(time // (3 * HOUR)) % 8]
        empties = "never"
        if dry := np.argmax(day[:, 1] <= 0):
            before, last = day[dry - 2 : dry, 1]
            empties = "at {:02}:{:02}".format(*divmod(round(dry - 1 + last / (before - last)), 60))
        found = {"Demand": demand, "In both tanks": stored, "Lowest pressure": pressure}
        return found | {"Reservoir empties": empties}

    check_readouts("tanks-and-demand", "towns-day", formula, rel=2e-3)


def test_what_is_said_of_a_small_reservoir():
    update = chapter.explorer("towns-day").draw(Figure())
    stored, depth, pressure = stepped(450).T
    assert np.argmax(depth <= 0) == approx(14 * 60 + 4, abs=4)
    assert stored[14 * 60 + 4] > 0.8 * 4 * TOWER
    assert (pressure.argmin(), pressure.min()) == approx((21 * 60, 248e3), rel=3e-3)
    shown = update(time=21 * HOUR, volume=450)
    assert shown["In both tanks"][0] == approx(450 + 4 * TOWER - 760.32, abs=0.01)
    assert shown["Reservoir empties"] == "at 14:04"
    assert update(time=21 * HOUR, volume=400)["Lowest pressure"] == "too little water"
    typed = update(time=10.25 * HOUR, volume=450)
    assert typed["In both tanks"][0] == approx(stored[615], abs=0.01)
    assert typed["Lowest pressure"][0] == approx(pressure[615], rel=2e-3)
    assert update(time=0, volume=2000)["Reservoir empties"] == "never"


@pytest.mark.filterwarnings("error")
def test_the_worst_moment_is_the_end_of_the_peak():
    day, pressure = chapter.model("town").simulate(48 * HOUR, step=1800), stepped(1960, 9)[:, 2]
    assert (day.lowest_pressure_node, day.lowest_pressure_time % 86_400) == ("Hill", 9 * HOUR)
    assert day.lowest_pressure == approx(pressure.min(), rel=1e-3) == approx(287e3, abs=500)
    assert pressure[6 * 60] == approx(293e3, abs=500)
    turned_away = (1 - PATTERN[:2]).sum() * 0.044 * 3 * HOUR
    midnights = day.level["Reservoir"][np.isin(day.time, [24 * HOUR, 48 * HOUR])]
    assert midnights == approx([4 - turned_away / 490] * 2, abs=1e-3)
    assert (turned_away, midnights[0]) == approx((570, 2.84), rel=2e-3)


def test_a_hole_in_the_floor(fair):
    def time(d, k, coefficient=0.61):
        return drain(pi * d.diameter**2 / 4, d.depth, 0, d.hole, coefficient**-2, k.g)

    def steady(d, k):
        return pi * d.diameter**2 / 4 * d.depth / outflow(d.depth, d.hole, 0.61**-2, k.g)

    fair(chapter.exercise("hole-in-the-floor"), time, mistakes=[steady, lambda d, k: time(d, k, 1)])


def pipe_of(d, k):
    return d.bore, d.f * d.length / d.bore + d.fittings, k.g


def test_a_pool(fair):
    def by_mean_flow(d, k):
        flows = [outflow(head, *pipe_of(d, k)) for head in (d.depth + d.drop, d.drop)]
        return d.area * d.depth / np.mean(flows)

    fair(
        chapter.exercise("swimming-pool"),
        lambda d, k: drain(d.area, d.depth + d.drop, d.drop, *pipe_of(d, k)),
        by_mean_flow,
        mistakes=[
            lambda d, k: d.area * d.depth / outflow(d.depth + d.drop, *pipe_of(d, k)),
            lambda d, k: drain(d.area, d.depth, 0, *pipe_of(d, k)),
            lambda d, k: drain(d.area, d.depth + d.drop, 0, *pipe_of(d, k)),
        ],
    )


def test_nearly_level(fair):
    fair(
        chapter.exercise("nearly-level"),
        lambda d, k: drain(1 / (1 / d.large + 1 / d.small), d.first, d.last, *pipe_of(d, k)),
        mistakes=[
            lambda d, k: drain(d.small, d.first, d.last, *pipe_of(d, k)),
            lambda d, k: drain(d.small + d.large, d.first, d.last, *pipe_of(d, k)),
            lambda d, k: drain(
                1 / (1 / d.large + 1 / d.small), d.first - d.last, 0, *pipe_of(d, k)
            ),
        ],
    )


def test_two_steps(fair):
    def one(d, head, inflow):
        return (sqrt(head / d.r) - inflow) * 1800 / d.area

    def two(d, inflow):
        return one(d, d.head, inflow) + one(d, d.head - one(d, d.head, inflow), inflow)

    fair(
        chapter.exercise("two-steps"),
        lambda d, k: two(d, d.inflow),
        mistakes=[
            lambda d, k: 2 * one(d, d.head, d.inflow),
            lambda d, k: two(d, 0),
            lambda d, k: d.head - two(d, d.inflow),
        ],
    )


def test_night_pumping(fair):
    def span(d, supply, demand=None):
        demand = demand or [3 - d.morning - d.evening, d.morning, 1, d.evening]
        return np.ptp(np.cumsum(np.subtract(supply, demand))) * d.mean * 6 * HOUR

    fair(
        chapter.exercise("night-pumping"),
        lambda d, k: span(d, [4, 0, 0, 0]),
        mistakes=[
            lambda d, k: d.mean * 24 * HOUR,
            lambda d, k: span(d, 1),
            lambda d, k: span(d, [4, 0, 0, 0], [1] * 4),
        ],
    )


def test_starts_an_hour(fair):
    def band(d, k):
        demand = d.pump * np.linspace(0.01, 0.99, 99)
        return HOUR / d.starts / min(d.area / (d.pump - demand) + d.area / demand)

    fair(
        chapter.exercise("starts-an-hour"),
        band,
        mistakes=[
            lambda d, k: d.pump * HOUR / d.starts / d.area,
            lambda d, k: d.pump / 2 * HOUR / d.starts / d.area,
        ],
    )
