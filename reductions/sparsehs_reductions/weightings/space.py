"""The weightings of one graph as Z3 terms, with the lengths and r as real unknowns."""

from collections.abc import Callable, Iterable, KeysView, Mapping, Sequence
from itertools import combinations, islice, pairwise
from math import lcm
from typing import Any, NamedTuple

import networkx as nx
import z3

from sparsehs_certificates.backends.z3_branches import without_branches
from sparsehs_certificates.backends.z3_contexts import new_context
from sparsehs_certificates.solvers.arithmetic.translation import number
from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import Exact
from sparsehs_problems.instance import Instance

from .outcome import Edge, Outcome, Weighting

MAX_PATHS = 1000  # simple paths of the graph; each is compared with all others between its ends

Lengths = Mapping[Edge, Any]
Facts = Callable[[Lengths, Any], Mapping[Any, Any]]
Assumptions = Callable[[Lengths, Any], Any]


class SimplePath(NamedTuple):
    vertices: tuple[int, ...]
    edges: tuple[int, ...]


class Point(NamedTuple):
    """A weighting in numbers."""

    lengths: tuple[Exact, ...]
    radius: Exact
    facts: tuple[bool, ...]


class BothWays(dict[Edge, Any]):
    """Lists each edge once, and finds it from either end."""

    def listed(self, edge: object) -> Any:
        """The key under which the edge stands, or None."""
        ends = tuple(edge) if isinstance(edge, tuple | list | set | frozenset) else ()
        return next(filter(super().__contains__, (ends, ends[::-1])), None)

    def __missing__(self, edge: Edge) -> Any:
        if edge not in self:
            raise InputError(f"{edge!r} is not an edge of the graph")
        return self[self.listed(edge)]

    def __contains__(self, edge: object) -> bool:
        return self.listed(edge) is not None

    def get(self, edge: Edge, default: Any = None) -> Any:
        return super().get(self.listed(edge), default)

    def pop(self, edge: Edge, *default: Any) -> Any:
        return super().pop(self.listed(edge) or edge, *default)

    def copy(self) -> "BothWays":
        return BothWays(super().items())

    def keys(self) -> Any:
        return KeysView(self)


