"""The solution files of the MIP solvers HiGHS, SCIP, Gurobi and CPLEX."""

import re
from collections.abc import Callable, Container
from itertools import islice
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..exact import NUMBER, exact, quoted
from ..formats.content import integer
from ..formats.graphs.xml import Attributes, parse_xml
from ..formats.json_values import parse_json
from ..formats.text import BLOCK, Text
from .answer import Answer, NoSolution, cut_short

# What SCIP adds of its own for the products and soft constraints of an OPB file.
SCIP_HELPER = re.compile(r"andresultant_|indicatorvar\d|indslack_")
SCIP_VALUE = re.compile(r"\s*+(\S++)\s++(\S++)(?:\s++\(obj:[^)]*+\))?\s*+")
GUROBI_OBJECTIVE = re.compile(r"^#\s*+Objective value\s*+=[ \t]*+(.*)", re.MULTILINE | re.I)


def take(answer: Answer, name: str, value: object) -> None:
    answer.set(name, exact(value, f"for {quoted(name)}, the value"))


def take_objective(answer: Answer, value: object) -> None:
    if answer.objective is not None:
        raise InputError("a second objective: the file holds several solutions, and one is needed")
    answer.objective = exact(value, "the objective")


def highs(text: Text, answer: Answer) -> None:
    """The default style, and the sparse one, which has a negative count and a third column."""
    lines = (line.split() for _, line in text.lines())
    status = " ".join(word for words in islice(lines, 1, 2) for word in words)
    for words in lines:
        if words == ["None"]:
            raise NoSolution(status)
        if words[0] == "Objective":
            take_objective(answer, " ".join(words[1:]))
        if words[:2] == ["#", "Columns"] and words[2:]:
            declared = integer(words[2], "the number of columns")
            break
    else:
        raise cut_short('it has no line "# Columns"')
    answer.sparse = declared <= 0
    for words in lines:
        if words[0] == "#":
            break
        if len(words) != 2 + answer.sparse:
            raise InputError(f"expected a name and its value, not {quoted(' '.join(words))}")
        take(answer, *words[:2])
    if len(answer.values) != abs(declared):
        raise InputError(f"the file declares {abs(declared)} columns, and has {len(answer.values)}")


def highs_table(text: Text, answer: Answer) -> None:
    """The style "pretty". Its columns are index, status, both bounds, value, dual, type, name."""
    section, abridged = "", False
    for _, line in text.lines():
        words = line.split()
        if words in (["Columns"], ["Rows"]):
            section = words[0]
        elif words[:2] == ["Model", "status:"]:
            section = " ".join(words[2:])
        elif words[:2] == ["Objective", "value:"] and answer.values:
            take_objective(answer, " ".join(words[2:]))
        elif section == "Columns" and words[0] != "Index":
            numbers = [x for x in words[1:-1] if NUMBER.fullmatch(x) or x in ("inf", "-inf")]
            # It has six digits, so a large k is left to the objective, which has all.
            if numbers[2:] and words[-1] == "k" and "e+" in numbers[2]:
                abridged = True
            elif numbers[2:]:
                take(answer, words[-1], numbers[2])
    if section in ("Columns", "Rows"):
        raise cut_short('it has no line "Model status"')
    if not answer.values:
        raise NoSolution(section)
    if abridged and answer.objective is not None:
        answer.set("k", answer.objective)


def scip(text: Text, answer: Answer) -> None:
    """MIPLIB's form is the same, with `=obj=` before the objective."""
    answer.sparse = True
    for _, line in text.lines("#"):
        if line.startswith(("no solution available", "=infeas=")):
            raise NoSolution(line.strip())
        if objective := re.match(r"objective value:|=obj=", line):
            take_objective(answer, line[objective.end() :])
        elif not line.startswith("solution status:"):
            if (entry := SCIP_VALUE.fullmatch(line)) is None:
                raise InputError(f"expected a name and its value, not {quoted(line)}")
            take(answer, *entry.groups())
    if answer.objective is None:
        raise cut_short('it has no line "objective value"')


def gurobi(text: Text, answer: Answer) -> None:
    for _, line in text.lines("#"):
        take(answer, *line.split())
    for objective in GUROBI_OBJECTIVE.findall(text.content):
        take_objective(answer, objective)


def gurobi_json(text: Text, answer: Answer) -> None:
    record: Any = parse_json(text.content)
    answer.sparse = True
    try:
        if "ObjVal" not in record["SolutionInfo"]:
            raise NoSolution(f"status {record['SolutionInfo'].get('Status')}")
        take_objective(answer, record["SolutionInfo"]["ObjVal"])
        if "Vars" not in record:
            answer.notes.append(Caveat('the file has no "Vars", so all are read as 0'))
        for variable in record.get("Vars", ()):
            take(answer, str(variable["VarName"]), variable["X"])
    except (KeyError, TypeError, AttributeError):
        raise InputError('Gurobi\'s JSON needs "VarName" and "X" in each of its "Vars"') from None


def cplex(text: Text, answer: Answer) -> None:
    solutions = []

    def start(tag: str, attributes: Attributes) -> None:
        if tag == "CPLEXSolution":
            solutions.append(text.line)
            if solutions[1:]:
                raise InputError("the file holds several solutions, and one is needed")
        elif tag == "header":
            answer.sparse = attributes.get("writeLevel") in ("3", "4")
            if "objectiveValue" in attributes:
                take_objective(answer, attributes["objectiveValue"])
        elif tag == "variable":
            if not attributes.keys() >= {"name", "value"}:
                raise InputError('a <variable> needs a "name" and a "value"')
            take(answer, attributes["name"], attributes["value"])

    parse_xml(text, start)
    if not (answer.values or answer.sparse):
        raise NoSolution("nothing of any variable")


# How each file opens. Quantifiers give nothing back, so that matching takes linear time.
READERS: dict[str, Callable[[Text, Answer], None]] = {
    r"Model status[ \t]*+\n": highs,
    r"Columns\s++Index\s++Status\b": highs_table,
    r"(?:#.*+\s++)*+(?:solution status:|objective value:|no solution av|=obj=|=infeas=)": scip,
    r'\{\s*+"SolutionInfo"\s*+:': gurobi_json,
    r"(?:<[?!][^>]*+>\s*+)*+<CPLEXSolution": cplex,
}


def mip_answer(text: Text, names: Container[str]) -> Answer | None:
    """None unless the file is one of these. Gurobi's has no sign: see `pair_names`.

    `names` are the instance's own, which are never taken for a solver's further variables.
    """
    opening = text.content[:BLOCK].lstrip()
    for sign, reader in READERS.items():
        if re.match(sign, opening):
            reader(text, answer := Answer(floating=True))
            for name in [x for x in answer.values if SCIP_HELPER.match(x) and x not in names]:
                del answer.values[name]
            return answer
    return None


def pair_names(text: Text) -> tuple[list[str], int | None]:
    """The names, while each line has one and then a number, and the first line that has not."""
    names: list[str] = []
    for number, line in text.lines("#"):
        words = line.split()
        if len(words) != 2 or not NUMBER.fullmatch(words[1]):
            return names, number
        names.append(words[0])
    return names, None
