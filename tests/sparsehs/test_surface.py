"""What `sparsehs` exports is promised for good. A name may join this list, and none may leave."""

import ast
import inspect
import subprocess
import sys
from importlib import import_module

import pytest

import sparsehs

PROMISED = """
    Case Certificate CertificationError Check Domain Gadget InputError Instance LocalReduction Not
    Outcome Picture Promise Property RadiusCover Range Reduction Result SparseHSError Verification
    Weightings audit check check_proof check_solution domains draw every_weighting instance
    language load load_all load_positions promises save solve strategies testing verify
"""


def test_the_public_names():
    assert sparsehs.__all__ == PROMISED.split()
    assert set(dir(sparsehs)) == {*PROMISED.split(), "__version__"}
    with pytest.raises(AttributeError, match="no attribute 'slove'"):
        _ = sparsehs.slove


def test_type_checkers_see_the_same_objects():
    (block,) = (n for n in ast.parse(inspect.getsource(sparsehs)).body if isinstance(n, ast.If))
    seen = {
        alias.name: inspect.unwrap(getattr(import_module(line.module), alias.name))
        for line in block.body
        for alias in line.names
    }
    assert seen == {name: inspect.unwrap(getattr(sparsehs, name)) for name in sparsehs.__all__}


@pytest.mark.parametrize("name", PROMISED.split())
def test_each_is_documented_and_a_function_has_an_example(name):
    subject = getattr(sparsehs, name)
    assert subject.__doc__ and not subject.__doc__.startswith(f"{name}(")
    assert ">>>" in subject.__doc__ or not inspect.isfunction(subject)


def test_a_public_module_needs_no_import_of_its_own():
    code = "import sparsehs; print(sparsehs.promises.planar.text)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "planar" in done.stdout, done.stderr
