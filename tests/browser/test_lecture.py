"""``pipehydro lecture``, on a projector's screen and from its keyboard."""

import json
import socket
from urllib.error import HTTPError

import pytest
from driving import Server, fetch
from playwright.sync_api import expect

from pipehydro.front.chapter import CHAPTERS

EXPLORERS = [explorer for chapter in CHAPTERS for explorer in chapter.explorers.values()]

# An instructor's own file. It gathers the whole book's explorers, so one kernel shows them all.
COURSE = """
from pathlib import Path
import pipehydro as ph

chapters = [ph.chapter(number) for number in Path("chapters.txt").read_text().split()]
EXPLORERS = {(c.name, name): explorer for c in chapters for name, explorer in c.explorers.items()}
"""

MEASURE = """(slide) => {
  const parts = [...slide.querySelectorAll(
    "h1, .lecture-head p, .ph-picture, .ph-label, .ph-value, .ph-controls input, dt, dd"
  )].filter((part) => part.offsetWidth);
  const floor = slide.querySelector(".lecture-foot").getBoundingClientRect().top;
  const spills = (part) => {
    const box = part.getBoundingClientRect();
    const clipped = part.matches(".ph-label, .ph-value, dd")
      && part.scrollWidth > part.clientWidth + 1;
    return clipped || box.left < 0 || box.top < 0 || box.right > innerWidth || box.bottom > floor;
  };
  const picture = slide.querySelector("img.ph-picture"), page = document.documentElement;
  const zoom = Math.min(
    picture.clientWidth / picture.naturalWidth, picture.clientHeight / picture.naturalHeight
  );
  const texts = parts.filter((part) => part.textContent);
  return {
    scrolls: page.scrollHeight > innerHeight || page.scrollWidth > innerWidth,
    spilt: parts.filter(spills).map((part) => part.outerHTML),
    text: Math.min(...texts.map((part) => parseFloat(getComputedStyle(part).fontSize))),
    zoom,
    height: zoom * picture.naturalHeight,
  };
}"""


@pytest.fixture(scope="module")
def address(chromium_path, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lecture é")
    (folder / "course.py").write_text(COURSE, encoding="utf-8")
    (folder / "chapters.txt").write_text(" ".join(str(chapter.number) for chapter in CHAPTERS))
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    server = Server(["lecture", "course.py", f"--port={port}"], folder)
    yield f"{server.url}/"
    server.stop()


@pytest.fixture(scope="module")
def page(browser, address):
    """The lecture's opening page. It may ask nothing of the internet."""
    page, asked = browser.new_page(viewport={"width": 1920, "height": 1080}), []
    page.set_default_timeout(300_000)
    page.on("request", lambda request: asked.append(request.url))
    page.goto(address)
    page.locator(".lecture-slide:last-child [data-ready]").first.wait_for(state="attached")
    yield page
    page.close()
    assert not [url for url in asked if not url.startswith((address, "data:"))]


def expect_slide(page, explorer):
    expect(page.locator("h1:visible")).to_have_text(explorer.title, timeout=120_000)


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1920, 1080)])
def test_every_explorer_is_sharp_and_legible_and_fits(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.evaluate("location.hash = 1")
    for explorer in EXPLORERS:
        expect_slide(page, explorer)
        slide = page.locator(".shown")
        expect(slide.locator("img.ph-picture")).to_have_attribute("alt", explorer.alt)
        assert slide.locator(".lecture-head p").inner_text(), "there is a question for the class"
        found = slide.evaluate(MEASURE)
        assert not found["scrolls"] and not found["spilt"], explorer
        assert found["zoom"] <= 1, explorer
        assert found["height"] >= height / 2, explorer
        assert found["text"] >= height / 60, explorer
        page.keyboard.press("PageDown")
    assert "import" not in page.locator("body").inner_text()


def test_the_keyboard_steps_and_moves_sliders(page):
    page.evaluate("location.hash = 1")
    for key, position in [("PageUp", 0), ("ArrowRight", 1), ("Space", 2), ("ArrowLeft", 1)]:
        page.keyboard.press(key)
        expect_slide(page, EXPLORERS[position])
    picture = page.locator(".shown img.ph-picture")
    for opacity in "01":
        page.keyboard.press("b")
        expect(picture).to_have_css("opacity", opacity)
    before = picture.get_attribute("src")
    slider = next(iter(EXPLORERS[1].sliders.values()))
    page.keyboard.press("ArrowDown")
    expect(page.get_by_role("slider", name=slider.label, exact=True)).to_be_focused()
    page.keyboard.press("ArrowLeft" if slider.default == slider.values[-1] else "ArrowRight")
    expect(picture).not_to_have_attribute("src", before, timeout=120_000)
    expect_slide(page, EXPLORERS[1])
    page.keyboard.press("PageDown")
    expect_slide(page, EXPLORERS[2])


def test_keys_play_choose_and_call_up_what_to_notice(page):
    explorer = CHAPTERS[8].explorer("iterations")
    page.evaluate(f"location.hash = {EXPLORERS.index(explorer) + 1}")
    expect_slide(page, explorer)
    slide = page.locator(".shown")
    picture, notice, label = (slide.locator(f".ph-{p}").first for p in ("picture", "fold", "label"))
    page.keyboard.press("p")
    expect(slide.get_by_role("slider")).to_have_value("12", timeout=120_000)
    for key in "ArrowDown", "ArrowDown", "ArrowRight":
        page.keyboard.press(key)
    expect(slide.get_by_role("radio").nth(1)).to_be_checked()
    expect(notice).to_be_hidden()
    before = label.bounding_box()
    page.keyboard.press("n")
    page.keyboard.press("ArrowLeft")
    expect(notice).to_be_visible()
    page.wait_for_timeout(1000)  # For new readouts, after which the slide is fitted again.
    assert label.bounding_box() == before
    box = picture.bounding_box()
    assert box["y"] + box["height"] <= notice.bounding_box()["y"] + 1
    page.keyboard.press("n")


def test_the_list_leads_to_every_explorer(browser, address):
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(300_000)
    page.goto(f"{address}?chapter=forces")
    page.locator(".shown").wait_for()
    page.locator(".shown .ph-results dd").first.wait_for()
    assert page.locator(".shown").evaluate(MEASURE)["text"] >= 720 / 60, "shrunk while it loaded"
    kernel = json.loads(page.locator("#jupyter-config-data").text_content())["kernelId"]
    assert fetch(f"{address}api/kernels/{kernel}")
    page.locator(".shown").get_by_role("link", name="All chapters").click()
    contents = page.locator(".lecture-contents")
    contents.wait_for()
    titles = [f"{chapter.number}. {chapter.title}" for chapter in CHAPTERS]
    expect(contents.locator("h2")).to_have_text(titles)
    expect(contents.locator("li")).to_have_text([explorer.title for explorer in EXPLORERS])
    assert contents.evaluate("list => list.scrollHeight <= list.clientHeight")
    with pytest.raises(HTTPError, match="404"):  # The page that was left has ended its kernel.
        fetch(f"{address}api/kernels/{kernel}")

    last = list(CHAPTERS[-2].explorers.values())[-1]
    contents.get_by_role("link", name=last.title, exact=True).click()
    expect_slide(page, last)
    page.close()
