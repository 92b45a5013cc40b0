"""Solutions as text: PACE 2019 and 2025, `v` lines, TSPLIB tours, and names with their values."""

import csv
import re
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..errors import InputError
from ..exact import NUMBER, exact
from ..formats.content import integer
from ..formats.graphs import tsplib
from ..formats.text import Text
from ..instance import Instance
from ..kinds.names import name_of
from ..wording import counted, short
from .answer import NoSolution, no_answer
from .cells import Line, refuse_shifted
from .labels import NO_VALUE
from .lists import AS_NAMES, column_doubts, entries, from_list, lone_number
from .parts import from_value, literals, whole_truth
from .statements import in_comments, in_tour
from .submissions import INTEGER, Lookup, Submission, Wrong, false_claim, refuse_flags
from .violations import Violation

SPARE_WORDS = 1_000_000  # for comments, such as a solver's log

BITS = re.compile("[01]+")
SEPARATORS = re.compile(r"[,;\s]+")
EMPTY_SET = "[]"
FOUND = ("SAT", "SATISFIABLE", "OPTIMUM FOUND")
NOT_FOUND = ("UNSAT", "UNSATISFIABLE", "UNKNOWN", "INDET", "INDETERMINATE", "UNSUPPORTED")


def sorted_lines(lookup: Lookup, text: Text) -> tuple[list[Line], dict[str, list[Line]]]:
    """The plain lines, and those that a solver marks with s, o or v. Comments go under c."""
    instance = lookup.instance
    body: list[Line] = []
    marked: dict[str, list[Line]] = {"s": [], "o": [], "v": [], "c": []}
    left = limit = 3 * instance.core.variables + SPARE_WORDS
    for number, raw in text.lines():
        line = raw.strip()
        words = split(lookup, line)
        left -= max(1, len(words))
        if left < 0:
            raise InputError(f"the file is past the limit of {limit} words for this instance")
        if not words:
            continue
        # A name always wins over a marker: graphs do have vertices called c, s and v.
        if words[0] in lookup or NO_VALUE.fullmatch(words[0]):  # "#N/A" is no comment
            body.append(Line(number, words, raw))
        elif words[0] == "c" or line[0] in "#%":
            marked["c"].append(Line(number, words, raw))
        elif words[0] in marked:
            marked[words[0]].append(Line(number, words[1:]))
        elif line.upper() in FOUND + NOT_FOUND:
            marked["s"].append(Line(number, words))
        else:
            body.append(Line(number, words, raw))
    if marked["v"] and body:
        raise InputError(
            'this line is no comment and does not start with "v"', None, body[0].number
        )
    return body, marked


def from_text(lookup: Lookup, text: Text, format: str | None) -> Submission:
    if lookup.form in ("tour", "order") and "TOUR_SECTION" in text.content:
        return tsplib_tour(lookup, text)
    body, marked = sorted_lines(lookup, text)
    claims = marked["o"][-1:]  # a solver prints one for each improvement
    opening = body[0].words[0] if body and not lookup.is_formula else ""
    is_stated = opening.upper() == "VALUE" and opening not in lookup
    if is_stated:
        claims.append(Line(0, body.pop(0).words[1:]))
    if len(marked["s"]) == 1 and marked["s"][0].words[:1] == ["col"] and not lookup.is_formula:
        claims.append(Line(0, marked["s"].pop().words[1:]))
    size, lines = stated_size(lookup.instance, marked["s"]), marked["v"] or body
    if lookup.form != "subset" and (
        size is not None or (format, lookup.form) == ("pace", "covers")
    ):
        raise InputError("a PACE solution lists a set, and this problem's solution is none")
    is_empty_set = lookup.form == "subset" and (is_stated or size is not None)
    # Only where there is nothing to choose does a solver's status say it all.
    if not (
        any(line.words for line in lines) or is_empty_set or (marked["s"] and not lookup.names)
    ):
        raise no_answer()
    if lookup.of_tuples:
        refuse_shifted(lines)
    if lookup.is_assignment:
        submission = truth_values(lookup, lines, bool(marked["v"] or marked["s"]), format)
    elif lookup.form in READERS:
        submission = from_value(lookup, READERS[lookup.form](lookup, lines))
    elif lookup.form == "parts":
        raise InputError("a solution of several parts comes as JSON")
    else:
        submission = from_list(lookup, lines, format, size)
    values = {exact(" ".join(line.words), "the value") for line in claims}
    if len(values) > 1:
        raise false_claim("the file claims two different values")
    # Beside "v" lines, the "c" lines are a solver's log, which speaks of many things.
    comments = (x.source for x in marked["c"] if not (marked["v"] and x.words[0] == "c"))
    statements = in_comments(lookup.instance, comments)
    return replace(submission, value=min(values, default=None), statements=statements)


