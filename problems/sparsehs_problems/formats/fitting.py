"""Makes an instance of the problem asked for from whatever a file holds."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

from ..building import instance, instance_from
from ..caveats import (
    UNIT_LENGTHS,
    ZEROS_ARE_EDGES,
    Caveat,
    FileBound,
    IgnoredBound,
    OtherQuestion,
    direction_note,
    each_once,
)
from ..errors import InputError
from ..exact import quoted, spelled
from ..instance import Instance, Value
from ..kinds.structure_kinds import Listed
from ..messages import Option
from ..problem import PROBLEMS, Problem
from ..zero_one import Not
from .arguments import arguments_for, graph_classes, kinds_of, takes_weights
from .content import Content, CountedSolutions, Options
from .delimited.cell_names import lookalike_caveats, respelled
from .directions import listed_graph
from .stated import is_stated, settled, stated_name

HOLDS = {
    "graph": "a graph",
    "network": "a graph",
    "sets": "sets",
    "clauses": "a formula",
    "values": "numbers or other values",
}
SOLVED_AS = {"dominating-set": "hitting-set"}  # the same question, on closed neighbourhoods


class Question(NamedTuple):
    """What the caller asks. Each part that is given takes the place of the file's."""

    kind: Problem | None
    k: Value | None = None
    radius: object = None
    balls: Sequence[Iterable[Hashable]] | None = None
    default_radius: object = None  # where neither the caller nor the file gives one
    notes: Sequence[str] = ()
    arguments: Mapping[str, Any] = MappingProxyType({})  # of a definition


def natural_problem(content: Content, question: Question) -> Problem:
    """For a file that names no problem, the plainest one that uses all that is given."""
    if content.kind == "values":
        raise InputError('the file names no "problem"')
    if content.kind == "graph" and question.radius is not None:
        return PROBLEMS["spc"]
    if content.kind == "graph" and content.data and len(content.data[0]) == 3:
        return PROBLEMS["highway-dimension" if content.radius is None else "spc"]
    plain, with_balls = {
        "graph": ("vertex-cover", "sparse-vc"),
        "sets": ("hitting-set", "sparse-hs"),
        "clauses": ("sat", "sat"),
    }[content.kind]
    return PROBLEMS[plain if content.balls is None and question.balls is None else with_balls]


def fitted(question: Question, content: Content, read: Sequence[str], options: Options) -> Instance:
    """`read` are the reader's notes."""
    kind = settled(question.kind, content) or natural_problem(content, question)
    notes = [*read, *question.notes]
    if content.kind == "graph" and options.unit_lengths:
        content = replace(content, data=[edge[:2] for edge in content.data])
    unused = (name for name in content.arguments if name not in kinds_of(kind))
    notes += (Caveat(f"ignored the file's {quoted(name)}") for name in unused)
    if set(content.weights or ()) - {1} and not takes_weights(kind):
        notes.append(Caveat("the weights of the clauses are ignored"))
    if options.directed and not any(each.directed for each in graph_classes(kind)):
        raise InputError(f"{kind.name} takes no directed graph, only undirected ones")
    if content.counted and is_stated(kind, content):
        notes.append(CountedSolutions("as in PACE 2025, a solution file starts with its size"))
    given = arguments_for(kind, content.arguments, question.arguments)
    if kind.data != "values" or content.kind != "values":
        given |= structure_for(kind, content, question, options.directed, notes)
    _, k, radius, balls, *_ = completed(question, kind, content, notes)
    stated = stated_parts(kind, content, radius)
    if radius is None and balls is None and kind.radius != "no":
        radius = question.default_radius
    for name, value in {"k": k, "radius": radius, "balls": balls}.items():
        if value is not None:
            given.setdefault(name, value)
    built = instance_from(kind, given)
    notes += [*built.notes, *lookalike_caveats(built.vertices)]
    return replace(built, notes=each_once(notes), _stated=stated)


def structure_for(
    kind: Problem, content: Content, question: Question, directed: bool | None, notes: list[str]
) -> dict[str, Any]:
    """The file's graph, set system or formula as the problem's first field, and what is over it."""
    first, data, vertices = kind.fields[0].name, converted(kind, content, notes), content.vertices
    if first in question.arguments:
        raise InputError(f"the {first} of {kind.name} can only come from the file")
    if kind.linear_rows:
        if vertices is None and not content.named_literals:
            vertices = instance("sat", content.data).vertices
        given = {first: data, "constraints": content.constraints, "vertices": vertices}
        return given if question.arguments else given | dict(content.objective)
    if kind.data == "clauses":
        if content.weights is not None and takes_weights(kind):
            data = list(zip(data, content.weights, strict=True))
        return {first: Listed(data, vertices)}
    balls = {}
    if question.balls is not None and kind.balls != "no":
        if vertices is None and kind.data == "graph":
            # A ball that names an unknown vertex is more likely a slip than an isolated vertex.
            vertices = list(dict.fromkeys(name for edge in data for name in edge[:2]))
        entries = data.values() if isinstance(data, dict) else data
        balls["balls"] = respelled(question.balls, vertices or (x for e in entries for x in e))
    if kind.data == "sets":
        if content.directed:
            notes.append(direction_note((), may_matter=False))
        return {first: Listed(data, vertices), **balls}
    if kind.data == "graph" and any(e[2:] == (0,) and e[0] != e[1] for e in map(tuple, data)):
        notes.append(ZEROS_ARE_EDGES)
    content = replace(content, vertices=vertices)
    return {first: listed_graph(kind, data, content, directed, notes), **balls}


