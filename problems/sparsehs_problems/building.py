"""The public way to make an instance from Python values."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from .errors import InputError
from .fields import built
from .instance import Instance, Value
from .problem import Problem
from .registry import problem_named
from .zero_one import program_instance


def instance(
    problem: str | Problem,
    data: Any = (),
    *,
    k: Value | None = None,
    radius: object = None,
    balls: Iterable[Iterable[Hashable]] | None = None,
    vertices: Iterable[Hashable] | None = None,
    weight: Hashable | None = None,
    constraints: Iterable[tuple[Any, str, int]] = (),
    unit_lengths: bool = False,
    format: str | None = None,
    columns: Sequence[Hashable] | None = None,
    **more: Any,
) -> Instance:
    """An instance of `problem`, with exact lengths and any hashable names.

    Parameters
    ----------
    problem : str or Definition
        One of the built-in problems, or your own.
    data : optional
        For a graph, a NetworkX graph or edges `(u, v)` or `(u, v, length)`. For a set system, a
        list of sets or a dict from names to sets. For `sat`, clauses of signed numbers, and for
        `zero-one`, clauses of names and `Not(name)`. For a problem of the catalogue or of your own,
        the first argument of its definition. Edges and sets may also come as a pandas frame,
        records, a NumPy or SciPy matrix, a dict from edges to lengths or a NetworkX edge view.
    k : number, optional
        Ask whether a solution of value k or better exists, and not for the optimum.
    radius : number or str, optional
        The r of `spc`, `hd` or `dense-matching`.
    balls : iterable of sets, optional
        The sets in which a solution's members are counted, where the problem lists them.
    vertices : iterable, optional
        All vertices, elements or variables, isolated ones included.
    weight : hashable, optional
        The attribute or column that holds lengths: by default "weight", else "length", else a
        distance. If there is none, all lengths are 1.
    constraints : iterable, optional
        For `zero-one`: `(variables or {variable: coefficient}, "<=" or ">=" or "==", bound)`.
    unit_lengths : bool, default False
        Give every edge the length 1.
    format : str, optional
        Data with two readings is refused until this says what it is: "edges", "adjacency", "sets",
        "incidence" (a set a row) or "memberships" (a set and one of its elements a row).
    columns : pair, optional
        The two columns of a table that are to be read.
    **more
        The further arguments of a definition, such as `terminals=` or `capacity=`. `zero-one`
        takes linear terms as `minimise=` or `maximise=`.

    Returns
    -------
    Instance

    Notes
    -----
    Directions are dropped, as are loops, and the shortest of parallel edges counts. In a problem
    of the catalogue or of your own, loops stay, and a graph is directed if it is a `DiGraph` or
    with `directed=True`.

    Examples
    --------
    >>> instance("knapsack", [(2, 3), (4, 5)], capacity=5)
    <Instance knapsack: 2 items, capacity=5>
    >>> instance("spc", [("a", "b", 0.1), ("b", "c", 0.2)], radius=0.15)
    <Instance spc: 3 vertices, 2 edges, r=0.15>
    """
    kind = problem_named(problem)
    given = {"k": k, "radius": radius, "balls": balls, "vertices": vertices, "format": format}
    given["columns"] = columns
    if not is_left_out(constraints) and ("constraints" in kind.attributes or list(constraints)):
        given["constraints"] = constraints
    if kind.constraints != "formula":  # it has nothing to weigh
        given |= {"weight": weight, "unit_lengths": unit_lengths or None}
    more |= {key: value for key, value in given.items() if value is not None}
    first = kind.fields[0].name
    if first in more and not is_left_out(data):
        raise InputError(f"{kind.name} takes its {first} once")
    return instance_from(kind, {first: data, **more})


def instance_from(problem: Problem, given: Mapping[str, Any]) -> Instance:
    return program_instance(problem, given) if problem.linear_rows else built(problem, given)


def is_left_out(argument: object) -> bool:
    return type(argument) is tuple and not argument
