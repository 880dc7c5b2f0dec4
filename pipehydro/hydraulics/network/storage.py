"""A network's tanks through time: their levels and volumes, their limits and their switches."""

from typing import NamedTuple

import numpy as np

from ...base.errors import warn
from ...base.units import Array
from .columns import Columns

#: In m. A level so near a limit or a switch has reached it.
REACHED = 1e-9
_SWITCHES = {
    "open_below": (-1, False),
    "close_above": (1, True),
    "open_above": (1, False),
    "close_below": (-1, True),
}


class Marks(NamedTuple):
    """Levels at which something happens: in which tank, and on the way up (1) or down (−1)."""

    tank: Array
    level: Array
    way: Array

    def left(self, level: Array) -> Array:
        """How far each is from being reached, in m."""
        return self.way * (self.level - level[self.tank])


class Storage:
    """Arrays have an entry for each tank. ``at`` is their places among the nodes."""

    def __init__(self, columns: Columns) -> None:
        self.at = np.array(sorted(columns.tanks), np.intp)
        self.names = [columns.node_names[at] for at in self.at]
        tanks = [columns.tanks[at].si for at in self.at]
        for name, tank in zip(self.names, tanks, strict=True):
            try:
                tank.check_level()
            except ValueError as error:
                raise ValueError(f"tank {name!r}: {error}") from None
        self.floor = columns.elevation[self.at]
        self.low, self.high = np.reshape([(t.min_level, t.max_level) for t in tanks], (-1, 2)).T
        self.spills = np.array([tank.overflow for tank in tanks], bool)

        # Each shape is straight lines, which carry on past its ends. Short ones are padded.
        shapes = [tank.volumes() for tank in tanks]
        size = max((levels.size for levels, _ in shapes), default=2)
        self._levels, self._volumes, self._areas = np.full((3, len(tanks), size - 1), np.inf)
        for row, (levels, volumes) in enumerate(shapes):
            own = row, slice(levels.size - 1)
            self._levels[own], self._volumes[own] = levels[:-1], volumes[:-1]
            self._areas[own] = np.diff(volumes) / np.diff(levels)
        self._rows = np.arange(len(tanks))
        level = np.array([tank.level for tank in tanks])
        line = self._line(self._levels, level)
        self.first = self._volumes[line] + self._areas[line] * (level - self._levels[line])

        links, number = columns.layout.link_index, {name: n for n, name in enumerate(self.names)}
        rows = [
            (links[switch.link], closes, number[switch.tank], getattr(switch, word), way)
            for switch in columns.switches
            for word, (way, closes) in _SWITCHES.items()
            if getattr(switch, word) is not None
        ]
        link, closes, tank, level, way = np.reshape(rows, (-1, 5)).T
        self._link, self._closes = link.astype(np.intp), closes > 0
        self._switches = Marks(tank.astype(np.intp), level, way)
        self._warn_of_heads(columns)

    def level(self, volume: Array) -> Array:
        line = self._line(self._volumes, volume)
        return self._levels[line] + (volume - self._volumes[line]) / self._areas[line]

    def area(self, volume: Array) -> Array:
        """Of the water's surface."""
        return self._areas[self._line(self._volumes, volume)]

    def switched(self, closed: Array, level: Array) -> Array:
        """Which links are closed, once the switches have acted."""
        closed = closed.copy()
        for at in np.flatnonzero(self._switches.left(level) <= REACHED):
            closed[self._link[at]] = self._closes[at]
        return closed

    def marks(self, closed: Array, level: Array, pinned: Array) -> Marks:
        """The limits of the tanks that are free to move, and the switches that are yet to act."""
        free, switches = np.flatnonzero(~pinned), self._switches
        armed = (closed[self._link] != self._closes) & (switches.left(level) > REACHED)
        return Marks(
            np.concatenate([free, free, switches.tank[armed]]),
            np.concatenate([self.high[free], self.low[free], switches.level[armed]]),
            np.concatenate([np.ones(free.size), -np.ones(free.size), switches.way[armed]]),
        )

    def _warn_of_heads(self, columns: Columns) -> None:
        """A switch's level that is over its tank's top, but would be inside it as a head."""
        tank, level, _ = self._switches
        high, depth = self.high[tank] + REACHED, level - self.floor[tank]
        for at in np.flatnonzero((level > high) & (depth >= self.low[tank]) & (depth <= high))[:1]:
            warn(
                f"the switch of {columns.link_names[self._link[at]]!r} is at {level[at]:g} m, but "
                f"tank {self.names[tank[at]]!r} is full at {high[at]:g} m. A switch's levels are "
                f"above the tank's floor: if that is a head, give {depth[at]:.4g} m"
            )

    def _line(self, starts: Array, value: Array) -> tuple[Array, Array]:
        if starts.shape[1] == 1:  # every tank has upright walls
            return slice(None), 0
        return self._rows, (value[:, None] >= starts[:, 1:]).sum(axis=1)
