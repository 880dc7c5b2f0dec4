"""Labels drawn from stored outlines of their words and digits.

matplotlib shapes and rasterises a text anew each time, which is most of the cost of a picture
with a dozen changing labels. Between states only the digits change, and they need no shaping.
"""

import re
from functools import lru_cache
from itertools import accumulate
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D

_OUTLINER = TextToPath()
_PIECES = re.compile(r"[0-9]|[^0-9]+")


@lru_cache(maxsize=2048)
def _outline(piece: str, font: FontProperties, dpi: float) -> tuple[np.ndarray, np.ndarray, float]:
    """Its vertices and codes, and how far it moves the pen, in pixels."""

    def advance(ruler: Any) -> float:
        longer, shorter = (
            ruler.get_text_width_height_descent(text, font, False)[0]
            for text in (f"0{piece}0", "00")
        )
        return longer - shorter

    vertices, codes = _OUTLINER.get_text_path(font, piece)
    size = font.get_size_in_points() / _OUTLINER.FONT_SCALE
    # A label is placed by its width on the grid of pixels, so the outline is stretched to that.
    pixels, points = advance(RendererAgg(1, 1, dpi)), advance(_OUTLINER)
    scale = size * np.array([pixels / points if points else 1, dpi / 72])
    return scale * np.reshape(vertices, (-1, 2)), np.array(codes, Path.code_type), pixels


@lru_cache(maxsize=512)
def _line(text: str, font: FontProperties, dpi: float) -> Path:
    pieces = (_outline(piece, font, dpi) for piece in _PIECES.findall(text))
    shapes, codes, advances = zip(*pieces, strict=True)
    starts = accumulate(advances[:-1], initial=0.0)
    vertices = [shape + (start, 0) for shape, start in zip(shapes, starts, strict=True)]
    return Path(np.concatenate(vertices), np.concatenate(codes))


def draw_outlines(
    renderer: RendererAgg, gc: Any, x: float, y: float, s: str, font: FontProperties, angle: float
) -> None:
    """Draw one line of plain text, where `renderer.draw_text` would."""
    place = Affine2D().rotate_deg(angle).translate(x, renderer.height - y)
    gc.set_linewidth(0)
    gc.set_snap(False)
    renderer.draw_path(gc, _line(s, font, renderer.dpi), place, gc.get_rgb())
