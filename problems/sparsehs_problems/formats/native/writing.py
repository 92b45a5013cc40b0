"""Writes the JSON instance format, and the part of it that other formats carry in a comment."""

import json
from collections.abc import Iterator
from typing import Any

from ...exact import json_number
from ...fields import plain_data
from ...gadgets import gadgets_of
from ...instance import Instance, data_of, plain_names
from ...kinds.names import to_plain
from ...kinds.structures import Clauses
from ..arguments import kinds_of
from .reading import FORMAT


def question(instance: Instance) -> dict[str, Any]:
    kind = instance.core.kind
    record: dict[str, Any] = {"format": FORMAT, "version": kind.version, "problem": kind.name}
    if kind.version > 1:
        record |= {"own": bool(kind.origin), "sense": kind.sense}
    if instance.goal is not None:
        record["k"] = json_number(instance.k or 0)
    if instance.core.radius is not None:
        record["radius"] = json_number(instance.radius or 0)
    return record


def stamp(instance: Instance) -> str:
    """All but the first field and any formula on one line, for a comment in a format without it."""
    record = question(instance)
    further = (each for each in data_of(instance)[1:] if each.name in kinds_of(instance.core.kind))
    if data := {name: kind.plain(x) for name, kind, x in further if not isinstance(x, Clauses)}:
        record["data"] = data
    if instance.set_names != tuple(range(1, len(instance.set_names) + 1)):
        record["set_names"] = instance.set_names
    return json.dumps(record)


def write(instance: Instance) -> Iterator[str]:
    text = version_1(instance) if instance.core.kind.version == 1 else version_2(instance)
    # The reader drops byte-order marks wherever they stand, so one in a name is escaped.
    yield text.replace("\ufeff", r"\ufeff")


def version_2(instance: Instance) -> str:
    record = question(instance) | {"data": plain_data(instance)}
    members: dict[str, list[Any]] = {}
    for name, title in gadgets_of(instance.vertices).items():
        members.setdefault(title, []).append(to_plain(name))
    return indented(record | {"gadgets": list(map(list, members.items()))} if members else record)


def indented(value: Any, margin: str = "") -> str:
    """A key a line, and in a list of lists an entry a line."""
    dump, inner = json.JSONEncoder(ensure_ascii=False).encode, margin + "  "
    if isinstance(value, dict) and value:
        entries = (f"{inner}{dump(key)}: {indented(part, inner)}" for key, part in value.items())
        return "{\n" + ",\n".join(entries) + f"\n{margin}}}"
    if isinstance(value, list) and value and isinstance(value[0], list):
        return "[\n" + ",\n".join(inner + dump(row) for row in value) + f"\n{margin}]"
    return dump(value)


def version_1(instance: Instance) -> str:
    core, names = instance.core, plain_names(instance.vertices)
    record = question(instance)
    record[{"sets": "elements", "clauses": "variables"}.get(core.kind.data, "vertices")] = names
    tables: dict[str, Any] = {}

    def spelled_literal(x: int) -> Any:
        return names[x - 1] if x > 0 else {"not": names[-x - 1]}

    if core.kind.data == "sets":
        tables["sets"] = [[names[x] for x in elements] for elements in core.sets]
    elif core.kind.is_cnf:
        tables["clauses"] = core.clauses
    elif core.kind.linear_rows:
        tables["clauses"] = [list(map(spelled_literal, clause)) for clause in core.clauses]
        tables["constraints"] = [
            [[[a, spelled_literal(x)] for x, a in terms], ">=", bound] for terms, bound in core.rows
        ]
    else:
        tables["edges"] = [[names[u], names[v]] for u, v in core.edges]
        for edge, length in zip(tables["edges"], instance.lengths, strict=False):
            edge.append(json_number(length))
    if core.kind.solution == "sets":
        record["set_names"] = plain_names(instance.set_names)
    if core.balls is not None:
        tables["balls"] = [[names[v] for v in ball] for ball in core.balls]
    members: dict[str, list[int | str]] = {}
    for name, title in gadgets_of(instance.vertices).items():
        members.setdefault(title, []).append(names[instance.number(name)])
    if members:
        tables["gadgets"] = members.items()
    dump = json.JSONEncoder(ensure_ascii=False).encode
    entries = [f'  "{key}": {dump(value)}' for key, value in record.items()]
    for key, rows in tables.items():
        entries.append(f'  "{key}": [' + ",".join(f"\n    {dump(row)}" for row in rows) + "\n  ]")
    return "{\n" + ",\n".join(entries) + "\n}"
