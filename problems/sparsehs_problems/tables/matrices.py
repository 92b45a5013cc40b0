"""Adjacency and incidence matrices: whether rows of numbers may be one, and what it then holds."""

from collections.abc import Hashable, Iterable, Sequence
from math import inf
from numbers import Number
from typing import Any, NamedTuple

from ..caveats import Caveat
from ..errors import InputError
from ..exact import quoted
from ..messages import option
from .columns import FROM_TO
from .table import Choices, Table

Rows = Sequence[Sequence[Any]]

AS_SETS = option("format", "sets")


class Matrix(NamedTuple):
    """`entries` holds what is not zero, by row and column from 0."""

    height: int
    width: int
    entries: dict[tuple[int, int], Any]

    @property
    def is_symmetric(self) -> bool:
        mirrored = (self.entries.get((j, i)) == x for (i, j), x in self.entries.items())
        return self.height == self.width and all(mirrored)

    @property
    def is_triangular(self) -> bool:
        return len({i < j for i, j in self.entries if i != j}) < 2


def is_number(value: object) -> bool:
    return isinstance(value, Number)


def matrix_of(rows: Rows) -> Matrix:
    """Zero, None or infinity says that there is no entry."""
    width = len(rows[0]) if rows else 0
    entries = {}
    for i, row in enumerate(rows):
        if len(row) != width:
            raise InputError(f"row {i + 1} of the matrix has {len(row)} entries, not {width}")
        for j, x in enumerate(row):
            if x is not None and (not is_number(x) or x != x):
                raise InputError(f"{quoted(x)} in row {i + 1} of the matrix is not a number")
            if x and x != inf:
                entries[i, j] = 1 if x is True else x
    apart = [x for i, row in enumerate(rows) for j, x in enumerate(row) if i != j]
    if inf in apart and 0 in apart:
        raise InputError(
            "the matrix has both infinity and 0 off its diagonal, so 0 may be a length or no edge;"
            " mark all missing edges in one way, or list the edges"
        )
    return Matrix(len(rows), width, entries)


def is_zero_one(rows: Rows) -> bool:
    """Whether all rows have one length, and hold only zeros and ones."""
    return bool(rows) and all(
        len(row) == len(rows[0]) and all(is_number(x) and x in (0, 1) for x in row) for row in rows
    )


def repeats_marks(rows: Rows, marks: Sequence[object]) -> bool:
    """Whether most rows hold one of these entries twice, as a set has no reason to."""
    return 2 * sum(any(row.count(mark) > 1 for mark in marks) for row in rows) > len(rows)


def may_be_adjacency(rows: Rows) -> bool:
    """Whether a square has the marks of one. Three edges with lengths are a square too."""
    n = len(rows)
    if n < 3 or any(len(row) != n for row in rows):
        return False
    if not all(x is None or is_number(x) for row in rows for x in row):
        return False
    below, above = (
        [rows[j][i] if flip else rows[i][j] for i in range(n) for j in range(i)]
        for flip in (False, True)
    )
    if any(rows[i][i] not in (0, None, inf) for i in range(n)):
        return is_zero_one(rows) or (n > 3 and below == above)
    return n > 3 or below == above or not any(below) or not any(above) or is_zero_one(rows)


def incidence_doubt(as_sets: str = AS_SETS) -> InputError:
    advice = "if each row is a set and each column an element, use " + option("format", "incidence")
    advice += "; if it is the other way round, transpose it first"
    advice += "; if each row lists the elements of a set, use " + as_sets if as_sets else ""
    return InputError("this looks like a 0/1 matrix", advice=advice)


def adjacency_doubt(as_edges: str = "name its ends with " + FROM_TO) -> InputError:
    advice = "if so, use " + option("format", "adjacency") + "; if each row is an edge, " + as_edges
    return InputError("this may be an adjacency matrix", advice=advice)


def has_mirrored_labels(table: Table) -> bool:
    """Whether the rows have the labels of the columns, in any order."""
    names = table.row_labels
    return names is not None and len(names) == len(table.labels) and set(names) == set(table.labels)


def adjacency_of(table: Table) -> Matrix:
    """With its rows in the order of its columns, as rows numbered from 0 are taken to be."""
    rows, names = table.rows, table.row_labels
    if names is not None and (table.is_labelled or table.in_file):
        if has_mirrored_labels(table):
            by_label = dict(zip(names, rows, strict=True))
            rows = [by_label[label] for label in table.labels]
        elif list(names) != list(range(len(rows))):
            raise InputError("the rows and the columns of an adjacency matrix need the same labels")
    return matrix_of(rows)


def adjacency_edges(
    matrix: Matrix, names: Sequence[Hashable], choices: Choices
) -> tuple[list[Any], bool]:
    """The edges with their entries as lengths, and whether they have directions."""
    if matrix.height != matrix.width:
        shape = f"{matrix.height} by {matrix.width}"
        raise InputError(f"an adjacency matrix is square, and this one is {shape}")
    require_names(matrix, names)
    once = matrix.is_symmetric
    edges = [(names[i], names[j], x) for (i, j), x in matrix.entries.items() if i <= j or not once]
    choices.notes.append("the data is read as an adjacency matrix")
    if not choices.lengths and any(u != v and x < 0 for u, v, x in edges):
        choices.notes.append(Caveat("a negative entry is an edge too"))
    return edges, not (once or matrix.is_triangular)


def incidence_sets(matrix: Matrix, names: Sequence[Hashable]) -> list[list[Hashable]]:
    """For each row, the names of the columns in which it has a 1."""
    require_names(matrix, names)
    sets: list[list[Hashable]] = [[] for _ in range(matrix.height)]
    for (i, j), x in matrix.entries.items():
        if x != 1:
            raise InputError(f"an incidence matrix holds 0 and 1, but row {i + 1} has {quoted(x)}")
        sets[i].append(names[j])
    return sets


def require_names(matrix: Matrix, names: Sequence[Hashable]) -> None:
    if not len(names) == len(set(names)) == matrix.width:
        count = f"{len(set(names))} different names"
        raise InputError(f"the matrix has {matrix.width} columns, and there are {count} for them")


def named_sets(
    names: Iterable[Hashable], sets: Sequence[list[Hashable]]
) -> dict[Hashable, list[Hashable]]:
    named = dict(zip(names, sets, strict=True))
    if len(named) < len(sets):
        raise InputError("two rows have the same label, and each set needs a name of its own")
    return named
