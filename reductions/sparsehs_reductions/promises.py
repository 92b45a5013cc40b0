"""What a reduction promises besides equivalence. Each promise is tested on every instance."""

from collections.abc import Callable
from typing import NamedTuple

from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError, unknown_name

from .case import Case

PARTS = ["vertices", "variables", "edges", "sets", "balls", "clauses"]


class Promise(NamedTuple):
    """`holds(case)` is True if the promise in `text` is kept, and False if it is broken.

    It may also call `case.require`, to give an account of its own.

    >>> Promise("no vertex is added", lambda case: case.image.vertices == case.source.vertices).text
    'no vertex is added'
    """

    text: str
    holds: Callable[[Case], bool]


def require_part(case: Case, part: str) -> Core:
    """An image that cannot have the part would keep any promise about it."""
    core = case.image.core
    has = {
        "edges": core.kind.data in ("graph", "network"),
        "sets": core.kind.data == "sets",
        "balls": core.balls is not None,
        "clauses": core.kind.data == "clauses",
    }
    if not has.get(part, True):
        raise InputError(f"this instance of {core.problem} lists no {part}")
    return core


def is_planar(case: Case) -> bool:
    """Leaves go first: they never matter, and most vertices of many gadgets are leaves."""
    import networkx as nx

    core = require_part(case, "edges")
    inner = [edge for edge in core.edges if all(len(core.adjacent[end]) > 1 for end in edge)]
    return bool(nx.is_planar(nx.from_edgelist(inner)))


planar = Promise("the image is planar", is_planar)
matching = Promise(
    "the image is a matching",
    lambda case: all(len(around) <= 1 for around in require_part(case, "edges").adjacent),
)


def size(part: str, text: str, formula: Callable[[Case], int], *, at_most: bool = False) -> Promise:
    """The image has as many vertices, edges or other parts as a formula says.

    Parameters
    ----------
    part : str
        "vertices", "variables", "edges", "sets", "balls" or "clauses".
    text : str
        The formula in words, for the report.
    formula : callable
        Takes the `Case`, and returns the number.
    at_most : bool, default False
        Allow fewer.

    Examples
    --------
    >>> size("edges", "3m", lambda case: 3 * len(case.source.clauses), at_most=True).text
    'the image has at most 3m edges'
    """
    if part not in PARTS:
        raise unknown_name("part", part, PARTS)

    def holds(case: Case) -> bool:
        require_part(case, part)
        found, promised = len(getattr(case.image, part)), formula(case)
        kept = found <= promised if at_most else found == promised
        case.require(kept, f"it has {found}, and the formula gives {promised}")
        return True

    return Promise(f"the image has {'at most ' * at_most}{text} {part}", holds)


def parameter(text: str, formula: Callable[[Case], int]) -> Promise:
    """The image asks for the bound `formula(case)`.

    Parameters
    ----------
    text : str
        The formula in words, for the report.
    formula : callable
        Takes the `Case`, and returns the k that the image must have.

    Examples
    --------
    >>> parameter("k + 1", lambda case: case.source.k + 1).text
    "the image's bound is k + 1"
    """

    def holds(case: Case) -> bool:
        promised = formula(case)
        case.require(case.image.k == promised, f"it is {case.image.k}, not {promised}")
        return True

    return Promise(f"the image's bound is {text}", holds)


def gap(text: str, yes: Callable[[Case], int], no: Callable[[Case], int]) -> Promise:
    """The image's optimum is `yes(case)` or better for a yes, and `no(case)` or worse for a no.

    Parameters
    ----------
    text : str
        The gap in words, for the report.
    yes, no : callable
        Each takes the `Case`, and returns the bound.

    Examples
    --------
    >>> gap("2 against 3", yes=lambda case: 2, no=lambda case: 3).text
    'the gap is 2 against 3'
    """

    def holds(case: Case) -> bool:
        worse = -1 if case.image.core.kind.sense == "max" else 1
        bound = yes(case) if case.answer else no(case) - worse
        result = case.results["image"]
        if bound != case.image.k:
            result = case.solve(case.image.with_k(bound), name="gap")
        case.require((result.status == "yes") == case.answer, result.statement)
        return True

    return Promise(f"the gap is {text}", holds)


def ratio(text: str, lift: Callable[[Case, int], int]) -> Promise:
    """If the image's optimum is v, the source's is `lift(case, v)` or better.

    Parameters
    ----------
    text : str
        The ratio in words, for the report.
    lift : callable
        Takes the `Case` and v, and returns the value that the source must reach.

    Examples
    --------
    >>> ratio("2", lambda case, v: 2 * v).text
    'the approximation ratio is 2'
    """

    def holds(case: Case) -> bool:
        reached = case.optimum(case.image, name="image-optimum")
        if reached is not None:
            result = case.solve(case.source.with_k(lift(case, reached)), name="ratio")
            account = f"the image's optimum is {reached}, but {result.statement}"
            case.require(result.status == "yes", account)
        return True

    return Promise(f"the approximation ratio is {text}", holds)
