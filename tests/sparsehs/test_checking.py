"""`check`, with and without an instance, and turning a certificate back into a result."""

import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs import Certificate, CertificationError, InputError, Not, check, instance
from sparsehs_certificates.reopening import reopen
from sparsehs_certificates.solving import solve
from sparsehs_problems.comparison import difference
from sparsehs_problems.problem import PROBLEMS
from tests.cases import cases
from tests.checker.edits import FOLDER, SAMPLES, true_optimum
from tests.checker.tables import lines, sets, table

ROADS = [("a", "b", 0.1), ("b", "c", 0.2), ("c", "d", 0.3)]
SPC = instance("spc", ROADS, radius=0.2)
SPARSE = instance("sparse-hs", ["ab", "bc"], balls=["ab", "c"])
MMSC = instance("mmsc", {"A": "xy", "B": "y"})
SAT = instance("sat", [[1, 2], [-1]])


def zero_one(terms, bound=1):
    return instance("zero-one", [["x", Not("y")]], constraints=[(terms, ">=", bound)])


@table(
    "certified, other, expected",
    {
        "edges reordered and turned": (
            SPC,
            instance("spc", [(v, u, w) for u, v, w in ROADS[::-1]], radius="1/5"),
            None,
        ),
        "a length": (
            SPC,
            instance("spc", [*ROADS[:2], ("c", "d", 0.31)], radius=0.2),
            "its edge {c, d} has length 0.3, not 0.31",
        ),
        "the same integers in another unit": (
            SPC,
            instance("spc", [("a", "b", 1), ("b", "c", 2), ("c", "d", 3)], radius=2),
            "its radius is 0.2, not 2",
        ),
        "one more edge": (
            SPC,
            instance("spc", [*ROADS, ("a", "d", 9)], radius=0.2),
            "it lacks the edge {a, d}",
        ),
        "one more vertex": (
            SPC,
            instance("spc", ROADS, radius=0.2, vertices="abcde"),
            "it lacks the vertex e",
        ),
        "names swapped": (
            instance("clique", ["ab", "bc"]),
            instance("clique", ["ba", "ac"]),
            "its edge {b, c} is not in the instance",
        ),
        "numbers as text": (instance("clique", [(1, 2)]), instance("clique", ["21"]), None),
        "a number and its text": (
            instance("clique", [(1, 2)], vertices=[1, "1", 2]),
            instance("clique", [("1", 2)], vertices=[1, "1", 2]),
            "its edge {1, 2} is not in the instance",
        ),
        "problem": (SPC, instance("hd", ROADS, radius=0.2), "it is about spc, not hd"),
        "an optimum and a question": (SPC, SPC.with_k(3), None),
        "two questions": (SPC.with_k(1), SPC.with_k(0), "it answers for k = 1, not k = 0"),
        "sets reordered": (SPARSE, instance("sparse-hs", ["cb", "ab"], balls=["c", "ab"]), None),
        "sets and balls swapped": (
            SPARSE,
            instance("sparse-hs", ["ab", "c"], balls=["ab", "bc"]),
            "its set {b, c} is not in the instance",
        ),
        "a ball": (
            SPARSE,
            instance("sparse-hs", ["ab", "bc"], balls=["ab", "c", "b"]),
            "it lacks the ball {b}",
        ),
        "listed balls and a radius": (
            instance("dense-matching", ["ab"], balls=[]),
            instance("dense-matching", ["ab"]),
            "its radius is none, not 2",
        ),
        "named sets swapped": (
            MMSC,
            instance("mmsc", {"B": "xy", "A": "y"}),
            "its set A is {x, y}, not {y}",
        ),
        "numbered sets reordered": (MMSC, instance("mmsc", ["y", "xy"]), None),
        "a set twice": (
            MMSC,
            instance("mmsc", ["y", "y", "xy"]),
            "its set {y} occurs 1 times, not 2",
        ),
        "clauses reordered": (SAT, instance("sat", [[-1], [2, 1]]), None),
        "a sign": (SAT, instance("sat", [[1, 2], [1]]), "its clause {-1} is not in the instance"),
        "terms reordered": (zero_one({"x": 2, "y": 1}), zero_one({"y": 1, "x": 2}), None),
        "a bound": (
            zero_one({"x": 2}),
            zero_one({"x": 2}, 3),
            "its constraint on {x} is not in the instance",
        ),
    },
)
def test_instance_is_compared_by_names(certified, other, expected):
    verdict = check(solve(certified).certificate, instance=other)
    assert verdict.verified == (expected is None)
    assert verdict.reason == (expected and f"the certificate is about another instance: {expected}")


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=15)
@given(data=st.data())
def test_instances_that_compare_equal_have_one_optimum(problem, data):
    first, second = data.draw(cases(problem, most=3)), data.draw(cases(problem, most=3))
    results = solve(first), solve(second)
    again = reopen(results[0].certificate)
    assert (again.instance, again.status) == (first, results[0].status)
    assert again.solution == results[0].solution
    assert difference(first, again.instance) is None
    if difference(first, second) is None:
        assert len({(result.status, result.value) for result in results}) == 1


@pytest.mark.parametrize("name", sorted(set(SAMPLES) & set(PROBLEMS)))
def test_sample_reopens_as_the_result_it_proves(name):
    result = reopen(FOLDER / f"{name}.cert")
    assert result.value in (None, true_optimum(SAMPLES[name][1]))
    assert check(result.certificate, instance=result.instance)


def test_a_strangers_order_of_elements_reopens():
    members = random.Random(0).sample(range(1, 6), 5)
    foreign = lines(sets("mmsc", 5, members), {"upper": 1}, ["solution", [1]])
    assert reopen(Certificate(tuple(foreign))).solution == {1}


@pytest.mark.parametrize("kept", [0, 2, 5])
def test_a_rejected_certificate_gives_no_result_and_no_bounds(kept):
    cut = Certificate(tuple(SAMPLES["spc"][:kept]))
    verdict = check(cut)
    assert not verdict and (verdict.lower, verdict.upper, verdict.statement) == (None, None, None)
    with pytest.raises(CertificationError):
        reopen(cut)


def test_bad_arguments(tmp_path):
    for function in (check, reopen):
        with pytest.raises(InputError, match="missing: cannot be read"):
            function(tmp_path / "missing")
    with pytest.raises(InputError, match="a Certificate or a path"):
        check(json.loads(SAMPLES["spc"][1]))
    with pytest.raises(InputError, match="must come from instance"):
        check(FOLDER / "spc.cert", instance=ROADS)
    with pytest.raises(InputError, match="holds no instance"):
        reopen(FOLDER / "arithmetic.cert")
