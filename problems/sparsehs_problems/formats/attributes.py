"""The lengths and coordinates in a format whose edges and vertices have named attributes."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..tables.attributes import EdgeRecord, attribute_of
from ..tables.columns import length_column
from ..tables.labels import coordinate_labels, is_numeric
from ..tables.table import Table
from .content import Options, length_of
from .text import Text


def measured(text: Text, options: Options, links: Sequence[EdgeRecord]) -> list[tuple[Any, ...]]:
    """The edges, with their lengths if they are wanted."""
    place, text.line = None, None
    sample = {label: value for link in links for label, value in link.attributes.items()}
    labels = list(sample)
    if options.lengths and links:
        table, places = Table(labels, [], what="edge attribute"), range(len(labels))
        place = length_column(
            table, options.choices(text), places, lambda i: is_numeric(sample[labels[i]])
        )
    if place is None:
        return [link[:2] for link in links]
    edges = []
    for link in links:
        text.line = link.line
        edges.append((*link[:2], length_of(attribute_of(link, labels[place]), options.signed)))
    text.line = None
    return edges


def position_in(attributes: Mapping[str, Any]) -> tuple[Any, Any] | None:
    places = coordinate_labels(list(attributes))
    values = list(attributes.values())
    return None if places is None else (values[places[0]], values[places[1]])
