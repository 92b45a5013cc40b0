"""Lemmas 9 and 10, on the graphs of the printed construction, which include the repaired ones."""

from collections.abc import Hashable, Iterator

from sparsehs_certificates.result import WitnessChecker
from sparsehs_checker import Rejected
from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance
from sparsehs_problems.shortest_paths import shortest_paths
from sparsehs_problems.zero_one import Not

from ....case import Case, ClaimBroken
from ....claim import Property, Range
from . import paths
from .claims import graphs, with_symbolic
from .construction import Construction, printed
from .gadgets import LETTERS
from .vertices import Beta, members


def minimal_paths(image: Instance) -> Iterator[frozenset[Hashable]]:
    return map(image.named, shortest_paths(image.core.adjacent, image.core.span, minimal=True))


def four_hubs_name_an_edge(case: Case, made: Construction, image: Instance) -> bool:
    """All gadgets are alike on the inside, so the first stands for them."""
    g = made.gadgets[0]
    inside = members(image.vertices)[g]
    sets = [path for path in minimal_paths(image) if path.issubset(inside)]
    not_at_one_index = [[Not(g.node(z, t)) for z in LETTERS] for t in made.tau.values()]
    others = instance(
        "zero-one", [*sets, *not_at_one_index], vertices=inside, constraints=[(inside, "<=", 4)]
    )
    result = case.solve(others, name="other-hubs")
    if result.status == "yes":
        hubs = ", ".join(str(v) for v in inside if result.solution[v])
        raise ClaimBroken(f"{hubs} hit all paths in {g}, and name no edge")
    four = instance("hitting-set", sets, vertices=inside, k=4)
    return case.solve(four, name="four-hubs").status == "yes"


def own_paths_are_unhit(case: Case, made: Construction, image: Instance) -> bool:
    """The checker confirms that each A and B is a shortest path in range."""
    problem = WitnessChecker(image).problem
    for g in made.gadgets:
        owned = [
            (paths.path_a(g, made.alpha(g, p), t), range(t, t + 1)) for p, t in made.tau.items()
        ]
        for x, block in made.blocks.items():
            owned.append((paths.path_b(g, Beta(g.i, x), block[0], len(block) - 1), block))
        for corners, own in owned:
            path = list(paths.vertices(corners))
            name = f"the path from {path[0]} to {path[-1]}"
            try:
                problem.given("path", [image.number(v) + 1 for v in path], None)
            except Rejected as rejection:
                raise ClaimBroken(f"{name} is not in P_r: {rejection}") from None
            for pair, t in made.tau.items():
                hit = any(g.node(z, t) in path for z in LETTERS)
                case.require(hit != (t in own), f"{name} is {'' if hit else 'un'}hit by {pair}")
    return any(len(block) > 1 for block in made.blocks.values())


def built(case: Case) -> tuple[Case, Construction, Instance]:
    made = printed(case.source)
    return case, made, made.image("spc")


LEMMA_9 = Property(
    statement="The paths inside a gadget need four hubs, and four suffice only at one index.",
    reference="Lemma 9",
    source=graphs(printed, 2),
    check=lambda case: four_hubs_name_an_edge(*built(case)),
    yes="four hubs suffice",
    no="the gadget needs more",
    default=Range(size=4, relabelled=0, random=0),
    deep=Range(size=5, relabelled=0, random=0, search=0),
)
GADGET_REPRESENTS_PAIR = with_symbolic("gadget_represents_pair", LEMMA_9)

LEMMA_10 = Property(
    statement="A gadget's four hubs miss just the path A of their edge and B of its first vertex.",
    reference="Lemma 10",
    source=graphs(printed, 2),
    check=lambda case: own_paths_are_unhit(*built(case)),
    yes="some path B serves several edges",
    no="each serves one",
    default=Range(size=4, relabelled=0, random=0),
    deep=Range(size=5, random=10, search=0),
)
SYNCHRONIZING_PATHS = with_symbolic("synchronizing_paths", LEMMA_10)
