"""Writes the certificate format of docs/certificates.md, which counts everything from 1."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from sparsehs_checker.certificate import SINCE_VERSION_2
from sparsehs_problems.atomic import FilePath, write_text
from sparsehs_problems.solution_shapes import Cover, Witness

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
