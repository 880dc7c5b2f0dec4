"""The numbers and references of the built book, its worked examples, and the pages that print."""

import io

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from pipehydro.front.chapter import CHAPTERS
from pipehydro.front.lookup import read_lookup


@pytest.fixture
def visit(browser, site):
    page = browser.new_page(viewport={"width": 390, "height": 800})

    def go(name):
        page.goto((site / f"{name}.html").as_uri())
        page.evaluate("window.MathJax?.startup?.promise")
        page.evaluate("document.fonts.ready.then(() => fitMaths())")
        return page

    yield go
    page.close()


def test_every_link_to_a_number_or_from_the_index_has_its_target(site):
    paths = [*site.glob("notebooks/*.html"), site / "book/terms.html", site / "book/formulas.html"]
    pages = {p.name: BeautifulSoup(p.read_bytes(), "html.parser").article for p in paths}
    ids = {name: {each["id"] for each in page.select("[id]")} for name, page in pages.items()}
    followed = set()
    for name, page in pages.items():
        for link in page.select("a[href*='#']"):
            address, _, place = link["href"].partition("#")
            if (to := address.rpartition("/")[2] or name) in ids and place:
                assert place in ids[to], f"{name} links to {link['href']}"
                followed.add(place)
    assert {"equation-3-7", "figure-3-3", "example-3-1", "the-moody-chart"} <= followed
    assert "Moody diagram" in pages["terms.html"].text
    assert "How well is C known?" in pages["terms.html"].text
    for name, page in pages.items():
        assert not page.select("img[alt$='.png']"), f"a picture in {name} has no words"


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize(("name", "most"), [("formulas", 2), ("moody", 1)])
def test_a_page_to_print_keeps_to_its_sheets(visit, name, most, paper):
    printed = visit(f"book/{name}").pdf(format=paper, prefer_css_page_size=True)
    sheets = PdfReader(io.BytesIO(printed)).pages
    assert len(sheets) <= most
    if name == "moody":
        assert sheets[0].mediabox.width > sheets[0].mediabox.height
    else:
        words = "".join(sheet.extract_text() for sheet in sheets)
        numbers = [number for chapter in CHAPTERS for number in read_lookup(chapter)["formulas"]]
        assert [number for number in numbers if f"({number})" not in words] == []


def test_worked_examples_are_typeset_and_their_code_is_folded(visit):
    page = visit("notebooks/03-darcy-colebrook")
    assert page.locator(".cell_output blockquote mjx-container").count() > 50
    assert "chapter" not in " ".join(page.locator(".cell_input:visible").all_inner_texts())
    assert page.locator(".ph-source table:visible").count() == 0


def test_jupyterlab_typesets_an_example_with_a_changed_given(lab, browser):
    example = 'chapter.example("cast-iron-main", D="150 mm")'
    compare = 'chapter.compare("hydraulic-5-1", head_loss=12.07)'
    lab.write("worked.ipynb", "import pipehydro as ph; chapter = ph.chapter(3)", example, compare)
    with lab.notebook(browser, "worked.ipynb") as page:
        working = page.locator(".jp-OutputArea blockquote")
        working.locator("mjx-container").last.wait_for()
        page.wait_for_function(
            "!document.querySelector('.jp-OutputArea blockquote').innerText.includes('$')"
        )
        # 2.829 m/s, and f = 0.01943 by the fluids library.
        assert "The main loses 52.9" in working.inner_text()
        assert working.locator("mjx-merror").count() == 0
        assert working.locator("tbody tr").count() >= 3
        assert page.locator(".ph-source summary").is_visible()
        assert not page.locator(".ph-source table").is_visible()
