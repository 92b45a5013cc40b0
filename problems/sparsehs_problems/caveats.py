"""Notes that change the question. They stand in every statement about the instance.

The checker sees only the instance that was built. Where that is not quite what the input asked, its
statement alone would be the right answer to another question.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .exact import quoted
from .messages import Message

VERTEX_WEIGHTS = ("weight", "weights", "cost", "w")
UNIT_LENGTHS = "all lengths are 1"


class Caveat(Message):
    """A note on something that the input holds, and the answer may depend on, but was not used."""


class OtherQuestion(Caveat):
    """The input asks another question than the one that it was read for."""


class FileBound(Message):
    """A note on the file's k. It lapses when the caller asks for another k, or for none."""


class IgnoredBound(OtherQuestion, FileBound):
    """The file gives a k, and is read for a problem that takes none."""


class LengthsNote(Message):
    """Says which column or attribute the lengths are. Its `label` is their unit in a chart."""

    label: str

    @classmethod
    def of(cls, what: str, label: str, remark: str = "") -> "LengthsNote":
        note = cls(f"lengths are the {what} {quoted(label)}", remark)
        note.label = label
        return note


IGNORED_WEIGHTS = Caveat("vertex weights are ignored")
ZEROS_ARE_EDGES = Caveat("a pair with the value 0 or False is an edge too")


def each_once(notes: Sequence[str]) -> tuple[str, ...]:
    """Of a caveat and a plain note in the same words, the caveat stays."""
    caveats = {note for note in notes if isinstance(note, Caveat)}
    return tuple(dict.fromkeys(x for x in notes if isinstance(x, Caveat) or x not in caveats))


def qualified(statement: str, caveats: Sequence[str]) -> str:
    """The checker's statement, followed by what the checker could not know."""
    return statement + f" ({'; '.join(caveats)})" if caveats else statement


def weight_caveats(vertices: Iterable[Mapping[Any, Any]]) -> list[str]:
    """The caveat for vertices with these attributes, if one has a weight other than 1."""
    weights = (x for data in vertices for key, x in data.items() if is_vertex_weight(key))
    return [IGNORED_WEIGHTS] * any(str(weight) not in ("1", "1.0") for weight in weights)


def is_vertex_weight(label: object) -> bool:
    return str(label).lower() in VERTEX_WEIGHTS


def direction_note(arcs: Sequence[Any], may_matter: bool = True) -> str:
    """They do not matter if each arc has an equal one back."""
    note = "directions are ignored"
    if not may_matter:
        return note
    present = set(map(tuple, arcs))
    two_way = all((v, u, *length) in present for u, v, *length in present)
    return note if two_way else Caveat(note)
