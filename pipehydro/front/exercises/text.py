"""An exercise's words: placeholders filled in, then Markdown and maths turned into HTML."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from html import escape, unescape
from typing import Any
from xml.etree import ElementTree

_MATHS = re.compile(r"((?<!\\)\$\$.+?\$\$|(?<!\\)\$.+?(?<!\\)\$)", re.DOTALL)
_PLACEHOLDER = r"\{([A-Za-z_]\w*)(?::([^{}]*))?\}"
_IN_PROSE = re.compile(_PLACEHOLDER)
# In maths, braces that follow a command, _, ^ or other braces are TeX's own.
_IN_MATHS = re.compile(r"(?<![A-Za-z_^}\]\\])" + _PLACEHOLDER)
_POWERS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def as_tex(value: str) -> str:
    """A typeset number and its unit, as TeX."""
    number, _, unit = value.partition("\N{NO-BREAK SPACE}")
    tex = number.replace(",", "{,}") + (rf"\ \mathrm{{{unit}}}" if unit else "")
    tex = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda match: f"^{{{match[0].translate(_POWERS)}}}", tex)
    for plain, command in (("×", r"\times "), ("·", r"\cdot "), ("−", "-"), ("%", r"\%")):
        tex = tex.replace(plain, command)
    return tex.replace("°", r"{}^\circ ")


def fill(text: str, value_of: Callable[[str, str | None], str]) -> str:
    """Put ``value_of(name, unit)`` in place of each {name} and {name:unit}."""
    parts = _MATHS.split(text)
    parts[::2] = [_IN_PROSE.sub(lambda m: value_of(m[1], m[2]), part) for part in parts[::2]]
    parts[1::2] = [
        _IN_MATHS.sub(lambda m: as_tex(value_of(m[1], m[2])), part) for part in parts[1::2]
    ]
    return "".join(parts)


def without_html(text: str) -> str:
    """Markdown in which nothing can be taken for a tag."""
    parts = _MATHS.split(text)
    parts[::2] = [part.replace("<", "&lt;") for part in parts[::2]]
    return "".join(parts)


def _mathml(tex: str, display: str) -> str:
    from latex2mathml.converter import convert_to_element

    try:
        # The converter leaves a lone upright letter, such as the m of metres, in italics.
        upright = re.sub(r"\\mathrm\{([A-Za-z])\}", r"\\text{\1}", tex)
        mathml = convert_to_element(upright, display=display)
    except Exception as error:  # Its errors share no class, and have no message.
        raise ValueError(f"cannot typeset ${tex}$: check its braces and commands") from error
    # The converter's own writer would let the words of \text{} through as HTML.
    for element in mathml.iter():
        element.text = element.text and unescape(element.text)
        if element.tag == "mo" and element.text == "/":  # Or it is spaced as a plus is.
            element.attrib.update(lspace="0", rspace="0")
    return ElementTree.tostring(mathml, encoding="unicode", short_empty_elements=False)


def _delimited(tex: str, display: str) -> str:
    return rf"\({escape(tex)}\)" if display == "inline" else rf"$${escape(tex)}$$"


@cache
def _markdown(tags: bool = False, maths: Callable[[str, str], str] = _mathml) -> Any:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": tags}).enable("table")
    parser.use(dollarmath_plugin, double_inline=True, allow_labels=False)
    # Browsers typeset MathML themselves, so a sheet needs no script and no network.
    for rule in ("math_inline", "math_inline_double", "math_block"):
        parser.add_render_rule(
            rule,
            lambda _, tokens, i, *rest: maths(
                tokens[i].content.strip(), "inline" if tokens[i].type == "math_inline" else "block"
            ),
        )
    return parser


def to_html(text: str, tags: bool = False) -> str:
    """Paragraphs of Markdown as HTML. Any HTML in the text stays text, unless `tags` is true."""
    return _markdown(tags).render(text).strip()


def to_tex_html(text: str, tags: bool = False) -> str:
    """As `to_html`, with the maths left as TeX for a page that typesets it."""
    return _markdown(tags, _delimited).render(text).strip()


def to_inline_html(text: str) -> str:
    """One line of Markdown as HTML, with no paragraph round it."""
    return _markdown().renderInline(text)


# How to write on one line what MathML lays out in two dimensions.
_ON_ONE_LINE = {"msub": "{}_{}", "msup": "{}^{}", "msubsup": "{}_{}^{}", "mfrac": "{}/{}"}


@lru_cache(maxsize=1024)
def to_plain(text: str) -> str:
    r"""Markdown and maths as plain text, for a spreadsheet.

    >>> to_plain(r"*Not* $\alpha_T$, but $\frac{V^2}{2g}$ or $\sqrt{2gh}$.")
    'Not α_T, but (V^2)/(2g) or √(2gh).'
    """
    from bs4 import BeautifulSoup

    def flat(element: Any) -> str:
        if element.name is None:
            return str(element)
        parts = [flat(child) for child in element.children]
        if element.name == "msqrt":
            return f"√({''.join(parts)})"
        if element.name not in _ON_ONE_LINE:
            return "".join(parts)
        grouped = (p if re.fullmatch(r"[\d.]+|[^\W\d]+|.|\(.*\)", p) else f"({p})" for p in parts)
        return _ON_ONE_LINE[element.name].format(*grouped)

    return flat(BeautifulSoup(f"<p>{to_inline_html(text)}</p>", "html.parser"))
