"""Which gadget each vertex of a reduction's image belongs to. Only pictures depend on it."""

from collections.abc import Hashable, Iterable


def gadgets_of(vertices: Iterable[Hashable]) -> dict[Hashable, str]:
    """The title of the gadget of each vertex whose name has the attribute `gadget`."""
    owners = ((name, getattr(name, "gadget", None)) for name in vertices)
    return {name: str(owner) for name, owner in owners if owner is not None}
