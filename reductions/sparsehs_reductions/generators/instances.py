"""Lists, draws, mutates, shrinks and relabels any problem's data, field by field."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, permutations, product
from random import Random
from typing import Any

from sparsehs_problems.errors import DefinitionError, InputError, Unfit
from sparsehs_problems.instance import Instance, assembled
from sparsehs_problems.kinds.balls import RadiusKind
from sparsehs_problems.problem import Problem

from .generator import DataLimits, DataWords, Setting
from .graphs import GraphGenerator
from .lists import names_vertices
from .numbers import NumberGenerator
from .picking import TOPS, Pick, one
from .relabelling import Relabelling
from .sized import SizedGenerator
from .structured.systems import WEIGHTS
from .table import generator_for
from .tuples import replaced

Values = tuple[Any, ...]  # one for each field that is generated


class InstanceGenerator:
    """An optional field at the end, such as the balls of `dense-matching`, is left as it is."""

    def __init__(self, problem: Problem, limits: DataLimits) -> None:
        self.problem, self.limits = problem, limits._replace(negation=problem.is_cnf)
        self.fields = [f for f in problem.fields if not (f.option and f.default is None)]
        self.left_out = [
            problem.default_radius if isinstance(field.kind, RadiusKind) else None
            for field in problem.fields[len(self.fields) :]
        ]
        self.first = generator_for(self.fields[0].kind, "first", self.limits)
        beside = DataLimits(max_balls=limits.max_balls)
        self.further = [generator_for(field.kind, "further", beside) for field in self.fields[1:]]
        self.is_directed = isinstance(self.first, GraphGenerator) and self.first.graph.directed

    def instance(self, values: Values) -> Instance | None:
        """None if the problem's assumptions rule the values out."""
        with suppress(Unfit):
            return assembled(self.problem, [*values, *self.left_out])
        return None

    def setting(self, value: Any, n: int, top: int = 2) -> Setting:
        """For the further fields, if the first has this value and the size n."""
        return Setting(n, top, self.first.names(value), value, self.first.magnitude(value))

    def every(self, n: int) -> Iterator[Values]:
        for value in self.first.every_of_size(n):
            at, symmetries = self.setting(value, n), self.symmetries(value)
            same, seen = {v: v for v in at.vertices}, set[Values]()
            for rest in product(*(each.every(at) for each in self.further)):
                pairs = list(zip(self.further, rest, strict=True))
                if tuple(each.essence(x, same) for each, x in pairs) not in seen:
                    seen.update(
                        tuple(g.essence(x, names) for g, x in pairs) for names in symmetries
                    )
                    yield value, *rest

    def symmetries(self, value: Any) -> list[dict[Any, Any]]:
        """The renamings that keep the first field as it is, if they matter to the further ones."""
        if (
            not any(each.up_to_symmetry for each in (self.first, *self.further))
            or not any(names_vertices(each.kind) for each in self.further)
            or any(each.is_parallel for each in self.further)
        ):
            return []
        names, same = self.first.names(value), self.first.kind.essence(value)
        renamings = (dict(zip(names, order, strict=True)) for order in permutations(names))
        return [each for each in renamings if self.first.essence(value, each) == same]

    def draw(self, pick: Pick, n: int) -> Instance | None:
        with suppress(Unfit):
            return self.beside(pick, self.first.draw(pick, Setting(n, max(n, 1))), n)
        return None

    def beside(self, pick: Pick, value: Any, n: int) -> Instance | None:
        """With this first field, and the further ones drawn."""
        at = self.setting(value, n, one(pick, TOPS) if self.further else 0)
        return self.instance((value, *[each.draw(pick, at) for each in self.further]))

    def words(self) -> DataWords:
        title, unit, limits = self.first.words(self.fields[0].name)
        pairs = list(zip(self.fields[1:], self.further, strict=True))
        shown = " and ".join(f.name for f, _ in pairs if not isinstance(f.kind, RadiusKind))
        small = " and ".join(f.name for f, each in pairs if not each.further_limits())
        bounds = [
            limits,
            *(each.further_limits() for each in self.further),
            small and f"small {small}",
        ]
        title = f"connected {title}" if self.limits.connected else title
        return DataWords(
            title + (shown and f" with {shown}"), unit, ", ".join(filter(None, bounds))
        )


