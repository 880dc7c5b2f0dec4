"""An exercise with one set of numbers in it, solved."""

import math
import warnings
from collections.abc import Mapping
from functools import cached_property
from inspect import cleandoc
from types import SimpleNamespace
from typing import TYPE_CHECKING

from ...base.errors import ConvergenceError
from ..sketch import Sketch
from .definition import Definition
from .givens import Datum, system_of
from .quantities import GIVEN_FIGURES, Amount
from .reading import from_si, native_unit, typeset, typeset_unit
from .text import fill, to_html
from .working import Working

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Problem:
    """`exercise` solved for `data`, in `system`: "si", "us", or None for the book's own units."""

    def __init__(self, exercise: Definition, data: dict[str, Datum], system: str | None) -> None:
        self.exercise, self.data, self.system = exercise, data, system
        self.unit = exercise.unit_in(system)
        self.values = SimpleNamespace(**{name: datum.si for name, datum in data.items()})
        if exercise.solution is not None:
            found = exercise.solution(self.values)
            vars(self.values).update(found if isinstance(found, Mapping) else {"answer": found})
        if not exercise.options:
            if not hasattr(self.values, "answer"):
                exercise.refuse("the dict that solution returns needs the key 'answer'")
            self.answer = float(self.values.answer)
            if not math.isfinite(self.answer) or self.answer == 0:
                exercise.refuse(f"the answer must be finite and not zero, got {self.answer}")

    @cached_property
    def mistakes(self) -> dict[str, float]:
        """Each mistake's message, and the SI answer that it leads to."""
        found = {}
        # A mistake may well take a formula out of its range, or leave it with no answer.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for message, make in self.exercise.mistakes.items():
                try:
                    value = float(make(self.values))
                except (ValueError, ArithmeticError, ConvergenceError):
                    if self.system is None:
                        raise
                    continue
                if math.isfinite(value):
                    found[self.fill(message)] = value
        return found

    @cached_property
    def accepted(self) -> tuple[float, float]:
        """The least and the greatest right answer, in SI."""
        margin = self.exercise.tolerance * abs(self.answer)
        low, high = self.answer - margin, self.answer + margin
        steps = self.exercise.size_steps
        if self.system:
            steps = [s for s in steps if native_unit(s.unit, self.system) == s.unit] or steps
        # A shade over, so that the round size itself passes in any unit.
        return low, max([high, *(math.ceil(high / s.si) * s.si * (1 + 1e-9) for s in steps)])

    @property
    def mistakes_stand_clear(self) -> bool:
        """Whether each usual mistake would be refused, however its maker rounded."""
        if self.exercise.options:
            return True
        (low, high), margin = self.accepted, self.exercise.tolerance * abs(self.answer)
        return not any(low - margin <= wrong <= high + margin for wrong in self.mistakes.values())

    @property
    def heading(self) -> str:
        """The title, after the exercise's number if it has one."""
        number, title = self.exercise.number, self.exercise.title
        return f"Exercise {number}. {title}" if number else title

    @cached_property
    def working(self) -> Working | None:
        """The worked solution's steps, if it is written as steps."""
        if isinstance(self.exercise.worked, str):
            return None
        givens = {name: Amount(d.si, d.unit, GIVEN_FIGURES) for name, d in self.data.items()}
        units = [self.unit, *(datum.unit for datum in self.data.values())]
        working = Working(givens, self.system or system_of(units))
        self.exercise.worked(working)
        return working

    @property
    def worked_html(self) -> str:
        """The worked solution, as HTML."""
        if self.working:
            return to_html(self.working.markdown, tags=True)
        return to_html(self.fill(str(self.exercise.worked)))

    @property
    def options(self) -> list[str]:
        """A choice's options, with this problem's numbers in them."""
        return [self.fill(option) for option in self.exercise.options]

    @property
    def right(self) -> int:
        """The position of the right option."""
        return list(self.exercise.options.values()).index(True)

    @property
    def statement(self) -> str:
        """The question, with this problem's numbers in it."""
        return self.fill(self.exercise.statement)

    @property
    def answer_text(self) -> str:
        """The answer in the problem's unit, with the other system's beside it in the book."""
        if self.exercise.options:
            return f"({letter(self.right)}) {self.options[self.right]}"
        units = [self.unit] if self.system else self.units
        return " · ".join(typeset(from_si(self.answer, u), u, self._figures) for u in units)

    @property
    def _figures(self) -> int:
        """Three figures, unless rounding to them could take an answer out of the tolerance."""
        return 3 if self.exercise.tolerance >= 0.01 else 4

    @property
    def units(self) -> list[str]:
        """The answer's unit in both systems, if they differ, with the problem's own first."""
        units = dict.fromkeys(self.exercise.unit_in(system) for system in ("si", "us"))
        return sorted(units, key=lambda unit: unit != self.unit)

    def fill(self, text: str) -> str:
        """`text` with this problem's numbers in its placeholders."""
        return fill(cleandoc(text), self._value_of)

    def _value_of(self, name: str, unit: str | None) -> str:
        values = vars(self.values)
        if name not in values:
            self.exercise.refuse(f"{{{name}}} is none of its values: {', '.join(values)}")
        if unit is None and name in self.data:
            return str(self.data[name])
        if isinstance(values[name], str):
            return values[name]
        if unit is None:
            unit = self.unit if name == "answer" else ""
        unit = typeset_unit(unit)
        if self.system:
            unit = native_unit(unit, self.system)
        figures = self._figures if name == "answer" else 4
        return typeset(from_si(float(values[name]), unit), unit, figures)

    @property
    def sketch(self) -> Sketch | None:
        """The exercise's sketch, labelled with this problem's numbers."""
        sketch = self.exercise.sketch
        if sketch is None:
            return None

        def draw(ax: "Axes") -> None:
            from matplotlib.text import Text

            sketch.draw(ax)
            for label in ax.figure.findobj(Text):
                label.set_text(fill(label.get_text(), self._value_of))

        return Sketch(draw, alt=self.fill(sketch.alt), size=sketch.size)


def letter(position: int) -> str:
    """The label of an option: a, b, c..."""
    return chr(ord("a") + position)
