"""Dicts: from edges to lengths or attributes, from vertices to neighbours, or of columns."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ..caveats import ZEROS_ARE_EDGES, Caveat
from ..errors import InputError
from ..tables.labels import endpoint_labels
from ..tables.matrices import incidence_doubt, is_number, is_zero_one, matrix_of, may_be_adjacency
from .arrays import from_matrix
from .attributes import measured
from .frames import from_table, table_of_columns
from .lists import is_header, may_be_matrix
from .reading import Reading, Recognised

Entry = tuple[Any, Any, Any]


def from_mapping(data: Mapping[Any, Any], reading: Reading) -> Recognised:
    values = list(data.values())
    nested = all(map(is_collection, values))
    if reading.columns is not None:
        return from_table(table_of_columns(data), reading)
    if reading.of_sets and reading.format != "edges" and not is_keyed_by_edges(data, reading):
        return from_named_sets(data, reading) if nested else Recognised(data)
    if nested and not reading.of_sets and reading.format != "edges":
        if are_matrix_rows(data):
            if reading.format is None:
                raise InputError(
                    'if each value is a row of an adjacency matrix, pass format="adjacency";'
                    " if the values are neighbours, pass sets of them"
                )
            return from_matrix(matrix_of(values), reading, list(data))
        if all(isinstance(row, Mapping) and all(map(is_number, row.values())) for row in values):
            entries = [(u, v, x) for u, row in data.items() for v, x in row.items()]
            if is_square(entries):
                return from_entries(entries, reading)
    if nested and (reading.format == "adjacency" or (not reading.format and is_two_way(data))):
        return from_neighbours(data, reading)
    if nested and all(type(key) is str for key in data) and has_end_columns(data):
        return from_table(table_of_columns(data), reading)
    if not is_keyed_by_edges(data, reading):
        raise InputError(
            'if this dict gives each vertex its neighbours, pass format="adjacency"; if it holds'
            " columns, name the two ends with columns=; if its values are edges, pass those alone"
        )
    if all(value is None for value in values):
        return Recognised(list(data))
    ends = [sorted(key, key=repr) if isinstance(key, frozenset) else key for key in data]
    entries = [(e[0], e[1], x) for e, x in zip(ends, values, strict=True)]
    if all(isinstance(value, Mapping) for value in values):
        return Recognised(measured(entries, reading))
    return from_entries(entries, reading)


def are_matrix_rows(data: Mapping[Any, Any]) -> bool:
    """As `to_dict("list")` gives them. No vertex lists a neighbour twice."""
    rows = list(data.values())
    if not all(isinstance(row, Sequence) for row in rows) or not may_be_adjacency(rows):
        return False
    return any(set(row) != data.keys() for row in rows)


def is_square(entries: list[Entry]) -> bool:
    """Whether there is a number for each ordered pair, even for a vertex with itself."""
    names = {name for entry in entries for name in entry[:2]}
    full = len(entries) == len(names) ** 2 == len({entry[:2] for entry in entries})
    return full and len(names) > 1 and all(is_number(x) for *_, x in entries)


def from_entries(entries: list[Entry], reading: Reading) -> Recognised:
    """Pairs with a value each: edges with their lengths, or the entries of a matrix."""
    if reading.of_sets or reading.format == "edges":
        return Recognised(entries)
    names = list(dict.fromkeys(name for entry in entries for name in entry[:2]))
    zeros = any(u != v and is_number(x) and x == 0 for u, v, x in entries)
    if is_square(entries):
        if zeros and reading.lengths and reading.format is None:
            reading.notes.append(Caveat("a 0 is read as no edge and not as a length"))
        entry = {(u, v): x for u, v, x in entries}
        return from_matrix(matrix_of([[entry[u, v] for v in names] for u in names]), reading, names)
    if reading.format == "adjacency":
        return Recognised([(u, v, 1 if x is True else x) for u, v, x in entries if x], names)
    pairs = {frozenset((u, v)) for u, v, _ in entries if u != v}
    if zeros and 2 * len(pairs) == len(names) * (len(names) - 1) > 2:
        if any(x is False for *_, x in entries):
            raise InputError(
                'if False says that a pair is no edge, pass format="adjacency";'
                ' if each key is an edge, pass format="edges"'
            )
        if reading.lengths:
            reading.notes.append(Caveat("a 0 is read as a length and not as a missing edge"))
    return Recognised(entries)


def from_named_sets(data: Mapping[Any, Any], reading: Reading) -> Recognised:
    """Each value is a set, unless the values are the rows of a matrix or the columns of a table."""
    if reading.format == "memberships":
        return from_table(table_of_columns(data), reading)
    values = list(data.values())
    keyed = all(isinstance(value, Mapping) for value in values)
    if reading.format == "incidence":
        labels = list({key: 0 for value in values for key in value}) if keyed else None
        rows = [[x.get(key, 0) for key in labels] if labels else list(x) for x in values]
        return from_matrix(matrix_of(rows), reading, labels, list(data))
    if reading.format is None and values:
        if keyed:
            flags = [flag for value in values for flag in value.values()]
            is_matrix = is_zero_one([flags]) and not all(flags)
        else:
            listed = not any(isinstance(value, set | frozenset) for value in values)
            is_matrix = listed and len(values[0]) > 2 and may_be_matrix(values, reading)
        if is_matrix:
            raise incidence_doubt()
        if len(set(map(len, values))) == 1 and is_header(list(data)):
            raise InputError(
                'if this dict holds the columns of a table, pass format="edges" or'
                ' format="memberships"; if it holds named sets, pass format="sets"'
            )
    return Recognised(data)


def is_collection(value: object) -> bool:
    return isinstance(value, Collection) and not isinstance(value, str | bytes)


def is_keyed_by_edges(data: Mapping[Any, Any], reading: Reading) -> bool:
    """A third part of a key is that of a multigraph. Vertices of a grid are pairs too."""
    for key, value in data.items():
        if isinstance(key, str | frozenset):
            if len(key) != 2 or (isinstance(key, str) and is_collection(value)):
                return False
        elif not (isinstance(key, tuple) and len(key) in (2, 3)):
            return False
        if reading.of_sets and reading.format != "edges":
            is_attributes = isinstance(value, Mapping) and {"weight", "length"} & value.keys()
            if hasattr(value, "__iter__") and not is_attributes:
                return False
        elif is_collection(value) and any(isinstance(x, tuple) for x in value):
            return reading.format == "edges"
    return True


def has_end_columns(data: Mapping[str, Any]) -> bool:
    """Keys like "a" and "b", or "node1" and "node2" among others, may be vertices instead."""
    labels = list(data)
    ends = endpoint_labels(labels[:100])
    if ends is None or len(set(map(len, data.values()))) > 1:
        return False
    lettered = len(labels[ends[0]]) == 1 and labels[ends[0]] != "u"
    numbered = labels[ends[0]][-1].isdigit() and len(labels) > 2
    return not (lettered or numbered or any(x in data for x in data[labels[ends[0]]]))


def is_two_way(data: Mapping[Any, Any]) -> bool:
    """Whether each key is listed by all that it lists, as only neighbours are."""
    arcs = {(u, v) for u, others in data.items() for v in others}
    return any(u != v for u, v in arcs) and all((v, u) in arcs for u, v in arcs)


def from_neighbours(data: Mapping[Any, Any], reading: Reading) -> Recognised:
    """Neighbours in a list, or in a dict to lengths or attributes, as NetworkX has them."""
    links: list[Entry] = []
    plain = []  # the values that are no attributes
    for u, others in data.items():
        if not isinstance(others, Mapping):
            ordered = sorted(others, key=repr) if isinstance(others, set | frozenset) else others
            links += [(u, v, {}) for v in ordered]
            continue
        for v, value in others.items():
            if not isinstance(value, Mapping):
                links.append((u, v, {reading.weight or "weight": value}))
                plain += [value] * (u != v)
            elif value and all(isinstance(x, Mapping) for x in value.values()):  # a multigraph
                links += [(u, v, attributes) for attributes in value.values()]
            else:
                links.append((u, v, value))
    vertices = list(dict.fromkeys([*data, *(v for _, v, _ in links)]))
    arcs = {link[:2] for link in links}
    place = {vertex: number for number, vertex in enumerate(vertices)}
    directed = any((v, u) not in arcs for u, v in arcs)
    if not reading.lengths and any(is_number(x) and x == 0 for x in plain):
        reading.notes.append(ZEROS_ARE_EDGES)
    edges = measured(links, reading)
    known = set(edges)
    once = [e for e in edges if place[e[0]] <= place[e[1]] or (e[1], e[0], *e[2:]) not in known]
    return Recognised(edges if directed else once, vertices, directed, two_way=not directed)
