"""One reduction after another: their `build`, their witness maps and their optima compose."""

from __future__ import annotations

from typing import Any, NamedTuple

from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance, shape_of
from sparsehs_problems.registry import problem_named

from .case import Misuse
from .domains.domain import Domain
from .domains.standard import domain_named


class Chain(NamedTuple):
    """The instance in the middle is built again for each map, so a chain keeps no state."""

    first: Any
    second: Any
    admitted: Domain  # what the second reduction speaks of

    def middle(self, source: Instance) -> Instance:
        """If the two do not fit, that refutes neither of them, so it is a misuse."""
        middle: Instance = self.first.build(source)
        if not problem_named(self.admitted.problem).has(middle):
            raise Misuse(f"the first reduction gave {middle!r:.80}")
        if not self.admitted.contains(middle):
            title = self.admitted.title
            raise Misuse(f"the second reduction is for {title}, and {middle!r} is not one")
        return middle

    def build(self, source: Instance) -> Any:
        return self.second.build(self.middle(source))

    def forward(self, source: Instance, image: Instance, witness: Any) -> Any:
        middle = self.middle(source)
        return self.second.forward(
            middle, image, shape_of(middle).usual(self.first.forward(source, middle, witness))
        )

    def backward(self, source: Instance, image: Instance, witness: Any) -> Any:
        middle = self.middle(source)
        return self.first.backward(
            source, middle, shape_of(middle).usual(self.second.backward(middle, image, witness))
        )

    def optimum(self, source: Instance, value: int) -> Any:
        return self.second.optimum(self.middle(source), self.first.optimum(source, value))


def composed(first: Any, second: Any) -> dict[str, Any]:
    """The fields of the reduction that does both."""
    admitted = (
        second.source if isinstance(second.source, Domain) else domain_named(second.source, None)
    )
    middle, expected = problem_named(first.target), problem_named(admitted.problem)
    if (middle.name, middle.origin) != (expected.name, expected.origin):
        raise InputError(f"the first reduction leads to {middle.name}, not to {expected.name}")
    if first.k or second.k:
        raise InputError("a reduction with a parameter k cannot be composed; fix its value first")
    if (first.optimum is None) != (second.optimum is None):
        raise InputError("a reduction with an `optimum` composes only with another such")
    chain = Chain(first, second, admitted)
    shared = (name for name in ("forward", "backward", "optimum") if getattr(first, name))
    return {
        "name": "+".join(filter(None, [first.name, second.name])),
        "source": first.source,
        "target": second.target,
        "build": chain.build,
        "threshold": first.threshold,
        "method": second.method,
        **{name: getattr(chain, name) for name in shared if getattr(second, name)},
    }
