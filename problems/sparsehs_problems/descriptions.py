"""Instances and their solutions in words, in the terms of the problem that they belong to."""

from collections.abc import Collection, Hashable, Mapping
from typing import Any

from .data import VERTICES
from .errors import InputError
from .exact import spelled
from .instance import Instance, counts_of, data_of, summary
from .kinds.kind import ROWS, ListKind, NumberKind
from .kinds.names import spelled_name
from .kinds.structures import AnyGraph, Clauses, Sets
from .language.model import traced
from .language.model_core import ModelCore
from .solutions.witness import numbered_solution
from .wording import abridged, counted, enumerated, signed

BY_PLACE = " (by place, from 0)"
SHAPES = {
    "subset": "the {}",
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


def chosen_noun(instance: Instance) -> str:
    """What a solution of one of the paper's problems chooses."""
    kind = instance.core.kind
    if kind.data == "network":
        return "hubs"
    if kind.solution in ("edges", "sets"):
        return kind.solution
    return VERTICES.get(kind.data, "vertices")


def over_vertices(instance: Instance) -> Collection[int] | None:
    """The places of the unknowns whose items are, or hold, vertices, elements or variables.

    The element 0 and the set 0 look alike, so the definition runs again with the elements renamed.
    None if it depends on their names.
    """
    mark = "\0"
    core: Any = instance.core

    def data() -> dict[str, Any]:
        return {
            name: kind.given(kind.renamed(value, lambda x: (mark, x)))
            for name, kind, value in data_of(instance)
        }

    try:
        unknowns = traced(core.definition.function, data, core.kind.sense).unknowns
    except InputError:
        return None
    if [u.width for u in unknowns] != [u.width for u in core.model.unknowns]:
        return None
    pairs = enumerate(zip(unknowns, core.model.unknowns, strict=True))
    return {place for place, (new, old) in pairs if new.items.names != old.items.names}


def item_nouns(instance: Instance) -> list[str]:
    """What the items of each unknown are, going by the part of the data that they equal."""
    named: dict[str, Collection[Hashable]] = {}
    others: dict[str, Collection[Hashable]] = {}
    core: Any = instance.core
    for name, kind, value in data_of(instance):
        if isinstance(value, AnyGraph):
            named.setdefault("vertices", value.vertices)
            named.setdefault("arcs" if value.directed else "edges", value.pairs)
        elif isinstance(value, Sets):
            named.setdefault("elements", value.elements)
            others.setdefault("sets", value.names)
        elif isinstance(value, Clauses):
            named.setdefault("variables", value.variables)
        elif isinstance(kind, ListKind):
            others[kind.noun(name) + BY_PLACE] = range(len(value))
    renamed = over_vertices(instance) if named else ()
    nouns = []
    for place, unknown in enumerate(core.model.unknowns):
        homes = {**named, **others} if renamed is None else named if place in renamed else others
        fitting = [noun for noun, names in homes.items() if set(names) == set(unknown.items.names)]
        nouns.append(fitting[0] if len(fitting) == 1 else "items")
    return nouns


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
    core = instance.core
    try:
        numbered_solution(instance, solution)
    except ValueError:
        return spelled_value(solution)
    if not isinstance(core, ModelCore):
        if core.kind.solution == "assignment":
            return spelled_truths(solution, core.n)
        if core.kind.covers_every_radius:
            return f"{counted(len(solution), 'sets')} of hubs, for ranges of r"
        if core.kind.solution == "covers" and isinstance(solution, Mapping):
            return f"the hubs for the ball around each vertex: {spelled_value(solution)}"
        return f"the {chosen_noun(instance)} {spelled_value(solution)}"
    unknowns = core.model.unknowns
    parts: Any = [solution] if len(unknowns) == 1 else solution
    texts = []
    for place, (unknown, noun) in enumerate(zip(unknowns, item_nouns(instance), strict=True)):
        part = parts[unknown.name if isinstance(parts, Mapping) else place]
        words = spelled_value(part)
        if unknown.shape == "assignment" and isinstance(part, Mapping | set | frozenset):
            words = spelled_truths(part, len(unknown.items.names))
        elif unknown.shape in SHAPES:
            words = f"{SHAPES[unknown.shape].format(noun)}{':' * isinstance(part, Mapping)} {words}"
        texts.append(f"{unknown.name} = " * bool(unknown.name) + words)
    return "; ".join(texts)
