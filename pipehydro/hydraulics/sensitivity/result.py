"""What the results share: showing as a table, and listing the cases behind them."""

import html
from typing import TYPE_CHECKING

from ...base.display import figures
from ...base.errors import warn
from .measure import Measure
from .model import Model

if TYPE_CHECKING:
    import pandas as pd

_MOST_ROWS, _MOST_COLUMNS = 50, 12


class Tabular:
    """Shows as its table, to four figures, over a line of words."""

    def table(self) -> "pd.DataFrame":
        raise NotImplementedError

    def _caption(self) -> str:
        raise NotImplementedError

    def _written(self) -> "pd.DataFrame":
        table = self.table().map(_cell)
        return table.rename(index=_label, columns=_label)

    def __repr__(self) -> str:
        table = self._written().to_string(max_rows=_MOST_ROWS, max_cols=_MOST_COLUMNS)
        return f"{table}\n{self._caption()}"

    def _repr_html_(self) -> str:
        table = self._written().to_html(max_rows=_MOST_ROWS, max_cols=_MOST_COLUMNS, border=0)
        caption = f'<p style="text-align: center">{html.escape(self._caption())}</p>'
        # The classes keep MathJax from reading a label's dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore">{table}{caption}</div>'


class Study(Tabular):
    """The result of running a function over many cases."""

    def __init__(self, model: Model) -> None:
        self._model = model
        if model.reasons:
            warn(f"{model.summary()}. Failed cases are left out, and listed in .failures")

    @property
    def cases(self) -> "pd.DataFrame":
        """Every case that was run: its inputs and its answer, which is NaN if it failed."""
        import pandas as pd

        model = self._model
        rows = [*model.columns, model.answer.shown(model.answers)]
        table = pd.DataFrame(dict(enumerate(rows)))
        return table.set_axis([each.heading for each in (*model.inputs, model.answer)], axis=1)

    @property
    def failures(self) -> "pd.DataFrame":
        """The inputs of each case that failed, and the reason."""
        reasons = self._model.reasons
        return self.cases.iloc[list(reasons), :-1].assign(reason=list(reasons.values()))

    def _measures(self, units: str | None) -> tuple[Measure, list[Measure]]:
        """The answer and the inputs, in a system of units if one is asked for."""
        model = self._model
        return model.answer.in_system(units), [each.in_system(units) for each in model.inputs]

    def _counted(self) -> str:
        failed = len(self._model.reasons)
        return f"{self._model.answers.size:,} cases{f'; {failed:,} failed' * bool(failed)}."


def _cell(value: float) -> str:
    if value != value:
        return "failed"
    if 1e4 <= abs(value) < 1e12:
        return f"{float(f'{value:.4g}'):,.0f}".replace("-", "−")
    return figures(value, 4)


def _label(value: object) -> object:
    return f"{value:.6g}" if isinstance(value, float) else value
