"""Choosing the loops, and the paths between reservoirs.

Any independent set gives the same answer, but not in the same number of iterations.
"""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ....base.progress import Progress
from ....base.units import Array
from ..columns import Columns
from ..graph import Graph
from .routes import Leg, Loop, Routes, backwards, legs

# A node that is joined to every reservoir, so that a path between two of them is a loop too.
_GROUND = -1


def loops_needed(graph: Graph, is_open: Array) -> int:
    """Each link is an unknown flow, and each junction's continuity settles one of them."""
    return int(is_open.sum() - (~graph.fixed).sum())


def count_independent(loops: list[Loop], links: int) -> int:
    """How many of these loops cannot be made by adding up the others."""
    signs = np.zeros((len(loops), links))
    for row, loop in zip(signs, loops, strict=True):
        np.add.at(row, [leg.link for leg in loop], [leg.sign for leg in loop])
    return int(np.linalg.matrix_rank(signs)) if loops else 0


def natural_loops(columns: Columns, is_open: Array) -> list[Loop]:
    """What a person would choose: the faces of the drawing, or else the loops of fewest links."""
    graph = columns.graph
    links = legs(graph, np.flatnonzero(is_open))
    whole = Routes()
    for leg in links:
        whole.add(leg, 1)
    # A tree that spreads evenly from each part's first node leaves short loops to close.
    firsts = np.unique(graph.parts(is_open)[0], return_index=True)[1].tolist()
    routes, tree = Routes(), whole.tree(firsts).values()
    for leg in tree:
        routes.add(leg, 1)
    used = {leg.link for leg in tree}
    spare, loops = [leg for leg in links if leg.link not in used], []
    while spare:
        loop = min(map(routes.closing, spare), key=len)
        spare.remove(loop[0])
        routes.add(loop[0], 1)
        loops.append(loop if min(loop).sign > 0 else backwards(loop))
    points = columns.x + 1j * columns.y
    if not np.isnan(points).any():
        faces = _faces(links, points)[: len(loops)]
        if all(map(_is_simple, faces)) and count_independent(faces, is_open.size) == len(loops):
            loops = faces
    loops.sort(key=lambda loop: sorted(leg.link for leg in loop))
    paths = _closed_in_turn(routes, _grounding(graph), [0.0] * graph.fixed.sum(), tree)
    return [_tidied(loop) for loop in loops + paths]


def quick_loops(graph: Graph, is_open: Array, slope: Array) -> list[Loop]:
    """Loops that share only easy links, so that a correction in one hardly upsets another.

    Links are laid in order of their slope dh/dQ. One that closes a loop takes the easiest way.
    """
    order = np.flatnonzero(is_open)
    order = order[np.argsort(slope[order], kind="stable")]
    ground = _grounding(graph)
    costs = [0.0] * len(ground) + slope[order].tolist()
    return [_tidied(loop) for loop in _closed_in_turn(Routes(), ground + legs(graph, order), costs)]


def _grounding(graph: Graph) -> list[Leg]:
    return [Leg(_GROUND, 1, _GROUND, node) for node in np.flatnonzero(graph.fixed).tolist()]


def _closed_in_turn(
    routes: Routes, new: list[Leg], costs: list[float], laid: Iterable[Leg] = ()
) -> list[Loop]:
    """The loops that close as new legs are laid one by one. Each has a leg that no earlier has."""
    from scipy.cluster.hierarchy import DisjointSet

    laid = list(laid)
    parts = DisjointSet({node for leg in laid + new for node in (leg.start, leg.end)})
    for leg in laid:
        parts.merge(leg.start, leg.end)
    loops = []
    with Progress(len(new), " links laid") as progress:
        for leg, cost in zip(new, costs, strict=True):
            if not parts.merge(leg.start, leg.end):
                loops.append(routes.closing(leg))
            routes.add(leg, cost)
            progress.update()
    return loops


def _tidied(loop: Loop) -> Loop:
    """Starting at its first node; or, if it passes through the ground, at its first reservoir."""
    at = min(range(len(loop)), key=lambda at: loop[at].start)
    loop = [leg for leg in loop[at:] + loop[:at] if leg.link != _GROUND]
    return backwards(loop) if loop[0].start > loop[-1].end else loop


def _faces(links: list[Leg], points: Array) -> list[Loop]:
    """Walks that always take the sharpest right turn, those that run clockwise first."""

    def bearing(leg: Leg) -> tuple[float, int]:
        # Parallel links fan out in opposite orders at their two ends.
        way = points[leg.end] - points[leg.start] + 0j
        return float(np.angle(way)), leg.link if leg.start < leg.end else -leg.link

    exits = defaultdict(list)
    for leg in sorted(links + backwards(links), key=bearing):
        exits[leg.start].append(leg)
    following = {
        leg.reversed(): fan[(at + 1) % len(fan)]
        for fan in exits.values()
        for at, leg in enumerate(fan)
    }
    faces = []
    while following:
        leg, walk = next(iter(following)), []
        while leg in following:
            walk.append(leg)
            leg = following.pop(leg)
        # A dead end is walked there and back, and is no part of the loop.
        walked = set(walk)
        if face := [leg for leg in walk if leg.reversed() not in walked]:
            faces.append(face)
    return sorted(
        faces, key=lambda face: sum((points[g.start].conj() * points[g.end]).imag for g in face)
    )


def _is_simple(loop: Loop) -> bool:
    return all(
        leg.end == onward.start for leg, onward in zip(loop, loop[1:] + loop[:1], strict=True)
    )
