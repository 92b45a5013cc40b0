"""Draws an instance of a defined problem: its structure if it has one, and tables for the rest."""

from dataclasses import replace

from sparsehs_problems.core import Core
from sparsehs_problems.descriptions import over_vertices
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance, data_of
from sparsehs_problems.kinds.kind import NumberKind
from sparsehs_problems.language.model_core import ModelCore

from .arrangement import Hints, arrange, titled
from .exhibits import Exhibit
from .grid import ROW, grid
from .network import network_picture, title_of
from .overlay import Overlay
from .parts import parts_of
from .picture import Picture
from .scene import Mark
from .sheet import LEAST_WIDTH, MARGIN, Heading, Key, sheet
from .structures import structure_of
from .tables import tables_of


def picture_of(exhibit: Exhibit, hints: Hints) -> Picture:
    """Of any problem, whether it has a definition or is one of the paper's."""
    core = exhibit.instance.core
    if not isinstance(core, ModelCore):
        return network_picture(exhibit, hints)
    # The title holds the single numbers.
    data = [datum for datum in data_of(exhibit.instance) if not isinstance(datum[1], NumberKind)]
    parts = parts_of(core, exhibit.witness)
    marks: list[Mark] = []
    keys: list[Key] = []
    width, height, notes = float(LEAST_WIDTH), 0.0, exhibit.notes
    if structure := structure_of(data):
        # Weights need not be lengths, so the layout is that of the bare vertices.
        bare = Instance(Core(core.problem, len(structure.vertices)), tuple(structure.vertices))
        overlay = Overlay(replace(structure, diagram=titled(bare, structure.diagram, hints)))
        data = [datum for datum in data if not overlay.add_argument(datum)]
        known = over_vertices(exhibit.instance) if parts else None
        parts = [
            part
            for place, part in enumerate(parts)
            if not overlay.add_part(part, None if known is None else place in known)
        ]
        arrangement = arrange(bare, structure.diagram, hints)
        marks, keys = overlay.drawn(arrangement)
        (width, height), notes = arrangement.size, (*notes, *hints.notes, *arrangement.notes)
    elif hints.positions:
        raise InputError(f"an instance of {core.problem} has no vertices to give positions to")
    for table in tables_of(data, parts):
        cells, right, height = grid(table, height + ROW / 2)
        marks += cells
        width = max(width, right + MARGIN)
    heading = Heading(title_of(exhibit), exhibit.verdict, exhibit.colour)
    return Picture(sheet(heading, (width, height), marks, keys), notes)
