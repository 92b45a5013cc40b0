"""A true claim about a model must not pass for one about another problem or other data."""

import json
import random
from fractions import Fraction

import pytest

from sparsehs import check, instance, solve
from sparsehs.checking import UNCONFIRMED
from sparsehs.cli import main
from sparsehs.language import Graph, problem, require, subset
from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.records import modelled_instance
from sparsehs_checker import check_lines
from sparsehs_problems.catalogue.logic import maximised_zero_one, zero_one
from tests.checker.edits import FOLDER, SAMPLES, change_entry, change_number, change_type

PATH = ["ab", "bc", "cd"]
INDEPENDENT = instance("independent-set", PATH)
OTHER_MODEL = "its model is not that of"
CATALOGUE = [
    name for name, lines in SAMPLES.items() if '"nodes"' in lines[1] and '"own"' not in lines[1]
]


def any_set(graph: Graph):
    return subset(graph.vertices).size


@problem("first-degree", maximise="size")
def first_degree(graph: Graph):
    chosen = subset(graph.vertices)
    for v in graph.vertices:
        require(chosen[v] <= int(graph.has_edge(graph.vertices[0], v)))
    return chosen.size


IMPOSTOR = problem("independent-set", maximise="size")(any_set)


def certificate_of(question):
    return solve(question).certificate


def changed(certificate, change, line=1):
    """The checker alone must accept the result, or a rejection would show nothing."""
    values = list(map(json.loads, certificate.lines))
    change(values[line])
    lines = tuple(map(json.dumps, values))
    check_lines(lines)
    return Certificate(lines)


def refusal(certificate, **given):
    outcome = check(certificate, **given)
    assert not outcome.verified, outcome
    return outcome.reason


@pytest.mark.parametrize("name", CATALOGUE)
def test_a_sample_of_the_catalogue_is_confirmed(name):
    outcome = check(FOLDER / f"{name}.cert")
    assert (outcome.verified, outcome.caveats) == (True, ())
    assert outcome.problem == name.removeprefix("model-")


def other_data(record):
    record["data"] = json.dumps({"graph": {"edges": [["a", "b"], ["a", "c"], ["a", "d"]]}})


EDITS = {
    "a condition more": lambda record: record["conditions"].append(["least", [0, 1, 1]]),
    "a node more": lambda record: record["nodes"].append(["least", [0]]),
    "scale": lambda record: record["objective"].update(scale=2),
    "a sum more": lambda record: record["objective"]["sums"].append([2]),
    "data": other_data,
    "name": lambda record: record.update(name="max-cut"),
    "name of the other sense": lambda record: record.update(name="dominating-set"),
    "name of the paper": lambda record: record.update(name="clique"),
    "name of a file": lambda record: record.update(name="mine.py:mine"),
    "data that is no JSON": lambda record: record.update(data="{"),
    "data that is no object": lambda record: record.update(data="[]"),
    "no data": lambda record: record.update(data="{}"),
    "k in the data": lambda record: record.update(data=record["data"][:-1] + ',"k":1}'),
}


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("given", [{}, {"instance": INDEPENDENT}, {"problem": "independent-set"}])
def test_an_edited_record_is_refused(edit, given):
    reason = refusal(changed(certificate_of(INDEPENDENT), EDITS[edit]), **given)
    assert any(words in reason for words in (OTHER_MODEL, "is no instance of", "it is about"))


def test_the_other_sense_is_refused():
    least, most = (each([[1, 2]], [], [(1, 1)]) for each in (zero_one, maximised_zero_one))
    certificate = certificate_of(most)
    assert check(certificate, problem=maximised_zero_one)
    assert check(certificate, problem="zero-one")
    assert "other sense" in refusal(certificate, instance=least)
    assert "other sense" in refusal(certificate, problem=zero_one)


def test_a_users_problem_does_not_pass_for_the_catalogues():
    certificate = certificate_of(IMPOSTOR(PATH))
    assert check(certificate, problem=IMPOSTOR).upper == 4
    assert "own" in refusal(certificate, problem="independent-set")
    assert "own" in refusal(certificate, instance=INDEPENDENT)
    assert OTHER_MODEL in refusal(changed(certificate, lambda record: record.pop("own")))


def test_the_catalogues_problem_does_not_pass_for_a_users():
    certificate = certificate_of(INDEPENDENT)
    for each in (certificate, changed(certificate, lambda record: record.update(own=True))):
        assert OTHER_MODEL in refusal(each, problem=IMPOSTOR)
        assert OTHER_MODEL in refusal(each, instance=IMPOSTOR(PATH))


def test_the_name_of_its_module_does_not_make_a_problem_built_in():
    def mine(graph: Graph):
        return any_set(graph)

    mine.__module__ = "sparsehs_extras"
    defined = problem("independent-set", maximise="size")(mine)
    assert OTHER_MODEL in refusal(certificate_of(INDEPENDENT), instance=defined(PATH))
    assert OTHER_MODEL in refusal(certificate_of(INDEPENDENT), problem=defined)
    assert check(certificate_of(defined(PATH)), problem=defined).upper == 4


