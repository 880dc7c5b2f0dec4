from math import pi, sqrt

import fluids
import pytest
from matplotlib.figure import Figure
from pytest import approx
from scipy.integrate import quad

import pipehydro as ph

chapter = ph.chapter("flow-in-a-pipe")
G = 9.80665


def speed(flow, bore):
    return flow / (pi * bore**2 / 4)


def poiseuille(flow, viscosity=1e-4, bore=0.05, length=100):
    return 128 * viscosity * length * flow / (pi * G * bore**4)


# The worked examples.


@pytest.mark.parametrize(("changed", "bore"), [({}, 0.015), ({"D_2": "1 in"}, 0.0254)])
def test_the_nozzle(changed, bore):
    jet, slow, fast = chapter.example("nozzle", **changed), speed(0.002, 0.05), speed(0.002, bore)
    assert (jet.V_1, jet.V_2, jet.p_1) == approx((slow, fast, 499 * (fast**2 - slow**2)))


def test_the_oil_pump():
    line, loss = chapter.example("oil-pump"), poiseuille(0.002)
    pressure, reynolds = 900 * G * (5 + loss), speed(0.002, 0.05) * 500
    expected = reynolds, loss, pressure, pressure * 0.002, 0.003 * reynolds
    assert (line.Re, line.h_f, line.p_1, line.P, line.L_e) == approx(expected)
    assert loss / (5 + loss) == approx(0.73, abs=0.005)


def test_the_sublayer():
    film, shear = chapter.example("sublayer"), 998 * G * 2.2 * 0.05 / 400
    expected = shear, sqrt(shear / 998), 5e-6 / sqrt(shear / 998), speed(0.002, 0.05) * 5e4
    assert (film.tau_0, film.u_star, film.y, film.Re) == approx(expected)


@pytest.mark.parametrize(
    ("name", "changed"),
    [
        ("nozzle", {"D_2": "80 mm"}),
        ("oil-pump", {"nu": "1e-6 m2/s"}),
        ("oil-pump", {"L": "2 m"}),
        ("oil-pump", {"Delta_z": "-20 m"}),
        ("sublayer", {"nu": "1e-4 m2/s"}),
    ],
)
def test_a_check_fails_where_the_method_does(name, changed):
    assert "Check fails" in chapter.example(name, **changed).markdown


# The exercises: d holds a sheet's givens, and k a student's constants.


def test_garden_hose(fair):
    fair(
        chapter.exercise("garden-hose"),
        lambda d, k: speed(d.flow, d.bore) * d.bore / d.viscosity,
        mistakes=[
            lambda d, k: speed(d.flow, d.bore) * d.bore / 2 / d.viscosity,
            lambda d, k: speed(d.flow, 2 * d.bore) * d.bore / d.viscosity,
        ],
    )


def test_which_way():
    heads = chapter.exercise("which-way").problem.values
    assert (heads.at_a, heads.at_b) == approx((300e3 / (998 * G), 12 + 220e3 / (998 * G)))
    assert "B to A" in chapter.exercise("which-way").answer


def test_two_gauges(fair):
    def loss(d, k, lift=1, kinetic=1):
        gain = (speed(d.flow, d.narrow) ** 2 - speed(d.flow, d.wide) ** 2) / (2 * k.g)
        return (d.first - d.second) / (d.density * k.g) - lift * d.rise - kinetic * gain

    mistakes = [
        lambda d, k: loss(d, k, kinetic=0),
        lambda d, k: loss(d, k, lift=0),
        lambda d, k: loss(d, k, 0, 0),
    ]
    fair(chapter.exercise("two-gauges"), loss, mistakes=mistakes)


def test_viscometer(fair):
    def viscosity(d, k):
        return pi * k.g * d.bore**4 * d.head * d.time / (128 * d.length * d.volume)

    mistakes = [lambda d, k: viscosity(d, k) / 2, lambda d, k: viscosity(d, k) / 4]
    fair(chapter.exercise("viscometer"), viscosity, mistakes=mistakes)


