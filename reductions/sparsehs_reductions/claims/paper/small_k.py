"""The result that the paper cites after Theorem 4: both Fair-VC problems are easy for k <= 2."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...case import Case
from ...claim import Property, Range
from ...domains import standard
from ...domains.domain import Domain


def settles_small_k(case: Case) -> bool:
    """The checker has accepted each result, so what is left to ask is that it says enough."""
    graph, small = case.source, []
    most = 10 + 8 * len(graph.vertices) + 2 * len(graph.edges)
    for problem in ("fair-vc", "open-fair-vc"):
        given = instance(problem, graph.edges, vertices=graph.vertices)
        result = case.solve(given, method="small-k", name=problem)
        small.append(result.status == "optimal" and (result.value or 0) <= 2)
        case.require(small[-1] or result.lower == 3, f"k = 2 is left open: {result.statement}")
        lines = len(result.certificate.lines) if result.certificate else 0
        case.require(lines <= most, f"the certificate for {problem} has {lines} lines, over {most}")
    return all(small)


def two_centres(paths: int) -> Iterator[Instance]:
    """Paths of three edges from a centre to a centre. Graphs this sparse test the matching."""
    for ends in combinations_with_replacement([(0, 0), (0, 1), (1, 1)], paths):
        edges = []
        for place, (first, last) in enumerate(ends, 1):
            edges += [(first, 2 * place), (2 * place, 2 * place + 1), (2 * place + 1, last)]
        for link in ([], [(0, 1)]):
            yield instance("fair-vc", link + edges, vertices=range(2 * paths + 2))


CENTRES = Domain(problem="fair-vc", title="pairs of centres", unit="paths", every=two_centres)

FAIR_VC_SMALL_K = Property(
    reference="after Theorem 4",
    statement="Fair-VC and Open-Fair-VC are decided for k <= 2, with a proof of linear length.",
    source=standard.graphs("fair-vc"),
    check=settles_small_k,
    yes="both optima are at most 2",
    no="one is larger",
    default=(Range(size=6, random=60, random_size=14), Range(source=CENTRES, size=5, random=0)),
    deep=(
        Range(size=7, relabelled=3, random=300, random_size=18),
        Range(source=CENTRES, size=7, relabelled=3, random=0),
    ),
)
