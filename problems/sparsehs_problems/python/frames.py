"""Rows with labels: pandas frames, records, and NumPy's structured arrays."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from ..caveats import UNIT_LENGTHS, Caveat, flag_caveats
from ..errors import InputError
from ..exact import quoted
from ..tables.labels import (
    could_be_length,
    endpoint_labels,
    is_numeric,
    labels_edges,
    length_rank,
    listing,
    membership_labels,
)
from ..tables.matrices import is_zero_one, matrix_of, may_be_adjacency
from .arrays import AS_INCIDENCE, from_array, from_matrix, name_of, plain_values
from .reading import Reading, Recognised


class Table(NamedTuple):
    labels: list[Hashable]
    rows: list[list[Any]]  # with None for what is missing
    row_labels: list[Hashable] | None = None

    @property
    def texts(self) -> list[str]:
        return list(map(str, self.labels))

    def place(self, label: Hashable, keyword: str) -> int:
        if self.labels.count(label) != 1:
            cause = f"{keyword}= must name one column, and {quoted(label)} does not"
            raise InputError(f"{cause}; the columns are {listing(self.labels)}")
        return self.labels.index(label)


def table_of_frame(frame: Any, reading: Reading) -> Table:
    """Column by column, since a row of mixed types would turn whole names into floats."""
    columns = []
    for _, column in frame.items():
        values = plain_values(column.to_numpy()) if column.dtype.kind == "f" else column.tolist()
        gaps = column.isna().tolist()
        columns.append([None if gap else x for x, gap in zip(values, gaps, strict=True)])
    rows = list(map(list, zip(*columns, strict=True)))
    labels, index = frame.columns.tolist(), frame.index.tolist()
    levels = list(frame.index.names)
    if len(levels) > 1 and None not in levels:  # as after groupby, or OSMnx's (u, v, key)
        rows = [[*key, *row] for key, row in zip(index, rows or [[]] * len(index), strict=True)]
        return Table([*levels, *labels], rows)
    if reading.format not in ("adjacency", "incidence", "sets") and is_needed(
        levels[0], labels, reading
    ):
        return Table([levels[0], *labels], [[x, *row] for x, row in zip(index, rows, strict=True)])
    return Table(labels, rows, index)


def is_needed(index: Hashable, labels: list[Hashable], reading: Reading) -> bool:
    """Whether the index is one of the two columns to be read, as after `set_index("source")`."""
    if index is None or index in labels or not labels:
        return False
    if reading.columns is not None:
        return index in reading.columns
    texts = list(map(str, labels[:100]))
    finders = [endpoint_labels, *[membership_labels] * reading.of_sets]
    return any(not find(texts) and find([str(index), *texts]) for find in finders)


def table_of_records(records: Sequence[Mapping[Any, Any]]) -> Table:
    labels = list({label: 0 for record in records for label in record})
    return Table(labels, [[record.get(label) for label in labels] for record in records])


def table_of_columns(columns: Mapping[Any, Any]) -> Table:
    values = [list(x.values() if isinstance(x, Mapping) else x) for x in columns.values()]
    if len(set(map(len, values))) > 1:
        raise InputError("the columns differ in length")
    return Table(list(columns), list(map(list, zip(*values, strict=True))))


def from_table(table: Table, reading: Reading) -> Recognised:
    format = reading.format or table_format(table, reading)
    if format == "edges":
        return edges_of(table, reading)
    if format == "memberships":
        return memberships_of(table, reading)
    if format == "adjacency" and table.row_labels is not None and has_own_labels(table):
        if set(table.row_labels) == set(table.labels):
            by_label = dict(zip(table.row_labels, table.rows, strict=True))
            table = table._replace(rows=[by_label[label] for label in table.labels])
        elif table.row_labels != list(range(len(table.rows))):
            raise InputError("the rows and the columns of an adjacency matrix need the same labels")
    if format in ("adjacency", "incidence"):
        labels = table.labels if has_own_labels(table) else None
        return from_matrix(matrix_of(table.rows), reading, labels, table.row_labels)
    return from_array(table.rows, reading)


def has_own_labels(table: Table) -> bool:
    return table.labels != list(range(len(table.labels)))


def table_format(table: Table, reading: Reading) -> str:
    """The format that the labels show, or "array" if there are none."""
    texts, rows = table.texts, table.rows
    memberships = reading.of_sets and membership_labels(texts)
    if reading.columns is not None:
        named = [str(label) for label in reading.columns]
        if not reading.of_sets or labels_edges(named):
            return "edges"
        if membership_labels(named) == (0, 1):
            return "memberships"
    elif not has_own_labels(table):
        return "array"
    elif memberships:
        return "memberships"
    elif reading.of_sets:
        if labels_edges(texts) or texts == ["u", "v"]:
            return "edges"
    elif (
        table.row_labels and len(rows) == len(texts) and set(table.row_labels) == set(table.labels)
    ):
        return "adjacency"
    elif labels_edges(texts) or not (
        may_be_adjacency(rows) or (len(texts) > 2 and is_zero_one(rows))
    ):
        return "edges"
    if not reading.of_sets:
        raise InputError(
            'if this table is an adjacency matrix, pass format="adjacency";'
            " if each row is an edge, name its two ends with columns="
        )
    if is_zero_one(rows):
        raise InputError(f"this looks like an incidence matrix; {AS_INCIDENCE}")
    raise InputError(
        f"what is a row of the columns {listing(texts)}? If it lists the elements of a set, pass"
        ' format="sets"; if it names a set and one of its elements, format="memberships" with'
        ' columns=(SET, ELEMENT); if it is an edge, format="edges" with columns=(FROM, TO)'
    )


def two_places(table: Table, reading: Reading, known: tuple[int, int] | None) -> tuple[int, int]:
    if reading.columns is not None:
        first, second = (table.place(label, "columns") for label in reading.columns)
        if first == second:
            raise InputError("columns= names the same column twice")
        return first, second
    if known is None:
        wanted = "a set and its element" if reading.format == "memberships" else "an edge's ends"
        cause = f"which of the columns {listing(table.labels)} hold {wanted}?"
        raise InputError(f"{cause} Name the two, in this order, with columns=")
    return known


def memberships_of(table: Table, reading: Reading) -> Recognised:
    known = membership_labels(table.texts) or (None if has_own_labels(table) else (0, 1))
    first, second = two_places(table, reading, known)
    sets: dict[Hashable, list[Hashable]] = {}
    for row in table.rows:
        sets.setdefault(name_of(row[first]), []).append(name_of(row[second]))
    reading.notes.append("each row names a set and one of its elements")
    if others := [x for i, x in enumerate(table.texts) if i not in (first, second)]:
        reading.notes.append(Caveat(f"ignored the columns {listing(others)}"))
    return Recognised(sets)


def edges_of(table: Table, reading: Reading) -> Recognised:
    texts = table.texts
    if reading.columns is None and not has_own_labels(table) and len(texts) <= 3:
        return from_array(table.rows, reading)
    only_two = len(texts) == 2 and not any(map(length_rank, texts))
    known = endpoint_labels(texts) if has_own_labels(table) else None
    first, second = two_places(table, reading, known or ((0, 1) if only_two else None))
    reading.notes.append(f"edges join the columns {listing([texts[first], texts[second]])}")
    edges: list[Any] = [(name_of(row[first]), name_of(row[second])) for row in table.rows]
    place = length_place(table, reading, (first, second)) if reading.lengths else None
    unread = [i for i in range(len(texts)) if i not in (first, second, place)]
    reading.notes += flag_caveats((texts[i], [row[i] for row in table.rows]) for i in unread)
    if place is not None:
        edges = [(*edge, row[place]) for edge, row in zip(edges, table.rows, strict=True)]
        for u, v, length in edges:
            if length is None:
                raise InputError(f"the edge {u!r} - {v!r} has no {quoted(texts[place])}")
    return Recognised([edge[:2] for edge in edges] if reading.of_sets else edges)


def length_place(table: Table, reading: Reading, ends: tuple[int, int]) -> int | None:
    if reading.weight is not None:
        return table.place(reading.weight, "weight")
    others = {i: text for i, text in enumerate(table.texts) if i not in ends}
    ranks = {i: rank for i, text in others.items() if (rank := length_rank(text))}
    best = [i for i in ranks if ranks[i] == min(ranks.values())]
    if len(best) == 1:
        reading.notes.append(f"lengths are the column {quoted(others[best[0]])}")
        return best[0]
    numeric = [i for i in others if any(is_numeric(row[i]) for row in table.rows)]
    if doubtful := best or [i for i in numeric if could_be_length(others[i])]:
        raise InputError(
            f"the lengths may be in the columns {listing(others[i] for i in doubtful)};"
            " choose one with weight=, or pass unit_lengths=True"
        )
    reading.notes.append(UNIT_LENGTHS)
    return None
