"""Python values that hold an instance: each is read for what it is, or refused."""

import subprocess
import sys
import warnings
from collections import namedtuple
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

from sparsehs import InputError, Not, instance, solve
from sparsehs_problems.instance import caveats_of
from tests.checker.tables import table
from tests.problems.formats.files import lengths_of

pytestmark = pytest.mark.filterwarnings("error")

LINKS = [(0, 1, 5), (1, 2, 0.1), (2, 3, 7), (1, 3, 2)]
LENGTHS = {frozenset((u, v)): Fraction(str(x)) for u, v, x in LINKS}
GRAPH = nx.Graph([(u, v, {"length": x}) for u, v, x in LINKS])
MULTI = nx.MultiDiGraph([(0, 1, {"length": 9}), *GRAPH.edges(data=True)])
FRAME = pd.DataFrame(LINKS, columns=["source", "target", "km"])
SQUARE = nx.to_numpy_array(GRAPH, weight="length")
ADJACENCY = pd.DataFrame(SQUARE)
TRIANGLE = [[0, 5, 0], [5, 0, 7], [0, 7, 0]]
ROWS = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 0, 1]])
SETS = ({0, 1}, {1, 2}, {3})
PAIRS = [("s", 0), ("s", 1), ("t", 1), ("t", 2), ("u", 3)]


@table(
    "data",
    {
        "frame": FRAME,
        "frame in another order": FRAME[["km", "target", "source"]].assign(id=range(4)),
        "frame of short floats": FRAME.astype({"km": "float32"}),
        "frame without labels": pd.DataFrame(LINKS),
        "frame indexed by its ends": FRAME.set_index(["source", "target"]),
        "series indexed by ends": FRAME.set_index(["source", "target"])["km"],
        "series of three levels": FRAME.assign(line=1)
        .groupby(["line", "source", "target"])
        .km.min(),
        "frame indexed by one end": FRAME.set_index("source"),
        "stacked matrix": ADJACENCY.stack(),
        "matrix as dicts": ADJACENCY.to_dict(),
        "records": FRAME.to_dict("records"),
        "dict of columns": FRAME.to_dict("list"),
        "itertuples": FRAME.itertuples(),
        "structured array": FRAME.to_records(),
        "named tuples": [namedtuple("Road", "km src dst")(x, u, v) for u, v, x in LINKS],
        "array of edges": np.array(LINKS),
        "rows of an array": list(np.array(LINKS, dtype="float32")),
        "adjacency array": SQUARE,
        "adjacency lists": SQUARE.tolist(),
        "upper triangle": np.triu(SQUARE),
        "infinity for no edge": np.where(SQUARE == 0, np.inf, SQUARE),
        "csr": sp.csr_array(SQUARE),
        "dok": sp.dok_matrix(SQUARE),
        "dia": sp.dia_array(SQUARE),
        "adjacency frame": nx.to_pandas_adjacency(GRAPH, [3, 1, 0, 2], weight="length")[::-1],
        "frame with other labels": FRAME.set_axis(["here", "there", "score"], axis=1),
        "matrix with a column of names": ADJACENCY.reset_index(names="name"),
        "dict of lengths": nx.get_edge_attributes(GRAPH, "length"),
        "dict of a multigraph's lengths": nx.get_edge_attributes(MULTI, "length"),
        "dict of attributes": dict(GRAPH.edges),
        "dict of dicts": nx.to_dict_of_dicts(GRAPH),
        "adj of a multigraph": nx.MultiGraph(GRAPH).adj,
        "edges": GRAPH.edges,
        "edges with data": GRAPH.edges(data=True),
        "edges of a multigraph": MULTI.edges,
        "edges with keys": MULTI.edges([0, 1, 2], keys=True),
        "edges with keys and a length": MULTI.edges(keys=True, data="length"),
        "list of edges with keys and data": list(MULTI.edges(keys=True, data=True)),
    },
)
def test_one_network_in_every_form(data):
    network = instance("highway-dimension", data)
    assert lengths_of(network) == LENGTHS
    assert {type(name) for name in network.vertices} == {int}