class Space:
    """`questions` are Booleans whose values make up an outcome, and `rules` define them."""

    def __init__(
        self,
        graph: Instance,
        facts: Facts | None,
        assuming: Assumptions | None,
        deadline: float | None,
    ) -> None:
        self.graph = graph
        self.routes = simple_paths(graph)
        self.context = new_context()
        *self.lengths, self.radius = unknowns(graph, self.context)
        self.fact_names: tuple[Any, ...] = ()
        self.facts: list[Any] = []
        assumed = []
        if facts is not None or assuming is not None:
            with without_branches(deadline):
                assumed = self.ask(facts, assuming)
        meanings = [*self.geometry(), *self.facts]
        self.questions = [z3.Bool(f"question {i}", self.context) for i in range(len(meanings))]
        self.denials = [z3.Not(question) for question in self.questions]
        self.rules = [term > 0 for term in (*self.lengths, self.radius)]
        self.rules += [q == meaning for q, meaning in zip(self.questions, meanings, strict=True)]
        self.rules += assumed

    def ask(self, facts: Facts | None, assuming: Assumptions | None) -> list[Any]:
        """Notes the facts, and returns the assumptions.

        The user's functions get terms of Z3's main context, where they make their own constants.
        """
        *lengths, radius = unknowns(self.graph, None)
        named = BothWays(zip(self.graph.edges, lengths, strict=True))
        asked = {} if facts is None else facts(named, radius)
        if not isinstance(asked, Mapping):
            raise InputError(f"facts must return a dict from names to conditions, not {asked!r}")
        self.fact_names = tuple(asked)
        self.facts = [condition(term, "a fact", self.context) for term in asked.values()]
        assumed = [] if assuming is None else assuming(named, radius)
        terms = assumed if isinstance(assumed, Iterable) else [assumed]
        return [condition(term, "an assumption", self.context) for term in terms]

    def geometry(self) -> Iterable[Any]:
        """For each pair: whether it is within 2r, and for each path whether that is in P_r."""
        span = 2 * self.radius
        for routes in self.routes.values():
            sums = [z3.Sum([self.lengths[edge] for edge in route.edges]) for route in routes]
            yield z3.Or([total <= span for total in sums])
            for total in sums:
                shortest = [total <= other for other in sums if other is not total]
                yield z3.And(total > self.radius, total <= span, *shortest)

    def answers(self, point: Point) -> tuple[bool, ...]:
        """The values of `questions`, worked out without Z3."""
        numbers = (*point.lengths, point.radius)
        scale = lcm(*(x.denominator for x in numbers))
        *lengths, radius = (x.numerator * (scale // x.denominator) for x in numbers)
        answers = []
        for routes in self.routes.values():
            sums = [sum([lengths[edge] for edge in route.edges]) for route in routes]
            distance = min(sums)
            answers.append(distance <= 2 * radius)
            in_range = radius < distance <= 2 * radius
            answers += [in_range and total == distance for total in sums]
        return (*answers, *point.facts)

    def other_than(self, point: Point) -> Any:
        """A clause that is true just when the outcome is not that of this point."""
        options = zip(self.answers(point), self.questions, self.denials, strict=True)
        literals = [denial if answer else question for answer, question, denial in options]
        return z3.Or(*literals, self.context)

    def fixed(self, point: Point) -> list[Any]:
        """Constraints whose models are the weightings with the outcome of this point."""
        return [*self.rules, z3.Not(self.other_than(point))]

    def point(self, model: Any) -> Point:
        *values, r = (model.eval(x, model_completion=True) for x in (*self.lengths, self.radius))
        if not all(map(z3.is_rational_value, (*values, r))):
            raise InputError("the facts or assumptions lead to a length that is not rational")
        facts = (z3.is_true(model.eval(fact, model_completion=True)) for fact in self.facts)
        return Point(tuple(map(number, values)), number(r), tuple(facts))

    def weighting(self, point: Point) -> Weighting:
        names = self.graph.vertices
        answers = iter(self.answers(point))
        balls = [{v} for v in range(len(names))]
        paths = []
        for (s, t), routes in self.routes.items():
            if next(answers):
                balls[s].add(t)
                balls[t].add(s)
            paths += [tuple(names[v] for v in route.vertices) for route in routes if next(answers)]
        outcome = Outcome(
            names,
            self.graph.edges,
            tuple(paths),
            dict(zip(names, map(self.graph.named, balls), strict=True)),
            dict(zip(self.fact_names, answers, strict=True)),
        )
        lengths = BothWays(zip(self.graph.edges, point.lengths, strict=True))
        return Weighting(outcome, lengths, point.radius)


def unknowns(graph: Instance, context: Any) -> list[Any]:
    """The length of each edge, and then r."""
    names = [*(f"length {u} {v}" for u, v in graph.core.edges), "r"]
    return [z3.Real(name, context) for name in names]


def condition(term: Any, what: str, context: Any) -> Any:
    if not isinstance(term, bool) and not z3.is_bool(term):
        raise InputError(f"{what} must be a comparison of lengths and r, not {term!r}")
    return z3.BoolVal(term, context) if isinstance(term, bool) else term.translate(context)


def edge_numbers(edges: Sequence[tuple[int, int]]) -> dict[Edge, int]:
    return BothWays((edge, place) for place, edge in enumerate(edges))


def simple_paths(graph: Instance) -> dict[tuple[int, int], list[SimplePath]]:
    """For each pair of connected vertices. As lengths are positive, no other walk is shortest."""
    plain = nx.Graph(graph.core.edges)
    numbers = edge_numbers(graph.core.edges)
    parts = map(sorted, nx.connected_components(plain))
    pairs = (pair for part in parts for pair in combinations(part, 2))
    paths = (path for s, t in pairs for path in nx.all_simple_paths(plain, s, t))
    routes: dict[tuple[int, int], list[SimplePath]] = {}
    for count, path in enumerate(islice(paths, MAX_PATHS + 1)):
        if count == MAX_PATHS:
            raise InputError(f"the graph is past the limit of {MAX_PATHS} simple paths")
        route = SimplePath(tuple(path), tuple(numbers[edge] for edge in pairwise(path)))
        routes.setdefault((path[0], path[-1]), []).append(route)
    return routes
