"""From SAT to other questions about truth values.

Where the image is a formula, it keeps the numbers of the source's variables, and new ones follow.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, product

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance
from sparsehs_problems.zero_one import Not

from ...claim import Reduction
from ...domains.domain import Domain
from .literals import Truth, making_true, positive_literals, true_literals
from .ranges import quick, thorough


def new_variables(source: Instance) -> Iterator[int]:
    return count(len(source.variables) + 1)


def old_variables(source: Instance, image: Instance, truth: Truth) -> Truth:
    return making_true(source, true_literals(image, truth))


def padded(clause: Sequence[int]) -> list[int]:
    """Three literals, by repeating the first."""
    return [*clause, clause[0], clause[0]][:3]


def proper_clauses(source: Instance) -> list[list[int]]:
    """Without repeated literals, and without the clauses that hold a literal and its negation."""
    return [list(dict.fromkeys(c)) for c in source.clauses if not any(-x in c for x in c)]


def split_clauses(source: Instance) -> Instance:
    """While a clause is too long, a new variable y takes the place of two literals, and implies
    one of them. An empty clause becomes (y) and (-y).
    """
    new, clauses = new_variables(source), []
    for clause in proper_clauses(source):
        while len(clause) > 3:
            y = next(new)
            clauses.append([*clause[:2], -y])
            clause = [y, *clause[2:]]
        clauses += [clause] if clause else [[y := next(new)], [-y]]
    return instance("sat", clauses, vertices=range(1, next(new)))


def split_forward(source: Instance, image: Instance, truth: Truth) -> Truth:
    """Each new variable y is the disjunction of the a and b in its clause (a, b, -y)."""
    true = true_literals(source, truth)
    for *others, last in image.clauses:
        if -last > len(source.variables) and true.intersection(others):
            true.add(-last)
    return making_true(image, true)


def one_long_clause(n: int) -> Iterator[Instance]:
    """The usual listing has no clause that is long enough to be split."""
    for signs in product((-1, 1), repeat=n):
        units = [[sign * x] for x, sign in enumerate(signs, 1)]
        yield instance("sat", [list(range(1, n + 1)), *units])


LONG = Domain(
    problem="sat",
    title="formulas of one long clause and a unit clause for each variable",
    unit="variables",
    every=one_long_clause,
    smallest=4,
)

SAT_TO_3_SAT = Reduction(
    statement="Splitting long clauses with new variables keeps a formula satisfiable or not.",
    reference="Cook 1971, Karp 1972",
    source="sat",
    target="sat",
    build=split_clauses,
    forward=split_forward,
    backward=old_variables,
    default=[replace(quick(3), random_size=6), replace(quick(6), source=LONG)],
    deep=[thorough(5), replace(thorough(9), source=LONG)],
)


def inequalities(source: Instance) -> Instance:
    """A clause says that its literals add up to at least 1, where -x counts as 1 - x."""
    rows = [([x if x > 0 else Not(-x) for x in c], ">=", 1) for c in source.clauses]
    return instance("zero-one", constraints=rows, vertices=positive_literals(source))


def inequalities_forward(source: Instance, image: Instance, truth: Truth) -> Truth:
    return making_true(image, true_literals(source, truth))


SAT_TO_ZERO_ONE = Reduction(
    statement="A formula is satisfiable iff one inequality for each clause has a 0/1 solution.",
    reference="after Karp 1972",
    source="sat",
    target="zero-one",
    build=inequalities,
    forward=inequalities_forward,
    backward=old_variables,
    default=quick(3),
    deep=thorough(4),
)


def not_all_equal(source: Instance) -> Instance:
    """One new variable stands for false and joins each clause. Then four literals are split."""
    new = new_variables(source)
    false, clauses = next(new), []
    for clause, y in zip(source.clauses, new, strict=False):
        a, b, c = padded(clause)
        clauses += [list(dict.fromkeys([a, b, y])), [-y, c, false]]
    return instance("nae-sat", clauses, vertices=range(1, next(new)))


def not_all_equal_forward(source: Instance, image: Instance, truth: Truth) -> Truth:
    true = true_literals(source, truth)
    needed = {y for *others, y in image.clauses[::2] if true.isdisjoint(others)}
    return making_true(image, true | needed)


def not_all_equal_backward(source: Instance, image: Instance, truth: Truth) -> Truth:
    """The negation of a solution is one too, so we may take the one in which false is false."""
    true, false = true_literals(image, truth), len(source.variables) + 1
    return making_true(source, {-x for x in true} if false in true else true)


THREE_SAT_TO_NAE_SAT = Reduction(
    statement="A clause (a, b, c) becomes the not-all-equal clauses (a, b, y) and (-y, c, false).",
    reference="folklore",
    source="3-sat",
    target="nae-sat",
    build=not_all_equal,
    forward=not_all_equal_forward,
    backward=not_all_equal_backward,
    default=quick(3),
    deep=thorough(4),
)


def exactly_one(source: Instance) -> Instance:
    """If a, b and c are false, then q and r are false, and the middle clause has nothing true."""
    new, clauses = new_variables(source), []
    for a, b, c in map(padded, source.clauses):
        p, q, r, s = (next(new) for _ in range(4))
        clauses += [[-a, p, q], [b, q, r], [-c, r, s]]
    return instance("1-in-3-sat", clauses, vertices=range(1, next(new)))


def exactly_one_forward(source: Instance, image: Instance, truth: Truth) -> Truth:
    new, true = new_variables(source), true_literals(source, truth)
    for clause in source.clauses:
        a, b, c = (x in true for x in padded(clause))
        q, r = a and not b, not a and not b
        values = [a and not q, q, r, c and not r]
        true |= {y for value, y in zip(values, new, strict=False) if value}
    return making_true(image, true)


THREE_SAT_TO_1_IN_3_SAT = Reduction(
    statement="(a, b, c) becomes the exactly-one clauses (-a, p, q), (b, q, r) and (-c, r, s).",
    reference="after Schaefer 1978",
    source="3-sat",
    target="1-in-3-sat",
    build=exactly_one,
    forward=exactly_one_forward,
    backward=old_variables,
    default=quick(3),
    deep=thorough(4),
)


def ten_clauses(source: Instance) -> Instance:
    """With the best y, three of the ten are false if the clause is true, and four otherwise."""
    new, clauses = new_variables(source), []
    for a, b, c in map(padded, source.clauses):
        y = next(new)
        clauses += [[a], [b], [c], [y], [-a, -b], [-b, -c], [-a, -c], [a, -y], [b, -y], [c, -y]]
    return instance("max-sat", clauses, vertices=range(1, next(new)), k=3 * len(source.clauses))


def ten_clauses_forward(source: Instance, image: Instance, truth: Truth) -> Truth:
    true = true_literals(source, truth)
    gadgets = zip(source.clauses, new_variables(source), strict=False)
    return making_true(image, true | {y for clause, y in gadgets if true.issuperset(clause)})


THREE_SAT_TO_MAX_SAT = Reduction(
    statement="A clause becomes ten of at most two literals, of which seven hold iff it does.",
    reference="Garey, Johnson and Stockmeyer 1976",
    source="3-sat",
    target="max-sat",
    build=ten_clauses,
    forward=ten_clauses_forward,
    backward=old_variables,
    default=quick(3),
    deep=thorough(4),
)


def literal_sets(source: Instance) -> Instance:
    """A split puts x and -x on different sides, so one side is the true literals."""
    pairs = [{x, -x} for x in positive_literals(source)]
    return instance("set-splitting", [*pairs, *map(set, source.clauses)], format="sets")


def literal_sets_forward(source: Instance, image: Instance, truth: Truth) -> set[int]:
    return true_literals(source, truth)


def literal_sets_backward(source: Instance, image: Instance, side: frozenset[int]) -> Truth:
    return making_true(source, side)


NAE_SAT_TO_SET_SPLITTING = Reduction(
    statement="Not-all-equal solutions are the splits of the clauses and of the pairs {x, -x}.",
    reference="folklore",
    source="nae-sat",
    target="set-splitting",
    build=literal_sets,
    forward=literal_sets_forward,
    backward=literal_sets_backward,
    default=quick(3),
    deep=thorough(4),
)
