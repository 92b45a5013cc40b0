"""Set systems as plain text: one set a line, perhaps after its name."""

import re
from collections.abc import Hashable
from dataclasses import replace

from ...caveats import Caveat
from ...errors import InputError
from ...exact import quoted
from ...messages import option
from ...tables.columns import SET_ELEMENT, holds_memberships
from ...tables.labels import (
    ELEMENTS,
    MEASURE,
    SET,
    is_numeric,
    labels_edges,
    listing,
    squeezed,
)
from ...tables.matrices import AS_SETS
from ..content import Content, Options, compare_count, vertex_count
from ..text import Text
from . import edge_list, memberships
from .cell_names import names_of_cells
from .count_line import SMALL_NUMBER, counts_in, described, not_counts
from .headers import WHICH_HEADER, labelled_header, uncommented, without_comments, without_remark
from .matrices import refuse_as_sets
from .rows import SPACE, Row, read_rows

# {a, b}, [a, b] or (a, b), perhaps after "name =" or "name:"
BRACKETED = re.compile(r"\s*+(?:([^=:\[{(]++)[=:]\s*+)?[\[{(]([^\[\]{}()]++)[\]})][\s,;]*+")
SYNTAX = re.compile(r"[<>=!:]{0,2}=|[<>:]|<?-{1,2}>|--|<-|[+*|&]|.*;|[\[{(][^\]})]*|[^\[{(]*[\]})]")


def read(text: Text, options: Options) -> Content:
    delimiter, rows = bracketed_rows(text) or read_rows(text, options)
    place = None if options.header is False else memberships.header_place(rows)
    header_cells = [] if place is None else uncommented(rows[place][1], SPACE)
    if holds_memberships(header_cells, options.columns):
        return memberships.from_rows(text, options, delimiter, rows)
    if options.columns or lists_edges(rows, options):
        return edge_list.read(text, options)
    rows = without_comments(text, rows, SPACE, None)
    if delimiter == SPACE:
        rows = [(line, without_remark(cells, 1)) for line, cells in rows]
    if rows and not options.format:
        refuse_or_library(rows)
        refuse_sets_in_columns(rows)
        refuse_as_sets(rows, options)
        refuse_other_syntax(rows[bool(options.header) :], delimiter)
    if options.header is None and len(rows) > 1:
        require_set_first(text, rows, delimiter)
    header, rows = (rows[0], rows[1:]) if options.header and rows else (None, rows)
    if not rows:
        raise InputError("the file holds no sets")
    text.notes.append("each line is read as a set")
    if header is not None:
        header, rows = without_other_columns(text, header, rows)
    if all(len(cells) == 1 for _, cells in rows):
        rows = from_single_cells(text, header, rows)
    labels, rows = without_names(text, header, rows, options)
    cells = ((line, cell) for line, row in rows for cell in row if cell)
    names = names_of_cells(text, cells, "elements")
    content = Content("sets", [[names[x] for x in row if x] for _, row in rows], set_names=labels)
    return content if header is None else counted(text, options, header, rows, content)


def bracketed_rows(text: Text) -> tuple[str, list[Row]] | None:
    """The rows of a file in which every set stands in brackets."""
    rows = []
    for line, words in text.lines(("#", "%", "//")):
        match = BRACKETED.fullmatch(words)
        if match is None:
            text.line = None
            return None
        cells = [x.strip().strip("'\"") for x in match[2].split("," if "," in match[2] else None)]
        rows.append((line, [f"{match[1].strip()}:", *cells] if match[1] else cells or [""]))
    return (SPACE, rows) if rows else None


def lists_edges(rows: list[Row], options: Options) -> bool:
    if options.header is False or options.format or options.listed == "balls":
        return False
    place = labelled_header(rows, options)
    return place is not None and labels_edges(rows[place][1][:100])


def refuse_other_syntax(rows: list[Row], delimiter: str) -> None:
    """Any text splits into words, so what shows that a line is no set is looked for."""
    if delimiter == SPACE and len(rows) > 1 and all(cells[-1] == "0" for _, cells in rows):
        words = {word for _, cells in rows for word in cells}
        clausal = any(word[:1] == "-" for word in words) or any(len(x) > 2 for _, x in rows)
        if clausal and all(map(is_numeric, words)):
            cause = "every line ends with 0, as in CNF or WCNF without a header"
            raise InputError(cause, advice="if 0 is an element of each set, use " + AS_SETS)
    words = {word for _, cells in rows for word in cells}
    if signs := {word for word in words if len(word) < 200 and SYNTAX.fullmatch(word)}:
        line, sign = next((line, x) for line, cells in rows for x in cells if x in signs)
        cause = f"{quoted(sign)} looks like part of a formula or program, not like an element"
        raise InputError(cause, None, line, advice="if it is one, use " + AS_SETS)


