"""Lists, sets, tuples and dicts of other kinds, and linear constraints as lists of terms."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..wording import counted, listed, short
from .kind import Kind, Rename, Scope, entries
from .names import rank
from .scalars import NumberKind


def from_word(kind: Kind, word: str) -> Any:
    """One of several between commas, which may stand in quotes."""
    if not (word := word.strip()):
        raise InputError("a value between commas is empty")
    is_quoted = len(word) > 1 and word[0] == word[-1] == '"'
    return word[1:-1] if is_quoted else kind.typed(word)


@dataclass(frozen=True)
class ListKind(Kind):
    item: Kind
    make: Callable[[Iterable[Any]], Any] = list

    def read(self, value: Any, scope: Scope) -> Any:
        return tuple(self.item.read(entry, scope) for entry in entries(value, "a list"))

    def given(self, value: Any) -> Any:
        return self.make(map(self.item.given, value))

    def plain(self, value: Any) -> Any:
        return list(map(self.item.plain, value))

    def unplain(self, value: Any) -> Any:
        return list(map(self.item.unplain, entries(value, "a list")))

    def typed(self, text: str) -> Any:
        if isinstance(self.item, ListKind | TupleKind):
            return super().typed(text)
        return [from_word(self.item, word) for word in text.split(",")]

    def spelled(self, value: Any) -> str:
        return f"[{listed(list(map(self.item.spelled, value)))}]"

    def noun(self, name: str) -> str:
        """What it holds. Every list of the catalogue is called "numbers", even one of jobs."""
        named = self.item.named if isinstance(self.item, TupleKind) else None
        return f"{named.__name__.lower()}s" if named and name == "numbers" else name

    def counts(self, name: str, value: Any) -> list[str]:
        return [counted(len(value), self.noun(name))]

    def renamed(self, value: Any, rename: Rename) -> Any:
        return tuple(self.item.renamed(entry, rename) for entry in value)

    def essence(self, value: Any) -> Hashable:
        return tuple(map(self.item.essence, value))


class SetKind(ListKind):
    def read(self, value: Any, scope: Scope) -> Any:
        return tuple(sorted(set(super().read(value, scope)), key=rank))

    def spelled(self, value: Any) -> str:
        return "{" + super().spelled(value)[1:-1] + "}"

    def renamed(self, value: Any, rename: Rename) -> Any:
        return tuple(sorted(super().renamed(value, rename), key=rank))


@dataclass(frozen=True)
class TupleKind(Kind):
    items: tuple[Kind, ...]
    named: Any = None  # the NamedTuple class, if it is one

    def paired(self, value: Any) -> list[tuple[Kind, Any]]:
        labels = getattr(self.named, "_fields", ())
        if labels and isinstance(value, Mapping) and set(value) == set(labels):
            value = [value[label] for label in labels]
        if labels and set(getattr(value, "_fields", ())) == set(labels):
            value = [getattr(value, label) for label in labels]
        what = f"({', '.join(labels)})" if labels else f"a tuple of {len(self.items)}"
        if isinstance(value, set | frozenset) or len(parts := entries(value, what)) != len(
            self.items
        ):
            raise InputError(f"{what} is needed, and not {short(repr(value))}")
        return list(zip(self.items, parts, strict=True))

    def read(self, value: Any, scope: Scope) -> Any:
        return tuple(kind.read(part, scope) for kind, part in self.paired(value))

    def given(self, value: Any) -> Any:
        parts = tuple(kind.given(part) for kind, part in zip(self.items, value, strict=True))
        return self.named(*parts) if self.named else parts

    def plain(self, value: Any) -> Any:
        return [kind.plain(part) for kind, part in self.paired(value)]

    def unplain(self, value: Any) -> Any:
        return tuple(kind.unplain(part) for kind, part in self.paired(value))

    def typed(self, text: str) -> Any:
        words = text.split(",")
        if len(words) != len(self.items):
            return super().typed(text)
        return tuple(map(from_word, self.items, words))

    def spelled(self, value: Any) -> str:
        words = [kind.spelled(part) for kind, part in self.paired(value)]
        if self.named:
            words = list(map("{}={}".format, self.named._fields, words))
        return f"({', '.join(words)})"

    def renamed(self, value: Any, rename: Rename) -> Any:
        return tuple(kind.renamed(part, rename) for kind, part in self.paired(value))

    def essence(self, value: Any) -> Hashable:
        return tuple(kind.essence(part) for kind, part in self.paired(value))


class DictKind(ListKind):
    """Frozen, a dict is its pairs, and `item` is their kind."""

    def read(self, value: Any, scope: Scope) -> Any:
        pairs = super().read(list(value.items()) if hasattr(value, "items") else value, scope)
        if len({key for key, _ in pairs}) < len(pairs):
            raise InputError("a key occurs twice")
        return pairs

    def unplain(self, value: Any) -> Any:
        return super().unplain(list(value.items()) if isinstance(value, dict) else value)

    def spelled(self, value: Any) -> str:
        pair: Any = self.item
        keys, values = pair.items
        return "{" + listed([f"{keys.spelled(k)}: {values.spelled(v)}" for k, v in value]) + "}"

    def essence(self, value: Any) -> Hashable:
        return frozenset(map(self.item.essence, value))


class RowsKind(ListKind):
    """Linear constraints: literals with their coefficients, and the least value of their sum."""


TERMS = ListKind(TupleKind((NumberKind(whole=True), NumberKind())))
ROWS = RowsKind(TupleKind((TERMS, NumberKind())))
