"""A solved pipeline: its flow, its grade lines and its pressures."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ...base.boundary import Record, boundary, measured
from ...base.display import show
from ...base.fluid import needed
from ...base.results import require_one_case, tabulate
from ...base.units import FLOW, GRAVITY, LENGTH, POWER, PRESSURE, VELOCITY, Array, Value
from ..machines.pumping import Pumping
from .losses import itemised, passed
from .parts import loss_of, role

if TYPE_CHECKING:
    from os import PathLike
    from pathlib import Path

    from matplotlib.axes import Axes
    from pandas import DataFrame

# Round-off must not put a jet, or a pipe on its grade line, under suction.
_ROUND_OFF = 1e-9


@dataclass(frozen=True, repr=False, kw_only=True)
class PipelineSolution(Record):
    """What ``Pipeline.solve`` returns, in SI. Pressures are gauge, on the pipe's centre line.

    There is a station at each side of every part and at each corner of the profile, so the
    extremes are always among them.

    Attributes
    ----------
    flow
        In m³/s.
    upstream_head, head_loss
        The upper reservoir's level, and all that pipes and fittings lose, in m.
    pump_head, turbine_head, pump_power, turbine_power
        Totals over the machines, in m and W. The powers are at the shafts, or in the liquid for
        a machine given as a word.
    jet_velocity
        In m/s, or None where the line ends in a reservoir.
    places, distance, velocity, total_head
        One entry for each station, along their first axis, in m and m/s. The total head is the
        energy line.
    past
        For each station, the index of the part just passed, or None.
    pipeline
        What was solved.
    """

    flow: Value = measured(FLOW.unchecked)
    upstream_head: Value = measured(LENGTH.unchecked)
    head_loss: Value = measured(LENGTH.unchecked)
    pump_head: Value = measured(LENGTH.unchecked)
    turbine_head: Value = measured(LENGTH.unchecked)
    pump_power: Value = measured(POWER.unchecked)
    turbine_power: Value = measured(POWER.unchecked)
    jet_velocity: Value = measured(VELOCITY.unchecked, None)
    places: tuple[str, ...]
    past: tuple[int | None, ...] = ()
    distance: Value = measured(LENGTH.unchecked)
    velocity: Value = measured(VELOCITY.unchecked)
    total_head: Value = measured(LENGTH.unchecked)
    pipeline: Any

    @property
    @boundary(returns=LENGTH)
    def piezometric_head(self) -> Array:
        """The hydraulic grade line, h = H − V²/(2g), at each station."""
        return self._piezometric_head()

    @property
    @boundary(returns=LENGTH)
    def elevation(self) -> Array:
        """The pipe's elevation at each station."""
        return self._line().elevation_at(self.distance)

    @property
    @boundary(returns=LENGTH)
    def pressure_head(self) -> Array:
        """p/(ρg) = h − z at each station."""
        return self._pressure_head()

    @property
    @boundary(returns=PRESSURE)
    def pressure(self) -> Array:
        """The pressure at each station."""
        return self._unit_weight() * self._pressure_head()

    @property
    @boundary(returns=LENGTH)
    def lowest_pressure_head(self) -> Array:
        """The least of ``pressure_head``, which is negative under suction."""
        return self._pressure_head().min(axis=0)

    @property
    @boundary(returns=PRESSURE)
    def lowest_pressure(self) -> Array:
        """The least of ``pressure``."""
        return self._unit_weight() * self._pressure_head().min(axis=0)

    @property
    @boundary(returns=LENGTH)
    def lowest_pressure_distance(self) -> Array:
        """How far along the pipeline the pressure is lowest."""
        return self._distance_at(self._pressure_head().argmin(axis=0))

    @property
    @boundary(returns=PRESSURE)
    def highest_pressure(self) -> Array:
        """The greatest of ``pressure``, at this flow: it may be higher with the flow shut off."""
        return self._unit_weight() * self._pressure_head().max(axis=0)

    @property
    @boundary(returns=LENGTH)
    def highest_pressure_distance(self) -> Array:
        """How far along the pipeline the pressure is highest."""
        return self._distance_at(self._pressure_head().argmax(axis=0))

    @property
    @boundary(returns=LENGTH)
    def vapor_pressure_head(self) -> Array:
        """The gauge pressure head at which the liquid boils; a vacuum's, if that is unknown."""
        vapor = self.pipeline.fluid.vapor_pressure
        gauge = (0 if vapor is None else vapor) - self.pipeline.atmospheric_pressure
        return gauge / self._unit_weight()

    @property
    @boundary(returns=LENGTH)
    def npsh_available(self) -> Array:
        """The net positive suction head at the first pump's inlet."""
        line = self._line()
        needed(line.fluid, "vapor_pressure")
        roles = [role(part) for part in line.parts]
        if "pump" not in roles:
            raise ValueError("npsh_available is for a pump's inlet, but this pipeline has no pump")
        head, distance = self.upstream_head, 0.0
        for i, part in enumerate(line.parts[: roles.index("pump")]):
            if roles[i] == "turbine":
                raise ValueError("npsh_available needs a pump with no turbine before it")
            head = head - loss_of(line.parts, i, line.fluid)[0](self.flow)[0]
            distance = distance + getattr(part, "length", 0.0)
        return head - line.elevation_at(distance) - self.vapor_pressure_head

    @property
    @boundary(returns=LENGTH)
    def npsh_required(self) -> Array:
        """The net positive suction head that the first pump needs, from its catalogue."""
        if not isinstance(pump := self._first_pump(), Pumping):
            raise ValueError("npsh_required needs a Pump made with from_points(npsh_required=...)")
        return pump.npsh_required(self.flow)

    @property
    @boundary(returns=LENGTH)
    def npsh_margin(self) -> Array:
        """``npsh_available`` less ``npsh_required``. Below zero, the pump cavitates."""
        return self.npsh_available - self.npsh_required

    @property
    @boundary()
    def status(self) -> Array:
        """The worst that is true of the line, in words.

        One of ``"pump cannot lift"``, ``"cavitates"``, ``"pump cavitates"``, ``"below design
        limit"``, ``"below atmospheric"`` and ``"ok"``. Pressures are judged only with a profile.
        """
        line = self.pipeline
        faults = {"pump cannot lift": (self.flow == 0) & (self.pump_head > 0)}
        if line.profile is not None:
            lowest = self._pressure_head().min(axis=0)
            faults["cavitates"] = lowest <= self.vapor_pressure_head
            if self.knows_npsh():
                faults["pump cavitates"] = self.npsh_margin < 0
            faults["below design limit"] = lowest < line.design_limit - _ROUND_OFF
            faults["below atmospheric"] = lowest < -_ROUND_OFF
        return np.select(list(faults.values()), list(faults), "ok")

    def table(self, units: str = "si") -> "DataFrame":
        """One row for each station, with the part just passed, its K and its loss.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        DataFrame
        """
        from pandas import Index

        require_one_case("table()", np.shape(self.si.flow))
        solved = self.si
        columns = {
            "Distance": (solved.distance, "m"),
            "Velocity": (solved.velocity, "m/s"),
            "Total head": (solved.total_head, "m"),
            "Piezometric head": (solved.piezometric_head, "m"),
        }
        if solved.pipeline.profile is not None:
            columns["Elevation"] = (solved.elevation, "m")
            columns["Pressure head"] = (solved.pressure_head, "m")
            columns["Pressure"] = (solved.pressure, "kPa")
        return tabulate(columns | passed(solved), units, Index(self.places, name="Place"))

    def loss_table(self, units: str = "si") -> "DataFrame":
        """One row for each pipe and fitting, with its K and its share of the loss.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        DataFrame
            A pipe's K is its f L/D. A free jet's velocity head is not a loss, and is not listed.
        """
        from pandas import Index

        require_one_case("loss_table()", np.shape(self.si.flow))
        solved = self.si
        items = itemised(solved.pipeline, solved.flow)
        losses = np.array([item.loss for item in items])
        columns = {
            "K": ([float(item.k) for item in items], None),
            "Velocity": ([item.velocity for item in items], "m/s"),
            "Loss": (losses, "m"),
            "Share": (losses / (losses.sum() or 1), "%"),
        }
        return tabulate(columns, units, Index([item.name for item in items], name="Part"))

    def plot(self, ax: "Axes | None" = None, *, units: str = "si") -> "Axes":
        """Draw the pipe and its grade lines to scale.

        Parameters
        ----------
        ax
            Where to draw. By default, on a new figure.
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        Axes
        """
        from ...pictures.grade_lines import draw_grade_lines
        from ...pictures.style import new_axes

        require_one_case("plot()", np.shape(self.si.flow))
        solved = self.si
        ax = new_axes(ax)
        draw_grade_lines(ax, solved, units)
        return ax

    def report(
        self,
        file: "str | PathLike[str]" = "report.html",
        *,
        units: str = "si",
        title: str = "Pipeline calculation",
        overwrite: bool = False,
    ) -> "Path":
        """Write the calculation as one HTML page, from which another person can check it.

        Parameters
        ----------
        file
            Where to write it.
        units
            ``"si"`` or ``"us"``.
        title
            The page's heading.
        overwrite
            Whether to replace a file that exists.

        Returns
        -------
        Path
            The file.
        """
        from ...pictures.report.page import write_report
        from ...pictures.report.pipeline import pipeline_page

        require_one_case("report()", np.shape(self.si.flow))
        solved = self.si
        return write_report(lambda: pipeline_page(solved, title, units), file, overwrite)

    def __repr__(self) -> str:
        solved = self.si
        if np.ndim(solved.flow):
            return f"<PipelineSolution: {np.size(solved.flow)} cases>"
        rows = {"Flow": show(solved.flow, "L/s" if solved.flow < 1 else "m³/s")}
        if solved.pipeline.upstream_head is None:
            rows["Upstream head"] = show(solved.upstream_head, "m")
        rows["Head loss"] = show(solved.head_loss, "m")
        for label, head in (("Pump head", solved.pump_head), ("Turbine head", solved.turbine_head)):
            if head:
                rows[label] = show(head, "m")
        if solved.jet_velocity is not None:
            rows["Jet velocity"] = show(solved.jet_velocity, "m/s")
        if solved.pipeline.profile is not None:
            rows["Lowest pressure head"] = show(round(solved.lowest_pressure_head, 9), "m")
            rows["  at a distance of"] = show(solved.lowest_pressure_distance, "m")
            if solved.knows_npsh():
                rows["NPSH margin"] = show(solved.npsh_margin, "m")
        rows["Status"] = solved.status
        width = max(map(len, rows))
        return "\n".join(f"{label:{width}}  {text}" for label, text in rows.items())

    def knows_npsh(self) -> bool:
        """Whether there is all that ``npsh_margin`` needs, a profile apart.

        :meta private:
        """
        line, pump = self.pipeline, self._first_pump()
        machines = [part for part in line.parts if role(part) in ("pump", "turbine")]
        return (
            isinstance(pump, Pumping)
            and pump is machines[0]
            and line.fluid.vapor_pressure is not None
            and pump.suction_needed(np.float64(0)) is not None
        )

    def _first_pump(self) -> Any:
        return next((part for part in self.pipeline.parts if role(part) == "pump"), None)

    def _line(self) -> Any:
        if self.pipeline.profile is None:
            raise ValueError(
                "pressures need the pipe's elevations: give Pipeline(..., profile=[(distance, "
                "elevation), ...])"
            )
        return self.pipeline

    def _piezometric_head(self) -> Array:
        return self.total_head - self.velocity**2 / (2 * GRAVITY)

    def _pressure_head(self) -> Array:
        return self._piezometric_head() - self._line().elevation_at(self.distance)

    def _unit_weight(self) -> Array:
        return self.pipeline.fluid.density * GRAVITY

    def _distance_at(self, station: Array) -> Array:
        return np.take_along_axis(self.distance, np.asarray(station)[None], axis=0)[0]
