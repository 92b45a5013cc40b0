"""Theorem 6 as two claims: the construction as the text reads, and the repaired one."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from importlib import import_module
from typing import TypeVar

from sparsehs_certificates.result import Result
from sparsehs_certificates.search import Stopped
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.shortest_paths import distances

from ....case import Case, Undecided
from ....claim import Claim, Proof, ProofOf, Range, Reduction
from ....domains import standard
from ....domains.domain import Domain
from ....promises import Promise, parameter, size
from . import prover
from .construction import Construction, clique_of, printed, repaired
from .vertices import PSI, Vertex, members

Construct = Callable[[Instance, int | None], Construction]
Stated = TypeVar("Stated", bound=Claim)


def with_symbolic(name: str, claim: Stated) -> Stated:
    """The claim with a function of `symbolic.proofs`, which loads Z3 only when it runs."""

    def prove(deep: bool) -> Iterable[Proof]:
        proofs: list[Proof] = getattr(import_module(".symbolic.proofs", __package__), name)()
        return proofs

    return replace(claim, proofs=(ProofOf(claim.subject, prove),))


def graphs(construct: Construct, *k: int, note: str = "") -> Domain:
    """The questions that the construction does not refuse."""

    def accepted(graph: Instance) -> bool:
        try:
            construct(graph, None)
        except InputError:
            return False
        return True

    title = "graphs" + " with an edge" * (construct is printed) + note
    every = standard.graphs("clique", k=k)
    return replace(every.where(title, accepted), smallest=2 * (construct is printed))


def one_ball(case: Case) -> bool:
    core = case.image.core
    return len(distances(core.adjacent, [case.image.number(PSI)], core.span)) == core.n


def backward(graph: Instance, image: Instance, hubs: Mapping[Hashable, Iterable[Vertex]]) -> object:
    """The hubs for the ball around psi hit every path, and their betas name the clique."""
    return clique_of(hubs[PSI])


def theorem(construct: Construct) -> Reduction:
    def made(graph: Instance, image: Instance) -> Construction:
        return construct(graph, max(g.copy for g in members(image.vertices)))

    def forward(graph: Instance, image: Instance, clique: frozenset[Hashable]) -> object:
        return made(graph, image).hubs(x for x in graph.vertices if x in clique)

    def decide(case: Case, image: Instance, name: str) -> Result | None:
        try:
            result = prover.decide(made(case.source, image), image, case.deadline)
        except Stopped:
            raise Undecided("the time limit ended the search") from None
        return result and case.keep(result, name)

    def witnesses(case: Case) -> Iterator[object]:
        """Counting leaves one solution for each ordered clique, and no other."""
        return prover.HubChoices(made(case.source, case.image), case.image, None).solutions()

    def spc_agrees(case: Case) -> bool:
        image = replace(case.image, core=replace(case.image.core, problem="spc"))
        if (result := decide(case, image, "spc")) is None:
            result = case.solve(image, name="spc")
        case.require((result.status == "yes") == case.answer, result.statement)
        return True

    return Reduction(
        reference="Theorem 6",
        source=graphs(construct, 2, 3, note=" (k >= 2, and an image within the size limits)"),
        target="hd",
        build=lambda graph: construct(graph, None).image("hd"),
        forward=forward,
        backward=backward,
        prover=lambda case: decide(case, case.image, "image"),
        witnesses=witnesses,
        promises=(
            size(
                "vertices",
                "Ck(k-1)(4m+16) + mk(k-1)/2 + kn + 9",
                lambda case: made(case.source, case.image).size,
            ),
            parameter("4Ck(k-1) + k(k-1)/2 + k + 3", lambda c: made(c.source, c.image).bound),
            Promise("the ball of radius 2r around psi holds the whole graph", one_ball),
            Promise("r-SPC has the same answer on the image", spc_agrees),
        ),
    )


# The checker reads a set of hubs with one search from each vertex, so few witnesses are tried.
BRIEF = Range(size=3, relabelled=0, random=0, witnesses=1, time_limit=1800, search=0)

CLIQUE_TO_HD_PRINTED = replace(
    theorem(printed),
    statement="Clique reduces to r-HD and r-SPC by the construction as the text reads, without "
    "the figures, which could show more edges.",
    default=replace(BRIEF, source=graphs(printed, 2, 3)),
    deep=replace(BRIEF, source=graphs(printed, 3)),
)

EDGES = replace(BRIEF, source=graphs(repaired, 2), relabelled=1, witnesses=2)
TWO_COPIES = replace(
    BRIEF,
    source=graphs(repaired, 3, note=" (2 copies a gadget in place of 9)"),
    build=lambda graph: repaired(graph, 2).image("hd"),
    relabelled=1,
)


def sparse(k: int, edges: int, low: int, high: int) -> Range:
    """Further no-instances: graphs without a k-clique that have at most so many edges."""
    listed = standard.graphs("clique").every
    assert listed is not None

    def every(n: int) -> Iterator[Instance]:
        for graph in listed(n) if edges else [instance("clique", vertices=range(n))]:
            if len(graph.edges) > edges:
                return
            around = graph.core.adjacent
            if all(not around[u].keys() & around[v] for u, v in graph.edges):
                yield graph.with_k(k)

    title = f"graphs with no {k}-clique and at most {edges} edges"
    source = replace(graphs(repaired, k), title=title, every=every, largest=None)
    return replace(BRIEF, source=source, smallest=low, size=high)


CLIQUE_TO_HD = replace(
    with_symbolic("repaired", theorem(repaired)),
    statement="For k >= 2, Clique reduces to r-HD and r-SPC once the graph has a disjoint edge "
    "before all others and one after them.",
    default=(EDGES, TWO_COPIES),
    deep=(
        replace(EDGES, size=4, random=3, random_size=5),
        replace(TWO_COPIES, size=4),
        replace(BRIEF, source=graphs(repaired, 3), size=4),
        sparse(2, 0, 5, 19),
        sparse(3, 3, 5, 5),
    ),
)