@table(
    "data, sets",
    {
        "identity": (np.eye(3, dtype=int), ({0}, {1}, {2})),
        "identity as lists": (np.eye(3, dtype=bool).tolist(), ({0}, {1}, {2})),
        "sparse identity": (sp.eye_array(3), ({0}, {1}, {2})),
        "array of elements": (np.array([[1, 2, 3], [3, 4, 5]]), ({1, 2, 3}, {3, 4, 5})),
        "memberships": (pd.DataFrame(PAIRS, columns=["set", "element"]).iloc[:, ::-1], SETS),
        "series of lists": (pd.DataFrame(PAIRS).groupby(0)[1].apply(list), SETS),
        "counted memberships": (
            pd.DataFrame(PAIRS, columns=["set", "element"]).groupby(["set", "element"]).size(),
            SETS,
        ),
        "items": (dict(zip("stu", map(frozenset, SETS), strict=True)).items(), SETS),
        "frame of edges": (FRAME[:2], SETS[:2]),
        "dict of lengths": ({(0, 1): 5, (1, 2): 7}, SETS[:2]),
        "sets that pairs name": ({(7, 8): [0, 1], (8, 9): [1, 2]}, SETS[:2]),
        "edges of a multigraph": (nx.MultiGraph([(5, 6)]).edges, ({5, 6},)),
        "edges with a length": (GRAPH.edges(0, data="length"), SETS[:1]),
        "neighbours": (list(nx.path_graph(3).adj.values()), ({1}, {0, 2}, {1})),
    },
)
def test_set_systems(data, sets):
    assert instance("hitting-set", data).sets == sets


@table(
    "problem, data, keywords, expected",
    {
        "incidence": ("mmsc", ROWS, {"format": "incidence"}, SETS),
        "sparse incidence": ("mmsc", sp.csc_array(ROWS), {"format": "incidence"}, SETS),
        "incidence as lists": ("mmsc", ROWS.tolist(), {"format": "incidence"}, SETS),
        "incidence frame": (
            "mmsc",
            pd.DataFrame(ROWS, columns=list("abcd")),
            {"format": "incidence"},
            ({"a", "b"}, {"b", "c"}, {"d"}),
        ),
        "dict of rows": ("mmsc", dict(enumerate(ROWS.tolist())), {"format": "incidence"}, SETS),
        "dict of flags": ("mmsc", pd.DataFrame(ROWS).T.to_dict(), {"format": "incidence"}, SETS),
        "columns of edges": ("mmsc", FRAME[:2].to_dict("list"), {"format": "edges"}, SETS[:2]),
        "columns of memberships": (
            "mmsc",
            pd.DataFrame(PAIRS, columns=["set", "element"]).to_dict("list"),
            {"format": "memberships"},
            SETS,
        ),
        "sets of 0 and 1": ("mmsc", ROWS, {"format": "sets"}, ({0, 1},) * 3),
        "memberships": (
            "mmsc",
            pd.DataFrame(PAIRS, columns=["club", "person"]),
            {"format": "memberships", "columns": ("club", "person")},
            SETS,
        ),
        "a set a row": (
            "mmsc",
            pd.DataFrame([[1, 2, 3], [4, 5, None]], columns=["node1", "node2", "node3"]),
            {"format": "sets"},
            ({1, 2, 3}, {4, 5}),
        ),
        "adjacency": ("highway-dimension", np.array(TRIANGLE), {"format": "adjacency"}, (5, 7)),
        "as lists": ("highway-dimension", TRIANGLE, {"format": "adjacency"}, (5, 7)),
        "dict of columns": (
            "highway-dimension",
            ADJACENCY.to_dict("list"),
            {"format": "adjacency"},
            (5, Fraction("0.1"), 2, 7),
        ),
        "pairs with flags": (
            "highway-dimension",
            {(0, 1): True, (0, 2): False, (1, 2): True},
            {"format": "adjacency"},
            (1, 1),
        ),
        "three edges": ("highway-dimension", TRIANGLE, {"format": "edges"}, (0, 0)),
        "two vertices": ("highway-dimension", np.eye(2)[::-1] * 4, {"format": "adjacency"}, (4,)),
        "neighbours": ("highway-dimension", {"ab": ["cd"]}, {"format": "adjacency"}, (1,)),
        "ends": (
            "highway-dimension",
            FRAME[["km", "source", "target"]][:1].set_axis(["km", "here", "there"], axis=1),
            {"columns": ("here", "there")},
            (5,),
        ),
        "wide rows": (
            "highway-dimension",
            np.array([[9, 1, 2, 5]]),
            {"columns": (1, 2), "unit_lengths": True},
            (1,),
        ),
        "lengths": (
            "highway-dimension",
            FRAME[:1].rename(columns={"km": "toll"}).assign(fare=3),
            {"weight": "toll"},
            (5,),
        ),
        "no lengths": (
            "highway-dimension",
            nx.Graph([(1, 2, {"weight": 3}), (2, 3, {})]),
            {"unit_lengths": True},
            (1, 1),
        ),
    },
)
def test_two_readings_are_settled_by_the_keyword_that_is_named(problem, data, keywords, expected):
    keyword, value = next(iter(keywords.items()))
    with pytest.raises(InputError, match=f'format="{value}"' if keyword == "format" else keyword):
        instance(problem, data)
    settled = instance(problem, data, **keywords)
    assert (settled.sets or settled.lengths) == expected


