"""Pictures of a scene in pixels, made quickly by drawing only what moves."""

from __future__ import annotations

import struct

import numpy as np
from matplotlib.artist import Artist
from matplotlib.lines import Line2D

from ...pictures.style import styled
from . import internals
from .lettering import draw_outlines
from .scene import Scene

try:
    from isal import isal_zlib as zlib  # four times as quick as Python's own
except ImportError:
    import zlib  # type: ignore[no-redef]

_BAND = 32  # rows: with fewer, starting the compressor costs more than is saved
_ADLER = 65521


class _Band:
    """Some rows of the picture, compressed apart, so that they cost little until they change."""

    def __init__(self, pixels: np.ndarray) -> None:
        self._pixels, self._last = pixels.reshape(len(pixels), -1), b""
        # A PNG's row is one byte that names its filter (0, for none), then its pixels.
        self._rows = np.zeros(np.add(self._pixels.shape, (0, 1)), np.uint8)
        self.size, self.deflated, self.checksum = self._rows.size, b"", 1

    def refresh(self) -> None:
        if self._last.startswith(self._pixels.data):  # Compares without making a copy.
            return
        self._last, self._rows[:, 1:] = self._pixels.tobytes(), self._pixels
        packer = zlib.compressobj(1, zlib.DEFLATED, -15)
        self.deflated = packer.compress(self._rows.data) + packer.flush(zlib.Z_SYNC_FLUSH)
        self.checksum = zlib.adler32(self._rows.data)


class _Layer:
    """The background's ink that lies above a moving artist: few pixels, so kept as a list."""

    def __init__(self, pixels: np.ndarray) -> None:
        flat = pixels.reshape(-1, 4)
        words = flat.view(np.uint32).ravel()
        inked = np.flatnonzero(flat[:, 3] > 0)
        solid = flat[inked, 3] == 255
        self.solid, self.solid_colors = inked[solid], words[inked[solid]]
        self.sheer = inked[~solid]
        colors = flat[self.sheer].astype(np.uint16)
        alpha = colors[:, 3:].copy()
        colors[:, 3] = 255
        self.added, self.kept = colors * alpha + 127, np.repeat(255 - alpha, 4, axis=1)

    def paint(self, words: np.ndarray) -> None:
        words[self.solid] = self.solid_colors
        under = words[self.sheer].view(np.uint8).reshape(-1, 4)
        mixed = ((under * self.kept + self.added) // 255).astype(np.uint8)
        words[self.sheer] = mixed.view(np.uint32).ravel()


class Raster:
    """Draws a scene's moving artists between the stored layers of its background."""

    def __init__(self, scene: Scene) -> None:
        self._renderer = scene.canvas.get_renderer()
        self._pixels = np.asarray(self._renderer.buffer_rgba())
        self._steps: list[Artist | _Layer] = []
        self._base: np.ndarray | None = None
        self._renderer.clear()
        scene.draw_background(self._renderer, self._cut)
        self._cut(None)
        internals.divert_text(self._renderer, draw_outlines)
        self._bands = [
            _Band(self._pixels[top : top + _BAND]) for top in range(0, len(self._pixels), _BAND)
        ]

    def _cut(self, artist: Artist | None) -> None:
        if self._base is None:
            self._base = self._pixels.copy()
            self._renderer.clear()
        elif self._pixels[..., 3].any():
            self._steps.append(_Layer(self._pixels))
            self._renderer.clear()
        if artist is not None:
            self._steps.append(artist)

    def pixels(self) -> np.ndarray:
        """The scene as it now stands, in RGBA. The next call draws over this array."""
        np.copyto(self._pixels, np.asarray(self._base))
        words = self._pixels.view(np.uint32).ravel()
        with styled(painting_only=True):
            for step in self._steps:
                if isinstance(step, _Layer):
                    step.paint(words)
                elif type(step) is not Line2D or np.size(step.get_xdata()):  # Else, nothing to see.
                    step.draw(self._renderer)
        return self._pixels

    def png(self) -> bytes:
        """The scene as a PNG, several times sooner than a general encoder gives it."""
        height, width, _ = self.pixels().shape
        parts, low, high = [b"\x78\x01"], 1, 0
        for band in self._bands:
            band.refresh()
            parts.append(band.deflated)
            # Adler's checksum of the whole follows from those of its parts.
            high = (high + (band.checksum >> 16) + band.size * (low - 1)) % _ADLER
            low = (low + (band.checksum & 0xFFFF) - 1) % _ADLER
        stream = b"".join([*parts, b"\x03\x00", struct.pack(">HH", high, low)])
        header = struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)
        chunks = _chunk(b"IHDR", header), _chunk(b"IDAT", stream), _chunk(b"IEND", b"")
        return b"\x89PNG\r\n\x1a\n" + b"".join(chunks)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
