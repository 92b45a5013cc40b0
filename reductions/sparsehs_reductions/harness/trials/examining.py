"""Tests a claim on one instance: both answers, the promises, and the witness maps."""

import errno
import time
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.result import Result
from sparsehs_checker import Rejected
from sparsehs_problems.atomic import WriteError
from sparsehs_problems.errors import DefinitionError, InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import problem_named
from sparsehs_problems.solutions.loops import with_loops_required
from sparsehs_problems.user_files import file_of, users_line

from ...case import Case, ClaimBroken, Misuse, TooCostly, Undecided
from ...claim import Claim, Property, Reduction
from ..findings import Unreturned
from .alarm import GRACE, Overtime, alarm
from .trial import (
    LISTING,
    SIDES,
    SOLVER,
    Effort,
    Examination,
    Trial,
    TrialResult,
    is_question,
    reaches,
)
from .witness_maps import attempted, examine_maps

ATTEMPT_SECONDS = 1  # for the forward map, where it only illustrates a refutation
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)  # a full disk is no fault of the claim

Offered = Mapping[str, Certificate]


def examine(
    claim: Claim,
    trial: Trial,
    effort: Effort,
    offered: Offered | None = None,
    *,
    answers_only: bool = False,
    lean: bool = False,
) -> TrialResult:
    """`offered` certificates spare the search for answers, if the checker accepts them.

    With `lean`, a pass comes without its example.
    """
    deadline = time.monotonic() + effort.time_limit
    case = Case(*trial, deadline=deadline, offered=offered or {}, every_k=effort.every_k)
    run = Examination(case, effort, lean)
    try:
        with alarm(effort.time_limit + GRACE, lambda: run.stage):
            if isinstance(claim, Property):
                run.fault = "property"
                run.case.answer = truth(run.call("check", claim.check, run.case), "check")
            elif isinstance(claim, Reduction):
                compare_answers(run, claim)
                if not answers_only:
                    examine_promises(run, claim)
                    examine_maps(run, claim)
    except (Misuse, DefinitionError, WriteError):
        raise
    except ClaimBroken as violation:
        return run.outcome("refuted", f"{run.preamble}{violation}")
    except Undecided as doubt:
        return run.outcome("undecided", str(doubt))._replace(
            too_costly=isinstance(doubt, TooCostly)
        )
    except Overtime as stop:
        if in_solver(stop):
            account = f"the time limit was reached in {stop.during or run.stage}"
            return run.outcome("undecided", account)._replace(too_costly=True)
        call = unreturned(stop, trial, effort.time_limit)
        return run.outcome("undecided", str(call))._replace(too_costly=True, unreturned=call)
    except MemoryError:
        account = f"the memory limit was reached in {run.stage}"
        return run.outcome("undecided", account)._replace(too_costly=True)
    except Exception as error:
        if isinstance(error, OSError) and error.errno in NO_ROOM:
            raise
        if effort.chosen_k and run.stage == "build" and isinstance(error, InputError):
            raise Misuse(str(error)) from None
        # A map that raises is not total. A solver, promise or hook that raises shows nothing.
        in_map = run.stage in ("build", *SIDES)
        account = f"{run.stage} raised {type(error).__name__}: {error}"
        return run.outcome("refuted" if in_map else "undecided", account, foreign_trace(error))
    return run.outcome("passed")


def in_solver(stop: Overtime) -> bool:
    """Whether it was our work that was stopped, be it on behalf of a promise or a property."""
    running = {frame.f_code for frame, _ in traceback.walk_tb(stop.__traceback__)}
    asked = running & {Case.solve.__code__, Case.certify.__code__}
    return stop.during in (SOLVER, LISTING, "") or bool(asked)


def unreturned(stop: Overtime, trial: Trial, seconds: float) -> Unreturned:
    file, line = users_line(stop)
    return Unreturned(
        function=stop.during,
        source=trial.source,
        k=trial.k,
        seconds=round(seconds, 2),
        file=file,
        line=line,
    )


def foreign_trace(error: BaseException) -> str:
    """The traceback without the harness's own frames."""
    walked = traceback.walk_tb(error.__traceback__)
    frames = [
        traceback.FrameSummary(file_of(frame.f_code, frame.f_globals), line, frame.f_code.co_name)
        for frame, line in walked
    ]
    foreign = [frame for frame in frames if Path(frame.filename).parent != Path(__file__).parent]
    return "".join(traceback.format_list(foreign or frames[-1:]))


