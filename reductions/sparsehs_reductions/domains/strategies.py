"""Hypothesis strategies for instances. They construct valid ones, and hardly filter."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from hypothesis import strategies as st

from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.numbering import whole
from sparsehs_problems.problem import PROBLEMS
from sparsehs_problems.registry import problem_named

from ..generators.structured.planar_formulas import SEED_SIZE, grown
from .bounds import K, bounded
from .ingredients import distinct_radii, formula, require_data

Instances = st.SearchStrategy[Instance]
# Few values with many equal sums, so that ties are common. In floating point most would be lost.
PALETTES: tuple[tuple[object, ...], ...] = (
    (1,),
    (1, 2),
    (1, 2, 3, 4, 5),
    ("0.1", "0.2", "0.3", "0.4"),
    (1, "1/2", "1/3", "1/6"),
    (1, 2, 4, 8, 16, 32, 64),
)


def sizes(least: int, most: int, what: str, smallest: int = 0) -> st.SearchStrategy[int]:
    if not smallest <= whole(least, f"min_{what}") <= whole(most, f"max_{what}"):
        raise InputError(f"{smallest} <= min_{what} <= max_{what} fails for {least} and {most}")
    return st.integers(least, most)


def subsets(items: Sequence[int], least: int, most: int) -> st.SearchStrategy[list[int]]:
    return st.lists(st.sampled_from(items), min_size=least, max_size=most, unique=True)


def families(n: int) -> st.SearchStrategy[list[list[int]]]:
    return st.lists(subsets(range(n), 1, n), max_size=n + 2) if n else st.just([])


@st.composite
def edge_lists(draw: st.DrawFn, n: int, connected: bool) -> list[tuple[int, int]]:
    """Sparse and dense graphs alike. A connected one grows from a random tree."""
    tree = [(draw(st.integers(0, v - 1)), v) for v in range(1, n)] if connected else []
    others = [pair for pair in combinations(range(n), 2) if pair not in tree]
    count = draw(st.integers(0, len(others)))
    return tree + [others.pop(draw(st.integers(0, len(others) - 1))) for _ in range(count)]


def graphs(
    problem: str,
    *,
    min_vertices: int = 0,
    max_vertices: int = 8,
    connected: bool = False,
    k: K = None,
) -> Instances:
    """Instances of a problem on plain graphs, with balls where it needs them.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    min_vertices, max_vertices : int, default 0 and 8
        The range of the number of vertices.
    connected : bool, default False
        Draw only connected graphs.
    k : int, list of int, "all" or "tight", optional
        The bounds that the instances get. "all" is 0 to the size, and "tight" is the optimum
        and the next better value. By default they have none, and ask for the optimum.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(graphs("clique", k=3), lambda graph: len(graph.edges) >= 2)
    <Instance clique: 3 vertices, 2 edges, k=3>
    """
    size = sizes(min_vertices, max_vertices, "vertices")
    if require_data(problem, "graph").is_defined:
        return of_defined(problem, size, k, connected=connected)

    @st.composite
    def graph(draw: st.DrawFn) -> Instance:
        n = draw(size)
        edges = draw(edge_lists(n, connected))
        balls = draw(families(n)) if PROBLEMS[problem].balls == "required" else None
        return instance(problem, edges, vertices=range(n), balls=balls)

    return bounded(graph(), k)


def networks(
    problem: str,
    *,
    min_vertices: int = 0,
    max_vertices: int = 7,
    connected: bool = False,
    zeros: bool = True,
    k: K = None,
) -> Instances:
    """Weighted graphs rich in tied paths, at a radius where a path enters or leaves the range.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    min_vertices, max_vertices : int, default 0 and 7
        The range of the number of vertices.
    connected : bool, default False
        Draw only connected graphs.
    zeros : bool, default True
        Allow the length 0, beside integers, decimals and fractions.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(networks("spc"), lambda network: len(network.edges) == 1)
    <Instance spc: 2 vertices, 1 edge, r=0.5>
    """
    size = sizes(min_vertices, max_vertices, "vertices")
    if require_data(problem, "network").is_defined:
        return of_defined(problem, size, k, connected=connected)

    @st.composite
    def network(draw: st.DrawFn) -> Instance:
        n = draw(size)
        palette = draw(st.sampled_from(PALETTES)) + (0,) * (zeros and draw(st.booleans()))
        edges = [(*e, draw(st.sampled_from(palette))) for e in draw(edge_lists(n, connected))]
        plain = instance("highway-dimension", edges, vertices=range(n))
        if PROBLEMS[problem].radius == "no":
            return plain
        radius = draw(st.sampled_from(distinct_radii(plain)))
        return instance(problem, edges, vertices=range(n), radius=radius)

    return bounded(network(), k)


def set_systems(
    problem: str, *, min_elements: int = 0, max_elements: int = 7, k: K = None
) -> Instances:
    """Families of sets that are not empty, with balls where the problem needs them.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    min_elements, max_elements : int, default 0 and 7
        The range of the number of elements.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(set_systems("sparse-hs"), lambda system: len(system.balls) == 2)
    <Instance sparse-hs: 1 element, 0 sets, 2 balls>
    """
    size = sizes(min_elements, max_elements, "elements")
    if require_data(problem, "sets").is_defined:
        return of_defined(problem, size, k)

    @st.composite
    def system(draw: st.DrawFn) -> Instance:
        n = draw(size)
        sets = draw(families(n))
        balls = draw(families(n)) if PROBLEMS[problem].balls == "required" else None
        return instance(problem, sets, vertices=range(n), balls=balls)

    return bounded(system(), k)


def formulas(
    *, min_variables: int = 1, max_variables: int = 6, min_width: int = 1, max_width: int = 3
) -> Instances:
    """`sat` instances whose clauses hold between `min_width` and `max_width` different variables.

    Random clauses are nearly always satisfiable at this size, so about half of the formulas hide
    an unsatisfiable core: the leaves of a decision tree, less one for a near miss.

    Parameters
    ----------
    min_variables, max_variables : int, default 1 and 6
        The range of the number of variables.
    min_width, max_width : int, default 1 and 3
        The range of the length of a clause.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(formulas(min_width=3), lambda f: True)
    <Instance sat: 3 variables, 0 clauses>
    """
    sizes(min_width, max_width, "width", 1)
    sizes(min_variables, max_variables, "variables")
    size = sizes(max(min_variables, min_width), max_variables, "variables")

    @st.composite
    def clauses(draw: st.DrawFn) -> Instance:
        n = draw(size)
        variables, widest = range(1, n + 1), min(max_width, n)
        clause = subsets(variables, min_width, widest).flatmap(
            lambda chosen: st.tuples(*(st.sampled_from([v, -v]) for v in chosen))
        )
        found = draw(st.lists(clause, max_size=3 * n))
        if draw(st.booleans()):
            paths: list[tuple[int, ...]] = [()]
            while paths:
                path = paths.pop()
                if len(path) == widest or (len(path) >= min_width and not draw(st.booleans())):
                    found.append(path)
                else:
                    v = draw(st.sampled_from([v for v in variables if v not in map(abs, path)]))
                    paths += [(*path, -v), (*path, v)]
            found = draw(st.permutations(found[:-1] if draw(st.integers(0, 3)) == 3 else found))
        return formula(n, tuple(found))

    return clauses()


def planar_2p1n(*, min_variables: int = 2, max_variables: int = 8) -> Instances:
    """Planar formulas of 2- and 3-clauses, each variable twice positive and once negative.

    Only 15 of the 1,566 such formulas on four variables are unsatisfiable, so uniform draws would
    hide a reduction that maps everything to yes. From four variables on, about half of the draws
    start from one of those, and grow it by steps that keep it planar and unsatisfiable.

    Parameters
    ----------
    min_variables, max_variables : int, default 2 and 8
        The range of the number of variables.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(planar_2p1n(), lambda f: True).clauses
    ((1, 2), (1, 2), (-1, -2))
    """
    size = sizes(min_variables, max_variables, "variables", 2)

    @st.composite
    def planar(draw: st.DrawFn) -> Instance:
        n = draw(size)
        hard = n >= SEED_SIZE and draw(st.booleans())
        return formula(n, grown(lambda low, high: draw(st.integers(low, high)), n, hard=hard))

    return planar()


def programs(*, min_variables: int = 1, max_variables: int = 6) -> Instances:
    """`zero-one` instances: linear constraints with small coefficients of either sign.

    Parameters
    ----------
    min_variables, max_variables : int, default 1 and 6
        The range of the number of variables.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(programs(), lambda program: True)
    <Instance zero-one: 1 variable, 0 constraints>
    """

    def over(n: int) -> Instances:
        terms = st.dictionaries(st.integers(0, n - 1), st.integers(-4, 4), min_size=1)
        row = st.tuples(terms, st.sampled_from([">=", "<=", "=="]), st.integers(-3, 5))
        rows = st.lists(row, max_size=n + 1)
        return rows.map(lambda drawn: instance("zero-one", vertices=range(n), constraints=drawn))

    return sizes(min_variables, max_variables, "variables", 1).flatmap(over)


def of_defined(
    problem: Any,
    size: st.SearchStrategy[int],
    k: K,
    *,
    connected: bool = False,
    directed: bool = False,
) -> Instances:
    from .random_data import defined_instances

    kind: Any = problem_named(problem)
    if k is not None and kind.sense == "exists":
        raise InputError(f"{kind.name} takes no k: it asks only whether a solution exists")
    return bounded(defined_instances(kind, size, directed, connected), k)


def instances(problem: Any, *, max_size: int = 7, k: K = None, directed: bool = False) -> Instances:
    """Instances of any problem, drawn by the strategy that fits it.

    Parameters
    ----------
    problem : str or Definition
        The problem that they are instances of, which may be your own.
    max_size : int, default 7
        The most vertices, elements or variables.
    k : optional
        The bounds that the instances get, as for `graphs`.
    directed : bool, default False
        Give digraphs to a problem that allows both kinds of graph.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(instances("fair-vc", k="all"), lambda graph: graph.k == 2)
    <Instance fair-vc: 2 vertices, 0 edges, k=2>
    """
    if problem_named(problem).is_defined:
        return of_defined(problem, sizes(0, max_size, "size"), k, directed=directed)
    if directed:
        raise InputError(f"{problem} has no directed instances")
    data = problem_named(problem).data
    if data == "clauses":
        if k is not None:
            raise InputError(f"{problem} takes no k: it asks only whether a solution exists")
        logic: Any = formulas if PROBLEMS[problem].is_cnf else programs
        drawn: Instances = logic(max_variables=max_size)
        return drawn
    if data == "sets":
        return set_systems(problem, max_elements=max_size, k=k)
    if data == "network":
        return networks(problem, max_vertices=max_size, k=k)
    return graphs(problem, max_vertices=max_size, k=k)
