"""Composes a picture: the diagram if the instance has one, and tables for the rest."""

from dataclasses import replace

from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import data_of, summary
from sparsehs_problems.kinds.scalars import NumberKind

from .balls_and_faults import highlight
from .diagram import diagram_of
from .exhibits import Exhibit, verdict_in
from .layers import drawn
from .lettering import inline
from .overlay import Overlay
from .parts import parts_of
from .picture import Picture
from .placement import Hints, arrange, titled
from .scene import Mark
from .sheet import LEAST_WIDTH, MARGIN, Heading, Key, sheet
from .table_marks import ROW, grid
from .tables import tables_of


def picture_of(exhibit: Exhibit, hints: Hints) -> Picture:
    instance, verdict, notes = exhibit.instance, exhibit.verdict, exhibit.notes
    # The title holds the single numbers.
    data = [datum for datum in data_of(instance) if not isinstance(datum.kind, NumberKind)]
    parts = parts_of(instance, exhibit.witness)
    marks: list[Mark] = []
    keys: list[Key] = []
    width, height = float(LEAST_WIDTH), 0.0
    if diagram := diagram_of(instance):
        diagram = titled(diagram, hints)
        # Weights need not be lengths, unless balls are measured by them.
        lengths = instance.core.lengths if instance.core.kind.ball_shape == "given" else ()
        placement, overlay = arrange(diagram, hints, lengths), Overlay(diagram)
        data = [datum for datum in data if not overlay.add_field(datum)]
        parts = [part for part in parts if not overlay.add_part(part)]
        spoken = list(map(inline, diagram.labels)) if placement.by_gadget else diagram.labels
        highlight(overlay, exhibit, replace(diagram, labels=spoken))
        marks, keys, (width, height) = drawn(overlay, placement)
        verdict = verdict_in(exhibit, spoken, typeset=placement.by_gadget)
        notes = (*notes, *hints.notes, *placement.notes)
    elif hints.positions:
        raise InputError(f"an instance of {instance.problem} has no vertices to give positions to")
    for table in tables_of(instance, data, parts):
        cells, right, height = grid(table, height + ROW / 2)
        marks += cells
        width = max(width, right + MARGIN)
    heading = Heading(summary(instance), verdict, exhibit.colour)
    return Picture(sheet(heading, (width, height), marks, keys), notes)
