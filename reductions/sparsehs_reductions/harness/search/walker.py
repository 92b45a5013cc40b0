"""Moves an instance to where its answer flips. These answers only guide, so nothing checks them."""

from collections import Counter
from contextlib import suppress
from random import Random
from time import monotonic
from typing import Any

from sparsehs_certificates.methods import engine
from sparsehs_certificates.search import Search, Stopped
from sparsehs_problems.instance import Instance

from ...domains.bounds import around
from ...domains.domain import Domain
from ...generators.generator import Setting
from ...generators.graphs import GraphGenerator
from ...generators.instances import InstanceVariator, Values
from ...generators.structured.formulas import models

SECONDS = 2  # for one answer
STEPS = 40  # of one walk


class Walker:
    """`work` counts the effort so far, in a way that is the same in every run."""

    def __init__(self, domain: Domain, generator: InstanceVariator) -> None:
        self.domain, self.generator = domain, generator
        self.work = 0.0
        # How often adding (True) or dropping a part has flipped a yes (True) or a no.
        self.flips: Counter[tuple[bool, bool]] = Counter()

    def searched(self, given: Instance) -> Search:
        """Raises `Stopped` if that takes too long."""
        search = Search(given.core, given.goal, monotonic() + SECONDS)
        if not search.done:
            engine("auto", given.core.kind)(search)
        self.work += 0.15 + 0.01 * given.core.bulk + search.work
        return search

    def answer(self, values: Values, k: Any) -> bool | None:
        """None if the values are outside the domain, or too hard."""
        given = self.generator.instance(values)
        if given is None or not self.domain.contains(given := given.with_k(k)):
            self.work += 0.1
            return None
        if self.domain.kind.is_cnf:
            self.work += 0.05
            return bool(models(given.core.n, given.clauses))
        with suppress(Stopped):
            search = self.searched(given)
            found = search.found
            return found is not None and (
                search.k is None or (found.value - search.k) * search.better >= 0
            )
        self.work += 1000 * SECONDS
        return None

    def tight(self, given: Instance) -> list[Any]:
        """The last k with the answer yes, and the first with no."""
        try:
            search = self.searched(given.with_k(None))
        except Stopped:
            self.work += 1000 * SECONDS
            return []
        optimum = search.found and given.core.amount(search.found.value)
        return list(dict.fromkeys(around(given.core, optimum)))[: 2 if search.found else 1]

    def walked(self, random: Random, values: Values, k: Any) -> list[Values]:
        """Adds or drops every part that leaves the answer as it is. So it ends at a minimal or a
        maximal instance, which comes with a neighbour that has the other answer.
        """
        answer = self.answer(values, k)
        if answer is None:
            return []
        weights = [1 + 5 * self.flips[adding, answer] for adding in (False, True)]
        adding = random.choices([False, True], weights)[0]
        flipped: list[Values] = []
        first, parts = self.generator.first, self.generator.parts(values)
        tried = set(parts)
        for part in [None] * STEPS if adding else random.sample(parts, len(parts))[:STEPS]:
            parts = self.generator.parts(values)
            if adding:
                new = set(first.new_parts(random, values[0], Setting())) - tried
                tried |= new
                other = (first.plus(values[0], *new), *values[1:])
                is_longer = len(self.generator.parts(other)) > len(parts)
                if not is_longer or self.generator.size(other) != self.generator.size(values):
                    continue
            else:
                other = self.generator.without_part(values, parts.index(part))
            if not self.generator.size(other) or len(parts) > 3 * STEPS:
                break
            found = self.answer(other, k)
            if found == answer:
                values = other
            elif found is not None:
                flipped.append(other)
                if adding and not isinstance(first, GraphGenerator) and len(flipped) > 2:
                    break
        self.flips[adding, answer] += bool(flipped)
        return [values, *flipped[-1:]] if flipped else []
