"""Hardy Cross's tables as on paper, for the worked examples and the exercises' solutions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from pipehydro import Working

#: Each pipe of a loop or a path, with −1 for one that the walk takes backwards.
Route = Mapping[str, int]
_MOST, _LISTED = 200, 8
#: The iterations stop when every correction is under this share of the largest first flow.
_SMALL = 2e-4


def correction(
    w: Working, rows: Mapping[str, tuple[float, float]], m: float, unit: str, fall: float = 0
) -> float:
    """One table and its ``Delta_Q``, from each pipe's flow and loss, signed along the walk."""
    flows, losses = zip(*rows.values(), strict=True)
    slopes = [m * loss / flow if flow else 0 for flow, loss in rows.values()]
    columns = {"$Q$": (flows, unit), "$h_L$": (losses, "m"), "$m\\,h_L/Q$": (slopes, "s/m2")}
    w.table({"Pipe": list(rows), **columns})
    w.take("Sigma_h_L", sum(losses), "m")
    w.take("Sigma_slope", sum(slopes), "s/m2")
    w.take("fall", fall, "m")
    imbalance = "(Sigma_h_L - fall)" if fall else "Sigma_h_L"
    return w.step("Delta_Q", f"-({imbalance}/Sigma_slope)", unit)


@dataclass
class Balance:
    """A network being balanced. `flow` starts as the guess, and `falls` has each path's fall."""

    resistance: Mapping[str, float]
    flow: dict[str, float]
    routes: Mapping[str, Route]
    unit: str = "L/s"
    m: float = 2
    together: bool = False
    falls: Mapping[str, float] = field(default_factory=dict)

    def loss(self, pipe: str) -> float:
        flow = self.flow[pipe]
        return self.resistance[pipe] * flow * abs(flow) ** (self.m - 1)

    def first_iteration(self, w: Working) -> None:
        """Write out each route's table."""
        self._small = _SMALL * max(map(abs, self.flow.values()))
        self._rows: list[list[float]] = []

        def written(name: str) -> float:
            w.say(f"**{name}**")
            signs = self.routes[name].items()
            rows = {p: (sign * self.flow[p] + 0.0, sign * self.loss(p) + 0.0) for p, sign in signs}
            return correction(w, rows, self.m, self.unit, self.falls.get(name, 0))

        self._iterate(written)

    def finish(self, w: Working, *watched: str) -> None:
        """List the iterations to the end, with the watched flows, and keep each ``Q`` and ``h``."""
        count, pipes = len(self.routes), list(self.flow)
        while max(map(abs, self._rows[-1][:count])) > self._small and len(self._rows) < _MOST:
            self._iterate(self._correction)
        last = len(self._rows)
        listed = [*range(1, min(last, _LISTED)), last]
        columns = list(zip(*(self._rows[number - 1] for number in listed), strict=True))
        shown = {rf"$\Delta Q_{at + 1}$": columns[at] for at in range(count)}
        shown |= {f"new {pipe}": columns[count + pipes.index(pipe)] for pipe in watched}
        numbers = {heading: (column, self.unit) for heading, column in shown.items()}
        w.table({"No.": [str(number) for number in listed], **numbers})
        if last > _LISTED:
            w.say(f"The table skips from iteration {_LISTED - 1} to the last.")
        for pipe, flow in self.flow.items():
            w.take(f"Q_{pipe}", flow, self.unit)
            w.take(f"h_{pipe}", self.loss(pipe), "m")

    def list_flows(self, w: Working) -> None:
        flows, losses = list(self.flow.values()), list(map(self.loss, self.flow))
        w.table({"Pipe": list(self.flow), "$Q$": (flows, self.unit), "$h_L$": (losses, "m")})

    def _correction(self, name: str) -> float:
        route = self.routes[name]
        imbalance = sum(sign * self.loss(pipe) for pipe, sign in route.items())
        slope = sum(self.m * self.loss(p) / self.flow[p] for p in route if self.flow[p])
        return -(imbalance - self.falls.get(name, 0)) / slope

    def _iterate(self, find: Callable[[str], float]) -> None:
        changes = {name: find(name) for name in self.routes} if self.together else {}
        for name, route in self.routes.items():
            if not self.together:
                changes[name] = find(name)
            for pipe, sign in route.items():
                self.flow[pipe] += sign * changes[name]
        self._rows.append([*changes.values(), *self.flow.values()])
