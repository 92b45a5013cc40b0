"""OPB and WBO, the formats of the pseudo-Boolean competition.

`zero-one` is linear and has no soft constraints. So each product, and whether a soft constraint
holds, becomes a further variable, which two constraints force to its true value.
"""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from ...errors import InputError
from ...exact import quoted
from ...wording import counted
from ...zero_one import Not
from ..content import Content, Options, compare_count, count, integer, vertex_count
from ..foreign import for_another_problem
from ..text import BLOCK, Text
from .derived_variables import AtLeast, Derived, Terms

HEADER = re.compile(
    r"^[ \t]*+\*[ \t]*+#variable=[ \t]*+(\S*+)(?:\s++#constraint=\s*+(\S*+))?", re.M
)
OPENING = re.compile(r"\s*+(?:(min|max|soft)\s*+:|(?:@\S++\s++)?(?:\[\s*+([^\]\s]*+)\s*+\])?)")
LITERAL = r"~?[A-Za-z_][\w\[\]{}]*+"
TERM = re.compile(rf"\s*+([+-]?)\s*+(\d++)((?:(?:\s*+\*\s*+|\s++){LITERAL})++)", re.ASCII)
RELATION = re.compile(r"\s*+([<>]=?|=)\s*+(\S++)\s*+")
NUMBERED = re.compile(r"x[1-9][0-9]*")


@dataclass
class OpbFile:
    """What has been read so far."""

    names: dict[str, None] = field(default_factory=dict)
    derived: dict[str, AtLeast] = field(default_factory=dict)
    hard: list[list[AtLeast]] = field(default_factory=list)  # an equation is two inequalities
    soft: list[tuple[Hashable, int]] = field(default_factory=list)  # what says so if it fails; cost
    sense: str | None = None  # "min", "max" or "soft"
    objective: Terms = field(default_factory=dict)
    top: int | None = None  # a solution must cost less

    def literal(self, word: str) -> Hashable:
        self.names[word.lstrip("~")] = None
        return Not(word[1:]) if word[0] == "~" else word

    def conjunction(self, name: str, literals: list[Hashable]) -> Hashable:
        if len(literals) == 1:
            return literals[0]
        self.derived[name] = dict.fromkeys(literals, 1), len(literals)
        return name

    def terms(self, statement: str, start: int) -> tuple[Terms, str]:
        """The sum that starts here, and what follows it."""
        terms: Terms = {}
        while term := TERM.match(statement, start):
            words = sorted(set(term[3].replace("*", " ").split()))
            product = self.conjunction("*".join(words), list(map(self.literal, words)))
            terms[product] = terms.get(product, 0) + integer(term[1] + term[2], "coefficient")
            start = term.end()
        return terms, statement[start:]


def read(text: Text, options: Options) -> Content:
    if options.problem is not None and not options.problem.linear_rows:
        raise for_another_problem("OPB", "zero-one", options.problem)
    program = OpbFile()
    for statement in statements(text):
        take(program, statement)
    names = variables(text, options, program)
    rows = [halves[0] for halves in program.hard]
    rows += [half for halves in program.hard for half in halves[1:]]
    if len(rows) > len(program.hard):
        text.notes.append(
            f'the constraints from number {len(program.hard) + 1} on are the "<=" halves of the'
            " equations, in their order"
        )
    objective = dict(program.soft) if program.sense == "soft" else program.objective
    if program.top is not None:
        rows.append(negated(objective, program.top))
        text.notes.append(f"constraint {len(rows)} keeps the cost below the top of {program.top}")
    if program.derived:
        further = counted(len(program.derived), "further variables")
        note = Derived(f"products and soft constraints take {further}, which answers may leave out")
        note.rules = program.derived
        text.notes.append(note)
        rows += (row for name, rule in program.derived.items() for row in forcing(name, *rule))
    sense = "maximise" if program.sense == "max" else "minimise"
    return Content(
        "clauses",
        [],
        [*names, *program.derived],
        problem="zero-one",
        named_literals=True,
        constraints=[(terms, ">=", bound) for terms, bound in rows],
        objective={sense: objective} if program.sense else {},
    )


