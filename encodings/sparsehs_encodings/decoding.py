"""Reads a solver's answer as a solution: in the instance's names, or as `writers` numbers them.

Nothing here is trusted. The checker tests the solution against the instance, not the formula.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache

from sparsehs_problems.caveats import Caveat
from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import Exact, quoted, ratio, spelled
from sparsehs_problems.formats.formulas.derived_variables import derived_rules, with_derived
from sparsehs_problems.instance import Instance
from sparsehs_problems.solution_shapes import Cover
from sparsehs_problems.solutions.answer import Answer
from sparsehs_problems.solutions.outputs import ENCODED
from sparsehs_problems.solutions.parts import from_value
from sparsehs_problems.solutions.submissions import Lookup, Submission, Wrong, false_claim
from sparsehs_problems.solutions.violations import Violation
from sparsehs_problems.wording import counted, short

from .subprograms import Subprogram, choice_numbers, joint_cnf, parts

TOLERANCE = Fraction(1, 10**5)  # within which Gurobi and CPLEX take a value for an integer
PRECISE = 10**15  # MIP solvers print 15 digits

Truth = dict[int, bool]  # of the variables, counted from 1
Parts = Callable[[], list[Subprogram]]  # made when needed, as listing paths is slow


def decoded(instance: Instance, answer: Answer, *, encoded: bool = False) -> Submission:
    """`encoded` says that the variables are those of `writers`, whatever the instance's names."""
    lookup, found, notes = Lookup(instance), cache(lambda: parts(instance.core)), [*answer.notes]
    own = not encoded and is_in_own_names(lookup, answer)
    values = dict(answer.values)
    bound = None if own else values.pop("k", None)
    bits = rounded(values, notes)
    has_claims = answer.objective is not None or bound is not None
    by_ball = lookup.form == "covers" and any("_ball" in name for name in bits)
    if by_ball and not has_claims:
        return Submission(tuple(smt_covers(instance, bits)), notes=tuple(notes))
    if own:
        truth = by_names(lookup, bits, notes)
    else:
        truth = by_numbers(lookup, answer, bits, found, encoded, notes)
    if lookup.form == "covers":
        submission = covers(truth, found(), answer.sparse)
    else:
        submission = choice(lookup, truth, found, answer.sparse, own)
        if answer.form == "names" and max(truth, default=0) > instance.core.variables:
            submission = replace(submission, flaw=broken_row(truth, found()[0], answer.sparse))
    value, reached = claims(lookup, answer, bound, own, notes)
    side = "lower" if instance.core.kind.sense == "max" else "upper"
    bounds = {"lower": None, "upper": None, side: reached}
    return replace(
        submission,
        value=value,
        lower=bounds["lower"],
        upper=bounds["upper"],
        notes=(*notes, *submission.notes),
    )


def is_in_own_names(lookup: Lookup, answer: Answer) -> bool:
    """Numbers on `v` lines are names only where those are variables."""
    if answer.form == "bits" or not lookup.chooses_names:
        return False
    if answer.form == "numbers" and not lookup.is_assignment:
        return False
    if not answer.values:
        return lookup.is_assignment and "x1" in lookup
    if all(name in lookup for name in answer.values):
        return True
    return answer.form == "names" and not any(map(ENCODED.fullmatch, answer.values))


def rounded(values: dict[str, Exact], notes: list[str]) -> dict[str, bool]:
    near = []
    for name, value in values.items():
        if value not in (0, 1):
            if not any(-TOLERANCE <= value - bit <= TOLERANCE for bit in (0, 1)):
                text = f"{short(name)} has the value {short(spelled(value))}, which is not 0 or 1"
                raise Wrong(Violation("name", text))
            near.append(name)
    if near:
        first = f"{short(near[0])} = {short(spelled(values[near[0]]))}"
        notes.append(f"rounded {counted(len(near), 'values')} to 0 or 1, such as {first}")
    return {name: 2 * value > 1 for name, value in values.items()}


