"""Numbers as a reader sees them: SI first, and US customary beside it."""

import math
import re
from typing import NamedTuple

from .errors import choose
from .spellings import known_unit
from .unit_table import FOOT as FOOT
from .unit_table import GALLON as GALLON
from .unit_table import INCH as INCH
from .unit_table import POUND as POUND
from .unit_table import POUND_FORCE as POUND_FORCE
from .units import Array


class Unit(NamedTuple):
    """One of this unit is ``size`` in SI, counted from ``zero``."""

    size: float
    partner: str | None = None  # its usual counterpart in the other system
    customary: bool = False
    zero: float = 0.0

    def to_si(self, value: Array) -> Array:
        return value * self.size + self.zero

    def from_si(self, value: Array) -> Array:
        return (value - self.zero) / self.size


# Units of both systems or of none. Time, angle and speed of rotation keep the package's own.
_SHARED = ("", "%", "°", "s", "ms", "µs", "min", "h", "Hz", "years", "rpm")

# An SI unit, then its customary partner. The first pair to name a unit gives its partner.
_PAIRS = """
m: ft, mm: in, cm: in, km: mi, m²: ft², cm²: in², mm²: in², ha: acre, m³: ft³, L: gal
m/s: ft/s, mm/s: in/s, m/km: ft/1000 ft
m³/s: ft³/s, m³/s: cfs, L/s: gpm, L/min: gpm, m³/h: gpm, L/h: gal/h, ML/d: mgd, m³/d: mgd
kPa: psi, Pa: lbf/ft², Pa: psf, MPa: ksi, GPa: ksi, bar: psi
N: lbf, kN: kip, kN/m: lbf/ft, N/m: lbf/ft, kN/m³: lbf/ft³, N·m: lbf·ft, kW: hp, W: hp, MW: hp
kg: lb, kg/m³: lb/ft³, kg/m³: lbm/ft³
m²/s: ft²/s, mm²/s: ft²/s, Pa·s: lbf·s/ft², mPa·s: lbf·s/ft²
°C: °F, Δ°C: Δ°F
"""


def _shown_units() -> dict[str, Unit]:
    table = {symbol: Unit(known_unit(symbol).factor) for symbol in _SHARED}
    table |= {"×": Unit(1), "mV": Unit(1e-3)}  # shown, but never typed
    for pair in _PAIRS.strip().replace("\n", ", ").split(", "):
        si, us = pair.split(": ")
        for symbol, partner in ((si, us), (us, si)):
            size, _, offset = known_unit(symbol, known_unit(si).dimension)
            table.setdefault(symbol, Unit(size, partner, symbol == us, size * offset))
    return table


UNITS = _shown_units()

_BEFORE_UNIT = rf"(?<=\d) (?=(?:{'|'.join(map(re.escape, filter(None, UNITS)))})(?!\w))"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def unit(symbol: str) -> Unit:
    """Look up a unit by the symbol that readers see."""
    return UNITS.get(symbol) or UNITS[choose("unit", symbol, UNITS)]


def with_units_bound(text: str) -> str:
    """Prose in which each number stays on the same line as its unit."""
    return re.sub(_BEFORE_UNIT, "\N{NO-BREAK SPACE}", text)


def in_system(symbol: str, units: str) -> str:
    """An SI unit, or its partner if ``units`` is "us"."""
    is_si = choose("units", units, ("si", "us")) == "si"
    return symbol if is_si else unit(symbol).partner or symbol


def figures(value: float, digits: int = 3) -> str:
    """Write a number to so many significant figures, keeping every digit of a whole number.

    Parameters
    ----------
    value
        One plain number.
    digits
        How many figures.

    Returns
    -------
    str
        With a power of ten if it is very large or small.

    Examples
    --------
    >>> figures(0.3), figures(-12.345), figures(1234.5), figures(318310), figures(1.003e-6)
    ('0.300', '−12.3', '1234', '3.18×10⁵', '1.00×10⁻⁶')
    """
    if value == 0 or not math.isfinite(value):
        return f"{abs(value) if value == 0 else value:g}"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = int(exponent)
    if -5 < power < 5:
        text = f"{value:.{max(digits - 1 - power, 0)}f}"
    else:
        text = f"{mantissa}×10{str(power).translate(_SUPERSCRIPTS)}"
    return text.replace("-", "−")


def show_in(value: float, symbol: str, digits: int = 3) -> str:
    """Write an SI value in one unit.

    >>> show_in(0.2, "in"), show_in(45, "°", 2)
    ('7.87 in', '45°')
    """
    number = unit(symbol).from_si(value)
    if unit(symbol).zero and abs(number) < 1e-9:
        number = 0.0  # round-off from the offset
    gap = "" if symbol in ("", "°", "×") else " "
    return f"{figures(number, digits)}{gap}{symbol}"


def show(value: float, symbol: str, digits: int = 3) -> str:
    """Write an SI value in a unit and in its partner, the SI one first.

    >>> show(0.3, "m"), show(0.2032, "in"), show(0.815, "%")
    ('0.300 m · 0.984 ft', '203 mm · 8.00 in', '81.5 %')
    """
    partner = unit(symbol).partner
    symbols = [symbol] if partner is None else [symbol, partner]
    symbols.sort(key=lambda each: unit(each).customary)
    return " · ".join(show_in(value, each, digits) for each in symbols)
