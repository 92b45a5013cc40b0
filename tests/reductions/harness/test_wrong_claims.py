"""Wrong claims that come close to `holds` or `all-sizes`, and must not reach it."""

from dataclasses import replace

import pytest

from sparsehs import InputError, Promise, Range, Reduction, instance, promises, solve, verify
from sparsehs_reductions.claim import Proof, ProofOf
from sparsehs_reductions.claims.registry import paper_claim
from tests.reductions.harness.claims import as_sets, reduction


def always_yes(graph):
    return as_sets(graph, [])


def wrong(**changes):
    return reduction(**{"build": always_yes, "forward": None, "backward": None, **changes})


def test_a_result_that_a_prover_relabels_is_not_believed():
    claim = wrong(prover=lambda case: replace(solve(as_sets(case.source)), instance=case.image))
    result = verify(claim)
    assert result.verdict == "undecided" and "another instance" in result.reason


def test_a_status_that_a_prover_changes_is_not_believed():
    def prover(case):
        return replace(solve(case.image), status="yes" if case.answer else "no")

    assert verify(wrong(prover=prover)).verdict == "refuted"


@pytest.mark.parametrize("hook", ["start", "prover"])
def test_a_hook_cannot_put_another_image_under_test(hook):
    def swap(case):
        case.image = as_sets(case.source)

    assert verify(wrong(**{hook: swap})).verdict == "refuted"


def test_a_hook_that_knows_only_intended_witnesses_hides_no_other():
    def build(graph):
        return instance("hitting-set", graph.edges, vertices=[*graph.vertices, "spare"], k=graph.k)

    claim = reduction(build=build, witnesses=lambda case: [case.results["source"].solution])
    assert verify(claim).counterexample.image_witness == {"spare"}


def test_a_ranges_own_build_does_not_stand_in_for_the_claims():
    claim = wrong(default=Range(size=2, random=0, build=as_sets))
    result = verify(claim)
    assert result.verdict == "undecided" and "never the claim's" in result.reason
    assert "own build" in str(result.coverage[0])
    assert verify(claim, instances=[instance("vertex-cover", [(0, 1)], k=0)]).verdict == "refuted"


def test_each_value_of_k_must_meet_both_kinds():
    claim = wrong(
        k=[1, 2],
        build=lambda graph, k: as_sets(graph) if k == 1 else always_yes(graph),
        default=[Range(size=2, random=0, k=[1]), Range(size=1, random=0, k=[2])],
    )
    result = verify(claim)
    assert result.verdict == "undecided" and "for k = 2, the run met only yes" in result.reason


@pytest.mark.parametrize("options", [{"random": 0}, {"size": 0}], ids=["listed", "sampled"])
def test_literals_come_in_other_orders(options):
    def build(formula):
        ordered = [clause for clause in formula.clauses if list(clause) == sorted(clause, key=abs)]
        return instance("sat", ordered, vertices=formula.vertices)

    claim = Reduction(source="exactly-3-sat", target="sat", build=build)
    assert verify(claim, **options).verdict == "refuted"


def test_promises_in_an_iterator_are_not_dropped():
    with pytest.raises(InputError, match="must be a list"):
        reduction(promises=iter([Promise("never", lambda case: False)]))


@pytest.mark.parametrize(
    "promise",
    [promises.planar, promises.matching, promises.size("balls", "0", lambda case: 0)],
    ids=lambda promise: promise.text,
)
def test_a_promise_about_a_part_that_the_target_lacks_is_not_kept(promise):
    result = verify(reduction(promises=[promise]))
    assert result.verdict == "undecided" and "hitting-set lists no" in result.reason


def general(deep):
    return Proof(title="all", verdict="holds", rests_on="z3", all_sizes=True)


@pytest.mark.parametrize(
    ("changes", "options", "scope"),
    [
        ({}, {}, "all-sizes"),
        ({}, {"k": 1}, "all-sizes"),
        ({"build": lambda g: as_sets(g) if len(g.vertices) < 99 else None}, {}, "exhaustive"),
    ],
)
def test_a_proof_counts_only_for_its_own_code(changes, options, scope):
    proved = reduction(proofs=[ProofOf(reduction().subject, general)])
    result = verify(replace(proved, **changes), **options)
    assert (result.verdict, result.scope) == ("holds", scope)
    assert ("and a written argument" in str(result)) == (scope == "all-sizes")


def test_a_proof_for_all_sizes_must_name_its_code():
    with pytest.raises(InputError, match="which code it speaks of"):
        verify(reduction(proofs=[general]))


@pytest.mark.parametrize("name", ["sat-to-dense-matching", "clique-to-hd", "synchronizing-paths"])
def test_the_papers_proofs_cannot_be_borrowed(name):
    result = verify(reduction(proofs=paper_claim(name).proofs), size=2)
    assert (result.verdict, result.scope) == ("holds", "exhaustive")
    assert "speaks of other code" in str(result)


def test_gadget_lemmas_do_not_follow_their_build_into_a_wider_domain():
    local = paper_claim("sat-to-dense-matching")
    wider = Reduction(
        source="sat", target=local.target, k=local.k, build=local.build, proofs=local.proofs
    )
    assert verify(wider, size=1, random=0).scope == "exhaustive"
