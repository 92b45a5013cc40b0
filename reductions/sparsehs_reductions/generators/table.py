"""Finds the generator for a kind of data."""

from functools import partial

from sparsehs_problems.kinds import (
    balls,
    containers,
    formulas,
    graphs,
    kind,
    scalars,
    set_systems,
    strings,
)

from .balls import BallsGenerator
from .dicts import DictGenerator
from .formulas import FormulaGenerator
from .generator import DataGenerator, DataLimits, Role
from .graphs import GraphGenerator
from .lists import ListGenerator, SetGenerator
from .names import FlagGenerator, NameGenerator, VertexGenerator
from .numbers import NumberGenerator
from .radius import RadiusGenerator
from .rows import RowsGenerator
from .set_systems import SetsGenerator
from .strings import StringGenerator
from .triples import TriplesGenerator
from .tuples import TupleGenerator

GENERATORS: dict[type, type[DataGenerator]] = {
    graphs.GraphKind: GraphGenerator,
    set_systems.SetsKind: SetsGenerator,
    set_systems.TriplesKind: TriplesGenerator,
    formulas.ClausesKind: FormulaGenerator,
    scalars.NumberKind: NumberGenerator,
    scalars.NameKind: NameGenerator,
    scalars.VertexKind: VertexGenerator,
    scalars.FlagKind: FlagGenerator,
    strings.StringKind: StringGenerator,
    containers.ListKind: ListGenerator,
    containers.SetKind: SetGenerator,
    containers.TupleKind: TupleGenerator,
    containers.DictKind: DictGenerator,
    containers.RowsKind: RowsGenerator,
    balls.BallsKind: BallsGenerator,
    balls.RadiusKind: RadiusGenerator,
}


def generator_for(data: kind.Kind, role: Role, limits: DataLimits) -> DataGenerator:
    """A kind without a line in the table is treated as its nearest base class that has one."""
    found = next(GENERATORS[base] for base in type(data).__mro__ if base in GENERATORS)
    return found(data, role, limits, partial(generator_for, role="entry", limits=limits))
