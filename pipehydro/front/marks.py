"""Sphinx's passes over a page that has been read: prompts, captions, references and units."""

import re
from pathlib import PurePosixPath

from docutils import nodes
from sphinx.application import Sphinx

from ..base.display import with_units_bound
from .chapter import CHAPTERS
from .numbering import LABELS, REFERENCE

_PROMPTS = {"Predict.": "ph-predict", "Notice.": "ph-notice"}
_EXERCISE = re.compile(r'class="exercise-title">Exercise (\d+\.\d+)\.')


def target(kind: str, number: str) -> str:
    """The id of a numbered thing on its page.

    >>> target("Figure", "3.2")
    'figure-3-2'
    """
    return f"{kind.lower()}-{number.replace('.', '-')}"


def mark_prompts(_: Sphinx, page: nodes.document) -> None:
    """Set apart the paragraphs that open with Predict or Notice."""
    for word in page.findall(nodes.strong):
        if word.astext() in _PROMPTS and not word.parent.astext().partition(word.astext())[0]:
            word.parent["classes"].append(_PROMPTS[word.astext()])


def mark_numbers(_: Sphinx, page: nodes.document) -> None:
    """Give each numbered equation, figure, example and exercise its id."""
    for maths in list(page.findall(nodes.math_block)):
        if tag := LABELS["equation"].search(maths.astext()):
            # Sphinx would set one of several lines in an environment that takes no tag.
            maths[:] = [nodes.Text(rf"\[{maths.astext()}\]")]
            maths["nowrap"] = maths["no-wrap"] = True
            maths["ids"].append(target("equation", tag[1]))
    for word in page.findall(nodes.strong):
        if label := LABELS["figure"].fullmatch(f"**{word.astext()}**"):
            word.parent["classes"].append("ph-caption")
            picture = word.parent.previous_sibling() or word.parent
            picture["ids"].append(target("figure", label[1]))
            for plot in picture.findall(nodes.image):
                plot.setdefault("alt", " ".join(word.parent.astext().split()))
    for title in page.findall(nodes.title):
        if label := LABELS["example"].match(f"# {title.astext()}"):
            title.parent["ids"].append(target("example", label[1]))
    for cell in page.findall(nodes.container):
        if "cell" in cell["classes"] and (label := _EXERCISE.search(cell.astext())):
            cell["ids"].append(target("exercise", label[1]))


def link_references(app: Sphinx, page: nodes.document) -> None:
    """In a chapter, make a link of each "Figure 3.2" whose own chapter is in this build."""
    here = app.env.docname
    if not here.startswith("notebooks/"):  # Other pages cite the sources' numbers.
        return
    built = {str(c.number): PurePosixPath(c.notebook).stem for c in CHAPTERS}
    built = {n: stem for n, stem in built.items() if f"notebooks/{stem}" in app.env.found_docs}
    for text in list(page.findall(nodes.Text)):
        if not isinstance(text.parent, nodes.paragraph):
            continue
        parts: list[nodes.Node] = []
        done = 0
        for match in REFERENCE.finditer(text):
            for number in re.finditer(r"(\d+)\.\d+", match[0]):
                if stem := built.get(number[1]):
                    start = match.start() + number.start()
                    address = "" if here == f"notebooks/{stem}" else f"{stem}.html"
                    address += f"#{target(match[1], number[0])}"
                    before = re.sub(" $", "\N{NO-BREAK SPACE}", text[done:start])
                    link = nodes.reference("", number[0], refuri=address, internal=True)
                    parts += [nodes.Text(before), link]
                    done = match.start() + number.end()
        if parts:
            text.parent.replace(text, [*parts, nodes.Text(text[done:])])


def bind_units(_: Sphinx, page: nodes.document) -> None:
    """Keep a number on the same line as its unit."""
    for text in list(page.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph) and (bound := with_units_bound(text)) != text:
            text.parent.replace(text, nodes.Text(bound))
