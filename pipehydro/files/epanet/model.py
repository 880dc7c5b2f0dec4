"""A model loaded in the EPANET engine."""

import re
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ...base.fluid import Fluid
from ...base.units import Array
from ...hydraulics.network.names import listed
from .source import Source
from .units import DENSITY, SYSTEMS, VISCOSITY

#: The engine's codes from this up are errors, and those below are warnings.
FIRST_ERROR = 100
#: The engine's kinds of node and of link, in the order of its codes.
NODE_KINDS = ("junction", "reservoir", "tank")
LINK_KINDS = ("check valve", "pipe", "pump", "PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV")
#: The engine's warning that it did not converge, and its error when the equations have no answer.
UNBALANCED, SINGULAR = 1, 110
#: The engine's states of a link. ``HELD`` is shut by a full or an empty tank, and the last two
#: are valves that stand open because they cannot hold their settings.
STALLED, HELD, CLOSED, OPEN, ACTIVE, PAST_RUNOUT, SHORT_OF_FLOW, SHORT_OF_PRESSURE = range(8)
_ERRORS_SHOWN = 3


def tidy(values: Iterable[float]) -> list[float]:
    """Without the round-off of the engine's trip through feet."""
    return [float(f"{value:.13g}") for value in np.asarray(values).tolist()]


