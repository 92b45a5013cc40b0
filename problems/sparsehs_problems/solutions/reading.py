"""Reads a solution file: tells JSON from text, and takes what a JSON object claims."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ..atomic import FilePath
from ..caveats import Caveat
from ..errors import InputError, unknown_name
from ..exact import exact
from ..formats.json_values import parse_json
from ..formats.text import BLOCK, Text, open_text
from ..instance import Instance
from ..tables.labels import is_bit
from ..wording import short
from .answer import Answer, NoSolution, no_answer
from .defined import FROM_ZERO, claimed_value, from_lines, may_count_from_one
from .foreign import refuse_foreign
from .outputs import ENCODED, is_assignment, solver_answer
from .statements import in_record
from .submissions import (
    Lookup,
    Submission,
    Wrong,
    as_names,
    false_claim,
    from_value,
    refuse_flags,
    require_size,
)
from .text import AS_NAMES, EMPTY_SET, INTEGER, from_text, split
from .witness import model_of

FORMAT = "sparsehs-solution"
VERSION = 1
FORMATS = ["pace", "list", "json", "encoded"]
FAILED = re.compile(r"error|fail|crash|unsat|infeas|invalid|unsupported|^no(?:t|ne|\b|_)", re.I)
STOPPED = re.compile(r"unknown|indet|unsolved|time|limit|memout|abort|interrupt", re.I)


def read_solution(
    instance: Instance,
    path: FilePath,
    format: str | None = None,
    decode: Callable[[Answer], Submission] | None = None,
) -> Submission:
    """Raises `InputError` if the file is unreadable, and `Wrong` if it is plainly no solution.

    `decode` makes a solution of the values that a solver gives to the variables of a formula.
    """
    if format is not None and format not in FORMATS:
        raise unknown_name("solution format", format, FORMATS)
    lookup = Lookup(instance)
    with open_text(path) as text:
        if not text.content:
            return from_blank(lookup, format)
        if text.content.strip() == EMPTY_SET and EMPTY_SET not in lookup:
            format = "json"
        opening = text.content.lstrip()[:1000].partition("\n")[0].strip()
        if '"sparsehs-certificate"' in opening:
            raise InputError('this is a certificate, not a solution; "sparsehs check" reads it')
        if format != "list" and not all(word in lookup for word in split(lookup, opening)):
            refuse_foreign(text.content[:BLOCK].lstrip())
        if decode is not None and format in (None, "encoded"):
            answer = solver_answer(lookup, text, encoded=format == "encoded")
            text.line = None
            if answer is not None:
                return decode(replace(answer, notes=[*text.notes, *answer.notes]))
        if format is None and opening[:1] in ("[", "{"):
            format = None if all(word in lookup for word in split(lookup, opening)) else "json"
        if format == "json":
            reader = from_defined_json if instance.core.kind.is_defined else from_json
            if (value := parse_json(text.content)) == {} and lookup.names:
                raise no_answer()
            submission = reader(lookup, value)
        else:
            submission = from_list(lookup, text, format)
        return replace(submission, notes=(*text.notes, *submission.notes))


def from_blank(lookup: Lookup, format: str | None) -> Submission:
    """Released versions write an empty file for the empty set. The caller tests if it fits."""
    if format not in (None, "list") or is_assignment(lookup):
        raise no_answer()
    try:
        witness = from_value(lookup, []).witness
    except (InputError, Wrong):
        raise no_answer() from None
    caveat = Caveat("the file is empty, and is read as the empty set")
    return Submission(witness, notes=(caveat,), is_blank=True)


def from_list(lookup: Lookup, text: Text, format: str | None) -> Submission:
    """Text that no reader of a solver's files has taken."""
    reader = from_lines if lookup.instance.core.kind.is_defined else from_text
    try:
        submission = reader(lookup, text, format)
    except Wrong as wrong:
        if format is None and wrong.violation.kind == "name" and is_no_list(lookup, text):
            text.line = None
            cause = "this is no list of names, nor a solver's format that is read"
            raise InputError(cause, advice=AS_NAMES) from None
        raise
    return submission if format is None else as_names(submission)


