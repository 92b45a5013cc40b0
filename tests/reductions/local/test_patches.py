import networkx as nx
import pytest

from sparsehs import CertificationError, instance
from sparsehs_checker.certificate import read_problem
from sparsehs_encodings import linear
from sparsehs_reductions.claims.paper.theorem4 import SAT_TO_OPEN_FAIR_VC_PRINTED
from sparsehs_reductions.claims.paper.theorem8 import SAT_TO_DENSE_MATCHING
from sparsehs_reductions.local.patches import Patch
from sparsehs_reductions.local.reduction import drawn


def test_a_lower_bound_is_kept_exactly_if_no_other_clause_enlarges_its_ball():
    patch = Patch(drawn(SAT_TO_DENSE_MATCHING, [2], 2), (1, -2))
    crowded = SAT_TO_DENSE_MATCHING.build(instance("sat", [[1, -2], [1, 2], [-1, -2]]), 2)
    small, large = patch.image.graph(), crowded.graph()
    fixed = [nx.ego_graph(small, v, 2).edges == nx.ego_graph(large, v, 2).edges for v in small]
    lasting = read_problem(patch.question()).lasting
    assert [("ball", v + 1) in lasting for v in range(len(small))] == fixed
    assert set(fixed) == {True, False}


def test_a_fault_in_the_encodings_cannot_make_a_lemma_hold(monkeypatch):
    """With balls that are one too strict, the printed open gadget would seem to signal."""
    right = linear.at_most_k

    def stricter(members, citation):
        return right(members, citation)._replace(bound=len(members) + 1)

    monkeypatch.setattr(linear, "at_most_k", stricter)
    proof = SAT_TO_OPEN_FAIR_VC_PRINTED.proofs[0](False)
    assert proof.verdict == "refuted" and "The first is k4-signal" in proof.account


def test_a_fault_in_the_solvers_rows_is_rejected(monkeypatch):
    monkeypatch.setitem(linear.ROWS, "formula", lambda core: [linear.Row((), 1, ("row", 1))])
    with pytest.raises(CertificationError):
        SAT_TO_OPEN_FAIR_VC_PRINTED.proofs[0](False)