def test_without_its_definition_only_the_model_is_spoken_of():
    outcome = check(certificate_of(IMPOSTOR(PATH)))
    assert (outcome.problem, outcome.caveats) == ("model", (UNCONFIRMED,))
    assert outcome.statement.startswith("model on")
    assert "not confirmed" in outcome.statement


def test_the_command_takes_the_definition_from_a_file(tmp_path, capsys):
    (tmp_path / "mine.py").write_text(
        "from sparsehs.language import Graph, problem, subset\n"
        "@problem('independent-set', maximise='size')\n"
        "def mine(graph: Graph):\n"
        "    return subset(graph.vertices).size\n"
    )
    for question, code in ((IMPOSTOR(PATH), 0), (INDEPENDENT, 1)):
        (tmp_path / "it.cert").write_text("\n".join(certificate_of(question).lines))
        words = ["check", str(tmp_path / "it.cert"), "--problem", f"{tmp_path / 'mine.py'}:mine"]
        assert main(words) == code
        assert "not confirmed" not in capsys.readouterr().out


OTHERS = {
    "another graph": instance("independent-set", ["ab", "ac", "ad"]),
    "a vertex more": instance("independent-set", PATH, vertices=list("abcde")),
    "other names": instance("independent-set", ["wx", "xy", "yz"]),
    "another problem": instance("dominating-set", PATH),
    "a problem of the paper": instance("clique", PATH),
}


@pytest.mark.parametrize("other", OTHERS)
def test_another_instance_is_refused(other):
    assert "another instance" in refusal(certificate_of(INDEPENDENT), instance=OTHERS[other])


def test_a_certificate_without_a_model_is_not_about_a_definition():
    certificate = certificate_of(instance("clique", PATH))
    named = problem("clique", maximise="size")(any_set)
    assert "another problem" in refusal(certificate, problem=named)
    assert "another instance" in refusal(certificate, instance=named(PATH))


def test_k_counts_in_units_of_the_scale():
    question = instance("max-cut", [("a", "b", "1.5")], k=2)
    certificate = certificate_of(question)
    assert (check(certificate).k, check(certificate).answer) == (2, False)
    assert "answers for k = 2" in refusal(certificate, instance=question.with_k(1))
    best = certificate_of(question.with_k(None))
    asked = changed(best, lambda claim: claim.update(k=2), line=2)
    assert (check(asked).k, check(asked).answer) == (1, True)
    assert "answers for k = 1" in refusal(asked, instance=question)
    for k, answer in ((Fraction(3, 2), True), (Fraction(8, 5), False)):
        assert check(best, instance=question.with_k(k)).answer is answer


def test_in_the_catalogue_a_graph_may_come_in_another_order():
    turned = instance("independent-set", ["cb", "dc", "ba"])
    assert check(certificate_of(INDEPENDENT), instance=turned).upper == 2


def test_a_users_definition_may_depend_on_the_order():
    first, turned = first_degree(PATH), first_degree(["bc", "ab", "cd"])
    assert (solve(first).value, solve(turned).value) == (1, 2)
    assert "another order" in refusal(certificate_of(first), instance=turned)


def test_terms_speak_of_variables_by_their_places():
    """In both, a must be true. The objective is a in the one, and b in the other."""
    first = zero_one([[1]], [], [(1, 1)], vertices=["a", "b"])
    turned = zero_one([[2]], [], [(1, 1)], vertices=["b", "a"])
    assert (solve(first).value, solve(turned).value) == (1, 0)
    assert "its objective on {a}" in refusal(certificate_of(first), instance=turned)


@pytest.mark.parametrize("name", CATALOGUE)
def test_edited_data_is_refused_or_has_the_same_answer(name):
    rng, refused = random.Random(name), 0
    header, line, *rest = SAMPLES[name]
    bounds = check(FOLDER / f"{name}.cert")
    for _ in range(60):
        record = json.loads(line)
        values = [[], json.loads(record["data"])]
        rng.choice((change_number, change_entry, change_type))(rng, values)
        record["data"] = json.dumps(values[1])
        outcome = check(Certificate((header, json.dumps(record), *rest)))
        refused += not outcome
        if outcome:
            result = solve(modelled_instance(record))
            assert (result.value, result.status) == (outcome.upper, bounds.status)
    assert refused


def test_an_objective_is_compared_by_names():
    certificate = certificate_of(instance("zero-one", [["a", "b"]], minimise={"a": 1}))
    other = instance("zero-one", [["b", "a"]], minimise={"b": 1})
    assert "its objective on {a} is not in the instance" in refusal(certificate, instance=other)
