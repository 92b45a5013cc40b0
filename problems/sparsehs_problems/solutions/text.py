"""Solutions as text: PACE 2019 and 2025, SAT-competition output, and plain lists."""

import csv
import re
from contextlib import suppress
from dataclasses import replace

from ..caveats import Caveat
from ..errors import InputError
from ..exact import exact
from ..formats.text import Text
from ..instance import Instance
from ..messages import option
from ..tables.labels import is_bit
from ..wording import short
from .answer import NoSolution, no_answer
from .cells import Line, gap_doubts, refuse_shifted
from .labels import NO_VALUE
from .statements import in_comments
from .submissions import (
    Lookup,
    Statement,
    Submission,
    as_names,
    false_claim,
    from_literals,
    from_value,
    refuse_flags,
    require_size,
)

SPARE_WORDS = 1_000_000  # for comments, such as a solver's log

INTEGER = re.compile(r"[+-]?[0-9]{1,100}")
BITS = re.compile("[01]+")
SEPARATORS = re.compile(r"[,;\s]+")
EMPTY_SET = "[]"
FOUND = ("SAT", "SATISFIABLE", "OPTIMUM FOUND")
NOT_FOUND = ("UNSAT", "UNSATISFIABLE", "UNKNOWN", "INDET", "INDETERMINATE", "UNSUPPORTED")
LIST, PACE = (option("format", name, f"--solution-format {name}") for name in ("list", "pace"))
AS_LIST = " (if the first line is not a count, pass " + LIST + ")"
AS_PACE = " (if the first line is a count, pass " + PACE + ")"
AS_NAMES = "list the chosen names, or if these are names, pass " + LIST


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


def require_answer(lookup: Lookup, lines: list[Line], marked: dict[str, list[Line]]) -> None:
    """Only where there is nothing to choose does a solver's status say it all."""
    if not any(line.words for line in lines) and (lookup.names or not marked["s"]):
        raise no_answer()


def commented(lookup: Lookup, marked: dict[str, list[Line]]) -> tuple[Statement, ...]:
    """Beside `v` lines, the `c` lines are a solver's log, which speaks of many things."""
    comments = (x.source for x in marked["c"] if not (marked["v"] and x.words[0] == "c"))
    return in_comments(lookup.instance, comments)


def from_text(lookup: Lookup, text: Text, format: str | None) -> Submission:
    instance = lookup.instance
    body, marked = sorted_lines(lookup, text)
    size = stated_size(instance, marked["s"])
    words = [word for line in marked["v"] or body for word in line.words]
    if size is None:
        require_answer(lookup, marked["v"] or body, marked)
    doubts: list[str] = []
    if size is None and format is None:
        refuse_flags(lookup, words, AS_NAMES)
        if instance.core.kind.solution != "edges":
            doubts = column_doubts(lookup, body, AS_NAMES)
    if is_bit_string(lookup, words, bool(marked["v"])):
        submission = from_bits(instance, "".join(words), (marked["v"] or body)[0].number)
    elif instance.core.kind.solution == "assignment":
        submission = assignment(lookup, marked["v"] or body, bool(marked["v"] or marked["s"]))
    elif size is not None:
        submission = counted(lookup, size, marked["v"] or body, 'the "s" line')
    else:
        submission = list_or_counted(lookup, marked["v"] or body, format)
    if marked["o"]:  # a solver prints one for each improvement
        submission = replace(submission, value=exact(" ".join(marked["o"][-1].words), "the value"))
    notes = (*submission.notes, *doubts)
    return replace(submission, notes=notes, statements=commented(lookup, marked))


def column_doubts(lookup: Lookup, body: list[Line], advice: str) -> list[str]:
    """Lines of two words may be "name value" or "index name", and not two names."""
    headed = len(body) > 2 and len(body[0].words) == 1  # by a count or the objective
    rows = [line.words for line in body[headed:]]
    if doubts := gap_doubts(body, len(lookup.names), advice):
        return doubts
    if 1 < len(body) < sum(len(line.words) for line in body) and holds_all(lookup, body):
        doubts.append(Caveat("the lines hold every name, and are read as one set and not as sides"))
    pairs = [row for row in rows if len(row) == 2]
    # Between spaces, a missing value leaves no empty cell. A lone first word may be a count.
    if not pairs or any(len(row) > 2 for row in rows) or (len(rows) == 2 and len(rows[0]) == 1):
        return doubts
    firsts, seconds = [row[0] for row in rows], [row[1] for row in pairs]
    refuse_flags(lookup, seconds, advice)
    if all(map(is_bit, seconds)):
        if len({*firsts, *seconds}) < len(rows) + len(pairs) and len(rows) > 1:
            raise InputError("each line may be two names, or a name and its value", advice=advice)
        if lookup.instance.core.kind.solution != "assignment":  # there a 0 closes the literals
            return [Caveat("the 0 or 1 after a name is read as a name and not as its value")]
    if len(rows) > 1 and firsts == list(map(str, range(len(rows)))):
        return [Caveat("the first column is read as names and not as an index")]
    return doubts


def holds_all(lookup: Lookup, lines: list[Line]) -> bool:
    words = {word for line in lines for word in line.words}
    return len(words) == len(lookup.names) and all(word in lookup for word in words)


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
    if instance.core.kind.solution == "assignment":
        raise InputError("this is a PACE solution, and not an assignment", None, number)
    if int(words[1]) != instance.core.n:
        text = f"the solution is for {short(words[1])} vertices, but there are {instance.core.n}"
        raise false_claim(text)
    return int(words[2])


