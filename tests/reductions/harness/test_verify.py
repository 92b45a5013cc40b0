import time
from dataclasses import replace

import pytest

from sparsehs import (
    Domain,
    InputError,
    Promise,
    Property,
    Range,
    domains,
    instance,
    promises,
    verify,
)
from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.solving import solve
from sparsehs_reductions.claim import Proof, ProofOf
from tests.reductions.harness.claims import as_sets, reduction

EDGE = instance("vertex-cover", [(0, 1)], k=1)


def test_a_correct_reduction_holds_and_says_what_was_covered():
    result = verify(reduction(default=Range(size=3, random=0, relabelled=0)))
    assert (result.verdict, result.scope) == ("holds", "exhaustive")
    # 1, 1, 2 and 4 graphs with each k. Four have an edge, and the triangle needs two vertices.
    assert (result.instances, result.yes, result.no) == (25, 20, 5)
    assert str(result.coverage[0]) == (
        "all graphs on 0 to 3 vertices (every k), up to symmetry: 25 instances"
    )
    assert result.maps["backward"].complete == 20
    assert result.examples["no"].source == EDGE.with_k(0)
    assert "not a proof for all sizes" in str(result)


def test_the_counterexample_is_the_least_and_both_sides_are_certified():
    found = verify(reduction(build=lambda g: as_sets(g, g.edges[:2]), backward=None)).counterexample
    assert (len(found.source.edges), found.source.k, found.fault) == (3, 1, "answers")
    assert [result.status for result in found.results.values()] == ["no", "yes"]


def test_a_backward_map_that_works_only_on_intended_witnesses_is_caught():
    def build(graph):
        return instance("hitting-set", graph.edges, vertices=[*graph.vertices, "spare"], k=graph.k)

    assert verify(reduction(build=build), witnesses=1)
    found = verify(reduction(build=build)).counterexample
    assert (found.fault, found.image_witness) == ("backward", {"spare"})


