"""Calculations as on paper: what is printed must be what is computed."""

import math
import re

import pytest
from pytest import approx

import pipehydro as ph
from pipehydro.front.exercises.card import card
from pipehydro.front.exercises.formula import Formula
from pipehydro.front.numbering import renumbered

FOOT = 0.3048
GIVENS = {"Q": ("flow", "50 L/s"), "D": ("bore", "200 mm"), "z": ("level", "3 m")}


def worked(work, **changed):
    return ph.WorkedExample(givens=GIVENS, wanted="It.", work=work, signed=["z"])(**changed)


def plain(working):
    text = re.sub(r"</?span[^>]*>|\\displaystyle |\\mathrm|[{}$\u200b]", "", working.markdown)
    return text.replace("\\ ", " ")


def velocity(w):
    w.step("V", "4*Q/(pi*D**2)", "m/s")


def read_back(tex):
    """The value of TeX with numbers in it, by the rules that a reader would follow."""
    for old, new in [
        (r"\left|", "abs("),
        (r"\right|", ")"),
        (r"\left", ""),
        (r"\right", ""),
        (r"\times", "*"),
        (r"\log_{10}", "log10"),
        (r"\frac{", "over("),
        ("}{", ","),
        ("{}", ""),
        ("^", "**"),
        ("\\", ""),
        ("{", "("),
        ("}", ")"),
    ]:
        tex = tex.replace(old, new)
    return eval(tex, vars(math) | {"over": lambda top, bottom: top / bottom})


@pytest.mark.parametrize(
    "text",
    [
        *("a - (b - c)", "a - b*c", "a*(b + c)", "-(a + b)*c", "a - -b", "(-a)**2", "-a**2"),
        *("a*-b", "(a*b)**2", "(a/b)**2", "(a**2)**3", "c**(2/3)", "c**-a", "a/(b/c)", "a/b/c"),
        *("b*a - b*b*b", "a*abs(b)*sqrt(c)", "log10(c)**2", "a + -b*c", "c**(1/(a + c))"),
    ],
)
def test_the_printed_numbers_give_the_computed_value(text):
    values = {"a": 2.0, "b": -3.0, "c": 5.0}
    expected = eval(text, vars(math) | values)
    formula = Formula(text)
    assert formula.value(values) == approx(expected)
    printed = " ".join(formula.tex({name: f"{value:g}" for name, value in values.items()}))
    assert read_back(printed) == approx(expected)


def test_a_step_shows_the_formula_the_numbers_with_their_units_and_the_result():
    text = plain(worked(velocity))
    assert "flow Q = 50 L/s = 0.05 m^3/s" in text
    assert r"V = \frac4 Q\pi D^2= \frac4 \times 0.05 m^3/s\pi \times \left(0.2 m\right)^2" in text
    assert text.endswith("= 1.592 m/s")


@pytest.mark.parametrize("bore", ["100 mm", "10 cm", 0.1, 100 * ph.units.mm])
def test_a_changed_given_changes_every_line(bore):
    working = worked(velocity, D=bore)
    assert working.V == approx(0.05 / (math.pi * 0.05**2))
    assert r"\left(0.1 m\right)^2= 6.366 m/s" in plain(working)


def test_givens_in_us_units_are_worked_in_feet():
    def work(w):
        velocity(w)
        w.step("h", "V**2/(2*g)", "m")
        w.step("r", "h/Q**2", "s2/m5")

    working = worked(work, Q="2 cfs", D="6 in")
    assert working.V == approx(2 / (math.pi / 16) * FOOT)
    assert r"\left(10.19 ft/s\right)^22 \times 32.17 ft/s^2= 1.612 ft" in plain(working)
    assert plain(working).endswith("= 0.4031 s^2/ft^5")


@pytest.mark.parametrize(("system", "constant"), [("si", 10.67), ("us", 4.727)])
def test_an_empirical_formula_takes_its_own_units_in_either_system(system, constant):
    def work(w):
        w.step("S", f"{constant}*(Q/130)**1.852/D**4.871", holds_in=system)

    for changed in {}, {"Q": "1.7657 cfs", "D": "7.874 in"}:
        assert worked(work, **changed).S == approx(0.01283, rel=2e-3)


@pytest.mark.parametrize(("formula", "unit"), [("Q/D", "m/s"), ("D + 1", "m"), ("ln(D)", "")])
def test_a_formula_of_the_wrong_dimension_is_refused(formula, unit):
    with pytest.raises(ValueError, match="does not come out in"):
        worked(lambda w: w.step("x", formula, unit))


def test_radians_a_second_are_not_taken_for_degrees():
    with pytest.raises(ValueError, match="omega is in rad/s.*1/s"):
        worked(lambda w: w.step("omega", "2*pi*730/60", "rad/s", holds_in="si"))
    with pytest.raises(ValueError, match="omega is in rad/s"):
        worked(lambda w: (w.take("omega", 4380, "rad/s"), w.step("x", "2*omega", "1/s")))


