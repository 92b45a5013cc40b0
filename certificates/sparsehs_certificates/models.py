"""Ties the model in a certificate to a problem and its data, by running the definition again.

The checker proves things of a model. That it is the model of the problem meant is shown here alone.
"""

import json
from typing import Any

from sparsehs_problems.errors import CertificationError, Exited, InputError
from sparsehs_problems.formats.json_values import parse_json
from sparsehs_problems.kinds.names import as_text
from sparsehs_problems.kinds.structure_kinds import ClausesKind, StructureKind
from sparsehs_problems.language.instances import DefinedInstance, from_plain_data
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import built_in_definition
from sparsehs_problems.wording import printable, short

SET_ORDER = (
    "; if the definition is unchanged, it depends on the order of a Python set, which differs from"
    " run to run with the hash seed: loop over sorted(...)"
)


class NoDefinition(InputError):
    """A certificate is about a problem whose definition is not at hand."""


def is_own(problem: Problem) -> bool:
    """Whether it is a definition from outside the catalogue, whatever its name and module."""
    return problem.is_defined and problem is not built_in_definition(problem.name, problem.sense)


def model_record(core: Any) -> dict[str, Any]:
    """As the checker reads it, with lists in place of tuples."""
    if "record" not in core.cache:
        model = core.model
        record: dict[str, Any] = {"problem": "model", "name": core.problem}
        record |= {"own": True} if is_own(core.kind) else {}
        record["data"] = json.dumps(core.plain(), separators=(",", ":"))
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


def defined_instance(record: dict[str, Any], problem: Problem | None = None) -> DefinedInstance:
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
    if not same_model(model_record(instance.core), record):
        cause = f"its model is not that of {problem.name} on its data"
        raise CertificationError(cause + SET_ORDER if is_own(problem) else cause)
    return instance


def same_model(ours: dict[str, Any], theirs: dict[str, Any]) -> bool:
    return all(ours.get(key) == theirs.get(key) for key in ("nodes", "conditions", "objective"))


def model_difference(record: dict[str, Any], given: Any) -> str | None:
    """Why the certificate is not about this instance, or None.

    Where the order of the data may matter, the instance must lead to the very same model.
    """
    own = model_record(given.core)
    if own == record:
        return None
    try:
        certified = defined_instance(record, given.core.kind)
    except CertificationError as error:
        return str(error)
    for (name, kind, ours), theirs in zip(essences(certified), essences(given), strict=True):
        if ours != theirs[2]:
            return argument_difference(name, kind, dict_of(certified)[name], dict_of(given)[name])
    same_units = certified.core.value_scale == given.core.value_scale
    if (order_may_matter(given) or not same_units) and not same_model(own, record):
        return "its data is in another order or has other names, and the definition depends on that"
    return None


def argument_difference(name: str, kind: Any, ours: Any, theirs: Any) -> str:
    """Two values may be spelled alike, as that leaves out unused names and ends after a while."""
    shown = [kind.spelled(value)[:300] for value in (ours, theirs)]
    if shown[0] != shown[1]:
        return "it has {} {}, not {}".format(name, *shown)
    if isinstance(kind, StructureKind):
        first, second = (set(map(str, kind.names(value))) for value in (ours, theirs))
        if first - second:
            return f"its name {printable(short(min(first - second)))} is not in the instance"
        if second - first:
            return f"it lacks the name {printable(short(min(second - first)))}"
    return f"it differs in its {name}"


def order_may_matter(instance: DefinedInstance) -> bool:
    """In the catalogue only beside a formula, where a number may be the place of a variable."""
    kinds = [kind for _, kind, _ in instance.core.fields]
    is_formula = [isinstance(kind, ClausesKind) for kind in kinds]
    return is_own(instance.core.kind) or (any(is_formula) and not all(is_formula))


def dict_of(instance: DefinedInstance) -> dict[str, Any]:
    return {name: value for name, _, value in instance.core.fields}


def essences(instance: DefinedInstance) -> list[tuple[str, Any, Any]]:
    """Names count as text where that keeps them distinct, since one format's 7 is another's "7"."""
    fields = instance.core.fields
    names = {x for _, kind, v in fields if isinstance(kind, StructureKind) for x in kind.names(v)}
    rename = as_text if len(set(map(as_text, names))) == len(names) else (lambda name: name)
    return [(name, kind, kind.essence(kind.renamed(value, rename))) for name, kind, value in fields]
