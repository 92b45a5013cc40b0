"""Edits the solvers' certificates of random instances: whatever is still accepted is true."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs_certificates.certificate import encode
from sparsehs_certificates.records import instance_record
from sparsehs_certificates.solving import solve
from sparsehs_problems.problem import PROBLEMS
from tests.cases import cases
from tests.checker.edits import accepted_and_true, edited


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=12)
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_edited_certificate_is_rejected_or_true(problem, data, seed):
    lines = solve(data.draw(cases(problem, most=5))).certificate.lines
    assert accepted_and_true(lines)
    other = encode(instance_record(data.draw(cases(problem, most=5))))
    accepted_and_true([lines[0], other, *lines[2:]])
    rng = random.Random(seed)
    for _ in range(25):
        accepted_and_true(edited(rng, lines))
