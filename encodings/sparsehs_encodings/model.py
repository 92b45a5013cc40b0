"""The rows of a model. Each cites the fact of a node or a condition that the checker derives."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from .rows import Citation, Row

if TYPE_CHECKING:
    from sparsehs_problems.language.model import Model

Terms = dict[int, int]  # the coefficient of each variable


class Sum(NamedTuple):
    constant: int
    terms: Terms

    def minus(self, other: "Sum") -> "Sum":
        terms = dict(self.terms)
        for variable, coefficient in other.terms.items():
            terms[variable] = terms.get(variable, 0) - coefficient
        return Sum(self.constant - other.constant, terms)

    @property
    def lowest(self) -> int:
        return self.constant + sum(a for a in self.terms.values() if a < 0)

    def unless(self, literal: int) -> "Sum":
        """A sum that is not negative if this one is not, or else the literal is true."""
        lack = max(-self.lowest, 0)
        return self.minus(Sum(0, {literal: -lack}) if literal > 0 else Sum(-lack, {-literal: lack}))

    def row(self, citation: Citation, slope: int = 0) -> Row:
        """Says that the sum is not negative."""
        literals = tuple([x if a > 0 else -x for x, a in self.terms.items() if a])
        weights = tuple([abs(a) for a in self.terms.values() if a])
        uneven = weights if max(weights, default=1) > 1 else None
        return Row(literals, -self.lowest, citation, slope, uneven)


def counted(literals: Iterable[int], least: int) -> Sum:
    """Is not negative if so many of the literals are true."""
    terms: Terms = {}
    for literal in literals:
        terms[abs(literal)] = terms.get(abs(literal), 0) + (1 if literal > 0 else -1)
        least -= literal < 0
    return Sum(-least, terms)


def clause(literals: Iterable[int], citation: Citation) -> Row:
    return Row(tuple(dict.fromkeys(literals)), 1, citation)


def split(row: Row) -> list[Row]:
    """Clauses in place of a row that says no more than they do. They are tighter in an LP."""
    if row.weights is None:
        return [row]
    weights = dict(zip(row.literals, row.weights, strict=True))
    enough = [x for x, weight in weights.items() if weight >= row.bound]
    others = {x: weight for x, weight in weights.items() if weight < row.bound}
    spare = sum(others.values()) - row.bound
    if spare < 0:
        clauses = [tuple(enough)]
    elif enough and spare < min(others.values(), default=0):
        clauses = [(*enough, x) for x in others]
    else:
        return [row]
    return [Row(each, 1, ("implied", (row.citation[0], row.citation[1], each))) for each in clauses]


class ModelEncoding:
    def __init__(self, model: "Model", maximise: bool) -> None:
        self.model, self.maximise = model, maximise
        self.variables = model.starts[-1]
        self.values: list[Sum] = [Sum(0, {})]  # of the nodes, by their numbers
        for number, node in enumerate(model.nodes, 1):
            own = self.own(number)
            if node[0] == "is":
                self.values.append(Sum(0, {self.own(node[1])[node[2]]: 1}))
            elif node[0] == "choice":
                self.values.append(Sum(0, {x: j for j, x in enumerate(own)}))
            else:
                low = 0 if node[0] == "least" else node[1]
                self.values.append(Sum(low, {x: 1 << j for j, x in enumerate(own)}))
        self.objective = list(map(self.sum, model.sums))

    def own(self, node: int) -> range:
        return range(self.model.starts[node - 1] + 1, self.model.starts[node] + 1)

    def literal(self, signed: int) -> int:
        """0 stays: it marks what is always there."""
        variable = next(iter(self.values[abs(signed)].terms), 0)
        return variable if signed > 0 else -variable

    def sum(self, flat: tuple[int, ...]) -> Sum:
        constant = flat[0]
        terms: Terms = {}
        for node, factor in zip(flat[1::2], flat[2::2], strict=True):
            constant += factor * self.values[node].constant
            for variable, coefficient in self.values[node].terms.items():
                terms[variable] = terms.get(variable, 0) + factor * coefficient
        return Sum(constant, terms)

    @cached_property
    def rows(self) -> list[Row]:
        """All but the cuts and cycles of conditions on graphs."""
        facts = [
            fact.row(("node", [number, place]))
            for number, node in enumerate(self.model.nodes, 1)
            for place, fact in enumerate(self.node_facts(number, node), 1)
        ]
        for number, condition in enumerate(self.model.conditions, 1):
            facts += self.condition_rows(number, condition)
        rows = [part for row in facts if row.bound > 0 for part in split(row)]
        for number, total in enumerate(self.objective, 1):
            gain = total if self.maximise else Sum(0, {}).minus(total)
            rows.append(gain.row(("objective", number), 1 if self.maximise else -1))
        return rows

    def node_facts(self, number: int, node: tuple[Any, ...]) -> Iterator[Sum]:
        own, value = self.own(number), self.values[number]
        if node[0] == "choice":
            yield counted(own, 1)
            yield counted([-x for x in own], len(own) - 1)
        elif node[0] == "least":
            total = self.sum(node[1])
            yield total.unless(-own[0])
            yield Sum(-1, {}).minus(total).unless(own[0])
        elif node[0] != "is":
            yield Sum(node[2], {}).minus(value)
        if node[0] == "if":
            literal = self.literal(node[3])
            for other, branch in ((-literal, self.sum(node[4])), (literal, self.sum(node[5]))):
                yield value.minus(branch).unless(other)
                yield branch.minus(value).unless(other)

    def condition_rows(self, number: int, condition: tuple[Any, ...]) -> Iterator[Row]:
        kind = condition[0]
        if kind == "least":
            yield self.sum(condition[1]).row(("condition", [number]))
        elif kind == "different":
            choices = list(map(self.own, condition[1]))
            values = max(map(len, choices), default=0)
            for value in range(values):
                takers = [options[value] for options in choices if value < len(options)]
                others = tuple([-x for x in takers])
                yield Row(others, len(others) - 1, ("condition", [number, value, 0]))
                if values <= len(choices):
                    yield clause(takers, ("condition", [number, value, 1]))
        elif kind == "ordered":
            earlier: dict[int, list[int]] = {}
            for place, options in enumerate(map(self.own, condition[1]), 1):
                for value in range(1, len(options)):
                    below = earlier.get(value - 1, [])
                    yield clause([-options[value], *below], ("condition", [number, place, value]))
                for value, variable in enumerate(options):
                    earlier.setdefault(value, []).append(variable)
        elif kind == "cycle":
            n = condition[1]
            meeting: list[list[tuple[int, int]]] = [[] for _ in range(n + 1)]
            for u, v, signed in condition[2]:
                meeting[u].append((v, self.literal(signed)))
                meeting[v].append((u, self.literal(signed)))
            for v in range(1, n + 1):
                all_off = [-x for _, x in meeting[v]]
                yield counted(all_off, len(all_off) - 2).row(("condition", [number, v]))
                across = counted([x for u, x in meeting[v] if u != v], 2)
                yield across.row(("condition", [number, v, v % n + 1, v]))


def encoding_of(core: Any) -> ModelEncoding:
    """That of a defined problem's instance."""
    if "encoding" not in core.cache:
        core.cache["encoding"] = ModelEncoding(core.model, core.kind.sense == "max")
    encoding: ModelEncoding = core.cache["encoding"]
    return encoding