@table(
    "problem, data, keywords, message",
    {
        "missing name": ("clique", pd.DataFrame({"u": [1, None], "v": [2, 3]}), {}, "missing"),
        "missing length": ("highway-dimension", FRAME.assign(km=[1, None, 2, 3]), {}, 'no "km"'),
        "unknown column": ("clique", FRAME, {"columns": ("source", "x")}, "must name one column"),
        "stored zero": ("clique", sp.coo_array(([0], ([0], [1])), (2, 2)), {}, "stores a 0"),
        "not square": ("clique", sp.csr_array(ROWS), {}, "3 by 4"),
        "weighted incidence": ("mmsc", 2 * ROWS, {"format": "incidence"}, "holds 0 and 1"),
        "padded with zeros": ("mmsc", 2 * ROWS, {}, 'format="sets"'),
        "named edges": ("clique", {"e1": (1, 2), "e2": (2, 3)}, {}, "pass those alone"),
        "a set of three": ("clique", [{1, 2, 3}], {}, "an edge is"),
        "nodes": ("clique", nx.grid_2d_graph(2, 2).nodes, {}, "holds no edges"),
        "a word": ("clique", ["Ann"], {}, "an edge is"),
        "frame of clauses": ("zero-one", FRAME, {}, "list of clauses"),
        "weighted clauses": ("sat", {(1, 2): 5}, {}, "list of clauses"),
        "coefficients": ("zero-one", (), {"constraints": [(ROWS[0], ">=", 1)]}, "coefficients"),
        "matrix of balls": ("sparse-hs", [{0}], {"balls": ROWS}, "the balls must be"),
        "names in a string": ("mmsc", pd.Series(["ann,bob"]), {}, "split it"),
        "a name as a ball": ("sparse-vc", [("v1", "v2")], {"balls": {"v1", "v2"}}, "in a list"),
        "unknown field": (
            "highway-dimension",
            FRAME.itertuples(index=False),
            {"weight": "x"},
            "one column",
        ),
        "unknown format": ("clique", [], {"format": "incidence"}, "edges, adjacency"),
    },
)
def test_refusals(problem, data, keywords, message):
    with pytest.raises(InputError, match=message):
        instance(problem, data, **keywords)


def test_plain_values_keep_their_reading():
    assert instance("clique", np.array([[0, 1], [1, 2]])).edges == ((0, 1), (1, 2))
    triangle = np.array([[0, 1, 5], [1, 2, 7], [0, 2, 9]])
    assert instance("highway-dimension", triangle).lengths == (5, 7, 9)
    assert instance("clique", dict.fromkeys([(1, 2)])).edges == ((1, 2),)
    assert instance("mmsc", [[0, 1, 1], [0, 0, 1]], vertices=range(2)).sets == ({0, 1}, {0, 1})
    assert instance("sat", np.array([[1, -2]])).clauses == ((1, -2),)


def test_a_matrix_declares_its_names():
    named = instance("clique", sp.csr_array(TRIANGLE), vertices="xyz")
    assert named.edges == (("x", "y"), ("y", "z"))
    assert solve("mmsc", [[1, 0, 0]], format="incidence").status == "infeasible"
    assert instance("sparse-hs", [{1}], balls={"north": [1, 2]}).balls == ({1, 2},)


