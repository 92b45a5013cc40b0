"""Any fields of an instance as tables, with columns for the parts of its solution."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sparsehs_problems.descriptions import spelled_row
from sparsehs_problems.exact import Exact, spelled
from sparsehs_problems.instance import Datum, Instance
from sparsehs_problems.kinds.containers import ROWS, DictKind, ListKind, SetKind, TupleKind
from sparsehs_problems.kinds.kind import Kind
from sparsehs_problems.kinds.names import spelled_name
from sparsehs_problems.kinds.scalars import NumberKind
from sparsehs_problems.kinds.structures import AnyGraph, Sets

from .parts import SolvedPart


@dataclass(frozen=True)
class Column:
    """`numbers` are drawn as bars. A column that is `solved` belongs to the solution."""

    title: str
    texts: Mapping[Hashable, str]
    numbers: Mapping[Hashable, Exact] = field(default_factory=dict)
    solved: bool = False


@dataclass
class ShownTable:
    """The first column names the rows. `aliases` are the entries of a list, with their places."""

    keys: list[Hashable]
    columns: list[Column]
    aliases: Sequence[Hashable] = ()
    amounts: Mapping[Hashable, Exact] = field(default_factory=dict)  # a plain list of numbers
    chosen: set[Hashable] = field(default_factory=set)
    classes: Mapping[Hashable, Any] = field(default_factory=dict)
    rows: list[Hashable] = field(default_factory=list)  # the keys as a solution arranges them
    remark: str = ""


def keyed(title: str, keys: Sequence[Hashable]) -> ShownTable:
    return ShownTable(list(keys), [Column(title, {key: spelled_name(key) for key in keys})])


def columns_of(title: str, kind: Kind, values: Mapping[Hashable, Any]) -> Iterator[Column]:
    if isinstance(kind, TupleKind):
        for place, part in enumerate(kind.items):
            name = kind.named._fields[place] if kind.named else f"{title}[{place}]"
            yield from columns_of(name, part, {key: x[place] for key, x in values.items()})
    else:
        texts = {key: kind.spelled(x) for key, x in values.items()}
        yield Column(title, texts, values if isinstance(kind, NumberKind) else {})


def table_of(instance: Instance, name: str, kind: Kind, value: Any) -> ShownTable:
    if isinstance(value, AnyGraph):
        table = keyed(name, value.pairs)
        weights: dict[Hashable, Any] = dict(zip(value.pairs, value.weights, strict=False))
        table.columns += columns_of("weight", NumberKind(), weights) if weights else []
    elif isinstance(value, Sets):
        table = keyed(name, value.names)
        table.columns.append(Column("members", {x: spelled_name(s) for x, s in value.items()}))
    elif kind is ROWS:
        table = ShownTable(
            list(value), [Column(name, {x: spelled_row(instance, *x) for x in value})]
        )
    elif isinstance(kind, DictKind) and isinstance(kind.item, TupleKind):
        table = keyed("", [key for key, _ in value])
        table.columns += columns_of(name, kind.item.items[1], dict(value))
    elif isinstance(kind, SetKind):
        table = keyed(name, value)
    elif isinstance(kind, ListKind):
        table = keyed(
            f"place in {name}" if isinstance(kind.item, TupleKind) else "place", range(len(value))
        )
        table.columns += columns_of(name, kind.item, dict(enumerate(value)))
        table.aliases = value
        table.amounts = dict(enumerate(value)) if isinstance(kind.item, NumberKind) else {}
    else:
        table = ShownTable([name], [Column(name, {name: kind.spelled(value)})])
    return table


def tables_of(
    instance: Instance, data: Sequence[Datum], parts: Sequence[SolvedPart]
) -> list[ShownTable]:
    """Lists of plain values share a table if they are equally long, and dicts if their keys are."""
    tables: list[ShownTable] = []
    for table in (table_of(instance, *datum) for datum in data):
        twin = next((t for t in tables if t.keys == table.keys), None)
        if twin and len(table.columns) == 2 and twin.columns[0].title == table.columns[0].title:
            twin.columns.append(table.columns[1])
            twin.amounts = {}
        elif table.keys:
            tables.append(table)
    for part in parts:
        if part.items and not any(entered(part, table) for table in tables):
            shown = part.items
            if part.shape == "subset":
                shown = list(part.entries())
            tables.append(keyed("", shown))
            enter(part, tables[-1], part.entries())
    return tables


def entered(part: SolvedPart, table: ShownTable) -> bool:
    """Adds the part to the table, if its items are that table's rows or groups of them."""
    entries, keys = part.entries(), set(table.keys)
    if list(part.items) == list(table.aliases):
        entries = {place: entries[x] for place, x in enumerate(part.items) if x in entries}
    elif set(part.items) != keys:
        groups: list[Any] = list(entries)
        if not (part.is_choice and part.of_groups and groups):
            return False
        entries = {x: number for number, group in enumerate(groups, 1) for x in group}
        if len(entries) < sum(map(len, groups)) or not keys.issuperset(entries):
            return False
        texts = {key: str(number) for key, number in entries.items()}
        table.columns.append(Column(part.name or "group", texts, solved=True))
        classify(table, entries)
        return True
    enter(part, table, entries)
    return True


def enter(part: SolvedPart, table: ShownTable, entries: Mapping[Hashable, Any]) -> None:
    texts = {key: spelled_name(value) for key, value in entries.items()}
    numbers = entries if part.shape == "integers" else {}
    table.columns.append(Column(part.title, texts, numbers, solved=True))
    if part.is_choice and not table.chosen:
        table.chosen = set(entries)
        if table.amounts:
            inside = sum(table.amounts[key] for key in entries)
            rest = spelled(sum(table.amounts.values()) - inside)
            table.remark = f"The chosen add up to {spelled(inside)}, and the others to {rest}."
    elif part.is_sequence and not table.rows:
        table.rows = sorted(table.keys, key=entries.__getitem__)
    elif part.shape == "partition":
        classify(table, entries)


def classify(table: ShownTable, classes: Mapping[Hashable, int]) -> None:
    """The rows of a class stand together, and the first has the sum of their numbers."""
    if table.rows:
        return
    table.classes = classes
    table.rows = sorted(table.keys, key=lambda key: classes.get(key, len(table.keys) + 1))
    first: dict[int, Hashable] = {}
    sums: dict[Hashable, Exact] = {}
    for key in filter(classes.__contains__, table.amounts):
        head = first.setdefault(classes[key], key)
        sums[head] = sums.get(head, 0) + table.amounts[key]
    if sums:
        texts = {key: spelled(total) for key, total in sums.items()}
        table.columns.append(Column("sum", texts, sums, solved=True))
