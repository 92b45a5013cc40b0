"""Theorems 3 and 5: rounding the LP approximates Sparse-VC and Fair-VC."""

from collections.abc import Callable, Iterator, Mapping

from sparsehs_certificates.result import Result, conclude
from sparsehs_certificates.search import Search, Stopped
from sparsehs_certificates.solvers.paper.approximations import round_relaxation
from sparsehs_certificates.solvers.paper.threshold import heavy_vertices, needed_vertices
from sparsehs_problems.core import Core
from sparsehs_problems.families import vertex_balls
from sparsehs_problems.instance import Instance, shape_of

from ...case import Case, Undecided
from ...claim import Property, Range
from ...domains import standard

Rounding = Callable[[Core, Mapping[int, float]], frozenset[int]]

MOST_POINTS = 128  # that are rounded for one graph: all there are up to 7 vertices


def bare_rounding(case: Case, given: Instance) -> Result:
    """What the paper's algorithm gives, without the improvements that could hide a fault in it."""
    search = Search(given.core, deadline=case.deadline)
    try:
        hubs, _ = round_relaxation(search)
    except Stopped:
        raise Undecided("the LP was not solved within the time limit") from None
    search.offer(hubs, case.value(given, shape_of(given).named(hubs), what="the rounded solution"))
    return case.keep(conclude(given.with_k(None), search), "rounding")


def require_within(case: Case, result: Result, bound: float, what: str) -> None:
    case.require(
        result.upper is not None and result.upper <= bound,
        f"{what} has the value {result.upper}, and the guarantee is {bound:g}",
    )


def approximation(case: Case, given: Instance) -> tuple[Result, int]:
    """What the method approx gives, and the optimum, which is sought only if that leaves a gap."""
    method = best = case.solve(given, method="approx", name="approx")
    if method.status != "optimal":
        best = case.solve(given, start=method.solution, name="optimum")
    return method, best.value or 0


def half_integral_points(core: Core, k: int) -> Iterator[dict[int, float]]:
    """Points of the LP at k: an independent set at 0, its neighbours at 1, and the rest at 1/2."""
    balls = vertex_balls(core)
    independent: list[tuple[int, ...]] = [()]
    for v, around in enumerate(core.adjacent):
        independent += [(*zeros, v) for zeros in independent if around.keys().isdisjoint(zeros)]
        del independent[MOST_POINTS:]
    for zeros in independent:
        weights = {v: 0.5 for v in range(core.n) if v not in zeros}
        weights.update((u, 1) for v in zeros for u in core.adjacent[v])
        if all(sum(weights.get(v, 0) for v in ball) <= k for ball in balls):
            yield weights


def stays_within(bound: Callable[[int], int], rounding: Rounding) -> Callable[[Case], bool]:
    """Holds both forms of the algorithm to their own lower bound, which is at most the optimum.

    A solver returns one point, often a kind one, so the rounding is tried on others as well.
    """

    def check(case: Case) -> bool:
        graph = case.source.with_k(None)
        bare = bare_rounding(case, graph)
        method, optimum = approximation(case, graph)
        require_within(case, bare, bound(bare.lower or 0), "the rounded solution")
        require_within(case, method, bound(method.lower or 0), "the solution of the method approx")
        values = {bare.upper}
        for weights in half_integral_points(graph.core, optimum):
            what = f"the rounding of { {graph.vertices[v]: x for v, x in weights.items()} }"
            value = case.value(graph, graph.named(rounding(graph.core, weights)), what=what)
            case.require(value <= bound(optimum), f"{what} has the value {value} at k = {optimum}")
            values.add(value)
        return values == {optimum}

    return check


SPARSE_VC_APPROX = Property(
    reference="Theorem 3",
    statement="Rounding the LP gives a vertex cover of sparseness at most 2k.",
    source=standard.graphs("sparse-vc"),
    check=stays_within(lambda k: 2 * k, heavy_vertices),
    yes="each rounding is optimal",
    no="one is not",
    default=Range(size=4, relabelled=0, random=60, random_size=12),
    deep=Range(size=5, relabelled=0, random=300, random_size=16),
)

FAIR_VC_APPROX = Property(
    reference="Theorem 5",
    statement="With the vertices of degree above k taken, rounding gives at most 2k - 1 if k > 0.",
    source=standard.graphs("fair-vc"),
    check=stays_within(lambda k: max(2 * k - 1, 0), needed_vertices),
    yes="each rounding is optimal",
    no="one is not",
    default=Range(size=6, random=60, random_size=14),
    deep=Range(size=7, relabelled=3, random=300, random_size=18),
)
