"""What is particular to each format. NetworkX is the second opinion where it writes the format."""

import random
from fractions import Fraction

import networkx as nx
import pytest

from sparsehs_problems.building import instance
from sparsehs_problems.formats import load, load_all
from sparsehs_problems.zero_one import Not
from tests.problems.formats.files import NETWORKS, OTHERS, lengths_of

WRITERS = [
    nx.write_gml,
    nx.write_graphml,
    nx.write_pajek,
    nx.write_edgelist,
    nx.write_weighted_edgelist,
]


@pytest.mark.parametrize("write", WRITERS, ids=lambda write: write.__name__)
@pytest.mark.parametrize("labels", [range(8), ["R&D", "<b>", "Zoë", "x", "007", "y", "q", "z"]])
def test_what_networkx_writes(tmp_path, write, labels):
    draw = random.Random(1)
    graph = nx.relabel_nodes(nx.gnm_random_graph(8, 16, seed=1), dict(enumerate(labels)))
    for edge in graph.edges:
        graph.edges[edge]["weight"] = draw.choice([0.1, 1e-7, 2.5, 1e22, 0.0])
    write(graph, tmp_path / "graph")
    loaded = load("highway-dimension", tmp_path / "graph")
    assert lengths_of(loaded) == lengths_of(instance("highway-dimension", graph))


@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_streams(file, encode):
    sizes = [1, 2, 3, 4, 7, 8, 16, 17, 62, 63, 70]
    graphs = [nx.gnp_random_graph(n, p, seed=n) for n in sizes for p in (0, 0.1, 0.5)]
    path = file("stream", b"".join(encode(graph, header=False) for graph in graphs))
    for loaded, graph in zip(load_all("clique", path), graphs, strict=True):
        assert nx.utils.graphs_equal(loaded.graph(), graph)
    assert "33 graphs" in load("clique", path).notes[0]
    assert load("clique", path, graph=33).core.n == 70


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.gr", "p td 3 2\n1 2\n", ":1: the header declares 2 edges, but the file has 1"),
        ("a.gr", "p sp 3 1\na 1 2 1\na 2 3 1\n", ":1: the header declares 1 edge,"),
        ("a.hgr", "p hs 3 2\n1 2\n", ":1: the header declares 2 sets"),
        ("a.cnf", "c\np cnf 3 1\n1 0 2 0\n", ":2: the header declares 1 clause,"),
        ("a.cnf", "p cnf 1 1\n1\n", ":2: the last clause does not end with 0"),
        ("a.tntp", "<NUMBER OF LINKS> 2\n1 2 3 4 ;\n", ":1: the header declares 2 links"),
        ("a.tntp", "<NUMBER OF NODES> 3\n1 9 3 4 ;\n", ":1: the header declares 3 nodes"),
        ("a.graph", "2 2\n2\n1\n", ":1: the header declares 2 edges"),
        ("a.net", "*Vertices 2\n*Edges 2\n1 2\n", ":2: the header declares 2 links"),
        ("a.mtx", NETWORKS["net.mtx"] + "1 4 1\n", ":3: the header declares 4 entries"),
    ],
)
def test_a_wrong_count_stops_or_is_noted(read, refusal, name, content, message):
    assert message in refusal(name, content, None)
    notes = read(name, content, None, ignore_counts=True).notes
    assert any(message.partition(" ")[2] in note for note in notes)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.gr", "p td 2 1\n1 3\n", ":2: the link 1 - 3 leaves the header's vertices"),
        ("a.gr", "p td 2 1\n0 2\n", ":1: the header declares 2 vertices, but both 0 and 2"),
        ("a.gr", "p sp 2 2\na 1 2 1\na 2 1\n", ":3: the link has 2 numbers"),
        ("a.gr", "p td 2 1\n1 1_0\n", ':2: vertex "1_0" is not an integer'),
        ("a.txt", "p edge 2\ne 1 2\n", ":1: expected a header"),
        ("a.txt", "p max 2 1\na 1 2 1\n", ':1: "p max" is not read'),
        ("a.hgr", "p hs 2 1\n1 0\n", ":2: element 0 is outside"),
        ("a.cnf", "p cnf 2 1\n3 0\n", ":2: literal 3 is past the header's 2 variables"),
        ("a.cnf", "p cnf 2 1\n1 0\n%\n2 0\n", ':4: the formula goes on after its "%"'),
        ("a.tntp", OTHERS["places.tntp"], "a TNTP file of nodes"),
        ("a.graph", "3 1\n2\n3\n\n", ":2: vertex 1 lists 2, but 2 does not list 1"),
        ("a.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", ":3: no node has the id"),
        ("a.gml", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", ':2: the node id "1" is used twice'),
        ("a.gml", NETWORKS["net.gml"][:-3], "cut short"),
        ("a.gml", NETWORKS["net.gml"].replace("value 0.2", ""), ':8: the edge "2" - "3" has no'),
        ("a.graphml", NETWORKS["net.graphml"][:-5], ":11: not well-formed XML"),
        ("a.graphml", NETWORKS["net.graphml"].replace("0.2", "-2"), ':8: length "-2" is negative'),
        ("a.graphml", "<graphml><graph/><graph/></graphml>", "several or nested graphs"),
        ("a.graphml", '<!DOCTYPE a [<!ENTITY b "c">]><graphml>&b;</graphml>', "XML entities"),
        ("a.graphml", "<graphml><key/></graphml>", ':1: the <key> has no "id"'),
        ("a.json", '{"edges": [[1, 2]], "lengths": [5]}', 'unknown key "lengths"'),
        ("a.net", "*Vertices 2\n*Edges\n1 3\n", ":3: vertex 3 is outside"),
        ("a.net", "*Vertices 2\n*Edges\n1 2 nan\n", ':3: length "nan"'),
        ("a.g6", "Bww\n", ":1: graph6 has 1 character for the edges of 3 vertices"),
        ("a.json", '{"edges":\n[[1, 2],]}', ":2: not JSON"),
        ("a.json", '{"edges": [], "edges": []}', 'the key "edges" twice'),
        ("a.json", '{"edges": [], "raduis": 1}', 'did you mean "radius"?'),
        ("a.json", '{"version": 3, "edges": []}', "the file has version 3"),
        ("a.json", '{"edges": [[1, 2], ["2", 3]]}', 'both 2 and "2" are names'),
        ("a.json", '{"edges": [[1, 2, 5], [2, 3]]}', "edge 2: some edges have a length"),
        ("a.json", '{"edges": [[1, true]]}', "edge 1: a name is a string or an integer"),
        ("a.json", '{"vertices": [1], "edges": [[1, 2]]}', "2 is not one of the instance's"),
        ("a.json", '{"problem": "zero-one", "clauses": [[-1]]}', '{"not": x}'),
        ("a.json", '{"format":"sparsehs-certificate"}\n{}\n', "this is a certificate"),
    ],
)
def test_faults_are_located(refusal, name, content, message):
    assert message in refusal(name, content, None)


