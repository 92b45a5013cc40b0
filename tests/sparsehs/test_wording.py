"""What a caller reads: errors in keywords, solutions in the problem's terms, and docstrings."""

import inspect
import pickle
import re

import pytest

import sparsehs
from sparsehs import InputError, Reduction, instance, load, verify
from sparsehs_problems.descriptions import spelled_solution
from sparsehs_problems.messages import in_flags


def test_python_is_told_a_keyword_and_the_command_line_a_flag(cli, tmp_path):
    (path := tmp_path / "short.gr").write_text("p sp 3 1\na 1 2 1\na 2 3 1\n")
    with pytest.raises(InputError, match=r"declares 1 edge, .* ignore_counts=True"):
        load("vertex-cover", path)
    assert "with --ignore-counts" in cli("solve", "vertex-cover", path).stderr
    (path := tmp_path / "short.cnf").write_text("p cnf 1 3\n1 0\n-1 0\n")
    with pytest.raises(InputError, match="ignore_counts=True"):
        sparsehs.check_proof(path, path)
    assert pickle.loads(pickle.dumps(load)) is load


def test_a_note_names_the_keyword_and_leaves_a_quoted_name_alone(tmp_path):
    (path := tmp_path / "roads.csv").write_text("from,to,--weight\na,b,2\n")
    (note,) = load("spc", path, radius=1).notes
    assert '"--weight" (weight= chooses' in note
    assert in_flags(pickle.loads(pickle.dumps(note))).endswith(
        '"--weight" (--weight chooses another)'
    )


def test_an_error_keeps_its_options_through_a_pickle(tmp_path):
    (path := tmp_path / "pairs.csv").write_text("Wer,Wen\nAnn,Bob\n")
    with pytest.raises(InputError) as caught:
        load("clique", path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error) == f"{path}:1: {error.cause}" and error.cause.endswith("or header=False")
    assert in_flags(error.message).endswith("--header yes or --header no")


def test_a_failed_map_names_the_edge():
    same = Reduction(
        source="vertex-cover",
        target="vertex-cover",
        build=lambda graph: graph,
        forward=lambda source, image, cover: set(),
    )
    result = verify(same, instances=[instance("vertex-cover", [("a", "b")], k=1)])
    assert "the edge a - b" in result.reason and "forward returned: the vertices {}" in str(result)


def test_a_witness_lists_no_false_variables():
    formula = instance("sat", [[7]], vertices=range(1, 3001))
    values = {x: x == 7 for x in formula.variables}
    assert spelled_solution(formula, values) == "true: 7; false: the other 2999"


def test_a_long_solution_does_not_bury_the_verdict(cli, tmp_path):
    (path := tmp_path / "pairs.txt").write_text("".join(f"a{i} b{i}\n" for i in range(300)))
    printed = cli("solve", "vertex-cover", path, "--jobs", 1).stdout
    assert printed.startswith("optimal: 300\n") and len(printed) < 700 and "more)" in printed


def test_public_functions_document_each_parameter():
    modules = [sparsehs, sparsehs.domains, sparsehs.promises, sparsehs.strategies, sparsehs.testing]
    missing = []
    for function in (getattr(module, name) for module in modules for name in module.__all__):
        if inspect.isfunction(function):
            section = inspect.getdoc(function).partition("Parameters\n---")[2]
            named = re.findall(r"\w+", " ".join(re.findall(r"(?m)^[\w*][\w*, ]*", section)))
            parameters = inspect.signature(function).parameters
            missing += [f"{function.__name__}: {x}" for x in parameters if x not in named]
    assert not missing
