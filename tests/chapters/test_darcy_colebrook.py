from functools import partial
from math import log, log10, pi, sqrt

import fluids
import numpy as np
import pytest
from pytest import approx

import pipehydro as ph
from pipehydro.chapters.darcy_colebrook.sketches import sand_curve

chapter = ph.chapter("darcy-colebrook")
u = ph.units
FOOT, G = 0.3048, 9.80665


def answer(name):
    return chapter.exercise(name).answer


@pytest.mark.parametrize(("season", "viscosity"), [("cold", 1.52e-6), ("warm", 0.9e-6)])
@pytest.mark.parametrize(
    ("column", "method", "gravity"), [("method", "irrigation", 9.81), ("exact", "colebrook", G)]
)
def test_irrigation_1(season, viscosity, column, method, gravity):
    pipe, water = ph.Pipe(400, 0.593, ph.Colebrook(1e-4, method)), ph.Fluid(1000, viscosity)
    ours = {
        f"{season}_reynolds": pipe.reynolds(0.3, water),
        f"{season}_reynolds_power": pipe.reynolds(0.3, water) ** 0.9,
        f"{season}_f": pipe.friction_factor(0.3, water),
        f"{season}_loss": pipe.head_loss(0.3, water) * G / gravity,
    }
    chapter.examples["irrigation-1"].check(column, velocity=pipe.velocity(0.3), **ours)


def test_hydraulic_5_1():
    example, water = chapter.examples["hydraulic-5-1"], ph.Fluid(998, 1e-6)
    roughness = ph.friction.roughness("asphalted cast iron")
    pipe = ph.Pipe(1000, 0.2, ph.Colebrook(roughness))
    example.check(
        "exact",
        velocity=pipe.velocity(0.05),
        reynolds=pipe.reynolds(0.05, water),
        relative_roughness=roughness / 0.2,
        f=pipe.friction_factor(0.05, water),
        head_loss=pipe.head_loss(0.05, water),
    )
    example.check(
        "method",
        f=ph.friction_factor(pipe.reynolds(0.05, water), 0.0007),
        head_loss=ph.Pipe(1000, 0.2, ph.FixedFriction(0.019)).head_loss(0.05) * G / 9.81,
    )


def test_hydraulic_5_3():
    example, arch = chapter.examples["hydraulic-5-3"], ph.sections.arch(20 * u.ft, 10 * u.ft)
    tunnel = ph.Pipe.from_section(arch, 1 * u.mile, ph.Colebrook(0.01 * u.ft))
    flow, water = 12 * u("ft/s") * arch.area, ph.Fluid(999, 1.22e-5 * u("ft^2/s"))
    example.check(
        "exact",
        area=arch.area,
        wetted_perimeter=arch.wetted_perimeter,
        hydraulic_radius=arch.hydraulic_radius,
        reynolds=tunnel.reynolds(flow, water),
        relative_roughness=0.01 * u.ft / tunnel.diameter,
        f=tunnel.friction_factor(flow, water),
        head_loss=tunnel.head_loss(flow, water),
    )
    as_read = ph.Pipe.from_section(arch, 1 * u.mile, ph.FixedFriction(0.017))
    example.check("method", head_loss=as_read.head_loss(flow) * G / (32.2 * FOOT))


@pytest.mark.parametrize(
    ("length", "bore", "cfs", "law", "loss"),
    [
        (3000, 1, 4, ph.HazenWilliams(140), 19.60),
        (10_000, 6, 200, ph.Colebrook(0.046e-3), 13.71),
        (10_000, 6, 200, ph.HazenWilliams(120), 19.75),
        (1000, 5, 294.52, ph.Colebrook(0.0001 * FOOT), 6.927),
        (1000, 5, 294.52, ph.HazenWilliams(140), 7.388),
        (1000, 5, 294.52, ph.Colebrook(0.0005 * FOOT, "swamee-jain"), 8.624),
        (1000, 5, 294.52, ph.HazenWilliams(130), 8.474),
    ],
)
def test_the_parts_of_problems_5_7_to_5_10_that_no_exercise_asks(length, bore, cfs, law, loss):
    pipe = ph.Pipe(length * u.ft, bore * u.ft, law)
    found = pipe.head_loss(cfs * u.cfs, ph.Fluid(999, 1.122e-6))
    assert found.m_as("ft") == approx(loss, rel=1e-3)


