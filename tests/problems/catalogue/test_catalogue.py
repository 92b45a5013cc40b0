"""Each problem of the catalogue against a brute force that shares nothing with its definition."""

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs import InputError, check, check_solution, instance, solve
from sparsehs_problems.catalogue import definitions
from tests.catalogue_cases import CASES
from tests.conftest import ROOT

each_problem = pytest.mark.parametrize(
    ("name", "best", "brute", "cases"), CASES, ids=[row[0] for row in CASES]
)
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def test_every_definition_has_a_brute_force():
    assert sorted(row[0] for row in CASES) == sorted(each.name for each in definitions())


def agree(name, best, brute, drawn, method):
    data, keywords = drawn
    values = list(brute(data, **keywords))
    made = instance(name, data, **keywords)
    result = solve(made, method=method)
    if best is None:
        assert result.status == ("yes" if values else "no")
    else:
        assert result.value == best(values, default=None)
        assert result.status == ("optimal" if values else "infeasible")
    return made, result


@each_problem
@settings(max_examples=40)
@given(data=st.data())
def test_the_certified_answer_is_that_of_the_brute_force(name, best, brute, cases, data):
    made, result = agree(name, best, brute, data.draw(cases), "auto")
    assert check(result.certificate).statement == result.statement.partition(" (")[0]
    if result.solution is not None:
        assert check_solution(made, result.solution).verified
    if result.value is not None and best is not None:
        past = result.value + (0.01 if best is max else -0.01)
        assert [solve(made, k=k).status for k in (result.value, past)] == ["yes", "no"]


@each_problem
@pytest.mark.parametrize("method", ["sat", "lp"])
@settings(max_examples=8)
@given(data=st.data())
def test_each_engine_agrees(name, best, brute, cases, method, data):
    agree(name, best, brute, data.draw(cases), method)


def test_the_tutte_graph_is_not_hamiltonian_and_myciel4_needs_five_colours():
    assert solve("hamiltonian-cycle", nx.tutte_graph()).status == "no"
    result = solve("coloring", nx.mycielski_graph(5))
    assert (result.status, result.value) == ("optimal", 5)


def test_a_tour_too_large_for_clause_learning_alone():
    places = [(x * 37 % 101, x * x * 11 % 103) for x in range(16)]
    edges = [(a, b, abs(a[0] - b[0]) + abs(a[1] - b[1])) for a in places for b in places if a < b]
    assert solve("tsp", edges).value == solve("tsp", edges[::-1], method="lp").value


@pytest.mark.parametrize(
    ("name", "data", "keywords", "solution", "reason"),
    [
        ("dominating-set", [(1, 2), (2, 3)], {}, {1}, "3 is not dominated"),
        ("colouring", [(1, 2)], {}, {1: "red", 2: "red"}, "1 and 2 are adjacent and have one"),
        ("colouring", [(1, 2)], {}, {1: "red"}, "2 has no value"),
        ("feedback-vertex-set", [(1, 2), (2, 3), (3, 1)], {}, set(), "remains: 1 - 2 - 3 - 1"),
        ("hamiltonian-path", [(1, 2), (2, 3)], {}, (1, 3, 2), "no edge from 1 to 3"),
        ("hamiltonian-path", [(1, 2), (2, 3)], {"directed": True}, (3, 2, 1), "no arc from 3 to 2"),
        ("hamiltonian-cycle", [(1, 2), (2, 3), (3, 1)], {}, (1, 2), "3 is left out"),
        ("steiner-tree", [(1, 2, 1), (2, 3, 1)], {"terminals": [1, 3]}, [(2, 1)], "from 1 to 3"),
        ("subset-sum", [1, 2.5], {"target": 3}, {0, 1}, "add up to 3.5, not 3"),
        ("subset-sum", [1, 2], {"target": 2}, {2}, '"2" is not part of the instance'),
        ("3-partition", [1, 1, 1, 2, 2, 2], {}, [(2, 1, 0), (3, 4, 5)], "has the wrong sum"),
        ("knapsack", [(1, 2)], {"capacity": 1, "k": 2.5}, {0}, "value 2, worse than k = 2.5"),
    ],
)
def test_a_wrong_solution_is_explained(name, data, keywords, solution, reason):
    verdict = check_solution(instance(name, data, **keywords), solution)
    assert not verdict and reason in verdict.reason


def test_directions():
    one_way = nx.DiGraph([(1, 2), (2, 3), (1, 3)])
    assert solve("hamiltonian-cycle", one_way).status == "no"
    assert solve("hamiltonian-cycle", list(one_way.edges)).status == "yes"
    assert solve("hamiltonian-cycle", list(one_way.edges), directed=True).status == "no"
    assert "directions are ignored" in solve("colouring", one_way).statement
    assert solve("feedback-arc-set", [[0, 1], [1, 0]], format="adjacency").value == 1
    assert solve("feedback-arc-set", [[0, 1], [0, 0]], format="adjacency").value == 0
    with pytest.raises(InputError, match="edges or arcs"):
        instance("hamiltonian-path", [[0, 1], [0, 0]], format="adjacency")
    assert instance("tsp", one_way).graph().is_directed()
    with pytest.raises(InputError, match="a directed graph is needed"):
        instance("feedback-arc-set", nx.path_graph(3))
    with pytest.raises(InputError, match="must be undirected"):
        instance("colouring", [(1, 2)], directed=True)


def test_repeated_edges_stand_in_the_statement():
    assert "repeat count once" in solve("max-cut", nx.MultiGraph([(1, 2), (1, 2)])).statement


@pytest.mark.parametrize(
    ("name", "data", "keywords", "cause"),
    [
        ("subset-sum", [1], {}, "needs its target"),
        ("subset-sum", [1], {"targte": 1}, 'did you mean "target"'),
        ("partition", [1], {"k": 1}, "takes no k"),
        ("partition", {1: 2}, {}, "a list is needed"),
        ("knapsack", [1, 2], {"capacity": 1}, r"\(weight, value\) is needed"),
        ("bin-packing", [-1], {"capacity": 1}, "-1 is below 0"),
        ("tsp", [(1, 2, -1)], {}, "negative"),
        ("steiner-tree", [(1, 2, 1)], {"terminals": [3]}, "3 is not part of"),
        ("3d-matching", [{1, 2, 3}], {}, "in that order"),
        ("qubo", [[1, 2], [2, 1]], {}, "a dict from pairs"),
        ("clique", [(1, 2)], {"terminals": [1]}, "takes no terminals="),
    ],
)
def test_data_that_does_not_fit_is_refused(name, data, keywords, cause):
    with pytest.raises(InputError, match=cause):
        instance(name, data, **keywords)


def test_the_statement_has_the_users_own_k():
    assert solve("max-cut", [(1, 2, 2)], k=1.5).statement.endswith("k = 1.5 the answer is yes")


def test_the_certificates_of_earlier_releases_are_still_confirmed():
    samples = (ROOT / "tests/samples/catalogue").glob("*.cert")
    verdicts = list(map(check, samples))
    assert all(verdict.verified and not verdict.caveats for verdict in verdicts)
    assert {verdict.problem for verdict in verdicts} == {each.name for each in definitions()}
