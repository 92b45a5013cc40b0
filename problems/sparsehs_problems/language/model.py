"""A model: what a definition required when it ran, in the form that a certificate holds."""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby
from math import lcm
from typing import Any

from ..errors import DefinitionError, Exited, Unfit
from ..exact import Exact
from ..kinds.names import Reversals, reversals
from ..user_files import exit_refused, file_of, is_ours, users_line
from .equivalence import TracedRun, are_equivalent
from .expressions import Condition, Extreme, Linear, linear
from .trace import STALE, UNKNOWNS, Entry, Trace, references, running
from .unknowns import Unknown

Data = Callable[[], dict[str, Any]]  # gives a definition's arguments, afresh for each run

TURNED = (
    "it matters here whether an undirected edge also counts the other way round; write"
    " for u, v in graph.edges, and use (u, v), (v, u) or both, as you mean it"
)
UNALIKE = (
    "the classes of a partition have no order, so each must be treated as the others are;"
    " where they differ, use function(...)"
)


def width(node: Entry) -> int:
    """How many 0/1 variables a node has of its own."""
    if node[0] in ("integer", "if"):
        return int(node[2] - node[1]).bit_length()
    return int(node[1]) if node[0] == "choice" else int(node[0] == "least")


@dataclass(frozen=True, eq=False)
class Model:
    """The unknown nodes come first. Values count in units of 1 / scale."""

    nodes: list[Entry]
    conditions: list[Entry]
    unknowns: list[Unknown]
    sums: list[Entry]  # the value is the worst of these
    scale: int
    extent: tuple[Exact, Exact]  # no value lies outside

    @cached_property
    def starts(self) -> list[int]:
        """Where the variables of each node begin, counted from 0, and where the last ones end."""
        return [0, *accumulate(map(width, self.nodes))]

    @cached_property
    def inputs(self) -> int:
        """How many variables the unknowns have."""
        return self.starts[sum(unknown.width for unknown in self.unknowns)]

    def numbers(self, witness: frozenset[int]) -> list[int]:
        """The value of each unknown node."""
        found = []
        for node, start in zip(self.nodes, self.starts, strict=False):
            if node[0] in UNKNOWNS:
                ones = [j for j in range(width(node)) if start + j in witness]
                found.append(
                    sum(ones) if node[0] == "choice" else node[1] + sum(1 << j for j in ones)
                )
        return found


def place_of(function: Callable[..., Any]) -> tuple[str, int]:
    return file_of(function.__code__, function.__globals__), function.__code__.co_firstlineno


def run(function: Callable[..., Any], data: dict[str, Any], sense: str, trace: Trace) -> Any:
    """The objective's sums and their extent. Whatever goes wrong names the user's line."""
    token, turned = running.set(trace), reversals.set(trace.reversals)
    watcher: Any = sys.gettrace()
    # The harness notes which lines of a claim run. A definition is none of those, and is slowed.
    if paused := getattr(watcher, "may_pause", False):
        watcher.pause()
    try:
        with exit_refused():
            sums = objective(function(**data), sense)
        ends = list(zip(*(each.extent() for each in sums), strict=True)) or [(0,), (0,)]
    except (Unfit, Exited, MemoryError):
        raise
    except DefinitionError as error:
        if users_line(error)[0] is None:  # the function had returned
            raise DefinitionError(error.cause, *place_of(function)) from None
        raise
    except Exception as error:
        cause = f"the definition raised {type(error).__name__} on this data: {error}"
        raise trace.error or DefinitionError(cause, *users_line(error)) from None
    finally:
        running.reset(token)
        reversals.reset(turned)
        if paused:
            watcher.resume()
    if trace.error is not None:
        raise trace.error
    return sums, tuple(map(min if sense == "max" else max, ends))


def objective(value: Any, sense: str) -> list[Linear]:
    if sense == "exists" and value is not None:
        hint = (
            "pass it to require(...)" if isinstance(value, Condition | bool) else "return nothing"
        )
        raise DefinitionError(
            f"the definition returns a value; {hint}, or say minimise= or maximise="
        )
    if sense == "exists":
        return []
    if value is None:
        raise DefinitionError(f"the definition must return the value that is {sense}imised")
    worst = isinstance(value, Extreme) and value.sense != sense
    return list(map(linear, value.among if worst else [value]))


def broken_conditions(
    function: Callable[..., Any], data: dict[str, Any], sense: str, numbers: Iterable[int]
) -> list[str]:
    """Runs the definition on one solution, and gives the words of each condition that it breaks."""
    trace = Trace(iter(numbers))
    run(function, data, sense, trace)
    return trace.broken