def test_an_iteration_shows_one_round_in_full_and_all_in_a_table():
    def work(w):
        for _ in w.rounds("x", 1):
            w.step("x", "(x + 2/x)/2", words="Heron's rule")

    working = worked(work)
    assert [row["x"] for row in working.history] == approx([1, 3 / 2, 17 / 12, 577 / 408])
    assert working.markdown.count("Heron") == 1
    assert "| 1.5 | 1.417 |" in working.markdown

    def runs_away(w):
        for _ in w.rounds("x", 1):
            w.step("x", "2*x")

    with pytest.raises(ph.ConvergenceError, match="x did not settle"):
        worked(runs_away)


def test_a_check_follows_the_numbers_and_words_stay_words():
    def work(w):
        velocity(w)
        w.check(w.V < 3, "{V} is <b>usual</b>.", "{V:ft/s} is fast.")

    assert plain(worked(work)).endswith("**Check.** 1.59\xa0m/s is &lt;b>usual&lt;/b>.")
    assert plain(worked(work, D="0.1 m")).endswith("**Check fails.** 6.37\xa0m/s is fast.")


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"d": "8 in"}, "d is not a given: they are Q, D, z"),
        ({"D": "8"}, "D needs a unit such as mm"),
        ({"D": "8 psi"}, "D needs a unit such as mm"),
        ({"D": "8 cubits"}, "D: unknown unit"),
        ({"D": "wide"}, "D must be a number and its unit"),
        ({"D": [0.1, 0.2]}, "D must be one value"),
        ({"D": "-8 in"}, "D cannot be negative"),
        ({"D": "0 mm"}, "has no value for Q = 50.L/s, D = 0.mm"),
    ],
)
def test_a_bad_given_is_named(changed, message):
    with pytest.raises(ValueError, match=message):
        worked(velocity, **changed)
    assert worked(velocity, z="-2 m").z == -2


def plate(**more):
    def steps(w):
        w.given(p="pressure")
        w.step("e", "p/(1e8)", "mm", holds_in="si")

    return ph.Exercise(
        title="Plate",
        statement="What is the least plate for {pressure}?",
        givens={"pressure": ("1320 kPa", "1000 to 2000 by 10 kPa", "150 to 300 by 5 psi")},
        solution=lambda d: d.pressure / 1e8,
        unit="mm",
        worked=steps,
        **more,
    )


def test_a_least_size_may_be_rounded_up_and_no_further():
    exercise = plate(round_up=("1 mm", "0.0625 in"))
    assert all(map(exercise.check, ["13.2 mm", "14 mm", "0.5625 in"]))
    assert not any(map(exercise.check, ["12.8 mm", "15 mm", "0.625 in"]))
    assert not plate().check("14 mm")
    with pytest.raises(ValueError, match="round_up must be a step"):
        plate(round_up="1 kPa").check("14 mm")


def test_a_solution_in_steps_is_typeset_on_the_card():
    html = card(plate(number="3.4").problem)
    assert "Exercise 3.4. Plate" in html
    assert "<mfrac>" in html and "<mn>13.2</mn>" in html


def test_the_books_sheets_pass_over_numbers_that_hide_a_mistake():
    exercise = plate(number="1.1", mistakes={"Always 15 mm.": lambda d: 0.015})
    answers = [exercise.draw("si", str(seed)).answer for seed in range(60)]
    assert min(abs(0.015 / answer - 1) for answer in answers) > 0.04


def test_renumbering_moves_labels_and_references_together():
    changes = {("equation", "3.91"): "3.1", ("equation", "3.1"): "3.2"}
    text = r"\tag{3.91} \tag{3.1} Equations 3.1 and 3.91, Figure 3.1, and 3.1 m."
    assert renumbered(text, changes) == (
        r"\tag{3.1} \tag{3.2} Equations 3.2 and 3.1, Figure 3.1, and 3.1 m."
    )


def test_a_comparison_is_one_line_over_a_folded_table():
    html = ph.chapter(3).compare("hydraulic-5-1", f=0.02, head_loss=11.59)._repr_html_()
    line = re.fullmatch(r"<details[^>]*><summary>(.*)</summary><table.*</details>", html)[1]
    assert re.search(r"Example 5-1 prints 12.2.m .* 11.59.m, 5.0.% less", line)


def test_a_given_is_labelled_by_its_name_or_by_the_words_after_it():
    def steps(w):
        w.given(L="pipe_length", D="d1: first bore", f="f")
        w.step("K", "f*L/D")

    exercise = ph.Exercise(
        title="Loss",
        statement="{pipe_length}, {d1}, {f}",
        givens={"pipe_length": "10 m", "d1": "0.1 m", "f": "0.02"},
        solution=lambda d: d.f * d.pipe_length / d.d1,
        unit="",
        worked=steps,
    )
    written = exercise.problem.working.markdown
    assert "pipe length $L" in written and "first bore $D" in written and "> $f" in written
