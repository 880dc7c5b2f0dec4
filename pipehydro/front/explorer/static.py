"""The static view: every state computed now, and swapped by the browser with no kernel."""

from __future__ import annotations

import hashlib
import itertools
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from ...pictures.style import styled
from ..sources import asset
from . import internals
from .description import Description, static_grid
from .panel import controls_html, notice_html, readouts_html, script_html, stop_label
from .scene import PIXELS_PER_INCH, Scene
from .slider import Setting
from .vector import UNITS, Recorder

_DPI = 144
_SHOWN: Counter[str] = Counter()


@dataclass(frozen=True)
class Frame:
    """One state: the sliders' settings, the SVG of each moving artist, and the readouts."""

    state: dict[str, Setting]
    fragments: list[str]
    readouts: dict[str, str]


class Recording:
    """An explorer's background as layers of SVG, with a moving artist between each two."""

    def __init__(self, explorer: Description, prefix: str = "ph") -> None:
        self.grid = static_grid(explorer)
        self.scene = Scene(explorer, dpi=_DPI)
        self.recorder = Recorder(self.scene.figure, prefix)
        self.layers: list[str] = []
        self.moving: list[Artist] = []
        for text in self.scene.figure.findobj(Text):
            internals.keep_halo_as_text(text)
        self.scene.draw_background(self.recorder, self._cut)
        self.layers.append(self.recorder.take())

    def _cut(self, artist: Artist) -> None:
        self.layers.append(self.recorder.take())
        self.moving.append(artist)

    def frame(self, state: dict[str, Setting]) -> Frame:
        """Move to a state and record it."""
        readouts = self.scene.move(state)
        fragments = []
        for artist in self.moving:
            artist.draw(self.recorder)
            fragments.append(self.recorder.take())
        return Frame(state, fragments, readouts)

    def frames(self) -> Iterator[Frame]:
        """Every state of the static grid, the last slider changing fastest."""
        with styled():
            for settings in itertools.product(*self.grid.values()):
                yield self.frame(dict(zip(self.grid, settings, strict=True)))


def _prefix(words: str) -> str:
    """Class names and ids are shared by the whole page, where a picture may stand twice."""
    _SHOWN[words] += 1
    return "x" + hashlib.sha1(f"{_SHOWN[words]}{words}".encode()).hexdigest()[:5]


def sketch_html(figure: Figure, alt: str, width: int) -> str:
    """A still figure as SVG, whose letters the page can make taller where it is shown small."""
    figure.set_dpi(_DPI)
    FigureCanvasAgg(figure)
    recorder = Recorder(figure, _prefix(alt))
    for text in figure.findobj(Text):
        internals.keep_halo_as_text(text)
    with styled():
        figure.draw(recorder)
    return _svg(recorder, recorder.take(), alt, f'class="ph-sketch" width="{width}"')


def page_html(explorer: Description) -> str:
    """The explorer as HTML that needs nothing else. Without scripts, it shows the defaults."""
    recording = Recording(explorer, _prefix(explorer.title))
    strings: dict[str, int] = {}
    states = []
    for frame in recording.frames():
        if frame.state == explorer.defaults:
            first = frame
        words = [*frame.fragments, *itertools.chain(*frame.readouts.items())]
        states.append([strings.setdefault(word, len(strings)) for word in words])

    stops = {key: values for key, values in recording.grid.items() if len(values) > 1}
    data = {"strings": list(strings), "states": states}
    # Inside a script element only "</script" and "<!--" mean anything.
    packed = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    packed = packed.replace("</s", "<\\/s").replace("</S", "<\\/S").replace("<!", "\\u003c!")
    width = round(explorer.size[0] * PIXELS_PER_INCH)
    return (
        f'<div class="ph-explorer ph-static tex2jax_ignore mathjax_ignore" role="group" '
        f'aria-label="{escape(explorer.title)}" style="max-width:{width + 2}px">'
        f"<style>{asset('explorer/explorer.css')}</style>"
        f'<div class="ph-title">{escape(explorer.title)}</div>'
        f'<div class="ph-frame">{_picture(recording, first)}</div>'
        '<button type="button" class="ph-enlarge" aria-pressed="false" disabled>Enlarge</button>'
        f"{controls_html(explorer, stops)}{_held(explorer, stops)}"
        f"{readouts_html(first.readouts)}{notice_html(explorer)}"
        f'<script type="application/json">{packed}</script>'
        f"{script_html('static')}</div>"
    )


def _picture(recording: Recording, frame: Frame) -> str:
    slots = [f"<g data-moves>{fragment}</g>" for fragment in frame.fragments]
    body = "".join(itertools.chain(*zip(recording.layers, [*slots, ""], strict=True)))
    return _svg(recording.recorder, body, recording.scene.explorer.alt, 'class="ph-picture"')


def _svg(recorder: Recorder, body: str, alt: str, attributes: str) -> str:
    return (
        f'<svg {attributes} role="img" aria-label="{escape(alt)}" '
        f'viewBox="0 0 {recorder.width * UNITS:.0f} {recorder.height * UNITS:.0f}">'
        f"{recorder.definitions()}{body}</svg>"
    )


def _held(explorer: Description, shown: dict[str, tuple[Setting, ...]]) -> str:
    """Say where the sliders that the book leaves out are held."""
    held = [
        f"{slider.label}: {stop_label(slider, slider.default)}"
        for key, slider in explorer.sliders.items()
        if key not in shown
    ]
    if not held:
        return ""
    return f'<div class="ph-held">{escape("; ".join(held))} (adjustable in the notebook)</div>'
