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
from .foreign import refuse_foreign
from .lists import AS_NAMES, may_count_from_one, require_size
from .outputs import ENCODED, solver_answer
from .parts import from_value
from .statements import in_record
from .submissions import (
    FROM_ZERO,
    INTEGER,
    Lookup,
    Submission,
    Wrong,
    as_names,
    false_claim,
    refuse_flags,
)
from .text import EMPTY_SET, from_text, split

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
            if (value := parse_json(text.content)) == {} and lookup.names:
                raise no_answer()
            submission = from_json(lookup, value)
        else:
            submission = from_lines(lookup, text, format)
        return replace(submission, notes=(*text.notes, *submission.notes))


def from_blank(lookup: Lookup, format: str | None) -> Submission:
    """Released versions write an empty file for the empty set. The caller tests if it fits."""
    if format not in (None, "list") or lookup.is_assignment:
        raise no_answer()
    try:
        witness = from_value(lookup, []).witness
    except (InputError, Wrong):
        raise no_answer() from None
    caveat = Caveat("the file is empty, and is read as the empty set")
    return Submission(witness, notes=(caveat,), is_blank=True)


def from_lines(lookup: Lookup, text: Text, format: str | None) -> Submission:
    """Text that no reader of a solver's files has taken."""
    try:
        submission = from_text(lookup, text, format)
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
    if lookup.shape.may_repeat:
        bare = value.get("solution") if isinstance(value, dict) else value
        refuse_flags(lookup, bare, "list each chosen name once, or map names to true and false")
    if isinstance(value, dict) and value:
        keys = [part.name for part in lookup.shape.parts] if lookup.form == "parts" else lookup
        if "solution" in value and not all(key in keys for key in value):
            return with_claims(lookup, value)
        if (lookup.chooses_names or lookup.form == "covers") and not any(x in keys for x in value):
            raise InputError('the object has no key "solution", and its keys are not names')
    submission = from_value(lookup, value)
    doubts = [Caveat(FROM_ZERO)] if may_count_from_one(lookup, value) else []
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
    if lookup.is_formula or lookup.form == "covers":
        others["size"] = value.get("size")
    elif "size" in claims:
        listed = submission.witness if lookup.shape.may_repeat else value["solution"]
        if not isinstance(listed, list | frozenset):
            raise InputError('"size" counts the entries of a list; claim a value as "value"')
        require_size(claims["size"], len(listed), "are listed")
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
