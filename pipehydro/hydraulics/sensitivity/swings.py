"""The tornado: how far the answer swings as each input crosses its own range."""

from collections.abc import Callable
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

import numpy as np

from ...base.units import Value
from .calls import Call
from .inputs import Spread, defaults, is_number, pool_or_input, split, spread
from .model import Model, answer_of
from .result import Study
from .slopes import one_at_a_time

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class Tornado(Study):
    """What ``tornado`` returns. ``result["lift"]`` is the answers at its low and its high.

    Attributes
    ----------
    base
        The answer with every input at its base value.
    cases, failures
        Tables of every case that was run, and of those that failed.
    """

    @property
    def base(self) -> Value:
        """The answer with every input at its base value."""
        return self._model.answer.dress(float(self._model.answers[0]))

    def __getitem__(self, name: str) -> Value:
        model = self._model
        return model.answer.dress(model.answers[1:].reshape(2, -1)[:, model.place(name)].copy())

    def table(self, units: str | None = None) -> "pd.DataFrame":
        """A row for each input, the widest swing first. One that made a case fail comes before.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``; by default, as they were given.

        Returns
        -------
        pandas.DataFrame
        """
        import pandas as pd

        model, (answer, inputs) = self._model, self._measures(units)
        cases = np.array([e.shown(x) for e, x in zip(inputs, model.columns, strict=True)])
        shown = answer.shown(model.answers)
        ends = shown[1:].reshape(2, -1)
        swing = np.maximum(ends.max(axis=0), shown[0]) - np.minimum(ends.min(axis=0), shown[0])
        columns = {
            "Low": cases.min(axis=1),
            "Base": cases[:, 0],
            "High": cases.max(axis=1),
            answer.titled("At low"): ends[0],
            answer.titled("At high"): ends[1],
            answer.titled("Swing"): swing,
        }
        table = pd.DataFrame(columns, index=[each.heading for each in inputs])
        return table.iloc[np.argsort(-np.nan_to_num(swing, nan=np.inf), kind="stable")]

    def plot(self, ax: "Axes | None" = None, *, units: str | None = None) -> "Axes":
        """Draw a bar from the base case to each end of each input's range.

        Parameters
        ----------
        ax
            The axes to draw on; by default those of a new figure.
        units
            ``"si"`` or ``"us"``; by default, as they were given.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from ...pictures.sensitivity import draw_tornado

        answer = self._model.answer.in_system(units)
        base = answer.shown(self._model.answers[0])
        return draw_tornado(self.table(units), base, answer.heading, ax)

    def _written(self) -> "pd.DataFrame":
        # The range shares one column, which can wrap on a narrow screen.
        ranges = [", ".join(f"{x:.6g}" for x in row[:3]) for row in self.table().to_numpy()]
        table = super()._written().iloc[:, 3:]
        table.insert(
            0, "Low, base, high", [each.replace("-", "−").replace("e−", "e-") for each in ranges]
        )
        return table

    def _caption(self) -> str:
        answer = self._model.answer
        return f"{answer.name} in the base case: {answer.text(self._model.answers[0])}."


def tornado(
    function: Callable[..., Any],
    label: str = "",
    unit: str = "",
    /,
    *,
    executor: Executor | None = None,
    **inputs: Any,
) -> Tornado:
    """Take each input in turn to its low and its high value, with the others at their base.

    Parameters
    ----------
    function
        It takes its inputs by name, and returns one number or quantity.
    label, unit
        The answer's name, and the unit to show it in.
    executor
        Any ``concurrent.futures`` executor, to share the cases among its workers.
    **inputs
        Each is ``(low, base, high)``, ``(low, high)``, or a distribution as for ``uncertainty``,
        whose 5th and 95th percentiles are used. Where no base is given it is the function's
        default, or else the median.

    Returns
    -------
    Tornado

    Notes
    -----
    It cannot show what two inputs do together: see ``sobol_indices``.

    Examples
    --------
    >>> from pipehydro.machines import pump_power
    >>> power = tornado(pump_power, flow=0.05, head=(35, 45), efficiency=(0.6, 0.8, 0.85))
    >>> round(power.base), power["efficiency"].round()
    (24473, array([32630., 23033.]))
    """
    executor = pool_or_input(function, executor, inputs)
    own = defaults(function, inputs)
    varied, fixed = split(inputs, example="lift=(38, 45)")
    spreads = [spread(name, given) for name, given in varied.items()]
    ranges = [(_base(each, own.get(each.measure.name)), each.low, each.high) for each in spreads]
    columns = one_at_a_time(*np.array(ranges, dtype=float).T)
    call = Call(function, [each.measure for each in spreads], fixed)
    model = Model(call, answer_of(function, label, unit), columns)
    model.run(arrays=False, executor=executor).require_base()
    return Tornado(model)


def _base(each: Spread, default: Any) -> float:
    if each.likeliest is not None:
        return each.likeliest
    if not is_number(default):
        return each.quantile(0.5)
    measure, base = each.measure, each.measure.undress(default)
    slack = 1e-9 * (each.high - each.low)  # round-off from a change of unit
    if not each.low - slack <= base <= each.high + slack:
        raise ValueError(
            f"{measure.name} runs from {measure.text(each.low)} to {measure.text(each.high)}, "
            f"which leaves out the function's default of {measure.text(base)}: check the units, "
            "or give (low, base, high)"
        )
    return base
