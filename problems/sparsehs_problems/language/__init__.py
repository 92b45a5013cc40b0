"""The language in which a problem is defined. docs/language.md is the reference.

A definition is a function of the data. It runs once, on unknowns, and what it requires of them is
recorded as a model. Nothing is encoded here: the checker reads the model itself.
"""

from ..kinds.scalars import Amount, Name, Natural, Number, Vertex
from ..kinds.structures import (
    Clauses,
    Coefficients,
    Digraph,
    Graph,
    Sets,
    SignedGraph,
    Triples,
    WeightedClauses,
    WeightedDigraph,
    WeightedGraph,
)
from .choices import all_different
from .definition import Definition, problem
from .expressions import (
    Condition,
    Expression,
    all_of,
    any_of,
    assume,
    if_else,
    implies,
    largest,
    require,
    smallest,
    total,
)
from .orders import order, path, tour
from .subgraphs import acyclic, connected
from .trees import tree
from .unknowns import assignment, function, groups_of, integer, integers, partition, subset

__all__ = [
    "Amount",
    "Clauses",
    "Coefficients",
    "Condition",
    "Definition",
    "Digraph",
    "Expression",
    "Graph",
    "Name",
    "Natural",
    "Number",
    "Sets",
    "SignedGraph",
    "Triples",
    "Vertex",
    "WeightedClauses",
    "WeightedDigraph",
    "WeightedGraph",
    "acyclic",
    "all_different",
    "all_of",
    "any_of",
    "assignment",
    "assume",
    "connected",
    "function",
    "groups_of",
    "if_else",
    "implies",
    "integer",
    "integers",
    "largest",
    "order",
    "partition",
    "path",
    "problem",
    "require",
    "smallest",
    "subset",
    "total",
    "tour",
    "tree",
]
