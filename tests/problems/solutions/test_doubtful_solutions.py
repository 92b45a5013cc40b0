"""Answers that may mean something else than they seem to."""

import json

import pytest

from sparsehs import check_solution, instance

TRIANGLE = [(1, 2), (2, 3), (1, 3)]
COLOURS = instance("colouring", TRIANGLE)
COVER = instance("vertex-cover", TRIANGLE)


@pytest.fixture
def checked(tmp_path):
    def check(case, content, **options):
        (tmp_path / "answer").write_text(content)
        return check_solution(case, tmp_path / "answer", **options)

    return check


@pytest.mark.parametrize("label", ["inf", "uncolored", "uncoloured", "unassigned", "ERROR"])
def test_a_word_for_no_class_is_none(checked, label):
    assert "3 has no class" in checked(COLOURS, f"1 1\n2 2\n3 {label}\n").reason


@pytest.mark.parametrize("label", ["-1", "-", ".", "1.0000000001"])
def test_a_label_that_may_be_no_class_of_its_own_is_a_caveat(checked, label):
    assert "label" in checked(COLOURS, f"1 1\n2 2\n3 {label}\n").caveats[0]


def test_labels_as_python_prints_them():
    assert "one colour" in check_solution(COLOURS, {1: 1, 2: 2, 3: "np.int64(1)"}).reason
    assert "no class" in check_solution(COLOURS, {1: 1, 2: 2, 3: float("inf")}).reason


@pytest.mark.parametrize("labels", [(1, -1), ("+", "-"), (-1, -2)])
def test_signs_are_classes(labels):
    edge = instance("colouring", [(0, 1)])
    assert check_solution(edge, dict(enumerate(labels)), strict=True)


@pytest.mark.parametrize("status", ["error", "UNSAT", "infeasible", "unknown", "timeout"])
def test_a_failure_with_an_empty_solution_is_no_answer(checked, status):
    for case in (instance("independent-set", TRIANGLE), instance("sat", [[-1, 2]])):
        verdict = checked(case, json.dumps({"status": status, "solution": []}))
        assert not verdict and "holds no solution" in verdict.reason
        assert checked(case, '{"status": "feasible", "solution": []}', strict=True)


def test_a_solution_may_outlast_a_time_limit(checked):
    assert checked(COVER, '{"status": "timeout", "solution": [2, 3]}', strict=True)
    assert checked(COVER, '{"status": "error", "solution": [2, 3]}').caveats


@pytest.mark.parametrize(
    "form",
    [
        "# size = N vertices\n2 3\n",
        "# size=N, time=3\n2 3\n",
        "c time=3s size=N\n2 3\n",
        "# size: N (optimal)\n2 3\n",
        "# best size = N\n2 3\n",
        '{"solution": [2, 3], "profit": N}',
        '{"solution": [2, 3], "k": N}',
    ],
)
def test_a_number_that_differs_is_a_caveat(checked, form):
    assert checked(COVER, form.replace("N", "2"), strict=True)
    assert checked(COVER, form.replace("N", "1")).caveats


def test_a_file_for_another_question_is_a_caveat(checked):
    assert checked(COVER, '{"solution": [2, 3], "k": 3}', strict=True)
    assert checked(COVER.with_k(2), '{"solution": [2, 3], "k": 3}').caveats
    road = instance("spc", [("a", "b", 3)], radius=2)
    assert checked(road, '{"solution": ["a"], "radius": 2}', strict=True)
    assert checked(road, '{"solution": ["a"], "radius": 5}').caveats


@pytest.mark.parametrize("sides", ["1 3\n2 4\n", "1\n2 3 4\n"])
def test_the_sides_of_a_cut_are_not_merged_in_silence(checked, sides):
    square = instance("max-cut", [(1, 2), (2, 3), (3, 4), (1, 4)])
    assert "not as sides" in checked(square, sides).statement
    assert checked(square, "1 3\n", strict=True).lower == 4


def test_an_empty_argument_is_not_the_empty_list(cli, tmp_path):
    (graph := tmp_path / "graph.txt").write_text("a b 1\n")
    assert "write []" in cli("solve", "steiner-tree", graph, "--terminals", "").stderr
    assert "optimal: 0" in cli("solve", "steiner-tree", graph, "--terminals", "[]").stdout
