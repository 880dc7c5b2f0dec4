"""Exercises answered in Chromium: in the static book, in JupyterLab, and against Python."""

import csv
import random
from collections import defaultdict
from pathlib import Path

from bs4 import BeautifulSoup
from playwright.sync_api import expect

import pipehydro as ph
from pipehydro.base.unit_table import symbols
from pipehydro.front.exercises.card import card
from pipehydro.front.exercises.text import to_inline_html

CHAPTER = ph.chapter("water-hammer")
TYPED_ANSWERS = Path(__file__).parents[1] / "front" / "typed_answers.csv"

# Submits each text to a card, and collects what the card says.
ANSWER_ALL = """(card, texts) => texts.map((text) => {
  card.querySelector("input").value = text;
  card.querySelector("form").requestSubmit();
  const reply = card.querySelector(".exercise-reply");
  return [reply.dataset.state === "right", reply.textContent];
})"""


def card_of(page, name):
    number = [*CHAPTER.exercises].index(name) + 1
    return page.get_by_role("group", name=f"Exercise 14.{number}. {CHAPTER.exercise(name).title}")


def answer_a_number(page):
    """Joukowsky's rise for 1.8 m/s at 1150 m/s is 998.2 × 1150 × 1.8 Pa: 2066 kPa, 299.7 psi."""
    exercise = card_of(page, "sudden-stop")
    field, reply = exercise.get_by_role("textbox"), exercise.get_by_role("status")
    for text, said in [
        ("2066", "Add the unit"),
        ("1,03 MPa", "There is no half"),
        ("<b>2066</b> kPa", "Type one number"),
        ("300 psi", "Right"),
    ]:
        field.clear()
        field.press_sequentially(text)  # Key by key, for a shortcut would swallow some.
        field.press("Enter")
        expect(reply).to_contain_text(said)
    expect(field).to_have_value("300 psi")


def answer_a_choice(page):
    exercise = card_of(page, "pressure-record")
    drawn = "(sketch) => sketch.naturalWidth ?? sketch.querySelectorAll('path').length"
    assert exercise.get_by_role("img").evaluate(drawn) > 0
    for option, said in [(None, "Choose an option"), ("rougher", "Friction"), ("air", "Right")]:
        if option:
            exercise.get_by_label(option).check()
        exercise.get_by_role("button", name="Check").click()
        expect(exercise.get_by_role("status")).to_contain_text(said)


def ask_for_help(page):
    exercise = card_of(page, "plastic-main")
    hints, worked = exercise.locator("li:visible"), exercise.locator(".exercise-worked")
    for shown in range(3):
        expect(hints).to_have_count(shown)
        exercise.locator(".exercise-hint").press("Enter")
    expect(exercise.locator(".exercise-hint")).to_have_text("No more hints")
    expect(worked).to_be_hidden()
    exercise.get_by_text("Worked solution").click()
    expect(worked.locator("math").first).to_be_visible()


def test_in_the_book_with_no_server(browser, site):
    page = browser.new_page(offline=True)
    page.goto((site / "notebooks" / CHAPTER.notebook).with_suffix(".html").as_uri())
    answer_a_number(page)
    answer_a_choice(page)
    ask_for_help(page)
    page.close()


def test_in_jupyterlab(browser, lab):
    cells = ['import pipehydro as ph\nchapter = ph.chapter("water-hammer")']
    cells += [f'chapter.exercise("{name}")' for name in CHAPTER.exercises]
    cells += ['chapter.exercise("sudden-stop").check(300 * ph.units.psi)']
    cells += [r'ph.Exercise(title="Cost", statement=r"\$5 or \$6?", solution=lambda d: 5)']
    lab.write("exercises.ipynb", *cells)
    with lab.notebook(browser, "exercises.ipynb") as page:
        page.get_by_text("✓ Right: 2070").wait_for(state="attached")
        answer_a_number(page)
        answer_a_choice(page)
        ask_for_help(page)
        expect(page.get_by_role("group", name="Exercise: Cost")).to_contain_text("$5 or $6?")
        # The copy of the sketch that a stored notebook keeps does not show beside the card's.
        assert (
            page.locator(".jp-OutputArea img:visible").count()
            == page.locator("pipehydro-exercise img").count()
        )


def scrambled(texts, chance):
    """Slips of the finger in `texts`, and the same numbers with other units."""
    pieces = [*"0123456789 ,.-−+eE^*×/()²³⁻°%'µ·x", " per ", "cubic ", "10", "lb", "\t", "٣", "ſ"]
    for text in texts:
        for _ in range(10):
            start = chance.randint(0, len(text))
            yield text[:start] + chance.choice(pieces) + text[start + chance.randint(0, 2) :]
        for _ in range(5):
            yield f"{text.partition(' ')[0]} {chance.choice(list(symbols()))}"
        yield from (text.upper(), text.lower())


def test_the_page_says_what_python_says(browser):
    questions = defaultdict(list)
    with TYPED_ANSWERS.open(encoding="utf-8", newline="") as file:
        for case in csv.DictReader(file, delimiter="|", quoting=csv.QUOTE_NONE):
            questions[float(case["answer"]), case["unit"]].append(case["typed"])
    page, chance, differences = browser.new_page(), random.Random(0), []
    page.set_content("<main></main>")
    for (answer, unit), texts in questions.items():
        exercise = ph.Exercise(
            title="A question",
            statement="What is it?",
            solution=lambda d, answer=answer: answer,
            unit=unit,
            tolerance=0.01,
            mistakes={"Fanning's factor.": lambda d: d.answer / 4},
        )
        texts += list(scrambled(texts, chance))
        page.evaluate(
            "html => document.body.replaceChildren(new Range().createContextualFragment(html))",
            card(exercise.problem),
        )
        replies = page.locator("pipehydro-exercise").evaluate(ANSWER_ALL, texts)
        for text, reply in zip(texts, replies, strict=True):
            verdict = exercise.check(text)
            said = BeautifulSoup(f"<p>{to_inline_html(verdict.message)}</p>", "html.parser").text
            if reply != [verdict.correct, said]:
                differences.append((text, reply, said))
    page.close()
    assert not differences
