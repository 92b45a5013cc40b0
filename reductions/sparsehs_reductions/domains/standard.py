"""The built-in domains. Formulas have the variables 1..n, and graphs the vertices 0..n-1."""

from collections import Counter
from collections.abc import Iterator, Sequence
from types import ModuleType

from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError, unknown_name
from sparsehs_problems.exact import exact, spelled
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import known_problems, problem_named
from sparsehs_problems.shortest_paths import distances

from . import listing
from .bounds import Bounds
from .domain import Domain
from .ingredients import distinct_radii, formula, require_data


def strategies() -> ModuleType:
    """Hypothesis takes long to import, and a run that does not sample has no need of it."""
    from . import strategies

    return strategies


def has_widths(given: Instance, shortest: int) -> bool:
    return all(shortest <= len(c) == len(set(map(abs, c))) <= 3 for c in given.clauses)


def exact_3sat(*, max_clauses: int = 8) -> Domain:
    """Formulas whose clauses have three literals, of three different variables.

    Parameters
    ----------
    max_clauses : int, default 8
        The most clauses of a listed formula. Random ones may have more.

    Notes
    -----
    On three variables all 256 formulas are listed, and beyond that one of each symmetry class.
    On four variables there are 40,776 classes, which the tests confirm by Burnside's lemma.

    Examples
    --------
    >>> len(list(exact_3sat().every(3)))
    256
    """
    return Domain(
        problem="sat",
        searchable=True,
        symmetry="symmetry",
        title="exactly-3-SAT formulas",
        unit="variables",
        every=lambda n: (
            formula(n, f) for f in listing.formulas(n, [3], max_clauses, labelled=n <= 3)
        ),
        limits=f"at most {max_clauses} clauses",
        sample=lambda n: strategies().formulas(min_variables=n, max_variables=n, min_width=3),
        contains=lambda given: has_widths(given, 3),
        smallest=3,
        size=3,
        largest=5,
        labelled=3,
    )


def three_sat(*, shortest: int = 1, max_clauses: int = 3) -> Domain:
    """Formulas whose clauses have from `shortest` to three literals, of different variables.

    Parameters
    ----------
    shortest : int, default 1
        The fewest literals of a clause.
    max_clauses : int, default 3
        The most clauses of a listed formula. Random ones may have more.

    Examples
    --------
    >>> [f.clauses for f in three_sat().every(1)]
    [(), ((1,),), ((1,), (-1,))]
    """
    widths = range(shortest, 4)
    return Domain(
        problem="sat",
        title="3-SAT formulas" + f" with {shortest} or more literals a clause" * (shortest > 1),
        searchable=True,
        symmetry="symmetry",
        unit="variables",
        every=lambda n: (
            formula(n, f) for f in listing.formulas(n, widths, max_clauses, labelled=False)
        ),
        limits=f"at most {max_clauses} clauses",
        sample=lambda n: strategies().formulas(
            min_variables=n, max_variables=n, min_width=shortest
        ),
        contains=lambda given: has_widths(given, shortest),
        smallest=max(shortest, 1),
        size=3,
        largest=5,
    )


def is_planar_2p1n(given: Instance) -> bool:
    counts = Counter(x for clause in given.clauses for x in clause)
    return (
        has_widths(given, 2)
        and all((counts[v], counts[-v]) == (2, 1) for v in range(1, given.core.n + 1))
        and listing.is_planar_formula(given.clauses)
    )


def planar_2p1n(*, labelled: int = -1) -> Domain:
    """Planar formulas of 2- and 3-clauses, each variable twice positive and once negative.

    Parameters
    ----------
    labelled : int, optional
        Up to this many variables, every naming of a formula is listed. By default just one is.

    Notes
    -----
    A clause may repeat. The listing reaches 6 variables. With every naming there are 2, 27 and
    1,566 formulas on 2, 3 and 4 variables, which the tests confirm from the symmetry classes.

    Examples
    --------
    >>> len(list(planar_2p1n().every(3))), len(list(planar_2p1n(labelled=3).every(3)))
    (7, 27)
    """
    return Domain(
        problem="sat",
        title="planar 2P1N formulas",
        symmetry="symmetry",
        unit="variables",
        every=lambda n: (
            formula(n, f) for f in listing.planar_2p1n_formulas(n, labelled=n <= labelled)
        ),
        sample=lambda n: strategies().planar_2p1n(min_variables=n, max_variables=n),
        contains=is_planar_2p1n,
        smallest=2,
        largest=6,
        labelled=labelled,
    )