def is_same_question(kind: Problem, content: Content) -> bool:
    """Whether the file names no problem, this one, or one that is converted to this one."""
    converts = content.kind == "graph" and not (content.own or kind.origin)
    return is_stated(kind, content) or (
        converts and kind.name == SOLVED_AS.get(str(content.problem))
    )


def stated_parts(kind: Problem, content: Content, radius: object) -> tuple[str, ...]:
    """Whether the file names the "problem", and whether it or the caller gives the "radius"."""
    stated = {
        "problem": content.problem is not None and is_same_question(kind, content),
        "radius": radius is not None,
    }
    return tuple(part for part, is_given in stated.items() if is_given)


def completed(question: Question, kind: Problem, content: Content, notes: list[str]) -> Question:
    """Takes from the file what the caller left open, as far as it means the same for `kind`."""
    stated = PROBLEMS.get(content.problem or "", kind)
    same = is_same_question(kind, content)
    if not same:
        other = stated_name(kind, content)
        notes.append(OtherQuestion(f"the file states {other}, not {kind.name}"))
    _, k, radius, balls, *_ = question
    if content.k is not None and k is None and "k" not in question.arguments:
        bound = f"k = {spelled(content.k)}"
        has_objective = kind.linear_rows and bool(content.objective or question.arguments)
        if not same:
            notes.append(FileBound(f"ignored the file's {bound}"))
        elif kind.sense != "exists" or has_objective:
            k = content.k
            no_k = Option("k", "with_k(None)", "--no-k")
            notes.append(
                FileBound(f"{bound} comes from the file (", no_k, " asks for the optimum)")
            )
        elif "k" in kinds_of(kind):
            k = content.k
        else:
            notes.append(IgnoredBound(f"ignored the file's {bound}"))
    if content.balls is not None and balls is None:
        if kind.balls != "no" and radius is None:
            balls = content.balls
        else:
            notes.append(Caveat("ignored the file's balls"))
    if content.radius is not None and radius is None:
        if kind.radius != "no" and stated.data == kind.data and balls is None:
            radius = content.radius
        else:
            notes.append(Caveat(f"ignored the file's radius {spelled(content.radius)}"))
    return Question(kind, k, radius, balls)


def converted(kind: Problem, content: Content, notes: list[str]) -> Any:
    data = content.data
    if kind.data != content.kind and {"clauses", "values"} & {kind.data, content.kind}:
        raise InputError(f"{kind.name} needs {HOLDS[kind.data]}; this is {HOLDS[content.kind]}")
    if kind.data == "clauses":
        return clauses_for(kind, content)
    if kind.data == "sets":
        if content.kind == "graph":
            data = sets_of_graph(content, notes)
        if not kind.names_sets:
            return data
        if content.set_names is None:
            notes.append("sets are named by their order in the file, from 1")
        return dict(zip(content.set_names or range(1, len(data) + 1), data, strict=True))
    if content.kind == "sets":
        for number, elements in enumerate(data, 1):
            if len(set(elements)) != 2:
                size = f"set {number} has {len(set(elements))} elements"
                raise InputError(f"{kind.name} needs a graph; this is a set system, where {size}")
        notes.append("each set is read as an edge")
        data = [tuple(dict.fromkeys(elements)) for elements in data]
    if kind.data == "network" and data and len(data[0]) == 2 and UNIT_LENGTHS not in notes:
        notes.append(UNIT_LENGTHS)
    return data


def sets_of_graph(content: Content, notes: list[str]) -> list[Any]:
    if content.problem in SOLVED_AS and not content.own:
        notes.append('the sets are the closed neighbourhoods, as "p ds" asks for a dominating set')
        around = {vertex: [vertex] for vertex in content.vertices or ()}
        for u, v, *_ in content.data:
            around.setdefault(u, [u]).append(v)
            around.setdefault(v, [v]).append(u)
        return list(around.values())
    notes.append("each edge is read as the set of its ends")
    return list({frozenset(edge[:2]): edge[:2] for edge in content.data}.values())


def clauses_for(kind: Problem, content: Content) -> Any:
    """A formula has signed numbers for literals, and a zero-one instance has names."""
    if content.named_literals == kind.linear_rows:
        return content.data
    if not kind.linear_rows:
        raise InputError(f"{kind.name} needs a formula in CNF; this is a zero-one instance")
    names = instance("sat", content.data, vertices=content.vertices).vertices
    return [[names[x - 1] if x > 0 else Not(names[-x - 1]) for x in c] for c in content.data]
