"""Lists, and whatever else gives its items one by one. The first item shows what they are."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from numbers import Number
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..tables.columns import WEIGHT
from ..tables.labels import (
    could_be_length,
    endpoint_labels,
    labels_edges,
    listing,
    membership_labels,
)
from ..tables.matrices import is_zero_one, may_be_adjacency
from ..tables.table import Table
from ..wording import short
from .arrays import from_array, plain_values
from .attributes import measured
from .frames import from_table, table_of_records
from .reading import Reading, Recognised, is_from, warn

HEADERS = ({"source", "target"}, {"from", "to"}, {"src", "dst"}, {"set", "element"})


def from_list(items: list[Any], reading: Reading) -> Recognised:
    if not items:
        return Recognised(items)
    first = items[0]
    if is_from(first, "numpy", "ndarray") and all(hasattr(row, "dtype") for row in items):
        items = list(map(plain_values, items))
        even = all(isinstance(row, list) and len(row) == len(first) for row in items)
        if even and reading.columns is None and reading.format != "memberships":
            return from_array(items, reading)
    if table := table_in(items, reading):
        return from_table(table, reading)
    if reading.format in ("adjacency", "incidence"):
        return from_array(items, reading)
    if reading.format == "sets" or not isinstance(first, list | tuple):
        return Recognised(items)
    if len(first) in (3, 4) and isinstance(first[-1], Mapping):  # as edges(data=True) gives them
        return Recognised(measured([(edge[0], edge[1], edge[-1]) for edge in items], reading))
    if reading.format is None and reading.vertices is None and len(items) > 1:
        if is_header(first) and not any(name in row for row in items[1:] for name in first[:2]):
            doubt(reading, f"the first row, {listing(first)}, is read as data and not as a header")
        elif reading.of_sets and has_lengths(items):
            doubt(reading, "the third entry of each row is read as an element and not as a length")
    if reading.format is None and reading.vertices is None and are_items(items, reading):
        what = "a set of two elements" if reading.of_sets else "an edge"
        note = (
            f"a pair such as {short(repr(first))} is read as {what} and not as a key and its value"
        )
        doubt(reading, note, "pass the dict itself")
    if reading.format is None and len(first) > 2 and are_rows(items):
        if may_be_matrix(items, reading):
            return from_array(items, reading)
        if reading.lengths and reading.vertices is None and may_have_keys(items):
            note = "the third entry of each edge is its length, and not the key of a multigraph"
            reading.notes.append(Caveat(note))
            warn(f'{note}; pass the multigraph itself, or format="edges" if these are lengths')
    return Recognised(items)


def doubt(reading: Reading, note: str, remedy: str = "leave it out") -> None:
    """A list is read as it stands. The caller hears where it was probably meant otherwise."""
    reading.notes.append(Caveat(note))
    format = "sets" if reading.of_sets else "edges"
    warn(f'{note}; {remedy}, or pass format="{format}" if that is right')


def are_items(pairs: list[Any], reading: Reading) -> bool:
    """Whether these look like the items of a dict from edges to lengths, or from names to sets."""

    def is_edge_to_length(key: Any, value: Any) -> bool:
        is_edge = isinstance(key, tuple | frozenset) and len(key) == 2
        return is_edge and len(set(map(type, key))) == 1 and isinstance(value, Number)

    def is_name_to_set(key: Any, value: Any) -> bool:
        return isinstance(value, tuple | frozenset) and not isinstance(key, tuple | frozenset)

    if not all(type(pair) is tuple and len(pair) == 2 for pair in pairs):
        return False
    # Where one entry holds the other, the pairs join things to their parts.
    if all(is_edge_to_length(*pair) for pair in pairs):
        likely = not all(value in key for key, value in pairs)
    else:
        likely = reading.of_sets and all(is_name_to_set(*pair) for pair in pairs)
        likely = likely and not all(key in value for key, value in pairs)
    return likely and len(dict(pairs)) == len(pairs)


def is_header(row: Sequence[Any]) -> bool:
    """Whether the row opens with labels that are hardly ever names."""
    if not 1 < len(row) < 100 or not all(type(label) is str for label in row):
        return False
    return {label.lower() for label in row[:2]} in HEADERS


def has_lengths(rows: list[Any]) -> bool:
    """Whether each row is two names and a float."""
    return all(
        isinstance(row, list | tuple)
        and [isinstance(x, float) for x in row] == [False, False, True]
        for row in rows
    )


def are_rows(items: list[Any]) -> bool:
    return all(isinstance(row, list | tuple) for row in items)


def table_in(items: list[Any], reading: Reading) -> Table | None:
    """Records and named tuples label their entries, and `columns` counts those of plain rows."""
    first = items[0]
    if isinstance(first, Mapping):
        return table_of_records(items) if are_records(items, reading) else None
    asked = reading.columns is not None or reading.format == "memberships"
    if fields := list(getattr(first, "_fields", ())):
        if fields[0] == "Index":  # as itertuples() gives them
            return Table(fields[1:], [list(row[1:]) for row in items])
        if reading.of_sets:
            labelled = bool(membership_labels(fields)) or (len(fields) > 2 and labels_edges(fields))
        else:
            labelled = len(fields) > 3 or endpoint_labels(fields) not in (None, (0, 1))
        if not (asked or labelled) and reading.lengths and len(fields) == 3:
            require_length_last(fields, reading)
        return Table(fields, list(map(list, items))) if asked or labelled else None
    if not asked:
        return None
    if not are_rows(items) or len(set(map(len, items))) > 1:
        raise InputError("the rows of a table must be lists or tuples of one length")
    return Table(list(range(len(first))), list(map(list, items)))


def require_length_last(fields: list[Hashable], reading: Reading) -> None:
    """Named triples are read as any others are. A field that is no identifier is named "_2"."""
    last = str(fields[2])
    if reading.weight is not None:
        if not last.startswith("_") and Table(fields, []).place(reading.weight, WEIGHT) != 2:
            raise InputError("the lengths are not the third field; name the two ends with columns=")
    elif not could_be_length(last):
        reading.notes.append(Caveat(f"lengths are the field {listing([last])}"))


def are_records(items: list[Any], reading: Reading) -> bool:
    """Otherwise each dict stands for its keys, as the neighbours of a vertex in NetworkX do."""
    if not all(isinstance(item, Mapping) for item in items):
        return False
    shared = [key for key in items[0] if all(key in item for item in items)]
    values = (item[key] for item in items for key in shared)
    counted = isinstance(items[0], Counter)
    filled = any(x is not None and not isinstance(x, Mapping) for x in values)
    return reading.columns is not None or (len(shared) > 1 and filled and not counted)


def may_be_matrix(rows: list[Any], reading: Reading) -> bool:
    if not reading.of_sets:
        return may_be_adjacency(rows)
    # Where 0 and 1 are the only elements, a set that repeats one is still a set.
    declared = reading.vertices
    fits = not isinstance(declared, range | list | tuple) or len(declared) == len(rows[0])
    return fits and is_zero_one(rows)


def may_have_keys(edges: list[Any]) -> bool:
    """Whether the third entries count 0, 1, ... among the edges of each pair of vertices."""
    seen: Counter[frozenset[Any]] = Counter()
    for edge in edges:
        if len(edge) != 3 or type(edge[2]) is not int:
            return False
        if not 0 <= edge[2] <= seen[frozenset(edge[:2])]:
            return False
        seen[frozenset(edge[:2])] += 1
    return len(edges) > 1
