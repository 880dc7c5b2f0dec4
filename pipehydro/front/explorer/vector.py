"""A matplotlib renderer that writes short SVG fragments, for the static view.

matplotlib's own SVG writer makes whole documents, and is too slow and too wordy to call for each
of many hundred states. Since this one records the same draw calls, any artist can move.
"""

from __future__ import annotations

import base64
import io
from html import escape
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, weight_dict
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, Transform
from PIL import Image

# SVG units to a pixel of the figure: fine enough for coordinates to be whole numbers.
UNITS = 5

_LETTERS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}
_CAPS = {"butt": "butt", "round": "round", "projecting": "square"}
# Faces with much the same widths as matplotlib's; `textLength` takes up what difference is left.
_FAMILIES = {
    "serif": "'DejaVu Serif',Georgia,serif",
    "monospace": "'DejaVu Sans Mono',Menlo,monospace",
}
_SANS = "'DejaVu Sans',Verdana,sans-serif"


class Recorder(RendererBase):
    """Collects what is drawn; `take` hands it over. Styles, clips and hatches are kept once."""

    def __init__(self, figure: Figure, prefix: str) -> None:
        super().__init__()
        self.prefix = prefix
        self.dpi = figure.dpi
        self.width, self.height = figure.bbox.size
        self.halo: tuple[Any, float] | None = None
        self._measurer = RendererAgg(1, 1, self.dpi)
        self._to_svg = np.array([[UNITS, 0, 0], [0, -UNITS, UNITS * self.height], [0, 0, 1]])
        self._elements: list[str] = []
        self._classes: dict[str, str] = {}
        self._styles: dict[tuple, str] = {}
        self._definitions: dict[str, str] = {}
        self._widths: dict[tuple, tuple[float, float, float]] = {}

    def take(self) -> str:
        """All that was drawn since the last call."""
        fragment, self._elements = "".join(self._elements), []
        return fragment

    def definitions(self) -> str:
        """What the fragments refer to."""
        rules = "".join(f".{name}{{{style}}}" for style, name in self._classes.items())
        shapes = "".join(text.replace("@", name, 1) for text, name in self._definitions.items())
        return f"<style>{rules}</style><defs>{shapes}</defs>"

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.width, self.height

    def points_to_pixels(self, points: Any) -> Any:
        return points * self.dpi / 72

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        key = s, hash(prop), ismath
        if key not in self._widths:
            self._widths[key] = self._measurer.get_text_width_height_descent(s, prop, ismath)
        return self._widths[key]

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        hatched = gc.get_hatch() is not None
        outline = self._outline(path, transform, trim=rgbFace is None and not hatched)
        if not outline:
            return
        if hatched:
            fill = f"{_paint('fill', rgbFace, gc)}{self._clip(gc)}"
            for style in fill, f"fill:url(#{self._hatch(gc)});{self._clip(gc)}":
                self._elements.append(f"<path class='{self._class(style)}' d='{outline}'/>")
            rgbFace = None
        self._elements.append(f"<path class='{self._style(gc, rgbFace)}' d='{outline}'/>")

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        places = trans.transform(path.vertices)
        places = places[(abs(places) < 1e5).all(axis=1)]  # NaN fails the test too.
        if not len(places):
            return
        # The marker is defined about the SVG's origin, which is the figure's top left corner.
        outline = self._outline(marker_path, marker_trans + Affine2D().translate(0, self.height))
        marker = self._define(f"<path id='@' d='{outline}'/>")
        uses = "".join(
            f"<use href='#{marker}' x='{x * UNITS:.0f}' y='{(self.height - y) * UNITS:.0f}'/>"
            for x, y in places.tolist()
        )
        self._elements.append(f"<g class='{self._style(gc, rgbFace)}'>{uses}</g>")

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if not s.strip():
            return
        left, base = x * UNITS, (self.height - y) * UNITS
        style = _paint("fill", gc.get_rgb(), gc)
        if self.halo:
            color, width = self.halo
            style += f"stroke:{to_hex(color)};stroke-width:{self._length(width)}px;"
            style += "stroke-linejoin:round;paint-order:stroke;"
        # The page sets --ph-tall and --ph-face where the picture is shown small. Letters that
        # grow taller sink a little, to keep their middle where it was.
        size = self._length(prop.get_size_in_points())
        style += f"translate:0 calc((var(--ph-tall,1) - 1)*{0.3 * float(size):.0f}px);"
        turn = f"rotate({-angle:.4g} {left:.0f} {base:.0f})" if angle else ""
        if ismath:
            transform = Affine2D().scale(self.dpi / 72).translate(0, self.height)
            outline = self._outline(TextPath((0, 0), s, prop=prop), transform)
            shape = self._define(f"<path id='@' d='{outline}'/>")
            style += "scale:1 var(--ph-tall,1)"
            element = f"<use class='{self._class(style)}' href='#{shape}'/>"
            turn += f"translate({left:.0f} {base:.0f})"
        else:
            weight = weight_dict.get(str(prop.get_weight()), prop.get_weight())
            family = _FAMILIES.get(prop.get_family()[0], _SANS)
            face = f"calc({size}px*var(--ph-tall,1)) var(--ph-face,{family})"
            style += f"font:{prop.get_style()} {weight} {face};white-space:pre"
            length = self.get_text_width_height_descent(s, prop, False)[0] * UNITS
            place = f"x='{left:.0f}' y='{base:.0f}' textLength='{length:.0f}'"
            if len(s) == 1:
                place = f"x='{left + length / 2:.0f}' y='{base:.0f}' text-anchor='middle'"
            element = f"<text class='{self._class(style)}' {place}>{escape(s, False)}</text>"
        self._add_clipped(gc, f"<g transform='{turn}'>{element}</g>" if turn else element)

    def draw_image(
        self, gc: GraphicsContextBase, x: float, y: float, im: Any, transform: Any = None
    ) -> None:
        height, width = im.shape[:2]
        file = io.BytesIO()
        Image.fromarray(im[::-1]).save(file, "png")
        self._add_clipped(
            gc,
            f"<image x='{x * UNITS:.0f}' y='{(self.height - y - height) * UNITS:.0f}' "
            f"width='{width * UNITS}' height='{height * UNITS}' "
            f"href='data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}'/>",
        )

    def _add_clipped(self, gc: GraphicsContextBase, element: str) -> None:
        # A clip on the element itself would turn with it.
        clip = self._clip(gc)
        self._elements.append(f"<g class='{self._class(clip)}'>{element}</g>" if clip else element)

    def _outline(self, path: Path, transform: Transform, trim: bool = False) -> str:
        """A path's `d` attribute. `trim` drops what lies off the figure, or adds nothing seen."""
        if not len(path):
            return ""
        to_svg = Affine2D(self._to_svg @ transform.get_matrix())
        if not transform.is_affine:
            path = transform.transform_path_non_affine(path)
        straight = path.codes is None or np.asarray(path.codes).max() <= Path.LINETO
        trim = trim and straight
        if trim:
            path = Path(path.vertices, path.codes)
            path.simplify_threshold = 0.8
        page = (-200, -200, self.width * UNITS + 200, self.height * UNITS + 200)
        path = path.cleaned(
            to_svg, remove_nans=True, clip=page if trim else None, simplify=trim, curves=True
        )
        codes = np.asarray(path.codes)[:-1]  # The last is STOP.
        points = np.rint(np.clip(np.nan_to_num(np.asarray(path.vertices)[:-1]), -1e7, 1e7))
        whole = points.astype(int)
        if len(codes) > 1 and (codes[1:] == Path.LINETO).all():
            steps = " ".join(map(str, (whole[1:] - whole[:-1]).ravel().tolist()))
            return f"M{whole[0, 0]} {whole[0, 1]}l{steps}".replace(" -", "-")
        words, last, (x0, y0) = [], None, (0, 0)
        for code, (x, y) in zip(codes.tolist(), whole.tolist(), strict=True):
            if code == Path.CLOSEPOLY:
                words.append("z")
            elif code == Path.LINETO and last not in (Path.CLOSEPOLY, None):
                words.append(f"{' ' if last == code else 'l'}{x - x0} {y - y0}")
            else:
                again = code == last and code > Path.LINETO
                words.append(f"{' ' if again else _LETTERS[code]}{x} {y}")
            last, x0, y0 = code, x, y
        return "".join(words).replace(" -", "-") if len(words) > 1 else ""

    def _length(self, points: float) -> str:
        return f"{points * self.dpi / 72 * UNITS:.4g}"

    def _style(self, gc: GraphicsContextBase, face: Any) -> str:
        offset, pattern = gc.get_dashes()
        dashes = None if pattern is None else tuple(np.asarray(pattern).tolist())
        key = (
            None if face is None else tuple(face),
            tuple(gc.get_rgb()),
            gc.get_forced_alpha() and gc.get_alpha(),
            gc.get_linewidth(),
            offset,
            dashes,
            gc.get_capstyle(),
            gc.get_joinstyle(),
            self._clip(gc),
        )
        if key not in self._styles:
            style = _paint("fill", face, gc)
            if gc.get_linewidth() > 0:
                style += (
                    f"{_paint('stroke', gc.get_rgb(), gc)}"
                    f"stroke-width:{self._length(gc.get_linewidth())}px;"
                    f"stroke-linecap:{_CAPS[gc.get_capstyle()]};"
                    f"stroke-linejoin:{gc.get_joinstyle()};"
                )
                if dashes is not None:
                    style += f"stroke-dasharray:{','.join(map(self._length, dashes))};"
                    style += f"stroke-dashoffset:{self._length(offset or 0)};"
            self._styles[key] = self._class(style + str(key[-1]))
        return self._styles[key]

    def _clip(self, gc: GraphicsContextBase) -> str:
        path: Any  # matplotlib declares a TransformedPath, and gives a Path.
        path, transform = gc.get_clip_path()
        box = gc.get_clip_rectangle()
        if path is not None and transform is not None:
            shape = f"<path d='{self._outline(path, transform)}'/>"
        elif box is not None:
            (x0, y0), (x1, y1) = (box.get_points() * UNITS).tolist()
            top, bottom = self.height * UNITS - y1, self.height * UNITS - y0
            shape = f"<path d='M{x0:.0f} {top:.0f}H{x1:.0f}V{bottom:.0f}H{x0:.0f}z'/>"
        else:
            return ""
        name = self._define(f"<clipPath id='@'>{shape}</clipPath>")
        return f"clip-path:url(#{name})"

    def _hatch(self, gc: GraphicsContextBase) -> str:
        tile = Affine2D().scale(self.dpi).translate(0, self.height - self.dpi)
        color, side = gc.get_hatch_color(), round(self.dpi * UNITS)
        style = _paint("fill", color) + _paint("stroke", color)
        return self._define(
            f"<pattern id='@' patternUnits='userSpaceOnUse' width='{side}' height='{side}'>"
            f"<path style='{style}stroke-width:{self._length(gc.get_hatch_linewidth())}px' "
            f"d='{self._outline(gc.get_hatch_path(), tile)}'/></pattern>"
        )

    def _class(self, style: str) -> str:
        return self._classes.setdefault(style, f"{self.prefix}-{len(self._classes):x}")

    def _define(self, text: str) -> str:
        return self._definitions.setdefault(text, f"{self.prefix}-{len(self._definitions):x}")


def _paint(role: str, color: Any, gc: GraphicsContextBase | None = None) -> str:
    if color is None:
        return f"{role}:none;"
    alpha = color[3] if len(color) > 3 else 1
    if gc is not None and gc.get_forced_alpha():
        alpha = gc.get_alpha()
    opacity = "" if alpha == 1 else f"{role}-opacity:{alpha:.3g};"
    return f"{role}:{to_hex(tuple(color[:3]))};{opacity}"
