"""Recognises and reads what solvers print: `v` lines, bits, SMT models and MIP solutions."""

import re

from ..errors import InputError
from ..exact import exact, quoted
from ..formats.text import Text
from . import mip
from .answer import Answer, NoSolution, cut_short
from .cells import Line
from .submissions import INTEGER, Lookup, refuse_flags
from .text import BITS, FOUND, NOT_FOUND

ENCODED = re.compile(r"x[1-9][0-9]{0,17}|k")  # the names in the formulas of `encode`
SMT_STATUS = re.compile(r"\s*+(?:(unsat|unknown)\s*+(?:\(|\Z)|sat\s*+\()")
SMT_VALUE = re.compile(
    r"\((?:define-fun\s++)?\|?([^\s()|]++)\|?\s++(?:\(\s*+\)\s*+Bool\s++)?(true|false)\b"
)
SMT_NAME = re.compile(r"\((?:define-fun\s++|(?=[^\s()]++\s++\d))\|?([^\s()|]++)")


def solver_answer(lookup: Lookup, text: Text, *, encoded: bool) -> Answer | None:
    """None for a file that lists a solution in the instance's own terms.

    `encoded` says that it is known to answer a formula of `encode`.
    """
    return (
        mip.mip_answer(text, lookup)
        or smt_model(lookup, text)
        or name_value_pairs(lookup, text, encoded)
        or printed_model(lookup, text, encoded)
    )


def smt_model(lookup: Lookup, text: Text) -> Answer | None:
    status = SMT_STATUS.match(text.content)
    if status is None or (status[1] or "sat") in lookup:
        return None
    if status[1]:
        raise NoSolution(status[1])
    if text.content.count("(") != text.content.count(")"):
        raise cut_short("a bracket is not closed")
    # A solver may leave out what does not matter, but not what it was not asked for.
    answer = Answer(sparse="define-fun" in text.content)
    for found in SMT_VALUE.finditer(text.content):
        answer.set(found[1], int(found[2] == "true"))
    for name in SMT_NAME.findall(text.content):
        if name not in answer.values and (name in lookup or ENCODED.fullmatch(name)):
            raise InputError(f"the value of {quoted(name)} is neither true nor false")
    if not answer.values and "(error" in text.content:
        raise InputError("the solver printed an error in place of a model")
    return answer


def name_value_pairs(lookup: Lookup, text: Text, encoded: bool) -> Answer | None:
    """Gurobi's file. Without its comments, the lines could also be pairs of names, or colours."""
    names, misfit = mip.pair_names(text)
    if not names:
        return None
    is_signed = mip.GUROBI_OBJECTIVE.search(text.content) is not None
    is_ours = all(map(ENCODED.fullmatch, names))
    if is_ours and (encoded or not all(name in lookup for name in names)):
        fits = encoded or is_signed or lookup.is_assignment or not any(x in lookup for x in names)
    elif is_signed:
        fits = lookup.chooses_names
    else:
        numbered = any(map(INTEGER.fullmatch, lookup.by_text))
        fits = lookup.is_assignment and not numbered and all(name in lookup for name in names)
        fits = fits and not {"o", "v"} & set(names)
    if not fits or (misfit and not (is_ours or lookup.is_assignment)):
        return None
    if misfit:
        raise InputError("expected a name and its value, as on the lines above", None, misfit)
    if not (is_signed or encoded or names[1:]) and text.content.split()[-1] == "0":
        return None  # a single literal, and the 0 that closes it
    mip.gurobi(text, answer := Answer(floating=True))
    return answer


