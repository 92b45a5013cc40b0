"""The line of a certificate that holds its instance: writing it, and reading it back.

The paper's problems have records of their own. Any other has its model. The checker proves things
of that model; that it is the model of the problem meant is shown here alone, by running the
definition again.
"""

import json
from typing import Any

from sparsehs_checker.fields import MAX_UNUSED
from sparsehs_problems.comparison import difference
from sparsehs_problems.core import Core
from sparsehs_problems.data import Family
from sparsehs_problems.descriptions import subject_of
from sparsehs_problems.errors import CertificationError, Exited, InputError
from sparsehs_problems.fields import from_plain_data, plain_data
from sparsehs_problems.formats.json_values import parse_json
from sparsehs_problems.instance import Instance, plain_names
from sparsehs_problems.kinds.formulas import ClausesKind
from sparsehs_problems.problem import PROBLEMS, Problem
from sparsehs_problems.registry import built_in_definition
from sparsehs_problems.wording import printable, short

from .certificate import from_one

SET_ORDER = (
    "; if the definition is unchanged, it depends on the order of a Python set, which differs from"
    " run to run with the hash seed: loop over sorted(...)"
)


class NoDefinition(InputError):
    """A certificate is about a problem whose definition is not at hand."""


def is_own(problem: Problem) -> bool:
    """Whether it is a definition from outside the catalogue, whatever its name and module."""
    return problem.is_defined and problem is not built_in_definition(problem.name, problem.sense)


def places(core: Core) -> int:
    """How often the instance's edges or sets mention a vertex. Formulas have no limit on it."""
    if core.kind.data in ("graph", "network"):
        return 2 * len(core.edges)
    return sum(map(len, core.sets)) if core.kind.data == "sets" and core.balls is None else core.n


def instance_record(instance: Instance) -> dict[str, Any]:
    core = instance.core
    if core.kind.is_defined:
        return model_record(instance)
    record: dict[str, Any] = {"problem": core.problem, "n": core.n}
    if core.radius is not None:
        record["radius"] = core.radius
    if core.kind.data == "network":
        record["scale"] = core.scale
        lengths = zip(core.edges, core.lengths, strict=True)
        record["edges"] = [[u + 1, v + 1, length] for (u, v), length in lengths]
    elif core.kind.data == "graph":
        record["edges"] = [[u + 1, v + 1] for u, v in core.edges]
    elif core.kind.data == "sets":
        record["sets"] = list(map(from_one, core.sets))
    else:
        record["clauses"] = list(map(list, core.clauses))
    if core.kind.linear_rows:
        record["rows"] = [[[x for term in terms for x in term], b] for terms, b in core.rows]
    if core.balls is not None:
        record["balls"] = list(map(from_one, core.balls))
    names = list(instance._plain_names)
    # The checker takes a huge n only from a file that is long enough to account for it.
    if names != list(range(1, core.n + 1)) or core.n > MAX_UNUSED + places(core):
        record["names"] = names
    if core.kind.solution == "sets":
        record["set_names"] = plain_names(instance.set_names)
    return record


def model_record(instance: Instance) -> dict[str, Any]:
    """As the checker reads it, with lists in place of tuples."""
    core: Any = instance.core
    if "record" not in core.cache:
        model = core.model
        record: dict[str, Any] = {"problem": "model", "name": core.problem}
        record |= {"own": True} if is_own(core.kind) else {}
        record["data"] = json.dumps(plain_data(instance), separators=(",", ":"))
        record |= {"nodes": model.nodes, "conditions": model.conditions}
        if core.kind.sense != "exists":
            record["objective"] = {
                "sense": core.kind.sense,
                "scale": model.scale,
                "sums": model.sums,
            }
        core.cache["record"] = json.loads(json.dumps(record))
    cached: dict[str, Any] = core.cache["record"]
    return cached


