from fractions import Fraction

import pytest

from sparsehs_problems.instance import caveats_of

HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    "content",
    [
        "SOURCE, TARGET, Weight\nMill, Inn, 0.5\nInn, Ford, 2\n",
        "id,length_km,to_node,from_node\n1,0.5,Inn,Mill\n2,2,Ford,Inn\n",
        ",u,v,key,length\n0,Mill,Inn,0,0.5\n1,Inn,Ford,0,2\n",
        '"station1","station2","line","time"\n"Mill","Inn",7,0.5\n"Inn" ,"Ford" ,7,2\n',
        "Node A\tNode B\tDistance (m)\nMill\tInn\t0,5\nInn\tFord\t2\n",
        "Roads, as of May\n\nfrom,to,cost\nMill,Inn,.5\n,,\nInn,Ford,2,,\n",
        "Roads,May,draft\nfrom,to,cost\nMill,Inn,.5\nfrom,to,cost\nInn,Ford,2\n",
        "Roads\nhier,dort,wert\nMill,Inn,1/2\nInn,Ford,2\n",
        "sep=|\nMill|Inn|5e-1\nInn|Ford|2.\n",
        'from,to,km\nMill,Inn,"0,5"\n# closed in winter\nInn,Ford,2\n',
        "# from to length\nMill Inn 0,5\nInn Ford 2\n",
        "Mill Inn 0,5\nInn Ford 2,0\n",
        'from,to,length,remark\nMill,Inn,0.5,"two\nlines; and, more"\nInn,Ford,2,\n',
        "Mill;Inn;0.5\nInn;Ford;2\n",
    ],
)
def test_tables_as_people_write_them(read, content):
    roads = read("roads.csv", content)
    assert (roads.edges, roads.lengths) == ((("Mill", "Inn"), ("Inn", "Ford")), (HALF, 2))


@pytest.mark.parametrize(
    ("content", "vertices"),
    [
        ("from,to\n7,007\n-1,+1\n", (7, "007", -1, "+1")),
        ("a,b\nc,d\n", ("a", "b", "c", "d")),
        ("a,b\n1,2\n", (1, 2)),
        ("a,b\nMill,Inn\n", ("Mill", "Inn")),
        ("Stop 3,Stop 1\nStop 2,Stop 1\n", ("Stop 3", "Stop 1", "Stop 2")),
        ("Mill,End\nEnd,Start\n", ("Mill", "End", "Start")),
        ("s t\ns a\n", ("s", "t", "a")),
        ("node1,node2\nnode3,node4\n", ("node1", "node2", "node3", "node4")),
        ("node1,node2\nMill,Inn\n", ("Mill", "Inn")),
        ("start,end\nstart,mid\n", ("start", "end", "mid")),
        ("source,target,weight\nsource,target,1\n", ("source", "target")),
        ("from,to\n#1,#2\n", ("#1", "#2")),
        ("from,to\nNA,EU\n", ("NA", "EU")),
        ("from,to\n1,2.0\n2,3.000e+00\n", (1, 2, 3)),
        ("from,to\n1.1,1.10\n1.0,1\n", ("1.1", "1.10", "1.0", 1)),
        ("from,to\nOld Inn,Caf\u00e9\nOld\u00a0Inn,Cafe\u0301\n", ("Old Inn", "Caf\u00e9")),
        ('"Old Inn" Mill\nMill Ford\n', ("Old Inn", "Mill", "Ford")),
        ("Roads of the town\n1 2\n2 3\n", (1, 2, 3)),
        ("# FromNodeId\tToNodeId\n0\t1\n", (0, 1)),
    ],
)
def test_names(read, content, vertices):
    assert read("roads.txt", content, "clique").vertices == vertices


