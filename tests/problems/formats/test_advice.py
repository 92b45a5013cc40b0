"""Each refusal that advises an option, and what the file gives when the advice is followed."""

import json
import shlex

import pytest

from tests.checker.tables import table
from tests.problems.formats.files import NETWORKS

VC, HS, SPC = "vertex-cover", "hitting-set", "spc --radius 4"
CLUBS = "person,club\nAnn,North\nBob,North\nBob,South\nCy,South\nDi,East\n"
BITS = "1,0,0\n0,1,0\n0,1,1\n"
UNNAMED = "<NUMBER OF LINKS> 1\n~\tinit\tterm\tred\tblue\t;\n\t1\t2\t1\t5\t;\n"
GAP = NETWORKS["net.gml"].replace("value 0.2", "").replace("target 1", "target 1 toll 5")
GAP = GAP.replace("target 2", "target 2 toll 9").replace("target 3", "target 3 toll 9")


@table(
    "problem, content, advice, answer",
    {
        "edges miscounted": (VC, "p td 4 3\n1 2\n3 4\n", "--ignore-counts", 2),
        "sets miscounted": (HS, "p hs 4 3\n1 2\n3 4\n", "--ignore-counts", 2),
        "clauses miscounted": ("sat", "p cnf 1 1\n1 0\n-1 0\n", "--ignore-counts", "no"),
        "no final zero": ("sat", "p cnf 1 2\n1 0\n-1\n", "--ignore-counts", "no"),
        "weighted and cut short": (SPC, "5 4\n0 1 5\n1 2 9\n", "--ignore-counts", 1),
        "counts": (VC, "4 2\n1 2\n1 3\n", "--header yes", 1),
        "counts over names": (VC, "3 2\na b\nb c\n", "--header yes", 1),
        "counts of two-way edges": (VC, "4 2\n1 2\n2 1\n1 3\n3 1\n", "--header yes", 1),
        "counts, edges first": (VC, "2 5\n1 3\n1 4\n", "--header yes", 1),
        "no counts": (VC, "7 5\n1 2\n1 3\n", "--header no", 2),
        "sizes of a matrix": (VC, "4 4 2\n1 2 5\n1 3 5\n", "--header yes", 1),
        "labels": (VC, "Wer,Wen\nAnn,Bob\n", "--header yes", 1),
        "no labels": (VC, "Cy,Di\nAnn,Bob\n", "--header no", 2),
        "pandas' labels": (VC, "0,1\nAnn,Bob\nBob,Cy\n", "--header yes", 1),
        "a year as a label": (SPC, "from,to,2024\na,b,1\n", "--header yes", 0),
        "title": (VC, "Roads 2024\n1 2\n2 3\n", "--header yes", 1),
        "ends": (VC, "id,x,y\n1,a,b\n2,b,c\n", "--columns x,y", 1),
        "an id first": (SPC, "1 7 8 5.0\n2 8 9 0.5\n", "--columns 2,3 --weight 4", 1),
        "a named id first": (VC, "e1 2 3 red\ne2 3 4 red\n", "--columns 2,3", 1),
        "an arrow": (VC, "a -> b\nc -> d\n", "--columns 1,3", 2),
        "a kind of link": (VC, "a likes b\nb likes c\nd likes e\n", "--columns 1,3", 2),
        "adjacency": (SPC, "0 5 0\n5 0 9\n0 9 0\n", "--format adjacency", 1),
        "labelled adjacency": (VC, "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "--format adjacency", 1),
        "one-way adjacency": (VC, "0 1 0 0\n0 0 0 0\n0 0 0 1\n0 0 1 0\n", "--format adjacency", 2),
        "adjacency in JSON": (SPC, "[[0, 5, 0], [5, 0, 9], [0, 9, 0]]", "--format adjacency", 1),
        "no adjacency": (VC, "0 1 2\n1 0 3\n2 3 0\n", "--columns 1,2", 2),
        "no adjacency in JSON": (VC, "[[0, 1, 2], [1, 0, 3], [2, 3, 0]]", "--format json", 2),
        "lengths": (SPC, "u,v,red,blue\na,b,1,5\n", "--weight blue", 1),
        "lengths of TNTP": (SPC, UNNAMED, "--weight blue", 1),
        "a missing attribute": (f"{SPC} --weight value", GAP, "--weight toll", 1),
        "no lengths": (SPC, NETWORKS["net.gml"].replace("value 0.2", ""), "--unit-lengths", 0),
        "decimal comma": (SPC, 'u,v,km\na,b,"5,500"\n', "--decimal ,", 1),
        "thousands": (SPC, 'u,v,km\na,b,"5,500"\n', "--decimal .", 0),
        "another mark": (f"{SPC} --decimal .", "u;v;km\na;b;5,5\n", "--decimal ,", 1),
        "encoding": (f"{VC} --encoding ascii", "u,v\n\u00e9,b\n", "--encoding utf-8", 1),
        "no METIS": (f"{VC} --format metis", "u,v\na,b\n", "--format csv", 1),
        "no radius": ("spc", "a b 5\n", "--radius 4", 1),
        "incidence": (HS, BITS, "--format incidence", 2),
        "incidence of floats": (HS, "1.0 0.0\n0.0 1.0\n", "--format incidence", 2),
        "incidence without spaces": (HS, BITS.replace(",", ""), "--format incidence", 2),
        "incidence with blanks": (HS, "1,,\n,1,\n,1,1\n", "--format incidence", 2),
        "labelled incidence": (HS, "set,a,b,c\nS,1,0,0\nT,0,1,1\n", "--format incidence", 2),
        "pandas' incidence": (HS, ",0,1\n0,True,False\n1,False,True\n", "--format incidence", 2),
        "incidence under a title": (HS, f"Clubs\n\n{BITS}", "--format incidence", 2),
        "adjacency under a title": (VC, "Map\n0,1,0\n1,0,1\n0,1,0\n", "--format adjacency", 1),
        "incidence in JSON": (HS, "[[1, 0, 0], [0, 1, 1]]", "--format incidence", 2),
        "no incidence": (HS, BITS, "--format sets", 1),
        "no incidence in JSON": (HS, "[[1, 0, 0], [0, 1, 1]]", "--format json", 1),
        "no clauses": (HS, "1 2 0\n3 0\n", "--format sets", 1),
        "no formula": (HS, "+ a\n* b\n", "--format sets", 2),
        "counts of sets": (HS, "2 6\n1 3\n3 4 5\n", "--header yes", 1),
        "no counts of sets": (HS, "2 6\n1 3\n3 4 5\n", "--header no", 2),
        "no hMETIS": (HS, "2 5 1\n7 3\n7 4\n", "--header no", 2),
        "labels of elements": (HS, "one,two,three\na,b,c\nd,e\n", "--header yes", 2),
        "a column of names": (HS, "name,one,two\nc,a,b\nd,c,e\ne,f,c\n", "--header yes", 2),
        "elements in one cell": ("mmsc", 'set,elements\nS,"1,2"\nT,"2,3"\n', "--header yes", 2),
        "memberships": (HS, CLUBS, "--format memberships --columns club,person", 2),
        "a column of costs": (HS, 'set,cost,elements\nA,5,"1,2"\nB,5,"3,4"\n', "--header yes", 2),
        "sizes before elements": (HS, "name,size,one,two\nA,2,1,3\nB,2,4,5\n", "--header yes", 2),
        "marks in names": (VC, "1 2;\n2 3;\n", "--format csv", 2),
        "their columns": (f"{HS} --format memberships --header yes", CLUBS, "--columns 2,1", 2),
        "their header": (f"{HS} --format memberships", "S,a\nT,b\n", "--header no", 2),
    },
)
def test_following_the_advice_gives_the_right_answer(cli, file, problem, content, advice, answer):
    name, *options = problem.split()
    words = ["solve", name, file("input", content), *options, "--json", "--jobs", 1]
    refused, advised = cli(*words), shlex.split(advice)
    assert refused.returncode == 2 and advised[0] in refused.stderr
    if advised[0] == "--header" or (advised[0] == "--format" and not options):
        assert " ".join(advised[:2]) in refused.stderr
    result = json.loads(cli(*words, *advised).stdout)
    assert answer == result["status" if isinstance(answer, str) else "upper"]


def test_balls_are_advised_and_their_doubts_name_no_option_of_the_instance(read, refusal, file):
    assert "balls=" in refusal("g", "1 2\n", "sparse-vc")
    assert read("g", "1 2\n", "sparse-vc", balls=file("b", "1 2\n")).balls == ({1, 2},)
    message = refusal("g", "1 2\n", "sparse-vc", balls=file("b", "1 0 0\n0 1 1\n"))
    assert "0/1 matrix" in message and "format=" not in message


def test_advice_may_be_passed_to_python_word_for_word(read):
    assert len(read("g", "Cy,Di\nAnn,Bob\n", VC, header="no").edges) == 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("p cnf 2 1\n1 2 0\n0\n", ":3: a lone 0"),
        ("p cnf 2 2\n1 2\n-1 0\n", ":2: the line does not end with 0"),
        ("p cnf 2 3\n1\n-1\n2\n", ":2: the line does not end with 0"),
        ("p cnf 2 2\n1 2 0\n-0\n", ':3: "-0" is no literal'),
    ],
)
def test_counts_are_not_blamed_where_ignoring_them_would_mislead(refusal, content, message):
    refused = refusal("f.cnf", content, "sat")
    assert message in refused and "ignore_counts" not in refused


def test_a_lone_zero_is_a_clause_only_if_it_is_counted(read, refusal):
    assert read("f.cnf", "p cnf 1 2\n1 0\n0\n", "sat").clauses == ((1,), ())
    assert read("f.cnf", "p cnf 1 1\n1 0\n0\n", "sat", ignore_counts=True).clauses == ((1,),)
    assert "a lone 0" in refusal("f.cnf", "p cnf 1 5\n1 0\n0\n", "sat", ignore_counts=True)