def test_sublayer(fair):
    def film(d, k, units=5, divisor=4):
        return units * d.viscosity / sqrt(k.g * d.loss / d.length * d.bore / divisor)

    mistakes = [lambda d, k: film(d, k, units=1), lambda d, k: film(d, k, divisor=2)]
    fair(chapter.exercise("sublayer"), film, mistakes=mistakes)


def test_oil_line(fair):
    def bore(d, k, lift=1, density=None):
        loss = d.pressure / ((density or d.density) * k.g) - lift * d.rise
        return (128 * d.viscosity * d.length * d.flow / (pi * k.g * loss)) ** 0.25

    mistakes = [
        lambda d, k: bore(d, k, lift=0),
        lambda d, k: bore(d, k) / 2,
        lambda d, k: bore(d, k, density=k.rho),
    ]
    fair(chapter.exercise("oil-line"), bore, mistakes=mistakes)


def test_throat(fair):
    def flow(d, k, approach):
        return pi * d.narrow**2 / 4 * sqrt(2 * (d.first - d.second) / d.density / (1 - approach))

    fair(
        chapter.exercise("throat"),
        lambda d, k: flow(d, k, (d.narrow / d.wide) ** 4),
        mistakes=[lambda d, k: flow(d, k, 0), lambda d, k: flow(d, k, (d.narrow / d.wide) ** 2)],
    )


# The explorers, and the numbers in the prose.


def test_the_standpipes(check_readouts):
    def formula(flow, rise):
        loss = poiseuille(flow)
        return {"Head loss": loss, "Pressure at the pump": 900 * G * (rise + loss)}

    check_readouts("flow-in-a-pipe", "standpipes", formula)


def test_the_velocity_profile(check_readouts):
    def formula(reynolds):
        def mean(power):
            def shape(r):
                return 1 - r**2 if reynolds < 2000 else (1 - r) ** (1 / 10)

            return quad(lambda r: 2 * r * shape(r) ** power, 0, 1)[0]

        return {
            "Regime": "laminar" if reynolds < 2000 else "turbulent",
            "Peak over mean": 1 / mean(1),
            "Kinetic-energy factor α": mean(3) / mean(1) ** 3,
        }

    check_readouts("flow-in-a-pipe", "velocity-profile", formula, rel=1e-4)


def smooth_loss(flow, viscosity):
    velocity = speed(flow, 0.05)
    return fluids.friction_factor(velocity * 0.05 / viscosity, 0) * 2000 * velocity**2 / (2 * G)


def test_laminar_or_turbulent(check_readouts):
    def formula(viscosity, flow):
        reynolds, loss = speed(flow, 0.05) * 0.05 / viscosity, smooth_loss(flow, viscosity)
        if 1000 < reynolds < 4000:  # No formula holds for this flow, or for twice it.
            return None
        return {
            "Reynolds number": reynolds,
            "Regime": "laminar" if reynolds < 2000 else "turbulent",
            "Head loss": loss,
            "Loss at twice the flow": smooth_loss(2 * flow, viscosity) / loss,
        }

    check_readouts("flow-in-a-pipe", "laminar-or-turbulent", formula, rel=1e-5)


def test_what_is_said_of_thinning_the_oil():
    update = chapter.explorer("laminar-or-turbulent").draw(Figure())
    shown = [update(viscosity=nu, flow=0.002)["Head loss"][0] for nu in (25e-6, 12e-6, 1e-6)]
    assert shown == approx([3.3, 4.1, 2.2], abs=0.05)
    water = smooth_loss(0.002, 1e-6)
    assert (round(poiseuille(0.002) / water), round(water / poiseuille(0.002, 1e-6))) == (6, 17)


def test_the_velocity_a_tenth_of_the_way_from_the_wall():
    assert ph.profiles.parabolic(0.05, 1, 1) == approx(2 * (1 - 0.9**2)) == approx(0.4, abs=0.025)
    assert round(ph.profiles.power_law(0.05, 1, 1), 1) == round(60 / 49 * 0.1 ** (1 / 7), 1) == 0.9
