"""The few facts about a solved network that lead the command's output and the report."""

from ..base.display import in_system, show_in
from ..hydraulics.network import NetworkSolution
from ..hydraulics.network.simulation import clock

# Less than these is round-off: in Pa, and in m³/s.
_PASCAL, _TRICKLE = 1.0, 1e-7


def headlines(solution: NetworkSolution, units: str) -> dict[str, str]:
    """The lowest pressure where water is drawn, the highest velocity, and any shortfall."""

    def show(value: float, symbol: str, digits: int = 3) -> str:
        return show_in(value, in_system(symbol, units), digits)

    facts, pressure = {}, solution.si.pressure
    served, lowest = solution.lowest_served_node, solution.lowest_pressure_node
    if served is not None and lowest is not None:
        facts["Lowest pressure"] = f"{show(pressure[served], 'kPa')} at {printable(served)}"
        if pressure[lowest] < pressure[served] - _PASCAL:
            where = f"{printable(lowest)}, which has no demand"
            label = "Under suction" if pressure[lowest] < -_PASCAL else "Lower still"
            facts[label] = f"{show(pressure[lowest], 'kPa')} at {where}"
    if (link := solution.highest_velocity_link) is not None:
        speed = show(abs(solution.si.velocity[link]), "m/s")
        facts["Highest velocity"] = f"{speed} in {printable(link)}"
    origin = getattr(solution, "origin", None)
    if origin is not None and origin.shortfall.sum() > _TRICKLE:
        worst = int(origin.shortfall.argmax())
        flows = origin.shortfall.sum(), origin.asked.sum(), origin.shortfall[worst]
        short, asked, most, its = (show(each, "L/s", 4) for each in (*flows, origin.asked[worst]))
        name = printable(solution.node_names[worst])
        facts["Not delivered"] = (
            f"{short} of the {asked} asked for; most at {name}, {most} of {its}"
        )
    return facts


def moment(time: float) -> str:
    """A time in a run, in words."""
    return f"{clock(time)} from the start" if time else "time zero"


def printable(text: str) -> str:
    """A name from a file must not steer the terminal."""
    return text if text.isprintable() else repr(text)
