"""A value in a worked calculation, and the units in which it goes into a formula."""

import math
from functools import cache
from typing import NamedTuple

from ...base.spellings import RAISED
from .formula import Dimension
from .reading import from_si, known_unit, native_unit, typeset
from .text import as_tex

GIVEN_FIGURES = 8
# Units that need no factor between them, beyond the plain powers of length, mass and time.
_COHERENT = {
    "si": ("m", "kg", "s", "N", "Pa", "W", "N/m", "N/m³", "Pa·s", "N·m"),
    "us": (
        *("ft", "slug", "s", "lbf", "lbf/ft²", "ft·lbf/s"),
        *("lbf/ft", "lbf/ft³", "lbf·s/ft²", "lbf·ft"),
    ),
}


def dimension_of(unit: str) -> Dimension:
    """A unit's powers of length, mass and time."""
    return known_unit(unit).dimension[:3]


def refuse_angular_rate(symbol: str, unit: str) -> None:
    """Angles are held in degrees, so rad/s would go into a formula 57 times too large."""
    dimension = known_unit(unit).dimension
    if dimension[4] and any(dimension[:3]):
        raise ValueError(
            f"{symbol} is in {unit}, which a formula would take in degrees: "
            "leave the angle out of its unit, as in 1/s for rad/s"
        )


@cache
def coherent_unit(unit: str, system: str) -> str:
    """The unit of the same kind in metres, kilograms and seconds, or feet, slugs and seconds.

    >>> coherent_unit("L/s", "si"), coherent_unit("psi", "us"), coherent_unit("%", "us")
    ('m³/s', 'lbf/ft²', '')
    """
    dimension = known_unit(unit).dimension
    if any(dimension[3:]):  # A temperature, an angle, a shaft speed or an age.
        return native_unit(unit, system)
    plain = _plain_unit(dimension, system)
    same = math.isclose(known_unit(plain).factor, known_unit(unit).factor)
    return unit if same else plain


def _plain_unit(dimension: tuple[int, ...], system: str) -> str:
    for each in _COHERENT[system]:
        if known_unit(each).dimension == dimension:
            return each
    powers = list(zip(_COHERENT[system][:3], dimension[:3], strict=True))
    above, below = (
        [name + RAISED[sign * n] * (sign * n > 1) for name, n in powers if sign * n > 0]
        for sign in (1, -1)
    )
    return "/".join(["·".join(above), *below])


class Amount(NamedTuple):
    """A plain SI number, with the unit and the figures in which it is written."""

    si: float
    unit: str
    figures: int = 4

    def __str__(self) -> str:
        return typeset(from_si(self.si, self.unit), self.unit, self.figures)

    @property
    def tex(self) -> str:
        return as_tex(str(self))

    def coherent(self, system: str) -> "Amount":
        """The same amount, as it goes into a formula."""
        unit = coherent_unit(self.unit, system)
        # A given is written in full, but its conversion is not.
        figures = 4 if self.figures == GIVEN_FIGURES and unit != self.unit else self.figures
        return Amount(self.si, unit, figures)
