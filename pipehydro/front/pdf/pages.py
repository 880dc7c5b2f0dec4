"""The built site's pages, in reading order, made fit to stand in one document."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup


class Page(NamedTuple):
    """One page: its file, its id in the whole document, its content, and the page's own tree."""

    path: Path
    anchor: str
    article: Any
    soup: Any


def _parse(path: Path) -> Any:
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def _resolve(path: Path, address: str) -> Path:
    local = unquote(urlsplit(address).path)
    return (path.parent / local).resolve() if local else path


def _in_order(site: Path) -> Iterator[tuple[Path, Any]]:
    path = (site / "index.html").resolve()
    if not path.is_file():
        raise ValueError(f"site must be the folder of a built book, but {path} does not exist")
    soup = _parse(path)
    if redirect := soup.find("meta", attrs={"http-equiv": re.compile("refresh", re.IGNORECASE)}):
        path = _resolve(path, redirect["content"].partition("=")[2])
        soup = _parse(path)
    yield path, soup
    while following := soup.find("link", rel="next"):
        path = _resolve(path, following["href"])
        soup = _parse(path)
        yield path, soup


def read_pages(site: Path) -> list[Page]:
    """Every page of the book, its ids made unique and its links turned into links within."""
    pages = [
        Page(path, f"page{number}", soup.select_one("article.bd-article"), soup)
        for number, (path, soup) in enumerate(_in_order(site))
    ]
    anchors = {page.path: page.anchor for page in pages}
    for path, anchor, article, _ in pages:
        for unwanted in article.select("script, .headerlink, .toctree-wrapper, details.hide"):
            unwanted.decompose()
        for comparison in article.select("details.ph-source"):
            # Paper cannot unfold the table, so it is printed only where it has a note to give.
            if comparison.select("td div"):
                comparison["open"] = ""
        # An explorer's own styles stay, and with no script it shows its starting state.
        for style in article.select("style:not(.ph-explorer style, svg style)"):
            style.decompose()
        for element in article.select("[id]:not(svg *)"):
            element["id"] = f"{anchor}-{element['id']}"
        article["id"] = anchor
        for image in article.select("img[src]"):
            if not urlsplit(image["src"]).scheme:
                image["src"] = _resolve(path, image["src"]).as_uri()
            image.attrs.pop("loading", None)
        for link in article.select("a[href]"):
            address = urlsplit(link["href"])
            if address.scheme:
                continue
            if target := anchors.get(_resolve(path, link["href"])):
                link["href"] = f"#{target}-{address.fragment}" if address.fragment else f"#{target}"
            else:  # A file of this computer, which the PDF's reader will not have.
                link.unwrap()
    return pages


def local_file(page: Page, selector: str, attribute: str) -> str | None:
    """The address of a script or style sheet that the page loads, if it has one that matches."""
    element = page.soup.select_one(selector)
    return _resolve(page.path, element[attribute]).as_uri() if element else None
