"""The problems, and what an instance of each consists of."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal

from .data import Data

Constraints = Literal["other", "sets", "paths", "matching", "adjacency", "formula", "model"]


@dataclass(frozen=True)
class Problem:
    """Other code asks for these traits, never for the name. Each default means nothing special."""

    name: str
    title: str
    data: Data
    sense: Literal["min", "max", "exists"]
    solution: Literal["vertices", "edges", "sets", "assignment", "covers", "unknowns"]
    _: KW_ONLY
    balls: Literal["no", "required", "optional"] = "no"  # whether the instance lists a family B
    radius: Literal["no", "required", "optional"] = "no"
    # What one set of choices must meet. Covers have a set for each ball, so theirs are "other".
    constraints: Constraints = "other"
    # Where the value counts choices: in one ball of everything, in balls given by a list or by
    # distance, in closed or open neighbourhoods, or among the sets that hold an element.
    ball_shape: Literal["everything", "given", "closed", "open", "holders"] = "everything"
    linear_rows: bool = False  # whether an instance may have linear constraints beside clauses
    aliases: tuple[str, ...] = ()
    origin: str = ""  # empty unless it is a user's own; then it tells those of one name apart

    def has(self, instance: object) -> bool:
        """Whether this is one of its instances."""
        other = getattr(getattr(instance, "core", None), "kind", None)
        return isinstance(other, Problem) and (other.name, other.origin) == (self.name, self.origin)

    @property
    def is_defined(self) -> bool:
        """Whether it is stated by a definition, from which its model follows."""
        return self.constraints == "model"

    @property
    def lowest(self) -> int | None:
        """No value is below this. None if values can be negative."""
        return None if self.is_defined and self.sense != "exists" else 0

    @property
    def is_cover(self) -> bool:
        """Whether a solution is a set of vertices that meets every edge."""
        return self.data == "graph" and self.constraints == "sets"

    @property
    def is_cnf(self) -> bool:
        """Whether an instance is clauses alone, whose literals are signed numbers."""
        return self.constraints == "formula" and not self.linear_rows

    @property
    def counts_size(self) -> bool:
        """Whether the value of a solution is simply its size."""
        return self.sense != "exists" and self.ball_shape == "everything"

    @property
    def covers_one_radius(self) -> bool:
        """Whether a solution gives hubs for each ball, at the instance's radius alone."""
        return self.solution == "covers" and self.radius != "no"

    @property
    def covers_every_radius(self) -> bool:
        """Whether a solution gives hubs for each ball at each radius."""
        return self.solution == "covers" and self.radius == "no"

    @property
    def radius_is_length(self) -> bool:
        """Whether an instance is a network with a radius."""
        return self.data == "network" and self.radius == "required"

    @property
    def default_radius(self) -> int | None:
        """The radius of an instance that gives neither a radius nor balls."""
        return 2 if self.radius == "optional" else None


PROBLEMS = {
    problem.name: problem
    for problem in (
        Problem(
            "sparse-hs",
            "Sparse Hitting Set",
            "sets",
            "min",
            "vertices",
            balls="required",
            constraints="sets",
            ball_shape="given",
        ),
        Problem("hitting-set", "Hitting Set", "sets", "min", "vertices", constraints="sets"),
        Problem(
            "sparse-vc",
            "Sparse Vertex Cover",
            "graph",
            "min",
            "vertices",
            balls="required",
            constraints="sets",
            ball_shape="given",
        ),
        Problem("vertex-cover", "Vertex Cover", "graph", "min", "vertices", constraints="sets"),
        Problem(
            "fair-vc",
            "Fair Vertex Cover",
            "graph",
            "min",
            "vertices",
            constraints="sets",
            ball_shape="closed",
        ),
        Problem(
            "open-fair-vc",
            "Open Fair Vertex Cover",
            "graph",
            "min",
            "vertices",
            constraints="sets",
            ball_shape="open",
        ),
        Problem(
            "spc",
            "r-Shortest Path Cover",
            "network",
            "min",
            "vertices",
            radius="required",
            constraints="paths",
            ball_shape="given",
        ),
        Problem(
            "hd",
            "r-Highway Dimension",
            "network",
            "min",
            "covers",
            radius="required",
            ball_shape="given",
        ),
        Problem(
            "highway-dimension", "highway dimension", "network", "min", "covers", ball_shape="given"
        ),
        Problem(
            "mmsc",
            "Minimum Membership Set Cover",
            "sets",
            "min",
            "sets",
            constraints="sets",
            ball_shape="holders",
        ),
        Problem(
            "dense-matching",
            "Dense Matching",
            "graph",
            "max",
            "edges",
            balls="optional",
            radius="optional",
            constraints="matching",
            ball_shape="given",
        ),
        Problem("clique", "Clique", "graph", "max", "vertices", constraints="adjacency"),
        Problem("sat", "SAT", "clauses", "exists", "assignment", constraints="formula"),
        Problem(
            "zero-one",
            "0/1 linear constraints",
            "clauses",
            "exists",
            "assignment",
            constraints="formula",
            linear_rows=True,
        ),
    )
}
