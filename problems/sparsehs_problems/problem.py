"""The problems, and what an instance of each consists of."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from .data import VERTICES, Data
from .messages import option

if TYPE_CHECKING:
    from .kinds.kind import Field

Constraints = Literal["other", "sets", "paths", "matching", "adjacency", "formula", "model"]
BALLS_OPTION = (
    "a family of balls (" + option("balls", flag="--balls FILE") + ', or "balls" in JSON)'
)
RADIUS_OPTION = "a radius (" + option("radius") + ")"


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
    value_name: str = ""  # what is minimised or maximised, in the words of its definition
    origin: str = ""  # empty unless it is a user's own; then it tells those of one name apart

    @cached_property
    def fields(self) -> "tuple[Field, ...]":
        """The parts of its data."""
        from .kinds import balls, containers, formulas, graphs, kind, set_systems, structures

        first: kind.Kind = set_systems.SetsKind()
        if self.data == "clauses":
            first = formulas.ClausesKind(structures.Clauses)
        elif self.data != "sets":
            made = structures.WeightedGraph if self.data == "network" else structures.Graph
            first = graphs.GraphKind((made,), True, not self.is_cover)
        fields = [kind.Field(self.data if self.data in VERTICES else "graph", first)]
        if self.linear_rows:
            fields.append(kind.Field("constraints", containers.ROWS, (), "constraints="))
        ways = (
            ("balls", self.balls, balls.BALLS, BALLS_OPTION),
            (
                "radius",
                self.radius,
                balls.RadiusKind(whole=self.data == "graph"),
                RADIUS_OPTION,
            ),
        )
        for name, need, part, way in ways:
            if need != "no":
                field = kind.Field(name, part, option=way)
                fields.append(field._replace(default=None) if need == "optional" else field)
        return tuple(fields)

    @cached_property
    def attributes(self) -> dict[str, int]:
        """The places of the fields that an instance gives under their own names."""
        return {"constraints": 1} if self.linear_rows else {}

    def modelled(self, core: Any, values: tuple[Any, ...]) -> Any:
        """What solvers see of these values, given the `Core` of the first one."""
        return core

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
        """No value is below this. None if a value may be any number, and need not be a count."""
        return None if self.is_defined and self.sense != "exists" else 0

    @property
    def version(self) -> int:
        """Of the format in which its instances are saved."""
        return 2 if self.is_defined else 1

    @property
    def names_sets(self) -> bool:
        """Whether the names of an instance's sets matter, as a solution may choose among them."""
        return self.data == "sets" and self.solution != "vertices"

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