def test_numeric_attributes_never_get_unit_lengths_in_silence():
    graph = nx.Graph([("a", "b", {"toll": 5}), ("b", "c", {"toll": 7})])
    with pytest.warns(UserWarning, match='"toll".*weight=') as caught:
        result = solve("spc", graph, radius=4)
    assert caught[0].filename == __file__
    assert result.statement.endswith('is 0 (all lengths are 1, although the edges have "toll")')
    assert solve("spc", graph, radius=4, weight="toll").value == 1
    assert solve("spc", graph, radius=4, unit_lengths=True).value == 0
    assert instance("vertex-cover", graph).notes == ()


def test_a_distance_is_a_length():
    with pytest.warns(UserWarning, match='lengths are the attribute "distance"'):
        assert instance("spc", nx.Graph([(1, 2, {"distance": 5})]), radius=4).lengths == (5,)


def test_lists_that_may_mean_something_else_warn():
    with pytest.warns(UserWarning, match="key of a multigraph"):
        assert instance("highway-dimension", list(MULTI.edges)).lengths == (0,) * 4
    with pytest.warns(UserWarning, match="not as a header"):
        assert len(instance("clique", [("from", "to"), ("a", "b")]).edges) == 2
    with pytest.warns(UserWarning, match="not as a length"):
        assert instance("mmsc", [(1, 2, 0.5), (2, 3, 0.5)]).vertices == (1, 2, 0.5, 3)
    with pytest.warns(UserWarning, match=r"Not\(x\)"):
        assert instance("zero-one", [[1], [-1]]).variables == (1, -1)
    assert instance("zero-one", [[1], [Not(1)]]).variables == (1,)


WEIGHTED = nx.path_graph(2)
WEIGHTED.nodes[0]["weight"] = 5


@table(
    "problem, data, keywords, caveat",
    {
        "terms": (
            "zero-one",
            [],
            {"constraints": [([(3, "a"), (5, "b")], "<=", 7)]},
            "coefficient",
        ),
        "indexed variables": (
            "zero-one",
            [],
            {"constraints": [([("x", 1), ("x", 2)], "<=", 1)]},
            None,
        ),
        "a minus": ("zero-one", [["a"], ["-a"]], {}, "no negation"),
        "a word": ("mmsc", {"S": "anna"}, {}, "letter by letter"),
        "declared letters": ("mmsc", ["ab"], {"vertices": "abc"}, None),
        "items": ("clique", {("a", "b"): 5, ("b", "c"): 5}.items(), {}, "a key and its value"),
        "incidences": ("clique", [((1, 2), 1), ((2, 3), 3)], {}, None),
        "a zero": ("clique", {(1, 2): 1, (2, 3): 0}, {}, "is an edge too"),
        "a zero among neighbours": ("clique", {1: {2: 0}, 2: {1: 0}}, {}, "is an edge too"),
        "a column of flags": ("clique", FRAME.assign(open=[True, False] * 2), {}, '"open"'),
        "keys": ("clique", list(MULTI.edges), {}, None),
        "no such lengths": ("highway-dimension", [(1, 2)], {"weight": "km"}, "all lengths are 1"),
        "text for numbers": ("sparse-vc", [(1, 2)], {"balls": [["1"]]}, "different names"),
        "view": ("vertex-cover", WEIGHTED.edges, {}, "vertex weights"),
    },
)
def test_doubts_are_caveats(problem, data, keywords, caveat):
    with warnings.catch_warnings(action="ignore"):
        found = caveats_of(instance(problem, data, **keywords))
    assert [caveat in text for text in found] == [True] * bool(caveat)


def test_the_items_of_a_dict_are_terms():
    constraint = ({"a": 3, "b": 5}.items(), "<=", 7)
    assert solve("zero-one", [["a"], ["b"]], constraints=[constraint]).status == "no"


def test_no_library_is_imported_to_look():
    script = (
        "import sys, sparsehs; sparsehs.instance('clique', {(1, 2): 3});"
        "sparsehs.instance('mmsc', iter([{'set': 1, 'element': 2}]));"
        "print({'pandas', 'numpy', 'scipy', 'networkx'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "set()\n", done.stderr
