"""Pipes in series, in parallel, and branching from one junction.

For any other layout, use ``Network``. Source: Roberson, Cassidy and Chaudhry, *Hydraulic
Engineering*, section 5-5, and "Closed conduit flow".
"""

import reprlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ..base.boundary import Record, boundary, measured, registry_of
from ..base.display import show
from ..base.errors import choose, quietly, require
from ..base.fluid import Fluid
from ..base.results import require_one_case, tabulate
from ..base.units import FLOW, HEAD, LENGTH, PIPE_FLOW, Array, Kind, Value, from_si, to_si
from ..base.water import WATER
from .balance import balancing_flow, rough_resistance
from .network import Network, NetworkSolution
from .pipe import Pipe
from .roots import newton

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["SystemSolution", "branching", "parallel", "series"]


@dataclass(frozen=True, repr=False)
class SystemSolution(Record):
    """Pipes in series or in parallel, solved.

    Attributes
    ----------
    flow, head_loss
        The whole system's, in m³/s and m.
    pipe_flows, pipe_head_losses
        One entry for each pipe, along their first axis.
    """

    flow: Value = measured(FLOW.unchecked)
    head_loss: Value = measured(LENGTH.unchecked)
    pipe_flows: Value = measured(FLOW.unchecked)
    pipe_head_losses: Value = measured(LENGTH.unchecked)

    def table(self, units: str = "si") -> "DataFrame":
        """A row for each pipe, and one for the whole.

        Parameters
        ----------
        units
            ``"si"`` or ``"us"``.

        Returns
        -------
        DataFrame
        """
        solved = self.si
        require_one_case("table()", np.shape(solved.flow))
        columns = {
            "Flow": ([*solved.pipe_flows, solved.flow], "L/s"),
            "Head loss": ([*solved.pipe_head_losses, solved.head_loss], "m"),
        }
        names = [f"Pipe {i + 1}" for i in range(len(solved.pipe_flows))]
        return tabulate(columns, units, [*names, "Whole"])

    def __repr__(self) -> str:
        solved = self.si
        if np.ndim(solved.flow):
            return f"<SystemSolution: {np.size(solved.flow)} cases>"
        symbol = "L/s" if abs(solved.flow) < 1 else "m³/s"
        names = [f"Pipe {i + 1}" for i in range(len(solved.pipe_flows))]
        flows = [show(flow, symbol) for flow in (*solved.pipe_flows, solved.flow)]
        losses = [show(loss, "m") for loss in (*solved.pipe_head_losses, solved.head_loss)]
        rows = zip(["", *names, "Whole"], ["Flow", *flows], ["Head loss", *losses], strict=True)
        width = max(map(len, flows))
        return "\n".join(f"{name:8} {flow:{width}}   {loss}" for name, flow, loss in rows)


@boundary(flow=PIPE_FLOW, head_loss=HEAD)
def series(
    pipes: Pipe | Sequence[Pipe],
    *more: Pipe,
    flow: Value = None,
    head_loss: Value = None,
    fluid: Fluid = WATER,
) -> SystemSolution:
    r"""Pipes end to end: each carries the whole flow, and their losses add.

    .. math:: h_L = \sum h_{L,i}(Q)

    Parameters
    ----------
    pipes, *more
        The pipes, as a list or one by one.
    flow, head_loss
        The whole system's, in m³/s or m. Give one, and the other is found.
    fluid
        The liquid.

    Returns
    -------
    SystemSolution

    Notes
    -----
    If each loses r Q², the whole has r = Σ r_i; but any friction law and regime will do. Count the
    entrance, the exit and each change of bore in the ``minor_loss`` of the pipe whose velocity its
    K refers to. For pumps or pressures as well, use ``Pipeline``.

    Examples
    --------
    >>> from pipehydro import FixedFriction
    >>> wide, narrow = (Pipe(500, bore, FixedFriction(f=0.02)) for bore in (0.2, 0.1))
    >>> series([wide, narrow], head_loss=33).pipe_head_losses.round(6)
    array([ 1., 32.])
    """
    pipes = _checked(pipes, more, flow, head_loss)
    if flow is None:
        losses = [partial(pipe.loss_and_slope, fluid=fluid) for pipe in pipes]
        require(
            sum(loss(np.float64(1))[0] for loss in losses) > 0,
            "these pipes lose no head at any flow: give one of them friction or a minor_loss",
        )
        resistance = sum(map(rough_resistance, pipes))
        flow = np.sign(head_loss) * balancing_flow(abs(head_loss), losses, resistance)
    each = np.stack(np.broadcast_arrays(*(pipe.head_loss(flow, fluid) for pipe in pipes)))
    flows = np.broadcast_to(flow, each.shape)
    return SystemSolution(flows[0], each.sum(axis=0), flows, each)


