"""Between sketches and the instances of a domain."""

from collections.abc import Iterator
from contextlib import suppress
from math import dist
from random import Random
from typing import Any

from sparsehs_problems.building import instance
from sparsehs_problems.errors import DefinitionError, InputError
from sparsehs_problems.fields import with_shared_variables
from sparsehs_problems.instance import Instance, assembled
from sparsehs_problems.kinds.kind import Kind, ListKind, NumberKind, Scope, TupleKind, VertexKind
from sparsehs_problems.kinds.structure_kinds import GraphKind, TriplesKind
from sparsehs_problems.kinds.structures import Clauses, Coefficients, Sets, Triples

from ..domains.domain import Domain
from ..domains.drawing import beside, entry
from ..domains.ingredients import distinct_radii, formula
from ..domains.small_data import graph_class, is_parallel
from ..generators.structured import formulas, graphs, systems
from .arguments import pruned, simpler
from .sketch import Part, Sketch, of_groups, renamed, shuffled

LARGEST = {"triples": 4, "list": 12}  # and 13 for the others
WEIGHTS = (1, 2, 3, 5, 10, 30, 200)  # the largest in one instance


class Form:
    """`shape` says what the parts are: "graph", "sets", "triples", "clauses" or "list"."""

    def __init__(self, domain: Domain) -> None:
        self.domain, self.problem = domain, domain.kind
        self.kinds: list[Kind] = [field.kind for field in getattr(self.problem, "fields", ())]
        first = self.kinds[0] if self.kinds else None
        self.shape = {"network": "graph", "values": "list"}.get(
            self.problem.data, self.problem.data
        )
        self.shape = "triples" if isinstance(first, TriplesKind) else self.shape
        self.made: Any = getattr(first, "made", None)
        if isinstance(first, GraphKind):
            self.made = graph_class(first, domain.directed)
        self.directed = getattr(self.made, "directed", False) and self.made is not Coefficients
        self.weighted = self.problem.data == "network" or getattr(self.made, "weighted", False)
        further = self.kinds[1:] or self.problem.balls == "required"
        self.is_plain = self.shape == "graph" and not (self.directed or self.weighted or further)
        self.largest = LARGEST.get(self.shape, 13)
        self.hints: list[int] = []
        self.widths = [1, 2, 3]
        if self.problem.is_cnf:
            self.widths = [w for w in range(1, 14) if self.admits(w)] or self.widths
        elif self.shape == "clauses":
            self.widths = list(range(1, 9))

    def admits(self, width: int) -> bool:
        """Whether clauses of this width belong to the domain, whatever else it asks."""
        return self.domain.family(formula(width, (tuple(range(1, width + 1)),)))

    def fresh(self, random: Random, n: int) -> Sketch:
        if self.shape == "list":
            return self.completed(random, Sketch(0, tuple(self.entries(random, n))))
        if self.shape == "graph":
            edges = graphs.arcs(random, n) if self.directed else sorted(graphs.graph(random, n))
            loops = [(v, v) for v in range(1, n + 1) if self.made is Coefficients]
            sketch = of_groups(n, [*edges, *random.sample(loops, random.randint(0, len(loops)))])
        elif self.shape == "clauses":
            sketch = of_groups(n, formulas.formula(random, n, self.widths))
        elif self.shape == "sets":
            sketch = of_groups(n, systems.set_system(random, n))
        else:
            sketch = of_groups(n, systems.triples(random, n))
        if self.shape != "triples" and random.random() < 0.7:
            sketch = shuffled(sketch, random)
        if self.weighted:
            top = random.choice([*WEIGHTS, *self.hints[:3]])
            parts = (Part(members, self.weight(random, top)) for members, _ in sketch.parts)
            sketch = sketch._replace(parts=tuple(parts))
        if self.weighted and self.shape == "graph" and random.random() < 0.45:
            sketch = random.choice([self.by_distance, by_triangles])(random, sketch)
        return self.completed(random, sketch)

    def plain_ones(self, random: Random) -> Iterator[Sketch]:
        """The simplest instances of each size, which chance would seldom make."""
        for n in range(4, self.largest + 1):
            found: list[Any] = []
            if self.shape in ("graph", "sets"):
                found = [sorted(edges) for edges in graphs.plain_ones(n)]
            if self.shape == "clauses" and n > 8:  # large ones are rare where images are costly
                for _ in range(12):
                    style = formulas.Style(random, n, self.widths[:3])
                    clauses = formulas.signed(random, n, formulas.unresolved(style))
                    if random.random() < 0.5:  # the nearest satisfiable formula
                        clauses.pop(random.randrange(len(clauses)))
                    yield self.completed(random, shuffled(of_groups(n, clauses), random))
            if self.directed:
                found = [[(v, u) if v - u == n - 1 else (u, v) for u, v in each] for each in found]
            for groups in found:
                sketch = of_groups(n, groups)
                weighted = self.weighted and self.shape == "graph"
                yield self.completed(random, by_triangles(random, sketch) if weighted else sketch)

    def by_distance(self, random: Random, sketch: Sketch) -> Sketch:
        """Weights as between places in clusters, so that some cuts hold only heavy edges."""
        clusters, spread = random.randint(1, 3), random.choice([0, 1, 9])
        far = random.choice([1, 3, 30]) * (spread + 1)
        order = random.sample(range(sketch.n), sketch.n)
        places = [
            (far * (v % clusters), random.randint(0, spread), random.randint(0, spread))
            for v in order
        ]
        pairs = [part.members for part in sketch.parts]
        if not self.directed and self.made is not Coefficients and random.random() < 0.4:
            pairs = sorted(graphs.complete(random, sketch.n))
        distances = (round(dist(places[u - 1], places[v - 1])) + 1 for u, v in pairs)
        return sketch._replace(parts=tuple(map(Part, pairs, distances)))

    def weight(self, random: Random, top: int) -> int:
        weight = random.choice([1, top, random.randint(1, top), random.randint(1, top)])
        return -weight if self.made is Coefficients and random.random() < 0.5 else weight

    def entries(self, random: Random, count: int) -> list[Part]:
        """Each number of an entry comes from a column of its own."""

        def column(kind: Kind) -> list[Any]:
            if isinstance(kind, TupleKind):
                return list(zip(*map(column, kind.items), strict=True))
            if isinstance(kind, NumberKind) and kind.among is None and not plain:
                return systems.numbers(random, count, self.hints)
            return [entry(random.randint, kind, (), top) for _ in range(count)]

        first = self.kinds[0]
        assert isinstance(first, ListKind)
        plain = isinstance(first.item, TupleKind) and random.random() < 0.6
        top = random.choice([3, 6, 12, 3 * count])
        values = column(first.item)
        if isinstance(first.item, TupleKind) and random.random() < 0.5:  # such as a deadline
            late = random.randrange(len(first.item.items))
            if first.item.items[late] in (NumberKind(), NumberKind(True), NumberKind(least=0)):
                values = [(*v[:late], v[late] * count // 2 + 1, *v[late + 1 :]) for v in values]
        return [Part((), value) for value in values]

    def part(self, random: Random, sketch: Sketch) -> Part | None:
        """One more, like those that are there."""
        like = random.choice(sketch.parts) if sketch.parts else Part((1, 2, 3))
        if self.shape == "list":
            return random.choice([like] * bool(sketch.parts) + self.entries(random, 1))
        if self.shape == "triples":
            return Part(systems.triple(random, sketch.n))
        width = 2 if self.shape == "graph" else len(like.members)
        width = random.choice([width, random.choice(self.widths)]) if self.shape != "graph" else 2
        if not 0 < width <= sketch.n:
            return None
        members = random.sample(range(1, sketch.n + 1), width)
        signs = [1, -1] if self.shape == "clauses" else [1]
        return Part(tuple(random.choice(signs) * v for v in members), like.weight)

    def key(self, part: Part) -> object:
        """The same for two parts that cannot both be there."""
        return part.members if self.directed or self.shape != "graph" else frozenset(part.members)

    def completed(self, random: Random, sketch: Sketch) -> Sketch:
        """With new values for the further arguments."""
        if not self.kinds:
            listed = self.problem.balls == "required"
            balls = [tuple(systems.set_system(random, sketch.n))] if listed else []
            return sketch._replace(
                rest=(*balls, *[random.randrange(99)] * self.problem.radius_is_length)
            )
        first, value = self.kinds[0], self.first_value(sketch)
        numbers = [part.weight for part in sketch.parts]
        while numbers and isinstance(numbers[0], tuple):
            numbers = [entry[0] for entry in numbers if entry]
        summed = self.shape == "list" and all(type(x) is int for x in numbers)
        rest = []
        for kind in self.kinds[1:]:
            if summed and isinstance(kind, NumberKind) and not kind.among and random.random() < 0.8:
                rest.append(systems.near_a_sum(random, numbers))
            else:
                top, size = random.choice(WEIGHTS), sketch.size
                rest.append(beside(random.randint, kind, first, value, size, top))
        return sketch._replace(rest=tuple(rest))

    def first_value(self, sketch: Sketch) -> Any:
        if self.shape == "list":
            return tuple(part.weight for part in sketch.parts)
        n, parts = sketch.n, sketch.parts
        if self.shape in ("graph", "triples"):
            parts = tuple({self.key(part): part for part in parts}.values())
        weights = tuple(part.weight for part in parts) if self.weighted else ()
        if self.shape == "clauses":
            clauses = tuple(part.members for part in parts)
            return (self.made or Clauses)(tuple(range(1, n + 1)), clauses, weights)
        groups = [tuple(x - 1 for x in part.members) for part in parts]
        if self.shape == "triples":
            return Triples(tuple(range(3 * n)), tuple(range(len(groups))), tuple(groups))
        groups = groups if self.directed else [tuple(sorted(group)) for group in groups]
        if self.shape == "sets":
            return Sets(tuple(range(n)), tuple(range(len(groups))), tuple(groups))
        return (
            self.made(tuple(range(n)), tuple(groups), weights) if self.made else (groups, weights)
        )

    def unchecked(self, sketch: Sketch) -> Instance | None:
        """The instance without a k, whether or not the domain holds it."""
        value = self.first_value(sketch)
        try:
            if self.kinds:
                first = self.kinds[0]
                value = first.read(first.given(value), Scope()) if self.shape == "list" else value
                return assembled(self.problem, with_shared_variables([value, *sketch.rest]))
        except DefinitionError:
            raise
        except InputError:
            return None
        if self.shape == "clauses":
            return formula(sketch.n, value.clauses)
        name, vertices = self.problem.name, range(sketch.n)
        listed = self.problem.balls == "required"
        balls = [[x - 1 for x in ball] for ball in sketch.rest[0]] if listed else None
        if self.shape == "sets":
            return instance(name, value.members, vertices=vertices, balls=balls, format="sets")
        edges = [(*e, w) for e, w in zip(*value, strict=True)] if self.weighted else value[0]
        radius = None
        if self.problem.radius_is_length:
            radii = distinct_radii(
                instance("highway-dimension", edges, vertices=vertices, format="edges")
            )
            radius = radii[sketch.rest[-1] % len(radii)]
        return instance(name, edges, vertices=vertices, balls=balls, radius=radius, format="edges")

    def without(self, sketch: Sketch, v: int) -> Sketch | None:
        """Without one vertex, element or variable, or for a list without its v-th entry."""
        rest = list(sketch.rest)
        if self.shape == "list":
            for i, kind in enumerate(self.kinds[1:]):
                rest[i] = rest[i][: v - 1] + rest[i][v:] if is_parallel(kind) else rest[i]
            return sketch.minus(v - 1)._replace(rest=tuple(rest))
        if self.shape == "triples":
            return None
        names = [u - (u > v) if u != v else 0 for u in range(1, sketch.n + 1)]
        kept = [p for p in sketch.parts if self.shape != "graph" or v not in p.members]
        for i, kind in enumerate(self.kinds[1:]):
            with suppress(LookupError):
                rest[i] = pruned(kind, rest[i], v - 1, names)
                continue
            return None
        if self.problem.balls == "required":
            balls = renamed(map(Part, rest[0]), names)
            rest[0] = tuple(ball.members for ball in balls if ball.members)
        parts = tuple(part for part in renamed(kept, names) if part.members)
        return Sketch(sketch.n - 1, parts, tuple(rest))

    def without_part(self, sketch: Sketch, place: int) -> Sketch:
        shorter = self.without(sketch, place + 1) if self.shape == "list" else None
        return shorter or sketch.minus(place)

    def simpler_rests(self, sketch: Sketch) -> Iterator[Sketch]:
        kinds = self.kinds[1:] or [ListKind(VertexKind())] * (self.problem.balls == "required")
        for i, (kind, value) in enumerate(zip(kinds, sketch.rest, strict=False)):
            for other in simpler(kind, value):
                yield sketch._replace(rest=(*sketch.rest[:i], other, *sketch.rest[i + 1 :]))


def by_triangles(random: Random, sketch: Sketch) -> Sketch:
    """One weight within the dense parts of a graph, and another between them."""
    around: dict[int, set[int]] = {v: set() for v in range(1, sketch.n + 1)}
    for u, v in (part.members for part in sketch.parts):
        around[u].add(v)
        around[v].add(u)
    least, (outer, inner) = random.randint(1, 3), random.choice([(2, 1), (9, 1), (1, 2)])
    parts = (
        Part((u, v), inner if len(around[u] & around[v]) >= least else outer)
        for u, v in (part.members for part in sketch.parts)
    )
    return sketch._replace(parts=tuple(parts))
