"""The report on a solved network."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from ...base.errors import heard, quietly
from ...base.units import GRAVITY, Array
from ...files.epanet.matching import FORMULAS
from ...files.epanet.origin import Origin
from ...files.summary import headlines, moment
from ...hydraulics.friction.factor import ROUGHEST
from ...hydraulics.network import HardyCrossSolution, Link, Network, NetworkSolution
from ...hydraulics.pipe import Pipe
from .elements import ENGINE_LAWS, model_inputs, network_inputs
from .inputs import describe_laws, describe_liquid
from .page import Page, found, given, level

# In m. A smaller loss is too near round-off to give a friction factor.
_LEAST_LOSS = 1e-6
# In m³/s and in m. Less than this is shown as nothing.
_NOTHING = 1e-11
_ENGINE_GRAVITY = 32.2 * 0.3048


def network_page(
    solution: NetworkSolution,
    title: str,
    units: str,
    *,
    facts: dict[str, str] | None = None,
    warnings: Iterable[str] | None = None,
    more: Callable[[Page], None] | None = None,
) -> Page:
    """The page for a solution of ours or of the engine's.

    A caller that knows better may give the ``facts`` of the result and the ``warnings``, and may
    add ``more`` sections after the map.
    """
    page, solution = Page(title, units), solution.si
    origin: Origin | None = getattr(solution, "origin", None)
    network = solution.network
    page.heading("Result")
    when = {} if origin is None else {"Time": moment(origin.time)}
    page.facts(facts or when | headlines(solution, units))
    page.warnings(_warnings(network, origin) if warnings is None else warnings)
    page.picture(lambda ax: solution.plot(ax, units=units), "Flows and pressures", (11, 7.5))
    if more is not None:
        more(page)
    page.heading("Method and check")
    _method(page, solution, network, origin)
    minor_loss = np.full(len(solution.link_names), np.nan)
    if network is not None:
        links = [network.links[name] for name in solution.link_names]
        minor_loss = np.array([_minor_loss(link) for link in links], float)
    elif origin is not None:
        minor_loss = origin.minor_loss
    _flows(page, solution, minor_loss)
    _pressures(page, solution)
    page.heading("Inputs, as they were read")
    if network is not None:
        network_inputs(page, solution, network, minor_loss)
    else:
        model_inputs(page, solution, origin)
    return page


def _warnings(network: Network | None, origin: Origin | None) -> Iterable[str]:
    if network is None:
        return () if origin is None else origin.warnings
    # A solution keeps no warnings, so the network is solved again to hear them.
    laws: Any = {id(k.pipe.friction): k.pipe.friction for k in network.links.values() if k.pipe}
    with quietly(), heard() as messages:
        for law in [] if network.notes else laws.values():
            replace(law)
        network.solve()
    return [*network.notes, *messages]


def _method(
    page: Page, solution: NetworkSolution, network: Network | None, origin: Origin | None
) -> None:
    facts = describe_liquid(page, solution.fluid)
    if network is not None:
        links = list(network.links.values())
        facts |= describe_laws(link.pipe.si.friction for link in links if link.pipe)
        if any(link.resistance for link in links):
            facts["Resistance"] = "h = r Q^m, in metres and seconds"
        method = "Hardy Cross's" if isinstance(solution, HardyCrossSolution) else "Newton's"
        count = f", in {solution.iterations} iterations" if solution.iterations else ""
        facts["Solver"] = f"{method} method{count}"
    elif origin is not None:
        facts |= describe_laws([ENGINE_LAWS[origin.formula][0]])
        facts["Solver"] = f"the EPANET {origin.version} engine, whose losses take g as 32.2 ft/s²"
    continuity = page.value(solution.continuity_residual, "L/s")
    facts["Continuity residual"] = f"{continuity}: the largest gap between inflow and demand"
    energy = solution.energy_residual if origin is None else _pipe_residual(solution, origin)
    loss = "a link's loss" if origin is None else "a pipe's loss, by the formula above,"
    if not np.isnan(energy):
        gap = page.value(energy, "m")
        facts["Energy residual"] = f"{gap}: the largest gap between {loss} and its drop of head"
    page.facts(facts)


def _pipe_residual(solution: NetworkSolution, origin: Origin) -> float:
    """The engine gives no residual, so its pipes' losses are worked out again."""
    shape, flow = solution.layout, solution.flow.array
    law: Any = ENGINE_LAWS[origin.formula][0]
    at = np.isfinite(origin.roughness) & (flow != 0)
    if origin.formula == "D-W":
        at &= origin.roughness < ROUGHEST * shape.diameter
    if not at.any():
        return np.nan
    with quietly():
        law = replace(law, **{FORMULAS[type(law)][1]: origin.roughness[at]})
        wall = Pipe(shape.length[at], shape.diameter[at], law).head_loss(
            abs(flow[at]), solution.fluid
        )
    wall *= GRAVITY / _ENGINE_GRAVITY if origin.formula == "D-W" else 1
    minor = origin.minor_loss[at] * solution.velocity.array[at] ** 2 / (2 * _ENGINE_GRAVITY)
    loss = np.sign(flow[at]) * (wall + minor)
    return float(np.nanmax(abs(loss - solution.head_loss.array[at]), initial=0))


def _minor_loss(link: Link) -> float:
    part = link.pipe or link.valve
    return np.nan if part is None else part.si.minor_loss


def _cleaned(values: Array) -> Array:
    return np.where(abs(values) < _NOTHING, 0, values)


def _flows(page: Page, solution: NetworkSolution, minor_loss: Array) -> None:
    shape, flow = solution.layout, _cleaned(solution.flow.array)
    velocity, drop = np.where(flow, 1, 0) * solution.velocity.array, solution.head_loss.array
    counts = (abs(drop) > _LEAST_LOSS) & (flow != 0)
    coefficient = abs(drop) * 2 * GRAVITY / np.where(counts, velocity, np.nan) ** 2
    factor = (coefficient - minor_loss) * shape.diameter / shape.length
    page.heading("Flows and losses")
    page.note(
        "A flow is positive from a link's first node to its second, and a pump's loss is "
        "negative. A pipe loses (f L/D + K) V²/(2g): under any law, f is the Darcy factor that "
        "gives its loss."
    )
    page.table(
        {
            "Link": list(solution.link_names),
            "Status": list(solution.status.values()),
            "Flow": (flow, "L/s", found),
            "Velocity": (velocity, "m/s", found),
            "Re": (
                abs(velocity) * shape.diameter / solution.fluid.si.kinematic_viscosity,
                "",
                found,
            ),
            "f": (factor, "", found),
            "K": (minor_loss, "", given),
            "Head loss": (_cleaned(drop), "m", found),
        }
    )


def _pressures(page: Page, solution: NetworkSolution) -> None:
    page.heading("Heads and pressures")
    page.note("Pressure is ρg(H − z), gauge. A source's demand is negative.")
    page.table(
        {
            "Node": list(solution.node_names),
            "Kind": list(solution.layout.node_kinds),
            "Demand": (_cleaned(solution.demand.array), "L/s", found),
            "Elevation": (solution.layout.elevation, "m", level),
            "Head": (solution.head.array, "m", level),
            "Pressure head": (solution.pressure_head.array, "m", level),
            "Pressure": (np.round(solution.pressure.array, 4), "kPa", found),
        }
    )
