"""Moves an instance to where its answer flips. These answers only guide, so nothing checks them."""

from collections import Counter
from contextlib import suppress
from random import Random
from time import monotonic
from typing import Any

from sparsehs_certificates.methods import engine
from sparsehs_certificates.search import Search, Stopped
from sparsehs_problems.instance import Instance
from sparsehs_problems.language.model_core import model_of

from ...generators.structured.formulas import models
from ...search.forms import Form
from ...search.sketch import Sketch

SECONDS = 2  # for one answer
STEPS = 40  # of one walk


class Walker:
    """`work` counts the effort so far, in a way that is the same in every run."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.work = 0.0
        # How often adding (True) or dropping a part has flipped a yes (True) or a no.
        self.flips: Counter[tuple[bool, bool]] = Counter()

    def searched(self, given: Instance) -> Search:
        """Raises `Stopped` if that takes too long."""
        search = Search(given.core, given.goal, monotonic() + SECONDS)
        if not search.done:
            engine("auto", given.core.kind)(search)
        model = model_of(given)
        size = len(given.core.edges) if model is None else 3 * len(model.nodes + model.conditions)
        self.work += 0.15 + 0.01 * size + search.work
        return search

    def answer(self, sketch: Sketch, k: Any) -> bool | None:
        """None if the sketch is outside the domain, or too hard."""
        given = self.form.unchecked(sketch)
        if given is None or not self.form.domain.contains(given := given.with_k(k)):
            self.work += 0.1
            return None
        if self.form.problem.is_cnf:
            self.work += 0.05
            return bool(models(sketch.n, given.clauses))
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
        model = model_of(given)
        if search.found is None:
            return [given.core.n if model is None else model.extent[search.better < 0]]
        lowest = 0 if model is None or model.extent[0] >= 0 else None
        values = (search.found.value, search.found.value + search.better)
        return [given.core.amount(k) for k in values if lowest is None or k >= lowest]

    def walked(self, random: Random, sketch: Sketch, k: Any) -> list[Sketch]:
        """Adds or drops every part that leaves the answer as it is. So it ends at a minimal or a
        maximal instance, which comes with a neighbour that has the other answer.
        """
        answer = self.answer(sketch, k)
        if answer is None:
            return []
        weights = [1 + 5 * self.flips[adding, answer] for adding in (False, True)]
        adding = random.choices([False, True], weights)[0]
        flipped: list[Sketch] = []
        present = set(map(self.form.key, sketch.parts))
        for part in (
            random.sample(sketch.parts, len(sketch.parts))[:STEPS] if not adding else [None] * STEPS
        ):
            if part is not None:
                other = self.form.without_part(sketch, sketch.parts.index(part))
            elif (part := self.form.part(random, sketch)) and self.form.key(part) not in present:
                present.add(self.form.key(part))
                other = sketch.plus(part)
            else:
                continue
            if not 0 < other.size <= self.form.largest or len(other.parts) > 3 * STEPS:
                break
            found = self.answer(other, k)
            if found == answer:
                sketch = other
            elif found is not None:
                flipped.append(other)
                if adding and self.form.shape != "graph" and len(flipped) > 2:
                    break
        self.flips[adding, answer] += bool(flipped)
        return [sketch, *flipped[-1:]] if flipped else []
