"""The domain of any defined problem. It follows from the definition's annotations."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from sparsehs_problems.errors import Unfit
from sparsehs_problems.instance import Instance, assembled
from sparsehs_problems.kinds.kind import ListKind
from sparsehs_problems.kinds.structure_kinds import GraphKind, StructureKind, TriplesKind

from .bounds import Bounds
from .domain import Domain
from .small_data import all_data, described, graph_class, require_arcs

USUAL = 900  # about so many instances are listed, unless a run is told otherwise
VALUES_OF_K = 5  # for an instance, roughly


def defined_domain(problem: Any, k: Bounds = None, directed: bool = False) -> Domain:
    kinds = [field.kind for field in problem.fields]
    first = kinds[0]
    title, unit, limits = described(first, problem.fields[0].name, directed)
    is_graph = isinstance(first, GraphKind)
    require_arcs(problem, directed)
    arcs = isinstance(first, GraphKind) and graph_class(first, directed).directed
    others = [field.name for field in problem.fields[1:]]
    largest = 3 if isinstance(first, TriplesKind) else 7 if is_graph and not arcs else 5
    largest = largest if isinstance(first, StructureKind) else 12

    def every(n: int) -> Iterator[Instance]:
        for values in all_data(kinds, n, directed):
            with suppress(Unfit):
                yield assembled(problem, list(values))

    def sample(n: int) -> Any:
        from hypothesis import strategies as st

        from .random_data import defined_instances

        return defined_instances(problem, st.just(n), directed)

    bounds = None if problem.sense == "exists" else k
    room, size = USUAL // (1 if bounds is None else VALUES_OF_K), 0
    while size < min(largest, 6 if is_graph else 4):
        room -= len(list(islice(all_data(kinds, size + 1, directed), room + 1)))
        if room < 0:
            break
        size += 1
    return Domain(
        problem=problem if problem.origin else problem.name,
        title=title + f" with {' and '.join(others)}" * bool(others),
        unit=unit,
        every=every,
        sample=sample,
        contains=lambda given: not is_graph or getattr(given.core, "directed", False) == arcs,
        limits=", ".join(filter(None, [limits, f"small {' and '.join(others)}" * bool(others)])),
        smallest=1,
        searchable=isinstance(first, StructureKind | ListKind),
        directed=arcs,
        size=max(size, 2),
        largest=largest,
        symmetry="order" if isinstance(first, ListKind) else "symmetry",
    ).with_bounds(bounds)
