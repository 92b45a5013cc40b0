"""Instances and their solutions in words, in the terms of the problem that they belong to."""

from collections.abc import Collection, Mapping
from typing import Any

from .exact import spelled
from .instance import Instance, counts_of, data_of, shape_of, summary
from .kinds.containers import ROWS
from .kinds.names import spelled_name
from .kinds.scalars import NumberKind
from .kinds.structures import AnyGraph
from .wording import abridged, counted, enumerated, signed

SHAPES = {
    "subset": "the {}",
    "covers": "the {}",
    "function": "a value for each of the {}",
    "integers": "an integer for each of the {}",
    "partition": "a class for each of the {}",
    "order": "the {} in the order",
    "tour": "the {} in the order",
}


def subject_of(instance: Instance) -> str:
    """The same without k, as a certificate's statement begins."""
    return f"{instance.problem} on {enumerated(counts_of(instance))}"


def by_length(names: Collection[object]) -> list[str]:
    return sorted(map(str, names), key=lambda text: (len(text), text))


def contents(instance: Instance) -> list[str]:
    """The edges, sets, clauses or other data, of which a long list shows only its start."""
    texts = {}
    for name, kind, value in data_of(instance):
        if kind is ROWS:
            texts[name] = abridged([spelled_row(instance, *row) for row in value])
        elif name == "graph" and isinstance(value, AnyGraph):
            texts["arcs" if value.directed else "edges"] = kind.spelled(value)
        elif not isinstance(kind, NumberKind):
            texts[name] = kind.spelled(value)
    return [f"{name} {text}" for name, text in texts.items() if text not in ("", "[]")]


def spelled_row(instance: Instance, terms: Any, bound: Any) -> str:
    words = (f"{spelled(a)}*{signed(instance.vertices[abs(x) - 1], x > 0)}" for x, a in terms)
    return f"{' + '.join(words)} >= {spelled(bound)}"


def spelled_instance(instance: Instance) -> str:
    """
    >>> from sparsehs import instance
    >>> spelled_instance(instance("clique", [(1, 2), (2, 3)], k=2))
    'clique: 3 vertices, 2 edges, k=2; edges 1-2, 2-3'
    >>> spelled_instance(instance("clique", [(-1, -2)]))
    'clique: 2 vertices, 1 edge; edges -1 - -2'
    """
    return "; ".join([summary(instance), *contents(instance)])


def spelled_value(value: Any) -> str:
    """Any value that a witness map may return."""
    if isinstance(value, Mapping):
        return f"{{{abridged([f'{key}: {spelled_value(x)}' for key, x in value.items()])}}}"
    if isinstance(value, set | frozenset):
        plain = [spelled_name(x) if isinstance(x, frozenset) else x for x in value]
        return f"{{{abridged(by_length(plain))}}}"
    if type(value) in (list, tuple):
        texts = abridged(list(map(spelled_value, value)))
        return f"[{texts}]" if isinstance(value, list) else f"({texts})"
    return f"{value!r:.240}"


def spelled_truths(values: Any, variables: int) -> str:
    """
    >>> spelled_truths({1: False, 2: True, 3: False}, 3)
    'true: 2; false: the other 2'
    """
    true = [x for x in values if values[x]] if isinstance(values, Mapping) else list(values)
    if len(true) in (0, variables):
        return f"every variable is {'true' if true else 'false'}"
    rest = variables - len(true)
    others = f"the other {rest}" if rest > 1 else "the other one"
    return f"true: {abridged(by_length(true))}; false: {others}"


def spelled_solution(instance: Instance, solution: Any) -> str:
    """Says what the solution chooses or maps. What is no solution in form is only quoted.

    >>> from sparsehs import instance
    >>> spelled_solution(instance("colouring", ["ab"]), {"a": 0, "b": 1})
    'a class for each of the vertices: {a: 0, b: 1}'
    """
    shape, texts = shape_of(instance), []
    try:
        shape.witness(solution)
    except ValueError:
        return spelled_value(solution)
    if instance.core.kind.covers_every_radius:
        return f"{counted(len(solution), 'sets')} of hubs, for ranges of r"
    for part, value, noun in zip(shape.parts, shape.split(solution), shape.nouns(), strict=True):
        words = spelled_value(value)
        if part.shape == "assignment" and isinstance(value, Mapping | set | frozenset):
            words = spelled_truths(value, len(part.items.names))
        elif part.shape == "covers" and isinstance(value, Mapping):
            words = f"the hubs for the ball around each vertex: {words}"
        elif part.shape in SHAPES:
            colon = ":" if isinstance(value, Mapping) else ""
            words = f"{SHAPES[part.shape].format(noun)}{colon} {words}"
        texts.append(f"{part.name} = {words}" if part.name else words)
    return "; ".join(texts)
