"""Writes the certificate format of docs/certificates.md, which counts everything from 1."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from sparsehs_checker.certificate import SINCE_VERSION_2
from sparsehs_checker.fields import MAX_UNUSED
from sparsehs_problems.atomic import FilePath, write_text
from sparsehs_problems.core import Core
from sparsehs_problems.instance import Instance, plain_names
from sparsehs_problems.solutions.witness import Cover, Witness

from .proof_log import Step

HEADER = {"format": "sparsehs-certificate", "version": 1}

encode = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=list).encode


@dataclass(frozen=True, repr=False)
class Certificate:
    """The lines of a certificate. Holding one proves nothing until the checker has read it."""

    lines: tuple[str, ...]

    def write(self, path: FilePath) -> None:
        """Saves it, compressed if the name ends in `.gz` or `.xz`."""
        with write_text(path) as stream:
            stream.writelines(line + "\n" for line in self.lines)

    def __repr__(self) -> str:
        return f"<Certificate: {len(self.lines)} lines, {sum(map(len, self.lines))} bytes>"


def assemble(record: dict[str, Any], claim: dict[str, Any], steps: Iterable[Step]) -> Certificate:
    """`steps` are the witness lines and then the proof."""
    header = HEADER | {"version": 2} if record["problem"] in SINCE_VERSION_2 else HEADER
    return Certificate(tuple(map(encode, (header, record, claim, *steps, ["end"]))))


def from_one(numbers: Iterable[int]) -> list[int]:
    return [number + 1 for number in numbers]


def places(core: Core) -> int:
    """How often the instance's edges or sets mention a vertex. Formulas have no limit on it."""
    if core.kind.data in ("graph", "network"):
        return 2 * len(core.edges)
    return sum(map(len, core.sets)) if core.kind.data == "sets" and core.balls is None else core.n


def instance_record(instance: Instance) -> dict[str, Any]:
    core = instance.core
    if core.kind.is_defined:
        from .models import model_record

        return model_record(core)
    record: dict[str, Any] = {"problem": core.problem, "n": core.n}
    if core.radius is not None:
        record["radius"] = core.radius
    if core.kind.data == "network":
        record["scale"] = core.scale
        lengths = zip(core.edges, core.lengths, strict=True)
        record["edges"] = [[u + 1, v + 1, length] for (u, v), length in lengths]
    elif core.kind.data == "graph":
        record["edges"] = [[u + 1, v + 1] for u, v in core.edges]
    elif core.kind.data == "sets":
        record["sets"] = list(map(from_one, core.sets))
    else:
        record["clauses"] = list(map(list, core.clauses))
    if core.kind.linear_rows:
        record["rows"] = [[[x for term in terms for x in term], b] for terms, b in core.rows]
    if core.balls is not None:
        record["balls"] = list(map(from_one, core.balls))
    names = list(instance._plain_names)
    # The checker takes a huge n only from a file that is long enough to account for it.
    if names != list(range(1, core.n + 1)) or core.n > MAX_UNUSED + places(core):
        record["names"] = names
    if core.kind.solution == "sets":
        record["set_names"] = plain_names(instance.set_names)
    return record


def witness_steps(witness: Witness) -> Iterator[Step]:
    if isinstance(witness, tuple):
        for hubs, centres, low, high in witness:
            yield ["cover", from_one(hubs), from_one(centres), low, high]
    else:
        yield ["solution", from_one(sorted(witness))]


def read_witness(certificate: Certificate) -> Witness:
    """The witness in a certificate that the checker has accepted with one."""
    covers = []
    for line in certificate.lines[3:]:
        rule, *arguments = json.loads(line)
        if rule == "solution":
            return frozenset(number - 1 for number in arguments[0])
        if rule != "cover":
            break
        hubs, centres = (tuple(number - 1 for number in part) for part in arguments[:2])
        covers.append(Cover(hubs, centres, *arguments[2:]))
    return tuple(covers)


def proved_ball(certificate: Certificate) -> tuple[int, int] | None:
    """The centre and the 2r from which the lower bound of hd or highway-dimension comes."""
    for line in certificate.lines[3:]:
        if line.startswith('["focus"'):
            centre, span = json.loads(line)[1]
            return centre - 1, span
    return None
