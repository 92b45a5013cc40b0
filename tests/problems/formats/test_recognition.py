"""Files that would pass for sets or edges, and are something else."""

import gzip
import subprocess
import sys

import pytest

from sparsehs import instance, save
from sparsehs_problems.instance import caveats_of

FOREIGN = [
    ("OPB", "* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1 ;\n"),
    ("OPB", "1 x1 2 ~x2 >= 1;\n"),
    ("WCNF", "c hard first\nh 1 -2 0\n3 2 0\n"),
    ("WCNF", "p wcnf 2 1 9\n9 1 2 0\n"),
    ("LP", "MAXIMIZE x + y\nst\n x + y <= 1\nend\n"),
    ("LP", "/* two */\nmin: x + y;\nc1: x + y >= 1;\n"),
    ("MPS", "NAME two\nROWS\n N obj\n G c1\nCOLUMNS\n x obj 1 c1 1\nENDATA\n"),
    ("SMT-LIB", "; two\n(declare-const x Bool)\n(assert x)\n"),
    ("GTFS", "trip_id,stop_id,stop_sequence\nT,a,1\nT,b,2\n"),
    ("GeoJSON", '{"type": "FeatureCollection", "features": []}'),
    ("DOT", "// two\nstrict graph G {\na -- b\n}\n"),
    ("DOT", 'digraph "a b"\n{ a -> b; }\n'),
]


@pytest.mark.parametrize("problem", ["hitting-set", "vertex-cover", "sat"])
@pytest.mark.parametrize(("name", "content"), FOREIGN)
def test_a_foreign_format_is_named(refusal, problem, name, content):
    assert f"in the {name} format" in refusal("input.txt", content, problem)


def test_relatives_of_dimacs_are_named(refusal):
    assert "XOR" in refusal("f.cnf", "p cnf 2 1\nx1 2 0\n", "sat")
    assert "hMETIS" in refusal("f.hgr", "1 3\n1 3\n", "hitting-set")
    assert '"p cnf' in refusal("f.cnf", "1 0\n-2 0\n", "sat")


@pytest.mark.parametrize(("to", "name"), [("opb", "OPB"), ("lp", "LP"), ("smt2", "SMT-LIB")])
def test_our_own_encodings_are_no_instances(cli, file, tmp_path, to, name):
    sets, output = file("sets", "a b\nb c\n"), tmp_path / f"encoded.{to}"
    assert cli("encode", "hitting-set", sets, "-k", 1, "-o", output).returncode == 0
    assert f"{name} format" in cli("solve", "hitting-set", file("x", output.read_text())).stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("3 1 -2 0\n1 2 0\n", "CNF or WCNF"),
        ("2 4\n1 0 0 1\n0 1 0 0\n", "0/1 matrix"),
        ("1,0,0,25\n0,1,1,30\n", "0/1 matrix"),
        ("n = 3;\nsets = 2;\n", "formula or program"),
        ("2 4 10\n1 2\n3 4\n5\n1\n1\n1\n", "hMETIS"),
        ("9 4\n1 2 3\n3 5\n", "declares 4 sets, but the file has 2"),
        ("north: a b\nc d\n", ":2: this set has no name"),
    ],
)
def test_other_lines_are_no_sets(refusal, content, message):
    assert message in refusal("input.txt", content, "hitting-set")


@pytest.mark.parametrize(
    ("content", "sets"),
    [
        ("Max Ann\nst end\n", [{"Max", "Ann"}, {"st", "end"}]),
        ("graph tree\nh 1 2\n", [{"graph", "tree"}, {"h", 1, 2}]),
        ("Cy\nBob Di\n", [{"Cy"}, {"Bob", "Di"}]),
        ("1 0\n2 0\n", [{1, 0}, {2, 0}]),
        ("{1, 2}\n{2, 3, 4}\n", [{1, 2}, {2, 3, 4}]),
        ("S = ['a', 'b']\nT = ['b']\n", [{"a", "b"}, {"b"}]),
        ("1 2 # one\n3 # two\n", [{1, 2}, {3}]),
        ("1.0,2.0\n2,3\n", [{1, 2}, {2, 3}]),
        ("08:00 09:00\n09:00 10:00\n", [{"08:00", "09:00"}, {"09:00", "10:00"}]),
        ("Caf\u00e9 a\nCafe\u0301 b\n", [{"Caf\u00e9", "a"}, {"Caf\u00e9", "b"}]),
        ("element,set\na,S\nb,S\nb,T\n", [{"a", "b"}, {"b"}]),
        ("Clubs\n\nMember ID;Group name\na;S\nb;S\nb;T\n", [{"a", "b"}, {"b"}]),
        ("person,group\na,S\nb,S\nb,T\n", [{"a", "b"}, {"b"}]),
        ("set,element\nZo\u00eb,a\nset,element\nZoe\u0308,b\n", [{"a", "b"}]),
    ],
)
def test_sets(read, content, sets):
    assert list(read("input.txt", content, "hitting-set").sets) == sets


