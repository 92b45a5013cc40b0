import argparse

import pytest

from sparsehs.cli.inputs import add_instance_arguments, read_instance
from sparsehs_problems.errors import InputError
from tests.problems.formats.files import NETWORKS, OTHERS

LOOPED = "p td 3 3\n1 2\n2 1\n3 3\n"
QUESTION = '{"problem": "spc", "radius": 0.5, "k": 1, "edges": [["a", "b", 2]]}'


def test_a_loop_is_a_set_but_no_edge(read):
    assert read("a.gr", LOOPED, "hitting-set").sets == ({1, 2}, {3})
    graph = read("a.gr", LOOPED, "vertex-cover")
    assert graph.edges == ((1, 2),)
    assert "need NOT hold a looped vertex such as 3; hitting-set" in graph.notes[0]


def test_a_dominating_set_file_gives_closed_neighbourhoods(read):
    assert read("a.gr", "p ds 3 1\n1 2\n", "hitting-set").sets == ({1, 2}, {1, 2}, {3})


def test_only_pairs_make_a_graph(read, refusal):
    assert read("a.hgr", "p hs 3 1\n1 3\n", "clique").edges == ((1, 3),)
    assert "set 1 has 3 elements" in refusal("a.hgr", OTHERS["sets.hgr"], "clique")


def test_formulas_and_graphs_do_not_mix(refusal):
    assert "sat needs a formula; this is a graph" in refusal("a.gr", LOOPED, "sat")
    assert "clique needs a graph" in refusal("a.cnf", OTHERS["formula.cnf"], "clique")


@pytest.mark.parametrize("name", ["formula.cnf", "formula.json"])
def test_a_formula_is_a_zero_one_instance(read, name):
    formula, program = (read(name, OTHERS[name], problem) for problem in ("sat", "zero-one"))
    assert (program.clauses, program.vertices) == (formula.clauses, formula.vertices)


@pytest.mark.parametrize(
    ("problem", "options", "k", "radius"),
    [
        (None, {}, 1, 0.5),
        ("spc", {"k": 0, "radius": 3}, 0, 3),
        ("spc", {"default_radius": 3}, 1, 0.5),
        ("hd", {}, None, 0.5),
        ("highway-dimension", {}, None, None),
        ("dense-matching", {}, None, 2),
    ],
)
def test_the_question_in_a_file_holds_only_where_it_means_the_same(
    read, problem, options, k, radius
):
    loaded = read("a.json", QUESTION, problem, **options)
    assert (loaded.k, loaded.radius) == (k, radius)


@pytest.mark.parametrize(
    "balls", ["1 2\n4\n", "p hs 4 2\n1 2\n4\n", "[[1, 2], [4]]", '{"balls": [[1, 2], [4]]}']
)
def test_balls_from_a_second_file(read, file, balls):
    for problem in ("sparse-vc", "sparse-hs", "dense-matching"):
        loaded = read("a.csv", NETWORKS["net.csv"], problem, balls=file("balls", balls))
        assert loaded.balls == ({1, 2}, {4})


def test_balls_are_needed_and_name_vertices(refusal):
    assert "balls=" in refusal("a.csv", NETWORKS["net.csv"], "sparse-vc")
    assert "9 is not one of" in refusal("a.csv", NETWORKS["net.csv"], "sparse-vc", balls=[[9]])


@pytest.mark.parametrize(
    "options",
    [
        {"format": "xls"},
        {"encoding": "klingon"},
        {"columns": "ab"},
        {"delimiter": "ab"},
        {"decimal": ";"},
        {"weight": 3},
        {"weight": "length", "unit_lengths": True},
        {"graph": 2},
    ],
)
def test_bad_options(read, options):
    with pytest.raises(InputError, match=next(iter(options))):
        read("a.csv", NETWORKS["net.csv"], **options)


def from_words(*words, k=None):
    parser = argparse.ArgumentParser()
    add_instance_arguments(parser)
    arguments = parser.parse_args(list(map(str, words)))
    return read_instance(arguments, arguments.problem, arguments.file, k)


def test_options_of_the_command_line(file, capsys):
    path = file("a", "p\tq\tr\n1,5\tx y\tz\n")
    options = "--radius 1 --delimiter tab --header yes --columns q,3 --weight p --decimal ,"
    roads = from_words("spc", path, *options.split())
    assert (roads.edges, roads.lengths) == ((("x y", "z"),), (1.5,))
    assert from_words("spc", file("a.json", QUESTION), "--no-k").k is None
    assert from_words("sat", file("a.cnf", OTHERS["formula.cnf"]), k=3).k is None
    assert capsys.readouterr() == (
        "",
        "note: -k is ignored: sat asks only whether a solution exists\n",
    )
