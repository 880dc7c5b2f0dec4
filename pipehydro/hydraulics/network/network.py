"""A network, and what can be asked of it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ...base.boundary import registry_of
from ...base.errors import quietly
from ...base.units import TIME, Registry, Value
from . import checks
from .adding_links import WithLinks
from .adding_nodes import WithNodes
from .adjoint import Adjoint, target
from .hardy_cross import HardyCrossSolution, Iteration, LoopMethod
from .influence import Influence
from .rules import Settled
from .running import Run
from .scenarios import Scenarios
from .simulation import Simulation, clock
from .solution import NetworkSolution
from .solving import Steady
from .variations import Variations


class Network(WithNodes, WithLinks):
    """Reservoirs, tanks and junctions, joined by pipes, pumps and valves. Add the nodes first.

    Numbers are SI, or may be quantities; if any is, results are quantities too. A link's flow is
    positive from its first node to its second.

    Parameters
    ----------
    fluid : Fluid
    pattern_step : float
        How long each multiple of a pattern lasts, in s.
    pattern_start : float
        How far through its patterns the network is at time zero, in s.

    Examples
    --------
    >>> network = Network()
    >>> network.add_reservoir("A", head=150)
    >>> network.add_junction("J", elevation=125, demand=0.03)
    >>> network.add_pipe("old", "A", "J", resistance=40_000)
    >>> network.add_pipe("new", "A", "J", resistance=10_000)
    >>> solution = network.solve()
    >>> round(solution.flow["new"], 6), round(solution.head["J"], 6)
    (0.02, 146.0)
    >>> round(network.with_link("old", closed=True).solve().head["J"], 6)
    141.0
    """

    def solve(self) -> NetworkSolution:
        r"""Find every flow and head at time zero, by Newton's method.

        .. math:: H_{start} - H_{end} = h_L(Q), \qquad \sum Q_{in} - \sum Q_{out} = q

        Each step solves one sparse linear system for the junctions' heads. Pumps, check valves
        and control valves are then switched until each stands as its rule says.

        Returns
        -------
        NetworkSolution

        Notes
        -----
        Suction, a pump that cannot lift and a valve that cannot hold its setting give a warning.
        So does a part that is cut off, whose heads are NaN; a demand there is an error. With no
        reservoir, demands that add up to zero give the flows, and heads relative to the largest
        inflow's.

        References
        ----------
        Todini and Pilati (1988), "A gradient algorithm for the analysis of pipe networks".
        """
        steady = self._frozen().steady
        return self._solution(steady, steady.by_newton()[0])

    def influence(self, *, pressure: str | None = None, flow: str | None = None) -> Influence:
        r"""The slope of one pressure or flow to every bore, roughness, demand, level and setting.

        With the network's equations written as :math:`g(x, p) = 0`, for flows and heads :math:`x`
        and inputs :math:`p`, one solve with Newton's matrix, transposed, gives them all:

        .. math:: \frac{dy}{dp} = -\lambda^T g_p, \qquad g_x^T \lambda = y_x

        Parameters
        ----------
        pressure, flow : str
            Give one: the name of a junction, or of a link.

        Returns
        -------
        Influence

        Examples
        --------
        >>> network = Network()
        >>> network.add_reservoir("A", head=150)
        >>> network.add_reservoir("B", head=110)
        >>> network.add_pipe("AB", "A", "B", resistance=1000)
        >>> round(network.influence(flow="AB").level["A"], 6)  # Q/(2h)
        0.0025
        """
        steady = self._frozen().steady
        quantity, name, at = target(steady, pressure, flow)
        settled, newton = steady.by_newton()
        adjoint = Adjoint(steady, settled.state, newton, quantity, at)
        return Influence(quantity, name, self._solution(steady, settled), adjoint)

    def simulate(
        self, duration: Value, *, step: Value = None, tolerance: Value = 0.01
    ) -> Simulation:
        r"""Follow the network through time, as a run of steady solves.

        .. math:: A \frac{dH}{dt} = \sum Q_{in} - \sum Q_{out}

        Each tank's level is integrated under error control. The steps land exactly on each change
        of pattern, each switch, and each tank's filling or emptying.

        Parameters
        ----------
        duration : float
            In s.
        step : float, optional
            The time between rows of the result, in s. It does not set the accuracy. By default it
            is an hour, or less for a run of under a day, with a row for each change of pattern too.
        tolerance : float
            The most that a step's estimated error in a level may be, in m. The estimate is then
            taken off, so that a whole day's error is usually less.

        Returns
        -------
        Simulation

        Notes
        -----
        The water's inertia is left out. A full tank takes just what it gives, as through a float
        valve, unless it overflows. If a tank runs dry under a demand, the run ends there, with a
        warning. A run may have 100,000 rows and pattern steps, and results of 400 MB.

        Examples
        --------
        >>> network = Network()
        >>> network.add_tank("T", elevation=50, diameter=10, level=3, max_level=5)
        >>> network.add_junction("J", demand=0.002, pattern=[0.5, 1.5])
        >>> network.add_pipe("TJ", "T", "J", resistance=1000)
        >>> float(network.simulate(duration=86_400).level["T"][-1].round(3))
        0.8
        """
        run = Run(self._frozen().columns, duration, step, tolerance)
        return Simulation(**run.described()).of(self._registry_with(duration, step))

    def at(self, time: Value) -> "Network":
        """The network as it stands at a time, for a solve, scenarios or influence at that hour.

        Parameters
        ----------
        time : float
            In s. It becomes time zero, with the levels and switches that ``simulate`` finds.

        Returns
        -------
        Network
        """
        time = checks.number("time", time, TIME.non_negative)
        columns = self._frozen().columns
        with quietly():
            run = Run(columns, time, time or None, 1e-3)
        if run.stopped:
            raise ValueError(f"the network has no state at {clock(time)}, since {run.stopped}")
        twin, tanks = self.copy(), run.storage
        levels = np.clip(tanks.level(run.volume), tanks.low, tanks.high)
        for name, level in zip(tanks.names, levels.tolist(), strict=True):
            twin = twin.with_node(name, level=level)
        for at in np.flatnonzero(run.instants.closed != columns.closed):
            twin = twin.with_link(columns.link_names[at], closed=bool(run.instants.closed[at]))
        vars(twin)["_pattern_start"] = self.pattern_start + time
        return twin

    def solve_scenarios(
        self,
        *,
        demand: Mapping[str, Value] | None = None,
        demand_factor: Value = None,
        head: Mapping[str, Value] | None = None,
        roughness: Value = None,
        roughness_factor: Value = None,
        diameter: Mapping[str, Value] | None = None,
        closed: Mapping[str, Any] | None = None,
        setting: Mapping[str, Value] | None = None,
        emitter: Mapping[str, Value] | None = None,
        nodes: Iterable[str] | None = None,
        links: Iterable[str] | None = None,
    ) -> Scenarios:
        """Solve many variants of the network at once, far faster than one by one.

        Each argument is a dict from an element's name to an array of its values, one for each
        scenario. The arrays broadcast together, and every result has their shape.

        Parameters
        ----------
        demand, head, diameter, closed : dict, optional
            Junctions' demands in m³/s, reservoirs' and tanks' heads in m, bores in m, and whether
            links are shut.
        roughness : dict or array_like, optional
            The number in each pipe's own law: k_s, C, n, f or r. It may be one array for all.
        demand_factor, roughness_factor : dict or array_like, optional
            Multiply those, after any change above. Each may be one array for all. An aged pipe
            has a factor above 1 on k_s, n, f or r, but below 1 on Hazen-Williams C.
        setting : dict, optional
            A valve's pressure in Pa or flow in m³/s, or its K if it only throttles. A pump's
            speed as a multiple of its curve's, or its constant power in W.
        emitter : dict, optional
            The coefficient of a junction that has one.
        nodes, links : list of str, optional
            The names whose results are kept: all, unless given. Beyond those results, memory
            does not grow with the number of scenarios.

        Returns
        -------
        Scenarios

        Notes
        -----
        The results may fill 1 GB, and there may be 10 million scenarios.

        Examples
        --------
        >>> network = Network()
        >>> network.add_reservoir("A", head=150)
        >>> network.add_junction("J", elevation=100, demand=0.02)
        >>> network.add_pipe("AJ", "A", "J", resistance=10_000)
        >>> network.solve_scenarios(demand_factor=[1, 2], head={"A": [150, 160]}).head["J"]
        array([146., 144.])
        """
        changes = {
            "demand": demand,
            "demand_factor": demand_factor,
            "head": head,
            "roughness": roughness,
            "roughness_factor": roughness_factor,
            "diameter": diameter,
            "closed": closed,
            "setting": setting,
            "emitter": emitter,
        }
        columns = self._frozen().columns
        columns.require_reservoir()
        registry = self._registry_with(*changes.values())
        return Scenarios(columns, Variations(columns, changes), nodes, links, registry)

    def hardy_cross(
        self,
        *,
        loops: Sequence[Sequence[str]] | None = None,
        guess: Mapping[str, Value] | None = None,
        together: bool = False,
        relaxation: float = 1.0,
        tolerance: Value = None,
        max_iterations: int = 5000,
    ) -> HardyCrossSolution:
        r"""Find every flow and head by Hardy Cross's method, keeping each iteration.

        Each loop's flows are corrected until its losses balance:

        .. math:: \Delta Q = -\frac{\sum h_L}{\sum dh_L/dQ}

        It is for learning, and for checking work done by hand: ``solve`` is far faster.

        Parameters
        ----------
        loops : list, optional
            The nodes round each loop, such as ``["A", "B", "D"]`` or ``"ABD"``, and along each
            path from one reservoir to another; or its links, where two join the same nodes.
            By default, up to 25 are the faces of the drawing, clockwise, or else the loops of
            fewest links. More than that, or any that are still unbalanced after 100 iterations,
            give way to loops that converge faster.
        guess : dict, optional
            First flows by link, in m³/s, which must satisfy continuity; a link left out has none.
            By default each demand is met by its easiest route. If a pump or a check valve turns
            out to be shut, the iterations go on from a new guess without it.
        together : bool
            Work out every correction before applying any, and not loop by loop.
        relaxation : float
            The share of each correction that is applied.
        tolerance : float, optional
            Stop when every ΔQ is under this flow, in m³/s. By default, stop near full precision.
        max_iterations : int
            Raise ``ConvergenceError`` after so many.

        Returns
        -------
        HardyCrossSolution

        Notes
        -----
        It refuses, by name, emitters, pumps of constant power, and valves that act on a pressure
        or a flow.

        References
        ----------
        Cross (1936), "Analysis of flow in networks of conduits or conductors".

        Examples
        --------
        >>> network = Network()
        >>> network.add_reservoir("A", head=150)
        >>> network.add_junction("J", demand=0.03)
        >>> network.add_pipe("old", "A", "J", resistance=40_000)
        >>> network.add_pipe("new", "A", "J", resistance=10_000)
        >>> solution = network.hardy_cross(guess={"old": 0.015, "new": 0.015})
        >>> solution.iteration(1).correction, round(solution.flow["new"], 6)
        (array([-0.0045]), 0.02)
        """
        frozen = self._frozen()
        method = LoopMethod(frozen.columns, loops, guess, together, relaxation)
        solution = method.solve(tolerance, max_iterations)
        return solution.of(frozen.network, self._registry_with(guess, tolerance))

    def hardy_cross_steps(
        self,
        *,
        loops: Sequence[Sequence[str]] | None = None,
        guess: Mapping[str, Value] | None = None,
        together: bool = False,
        relaxation: float = 1.0,
    ) -> Iterator[Iteration]:
        """Hardy Cross's iterations one at a time, without end, whether or not they converge.

        Parameters
        ----------
        loops, guess, together, relaxation
            As for ``hardy_cross``. No pump or check valve is shut on the way.

        Returns
        -------
        iterator of Iteration
        """
        method = LoopMethod(self._frozen().columns, loops, guess, together, relaxation)
        return method.iterations(self._registry_with(guess))

    def _solution(self, steady: Steady, settled: Settled) -> NetworkSolution:
        residuals = settled.state.history
        solution = NetworkSolution(
            **steady.described(settled), iterations=len(residuals), energy_residual=residuals[-1]
        )
        return solution.of(self._frozen().network, self._registry, residuals)

    def _registry_with(self, *arguments: Any) -> Registry:
        given = [dict(each) if isinstance(each, Mapping) else each for each in arguments]
        return registry_of(given) if self._registry is None else self._registry
