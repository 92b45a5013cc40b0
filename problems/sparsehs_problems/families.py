"""The families F and B of each problem, as lists of the variables that a solution chooses from."""

from collections import Counter
from collections.abc import Sequence

from .core import Core
from .shortest_paths import distances

Lists = Sequence[Sequence[int]]


def listed_sets(core: Core) -> Lists:
    """The sets to hit, for the minimisation problems that are not about paths."""
    if core.kind.solution == "sets":
        holders: list[list[int]] = [[] for _ in range(core.n)]
        for number, elements in enumerate(core.sets):
            for element in elements:
                holders[element].append(number)
        return holders
    return core.sets if core.kind.data == "sets" else core.edges


def vertex_balls(core: Core) -> Lists:
    """The family B. Where it is not listed, ball v is the one around vertex or element v."""
    if core.balls is not None:
        return core.balls
    if core.radius is not None:
        reach = core.span if core.kind.data == "network" else core.radius
        return [sorted(distances(core.adjacent, [v], reach)) for v in range(core.n)]
    if core.kind.ball_shape == "holders":
        return listed_sets(core)
    if core.kind.ball_shape == "closed":
        return [sorted([v, *others]) for v, others in enumerate(core.adjacent)]
    if core.kind.ball_shape == "open":
        return [sorted(others) for others in core.adjacent]
    return [range(core.n)]


def incident_edges(core: Core) -> list[dict[int, int]]:
    """For each vertex, its neighbours and the numbers of the edges to them."""
    incident: list[dict[int, int]] = [{} for _ in range(core.n)]
    for number, (u, v) in enumerate(core.edges):
        incident[u][v] = incident[v][u] = number
    return incident


def edge_balls(core: Core) -> Lists:
    """E(B) for each ball of a Dense Matching instance. No balls count as one empty ball."""
    incident = incident_edges(core)
    return [
        sorted({edge for u in ball for v, edge in incident[u].items() if v in ball})
        for ball in map(set, vertex_balls(core) or [()])
    ]


def deciding_ball(core: Core, chosen: frozenset[int]) -> tuple[int, Sequence[int]] | None:
    """The place of the fullest ball, or of the emptiest in a maximisation, and its variables."""
    if core.kind.ball_shape == "everything" or not core.n or core.balls == ():
        return None
    if core.kind.constraints == "paths":
        # One search from each hub, which is far less than one from each centre.
        near = Counter(v for hub in chosen for v in distances(core.adjacent, [hub], core.span))
        centre = max(range(core.n), key=near.__getitem__)
        return centre, sorted(distances(core.adjacent, [centre], core.span))
    worst, balls = (min, edge_balls) if core.kind.sense == "max" else (max, vertex_balls)
    return worst(enumerate(balls(core)), key=lambda ball: len(chosen.intersection(ball[1])))
