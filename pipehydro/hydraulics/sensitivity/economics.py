"""The economic diameter: the price of a pipe against the cost of pumping through it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ...base.boundary import Record, boundary, dress, measured, registry_of
from ...base.display import in_system, show, unit
from ...base.errors import expect, require
from ...base.fluid import Fluid
from ...base.results import require_one_case
from ...base.units import (
    FLOW,
    HEAD,
    LENGTH,
    NUMBER,
    POWER,
    VELOCITY,
    Array,
    Kind,
    Value,
    to_si,
)
from ...base.water import WATER
from ..fittings.fitting import total_coefficient
from ..laws import FrictionLaw
from ..machines.power import EFFICIENCY, pump_power
from ..pipe import Pipe
from ..sizing import standard_sizes
from .result import Tabular

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_YEARS = Kind("a time", "year", "years").positive
_HOURS = Kind("a time", "hour", "hours").between(0, 8784)
_RATE = Kind("a fraction", "dimensionless", "").between(-0.5, 0.99)
_PER_LENGTH = Kind("a price per length", "1/m", "per m").positive.series


@boundary(yearly_cost=NUMBER, years=_YEARS, discount_rate=_RATE, returns=NUMBER)
def present_worth(yearly_cost: Array, years: Array, discount_rate: Array) -> Array:
    r"""The sum today that pays a cost at the end of each year.

    .. math:: P = c\,\frac{1 - (1 + i)^{-n}}{i}

    Parameters
    ----------
    yearly_cost
        c, in any currency.
    years
        n. A plain number is in years.
    discount_rate
        i, as a fraction such as 0.05. It is net of inflation if the cost is at today's prices.

    Returns
    -------
    float or array
        P, in the currency of the cost.

    Examples
    --------
    >>> round(present_worth(1000, years=30, discount_rate=0.05))
    15372
    """
    free = discount_rate == 0
    factor = -np.expm1(-years * np.log1p(discount_rate)) / np.where(free, 1, discount_rate)
    return yearly_cost * np.where(free, years, factor)


@dataclass(frozen=True, repr=False, eq=False)
class CostCurve(Record, Tabular):
    """What ``economic_diameter`` returns. Each field has a first axis along the ``sizes``.

    Attributes
    ----------
    sizes, velocity, head_loss, power
        In m, m/s, m and W.
    pipe_cost, pumping_cost
        In the currency of the prices. The second is a present worth.
    """

    sizes: Value = measured(LENGTH.unchecked)
    velocity: Value = measured(VELOCITY.unchecked)
    head_loss: Value = measured(LENGTH.unchecked)
    power: Value = measured(POWER.unchecked)
    pipe_cost: Value = measured(NUMBER.unchecked)
    pumping_cost: Value = measured(NUMBER.unchecked)

    @property
    def total_cost(self) -> Array:
        """The pipe's cost and the pumping's together, for each size."""
        return self.pipe_cost + self.pumping_cost

    @property
    def excess(self) -> Array:
        """How much dearer each size is than the best, as a fraction: the optimum's flatness."""
        return self.total_cost / self.total_cost.min(axis=0) - 1

    @property
    @boundary(returns=LENGTH)
    def diameter(self) -> Array:
        """The size with the least total cost, in m."""
        return self.sizes[self.total_cost.argmin(axis=0)]

    def table(self, units: str = "si") -> "pd.DataFrame":
        """A row for each size.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        pandas.DataFrame
        """
        import pandas as pd

        curve = self.si
        require_one_case("a table or a plot", curve.pipe_cost.shape[1:])
        small, speed, head = (in_system(symbol, units) for symbol in ("mm", "m/s", "m"))
        columns = {
            f"Velocity ({speed})": unit(speed).from_si(curve.velocity),
            f"Head loss ({head})": unit(head).from_si(curve.head_loss),
            "Pipe": curve.pipe_cost,
            "Pumping": curve.pumping_cost,
            "Total": curve.total_cost,
            "Over the best (%)": 100 * curve.excess,
        }
        bores = unit(small).from_si(curve.sizes).round(6)
        return pd.DataFrame(columns, pd.Index(bores, name=f"Bore ({small})"))

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the two costs and their total, with a band for totals within 5 % of the best.

        Parameters
        ----------
        ax
            The axes to draw on; by default those of a new figure.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from ...pictures.sensitivity import draw_costs

        return draw_costs(self.table(units), in_system("mm", units), ax)

    def _caption(self) -> str:
        return f"The cheapest bore is {show(self.si.diameter, 'mm')}."

    def __repr__(self) -> str:
        shape = self.si.pipe_cost.shape[1:]
        return f"<CostCurve: cases of shape {shape}>" if shape else super().__repr__()

    def _repr_html_(self) -> Any:
        return None if self.si.pipe_cost.ndim > 1 else super()._repr_html_()


