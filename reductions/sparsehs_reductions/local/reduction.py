"""A `Reduction` whose maps and proof all derive from three gadget functions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance, shape_of
from sparsehs_problems.numbering import whole
from sparsehs_problems.problem import PROBLEMS
from sparsehs_problems.user_files import is_ours

from ..claim import ProofOf, Reduction, WitnessMap
from ..domains.domain import Domain
from .composition import Blueprint, Layout, compose
from .formulas import Formulas
from .gadget import Gadget
from .placeholders import CLAUSE, VARIABLE, Kind
from .proof import prove
from .templates import SLOTS, Template, template
from .uniformity import require_uniform

TARGETS = tuple(
    name for name, kind in PROBLEMS.items() if kind.is_cover or kind.constraints == "matching"
)


@dataclass(frozen=True, kw_only=True)
class LocalReduction(Reduction):
    """A reduction from SAT that `verify` proves for formulas of every size, by gadget lemmas.

    The image is the shared gadget, and a gadget for each variable and each clause. The functions
    are called for each shape of clause, with placeholders for all indices, and their results are
    copied. So `build`, `forward`, `backward` and `proofs` cannot be given or replaced, and a claim
    that borrows the `proofs` is not proved by them.

    Parameters
    ----------
    target : str
        "sparse-vc", "vertex-cover", "fair-vc", "open-fair-vc" or "dense-matching" (radius 2).
    variable : callable
        `variable(i)` returns the `Gadget` of a variable.
    clause : callable
        `clause(j, literals)` returns that of a clause. A literal is a pair (index, is positive),
        and the positive ones come first.
    shared : callable, optional
        `shared()` returns one gadget that the others' listed balls may name.
    k : sequence of int, optional
        The bounds to prove it for. Each function then gets k as its last argument. A larger k can
        still be tested, and a smaller one is refused. Leave it out for `vertex-cover`, where the
        bound is the sum of the budgets.
    widths : sequence of int, default (3,)
        The lengths that a clause may have, up to 4.
    occurrences : pair of int, optional
        How often at most a variable occurs, as (positive, negative).
    source : Domain or str, optional
        Which of these formulas are tested. By default, all small ones and a sample.
    map_back : bool, default True
        With False the tests leave out the backward map, so that a counterexample is one to the
        equivalence itself.
    default, deep, promises : optional
        As for a `Reduction`.

    Notes
    -----
    A clause is read as a set of literals. One that holds a literal and its negation gets no gadget,
    and a formula without variables is given one variable. In an image, a vertex `v` has `v.kind`
    ("variable", "clause" or "shared"), `v.number` and `v.name`. With `out`, `verify` saves each
    lemma's certificate, and the list lemmas.txt.

    Examples
    --------
    >>> from sparsehs import Not, verify
    >>> def variable(i, k):
    ...     ends = ("x", i, True), ("x", i, False)
    ...     return Gadget(edges=[ends], solution=lambda value: [("x", i, not value)])
    >>> def clause(j, literals, k):
    ...     members = [("x", *literal) for literal in literals]
    ...     return Gadget(balls=[members], solution=lambda *_: [], signals=[*map(Not, members)])
    >>> false_literals = LocalReduction(
    ...     target="sparse-vc", k=[1], widths=[2], variable=variable, clause=clause
    ... )
    >>> verify(false_literals, size=2, random=0).scope
    'all-sizes'
    """

    target: str
    variable: Callable[..., Gadget]
    clause: Callable[..., Gadget]
    shared: Callable[..., Gadget] | None = None
    source: Domain | str = ""
    widths: Sequence[int] = (3,)
    occurrences: tuple[int, int] | None = None
    map_back: bool = True

    build: Callable[..., Instance] = field(init=False, repr=False)
    forward: WitnessMap | None = field(init=False, repr=False)
    backward: WitnessMap | None = field(init=False, repr=False)
    proofs: Sequence[ProofOf] = field(init=False, repr=False)
    optimum: None = field(init=False, repr=False, default=None)

    def __post_init__(self) -> None:
        validate(self)
        formulas = Formulas(tuple(sorted(set(self.widths))), self.occurrences)
        values = tuple(dict.fromkeys(self.k))
        blueprints = {k: drawn(self, formulas.widths, k) for k in values or [None]}
        proved = tuple(blueprints.values())

        def layout(formula: Instance, k: int | None) -> Layout:
            if not values:
                k = None
            elif k is None or k < min(values):
                raise InputError(f"this reduction needs k >= {min(values)}, not {k}")
            if k not in blueprints:
                blueprints[k] = drawn(self, formulas.widths, k)
            return compose(blueprints[k], formula.core.n, formula.clauses)

        def forward(formula: Instance, image: Instance, model: Any) -> Any:
            return shape_of(image).named(layout(formula, image.k).forward(chosen(formula, model)))

        def backward(formula: Instance, image: Instance, solution: Any) -> Any:
            return shape_of(formula).named(
                layout(formula, image.k).backward(chosen(image, solution))
            )

        def build(formula: Instance, k: int | None = None) -> Instance:
            return layout(formula, k).image

        source = formulas.within(self.source) if self.source else formulas.domain()
        derived = {
            "k": values,
            "source": source,
            "build": build,
            "forward": forward,
            "backward": backward if self.map_back else None,
            "proofs": (ProofOf((source, build), lambda deep: prove(proved, formulas)),),
        }
        for name, value in derived.items():
            object.__setattr__(self, name, value)
        super().__post_init__()


def chosen(instance: Instance, solution: Any) -> frozenset[int]:
    witness = shape_of(instance).witness(solution)
    assert isinstance(witness, frozenset)  # no target of a local reduction has covers
    return witness


def validate(claim: LocalReduction) -> None:
    if claim.target not in TARGETS:
        raise InputError(f"a local reduction goes to one of {', '.join(TARGETS)}")
    for name in ("k", "widths"):
        if not isinstance(getattr(claim, name), Sequence):
            raise InputError(f"{name} must be a list of numbers, such as [3]")
    if PROBLEMS[claim.target].counts_size and claim.k:
        raise InputError(f"the bound of {claim.target} is the sum of the budgets, so give no k")
    if not PROBLEMS[claim.target].counts_size and not claim.k:
        raise InputError(f"a local reduction to {claim.target} needs values of k, such as k=[2]")
    if any(whole(k, "k") < 0 for k in claim.k):
        raise InputError("k cannot be negative")
    if not claim.widths or any(not 0 < whole(w, "a width") <= len(SLOTS) for w in claim.widths):
        raise InputError(f"widths must list clause lengths from 1 to {len(SLOTS)}")
    uses = claim.occurrences
    if uses is not None and not (
        isinstance(uses, tuple) and len(uses) == 2 and all(whole(u, "a count") >= 0 for u in uses)
    ):
        raise InputError(f"occurrences is a pair of counts (positive, negative), not {uses!r}")


def drawn(claim: LocalReduction, widths: Sequence[int], k: int | None) -> Blueprint:
    radius = PROBLEMS[claim.target].default_radius

    def made(kind: Kind, others: list[Template], *arguments: object) -> Template:
        function = getattr(claim, kind) or (lambda *_: Gadget(solution=lambda: ()))
        given = (*arguments, *[k] * (k is not None))
        call = f"{kind}({', '.join(map(repr, given))})"
        try:
            # Each process of a parallel run draws its own blueprint, and they must be the same.
            first, again = (template(function(*given), kind, claim.target, others) for _ in "12")
        except InputError as error:
            raise InputError(f"the gadget {call}: {error.cause}", error.file, error.line) from None
        except TypeError as error:
            hint = "; an index is a placeholder, which can only be put into a name"
            raise InputError(
                f"the gadget {call}: {error}{hint * ('Index' in str(error))}"
            ) from error
        if first != again:
            raise InputError(f"the gadget {call} differs from one call to the next")
        if not is_ours(getattr(function, "__module__", None) or ""):  # the tests do it for those
            require_uniform(function, call, given, list(first.solutions), radius is not None)
        return first

    shared = made("shared", [])
    variable = made("variable", [shared], VARIABLE)
    clauses = {}
    for width in widths:
        for negative in range(width + 1):
            shape = (True,) * (width - negative) + (False,) * negative
            literals = tuple(zip(SLOTS, shape, strict=False))
            clauses[shape] = made("clause", [shared, *[variable] * width], CLAUSE, literals)
    return Blueprint(claim.target, k, radius, shared, variable, clauses)
