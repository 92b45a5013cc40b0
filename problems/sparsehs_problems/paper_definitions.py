"""The paper's set and graph problems, stated in the language.

Their own solvers and certificates are quicker, so these only say what the problems mean, in a form
that a program can read. A test compares the two.
"""

from dataclasses import replace
from itertools import combinations

from .catalogue.logic import Rows, zero_one
from .families import vertex_balls
from .instance import Instance, assembled
from .language import (
    Clauses,
    Definition,
    Expression,
    Graph,
    Sets,
    Vertex,
    any_of,
    assignment,
    largest,
    problem,
    require,
    smallest,
    subset,
    total,
)
from .language.unknowns import Subset

Balls = list[frozenset[Vertex]]


def hitting(sets: Sets) -> Subset:
    chosen = subset(sets.elements)
    for name in sets:
        require(any_of(chosen[x] for x in sets[name]), f"the set {name} is not hit")
    return chosen


def covering(graph: Graph) -> Subset:
    chosen = subset(graph.vertices)
    for u, v in graph.edges:
        require(chosen[u] | chosen[v], f"the edge {u} - {v} is not covered")
    return chosen


@problem("hitting-set", minimise="size")
def hitting_set(sets: Sets) -> Expression:
    return hitting(sets).size


@problem("sparse-hs", minimise="sparseness")
def sparse_hs(sets: Sets, balls: Balls) -> Expression:
    chosen = hitting(sets)
    return largest((total(chosen[x] for x in ball) for ball in balls), default=0)


@problem("vertex-cover", minimise="size")
def vertex_cover(graph: Graph) -> Expression:
    return covering(graph).size


@problem("sparse-vc", minimise="sparseness")
def sparse_vc(graph: Graph, balls: Balls) -> Expression:
    chosen = covering(graph)
    return largest((total(chosen[v] for v in ball) for ball in balls), default=0)


@problem("fair-vc", minimise="sparseness")
def fair_vc(graph: Graph) -> Expression:
    chosen = covering(graph)
    loads = (chosen[v] + total(chosen[u] for u in graph.neighbours(v)) for v in graph.vertices)
    return largest(loads, default=0)


@problem("open-fair-vc", minimise="sparseness")
def open_fair_vc(graph: Graph) -> Expression:
    chosen = covering(graph)
    return largest(
        (total(chosen[u] for u in graph.neighbours(v)) for v in graph.vertices), default=0
    )


@problem("mmsc", minimise="membership")
def mmsc(sets: Sets) -> Expression:
    chosen = subset(sets.names)
    for x in sets.elements:
        require(any_of(chosen[name] for name in sets.holding(x)), f"no chosen set holds {x}")
    return largest(
        (total(chosen[name] for name in sets.holding(x)) for x in sets.elements), default=0
    )


@problem("dense-matching", maximise="density")
def dense_matching(graph: Graph, balls: Balls) -> Expression:
    chosen = subset(graph.edges)
    for v in graph.vertices:
        require(total(chosen[edge] for edge in graph.edges_at(v)) <= 1, f"{v} is matched twice")
    loads = (total(chosen[u, v] for u, v in graph.edges if u in b and v in b) for b in balls)
    return smallest(loads, default=0)


@problem("clique", maximise="size")
def clique(graph: Graph) -> Expression:
    chosen = subset(graph.vertices)
    for u, v in combinations(graph.vertices, 2):
        if not graph.has_edge(u, v):
            require(~chosen[u] | ~chosen[v], f"{u} and {v} are not adjacent")
    return chosen.size


@problem("sat")
def sat(clauses: Clauses) -> None:
    truth = assignment(clauses.variables)
    for clause in clauses:
        require(any_of(truth.literal(x) for x in clause), f"{clause} has no true literal")


@problem("zero-one")
def feasible_zero_one(clauses: Clauses, constraints: Rows) -> None:
    zero_one.function(clauses, constraints, [])


DEFINITIONS = {each.name: each for each in list(globals().values()) if isinstance(each, Definition)}


def as_defined(instance: Instance) -> Instance:
    """The same instance of the problem's definition. A radius becomes the balls that it gives."""
    core, values = instance.core, list(instance._values)
    if core.kind.radius == "optional":
        values[1:] = [
            tuple(tuple(instance.vertices[v] for v in ball) for ball in vertex_balls(core))
        ]
    # With an origin, it cannot pass for the problem that has its own certificates.
    return assembled(replace(DEFINITIONS[core.problem], origin=__name__), values, instance.k)
