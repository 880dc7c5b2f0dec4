"""One step of dV/dt = F(V), for the tanks' volumes, with an estimate of its error.

Tanks that stand close together make the equations stiff, and each F costs a steady solve. So this
is an exponential Rosenbrock method: the linear part is followed exactly, and one more F at the
step's end corrects for the rest, to third order. It conserves the total volume.

Source: Hochbruck, Ostermann and Schweitzer (2009), "Exponential Rosenbrock-type methods", exprb32.
"""

import math
from collections.abc import Callable

import numpy as np

from ...base.units import Array

# Of the series for φ, which is then good to 10⁻¹³.
_TERMS = 16
_FACTORIALS = np.array([math.factorial(n) for n in range(_TERMS + 3)], float)


class Path:
    """The volumes through one step, from their values, rates and Jacobian at its start."""

    def __init__(self, volume: Array, rate: Array, jacobian: Array) -> None:
        self._volume, self._rate, self._jacobian = volume, rate, jacobian
        self._norm = abs(jacobian).sum(axis=0).max()
        self._linear: dict[float, Array] = {0.0: volume}
        self._length, self._correction = 1.0, np.zeros(volume.size)

    def __call__(self, time: float) -> Array:
        if time not in self._linear:
            self._linear[time] = self._volume + self._phi(1, time, self._rate)
        return self._linear[time] + self._correction * (time / self._length) ** 3

    def correct(self, length: float, rate: Array) -> Array:
        """Take the rates found at the end of a step of this length; give the correction."""
        missed = rate - self._rate - self._jacobian @ (self._linear[length] - self._volume)
        correction = 2 * self._phi(3, length, missed)
        # Flow goes as the root of a difference of level, so a tangent passes the point of
        # balance by as much as it started short of it. The whole correction would lead back.
        if rate @ self._rate < -0.5 * self._rate @ self._rate:
            correction /= 2
        self._length, self._correction = length, correction
        return correction

    def hidden(self, length: float, rate: Array, noise: float) -> Array | float:
        """The error that the correction cannot show, because the tangent is far too steep.

        A pipe at rest seems to pass any flow for no head, and so to hold a tank at its balance.
        Where only a share of the foretold change of rate came, the true balance is further off
        by the square of that share. A rate under ``noise`` is not believed.
        """
        if length * self._norm < 1:
            return 0.0
        foretold = self._jacobian @ (self._linear[length] - self._volume)
        found = rate - self._rate
        share = np.maximum(found / np.where(foretold, foretold, np.inf), 0)
        pace = np.maximum(share**2 * abs(self._jacobian.diagonal()), 3 / length)
        return (share < 0.5) * np.maximum(abs(found - foretold) - noise, 0) / pace

    def is_smooth(self, length: float, rate: Array) -> bool:
        """Whether no tank has turned by the end of a step, or had the time to come to rest."""
        return length * self._norm < 1 and not np.count_nonzero(rate * self._rate < 0)

    def forget(self) -> None:
        """Drop the correction, to try a shorter step."""
        self._correction = np.zeros(self._volume.size)

    def until(self, left: Callable[[Array], float], length: float) -> float:
        """The time at which a positive function of the volumes falls to zero, or ``length``."""
        if left(self(length)) >= 0:
            return length
        from scipy.optimize import brentq

        return brentq(lambda time: left(self(time)), 0, length, xtol=1e-14 * length)

    def _phi(self, order: int, time: float, vector: Array) -> Array:
        """t φ(tJ) v, where φ₁(z) = (e^z − 1)/z and so on, read from one larger exponential."""
        size, scale = vector.size, abs(vector).max()
        if not scale:
            return vector
        if time * self._norm < 1:  # the series is quicker
            terms, power = vector[None], time * self._jacobian.T
            while len(terms) < _TERMS:  # each pass doubles their number
                terms, power = np.concatenate([terms, terms.dot(power)]), power.dot(power)
            return (time / _FACTORIALS[order : order + _TERMS]).dot(terms)
        from scipy.linalg import expm

        matrix = np.eye(size + order, k=1)
        matrix[:size, :size], matrix[:size, size] = time * self._jacobian, vector / scale
        return time * scale * expm(matrix)[:size, -1]