def statements(text: Text) -> Iterator[str]:
    """Each ends with a semicolon, and may span lines."""
    waiting: list[str] = []
    last = None
    for last, line in text.lines("*"):  # noqa: B007
        *ended, rest = line.split(";")
        for part in ended:
            yield " ".join([*waiting, part])
            waiting = []
        if rest.strip():
            waiting.append(rest)
    if waiting:
        raise InputError('the last constraint does not end with ";"', None, last)


def take(program: OpbFile, statement: str) -> None:
    opening = next(OPENING.finditer(statement))
    sense, cost = opening.groups()
    if sense and (program.sense or program.hard):
        raise InputError(f'"{sense}:" may only stand once, before the first constraint')
    program.sense = program.sense or sense
    if sense == "soft":
        top = statement[opening.end() :].strip()
        program.top = integer(top, "the top cost") if top else None
        return
    terms, rest = program.terms(statement, opening.end())
    if sense and not rest.strip():
        program.objective = terms
        return
    relation = RELATION.fullmatch(rest)
    if sense or relation is None:
        ending = '";"' if sense else '">=", "<=" or "=", one integer and ";"'
        found = quoted(rest.strip() or ";")
        raise InputError(f'expected a term such as "+2 x1", or {ending}, not {found}')
    bound = integer(relation[2], "the bound")
    halves = {
        ">=": [(terms, bound)],
        ">": [(terms, bound + 1)],
        "<=": [negated(terms, bound + 1)],
        "<": [negated(terms, bound)],
        "=": [(terms, bound), negated(terms, bound + 1)],
    }[relation[1]]
    if cost is None:
        program.hard.append(halves)
        return
    if program.sense != "soft":
        raise InputError('a constraint with a cost needs the line "soft: ;" at the top')
    if (price := integer(cost, "the cost")) < 0:
        raise InputError(f"the cost {price} is negative")
    name = f"soft#{len(program.soft) + 1}"
    parts = [name] if len(halves) == 1 else [f"{name}>=", f"{name}<="]
    program.derived.update(zip(parts, halves, strict=True))
    program.soft.append((Not(program.conjunction(name, list(parts))), price))


def negated(terms: Terms, bound: int) -> AtLeast:
    """Says that the sum is less than the bound."""
    return {literal: -a for literal, a in terms.items()}, 1 - bound


def forcing(name: str, terms: Terms, bound: int) -> Iterator[AtLeast]:
    """Together these say that `name` is true just when the sum reaches the bound."""
    for unless, (side, least) in ((Not(name), (terms, bound)), (name, negated(terms, bound))):
        lack = least - sum(a for a in side.values() if a < 0)
        yield {**side, unless: max(lack, 0)}, least


def variables(text: Text, options: Options, program: OpbFile) -> list[str]:
    """x1 to xn if they are named so, as they should be. Otherwise in the order of the file."""
    names = list(program.names)
    for name in names:
        if (bare := re.sub(r"^x0+(?=\d)", "x", name)) != name and bare in program.names:
            raise InputError(f"{quoted(name)} and {quoted(bare)} differ only by a leading zero")
    is_numbered = all(map(NUMBERED.fullmatch, names))
    found = max(
        (vertex_count(x[1:], "variables") for x in names if is_numbered), default=len(names)
    )
    if header := HEADER.search(text.content, 0, BLOCK):
        text.line = text.content.count("\n", 0, header.start()) + 1
        declared = vertex_count(header[1], "variables")
        if header[2] is not None:
            listed = len(program.hard) + len(program.soft)
            said = count(header[2], "constraints")
            compare_count(text, options, "constraints", said, listed, text.line)
        compare_count(text, options, "variables", declared, max(declared, found), text.line)
        found = max(declared, found)
    elif not (program.hard or program.sense):
        raise InputError("the file holds only comments")
    return [f"x{number}" for number in range(1, found + 1)] if is_numbered else names
