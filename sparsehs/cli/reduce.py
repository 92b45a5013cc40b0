"""`sparsehs reduce`: writes the image of an instance under a reduction."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from sparsehs_problems.errors import InputError
from sparsehs_problems.wording import printable

from . import ANSWERED
from .inputs import add_reading_options, read_instance
from .options import add_json, number
from .terminal import print_notes, print_object, print_result

if TYPE_CHECKING:
    from sparsehs_problems.instance import Instance
    from sparsehs_reductions.claim import Reduction
    from sparsehs_reductions.harness.trials.trial import Trial

EXAMPLES = [
    "sparsehs reduce sat-to-sparse-vc examples/formula.cnf -k 2 -o image.json",
    "sparsehs solve sparse-vc image.json",
]


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("claim", metavar="CLAIM", help='one that "sparsehs claims" lists, or FILE.py:NAME')
    add("file", metavar="FILE", help='the source instance, or "-" for standard input')
    add(
        "-k", type=number, metavar="K", help="the reduction's parameter, or else the source's bound"
    )
    add("-o", "--output", required=True, metavar="OUT", help="the image; .json holds any instance")
    add_json(parser)
    add_reading_options(parser)


def read_trial(arguments: argparse.Namespace, reduction: Reduction, path: str) -> Trial:
    from sparsehs_reductions.harness.planning import domain_of
    from sparsehs_reductions.harness.trials.trial import Trial, is_question

    domain, k = domain_of(reduction), arguments.k
    if reduction.k and not isinstance(k, int | None):
        raise InputError(f"the parameter k of {reduction.name} is an integer")
    source = read_instance(arguments, domain.problem, path, None if reduction.k else k)
    if reduction.k and k is None:
        k = reduction.k[0]
        print_notes([f"k is {k}; -k chooses another"] * (len(reduction.k) > 1))
    if reduction.optimum is None and not is_question(source):
        if domain.bounds in (None, "all") or len(domain.bounds or ()) > 1:
            raise InputError(f"{reduction.name} maps a question, so it needs -k")
        source = source.with_k((domain.bounds or ())[0])
    if not domain.contains(source):
        raise InputError(f"{reduction.name} takes only {domain.title}", path)
    return Trial(source, k if reduction.k else None)


def reduced(
    arguments: argparse.Namespace, claim: str, path: str
) -> tuple[Reduction, Trial, Instance]:
    from sparsehs_reductions.claim import Reduction
    from sparsehs_reductions.harness.loading import find_claim
    from sparsehs_reductions.harness.trials.examining import foreign_trace, image_of

    reduction = find_claim(claim).claim
    if not isinstance(reduction, Reduction):
        raise InputError(f"{reduction.name} is not a reduction, so it builds no image")
    trial = read_trial(arguments, reduction, path)
    try:
        return reduction, trial, image_of(reduction.build, reduction.target, trial)
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = f"build raised {type(error).__name__}: {error}\n{foreign_trace(error).rstrip()}"
        raise InputError(cause, path) from None


def run(arguments: argparse.Namespace) -> int:
    from sparsehs_problems.atomic import require_writable
    from sparsehs_problems.exact import spelled
    from sparsehs_problems.formats import save
    from sparsehs_problems.instance import caveats_of, summary

    require_writable(arguments.output)
    *_, image = reduced(arguments, arguments.claim, arguments.file)
    save(image, arguments.output)
    print_notes(f"in the image, {caveat}" for caveat in caveats_of(image))
    if arguments.json:
        radius = None if image.core.radius is None else spelled(image.radius or 0)
        facts = {"problem": image.problem, "n": image.core.n, "k": image.k, "radius": radius}
        print_object({"file": arguments.output, **facts})
    else:
        print_result(printable(f"wrote {arguments.output}: {summary(image)}"))
    return ANSWERED