def is_bit_string(lookup: Lookup, words: list[str], marked: bool) -> bool:
    """MaxSAT solvers print a 0 or 1 for each variable, as one word. No literal looks like that."""
    if not all(map(BITS.fullmatch, words)) or all(word in lookup for word in words):
        return False
    if not marked and lookup.instance.core.kind.solution != "assignment":
        return False
    whole = len(words) == 1 and len(words[0]) == lookup.instance.core.variables > 1
    return whole or any(len(word) > 1 and word[0] == "0" for word in words)


def from_bits(instance: Instance, bits: str, line: int) -> Submission:
    what = "a string of bits, as MaxSAT solvers print it"
    if instance.core.kind.solution != "assignment":
        raise InputError(f"this is {what}, which is not read here; list the names", None, line)
    if len(bits) != instance.core.n:
        counts = f"{len(bits)} bits for {instance.core.n} variables"
        raise InputError(f"this looks like {what}, but has {counts}", None, line)
    witness = frozenset(place for place, bit in enumerate(bits) if bit == "1")
    return Submission(witness, notes=(f"the assignment is read as {what}",))


def assignment(lookup: Lookup, lines: list[Line], from_solver: bool) -> Submission:
    """Literals, or without a solver's markers and any negation the variables that are true."""
    instance = lookup.instance
    words = [(line.number, word) for line in lines for word in line.words]
    if not from_solver and all(word in lookup for _, word in words):
        return from_value(lookup, [word for _, word in words])
    literals: list[int] = []
    for number, word in words:
        if literals and literals[-1] == 0:
            raise InputError("the assignment goes on after its closing 0", None, number)
        if re.fullmatch("-0+", word) and "0" not in lookup:
            raise InputError(
                f'"{short(word)}" is neither a literal nor the closing 0', None, number
            )
        bare = word.removeprefix("-").removeprefix("~")
        if instance.core.kind.is_cnf and INTEGER.fullmatch(word):
            literals.append(int(word))
            continue
        if bare not in lookup and INTEGER.fullmatch(bare.removeprefix("x")):
            variable = int(bare.removeprefix("x"))  # OPB calls the variables x1, x2, ...
        else:
            variable = instance.number(lookup.name(bare)) + 1
        literals.append(variable if bare == word else -variable)
    return from_literals(instance, literals)


def items(lookup: Lookup, lines: list[Line]) -> list[object]:
    if lookup.instance.core.kind.solution != "edges":
        return [word for line in lines for word in line.words]
    refuse_shifted(lines)
    for line in lines:
        if len(line.words) != 2:
            raise InputError("expected one edge a line, as its two ends", None, line.number)
    return [line.words for line in lines]


def counted(
    lookup: Lookup, size: int, lines: list[Line], claimant: str, hint: str = ""
) -> Submission:
    listed = items(lookup, lines)
    if lookup.instance.core.kind.solution == "covers":
        raise InputError("hubs for balls come as JSON or as a plain list, without a count")
    submission = replace(as_names(from_value(lookup, listed)), hint=hint)
    require_size(submission, size, len(listed), claimant)
    return submission


def list_or_counted(lookup: Lookup, lines: list[Line], format: str | None) -> Submission:
    """A lone number on the first line may be PACE 2025's count, or may be a vertex."""
    first = lines[0].words if lines else []
    is_number = len(first) == 1 and INTEGER.fullmatch(first[0]) is not None
    if format == "pace":
        if not is_number:
            raise InputError('a PACE solution starts with its size or with "s vc"')
        return counted(lookup, int(first[0]), lines[1:], "the first line")
    if format == "list" or not is_number or lookup.instance.core.kind.solution == "covers":
        return from_value(lookup, items(lookup, lines))
    size, rest = int(first[0]), lines[1:]
    words = [word for line in rest for word in line.words]
    if lookup.instance.core.kind.solution == "edges" or (
        size == len(words) and (first[0] not in lookup or first[0] in words)
    ):
        return counted(lookup, size, rest, "the first line")
    if starts_with_count(lookup, size, words):
        hint = AS_LIST if first[0] in lookup and first[0] not in words else ""
        submission = counted(lookup, size, rest, "the first line", hint)
        return replace(submission, notes=("the first line is taken as the size of the solution",))
    submission = from_value(lookup, items(lookup, lines))
    if size != len(words) and not is_pace_hitting_set(lookup.instance):
        return submission
    note = f"the first line, {size}, is taken as part of the solution and not as its size"
    hint = AS_PACE if size == len(words) else ""
    return replace(submission, notes=(*submission.notes, note), hint=hint)


def is_pace_hitting_set(instance: Instance) -> bool:
    kind = instance.core.kind
    plain = kind.data == "sets" and kind.constraints == "sets" and kind.counts_size
    return plain and is_numbered(instance)


def is_numbered(instance: Instance) -> bool:
    return set(map(str, instance.vertices)) == set(map(str, range(1, instance.core.n + 1)))


def starts_with_count(lookup: Lookup, size: int, rest: list[str]) -> bool:
    """Settles the files that can be read both ways. docs/solutions.md gives the reasons."""
    instance = lookup.instance
    if is_pace_hitting_set(instance):
        # Read as a vertex, a count could repair a wrong solution or hide a false size. So it is a
        # count unless no single slip of a PACE solver would explain the file.
        if size in (len(rest), len(rest) + 1) or str(size) in rest or str(size) not in lookup:
            return True
        chosen = {instance.number(name) for name in lookup.all(rest)}
        return not any(map(chosen.isdisjoint, instance.core.sets))
    if size != len(rest) or size < 2 or not all(map(INTEGER.fullmatch, rest)):
        return False
    numbers = list(map(int, rest))
    return numbers == sorted(numbers) and size > numbers[0]