def economic_diameter(
    flow: Value,
    length: Value,
    friction: FrictionLaw,
    *,
    sizes: Value,
    pipe_price: Value | Callable[[float], Value],
    price_per_kwh: Value,
    hours_per_year: Value,
    years: Value,
    discount_rate: Value,
    efficiency: Value,
    lift: Value = 0.0,
    minor_loss: Value = 0.0,
    fluid: Fluid = WATER,
) -> CostCurve:
    r"""The cost of a pumped main over its life, in each size on offer.

    It is the pipe's price plus the ``present_worth`` of the energy, at a power of

    .. math:: P = \frac{\rho g Q (\text{lift} + h_L)}{\eta}

    Parameters
    ----------
    flow, length, friction, minor_loss, fluid
        As for ``Pipe``. The flow is that while the pump runs.
    sizes
        The bores on offer, in m, or the name of a series of ``sizing.standard_sizes``.
    pipe_price
        The price of a metre, laid, in any currency: a list with one for each size, or a function
        of the bore in m. For prices by the foot, write ``[30, 42, 55] * units("1/ft")``.
    price_per_kwh, hours_per_year, efficiency
        The price of energy, the pump's running time, and the efficiency of pump and motor.
    years, discount_rate
        As for ``present_worth``.
    lift
        The static lift, in m. It adds the same cost to every size, so does not move the best.

    Returns
    -------
    CostCurve

    Notes
    -----
    Each size is taken to get a pump that suits it, whose price is not counted. It warns if the
    best size is the smallest or the largest on offer.

    Examples
    --------
    >>> from pipehydro import Colebrook
    >>> economic_diameter(
    ...     0.08, 4000, Colebrook(0.3e-3), sizes=[0.25, 0.3, 0.35], pipe_price=[190, 240, 300],
    ...     price_per_kwh=0.15, hours_per_year=5000, years=30, discount_rate=0.05, efficiency=0.75,
    ... ).diameter
    0.3
    """
    if isinstance(sizes, str):
        sizes = standard_sizes(sizes)["bore (mm)"].to_numpy() / 1000
    bores = np.ravel(to_si("sizes", sizes, LENGTH.positive))
    require(bores.size >= 2, f"sizes must hold two or more bores to compare, got {bores.size}")
    given = [pipe_price(bore) for bore in bores.tolist()] if callable(pipe_price) else pipe_price
    prices = to_si("pipe_price", given, _PER_LENGTH)
    if prices.shape != bores.shape:
        raise ValueError(
            f"pipe_price must give one price for each of the {bores.size} sizes, got an array of "
            f"shape {prices.shape}"
        )
    order = np.argsort(bores)
    price_of_a_watt = _price_of_a_watt(price_per_kwh, hours_per_year, years, discount_rate)
    main = (flow, length, friction, total_coefficient(minor_loss), fluid, lift, efficiency)
    curve = _costs(bores[order], prices[order], price_of_a_watt, *main)
    best = curve.si.diameter
    expect(
        (best > bores.min()) & (best < bores.max()),
        "the cheapest bore, {best:g} m, is at the end of the sizes: one beyond it may cost less",
        best=best,
    )
    return dress(curve, None, registry_of([sizes, given, *main]))


@boundary(price_per_kwh=NUMBER.non_negative, hours_per_year=_HOURS, returns=NUMBER)
def _price_of_a_watt(
    price_per_kwh: Array, hours_per_year: Array, years: Value, rate: Value
) -> Array:
    return present_worth(price_per_kwh * hours_per_year / 1000, years, rate)


@boundary(
    price_of_a_watt=NUMBER,
    flow=FLOW.positive,
    length=LENGTH.positive,
    friction=FrictionLaw,
    minor_loss=NUMBER.non_negative,
    fluid=Fluid,
    lift=HEAD.non_negative,
    efficiency=EFFICIENCY,
)
def _costs(
    sizes: Array,
    prices: Array,
    price_of_a_watt: Array,
    flow: Array,
    length: Array,
    friction: FrictionLaw,
    minor_loss: Array,
    fluid: Fluid,
    lift: Array,
    efficiency: Array,
) -> CostCurve:
    shapes = map(np.shape, (price_of_a_watt, flow, length, minor_loss, lift, efficiency))
    shape = np.broadcast_shapes(*shapes, friction.shape, fluid.shape)
    first_axis = (-1, *[1] * len(shape))
    pipe = Pipe(length, sizes.reshape(first_axis), friction, minor_loss)
    loss = pipe.head_loss(flow, fluid)
    power = pump_power(flow, lift + loss, efficiency, fluid)
    costs = prices.reshape(first_axis) * length, power * price_of_a_watt
    return CostCurve(sizes, *np.broadcast_arrays(pipe.velocity(flow), loss, power, *costs))