@pytest.mark.parametrize(
    ("content", "message", "options", "lengths"),
    [
        ('u,v,km\na,b,"1,500"\n', "2: the mark", {"decimal": "."}, (1500,)),
        ('u,v,km\na,b,"1,500"\n', "decimal=", {"decimal": ","}, (3 * HALF,)),
        ("u;v;km\na;b;1.500\nb;c;0,5\n", "decimal=", {"decimal": ","}, (1500, HALF)),
        ("u,v,red,blue\na,b,1,2\n", "weight=", {"weight": "BLUE"}, (2,)),
        ("a b 1 2\nb c 3 4\n", "weight=", {"weight": "4"}, (2, 4)),
        ("u,v,km\na,b,\n", "2: the length is missing", {"unit_lengths": True}, (1,)),
        ("id,x,y,km\n1,a,b,2\n", "columns=", {"columns": ["x", "y"]}, (2,)),
        ("Wer,Wen\nAnn,Bob\n", "1: .*header=", {"header": True}, (1,)),
        ("Wer,Wen\nAnn,Bob\n", "header=", {"header": False}, (1, 1)),
        ("x,y\nAnn,Bob\n", "header=", {"header": True}, (1,)),
        ("Road network\na b\n", "header=", {"header": True}, (1,)),
        ("3 2\n1 2\n1 3\n", "numbers of vertices and edges", {"header": True}, (1, 1)),
        ("0,1,2\n1,0,3\n2,3,0\n", "adjacency matrix", {"columns": ["1", "2"]}, (2, 0)),
    ],
)
def test_an_ambiguous_table_names_the_option_that_settles_it(
    read, content, message, options, lengths
):
    with pytest.raises(ValueError, match=message):
        read("roads.csv", content)
    assert read("roads.csv", content, **options).lengths == lengths


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("u,v,km\na,b,1\n\nb,c,-3\n", ':4: length "-3" is negative'),
        ("u,v,km\na,b,NaN\n", ':2: length "NaN" is not a finite number'),
        ("u,v,km\na,b,1,5\n", ":2: expected 3 columns"),
        ("1 2 3\n2 3 4\n3 4\n", ":3: expected 3 columns"),
        ("u,v,km\na,b,1\nTotal,,1\n", ":3: an edge needs two vertices"),
        ("from,to\n1,2\n2,NaN\n", ':3: "NaN" stands among numbered vertices'),
        ('u,v,km\n"a,b,1\nb,c,2\n', ":2: a quote is out of place"),
        ("u;v;km\na;b;0,5\nb;c;0.5\n", ':3: "0,5" and "0.5" differ in decimal mark'),
        ("a,b,c\n0,1,2\n1,0,3\n2,3,0\n", "adjacency matrix"),
        ("Roads 2024\n1 2\n2 3\n", "may be a title or an edge"),
        ("u,v,km\na,b,\x1b[2J\n", r'"\x1b[2J"'),
    ],
)
def test_faults_are_located(refusal, content, message):
    assert message in refusal("roads.csv", content)


def test_assumptions_are_noted(read):
    content = (
        "from,to,line,km,time\nInn,Mill,1,2,9\nMill,Inn,1,1,9\nInn,Inn,1,1,9\ninn,Mill,1,1,9\n"
    )
    assert read("roads.csv", content).notes == (
        'lengths are the column "km", and not "time" (weight= chooses another)',
        '"Inn" and "inn" are different vertices',
        "dropped 1 loop",
        "merged 1 parallel or opposite link, keeping the shortest (lengths differed in 1)",
    )


def test_a_line_number_is_no_length(read):
    roads = read("roads.csv", "from,to,line\na,b,7\n")
    assert (roads.lengths, roads.notes) == ((1,), ("all lengths are 1",))


@pytest.mark.parametrize("value", ["-3", "5 km"])
def test_amounts_that_are_not_taken_for_lengths_are_a_caveat(read, value):
    roads = read("roads.csv", f"from,to,toll\na,b,{value}\n")
    assert caveats_of(roads) == ('all lengths are 1, although the edges have "toll"',)


def test_a_matrix_is_told_by_its_labels(read):
    assert read("roads.csv", "Map\n,a,b\na,0,5\nb,5,0\n").lengths == (5,)


def test_lengths_are_not_read_for_a_problem_without_them(read):
    assert read("roads.csv", "u,v,weight\na,b,-1\n", "clique").edges == (("a", "b"),)