def test_problems_5_7_5_8_and_5_10():
    assert answer("steel-main") / FOOT == approx(18.43, rel=1e-3)
    assert answer("no-iteration") / FOOT == approx(13.78, rel=1e-3)
    assert answer("two-tables") == approx(10.90 / 8.583, rel=5e-4)


# The worked examples: each step, for the book's givens and for others.


def darcy(f, length, bore, velocity, g=G):
    return f * length / bore * velocity**2 / (2 * g)


def swamee_jain(reynolds, relative, log=log10, power=0.9):
    return 0.25 / log(relative / 3.7 + 5.74 / reynolds**power) ** 2


def rough(relative):
    return (2 * log10(3.7 / relative)) ** -2


@pytest.mark.parametrize(("changed", "bore"), [({}, 0.2), ({"D": "6 in"}, 0.1524)])
def test_the_cast_iron_main(changed, bore):
    main = chapter.example("cast-iron-main", **changed)
    velocity = 0.05 / (pi * bore**2 / 4)
    reynolds = velocity * bore / 1e-6
    first = (2 * log10(0.12e-3 / bore / 3.7 + 2.51 / (reynolds * sqrt(0.05)))) ** -2
    f = fluids.friction_factor(reynolds, 0.12e-3 / bore)
    assert main.history[0] == approx({"f": 0.05, "new f": first})
    expected = velocity, reynolds, f, darcy(f, 1000, bore, velocity), 1 / f
    assert (main.V, main.Re, main.f, main.h_f, main.n) == approx(expected, rel=1e-4)


def test_the_main_with_thick_oil_is_laminar_and_with_thinner_is_in_doubt():
    assert chapter.example("cast-iron-main", nu="5e-4 m2/s").h_f == approx(
        128 * 5e-4 * 1000 * 0.05 / (pi * G * 0.2**4)
    )
    assert "Check fails" in chapter.example("cast-iron-main", nu="1e-4 m2/s").markdown


def test_cold_and_warm():
    line, velocity = chapter.example("cold-and-warm"), 0.3 / (pi * 0.593**2 / 4)
    cold, warm = (swamee_jain(velocity * 0.593 / nu, 0.1 / 593) for nu in (1.52e-6, 0.9e-6))
    assert (line.f_c, line.f_w, line.change) == approx((cold, warm, 1 - warm / cold))
    assert (line.h_f_c, line.h_f_w) == approx(
        [darcy(f, 400, 0.593, velocity) for f in (cold, warm)]
    )


def test_the_tunnel():
    tunnel = chapter.example("tunnel")
    assert (tunnel.A / FOOT**2, tunnel.P_w / FOOT) == approx((200 + 50 * pi, 40 + 10 * pi))
    f = fluids.friction_factor(12 * 20 / 1.22e-5, 0.01 / 20)
    assert tunnel.h_f / FOOT == approx(darcy(f, 5280, 20, 12, G / FOOT), rel=1e-4)


# The exercises: d holds a sheet's givens, and k a student's constants.


def loss(d, k, friction=None, bore=None, velocity=None):
    bore = bore or d.bore
    velocity = velocity or 4 * d.flow / (pi * bore**2)
    f = (friction or k.f)(velocity * bore / d.viscosity, d.roughness / bore)
    return darcy(f, d.length, bore, velocity, k.g)


def test_fanning(fair):
    def as_given(d, k):
        return darcy(d.factor, d.length, d.bore, d.velocity, k.g)

    fair(
        chapter.exercise("fanning"),
        lambda d, k: 4 * as_given(d, k),
        mistakes=[as_given, lambda d, k: 8 * as_given(d, k)],
    )


def test_steel_main(fair):
    mistakes = [
        lambda d, k: loss(d, k) / 4,
        lambda d, k: loss(d, k, lambda reynolds, _: k.f(reynolds, 0)),
        lambda d, k: loss(d, k, lambda _, relative: rough(relative)),
    ]
    fair(chapter.exercise("steel-main"), loss, mistakes=mistakes)


def test_no_iteration(fair):
    fair(
        chapter.exercise("no-iteration"),
        lambda d, k: loss(d, k, swamee_jain),
        loss,
        mistakes=[
            lambda d, k: loss(d, k, partial(swamee_jain, log=log)),
            lambda d, k: loss(d, k, swamee_jain) / 4,
            lambda d, k: loss(d, k, partial(swamee_jain, power=1)),
        ],
    )


