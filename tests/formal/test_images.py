"""The graphs that the Coq theorems speak of are those that the claims build, name for name."""

from dataclasses import replace
from itertools import combinations, permutations

import networkx as nx
import pytest

from sparsehs_problems.building import instance
from sparsehs_problems.families import vertex_balls
from sparsehs_reductions.claims.paper import theorem4, theorem8
from sparsehs_reductions.claims.paper.theorem6 import paths
from sparsehs_reductions.claims.paper.theorem6.construction import printed, repaired
from sparsehs_reductions.claims.paper.theorem6.vertices import Alpha, Beta, PathVertex
from sparsehs_reductions.claims.registry import paper_claim
from sparsehs_reductions.domains import standard
from tests.formal.coq import compile_constructions, compute, needs_coq, term

pytestmark = needs_coq


@pytest.fixture(scope="module")
def coq(tmp_path_factory):
    folder = tmp_path_factory.mktemp("coq")
    compile_constructions(folder)
    return lambda terms: compute(folder, terms)


def code(*digits):
    """A vertex as Codes.v writes it."""
    assert len(digits) <= 7 and all(0 <= digit < 15 for digit in digits)
    return sum(digit << 4 * (6 - place) for place, digit in enumerate(digits))


def ends(edge):
    return frozenset(divmod(edge, 16**7))


def sparse_code(vertex):
    symbol = vertex.name
    return code(1 + "xy".index(symbol.letter), *symbol.below, not symbol.bar)


def fair_code(vertex):
    symbol = vertex.name
    sign = [not symbol.bar] * (symbol.letter == "x")
    return code(1 + "xyzq".index(symbol.letter), *symbol.below, *symbol.above, *sign)


def dense_code(vertex):
    symbol = vertex.name
    if symbol.letter == "z":
        return code(3, *symbol.below)
    kind = {"x": 1, "x'": 5}[symbol.letter]
    return code(kind, *symbol.below, not symbol.bar, len(symbol.above), *symbol.above)


def assert_same_graph(image, name, edges):
    """Returns the code of each vertex. No two vertices share one, and no edge is listed twice."""
    codes = {vertex: name(vertex) for vertex in image.vertices}
    found = {ends(edge) for edge in edges}
    assert found == {frozenset((codes[u], codes[v])) for u, v in image.edges}, "the edges differ"
    assert len(found) == len(edges)
    assert sorted(codes.values()) == sorted(frozenset().union(*found))
    return codes


def arguments(formula):
    clauses = [[(abs(literal), literal > 0) for literal in clause] for clause in formula.clauses]
    return f"{formula.core.n} {term(clauses)}"


def every(domain, *sizes):
    return [each for size in sizes for each in domain.every(size)]


def test_theorem_1(coq):
    claim, exact = paper_claim("sat-to-sparse-vc"), standard.exact_3sat
    cases = [(formula, 2) for formula in every(exact(), 3)]
    cases += [(formula, k) for formula in every(exact(max_clauses=2), 3, 4) for k in (3, 4, 9)]
    found = coq([f"sparse {arguments(formula)} {k}" for formula, k in cases])
    for (formula, k), (edges, *balls) in zip(cases, found, strict=True):
        image = claim.build(formula, k)
        codes = assert_same_graph(image, sparse_code, edges)
        assert (image.problem, image.k) == ("sparse-vc", k)
        assert sorted(map(sorted, balls)) == sorted(sorted(map(codes.get, b)) for b in image.balls)


def test_theorem_2(coq):
    claim = paper_claim("sparse-vc-to-2sat")
    cases = every(claim.source, 0, 1, 2, 3, 4)
    cores = [graph.core for graph in cases]
    found = coq([f"two_sat {term([*c.edges])} {term([[*b] for b in c.balls])}" for c in cores])
    for graph, clauses in zip(cases, found, strict=True):
        built = claim.build(graph).clauses
        expected = [sorted(code(abs(x) - 1, x > 0) for x in clause) for clause in built]
        assert sorted(map(sorted, clauses)) == sorted(expected)


def compare_fair(coq, claim, construction, problem, cases):
    found = coq([f"fair (FairVC.{construction} {arguments(each)} {k})" for each, k in cases])
    for (formula, k), (edges,) in zip(cases, found, strict=True):
        image = claim.build(formula, k)
        assert_same_graph(image, fair_code, edges)
        assert (image.problem, image.k) == (problem, k)


FAIR = [
    ("sat-to-fair-vc", "closed_image", "fair-vc", 3),
    ("sat-to-open-fair-vc-printed", "printed_open_image", "open-fair-vc", 4),
    ("sat-to-open-fair-vc", "open_image", "open-fair-vc", 4),
    ("sat-to-open-fair-vc-k3", "treeless_image", "open-fair-vc", 3),
]


@pytest.mark.parametrize(("name", "construction", "problem", "least"), FAIR)
def test_theorem_4(coq, name, construction, problem, least):
    planar = standard.planar_2p1n()
    cases = [(formula, k) for formula in every(planar, 2, 3) for k in (least, least + 1, 6, 8)]
    cases += [(formula, least) for formula in every(planar, 4)]
    compare_fair(coq, paper_claim(name), construction, problem, cases)


