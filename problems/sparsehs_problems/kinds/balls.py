"""The two ways in which the paper's problems give their balls: by a list, or by a radius."""

from typing import Any

from ..errors import InputError
from ..exact import Exact, exact, spelled
from ..numbering import Names
from ..python import plain_balls
from .containers import ListKind, SetKind
from .kind import Scope
from .scalars import NumberKind, VertexKind


class BallsKind(ListKind):
    """Unless the vertices are declared, a ball may name one that has no edge."""

    def read(self, value: Any, scope: Scope) -> Any:
        names = scope.names or Names(None)
        known = list(names.numbers)
        family = names.family(plain_balls(value, known if names.closed else None))
        scope.notes += [*names.word_caveats(), *names.lookalike_caveats(len(known))]
        return names.named(family)


BALLS = BallsKind(SetKind(VertexKind(), frozenset))


class RadiusKind(NumberKind):
    """A length, or if it is whole, a number of edges."""

    def read(self, value: Any, scope: Scope) -> Exact:
        r = exact(value, "radius")
        if not self.whole and r <= 0:
            raise InputError(f"the radius must be positive, not {spelled(r)}")
        if self.whole and (r < 0 or r.denominator != 1):
            raise InputError(f"the radius counts edges, so it cannot be {spelled(r)}")
        return r

    def counts(self, name: str, value: Any) -> list[str]:
        return super().counts("r", value)
