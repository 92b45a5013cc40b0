"""Chooses the columns that hold an edge's ends and its length, or a set and its element."""

import re
from collections.abc import Callable, Hashable, Sequence

from ..caveats import UNIT_LENGTHS, Caveat, LengthsNote
from ..errors import InputError
from ..messages import option
from .labels import (
    could_be_length,
    endpoint_labels,
    is_bit,
    is_numeric,
    labels_edges,
    length_rank,
    listing,
    may_switch_off,
    membership_labels,
    set_and_element,
    words_of,
)
from .table import Choices, Table

COLUMNS, WEIGHT = option("columns"), option("weight")
FROM_TO, SET_ELEMENT = option("columns", ("FROM", "TO")), option("columns", ("SET", "ELEMENT"))
WITH_UNIT = re.compile(r"\d[\d.,]*\D+")


def named_columns(table: Table, columns: Sequence[Hashable]) -> tuple[int, int]:
    first, second = (table.place(label, COLUMNS) for label in columns)
    if first == second:
        raise InputError(COLUMNS + " names the same column twice")
    return first, second


def holds_memberships(labels: Sequence[str], columns: Sequence[Hashable] | None) -> bool:
    """Whether each row of a table of sets names a set and one of its elements."""
    named = list(map(str, columns or ()))
    if labels_edges(named):
        return False
    return membership_labels(named) == (0, 1) or set_and_element(labels) is not None


def membership_columns(table: Table, choices: Choices) -> tuple[int, int]:
    texts = table.texts
    places = set_and_element(texts) if table.is_labelled or len(texts) == 1 else (0, 1)
    if choices.columns is not None:
        places = named_columns(table, choices.columns)
    if places is None:
        cause = (
            f"it is not clear which of the columns {listing(texts)} hold the set and its element"
        )
        raise InputError(cause, advice="name them with " + SET_ELEMENT)
    choices.notes.append("each row names a set and one of its elements")
    if others := [x for i, x in enumerate(texts) if i not in places and not table.is_index(i)]:
        choices.notes.append(Caveat(f"ignored the columns {listing(others)}"))
    return places


def edge_columns(table: Table, choices: Choices) -> tuple[int, int, int | None]:
    """The places of an edge's two ends, and of its length if one is read."""
    texts = table.texts
    known = endpoint_labels(texts) if table.is_labelled else None
    if choices.columns is not None:
        known = named_columns(table, choices.columns)
    ends = known or likely_ends(table, choices)
    others = [place for place in range(len(texts)) if place not in ends]
    length = None
    if choices.lengths and table.rows:
        length = length_column(table, choices, others, lambda i: has_numbers(table, choices, i))
        if length in ends and not known and (others or not table.is_labelled):
            raise ends_unknown(table, ", as the first two include the lengths")
        if length is None:
            heed_amounts(table, choices, others)
    elif others and not (known or table.is_labelled):
        choices.notes.append("edges join the first two columns, and the others are ignored")
    heed_flags(table, choices, others, length)
    return *ends, length


def likely_ends(table: Table, choices: Choices) -> tuple[int, int]:
    """The first two columns, if they share names, or at least are not labelled as other things."""
    texts = table.texts
    places = [i for i, x in enumerate(texts) if x or (len(texts) == 2 and not table.is_index(i))]
    if len(places) < 2 or any(length_rank(texts[i]) for i in places[:2]):
        raise ends_unknown(table)
    first, second = places[:2]
    if len(places) > 2 and words_of(texts[first])[:1] in (["id"], ["index"]):
        raise ends_unknown(table)
    if table.is_labelled:
        if len(places) > 3 and set(table.words(first)).isdisjoint(table.words(second)):
            raise ends_unknown(table)
        chosen = listing([texts[first], texts[second]])
        choices.notes.append(f"edges join the columns {chosen} (" + COLUMNS + " chooses others)")
    if places[:3] == [0, 1, 2] and not (
        choices.lengths and choices.weight in ("3", table.labels[2])
    ):
        require_ends_first(table, choices)
    return first, second


