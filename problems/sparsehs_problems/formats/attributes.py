"""Chooses the columns or attributes of a file that hold lengths and coordinates."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from ..errors import InputError
from ..exact import quoted
from ..tables.labels import could_be_length, is_numeric, length_rank, listing, squeezed
from .content import Options, length_of
from .text import Text


class EdgeRecord(NamedTuple):
    """An edge with named attributes, and the line that it stands on."""

    source: Hashable
    target: Hashable
    attributes: Mapping[str, Any]
    line: int | None


def find_label(labels: Sequence[str], wanted: str, option: str, what: str = "column") -> int:
    """The place of the label that the user named, however cased, or of the numbered column."""
    for form in (str, str.casefold, squeezed):
        places = [i for i, label in enumerate(labels) if form(label) == form(wanted) != ""]
        if len(places) > 1:
            raise InputError(f"{option} {quoted(wanted)} fits more than one {what}")
        if places:
            return places[0]
    if what == "column" and re.fullmatch("[1-9][0-9]{0,5}", wanted) and int(wanted) <= len(labels):
        return int(wanted) - 1
    raise InputError(f"{option} {quoted(wanted)} is no {what}; the file has {listing(labels)}")


def length_label(
    text: Text, options: Options, labels: Sequence[str], numeric: Callable[[int], bool], what: str
) -> int | None:
    """The place of the label that holds lengths, or None if all are 1. The choice is noted.

    `numeric` says whether the values at a place can be lengths at all.
    """
    if options.weight is not None:
        return find_label(labels, options.weight, "--weight", what)
    ranks = {i: rank for i, label in enumerate(labels) if (rank := length_rank(label)) is not None}
    if ranks:
        first = min(ranks.values())
        best = [i for i in ranks if ranks[i] == first]
    else:
        numbers = [i for i in range(len(labels)) if numeric(i)]
        best = [i for i in numbers if could_be_length(labels[i])]
    if len(best) > 1:
        choices = listing(labels[i] for i in best)
        raise InputError(f"the lengths could be the {what}s {choices}; choose one with --weight")
    if not best:
        return None
    others = listing(labels[i] for i in ranks if i != best[0])
    choice = f", and not {others}" * (len(ranks) > 1)
    text.notes.append(
        f"lengths are the {what} {quoted(labels[best[0]])}{choice} (--weight chooses another)"
    )
    return best[0]


def measured(text: Text, options: Options, links: Sequence[EdgeRecord]) -> list[tuple[Any, ...]]:
    """The edges of a format with named attributes, with their lengths if they are wanted."""
    place, text.line = None, None
    sample = {label: value for link in links for label, value in link.attributes.items()}
    labels = list(sample)
    if options.lengths and links:
        place = length_label(
            text, options, labels, lambda i: is_numeric(sample[labels[i]]), "edge attribute"
        )
    if place is None:
        return [link[:2] for link in links]
    label, edges = labels[place], []
    for source, target, attributes, text.line in links:
        if label not in attributes:
            raise InputError(
                f"the edge {quoted(source)} - {quoted(target)} has no {quoted(label)};"
                " choose another attribute with --weight, or --unit-lengths"
            )
        edges.append((source, target, length_of(attributes[label], options.signed)))
    text.line = None
    return edges


def coordinate_labels(labels: Sequence[str]) -> tuple[int, int] | None:
    """The places of the labels of x and y, or of longitude and latitude."""
    forms = [re.sub("^(?:stop|station|node|pos)|coord(?:inate)?$", "", squeezed(x)) for x in labels]
    for xs, ys in (("x", "y"), ("longitude lon lng long", "latitude lat"), ("easting", "northing")):
        x, y = ([i for i, form in enumerate(forms) if form in names.split()] for names in (xs, ys))
        if x and y:
            return x[0], y[0]
    return None


def position_in(attributes: Mapping[str, Any]) -> tuple[Any, Any] | None:
    places = coordinate_labels(list(attributes))
    values = list(attributes.values())
    return None if places is None else (values[places[0]], values[places[1]])