def names_in(trace: Trace) -> list[list[Any]]:
    """What the unknowns are about, and what they choose from."""
    parts = (getattr(u, key, None) for u in trace.unknowns for key in ("items", "options"))
    return [part.names for part in parts if part is not None]


def require_one_meaning(run_with: Callable[[Trace], TracedRun], first: TracedRun) -> None:
    """Runs the definition again wherever it may depend on an order that means nothing."""
    trace = first.trace
    if trace.reversals.asked:
        turned = run_with(trace.again(reversals=Reversals(count=True)))
        if names_in(trace) != names_in(turned.trace) or not are_equivalent(first, turned):
            raise DefinitionError(TURNED, *trace.reversals.asked)
    # A model numbers the classes of a partition as they come into use. That loses solutions unless
    # their order means nothing to the definition. A swap and a rotation give all orders.
    free = run_with(Trace(any_class=True)) if trace.listings else first
    for place, line in enumerate(free.trace.listings):
        for order in (lambda x: x[:2][::-1] + x[2:], lambda x: x[1:] + x[:1]):
            if not are_equivalent(free, run_with(free.trace.again(arranged={place: order}))):
                raise DefinitionError(UNALIKE, *line)


def traced(function: Callable[..., Any], data: Data, sense: str) -> Model:
    trace = Trace()
    sums, extent = run(function, data(), sense, trace)
    place = place_of(function)
    names = [unknown.name for unknown in trace.unknowns]
    if len(names) > 1 and any(names) and len(set(names) - {""}) < len(names):
        raise DefinitionError("give each unknown a name= of its own, or none of them", *place)
    scale = lcm(*(each.denominator for each in sums))
    try:
        nodes, numbers = numbered(trace.nodes)
        conditions = sorted({renumbered(entry, numbers) for entry in trace.conditions})
        flat = sorted({renumbered_sum(each.flat(scale), numbers) for each in sums})
        if not is_ours(function.__module__ or ""):
            require_one_meaning(
                lambda again: TracedRun(again, run(function, data(), sense, again)[0], sense),
                TracedRun(trace, sums, sense),
            )
    except KeyError:
        raise DefinitionError(STALE, *place) from None
    needed = [
        entry for entry in conditions if entry[0] != "least" or entry[1][1:] or entry[1][0] < 0
    ]
    return Model(nodes, needed, trace.unknowns, flat, scale, extent)


def numbered(nodes: dict[int, Entry]) -> tuple[list[Entry], dict[int, int]]:
    """Numbers from 1, for nodes and their negations. They do not depend on the order in which the
    expressions were made, as a definition that loops over a set makes them in any order.
    """
    depth: dict[int, int] = {}
    for node, entry in nodes.items():
        below = (depth[abs(other)] for other in references(entry))
        depth[node] = 0 if entry[0] in UNKNOWNS else 1 + max(below, default=0)
    listed: list[Entry] = []
    numbers = {0: 0}
    for level, group in groupby(sorted(nodes, key=depth.__getitem__), depth.__getitem__):
        entries = [(renumbered(nodes[node], numbers), node) for node in group]
        for entry, node in sorted(entries) if level else entries:
            listed.append(entry)
            numbers[node], numbers[-node] = len(listed), -len(listed)
    return listed, numbers


def renumbered_sum(flat: Entry, numbers: dict[int, int]) -> Entry:
    terms = sorted(zip(map(numbers.__getitem__, flat[1::2]), flat[2::2], strict=True))
    return flat[0], *(x for term in terms for x in term)


def renumbered(entry: Entry, numbers: dict[int, int]) -> Entry:
    def links(edges: Entry) -> Iterator[Entry]:
        return ((u, v, numbers[literal]) for u, v, literal in edges)

    match entry:
        case ("least", flat):
            return "least", renumbered_sum(flat, numbers)
        case ("is", choice, option):
            return "is", numbers[choice], option
        case ("if", low, high, literal, *branches):
            return (
                "if",
                low,
                high,
                numbers[literal],
                *(renumbered_sum(b, numbers) for b in branches),
            )
        case ("different" | "ordered" as kind, choices):
            return kind, tuple(sorted(map(numbers.__getitem__, choices)))
        case ("cycle", n, edges):
            return "cycle", n, tuple(links(edges))
        case (kind, directed, vertices, edges):
            return kind, directed, tuple(map(numbers.__getitem__, vertices)), tuple(links(edges))
    return entry