class InstanceVariator(InstanceGenerator):
    """For the search, which needs a first field that has a size."""

    first: SizedGenerator
    hints: Sequence[int] = ()  # constants of the code under test

    def instance(self, values: Values) -> Instance | None:
        """Also None if they are refused for another reason, such as a model that is too large."""
        try:
            return super().instance(values)
        except DefinitionError:
            raise
        except InputError:
            return None

    def size(self, values: Values) -> int:
        return self.first.size(values[0])

    def parts(self, values: Values) -> list[Any]:
        return self.first.parts(values[0])

    def structured(self, random: Random, n: int) -> Values:
        return self.completed(random, self.first.structured(random, Setting(n, hints=self.hints)))

    def completed(self, random: Random, value: Any) -> Values:
        """With new values for the further fields."""
        if not self.further:
            return (value,)
        at = self.setting(value, self.first.size(value), random.choice(WEIGHTS))
        return value, *[each.structured(random, at) for each in self.further]

    def mutate(self, random: Random, values: Values, other: Values) -> Values:
        value, n = values[0], self.size(values)
        edit = random.choices(["join", "drop", "further", "first"], [1, 1, 2, 9])[0]
        if edit == "join" and n + self.size(other) <= self.first.largest_searched:
            return self.completed(random, self.first.joined(value, other[0]))
        if edit == "drop" and n > 2 and (droppable := self.first.droppable(value)):
            return next(self.without(values, random.choice(droppable)), values)
        if edit == "further" and self.further:
            return self.completed(random, value)
        value = self.first.mutate(random, value, Setting(n, 3 * n, hints=self.hints))
        if self.first.size(value) != n:
            return self.completed(random, value)
        return value, *values[1:]

    def without(self, values: Values, v: int) -> Iterator[Values]:
        """Without the v-th vertex or entry, unless a further field needs it."""
        places = [u - 1 if u > v else u for u in range(1, self.size(values) + 1)]
        places[v - 1] = 0
        with suppress(KeyError):
            yield self.relabel(values, Relabelling(places, self.first.names(values[0])))

    def without_part(self, values: Values, place: int) -> Values:
        less = (self.first.changed(values[0], place), *values[1:])
        return (
            less if self.size(less) == self.size(values) else next(self.without(values, place + 1))
        )

    def relabel(self, values: Values, relabelling: Relabelling) -> Values:
        pairs = zip((self.first, *self.further), values, strict=True)
        return tuple([each.relabel(value, relabelling) for each, value in pairs])

    def shrink(self, values: Values) -> Iterator[Values]:
        """The boldest changes first."""
        for v in self.first.droppable(values[0]):
            yield from self.without(values, v)
        yield from self.eliminated(values)
        for value in self.first.shrink(values[0]):
            yield (lighter := replaced(values, 0, value))
            less = self.first.magnitude(values[0]) - self.first.magnitude(value)
            for i, each in enumerate(self.further, 1):  # a target falls with the numbers
                if less and isinstance(each, NumberGenerator) and each.holds(values[i] - less):
                    yield replaced(lighter, i, values[i] - less)
        for i, each in enumerate(self.further, 1):
            yield from (replaced(values, i, value) for value in each.shrink(values[i]))
        for once in self.eliminated(values):  # two steps keep the parity of a cycle
            yield from islice(self.eliminated(once), 2)

    def eliminated(self, values: Values) -> Iterator[Values]:
        for value, v in self.first.eliminations(values[0]):
            yield from self.without(replaced(values, 0, value), v)

    def degenerate(self, values: Values) -> Iterator[tuple[str, Values]]:
        for name, value in self.first.degenerate(values[0]):
            yield name, replaced(values, 0, value)


def relabelled(given: Instance, random: Random, *, negate: bool = False) -> Instance:
    """A copy that differs only in labels and order, or with `negate` in signs too."""
    problem, limits = given.core.kind, DataLimits(directed=given.core.directed)
    first = generator_for(problem.fields[0].kind, "first", limits)
    value, *rest = given._values
    places = first.permutation(random, value, negate) if isinstance(first, SizedGenerator) else ()
    relabelling = Relabelling(places, first.names(value), random)
    values = [first.relabel(value, relabelling)]
    for field, x in zip(problem.fields[1:], rest, strict=True):
        further = generator_for(
            field.kind, "further", DataLimits(directed=getattr(x, "directed", False))
        )
        values.append(x if x is None else further.relabel(x, relabelling))
    with suppress(InputError):  # the definition may assume something of the order
        return assembled(problem, values).with_k(given.k)
    return given
