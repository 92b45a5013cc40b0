"""From Exact Cover to Steiner Tree, 3-Dimensional Matching and Subset Sum."""

from typing import Any

import networkx as nx

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...claim import Reduction
from .ranges import quick, thorough

Names = frozenset[Any]


def root_sets_elements(source: Instance) -> Instance:
    """The root pays |S| for a set S, and an element pays more than all that to reach a set.

    As Karp prints it, an element's edges weigh 0. A tree can then pass through an element into a
    set for which nobody pays. Here the bound allows one edge for each element, so they are leaves.
    """
    n = len(source.vertices)
    terminals = ["root", *(("element", x) for x in source.vertices)]
    graph = nx.empty_graph(terminals)
    for name, members in zip(source.set_names, source.sets, strict=True):
        graph.add_edge("root", ("set", name), weight=len(members))
        for x in filter(members.__contains__, source.vertices):
            graph.add_edge(("set", name), ("element", x), weight=n + 1)
    return instance("steiner-tree", graph, terminals=terminals, k=n + n * (n + 1))


def tree_forward(source: Instance, image: Instance, chosen: Names) -> set[Any]:
    sets = source.data["sets"]
    leaves = {(("set", name), ("element", x)) for name in chosen for x in sets[name]}
    return leaves | {("root", ("set", name)) for name in chosen}


def tree_backward(source: Instance, image: Instance, tree: Names) -> set[Any]:
    reached = {end for edge in tree for end in edge}
    return {name for name in source.set_names if ("set", name) in reached}


EXACT_COVER_TO_STEINER_TREE = Reduction(
    statement="A light tree joins the root to disjoint sets, and has the elements as its leaves.",
    reference="Karp 1972, repaired",
    source="exact-cover",
    target="steiner-tree",
    build=root_sets_elements,
    forward=tree_forward,
    backward=tree_backward,
    default=quick(3),
    deep=thorough(4, 30),
)


def rings(source: Instance) -> dict[Any, Any]:
    """For each membership (set, element), the next one of the same set, round in a ring."""
    following: dict[Any, Any] = {}
    for name, members in zip(source.set_names, source.sets, strict=True):
        ring = [(name, x) for x in source.vertices if x in members]
        following.update(zip(ring, ring[1:] + ring[:1], strict=True))
    return following


def spares(source: Instance) -> range:
    """One for each membership that an exact cover leaves out."""
    return range(sum(map(len, source.sets)) - len(source.vertices))


def ring_triples(source: Instance) -> Instance:
    """The second and third sides are the memberships. An element pairs one with itself, and a
    spare pairs one with the next. So a ring goes to its elements as a whole, or not at all.
    """
    following = rings(source)
    triples: dict[Any, Any] = {}
    for here, after in following.items():
        triples["used", here] = (("element", here[1]), ("left", here), ("right", here))
        for i in spares(source):
            triples[i, here] = (("spare", i), ("left", here), ("right", after))
    elements = [("element", x) for x in source.vertices] + [("spare", i) for i in spares(source)]
    elements += [(side, here) for side in ("left", "right") for here in following]
    return instance("3d-matching", triples, vertices=elements)


def rings_forward(source: Instance, image: Instance, chosen: Names) -> set[Any]:
    used = {("used", here) for here in rings(source) if here[0] in chosen}
    return used | set(enumerate(here for here in rings(source) if here[0] not in chosen))


def rings_backward(source: Instance, image: Instance, matching: Names) -> set[Any]:
    return {name for role, (name, _) in matching if role == "used"}


EXACT_COVER_TO_3D_MATCHING = Reduction(
    statement="Each set becomes a ring, which is matched with its elements or else with spares.",
    reference="Karp 1972",
    source="exact-cover",
    target="3d-matching",
    build=ring_triples,
    forward=rings_forward,
    backward=rings_backward,
    default=quick(3, 10),
    deep=thorough(4, 0),
)


def sets_as_numbers(source: Instance) -> Instance:
    """Each element is a digit. The base exceeds the number of sets, so no sum carries."""
    base = len(source.sets) + 1
    digit = {x: base**place for place, x in enumerate(source.vertices)}
    numbers = [sum(digit[x] for x in members) for members in source.sets]
    return instance("subset-sum", numbers, target=sum(digit.values()))


def numbers_forward(source: Instance, image: Instance, chosen: Names) -> set[int]:
    return {place for place, name in enumerate(source.set_names) if name in chosen}


def numbers_backward(source: Instance, image: Instance, places: frozenset[int]) -> set[Any]:
    return {source.set_names[place] for place in places}


EXACT_COVER_TO_SUBSET_SUM = Reduction(
    statement="With a digit for each element, the sets of an exact cover add up to 11...1.",
    reference="Karp 1972",
    source="exact-cover",
    target="subset-sum",
    build=sets_as_numbers,
    forward=numbers_forward,
    backward=numbers_backward,
    default=quick(3),
    deep=thorough(4),
)