@boundary(flow=FLOW, head_loss=HEAD)
def parallel(
    pipes: Pipe | Sequence[Pipe],
    *more: Pipe,
    flow: Value = None,
    head_loss: Value = None,
    fluid: Fluid = WATER,
) -> SystemSolution:
    r"""Pipes side by side between two points: each loses the whole head, and their flows add.

    .. math:: Q = \sum Q_i(h_L)

    Parameters
    ----------
    pipes, *more
        The pipes, as a list or one by one.
    flow, head_loss
        The whole system's, in m³/s or m. Give one, and the other is found.
    fluid
        The liquid.

    Returns
    -------
    SystemSolution

    Notes
    -----
    If each loses r Q², the whole has 1/√r = Σ 1/√r_i; but any law and regime will do.

    Examples
    --------
    >>> from pipehydro import FixedFriction
    >>> short, long = (Pipe(length, 0.2, FixedFriction(f=0.02)) for length in (250, 1000))
    >>> parallel([short, long], flow=0.09).pipe_flows.round(6)
    array([0.06, 0.03])
    """
    pipes = _checked(pipes, more, flow, head_loss)
    if head_loss is None:
        head_loss = np.sign(flow) * _common_loss(pipes, np.where(flow == 0, 1.0, abs(flow)), fluid)
    each = np.stack(np.broadcast_arrays(*(pipe.flow(head_loss, fluid) for pipe in pipes)))
    losses = np.broadcast_to(head_loss, each.shape)
    return SystemSolution(each.sum(axis=0), losses[0], each, losses)


def branching(
    pipes: Mapping[str, Pipe],
    heads: Mapping[str, Value],
    flows: Mapping[str, Value] | None = None,
    *,
    elevation: Value = 0.0,
    demand: Value = 0.0,
    fluid: Fluid = WATER,
) -> NetworkSolution:
    """Reservoirs whose pipes meet at one junction: the three-reservoir problem, for any number.

    Each pipe takes its reservoir's name, and **its flow is positive towards the junction**. The
    directions are found, not assumed. This builds a ``Network``, so it solves one case at a time.

    Parameters
    ----------
    pipes
        Each reservoir's pipe, by name.
    heads
        The reservoirs' levels in m, by name.
    flows
        For a reservoir whose level is to be found, the flow in m³/s that it is to give.
    elevation, demand
        Those of the node ``"junction"``, in m and m³/s. The elevation sets only its pressure.
    fluid
        The liquid.

    Returns
    -------
    NetworkSolution

    Examples
    --------
    >>> from pipehydro import FixedFriction
    >>> pipes = dict.fromkeys("ABC", Pipe(1000, 0.2, FixedFriction(f=0.02)))
    >>> solution = branching(pipes, heads={"A": 150, "B": 100, "C": 100})
    >>> round(solution.head["junction"], 6), round(solution.flow["B"] / solution.flow["A"], 6)
    (110.0, -0.5)
    """
    flows = {} if flows is None else flows
    for argument, given in (("pipes", pipes), ("heads", heads), ("flows", flows)):
        if not isinstance(given, Mapping) or not all(isinstance(name, str) for name in given):
            raise ValueError(
                f"{argument} must be a dict by reservoir name, such as {{'A': ..., 'B': ...}}, "
                f"got {reprlib.repr(given)}"
            )
    heads, flows = (
        {choose("reservoir", name, pipes): value for name, value in given.items()}
        for given in (heads, flows)
    )
    if not heads:
        raise ValueError("heads must give the level of at least one reservoir, got none")
    network = Network(fluid)
    network.add_junction("junction", elevation, _as(FLOW, "demand", demand, fluid))
    for name, pipe in pipes.items():
        if (name in heads) == (name in flows):
            raise ValueError(
                f"reservoir {name!r} must be in either heads or flows, got it in "
                + ("both" if name in heads else "neither")
            )
        if name in heads:
            network.add_reservoir(name, _as(HEAD, f"heads[{name!r}]", heads[name], fluid))
        else:
            given = _as(FLOW, f"flows[{name!r}]", flows[name], fluid)
            network.add_junction(name, demand=-given)
        network.add_pipe(name, name, "junction", pipe)
    if not flows:
        return network.solve()
    # Solve again with each level that was found, so that its node is a reservoir like the rest.
    with quietly():
        found = network.solve().head
    levels = {name: found[name] for name in flows}
    return branching(pipes, heads | levels, elevation=elevation, demand=demand, fluid=fluid)


def _as(kind: Kind, name: str, value: Value, fluid: Fluid) -> Value:
    """A head or a flow, from whatever stands for it."""
    return from_si(to_si(name, value, kind, fluid.si), kind, registry_of(value))


def _common_loss(pipes: Sequence[Pipe], flow: Array, fluid: Fluid) -> Array:
    """The head at which the pipes' flows add up to a positive total."""

    def residual(log_head: Array) -> tuple[Array, Array]:
        head = np.exp(log_head)
        shares = [pipe.flow(head, fluid) for pipe in pipes]
        total = sum(shares)
        per_head = sum(
            1 / pipe.loss_and_slope(q, fluid)[1] for pipe, q in zip(pipes, shares, strict=True)
        )
        return np.log(total / flow), head * per_head / total

    start = 2 * np.log(flow / sum(rough_resistance(pipe) ** -0.5 for pipe in pipes))
    with quietly():  # a trial head may be outside a law's range when the answer is not
        return np.exp(newton(residual, start, unknown="the head loss"))


def _checked(first: Any, more: tuple[Any, ...], flow: Array, head_loss: Array) -> list[Pipe]:
    pipes = [*(first if isinstance(first, list | tuple) else [first]), *more]
    if not pipes or not all(isinstance(pipe, Pipe) for pipe in pipes):
        raise ValueError(
            f"pipes must be a list of one or more Pipes, got {reprlib.repr(pipes)}: give flow= or "
            "head_loss= by name"
        )
    if (flow is None) == (head_loss is None):
        raise ValueError(
            "give either flow or head_loss, and the other is found: got "
            + ("neither" if flow is None else "both")
        )
    return pipes
