"""Files that a release wrote must go on opening.

The samples of certificates, saved runs and evidence folders are opened beside their other tests.
"""

from pathlib import Path

import pytest

from sparsehs import check_proof, check_solution, instance, load
from sparsehs_encodings import writers
from sparsehs_problems.formats import saving
from tests.encodings.test_writers import READERS
from tests.vipr import proven

SAMPLES = Path(__file__).parents[1] / "samples"
FOUR = [1, 2, 3, 4]
EDGES = [(1, 2, "0.1"), (2, 3, "1/3"), (1, 3, 2**70)]
NETWORK = instance("spc", EDGES, vertices=FOUR, radius="0.25", k=1)
GRAPH = instance("clique", [(1, 2), (2, 3)], vertices=FOUR, k=2)
INSTANCES = {
    ".json": NETWORK,
    ".gr": NETWORK,
    ".graphml": NETWORK,
    ".csv": instance("highway-dimension", [("Mill", "Old Church", 0.1), ("Old Church", "Inn", 2)]),
    ".col": GRAPH,
    ".clq": GRAPH,
    ".hgr": instance("hitting-set", [[1, 2], [3]], vertices=FOUR, k=2),
    ".cnf": instance("sat", [[1, -2], [3]]),
    ".wcnf": instance("max-sat", [[1, -2], [2]], weights=[2, 5], hard=[[-1]], k=2),
    ".txt": instance("subset-sum", [3, 1, 2], target=4),
}


@pytest.mark.parametrize("ending", saving.WRITERS)
def test_an_instance(ending):
    expected = INSTANCES[ending]
    problem = expected.problem if ending in (".csv", ".txt") else None  # a table names none
    assert load(problem, SAMPLES / f"instance-v{expected.core.kind.version}{ending}") == expected


@pytest.mark.parametrize(
    ("name", "problem", "ending", "radius", "value"),
    [
        ("pace-2025.sol", "hitting-set", ".hgr", None, 2),
        ("pace-2019.sol", "vertex-cover", ".col", None, 1),
        ("model.sol", "sat", ".cnf", None, None),
        ("list.txt", "spc", ".csv", 1, 1),
        ("hd.json", "hd", ".csv", 1, 1),
        ("highway-dimension.json", "highway-dimension", ".csv", None, 1),
    ],
)
def test_a_solution(name, problem, ending, radius, value):
    question = load(problem, SAMPLES / f"instance-v1{ending}", radius=radius)
    check = check_solution(question, SAMPLES / "solutions" / name)
    assert (check.verified, check.upper) == (True, value)


@pytest.mark.parametrize("format", writers.WRITERS)
def test_an_encoding_opens_in_a_solver(format):
    """A cycle of five has no vertex cover with one vertex in each closed neighbourhood."""
    path = SAMPLES / "encoding-v1" / f"cycle.{format}"
    assert "sparsehs encoding 1" in path.read_text()
    assert READERS[format](path, 5) == set()


def test_an_exported_bound():
    folder = SAMPLES / "export"
    assert check_proof(folder / "bound.cnf", folder / "bound.lrat")
    assert proven((folder / "bound.vipr").read_text()) == ["range", "2", "inf"]
