"""A formula, written once in Python's notation: its value, its TeX, and its TeX with numbers in.

The text is parsed and never run, so what is printed is what is computed.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from .reading import typeset
from .text import as_tex

# The powers of length, mass and time.
Dimension = tuple[float, ...]
PURE: Dimension = (0, 0, 0)

_GREEK = (
    "alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi pi rho sigma "
    "tau phi chi psi omega Gamma Delta Theta Sigma Phi Omega"
)
_FUNCTIONS: dict[str, tuple[Callable[..., float], str]] = {
    "sqrt": (math.sqrt, ""),
    "abs": (abs, ""),
    "min": (min, r"\min"),
    "max": (max, r"\max"),
    "log10": (math.log10, r"\log_{10}"),
    "ln": (math.log, r"\ln"),
    "exp": (math.exp, r"\exp"),
    "sin": (lambda angle: math.sin(math.radians(angle)), r"\sin"),
    "cos": (lambda angle: math.cos(math.radians(angle)), r"\cos"),
    "tan": (lambda angle: math.tan(math.radians(angle)), r"\tan"),
    "asin": (lambda ratio: math.degrees(math.asin(ratio)), r"\arcsin"),
    "acos": (lambda ratio: math.degrees(math.acos(ratio)), r"\arccos"),
    "atan": (lambda ratio: math.degrees(math.atan(ratio)), r"\arctan"),
}
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
# How tightly a piece of TeX holds together, and so whether it needs brackets.
_SUM, _PRODUCT, _FRACTION, _ATOM = range(4)


def symbol_tex(name: str) -> str:
    r"""The symbol that a Python name stands for.

    >>> print(*map(symbol_tex, ["h_f", "Re", "nu", "Delta_p", "V_max", "Q_prime", "lambda_"]))
    h_{f} \mathrm{Re} \nu \Delta p V_{\mathrm{max}} Q' \lambda
    """
    head, _, tail = name.rstrip("_").partition("_")
    if name.endswith("_prime"):
        return symbol_tex(name.removesuffix("_prime")) + "'"
    if head in ("Delta", "Sigma") and tail:
        return f"\\{head} {symbol_tex(tail)}"
    if tail:
        return f"{symbol_tex(head)}_{{{','.join(map(symbol_tex, tail.split('_')))}}}"
    if head in _GREEK.split():
        return f"\\{head}"
    if head == "star":  # u_star, the shear velocity
        return "*"
    return head if len(head) == 1 or head.isdecimal() else rf"\mathrm{{{head}}}"


class _Tex(NamedTuple):
    """Pieces between which a line may break."""

    pieces: list[str]
    binding: int

    def __str__(self) -> str:
        return " ".join(self.pieces)

    def held(self, binding: int) -> "_Tex":
        """In brackets, if it holds together less tightly than that."""
        return self if self.binding >= binding else _Tex([rf"\left({self}\right)"], _ATOM)


class Formula:
    """Arithmetic on symbols: ``+ - * / **``, ``pi``, and a calculator's functions, in degrees.

    >>> head = Formula("V**2/(2*g)")
    >>> head.value({"V": 4, "g": 10}), head.tex()
    (0.8, ['\\\\frac{V^{2}}{2 g}'])
    """

    def __init__(self, text: str) -> None:
        self.text = " ".join(text.split())
        try:
            self._tree = ast.parse(self.text, mode="eval").body
        except SyntaxError:
            raise ValueError(f"cannot read the formula {text!r}: write it as in Python") from None
        names = [node.id for node in ast.walk(self._tree) if isinstance(node, ast.Name)]
        self.symbols = [name for name in dict.fromkeys(names) if name not in (*_FUNCTIONS, "pi")]

    def value(self, values: Mapping[str, float]) -> float:
        """Its value, for those of its symbols."""
        return self._value(self._tree, values)

    def dimension(self, dimensions: Mapping[str, Dimension]) -> Dimension | None:
        """Its dimension, or None if it has no one dimension and so holds only in certain units."""
        try:
            return self._dimension(self._tree, dimensions)
        except (TypeError, KeyError):
            return None

    def tex(self, numbers: Mapping[str, str] | None = None) -> list[str]:
        """Its TeX, in pieces between which a line may break; with `numbers` for its symbols."""
        return self._tex(self._tree, numbers).pieces

    def _value(self, node: ast.AST, values: Mapping[str, float]) -> float:
        match node:
            case ast.Constant(int() | float() as number):
                return number
            case ast.Name(name):
                return math.pi if name == "pi" else values[name]
            case ast.UnaryOp(ast.USub(), inner):
                return -self._value(inner, values)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](self._value(left, values), self._value(right, values))
            case ast.Call(ast.Name(name), arguments) if name in _FUNCTIONS:
                return _FUNCTIONS[name][0](*(self._value(each, values) for each in arguments))
        raise ValueError(f"a formula may hold + - * / **, pi and {', '.join(_FUNCTIONS)}")

    def _dimension(self, node: Any, known: Mapping[str, Dimension]) -> Dimension:
        if isinstance(node, ast.Constant | ast.Name):
            return known.get(getattr(node, "id", ""), PURE)
        if isinstance(node, ast.UnaryOp):
            return self._dimension(node.operand, known)
        is_call = isinstance(node, ast.Call)
        first, *rest = (
            self._dimension(each, known)
            for each in (node.args if is_call else (node.left, node.right))
        )
        action = node.func.id if is_call else type(node.op)
        if action in (ast.Mult, ast.Div):
            sign = 1 if action is ast.Mult else -1
            return tuple(round(a + sign * b, 9) for a, b in zip(first, rest[0], strict=True))
        if action in ("sqrt", ast.Pow) and first != PURE:
            power = 0.5 if is_call else self._value(node.right, {})
            return tuple(round(each * power, 9) for each in first)
        alike = first if action in (ast.Add, ast.Sub, "abs", "min", "max") else PURE
        if any(each != alike for each in (first, *rest)):
            raise TypeError
        return alike

    def _tex(self, node: Any, numbers: Mapping[str, str] | None) -> _Tex:
        def part(inner: ast.AST) -> _Tex:
            return self._tex(inner, numbers)

        match node:
            case ast.Constant(int() | float() as number):
                return _number(as_tex(typeset(number, figures=8)))
            case ast.Name(name) if numbers is None or name == "pi":
                return _Tex([symbol_tex(name)], _ATOM)
            case ast.Name(name) if numbers is not None:
                return _number(numbers[name])
            case ast.UnaryOp(_, inner):
                return _Tex([f"-{part(inner).held(_PRODUCT)}"], _SUM)
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                first, *rest = part(right).held(_PRODUCT).pieces
                mark = "+" if isinstance(sign, ast.Add) else "-"
                return _Tex([*part(left).pieces, f"{{}}{mark} {first}", *rest], _SUM)
            case ast.BinOp(left, ast.Mult(), right):
                before = part(left)
                negative = isinstance(left, ast.UnaryOp) or (
                    len(before.pieces) == 1 and str(before).startswith("-")
                )
                before = before if negative else before.held(_PRODUCT)
                first, *rest = part(right).held(_PRODUCT).pieces
                binding = _SUM if negative else _PRODUCT
                # Letters stand side by side, as in print; numbers need a sign between them.
                if numbers is None and not first[0].isdigit():
                    # With no space, the bars of two fractions would run into one.
                    first = rf"\,{first}" if first.startswith(r"\frac") else first
                    return _Tex([" ".join([*before.pieces, first, *rest])], binding)
                return _Tex([*before.pieces, rf"{{}}\times {first}", *rest], binding)
            case ast.BinOp(left, ast.Div(), right):
                return _Tex([rf"\frac{{{part(left)}}}{{{part(right)}}}"], _FRACTION)
            case ast.BinOp(left, ast.Pow(), ast.BinOp(top, ast.Div(), bottom)):
                power = f"{part(top).held(_PRODUCT)}/{part(bottom).held(_ATOM)}"
                return _Tex([f"{part(left).held(_ATOM)}^{{{power}}}"], _FRACTION)
            case ast.BinOp(left, _, right):
                return _Tex([f"{part(left).held(_ATOM)}^{{{part(right)}}}"], _FRACTION)
        name, inside = node.func.id, ", ".join(str(part(each)) for each in node.args)
        if name == "sqrt":
            return _Tex([rf"\sqrt{{{inside}}}"], _FRACTION)
        if name == "abs":
            return _Tex([rf"\left|{inside}\right|"], _ATOM)
        return _Tex([rf"{_FUNCTIONS[name][1]}\left({inside}\right)"], _FRACTION)


def _number(tex: str) -> _Tex:
    """A number, which needs brackets under a power if it has a unit, and anywhere if negative."""
    plain = tex.replace("{,}", "").replace(".", "").isdecimal()
    return _Tex([tex], _SUM if tex.startswith("-") else _ATOM if plain else _PRODUCT)
