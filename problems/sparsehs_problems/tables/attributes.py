"""Edges that each name their own attributes, as in NetworkX, GraphML or JSON."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

from ..errors import InputError
from ..exact import quoted
from ..messages import option
from .columns import WEIGHT


class EdgeRecord(NamedTuple):
    source: Hashable
    target: Hashable
    attributes: Mapping[Any, Any]
    line: int | None = None


def attribute_of(edge: EdgeRecord, label: Hashable) -> Any:
    if label not in edge.attributes:
        cause = f"the edge {quoted(edge.source)} - {quoted(edge.target)} has no {quoted(label)}"
        advice = "choose another attribute with " + WEIGHT + ", or " + option("unit_lengths", True)
        raise InputError(cause, advice=advice)
    return edge.attributes[label]