def printed_model(lookup: Lookup, text: Text, encoded: bool) -> Answer | None:
    """The `s`, `o` and `v` lines of the competitions, or MiniSat's `SAT` and a line of literals."""
    statuses: list[Line] = []
    model: list[Line] = []
    objective, models, ended, bare = None, 0, True, False
    for number, line in text.lines():
        mark, *words = line.split()
        if mark == "s" or (mark in FOUND + NOT_FOUND and not words and mark not in lookup):
            statuses.append(Line(number, words or [mark]))
            bare = mark != "s"
        elif mark == "o":
            objective, ended = Line(number, words), True
        elif mark == "v" or (bare and INTEGER.fullmatch(mark)):
            if ended:  # some solvers print each model that improves on the last
                model, models, ended = [], models + 1, False
            model.append(Line(number, words if mark == "v" else [mark, *words]))
        elif mark not in ("c", "d") and mark[0] not in "#%":
            if not encoded:
                return None
            raise InputError(f'expected a line that starts with "s" or "v", not {quoted(line)}')
    said = [" ".join(status.words).upper() for status in statuses]
    values = [word for each in model for word in each.words]
    if not (said or objective or model or encoded):
        return None
    if not encoded and not is_for_a_formula(lookup, said, values):
        return None
    if len(statuses) > 1:
        cause = "a second status line: the file holds two answers"
        raise InputError(cause, None, statuses[1].number)
    # A MaxSAT solver that runs out of time says UNKNOWN, and prints its best model.
    if said and said[0] not in FOUND and not (said[0] == "UNKNOWN" and values):
        raise NoSolution(said[0], statuses[0].number)
    if not model or (not values and lookup.instance.core.variables):
        cause = 'there are no "v" lines with values; have the solver print its model'
        raise InputError(f"the file holds no answer: {cause}")
    answer = literals(lookup, text, model)
    if objective is not None:
        text.line = objective.number
        answer.objective = exact(" ".join(objective.words), "the value")
    answer.notes += [f"the file has {models} models, and this is the last"] * (models > 1)
    return answer


def is_for_a_formula(lookup: Lookup, statuses: list[str], words: list[str]) -> bool:
    """Whether the words of `v` lines give truth values, and are no list of chosen names."""
    if any(status not in FOUND + NOT_FOUND for status in statuses):
        return False
    if not statuses and any(mark in lookup for mark in "cdov"):
        return False
    if not words and any(status in NOT_FOUND and status not in lookup for status in statuses):
        return True
    if not words:  # the model is missing, which is not the same as all being false
        has_variables = lookup.is_assignment and lookup.instance.core.variables > 0
        is_named = any(mark in lookup for mark in "cdosv")
        return has_variables and not (is_named or lookup.instance.core.kind.is_cnf)
    if lookup.is_assignment:
        return not lookup.instance.core.kind.is_cnf and not (
            "0" in lookup and all(x.lstrip("-~") in lookup for x in words)
        )
    strangers = [word for word in words if word not in lookup]
    is_literal = re.compile(r"[-~]?x[1-9][0-9]*|-[1-9][0-9]*|[01]+").fullmatch
    is_number = len(words) > 1 and not any(word[0] in "-~x0" for word in strangers)
    return any(map(is_literal, strangers)) and not is_number


def literals(lookup: Lookup, text: Text, lines: list[Line]) -> Answer:
    words = [(line.number, word) for line in lines for word in line.words]
    joined = [word for _, word in words]
    if is_bit_string(lookup, joined):
        bits = enumerate("".join(joined), 1)
        return Answer("bits", {str(place): int(bit) for place, bit in bits})
    refuse_flags(lookup, joined, "write the bits as one word")
    answer = Answer("numbers" if all(map(INTEGER.fullmatch, joined)) else "names")
    for text.line, word in words[: -1 if joined[-1:] == ["0"] else None]:
        is_true = word[0] not in "-~" or (word in lookup and answer.form == "names")
        name = word if is_true else word[1:]
        if answer.form == "numbers":
            name = str(int(name))
        if word == "0":
            raise InputError("the assignment goes on after its closing 0")
        if name == "0":
            raise InputError(f"{quoted(word)} is neither a literal nor the closing 0")
        answer.set(name, int(is_true))
    text.line = None
    return answer


def is_bit_string(lookup: Lookup, words: list[str]) -> bool:
    """MaxSAT solvers print a 0 or 1 for each variable, as one word, and without a closing 0."""
    if not words or not all(map(BITS.fullmatch, words)):
        return False
    if len(words) == 1:
        return len(words[0]) > 1 or (
            lookup.instance.core.variables == 1 and lookup.form != "covers"
        )
    return any(len(word) > 1 and word[0] == "0" for word in words)
