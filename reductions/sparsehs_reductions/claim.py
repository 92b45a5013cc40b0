"""What can be verified: a `Reduction` or a `Property`, over which `Range`, with which `Proof`s."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from inspect import signature
from math import inf
from typing import Any, Literal

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.result import Result
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.numbering import whole
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import problem_named

from .case import Case
from .composition import composed
from .domains.domain import Domain
from .promises import Promise

Verdict = Literal["holds", "refuted", "undecided"]
WitnessMap = Callable[[Instance, Instance, Any], Any]


class Usual(int):
    """A default, as against the same number given on purpose."""


@dataclass(frozen=True, kw_only=True)
class Range:
    """Which instances a run tries: all up to a size, a sample of larger ones, and a search.

    Parameters
    ----------
    size : int, optional
        List all instances up to this size. By default it is the domain's usual one.
    smallest : int, default 0
        The size at which the listing starts.
    relabelled : int, default 1
        The shuffled copies of each listed instance.
    random : int, default 30
        How many larger instances Hypothesis draws. Repeats are dropped.
    random_size : int, optional
        Their largest size, by default two more than `size`.
    witnesses : int, default 32
        The most witnesses of a source or an image to map. Of more, a varied choice is made.
    time_limit : float, default 60
        Seconds for one instance. A signal enforces it, so it also ends a map that never returns. On
        Windows or outside the main thread, it binds only the solvers unless `jobs` is above 1.
    search : float, optional
        The effort of the search for rare faults: by default 1, or 0 with `size` or `random`.
    k, source, build : optional
        These replace the claim's within this range. Some range must keep the claim's `build`.

    Examples
    --------
    >>> Range(size=5, random=0).witnesses
    32
    """

    size: int | None = None
    smallest: int = 0
    relabelled: int = 1
    random: int = Usual(30)
    random_size: int | None = None
    witnesses: int = 32
    time_limit: float = 60
    search: float | None = None
    k: Sequence[int] | None = None
    source: Domain | None = None
    build: Callable[..., Instance] | None = None

    def __post_init__(self) -> None:
        for name in ("size", "smallest", "relabelled", "random", "random_size", "witnesses"):
            value, least = getattr(self, name), int(name == "witnesses")
            if value is not None and whole(value, name) < least:
                raise InputError(f"{name} must be at least {least}, not {value}")
        if not (
            self.search is None or (isinstance(self.search, int | float) and 0 <= self.search < inf)
        ):
            raise InputError(f"search must be a number that is not negative, not {self.search!r}")
        if not (isinstance(self.time_limit, int | float) and self.time_limit >= 0):
            raise InputError(f"the time limit must be a number of seconds: {self.time_limit!r}")


@dataclass(frozen=True, kw_only=True)
class Proof:
    """The outcome of an argument that goes beyond single instances.

    Proofs with `all_sizes` give the claim the scope `all-sizes`, for their values `k`, if they all
    hold. They must come from a `ProofOf`. If one fails the claim may still be true, so only that
    scope is lost. Any other proof is part of the claim, which it can refute or leave undecided.
    """

    title: str
    verdict: Verdict
    rests_on: Literal["checker", "z3"]
    account: str = ""  # what was shown, or what fails, in plain words
    all_sizes: bool = False
    k: tuple[int, ...] = ()
    certificates: Mapping[str, Certificate] = field(default_factory=dict)  # by file name stem
    files: Mapping[str, str] = field(default_factory=dict)  # other evidence: file name -> text


@dataclass(frozen=True)
class ProofOf:
    """An entry of `Claim.proofs` that speaks of one `Claim.subject`, and counts for no other.

    `dataclasses.replace` copies a claim's proofs along, whatever else it changes.
    """

    subject: object
    prove: Callable[[bool], Proof | Iterable[Proof]]

    def __call__(self, deep: bool) -> Proof | Iterable[Proof]:
        return self.prove(deep)


@dataclass(frozen=True, kw_only=True)
class Claim:
    """What reductions and properties share."""

    source: Domain | Problem | str  # a domain or a problem, or the name of either
    name: str = ""
    statement: str = ""  # the claim in one sentence
    reference: str = ""  # such as "Theorem 1"
    k: Sequence[int] = ()  # values of a parameter; every instance is tried with each
    default: Range | Sequence[Range] = field(default_factory=Range)
    deep: Range | Sequence[Range] | None = None  # None: `default`, with a far longer search
    proofs: Sequence[Callable[[bool], Proof | Iterable[Proof]]] = ()  # called with `deep`

    @property
    def subject(self) -> object:
        """What a proof of the claim speaks of: the domain, and the code that is run on it."""
        raise NotImplementedError

    def ranges(self, deep: bool) -> Sequence[Range]:
        own = self.deep if deep and self.deep is not None else self.default
        ranges = [own] if isinstance(own, Range) else own
        if not isinstance(ranges, Sequence) or {type(each) for each in ranges} != {Range}:
            raise InputError("`default` and `deep` must each be a Range, or a list of them")
        return ranges


@dataclass(frozen=True, kw_only=True)
class Reduction(Claim):
    """The claim that `build` maps yes-instances to yes-instances, and no to no.

    Parameters
    ----------
    source : Domain, Definition or str
        The instances that the claim is about. A problem stands for all of its instances.
    target : Definition or str
        The problem of the image.
    build : callable
        `build(source)`, or `build(source, k)` if `k` lists values, returns the image.
    forward, backward : callable, optional
        `forward(source, image, witness)` turns a witness of the source into one of the image, and
        `backward` does the reverse. Witnesses are in the instances' own names. For truth values, a
        map may return just the set of true variables, and for `hd` one set of hubs for all balls.
        A map gets a tour from any start, and the classes of a partition under any numbers. Of
        `highway-dimension`, only the certified witness is mapped.
    k : sequence of int, optional
        Values of a parameter. Every instance is tried with each.
    promises : sequence of Promise, optional
        Further statements about the image.
    optimum : callable, optional
        For a reduction between optima, where neither side has a k: `optimum(source, value)` is the
        image's optimum when the source's is `value`. The maps must then keep solutions optimal.
    threshold : int, default 1
        With `optimum`, an instance counts as yes if its optimum is this or better.
    default, deep : Range or list of Range, optional
        The instances that a usual run and a deep run try.
    name, statement, reference : str, optional
        For the report.
    method : str, default "auto"
        The engine for the image, as in `solve`.
    start, prover, witnesses : callable, optional
        Help for an image that is hard to solve. Each takes the `Case`, and may return None to leave
        the work to the run. The checker reads what they return. `start` gives a solution to begin
        from, and `prover` a `Certificate` or a `Result` that decides the image. `witnesses` gives
        some to map back, and the run adds its own unless there is a `prover`.

    Examples
    --------
    >>> from sparsehs import instance, verify
    >>> edges_as_sets = Reduction(
    ...     source="vertex-cover",
    ...     target="hitting-set",
    ...     build=lambda g: instance("hitting-set", g.edges, vertices=g.vertices, k=g.k),
    ...     forward=lambda graph, image, cover: cover,
    ...     backward=lambda graph, image, hitting: hitting,
    ... )
    >>> verify(edges_as_sets, size=3, random=0).verdict
    'holds'
    """

    target: Problem | str
    build: Callable[..., Instance]
    forward: WitnessMap | None = None
    backward: WitnessMap | None = None
    promises: Sequence[Promise] = ()
    optimum: Callable[[Instance, int], int] | None = None
    threshold: int = 1
    method: str = "auto"  # the engine for the image
    start: Callable[[Case], Any] | None = None
    prover: Callable[[Case], Certificate | Result | None] | None = None
    witnesses: Callable[[Case], Iterable[Any] | None] | None = None

    def __post_init__(self) -> None:
        problem_named(self.target)
        for name in ("build", "forward", "backward", "optimum", "start", "prover", "witnesses"):
            function = getattr(self, name)
            if not callable(function) and (function is not None or name == "build"):
                raise InputError(f"{name} must be a function, not {function!r}")
        # An iterator would be used up here, and its promises never tested.
        listed = isinstance(self.promises, Sequence)
        if not listed or not all(isinstance(promise, Promise) for promise in self.promises):
            raise InputError("`promises` must be a list of Promise(text, function)")
        if not isinstance(self.k, Sequence):
            raise InputError(f"k must be a list of values, such as k=[2, 3], not {self.k!r}")
        require_arguments(self.build, "build", "source, k" if self.k else "source")
        for name in ("forward", "backward"):
            require_arguments(getattr(self, name), name, "source, image, witness")

    @property
    def subject(self) -> object:
        return self.source, self.build

    def then(self, other: "Reduction") -> "Reduction":
        """This reduction, followed by `other` on its images. Each map that both have is composed.

        Promises, proofs, ranges and hooks speak of one of the two, so they are left behind.
        """
        if not isinstance(other, Reduction):
            raise InputError(f"a reduction can be followed only by a Reduction, not {other!r:.60}")
        return Reduction(**composed(self, other))


def require_arguments(function: Callable[..., Any] | None, name: str, arguments: str) -> None:
    """A map that cannot be called would otherwise be reported as a refutation."""
    try:
        if function is not None:
            signature(function).bind(*arguments.split())
    except TypeError:
        raise InputError(f"{name} must be a function of ({arguments})") from None
    except ValueError:  # a built-in function has no signature
        pass


@dataclass(frozen=True, kw_only=True)
class Property(Claim):
    """A claim about an algorithm or a lemma, tested on each instance with certified values.

    `check(case)` states what must be true with `case.require`, and returns which of two kinds the
    instance is: True counts as yes and False as no. `yes` and `no` say what the kinds are. They
    split the domain where the claim could be empty, as a run must meet both to hold.

    >>> from sparsehs import verify
    >>> def at_most_one_hub_an_edge(case):
    ...     optimum = case.optimum(case.source)
    ...     case.require(optimum <= len(case.source.edges), f"the optimum is {optimum}")
    ...     return optimum == len(case.source.edges)
    >>> bound = Property(
    ...     source="vertex-cover", check=at_most_one_hub_an_edge, yes="tight", no="not tight"
    ... )
    >>> verify(bound, size=3, random=0).verdict
    'holds'
    """

    check: Callable[[Case], bool]
    yes: str
    no: str

    @property
    def subject(self) -> object:
        return self.source, self.check
