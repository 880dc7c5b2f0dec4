"""The method of characteristics, on a pipe with a reservoir at one end."""

from dataclasses import dataclass

import numpy as np

from ...base.progress import Progress
from ...base.units import GRAVITY, Array
from ..roots import newton
from .protection import Protection


@dataclass
class Store:
    """A standpipe or an air vessel as it fills and empties. ``flow`` is into it."""

    protection: Protection
    steady_head: Array
    atmosphere: Array  # as a head
    pipe_area: Array
    time_step: Array
    volume: Array = 0.0
    flow: Array = 0.0

    def rise(self, volume: Array) -> tuple[Array, Array]:
        return self.protection.rise(volume, self.steady_head + self.atmosphere)

    def advance(self, c_plus: Array, b_plus: Array, valve: Array) -> None:
        """Find the inflow at which its head, with the throttle's loss, is that in the pipe."""
        # The trapezoid rule would ring in a store that fills within a step, so there the new
        # flow counts for more than half.
        new = np.maximum(0.5, 1 - b_plus / (self.rise(self.volume)[1] * self.time_step))
        before = self.volume + (1 - new) * self.time_step * self.flow
        protection, per_flow = self.protection, new * self.time_step

        def residual(flow: Array) -> tuple[Array, Array]:
            rise, stiffness = self.rise(before + per_flow * flow)
            k = np.where(flow > 0, protection.inflow_loss, protection.outflow_loss)
            throttle = k * abs(flow) / (2 * GRAVITY * self.pipe_area**2)
            through = valve_flow(c_plus - b_plus * flow, b_plus, valve)
            in_pipe = c_plus - b_plus * (flow + through)
            eased = b_plus * valve / (2 * abs(through) + b_plus * valve + 1e-300)
            slope = stiffness * per_flow + 2 * throttle + b_plus * (1 - eased)
            return self.steady_head + rise + throttle * flow - in_pipe, slope

        most = (protection.room() - before) / per_flow
        start = np.minimum(self.flow, most - abs(most) / 2 if np.all(most < np.inf) else np.inf)
        tolerance = 1e-7 * self.pipe_area
        self.flow = newton(residual, start, high=most, tolerance=tolerance, unknown="the inflow")
        self.volume = before + per_flow * self.flow


def march(
    steady_head: Array,
    steady_flow: Array,
    impedance: Array,
    resistance: Array,
    valve: Array,
    drawn: Array,
    store: Store | None,
) -> tuple[Array, Array, Array]:
    """Heads, flows and the volume stored, at each step. The reservoir is at the first place.

    At the last place water leaves through a ``valve``, whose Q²/h is given for each step, and at
    a set rate ``drawn``, which is negative for a pump. ``resistance`` is that of one reach.
    """
    heads = np.empty((valve.shape[-1], *steady_head.shape))
    flows, stored = np.empty_like(heads), np.zeros(heads.shape[:-1])
    heads[0], flows[0] = steady_head, steady_flow
    with Progress(len(heads) - 1, " steps") as progress:
        for step in range(1, len(heads)):
            old_head, old_flow, h, q = heads[step - 1], flows[step - 1], heads[step], flows[step]
            # Friction is r Q_new |Q_old|, which stays stable however rough the pipe.
            slope = impedance + resistance * np.abs(old_flow)
            # From upstream, h = c_plus - b_plus Q. From downstream, h = c_minus + b_minus Q.
            c_plus, b_plus = (old_head + impedance * old_flow)[..., :-1], slope[..., :-1]
            c_minus, b_minus = (old_head - impedance * old_flow)[..., 1:], slope[..., 1:]
            b_both = b_plus[..., :-1] + b_minus[..., 1:]
            q[..., 1:-1] = (c_plus[..., :-1] - c_minus[..., 1:]) / b_both

            c_end, b_end, taken = c_plus[..., -1], b_plus[..., -1], drawn[..., step]
            if store is not None:
                store.advance(c_end - b_end * taken, b_end, valve[..., step])
                taken, stored[step] = taken + store.flow, store.volume
            q[..., -1] = taken + valve_flow(c_end - b_end * taken, b_end, valve[..., step])
            h[..., 1:] = c_plus - b_plus * q[..., 1:]

            h[..., 0] = steady_head[..., 0]
            q[..., 0] = (h[..., 0] - c_minus[..., 0]) / b_minus[..., 0]
            progress.update()
    return np.moveaxis(heads, 0, -2), np.moveaxis(flows, 0, -2), np.moveaxis(stored, 0, -1)


def valve_flow(c_plus: Array, b_plus: Array, valve: Array) -> Array:
    """The root of Q|Q| = valve × (c_plus − b_plus Q)."""
    half = valve * b_plus / 2
    return np.sign(c_plus) * (np.sqrt(half**2 + valve * np.abs(c_plus)) - half)
