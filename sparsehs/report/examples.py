"""An instance from a verification, drawn and explained."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from sparsehs.drawing.composing import picture_of
from sparsehs.drawing.exhibits import Exhibit, checked, exhibit_of
from sparsehs.drawing.placement import Hints
from sparsehs.drawing.svg import as_svg
from sparsehs.solution_checking import check_solution
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance, summary
from sparsehs_problems.solutions.parts import completed
from sparsehs_reductions.harness.findings import Example
from sparsehs_reductions.harness.trials.trial import SIDES
from sparsehs_reductions.harness.verdicts.reporting import example_lines

from .formulas import formula
from .markup import Html, tag

MOST_ITEMS = 30_000  # vertices, edges and members in one drawing of a page

FAULTS = {
    "answers": "A reduction must keep the answer, or the optimum.",
    "forward": "The forward map must turn every witness of the source into one of the image.",
    "backward": "The backward map must turn every witness of the image into one of the source.",
    "promise": "Every image must have what the reduction promises.",
    "property": "What the claim requires must be true of every instance.",
    "exception": "The claim's code must work on every instance of its domain.",
}


def figure(exhibit: Exhibit, caption: str = "") -> Html:
    core = exhibit.instance.core
    members = (*core.sets, *core.clauses, *(terms for terms, _ in core.rows))
    if core.n + len(core.edges) + sum(map(len, members)) > MOST_ITEMS:
        words = f"{summary(exhibit.instance)}. {exhibit.verdict} It is too large for this page;"
        body = tag("p", words, " ", tag("code", "sparsehs draw"), " draws it.")
    else:
        scene = picture_of(exhibit, Hints())._scene
        # A wide drawing shrinks only while its labels can be read, and scrolls from there on.
        body = tag("div", Html(as_svg(scene)), style=f"min-width: {0.75 * scene.width:.0f}px")
    return tag("figure", tag("figcaption", caption) if caption else "", body)


def checked_exhibit(instance: Instance, witness: Any, subject: str) -> Exhibit | None:
    """A bare "NOT verified" would seem to speak of the instance, or of the claim."""
    # A map may return anything, and text would be taken for the name of a file.
    if not isinstance(witness, str | os.PathLike | None):
        with suppress(InputError):
            check = check_solution(instance, completed(instance, witness))
            return checked(check, f"{subject} is no witness")
    return None


def figures(example: Example) -> Iterator[Html]:
    """What a map was given or returned goes to the checker again, which finds the fault to mark."""
    sides = {"source": example.source, "image": example.image}
    for side, instance in sides.items():
        if instance is None:
            continue
        caption = "The instance" if example.image is None else f"The {side}"
        exhibit = exhibit_of(example.results.get(side, instance))
        name, role, witness = "forward", "returned", example.attempt if side == "image" else None
        if example.fault in SIDES:
            name, witness = example.fault, getattr(example, f"{side}_witness")
            role = "was given" if side == SIDES[name][0] else "returned"
        if mapped := checked_exhibit(instance, witness, f"What the map {role}"):
            caption += f", with what the {name} map {role}"
            exhibit = mapped
        yield figure(exhibit, caption)


def answers(example: Example) -> Iterator[Html]:
    """What the checker accepted of the source and of the image, apart from any drawing."""
    rows = []
    for side in SIDES["forward"]:
        if (instance := getattr(example, side)) is not None:
            cells = [formula(instance) or ""]
            if (result := example.results.get(side)) is not None and result.certificate is not None:
                cells.append(tag("p", f"Certified: {result.statement}.", class_="certified"))
            label = side if example.image is not None else "instance"
            rows += [tag("dt", label), tag("dd", *cells)] * any(cells)
    if example.k is not None:
        rows += [tag("dt", "with"), tag("dd", f"k = {example.k}")]
    if rows:
        yield tag("dl", *rows)


def explained(example: Example, written: Callable[[str], object] = str) -> Iterator[Html]:
    """`written` sets a text that may hold names."""
    if example.account:
        rule = f"{FAULTS[example.fault]} But here, " if example.fault else ""
        yield tag("p", rule, tag("strong", written(example.account)), ".", class_="account")
    yield from answers(example)
    yield tag("div", *figures(example), class_="figures")
    lines = "\n".join(example_lines(example))
    yield tag(
        "details", tag("summary", "As text, in the names of the saved files"), tag("pre", lines)
    )
