"""The 0/1 program of an instance."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError
from sparsehs_problems.families import edge_balls, incident_edges, listed_sets, vertex_balls
from sparsehs_problems.problem import Constraints
from sparsehs_problems.shortest_paths import distances, shortest_paths

from .cuts import first_rows, subgraphs
from .lazy import LazyProgram
from .levels import whole_program
from .model import encoding_of
from .rows import Citation, Program, Row

MAX_PATHS = 2_000_000


class TooManyPaths(InputError):
    """The shortest paths cannot be listed; an engine that generates them lazily can go on."""


def hit(members: Iterable[int], citation: Citation) -> Row:
    return Row(tuple(v + 1 for v in members), 1, citation)


def at_most_k(members: Sequence[int], citation: Citation) -> Row:
    return Row(tuple(-v - 1 for v in members), len(members), citation, -1)


def at_least_k(members: Iterable[int], citation: Citation) -> Row:
    return Row(tuple(v + 1 for v in members), 0, citation, 1)


def at_most_one(members: Sequence[int], citation: Citation) -> Row:
    return Row(tuple(-v - 1 for v in members), len(members) - 1, citation)


def path_row(path: Sequence[int]) -> Row:
    return hit(path, ("path", [v + 1 for v in path]))


def ball_rows(core: Core) -> Iterator[Row]:
    return (at_most_k(ball, ("ball", j)) for j, ball in enumerate(vertex_balls(core), 1))


def listed_paths(paths: Iterable[tuple[int, ...]], most: int) -> list[tuple[int, ...]]:
    listed = list(islice(paths, most + 1))
    if len(listed) > most:
        raise TooManyPaths(f"there are more than {most} shortest paths in range, too many to list")
    return listed


def hitting_rows(core: Core) -> Iterator[Row]:
    yield from (hit(members, ("set", j)) for j, members in enumerate(listed_sets(core), 1))
    yield from ball_rows(core)


def path_cover_rows(core: Core) -> Iterator[Row]:
    paths = shortest_paths(core.adjacent, core.span, minimal=True)
    yield from map(path_row, listed_paths(paths, MAX_PATHS))
    yield from ball_rows(core)


def matching_rows(core: Core) -> Iterator[Row]:
    for v, incident in enumerate(incident_edges(core), 1):
        yield at_most_one(list(incident.values()), ("vertex", v))
    yield from (at_least_k(edges, ("ball", j)) for j, edges in enumerate(edge_balls(core), 1))


def clique_rows(core: Core) -> Iterator[Row]:
    """Greedy independent sets that together hold every non-adjacent pair."""
    vertices = set(range(core.n))
    apart = [vertices - others.keys() - {v} for v, others in enumerate(core.adjacent)]
    uncovered = [set(others) for others in apart]
    for u in range(core.n):
        while uncovered[u]:
            group, candidates = [u], apart[u]
            while candidates:
                group.append(min(candidates & uncovered[u] or candidates))
                candidates = candidates & apart[group[-1]]
            for v in group:
                uncovered[v].difference_update(group)
            yield at_most_one(group, ("independent", [v + 1 for v in group]))
    yield at_least_k(range(core.n), ("size", []))


def formula_rows(core: Core) -> Iterator[Row]:
    for j, clause in enumerate(core.clauses, 1):
        yield Row(tuple(dict.fromkeys(clause)), 1, ("clause", j))
    for j, (terms, bound) in enumerate(core.rows, 1):
        weights = tuple(weight for _, weight in terms)
        uneven = weights if set(weights) - {1} else None
        yield Row(tuple(literal for literal, _ in terms), bound, ("row", j), 0, uneven)


ROWS: dict[Constraints, Callable[[Core], Iterator[Row]]] = {
    "sets": hitting_rows,
    "paths": path_cover_rows,
    "matching": matching_rows,
    "adjacency": clique_rows,
    "formula": formula_rows,
}


def program(core: Core) -> Program:
    """The program of any problem but hd and highway-dimension, which have one for each ball."""
    if core.kind.is_defined:
        return whole_program(encoding_of(core))
    return Program(core.variables, list(ROWS[core.kind.constraints](core)))


def lazy_program(core: Core) -> LazyProgram:
    """As `program`, but with only such rows as a certificate can cite."""
    maximise = core.kind.sense == "max"
    if not core.kind.is_defined:
        return LazyProgram(program(core), core.variables, core.variables if maximise else 0)
    encoding = encoding_of(core)
    graphs, (lowest, highest) = subgraphs(encoding), encoding.model.extent
    listed = Program(encoding.variables, encoding.rows + first_rows(graphs))
    ideal = int((highest if maximise else lowest) * core.value_scale)
    return LazyProgram(listed, core.variables, ideal, graphs)


def ball_program(core: Core, centre: int, span: int) -> Program:
    """The hitting sets for the ball around `centre` at 2r = `span`."""
    ball = distances(core.adjacent, [centre], span).keys()
    touching = (p for p in shortest_paths(core.adjacent, span) if not ball.isdisjoint(p))
    rows = [path_row(path) for path in listed_paths(touching, MAX_PATHS)]
    return Program(core.n, [*rows, at_most_k(range(core.n), ("size", []))])
