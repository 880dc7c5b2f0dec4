"""The rigid column: changes so slow that the water in a pipe moves as one body."""

import math
from collections.abc import Callable

import numpy as np

from ...base.boundary import boundary
from ...base.errors import require
from ...base.fluid import Fluid
from ...base.units import (
    AREA,
    GRAVITY,
    HEAD,
    NUMBER,
    PIPE_FLOW,
    TIME,
    Array,
)
from ...base.water import WATER
from ..pipe import Pipe
from .column import RigidColumn

# Points kept for each natural period, the most periods in a run, and the most points.
_POINTS, _MOST_PERIODS, _MOST_POINTS = 200, 200, 1e7


@boundary(pipe=Pipe, head=HEAD.positive, duration=TIME.positive)
def flow_start(
    pipe: Pipe, head: Array, *, duration: Array = None, fluid: Fluid = WATER
) -> RigidColumn:
    r"""The flow from rest, when a valve on a pipe from a reservoir is opened at once.

    .. math:: \frac{L}{gA} \frac{dQ}{dt} = H - h_L(Q)

    Parameters
    ----------
    pipe
        Its minor losses should hold the ``"exit"``, for the velocity head that leaves.
    head
        H, the reservoir's level above the outlet, in m.
    duration
        In s. By default six times L V₀/(g H), with V₀ the final velocity.
    fluid
        The liquid.

    Returns
    -------
    RigidColumn

    Notes
    -----
    It holds where the start takes many round trips 2L/a of a wave: ten or more. The loss at each
    instant is that of a steady flow. With a fixed f, Q = Q₀ tanh(g H t / (L V₀)).

    Examples
    --------
    >>> from pipehydro import FixedFriction
    >>> pipe = Pipe(15, 0.1, FixedFriction(f=0.02), minor_loss=[0.5, "exit"])
    >>> round(flow_start(pipe, head=2).time_to(0.75), 2)
    2.2
    """
    final, inertia = pipe.flow(head, fluid), pipe.length / (GRAVITY * pipe.area)
    pace = inertia * final / head

    def slopes(flow: Array) -> list[Array]:
        return [(head - pipe.loss_and_slope(flow, fluid)[0]) / inertia]

    duration = 6 * pace if duration is None else duration
    time, flow = _integrate(slopes, [0.0], [final], duration, period=5 * pace)
    return RigidColumn(time, flow, np.broadcast_to(final, flow.shape[:-1]))


