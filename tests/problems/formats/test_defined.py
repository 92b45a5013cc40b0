"""Files for problems that are stated by a definition."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from sparsehs import instance, load, load_all, save
from sparsehs.language import Graph, Vertex, problem, require, subset
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import caveats_of
from sparsehs_problems.zero_one import Not
from tests.problems.formats.files import LENGTHS, NETWORKS

SAMPLES = Path(__file__).parents[2] / "samples"


@problem("independent-set", minimise="size")
def namesake(graph: Graph, root: Vertex = 1):
    chosen = subset(graph.vertices)
    require(chosen[root], "the root is left out")
    return chosen.size


INSTANCES = {
    "names": lambda: instance("colouring", [((0, 1), "7"), ("7", 7), (7, 7)], k=2),
    "arcs": lambda: instance("feedback-vertex-set", [(1, 2), (2, 1)], directed=True),
    "signs": lambda: instance("max-cut", [(1, 2, -0.5), (2, 3, "1/3")], k=Fraction(-1, 3)),
    "terminals": lambda: instance("steiner-tree", [("a", "b", 2)], terminals=["a"]),
    "sets": lambda: instance("set-cover", {"sets": [1, 2], "b": []}, vertices=[1, 2, 3]),
    "triples": lambda: instance("3d-matching", [(1, 1, 1), (2, 1, 2)]),
    "rows": lambda: instance("knapsack", [(1, 2.5)], capacity=3),
    "nothing": lambda: instance("partition", []),
    "weights": lambda: instance("max-sat", [([1, -2], 3)], hard=[[3]]),
    "pairs": lambda: instance("qubo", {("a", "b"): -2, ("b", "a"): -2, ("a", "a"): 1}),
    "least": lambda: instance("zero-one", [["x", Not("y")]], minimise={"x": -2}, k=-1),
    "most": lambda: instance("zero-one", constraints=[(["x"], "<=", 1)], maximise=["x"]),
}


@pytest.mark.parametrize("make", INSTANCES.values(), ids=INSTANCES)
def test_json_gives_the_instance_back(make, tmp_path):
    made, path = make(), tmp_path / "saved.json"
    save(made, path)
    assert json.loads(path.read_text())["version"] == 2
    assert load(None, path) == load(made.problem, path) == made
    assert list(load_all(made.core.kind, path)) == [made]
    assert not caveats_of(load(None, path))


def test_the_sample_of_version_2_opens():
    edges = [("Mill", "Church", "0.1"), ("Church", (2, 3), "1/3")]
    expected = instance("steiner-tree", edges, terminals=["Mill", (2, 3)], k=0.5)
    assert load(None, SAMPLES / "instance-v2.json") == expected


def test_an_own_problem_never_passes_for_its_namesake(tmp_path):
    own, path = namesake([(1, 2)], root=2, k=1), tmp_path / "own.json"
    save(own, path)
    assert load(namesake, path) == own
    for asked in (None, "independent-set"):
        with pytest.raises(InputError, match="author's own problem"):
            load(asked, path)
    save(instance("independent-set", [(1, 2)], k=1), path)
    read = load(namesake, path)
    assert read.k is None and "the built-in independent-set" in caveats_of(read)[0]


@pytest.mark.parametrize(
    "form", ['{"problem": %s, "edges": []}', 'c sparsehs {"problem": %s}\np td 0 0\n']
)
def test_a_file_names_no_code_to_run(form, file, refusal):
    code = file("code.py", "open(__file__ + '.ran', 'w').close()")
    assert "unknown problem" in refusal("x", form % json.dumps(f"{code}:x"), None)
    assert not code.with_suffix(".py.ran").exists()


def test_a_saved_file_serves_another_problem_and_says_so(tmp_path):
    path = tmp_path / "saved.json"
    save(instance("steiner-tree", [("a", "b", 2)], terminals=["a"], k=1), path)
    for other in ("clique", "max-cut"):
        read = load(other, path)
        assert read.k is None and read.edges == (("a", "b"),)
        assert caveats_of(read) == (
            'ignored the file\'s "terminals"',
            f"the file states steiner-tree, not {other}",
        )


@pytest.mark.parametrize(
    ("source", "name", "data", "more"),
    [
        ("[3, 0.5]", "partition", [3, 0.5], {}),
        ('{"numbers": [[1, 2]], "capacity": 3}', "knapsack", [(1, 2)], {"capacity": 3}),
        (
            '{"edges": [[1, 2, 3]], "terminals": [2]}',
            "steiner-tree",
            [(1, 2, 3)],
            {"terminals": [2]},
        ),
        ('{"graph": [[1, 2]], "k": 1}', "colouring", [(1, 2)], {"k": 1}),
        ('{"arcs": [[1, 2]]}', "hamiltonian-path", [(1, 2)], {"directed": True}),
        ('{"triples": [[1, 2, 3]]}', "3d-matching", {1: (1, 2, 3)}, {}),
        (
            '{"clauses": [[1]], "weights": [4], "hard": [[-1]]}',
            "max-sat",
            [([1], 4)],
            {"hard": [[-1]]},
        ),
        (
            '{"clauses": [["x"]], "minimise": {"x": 2}, "k": 1}',
            "zero-one",
            [["x"]],
            {"minimise": {"x": 2}, "k": 1},
        ),
    ],
)
def test_json_by_hand(read, source, name, data, more):
    assert read("hand.json", source, name) == instance(name, data, **more)


@pytest.mark.parametrize("name", NETWORKS)
def test_every_graph_format_feeds_a_definition(read, name):
    graph = read(name, NETWORKS[name], "max-cut").data["graph"]
    assert dict(zip(map(frozenset, graph.pairs), graph.weights, strict=True)) == LENGTHS


@pytest.mark.parametrize("name", NETWORKS)
def test_a_weight_is_negative_only_where_the_problem_allows_it(read, refusal, name):
    source = NETWORKS[name].replace("1500", "-15").replace("1.5e3", "-15").replace("1.500,0", "-15")
    assert min(read(name, source, "max-cut").data["graph"].weights) == -15
    assert "negative" in refusal(name, source, "tsp", directed=False)


@pytest.mark.parametrize(
    ("source", "name", "options", "directed", "pairs"),
    [
        ("a b\nb b\n", "feedback-vertex-set", {}, False, 2),
        ("a b\nb a\n", "feedback-vertex-set", {"directed": True}, True, 2),
        ("a b\nb a\n", "feedback-arc-set", {}, True, 2),
        ("p sp 2 2\na 1 2 1\na 2 1 1\n", "feedback-vertex-set", {}, True, 2),
        ("p edge 2 2\ne 1 2\ne 2 1\n", "colouring", {}, False, 1),
        ("0 1\n1 0\n", "feedback-arc-set", {"format": "adjacency"}, True, 2),
        ("0 1\n0 0\n", "feedback-arc-set", {"format": "adjacency"}, True, 1),
        ("*vertices 3\n*matrix\n0 1 0\n0 0 1\n1 0 0\n", "hamiltonian-cycle", {}, True, 3),
    ],
)
def test_directions_and_loops_are_kept(read, source, name, options, directed, pairs):
    made = read("graph.txt", source, name, **options)
    assert (made.core.directed, len(made.edges), caveats_of(made)) == (directed, pairs, ())


@pytest.mark.parametrize("name", ["colouring", "feedback-vertex-set"])
def test_dropped_directions_are_a_caveat(read, name):
    made = read("graph.gr", "p sp 2 1\na 1 2 1\n", name, directed=False)
    assert caveats_of(made) == ("directions are ignored",)


@pytest.mark.parametrize(
    ("source", "name", "options", "cause"),
    [
        ("p edge 2 1\ne 1 2\n", "feedback-arc-set", {}, "its graph is undirected"),
        (NETWORKS["net.net"], "tsp", {}, "both arcs and undirected edges"),
        ("a b\n", "colouring", {"directed": True}, "only undirected"),
        ("a b\n", "clique", {"directed": True}, "no directed graph"),
        ("a b\n", "steiner-tree", {}, "needs its terminals"),
        ("a b\n", "steiner-tree", {"terminal": ["a"]}, 'did you mean "terminals"'),
        ("a b\n", "clique", {"target": 1}, "takes no target"),
        ("a b\n", "colouring", {"radius": 1}, "takes no radius"),
    ],
)
def test_what_does_not_fit_is_refused(refusal, source, name, options, cause):
    assert cause in refusal("graph.txt", source, name, **options)


def test_sets_and_clauses_feed_definitions(read):
    assert dict(read("s.hgr", "p hs 3 1\n1 2\n", "set-cover").data["sets"]) == {1: {1, 2}}
    assert read("f.cnf", "p cnf 3 1\n1 -2 0\n", "nae-sat") == instance(
        "nae-sat", [[1, -2]], vertices=[1, 2, 3]
    )
