"""The claims about algorithms hold, and faults seeded into them are found."""

from dataclasses import replace
from itertools import pairwise, product

import networkx as nx
import pytest

from sparsehs import verify
from sparsehs_certificates.solvers.paper import membership, small_k, threshold, two_sat, xp
from sparsehs_certificates.solving import solve
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_reductions.claims.paper import (
    introduction,
    introduction_approx,
    theorem7,
    theorem7_lemmas,
)
from sparsehs_reductions.claims.paper.small_k import CENTRES
from sparsehs_reductions.claims.registry import paper_claim


def some(domain, *sizes):
    return [given for size in sizes for given in domain.every(size)]


SAMPLES = {
    "sparse-vc-to-2sat": lambda claim: some(claim.source, 2, 3),
    "sparse-vc-approx": lambda claim: some(claim.source, 2, 3),
    "fair-vc-small-k": lambda claim: [*some(claim.source, 3, 4), *some(CENTRES, 3)],
    "fair-vc-approx": lambda claim: some(claim.source, 0, 1, 2, 3, 4, 5),
    "spc-to-mmsc": lambda claim: [*some(claim.source, 1, 2, 3), *some(claim.source, 4)[::20]],
    "spc-approx": lambda claim: [*some(claim.source, 3), *some(theorem7.STARS, 40)[:3]],
    "fair-vc-to-spc": lambda claim: some(claim.source, 2, 3, 4),
    "hd-to-spc": lambda claim: some(introduction.UNIT_GRAPHS, 2, 3, 4, 5),
    "hd-xp": lambda claim: some(introduction.UNIT_GRAPHS, 2, 3, 4, 5),
    "hd-approx": lambda claim: [*some(claim.source, 3), *some(introduction_approx.STARS, 26)[:1]],
}


def run(name, **changes):
    claim = paper_claim(name)
    return verify(replace(claim, **changes), instances=SAMPLES[name](claim))


def assert_refuted(verification, account):
    assert verification.verdict == "refuted"
    assert account in verification.counterexample.account


def assert_rejected(verification):
    """A fault that spoils a certificate stops at the checker, and nothing is said of the claim."""
    assert verification.verdict == "undecided"
    assert "the checker rejected" in verification.reason


@pytest.mark.parametrize("name", SAMPLES)
def test_the_claim_holds_on_both_kinds_of_instance(name):
    verification = run(name)
    assert verification.verdict == "holds"
    assert min(verification.yes, verification.no) > 0


def test_small_k_must_settle_k_2(monkeypatch):
    monkeypatch.setattr(small_k, "run", two_sat.run)
    assert_refuted(run("fair-vc-small-k"), "k = 2 is left open")


def test_small_k_cannot_force_a_vertex_of_degree_2(monkeypatch):
    def with_degree_2(search):
        return {v: e for v, e in enumerate(small_k.incident_edges(search.core)) if len(e) > 1}

    monkeypatch.setattr(small_k, "forks_of", with_degree_2)
    assert_rejected(run("fair-vc-small-k"))


def test_2sat_takes_no_other_k():
    with pytest.raises(InputError, match="for k = 1, not k = 2"):
        paper_claim("sparse-vc-to-2sat").build(instance("sparse-vc", [(0, 1)], balls=[], k=2))


def test_fault_clauses_only_for_neighbours_in_a_ball():
    def build(graph):
        pairs = [pair for ball in graph.core.balls for pair in pairwise(ball)]
        return paper_claim("sparse-vc-to-2sat").build(
            instance("sparse-vc", graph.edges, vertices=graph.vertices, balls=pairs)
        )

    assert run("sparse-vc-to-2sat", build=build, promises=()).verdict == "refuted"


def test_fault_2sat_reads_a_vertex_against_itself(monkeypatch):
    implied = two_sat.ImplicationGraph.implied
    monkeypatch.setattr(
        two_sat.ImplicationGraph,
        "implied",
        lambda self, x: [*implied(self, x), (-abs(x), ("ball", 1))],
    )
    assert_rejected(run("sparse-vc-to-2sat"))


def test_fault_strict_threshold(monkeypatch):
    def above_half(core, weights):
        return frozenset(v for v, weight in weights.items() if weight > 0.5)

    monkeypatch.setattr(threshold, "heavy_vertices", above_half)
    assert_refuted(run("sparse-vc-approx"), "is no solution")


def test_fault_theorem_5_without_the_removal(monkeypatch):
    monkeypatch.setattr(threshold, "pruned", lambda edges, cover, weights: cover)
    assert_refuted(run("fair-vc-approx"), "has the value 2 at k = 1")


def test_harmless_fault_theorem_5_without_fixed_vertices(monkeypatch):
    """A neighbourhood gets 2k hubs only if all of it weighs 1/2, and then the removal takes one."""
    monkeypatch.setattr(threshold, "high_degrees", lambda core, k: {})
    assert run("fair-vc-approx").verdict == "holds"


