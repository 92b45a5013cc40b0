"""Explains a wrong solution in the user's names. It decides nothing: that is the checker's job."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from typing import Any

from ..exact import Exact, ratio, spelled
from ..families import deciding_ball, listed_sets
from ..instance import Instance, shape_of
from ..messages import Message, Vertices
from ..problem import Constraints
from ..shortest_paths import distances, missed_paths
from ..solution_shapes import Cover, Witness
from ..wording import counted, listed, printable, short, signed
from .loops import uncovered_loops


@dataclass(frozen=True)
class Violation:
    """What is wrong with a solution, as text and as data.

    `kind` is "set", "edge", "element", "path", "clause" or "constraint" for one that is not met;
    "pair" for two vertices of a clique without an edge; "vertex" for one that is matched twice;
    "ball" for one that is too full, too empty or not served; "name" for something that is not in
    the instance; "condition" for one of a definition; and "claim" for a false size or value.
    `vertices` are those concerned, a path's in its order. A path has a `length`, and a ball may
    have a `centre`.
    """

    kind: str
    text: str
    vertices: tuple[Hashable, ...] = ()
    length: Exact | None = None
    centre: Hashable | None = None
    _row: int | None = field(default=None, compare=False, repr=False)  # of a set or a formula

    def __str__(self) -> str:
        return self.text


def names_of(instance: Instance, numbers: Iterable[int]) -> tuple[Hashable, ...]:
    return tuple(instance.vertices[number] for number in numbers)


def ball_around(centre: Hashable) -> str:
    return Message("the ball around ", Vertices([centre]))


def unmet(instance: Instance, chosen: frozenset[int]) -> Violation | None:
    """A constraint that the chosen variables break, for the problems whose solutions are sets."""
    finder = FINDERS.get(instance.core.kind.constraints, unhit_sets)
    return next(finder(instance, chosen), None)


def unhit_sets(instance: Instance, chosen: frozenset[int]) -> Iterator[Violation]:
    for number, members in enumerate(listed_sets(instance.core)):
        if not chosen.isdisjoint(members):
            continue
        if instance.core.kind.solution == "sets":
            element = instance.vertices[number]
            text = f"no chosen set holds the element {short(element)}"
            yield Violation("element", text, (element,))
        elif instance.core.kind.data == "graph":
            ends = names_of(instance, members)
            text = Message("the edge ", Vertices(ends, " - "), " is not covered")
            yield Violation("edge", text, ends)
        else:
            names = names_of(instance, members)
            yield Violation(
                "set", f"set {number + 1}, {{{listed(names)}}}, is not hit", names, _row=number
            )


def uncovered_loop(instance: Instance, witness: Witness) -> Violation | None:
    for name in uncovered_loops(instance, witness):
        return Violation("edge", f"the loop at {short(name)} is not covered", (name, name))
    return None


def unhit_paths(instance: Instance, hubs: frozenset[int]) -> Iterator[Violation]:
    core = instance.core
    for path in missed_paths(core.adjacent, core.span, hubs):
        yield path_violation(instance, path, "no hub lies on")


def path_violation(
    instance: Instance, path: Sequence[int], opening: str, centre: Hashable | None = None
) -> Violation:
    core = instance.core
    length = ratio(sum(core.adjacent[u][v] for u, v in pairwise(path)), core.scale)
    names = names_of(instance, path)
    text = Message(
        opening, " the shortest path ", Vertices(names, " - "), f" of length {spelled(length)}"
    )
    return Violation("path", text, names, length, centre)


def strangers(instance: Instance, chosen: frozenset[int]) -> Iterator[Violation]:
    for u, v in combinations(sorted(chosen), 2):
        if v not in instance.core.adjacent[u]:
            pair = names_of(instance, (u, v))
            yield Violation("pair", Message(Vertices(pair, " and "), " are not adjacent"), pair)


def shared_ends(instance: Instance, chosen: frozenset[int]) -> Iterator[Violation]:
    edges = [instance.edges[number] for number in sorted(chosen)]
    for vertex, count in Counter(end for edge in edges for end in edge).items():
        if count > 1:
            both = listed([listed(edge, " - ") for edge in edges if vertex in edge], " and ")
            yield Violation("vertex", f"the edges {both} share {short(vertex)}", (vertex,))


def false_constraints(instance: Instance, chosen: frozenset[int]) -> Iterator[Violation]:
    return unsatisfied(instance, {v + 1 if v in chosen else -v - 1 for v in range(instance.core.n)})


def unsatisfied(instance: Instance, true: set[int]) -> Iterator[Violation]:
    """What these literals do not satisfy, whatever values the other variables have."""
    partly = " by the variables that have a value" if len(true) < instance.core.n else ""
    for number, clause in enumerate(instance.clauses, 1):
        if true.isdisjoint(clause) and set(clause).isdisjoint(-x for x in clause):
            yield clause_violation(instance, "clause", number, clause, f"is not satisfied{partly}")
    for number, (terms, bound) in enumerate(instance.core.rows, 1):
        if (lack := bound - sum(weight for literal, weight in terms if literal in true)) > 0:
            fault = f"is not satisfied{partly}" if partly else f"fails by {lack}"
            yield clause_violation(instance, "constraint", number, [x for x, _ in terms], fault)


def clause_violation(
    instance: Instance, kind: str, number: int, literals: Sequence[int], fault: str
) -> Violation:
    names = names_of(instance, (abs(literal) - 1 for literal in literals))
    words = [signed(name, x > 0) for x, name in zip(literals, names, strict=True)]
    row = number - 1 if kind == "clause" else len(instance.clauses) + number - 1
    return Violation(kind, f"{kind} {number}, ({listed(words, ' ')}), {fault}", names, _row=row)


def broken_conditions(instance: Instance, chosen: frozenset[int]) -> Iterator[Violation]:
    core: Any = instance.core
    return (Violation("condition", printable(words)) for words in core.broken(chosen))


FINDERS: dict[Constraints, Callable[[Instance, frozenset[int]], Iterator[Violation]]] = {
    "model": broken_conditions,
    "paths": unhit_paths,
    "adjacency": strangers,
    "matching": shared_ends,
    "formula": false_constraints,
}


def unserved_ball(instance: Instance, covers: Sequence[Cover]) -> Violation | None:
    core = instance.core
    first, last = (core.span, core.span) if core.radius else (1, sum(core.lengths))
    gaps = [first] * core.n
    for cover in sorted(covers, key=lambda cover: cover.low):
        for v in cover.centres:
            if cover.low <= gaps[v]:
                gaps[v] = max(gaps[v], cover.high + 1)
    for centre, span in zip(instance.vertices, gaps, strict=True):
        if span <= last:
            r = spelled(ratio(span, 2 * core.scale))
            text = "no hubs are given for " + ball_around(centre) + f" at r = {r}"
            return Violation("ball", text, centre=centre)
    return None


def path_missed_by(instance: Instance, cover: Cover, source: int) -> Violation | None:
    """A path from `source` that a cover of hd or highway-dimension must hit and does not."""
    adjacent, hubs = instance.core.adjacent, set(cover.hubs)
    region = distances(adjacent, cover.centres, cover.high)
    span = cover.high
    while True:
        for path in missed_paths(adjacent, span, hubs, touching=region, sources=[source]):
            near = distances(adjacent, path, cover.high)
            centre = instance.vertices[next(v for v in cover.centres if v in near)]
            opening = "the hubs for " + ball_around(centre) + " miss"
            return path_violation(instance, path, opening, centre)
        if span <= cover.low:
            return None
        span = max(cover.low, span // 2)


def worst_ball(instance: Instance, witness: frozenset[int] | tuple[Cover, ...]) -> Violation | None:
    """The ball that decides a solution's value, where the value is not simply its size."""
    core = instance.core
    if isinstance(witness, tuple):
        served = [cover for cover in witness if cover.centres]
        if not served:
            return None
        cover = max(served, key=lambda cover: len(cover.hubs))
        centre, hubs = instance.vertices[cover.centres[0]], names_of(instance, cover.hubs)
        text = Message(ball_around(centre), f" has {counted(len(hubs), 'hubs')}: ", Vertices(hubs))
        return Violation("ball", text, hubs, centre=centre)
    if (found := deciding_ball(core, witness)) is None:
        return None
    place, variables = found
    held = tuple(shape_of(instance).names[x] for x in variables if x in witness)
    centre = instance.vertices[place] if core.balls is None else None
    if core.kind.ball_shape == "holders":
        sets = counted(len(held), "chosen sets")
        text = Message(f"the element {short(centre)} lies in {sets}: {listed(held)}")
        return Violation("ball", text, (centre,), centre=centre)
    if core.balls is None:
        ball = ball_around(centre)
    else:
        ball = f"ball {place + 1}, {{{listed(names_of(instance, core.balls[place]))}}},"
    if core.kind.sense == "max":
        ends = tuple(end for edge in held for end in edge)
        return Violation("ball", ball + f" holds {len(held)} of the edges", ends, centre=centre)
    text = Message(ball, f" holds {len(held)} of the solution: ", Vertices(held))
    return Violation("ball", text, held, centre=centre)
