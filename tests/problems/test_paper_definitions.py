"""Each definition has the solutions and values of the problem's tuned form."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs import solve
from sparsehs_certificates.result import WitnessChecker
from sparsehs_checker import Rejected
from sparsehs_problems.paper_definitions import DEFINITIONS, as_defined
from sparsehs_problems.problem import PROBLEMS
from tests.cases import cases


def value_of(checker, witness):
    try:
        return checker.value(witness)
    except Rejected:
        return "no solution"


def test_each_problem_without_lengths_has_a_definition():
    senses = {name: each.sense for name, each in PROBLEMS.items() if each.data != "network"}
    assert {name: each.sense for name, each in DEFINITIONS.items()} == senses


@pytest.mark.parametrize("problem", DEFINITIONS)
@settings(max_examples=25)
@given(data=st.data())
def test_the_definition_is_the_tuned_problem(problem, data):
    tuned = data.draw(cases(problem, most=4))
    defined = as_defined(tuned)
    assert defined.core.variables == tuned.core.variables
    ours, theirs = WitnessChecker(defined), WitnessChecker(tuned)
    for bits in product([False, True], repeat=tuned.core.variables):
        witness = frozenset(place for place, bit in enumerate(bits) if bit)
        assert value_of(ours, witness) == value_of(theirs, witness)
    first, second = solve(defined), solve(tuned)
    assert (first.status, first.value) == (second.status, second.value)
