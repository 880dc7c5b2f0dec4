"""The HTML around an explorer's picture, which the live and static views share."""

import json
from collections.abc import Mapping
from html import escape

from ...base.display import with_units_bound
from ..exercises.text import to_html
from ..sources import asset
from .description import Description
from .slider import Setting, Slider

# Words longer than this, all told, would fill the page with buttons, and so go in a menu.
_MOST_LETTERS = 110


def stop_label(slider: Slider, stop: Setting) -> str:
    """A slider's value, which may fold between its two systems of units but not within one."""
    if isinstance(stop, str):
        return stop
    return _bound(slider.text(stop))


def _bound(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}").replace("·\N{NO-BREAK SPACE}", "· ")


def box_label(slider: Slider, value: Setting) -> list[str]:
    """A value as the number in a box that can be typed in, and the words after the box."""
    if isinstance(value, str) or slider.is_choice:
        return ["", stop_label(slider, value)]
    number, unit, partner = slider.parts(value)
    return [number, _bound(f"{unit} · {partner}" if partner else unit)]


def controls_html(
    explorer: Description, grid: Mapping[str, tuple[Setting, ...]], typing: bool = False
) -> str:
    """A control for each slider in `grid`. They are disabled until their script has run."""
    rows = []
    for name, stops in grid.items():
        slider = explorer.sliders[name]
        rows.append(_choice(slider, stops) if slider.is_choice else _range(slider, stops, typing))
    # A form keeps each explorer's radio buttons to itself.
    named = "".join(row.replace('name="@"', f'name="{i}"') for i, row in enumerate(rows))
    return (
        '<form class="ph-controls tex2jax_ignore mathjax_ignore" autocomplete="off" '
        f'data-alt="{escape(explorer.alt)}">{named}'
        '<p class="ph-dead">The controls need JavaScript, which is off. '
        "The picture shows their starting values.</p></form>"
    )


def _range(slider: Slider, stops: tuple[Setting, ...], typing: bool) -> str:
    label, start = escape(slider.label), stops.index(slider.default)
    labels = [box_label(slider, v) if typing else ["", stop_label(slider, v)] for v in stops]
    number, words = map(escape, labels[start])
    play = f'<button type="button" class="ph-play" aria-label="Play {label}" disabled></button>'
    box = (
        f'<input type="text" value="{number}" aria-label="{label}, typed" maxlength="40" '
        'spellcheck="false" autocapitalize="none" disabled>'
    )
    packed = escape(json.dumps(labels, separators=(",", ":"), ensure_ascii=False), quote=False)
    packed = packed.replace("'", "&#39;")
    return (
        f"<div class=\"ph-slider\" data-labels='{packed}'>"
        f'<span class="ph-label">{label}</span><div class="ph-track">{play if slider.play else ""}'
        f'<input type="range" min="0" max="{len(stops) - 1}" value="{start}" '
        f'aria-label="{label}" aria-valuetext="{number}{words}" disabled></div>'
        f'<span class="ph-value">{box if typing else ""}<span aria-hidden="true">{words}</span>'
        "</span></div>"
    )


def _choice(slider: Slider, stops: tuple[Setting, ...]) -> str:
    label, start = escape(slider.label), stops.index(slider.default)
    words = [escape(stop_label(slider, stop)) for stop in stops]
    if sum(map(len, words)) > _MOST_LETTERS:
        options = "".join(
            f'<option value="{i}"{" selected" * (i == start)}>{word}</option>'
            for i, word in enumerate(words)
        )
        field = f'<select aria-label="{label}" disabled>{options}</select>'
    else:
        buttons = "".join(
            f'<label><input type="radio" name="@" value="{i}"{" checked" * (i == start)} disabled>'
            f"<span>{word}</span></label>"
            for i, word in enumerate(words)
        )
        field = f'<div class="ph-buttons" role="radiogroup" aria-label="{label}">{buttons}</div>'
    return (
        f'<div class="ph-slider ph-choice"><span class="ph-label">{label}</span>{field}'
        f'<span class="ph-value">{words[start]}</span></div>'
    )


def notice_html(explorer: Description) -> str:
    """What to notice, folded."""
    if not explorer.notice:
        return ""
    words = with_units_bound(to_html(explorer.notice))
    return f'<details class="ph-fold"><summary>What to notice</summary><div>{words}</div></details>'


def script_html(view: str) -> str:
    """The script that works the controls in the "static" or the "live" view."""
    code = asset("explorer/controls.js") + asset(f"explorer/{view}.js")
    return f"<script>(() => {{\n{code}}})();</script>"


def readouts_html(readouts: Mapping[str, str]) -> str:
    """The readouts as a list of terms: the SI value large, the US one beside it."""
    cells = []
    for label, text in readouts.items():
        first, dot, second = text.partition(" · ")
        cells.append(
            f"<div><dt>{escape(label)}</dt><dd><b>{escape(first)}</b>"
            f"<span>{dot}{escape(second)}</span></dd></div>"
        )
    return f'<dl class="ph-readouts" aria-live="polite">{"".join(cells)}</dl>'
