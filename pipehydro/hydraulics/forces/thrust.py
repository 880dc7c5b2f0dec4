"""The forces on a fitting, share by share."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...base.boundary import Record, boundary, measured
from ...base.display import show_in
from ...base.fluid import Fluid
from ...base.results import also_attribute, require_one_case, tabulate
from ...base.units import (
    FORCE,
    Array,
    Value,
)
from .opening import Opening

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, kw_only=True)
class Thrust(Record):
    """The forces on a fitting, in N, each as (x, y, z) along its last axis.

    Attributes
    ----------
    from_pressure, from_momentum, from_weight
        The three shares of ``on_anchor``, the push of the fitting on whatever holds it.
    inlets, outlets
        The openings, each with its pressure and velocity.
    fluid
        The liquid.
    """

    from_pressure: Value = measured(FORCE.series)
    from_momentum: Value = measured(FORCE.series)
    from_weight: Value = measured(FORCE.series)
    inlets: tuple[Opening, ...]
    outlets: tuple[Opening, ...]
    fluid: Fluid

    @property
    @boundary(returns=FORCE)
    def on_anchor(self) -> Array:
        """The force on the anchor, by the fitting."""
        return self.from_pressure + self.from_momentum + self.from_weight

    @property
    @boundary(returns=FORCE)
    def by_anchor(self) -> Array:
        """The force by the anchor, on the fitting."""
        return 0.0 - self.on_anchor

    @property
    @boundary(returns=FORCE)
    def magnitude(self) -> Array:
        """The size of either force."""
        return np.linalg.norm(self.on_anchor, axis=-1)

    @property
    @boundary(returns=FORCE)
    def horizontal(self) -> Array:
        """The size of its level part, which the soil behind a thrust block must bear."""
        return np.linalg.norm(self.on_anchor[..., :2], axis=-1)

    @also_attribute
    def table(self, units: str = "si") -> "pd.DataFrame":
        """The three shares and their sum, by component.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        pandas.DataFrame
            In kN or kip.
        """
        require_one_case("table()", self.si.from_pressure.shape[:-1], "fitting")
        one = self.si
        forces = {
            "Pressure": one.from_pressure,
            "Momentum": one.from_momentum,
            "Weight": one.from_weight,
            "Sum: on the anchor": one.on_anchor,
            "By the anchor": one.by_anchor,
        }
        parts = np.transpose(list(forces.values()))
        columns = {axis: (part, "kN") for axis, part in zip("xyz", parts, strict=True)}
        return tabulate(columns, units, index=list(forces))

    def plot(self, ax: "Axes | None" = None, view: str = "plan", units: str = "si") -> "Axes":
        """Draw the free body, with its forces to scale.

        Parameters
        ----------
        ax
            The axes to draw on: a new figure's unless given.
        view
            ``"plan"`` shows x and y, and ``"side"`` x and z.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.
        """
        from ...pictures.free_body import draw_free_body
        from ...pictures.style import new_axes

        require_one_case("plot()", self.si.from_pressure.shape[:-1], "fitting")
        one = self.si
        ax = new_axes(ax, size=(6.0, 4.0))
        draw_free_body(ax, one, view, units)
        return ax

    def __repr__(self) -> str:
        one = self.si
        if shape := one.from_pressure.shape[:-1]:
            return f"<Thrust: an array of fittings of shape {shape}>"

        def components(force: Array) -> str:
            shown = (show_in(part, "kN", 4) for part in force.round(6))
            return ", ".join(f"{axis} {text}" for axis, text in zip("xyz", shown, strict=True))

        return (
            f"Force on the anchor: {components(one.on_anchor)}\n"
            f"Force by the anchor: {components(one.by_anchor)}"
        )
