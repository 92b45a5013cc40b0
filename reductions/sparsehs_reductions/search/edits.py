"""Small changes to a sketch: to go on from a promising one, to shrink one, or to make it odd."""

from collections.abc import Iterator
from itertools import islice
from random import Random

from sparsehs_problems.kinds.kind import ListKind, NumberKind

from .arguments import simpler
from .forms import Form
from .sketch import Part, Sketch, renamed, shuffled, union


def mutated(form: Form, random: Random, sketch: Sketch, other: Sketch) -> Sketch:
    """Mostly more of what is there, since the sketch has made some code run more often."""
    n, parts = sketch.n, sketch.parts
    edit, place = random.randrange(11), random.randrange(len(parts)) if parts else None
    movable = form.shape not in ("list", "triples")
    if edit == 0 and form.shape != "triples" and sketch.size + other.size <= form.largest:
        return form.completed(random, union(sketch, other))
    if edit == 1 and movable and 0 < n < form.largest:  # a twin
        v = random.randint(1, n)
        names = [n + 1 if u == v else u for u in range(1, n + 1)]
        twins = renamed((p for p in parts if v in map(abs, p.members)), names)
        return form.completed(random, Sketch(n + 1, parts + twins))
    if edit in (2, 3) and movable and place is not None and n < form.largest:
        members, weight = parts[place]
        if edit == 2 and form.shape != "graph":  # a wider part
            grown = sketch.changed(place, Part((*members, n + 1), weight))
        else:
            grown = sketch.plus(Part((*members[:-1], n + 1), weight))
        return form.completed(random, grown._replace(n=n + 1))
    if edit == 4 and movable and n:
        return form.completed(random, shuffled(sketch, random))
    if edit in (7, 8) and place is not None:
        return altered(form, random, sketch, place)
    if edit == 9 and form.shape == "clauses" and form.widths[0] == 1:  # pin some variables
        pinned = random.sample(range(1, n + 1), random.choice([n, random.randint(0, n)]))
        return sketch.plus(*(Part((random.choice([v, -v]),)) for v in pinned))
    if edit >= 9 and sketch.rest:
        return form.completed(random, sketch)
    if edit == 10 and movable and n > 2:
        return form.without(sketch, random.randint(1, n)) or sketch
    if edit == 5 and place is not None:
        sketch = form.without_part(sketch, place)
    for _ in range(random.choice([0, 1, 1, 3]) if edit == 5 else random.randint(1, 3)):
        if part := form.part(random, sketch):
            sketch = sketch.plus(part)
    return form.completed(random, sketch) if form.shape == "list" else sketch


def altered(form: Form, random: Random, sketch: Sketch, place: int) -> Sketch:
    """With another member, sign or weight in one part. In a list, the sum often stays."""
    members, weight = sketch.parts[place]
    if form.shape == "list" and type(weight) is int:
        step = random.choice([1, 1, 2, random.randint(1, weight)])
        other = random.randrange(len(sketch.parts))
        sketch = sketch.changed(place, Part((), weight + step))
        if (less := sketch.parts[other].weight - step) > 0 and random.random() < 0.8:
            sketch = sketch.changed(other, Part((), less))
        return sketch
    if form.shape in ("list", "triples"):
        return sketch.changed(place, form.part(random, sketch) or sketch.parts[place])
    if form.weighted and random.random() < 0.5:
        return sketch.changed(place, Part(members, form.weight(random, 2 * abs(weight) + 1)))
    v, i = random.randint(1, sketch.n), random.randrange(len(members))
    if v in map(abs, members):
        v = -members[i] if form.shape == "clauses" else members[i]
    return sketch.changed(place, Part((*members[:i], v, *members[i + 1 :]), weight))


