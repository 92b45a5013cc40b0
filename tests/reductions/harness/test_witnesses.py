from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs import instance
from sparsehs_certificates.result import WitnessChecker
from sparsehs_certificates.solving import solve
from sparsehs_checker import Rejected
from sparsehs_problems.instance import shape_of
from sparsehs_problems.problem import PROBLEMS
from sparsehs_reductions.harness.trials.trial import reaches
from sparsehs_reductions.harness.trials.witnesses import witnesses
from tests.cases import cases


def listed(question, cap):
    result = solve(question)
    first = shape_of(question).witness(result.solution)
    return witnesses(question.core, question.k, first, cap, Random(0))


@pytest.mark.parametrize("problem", [p for p in PROBLEMS if PROBLEMS[p].solution != "covers"])
@settings(max_examples=12)
@given(data=st.data())
def test_a_complete_list_is_that_of_brute_force(problem, data):
    question = data.draw(cases(problem, most=4))
    if PROBLEMS[problem].sense != "exists":
        question = question.with_k(data.draw(st.integers(0, 3)))
    checker, n = WitnessChecker(question), question.core.variables

    def is_witness(chosen):
        try:
            return reaches(question, checker.value(chosen), question.k)
        except Rejected:
            return False

    subsets = (frozenset(v for v in range(n) if bits >> v & 1) for bits in range(2**n))
    expected = set(filter(is_witness, subsets))
    if expected:
        found, complete = listed(question, len(expected) + 1)
        assert complete
        assert len(found) == len(expected) and set(found) == expected


def test_the_cap_is_kept_and_the_choice_is_varied():
    free = instance("vertex-cover", vertices=range(60), k=60)
    found, complete = listed(free, 12)
    assert not complete and len(set(found)) == 12
    assert {0, 60} < set(map(len, found)) and len(set(map(len, found))) > 6


def test_a_list_that_just_fills_the_cap_is_complete():
    edge = instance("vertex-cover", [(0, 1)], k=2)
    assert [listed(edge, cap).complete for cap in (2, 3)] == [False, True]


def test_hd_has_a_choice_for_each_ball():
    edge = instance("hd", [(0, 1, 2)], radius=1, k=1)
    found, complete = listed(edge, 10)
    assert complete and len(set(found)) == 4
    assert {WitnessChecker(edge).value(witness) for witness in found} == {1}
    assert [len(part) if i == 0 else part for i, part in enumerate(listed(edge, 3))] == [3, False]
