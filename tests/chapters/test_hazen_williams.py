from math import pi, sqrt

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import pipehydro as ph

chapter = ph.chapter("hazen-williams")
FOOT = 0.3048


def answer(name):
    return chapter.exercise(name).answer


def flow(c, bore, slope):
    return 0.849 * c * (bore / 4) ** 0.63 * slope**0.54 * pi * bore**2 / 4


def manning(n, area, wetted, slope):
    return area * (area / wetted) ** (2 / 3) * sqrt(slope) / n


def test_problem_5_7():
    # The answer was found with 1.318 in feet, where 0.849 in metres is 1.3177.
    assert answer("steel-main") / FOOT == approx(26.08, rel=1e-3)


def test_problem_5_9():
    assert answer("enamelled-penstock") / FOOT == approx(7.568, rel=1e-4)


# The worked examples, in the book's units and in the other system. Constants have four figures.

IN_FEET = {"D": "12 in", "L": "5000 ft", "h_f": "30 ft"}


@pytest.mark.parametrize(("changed", "bore"), [({}, 0.3), (IN_FEET, FOOT)])
def test_the_main_by_both_formulas(changed, bore):
    main, area = chapter.example("new-main", **changed), pi * bore**2 / 4
    assert (main.S, main.R_h) == approx((0.006, bore / 4))
    assert main.Q == main.V * area == approx(flow(130, bore, 0.006), rel=3e-4)
    expected = manning(0.013, area, pi * bore, 0.006)
    assert chapter.example("by-manning", **changed).Q == approx(expected, rel=1e-4)


def test_a_loss_in_feet():
    mile = chapter.example("in-feet")
    assert flow(130, FOOT, mile.h_f / (5280 * FOOT)) == approx(3 * FOOT**3, rel=1e-3)


@pytest.mark.parametrize("changed", [{}, {"Q": "3 cfs", "L": "5000 ft", "h_f": "30 ft"}])
def test_the_fiftieth_year(changed):
    old = chapter.example("fiftieth-year", **changed)
    assert flow(84, old.D, 0.006) == approx(old.Q, rel=5e-4)


def test_the_check_fails_outside_the_formulas_range():
    assert "Check fails" in chapter.example("new-main", D="12 mm").markdown


# The exercises: d holds a sheet's givens, and k a student's constants.


def form(constant, power, narrowing, unit=1):
    """S = constant (Q/C)^power / D^narrowing, in a unit of length, as the same three for SI."""
    return constant * unit ** (narrowing - 3 * power), power, narrowing


def from_velocity(constant, unit=1):
    return form((4**1.63 / (constant * pi)) ** (1 / 0.54), 1 / 0.54, 2.63 / 0.54, unit)


FORMS = [
    from_velocity(0.849),
    from_velocity(0.85),
    from_velocity(1.318, FOOT),
    form(10.67, 1.852, 4.87),
    form(10.67, 1.85, 4.87),
    form(4.73, 1.852, 4.87, FOOT),
    form(4.73, 1.85, 4.87, FOOT),
    form(3.02 * (4 / pi) ** 1.85, 1.85, 1.167 + 3.7, FOOT),
]


def slope(k, q, c, bore):
    constant, power, narrowing = k.hw
    return constant * (q / c) ** power / bore**narrowing


def test_lost_capacity(fair):
    def factor(d, k):
        return slope(k, 1, d.old, 1) / slope(k, 1, d.new, 1)

    mistakes = [
        lambda d, k: d.new / d.old,
        lambda d, k: (d.new / d.old) ** 0.54,
        lambda d, k: 1 / factor(d, k),
    ]
    fair(chapter.exercise("lost-capacity"), factor, mistakes=mistakes, hw=FORMS)


def test_steel_main(fair):
    def loss(d, k):
        return d.length * slope(k, d.flow, d.c, d.bore)

    mistakes = [
        lambda d, k: loss(d, k) * 0.5 ** (0.63 / 0.54),
        lambda d, k: loss(d, k) * (1.318 / 0.849) ** (1 / 0.54),
    ]
    fair(chapter.exercise("steel-main"), loss, mistakes=mistakes, hw=FORMS)


