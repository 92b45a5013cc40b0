"""One mechanism turns a witness into names and JSON and back, whatever the problem."""

import json

import pytest

from sparsehs import check_solution, instance, solve
from sparsehs_problems.instance import shape_of

RING = [("a", "b", 1), ("b", "c", 2), ("c", "a", 2)]
PAIRS = [edge[:2] for edge in RING]


@pytest.mark.parametrize(
    "case, shape, noun",
    [
        (instance("clique", PAIRS), "subset", "vertices"),
        (instance("independent-set", PAIRS), "subset", "vertices"),
        (instance("dense-matching", PAIRS), "subset", "edges"),
        (instance("steiner-tree", RING, terminals=["a", "c"]), "subset", "edges"),
        (instance("mmsc", {"A": [1], "B": [2]}), "subset", "sets"),
        (instance("spc", RING, radius=1), "subset", "hubs"),
        (instance("hd", RING, radius=1), "covers", "hubs"),
        (instance("highway-dimension", RING), "covers", "hubs"),
        (instance("sat", [[1], [-2]]), "assignment", "variables"),
        (instance("max-sat", [[1], [-2]]), "assignment", "variables"),
        (instance("colouring", PAIRS), "partition", "vertices"),
        (instance("tsp", RING), "tour", "vertices"),
    ],
    ids=lambda x: getattr(x, "problem", x),
)
def test_names_and_json_give_the_solution_back(case, shape, noun):
    own, result = shape_of(case), solve(case, jobs=1)
    assert (own.whole.shape, own.nouns()) == (shape, [noun])
    assert own.usual(result.solution) == result.solution
    plain = json.loads(json.dumps(own.plain(result._witness)))
    assert own.named(check_solution(case, plain)._examined[1]) == result.solution


@pytest.mark.parametrize("problem", ["clique", "independent-set"])
def test_a_list_is_read_alike_for_all_problems(problem, tmp_path):
    case = instance(problem, [("Caf\u00e9", "b")])
    (path := tmp_path / "answer").write_text("VALUE 1\nCafe\u0301\n", encoding="utf-8")
    assert check_solution(case, path, optimal=problem != "clique", strict=True)


def test_an_item_that_is_taken_twice_is_wrong_where_that_could_matter():
    assert check_solution(instance("vertex-cover", [(2, 3)]), [2, 2]).upper == 1
    assert "twice" in check_solution(instance("subset-sum", [1, 2, 3], target=3), [2, 2]).reason


def test_a_first_line_out_of_order_is_a_count_only_where_lists_ascend(tmp_path):
    (path := tmp_path / "answer").write_text("2\n1\n3\n")
    assert check_solution(instance("clique", [(1, 2), (2, 3), (1, 3)]), path).lower == 2
    verdict = check_solution(instance("independent-set", [], vertices=[1, 2, 3]), path)
    assert verdict.lower == 3 and verdict.caveats