def test_a_file_that_was_cut_short_says_so(refusal):
    assert "declares 9 edges, but the file has 2" in refusal("g", "8 9\n1 2\n2 3\n", "clique")
    assert "declares 9 edges, but the file has 2" in refusal("g", "8 9\n1 2 5\n2 3 5\n")


def test_lengths_are_no_ends(read, refusal):
    assert "columns=" in refusal("g", "5 1 2\n5 2 3\n", weight="1")
    assert read("g", "5 1 2\n5 2 3\n", weight="1", columns=["2", "3"]).lengths == (5, 5)


def test_a_repeated_header_is_no_edge(read):
    assert read("g.csv", "u,v\n1,2\nu,v\n2,3\n", "clique").edges == ((1, 2), (2, 3))


def test_balls_take_the_spelling_of_the_instance(read, file):
    system = read("sets", "Zo\u00eb a\n", "sparse-hs", balls=file("balls", "Zoe\u0308\n"))
    assert (system.vertices, system.balls) == (("Zo\u00eb", "a"), ({"Zo\u00eb"},))


NAMES = ["=1+1", "+a", "-b", "@c", "'=d", "007", "1/2", "TRUE", "x,=1", "'s-Gravenhage", -7]


def test_saved_names_stay_text_and_read_back(read, tmp_path):
    star = instance("clique", [("hub", name) for name in NAMES])
    save(star, tmp_path / "star.csv")
    content = (tmp_path / "star.csv").read_text()
    cells = [line.removeprefix("hub,") for line in content.splitlines()[1:]]
    assert cells == [*(f"'{name}" for name in NAMES[:8]), '"x,=1"', "'s-Gravenhage", "-7"]
    assert read("again.csv", content, "clique") == star


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells what memory is used")
def test_a_file_that_cannot_fit_is_refused_early(command, file):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    path = file("rows.csv.gz", gzip.compress(b"x,y,2\n" * 10**6, mtime=0) * 12)
    words = [*command, "solve", "spc", path, "--radius", "1"]
    done = subprocess.run(words, capture_output=True, text=True, preexec_fn=cap)
    assert done.returncode == 2 and "out of memory: the file needs about" in done.stderr


@pytest.mark.parametrize(
    ("problem", "content", "message"),
    [
        ("clique", "(1, 2)\n(2, 3)\n", "punctuation"),
        ("clique", "[1, 2]\n[2, 3]\n", "punctuation"),
        ("clique", "1 2;\n2 3;\n3 1;\n", "punctuation"),
        ("clique", "1: 2 3\n2: 1 3\n3: 1 2\n", "punctuation"),
        ("hitting-set", "3 4\n1 1 1 1\n2\n1 2\n2\n2 3\n1\n4\n", "OR-Library"),
        ("hitting-set", "3 2\n5 2 1 2\n7 2 2 3\n", "OR-Library"),
        ("hitting-set", "set1,set2,set3\n1,2,2\n2,3,4\n", "transpose"),
    ],
)
def test_other_notations_are_not_split_into_names(refusal, problem, content, message):
    assert message in refusal("f.txt", content, problem)


@pytest.mark.parametrize("content", ["1,2 # first\n3,4 # second\n", "1 2 // a, b\n3 4 //c\n"])
def test_a_remark_after_numbers_is_no_name(read, content):
    assert read("f.txt", content, "hitting-set").sets == ({1, 2}, {3, 4})
    assert read("f.txt", content, "clique").edges == ((1, 2), (3, 4))


@pytest.mark.parametrize(
    ("problem", "content", "caveat"),
    [
        ("clique", "from,to,connected\na,b,1\nb,c,1\na,c,0\n", '"connected"'),
        ("highway-dimension", "from,to,connected\na,b,1\na,c,0\n", '"connected"'),
        ("highway-dimension", "from,to,km,open\na,b,1,yes\na,c,2,no\n", '"open"'),
        ("highway-dimension", "id,from,to,km\n0,a,b,0\n1,a,c,1\n", None),
        ("clique", "from,to,weight\na,b,1\nb,c,2\n", None),
        ("clique", "from,to\na,b # main road\nc,b\n", "remark"),
        ("clique", "from,to\na,b;\nc,b\nd,c\n", "punctuation"),
        ("hitting-set", "1 2 #todo\n3 4 #todo\n", "remark"),
        ("hitting-set", '"1,2"\n"2,3"\n', "one element"),
    ],
)
def test_what_may_be_meant_otherwise_is_a_caveat(read, problem, content, caveat):
    found = caveats_of(read("f.txt", content, problem))
    assert [caveat in text for text in found] == [True] * bool(caveat)
