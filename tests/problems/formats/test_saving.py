from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.formats import load, save
from sparsehs_problems.instance import caveats_of
from sparsehs_problems.language import Graph, problem, require, subset
from sparsehs_problems.problem import PROBLEMS
from sparsehs_problems.zero_one import Not
from tests.cases import cases
from tests.problems.formats.files import lengths_of

NAMES = (
    st.integers() | st.text(st.characters(), max_size=4) | st.sampled_from(["7", "007", "\ufeff"])
)
WORDS = st.integers(0, 99) | st.sampled_from(
    ["007", 'a "b"', "x,y", "c;d", "<&>", "Zoë", "#1", "v"]
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("saved")


def renamed(data, case, names):
    n = case.core.n
    drawn = data.draw(st.lists(names, min_size=n, max_size=n, unique=True))
    return replace(case, vertices=tuple(drawn))


def with_some_k(data, case):
    return (
        case
        if case.core.kind.sense == "exists"
        else case.with_k(data.draw(st.sampled_from([None, 2])))
    )


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=12)
@given(data=st.data())
def test_json_holds_every_instance(folder, problem, data):
    case = with_some_k(data, renamed(data, data.draw(cases(problem)), NAMES))
    save(case, folder / "a.json")
    assert load(None, folder / "a.json") == case


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("a.gr", "fair-vc"),
        ("a.gr.gz", "spc"),
        ("a.col.bz2", "clique"),
        ("a.clq", "vertex-cover"),
        ("a.hgr", "hitting-set"),
        ("a.hgr", "mmsc"),
        ("a.cnf.xz", "sat"),
    ],
)
@settings(max_examples=15)
@given(data=st.data())
def test_dimacs_holds_numbered_instances(folder, name, problem, data):
    case = with_some_k(data, data.draw(cases(problem)))
    numbers = (tuple(range(1, len(x) + 1)) for x in (case.vertices, case.set_names))
    case = replace(case, vertices=next(numbers), set_names=next(numbers))
    save(case, folder / name)
    assert load(None, folder / name) == case


@settings(max_examples=30)
@given(data=st.data(), problem=st.sampled_from(["hd", "clique"]))
def test_graphml_holds_graphs_and_networkx_reads_it(folder, data, problem):
    case = with_some_k(data, renamed(data, data.draw(cases(problem)), WORDS))
    save(case, folder / "a.graphml")
    assert load(None, folder / "a.graphml") == case
    assert nx.read_graphml(folder / "a.graphml").number_of_edges() == len(case.edges)


@settings(max_examples=40)
@given(data=st.data())
def test_csv_holds_edges(folder, data):
    case = renamed(data, data.draw(cases("highway-dimension")), WORDS)
    case = instance(case.problem, [(*e, x) for e, x in zip(case.edges, case.lengths, strict=True)])
    save(case, folder / "a.csv")
    assert lengths_of(load(case.problem, folder / "a.csv")) == lengths_of(case)


EDGES = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 4)]
WEIGHED = [(1, 2, 3), (2, 3, Fraction(1, 2)), (1, 3, 0)]
GRAPHS = ".graphml .gr .csv"