def smaller(form: Form, sketch: Sketch) -> Iterator[Sketch]:
    """The boldest changes first."""
    for v in range(sketch.size, 0, -1):
        if sketch.size > 1 and (less := form.without(sketch, v)) is not None:
            yield less
            if form.shape == "clauses":  # with the variable set to false, and to true
                for sign in (1, -1):
                    left = tuple(part for part in sketch.parts if sign * v not in part.members)
                    yield from filter(None, [form.without(sketch._replace(parts=left), v)])
    first = form.kinds[0] if form.kinds else None
    item = first.item if isinstance(first, ListKind) else NumberKind()
    for place in reversed(range(len(sketch.parts))):
        members, weight = sketch.parts[place]
        if form.shape != "list":
            yield sketch.minus(place)
        for i in range(len(members)) if form.shape in ("sets", "clauses") and members[1:] else ():
            yield sketch.changed(place, Part(members[:i] + members[i + 1 :], weight))
        for lower in simpler(item, weight):
            yield (lighter := sketch.changed(place, Part(members, lower)))
            if form.shape == "list" and type(weight) is int:
                yield from balanced(lighter, place, weight - lower)
    yield from form.simpler_rests(sketch)
    # Dropping cannot shorten a cycle or a chain. Two steps keep its parity.
    for once in contracted(form, sketch):
        yield once
        yield from islice(contracted(form, once), 2)


def contracted(form: Form, sketch: Sketch) -> Iterator[Sketch]:
    """With the two members of an edge, a set or a clause made one."""
    for pair in (part.members for part in sketch.parts if len(part.members) == 2):
        kept, gone = sorted(pair, key=abs)
        names = list(range(1, sketch.n + 1))
        opposite = form.shape == "clauses" and kept * gone > 0  # so that the clause is true
        names[abs(gone) - 1] = -abs(kept) if opposite else abs(kept)
        merged = (Part(tuple(dict.fromkeys(m)), w) for m, w in renamed(sketch.parts, names))
        parts = [p for p in merged if not any(-x in p.members for x in p.members)]
        parts = [p for p in parts if len(p.members) == 2 or form.shape != "graph"]
        unique = tuple({form.key(part): part for part in parts}.values())
        if kept != gone:
            yield from filter(None, [form.without(sketch._replace(parts=unique), abs(gone))])


def balanced(sketch: Sketch, place: int, less: int) -> Iterator[Sketch]:
    """One number was lowered. An equal sum stays equal if another one is lowered as much."""
    for i, value in enumerate(sketch.rest):
        if type(value) is int and value > less:
            yield sketch._replace(rest=(*sketch.rest[:i], value - less, *sketch.rest[i + 1 :]))
    for i, part in enumerate(sketch.parts[:place]):
        if part.weight > less:
            yield sketch.changed(i, Part((), part.weight - less))


def degenerate(form: Form, sketch: Sketch) -> Iterator[tuple[str, Sketch]]:
    """Input that no built-in domain holds, each with its name."""
    shape, parts = form.shape, sketch.parts
    if len(form.kinds) == 1:
        yield "an empty instance", Sketch(0, ())
    if shape in ("clauses", "sets"):
        yield f"an empty {shape[:-1]}", sketch.plus(Part(()))
    for place in {0, len(parts) - 1} if parts else ():
        members, weight = parts[place]
        if shape == "clauses":
            twice = (members[0], *members) if len(members) < 3 else (members[0], *members[:-1])
            yield "a repeated literal", sketch.changed(place, Part(twice, weight))
            yield (
                "a clause with x and not x",
                sketch.plus(Part((-members[0], *members[:2]), weight)),
            )
        if shape == "graph" and form.kinds:
            yield "a loop", sketch.plus(Part((members[0], members[0]), weight))
        if form.weighted or (shape == "list" and type(weight) is int):
            yield "a zero", sketch.changed(place, Part(members, 0))
        if shape == "list" and type(weight) is tuple:
            for i in range(len(weight)):
                zeroed = (*weight[:i], 0 if type(weight[i]) is int else weight[i], *weight[i + 1 :])
                yield "a zero", sketch.changed(place, Part((), zeroed))
