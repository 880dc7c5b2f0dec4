"""From a catalogue's points to a pump's head curve. Plain SI arrays only."""

import numpy as np

from ...base.errors import require
from ...base.units import Array


def curve_through(flows: Array, heads: Array, straight: bool) -> dict[str, Array]:
    """A ``Pump``'s fields, by the rules in ``Pump.from_points``."""
    if flows.ndim > 1 or flows.shape != heads.shape or not flows.size:
        raise ValueError(
            "flows and heads must be two lists of the same length, "
            f"got shapes {flows.shape} and {heads.shape}"
        )
    if flows.size == 1:
        require(
            (flows > 0) & (heads > 0),
            "a single point must have a positive flow and head, got {flow:g} m³/s at {head:g} m",
            flow=flows,
            head=heads,
        )
        return {"shutoff_head": 4 * heads[0] / 3, "runout_flow": 2 * flows[0]}
    shape = ("corners",) if straight else ("exponent", "rise")
    values = join(flows, heads) if straight else fit(flows, heads)
    return dict(zip(("shutoff_head", "runout_flow", *shape), values, strict=True))


def check_corners(corners: Array) -> None:
    if not (
        corners.ndim == 2
        and len(corners) > 1
        and np.array_equal(corners[[0, -1]], [(0, 1), (1, 0)])
        and np.all(np.diff(corners, axis=0) * (1, -1) > 0)
    ):
        raise ValueError(
            f"corners must fall from (0, 1) to (1, 0), got {corners.tolist()}: for flows and "
            "heads, use Pump.from_points(flows, heads, straight=True)"
        )


def join(flows: Array, heads: Array) -> tuple[Array, Array, Array]:
    """The shutoff head, runout flow and corners of straight lines through points."""
    flows, heads = _in_order(flows, heads)
    require(
        np.diff(heads) < 0,
        "heads that are joined by straight lines must each be lower than the last, got "
        "{after:g} m after {before:g} m: leave out straight=True to fit a curve with a hump",
        before=heads[:-1],
        after=heads[1:],
    )
    slopes = np.diff(heads) / np.diff(flows)
    shutoff, runout = heads[0] - slopes[0] * flows[0], flows[-1] - heads[-1] / slopes[-1]
    shares = np.column_stack([flows / runout, heads / shutoff])
    inner = shares[((shares > 0) & (shares < 1)).all(axis=1)]  # an end may be out by round-off
    return shutoff, runout, np.vstack([(0, 1), inner, (1, 0)])


def from_polynomial(
    shutoff_head: Array, linear: Array, falling: Array, exponent: Array
) -> tuple[Array, ...]:
    """The curve fields of h_p = shutoff_head + linear Q − falling Q^exponent."""
    with np.errstate(divide="ignore", invalid="ignore"):
        root = np.sqrt(linear**2 + 4 * falling * shutoff_head)
        runout = np.where(
            linear == 0,
            (shutoff_head / falling) ** (1 / exponent),
            2 * shutoff_head / (root - linear),
        )
    return shutoff_head, runout, exponent, np.maximum(linear * runout / shutoff_head, -1)


def fit(flows: Array, heads: Array) -> tuple[Array, ...]:
    """The curve fields for two or more points, by the rules in ``Pump.from_points``."""
    flows, heads = _in_order(flows, heads)
    x = flows / flows[-1]
    linear, exponent = 0.0, 2.0
    if len(x) == 3 and x[0] == 0 and heads[0] > heads[1] > heads[2]:
        exponent = np.log((heads[0] - heads[1]) / (heads[0] - heads[2])) / np.log(x[1])
    elif len(x) > 2:
        shutoff, linear, bend = np.polynomial.polynomial.polyfit(x, heads, 2)
        if bend < 0 < shutoff:
            return from_polynomial(shutoff, linear / flows[-1], -bend / flows[-1] ** 2, exponent)
        exponent = _best_exponent(x, heads)
    shutoff, falling, _ = _power_fit(x, heads, exponent)
    require(
        falling > 0, "heads must fall as the flow rises, but the best curve through them climbs"
    )
    return shutoff, flows[-1] * (shutoff / falling) ** (1 / exponent), exponent, 0.0


def _in_order(flows: Array, heads: Array) -> tuple[Array, Array]:
    order = np.argsort(flows)
    flows, heads = flows[order], heads[order]
    require(np.diff(flows) > 0, "flows must all differ, got {flow:g} m³/s twice", flow=flows[1:])
    require(
        heads[-1] < heads[0],
        "heads must fall as the flow rises, got {first:g} m at the least flow and {last:g} m at "
        "the greatest: check that flows and heads are in the same order",
        first=heads[0],
        last=heads[-1],
    )
    return flows, heads


def _power_fit(x: Array, heads: Array, exponent: float) -> tuple[float, float, float]:
    """Least squares for h = a − b x^exponent: a, b and the sum of squared misses."""
    shutoff, slope = np.polynomial.polynomial.polyfit(x**exponent, heads, 1)
    return shutoff, -slope, np.sum((shutoff + slope * x**exponent - heads) ** 2)


def _best_exponent(x: Array, heads: Array) -> float:
    from scipy.optimize import minimize_scalar

    best = minimize_scalar(
        lambda exponent: _power_fit(x, heads, exponent)[2],
        bounds=(0.1, 10),
        options={"xatol": 1e-10},
    )
    return float(best.x)