def test_two_tables(fair):
    def ratio(d, k):
        slope = (d.n * d.velocity * k.units) ** 2 / (d.bore / 4) ** (4 / 3)
        return slope * d.length / loss(d, k, velocity=d.velocity)

    fair(
        chapter.exercise("two-tables"),
        ratio,
        mistakes=[
            lambda d, k: 1 / ratio(d, k),
            lambda d, k: ratio(d, k) / FOOT ** (2 / 3),
            lambda d, k: 4 * ratio(d, k),
        ],
        units=[1, 1.486 / 1.49],
    )


def test_worth_lining():
    problem = chapter.exercise("worth-lining").problem
    saved = [
        1 - fluids.friction_factor(r, 0) / fluids.friction_factor(r, 0.002) for r in (6e3, 2e6)
    ]
    assert [problem.values.slow, problem.values.fast] == approx(np.round(saved, 2))


def test_horseshoe_tunnel(fair):
    def lined(d, k, radii=4):
        radius, area = 0.8293 / 3.267 * d.width, 0.8293 * d.width**2
        return loss(d, k, bore=radii * radius, velocity=d.flow / area)

    mistakes = [partial(lined, radii=1), lambda d, k: lined(d, k) / 4]
    fair(chapter.exercise("horseshoe-tunnel"), lined, mistakes=mistakes)


def test_larger_but_bare(fair):
    def flow(d, k, scale=1.5, wall="rock"):
        width, velocity = scale * d.width, 2
        bore = 4 * 0.8293 / 3.267 * width
        for _ in range(4):
            f = k.f(velocity * bore / k.nu, getattr(d, wall) / bore)
            velocity = sqrt(2 * k.g * d.loss * bore / (f * d.length))
        return velocity * 0.8293 * width**2

    mistakes = [
        partial(flow, scale=1, wall="lining"),
        partial(flow, wall="lining"),
        lambda d, k: flow(d, k) / 1.5**2,
    ]
    fair(chapter.exercise("larger-but-bare"), flow, mistakes=mistakes)


def test_annulus(fair):
    def ring(d, k, bore):
        return loss(d, k, bore=bore, velocity=4 * d.flow / (pi * (d.outer**2 - d.inner**2)))

    fair(
        chapter.exercise("annulus"),
        lambda d, k: ring(d, k, d.outer - d.inner),
        mistakes=[
            lambda d, k: loss(d, k, bore=d.outer - d.inner),
            lambda d, k: ring(d, k, (d.outer**2 - d.inner**2) / d.outer),
            lambda d, k: ring(d, k, (d.outer - d.inner) / 2),
        ],
    )


def test_read_the_chart(fair):
    def reynolds(d):
        return d.velocity * d.bore / d.viscosity

    fair(
        chapter.exercise("read-the-chart"),
        lambda d, k: k.f(reynolds(d), d.roughness / d.bore),
        mistakes=[
            lambda d, k: rough(d.roughness / d.bore),
            lambda d, k: k.f(reynolds(d), 0),
            lambda d, k: 64 / reynolds(d),
        ],
    )


# The explorers and figures.


def test_the_moody_charts_readouts(check_readouts):
    def formula(reynolds, relative_roughness):
        f = fluids.friction_factor(reynolds, relative_roughness)
        smooth = fluids.friction_factor(reynolds, 0)
        return {"Friction factor f": f, "Against a smooth pipe": f / smooth}

    read = check_readouts("darcy-colebrook", "moody-chart", formula)
    for reynolds, relative, zone in [
        (1000, 0.006, "laminar"),
        (25_000, 1e-5, "smooth"),
        (318_000, 6e-4, "partly rough"),
        (318_000, 6e-3, "fully rough"),
    ]:
        assert read(reynolds=reynolds, relative_roughness=relative)["Zone"] == zone


def test_the_three_laws_readouts(check_readouts):
    def formula(roughness, velocity, temperature, diameter):
        viscosity = {5: 1.5182e-6, 20: 1.0034e-6, 60: 0.4740e-6}[round(temperature)]
        fitted = fluids.friction_factor(diameter / 1.0034e-6, roughness / diameter)
        f = fluids.friction_factor(velocity * diameter / viscosity, roughness / diameter)
        slope = fitted / diameter / 2 / G
        return {
            "Fitted C": 1 / (0.849 * (diameter / 4) ** 0.63 * slope**0.54),
            "Fitted n": (diameter / 4) ** (2 / 3) * sqrt(slope),
            "Hazen-Williams error": 100 * (fitted * velocity**-0.148 / f - 1),
            "Manning error": 100 * (fitted / f - 1),
        }

    quoted = [{"roughness": 3e-3, "velocity": 3}, {"roughness": 0, "velocity": 0.5}]
    check_readouts("darcy-colebrook", "three-laws", formula, also=quoted, rel=2e-3)


