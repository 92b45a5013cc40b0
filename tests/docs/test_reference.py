"""The reference pages against the code."""

import dataclasses
import inspect
import re

import pytest

import sparsehs
from sparsehs.cli import COMMANDS
from sparsehs_certificates.methods import METHODS
from sparsehs_problems.registry import known_problems
from tests.docs.pages import quoted, rows, text

API = {re.match(r"`(\w+)", row[0])[1]: row for row in rows("docs/api.md") if row[0][0] == "`"}
OPTION = re.compile(r"(?<![\w-])(--[a-z-]+|-k)\b")


def public(kind):
    return [name for name in sparsehs.__all__ if kind(getattr(sparsehs, name))]


def test_each_problem_is_defined_once():
    named = [row[0].strip("`") for row in rows("docs/problems.md") if row[0].startswith("`")]
    statuses = ["optimal", "infeasible", "yes", "no", "bounded"]
    assert sorted(named) == sorted([*known_problems(), *statuses])


def test_each_public_name_has_a_row_and_no_other_has():
    assert API.keys() - {"sparse", "sat", "zero"} == set(sparsehs.__all__)


@pytest.mark.parametrize("name", public(inspect.isfunction))
def test_a_function_has_the_arguments_of_its_row(name):
    shown = API[name][0].strip("`").removeprefix(name).strip("()").split(", ")
    real = []
    for parameter in inspect.signature(getattr(sparsehs, name)).parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in real:
            real.append("*")
        real.append(parameter.name)
    if shown[-1] == "...":
        shown.pop()
        real = [word for word in real if word in shown]
    assert shown == real


def test_classes_and_modules_have_what_their_rows_say():
    for name in public(inspect.ismodule):
        if name == "language":
            words = set(
                re.findall(r"\w+", " ".join(quoted(re.sub("```", "", text("docs/language.md")))))
            )
            assert set(sparsehs.language.__all__) - words <= set(quoted(API[name][1]))
        else:
            assert quoted(API[name][1]) == getattr(sparsehs, name).__all__
    for name in public(inspect.isclass):
        subject = getattr(sparsehs, name)
        present = set(dir(subject("") if issubclass(subject, Exception) else subject))
        if dataclasses.is_dataclass(subject):
            present |= {field.name for field in dataclasses.fields(subject)}
        assert {word.partition("(")[0] for word in quoted(API[name][1])} <= present


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_has_the_options_of_its_row(cli, command):
    table = rows("docs/cli.md")
    row, *with_json = [row for row in table if row[0].strip("`").split()[0] == command]
    own = [row[0] for row in table if row[0].startswith("`-")] if command == "solve" else [row[2]]
    shown = set(OPTION.findall(" ".join(own))) | ({"--json"} if with_json else set())
    helped = cli(command, "--help").stdout
    if "reading the instance:" in helped:
        reading = [row[0] for row in rows("docs/formats.md") if row[0].startswith("`--")]
        shown |= set(OPTION.findall(" ".join(reading)))
    declared = re.findall(r"(?m)^  (-\S.*?)(?:  |$)", helped)
    assert shown == set(OPTION.findall(" ".join(declared))) - {"--help"}


def test_each_method_is_named_on_the_page_and_in_the_help(cli):
    helped = cli("solve", "--help").stdout
    for method in METHODS:
        assert f"`{method}`" in text("docs/cli.md") and method in helped
