"""Claims of the paper for every weighting of each small graph, as `Proof`s for the harness."""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache, partial
from itertools import combinations, product

import networkx as nx

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.solvers.paper.via_hd import exchange

from ...case import Case, Undecided, Violation
from ...claim import Proof
from ...weightings.conjecture import Conjecture, Weightings, every_weighting
from ...weightings.outcome import Outcome, Sets, sparseness

DEEP_EDGES = 5  # at most, in the graphs on five vertices that a deep run adds

Check = Callable[[Case], object]


def small_graphs(most: int) -> list[nx.Graph]:
    small = (g for g in nx.graph_atlas_g() if 0 < len(g) <= most and nx.is_connected(g))
    return [g for g in small if len(g) < 5 or g.size() <= DEEP_EDGES]


@cache
def outcomes_of(vertices: tuple[int, ...], edges: tuple[tuple[int, int], ...]) -> Weightings:
    """Several claims go through the same outcomes."""
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(edges)
    return every_weighting(graph, lambda outcome: True)


def prove(
    title: str,
    graphs: Iterable[nx.Graph],
    *,
    conjecture: Conjecture = lambda outcome: True,
    checks: tuple[Check, ...] = (),
) -> Proof:
    """Tests the conjecture on every outcome, and runs the checks on one `spc` instance a class.

    That covers all weightings only if what a check establishes depends on nothing but the outcome
    up to isomorphism, as the optimum of any problem built from P_r and the balls does.
    """
    proof = partial(Proof, title=title)
    results: dict[str, Weightings] = {}
    for graph in graphs:
        stem = "-".join(["weightings", *(f"{u}{v}" for u, v in graph.edges)])
        result = outcomes_of(tuple(graph), tuple(graph.edges))
        if not all(conjecture(weighting.outcome) for each in result.classes for weighting in each):
            result = every_weighting(graph, conjecture)
        results[stem] = result
        if not result:
            own = certificates({stem: result})
            return proof(
                verdict=result.verdict,
                rests_on="checker" if own else "z3",
                account=result.statement,
                certificates=own,
            )
        for (weighting, *_), check in product(result.classes, checks):
            case = Case(weighting.instance("spc"))
            try:
                check(case)
            except (Violation, Undecided) as failure:
                found = {name: r.certificate for name, r in case.results.items() if r.certificate}
                return proof(
                    verdict="refuted" if isinstance(failure, Violation) else "undecided",
                    rests_on="checker" if result.certificate else "z3",
                    account=f"for {weighting}: {failure}",
                    certificates=found | certificates({stem: result}),
                )
    outcomes = sum(len(result.outcomes) for result in results.values())
    classes = sum(len(result.classes) for result in results.values())
    return proof(
        verdict="holds",
        rests_on="checker" if len(certificates(results)) == len(results) else "z3",
        account=f"all {outcomes} outcomes ({classes} up to symmetry) of {len(results)} graphs",
        certificates=certificates(results),
    )


def certificates(results: dict[str, Weightings]) -> dict[str, Certificate]:
    return {stem: result.certificate for stem, result in results.items() if result.certificate}


def scope(statement: str, deep: bool) -> tuple[str, list[nx.Graph]]:
    """The title and the graphs of a run."""
    title = f"{statement}, for every positive weighting of every connected graph up to 4 vertices"
    beyond = f", and on 5 vertices up to {DEEP_EDGES} edges"
    return title + beyond * deep, small_graphs(5 if deep else 4)


def hd_to_spc(deep: bool) -> Proof:
    """The order of the exchanges depends on the names, so all outcomes of a class are tried."""
    statement = "spc <= hd, and the exchange in one vertex order yields such a cover"
    return prove(*scope(statement, deep), conjecture=exchange_stays_within_hd)


def exchange_stays_within_hd(outcome: Outcome) -> bool:
    """Whichever least hitting set each ball is given. The vertices must be 0..n-1."""
    balls = list(outcome.balls.values())
    options = {ball: least_hitting_sets(len(balls), outcome.touching(ball)) for ball in balls}
    choices = (dict(zip(options, hubs, strict=True)) for hubs in product(*options.values()))
    covers = {exchange(balls, [hubs[ball] for ball in balls]) for hubs in choices}
    return outcome.spc <= outcome.hd and all(
        not any(map(cover.isdisjoint, outcome.paths))
        and all(len(cover & ball) <= outcome.hd for ball in balls)
        for cover in covers
    )


@lru_cache(maxsize=1 << 16)
def least_hitting_sets(n: int, sets: Sets) -> list[frozenset[int]]:
    size = sparseness(sets, frozenset([frozenset(range(n))]))
    candidates = map(frozenset, combinations(range(n), size))
    return [hubs for hubs in candidates if not any(map(hubs.isdisjoint, sets))]
