"""Rows without labels: NumPy arrays, SciPy's sparse matrices, and lists that may be a matrix."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ..errors import InputError
from ..tables.matrices import (
    Matrix,
    Rows,
    adjacency_doubt,
    adjacency_edges,
    incidence_doubt,
    incidence_sets,
    is_zero_one,
    matrix_of,
    may_be_adjacency,
    named_sets,
    repeats_marks,
)
from .reading import Reading, Recognised


def plain_values(array: Any) -> Any:
    """As lists of Python's own values. A short float is read as it prints, like any other."""
    if array.dtype.kind == "f" and array.dtype.itemsize < 8:
        array = array.astype(str).astype(float)
    return array.tolist()


def name_of(value: Any) -> Any:
    """An array with lengths holds its names as floats."""
    if value is None or value != value:
        raise InputError("a name is missing: there is a None or NaN in its place")
    return int(value) if isinstance(value, float) and value.is_integer() else value


def from_sparse(sparse: Any, reading: Reading) -> Recognised:
    if reading.format not in (None, "adjacency", "incidence") or sparse.ndim != 2:
        raise InputError("a sparse matrix is read only as an adjacency or an incidence matrix")
    stored = sparse.tocoo(copy=True)
    stored.sum_duplicates()
    places = zip(stored.row.tolist(), stored.col.tolist(), strict=True)
    entries = dict(zip(places, plain_values(stored.data), strict=True))
    padded = sparse.format in ("bsr", "dia")
    if not (reading.of_sets or padded) and any(i != j and not x for (i, j), x in entries.items()):
        raise InputError(
            "the matrix stores a 0, which may be a length or no edge;"
            " call its eliminate_zeros(), or list the edges"
        )
    filled = {place: 1 if x is True else x for place, x in entries.items() if x}
    return from_matrix(Matrix(stored.shape[0], stored.shape[1], filled), reading)


def from_matrix(
    matrix: Matrix,
    reading: Reading,
    labels: Sequence[Hashable] | None = None,
    index: Sequence[Hashable] | None = None,
) -> Recognised:
    """Without `labels`, the columns are the declared vertices in their order, or 0, 1, ..."""
    if labels is None:
        labels = declared_columns(matrix, reading.vertices)
    if not reading.of_sets:
        edges, directed = adjacency_edges(matrix, labels, reading.choices)
        two_way = matrix.is_symmetric
        return Recognised(edges, labels, directed, two_way, triangular=not (directed or two_way))
    # Only if it equals its transpose does it not matter which side holds the sets.
    if reading.format is None and not (matrix.is_symmetric and list(index or labels) == labels):
        raise incidence_doubt(as_sets="")
    sets = incidence_sets(matrix, labels)
    reading.notes.append("the data is read as an incidence matrix, with a set a row")
    return Recognised(sets if index is None else named_sets(index, sets), labels)


def declared_columns(matrix: Matrix, vertices: Iterable[Hashable] | None) -> list[Hashable]:
    if vertices is None or isinstance(vertices, set | frozenset):  # a set has no order
        return list(range(matrix.width))
    return list(vertices)


def from_array(rows: Rows, reading: Reading) -> Recognised:
    """The rows of an array. Each is an edge or a set, unless they make a matrix."""
    width = len(rows[0]) if rows else 0
    if reading.format in ("adjacency", "incidence"):
        return from_matrix(matrix_of(rows), reading)
    if reading.format is None and rows:
        repeats = any(len(set(row)) < width for row in rows)
        if reading.of_sets and is_zero_one(rows) and (repeats or len(rows) > 1):
            if repeats and matrix_of(rows).is_symmetric:
                return from_matrix(matrix_of(rows), reading)
            raise incidence_doubt()
        if reading.of_sets and width > 2 and repeats_marks(rows, [0]):
            raise incidence_doubt()
        if not reading.of_sets:
            if width > 3 and may_be_adjacency(rows):
                return from_matrix(matrix_of(rows), reading)
            mirrored = width == len(rows) == 2 and list(rows[0]) == [0, rows[1][0]] == rows[1][::-1]
            marked = may_be_adjacency(rows) or (len(rows) > 2 and is_zero_one(rows))
            if width > 3 or marked or (mirrored and rows[0][1] != 1):
                raise adjacency_doubt('use format="edges", or in wider rows columns=')
    if reading.of_sets and reading.format != "edges":
        # Sets of unequal sizes leave gaps in an array.
        return Recognised([[name_of(x) for x in row if x is not None and x == x] for row in rows])
    return Recognised([(*map(name_of, row[:2]), *row[2:]) for row in rows])