def split(lookup: Lookup, line: str) -> list[str]:
    """The words of a line. Names may hold spaces and commas, so a split into names comes first."""
    if line in lookup.by_text and line:
        return [line]
    for delimiter in "\t;, ":
        if delimiter in line or '"' in line:
            with suppress(csv.Error):
                cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
                words = [cell.strip() for cell in cells if cell.strip()]
                if all(word in lookup.by_text for word in words):
                    return words
    return [word for word in SEPARATORS.split(line) if word]


def stated_size(instance: Instance, lines: list[Line]) -> int | None:
    """Reads the `s` line: PACE's `s vc N SIZE`, or a SAT solver's status."""
    if not lines:
        return None
    if len(lines) > 1:
        raise InputError("a second status line: the file holds two answers", None, lines[1].number)
    number, words, _ = lines[0]
    status = " ".join(words).upper()
    if status in NOT_FOUND:
        raise NoSolution(status, number)
    if status in FOUND:
        return None
    if len(words) != 3 or not all(map(INTEGER.fullmatch, words[1:])):
        raise InputError('expected "s vc VERTICES SIZE" or "s SATISFIABLE"', None, number)
    if int(words[1]) != instance.core.n:
        text = f"the solution is for {short(words[1])} vertices, but there are {instance.core.n}"
        raise false_claim(text)
    return int(words[2])


def truth_values(
    lookup: Lookup, lines: list[Line], from_solver: bool, format: str | None
) -> Submission:
    """Literals, bits, or without a solver's markers and any negation the true variables."""
    words = [word for line in lines for word in line.words]
    are_names, count = all(word in lookup for word in words), len(lookup.names)
    if are_names and not from_solver:
        return from_list(lookup, lines, format, None)
    notes: list[str] = []
    if format is None:  # lines such as "1 1" and "2 0" would pass for literals
        doubts = column_doubts(lookup, lines)
        if lookup.is_formula:  # whose variables need not all be listed
            refuse_flags(lookup, words, AS_NAMES)
            notes = doubts
    is_whole = [count] == list(map(len, words)) and (count > 1 or not lookup.is_formula)
    is_padded = lookup.is_formula and any(len(word) > 1 and word[0] == "0" for word in words)
    if all(map(BITS.fullmatch, words)) and (is_whole or is_padded) and not are_names:
        what, bits = "a string of bits, as MaxSAT solvers print it", "".join(words)
        if len(bits) != count:
            counts = f"{len(bits)} bits for {count} variables"
            raise InputError(f"this looks like {what}, but has {counts}", None, lines[0].number)
        names = lookup.names if lookup.is_formula else in_turn(lookup)
        pairs = [(name, bit == "1") for name, bit in zip(names, bits, strict=True)]
        notes.append(f"the assignment is read as {what}")
    else:
        numbers = [line.number for line in lines for _ in line.words]
        if "0" in words[:-1] and "0" not in lookup:
            at = numbers[words.index("0") + 1]
            raise InputError("the assignment goes on after its closing 0", None, at)
        pairs = list(literals(lookup, words))
    return Submission(lookup.shape.witness(whole_truth(lookup, pairs, notes)), notes=tuple(notes))


