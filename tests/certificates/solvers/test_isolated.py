"""Instances whose vertices are mostly in no edge or set."""

import pytest

import sparsehs
from sparsehs_certificates import records
from sparsehs_checker import problem


@pytest.mark.parametrize(
    ("name", "options", "value"),
    [
        ("vertex-cover", {}, 1),
        ("clique", {}, 2),
        ("fair-vc", {}, 1),
        ("hitting-set", {}, 1),
        ("spc", {"radius": 0.5}, 1),
        ("highway-dimension", {}, 1),
    ],
)
def test_more_of_them_than_a_short_certificate_may_declare(monkeypatch, name, options, value):
    for module in (records, problem):
        monkeypatch.setattr(module, "MAX_UNUSED", 5)
    case = sparsehs.instance(name, [(1, 2)], vertices=range(1, 9), **options)
    result = sparsehs.solve(case)
    assert (result.status, result.value) == ("optimal", value)
    assert sparsehs.check(result.certificate, instance=case)
