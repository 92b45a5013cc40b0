"""The paper's problems as SMT-LIB commands over Booleans and linear real arithmetic.

For networks this is a second opinion on `linear`: it lists no paths, and has its own distances.
Hubs hit every shortest s-t path exactly when deleting them makes the distance from s to t grow.
"""

from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError
from sparsehs_problems.families import Lists, edge_balls, incident_edges, listed_sets, vertex_balls
from sparsehs_problems.problem import Constraints, Problem

MAX_COMMANDS = 3_000_000

Terms = Sequence[tuple[str, int]]  # Booleans and their positive weights
AtLeast = Callable[[Terms, int], str]  # writes that the true ones weigh at least so much
Distances = Callable[[int], dict[int, int]]  # from a vertex to all within 2r, or further


class SmtEncoding(NamedTuple):
    """A solution sets `choices` so that `commands` hold, and its value is the number of true
    choices in the fullest group, or in the emptiest where the problem maximises.
    """

    choices: list[str]
    commands: Iterator[str]
    groups: Callable[[], Lists]


def real(number: int) -> str:
    return f"{number}.0" if number >= 0 else f"(- {-number}.0)"


def joined(operator: str, parts: Sequence[str], neutral: str) -> str:
    """The standard wants two arguments or more."""
    return f"({operator} {' '.join(parts)})" if parts[1:] else parts[0] if parts else neutral


def clause(literals: Sequence[str]) -> str:
    return f"(assert {joined('or', literals, 'false')})"


def as_sum(terms: Terms, least: int) -> str:
    summands = [f"(ite {literal} {real(weight)} 0.0)" for literal, weight in terms]
    return f"(assert (>= {joined('+', summands, '0.0')} {real(least)}))"


def as_native(terms: Terms, least: int) -> str:
    """Z3's own pseudo-Boolean constraint, which is faster but holds only small numbers."""
    if not 0 < least <= sum(weight for _, weight in terms) < 2**30:
        return as_sum(terms, least)
    literals, weights = zip(*terms, strict=True)
    return f"(assert ((_ pbge {least} {' '.join(map(str, weights))}) {' '.join(literals)}))"


def at_most(literals: Sequence[str], most: int, at_least: AtLeast) -> str:
    return at_least([(f"(not {literal})", 1) for literal in literals], len(literals) - most)


def value_bound(core: Core, encoding: SmtEncoding, k: int, at_least: AtLeast) -> Iterator[str]:
    """The commands that ask for the value k or a better one."""
    for group in encoding.groups() or [()]:
        members = [encoding.choices[number] for number in group]
        if core.kind.sense == "max":
            yield at_least([(member, 1) for member in members], k)
        elif len(members) > k:
            yield at_most(members, k, at_least)


def bellman_ford(core: Core, limit: int) -> Distances:
    @cache
    def distances(source: int) -> dict[int, int]:
        found = {source: 0}
        queue = deque([(source, 0)])
        while queue:
            u, distance = queue.popleft()
            if distance == found[u]:
                for v, length in core.adjacent[u].items():
                    if distance + length < found.get(v, limit + 1):
                        found[v] = distance + length
                        queue.append((v, found[v]))
        return found

    return distances


def detours(
    core: Core, distances: Distances, span: int, hubs: Sequence[str], ball: Container[int]
) -> Iterator[str]:
    """Says that the hubs hit all shortest paths with span / 2 < length <= span that touch `ball`.

    For each source, a real at each vertex is at most the length of any hub-free walk to it that
    has touched the ball, and a second one does the same for walks that have not. Such reals can
    exceed the distance at a target exactly when no shortest walk to it is left.
    """
    for source in range(core.n):
        near = {v: d for v, d in distances(source).items() if d <= span}
        targets = [v for v, d in near.items() if v > source and 2 * d > span]
        if not targets or not any(v in ball for v in near):
            continue
        queue = [(source, source in ball)]
        names = {queue[0]: f"{hubs[source]}_start"}
        yield f"(declare-const {names[queue[0]]} Real)"
        yield clause([hubs[source], f"(<= {names[queue[0]]} 0.0)"])
        for u, touched in queue:
            for v, length in core.adjacent[u].items():
                if v == source or near[u] + length > span:
                    continue
                state = (v, touched or v in ball)
                if state not in names:
                    names[state] = f"{hubs[source]}_{'to' if state[1] else 'apart'}{v + 1}"
                    queue.append(state)
                    yield f"(declare-const {names[state]} Real)"
                step = f"(<= (- {names[state]} {names[u, touched]}) {real(length)})"
                yield clause([hubs[v], step])
        for v in targets:
            if (v, True) in names:
                yield clause([f"(> {names[v, True]} {real(near[v])})"])


def hitting(core: Core, x: list[str], at_least: AtLeast) -> SmtEncoding:
    commands = (clause([x[v] for v in members]) for members in listed_sets(core))
    return SmtEncoding(x, commands, cache(lambda: vertex_balls(core)))


