"""Many scenarios of one network, solved side by side in batches."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from ...base.boundary import Portable
from ...base.errors import each_warning_once, warn
from ...base.progress import Progress
from ...base.units import (
    FLOW,
    LENGTH,
    PRESSURE,
    VELOCITY,
    Array,
    Kind,
    Registry,
    Value,
    from_si,
)
from .columns import Columns
from .limits import Limits
from .losses import Losses
from .names import Values, Words, numbered, position
from .newton import Newton
from .results import in_suction
from .rules import Settled
from .solving import failure, no_path, results, warn_of_doubts
from .status import by_newton, first_try
from .tables import table
from .variations import Variations

if TYPE_CHECKING:
    import pandas as pd

# Links in a batch: enough to hide Python's overhead, and few enough to stay in the cache.
_BATCH = 18_000
# Numbers kept, at 8 bytes each.
_MOST_KEPT = 125_000_000
_MOST_SCENARIOS = 10_000_000
# Failures whose reason names the elements at fault. Finding them is slow.
_MOST_EXPLAINED = 10_000


class Scenarios(Portable):
    """What ``Network.solve_scenarios`` returns: an array wherever a solution has one number.

    A scenario with no answer is NaN in all of them, so that it cannot slip into an average.

    Attributes
    ----------
    flow, velocity, head_loss, status : dict-like
        By link, as in a ``NetworkSolution``. With no answer, the status is ``"unknown"``.
    head, pressure, pressure_head : dict-like
        By node.
    shape : tuple
    failures : dict
        Why there is no answer, under each such scenario's index.
    """

    def __init__(
        self,
        columns: Columns,
        variations: Variations,
        nodes: Iterable[str] | None,
        links: Iterable[str] | None,
        registry: Registry,
    ) -> None:
        self._nodes, self._node_places = _kept("node", nodes, columns.node_names)
        self._links, self._link_places = _kept("link", links, columns.link_names)
        self._columns, self._registry = columns, registry
        self._weight = columns.weight
        self.shape = variations.shape
        self.failures: dict[int | tuple[int, ...], str] = {}
        count = math.prod(self.shape)
        if (kept := count * (2 * len(self._nodes) + 3 * len(self._links))) > _MOST_KEPT:
            raise ValueError(
                f"the results of {count:,} scenarios would fill {8 * kept / 1e9:.3g} GB: name "
                "those you need in nodes=[...] and links=[...], and ask for "
                f"{_MOST_SCENARIOS:,} at most"
            )
        if count > _MOST_SCENARIOS:
            raise ValueError(
                f"{count:,} scenarios are past the limit of {_MOST_SCENARIOS:,}: ask for fewer"
            )
        self._status = np.empty((count, len(self._links)), np.int8)
        self._head, self._pressure_head = np.empty((2, count, len(self._nodes)))
        self._flow, self._velocity, self._drop = np.empty((3, count, len(self._links)))
        self._lowest, self._fastest = np.empty((2, count))
        self._converged = np.empty(count, bool)
        self._in_suction = np.zeros(len(columns.node_names), bool)
        self._sucking, self._unmet = 0, False
        with each_warning_once(), Progress(count, " scenarios") as progress:
            self._solve(variations, count, progress)
        self._warn()

    @property
    def flow(self) -> Values:
        return self._values("link", self._flow, FLOW)

    @property
    def velocity(self) -> Values:
        return self._values("link", self._velocity, VELOCITY)

    @property
    def head_loss(self) -> Values:
        return self._values("link", self._drop, LENGTH)

    @property
    def status(self) -> Words:
        codes = self._status.reshape(*self.shape, len(self._links))
        return Words("link", self._links, codes, ("open", "closed", "active", "unknown"))

    @property
    def head(self) -> Values:
        return self._values("node", self._head, LENGTH)

    @property
    def pressure_head(self) -> Values:
        return self._values("node", self._pressure_head, LENGTH)

    @property
    def pressure(self) -> Values:
        return self._values("node", self._pressure_head, PRESSURE, self._weight)

    @property
    def lowest_pressure(self) -> Value:
        """The lowest pressure at any junction, kept or not, in Pa."""
        return from_si(self._weight * self._lowest.reshape(self.shape), PRESSURE, self._registry)

    @property
    def highest_velocity(self) -> Value:
        """The highest speed in any pipe, kept or not, in m/s."""
        return from_si(self._fastest.reshape(self.shape), VELOCITY, self._registry)

    @property
    def converged(self) -> Value:
        """Whether each scenario has an answer."""
        return from_si(self._converged.reshape(self.shape), None, None)

    def table(self, units: str = "si") -> "pd.DataFrame":
        """One row for each scenario.

        Parameters
        ----------
        units : {"si", "us"}

        Returns
        -------
        pandas.DataFrame
        """
        columns = {
            "converged": (self._converged, None),
            "lowest pressure": (self._weight * self._lowest, "kPa"),
            "highest velocity": (self._fastest, "m/s"),
        }
        numbers = range(self._converged.size)
        return table("scenario", numbers, columns, units)

    def __repr__(self) -> str:
        return f"{self._converged.size:,} scenarios, of which {len(self.failures):,} failed"

    def _values(self, noun: str, array: Array, kind: Kind, scale: float = 1) -> Values:
        index = self._nodes if noun == "node" else self._links
        shaped = array.reshape(*self.shape, len(index))
        return Values(noun, index, shaped, kind, self._registry, scale)

    def _solve(self, variations: Variations, count: int, progress: Progress) -> None:
        columns = self._columns
        batches = math.ceil(count * max(columns.closed.size, 1) / _BATCH)
        size = math.ceil(count / max(batches, 1)) or 1
        newton = Newton(columns.graph, size)
        for first in range(0, count, size):
            # The last batch is padded to the same size, so that all share one matrix.
            batch = np.minimum(np.arange(first, first + size), count - 1)
            with np.errstate(all="ignore"):  # what overflows is reported as a failure
                self._solve_batch(newton, batch, variations.batch(batch))
            progress.update(size)

    def _solve_batch(self, newton: Newton, batch: Array, fields: dict[str, Array]) -> None:
        columns, shape = self._columns, (batch.size, self._columns.head.size)
        head, asked = (np.broadcast_to(fields.pop(name), shape) for name in ("head", "demand"))
        closed = fields.pop("closed")
        losses = Losses(columns, fields)
        limits = Limits(columns, losses, head, closed, graph=newton.graph)
        # A scenario with no answer keeps one that can be solved, for the others' sake.
        lost = limits.dry & (asked != 0)
        demand = np.where(lost, 0, asked) if lost.any() else asked
        settled = by_newton(newton, losses, limits, head, demand, first_try(limits, demand))
        settled.state.converged &= ~lost.any(axis=1)
        self._keep(slice(batch[0], batch[0] + batch.size), losses, limits, demand, settled)
        for row in np.flatnonzero(~settled.state.converged).tolist():
            index = tuple(map(int, np.unravel_index(batch[row], self.shape)))
            if len(self.failures) >= _MOST_EXPLAINED:
                reason = "there is no answer: solve this scenario alone to see why"
            elif lost[row].any():
                reason = no_path(limits, row, lost[row])
            else:
                reason = failure(limits, settled, row)
            self.failures[index[0] if len(index) == 1 else index] = reason

    def _keep(
        self, rows: slice, losses: Losses, limits: Limits, demand: Array, settled: Settled
    ) -> None:
        columns, layout = self._columns, self._columns.layout
        warn_of_doubts(losses, limits, settled)
        found, failed = results(losses, limits, demand, settled), ~settled.state.converged
        head, flow = found["head"], found["flow"]
        status = found["closed"] + 2 * found["active"].view(np.int8)
        head[failed], flow[failed], status[failed] = np.nan, np.nan, 3
        drop = head[:, layout.start] - head[:, layout.end]
        velocity = flow / losses.gathered("area")[:, : columns.link_count]
        # A free surface stays one at any level.
        pressure_head = (head - layout.elevation) * ~columns.free_surface[: columns.node_count]
        for kept, values in (
            (self._head, head[:, self._node_places]),
            (self._pressure_head, pressure_head[:, self._node_places]),
            (self._flow, flow[:, self._link_places]),
            (self._velocity, velocity[:, self._link_places]),
            (self._drop, drop[:, self._link_places]),
            (self._status, status[:, self._link_places]),
            (self._lowest, np.fmin.reduce(pressure_head[:, layout.is_junction], 1, initial=np.nan)),
            (self._fastest, np.fmax.reduce(abs(velocity), 1, initial=np.nan)),
            (self._converged, ~failed),
        ):
            kept[rows] = values[: len(kept[rows])]
        low = in_suction(layout, pressure_head, found["demand"])[: len(self._lowest[rows])]
        if low.any():
            self._in_suction |= low.any(axis=0)
            self._sucking += int(low.any(axis=1).sum())
            self._unmet |= bool((low & (found["demand"][: len(low)] > 0)).any())

    def _warn(self) -> None:
        count = self._converged.size
        if self.failures:
            index, reason = next(iter(self.failures.items()))
            warn(
                f"{len(self.failures):,} of {count:,} scenarios have no answer, and are NaN: see "
                f".failures. In scenario {index}, {reason}"
            )
        if low := self._sucking:
            share = f". That is so in {low:,} of {count:,} scenarios" * (count > 1)
            nodes = self._columns.nodes(self._in_suction)
            harm = "a demand there would not be met" if self._unmet else "air can be drawn in there"
            warn(f"the pressure is negative at {nodes}: {harm}{share}")


def _kept(noun: str, names: Iterable[str] | None, known: list[str]) -> tuple[dict[str, int], Array]:
    """The names whose results are kept, numbered, and their places in the network."""
    index = numbered(known)
    if names is None:
        return index, slice(None)
    chosen = numbered(dict.fromkeys([names] if isinstance(names, str) else names))
    return chosen, np.array([position(noun, name, index) for name in chosen], np.intp)
