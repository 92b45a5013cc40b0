"""Solution files of the problems that are stated by a definition."""

import pytest

from sparsehs import check_solution, instance, load, solve
from sparsehs_problems.errors import InputError
from sparsehs_problems.solutions.writing import write_solution
from tests.problems.formats.files import DEFINED

OTHERS = {
    "colours": lambda: instance("colouring", [(1, 2), (2, 3)]),
    "spaces": lambda: instance("colouring", [("a b", "c"), ("c", "s")]),
    "formula": lambda: instance("max-sat", [[1], [-1], [2, -3]]),
    "qubo": lambda: instance("qubo", {(0, 1): 3, (0, 0): -1, (1, 1): -2}),
    "triples": lambda: instance("3-partition", [1, 2, 3, 2, 2, 2]),
    "bins": lambda: instance("bin-packing", [2, 3, 4], capacity=5),
    "jobs": lambda: instance("job-sequencing", [(2, 3, 5), (1, 1, 1)]),
}


@pytest.fixture
def made(tmp_path):
    def make(name):
        if name in OTHERS:
            return OTHERS[name]()
        problem, arguments, source = DEFINED[name]
        (tmp_path / name).write_text(source)
        return load(problem, tmp_path / name, **arguments).with_k(None)

    return make


@pytest.fixture
def checked(made, tmp_path):
    def check(name, source, **options):
        (tmp_path / "answer").write_text(source)
        return check_solution(made(name), tmp_path / "answer", **options)

    return check


@pytest.mark.parametrize("name", [*DEFINED, *OTHERS])
def test_what_is_written_is_read_without_doubt(made, tmp_path, name):
    result = solve(made(name), jobs=1)
    for ending in ("txt", "json", "tour", "csv"):
        write_solution(result.instance, result._witness, tmp_path / f"a.{ending}", result.value)
        check = check_solution(result.instance, tmp_path / f"a.{ending}")
        assert check.verified and not check.caveats
        assert check._examined[1] == result._witness


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("path.gr", "c a comment\n2\n2\n5\n"),
        ("e_001", "3\n"),
        ("tree.stp", "VALUE 3\n2 1\n2 3\n"),
        ("square.tsp", "NAME : a\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1 3\n2\n4\n-1\nEOF\n"),
        ("square.tsp", "4\n1 2 3 4\n"),
        ("colours", "1 red\n2 blue\n3 red\n"),
        ("colours", "s col 2\nl 1 1\nl 2 2\nl 3 1\n"),
        ("colours", "0\n1\n0\n"),
        ("formula", "o 1\ns OPTIMUM FOUND\nv 1 2 -3 0\n"),
        ("formula", "v 010\n"),
        ("numbers.txt", "0 3\n"),
        ("items.csv", '{"solution": [1], "value": "9/2"}'),
        ("triples", "2 1 0\n3 4 5\n"),
    ],
)
def test_the_forms_of_the_challenges_are_verified(checked, name, source):
    check = checked(name, source)
    assert check.verified and not check.caveats


@pytest.mark.parametrize(
    ("name", "source", "reason"),
    [
        ("path.gr", "2\n4\n6\n", "not dominated"),  # with the count as a vertex, it would pass
        ("path.gr", "3\n2\n5\n", "claims the size 3"),
        ("tree.stp", "VALUE 4\n1 2\n2 3\n", "not the claimed 4"),
        ("square.tsp", "DIMENSION: 5\nTOUR_SECTION\n1 2 3 4 -1\n", "DIMENSION"),
        ("colours", "1 1\n2 01\n3 2\n", "one colour"),
        ("colours", "1 1\n1 3\n2 2\n3 1\n", "twice"),
        ("colours", "s col 1\nl 1 1\nl 2 2\nl 3 1\n", "the claimed 1"),
        ("formula", "v 1 2\n", "variable 3 has no value"),
        ("numbers.txt", "VALUE 12\n0 3\n", "claims a value"),
        ("jobs", "2 1\n", "places count from 0"),
        ("numbers.txt", '{"solution": [0, 3], "size": 1}', "claims the size 1"),
    ],
)
def test_a_wrong_solution_or_claim_is_rejected(checked, name, source, reason):
    check = checked(name, source)
    assert not check.verified and reason in check.reason


def test_places_that_may_count_from_one_are_not_guessed(checked):
    with pytest.raises(InputError, match="may count from 1"):
        checked("items.csv", "1\n")
    assert checked("items.csv", "1\n", format="list").verified
    assert checked("items.csv", "[1]").caveats == ("places count from 0",)


