"""The pages to look things up in: the index of terms, the formula sheet and the Moody chart.

The first two are gathered from each chapter's ``lookup.toml``.
"""

import io
import itertools
import tomllib
import unicodedata
from base64 import b64encode
from collections import defaultdict
from html import escape
from typing import Any

from .chapter import CHAPTERS, Chapter
from .marks import target
from .numbering import anchor, equations, prose
from .sources import book_root


def read_lookup(chapter: Chapter) -> dict[str, dict[str, Any]]:
    """A chapter's ``index``, ``also-called`` and ``formulas`` tables."""
    path = chapter.folder / "lookup.toml"
    tables = tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    return {"index": {}, "also-called": {}, "formulas": {}} | tables


def _order(term: str) -> str:
    letters = unicodedata.normalize("NFKD", term).casefold()
    return "".join(letter for letter in letters if letter.isalnum() or letter == " ")


def index_of_terms() -> str:
    """The index, as Markdown for a page in ``book``."""
    places: dict[str, list[str]] = defaultdict(list)
    meant: dict[str, str] = {}
    for chapter in CHAPTERS:
        lookup = read_lookup(chapter)
        meant |= lookup["also-called"]
        for heading, terms in lookup["index"].items():
            address = f"../notebooks/{chapter.notebook}#{anchor(heading)}"
            words = heading.replace("$", "")  # A link's words lose any maths.
            for term in terms:
                places[term].append(f"[{chapter.number}:&nbsp;{words}]({address})")
    entries = {term: "; ".join(links) for term, links in places.items()}
    for other, term in meant.items():
        ours = f"*see* {term}, in {'; '.join(places[term])}"
        entries[other] = f"{entries[other]}; also {ours}" if other in entries else ours
    groups = itertools.groupby(sorted(entries, key=_order), lambda term: _order(term)[0].upper())
    return "\n\n".join(
        f"## {letter}\n\n:::{{container}} ph-terms\n"
        + "\n\n".join(f"**{term}**, {entries[term]}" for term in terms)
        + "\n:::"
        for letter, terms in groups
    )


def formula_sheet() -> str:
    """The formula sheet, as Markdown. Its equations are read from the notebooks."""
    blocks = []
    for chapter in CHAPTERS:
        path, names = book_root() / "notebooks" / chapter.notebook, read_lookup(chapter)["formulas"]
        if not names or not path.exists():
            continue
        tex = equations(prose(path))
        blocks.append(f"```{{rubric}} {chapter.number}. {chapter.title}\n```")
        for number, name in names.items():
            maths = " ".join(tex[number].split())
            page = f"../notebooks/{path.stem}.html#{target('equation', number)}"
            blocks.append(rf'<a href="{page}">({number})</a> {name} $\displaystyle {maths}$')
    return ":::{container} ph-formulas\n" + "\n\n".join(blocks) + "\n:::"


def moody_chart() -> str:
    """The Moody chart as a drawing that stays sharp on a whole page."""
    from ..pictures.style import styled

    chart, drawing = CHAPTERS[2].sketch("moody-page"), io.BytesIO()
    with styled():
        chart.figure().savefig(drawing, format="svg", metadata={"Date": None, "Creator": None})
    source = f"data:image/svg+xml;base64,{b64encode(drawing.getvalue()).decode()}"
    return (
        f'<p class="ph-moody"><img class="dark-light" alt="{escape(chart.alt)}" src="{source}"></p>'
    )
