"""Rows with labels: pandas frames, records, and NumPy's structured arrays."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from ..caveats import UNIT_LENGTHS
from ..errors import InputError
from ..exact import quoted
from ..tables.columns import edge_columns, holds_memberships, membership_columns
from ..tables.labels import endpoint_labels, is_numeric, labels_edges, listing, membership_labels
from ..tables.matrices import (
    adjacency_doubt,
    adjacency_of,
    has_mirrored_labels,
    incidence_doubt,
    is_number,
    is_zero_one,
    matrix_of,
    may_be_adjacency,
)
from ..tables.table import Table
from .arrays import from_array, from_matrix, name_of, plain_values
from .reading import Reading, Recognised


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
    table = with_row_labels(table, reading)
    shown_format = format_of_sets if reading.of_sets else format_of_graph
    format = reading.format or shown_format(table, reading)
    if format == "memberships":
        first, second = membership_columns(table, reading.choices)
        sets: dict[Hashable, list[Hashable]] = {}
        for row in table.rows:
            sets.setdefault(name_of(row[first]), []).append(name_of(row[second]))
        return Recognised(sets)
    if format in ("adjacency", "incidence"):
        matrix = adjacency_of(table) if format == "adjacency" else matrix_of(table.rows)
        labels = table.labels if table.is_labelled else None
        return from_matrix(matrix, reading, labels, table.row_labels)
    is_plain = not table.is_labelled and reading.columns is None and len(table.labels) <= 3
    if format == "sets" or is_plain:
        return from_array(table.rows, reading)
    return edges_of(table, reading)


def with_row_labels(table: Table, reading: Reading) -> Table:
    """A matrix that `read_csv` gave has the labels of its rows in its first column."""
    if len(table.labels) < 2 or is_numeric(table.labels[0]) or reading.columns is not None:
        return table
    names = [row[0] for row in table.rows]
    if reading.format in ("adjacency", None) and not reading.of_sets:
        numbers = all(x is None or is_number(x) for row in table.rows for x in row[1:])
        if len(names) > 1 and table.words(0) == table.texts[1:] and numbers:
            return Table(names, [row[1:] for row in table.rows], names)
    if reading.format in ("adjacency", "incidence") and any(isinstance(x, str) for x in names):
        return Table(table.labels[1:], [row[1:] for row in table.rows], list(map(name_of, names)))
    return table


def format_of_graph(table: Table, reading: Reading) -> str:
    rows, width = table.rows, len(table.labels)
    if reading.columns is not None or (not table.is_labelled and width <= 3):
        return "edges"
    if has_mirrored_labels(table) if table.is_labelled else may_be_adjacency(rows):
        return "adjacency"
    if not endpoint_labels(table.texts) and any(isinstance(row[0], str) for row in rows):
        rows = [row[1:] for row in rows]  # without what may be their labels
    marked = may_be_adjacency(rows) or (width > 3 and len(rows) > 1 and is_zero_one(rows))
    if marked and not labels_edges(table.texts):
        raise adjacency_doubt()
    return "edges"


def format_of_sets(table: Table, reading: Reading) -> str:
    texts = table.texts
    if holds_memberships(texts, reading.columns):
        return "memberships"
    if reading.columns is not None or labels_edges(texts) or texts == ["u", "v"]:
        return "edges"
    if not table.is_labelled:
        return "sets"
    if is_zero_one(table.rows):
        raise incidence_doubt()
    raise InputError(
        f"what is a row of the columns {listing(texts)}? If it lists the elements of a set, pass"
        ' format="sets"; if it names a set and one of its elements, format="memberships" with'
        ' columns=(SET, ELEMENT); if it is an edge, format="edges" with columns=(FROM, TO)'
    )


def edges_of(table: Table, reading: Reading) -> Recognised:
    first, second, place = edge_columns(table, reading.choices)
    edges: list[Any] = [(name_of(row[first]), name_of(row[second])) for row in table.rows]
    if place is None:
        reading.notes += [UNIT_LENGTHS] if reading.lengths else []
        return Recognised(edges)
    for (u, v), row in zip(edges, table.rows, strict=True):
        if row[place] is None:
            raise InputError(f"the edge {u!r} - {v!r} has no {quoted(table.labels[place])}")
    return Recognised([(*edge, row[place]) for edge, row in zip(edges, table.rows, strict=True)])