@pytest.mark.parametrize(
    ("endings", "case"),
    [
        (f"{GRAPHS} .col .clq", instance("colouring", EDGES)),
        (".graphml .gr .col", instance("dominating-set", EDGES, k=2)),
        (f"{GRAPHS} .col", instance("max-cut", EDGES)),
        (GRAPHS, instance("max-cut", [(1, 2, -3), (2, 3, 1)])),
        (GRAPHS, instance("tsp", WEIGHED)),
        (".graphml .gr", instance("tsp", WEIGHED, directed=True)),
        (".graphml .gr", instance("hamiltonian-cycle", nx.DiGraph([*EDGES, (2, 1)]))),
        (GRAPHS, instance("feedback-arc-set", [*EDGES, (2, 1)])),
        (GRAPHS, instance("qubo", {(1, 1): -1, (1, 2): 2, (2, 1): 3})),
        (".graphml .gr", instance("steiner-tree", WEIGHED, terminals=[1, 3], k=0.5)),
        (".graphml", instance("steiner-tree", [("<a>", "b&", 1)], terminals=["<a>"])),
        (".hgr", instance("set-cover", {"low": [1, 2], "high": [2, 3]})),
        (".hgr", instance("exact-cover", [[1, 2], [3]])),
        (".hgr", instance("mmsc", [[1, 2], [3]])),
        (".hgr", instance("3d-matching", [(1, 3, 5), (2, 4, 6)])),
        (".cnf", instance("nae-sat", [[1, -2], [2, 3]])),
        (".cnf", instance("zero-one", [[1, Not(2)]])),
        (".cnf .wcnf", instance("max-sat", [[1, -2], [2]], k=1)),
        (".wcnf", instance("max-sat", [[1, -2], [2]], weights=[2, 5], hard=[[-1, 3]])),
        (".txt", instance("subset-sum", [3, 1, 2], target=4)),
        (".txt", instance("knapsack", [(2, 3), (4, 5)], capacity=5, k=3)),
        (".txt", instance("partition", [2, 1, 1])),
    ],
    ids=repr,
)
def test_any_problem_saves_in_each_format_that_holds_its_data(tmp_path, endings, case):
    for ending in [".json", *endings.split()]:
        path = tmp_path / f"a{ending}"
        save(case, path)
        loaded = load(case.problem if ending == ".csv" else None, path)
        assert (loaded, caveats_of(loaded)) == (case, ()), ending


def test_an_edge_list_cannot_hold_an_order_that_a_definition_may_use(tmp_path):
    @problem("last")
    def last(graph: Graph):
        require(subset(graph.vertices)[graph.vertices[-1]])

    save(last(["ab", "bc"]), tmp_path / "a.csv")
    with pytest.raises(InputError, match="would not give back"):
        save(last(["ab", "bc"], vertices="acb"), tmp_path / "a.csv")


def test_long_numbers_stay_exact_and_tuples_become_text(tmp_path):
    length = Fraction(3**200, 7**50)
    save(instance("spc", [(("u", 1), "x", length)], radius=2**70), tmp_path / "a")
    loaded = load(None, tmp_path / "a")
    assert (loaded.edges, loaded.lengths, loaded.radius) == ((("('u', 1)", "x"),), (length,), 2**70)


@pytest.mark.parametrize(
    ("name", "case", "message"),
    [
        ("a.gr", instance("clique", [("a", "b")]), "names other than 1..2"),
        ("a.gr", instance("sparse-vc", [(1, 2)], balls=[[1]]), "a family of balls"),
        ("a.col", instance("highway-dimension", [(1, 2, 3)]), "cannot hold lengths"),
        ("a.cnf", instance("clique", [(1, 2)]), "a clique instance"),
        ("a.col", instance("feedback-arc-set", [(1, 2)]), "cannot hold arcs"),
        ("a.cnf", instance("max-sat", [[1]], hard=[[-1]]), "a second formula"),
        ("a.csv", instance("steiner-tree", [(1, 2, 1)], terminals=[1]), "any data but edges"),
        ("a.csv", instance("clique", [(1, 2)], k=1), "k or a radius"),
        ("a.csv", instance("clique", [(1, 2)], vertices=[1, 2, 3]), "isolated vertices"),
        ("a.csv", instance("clique", [("7", " b")]), "would not give back"),
        ("a.graphml", instance("clique", [("\x01", "b")]), "would not give back"),
        ("a.cnf", instance("zero-one", constraints=[([1], "<=", 0)]), "linear constraints"),
        ("a.json", instance("highway-dimension", [(1, 2, 10**1500)]), "would not give back"),
        ("a.xlsx", instance("clique"), 'no format is written as ".xlsx"'),
    ],
)
def test_a_loss_is_refused_and_nothing_is_written(tmp_path, name, case, message):
    with pytest.raises(InputError, match=message):
        save(case, tmp_path / name)
    assert not list(tmp_path.iterdir())