def test_the_charts_curves_are_where_their_labels_say():
    ax = chapter.sketch("moody-page").figure().axes[0]
    labels = [text for text in ax.texts if text.get_text().startswith("0.")]
    assert len(labels) >= 15
    for label, curve in zip(labels, ax.lines[2:], strict=True):
        reynolds, f = curve.get_data()
        assert f == approx([fluids.friction_factor(r, float(label.get_text())) for r in reynolds])
        assert label.get_position()[1] == f[-1]


def test_reading_the_chart_to_the_nearest_rule_is_within_about_three_per_cent():
    ax = chapter.sketch("moody-page").figure().axes[0]
    rules = np.unique([*ax.get_yticks(), *ax.get_yticks(minor=True)])
    assert (rules.min(), rules.max()) == approx(ax.get_ylim())
    assert np.sqrt(rules[1:] / rules[:-1]).max() < 1.036


def test_nikuradses_curves_pass_through_his_measurements(shared):
    points = np.loadtxt(shared / "friction-data/nikuradse1933_rough.csv", delimiter=",", skiprows=1)
    errors = [np.interp(re, *sand_curve(relative)) / f - 1 for re, f, relative in points]
    assert np.median(np.abs(errors)) < 0.015
    assert np.quantile(np.abs(errors), 0.95) < 0.05


# The numbers in the prose.


def test_blasius_is_within_three_per_cent_of_prandtl():
    for reynolds in np.geomspace(4000, 1e5, 20):
        assert 0.316 / reynolds**0.25 == approx(fluids.friction_factor(reynolds, 0), rel=0.03)


def test_what_is_said_of_the_main():
    reynolds, velocity = 318_310, 1.5915
    f = fluids.friction_factor(reynolds, 6e-4)
    explicit = swamee_jain(reynolds, 6e-4), fluids.friction.Haaland(reynolds, 6e-4)
    assert [round(each, 4) for each in (*explicit, f)] == [0.0188, 0.0186, 0.0187]
    slope = darcy(f, 1, 0.2, velocity)
    assert round(velocity / (0.849 * 0.05**0.63 * slope**0.54)) == 134
    assert round(0.05 ** (2 / 3) * sqrt(slope) / velocity, 4) == 0.0094


@pytest.mark.parametrize(
    ("method", "least", "greatest"), [("swamee-jain", -0.7, 3.4), ("irrigation", -0.5, 3.4)]
)
def test_the_quoted_errors_of_the_explicit_formulas(method, least, greatest):
    grid = np.geomspace(4000, 1e8, 100), np.append(0, np.geomspace(1e-7, 0.05, 100))[:, None]
    error = 100 * (ph.friction_factor(*grid, method) / ph.friction_factor(*grid) - 1)
    assert (error.min(), error.max()) == approx((least, greatest), abs=0.05)


def test_the_mean_of_the_rough_profile_gives_the_law_that_the_chapter_derives():
    bore, grain = 1.0, 1e-5
    y = np.geomspace(grain, bore / 2, 20_001)
    local = ph.profiles.rough_log_law(y, 1, grain)
    mean = np.trapezoid(local * 8 * (bore / 2 - y), y) / bore**2
    assert local[-1] - mean == approx(3.75, abs=0.005)
    assert mean / sqrt(8) == approx(2.03 * np.log10(3.35 * bore / grain), rel=2e-3)


def test_the_older_formulas_as_guesses_at_f():
    assert ph.friction.factor_from_hazen_williams(130, 2, 0.3) == approx(
        133.8 / (130**1.852 * 2**0.148 * 0.3**0.167), rel=2e-3
    )
    assert ph.friction.factor_from_manning(0.012, 0.3) == approx(
        124.5 * 0.012**2 / 0.3 ** (1 / 3), rel=5e-4
    )


@pytest.mark.parametrize(
    ("celsius", "si", "us"),
    [(0, 1.79, 1.93), (10, 1.31, 1.41), (20, 1.00, 1.08), (30, 0.80, 0.86), (60, 0.47, 0.51)],
)
def test_the_table_of_viscosities(celsius, si, us):
    nu = ph.water(celsius).kinematic_viscosity
    assert (nu * 1e6, nu / FOOT**2 * 1e5) == approx((si, us), abs=0.005)
