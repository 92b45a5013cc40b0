"""Lines that list chosen names, which may be flags instead, or may start with a count."""

from dataclasses import replace
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..formats.content import CountedSolutions
from ..instance import Instance
from ..messages import option
from ..tables.labels import is_bit
from ..wording import short
from .cells import Line, gap_doubts
from .parts import from_value
from .submissions import FROM_ZERO, INTEGER, Lookup, Submission, as_names, false_claim, refuse_flags

LIST, PACE = (option("format", name, f"--solution-format {name}") for name in ("list", "pace"))
AS_LIST = " (if the first line is not a count, pass " + LIST + ")"
AS_PACE = " (if the first line is a count, pass " + PACE + ")"
AS_NAMES = "list the chosen names, or if these are names, pass " + LIST


def from_list(
    lookup: Lookup, lines: list[Line], format: str | None, size: int | None
) -> Submission:
    """`size` is from an "s" line. A lone number on the first line may be one too, or be a name."""
    first, rest = lone_number(lines), entries(lookup, lines[1:])
    notes, hint = [], ""
    if size is None and format is None and not lookup.of_tuples:
        if not (is_announced(lookup.instance) and first == len(rest)):
            refuse_flags(lookup, entries(lookup, lines), AS_NAMES)
        notes = column_doubts(lookup, [line for line in lines if line.source])  # no "v" lines
    if size is None and format != "list" and not (lookup.is_formula or lookup.form == "covers"):
        if first is not None:
            is_counted, notes_on_it, hint = first_line(lookup, lines[0].words[0], rest, format)
            size, lines = (first, lines[1:]) if is_counted else (None, lines)
            notes += notes_on_it
        elif format == "pace":
            raise InputError('a PACE solution starts with its size or with an "s" line')
    listed = entries(lookup, lines)
    require_size(size, len(listed), "are listed" + hint)
    lengths = set(map(len, lookup.part.items.names)) if lookup.of_tuples else ()
    for line in lines:
        if lengths and len(line.words) not in lengths:
            raise InputError("expected one edge or tuple a line, as its names", None, line.number)
    submission = from_value(lookup, listed)
    if lookup.shape.may_repeat:
        require_size(size, len(submission.witness), "differ" + hint)
    if format != "list" and may_count_from_one(lookup, listed):
        advice = "if they count from 0, pass " + LIST + ", or give them as JSON"
        raise InputError(f"{FROM_ZERO}, and without a 0 these may count from 1", advice=advice)
    submission = submission if size is None else as_names(submission)
    return replace(submission, notes=(*submission.notes, *notes), hint=hint)


def first_line(
    lookup: Lookup, word: str, rest: list[Any], format: str | None
) -> tuple[bool, list[str], str]:
    """Whether this number is a count, a note if it could be read both ways, and a hint for that."""
    first, is_name = int(word), word in lookup and word not in rest and not lookup.of_tuples
    if format == "pace" or is_count(lookup, first, is_name, rest):
        if is_name and format is None:
            return True, ["the first line is taken as the size of the solution"], AS_LIST
        return True, [], ""
    if first != len(rest) and not is_pace_hitting_set(lookup.instance):
        return False, [], ""
    note = f"the first line, {first}, is taken as part of the solution and not as the size"
    hint = AS_PACE if first == len(rest) else ""
    return False, [note if lookup.shape.ascends else Caveat(note)], hint


def require_size(size: Any, count: int, what: str) -> None:
    if size not in (None, count):
        raise false_claim(f"the file claims the size {short(size)}, but {count} " + what)


def is_count(lookup: Lookup, first: int, is_name: bool, rest: list[Any]) -> bool:
    """Settles the files that can be read both ways. docs/solutions.md gives the reasons."""
    instance = lookup.instance
    if lookup.of_tuples or is_announced(instance) or (first == len(rest) and not is_name):
        return True
    if is_pace_hitting_set(instance):
        # Read as a vertex, a count could repair a wrong solution or hide a false size. So it is a
        # count unless no single slip of a PACE solver would explain the file.
        if first in (len(rest), len(rest) + 1) or str(first) in rest or str(first) not in lookup:
            return True
        chosen = {instance.number(name) for name in lookup.all(rest)}
        return not any(map(chosen.isdisjoint, instance.core.sets))
    if not (lookup.shape.ascends and first == len(rest) > 1 and all(map(INTEGER.fullmatch, rest))):
        return False
    numbers = list(map(int, rest))
    return numbers == sorted(numbers) and first > numbers[0]


def is_announced(instance: Instance) -> bool:
    return any(isinstance(note, CountedSolutions) for note in instance.notes)


def is_pace_hitting_set(instance: Instance) -> bool:
    kind = instance.core.kind
    plain = kind.data == "sets" and kind.constraints == "sets" and kind.counts_size
    return plain and is_numbered(instance)


def is_numbered(instance: Instance) -> bool:
    return set(map(str, instance.vertices)) == set(map(str, range(1, instance.core.n + 1)))


def entries(lookup: Lookup, lines: list[Line]) -> list[Any]:
    """Names, or where the items are tuples such as edges, one of those a line."""
    if lookup.of_tuples:
        return [line.words for line in lines]
    return [word for line in lines for word in line.words]


def lone_number(lines: list[Line]) -> int | None:
    is_lone = bool(lines) and len(lines[0].words) == 1 and INTEGER.fullmatch(lines[0].words[0])
    return int(lines[0].words[0]) if is_lone else None


def may_count_from_one(lookup: Lookup, listed: Any) -> bool:
    """Whether these are places in a list, and would be places too if they counted from 1."""
    if not lookup.of_places or not isinstance(listed, list):
        return False
    words = [word for entry in listed for word in (entry if isinstance(entry, list) else [entry])]
    return bool(words) and "0" not in map(str, words)


def column_doubts(lookup: Lookup, body: list[Line]) -> list[str]:
    """Lines of two words may be "name value" or "index name", and not two names."""
    headed = len(body) > 2 and len(body[0].words) == 1  # by a count or the objective
    rows = [line.words for line in body[headed:]]
    if doubts := gap_doubts(body, len(lookup.names), AS_NAMES):
        return doubts
    if 1 < len(body) < sum(len(line.words) for line in body) and holds_all(lookup, body):
        doubts.append(Caveat("the lines hold every name, and are read as one set and not as sides"))
    pairs = [row for row in rows if len(row) == 2]
    # Between spaces, a missing value leaves no empty cell. A lone first word may be a count.
    if not pairs or any(len(row) > 2 for row in rows) or (len(rows) == 2 and len(rows[0]) == 1):
        return doubts
    firsts, seconds = [row[0] for row in rows], [row[1] for row in pairs]
    refuse_flags(lookup, seconds, AS_NAMES)
    if all(map(is_bit, seconds)):
        if len({*firsts, *seconds}) < len(rows) + len(pairs) and len(rows) > 1:
            raise InputError("each line may be two names, or a name and its value", advice=AS_NAMES)
        if not lookup.is_formula:  # there a 0 closes the literals
            return [Caveat("the 0 or 1 after a name is read as a name and not as its value")]
    if len(rows) > 1 and firsts == list(map(str, range(len(rows)))):
        return [Caveat("the first column is read as names and not as an index")]
    return doubts


def holds_all(lookup: Lookup, lines: list[Line]) -> bool:
    words = {word for line in lines for word in line.words}
    return len(words) == len(lookup.names) and all(word in lookup for word in words)
