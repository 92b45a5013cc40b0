"""Turns the cells of a table into names, without letting one vertex fall apart into two."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal

from ...caveats import Caveat
from ...errors import InputError
from ...exact import quoted
from ...kinds.names import name_of
from ...numbering import in_order
from ...tables.spreadsheet_cells import unguarded
from ...wording import appearance
from ..text import Text

# As pandas and NumPy write a whole number. One that has lost digits, as 1.2E+11 has, is not one.
FLOAT = re.compile(r"-?(?:0|[1-9][0-9]{0,30})[.,]([0-9]{1,30})(?:[eE]\+?([0-9]{1,2}))?")
MISSING = re.compile(r"nan|n/?a|<na>|null|none|-?inf|#[a-z/0]+[!?]|#n/a|[-?]", re.IGNORECASE)
REMARK = re.compile(r"(?:^|\s)(?:#(?!\d)|//)|^%$")


def names_of_cells(
    text: Text, cells: Iterable[tuple[int, str]], what: str = "vertices"
) -> dict[str, int | str]:
    """The name that each cell stands for. `cells` come with their lines."""
    lines: dict[str, int] = {}
    for line, word in cells:
        lines.setdefault(word, line)
    names = {word: name_of(word) for word in lines}
    others = [word for word, name in names.items() if type(name) is str]
    remarks = [word for word in others if REMARK.search(word)]
    if remarks and not all(word.startswith("#") for word in names):
        text.notes.append(Caveat(f"{quoted(remarks[0])} is read as a name and not as a remark"))
    wholes = {word: number for word in others if (number := whole_float(word)) is not None}
    gaps = [word for word in others if MISSING.fullmatch(word)]
    if len(wholes) + len(gaps) < len(others) or len(gaps) == len(names):
        names |= without_apostrophes(text, others)
        return names | joined_spellings(text, names, what)
    if gaps:
        cause = f"{quoted(gaps[0])} stands among numbered {what}, where one is missing"
        raise InputError(cause, None, lines[gaps[0]])
    if wholes:
        text.notes.append(f"names such as {quoted(next(iter(wholes)))} are read as integers")
    return names | wholes


def whole_float(word: str) -> int | None:
    match = FLOAT.fullmatch(word)
    if match is None or int(match[2] or 0) > len(match[1]):
        return None
    number = Decimal(word.replace(",", "."))
    return int(number) if number == int(number) else None


def without_apostrophes(text: Text, words: list[str]) -> dict[str, str]:
    """Undoes the guard against spreadsheets, unless that would make two names one."""
    bare = {word: unguarded(word) for word in words if unguarded(word) != word}
    if not bare or not set(bare.values()).isdisjoint(set(words) - bare.keys()):
        return {}
    text.notes.append(f"the apostrophe of names such as {quoted(next(iter(bare)))} only marks text")
    return bare


def joined_spellings(text: Text, names: dict[str, int | str], what: str) -> dict[str, int | str]:
    """Cells that print alike are one name. Those that merely resemble each other are noted."""
    alike: dict[str, str] = {}
    similar: dict[str, str] = {}
    joined, doubts = {}, []
    for word in names:
        look = appearance(word)
        loose = unicodedata.normalize("NFKC", look).casefold().replace("\u2019", "'")
        if alike.setdefault(look, look if look in names else word) != word:
            joined[word] = names[alike[look]]
        elif (first := similar.setdefault(re.sub(r"^0+\B|\.0$", "", loose), word)) != word:
            doubts.append(f"{quoted(first)} and {quoted(word)} are different {what}")
    if joined:
        name = quoted(next(iter(joined.values())))
        text.notes.append(f"names that differ only invisibly, as two of {name} do, are one name")
    text.notes.extend(doubts[:1])
    return joined


def respelled(
    family: Sequence[Iterable[Hashable]], names: Iterable[Hashable]
) -> list[Iterable[Hashable]]:
    """Sets from a second file, with each name spelled as in the first."""
    known = set(names)
    looks = {appearance(name): name for name in sorted(x for x in known if isinstance(x, str))}

    def spelling(name: Hashable) -> Hashable:
        is_new = isinstance(name, str) and name not in known
        return looks.get(appearance(str(name)), name) if is_new else name

    return [[spelling(name) for name in in_order(members)] for members in family]


def lookalike_caveats(names: Iterable[Hashable]) -> list[str]:
    """Formats that quote their names keep them exactly, even two that nobody can tell apart."""
    seen = set()
    for look in (appearance(name) for name in names if isinstance(name, str)):
        if look in seen:
            return [Caveat(f"two names that both print as {quoted(look)} are kept apart")]
        seen.add(look)
    return []
