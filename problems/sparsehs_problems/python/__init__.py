"""Recognises the Python values that hold an instance. docs/api.md is the reference.

Most of them can be iterated, but that gives the labels of a frame, the keys of a dict and the
entries of a matrix, and so another instance. No library is imported to tell them apart.
"""

from collections.abc import Hashable, ItemsView, Iterable, Mapping
from typing import Any

from ..caveats import UNIT_LENGTHS, ZEROS_ARE_EDGES, Caveat
from ..errors import InputError
from ..tables.columns import named_columns
from ..tables.labels import endpoint_labels, membership_labels
from ..tables.matrices import is_number
from ..tables.table import Table
from .arrays import from_array, from_sparse, plain_values
from .attributes import from_graph, from_view, is_edge_view
from .frames import from_table, table_of_frame
from .lists import from_list, may_have_keys
from .mappings import from_entries, from_mapping
from .reading import Reading, Recognised, is_from

__all__ = ["Reading", "plain_balls", "plain_clauses", "recognised"]


def recognised(data: Any, reading: Reading) -> Recognised:
    """Plain edges or sets. Raises `InputError` if the data has two readings."""
    if isinstance(data, str | bytes):
        raise InputError("the data is a string; use load() to read a file")
    found = contents_of(data, reading)
    if not is_edge_view(data) and (not reading.of_sets or lists_edges(data, reading)):
        reading.notes += value_caveats(found.data, reading)
    if reading.of_sets and not isinstance(found.data, Mapping) and lists_edges(data, reading):
        found = found._replace(data=[tuple(edge)[:2] for edge in found.data])
    if reading.unit_lengths and reading.data == "network":
        found = found._replace(data=[tuple(e)[:2] if len(e) == 3 else e for e in found.data])
        reading.notes.append(Caveat(UNIT_LENGTHS))
    return found


def value_caveats(edges: Any, reading: Reading) -> list[str]:
    """For values that are not read although one is zero, or are asked for and not there."""
    if isinstance(edges, Mapping):
        return []
    if reading.lengths:
        bare = reading.weight is not None and edges and all(len(edge) == 2 for edge in edges)
        return [Caveat(f"{UNIT_LENGTHS}, as the edges have no {reading.weight!r}")] * bool(bare)
    triples = [edge for edge in edges if isinstance(edge, list | tuple) and len(edge) == 3]
    if may_have_keys(triples):
        return []
    return [ZEROS_ARE_EDGES] * any(is_number(x) and x == 0 and u != v for u, v, x in triples)


def lists_edges(data: Any, reading: Reading) -> bool:
    """Whether what `contents_of` gave are edges, whose lengths are no elements."""
    return reading.format == "edges" or is_edge_view(data) or isinstance(data, Mapping)


def contents_of(data: Any, reading: Reading) -> Recognised:
    if type(data) in (list, tuple):
        return from_list(list(data), reading)
    if hasattr(data, "is_multigraph"):
        return from_graph(data, reading)
    if is_edge_view(data):
        return from_view(data, reading)
    if is_from(data, "networkx.classes.reportviews", "NodeView", "NodeDataView", "DiDegreeView"):
        raise InputError(f"a {type(data).__name__} holds no edges; pass the graph or its .edges")
    if is_from(data, "scipy.sparse", "sparray", "spmatrix"):  # one kind of these is a dict
        return from_sparse(data, reading)
    if is_from(data, "pandas", "DataFrame"):
        return from_table(table_of_frame(data, reading), reading)
    if is_from(data, "pandas", "Series") and data.dtype.kind in "biuf" and data.index.nlevels > 1:
        return from_series(data, reading)
    if isinstance(data, ItemsView) and reading.of_sets and reading.format is None:
        is_set = [
            isinstance(x, list | set | frozenset) and type(key) is not type(x) for key, x in data
        ]
        if is_set and all(is_set):
            return from_mapping(dict(data), reading)
    if is_from(data, "numpy", "ndarray"):
        if labels := list(data.dtype.names or ()):
            rows = zip(*(plain_values(data[label]) for label in labels), strict=True)
            return from_table(without_index(Table(labels, list(map(list, rows)))), reading)
        if data.ndim == 2 and reading.columns is None and reading.format != "memberships":
            return from_array(plain_values(data), reading)
        return from_list(plain_values(data), reading)
    if isinstance(data, Mapping):
        return from_mapping(data, reading)
    if hasattr(data, "columns"):
        name = type(data).__name__
        raise InputError(f"this {name} is not from pandas; pass its rows as a list of dicts")
    ordered = sorted(data, key=repr) if isinstance(data, set | frozenset) else list(data)
    return from_list(ordered, reading)


def from_series(series: Any, reading: Reading) -> Recognised:
    """Numbers under an index of several levels, as `stack` and `groupby` give them."""
    levels, values = list(series.index.names), plain_values(series.to_numpy())
    texts = list(map(str, levels))
    rows = [[*key, x] for key, x in zip(series.index.tolist(), values, strict=True)]
    table = Table([*levels, series.name or "value"], rows)
    ends = endpoint_labels(texts)
    if (
        reading.of_sets
        and reading.format != "edges"
        and (reading.format == "memberships" or membership_labels(texts))
    ):
        return from_table(table, reading)
    if reading.columns is not None:
        if None in levels:  # they count from 0
            table = table._replace(labels=list(range(len(levels) + 1)))
        ends = named_columns(table, reading.columns)
    elif ends is None and (len(levels) > 2 or reading.of_sets):
        reading.notes.append(Caveat("the first two levels of the index are read as an edge's ends"))
    first, second = ends or (0, 1)
    entries = [(row[first], row[second], row[-1]) for row in rows]
    if reading.of_sets:
        reading.notes += value_caveats(entries, reading)
        return Recognised([entry[:2] for entry in entries])
    return from_entries(entries, reading)


def without_index(table: Table) -> Table:
    """pandas puts the index first in `to_records()`."""
    if table.labels[0] != "index" or len(table.labels) < 3:
        return table
    return Table(table.labels[1:], [row[1:] for row in table.rows])


def plain_clauses(data: Any, problem: str) -> Any:
    sparse = is_from(data, "scipy.sparse", "sparray", "spmatrix")
    if sparse or hasattr(data, "is_multigraph") or hasattr(data, "columns"):
        raise InputError(f"{problem} needs a list of clauses, not a {type(data).__name__}")
    if isinstance(data, Mapping) and any(value is not None for value in data.values()):
        raise InputError(f"{problem} needs a list of clauses; pass the dict's keys or its values")
    return data


def plain_balls(balls: Any, vertices: Iterable[Hashable] | None = None) -> list[Any]:
    """No keyword describes the balls, so they must have just one reading."""
    try:
        family = recognised(balls, Reading("sets", "hitting-set", vertices)).data
    except (InputError, TypeError):
        raise InputError("the balls must be a list of sets of names, such as [{1, 2}]") from None
    return list(family.values() if isinstance(family, Mapping) else family)