def path_cover(core: Core, x: list[str], at_least: AtLeast) -> SmtEncoding:
    distances = bellman_ford(core, core.span)
    commands = detours(core, distances, core.span, x, range(core.n))
    return SmtEncoding(x, commands, cache(lambda: [sorted(distances(v)) for v in range(core.n)]))


def matching(core: Core, x: list[str], at_least: AtLeast) -> SmtEncoding:
    stars = ([x[edge] for edge in incident.values()] for incident in incident_edges(core))
    commands = (at_most(star, 1, at_least) for star in stars if star[1:])
    return SmtEncoding(x, commands, cache(lambda: edge_balls(core)))


def clique(core: Core, x: list[str], at_least: AtLeast) -> SmtEncoding:
    apart = ((u, v) for u, v in combinations(range(core.n), 2) if v not in core.adjacent[u])
    commands = (clause([f"(not {x[u]})", f"(not {x[v]})"]) for u, v in apart)
    return SmtEncoding(x, commands, lambda: [range(core.n)])


def formula(core: Core, x: list[str], at_least: AtLeast) -> SmtEncoding:
    def literal(number: int) -> str:
        return x[number - 1] if number > 0 else f"(not {x[-number - 1]})"

    commands = [clause(list(map(literal, numbers))) for numbers in core.clauses]
    commands += [at_least([(literal(n), w) for n, w in terms], b) for terms, b in core.rows]
    return SmtEncoding(x, iter(commands), list)


ENCODERS: dict[Constraints, Callable[[Core, list[str], AtLeast], SmtEncoding]] = {
    "sets": hitting,
    "paths": path_cover,
    "matching": matching,
    "adjacency": clique,
    "formula": formula,
}


def states(problem: Problem) -> bool:
    return problem.constraints in ENCODERS or problem.solution == "covers"


def encode(core: Core, at_least: AtLeast) -> SmtEncoding:
    """Not for hd and highway-dimension, which have an encoding for each ball."""
    choices = [f"x{number}" for number in range(1, core.variables + 1)]
    return ENCODERS[core.kind.constraints](core, choices, at_least)


class Ball(NamedTuple):
    """The ball that these centres share while low <= 2r <= high, and its hitting sets."""

    centres: tuple[int, ...]
    low: int
    high: int
    encoding: SmtEncoding


def balls(core: Core, tick: Callable[[], None] = lambda: None) -> Iterator[Ball]:
    """All that hd or highway-dimension asks about. `tick` is called between long steps."""
    total = sum(core.lengths)
    distances = bellman_ford(core, core.span or total)
    lengths = {1}
    for v in range(core.n):
        tick()
        lengths.update(distances(v).values())
    # Up to the next distance, the balls stay the same and no path comes into range.
    lows = [core.span] if core.span else sorted(d for d in lengths if 0 < d <= total)
    for low, beyond in zip(lows, [*lows[1:], (core.span or total) + 1], strict=False):
        centres: dict[frozenset[int], list[int]] = {}
        for v in range(core.n):
            ball = frozenset(u for u, d in distances(v).items() if d <= low)
            centres.setdefault(ball, []).append(v)
        for ball, around in centres.items():
            # Spans can have thousands of digits, so a name holds the span's rank.
            prefix = f"r{lows.index(low) + 1}_ball{around[0] + 1}"
            hubs = [f"{prefix}_x{v}" for v in range(1, core.n + 1)]
            commands = detours(core, distances, low, hubs, ball)
            encoding = SmtEncoding(hubs, commands, lambda: [range(core.n)])
            yield Ball(tuple(around), low, beyond - 1, encoding)


def declared(encoding: SmtEncoding) -> Iterator[str]:
    yield from (f"(declare-const {choice} Bool)" for choice in encoding.choices)
    yield from encoding.commands


def limited(commands: Iterable[str]) -> Iterator[str]:
    for count, command in enumerate(commands):
        if count == MAX_COMMANDS:
            raise InputError(f"the SMT encoding is past the limit of {MAX_COMMANDS} commands")
        yield command


def smtlib(core: Core, k: int | None) -> str:
    """A standard script that is satisfiable exactly when a solution of value k or better exists.

    With None, any solution will do. The Boolean `x3` says that the third choice is taken.
    """

    def commands() -> Iterator[str]:
        yield from ("(set-info :smt-lib-version 2.6)", "(set-logic QF_LRA)")
        by_ball = core.kind.solution == "covers"
        for encoding in (b.encoding for b in balls(core)) if by_ball else [encode(core, as_sum)]:
            yield from declared(encoding)
            if k is not None:
                yield from value_bound(core, encoding, k, as_sum)
        if by_ball and k is not None and k < 0:
            yield clause([])  # even where there is no ball, the value is 0
        yield "(check-sat)"

    return "".join(command + "\n" for command in limited(commands()))
