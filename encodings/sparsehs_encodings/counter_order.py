"""Orders the inputs of counters so that clause learning can count with them.

A totalizer has a variable for "at least j" of each run of neighbouring inputs. When those runs are
groups that share constraints, a refutation can bound each group and add the bounds up. In an
arbitrary order it has no variable to say such a bound with, and can take exponentially longer.
"""

from collections.abc import Sequence

from .rows import Row

SHORT = 24  # inputs of a counter, up to which any order will do
MAX_CLUSTERED = 5000  # variables: memory grows with the square
MAX_ALIGNED = 600  # variables: the time to put similar clusters side by side grows with the cube


def clustered(rows: Sequence[Row]) -> list[Row]:
    """The same rows, with variables side by side that share many of those which do not bound k."""
    links = [[abs(literal) for literal in row.literals] for row in rows if not row.slope]
    variables = sorted(set().union(*links))
    longest = max((len(row.literals) for row in rows if row.slope), default=0)
    if longest <= SHORT or not 2 < len(variables) <= MAX_CLUSTERED:
        return list(rows)
    rank = {variables[place]: rank for rank, place in enumerate(leaf_order(variables, links))}

    def ordered(row: Row) -> Row:
        literals = sorted(row.literals, key=lambda literal: rank.get(abs(literal), len(rank)))
        return row._replace(literals=tuple(literals))

    return [ordered(row) if row.slope and row.weights is None else row for row in rows]


def leaf_order(variables: list[int], links: list[list[int]]) -> list[int]:
    """Places in `variables`, by average linkage on the Jaccard distance of their sets of links."""
    import numpy as np
    from scipy.cluster.hierarchy import leaves_list, linkage
    from scipy.sparse import csr_array
    from scipy.spatial.distance import squareform

    members = np.searchsorted(variables, [v for link in links for v in link])
    starts = np.cumsum([0, *map(len, links)])
    incidence = csr_array((np.ones(len(members)), members, starts))
    shared = (incidence.T @ incidence).toarray()
    own = shared.diagonal()
    distances = squareform(1 - shared / (own[:, None] + own - shared), checks=False)
    tree = linkage(distances, "average", optimal_ordering=len(variables) <= MAX_ALIGNED)
    return [int(place) for place in leaves_list(tree)]
