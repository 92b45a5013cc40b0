"""Theorem 2: Sparse-VC for k = 1 reduces to 2-SAT."""

from collections.abc import Hashable, Mapping
from itertools import combinations
from math import comb

from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance

from ...case import Case
from ...claim import Range, Reduction
from ...domains import standard
from ...promises import Promise, size


def formula(graph: Instance) -> Instance:
    """A variable for each vertex: one end of each edge is true, and no two in a ball are."""
    if graph.k not in (None, 1):
        raise InputError(f"the reduction to 2-SAT is for k = 1, not k = {graph.k}")
    covered = [(u + 1, v + 1) for u, v in graph.core.edges]
    sparse = [(-u - 1, -v - 1) for ball in graph.core.balls or () for u, v in combinations(ball, 2)]
    return instance("sat", covered + sparse, vertices=graph.vertices)


def assignment(graph: Instance, _: Instance, cover: frozenset[Hashable]) -> dict[Hashable, bool]:
    return {v: v in cover for v in graph.vertices}


def true_vertices(graph: Instance, _: Instance, values: Mapping[Hashable, bool]) -> set[Hashable]:
    return {v for v in graph.vertices if values[v]}


def algorithm_agrees(case: Case) -> bool:
    result = case.solve(case.source.with_k(1), method="2sat", name="2sat")
    case.require(result.status == ("yes" if case.answer else "no"), result.statement)
    return True


SPARSE_VC_TO_2SAT = Reduction(
    reference="Theorem 2",
    statement="Sparse-VC for k = 1 reduces to 2-SAT, and the linear-time algorithm decides it.",
    source=standard.graphs("sparse-vc", k=(1,)),
    target="sat",
    build=formula,
    forward=assignment,
    backward=true_vertices,
    promises=(
        Promise("each clause has two literals", lambda c: set(map(len, c.image.clauses)) <= {2}),
        size(
            "clauses",
            "|E| + the sum of C(|B|, 2)",
            lambda c: len(c.source.edges) + sum(comb(len(ball), 2) for ball in c.source.balls),
        ),
        Promise("the method 2sat gives the same answer", algorithm_agrees),
    ),
    default=Range(size=4, random=60, random_size=12),
    deep=Range(size=5, relabelled=0, random=300, random_size=16),
)
