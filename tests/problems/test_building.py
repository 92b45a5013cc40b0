from fractions import Fraction

import networkx as nx
import pytest

from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.zero_one import Not


def test_a_multigraph_keeps_its_labels_and_shortest_links():
    graph = nx.MultiDiGraph([((0, 0), "b", {"length": 0.3}), ("b", (0, 0), {"length": 0.1})])
    graph.add_node(frozenset())
    network = instance("spc", graph, radius="1/3")
    assert network.vertices == ((0, 0), "b", frozenset())
    assert (network.lengths, network.radius) == ((Fraction(1, 10),), Fraction(1, 3))
    assert {"directions are ignored", 'lengths are the attribute "length"'} <= set(network.notes)


def test_python_sets_are_numbered_in_a_fixed_order():
    assert instance("hitting-set", [{"c", "a", "b"}]).vertices == ("a", "b", "c")


def test_constraints_become_rows_of_positive_weights():
    program = instance("zero-one", constraints=[({"x": 2, Not("y"): 3}, "<=", 4)])
    assert program.core.rows == ((((-1, 2), (2, 3)), 1),)


@pytest.mark.parametrize(
    ("problem", "data", "options", "message"),
    [
        ("spc", [], {}, "needs a radius"),
        ("spc", [], {"radius": 0}, "must be positive"),
        ("spc", [(1, 2, -1)], {"radius": 1}, "is negative"),
        ("spc", [(1, 2, f"1/{n}") for n in (2, 3)], {"radius": 10**2000}, "common denominator"),
        ("clique", [], {"radius": 1}, "takes no radius"),
        ("clique", [], {"k": True}, "k must be an integer"),
        ("clique", [(1, 2, 3, 4)], {}, "an edge is"),
        ("clique", [1], {}, "not the data of a clique instance"),
        ("clique", "graph.gr", {}, r"use load\(\)"),
        ("clique", [(1, 2)], {"vertices": [1]}, "2 is not one of"),
        ("dense-matching", [], {"radius": 0.5}, "counts edges"),
        ("sparse-hs", [], {}, "needs a family of balls"),
        ("sat", [[0]], {}, "0 is not a literal"),
        ("sat", [[10**12]], {}, "past the declared variables or their limit"),
        ("sat", [], {"k": 1}, "takes no k"),
    ],
)
def test_bad_values(problem, data, options, message):
    with pytest.raises(InputError, match=message):
        instance(problem, data, **options)