class Model:
    """The engine's functions and constants are named here without their ``EN_``.

    In epanet-plus 0.3, the bindings of ``getstatistic`` and ``copyreport`` crash: do not call them.
    """

    def __init__(
        self,
        path: Path,
        source: Source,
        engine: Any,
        constants: Any,
        project: int,
        report: Path,
    ) -> None:
        self.path, self.source = path, source
        self._engine, self._constants = engine, constants
        self._project, self._report = project, report
        self._closed = self._started = False
        self._patterns: dict[int, Array] = {}

    def code(self, name: str) -> int:
        """One of the engine's constants."""
        return getattr(self._constants, f"EN_{name}")

    def call(self, function: str, *arguments: Any) -> Any:
        """A function's results. An error is raised with what the engine's report says of it."""
        status, *results = self._raw(function, *arguments)
        if status >= FIRST_ERROR:
            raise ValueError(self.rejection(status))
        return results[0] if len(results) == 1 else results

    def ask(self, function: str, constant: str) -> Any:
        """The result of a function that takes one constant."""
        return self.call(function, self.code(constant))

    def tell(self, function: str, constant: str, value: float) -> None:
        """Set an option or a time."""
        self.call(function, self.code(constant), value)

    def start(self) -> None:
        """Go back to time zero. The first call orders the equations, which is slow."""
        if not self._started:
            self.call("openH")
            self._started = True
        self.call("clearreport")
        self.call("initH", self.code("INITFLOW"))

    def solve(self) -> int:
        """Solve the present moment, and return the engine's warning code, or ``SINGULAR``."""
        status = self._raw("runH")[0]
        if status >= FIRST_ERROR and status != SINGULAR:
            raise ValueError(self.rejection(status))
        return status

    def close(self) -> None:
        """Free the engine's memory, and flush its report."""
        if not self._closed:
            self._raw("closeH")
            self._raw("close")
        self._closed = True

    def last_report(self) -> list[str]:
        """The lines written since the last start. Only closing the model flushes them."""
        self.close()
        text = self.source.restored(self._report.read_text(encoding="utf-8", errors="replace"))
        return [line.strip() for line in text.split("\n") if line.strip()]

    def curve(self, index: int) -> Array:
        """A curve's x and y in two rows, in the file's units."""
        points = range(1, self.call("getcurvelen", index) + 1)
        return np.reshape([self.call("getcurvevalue", index, at) for at in points], (-1, 2)).T

    def nodes(self, constant: str) -> Array:
        """One property of every node, in the file's units."""
        return np.array(self.ask("getnodevalues", constant), float)

    def links(self, constant: str) -> Array:
        """One property of every link, in the file's units."""
        return np.array(self.ask("getlinkvalues", constant), float)

    def node(self, at: int, constant: str) -> float:
        """One property of the node at a position."""
        return self.call("getnodevalue", at + 1, self.code(constant))

    def link(self, at: int, constant: str) -> float:
        """One property of the link at a position."""
        return self.call("getlinkvalue", at + 1, self.code(constant))

    def pattern(self, index: int) -> Array:
        """A pattern's multiples. Index zero stands for none."""
        if (index := int(index)) not in self._patterns:
            steps = range(1, self.call("getpatternlen", index) + 1) if index else []
            values = [self.call("getpatternvalue", index, at) for at in steps]
            self._patterns[index] = np.array(values or [1.0])
        return self._patterns[index]

    def period(self, time: int) -> int:
        """How many of the patterns' steps have gone by at a time."""
        start, step = (self.ask("gettimeparam", each) for each in ("PATTERNSTART", "PATTERNSTEP"))
        return (start + time) // step

    @property
    def version(self) -> str:
        """The engine's, such as 2.3.5."""
        number = self._engine.EN_getversion()[1]
        return f"{number // 10_000}.{number // 100 % 100}.{number % 100}"

    @property
    def pressure_unit(self) -> str:
        """That of the valves' settings."""
        return ("psi", "kPa", "m", "bar", "ft")[int(self.ask("getoption", "PRESS_UNITS"))]

    @property
    def roughness(self) -> Array:
        """Each pipe's C, its n, or its roughness in m. It is NaN for other links."""
        scale = self.units.roughness if self.formula == "D-W" else 1
        return np.where(self.is_pipe, self.links("ROUGHNESS") * scale, np.nan)

    @property
    def is_si(self) -> bool:
        """Whether lengths are in metres."""
        return bool(self.units.length == 1)

    @cached_property
    def units(self) -> Any:
        """The sizes of the file's units."""
        return SYSTEMS[self.call("getflowunits")]

    @cached_property
    def fluid(self) -> Fluid:
        """The liquid, from its specific gravity and its relative viscosity."""
        gravity, viscosity = (self.ask("getoption", each) for each in ("SP_GRAVITY", "SP_VISCOS"))
        return Fluid(DENSITY * gravity, VISCOSITY * viscosity)

    @cached_property
    def node_names(self) -> list[str]:
        """As the file has them."""
        return self.source.names("node", self._each("node", "getnodeid"))

    @cached_property
    def link_names(self) -> list[str]:
        """As the file has them."""
        return self.source.names("link", self._each("link", "getlinkid"))

    @cached_property
    def node_kinds(self) -> Array:
        """One of ``NODE_KINDS`` for each node."""
        return np.array(NODE_KINDS)[self._each("node", "getnodetype")]

    @cached_property
    def link_kinds(self) -> Array:
        """One of ``LINK_KINDS`` for each link."""
        return np.array(LINK_KINDS)[self._each("link", "getlinktype")]

    @cached_property
    def is_pipe(self) -> Array:
        """Which links are pipes, with or without a check valve."""
        return np.isin(self.link_kinds, ("pipe", "check valve"))

    @cached_property
    def formula(self) -> str:
        """``"H-W"``, ``"D-W"`` or ``"C-M"``."""
        return ("H-W", "D-W", "C-M")[int(self.ask("getoption", "HEADLOSSFORM"))]

    @cached_property
    def pressure_driven(self) -> bool:
        """Whether demands fall short where the pressure is low."""
        return bool(self.call("getdemandmodel")[0] == self.code("PDA"))

    @cached_property
    def powers(self) -> dict[int, float]:
        """The power of each pump that has a constant one, in hp or kW, by its position."""
        return {self.call("getlinkindex", k) - 1: v for k, v in self.source.powers.items()}

    @cached_property
    def can_stick(self) -> Array:
        """The constant-power pumps at no tank. The engine may shut one whose flow dips to zero."""
        is_powered = np.isin(np.arange(self.link_kinds.size), list(self.powers))
        return is_powered & (self.node_kinds[self.ends] != "tank").all(axis=0)

    @cached_property
    def ends(self) -> Array:
        """The positions of each link's first and second nodes, in two rows."""
        return np.reshape(self._each("link", "getlinknodes"), (-1, 2)).T.astype(int) - 1

    @cached_property
    def coordinates(self) -> Array:
        """x and y in two rows, as the file has them, or NaN."""
        places = (self._raw("getcoord", at + 1) for at in range(len(self.node_names)))
        return np.array([(np.nan,) * 2 if status else place for status, *place in places]).T

    def named(self, noun: str, marked: Array) -> str:
        """The nodes or the links that are marked, or at these positions, listed for a message."""
        names = self.node_names if noun == "node" else self.link_names
        return listed(np.array(names, object)[marked])

    def rejection(self, status: int) -> str:
        """What the engine says of an error, with the lines at fault. It closes the model."""
        lines, faults = [*self.last_report(), ""], []
        for line, after in zip(lines, lines[1:], strict=False):
            if re.match(r"(Input )?Error (?!200)|.*ill-conditioned", line):
                echo = re.fullmatch(r"(.*) ;(\d+)", after)
                faults.append(f"line {echo[2]}: {line} {echo[1]}" if echo else line)
        faults = list(dict.fromkeys(faults)) or [self._engine.EN_geterror(status)[1]]
        more = len(faults) - _ERRORS_SHOWN
        shown = faults[:_ERRORS_SHOWN] + [f"and {more} more"] * (more > 0)
        return f"EPANET rejects {self.path}: " + "\n  ".join(shown)

    def _raw(self, function: str, *arguments: Any) -> tuple[Any, ...]:
        return getattr(self._engine, f"EN_{function}")(self._project, *arguments)

    def _each(self, noun: str, function: str) -> list[Any]:
        count = self.ask("getcount", f"{noun.upper()}COUNT")
        get, project = getattr(self._engine, f"EN_{function}"), self._project
        found = [get(project, index) for index in range(1, count + 1)]
        return [each[1] if len(each) == 2 else each[1:] for each in found]
