"""Solutions of a defined problem as text. The shape of its unknown says how lines are read."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..exact import NUMBER, Exact, exact
from ..formats.content import CountedSolutions, integer
from ..formats.formulas.derived_variables import with_derived
from ..formats.graphs import tsplib
from ..formats.text import Text
from ..instance import Instance
from ..kinds.names import name_of
from ..wording import counted, short
from .answer import no_answer
from .cells import Line, refuse_shifted
from .statements import in_tour
from .submissions import Lookup, Submission, Wrong, as_names, false_claim, from_value, refuse_flags
from .text import (
    AS_LIST,
    AS_NAMES,
    AS_PACE,
    BITS,
    INTEGER,
    LIST,
    column_doubts,
    commented,
    require_answer,
    sorted_lines,
    stated_size,
)
from .violations import Violation
from .witness import sole_unknown

FROM_ZERO = "places count from 0"


def from_lines(lookup: Lookup, text: Text, format: str | None) -> Submission:
    instance = lookup.instance
    unknown = sole_unknown(instance)
    if getattr(unknown, "shape", "") in ("tour", "order") and "TOUR_SECTION" in text.content:
        return tsplib_tour(lookup, text)
    body, marked = sorted_lines(lookup, text)
    if unknown is None:
        require_answer(lookup, marked["v"] or body, marked)
        raise InputError("a solution of several parts comes as JSON")
    values = [line.words for line in marked["o"][-1:]]  # a solver prints one for each improvement
    has_value = (
        bool(body) and body[0].words[0].upper() == "VALUE" and body[0].words[0] not in lookup
    )
    if has_value:
        values.append(body.pop(0).words[1:])
    if len(marked["s"]) == 1 and marked["s"][0].words[:1] == ["col"]:
        values.append(marked["s"].pop().words[1:])
    size = stated_size(instance, marked["s"])
    if size is not None and unknown.shape != "subset":
        raise InputError("this is a PACE solution, which lists a set", None, marked["s"][0].number)
    lines = marked["v"] or body
    if size is None and not (has_value and unknown.shape == "subset"):
        require_answer(lookup, lines, marked)
    if lookup.of_tuples:
        refuse_shifted(lines)
    if unknown.shape == "subset":
        submission = subset(lookup, lines, size, format)
    elif unknown.shape == "assignment":
        submission = truth_values(lookup, lines, bool(marked["v"] or marked["s"]), format)
    else:
        submission = from_value(lookup, READERS[unknown.shape](lookup, lines))
    value = claimed_value(instance, values)
    return replace(submission, value=value, statements=commented(lookup, marked))


def claimed_value(instance: Instance, claims: list[list[str]]) -> Exact | None:
    values = {exact(" ".join(words), "the value") for words in claims}
    if len(values) > 1:
        raise false_claim("the file claims two different values")
    if values and instance.core.kind.sense == "exists":
        raise false_claim(f"the file claims a value, and {instance.problem} has none")
    return next(iter(values), None)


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


def entries(lookup: Lookup, lines: list[Line]) -> list[Any]:
    """Names, or where the items are tuples such as edges, one of those a line."""
    if lookup.of_tuples:
        return [line.words for line in lines]
    return [word for line in lines for word in line.words]


def lone_number(lines: list[Line]) -> int | None:
    is_lone = bool(lines) and len(lines[0].words) == 1 and INTEGER.fullmatch(lines[0].words[0])
    return int(lines[0].words[0]) if is_lone else None


def subset(lookup: Lookup, lines: list[Line], size: int | None, format: str | None) -> Submission:
    notes: list[str] = []
    hint = ""
    first, rest = lone_number(lines), entries(lookup, lines[1:])
    announced = any(isinstance(note, CountedSolutions) for note in lookup.instance.notes)
    if format == "pace" and size is None and first is None:
        raise InputError('a PACE solution starts with its size or with an "s" line')
    if size is None and format is None and not lookup.of_tuples:
        if not (announced and first == len(rest)):
            refuse_flags(lookup, entries(lookup, lines), AS_NAMES)
        notes += column_doubts(lookup, lines, AS_NAMES)
    if size is None and first is not None and format != "list":
        is_name = first in lookup and str(first) not in rest and not lookup.of_tuples
        if (
            format == "pace"
            or announced
            or lookup.of_tuples
            or (first == len(rest) and not is_name)
        ):
            size, lines = first, lines[1:]
            hint = AS_LIST if is_name and format is None else ""
        elif first == len(rest):
            notes.append(Caveat(f"the first line, {first}, is read as a name and not as the size"))
            hint = AS_PACE
    listed = entries(lookup, lines)
    if size not in (None, len(listed)):
        raise false_claim(f"the file claims the size {size}, but {len(listed)} are listed" + hint)
    submission = from_value(lookup, listed)
    if format != "list" and may_count_from_one(lookup, listed):
        advice = "if they count from 0, pass " + LIST + ", or give them as JSON"
        raise InputError(f"{FROM_ZERO}, and without a 0 these may count from 1", advice=advice)
    if size is not None:
        submission = as_names(submission)
    return replace(submission, notes=(*submission.notes, *notes), hint=hint)


def may_count_from_one(lookup: Lookup, listed: Any) -> bool:
    """Whether these are places in a list, and would be places too if they counted from 1."""
    if not lookup.of_places or not isinstance(listed, list):
        return False
    words = [word for entry in listed for word in (entry if isinstance(entry, list) else [entry])]
    return bool(words) and "0" not in map(str, words)


def truth_values(
    lookup: Lookup, lines: list[Line], from_solver: bool, format: str | None
) -> Submission:
    """Literals, bits, or without a solver's markers and any negation the true variables."""
    words = [word for line in lines for word in line.words]
    is_bits = len(words) == 1 and BITS.fullmatch(words[0]) and len(words[0]) == len(lookup.names)
    if is_bits and words[0] not in lookup:
        bits = dict(zip(in_turn(lookup), map(int, words[0]), strict=True))
        return replace(from_value(lookup, bits), notes=("the assignment is read as bits",))
    if not from_solver and all(word in lookup for word in words):
        return subset(lookup, lines, None, format)
    if format is None:  # it refuses lines such as "1 1" and "2 0", which would pass for literals
        column_doubts(lookup, lines, AS_NAMES)
    if words[-1:] == ["0"] and ("0" not in lookup or len(words) > len(lookup.names)):
        words.pop()
    truth: dict[Hashable, bool] = {}
    for word in words:
        is_true = word in lookup or word[0] not in "-~"
        bare = word if is_true else word[1:]
        if bare not in lookup and list(lookup.names) == list(range(1, len(lookup.names) + 1)):
            bare = bare.removeprefix("x")  # OPB calls the variables x1, x2, ...
        if truth.setdefault(lookup.name(bare), is_true) != is_true:
            raise false_claim(f"variable {short(bare)} is both true and false")
    truth = with_derived(lookup.instance, truth)
    for name in lookup.names:
        if name not in truth:
            raise false_claim(f"variable {short(name)} has no value")
    return from_value(lookup, truth)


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
    is_counted = lone_number(lines) == len(rest) == len(sole_unknown(lookup.instance).items.names)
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
