"""A lateral: a pipe whose outlets all take the same flow."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...base.boundary import Record, boundary, measured
from ...base.display import figures, show
from ...base.fluid import Fluid
from ...base.results import require_one_case
from ...base.units import FLOW, LENGTH, NUMBER, PIPE_FLOW, Array, Value
from ...base.water import WATER
from ..laws import FrictionLaw
from ..pipe import Pipe
from .openings import require_whole, tabulate

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False)
class LateralSolution(Record):
    """A solved lateral.

    Attributes
    ----------
    head_loss
        The friction from the inlet to the last outlet, in m.
    factor
        Its share of what the whole flow would lose over the whole length.
    distance
        Of each outlet from the inlet, in m.
    pipe_flow
        The flow that reaches each outlet, in m³/s.
    cumulative_loss
        The head lost up to each outlet, in m.

    Notes
    -----
    Outlets run along the last axis. Where designs differ in their number, the shorter are padded
    with NaN.
    """

    head_loss: Value = measured(LENGTH)
    factor: Value = measured(NUMBER)
    distance: Value = measured(LENGTH.unchecked)
    pipe_flow: Value = measured(FLOW.unchecked)
    cumulative_loss: Value = measured(LENGTH.unchecked)

    def __repr__(self) -> str:
        solved = self.si
        if np.ndim(solved.head_loss):
            return f"<LateralSolution: {np.size(solved.head_loss)} cases>"
        return (
            f"Lateral of {solved.distance.size} outlets\n"
            f"head loss: {show(solved.head_loss, 'm')}\n"
            f"factor:    {figures(float(solved.factor))}"
        )

    def table(self, units: str = "si") -> "pd.DataFrame":
        """The flow and the loss along the lateral.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        pandas.DataFrame
            A row to an outlet.
        """
        columns = {
            "distance": (self.si.distance, "m", "ft"),
            "pipe flow": (self.si.pipe_flow, "L/s", "gpm"),
            "cumulative loss": (self.si.cumulative_loss, "m", "ft"),
        }
        return tabulate("outlet", columns, units)

    def plot(self, ax: "Axes | None" = None, units: str = "si") -> "Axes":
        """Draw the loss along the lateral, beside that of a pipe with no outlets.

        Parameters
        ----------
        ax
            The axes to draw on: a new figure's unless given.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        matplotlib.axes.Axes
            The axes drawn on.
        """
        from ...pictures.manifolds import draw_lateral

        require_one_case("plot()", self.si.distance.shape[:-1], "design")
        return draw_lateral(self.si.distance, self.si.cumulative_loss, ax, units)


@boundary(
    flow=PIPE_FLOW.positive,
    outlets=NUMBER.positive,
    spacing=LENGTH.positive,
    diameter=LENGTH.positive,
    friction=FrictionLaw,
)
def lateral(
    flow: Array,
    outlets: Array,
    spacing: Array,
    diameter: Array,
    friction: FrictionLaw,
    fluid: Fluid = WATER,
) -> LateralSolution:
    r"""The friction along a pipe that gives out its flow through equal outlets.

    .. math:: h_f = \sum_{i=1}^{n} h_\text{reach}(i Q / n)

    Parameters
    ----------
    flow
        Q, at the inlet, in m³/s.
    outlets
        n, their number.
    spacing
        Between outlets, and from the inlet to the first, in m.
    diameter
        The bore, in m.
    friction
        The friction law, such as ``ph.Colebrook(roughness=0)``.
    fluid
        The liquid: water at 20 °C unless given.

    Returns
    -------
    LateralSolution
        The loss, in all and outlet by outlet.

    Notes
    -----
    Each reach is worked at its own flow, so the last ones may be laminar. Outlets that are not
    pressure-compensated take equal flows only while the loss is small beside their working head.

    Examples
    --------
    >>> from pipehydro import FixedFriction
    >>> lateral(0.002, outlets=2, spacing=12, diameter=0.05, friction=FixedFriction(f=0.02)).factor
    0.625
    """
    require_whole("outlets", outlets)
    reach = Pipe(spacing, diameter, friction).si
    reach.check_range(flow, fluid)
    shape = np.broadcast_shapes(flow.shape, outlets.shape, reach.shape, fluid.shape)
    passed = np.arange(outlets.max()).reshape(-1, *[1] * len(shape)) + np.zeros(shape)
    pipe_flow = flow * np.maximum(1 - passed / outlets, 0)
    loss = np.cumsum(reach.loss_and_slope(pipe_flow, fluid)[0], axis=0)
    # With no friction at all, f is constant and the factor is that of a square law.
    factor = np.array(outlet_factor(outlets) + np.zeros(shape))
    np.divide(loss[-1], outlets * loss[0], out=factor, where=loss[0] > 0)
    distance, pipe_flow, along = (
        np.moveaxis(np.where(passed < outlets, column, np.nan), 0, -1)
        for column in ((passed + 1) * spacing, pipe_flow, loss)
    )
    return LateralSolution(loss[-1], factor, distance, pipe_flow, along)


@boundary(outlets=NUMBER.positive, exponent=NUMBER.between(1, 2), returns=NUMBER)
def outlet_factor(outlets: Array, exponent: Array = 2.0) -> Array:
    r"""A lateral's loss over that of a plain pipe with the same inflow: Christiansen's factor.

    .. math:: F_C = \frac{1^m + 2^m + \dots + n^m}{n^{m+1}}

    Parameters
    ----------
    outlets
        n, the number of equal outlets. The first is one spacing from the inlet.
    exponent
        m, for a loss that goes as the flow to that power: from 1 to 2.

    Returns
    -------
    float or array
        F_C, which tends to 1/(m + 1).

    References
    ----------
    Christiansen, *Irrigation by Sprinkling*, University of California Bulletin 670 (1942).

    Examples
    --------
    >>> round(outlet_factor(10), 3), round(outlet_factor(10, exponent=1.852), 3)
    (0.385, 0.402)
    """
    require_whole("outlets", outlets)
    share = np.arange(1, outlets.max() + 1) / outlets[..., None]
    return np.sum((share <= 1) * share ** exponent[..., None], axis=-1) / outlets
