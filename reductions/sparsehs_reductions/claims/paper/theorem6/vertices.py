"""The vertices of the graph G, under the paper's names."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

# An integer when a graph is built, and a linear term when the same code runs on unknowns.
Number = Any


@dataclass(frozen=True, slots=True)
class GadgetCopy:
    """One copy of G_{i,j}. Each of its four paths has m vertices."""

    i: int
    j: int
    copy: int
    m: Number

    def node(self, letter: str, position: Number, toward: str = "") -> "PathVertex":
        """The text runs a, v and b on past their ends: its a^(m+1) is a^(m+1,v), and so on."""
        if not toward and position == 0:
            toward = {"v": "a", "b": "v"}[letter]
        if not toward and position == self.m + 1:
            toward = {"a": "v", "v": "b"}[letter]
        return PathVertex(self, letter, position, toward)

    def __str__(self) -> str:
        return f"G[{self.i},{self.j}], copy {self.copy}"


@dataclass(frozen=True, slots=True)
class PathVertex:
    """u^3, or u^(0,a): the vertex beyond an end of the path u that leads toward the path a."""

    gadget: GadgetCopy
    letter: str
    position: Number
    toward: str

    def __str__(self) -> str:
        place = f"({self.position},{self.toward})" if self.toward else self.position
        return f"{self.letter}^{place}[{self.gadget.i},{self.gadget.j}]#{self.gadget.copy}"


@dataclass(frozen=True, slots=True)
class Alpha:
    """Says that G_{i,j} represents (x, y) and G_{j,i} represents (y, x). Here i < j."""

    i: int
    j: int
    x: Any
    y: Any

    @property
    def gadget(self) -> str:
        """The title of its box in a picture."""
        return f"synchronizers alpha[{self.i},{self.j}]"

    def __str__(self) -> str:
        return f"alpha^({self.x},{self.y})[{self.i},{self.j}]"


@dataclass(frozen=True, slots=True)
class Beta:
    """Says that the i-th vertex of the clique is x."""

    i: int
    x: Any

    @property
    def gadget(self) -> str:
        return f"synchronizers beta[{self.i}]"

    def __str__(self) -> str:
        return f"beta^{self.x}[{self.i}]"


@dataclass(frozen=True, slots=True)
class Psi:
    """A dummy hub, or with primes one of its two leaves."""

    subscript: str = ""
    primes: int = 0

    @property
    def gadget(self) -> str:
        return f"dummy {Psi(self.subscript)}"

    def __str__(self) -> str:
        return "psi" + "'" * self.primes + (self.subscript and "_" + self.subscript)


@dataclass(frozen=True, slots=True)
class Padding:
    """An end of one of the two edges that the repair adds to H."""

    number: int

    def __str__(self) -> str:
        return f"pad{self.number}"


Vertex = PathVertex | Alpha | Beta | Psi
Edge = tuple[Vertex, Vertex, Number]

PSI, PSI_ALPHA, PSI_BETA = DUMMY_HUBS = Psi(), Psi("alpha"), Psi("beta")


def members(vertices: Iterable[Hashable]) -> dict[GadgetCopy, list[PathVertex]]:
    """The vertices of each gadget. Alphas, betas and psis belong to none."""
    found: dict[GadgetCopy, list[PathVertex]] = {}
    for vertex in vertices:
        if isinstance(vertex, PathVertex):
            found.setdefault(vertex.gadget, []).append(vertex)
    return found
