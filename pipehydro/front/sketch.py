"""A still figure, with the words that stand in for it."""

from __future__ import annotations

import base64
import io
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

from .view import current_view

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SCREEN_DPI = 96
_SHARPNESS = 1.5


@dataclass(frozen=True)
class Sketch:
    """A still figure, for an :class:`Exercise` or as the last line of a cell.

    Parameters
    ----------
    draw
        ``draw(ax)`` makes the picture.
    alt
        The picture in words, for those who cannot see it.
    size
        Its width and height, in inches.
    """

    draw: Callable[[Axes], object]
    alt: str
    size: tuple[float, float] = (7.2, 3.2)

    def figure(self) -> Figure:
        """The sketch as a matplotlib figure.

        Returns
        -------
        matplotlib.figure.Figure
            A new one, which pyplot does not know of.
        """
        from matplotlib.figure import Figure

        from ..pictures.style import styled

        with styled():
            figure = Figure(figsize=self.size)
            self.draw(figure.subplots())
        return figure

    def png(self) -> bytes:
        """The sketch as the bytes of a PNG file.

        Returns
        -------
        bytes
            Sharp on a high-density screen.
        """
        from matplotlib.backends.backend_agg import FigureCanvasAgg

        from ..pictures.style import styled

        buffer = io.BytesIO()
        with styled():
            figure = self.figure()
            figure.set_dpi(_SCREEN_DPI * _SHARPNESS)
            FigureCanvasAgg(figure).print_png(buffer, metadata={"Software": None})
        return buffer.getvalue()

    @property
    def width(self) -> int:
        """Its width on a page, in CSS pixels."""
        return round(self.size[0] * _SCREEN_DPI)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        if current_view() == "static":
            return {"text/html": self.html(), "text/plain": self.alt}, {}
        return self.output()

    def html(self) -> str:
        """The sketch as an element that needs no other file: SVG in the book, or else a PNG.

        :meta private:
        """
        if current_view() == "static":
            from .explorer.static import sketch_html

            return sketch_html(self.figure(), self.alt, self.width)
        return (
            f'<img class="ph-sketch dark-light" alt="{escape(self.alt)}" width="{self.width}" '
            f'src="data:image/png;base64,{base64.b64encode(self.png()).decode()}">'
        )

    def output(self) -> tuple[dict[str, str], dict[str, Any]]:
        """The sketch as a cell's output: its data and its metadata.

        :meta private:
        """
        data = {"image/png": base64.b64encode(self.png()).decode(), "text/plain": self.alt}
        return data, {"image/png": {"width": self.width, "alt": self.alt}}