def is_connected(given: Instance) -> bool:
    core = given.core
    reach = sum(map(abs, core.lengths)) + core.n
    return core.n == 0 or len(distances(core.adjacent, [0], reach)) == core.n


def graphs(
    problem: str, *, k: Bounds = None, connected: bool = False, max_balls: int = 2
) -> Domain:
    """Graphs as instances of `problem`. For `sparse-vc` they come with families of balls.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    k : list of int or "all", optional
        The bounds that each graph comes with. "all" is 0 to the size. By default there is none.
    connected : bool, default False
        Leave out the graphs that are not connected.
    max_balls : int, default 2
        The most balls of a listed instance of `sparse-vc`.

    Notes
    -----
    Graphs are listed up to isomorphism, on up to 8 vertices, or 6 with balls. The tests compare
    the listing with OEIS A000088 and with nauty.

    Examples
    --------
    >>> len(list(graphs("clique").every(4))), len(list(graphs("clique", k=[2, 3]).every(4)))
    (11, 22)
    """
    if require_data(problem, "graph").is_defined:
        return of_defined(problem, k, connected)
    listed = problem_named(problem).balls == "required"

    def every(n: int) -> Iterator[Instance]:
        for edges, balls in listing.systems(n, [2], n * n, max_balls * listed):
            graph = instance(problem, edges, vertices=range(n), balls=balls if listed else None)
            if not connected or is_connected(graph):
                yield graph

    return Domain(
        problem=problem,
        searchable=True,
        symmetry="symmetry",
        title="connected " * connected + "graphs" + " with balls" * listed,
        every=every,
        limits=f"at most {max_balls} balls" * listed,
        sample=lambda n: strategies().graphs(
            problem, min_vertices=n, max_vertices=n, connected=connected
        ),
        contains=lambda given: not connected or is_connected(given),
        size=4 if listed else 5,
        largest=6 if listed else 8,
    ).with_bounds(k)


def networks(
    problem: str, *, lengths: Sequence[object] = (1, 2), connected: bool = True, k: Bounds = None
) -> Domain:
    """Weighted graphs, each at every radius that gives other paths or balls.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    lengths : sequence of numbers, default (1, 2)
        The lengths that a listed edge may have. Random graphs have others too, but 0 only if it
        is among these.
    connected : bool, default True
        Leave out the graphs that are not connected.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Notes
    -----
    The listing reaches 7 vertices. The tests compare it with OEIS A004102.

    Examples
    --------
    >>> list(networks("spc", lengths=[3]).every(2))
    [<Instance spc: 2 vertices, 1 edge, r=1.5>]
    """
    if require_data(problem, "network").is_defined:
        if tuple(lengths) != (1, 2):
            raise InputError("the weights of a defined problem are listed as 1 or 2")
        return of_defined(problem, k, connected)
    listed = list(dict.fromkeys(map(exact, lengths)))
    has_radius = problem_named(problem).radius == "required"

    def every(n: int) -> Iterator[Instance]:
        for parts in listing.weighted_graphs(n, listed):
            edges = [(*part.members, part.label) for part in parts]
            plain = instance("highway-dimension", edges, vertices=range(n))
            if not connected or is_connected(plain):
                for radius in distinct_radii(plain) if has_radius else [None]:
                    yield instance(problem, edges, vertices=range(n), radius=radius)

    return Domain(
        problem=problem,
        searchable=True,
        symmetry="symmetry",
        title="connected " * connected + "weighted graphs",
        every=every,
        limits=f"lengths {' or '.join(map(spelled, listed))}" + ", every radius" * has_radius,
        sample=lambda n: strategies().networks(
            problem, min_vertices=n, max_vertices=n, connected=connected, zeros=0 in listed
        ),
        contains=lambda given: not connected or is_connected(given),
        largest=7,
    ).with_bounds(k)


