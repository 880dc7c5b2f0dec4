"""A calculation laid out as on paper, for the chapters' examples and the exercises' solutions."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from inspect import cleandoc
from typing import Literal

from ...base.errors import ConvergenceError
from ...base.units import GRAVITY
from .formula import Formula, symbol_tex
from .quantities import Amount, coherent_unit, dimension_of, refuse_angular_rate
from .reading import from_si, native_unit, to_si, typeset, typeset_unit
from .text import fill, without_html

_MOST_ROUNDS = 30
_MAY_BREAK = "\N{ZERO WIDTH SPACE}"


def _line(*parts: Sequence[str]) -> str:
    """Maths that a narrow screen breaks between its parts, or failing that between their pieces."""
    spans = (_MAY_BREAK.join(rf"$\displaystyle {piece}$" for piece in part) for part in parts)
    return "".join(f'<span style="display:inline-block;margin:0.3em 0">{s}</span>' for s in spans)


def _equal(pieces: Sequence[str]) -> list[str]:
    return [f"{{}}= {pieces[0]}", *pieces[1:]]


class Working:
    """A calculation as on paper: each formula, the numbers put in, and what comes out.

    A :class:`WorkedExample` or an :class:`Exercise` hands one to its function, which writes the
    steps. Each symbol's value is an attribute, as a plain SI number, and ``g`` is there already.
    Words are Markdown, in which ``{V}`` shows a value, and ``{V:ft/s}`` shows it in that unit.

    Attributes
    ----------
    values : dict
        The last value of each symbol, in SI.
    history : list of dict
        The values that each round of an iteration, or each trial, started from and found.
    system : str
        "si" or "us": the units in which it is written.
    """

    def __init__(self, givens: Mapping[str, Amount], system: str) -> None:
        self.system: Literal["si", "us"] = "us" if system == "us" else "si"
        self.history: list[dict[str, float]] = []
        self._amounts = {"g": Amount(GRAVITY, coherent_unit("m/s²", system)), **givens}
        self._paragraphs: list[str] = []
        self._found: dict[str, Amount] = {}
        self._quiet = False

    @property
    def values(self) -> dict[str, float]:
        return {symbol: amount.si for symbol, amount in self._amounts.items()}

    def __getattr__(self, symbol: str) -> float:
        if symbol not in vars(self).get("_amounts", ()):
            raise AttributeError(f"{symbol} is not among this working's symbols")
        return self._amounts[symbol].si

    def given(self, **names: str) -> None:
        """List what is given, and name each by a symbol, as ``D="bore"``.

        Parameters
        ----------
        **names
            By symbol, the name of an exercise's given. Where that name would not do on the page,
            add the words after a colon: ``a="speed: wave speed"``.
        """
        items = []
        for symbol, entry in names.items():
            name, _, label = entry.partition(": ")
            amount = self._amounts[symbol] = self._amount(name if name in self._amounts else symbol)
            written = dict.fromkeys([amount.tex, amount.coherent(self.system).tex])
            label = label or name.replace("_", " ") * (name.casefold() != symbol.casefold())
            words = without_html(label)
            maths = " = ".join([symbol_tex(symbol), *written])
            items.append(f'<span style="display:inline-block">{words} ${maths}$')
        self._write(f"**Given.** {';</span> '.join(items)}.</span>")

    def say(self, words: str) -> None:
        """Add a paragraph.

        Parameters
        ----------
        words
            Markdown, with placeholders.
        """
        self._write(self._fill(words))

    def step(
        self,
        symbol: str,
        formula: str,
        unit: str = "",
        words: str = "",
        *,
        figures: int = 4,
        holds_in: Literal["si", "us"] | None = None,
        convert: bool = True,
    ) -> float:
        """Work out one symbol, and show the formula, the numbers in it, and the result.

        Parameters
        ----------
        symbol
            Its name, such as ``h_f``, ``Re``, ``nu`` or ``Delta_p``.
        formula
            As in Python, and bracketed as it is to be printed: ``"f*(L/D)*(V**2/(2*g))"``.
        unit, figures
            How the result is written. A working in the other system uses the unit's partner.
        words
            What leads into it.
        holds_in
            For a formula whose constant has units: "si" if it takes metres, kilograms and seconds,
            "us" if feet, slugs and seconds. Any other has its dimensions checked.
        convert
            False puts the numbers in as they were last written, such as in psi and inches.

        Returns
        -------
        float
            The result, in SI.
        """
        parsed, unit = Formula(formula), self._unit(unit)
        system = holds_in or self.system
        used = {name: self._amount(name) for name in parsed.symbols}
        refuse_angular_rate(symbol, unit)
        for name, each in used.items():
            refuse_angular_rate(name, each.unit)
        put = {n: a.coherent(system) if convert else a for n, a in used.items()}
        try:
            if holds_in:
                value = parsed.value({name: from_si(a.si, a.unit) for name, a in put.items()})
                value = to_si(value, coherent_unit(unit, system))
            else:
                value = parsed.value({name: amount.si for name, amount in used.items()})
        except (ArithmeticError, ValueError) as error:
            listed = ", ".join(f"{name} = {amount}" for name, amount in used.items())
            raise ValueError(f"{symbol} = {formula} has no value for {listed}: {error}") from None
        dimensions = {name: dimension_of(amount.unit) for name, amount in used.items()}
        if not holds_in and parsed.dimension(dimensions) != dimension_of(unit):
            raise ValueError(
                f"{symbol} = {formula} does not come out in {unit or 'a pure number'}: mend the "
                "formula or the unit, or give holds_in if its constant has units"
            )
        amount = self._keep(symbol, Amount(value, unit, figures))
        ends = [amount.coherent(system).tex, amount.tex] if convert else [amount.tex]
        first, *rest = parsed.tex()
        parts = [[f"{symbol_tex(symbol)} = {first}", *rest]]
        if used and formula not in used:
            parts.append(_equal(parsed.tex({name: amount.tex for name, amount in put.items()})))
        self._show(words, _line(*parts, *(_equal([end]) for end in dict.fromkeys(ends))))
        return value

    def take(
        self, symbol: str, value: float, unit: str = "", words: str = "", *, figures: int = 4
    ) -> float:
        """Take an SI value from a table, a chart or earlier work. With no words it is not shown.

        Parameters
        ----------
        symbol, value
            Its name, and its value in SI.
        unit, figures
            How it is written.
        words
            What leads into it.

        Returns
        -------
        float
            The value.
        """
        amount = self._keep(symbol, Amount(float(value), self._unit(unit), figures))
        if words:
            self._write(f"{self._fill(words)} ${symbol_tex(symbol)} = {amount.tex}$.")
        return amount.si

    def rounds(
        self, symbol: str, guess: float, unit: str = "", *, tolerance: float = 5e-4
    ) -> Iterator[int]:
        """Repeat a loop's steps, from an SI `guess`, until they change `symbol` no more.

        The first round is shown in full, and then all of them in a table.

        Parameters
        ----------
        symbol, guess
            What the loop improves, and its first value in SI.
        unit
            How that is written.
        tolerance
            The fraction by which it may still change.

        Returns
        -------
        iterator of int
            The number of each round, to loop over.
        """

        def starts() -> Iterator[float]:
            value = guess
            for _ in range(_MOST_ROUNDS):
                yield value
                if math.isclose(value, value := self._amounts[symbol].si, rel_tol=tolerance):
                    return
            raise ConvergenceError(f"{symbol} did not settle in {_MOST_ROUNDS} rounds")

        return self.trials(symbol, starts(), unit)

    def trials(
        self, symbol: str, values: Iterable[float], unit: str = "", *, figures: int = 4
    ) -> Iterator[int]:
        """Repeat a loop's steps for each SI value of `symbol`, and show them as `rounds` does.

        Parameters
        ----------
        symbol, values
            What is tried, and its values in SI.
        unit, figures
            How they are written.

        Returns
        -------
        iterator of int
            The number of each trial, to loop over.
        """
        was_quiet, outer, rows = self._quiet, self._found, []
        for number, value in enumerate(values, 1):
            start = self._amounts[symbol] = Amount(float(value), self._unit(unit), figures)
            self._found = {}
            yield number
            self._quiet = True
            names = [f"new {name}" if name == symbol else name for name in self._found]
            rows.append({symbol: start} | dict(zip(names, self._found.values(), strict=True)))
        self._quiet, self._found = was_quiet, outer | self._found
        self.history += [{name: amount.si for name, amount in row.items()} for row in rows]
        columns = {}
        for name, amount in rows[0].items():
            *new, last = name.split()
            columns[" ".join([*new, f"${symbol_tex(last)}$"])] = amount
        self._table(
            [f"{h} ({a.unit.removeprefix('Δ')})" if a.unit else h for h, a in columns.items()],
            [[typeset(from_si(a.si, a.unit), "", a.figures) for a in r.values()] for r in rows],
        )

    def table(self, columns: Mapping[str, tuple[Sequence[float], str] | Sequence[str]]) -> None:
        """Add a table.

        Parameters
        ----------
        columns
            For each heading, its SI values and their unit, or a list of words.
        """
        cells = {}
        for heading, column in columns.items():
            if isinstance(column[0], str):
                cells[self._fill(heading)] = [self._fill(str(words)) for words in column]
                continue
            unit = self._unit(str(column[1]))
            heading = self._fill(heading) + (f" ({unit.removeprefix('Δ')})" if unit else "")
            cells[heading] = [typeset(from_si(float(value), unit)) for value in column[0]]
        self._table(list(cells), list(zip(*cells.values(), strict=True)))

    def result(self, words: str) -> None:
        """State the result, with its values to three figures.

        Parameters
        ----------
        words
            Markdown, with placeholders.
        """
        self._write(f"**Result.** {self._fill(words, figures=3)}")

    def check(self, holds: bool, words: str, otherwise: str = "Look again at the givens.") -> None:
        """Say why the result is sensible; or, if changed numbers have spoilt that, why not.

        Parameters
        ----------
        holds
            Whether it is sensible.
        words, otherwise
            What to say if it is, and if it is not.
        """
        lead = "**Check.**" if holds else "**Check fails.**"
        self._write(f"{lead} {self._fill(words if holds else otherwise, figures=3)}")

    @property
    def markdown(self) -> str:
        """All that has been written."""
        return "\n\n".join(self._paragraphs)

    def _amount(self, symbol: str) -> Amount:
        if symbol not in self._amounts:
            raise ValueError(f"{symbol} has no value yet: there are {', '.join(self._amounts)}")
        return self._amounts[symbol]

    def _keep(self, symbol: str, amount: Amount) -> Amount:
        self._amounts[symbol] = self._found[symbol] = amount
        return amount

    def _unit(self, unit: str) -> str:
        return native_unit(typeset_unit(unit), self.system)

    def _fill(self, words: str, figures: int = 4) -> str:
        def value_of(symbol: str, unit: str | None) -> str:
            amount = self._amount(symbol)
            if unit is not None:
                return str(Amount(amount.si, self._unit(unit), figures))
            return str(amount._replace(figures=figures) if amount.figures == 4 else amount)

        return without_html(fill(cleandoc(words), value_of))

    def _show(self, words: str, maths: str) -> None:
        self._write(f"{self._fill(words)}<br>{maths}" if words else maths)

    def _table(self, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        lines = [headings, ["--:"] * len(headings), *rows]
        self._write("\n".join(f"| {' | '.join(line)} |" for line in lines))

    def _write(self, paragraph: str) -> None:
        if not self._quiet:
            self._paragraphs.append(paragraph)

    def __repr__(self) -> str:
        return "; ".join(f"{symbol} = {amount}" for symbol, amount in self._amounts.items())

    def _repr_markdown_(self) -> str:
        return "\n".join(f"> {line}".rstrip() for line in self.markdown.splitlines())
