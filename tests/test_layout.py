"""What docs/architecture.md says of the tree."""

import ast
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
LAYERS = ("problems", "encodings", "certificates", "reductions")
PACKAGES = {name: ROOT / name / f"sparsehs_{name}" for name in ("checker", *LAYERS)}
PACKAGES["sparsehs"] = ROOT / "sparsehs"
SOURCES = [path for name in (*LAYERS, "sparsehs") for path in PACKAGES[name].rglob("*.py")]


def test_each_folder_of_tests_has_its_folder_of_source():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/*/**/*.py")}
    for first, *rest in (folder.parts for folder in folders):
        if first not in ("docs", "formal", "fuzz", "mutation"):
            assert PACKAGES[first].joinpath(*rest).is_dir(), (first, *rest)


def test_a_class_name_has_one_meaning():
    tops = (node for path in SOURCES for node in ast.parse(path.read_text()).body)
    names = Counter(node.name for node in tops if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