def test_xml_entities_are_not_fetched(file, refusal):
    secret = file("secret.txt", "hidden")
    source = f'<!DOCTYPE a [<!ENTITY b SYSTEM "{secret.as_uri()}">]><graphml>&b;</graphml>'
    assert "XML entities" in refusal("a.graphml", source)


@pytest.mark.parametrize(
    ("name", "content", "vertices", "edges"),
    [
        ("a.gr", "p td 3 1\n0 1\n", (0, 1, 2), [(0, 1)]),
        ("a.gr", "p edge 3 1\nn 1 5\ne 1 2\ne 2 1\n", (1, 2, 3), [(1, 2)]),
        ("a.gr", "3 1\n3\n\n1\n", (1, 2, 3), [(1, 3)]),
        ("a.gr", "5 6\n6 7\n", (5, 6, 7), [(5, 6), (6, 7)]),
        ("a.tntp", "<NUMBER OF NODES> 2\n70 9 1 1 ;\n", (9, 70), [(9, 70)]),
        ("a.net", "*Vertices 3\n*Edgeslist\n1 2 3\n", (1, 2, 3), [(1, 2), (1, 3)]),
        ("a.net", '*Vertices 2\n1 "x y"\n2 "x y"\n*Edges\n1 2 c Red\n', (1, 2), [(1, 2)]),
        ("a.gml", 'graph [ node [ id 5 label "a" ] node [ id 6 label "a" ] ]', (5, 6), []),
        ("a.json", "[[[0, 1], [0, 2]]]", ("(0, 1)", "(0, 2)"), [("(0, 1)", "(0, 2)")]),
    ],
)
def test_vertices(read, name, content, vertices, edges):
    graph = read(name, content, "clique")
    assert (graph.vertices, list(graph.edges)) == (vertices, edges)


def test_tntp_columns_are_chosen_by_label(read):
    content = NETWORKS["net.tntp"].replace("inf", "0.5")
    assert read("a.tntp", content, weight="Free Flow Time").lengths == (1, Fraction(1, 2), 1, 1)


def test_clauses_cross_lines_and_end_at_the_trailer(read):
    assert read("a.cnf", OTHERS["formula.cnf"], "sat").clauses == ((1, -2), (2, 3))


def test_constraints_in_json(read):
    rows = [({"x": 2}, "<=", 1), ({"x": 1, Not("y"): 3}, "==", 3)]
    expected = instance("zero-one", [["x", Not("y")]], constraints=rows)
    assert read("a.json", OTHERS["rows.json"], None) == expected


@pytest.mark.parametrize(
    ("content", "names", "sets"),
    [
        ("1 2 3\n4\n", (1, 2), [{1, 2, 3}, {4}]),
        ("a,b,c\nc,d\n", (1, 2), [{"a", "b", "c"}, {"c", "d"}]),
        (OTHERS["sets.txt"], ("north", "south"), [{"a", "b", "c"}, {"c", "d"}]),
        (OTHERS["members.csv"], ("north", "south"), [{"a", "b"}, {"b"}]),
        ("from,to,km\na,b,5\n", (1,), [{"a", "b"}]),
        ("u v w\nw x\n", (1, 2), [{"u", "v", "w"}, {"w", "x"}]),
        ("p hs 2 2\n\n1 2\n", (1, 2), [set(), {1, 2}]),
        ("[[1, 2, 3], [4]]", (1, 2), [{1, 2, 3}, {4}]),
    ],
)
def test_set_systems(read, content, names, sets):
    system = read("sets", content, "mmsc")
    assert (system.set_names, list(system.sets)) == (names, sets)


@pytest.mark.parametrize("content", ["3 2\n1 2\n2 3\n", "Wer,Wen\n1,2\n2,3\n"])
def test_a_doubtful_first_set_is_refused(read, refusal, content):
    assert "header=" in refusal("sets", content, "hitting-set")
    assert read("sets", content, "hitting-set", header=True).sets == ({1, 2}, {2, 3})
