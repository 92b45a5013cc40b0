"""Notes that change the question. They stand in every statement about the instance.

The checker sees only the instance that was built. Where that is not quite what the input asked, its
statement alone would be the right answer to another question.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .instance import Instance
from .tables.labels import listing, may_switch_off

VERTEX_WEIGHTS = ("weight", "weights", "cost", "w")
UNIT_LENGTHS = "all lengths are 1"


class Caveat(str):
    """A note on something that the input holds, and the answer may depend on, but was not used."""


class OtherQuestion(Caveat):
    """The input asks another question than the one that it was read for."""


class FileBound(str):
    """A note on the file's k. It lapses when the caller asks for another k, or for none."""


class IgnoredBound(OtherQuestion, FileBound):
    """The file gives a k, and is read for a problem that takes none."""


IGNORED_WEIGHTS = Caveat("vertex weights are ignored")
ZEROS_ARE_EDGES = Caveat("a pair with the value 0 or False is an edge too")


def caveats_of(instance: Instance) -> tuple[str, ...]:
    count = len(instance._loops)
    places = f"loops at {count} vertices" if count > 1 else "loop at 1 vertex"
    noted = (str(note) for note in instance.notes if isinstance(note, Caveat))
    return (*[f"ignoring the {places}"] * (count > 0), *noted)


def general_caveats(instance: Instance) -> list[str]:
    """Without the count of loops, so that one sentence serves for many instances."""
    noted = [str(note) for note in instance.notes if isinstance(note, Caveat)]
    return ["loops are ignored"] * bool(instance._loops) + noted


def qualified(statement: str, caveats: Sequence[str]) -> str:
    """The checker's statement, followed by what the checker could not know."""
    return f"{statement} ({'; '.join(caveats)})" if caveats else statement


def weight_caveats(vertices: Iterable[Mapping[Any, Any]]) -> list[str]:
    """The caveat for vertices with these attributes, if one has a weight other than 1."""
    weights = (x for data in vertices for key, x in data.items() if is_vertex_weight(key))
    return [IGNORED_WEIGHTS] * any(str(weight) not in ("1", "1.0") for weight in weights)


def flag_caveats(columns: Iterable[tuple[str, Sequence[object]]]) -> list[str]:
    """The caveat for unread columns of an edge list, each given as its label and its values."""
    labels = [label for label, values in columns if may_switch_off(label, values)]
    where = f"the column{'s' * (len(labels) > 1)} {listing(labels)}"
    return [Caveat(f"every row is an edge, despite the zeros or flags in {where}")] * bool(labels)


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