def by_names(lookup: Lookup, bits: dict[str, bool], notes: list[str]) -> Truth:
    named = {lookup.name(word): bit for word, bit in bits.items()}
    if len(named) < len(bits):
        raise false_claim("a variable is listed in two spellings")
    if all(map(ENCODED.fullmatch, bits)) and (word := misnumbered(lookup, bits, "x")):
        notes.append(Caveat(f"{word} is read as the instance's name, not as encode numbers it"))
    places = {name: place for place, name in enumerate(lookup.names, 1)}
    return {places[name]: bit for name, bit in named.items()}


def misnumbered(lookup: Lookup, words: dict[str, bool], prefix: str) -> str | None:
    """A word that is a name of the instance, and in a formula stands for another one."""
    numbered = {f"{prefix}{place}": name for place, name in enumerate(lookup.names, 1)}
    twofold = (word for word in words if word in numbered and word in lookup.by_text)
    return next((word for word in twofold if lookup.by_text[word] != numbered[word]), None)


def by_numbers(
    lookup: Lookup,
    answer: Answer,
    bits: dict[str, bool],
    found: Parts,
    encoded: bool,
    notes: list[str],
) -> Truth:
    prefix = "x" * (answer.form == "names")
    if prefix and (strangers := [name for name in bits if not ENCODED.fullmatch(name)]):
        unknown = next((name for name in strangers if name not in lookup), None)
        unknown = unknown or next((name for name in bits if name not in lookup), strangers[0])
        raise Wrong(Violation("name", f"{quoted(unknown)} is no variable of the formula"))
    truth = {int(name.removeprefix(prefix)): bit for name, bit in bits.items()}
    highest = max(truth, default=0)
    if answer.form == "bits":
        if highest not in sizes(lookup, found):
            counts = f"{highest} bits for {next(sizes(lookup, found))} variables"
            raise InputError(f"this looks like a MaxSAT solver's string of bits, but has {counts}")
    # The counters of a CNF depend on its k, which need not be given to check a set or a tour.
    elif (prefix or lookup.is_assignment) and all(
        highest > n for n in sizes(lookup, found, bool(prefix))
    ):
        if highest > 1:  # a formula without variables is written with one
            text = f'"{prefix}{highest}" is no variable of the instance or of its formula'
            unknown_k = not prefix and lookup.instance.k is None
            hint = " (for a CNF from encode, give its k too)" * unknown_k
            raise Wrong(
                Violation("name", text + hint * (lookup.instance.core.kind.sense != "exists"))
            )
        truth = {}
    if answer.form == "bits" or not lookup.is_assignment:
        what = answer.form.replace("names", "variables")
        notes.append(f"the {what} are read in the order in which encode would write the variables")
    if not encoded and lookup.chooses_names and (word := misnumbered(lookup, bits, prefix)):
        notes.append(Caveat(f"variable {word} is read as encode numbers it, not as that name"))
    return truth


def sizes(lookup: Lookup, found: Parts, linear: bool = False) -> Iterator[int]:
    """How many variables a formula for the instance may have. Each takes longer to find."""
    instance = lookup.instance
    if lookup.form != "covers":
        yield instance.core.variables
    if rules := derived_rules(instance):
        yield instance.core.variables - len(rules)
    yield sum(len(part.variables) for part in found())
    if not linear and (instance.goal is not None or instance.core.kind.sense == "exists"):
        yield sum(len(placed.numbers) for placed in joint_cnf(found(), instance.goal))


def require_values(open_variables: Iterator[int], label: Callable[[int], object]) -> None:
    """An answer that was cut short is not completed by luck."""
    if (variable := min(open_variables, default=None)) is not None:
        raise false_claim(f"variable {short(label(variable))} has no value")


