"""Somebody's solution with what they claim of it, taken from Python or JSON values."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, cast

from ..caveats import Caveat
from ..errors import InputError, NotASolution, SparseHSError
from ..exact import Exact
from ..formats.formulas.derived_variables import derived_rules, with_derived
from ..instance import Instance, plain_names
from ..python.reading import is_from
from ..tables.labels import is_bit
from ..tables.spreadsheet_cells import guarded
from ..wording import appearance, listed, short
from .labels import is_missing
from .masks import MayBeFlags, flag_doubts, is_truth_value, require_flags, unmasked
from .parts import submitted_witness
from .violations import Violation, clause_violation
from .witness import RadiusCover, Witness, choices, model_of, numbered_solution, sole_unknown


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

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        of_sets = instance.core.kind.solution == "sets"
        self.names = instance.set_names if of_sets else instance.vertices
        nouns = {"sets": "a set" if of_sets else "an element", "clauses": "a variable"}
        self.noun = nouns.get(instance.core.kind.data, "a vertex")
        self.of_tuples = self.of_places = False
        if (unknown := sole_unknown(instance)) is not None:
            items = unknown.items.names
            self.of_tuples = bool(items) and all(isinstance(item, tuple) for item in items)
            parts = (part for item in items for part in item) if self.of_tuples else items
            self.names, self.noun = tuple(dict.fromkeys(parts)), "part"
            is_list = instance.core.kind.data == "values"
            self.of_places = is_list and set(self.names) == set(range(len(self.names)))
        self.exact = {name: name for name in self.names}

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
            if is_truth_value(word) == is_truth_value(self.exact[word]):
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
        raise Wrong(Violation("name", f'"{short(word)}" is not {self.noun} of the instance'))

    def all(self, words: object) -> list[Hashable]:
        return [self.name(word) for word in entries(words)]


def entries(value: object) -> list[Any]:
    if hasattr(value, "columns"):  # a frame would give its labels
        raise InputError("a table is no solution; pass the column that holds the chosen names")
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise InputError(f"expected a list, not {short(repr(value))}")
    return list(value)


def may_be_flags(words: Sequence[object]) -> bool:
    """Whether all are 0 or 1 and one repeats, as names have no reason to."""
    return all(map(is_bit, words)) and len({float(str(word)) for word in words}) < len(words)


def refuse_flags(lookup: Lookup, words: Any, advice: str) -> None:
    """A 0 or a 1 for each thing that can be chosen would pass for the names 0 and 1."""
    if isinstance(words, Mapping) or not isinstance(words, Sized) or isinstance(words, str | bytes):
        return
    flags, wanted = entries(words), lookup.instance.core.variables
    # Two entries may be a count and a name.
    doubtful = (len(flags) == wanted or len(flags) > max(wanted, 2)) and may_be_flags(flags)
    if is_from(words, "pandas", "Series") and all(map(is_bit, flags)):
        labels = list(cast(Any, words).index)
        doubtful |= labels != list(range(len(flags))) and all(x in lookup for x in labels)
    if doubtful:
        raise InputError("these may be names, or a 0 or 1 for each name in turn", advice=advice)


def from_value(lookup: Lookup, value: Any) -> Submission:
    """Takes a solution as `Result.solution` or `solve --json` gives it, or a list of names."""
    instance = lookup.instance
    form = instance.core.kind.solution
    if derived_rules(instance) or form not in ("covers", "unknowns"):
        value = unmasked(value, choices(instance))
        if isinstance(value, Mapping) and form != "edges":
            require_flags(value)
    if derived_rules(instance):
        value = with_derived_variables(lookup, value)
    if (model := model_of(instance)) is not None:
        assumed: list[str] = []
        try:
            return Submission(submitted_witness(model, value, assumed), notes=tuple(assumed))
        except NotASolution as error:
            base = " (places count from 0)" * lookup.of_places
            raise Wrong(Violation("name", error.cause + base)) from None
    if form == "covers":
        return Submission(numbered_solution(instance, named_covers(lookup, value)))
    if isinstance(value, Mapping) and form != "edges":
        signed = [(lookup.name(word), bool(flag)) for word, flag in value.items()]
        if form == "assignment":
            numbers = ((instance.number(name) + 1, flag) for name, flag in signed)
            return from_literals(instance, [x if flag else -x for x, flag in numbers])
        value = {name for name, flag in signed if flag}
    words = entries(value)
    is_numbers = all(type(x) is int for x in words)
    if form == "assignment" and is_numbers and not all(x in lookup for x in words):
        return from_literals(instance, by_place(lookup, words))
    named = named_edges(lookup, words) if form == "edges" else lookup.all(words)
    witness = numbered_solution(instance, named)
    notes = ["entries that repeat count once"] * (len(witness) < len(named))
    if may_be_flags(words):
        notes.append(Caveat("the zeros and ones are read as names and not as flags"))
    else:
        notes += flag_doubts(value, lookup.names)
    if form == "assignment" and len(witness) < instance.core.n:
        notes.append("the variables that are not listed are false")
    return Submission(witness, notes=tuple(notes))


def as_names(submission: Submission) -> Submission:
    """For a file that is known to list names."""
    notes = (note for note in submission.notes if not isinstance(note, MayBeFlags))
    return replace(submission, notes=tuple(notes))


def with_derived_variables(lookup: Lookup, value: Any) -> dict[Any, Any]:
    """From truth values, or from the variables that are true."""
    if isinstance(value, Mapping):
        return with_derived(lookup.instance, value)
    rules, true = derived_rules(lookup.instance), set(lookup.all(value))
    truth = {name: name in true for name in lookup.names if name in true or name not in rules}
    return with_derived(lookup.instance, truth)


def by_place(lookup: Lookup, literals: list[int]) -> list[int]:
    """Where numbers are the names of a zero-one instance, they do not stand for places."""
    instance = lookup.instance
    if instance.core.kind.is_cnf or not any(abs(x) in lookup for x in literals):
        return literals
    if literals[-1] == 0 and 0 not in lookup:
        literals = literals[:-1]
    return [(instance.number(lookup.name(abs(x))) + 1) * (-1 if x < 0 else 1) for x in literals]


def named_edges(lookup: Lookup, pairs: Iterable[Any]) -> list[tuple[Hashable, ...]]:
    known = set(choices(lookup.instance))
    edges = [tuple(lookup.all(pair)) for pair in pairs]
    for edge in edges:
        if edge not in known and edge[::-1] not in known:
            raise Wrong(Violation("name", f"{listed(edge, ' - ')} is not an edge", edge))
    return edges


def named_covers(lookup: Lookup, value: Any) -> Any:
    instance = lookup.instance
    if instance.core.kind.covers_one_radius:
        if isinstance(value, Mapping):
            return {lookup.name(centre): lookup.all(hubs) for centre, hubs in value.items()}
        return lookup.all(value)
    covers = entries(value)
    if covers and all(entry in lookup for entry in covers):  # the same hubs for all balls and radii
        return [(lookup.all(covers), instance.vertices, 0, sum(instance.lengths) + 1)]
    named = []
    for cover in covers:
        if isinstance(cover, Mapping) and set(cover) == set(RadiusCover._fields):
            cover = [cover[key] for key in RadiusCover._fields]
        if not isinstance(cover, list | tuple):
            lookup.name(cover)
        if not isinstance(cover, list | tuple) or len(cover) != len(RadiusCover._fields):
            raise InputError("a cover consists of " + ", ".join(RadiusCover._fields))
        named.append((lookup.all(cover[0]), lookup.all(cover[1]), *cover[2:]))
    return named


def from_literals(instance: Instance, literals: Sequence[int]) -> Submission:
    """An assignment as signed numbers. What it leaves open must not matter to any constraint."""
    given = set(literals[:-1] if literals and literals[-1] == 0 else literals)
    for literal in sorted(given, key=abs):
        if not 1 <= abs(literal) <= instance.core.n:
            raise Wrong(Violation("name", f"{short(literal)} is not a literal of the instance"))
        if -literal in given:
            name = instance.vertices[abs(literal) - 1]
            raise Wrong(
                Violation("name", f"variable {short(name)} is both true and false", (name,))
            )
    submission = Submission(frozenset(literal - 1 for literal in given if literal > 0))
    if len(given) == instance.core.n:
        return submission
    fault = "is not satisfied by the variables that have a value"
    for number, clause in enumerate(instance.clauses, 1):
        if given.isdisjoint(clause) and set(clause).isdisjoint(-x for x in clause):
            raise Wrong(clause_violation(instance, "clause", number, clause, fault))
    for number, (terms, bound) in enumerate(instance.core.rows, 1):
        if sum(weight for literal, weight in terms if literal in given) < bound:
            row = [literal for literal, _ in terms]
            raise Wrong(clause_violation(instance, "constraint", number, row, fault))
    return replace(submission, notes=(f"{instance.core.n - len(given)} variables have no value",))


def require_size(submission: Submission, size: Exact, entries: int, claimant: str) -> None:
    """A stated size must be both the number of entries and the number of different ones."""
    distinct = len(submission.witness)
    if size != entries or size != distinct:
        repeats = f", of which {distinct} differ" * (distinct != entries)
        text = f"{claimant} claims the size {short(size)}, but {entries} are listed{repeats}"
        raise false_claim(text + submission.hint)
