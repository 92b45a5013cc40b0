"""Runs the further proofs of a claim, and has the checker read their certificates."""

from concurrent.futures import Future
from dataclasses import asdict, replace
from typing import Any

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.runtime.worker_process import WorkerLost
from sparsehs_certificates.runtime.workers import Workers
from sparsehs_checker import Rejected, check_lines
from sparsehs_problems.errors import InputError
from sparsehs_problems.user_files import exit_refused

from ..claim import Proof, ProofOf
from .dispatching import Dispatcher, Handle, claim_of
from .trials.alarm import Overtime, alarm


@exit_refused()
def run_proof(handle: Handle, index: int, deep: bool, seconds: float) -> list[Proof]:
    claim = claim_of(handle)
    function = claim.proofs[index]
    if isinstance(function, ProofOf) and function.subject != claim.subject:
        return [replace(unfinished("it speaks of other code or another domain"), all_sizes=True)]
    try:
        with alarm(seconds):
            found = function(deep)
            proofs = [found] if isinstance(found, Proof) else list(found)
    except InputError:
        raise
    except Overtime:
        return [unfinished("the time limit ended it")]
    except Exception as error:
        return [unfinished(f"it raised {type(error).__name__}: {error}")]
    if not all(isinstance(proof, Proof) for proof in proofs):
        raise InputError("each function in `proofs` must return a Proof, or several")
    if any(proof.all_sizes for proof in proofs) and not isinstance(function, ProofOf):
        raise InputError("a proof for all sizes must say which code it speaks of")
    return proofs


def unfinished(account: str) -> Proof:
    return Proof(title="a further proof", verdict="undecided", rests_on="checker", account=account)


class Proving:
    """Workers begin the proofs at once, beside the instances. Inline, they come last."""

    def __init__(
        self, dispatcher: Dispatcher, deep: bool, count: int, workers: Workers | None = None
    ) -> None:
        self.dispatcher, self.workers = dispatcher, workers or dispatcher.workers
        self.deep = deep
        # What a user's proof speaks of may have changed in ways that no key shows.
        self.journal = journal = dispatcher.journal if dispatcher.on_record else None
        self.saved = [read_proofs(journal and journal.get(self.key(i))) for i in range(count)]
        self.futures = {
            index: self.submit(index)
            for index, saved in enumerate(self.saved)
            if not saved and not dispatcher.workers.inline
        }

    def key(self, index: int) -> object:
        return (self.dispatcher.identity, "proof", index, self.deep)

    def submit(self, index: int) -> Future[list[Proof]]:
        dispatcher = self.dispatcher
        task = (dispatcher.handle, index, self.deep, dispatcher.remaining())
        return self.workers.submit(run_proof, *task)

    def finish(self, index: int) -> list[Proof]:
        saved = [checked(proof) for proof in self.saved[index] or ()]
        if saved and all(proof.verdict != "undecided" for proof in saved):
            return saved
        try:
            found = self.dispatcher.result(self.futures.get(index) or self.submit(index))
        except WorkerLost as loss:
            return [unfinished(f"its worker was lost: {loss}")]
        proofs = [checked(proof) for proof in found]
        if self.journal is not None:
            self.journal.put(self.key(index), [asdict(plain(p)) for p in proofs])
        return proofs


def checked(proof: Proof) -> Proof:
    """A proof is said to rest on the checker only if it has certificates, and all are accepted."""
    flaw = ""
    if proof.rests_on == "checker" and proof.verdict == "holds" and not proof.certificates:
        flaw = "it is said to rest on the checker, but has no certificate"
    for name, certificate in proof.certificates.items():
        try:
            check_lines(certificate.lines)
        except Rejected as rejection:
            flaw = f'the checker rejects its certificate "{name}": {rejection}'
    return replace(proof, verdict="undecided", account=flaw) if flaw else proof


def plain(proof: Proof) -> Proof:
    return replace(proof, certificates=dict(proof.certificates), files=dict(proof.files))


def read_proofs(entry: Any) -> list[Proof] | None:
    try:
        proofs = [Proof(**fields) for fields in entry]
        return [
            replace(
                proof,
                k=tuple(proof.k),
                certificates={
                    name: Certificate(tuple(map(str, saved["lines"])))
                    for name, saved in fields["certificates"].items()
                },
            )
            for proof, fields in zip(proofs, entry, strict=True)
        ]
    except (AttributeError, KeyError, TypeError):
        return None
