"""Theorems 1, 4 and 8: the images are the paper's graphs, and the findings are reproduced."""

from dataclasses import replace

import networkx as nx
import pytest

from sparsehs import instance, verify
from sparsehs_certificates.solving import solve
from sparsehs_reductions.claims.registry import paper_claim

UNSATISFIABLE_2P1N = instance("sat", [[1, 2], [1, -2], [-1, -3], [2, 4], [3, 4], [3, -4]])
# The formula of the paper's figure for Theorem 4.
FIGURE = instance("sat", [[1, 2, 3], [1, 3, 4], [-1, 2], [-2, -4], [-3, 4]])
THEOREM_4 = ["sat-to-fair-vc", "sat-to-open-fair-vc", "sat-to-open-fair-vc-k3"]


def graph(name, clauses, k):
    return nx.relabel_nodes(paper_claim(name).build(instance("sat", clauses), k).graph(), str)


def test_theorem_1_builds_the_printed_instance():
    image = paper_claim("sat-to-sparse-vc").build(instance("sat", [[1, -2, 3]]), 3)
    assert {f"{u} {v}" for u, v in image.edges} == {
        f"{end} ~{end}" for end in ("x_1", "x_2", "x_3", "y_1", "y_2")
    }
    assert [set(map(str, ball)) for ball in image.balls] == [
        *({f"x_{i}", f"~x_{i}", "y_1", "~y_1", "y_2", "~y_2"} for i in (1, 2, 3)),
        {"x_1", "~x_2", "x_3", "y_1", "~y_1"},
    ]


def test_theorem_4_builds_the_printed_neighbourhoods():
    closed = graph("sat-to-fair-vc", FIGURE.clauses, 4)
    assert set(closed["x_1"]) == {"~x_1", "y_{1,0}^1", "z_{1,0}", "z_{2,0}"}
    assert set(closed["~x_1"]) == {"x_1", "y_{1,0}^1", "y_{1,0}^2", "z_{3,0}"}
    leaves = {f"z_{{3,{r}}}" for r in range(1, 5)}
    assert set(closed["z_{3,0}"]) == {"~x_1", "x_2", "q_{3,0}^1", "q_{3,0}^2", *leaves}
    opened = graph("sat-to-open-fair-vc-printed", FIGURE.clauses, 4)
    assert set(opened["z_{3,0}"]) == set(closed["z_{3,0}"])
    assert set(opened["y_{1,0}"]) == {"x_1", "~x_1", "y_{1,1}", "y_{1,2}", "y_{1,3}"}
    assert set(opened["y_{1,2}"]) == {"y_{1,0}", *(f"y_{{1,{r}}}^2" for r in range(1, 5))}


def test_theorem_8_has_the_balls_that_its_proof_lists():
    image = graph("sat-to-dense-matching-printed", [[1, 2, -3], [-1, 2, 4]], 2)

    def ball(centre):
        return set(nx.ego_graph(image, centre, 2))

    arm = [f"x_1^{{1,{step}}}" for step in range(1, 5)]
    assert ball(arm[0]) == {"z_1", *arm[:3], "x_2^{1,1}", "~x_3^{1,1}"}
    assert ball(arm[2]) == {*arm, "x_1", "x_1^0"}
    assert ball("x_1^2") == {"x_1", *(f"x_1^{step}" for step in range(5))}
    # The text gives the first of these as the ball around x^7.
    assert ball("x_1^6") == {f"x_1^{step}" for step in range(4, 8)}
    assert ball("x_1^7") == {f"x_1^{step}" for step in range(3, 8)}


@pytest.mark.parametrize("name", ["sat-to-sparse-vc", *THEOREM_4, "sat-to-dense-matching"])
def test_the_lemmas_hold(name):
    claim = paper_claim(name)
    proof = claim.proofs[0](False)
    assert (proof.verdict, proof.all_sizes, proof.k) == ("holds", True, claim.k)
    assert len(proof.certificates) == len(proof.files["lemmas.txt"].splitlines())


@pytest.mark.parametrize("name", THEOREM_4)
@pytest.mark.parametrize("k", [4, 6])
def test_theorem_4_keeps_its_promises_on_both_kinds_of_formula(name, k):
    result = verify(name, instances=[FIGURE, UNSATISFIABLE_2P1N], k=k, witnesses=4)
    assert (result.verdict, result.yes, result.no) == ("holds", 1, 1)


def test_theorem_8_keeps_its_promises_with_unit_clauses():
    formulas = [instance("sat", c) for c in ([], [[1]], [[1], [-1]], [[1], [-1, 2, -3], [3, -2]])]
    result = verify("sat-to-dense-matching", instances=formulas)
    assert (result.verdict, result.yes, result.no) == ("holds", 3, 1)


def test_the_printed_open_gadget_accepts_an_unsatisfiable_formula():
    result = verify(
        replace(paper_claim("sat-to-open-fair-vc-printed"), k=[4], promises=()), witnesses=1
    )
    assert (result.verdict, result.no) == ("refuted", 1)
    assert result.counterexample.source.core.n == 4
    assert solve(result.counterexample.image).status == "yes"
    assert "gadgets at [chosen: {x_1, x_2}, not chosen: {}]" in result.proofs[0].account


def test_the_printed_unit_clause_rejects_a_satisfiable_formula():
    result = verify("sat-to-dense-matching-printed")
    assert (result.verdict, result.counterexample.source.clauses) == ("refuted", ((1,),))
    assert solve(result.counterexample.image).status == "no"
    account = result.proofs[0].account
    assert "gadgets at [matched: {(x_1, x_1^0)}], the ball around z_1" in account
    assert "no other choice" in account


@pytest.mark.parametrize(("name", "k"), [("sat-to-open-fair-vc", 3), ("sat-to-dense-matching", 3)])
def test_a_k_outside_the_theorem_is_refused(cli, tmp_path, name, k):
    formula = tmp_path / "formula.cnf"
    formula.write_text("p cnf 2 3\n1 2 0\n1 2 0\n-1 -2 0\n")
    run = cli("reduce", name, formula, "-k", k, "-o", tmp_path / "image.json")
    assert run.returncode == 2 and f" {k}" in run.stderr
    assert not (tmp_path / "image.json").exists()