def test_enamelled_penstock(fair):
    def loss(d, k, radii=4):
        return d.length * (d.n * d.velocity / k.units) ** 2 / (d.bore / radii) ** (4 / 3)

    mistakes = [lambda d, k: loss(d, k) * 1.486**2, lambda d, k: loss(d, k, 2)]
    fair(chapter.exercise("enamelled-penstock"), loss, mistakes=mistakes, units=[1, 1.49 / 1.486])


def test_field_test(fair):
    def c(d, k, drop=1):
        loss = (d.first - d.second) / (d.density * k.g) + drop * d.drop
        return (slope(k, d.flow, 1, d.bore) * d.length / loss) ** (1 / k.hw[1])

    mistakes = [lambda d, k: c(d, k, 0), lambda d, k: c(d, k, -1), lambda d, k: c(d, k) / 2**0.63]
    fair(chapter.exercise("field-test"), c, mistakes=mistakes, hw=FORMS)


def test_fifty_years(fair):
    def bore(d, k, c):
        return (slope(k, d.flow, c, 1) * d.length / d.fall) ** (1 / k.hw[2])

    fair(
        chapter.exercise("fifty-years"),
        lambda d, k: bore(d, k, d.old),
        mistakes=[lambda d, k: bore(d, k, d.new), lambda d, k: bore(d, k, (d.new + d.old) / 2)],
        hw=FORMS,
    )


def test_box_culvert(fair):
    def carried(d, k, roofs=1):
        wetted = (1 + roofs) * d.width + 2 * d.height
        return k.units * manning(d.n, d.width * d.height, wetted, d.loss / d.length)

    mistakes = [lambda d, k: carried(d, k, 0), lambda d, k: carried(d, k) / 1.486]
    fair(chapter.exercise("box-culvert"), carried, mistakes=mistakes, units=[1, 1.49 / 1.486])


# The explorers, and the numbers in the prose.

LIVES = {
    "PVC": (150, 140, 140),
    "smooth concrete": (150, 130, 120),
    "coated steel": (150, 130, 100),
    "cast iron": (130, 110, 90),
    "riveted steel": (120, 100, 80),
}


def aged(material, years, bore=0.3):
    return np.interp(years, (0, 25, 50), LIVES[material]) * (1 - 0.1 * (1 - bore))


def test_the_ageing_main(check_readouts):
    def formula(years, material, diameter):
        c, new = aged(material, years, diameter), aged(material, 0, diameter)
        return {"C": c, "Capacity": flow(c, diameter, 0.006), "Compared with new": c / new}

    check_readouts("hazen-williams", "ageing-main", formula, also=[{"years": 0.5}])


@pytest.mark.parametrize(
    ("material", "bore", "verdict"),
    [
        ("cast iron", 0.3, "Falls short by year 18"),
        ("coated steel", 0.3, "Falls short by year 37"),
        ("cast iron", 0.35, "Lasts the 50 years"),
        ("smooth concrete", 0.3, "Lasts the 50 years"),
    ],
)
def test_when_the_main_falls_short(material, bore, verdict):
    short = [year for year in range(51) if flow(aged(material, year, bore), bore, 0.006) < 0.08]
    assert verdict.endswith(f"year {short[0]}" if short else "50 years")
    figure = Figure()
    chapter.explorer("ageing-main").draw(figure)(years=0, material=material, diameter=bore)
    assert verdict in [text.get_text() for text in figure.axes[0].texts]


def test_the_nomograph(check_readouts):
    def formula(diameter, slope, c):
        q = flow(c, diameter, slope)
        return {"Flow": q, "Velocity": 4 * q / (pi * diameter**2)}

    check_readouts("hazen-williams", "nomograph", formula)


def test_the_numbers_in_the_prose():
    lives = [aged("cast iron", years) for years in (0, 25, 50)]
    assert [round(c) for c in lives] == [121, 102, 84]
    assert [round(1000 * flow(c, 0.3, 0.006)) for c in lives] == [90, 76, 62]
    assert flow(1, 1, 1) == approx(0.2784, abs=1e-4)
    assert flow(1, FOOT, 1) / FOOT**3 == approx(0.4322, abs=1e-4)
    assert form(4.73, 1.852, 4.87, FOOT)[0] == approx(10.67, rel=2e-3)
    assert round(100 * (0.002 / flow(150, 0.05, 1)) ** (1 / 0.54), 1) == 2.2