def is_no_list(lookup: Lookup, text: Text) -> bool:
    """Whether it is markup, or a truth value follows each name, as in "x1 = 0" or "x1,true"."""
    opening = text.content[:BLOCK]
    valued = [
        (is_bit(value) or value.lower() in ("true", "false"))
        and not (word in lookup and value in lookup)
        for word, value in pairwise([*re.findall(r'[^\s,;:="]+', opening), ""])
        if (word in lookup or ENCODED.fullmatch(word)) and not INTEGER.fullmatch(word)
    ]
    if len(opening) < len(text.content):
        valued = valued[:-1]  # the last may be cut from its value
    return opening.lstrip().startswith("<?xml") or (bool(valued) and all(valued))


def from_json(lookup: Lookup, value: Any) -> Submission:
    """A bare solution, or an object that holds one under "solution", as `solve --json` prints."""
    bare = value.get("solution") if isinstance(value, dict) else value
    refuse_flags(lookup, bare, "list each chosen name once, or map names to true and false")
    if not isinstance(value, dict) or (value and all(key in lookup for key in value)):
        return from_value(lookup, value)
    if "solution" not in value:
        if value and not any(key in lookup for key in value):
            raise InputError('the object has no key "solution", and its keys are not names')
        return from_value(lookup, value)
    return with_claims(lookup, value)


def from_defined_json(lookup: Lookup, value: Any) -> Submission:
    model = model_of(lookup.instance)
    parts = [unknown.name for unknown in model.unknowns] if model else []
    if isinstance(value, dict) and "solution" in value:
        is_bare = all(key in (parts if len(parts) > 1 else lookup) for key in value)
        if not is_bare:
            return with_claims(lookup, value)
    submission = from_value(lookup, value)
    doubts = [Caveat(FROM_ZERO)] * may_count_from_one(lookup, value)
    return replace(submission, notes=(*submission.notes, *doubts))


def with_claims(lookup: Lookup, value: dict[str, Any]) -> Submission:
    """An object that holds a solution under "solution"."""
    if value.get("format") == FORMAT and value.get("version") != VERSION:
        raise InputError(f"version {short(value.get('version'))} needs a newer sparsehs")
    if value["solution"] is None:
        raise false_claim("the file holds no solution")
    status = next((str(x) for key, x in value.items() if key.lower() == "status"), "")
    if value["solution"] in ([], {}) and (FAILED.search(status) or STOPPED.search(status)):
        raise NoSolution(status)
    submission = from_value(lookup, value["solution"])
    claims = {
        key: exact(value[key], f'"{key}"')
        for key in ("size", "value", "lower", "upper")
        if value.get(key) is not None
    }
    others = {key: stated for key, stated in value.items() if key not in claims}
    if lookup.instance.core.kind.is_defined:
        require_defined_claims(lookup, value["solution"], claims)
    elif lookup.instance.core.kind.solution in ("covers", "assignment"):
        others["size"] = value.get("size")
    elif "size" in claims:
        require_size(submission, claims["size"], len(submission.witness), "the file")
    # What sparsehs writes names its problem, and lists names.
    notes = (as_names(submission) if "problem" in value else submission).notes
    if value.get("problem", lookup.instance.problem) != lookup.instance.problem:
        notes += (Caveat(f"the solution says that it is for {short(value['problem'])}"),)
    if FAILED.search(status):
        notes += (Caveat(f"the file has the status {short(status)}"),)
    return Submission(
        submission.witness,
        claims.get("value"),
        claims.get("lower"),
        claims.get("upper"),
        notes,
        statements=tuple(in_record(lookup.instance, others)),
    )


def require_defined_claims(lookup: Lookup, solution: Any, claims: dict[str, Any]) -> None:
    """The claims that a comparison with the solution's value does not test."""
    if "value" in claims:
        claimed_value(lookup.instance, [[str(claims["value"])]])
    if "size" in claims and not isinstance(solution, list):
        raise InputError('"size" counts the entries of a list; claim a value as "value"')
    if "size" in claims and claims["size"] != len(solution):
        size = short(claims["size"])
        raise false_claim(f"the file claims the size {size}, but {len(solution)} are listed")