def test_fault_theorem_5_fixes_degree_k_too(monkeypatch):
    high_degrees = threshold.high_degrees
    monkeypatch.setattr(threshold, "high_degrees", lambda core, k: high_degrees(core, k - 1))
    assert_rejected(run("fair-vc-approx"))


def test_fault_lemma_15_without_lemma_12():
    def build(network):
        return theorem7_lemmas.transposed(
            theorem7_lemmas.merged(theorem7_lemmas.set_system(network))
        )

    verification = run("spc-to-mmsc", build=build, promises=())
    assert verification.verdict == "refuted"
    assert len(verification.counterexample.source.vertices) == 1


def test_fault_hubs_on_no_path_come_back():
    verification = run("spc-to-mmsc", backward=lambda network, image, chosen: chosen)
    assert verification.verdict == "refuted"


def test_fault_lemma_12_keeps_hubs_on_no_path(monkeypatch):
    monkeypatch.setattr(theorem7_lemmas, "on_paths", lambda system, hubs: hubs)
    assert_refuted(run("spc-to-mmsc"), "Lemma 12")


def test_fault_one_path_for_each_pair(monkeypatch):
    listed = theorem7_lemmas.shortest_paths
    monkeypatch.setattr(
        theorem7_lemmas,
        "shortest_paths",
        lambda *given: {(p[0], p[-1]): p for p in listed(*given)}.values(),
    )
    square = instance("spc", nx.cycle_graph(4), radius=1)
    assert verify(theorem7_lemmas.SPC_TO_MMSC, instances=[square]).verdict == "refuted"


def test_harmless_fault_inner_balls_go_before_lemma_12():
    def build(network):
        system = theorem7_lemmas.without_inner_balls(theorem7_lemmas.set_system(network))
        return theorem7_lemmas.transposed(
            theorem7_lemmas.merged(theorem7_lemmas.without_pathless_balls(system))
        )

    assert run("spc-to-mmsc", build=build, promises=()).verdict == "holds"


def test_fault_the_rounding_takes_everything(monkeypatch):
    def everything(search, *_):
        return frozenset(range(search.core.variables))

    monkeypatch.setattr(membership, "round_membership", everything)
    assert_refuted(run("spc-approx"), "the rounded solution has the value 3, above")


def test_fault_radius_one_for_fair_vc():
    def build(graph):
        return instance("spc", graph.edges, vertices=graph.vertices, radius=1)

    assert run("fair-vc-to-spc", build=build, promises=()).verdict == "refuted"


def test_harmless_fault_any_radius_below_one():
    def build(graph):
        return instance("spc", graph.edges, vertices=graph.vertices, radius=0.99)

    assert run("fair-vc-to-spc", build=build).verdict == "holds"


def test_fault_the_union_of_the_hubs_for_the_exchange(monkeypatch):
    monkeypatch.setattr(introduction, "exchange", lambda balls, hubs: frozenset().union(*hubs))
    ring = instance("hd", nx.cycle_graph(9), radius=0.5)
    assert_refuted(verify(introduction.HD_TO_SPC, instances=[ring]), "yield a cover of sparseness")


def test_fault_xp_packs_paths_that_overlap(monkeypatch):
    monkeypatch.setattr(xp, "packing", lambda node: node.unhit)
    assert_rejected(run("hd-xp"))


def test_fault_a_net_of_one_draw(monkeypatch):
    monkeypatch.setattr(
        introduction_approx, "draw_net", lambda _, sets, point: list(point.weights)[:1]
    )
    triangle = instance("hd", nx.cycle_graph(3), radius=0.5)
    assert_refuted(verify(introduction_approx.HD_APPROX, instances=[triangle]), "is no solution")


def rungs(layers):
    """Two vertices a layer, and all edges between one layer and the next."""
    return [((i, a), (i + 1, b)) for i in range(layers - 1) for a, b in product("ab", repeat=2)]


def test_ties_make_the_universe_of_theorem_7_exponential():
    for layers in (5, 7, 9):
        image = theorem7_lemmas.membership_instance(
            instance("spc", rungs(layers), radius=(layers - 1) / 2)
        )
        assert image.core.n > 2**layers


def test_ties_raise_the_vc_dimension():
    network = instance("hd", rungs(3), radius=1)
    assert not introduction_approx.has_unique_paths(network)
    assert introduction_approx.shattered_triple(network.core) is not None


@pytest.mark.parametrize("problem", ["spc", "hd"])
def test_breaking_ties_changes_the_optimum(problem):
    """In K(t, t) a slight discount at one vertex of each side sends all paths through those."""
    t = 6
    edges = list(product(range(t), range(t, 2 * t)))
    tied = instance(problem, edges, radius=1)
    unique = instance(problem, [(u, v, 1000 - (u == 0) - (v == t)) for u, v in edges], radius=1000)
    assert introduction_approx.has_unique_paths(unique)
    assert (solve(tied).value, solve(unique).value) == (t, 2)
