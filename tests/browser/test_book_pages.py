"""Each page of the built book, opened from a file with no server."""

import re
from pathlib import Path

import pytest

from pipehydro.front.chapter import CHAPTERS

ROOT = Path(__file__).resolve().parents[2]
PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 375, "height": 700}
TOO_WIDE = Path(__file__).with_name("too_wide.js").read_text(encoding="utf-8")
UNFOLD = """() => {
  document.querySelectorAll("article details:not(.hide)").forEach((each) => (each.open = true));
  document.body.getBoundingClientRect();  // Asks for the fonts of what was folded.
  return document.fonts.ready.then(() => fitMaths());
}"""
# The manual's wide tables may scroll. What a student reads may not.
FOR_STUDENTS = re.compile(r"notebooks/|book/(preface|formulas|terms|notation|moody)")

# Moves each slider to both ends and back, and names those that changed nothing.
IDLE_SLIDERS = """(explorer) => [...explorer.querySelectorAll(".ph-slider")].filter((row) => {
  const field = row.querySelector("[type=range], select"), chosen = row.querySelector(":checked");
  const stops = field ? [0, field.max ?? field.length - 1, field.value]
    : [...row.querySelectorAll("input"), chosen];
  const pictures = stops.map((stop) => {
    field ? field.value = stop : stop.checked = true;
    (field ?? stop).dispatchEvent(new Event("input", {bubbles: true}));
    return explorer.querySelector(".ph-picture").innerHTML;
  });
  return new Set(pictures).size === 1;
}).map((row) => row.querySelector(".ph-label").textContent)"""
SHOWN = """(each) => ["svg", ".ph-readouts"].map((part) => each.querySelector(part).innerHTML)"""
# Maths that Markdown did not take for maths is left in the prose with its dollars and commands.
RAW_MATHS = """() => {
  const article = document.querySelector("article").cloneNode(true);
  article.querySelectorAll("pre,code,script,style,svg,mjx-container").forEach((e) => e.remove());
  return article.textContent.match(/.{0,30}(\\$\\$|\\\\[a-zA-Z]{2,}|\\\\[([]).{0,30}/g) ?? [];
}"""


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport=DESKTOP, has_touch=True, reduced_motion="reduce")
    page.set_default_timeout(120_000)
    yield page
    page.close()


def tap(slider, part):
    box = slider.bounding_box()
    slider.tap(position={"x": part * box["width"], "y": box["height"] / 2})


def check_sliders(explorer, moves):
    """Some move of a slider, made as a reader makes it, changes both picture and readouts."""
    before = explorer.evaluate(SHOWN)
    for button in explorer.locator("[type=radio]:not(:checked)").element_handles():
        button.tap()
    if explorer.evaluate(SHOWN) != before and not explorer.get_by_role("slider").count():
        return
    before = explorer.evaluate(SHOWN)
    for slider in explorer.get_by_role("slider").all():
        for move in moves:
            move(slider)
            after = explorer.evaluate(SHOWN)
            if after[0] != before[0] and after[1] != before[1]:
                return
    pytest.fail(f"nothing changes in {explorer.get_attribute('aria-label')!r}")


@pytest.mark.parametrize("name", PAGES)
def test_page(site, page, name):
    path = site / f"{name}.html"
    assert path.stat().st_size <= 2e6
    outside, broken = [], []
    page.route(
        re.compile("^https?:"), lambda route: (outside.append(route.request.url), route.abort())
    )
    page.on("requestfailed", lambda request: broken.append(request.url))
    page.on("pageerror", lambda error: broken.append(error.message))
    page.goto(path.as_uri())
    page.evaluate("window.MathJax?.startup?.promise")

    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").all_text_contents() == []
    assert page.evaluate(RAW_MATHS) == []
    assert page.locator("article img:not([alt])").count() == 0

    explorers = page.locator(".ph-static").all()
    for chapter in CHAPTERS:
        if path.with_suffix(".ipynb").name == chapter.notebook:
            assert page.locator("h1 .section-number").inner_text().strip() == f"{chapter.number}."
            assert page.locator("mjx-container").count() > 0
            assert len(explorers) >= len(chapter.explorers)
    for explorer in explorers:
        assert explorer.evaluate(IDLE_SLIDERS) == []
        check_sliders(explorer, [lambda each: each.press("End"), lambda each: each.press("Home")])

    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    for explorer in explorers:
        box = explorer.bounding_box()
        assert 0 <= box["x"] <= PHONE["width"] - box["width"]
        assert explorer.evaluate("(each) => each.scrollWidth <= each.clientWidth")
        title, button = (explorer.locator(f".ph-{p}").bounding_box() for p in ("title", "enlarge"))
        assert button["y"] + button["height"] <= title["y"] + title["height"]
        check_sliders(explorer, [lambda each: tap(each, 0.03), lambda each: tap(each, 0.97)])

    if FOR_STUDENTS.match(name):
        page.set_viewport_size(PHONE | {"width": 390})
        page.evaluate(UNFOLD)
        assert page.evaluate(TOO_WIDE) == []

    assert outside == []
    assert broken == []


def test_a_sketch_can_be_read_on_a_phone(site, page):
    page.set_viewport_size(PHONE)
    page.goto((site / "notebooks" / "07-pipe-systems.html").as_uri())
    heights = """(svg) => [...svg.querySelectorAll("text")].map((text) =>
      parseFloat(getComputedStyle(text).fontSize) * svg.getScreenCTM().a)"""
    stills = page.locator(".ph-still:has(svg)").all()
    assert len(stills) >= len(CHAPTERS[6].sketches)
    for still in stills:
        button, sketch = still.get_by_role("button", name="Enlarge"), still.get_by_role("img")
        button.wait_for()
        assert min(sketch.evaluate(heights), default=10) > 9
        button.press("Enter")
        assert sketch.bounding_box()["width"] == int(sketch.get_attribute("width"))
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.set_viewport_size(DESKTOP)
    button.wait_for(state="hidden")


def test_the_front_page_leads_to_a_chapter_by_the_phones_menu(site, page):
    page.set_viewport_size(PHONE)
    page.goto((site / "index.html").as_uri())
    page.wait_for_url("**/preface.html")
    page.locator("button.primary-toggle:visible").tap()
    page.locator("dialog[open]").get_by_role("link", name="14. Water hammer").tap()
    page.wait_for_url("**/14-water-hammer.html")


def test_a_number_stays_on_the_line_of_its_unit(site, page):
    page.goto((site / "notebooks" / "15-workbench.html").as_uri())
    words = " ".join(page.locator("article p.ph-predict").all_text_contents())
    assert "lay 300\N{NO-BREAK SPACE}mm, and" in words


def test_search_works_from_a_file(site, page):
    page.goto(f"{(site / 'search.html').as_uri()}?q=Joukowsky")
    found = page.locator("#search-results a[href*='14-water-hammer']").first
    assert "Water hammer" in found.inner_text()