def ends_unknown(table: Table, doubt: str = "") -> InputError:
    cause = f"it is not clear which of the columns {listing(table.labels)} hold an edge's ends"
    return InputError(cause + doubt, advice="name them with " + FROM_TO)


def require_ends_first(table: Table, choices: Choices) -> None:
    """An id may stand before the ends of an edge, or a word for the link between them."""
    if not table.rows or any(all(x is None for x in row[2:]) for row in table.rows):
        return
    one, two, three = map(table.words, range(3))
    worded = not any(map(is_numeric, three))
    sign = len(set(two)) == 1 and not any(map(str.isalnum, two[0]))
    if sign or (worded and set(two).isdisjoint(one) and not set(three).isdisjoint(one)):
        raise ends_unknown(table, ", as the second seems to stand between them")
    if len(set(one)) < len(one) or len(one) < 2 or set(two).isdisjoint(three):
        return
    if any("." in word or "," in word for word in three if is_numeric(word)):
        return  # lengths
    counting = any(one == list(map(str, range(start, start + len(one)))) for start in (0, 1))
    if not counting and not set(one).isdisjoint([*two, *three]):
        return
    is_path = one[1:] == two[:-1]
    if worded or (len(table.labels) > 3 and (not is_path or two[1:] == three[:-1])):
        raise ends_unknown(table, ", as the first may be an id")
    if counting and not is_path:
        note = "the first column is read as an end of the edge and not as an id"
        choices.notes.append(Caveat(note))


def has_numbers(table: Table, choices: Choices, place: int) -> bool:
    """Where nothing is labelled or named, what follows the ends is a length, or else a fault."""
    if not table.is_labelled:
        return choices.columns is None or any(map(is_numeric, table.words(place)))
    opening = table.words(place)[:50] if table.labels[place] != "" else []
    return any(word[:1].isdecimal() and is_numeric(word) for word in opening)


def length_column(
    table: Table, choices: Choices, places: Sequence[int], numeric: Callable[[int], bool]
) -> int | None:
    """The one of `places` that is labelled as a length, or else the only one that could be."""
    if choices.weight is not None:
        return table.place(choices.weight, WEIGHT)
    texts = table.texts
    ranks = {i: rank for i in places if (rank := length_rank(texts[i]))}
    first = min(ranks.values(), default=None)
    best = [i for i in ranks if ranks[i] == first]
    best = best or [i for i in places if could_be_length(texts[i]) and numeric(i)]
    if len(best) > 1:
        cause = f"the lengths could be the {table.what}s {listing(texts[i] for i in best)}"
        raise InputError(f"{cause}; choose one with " + WEIGHT)
    if not best:
        return None
    rivals = [texts[i] for i in ranks if i != best[0]]
    remark = f", and not {listing(rivals)} (" if rivals else " ("
    note = LengthsNote.of(table.what, texts[best[0]], remark + WEIGHT + " chooses another)")
    choices.notes.append(note)
    return best[0]


def heed_amounts(table: Table, choices: Choices, unread: list[int]) -> None:
    """Values such as -3 or "5 km" do not make a column the lengths, but may be meant as them."""
    labels = [
        text
        for place, text in enumerate(table.texts)
        if place in unread and text and could_be_length(text)
        if any(is_numeric(word) or WITH_UNIT.fullmatch(word) for word in table.words(place))
    ]
    if labels:
        choices.notes.append(Caveat(f"{UNIT_LENGTHS}, although the edges have {listing(labels)}"))


def heed_flags(table: Table, choices: Choices, others: list[int], length: int | None) -> None:
    """Among the unread columns is one of 0 and 1 that gives the lengths for want of another."""
    texts = table.texts

    def is_unread(place: int) -> bool:
        if place != length:
            return True
        is_meant = choices.weight is not None or length_rank(texts[place]) or texts[place].isdigit()
        return not is_meant and all(map(is_bit, table.words(place)))

    labels = [texts[i] for i in others if is_unread(i) and may_switch_off(texts[i], table.words(i))]
    if labels:
        where = f"the column{'s' * (len(labels) > 1)} {listing(labels)}"
        choices.notes.append(Caveat(f"every row is an edge, despite the zeros or flags in {where}"))
