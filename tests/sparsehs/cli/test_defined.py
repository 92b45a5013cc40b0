"""The command line on problems of the catalogue, and on a user's own."""

import json

import pytest

from sparsehs_problems.registry import known_problems

OWN = """
from sparsehs.language import Graph, Number, Vertex, problem, require, subset
print("loading")

@problem("independent-set", minimise="cost")
def rooted(graph: Graph, root: Vertex, weight: Number = 1):
    chosen = subset(graph.vertices)
    require(chosen[root], "the root is left out")
    return weight * chosen.size
"""


@pytest.fixture
def run(cli, tmp_path):
    """Takes a line of words. One that holds a dot and starts with a letter is a file."""

    def call(line, **files):
        for name, content in files.items():
            (tmp_path / name.replace("_", ".")).write_text(content)
        words = line.split()
        return cli(*(str(tmp_path / x) if "." in x and x[0].isalpha() else x for x in words))

    return call


def test_each_problem_is_listed(run):
    rows = json.loads(run("problems --json").stdout)["problems"]
    assert [row["problem"] for row in rows] == sorted(known_problems())
    assert "knapsack (numbers, capacity; maximises the value)" in run("problems").stdout


def test_an_own_problem_from_solving_to_checking(run):
    more = "--set root=b --set weight=-1/3"
    line = f"solve own.py:rooted g.txt {more} --json --certificate a.cert --solution a.sol"
    solved = json.loads(run(line, own_py=OWN, g_txt="a b\n").stdout)
    assert (solved["upper"], solved["solution"]) == ("-2/3", ["a", "b"])
    assert run(f"check-solution own.py:rooted g.txt a.sol {more} -k -2/3").returncode == 0
    assert run(f"check-solution own.py:rooted g.txt a.sol {more} -k -3/4").returncode == 1
    assert json.loads(run("check a.cert --json").stdout)["caveats"]
    assert not json.loads(run("check a.cert --problem own.py --json").stdout)["caveats"]
    assert run("check a.cert --problem independent-set").returncode == 1
    assert run(f"check a.cert --instance g.txt {more}").returncode == 2
    assert run(f"check a.cert --problem own.py --instance g.txt {more}").returncode == 0
    assert run("check a.cert --problem own.py --instance g.txt --set root=a").returncode == 1


def test_a_certificate_is_held_to_the_file_and_its_arguments(run):
    line = "solve knapsack i.csv --capacity 5 --certificate a.cert"
    assert run(line, i_csv="weight,value\n2,3\n4,4.5\n").stdout.startswith(
        "optimal: 4.5 (maximum value)\n"
    )
    assert run("check a.cert --instance i.csv --capacity 5 --expect optimal").returncode == 0
    assert run("check a.cert --instance i.csv --capacity 6").returncode == 1
    assert run("export a.cert --to vipr -o a.vipr").returncode == 0


def test_k_bounds_the_objective_that_a_file_gives_to_zero_one(run):
    source = '{"clauses": [["x", "y"]], "minimise": {"x": -2, "y": 1}}'
    assert (
        run("solve zero-one z.json -k -3 --certificate a.cert", z_json=source).stdout[:3] == "no\n"
    )
    assert run("check a.cert --instance z.json --expect no").returncode == 0


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("colouring g.txt", "{a, c}"),
        ("hamiltonian-path g.txt --directed", "solution (3 vertices): a -> b -> c"),
        ("steiner-tree g.txt --terminals a,b", "solution (1 edge): (a, b)"),
    ],
)
def test_a_solution_is_printed_in_its_shape(run, line, shown):
    assert shown in run(f"solve {line}", g_txt="a b\nb c\n").stdout.splitlines()[-1]


@pytest.mark.parametrize(
    ("options", "cause"),
    [("-k 1/2", "integer"), ("--target 1", "takes no target"), ("--set x", "NAME=VALUE")],
)
def test_an_option_that_does_not_fit_is_refused(run, options, cause):
    done = run(f"solve clique g.txt {options}", g_txt="a b\n")
    assert done.returncode == 2 and cause in done.stderr


def test_a_claim_on_defined_problems_takes_files(run):
    assert run("reduce subset-sum-to-partition n.txt --target 12 -o i.json", n_txt="7 5 9").stdout
    assert run("solve partition i.json").stdout.startswith("yes\n")
    line = "verify partition-to-knapsack --instances i.json --instances no.txt --jobs 1 --json"
    done = run(line, no_txt="7 5 9")
    assert (done.returncode, json.loads(done.stdout)["yes"]) == (0, 1)