def test_a_first_line_that_may_be_a_count_is_a_caveat(checked):
    assert "not as the size" in checked("e_001", "1\n3\n").statement
    assert checked("e_001", "1\n3\n", format="pace").upper == 1


@pytest.mark.parametrize(
    "source",
    [
        '{"1": NaN, "2": NaN, "3": NaN}',
        '{"1": 0, "2": null, "3": 0}',
        '{"1": 0, "2": "", "3": 0}',
        "[[1, 0], [2, [null]], [3, 0]]",
        "1 a\n2 nan\n3 a\n",
        "1,a\n2,#N/A\n3,a\n",
        "1,\n2,\n3,\n",
        "1\t\n2\t\n3\t\n",
        "1 \n2 \n3 \n",
        '1 ""\n2 ""\n3 ""\n',
        "1,,5\n2,,6\n3,,5\n",
        "0,,1,0\n",
    ],
)
def test_what_is_missing_is_no_colour(checked, source):
    assert checked("colours", source).violation.kind == "name"


@pytest.mark.parametrize(
    "source", ["1,a,\n2,b,\n3,a,\n", "\t1 a\n\t2 b\n\t3 a\n", "0 \n1 \n0 \n", "0,1,0,\n"]
)
def test_separators_around_a_line_are_no_gaps(checked, source):
    assert checked("colours", source, strict=True).upper == 2


def test_quotes_make_no_other_colour(checked):
    assert "one colour" in checked("colours", '1,red\n2,"red"\n3,blue\n').reason


@pytest.mark.parametrize("source", ["[-1, 2]", '{"1": true, "2": true}'])
def test_a_missing_variable_is_not_false(checked, source):
    assert checked("formula", source).reason == "variable 3 has no value"


ONE_WAY = instance("tsp", [(1, 2, 10), (2, 3, 30), (3, 1, 40)])


def toured(head, tmp_path, case=ONE_WAY):
    (tmp_path / "tour").write_text(f"{head}\nTYPE : TOUR\nTOUR_SECTION\n1 2 3 -1\nEOF\n")
    return check_solution(case, tmp_path / "tour")


@pytest.mark.parametrize(
    "head",
    [
        "COMMENT : Length = {}\nCOMMENT : Found by LKH [Keld Helsgaun] Mon Jan  1 10:00:00 2024",
        "COMMENT : Length = 80\nCOMMENT : Tour length: {}.0",
        "COMMENT : Optimal solution for three ({})",
        "COMMENT : Optimal tour for three.tsp (Length {})",
        "COMMENT : Found by 2-opt, cost {}.",
        "COMMENT : Cost = 0_{}",
        "NAME : three.{}.tour",
    ],
)
def test_the_length_that_a_tour_states_is_compared(head, tmp_path):
    right, wrong = toured(head.format(80), tmp_path), toured(head.format(10), tmp_path)
    assert right and not right.caveats
    assert not wrong and wrong.reason == "the file states the length 10, but the solution has 80"


@pytest.mark.parametrize("comment", ["best known length 70", "Tour found by Padberg (1987)"])
def test_a_number_that_may_be_another_is_a_caveat(comment, tmp_path):
    verdict = toured(f"COMMENT : {comment}", tmp_path)
    assert verdict and "not confirmed" in verdict.statement


def test_a_cycle_has_no_length_to_compare(tmp_path):
    ring = instance("hamiltonian-cycle", [(1, 2), (2, 3), (3, 1)])
    verdict = toured("COMMENT : Length = 80", tmp_path, ring)
    assert verdict and "not confirmed" in verdict.statement


def test_a_key_is_compared_with_what_it_names(checked, tmp_path):
    colours = '{"solution": {"1": 0, "2": 1, "3": 0}, "num_colors": %d}'
    assert checked("colours", colours % 2, strict=True) and not checked("colours", colours % 1)
    sack = instance("knapsack", [(5, 0.1), (1, 0.2)], capacity=6)
    (path := tmp_path / "sack").write_text('{"solution": [0, 1], "weight": 6}')
    assert "weight 6, which is not confirmed" in check_solution(sack, path).caveats[-1]
    path.write_text(f'{{"problem": "knapsack", "solution": [0, 1], "objective": {0.1 + 0.2}}}')
    assert check_solution(sack, path, strict=True)