def compare_dense(coq, claim, construction, cases):
    found = coq([f"dense (DenseMatching.{construction} {arguments(each)})" for each in cases])
    for formula, (edges,) in zip(cases, found, strict=True):
        image = claim.build(formula, 2)
        codes = assert_same_graph(image, dense_code, edges)
        assert (image.problem, image.k) == ("dense-matching", 2)
        graph = nx.Graph(map(tuple, map(ends, edges)))
        balls = {frozenset(nx.single_source_shortest_path_length(graph, v, 2)) for v in graph}
        assert balls == {
            frozenset(map(codes.get, image.named(b))) for b in vertex_balls(image.core)
        }


@pytest.mark.parametrize(
    ("name", "construction"),
    [("sat-to-dense-matching-printed", "printed_image"), ("sat-to-dense-matching", "image")],
)
def test_theorem_8(coq, name, construction):
    compare_dense(coq, paper_claim(name), construction, every(standard.three_sat(), 1, 2, 3))


@pytest.mark.parametrize(("name", "construction", "problem", "least"), FAIR[2:])
def test_python_without_the_extra_star_differs(coq, name, construction, problem, least):
    damaged = replace(paper_claim(name), clause=theorem4.clause)
    cases = [(formula, least) for formula in every(standard.planar_2p1n(), 2)]
    with pytest.raises(AssertionError, match="the edges differ"):
        compare_fair(coq, damaged, construction, problem, cases)


def test_python_without_the_second_arm_differs(coq):
    damaged = replace(paper_claim("sat-to-dense-matching"), clause=theorem8.printed_clause)
    with pytest.raises(AssertionError, match="the edges differ"):
        compare_dense(coq, damaged, "image", every(standard.three_sat(), 1))


def highway_code(vertex, order=()):
    if isinstance(vertex, PathVertex):
        g, letters = vertex.gadget, ["", *"uavb"]
        letter, toward = letters.index(vertex.letter), letters.index(vertex.toward)
        return code(1, g.i, g.j, g.copy, letter, vertex.position, toward)
    if isinstance(vertex, Alpha):
        return code(2, vertex.i, vertex.j, order.index(vertex.x), order.index(vertex.y))
    if isinstance(vertex, Beta):
        return code(3, vertex.i, order.index(vertex.x))
    return code(4, ["", "alpha", "beta"].index(vertex.subscript), vertex.primes)


def source(graph, construct=printed):
    plain = f"(source {graph.core.n} {term([*graph.core.edges])})"
    return f"(Highway.padded {plain})" if construct is repaired else plain


def labelled_graphs(n, k):
    pairs = list(combinations(range(n), 2))
    chosen = (edges for count in range(len(pairs) + 1) for edges in combinations(pairs, count))
    return [instance("clique", edges, vertices=range(n), k=k) for edges in chosen]


PAW = instance("clique", [(0, 1), (1, 2), (1, 4), (2, 4)], vertices=range(5), k=3)
BUILDS = [("clique-to-hd-printed", printed), ("clique-to-hd", repaired)]


@pytest.mark.parametrize(("name", "construct"), BUILDS)
def test_theorem_6(coq, name, construct):
    small = [graph for n in range(4) for graph in labelled_graphs(n, 2)]
    cases = [(graph, None) for graph in small if graph.edges or construct is repaired]
    cases += [(small[-1].with_k(3), None), (PAW, 2), (small[-2].with_k(4), 2)]
    found = coq([f"network {source(g, construct)} {g.k} {copies or g.k**2}" for g, copies in cases])
    for (graph, copies), (numbers, edges, lengths) in zip(cases, found, strict=True):
        made = construct(graph, copies)
        image = made.image("hd") if copies else paper_claim(name).build(graph)
        codes = assert_same_graph(image, lambda v, made=made: highway_code(v, made.order), edges)
        built = (frozenset(map(codes.get, edge)) for edge in image.edges)
        expected = dict(zip(built, image.lengths, strict=True))
        assert dict(zip(map(ends, edges), lengths, strict=True)) == expected
        assert numbers == [image.radius, image.k]


def test_the_hubs_of_a_clique(coq):
    cases = [*permutations((1, 2, 4)), (0, 1), (1, 0)]
    found = coq([f"clique_hubs {source(PAW)} {len(w)} 2 {term([*w])}" for w in cases])
    for clique, (hubs,) in zip(cases, found, strict=True):
        made = repaired(PAW.with_k(len(clique)), 2)
        assert sorted(hubs) == sorted(highway_code(v, made.order) for v in made.hubs(clique))


def test_the_assumed_paths_are_those_that_the_checker_certifies(coq):
    made = repaired(PAW, 2)
    m, chosen = made.m, (made.gadgets[0], made.gadgets[-1])
    terms = [f"named_paths {source(PAW, repaired)} {term((g.i, g.j, g.copy))}" for g in chosen]
    *found, missed = coq([*terms, f"missed_paths {m} (1, 2, 1)"])

    def listed(all_corners):
        return [[highway_code(v, made.order) for v in paths.vertices(c)] for c in all_corners]

    for g, named in zip(chosen, found, strict=True):
        sides = [(*side, i) for z in "avb" for i in range(1, m + 2) for side in ("u" + z, z + "u")]
        assert named == listed(
            [paths.crossing(g, *side) for side in sides]
            + [paths.path_a(g, made.alpha(g, pair), t) for pair, t in made.tau.items()]
            + [paths.path_b(g, Beta(g.i, x), b[0], len(b) - 1) for x, b in made.blocks.items()]
        )

    assert missed == listed(corners for _, corners in paths.past_the_padding(chosen[0]))