def refuse_sets_in_columns(rows: list[Row]) -> None:
    line, labels = rows[0]
    stems = [squeezed(label).rstrip("0123456789") for label in labels[:100]]
    if len(labels) < 2 or len(rows) < 2 or len(set(stems)) > 1 or not SET.fullmatch(stems[0]):
        return
    if not any(squeezed(cell).startswith(stems[0]) for _, cells in rows[1:] for cell in cells):
        cause = "the first row names sets, so each column seems to be one"
        advice = "transpose the table, or if each row is a set, use " + AS_SETS
        raise InputError(cause, None, line, advice=advice)


def refuse_or_library(rows: list[Row]) -> None:
    """Its set cover files are "rows columns", and then lists of numbers, each after its length."""
    if len(rows[0][1]) != 2 or not all(SMALL_NUMBER.fullmatch(x) for _, row in rows for x in row):
        return
    m, n, *numbers = (int(word) for _, cells in rows for word in cells)

    def fills(place: int, lists: int, highest: int, costs: int) -> bool:
        for _ in range(lists):
            place += costs
            size = numbers[place] if place < len(numbers) else 0
            members = numbers[place + 1 : place + 1 + size]
            if (
                not 0 < size == len(set(members))
                or not 1 <= min(members) <= max(members) <= highest
            ):
                return False
            place += 1 + size
        return place == len(numbers)

    # All costs come first, or each stands before its column.
    if min(m, n) > 1 and (fills(n, m, n, 0) or fills(0, n, m, 1)):
        cause = "this looks like an OR-Library set cover file, which is not read"
        advice = "write a set a line, or if each line is one already, use " + AS_SETS
        raise InputError(cause, advice=advice)


def require_set_first(text: Text, rows: list[Row], delimiter: str) -> None:
    (line, first), body = rows[0], rows[1:]
    shown = quoted(delimiter.join(first))
    if has_hmetis_weights(first, body):
        cause = f"{shown} looks like the header of an hMETIS file with weights, which is not read"
        raise InputError(cause, None, line, advice="if it is a set, use " + option("header", False))
    counts = counts_in(first, body, None)
    if counts and counts.likely:
        cause = f"{shown} may be {described(counts, len(body), 'elements', 'sets')} or a set"
        raise InputError(cause, None, line, advice=WHICH_HEADER)
    if counts:
        text.notes.append(not_counts(rows[0], counts, len(body), "a set"))
    if may_be_labels(first, body, delimiter):
        advice = WHICH_HEADER
        if all(len(cells) == len(first) for _, cells in body):
            advice = "if each row is a set, " + advice
            advice += "; if each row names a set and one of its elements, use "
            advice += option("format", "memberships") + " with " + SET_ELEMENT
        raise InputError(f"{shown} may be a header or a set", None, line, advice=advice)


def has_hmetis_weights(first: list[str], body: list[Row]) -> bool:
    """The header is "sets elements code". A weight of an element has a line of its own."""
    if len(first) != 3 or first[2] not in ("1", "10", "11"):
        return False
    if not all(re.fullmatch("[0-9]{1,9}", word) for word in first):
        return False
    m, n = map(int, first[:2])
    weighted = first[2] != "10"
    members = [word for _, cells in body[:m] for word in cells[weighted:]]
    inside = all(re.fullmatch("[0-9]{1,9}", word) and 1 <= int(word) <= n for word in members)
    return inside and len(body) == m + n * (first[2] != "1") and len(members) >= m


def may_be_labels(first: list[str], body: list[Row], delimiter: str) -> bool:
    if ":" in first[0]:
        return False
    elements = {cell for _, cells in body for cell in cells if cell}
    if all(map(is_numeric, elements)):
        return not any(map(is_numeric, first))
    if not first[0] or first == list(map(str, range(max(len(first), 2)))):  # as pandas writes
        return elements.isdisjoint(first)
    wordy = not any(re.fullmatch(r".?\d*", cell) for cell in first)
    titled = SET.fullmatch(squeezed(first[0])) is not None
    return (titled or (delimiter != SPACE and wordy)) and elements.isdisjoint(first)