def choice(lookup: Lookup, truth: Truth, found: Parts, sparse: bool, own: bool) -> Submission:
    instance = lookup.instance
    count, rules = instance.core.variables, derived_rules(instance)
    truth = {v: truth.get(v, False) for v in range(1, count - len(rules) + 1) if sparse} | truth
    if rules:
        named = {name: truth[v] for v, name in enumerate(instance.vertices, 1) if v in truth}
        truth |= {instance.number(x) + 1: bit for x, bit in with_derived(instance, named).items()}
    if lookup.is_formula:
        return from_value(
            lookup, {x: truth[v] for v, x in enumerate(lookup.names, 1) if v in truth}
        )
    if absent := set(range(1, count + 1)) - truth.keys():
        # Solvers skip a variable that occurs nowhere.
        used = (abs(x) for row in found()[0].program.rows for x in row.literals)
        label = dict(enumerate(lookup.names, 1)).get if own else int
        require_values((v for v in used if v in absent), label)
    witness = frozenset(v - 1 for v, bit in truth.items() if bit and v <= count)
    if flaw := lookup.shape.flaw(witness):
        raise false_claim(flaw)
    return Submission(witness)


def broken_row(truth: Truth, part: Subprogram, sparse: bool) -> str:
    """The further variables of a formula are no part of the solution, but can be wrong too."""
    true = frozenset(v - 1 for v, bit in truth.items() if bit)
    for number, row in enumerate(part.program.rows, 1):
        is_given = sparse or all(abs(x) in truth for x in row.literals)
        if is_given and not row.slope and not row.holds(true):
            return (
                f"the solution is valid, but the answer breaks constraint {number} of the formula"
            )
    return ""


def covers(truth: Truth, found: list[Subprogram], sparse: bool) -> Submission:
    numbered = choice_numbers(found)
    if not sparse:
        require_values((x for each in numbered for x in each.values() if x not in truth), int)
    hubs = (tuple(v - 1 for v in each if truth.get(each[v])) for each in numbered)
    return Submission(
        tuple(
            Cover(chosen, tuple(sorted(part.centres)), part.low, part.high)
            for chosen, part in zip(hubs, found, strict=True)
        )
    )


def smt_covers(instance: Instance, bits: dict[str, bool]) -> Iterator[Cover]:
    from .smt import balls

    for centres, low, high, encoding in balls(instance.core):
        hubs = tuple(v for v, name in enumerate(encoding.choices) if bits.get(name))
        yield Cover(hubs, centres, low, high)


def claims(
    lookup: Lookup, answer: Answer, bound: Exact | None, own: bool, notes: list[str]
) -> tuple[Exact | None, Exact | None]:
    """The value that the answer claims, and the one that it claims to reach or beat.

    `bound` is the variable k of an LP file, which only has to be no better than the solution.
    """
    instance = lookup.instance
    scale, objective = instance.core.value_scale, answer.objective
    if instance.core.kind.sense == "exists":
        if objective or bound is not None:
            raise false_claim(f"the file claims a value, and this {instance.problem} has none")
        return None, None
    if answer.floating:
        if not all(-PRECISE < (number or 0) < PRECISE for number in (objective, bound)):
            notes.append(Caveat("the file's objective is past floating point, and is not compared"))
            return None, None
        objective = nearest(objective, scale if bound is None else 1, notes)
        bound = nearest(bound, 1, [])
    if bound is not None:
        if objective not in (None, bound):
            both = f"{short(spelled(objective or 0))}, but k is {short(spelled(bound))}"
            raise false_claim(f"the file claims the objective {both}")
        return None, ratio(bound.numerator, bound.denominator * scale)
    # A formula for one k has no objective, and solvers then print 0.
    is_direct = lookup.is_assignment and len(answer.values) <= instance.core.variables
    if answer.floating:
        may_be_for_k = instance.k is not None or not own
    else:
        may_be_for_k = instance.k is not None and not is_direct
    if objective == 0 and may_be_for_k:
        note = "the file's objective 0 is not compared, as a formula for one k has no other"
        notes.append(Caveat(note) if own or instance.k is None else note)
        return None, None
    return objective, None


def nearest(value: Exact | None, scale: int, notes: list[str]) -> Exact | None:
    """The multiple of 1 / scale that a floating-point number stands for, if it is near one."""
    if value is None:
        return None
    whole = ratio(round(value * scale), scale)
    if whole == value or max(whole - value, value - whole) > TOLERANCE * max(1, value, -value):
        return value
    notes.append(f"rounded the objective {short(spelled(value))} to {short(spelled(whole))}")
    return whole