def set_systems(problem: str, *, max_sets: int = 3, max_balls: int = 2, k: Bounds = None) -> Domain:
    """Families of sets that are not empty. For `sparse-hs` they come with families of balls.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    max_sets, max_balls : int, default 3 and 2
        The most sets and balls of a listed instance. Random ones may have more.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Examples
    --------
    >>> len(list(set_systems("hitting-set").every(2)))
    6
    """
    if require_data(problem, "sets").is_defined:
        title = f"set systems of at most {max_sets} sets"
        return instances(problem, k=k).where(title, lambda given: len(given.sets) <= max_sets)
    listed = problem_named(problem).balls == "required"

    def every(n: int) -> Iterator[Instance]:
        for sets, balls in listing.systems(n, range(1, n + 1), max_sets, max_balls * listed):
            yield instance(problem, sets, vertices=range(n), balls=balls if listed else None)

    return Domain(
        problem=problem,
        searchable=True,
        symmetry="symmetry",
        title="set systems" + " with balls" * listed,
        unit="elements",
        every=every,
        limits=f"at most {max_sets} sets" + f" and {max_balls} balls" * listed,
        sample=lambda n: strategies().set_systems(problem, min_elements=n, max_elements=n),
        size=3 if listed else 4,
        largest=6,
    ).with_bounds(k)


def all_formulas() -> Domain:
    """Any formula belongs. Those that are listed have clauses of up to three literals."""
    return Domain(
        problem="sat",
        searchable=True,
        symmetry="symmetry",
        title="formulas",
        unit="variables",
        every=three_sat().every,
        limits="at most 3 clauses of 1 to 3 literals",
        sample=lambda n: strategies().formulas(min_variables=n, max_variables=n, max_width=5),
        smallest=1,
        size=3,
        largest=5,
    )


def programs() -> Domain:
    return Domain(
        problem="zero-one",
        title="0/1 programs",
        unit="variables",
        sample=lambda n: strategies().programs(min_variables=n, max_variables=n),
        smallest=1,
    )


NAMED = {
    "sat": all_formulas,
    "3-sat": three_sat,
    "exactly-3-sat": exact_3sat,
    "planar-2p1n": planar_2p1n,
    "zero-one": programs,
}


def domain_named(name: Problem | str, k: Bounds) -> Domain:
    """A kind of formula, or all instances of a problem with the bounds `k`."""
    if not isinstance(name, str | Problem):
        raise InputError(f"the source must be a Domain, a problem or a name, not {name!r}")
    if isinstance(name, str) and name in NAMED:
        return NAMED[name]()
    if isinstance(name, str) and ".py" not in name:
        known = [word for each in known_problems().values() for word in (each.name, *each.aliases)]
        if name not in known:
            raise unknown_name("source", name, [*dict.fromkeys([*known, *NAMED])])
    return instances(name, k=k)


def instances(problem: Problem | str, *, k: Bounds = None, directed: bool = False) -> Domain:
    """All instances of any problem, your own included.

    Parameters
    ----------
    problem : str or Definition
        The problem that they are instances of.
    k : optional
        The bounds that the instances get, as for `graphs`.
    directed : bool, default False
        Give digraphs to a problem that allows both kinds of graph.

    Notes
    -----
    For a defined problem the first argument grows, to about 1,000 instances in a usual run. It is
    listed up to symmetry, or for a list up to order. Each further argument takes a few small
    values, and a further list of numbers is as long as the first argument. Listed numbers are
    positive, unless their annotation gives a range, and no graph has a loop.

    Examples
    --------
    >>> len(list(instances("hamiltonian-cycle", directed=True).every(3)))
    16
    """
    kind = problem_named(problem)
    if kind.is_defined:
        from .defined import defined_domain

        return defined_domain(kind, k, directed)
    if directed:
        raise InputError(f"{kind.name} has no directed instances")
    if kind.data == "clauses":
        return NAMED[kind.name]()
    if kind.data == "network":
        return networks(kind.name, connected=False, k=k)
    return graphs(kind.name, k=k) if kind.data == "graph" else set_systems(kind.name, k=k)


def of_defined(problem: Problem | str, k: Bounds, connected: bool) -> Domain:
    whole = instances(problem, k=k)
    return whole.where(f"connected {whole.title}", is_connected) if connected else whole
