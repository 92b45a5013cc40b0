"""A list of numbers, or of rows of numbers, for a definition whose first argument is one."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ...caveats import Caveat
from ...errors import InputError
from ...exact import quoted, spelled
from ...instance import Instance
from ...kinds.containers import ListKind, TupleKind
from ...kinds.scalars import NumberKind
from ...messages import option
from ...tables.labels import is_numeric, listing, squeezed
from ..arguments import kinds_of
from ..content import Content, Options
from ..native.writing import stamp
from ..text import Text
from .decimals import COMMA, SPELLINGS, column_lengths
from .rows import Row

REMARK = re.compile(r"\s(?:#|//).*")


def read(text: Text, options: Options) -> Content:
    name, labels = layout(options)
    rows = [
        (number, cells_of(REMARK.sub("", line).strip(), options, not labels))
        for number, line in text.lines(("#", "%", "//"))
    ]
    if not rows:
        raise InputError("the file holds no numbers")
    text.line, first = rows[0]
    order = list(range(len(labels)))
    is_labelled = options.header is not False and not any(map(is_numeric, first))
    if is_labelled:
        order = labelled_order(first, labels)
    elif options.header:
        text.notes.append(Caveat(f"line {text.line}, {quoted(' '.join(first))}, is passed over"))
    elif options.header is None:
        heed_counts(text, rows, len(labels))
    if labels and not is_labelled:
        text.notes.append(Caveat(f"the columns are read as {', '.join(labels)}"))
    rows = rows[is_labelled or bool(options.header) :]
    for text.line, cells in rows:
        if labels and len(cells) != len(labels):
            raise InputError(f"expected {len(labels)} numbers, for {', '.join(labels)}")
    words = [(line, word) for line, cells in rows for word in cells]
    between = options.delimiter or (";" if ";" in text.content else " ")
    numbers: list[Any] = column_lengths(text, words, between, options.decimal, True, "entry")
    if labels:
        numbers = [[numbers[at + i] for i in order] for at in range(0, len(numbers), len(labels))]
    return Content("values", (), arguments={name: numbers})


def layout(options: Options) -> tuple[str, list[str]]:
    """The name of the argument, and the labels of its columns if it is a list of rows."""
    for name, kind in list(kinds_of(options.problem).items())[:1]:
        item = kind.item if isinstance(kind, ListKind) else None
        if isinstance(item, NumberKind):
            return name, []
        if isinstance(item, TupleKind) and all(isinstance(x, NumberKind) for x in item.items):
            places = (f"entry {place + 1}" for place in range(len(item.items)))
            return name, list(getattr(item.named, "_fields", places))
    raise InputError("the problem takes no list of numbers; give its data as JSON")


def cells_of(line: str, options: Options, is_flat: bool) -> list[str]:
    delimiter = options.delimiter or next((mark for mark in ";\t" if mark in line), None)
    between_commas = all(len(cell.split()) < 2 for cell in line.split(","))
    if delimiter is None and options.decimal != "," and "," in line and between_commas:
        if is_flat and any(one.fullmatch(line) for one in SPELLINGS.values()) and line[-1] != ",":
            advice = "if commas separate numbers, use " + option("delimiter", ",")
            advice += ", and if they are decimal marks, " + COMMA
            raise InputError(f"{quoted(line)} may be one number or several", advice=advice)
        delimiter = ","
    if delimiter in (None, " "):
        return line.split()
    cells = [cell.strip() for cell in line.removesuffix(delimiter or "").split(delimiter)]
    if any(len(cell.split()) > 1 and is_numeric(cell) for cell in cells):
        raise InputError(f"the numbers of {quoted(line)} are set apart in two ways")
    return cells


def labelled_order(header: list[str], labels: list[str]) -> list[int]:
    """For each of `labels`, its column."""
    forms = [squeezed(word).removesuffix("s") for word in header]
    if not labels and len(header) == 1:
        return []
    with suppress(ValueError):
        if labels and len(header) == len(labels):
            return [forms.index(squeezed(label).removesuffix("s")) for label in labels]
    wanted = f"the columns {listing(labels)}" if labels else "one column of numbers"
    raise InputError(f"expected {wanted}, and the header has {listing(header)}")


def heed_counts(text: Text, rows: list[Row], width: int) -> None:
    """Benchmarks put a count, a capacity or both above the numbers, and mark neither."""
    first, below = rows[0][1], [cells for _, cells in rows[1:]]
    words = [word for _, cells in rows for word in cells]
    entries = len(below) if width else len(words) - len(first)
    widths = set(map(len, below))
    if not below:
        doubtful = False
    elif width:
        doubtful = len(first) != width or str(entries) in first
    else:
        stands_out = len(first) > 1 and widths == {1}
        stands_out |= len(first) < len(below[0])
        counts = len(first) <= 3 and (str(entries) in first or first == [str(entries - 1)])
        doubtful = stands_out or (counts and entries > 1)
    if doubtful:
        cause = f"the first line, {quoted(' '.join(first))}, may be a count, a capacity or a target"
        advice = "if so, remove it or pass over it with " + option("header", True)
        raise InputError(cause, advice=advice + ", and otherwise use " + option("header", False))
    for place, word in enumerate(words[:2] if not width and len(words) > 1 else []):
        if word != "0" and word in (str(len(words) - 1 - place), str(len(words) - 2)):
            note = f"the {('first', 'second')[place]} number, {word}, is read as data"
            text.notes.append(Caveat(f"{note} and not as a count"))


def write(instance: Instance) -> Iterator[str]:
    name, labels = layout(Options(problem=instance.core.kind))
    yield f"# sparsehs {stamp(instance)}"
    yield ";".join(labels or [name])
    for entry in instance._values[0]:
        yield ";".join(map(spelled, entry if labels else [entry]))
