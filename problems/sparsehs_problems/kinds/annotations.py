"""Reads the annotations of a definition: they say what its data is."""

import inspect
from collections import abc
from collections.abc import Callable
from fractions import Fraction
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from ..errors import DefinitionError
from .containers import DictKind, ListKind, SetKind, TupleKind
from .formulas import ClausesKind
from .graphs import GraphKind
from .kind import Field, Kind
from .names import Entries, Members
from .scalars import FlagKind, NameKind, NumberKind, VertexKind
from .set_systems import SetsKind, TriplesKind
from .strings import StringKind
from .structure_kinds import StructureKind
from .structures import AnyGraph, Clauses, Sets, Triples

RESERVED = ("core", "data", "goal", "notes", "problem", "vertices", "with_k")
ALLOWED = (
    "write for example int, list[int], a list of a NamedTuple, or Graph, Sets or Clauses from"
    " sparsehs.language"
)
SIMPLE: dict[object, Kind] = {
    int: NumberKind(whole=True),
    float: NumberKind(),
    Fraction: NumberKind(),
    bool: FlagKind(),
    str: NameKind(),
    abc.Hashable: NameKind(),
    Sets: SetsKind(),
    Triples: TriplesKind(),
}
# Anywhere else, as in the keys of a dict, a `str` is a name.
STRINGS: dict[object, Kind] = {str: StringKind(), list[str]: ListKind(StringKind())}


def kind_of(hint: Any) -> Kind:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        mark = arguments[-1]
        if isinstance(mark, Kind | range):
            return mark if isinstance(mark, Kind) else NumberKind(whole=True, among=mark)
    elif origin in (Union, UnionType):
        if all(map(is_graph, arguments)) and len({each.weighted for each in arguments}) == 1:
            return GraphKind(tuple(sorted(arguments, key=lambda each: each.directed)))
    elif origin is None and hint in SIMPLE:
        return SIMPLE[hint]
    elif is_graph(hint):
        return GraphKind((hint,))
    elif origin is None and isinstance(hint, type) and issubclass(hint, Clauses):
        return ClausesKind(hint)
    elif origin is None and hasattr(hint, "_fields"):
        hints = get_type_hints(hint, include_extras=True)
        return TupleKind(tuple(inner(hints.get(label)) for label in hint._fields), hint)
    elif origin in (list, abc.Sequence) or (origin is tuple and arguments[1:] == (...,)):
        return ListKind(inner(arguments[0]), tuple if origin is tuple else list)
    elif origin in (set, frozenset, abc.Set):
        return SetKind(inner(arguments[0]), Members)
    elif origin is tuple:
        return TupleKind(tuple(map(inner, arguments)))
    elif origin in (dict, abc.Mapping):
        return DictKind(
            TupleKind(tuple(map(inner, arguments))),
            Entries if isinstance(inner(arguments[0]), TupleKind) else dict,
        )
    raise TypeError(f"{getattr(hint, '__name__', hint)} does not say what the data is; {ALLOWED}")


def is_graph(hint: Any) -> bool:
    return get_origin(hint) is None and isinstance(hint, type) and issubclass(hint, AnyGraph)


def inner(hint: Any) -> Kind:
    kind = kind_of(hint)
    if isinstance(kind, StructureKind):
        raise TypeError("a graph, a set system or a formula must be an argument of its own")
    return kind


def parts_of(kind: Kind) -> list[Kind]:
    """The numbers and names that a kind is made of."""
    if isinstance(kind, ListKind):
        return parts_of(kind.item)
    if isinstance(kind, TupleKind):
        return [part for item in kind.items for part in parts_of(item)]
    return [kind]


def fields_of(function: Callable[..., Any]) -> tuple[Field, ...]:
    code = function.__code__
    fields: list[Field] = []
    name = ""
    try:
        hints = get_type_hints(function, include_extras=True)
        for name, parameter in inspect.signature(function).parameters.items():
            if parameter.kind not in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
                raise TypeError("each argument must have a name of its own")
            if name in RESERVED:
                raise TypeError("an instance uses this name itself; choose another")
            if name not in hints:
                raise TypeError(f"it needs an annotation; {ALLOWED}")
            kind = STRINGS.get(hints[name]) or kind_of(hints[name])
            fields.append(Field(name, kind, parameter.default))
            has_vertex = any(isinstance(part, VertexKind) for part in parts_of(fields[-1].kind))
            if has_vertex and not isinstance(fields[0].kind, StructureKind):
                raise TypeError("a Vertex belongs to the first argument, which must be a graph")
        if not fields:
            raise TypeError("a definition needs an argument, for the data of an instance")
    except (TypeError, NameError, IndexError) as error:
        cause = f'the argument "{name}": ' * bool(name) + str(error)
        raise DefinitionError(cause, code.co_filename, code.co_firstlineno) from None
    return tuple(fields)