@boundary(
    pipe=Pipe,
    flow=PIPE_FLOW.non_negative,
    area=AREA.positive,
    final_flow=PIPE_FLOW.non_negative,
    throttle=NUMBER.non_negative,
    duration=TIME.positive,
)
def surge_tank(
    pipe: Pipe,
    flow: Array,
    area: Array,
    *,
    final_flow: Array = 0.0,
    throttle: Array = 0.0,
    duration: Array = None,
    fluid: Fluid = WATER,
) -> RigidColumn:
    r"""The swing of a surge tank at the end of a tunnel, when the flow beyond it changes at once.

    .. math:: \frac{L}{gA} \frac{dQ}{dt} = -z - h_L(Q), \qquad A_s \frac{dz}{dt} = Q - Q_1

    Parameters
    ----------
    pipe, flow
        The tunnel from the reservoir, and its steady flow before the change, in m³/s.
    area
        A_s, the area of the tank's water surface, in m².
    final_flow
        Q₁, the flow drawn beyond the tank after the change, in m³/s.
    throttle
        K at the tank's foot, on the velocity of its flow over the tunnel's area.
    duration
        In s: by default two and a half periods, and at most 200.
    fluid
        The liquid.

    Returns
    -------
    RigidColumn

    Notes
    -----
    With no loss the rise is V₀ √(L A/(g A_s)) and the period 2π √(L A_s/(g A)). It holds where
    that period is ten times 4L/a or more, and the tank neither spills nor empties. Otherwise give
    ``valve_closure`` a ``Standpipe``.

    References
    ----------
    M. H. Chaudhry, *Applied Hydraulic Transients*, third edition, Springer, 2014, chapter 11.

    Examples
    --------
    >>> from pipehydro import FixedFriction
    >>> swing = surge_tank(Pipe(200, 1.25, FixedFriction(f=0)), flow=2, area=12.57)
    >>> round(swing.rise, 2), round(swing.period, 1)
    (2.3, 90.8)
    """
    require(flow != final_flow, "final_flow must differ from flow, got {q:g} m³/s for both", q=flow)
    pipe.check_range(np.maximum(flow, final_flow), fluid)
    inertia = pipe.length / (GRAVITY * pipe.area)
    period, throat = 2 * np.pi * np.sqrt(inertia * area), throttle / (2 * GRAVITY * pipe.area**2)

    def slopes(tunnel: Array, level: Array) -> list[Array]:
        inflow = tunnel - final_flow
        loss = pipe.loss_and_slope(tunnel, fluid)[0] + throat * inflow * abs(inflow)
        return [-(level + loss) / inertia, inflow / area]

    first, last = (-pipe.loss_and_slope(each, fluid)[0] for each in (flow, final_flow))
    change = abs(flow - final_flow) + 0 * throat
    start, sizes = [flow, first], [change, change * np.sqrt(inertia / area)]
    # Heavy friction delays the first turn, by about the time it takes to fill the tank so far,
    # and a tight throttle makes that longer.
    filling = 2 * area * np.maximum(abs(first - last) / change, np.sqrt(throat * abs(first - last)))
    whole = _integrate(slopes, start, sizes, 2.5 * period + filling, period)
    time, *motion = (
        whole if duration is None else _integrate(slopes, start, sizes, duration, period)
    )
    rise, drop, swing = np.vectorize(_turns, signature="(n),(n),(n),()->(),(),()")(
        whole[0], whole[1] - np.asarray(final_flow)[..., None], whole[2], last
    )
    final = np.broadcast_to(final_flow, time.shape[:-1])
    return RigidColumn(time, motion[0], final, motion[1], rise, drop, swing)


def _integrate(
    slopes: Callable[..., list[Array]],
    start: list[Array],
    sizes: list[Array],
    duration: Array,
    period: Array,
) -> list[Array]:
    """The times, and each unknown at them. All cases run as one, in shares of their durations."""
    from scipy.integrate import solve_ivp

    shape = np.broadcast_shapes(*map(np.shape, [*start, *sizes, duration, period]))
    periods = np.max(duration / period)
    count = int(_POINTS * min(max(periods, 2), _MOST_PERIODS)) + 1
    require(
        periods <= _MOST_PERIODS and count * math.prod(shape) <= _MOST_POINTS,
        f"a duration of {np.max(duration):g} s is {periods:.3g} natural periods, in each of "
        f"{math.prod(shape):,} cases. The limits are {_MOST_PERIODS} periods, and {_MOST_POINTS:g} "
        f"points at {_POINTS} to a period: give a shorter duration, or fewer cases",
    )

    def packed(values: list[Array]) -> Array:
        return np.stack([np.broadcast_to(each, shape) for each in values], axis=-1).ravel()

    def scaled(_: float, state: Array) -> Array:
        unknowns = np.moveaxis(state.reshape(*shape, -1), -1, 0)
        return packed([duration * each for each in slopes(*unknowns)])

    shares, band = np.linspace(0, 1, count), len(start) - 1
    limits = {"rtol": 1e-9, "atol": 1e-10 * packed(sizes), "lband": band, "uband": band}
    found = solve_ivp(scaled, (0, 1), packed(start), "LSODA", shares, **limits)
    states = np.moveaxis(found.y.reshape(*shape, -1, count), -2, 0)
    return [np.broadcast_to(duration, shape)[..., None] * shares, *states]


def _turns(time: Array, inflow: Array, level: Array, last: float) -> tuple[float, float, float]:
    """The rise, the drop and the period. The level turns where the tank's inflow is zero."""
    from scipy.interpolate import CubicSpline

    turns = CubicSpline(time, inflow).roots(extrapolate=False)
    levels = CubicSpline(time, level)(turns)
    swings = turns[abs(levels - last) > 1e-7 * np.ptp(level)]
    levels = np.array([level[0], last, *levels])
    return (
        levels.max() + 0.0,
        0.0 - levels.min(),
        swings[2] - swings[0] if swings.size > 2 else np.nan,
    )
