"""Following a surge: its grid, how long it needs, and what makes its answer doubtful."""

import math
from dataclasses import dataclass

import numpy as np

from ...base.errors import expect, require
from ...base.fluid import Fluid, needed
from ...base.units import ATMOSPHERE, GRAVITY, Array
from ..pipe import Pipe
from .characteristics import Store, march
from .protection import AirVessel, Protection, Standpipe
from .transient import Transient

# Every step is kept, so a run's size is bounded: this is about 0.5 GB.
_MOST_POINTS = 1e7


@dataclass
class Event:
    """A valve that shuts or a pump that stops, in plain SI. Heads are above that ``end``."""

    end: str
    pipe: Pipe
    flow: Array
    head: Array  # the reservoir's
    loss: Array
    wave_speed: Array
    stopping_time: Array
    exponent: Array
    far_elevation: Array
    profile: Array | None
    protection: Protection | None
    fluid: Fluid

    def follow(self, duration: Array | None, reaches: int) -> Transient:
        if isinstance(reaches, bool) or not isinstance(reaches, int | np.integer) or reaches < 2:
            raise ValueError(f"reaches must be a whole number of 2 or more, got {reaches!r}")
        crossing, swing = self.pipe.length / self.wave_speed, self._swing()
        if duration is None:
            duration = self.stopping_time + np.maximum(12 * crossing, 1.5 * swing)
        enough = self.stopping_time + (2 if self.end == "valve" else 4) * crossing + swing
        numbers = (self.loss, self.head, self.exponent, self.far_elevation, enough, duration)
        shape = np.broadcast_shapes(*map(np.shape, numbers), self.fluid.shape)
        self.shape = np.broadcast_shapes(shape, self.protection.shape if self.protection else ())
        steps, needed_steps = (
            int(np.max(np.ceil(each / crossing * reaches * (1 - 1e-12)), initial=1))
            for each in (duration, enough)
        )
        most = _MOST_POINTS / max((reaches + 1) * math.prod(self.shape), 1) - 1
        require(
            steps <= most,
            "reaches={reaches} and a duration of {duration:g} s make {points:.3g} points to keep, "
            f"and the limit is {_MOST_POINTS:g}: take fewer reaches, a shorter duration or fewer "
            "closures",
            reaches=reaches,
            duration=np.max(duration, initial=0),
            points=(steps + 1.0) * (reaches + 1) * math.prod(self.shape),
        )
        # A run that is cut short is followed on unseen, to learn whether it missed the worst.
        affordable = needed_steps <= min(most, 50 * steps + 20_000)
        run = self._march(max(steps, needed_steps) if affordable else steps, reaches)
        self._warn_if_cut_short(run[0], run[1], steps, enough, affordable)
        time, heads, flows, stored = run
        kept = slice(steps + 1)
        return self._result(
            time[..., kept], heads[..., kept, :], flows[..., kept, :], stored[..., kept]
        )

    def _column(self, value: Array) -> Array:
        """Each case's value, ready to meet an axis of places or of times."""
        return np.broadcast_to(value, self.shape)[..., None]

    def _steady_end_head(self) -> Array:
        return self.head - self.loss if self.end == "valve" else self.head + self.loss

    def _atmosphere(self) -> Array:
        return ATMOSPHERE / (self.fluid.density * GRAVITY)

    def _swing(self) -> Array:
        """A generous period for the slow swing against a standpipe or an air vessel."""
        if self.protection is None:
            return 0.0
        lowest = np.minimum(self.head, self._steady_end_head()) + self._atmosphere()
        stiffness = self.protection.rise(0.0, lowest**2 / (lowest + self.loss))[1]
        inertia = self.pipe.length / (GRAVITY * self.pipe.area)
        # Air pulls back with at most the whole absolute head, however far it is stretched.
        return 2 * np.pi * np.sqrt(inertia / stiffness) + 2 * inertia * self.flow / lowest

    def _march(self, steps: int, reaches: int) -> tuple[Array, Array, Array, Array]:
        column, end_head = self._column, self._steady_end_head()
        time_step = self.pipe.length / self.wave_speed / reaches
        time = column(time_step) * np.arange(steps + 1)
        left = _share_left(time, column(self.stopping_time)) ** column(self.exponent)
        is_valve = self.end == "valve"
        setting = (end_head, self._atmosphere(), self.pipe.area, time_step)
        store = None if self.protection is None else Store(self.protection, *setting)
        # The march starts at the reservoir, so a pump's flow runs against it.
        heads, flows, stored = march(
            steady_head=column(self.head)
            + column(end_head - self.head) * np.linspace(0, 1, reaches + 1),
            steady_flow=column(self.flow if is_valve else -self.flow),
            impedance=column(self.wave_speed / (GRAVITY * self.pipe.area)),
            resistance=column(self.loss / self.flow**2 / reaches),
            valve=left**2 * column(self.flow**2 / end_head if is_valve else 0.0),
            drawn=left * column(0.0 if is_valve else -self.flow),
            store=store,
        )
        if is_valve:
            return time, heads, flows, stored
        return time, heads[..., ::-1], 0.0 - flows[..., ::-1], stored

    def _warn_if_cut_short(
        self, time: Array, heads: Array, steps: int, enough: Array, followed_on: bool
    ) -> None:
        ended = "the run ends at {end:.4g} s, before the "
        cure = ": give a duration of {enough:.4g} s or more"
        when = {"end": time[..., steps], "enough": enough}
        if not followed_on:
            held_open = np.ptp(heads, axis=-2).max(axis=-1) < 1e-8
            whole = (time[..., steps] >= enough) | held_open
            return expect(whole, ended + "peak can have come" + cure, **when)
        slack = 1e-3 * np.ptp(heads, axis=(-2, -1)) + 1e-9
        extremes = {"peak": np.max} if self.end == "valve" else {"peak": np.max, "trough": np.min}
        for name, extreme in extremes.items():
            seen, true = (
                extreme(each, axis=(-2, -1)) for each in (heads[..., : steps + 1, :], heads)
            )
            message = ended + name + " of {true:.4g} m has come" + cure
            expect(abs(true - seen) <= slack, message, true=true, **when)
        return None

    def _result(self, time: Array, heads: Array, flows: Array, stored: Array) -> Transient:
        column, weight = self._column, self.fluid.density * GRAVITY
        along = np.linspace(0, 1, heads.shape[-1])
        distance = column(self.pipe.length) * along
        if self.profile is not None:
            elevation = np.interp(distance, *self.profile.T)
        else:
            elevation = column(self.far_elevation) * (1 - along if self.end == "valve" else along)
        vapor_head = needed(self.fluid, "vapor_pressure") / weight - self._atmosphere()
        when, where = self._parting(time, distance, heads, elevation, vapor_head)
        level = air = None
        if isinstance(self.protection, AirVessel):
            air = column(self.protection.air_volume) - stored
        if isinstance(self.protection, Standpipe):
            level = column(self._steady_end_head()) + stored / column(self.protection.area)
            expect(
                level.min(axis=-1) >= 0,
                "the standpipe empties {time:.3g} s into the run, and would let air into the pipe, "
                "so later results are not true: give it a larger area",
                time=np.where(level < 0, time, np.inf).min(axis=-1),
            )
        pressure = column(weight)[..., None] * (heads - elevation[..., None, :])
        known = (time, distance, heads, flows, pressure, when, where, elevation, vapor_head)
        return Transient(*known, level, air, self.profile, self.end)

    def _parting(
        self, time: Array, distance: Array, heads: Array, elevation: Array, vapor_head: Array
    ) -> tuple[Array, Array]:
        """When and where the pressure first falls to vapour pressure."""
        spare, reaches = heads - elevation[..., None, :], heads.shape[-1] - 1
        least, place = spare.min(axis=-1), spare.argmin(axis=-1) / reaches
        # A summit of the profile may lie between two places of the grid.
        for summit, height in [] if self.profile is None else self.profile.tolist():
            share = self._column(summit / self.pipe.length)
            weights = np.maximum(0, 1 - abs(share * reaches - np.arange(reaches + 1)))
            there = (heads @ weights[..., None])[..., 0] - height
            lower = (there < least) & (share >= 0) & (share <= 1)
            least, place = np.where(lower, there, least), np.where(lower, share, place)
        boiling = least <= self._column(vapor_head)
        when = np.where(boiling, time, np.inf).min(axis=-1)
        first = np.take_along_axis(place, boiling.argmax(axis=-1)[..., None], -1)[..., 0]
        where = np.where(np.isinf(when), np.nan, first * distance[..., -1])
        cause, start, cure = {
            "valve": ("valve starts to close", "reservoir", "lengthen the closing_time"),
            "pump": ("pump trips", "pump", "give more protection"),
        }[self.end]
        expect(
            when > 0,
            f"the pipe is so far above the steady head, {{place:.4g}} m from the {start}, that "
            "the liquid would part there before any surge, so no result is true: lower the "
            "profile, or raise the head",
            place=where,
        )
        expect(
            np.isinf(when) | (when == 0),
            f"the pressure falls to vapour pressure {{time:.3g}} s after the {cause}, "
            f"{{place:.4g}} m from the {start}. The liquid would part there, so later results are "
            f"not true and the real peak may be higher: {cure} or lower the flow",
            time=when,
            place=where,
        )
        return when, where


def _share_left(time: Array, closing_time: Array) -> Array:
    closing = time < closing_time
    return np.where(closing, closing_time - time, 0) / np.where(closing, closing_time, 1)