def truth(value: object, what: str) -> bool:
    """A function that forgets to return must not pass for one that answered."""
    if value not in (True, False):
        raise Misuse(f"{what} must return True or False, not {value!r:.80}")
    return bool(value)


def image_of(build: Callable[..., object], target: Problem | str, trial: Trial) -> Instance:
    image = build(trial.source) if trial.k is None else build(*trial)
    kind = problem_named(target)
    if not isinstance(image, Instance) or not kind.has(image):
        other = " of another definition" * (getattr(image, "problem", None) == kind.name)
        raise Misuse(f"build must return an instance of {kind.name}, not {image!r:.80}{other}")
    return image


def compare_answers(run: Examination, claim: Reduction) -> None:
    case, variant = run.case, run.effort.variant
    require_form(claim, "source", case.source)
    source = case.solve(case.source, name="source")
    case.answer = source.status == "yes"
    if claim.optimum is not None:
        case.answer = reaches(case.source, source.value, claim.threshold)
    build = (variant and claim.ranges(variant[0])[variant[1]].build) or claim.build
    case.image = run.call("build", image_of, build, claim.target, Trial(case.source, case.k))
    require_form(claim, "image", case.image)
    image = decide_image(run, claim)
    require_idle_loops(case, image)
    if claim.optimum is None:
        if (source.status, image.status) == ("yes", "no") and claim.forward is not None:
            with suppress(Overtime), alarm(min(ATTEMPT_SECONDS, case.remaining() + GRACE / 2)):
                run.attempt = attempted(claim.forward, case)
        account = f"the source is a {source.status}-instance, but its image is a {image.status}"
        case.require(source.status == image.status, f"{account}-instance")
        return
    promised = source.value
    if promised is not None:
        promised = run.call("optimum", claim.optimum, case.source, promised)
    account = f"the source's optimum is {source.value}, so the image's should be {promised}"
    case.require(image.value == promised, f"{account}, but it is {image.value}")


def require_idle_loops(case: Case, image: Result) -> None:
    """The image was solved without its loops. If they matter, it has two answers."""
    if not case.image._loops:
        return
    looped = case.solve(with_loops_required(case.image), name="image-with-loops")
    without, within = (r.status if is_question(case.image) else r.value for r in (image, looped))
    if without != within:
        vertex = case.image.vertices[case.image._loops[0]]
        raise Undecided(
            f"the image has loops, as at {vertex!r}, and its answer is {without} without them but"
            f" {within} if they force their vertices; build it without loops"
        )


def require_form(claim: Reduction, side: str, instance: Instance) -> None:
    if claim.optimum is None and not is_question(instance):
        how = ', which a domain gives with k="all"' if side == "source" else ""
        raise Misuse(f"the {side} {instance!r} needs a k{how}, or else the reduction an `optimum`")
    if claim.optimum is not None and is_question(instance):
        raise Misuse(f"the reduction has an `optimum`, but the {side} {instance!r} has none")


def decide_image(run: Examination, claim: Reduction) -> Result:
    case = run.case
    if (result := case.reused(case.image, "image")) is not None:
        return result
    proof = run.ask("prover", claim.prover) if claim.prover else None
    # Anyone can make a Result, so only its certificate counts.
    if (certificate := getattr(proof, "certificate", proof)) is not None:
        result = case.certify(case.image, certificate, name="image")
    if result is not None and result.status != "bounded":
        return result
    result = None
    start = run.ask("start", claim.start) if claim.start else None
    if start is not None:
        with suppress(Rejected, InputError):  # a start that is no solution is merely no help
            result = case.solve(case.image, method=claim.method, start=start, name="image")
    if result is None:
        result = case.solve(case.image, method=claim.method, name="image")
    if result.status == "bounded":
        raise TooCostly(f'the method "{claim.method}" left the image open')
    return result


def examine_promises(run: Examination, claim: Reduction) -> None:
    run.fault = "promise"
    for text, holds in claim.promises:
        name = f'the promise "{text}"'
        run.preamble = f"{name} is broken: "
        kept = truth(run.ask(name, holds), name)
        run.preamble = ""
        run.case.require(kept, f"{name} is broken")
