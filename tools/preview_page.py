"""For preview.py --page: build one page of the book by itself, and photograph it with no code."""

import io
import os
import shutil
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import pipehydro as ph
from pipehydro.front.pdf import find_browser
from pipehydro.front.site import build_site
from pipehydro.front.sources import book_root

# The browser's tests ask the same of every chapter.
_TOO_WIDE = (Path(__file__).parents[1] / "tests/browser/too_wide.js").read_text(encoding="utf-8")


def _one_page_book(page: Path, source: Path) -> None:
    """A book that holds this page alone."""
    (source / page).parent.mkdir(parents=True)
    for name in "_config.yml", page:
        shutil.copy(book_root() / name, source / name)
    contents = f"format: jb-book\nroot: {page.with_suffix('').as_posix()}\n"
    (source / "_toc.yml").write_text(contents, encoding="utf-8")


def preview_page(name: str, out: Path, phone: bool, dark: bool, solutions: bool) -> None:
    page = Path(name if name.startswith("book/") else f"notebooks/{ph.chapter(name).notebook}")
    site = (out / f"site-{page.stem}").resolve()
    html = site / page.with_suffix(".html")
    package = Path(ph.__file__).parent.rglob("*.*")
    inputs = [book_root() / page, *(path for path in package if path.suffix != ".pyc")]
    if not html.exists() or html.stat().st_mtime < max(map(os.path.getmtime, inputs)):
        with tempfile.TemporaryDirectory() as source:
            _one_page_book(page, Path(source))
            for warning in build_site(Path(source), site, strict=False):
                if "xref_missing" not in warning:  # Links to the other pages.
                    print(f"! {warning}")
    print(f"{html}: {html.stat().st_size / 1e6:.2f} MB")

    width, height = (390, 1500) if phone else (1280, 1700)
    stem = f"{page.stem}{'-phone' * phone}{'-dark' * dark}"
    for old in out.glob(f"{stem}-[0-9][0-9].png"):
        old.unlink()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser())
        tab = browser.new_page(
            viewport={"width": width, "height": height},
            color_scheme="dark" if dark else "light",
            reduced_motion="reduce",
        )
        tab.set_default_timeout(180_000)
        tab.goto(html.as_uri())
        tab.evaluate("window.MathJax?.startup?.promise")
        tab.add_style_tag(content="#pst-back-to-top, .cell_input {display: none !important}")
        if solutions:
            tab.evaluate(
                "for (const d of document.querySelectorAll('details:not(.hide)')) d.open = 1"
            )
        tab.wait_for_timeout(500)  # For the formulas to be fitted.
        for words in tab.evaluate(_TOO_WIDE):
            print(f"! scrolls sideways: {words}")
        if errors := tab.locator("mjx-merror").count():
            print(f"! {errors} formulas do not render")
        if tab.evaluate("document.documentElement.scrollWidth") > width:
            print("! the page is wider than the screen")
        article = tab.locator("article.bd-article").bounding_box()
        assert article is not None
        step = height - 80  # The top of the screen is under the theme's bar.
        shots = []
        for top in range(0, int(article["height"]), step):
            tab.evaluate(f"window.scrollTo({{top: {top}, behavior: 'instant'}})")
            clip = {"x": article["x"], "y": 0, "width": article["width"], "height": height}
            shot = tab.screenshot(clip=None if phone else clip)  # type: ignore[arg-type]
            shots.append(Image.open(io.BytesIO(shot)))
        browser.close()
    across, wide = 5 if phone else 2, shots[0].width + 10
    for number, first in enumerate(range(0, len(shots), across), 1):
        sheet = Image.new("RGB", (across * wide, height), "grey")
        for column, slice_ in enumerate(shots[first : first + across]):
            sheet.paste(slice_, (column * wide, 0))
        sheet.save(path := out / f"{stem}-{number:02}.png")
        print(path)
