"""Observation 11 to Lemma 16: r-SPC reduces to Minimum Membership Set Cover.

Each step keeps the vertices, and the set S_u of the last one carries the name u. So a solution
needs no translation, except on the way back through Lemma 12.
"""

from collections.abc import Callable, Iterable, Iterator
from random import Random

from sparsehs_certificates.result import WitnessChecker
from sparsehs_checker import Rejected
from sparsehs_encodings.linear import MAX_PATHS, listed_paths
from sparsehs_problems.core import Core
from sparsehs_problems.data import Family
from sparsehs_problems.families import vertex_balls
from sparsehs_problems.instance import Instance
from sparsehs_problems.shortest_paths import shortest_paths

from ...case import Case
from ...claim import Range, Reduction
from ...domains import standard
from ...promises import Promise

Hubs = frozenset[int]

SUBSETS = 32  # of the vertices, that each step maps both ways beside the optimal solutions


def distinct(sets: Iterable[Iterable[int]]) -> Family:
    return tuple(dict.fromkeys(tuple(sorted(members)) for members in sets))


def with_families(given: Instance, sets: Family, balls: Iterable[Iterable[int]]) -> Instance:
    core = Core("sparse-hs", given.core.n, sets=sets, balls=distinct(balls))
    return Instance(core, given.vertices, given.k)


def set_system(network: Instance) -> Instance:
    """(V, P_r, B), with every one of tied paths."""
    paths = listed_paths(shortest_paths(network.core.adjacent, network.core.span), MAX_PATHS)
    return with_families(network, distinct(paths), vertex_balls(network.core))


def without_inner_balls(system: Instance) -> Instance:
    """Observation 11."""
    balls = list(map(set, system.core.balls or ()))
    outer = (ball for ball in balls if not any(ball < other for other in balls))
    return with_families(system, system.core.sets, outer)


def without_pathless_balls(system: Instance) -> Instance:
    """Lemma 12."""
    paths, balls = system.core.sets, map(set, system.core.balls or ())
    return with_families(system, paths, (b for b in balls if any(map(b.issuperset, paths))))


def on_paths(system: Instance, hubs: Hubs) -> Hubs:
    """The way back through Lemma 12: hubs on no path could crowd a ball that was dropped."""
    return hubs & {v for path in system.core.sets for v in path}


def merged(system: Instance) -> Instance:
    """Lemma 15."""
    both = distinct([*system.core.sets, *(system.core.balls or ())])
    return with_families(system, both, both)


def transposed(system: Instance) -> Instance:
    """Lemma 16. An element of U is named by its vertices."""
    universe = system.core.sets
    holding: list[list[int]] = [[] for _ in system.vertices]
    for element, members in enumerate(universe):
        for u in members:
            holding[u].append(element)
    names = tuple(tuple(system.vertices[u] for u in members) for members in universe)
    core = Core("mmsc", len(universe), sets=tuple(map(tuple, holding)))
    return Instance(core, names, system.k, system.vertices)


def membership_instance(network: Instance) -> Instance:
    return transposed(merged(without_pathless_balls(set_system(network))))


def subsets(n: int) -> Iterator[Hubs]:
    """All subsets of n vertices if they are few, and otherwise the whole and a seeded choice."""
    random = Random(n)
    codes = range(2**n) if 2**n <= SUBSETS else [-1, *map(random.getrandbits, [n] * SUBSETS)]
    return (frozenset(v for v in range(n) if code >> v & 1) for code in codes)


def value_or_none(checker: WitnessChecker, hubs: Hubs) -> int | None:
    try:
        return checker.value(hubs)
    except Rejected:
        return None


def keeps_optimum(
    case: Case, before: Instance, after: Instance, back: Callable[[Hubs], Hubs] = frozenset
) -> bool:
    """Requires equal optima, and that no solution gets worse on its way to the other side."""
    first = case.solve(before.with_k(None), name="before")
    second = case.solve(after.with_k(None), name="after")
    case.require(
        first.value == second.value, f"before, {first.statement}; after, {second.statement}"
    )
    names = before.vertices
    optimal = [frozenset(map(before.number, result.solution or ())) for result in (first, second)]
    old, new = WitnessChecker(before), WitnessChecker(after)
    for hubs in (*optimal, *subsets(len(names))):
        for way, start, end, image in (("on", old, new, hubs), ("back", new, old, back(hubs))):
            if (value := value_or_none(start, hubs)) is not None:
                reached = value_or_none(end, image)
                case.require(
                    reached is not None and reached <= value,
                    f"the solution {[names[v] for v in sorted(hubs)]} of value {value} is mapped "
                    f"{way} to {'no solution' if reached is None else f'one of value {reached}'}",
                )
    return True


def definition(case: Case) -> bool:
    return keeps_optimum(case, case.source, set_system(case.source))


def observation_11(case: Case) -> bool:
    system = set_system(case.source)
    return keeps_optimum(case, system, without_inner_balls(system))


def lemma_12(case: Case) -> bool:
    system = set_system(case.source)
    smaller = without_pathless_balls(system)
    for ball in set(system.balls).difference(smaller.balls):
        case.require(
            all(map(ball.isdisjoint, system.sets)) or any(ball < b for b in smaller.balls),
            "a ball that holds no path meets one, and yet lies in no ball that stays",
        )
    return keeps_optimum(case, system, smaller, lambda hubs: on_paths(system, hubs))


def observations_13_and_14(case: Case) -> bool:
    system = without_pathless_balls(set_system(case.source))
    inside = {(path, ball) for path in system.sets for ball in system.balls if path <= ball}
    case.require({path for path, _ in inside} == set(system.sets), "a path lies in no ball")
    case.require({ball for _, ball in inside} == set(system.balls), "a ball holds no path")
    return True


def lemma_15(case: Case) -> bool:
    system = without_pathless_balls(set_system(case.source))
    return keeps_optimum(case, system, merged(system))


def lemma_16(case: Case) -> bool:
    system = merged(without_pathless_balls(set_system(case.source)))
    return keeps_optimum(case, system, transposed(system))


def hubs_of_sets(
    network: Instance, image: Instance, chosen: frozenset[object]
) -> frozenset[object]:
    """The way back through all steps. The sets S_u that are empty belong to hubs on no path."""
    return chosen & {u for u, elements in zip(image.set_names, image.sets, strict=True) if elements}


NETWORKS = standard.networks("spc", lengths=(0, 1, 2), connected=False)

SPC_TO_MMSC = Reduction(
    reference="Observation 11 to Lemma 16",
    statement="Each step from r-SPC to Minimum Membership Set Cover keeps the optimum.",
    source=NETWORKS,
    target="mmsc",
    build=membership_instance,
    forward=lambda network, image, hubs: hubs,
    backward=hubs_of_sets,
    optimum=lambda network, value: value,
    promises=(
        Promise("r-SPC is Sparse-HS on (V, P_r, B)", definition),
        Promise("Observation 11: a ball within another can go", observation_11),
        Promise("Lemma 12: a ball that holds no path can go", lemma_12),
        Promise("Observations 13 and 14: paths and balls pair up", observations_13_and_14),
        Promise("Lemma 15: paths and balls can be one family", lemma_15),
        Promise("Lemma 16: swapping sets and elements gives MMSC", lemma_16),
    ),
    default=Range(size=4, relabelled=0, random=30, random_size=7),
    deep=(
        Range(size=4, random=300, random_size=9),
        Range(size=5, smallest=5, relabelled=0, random=0, source=standard.networks("spc")),
    ),
)