@pytest.mark.parametrize(
    ("forward", "flaw"),
    [
        (lambda g, image, cover: g.vertices, "its value is 1, and 0 is needed"),
        (lambda g, image, cover: (), "no witness of the image"),
        (lambda g, image, cover: None, "not a solution of hitting-set"),
        (lambda g, image, cover: (1 // 0 for _ in cover), "forward raised ZeroDivisionError"),
    ],
)
def test_a_wrong_forward_map_is_caught(forward, flaw):
    result = verify(reduction(forward=forward))
    assert result.verdict == "refuted" and flaw in result.reason


def test_relabelled_copies_catch_what_depends_on_order():
    claim = reduction(build=lambda g: as_sets(g, g.edges if (0, 1) in g.edges else []))
    assert verify(replace(claim, default=Range(size=3, random=0, relabelled=0)))
    assert verify(claim).verdict == "refuted"


def test_a_sampled_failure_is_shrunk_the_same_way_each_time():
    claim = reduction(build=lambda g: as_sets(g, [] if len(g.vertices) > 4 else None))
    first, again = (verify(claim, random=20, seed=3) for _ in range(2))
    assert (first.verdict, first.scope) == ("refuted", "sampled")
    source = first.counterexample.source
    assert (len(source.vertices), source.edges) == (5, ((0, 1),))
    assert again.counterexample.source == source


def test_an_exception_is_reported_with_its_instance_and_place():
    def build(graph):
        return as_sets(graph) if len(graph.edges) < 2 else {}["oops"]

    found = verify(reduction(build=build)).counterexample
    assert (found.fault, found.account) == ("exception", "build raised KeyError: 'oops'")
    assert len(found.source.edges) == 2
    assert "test_verify.py" in found.trace and "examining.py" not in found.trace


def test_a_promise_that_raises_refutes_nothing():
    result = verify(reduction(promises=[Promise("odd", lambda case: 1 // 0)]))
    assert result.verdict == "undecided" and 'the promise "odd" raised' in result.reason


@pytest.mark.parametrize(("k", "met"), [(0, "no"), (1, "yes")])
def test_a_run_that_meets_one_kind_is_undecided(k, met):
    result = verify(reduction(), instances=[EDGE.with_k(k)])
    assert (result.verdict, result.scope) == ("undecided", "sampled")
    assert f"only {met}-instances" in result.reason
    assert not result


def test_an_instance_that_never_ends_leaves_the_claim_undecided():
    def build(graph):
        while graph == EDGE:
            try:
                time.sleep(1)
            except Exception:
                continue
        return as_sets(graph)

    result = verify(reduction(build=build), instances=[EDGE], instance_time_limit=1)
    assert result.verdict == "undecided" and "time limit" in result.reason
    assert result.unsettled.source == EDGE and not result.coverage[0].complete


def test_the_time_limit_ends_a_domain_that_never_does():
    slow = Domain(problem="vertex-cover", title="slow", every=lambda n: time.sleep(1000))
    assert verify(reduction(source=slow), time_limit=0.01).reason == "the time limit ended the run"


@pytest.mark.parametrize(
    ("kept", "broken"),
    [
        (
            promises.size("sets", "m", lambda c: len(c.source.edges)),
            promises.size("sets", "n", lambda c: len(c.source.vertices)),
        ),
        (
            promises.size("sets", "n", lambda c: len(c.source.vertices), at_most=True),
            promises.size("sets", "2", lambda c: 2, at_most=True),
        ),
        (promises.parameter("k", lambda c: c.source.k), promises.parameter("1", lambda c: 1)),
        (
            promises.gap("k, k + 1", lambda c: c.source.k, lambda c: c.source.k + 1),
            promises.gap("k, k + 2", lambda c: c.source.k, lambda c: c.source.k + 2),
        ),
        (promises.ratio("1", lambda c, v: v), promises.ratio("1/2", lambda c, v: v // 2)),
    ],
    ids=["size", "size at most", "parameter", "gap", "ratio"],
)
def test_promises_are_tested(kept, broken):
    assert verify(reduction(promises=[kept])).promises == (kept.text,)
    assert verify(reduction(promises=[kept]))
    assert broken.text in verify(reduction(promises=[broken])).reason


@pytest.mark.parametrize(("promise", "edges"), [(promises.matching, 2), (promises.planar, 10)])
def test_promises_on_the_shape_fail_first_where_they_should(promise, edges):
    claim = reduction(target="vertex-cover", build=lambda graph: graph, promises=[promise])
    assert len(verify(claim, size=5, k=1).counterexample.source.edges) == edges


def test_a_reduction_of_optima():
    def build(graph):
        return instance("hitting-set", [*graph.edges, ["new"]], vertices=[*graph.vertices, "new"])

    claim = reduction(
        build=build,
        optimum=lambda graph, value: value + 1,
        forward=lambda graph, image, cover: {*cover, "new"},
        backward=lambda graph, image, hitting: hitting - {"new"},
    )
    assert verify(claim).examples["no"].results["image"].value == 3
    assert "should be 0, but it is 1" in verify(replace(claim, optimum=lambda g, v: v)).reason
    wasteful = replace(claim, backward=lambda graph, image, hitting: graph.vertices)
    assert verify(wasteful).counterexample.fault == "backward"


def test_each_value_of_the_parameter_is_tried_and_a_refused_one_is_no_refutation():
    def build(graph, k):
        if k > 2:
            raise InputError("k is too large")
        return as_sets(graph, graph.edges[: 3 - k])

    claim = reduction(build=build, k=[0, 1])
    assert verify(claim).counterexample.k == 1
    assert verify(claim, k=0)
    assert "k = 2, which the claim itself does not list" in verify(claim, k=2).reason
    with pytest.raises(InputError, match="too large"):
        verify(claim, k=3)


def test_given_instances_get_the_domains_bounds_and_outsiders_are_counted():
    claim = reduction(source=domains.graphs("vertex-cover", k="all", connected=True))
    apart = instance("vertex-cover", vertices="ab", k=1)
    result = verify(claim, instances=[EDGE.with_k(None), apart])
    assert (result.yes, result.no, result.coverage[0].outside) == (2, 1, 1)


def test_a_property_needs_both_kinds_and_can_be_refuted():
    def check(case, most=2):
        optimum = case.optimum(case.source)
        case.require(optimum <= most, f"it is {optimum}")
        return optimum == most

    claim = Property(source="vertex-cover", check=check, yes="tight", no="slack")
    verdicts = [verify(claim, size=size, random=0).verdict for size in (2, 3, 4)]
    assert verdicts == ["undecided", "holds", "refuted"]


def test_hooks_are_not_believed():
    about_another = solve(as_sets(EDGE))
    for lie in (about_another, about_another.certificate, Certificate(("[]",))):
        assert verify(reduction(prover=lambda case, lie=lie: lie), size=1).verdict == "undecided"
    assert verify(reduction(start=lambda case: ()))
    assert verify(reduction(prover=lambda case: solve(case.image).certificate))
    assert "is none" in verify(reduction(witnesses=lambda case: [()])).reason


@pytest.mark.parametrize(
    ("changes", "verdict", "scope"),
    [
        ({}, "holds", "all-sizes"),
        ({"verdict": "refuted"}, "holds", "exhaustive"),
        ({"certificates": {}}, "holds", "exhaustive"),
        ({"certificates": {"forged": Certificate(("[]",))}}, "holds", "exhaustive"),
        ({"all_sizes": False}, "holds", "exhaustive"),
        ({"all_sizes": False, "verdict": "refuted"}, "refuted", "exhaustive"),
        ({"all_sizes": False, "verdict": "undecided"}, "undecided", "exhaustive"),
    ],
)
def test_what_a_further_proof_changes(changes, verdict, scope):
    lemma = {"lemma": solve(EDGE).certificate}
    proof = Proof(
        title="t", verdict="holds", rests_on="checker", all_sizes=True, certificates=lemma
    )
    proofs = [ProofOf(reduction().subject, lambda deep: replace(proof, **changes))]
    result = verify(reduction(proofs=proofs), size=2)
    assert (result.verdict, result.scope) == (verdict, scope)


@pytest.mark.parametrize(
    ("changes", "options", "cause"),
    [
        ({"build": lambda g: g.edges}, {}, "must return an instance of hitting-set"),
        ({"build": lambda g: as_sets(g).with_k(None)}, {}, "needs a k, or else"),
        ({"source": domains.graphs("vertex-cover")}, {}, 'a domain gives with k="all"'),
        ({"forward": lambda cover: cover}, {}, r"function of \(source, image, witness\)"),
        ({"k": [1], "build": lambda g: g}, {}, r"function of \(source, k\)"),
        ({"promises": [Promise("p", lambda case: None)]}, {}, "True or False"),
        ({"source": Domain(problem="sat", title="x", every=lambda n: 1 // 0)}, {}, "py:.*raised"),
        ({}, {"size": 9}, "listed up to 8 vertices"),
        ({}, {"size": -1}, "at least 0"),
        ({}, {"instances": [as_sets(EDGE)]}, "is about vertex-cover"),
    ],
)
def test_misuse_is_an_error_and_no_verdict(changes, options, cause):
    with pytest.raises(InputError, match=cause):
        verify(reduction(**changes), **options)