def without_other_columns(text: Text, header: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    """Leaves out a cost or a size, and all but the name beside a column of "elements"."""
    labels = header[1]
    forms = list(map(squeezed, labels))
    listed = [place for place, form in enumerate(forms) if ELEMENTS.fullmatch(form)]
    others = [
        place
        for place, form in enumerate(forms)
        if (MEASURE.fullmatch(form) or (len(listed) == 1 and place not in listed))
        and not (place == 0 and names_sets(form))
    ]
    if not others:
        return header, rows
    ignored = listing(labels[place] for place in others)
    if listed and others[-1] > listed[0]:
        for number, cells in rows:
            if len(cells) > len(labels):
                cause = (
                    f"the row has more cells than the header, so {ignored} cannot be found in it"
                )
                raise InputError(cause, None, number)
    text.notes.append(Caveat(f"ignored the columns {ignored}"))
    header, *rows = (
        (number, [x for place, x in enumerate(cells) if place not in others] or [""])
        for number, cells in (header, *rows)
    )
    return header, rows


def from_single_cells(text: Text, header: Row | None, rows: list[Row]) -> list[Row]:
    """A cell lists several elements only under a label that says so."""
    if header is not None and ELEMENTS.fullmatch(squeezed(header[1][0])):
        return [(line, listed_in(cells[0])) for line, cells in rows]
    if shared := next((x for _, (x,) in rows if re.search("[,;|]", x) and ":" not in x), None):
        text.notes.append(Caveat(f"{quoted(shared)} is read as one element"))
    return rows


def names_sets(form: str) -> bool:
    return form in ("", "id", "name") or SET.fullmatch(form) is not None


def without_names(
    text: Text, header: Row | None, rows: list[Row], options: Options
) -> tuple[list[Hashable] | None, list[Row]]:
    """The names of the sets, if a colon or the header's first label shows any, and the rest."""
    corner = None if header is None else squeezed(header[1][0])
    colons = [":" in cells[0] for _, cells in rows]
    if corner is not None and names_sets(corner):
        text.notes.append("the first column names the set")
        if header is not None and len(header[1]) == 2:  # "set,elements", perhaps in one cell
            rows = [(n, x if len(x) != 2 else [x[0], *listed_in(x[1])]) for n, x in rows]
    elif all(colons) and not all(":" in x for _, cells in rows for x in cells[1:] or [""]):
        text.notes.append("what stands before a colon names the set")
        rows = [(n, [*map(str.strip, cells[0].split(":", 1)), *cells[1:]]) for n, cells in rows]
    elif not options.format and any(cells[0].endswith(":") for _, cells in rows):
        cause = "this set has no name before a colon, and others have one"
        raise InputError(cause, None, rows[colons.index(False) if False in colons else 0][0])
    else:
        return None, rows
    names = names_of_cells(text, ((line, cells[0]) for line, cells in rows), "sets")
    labels: dict[Hashable, None] = {}
    for line, cells in rows:
        if names[cells[0]] in labels:
            raise InputError(f"two sets are named {quoted(cells[0])}", None, line)
        labels[names[cells[0]]] = None
    return list(labels), [(line, cells[1:]) for line, cells in rows]


def listed_in(cell: str) -> list[str]:
    """The elements that share one cell. A space may be part of a name, unless all are numbers."""
    words = [word.strip().strip("'\"") for word in re.split("[,;|]", cell.strip("[]{}()"))]
    if len(words) == 1 and len(cell.split()) > 1:
        if not all(map(is_numeric, cell.split())):
            cause = f"{quoted(cell)} may be one element or several; give each a cell of its own"
            raise InputError(f'{cause}, or end it with ";" if it is one')
        return cell.split()
    return words


def counted(
    text: Text, options: Options, header: Row, rows: list[Row], content: Content
) -> Content:
    """Holds the sets to a header of counts, which also declares the elements that are in none."""
    counts = counts_in(header[1], rows, None)
    if counts is None:
        return content
    compare_count(text, options, "sets", counts.rows, len(rows), header[0])
    used = {name for elements in content.data for name in elements}
    n = vertex_count(str(counts.names), "elements")
    declared = range(n) if 0 in used else range(1, n + 1)
    numbered = all(type(name) is int and name in declared for name in used)
    return replace(content, vertices=declared) if numbered and len(used) < n else content
