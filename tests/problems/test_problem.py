"""What differs between problems is a trait of `Problem`, so that a new one needs no new branch."""

import ast
from pathlib import Path

import pytest

from sparsehs_problems.registry import known_problems

ROOT = Path(__file__).parents[2]
NAMES = known_problems().keys() - {"partition"}  # which is a shape of solution too
LAYERS = ("problems", "encodings", "certificates", "reductions", "sparsehs")
# Written for particular problems.
SPECIAL = ("solvers/highway/", "solvers/hitting_set/", "/paper/")


def is_name(node):
    if isinstance(node, ast.Tuple | ast.List | ast.Set):
        return any(map(is_name, node.elts))
    return isinstance(node, ast.Constant) and node.value in NAMES


def comparisons(source):
    """The lines that compare something with the name of a problem."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare):
            if any(map(is_name, [node.left, *node.comparators])):
                yield node.lineno
        elif isinstance(node, ast.MatchValue) and is_name(node.value):
            yield node.lineno


@pytest.mark.parametrize("layer", LAYERS)
def test_no_code_asks_for_the_name_of_a_problem(layer):
    paths = {path.relative_to(ROOT).as_posix(): path for path in (ROOT / layer).rglob("*.py")}
    assert paths
    found = [
        f"{name}:{line}"
        for name, path in sorted(paths.items())
        if not any(folder in name for folder in SPECIAL)
        for line in comparisons(path.read_text(encoding="utf-8"))
    ]
    assert not found, "ask for a trait of Problem instead"


@pytest.mark.parametrize(
    "source", ['core.problem == "hd"', '"sat" != kind.name', 'target in (None, "spc")']
)
def test_a_comparison_with_a_name_is_found(source):
    assert list(comparisons(source)) == [1]
