"""The files of the challenges and libraries: TSPLIB, SteinLib, PACE, Gset, and lists of numbers."""

from fractions import Fraction
from itertools import combinations

import pytest

from sparsehs import load_positions, solve
from sparsehs_problems.instance import caveats_of
from tests.problems.formats.files import DEFINED

VALUES = {
    "square.tsp": 14,
    "three.atsp": 2,
    "ring.hcp": "yes",
    "tree.stp": 3,
    "path.gr": 2,
    "e_001": 1,
    "001.graph": 1,
    "G0": 2,
    "numbers.txt": "yes",
    "items.csv": Fraction(9, 2),
}


@pytest.mark.parametrize("name", VALUES)
def test_a_file_gives_its_known_answer(read, name):
    problem, arguments, source = DEFINED[name]
    made = read(name, source.replace("\n", "\r\n").encode("utf-16"), problem, **arguments)
    result = solve(made, jobs=1)
    assert VALUES[name] == (result.status if made.core.kind.sense == "exists" else result.value)
    assert not caveats_of(made)


@pytest.mark.parametrize("name", ["square.tsp", "ring.hcp", "tree.stp", "path.gr"])
def test_content_alone_tells_the_format_and_the_problem(read, name):
    assert read("unnamed", DEFINED[name][2], None).problem == DEFINED[name][0]


def test_cities_have_positions(file):
    assert load_positions(file("a.tsp", DEFINED["square.tsp"][2]))[3] == (3, 4)


def test_pace_2022_is_directed_and_metis_is_not(read):
    assert read("a", "2 2 0\n2\n1\n", "feedback-vertex-set").edges == ((1, 2), (2, 1))
    assert read("a", "2 1 0\n2\n1\n", "feedback-vertex-set").edges == ((1, 2),)


@pytest.mark.parametrize(
    ("rule", "one", "other", "distance"),
    [
        ("EUC_2D", "0 0", "1.5 2", 3),
        ("EUC_2D", "0 0", "1 1", 1),
        ("CEIL_2D", "0 0", "1 1", 2),
        ("MAN_2D", "0 0", "1.3 -1.3", 3),
        ("MAX_3D", "0 0 0", "1.4 -2.5 1", 3),
        ("ATT", "6734 1453", "2233 10", 1495),
        ("GEO", "16.47 96.10", "16.47 94.44", 153),
        ("GEO", "38.24 20.42", "39.57 26.15", 509),
    ],
)
def test_distances_are_rounded_as_in_tsplib(read, rule, one, other, distance):
    source = f"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: {rule}\nNODE_COORD_SECTION\n"
    assert read("a.tsp", f"{source}1 {one}\n2 {other}\n", "tsp").lengths == (distance,)


@pytest.mark.parametrize(
    ("form", "entries"),
    [
        ("FULL_MATRIX", "0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0"),
        ("UPPER_ROW", "12 13 14 23 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
    ],
)
def test_each_form_of_a_matrix(read, form, entries):
    head = f"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {form}\n"
    made = read("a.tsp", f"{head}EDGE_WEIGHT_SECTION\n{entries}\n", "tsp")
    expected = {(u, v): 10 * u + v for u, v in combinations(range(1, 5), 2)}
    assert dict(zip(made.edges, made.lengths, strict=True)) == expected


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("square.tsp", ": TSP", ": CVRP", ':2: the TYPE "CVRP" is not read'),
        ("square.tsp", "EUC_2D", "XRAY1", ':4: the EDGE_WEIGHT_TYPE "XRAY1" is not read'),
        ("square.tsp", "EOF", "FIXED_EDGES_SECTION\n1 2\n-1", ":10: TSPLIB's \"FIXED_EDGES"),
        ("square.tsp", "4 0 4\n", "", ":8: the DIMENSION is 4, but the file has 3"),
        ("square.tsp", ": 4", ": 99999", ":3: 99999 cities are past the limit"),
        ("three.atsp", "ATSP", "TSP", ":7: the weights 2 - 1 and 1 - 2 differ"),
        ("three.atsp", "\n5 999\n", "\n", ":7: the matrix ends in row 3"),
        ("ring.hcp", "-1\n-1", "-1", ":6: the edges do not end with -1"),
        ("tree.stp", "E 1 3 4\n", "", ":8: the header declares 3 edges"),
        ("tree.stp", "T 3", "TP 3 7", ':17: "TP 3 7" is not read'),
        ("tree.stp", "EOF", "SECTION MaximumDegrees", ':20: the section "Maximumdegrees"'),
        ("numbers.txt", "7", "3", ':2: the first line, "3", may be a count'),
        ("numbers.txt", "7", "3\n10", ':2: the first line, "3", may be a count'),
        ("numbers.txt", "-1.5", "1,5", ':3: "1,5" may be one number or several'),
        ("numbers.txt", "9", "nine", ':4: entry "nine" is not a finite number'),
        ("items.csv", "value,weight", "2,5", ':1: the first line, "2 5", may be a count'),
        ("items.csv", "value", "size", ':1: expected the columns "weight", "value"'),
        ("items.csv", "4.5,4", "4,5,4", ":3: expected 2 numbers"),
    ],
)
def test_a_refusal_names_the_line_and_the_cause(refusal, name, old, new, message):
    problem, arguments, source = DEFINED[name]
    assert refusal(name, source.replace(old, new), problem, **arguments).startswith(name + message)


@pytest.mark.parametrize(
    ("source", "options", "numbers", "doubts"),
    [
        ("7 8 9", {}, [7, 8, 9], 0),
        ("7, 8, 9\n", {}, [7, 8, 9], 0),
        ("size\n7,5\n8\n", {"decimal": ","}, [Fraction(15, 2), 8], 0),
        ("2 8 9", {}, [2, 8, 9], 1),
        ("2\n8\n9\n", {"header": False}, [2, 8, 9], 0),
        ("2\n8\n9\n", {"header": True}, [8, 9], 1),
    ],
)
def test_lists_of_numbers(read, source, options, numbers, doubts):
    made = read("a.txt", source, "partition", **options)
    assert (made.numbers, len(caveats_of(made))) == (numbers, doubts)


def test_the_order_of_unlabelled_columns_is_stated(read):
    made = read("jobs.txt", "4 5 6\n7 8 9\n", "job-sequencing")
    assert made.numbers == [(4, 5, 6), (7, 8, 9)]
    assert caveats_of(made) == ("the columns are read as time, deadline, penalty",)
