"""`check_solution`: verdicts against brute force, and reasons in the user's names."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sparsehs
import sparsehs.language
from sparsehs import InputError, Not, RadiusCover, check, check_solution, instance
from sparsehs_certificates.result import WitnessChecker
from sparsehs_certificates.solving import solve
from sparsehs_problems.instance import shape_of
from sparsehs_problems.problem import PROBLEMS
from sparsehs_problems.solution_shapes import Cover
from sparsehs_problems.solutions.parts import completed
from tests import oracle
from tests.cases import cases
from tests.checker.tables import table

ROADS = [("a", "b", 0.2), ("b", "c", 0.1), ("c", "d", 0.2)]
HD = instance("hd", ROADS, radius=0.15)
EVERY_R = instance("highway-dimension", ROADS)
STAR = ["ab", "ac", "ad"]


@pytest.mark.parametrize("problem", [p for p in PROBLEMS if PROBLEMS[p].solution != "covers"])
@settings(max_examples=20)
@given(data=st.data())
def test_verdict_agrees_with_brute_force(problem, data):
    case = data.draw(cases(problem, most=5))
    values = oracle.solutions(case)
    chosen = frozenset(name for name in shape_of(case).names if data.draw(st.booleans()))
    verdict = check_solution(case, chosen)
    assert verdict.verified == (chosen in values)
    if not verdict:
        assert verdict.violation.kind != "claim"  # the fault was found, and not only reported
        return
    assert check(verdict.certificate, instance=case)
    sense = PROBLEMS[problem].sense
    if sense == "exists":
        return
    value, worse = values[chosen], -1 if sense == "max" else 1
    assert (verdict.lower, verdict.upper) == (None, value)[::worse]
    assert check_solution(case.with_k(value), chosen)
    assert not check_solution(case.with_k(value - worse), chosen)
    best = check_solution(case, chosen, optimal=True)
    assert best.verified == (value == oracle.optimum(case))
    assert best.verified or worse * values[best.better] < worse * value
    assert check(best.certificate, instance=case).upper == best.upper


@pytest.mark.parametrize("problem", ["hd", "highway-dimension"])
@settings(max_examples=30)
@given(data=st.data())
def test_covers_with_a_hub_removed(problem, data):
    case = data.draw(cases(problem, most=5))
    solution = solve(case).solution
    assert check_solution(case, solution, optimal=True)
    gone = {data.draw(st.integers(0, 4))}
    if problem == "hd":
        fewer = {centre: hubs - gone for centre, hubs in solution.items()}
    else:
        fewer = [cover._replace(hubs=cover.hubs - gone) for cover in solution]
    verdict = check_solution(case, fewer)
    if verdict:
        assert verdict.upper >= oracle.optimum(case)
    else:
        path = verdict.violation
        assert (frozenset(path.vertices), path.length) in oracle.geometry(case)[1]


@table(
    "case, solution, reason, vertices",
    {
        "set": (instance("hitting-set", ["ab", "cd"]), ["a"], "set 2, {c, d}, is not hit", "cd"),
        "edge": (instance("fair-vc", STAR), {"b", "d"}, "the edge a - c is not covered", "ac"),
        "path": (
            instance("spc", ROADS, radius=0.2),
            ["d"],
            "no hub lies on the shortest path a - b - c of length 0.3",
            "abc",
        ),
        "element": (
            instance("mmsc", {"A": "x", "B": "y"}),
            ["A"],
            "no chosen set holds the element y",
            "y",
        ),
        "pair": (instance("clique", STAR), ["a", "b", "d"], "b and d are not adjacent", "bd"),
        "matched twice": (
            instance("dense-matching", STAR),
            [("b", "a"), ("a", "c")],
            "the edges a - b and a - c share a",
            "a",
        ),
        "no edge": (
            instance("dense-matching", STAR),
            [("b", "c")],
            "b - c is not an edge of the instance",
            "bc",
        ),
        "clause": (instance("sat", [[1], [-1, 2]]), [1, -2], "2, (-1 2), is not satisfied", (1, 2)),
        "constraint": (
            instance("zero-one", constraints=[({"x": 2, "y": 3}, ">=", 4)]),
            {"x": True, "y": False},
            "constraint 1, (x y), fails by 2",
            "xy",
        ),
        "unknown name": (
            instance("clique", STAR),
            ["z"],
            '"z" is not a vertex of the instance',
            "",
        ),
        "true is not 1": (
            instance("clique", [(1, 2)]),
            {True},
            "is not a vertex of the instance",
            "",
        ),
        "overfull ball": (
            instance("fair-vc", STAR, k=2),
            ["b", "c", "d"],
            "value 3, worse than k = 2: the ball around a holds 3 of the solution: b, c, d",
            "bcd",
        ),
        "overfull listed ball": (
            instance("sparse-vc", STAR, balls=["b", "abc"], k=1),
            ["a", "c"],
            "ball 2, {a, b, c}, holds 2 of the solution: a, c",
            "ac",
        ),
        "overfull element": (
            instance("mmsc", {"A": "xy", "B": "y"}, k=1),
            ["A", "B"],
            "the element y lies in 2 chosen sets: A, B",
            "y",
        ),
        "empty ball": (
            instance("dense-matching", STAR, radius=1, k=1),
            [("a", "b")],
            "the ball around c holds 0 of the edges",
            "",
        ),
        "too many hubs": (HD.with_k(1), ["b", "c"], "the ball around a has 2 hubs: b, c", "bc"),
        "ball not served": (HD, {"a": ["b", "c"]}, "for the ball around b at r = 0.15", ""),
        "one ball's hubs": (
            HD,
            {**dict.fromkeys("abc", ("b", "c")), "d": ["c"]},
            "the hubs for the ball around d miss the shortest path b - a of length 0.2",
            "ba",
        ),
        "radius not served": (
            EVERY_R,
            [RadiusCover({"b", "c"}, set("abcd"), 0, Fraction(1, 5))],
            "no hubs are given for the ball around a at r = 0.2",
            "",
        ),
        "one set for all radii": (EVERY_R, ["a", "d"], "path b - c of length 0.1", "bc"),
    },
)
def test_reason(case, solution, reason, vertices):
    verdict = check_solution(case, solution)
    assert not verdict and (verdict.lower, verdict.upper, verdict.certificate) == (None,) * 3
    assert verdict.reason.endswith(reason)
    assert verdict.violation.vertices in (tuple(vertices), tuple(vertices)[::-1])


def test_a_limit_leaves_optimality_undecided(monkeypatch):
    monkeypatch.setattr("sparsehs_certificates.solving.engine", lambda *_: lambda s: s.tick())
    verdict = check_solution(instance("vertex-cover", STAR), ["a"], optimal=True, time_limit=0)
    assert (verdict.verified, verdict.undecided, verdict.lower, verdict.upper) == (
        False,
        True,
        0,
        1,
    )


@pytest.mark.parametrize(
    "solution, options",
    [
        (7, {}),
        (None, {}),
        ({"a": "yes"}, {}),
        (["a"], {"time_limit": -1}),
        (["a"], {"format": "list"}),
    ],
)
def test_bad_arguments(solution, options):
    with pytest.raises(InputError):
        check_solution(instance("vertex-cover", STAR), solution, **options)


@pytest.mark.parametrize("problem", ["vertex-cover", "sparse-vc", "fair-vc", "open-fair-vc"])
def test_a_loop_forces_its_vertex(problem):
    balls = ["ab", "bcd"] if problem == "sparse-vc" else None
    case = instance(problem, [*STAR, "bb", "cc", "bb"], balls=balls)
    values = oracle.solutions(case)
    best = min(value for chosen, value in values.items() if chosen >= {"b", "c"})
    assert best > min(values.values())
    for chosen, value in values.items():
        verdict = check_solution(case, chosen, optimal=True)
        assert verdict.verified == (chosen >= {"b", "c"} and value == best)
        if not chosen >= {"b", "c"}:
            assert verdict.reason == f"the loop at {min({'b', 'c'} - chosen)} is not covered"
        elif not verdict:
            assert verdict.better >= {"b", "c"} and values[verdict.better] < value


def test_a_loop_asks_nothing_of_other_problems():
    assert check_solution(instance("clique", ["ab", "cc"]), ["a", "b"], optimal=True)


def test_a_range_of_radii_is_checked_from_its_very_start():
    road = instance("highway-dimension", [("a", "b", 1)])

    def no_hubs_from(r):
        return [({"a"}, {"a", "b"}, 0, r), (set(), {"a", "b"}, r, 5)]

    assert "miss the shortest path" in check_solution(road, no_hubs_from(0.7)).reason
    assert check_solution(road, no_hubs_from(1))
    assert check_solution(road, [*no_hubs_from(1), (set(), {"a"}, 0.7, 0.7)])


def test_literals_of_numbered_variables_go_by_name():
    case = instance("zero-one", [[2], [Not(1)]])
    assert case.variables == (2, 1)
    assert check_solution(case, [-1, 2]) and check_solution(case, [-1, 2, 0])
    assert not check_solution(case, [1, -2])
    assert check_solution(case, [2, -3]).violation.kind == "name"


def test_a_cover_for_another_radius_is_not_shown_as_the_solution():
    road = instance("hd", [("a", "b", 2)], radius=1)
    covers = (Cover((0,), (0, 1), 2, 2), Cover((), (0, 1), 9, 9))
    assert WitnessChecker(road).value(covers) == 1
    assert shape_of(road).named(covers) == {"a": {"a"}, "b": {"a"}}
    assert shape_of(road).plain(covers) == {"a": ["a"], "b": ["a"]}


FROM_ZERO = sparsehs.instance("vertex-cover", [(0, 2), (0, 3), (1, 4)], vertices=range(5))


@pytest.mark.parametrize(
    "flags",
    [
        np.array([-0.0, 0, 1, 0, 0]),
        map(int, "00100"),
        [0, 0, 1, 0, 0, 0],
        pd.Series({2: 1, 3: 0}),
        pd.DataFrame([(2, 1), (3, 0)]),
    ],
)
def test_flags_in_any_form_are_not_the_names_0_and_1(flags):
    with pytest.raises(sparsehs.InputError, match=r"a 0 or 1 for each|a table"):
        sparsehs.check_solution(FROM_ZERO, flags)


def test_a_short_vector_is_not_verified_in_silence():
    assert "not as flags" in sparsehs.check_solution(FROM_ZERO, [0, 0, 1]).statement
    assert sparsehs.check_solution(FROM_ZERO, iter([0, 1])).caveats == ()


def test_a_value_beside_a_name_is_no_name(tmp_path):
    file = tmp_path / "solution"
    file.write_text("0 1\n3 1\n")
    with pytest.raises(sparsehs.InputError, match="a name and its value"):
        sparsehs.check_solution(FROM_ZERO, file)
    assert sparsehs.check_solution(FROM_ZERO, file, format="list")
    file.write_text("0 1\n")
    assert "not as its value" in sparsehs.check_solution(FROM_ZERO, file).statement


PATH = instance("colouring", [(1, 2), (2, 3)])
GAPS = [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT, np.datetime64("NaT", "s")]


@pytest.mark.parametrize("gap", [*GAPS, "", " ", "NaN", "null", "None", "NA", "<NA>", (1, None)])
def test_a_gap_is_no_class(gap):
    assert "2 has no class" in check_solution(PATH, {1: 0, 2: gap, 3: 0}).reason


@pytest.mark.parametrize("gap", GAPS)
@pytest.mark.parametrize("problem", ["vertex-cover", "sat", "max-sat", "max-cut"])
def test_a_gap_is_not_false(problem, gap):
    with pytest.raises(InputError, match="true or false; 2 has"):
        check_solution(instance(problem, [(1, 2)]), {1: True, 2: gap})


@pytest.mark.parametrize(
    "first, second",
    [
        (1, "1"),
        (1.0, "01"),
        (0.1, "1/10"),
        (1, "\uff11"),
        ("\u00e9", "e\u0301"),
        ("red", "re\u200dd\ufe0f"),
        ("dark red", " dark\u00a0 red"),
        (np.True_, "true"),
        ((1, "a"), ["1", "a "]),
    ],
)
def test_labels_that_only_look_different_are_one_class(first, second):
    assert "one colour" in check_solution(PATH, {1: first, 2: second, 3: "other"}).reason
    assert check_solution(PATH, {1: first, 2: "other", 3: second}).upper == 2


def test_labels_that_differ_in_case_are_a_caveat():
    assert "only in case" in check_solution(PATH, {1: "red", 2: "Red", 3: "red"}).statement


SACK = instance("knapsack", [(5, 1), (1, 9)], capacity=6)


@pytest.mark.parametrize("row", [list, tuple, iter, np.array, pd.Series])
def test_truth_values_are_a_mask(row):
    verdict = check_solution(SACK, row([True, False]), optimal=True)
    assert not verdict and "has the value 1, but it is not optimal" in verdict.reason
    cover = instance("vertex-cover", [(1, 2), (2, 3)])
    assert check_solution(cover, row([False, True, False]), strict=True).upper == 1
    assert not check_solution(FROM_ZERO, row([False, False, True, False, False]))
    assert check_solution(instance("sat", [[-1], [2]]), row([False, True]))


@pytest.mark.parametrize(
    "case, mask",
    [
        (SACK, np.array([True])),
        (SACK, pd.Series([True])),
        (SACK, pd.Series([1])),
        (SACK, [True, None]),
        (SACK, pd.Series([True, pd.NA], dtype="boolean")),
        (instance("vertex-cover", ["ab"]), [True, False]),
        (instance("vertex-cover", [], vertices=[1, 0]), [True, False]),
    ],
)
def test_a_mask_that_does_not_fit_is_refused(case, mask):
    with pytest.raises(InputError):
        check_solution(case, mask)


def test_a_column_of_truth_values_goes_by_its_labels():
    column = pd.Series({"d": False, "c": False, "b": False, "a": True})
    assert check_solution(instance("vertex-cover", STAR), column, optimal=True)


def test_zeros_and_ones_that_may_be_a_mask_are_a_caveat():
    assert "not as flags" in check_solution(SACK, [1, 0]).statement
    assert check_solution(SACK, {1, 0}, strict=True)


@sparsehs.language.problem("up-to", maximise="value")
def up_to(high: int):
    return sparsehs.language.integer(0, high)


def test_true_is_an_integer_only_between_0_and_1():
    assert check_solution(up_to(1), np.True_).lower == 1
    assert check_solution(up_to(5), True).reason == "True is no integer from 0 to 5"


def test_what_a_map_leaves_out_is_false_but_not_what_an_answer_does():
    formula = instance("nae-sat", [[1, 2]])
    assert check_solution(formula, {1: True}).reason == "variable 2 has no value"
    assert check_solution(formula, completed(formula, {1: True}))