def recorded_instance(
    record: dict[str, Any], k: int | None = None, problem: Problem | None = None
) -> Instance:
    """The inverse of `instance_record`, for a record that the checker has accepted.

    Raises `CertificationError` if it is not of `problem`, which a user's own must give.
    """
    if record["problem"] == "model":
        instance = modelled_instance(record, problem)
        return instance.with_k(instance.core.amount(k))
    require_problem(record, problem)
    name = record["problem"]
    if name not in PROBLEMS:
        raise InputError(f"a certificate of the problem {name} holds no instance of a file")
    n = record["n"]
    edges = record.get("edges", ())
    core = Core(
        name,
        n,
        edges=tuple((edge[0] - 1, edge[1] - 1) for edge in edges),
        lengths=tuple(edge[2] for edge in edges) if "scale" in record else (),
        scale=record.get("scale", 1),
        radius=record.get("radius"),
        sets=from_zero(record.get("sets", [])),
        balls=from_zero(record["balls"]) if "balls" in record else None,
        clauses=tuple(map(tuple, record.get("clauses", ()))),
        rows=tuple(
            (tuple(zip(flat[::2], flat[1::2], strict=True)), bound)
            for flat, bound in record.get("rows", ())
        ),
    )
    numbers = range(1, len(core.sets) + 1)
    set_names = record.get("set_names", numbers) if core.kind.solution == "sets" else ()
    return Instance(core, tuple(record.get("names", range(1, n + 1))), k, tuple(set_names))


def require_problem(record: dict[str, Any], problem: Problem | None) -> None:
    """For a record that is no model."""
    if problem is not None and (problem.is_defined or problem.name != record["problem"]):
        given = "the given " if problem.name == record["problem"] else ""
        raise CertificationError(f"it is about {record['problem']}, not {given}{problem.name}")


def confirmed_instance(record: dict[str, Any], problem: Problem | None) -> Instance | None:
    """The instance behind a model. None if the checker's own statement says all that is known."""
    is_model = record["problem"] == "model"
    try:
        if is_model:
            return modelled_instance(record, problem)
        require_problem(record, problem)
    except NoDefinition:
        return None
    except CertificationError as error:
        fault = "is rejected" if is_model else "is about another problem"
        raise CertificationError(f"the certificate {fault}: {error}") from None
    return None


def from_zero(family: list[list[int]]) -> Family:
    return tuple(tuple(sorted(number - 1 for number in members)) for members in family)


def modelled_instance(record: dict[str, Any], problem: Problem | None = None) -> Instance:
    """The instance whose model this is. Without `problem`, it must be one of the catalogue.

    Raises `CertificationError` if the definition gives another model on the record's data.
    """
    name = printable(short(record["name"]))
    if problem is None and "own" in record:
        raise NoDefinition(f'"{name}" is its author\'s own problem; give it as FILE.py:NAME')
    if problem is None or not is_own(problem):
        if problem is not None and ("own" in record or problem.name != record["name"]):
            whose = "its author's own " * ("own" in record)
            raise CertificationError(f"it is about {whose}{name}, not {problem.name}")
        sense = record.get("objective", {}).get("sense", "exists")
        if problem is not None and problem.is_defined and problem.sense != sense:
            raise CertificationError("its objective has the other sense")
        problem = built_in_definition(record["name"], sense)
    if problem is None:
        raise CertificationError(f'its model is not that of any built-in problem "{name}"')
    try:
        instance = from_plain_data(problem, parse_json(record["data"]))
    except Exited:
        raise
    except InputError as error:
        raise CertificationError(f"its data is no instance of {problem.name}: {error}") from None
    if not same_model(model_record(instance), record):
        cause = f"its model is not that of {problem.name} on its data"
        raise CertificationError(cause + SET_ORDER if is_own(problem) else cause)
    return instance


def same_model(ours: dict[str, Any], theirs: dict[str, Any]) -> bool:
    return all(ours.get(key) == theirs.get(key) for key in ("nodes", "conditions", "objective"))


def record_difference(record: dict[str, Any], given: Instance) -> str | None:
    """Why the certificate is not about this instance, or None.

    Where the order of the data may matter, the instance must lead to the very same model.
    """
    own = instance_record(given)
    if own == record:
        return None
    try:
        certified = recorded_instance(record, None, given.core.kind)
    except CertificationError as error:
        return str(error)
    if certified.core.kind.sense != given.core.kind.sense:
        return "only one of the two has an objective"
    if cause := difference(certified, given):
        return cause
    same_units = certified.core.value_scale == given.core.value_scale
    if (order_may_matter(given.core.kind) or not same_units) and not same_model(own, record):
        return "its data is in another order or has other names, and the definition depends on that"
    return None


def order_may_matter(problem: Problem) -> bool:
    """In the catalogue only beside a formula, where a number may be the place of a variable."""
    is_formula = [isinstance(each.kind, ClausesKind) for each in problem.fields]
    return is_own(problem) or (problem.is_defined and any(is_formula) and not all(is_formula))


def missing_subject(instance: Instance) -> str | None:
    """What a statement is about, where the checker cannot say so, as it reads only a model."""
    return subject_of(instance) if instance.core.kind.is_defined else None
