"""What the data of a problem mainly is."""

from typing import Literal

# A network is a graph with lengths. "values" are numbers, names and lists of them.
Data = Literal["graph", "network", "sets", "clauses", "values"]
Family = tuple[tuple[int, ...], ...]  # of sets or clauses, in numbers

VERTICES = {"sets": "elements", "clauses": "variables"}  # what other data calls them