def tsplib_tour(lookup: Lookup, text: Text) -> Submission:
    document = tsplib.parsed(text, ["TOUR_SECTION"])
    nodes = [integer(word, "node") for word in document.words("TOUR_SECTION")]
    end = nodes.index(-1) if -1 in nodes else len(nodes)
    if nodes[end:] not in ([], [-1], [-1, -1]):
        raise InputError("the file holds more than one tour")
    if lookup.names and not end:
        raise no_answer()
    if "DIMENSION" in document.keys and integer(document.value("DIMENSION"), "DIMENSION") != end:
        raise false_claim(f"the DIMENSION is not the {counted(end, 'nodes')} that the tour lists")
    name = document.value("NAME") if "NAME" in document.keys else ""
    statements = tuple(in_tour(name, document.comments))
    return replace(from_value(lookup, nodes[:end]), statements=statements)


def in_turn(lookup: Lookup) -> list[Hashable]:
    """The items, for a file that gives their values without naming them."""
    for start in (0, 1):
        numbers: list[Hashable] = list(range(start, start + len(lookup.names)))
        if set(lookup.names) == set(numbers) and not lookup.of_tuples:
            return numbers
    raise InputError("values alone need names that are numbered; give each with its name")


def sequence(lookup: Lookup, lines: list[Line]) -> list[Any]:
    """A lone first number is a count if it is one, and all items follow it."""
    rest = entries(lookup, lines[1:])
    is_counted = lone_number(lines) == len(rest) == len(lookup.part.items.names)
    return rest if is_counted else entries(lookup, lines)


def mapping(lookup: Lookup, lines: list[Line]) -> dict[Any, Any]:
    """An item and its value a line, perhaps after DIMACS's `l`, or the values alone."""
    rows = [line.words for line in lines]
    if not lookup.of_tuples and all(len(row) == 3 and row[0] == "l" for row in rows):
        rows = [row[1:] for row in rows]
    words = [word for row in rows for word in row]
    require_values(lookup, lines)
    if (
        len(words) == len(lookup.names) > 0
        and len(rows) in (1, len(words))
        and not lookup.of_tuples
    ):
        return dict(zip(in_turn(lookup), map(value_of, words), strict=True))
    values: dict[Any, Any] = {}
    for (number, *_), row in zip(lines, rows, strict=True):
        if len(row) < 2 or (len(row) > 2 and not lookup.of_tuples):
            alone = f"or {counted(len(lookup.names), 'lines')} of one value"
            raise InputError(f"expected a name and its value on each line, {alone}", None, number)
        item = tuple(row[:-1]) if lookup.of_tuples else row[0]
        if item in values:
            raise false_claim(f"{short(item)} is listed twice")
        values[item] = value_of(row[-1])
    return values


def require_values(lookup: Lookup, lines: list[Line]) -> None:
    """Names whose values are missing would pass for the values alone."""
    # With only a space after each, they are told from values in that all names are there.
    is_spaced = all(len(line.words) == 1 and line.source.endswith(" ") for line in lines)
    are_names = is_spaced and {line.words[0] for line in lines} == set(map(str, lookup.names))
    for line in lines:
        if are_names or line.is_shifted or (len(line.words) == 1 and "" in line.cells):
            raise Wrong(Violation("name", f"line {line.number} lacks a name or its value"))


def value_of(word: str) -> Any:
    return exact(word, "the value") if NUMBER.fullmatch(word) else word


def number(lookup: Lookup, lines: list[Line]) -> Any:
    if [len(line.words) for line in lines] != [1]:
        raise InputError("a solution is one integer")
    return name_of(lines[0].words[0])


READERS: dict[str, Callable[[Lookup, list[Line]], Any]] = {
    "tour": sequence,
    "order": sequence,
    "function": mapping,
    "partition": mapping,
    "integers": mapping,
    "integer": number,
}
