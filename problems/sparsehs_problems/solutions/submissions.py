"""Somebody's solution with what they claim of it, and the instance's names for its words."""

import re
from collections.abc import Hashable, Mapping, Sized
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, cast

from ..errors import InputError, NotASolution, SparseHSError
from ..exact import Exact
from ..formats.formulas.derived_variables import derived_rules
from ..instance import Instance, plain_names, shape_of
from ..kinds.names import is_flag
from ..python.reading import is_from
from ..solution_shapes import SolutionPart, Witness, listing
from ..tables.labels import is_bit
from ..tables.spreadsheet_cells import guarded
from ..wording import appearance, listed, short
from .labels import is_missing
from .masks import MayBeFlags, may_be_flags
from .violations import Violation

INTEGER = re.compile(r"[+-]?[0-9]{1,100}")
FROM_ZERO = "places count from 0"


class Statement(NamedTuple):
    """A number that a file gives beside its solution, under a label such as "length"."""

    label: str
    number: Exact | None  # None if something else stands in its place
    is_own: bool = True  # False if it may speak of something other than this solution


@dataclass(frozen=True)
class Submission:
    """`value` is claimed to be the solution's, and `lower` and `upper` to bound the optimum."""

    witness: Witness
    value: Exact | None = None
    lower: Exact | None = None
    upper: Exact | None = None
    notes: tuple[str, ...] = ()  # what was assumed in reading it
    hint: str = ""  # another way to read the file, to be mentioned if it is rejected
    flaw: str = ""  # what is wrong with the file even if its solution is right
    statements: tuple[Statement, ...] = ()
    is_blank: bool = False  # whether it is an empty file, as a solver leaves it when it crashes


class Wrong(SparseHSError):
    """The submission is readable, and wrong before any constraint is looked at."""

    def __init__(self, violation: Violation) -> None:
        super().__init__(violation)
        self.violation = violation


def false_claim(text: str) -> Wrong:
    return Wrong(Violation("claim", text))


class Lookup:
    """Finds the instance's name for what a file or a caller wrote."""

    def __init__(self, instance: Instance, part: SolutionPart | None = None) -> None:
        self.instance, self.shape = instance, shape_of(instance)
        self.part: Any = self.shape.whole if part is None else part
        self.form, self.of_tuples = self.part.shape, self.part.ends is not None
        self.names = tuple(self.part.ends or () if self.of_tuples else self.part.items.names)
        self.exact = {name: name for name in self.names}
        self.is_assignment = self.form == "assignment"
        self.chooses_names = self.form in ("subset", "assignment") and not self.of_tuples
        self.is_formula = instance.core.kind.constraints == "formula"  # and has no other conditions
        self.may_repeat = self.shape.may_repeat or bool(derived_rules(instance))
        is_list = instance.core.kind.data == "values" and self.form != "parts"
        self.of_places = is_list and self.exact.keys() == set(range(len(self.names)))

    @cached_property
    def by_text(self) -> dict[str, Hashable]:
        """Each name as it is written, and as it is guarded against a spreadsheet."""
        written = dict(zip(map(str, plain_names(self.names)), self.names, strict=True))
        return {guarded(word): name for word, name in written.items()} | written

    @cached_property
    def by_appearance(self) -> dict[str, list[Hashable]]:
        alike: dict[str, list[Hashable]] = {}
        for name in self.names:
            if isinstance(name, str):
                alike.setdefault(appearance(name), []).append(name)
        return alike

    def __contains__(self, word: object) -> bool:
        try:
            self.name(word)
        except Wrong:
            return False
        return True

    def name(self, word: Any) -> Hashable:
        try:
            # True equals 1, but nobody who writes it means vertex 1.
            if is_flag(word) == is_flag(self.exact[word]):
                return self.exact[word]
        except (KeyError, TypeError):
            is_written = type(word) in (int, str, Decimal) and not is_missing(word)
            if is_written and str(word) in self.by_text:
                return self.by_text[str(word)]
            if (
                type(word) is str
                and len(alike := self.by_appearance.get(appearance(word), [])) == 1
            ):
                return alike[0]
        raise self.wrong(f'"{short(word)}" is not {self.part.one} of the instance')

    def item(self, written: Any) -> Hashable:
        """A name, or one that consists of several, as an edge does."""
        ends: tuple[Hashable, ...] = ()
        with suppress(Wrong, InputError):
            if not self.of_tuples:
                return self.name(written)
            ends = tuple(self.all(written))
        with suppress(NotASolution, TypeError):
            return cast(Hashable, self.part.items.names[self.part.items.find(ends or written)])
        text = listed(ends, " - ") or f'"{short(written)}"'
        raise self.wrong(f"{text} is not {self.part.one} of the instance", ends)

    def wrong(self, text: str, names: tuple[Hashable, ...] = ()) -> Wrong:
        return Wrong(Violation("name", f"{text} ({FROM_ZERO})" if self.of_places else text, names))

    def all(self, words: object) -> list[Hashable]:
        return [self.name(word) for word in listing(words)]


def refuse_flags(lookup: Lookup, words: Any, advice: str) -> None:
    """A 0 or a 1 for each thing that can be chosen would pass for the names 0 and 1."""
    if isinstance(words, Mapping) or not isinstance(words, Sized) or isinstance(words, str | bytes):
        return
    flags, wanted = listing(words), lookup.instance.core.variables
    # Two entries may be a count and a name.
    doubtful = (len(flags) == wanted or len(flags) > max(wanted, 2)) and may_be_flags(flags)
    if is_from(words, "pandas", "Series") and all(map(is_bit, flags)):
        labels = list(cast(Any, words).index)
        doubtful |= labels != list(range(len(flags))) and all(x in lookup for x in labels)
    if doubtful:
        raise InputError("these may be names, or a 0 or 1 for each name in turn", advice=advice)


def as_names(submission: Submission) -> Submission:
    """For a file that is known to list names."""
    notes = (note for note in submission.notes if not isinstance(note, MayBeFlags))
    return replace(submission, notes=tuple(notes))
