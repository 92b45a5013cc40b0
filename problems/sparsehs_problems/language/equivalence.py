"""Whether two runs of a definition, on the same unknowns, have the same solutions and values."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from .expressions import Linear
from .trace import UNKNOWNS, Entry, Trace, references

FEW_INPUTS = 2
EFFORT = 20_000_000  # in Z3's own units, so that the outcome does not depend on the machine


class TracedRun(NamedTuple):
    trace: Trace
    sums: list[Linear]  # the value is the worst of these
    sense: str


def are_equivalent(first: TracedRun, second: TracedRun) -> bool:
    """False also if that cannot be shown. `second` must have the nodes of `first`."""
    if first.trace.declarations != second.trace.declarations:
        return False
    conditions = [set(run.trace.conditions) for run in (first, second)]
    sums = [{(x.constant, frozenset(x.terms.items())) for x in run.sums} for run in (first, second)]
    if conditions[0] == conditions[1] and sums[0] == sums[1]:
        return True
    others = (entry for entry in conditions[0] ^ conditions[1] if entry[0] != "least")
    return not any(others) and have_no_difference(first, second)


def have_no_difference(first: TracedRun, second: TracedRun) -> bool:
    """Asks Z3 for a solution of one that the other lacks or values otherwise."""
    import z3

    context = z3.Context()
    solver, values = z3.Solver(ctx=context), dict[int, Any]()
    solver.set(rlimit=EFFORT)
    inputs: dict[int, frozenset[int]] = {}  # the unknowns on which each node depends
    on_inputs: dict[frozenset[int], list[Any]] = {}

    def summed(constant: Any, terms: Iterable[tuple[int, Any]]) -> Any:
        parts = (z3.RealVal(str(a), context) * value(x) for x, a in terms)
        return z3.Sum(z3.RealVal(str(constant), context), *parts)

    def flat(entry: Entry) -> Any:
        return summed(entry[0], zip(entry[1::2], entry[2::2], strict=True))

    def value(node: int) -> Any:
        return values[node] if node > 0 else 1 - values[-node]

    for node, entry in second.trace.nodes.items():
        match entry:
            case ("is", choice, option):
                values[node] = z3.If(values[choice] == option, 1, 0)
            case ("least", terms):
                values[node] = z3.If(flat(terms) >= 0, 1, 0)
            case ("if", _, _, literal, then, otherwise):
                values[node] = z3.If(value(literal) == 1, flat(then), flat(otherwise))
            case _:
                low, high = second.trace.ranges[node]
                values[node] = z3.FreshInt(ctx=context)
                solver.add(low <= values[node], values[node] <= high)
        # Z3 is slow to see that two long sums are equal, unless their equal terms are one.
        below = (inputs[abs(other)] for other in references(entry))
        inputs[node] = frozenset([node]) if entry[0] in UNKNOWNS else frozenset().union(*below)
        if len(inputs[node]) <= FEW_INPUTS:
            rivals = on_inputs.setdefault(inputs[node], [])
            equal = (x for x in rivals if solver.check(x != values[node]) == z3.unsat)
            if (twin := next(equal, None)) is None:
                rivals.append(values[node])
            else:
                values[node] = twin

    def holds(run: TracedRun) -> Any:
        rows = (flat(entry[1]) >= 0 for entry in run.trace.conditions if entry[0] == "least")
        return z3.And(*rows, context)

    def is_worse(one: TracedRun, other: TracedRun) -> Any:
        ours, theirs = ([summed(x.constant, x.terms.items()) for x in r.sums] for r in (one, other))
        sign = 1 if one.sense == "min" else -1
        beyond = (z3.And(*(sign * x > sign * y for y in theirs), context) for x in ours)
        return z3.Or(*beyond, context)

    differs = z3.And(holds(first), z3.Or(is_worse(first, second), is_worse(second, first)))
    solver.add(z3.Or(holds(first) != holds(second), differs))
    return bool(solver.check() == z3.unsat)
