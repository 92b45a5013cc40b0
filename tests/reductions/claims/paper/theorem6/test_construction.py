import pytest

from sparsehs import verify
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_reductions.claims.paper.theorem6 import prover
from sparsehs_reductions.claims.paper.theorem6.construction import clique_of, printed, repaired
from sparsehs_reductions.claims.paper.theorem6.vertices import members

EDGE, PATH, TRIANGLE = [(1, 2)], [(1, 2), (2, 3)], [(1, 2), (2, 3), (1, 3)]


def graph(edges, k):
    return instance("clique", edges, k=k)


@pytest.mark.parametrize(
    ("edges", "k", "vertices", "bound", "r"),
    [(EDGE, 2, 207, 38, 4), (TRIANGLE, 2, 341, 38, 64), (TRIANGLE, 3, 2196, 225, 64)],
)
def test_the_printed_image_has_the_papers_numbers(edges, k, vertices, bound, r):
    image = printed(graph(edges, k)).image("hd")
    assert (len(image.vertices), image.k, image.radius) == (vertices, bound, r)
    assert len(set(map(str, image.vertices))) == vertices


def test_vertices_read_as_in_the_paper_and_know_their_gadget():
    made = printed(graph([("x", "y")], 2))
    image = made.image("spc")
    lengths = {frozenset(map(str, e)): w for e, w in zip(image.edges, image.lengths, strict=True)}
    assert lengths[frozenset({"alpha^(x,y)[1,2]", "a^(3,v)[2,1]#4"})] == 2
    assert lengths[frozenset({"beta^x[1]", "b^(0,v)[1,2]#1"})] == 2
    assert lengths[frozenset({"psi_beta", "psi''_beta"})] == 4
    assert {g: len(v) for g, v in members(image.vertices).items()} == dict.fromkeys(
        made.gadgets, 24
    )


@pytest.mark.parametrize(
    ("construct", "source", "cause"),
    [
        (repaired, graph(EDGE, 1), "at least 2"),
        (repaired, graph(EDGE, None), "the size of the clique"),
        (repaired, graph(EDGE, 100), "the limit"),
        (repaired, graph([(0, v) for v in range(1, 1700)], 2), "digits"),
        (printed, graph([], 2), "with an edge"),
    ],
)
def test_what_cannot_be_built_is_refused(construct, source, cause):
    with pytest.raises(InputError, match=cause):
        construct(source)


def test_a_refused_graph_is_no_counterexample():
    assert verify("clique-to-hd", instances=[graph(EDGE, 1)]).verdict == "undecided"


@pytest.mark.parametrize(
    ("construct", "edges", "k", "problem", "status"),
    [
        (repaired, [], 2, "hd", "no"),
        (repaired, PATH, 3, "spc", "no"),
        (repaired, TRIANGLE, 3, "hd", "yes"),
        (printed, TRIANGLE, 3, "hd", "no"),
        (printed, [(1, 2), (3, 4), (5, 6)], 2, "spc", "yes"),
    ],
)
def test_the_prover_certifies_either_answer(construct, edges, k, problem, status):
    made = construct(graph(edges, k), 2)
    assert prover.decide(made, made.image(problem)).status == status


def test_the_solutions_are_the_ordered_cliques():
    made = repaired(graph(PATH, 2), 2)
    found = list(prover.HubChoices(made, made.image("hd"), None).solutions())
    assert len(set(found)) == 4
    assert sorted(sorted(clique_of(hubs)) for hubs in found) == [[1, 2], [1, 2], [2, 3], [2, 3]]


def test_the_prover_gives_up_where_its_hint_is_wrong():
    made = repaired(graph([], 2), 2)
    image = made.image("hd")
    assert prover.decide(made, image.with_k(made.bound + 1)) is None
    assert prover.decide(repaired(graph(EDGE, 2), 2), image) is None


def test_the_prover_finds_a_solution_that_a_fault_lets_in():
    made = repaired(graph([], 2), 2)
    image = instance("hd", made.edges(), radius=made.r + 1, k=made.bound)
    assert prover.decide(made, image).status == "yes"


def test_the_least_counterexample_to_the_printed_text_is_one_edge():
    found = verify("clique-to-hd-printed", proofs=False).counterexample
    assert (len(found.source.vertices), len(found.source.edges), found.source.k) == (2, 1, 2)
    assert [found.results[side].status for side in ("source", "image")] == ["yes", "no"]


@pytest.mark.parametrize("name", ["gadget-represents-pair", "synchronizing-paths"])
def test_the_lemmas_hold_on_built_graphs(name):
    result = verify(name, size=3, proofs=False)
    assert (result.verdict, result.yes, result.no) == ("holds", 2, 2)
