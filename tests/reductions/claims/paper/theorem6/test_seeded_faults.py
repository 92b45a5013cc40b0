"""Each fault is seeded in the repaired reduction, for k = 2 and with two copies a gadget."""

from dataclasses import replace

import pytest

from sparsehs import verify
from sparsehs_problems.building import instance
from sparsehs_reductions.claim import Range
from sparsehs_reductions.claims.paper.theorem6.claims import CLIQUE_TO_HD
from sparsehs_reductions.claims.paper.theorem6.construction import repaired
from sparsehs_reductions.claims.paper.theorem6.vertices import (
    PSI,
    PSI_ALPHA,
    Alpha,
    Beta,
    PathVertex,
)

GRAPHS = [instance("clique", edges, k=2) for edges in ([(1, 2)], [])]


def rewired(change):
    """`change(x, y, length)` is an edge's new length, or None to drop it."""

    def build(graph):
        made = repaired(graph, 2)
        edges = [(x, y, change(x, y, length)) for x, y, length in made.edges()]
        kept = [edge for edge in edges if edge[2] is not None]
        return instance("hd", kept, radius=made.r, k=made.bound)

    return {"build": build}


def built(change):
    return {"build": lambda graph: change(repaired(graph, 2)).image("hd")}


def bound_moved(by):
    return {"build": lambda graph: (image := SOUND.build(graph)).with_k(image.k + by)}


def at(vertex, letter, toward=None, copy=None):
    if not isinstance(vertex, PathVertex) or copy not in (None, vertex.gadget.copy):
        return False
    return vertex.letter == letter and toward in (None, vertex.toward)


def with_a_hub_moved(graph, image, clique):
    hubs = CLIQUE_TO_HD.forward(graph, image, clique)
    return {replace(hub, position=hub.position + 1) if at(hub, "b") else hub for hub in hubs}


SOUND = replace(
    CLIQUE_TO_HD, **built(lambda made: made), default=Range(witnesses=1), deep=None, proofs=()
)

CAUGHT = {
    "alpha is too far": ("answers", rewired(lambda x, y, w: w + isinstance(x, Alpha))),
    "beta is too far": ("answers", rewired(lambda x, y, w: w + isinstance(x, Beta))),
    "psi_alpha is too far": (
        "answers",
        rewired(lambda x, y, w: w + (x == PSI_ALPHA and at(y, "a"))),
    ),
    "one copy has a long edge": (
        "answers",
        rewired(lambda x, y, w: w + (at(x, "a", "v", copy=2) and at(y, "v"))),
    ),
    "psi is not joined to u": (
        "answers",
        rewired(lambda x, y, w: None if x == PSI and at(y, "u") else w),
    ),
    "psi is not joined to the alphas": (
        "answers",
        rewired(lambda x, y, w: None if x == PSI and isinstance(y, Alpha) else w),
    ),
    "r is 3m - 1": ("answers", built(lambda made: replace(made, r=3 * made.m - 1))),
    "k' is one less": ("answers", bound_moved(-1)),
    "k' is one more": ("promise", bound_moved(1)),
    "forward moves a hub": ("forward", {"forward": with_a_hub_moved}),
    "forward forgets psi_alpha": (
        "forward",
        {"forward": lambda *given: CLIQUE_TO_HD.forward(*given) - {PSI_ALPHA}},
    ),
    "backward reads one place": (
        "backward",
        {"backward": lambda g, image, hubs: {x for x in g.vertices if Beta(1, x) in hubs[PSI]}},
    ),
}


@pytest.mark.parametrize("name", CAUGHT)
def test_a_fault_is_caught(name):
    kind, change = CAUGHT[name]
    result = verify(replace(SOUND, **change), instances=GRAPHS)
    assert result.verdict == "refuted"
    assert result.counterexample.fault == kind


def test_a_smaller_r_is_harmless():
    least = built(lambda made: replace(made, r=3 * made.m))
    result = verify(replace(SOUND, **least), instances=GRAPHS)
    assert (result.verdict, result.yes, result.no) == ("holds", 1, 1)
