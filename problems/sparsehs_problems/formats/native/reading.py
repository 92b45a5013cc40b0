"""The JSON instance format of docs/formats.md. NetworkX's node-link JSON is a case of it."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from decimal import Decimal
from difflib import get_close_matches
from itertools import chain
from typing import Any

from ...caveats import Caveat, weight_caveats
from ...errors import InputError
from ...exact import exact, quoted
from ...messages import option
from ...problem import PROBLEMS
from ...tables.attributes import EdgeRecord
from ...tables.labels import endpoint_labels
from ...tables.matrices import adjacency_doubt, incidence_doubt, is_zero_one, may_be_adjacency
from ...zero_one import OBJECTIVES, Not
from ..arguments import LISTED, graph_classes, kinds_of
from ..attributes import measured, position_in
from ..content import Content, Options, length_of, vertex_count
from ..foreign import not_read
from ..json_values import parse_json
from ..stated import built_in
from ..text import Text
from .data import is_structure, structure, taken_arguments, weighted

FORMAT = "sparsehs-instance"
VERSIONS = (1, 2)  # the second holds the data of a defined problem

KEYS = (
    "format version problem k radius vertices edges sets set_names balls clauses constraints "
    "gadgets arcs weights minimise maximise own sense"
)
SYNONYMS = {
    "nodes": "vertices",
    "elements": "vertices",
    "universe": "vertices",
    "variables": "vertices",
    "links": "edges",
    "n": "vertices",
    "r": "radius",
    "minimize": "minimise",
    "maximize": "maximise",
}
HEAD = ("format", "version", "problem", "own", "sense")
DATA = ("edges", "arcs", "sets", "clauses", "constraints")
REMARKS = ("comment", "name", "title", "description", "directed", "multigraph", "graph")


def read(text: Text, options: Options) -> Content:
    value = parse_json(text.content)
    if not isinstance(value, dict):
        if options.listed == "values":
            return Content("values", (), arguments={next(iter(kinds_of(options.problem))): value})
        if isinstance(value, list) and options.format is None:
            refuse_matrix(value, options)
        value = {options.listed: value}
    head = with_question(Content("values", ()), head_of(value))
    named = None if head.own or head.problem is None else built_in(head.problem, head.sense)
    problems = [each for each in (options.problem, named) if each is not None]
    arguments = taken_arguments(value, problems)
    record = known_keys(text, value)
    firsts = [first for each in problems for first in list(kinds_of(each))[:1]]
    first = next((key for key in [*firsts, *arguments] if key in arguments), "")
    if options.problem is None:
        options = replace(options, signed=any(each.signed for each in graph_classes(named)))
    holds = problems[0].data if problems else None
    if any(key in record for key in DATA):
        content = read_record(text, options, record)
    elif holds != "values" and is_structure(arguments.get(first)):
        for key in record.keys() & {"vertices", "set_names", "balls"}:
            raise InputError(f'"{key}" cannot stand beside {quoted(first)}')
        content = structure(arguments.pop(first))
    elif holds not in (None, "values") and first in firsts:
        record[LISTED.get(str(holds), str(holds))] = arguments.pop(first)
        content = read_record(text, options, record)
    elif arguments or holds == "values":
        content = head
    else:
        content = read_record(text, options, record)
    if content.kind != "clauses" or not any(key in record for key in DATA):
        for key in record.keys() & {"weights", *OBJECTIVES}:
            raise InputError(f'"{key}" must stand beside "clauses"')
    return with_question(replace(content, arguments=arguments), record)


def head_of(given: dict[str, Any]) -> dict[str, Any]:
    return {key: given[key] for key in HEAD if given.get(key) is not None}


def read_record(text: Text, options: Options, record: dict[str, Any]) -> Content:
    """The graph, the set system or the formula under the keys of the object itself."""
    stated = [key for key in ("edges", "arcs", "sets", "clauses") if key in record]
    if not stated and record.keys() & {"constraints", "balls", *OBJECTIVES}:
        stated = ["sets" if record.keys().isdisjoint(["constraints", *OBJECTIVES]) else "clauses"]
    if len(stated) != 1:
        raise InputError('an instance has one of the keys "edges", "sets" and "clauses"')
    vertices, positions = declared_vertices(record.get("vertices"))
    if isinstance(record.get("vertices"), list):
        text.notes += weight_caveats(x for x in record["vertices"] if isinstance(x, dict))
    if stated[0] in ("edges", "arcs"):
        edges = read_edges(text, options, listed(record[stated[0]], f'"{stated[0]}"'))
        said = stated == ["arcs"] or record.get("directed")
        content = Content("graph", edges, directed=said if isinstance(said, bool) else None)
    elif stated == ["sets"]:
        content = read_sets(record.get("sets", []), record.get("set_names"))
    else:
        content = weighted(read_clauses(record), record.get("weights"))
    if vertices is None and content.kind != "clauses":
        width = 2 if content.kind == "graph" else None
        refuse_lookalikes({name for entry in content.data for name in entry[:width]})
    balls = family(record["balls"], "balls") if "balls" in record else None
    return replace(content, vertices=vertices, balls=balls, positions=positions)


def refuse_matrix(rows: list[Any], options: Options) -> None:
    """A bare list has no key to say that its rows are edges or sets."""
    if not rows or not all(isinstance(row, list) and len(row) > 2 for row in rows):
        return
    if options.listed in ("sets", "balls") and is_zero_one(rows):
        raise incidence_doubt(option("format", "json"))
    if options.listed == "edges" and may_be_adjacency(rows):
        raise adjacency_doubt("use " + option("format", "json"))


def known_keys(text: Text, given: dict[str, Any]) -> dict[str, Any]:
    record = {}
    for written, value in given.items():
        key = written.strip().lower()
        key = SYNONYMS.get(key, key)
        if key in record:
            raise InputError(f'the key "{key}" is given twice, once as {quoted(written)}')
        if key == "features" and given.get("type") == "FeatureCollection":
            raise not_read("GeoJSON")
        if key not in KEYS.split() and key not in REMARKS:
            if near := get_close_matches(key[:50], KEYS.split(), n=1, cutoff=0.75):
                raise InputError(f'unknown key {quoted(written)}; did you mean "{near[0]}"?')
            if isinstance(value, list):  # it may be part of the instance
                raise InputError(f"unknown key {quoted(written)}; the keys are: {KEYS}")
            text.notes.append(Caveat(f"ignored the key {quoted(written)}"))
        elif value is not None:
            record[key] = value
    return record


def with_question(content: Content, record: dict[str, Any]) -> Content:
    """Adds the problem, k and the radius, once the record is known to be of this format."""
    if record.get("format", FORMAT) != FORMAT:
        raise InputError(f'the format is {quoted(record["format"])}, and not "{FORMAT}"')
    if whole_number(record.get("version", 1), '"version"') not in VERSIONS:
        raise InputError(f"the file has version {record['version']}; this sparsehs reads 1 and 2")
    own, sense = record.get("own", False), record.get("sense")
    if not isinstance(own, bool) or (own and "problem" not in record):
        raise InputError('"own" is true or false, and needs "problem" beside it')
    if sense not in (None, "min", "max", "exists"):
        raise InputError(f'"sense" is "min", "max" or "exists", not {quoted(sense)}')
    problem = str(record["problem"]) if "problem" in record else None
    if problem is not None and not own:
        kind = built_in(problem, sense)
        problem, sense = kind.name, None if kind.linear_rows else sense
    return replace(
        content,
        problem=problem,
        own=own,
        sense=sense,
        k=exact(record["k"], '"k"') if "k" in record else None,
        radius=exact(record["radius"], "radius") if "radius" in record else None,
    )


def listed(value: Any, what: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{what} must be a list, not {quoted(value)}")
    return value


def whole_number(value: Any, what: str) -> int:
    number = exact(value, what)
    if not isinstance(number, int):
        raise InputError(f"{what} must be an integer, not {quoted(value)}")
    return number


def name(value: Any) -> Hashable:
    if type(value) is int or type(value) is str:
        return value
    if isinstance(value, Decimal):
        return whole_number(value, "a name that is a number")
    if isinstance(value, list):  # as NetworkX writes the vertices of a grid
        return str(tuple(map(name, value)))
    raise InputError(f"a name is a string or an integer, not {quoted(value)}")


def family(value: Any, key: str) -> list[list[Hashable]]:
    entries = list(value.values()) if isinstance(value, dict) else listed(value, f'"{key}"')
    return [list(map(name, listed(entry, f'each of "{key}"'))) for entry in entries]


def refuse_lookalikes(names: set[Hashable]) -> None:
    for one in sorted(x for x in names if type(x) is int and str(x) in names):
        raise InputError(f'both {one} and "{one}" are names; if they differ, list "vertices"')


def declared_vertices(value: Any) -> tuple[Any, dict[Hashable, tuple[Any, Any]]]:
    if value is None:
        return None, {}
    if type(value) is int:
        return range(1, vertex_count(str(value)) + 1), {}
    positions: dict[Hashable, Any] = {}
    for entry in listed(value, '"vertices"'):
        record = entry if isinstance(entry, dict) else None
        vertex = name(entry if record is None else record.get("id", record.get("name", record)))
        if vertex in positions:
            raise InputError(f"the vertex {quoted(vertex)} is listed twice")
        positions[vertex] = record and position_in(record)
    return list(positions), {vertex: at for vertex, at in positions.items() if at}


def read_edges(text: Text, options: Options, entries: list[Any]) -> list[tuple[Any, ...]]:
    if entries and all(isinstance(entry, dict) for entry in entries):
        return measured(text, options, list(links(entries)))
    edges: list[tuple[Any, ...]] = []
    for number, entry in enumerate(entries, 1):
        try:
            if len(listed(entry, "an edge")) not in (2, 3):
                raise InputError("an edge is [u, v] or [u, v, length]")
            if options.lengths and len(entry) != len(entries[0]):
                raise InputError("some edges have a length and some have none")
            lengths = [length_of(x, options.signed) for x in entry[2:] if options.lengths]
            edges.append((name(entry[0]), name(entry[1]), *lengths))
        except InputError as error:
            raise InputError(f"edge {number}: {error.cause}") from None
    return edges


def links(entries: list[dict[str, Any]]) -> Iterator[EdgeRecord]:
    labels = list(entries[0])
    ends = [labels[place] for place in endpoint_labels(labels) or ()]
    for number, entry in enumerate(entries, 1):
        if not ends or any(end not in entry for end in ends):
            raise InputError(f'edge {number} needs keys such as "source" and "target"')
        yield EdgeRecord(name(entry.pop(ends[0])), name(entry.pop(ends[1])), entry)


def read_sets(value: Any, names: Any) -> Content:
    sets = family(value, "sets")
    if names is None:
        return Content("sets", sets, set_names=list(value) if isinstance(value, dict) else None)
    names = list(map(name, listed(names, '"set_names"')))
    if not len(sets) == len(names) == len(set(names)):
        raise InputError(f'"set_names" must be {len(sets)} different names, one for each set')
    return Content("sets", sets, set_names=names)


def read_clauses(record: dict[str, Any]) -> Content:
    """Literals are signed numbers, but names and {"not": name} in a `zero-one` instance."""
    clauses = [listed(c, "a clause") for c in listed(record.get("clauses", []), '"clauses"')]
    objective = {key: terms_of(record[key], exact) for key in OBJECTIVES if key in record}
    stated = PROBLEMS.get(str(record.get("problem")))
    has_rows = stated is not None and stated.linear_rows
    if not has_rows and "constraints" not in record and not objective:
        return Content("clauses", [[whole_number(x, "a literal") for x in c] for c in clauses])
    if "problem" in record and not has_rows:
        raise InputError('only a "zero-one" instance has "constraints" or an objective')
    record.setdefault("problem", "zero-one")
    rows = list(map(constraint, listed(record.get("constraints", []), '"constraints"')))
    clauses = [list(map(literal, clause)) for clause in clauses]
    used = chain(*clauses, *(terms for terms, _, _ in rows), *objective.values())
    if "vertices" not in record and any(type(x) is int and x < 0 for x in used):
        raise InputError('in a zero-one instance, the negation of x is {"not": x}, and not -x')
    return Content(
        "clauses",
        clauses,
        constraints=rows,
        objective=objective,
        named_literals="sense" not in record,
    )


def literal(value: Any) -> Hashable:
    if isinstance(value, dict) and list(value) == ["not"]:
        return Not(name(value["not"]))
    return name(value)


def constraint(value: Any) -> tuple[dict[Hashable, int], str, int]:
    if len(listed(value, "a constraint")) != 3 or value[1] not in ("<=", ">=", "=="):
        raise InputError(f'a constraint is [terms, "<=", ">=" or "==", bound], not {quoted(value)}')
    return terms_of(value[0], whole_number), value[1], whole_number(value[2], "a bound")


def terms_of(value: Any, number: Callable[[Any, str], Any]) -> dict[Hashable, Any]:
    terms = [[a, x] for x, a in value.items()] if isinstance(value, dict) else value
    total: dict[Hashable, Any] = {}
    for term in listed(terms, "the terms of a constraint"):
        coefficient, x = term if isinstance(term, list) and len(term) == 2 else (1, term)
        total[literal(x)] = total.get(literal(x), 0) + number(coefficient, "a coefficient")
    return total


def stamped(content: Content, line: str) -> Content:
    """Adds what the comment that `stamp` wrote holds."""
    record = parse_json(line)
    if not isinstance(record, dict):
        raise InputError(f"the sparsehs comment must be a JSON object, not {quoted(line)}")
    data = record.get("data", {})
    if not isinstance(data, dict):
        raise InputError(f'"data" must be a JSON object, not {quoted(data)}')
    content = replace(with_question(content, record), arguments={**data, **content.arguments})
    if "set_names" in record and content.kind == "sets":
        content = replace(content, set_names=read_sets(content.data, record["set_names"]).set_names)
    return content
