"""A verification in words, and as JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import islice
from typing import Any

from sparsehs_problems.caveats import qualified
from sparsehs_problems.descriptions import spelled_instance, spelled_solution
from sparsehs_problems.instance import Instance, summary
from sparsehs_problems.wording import counted, enumerated

from ...claim import Proof
from ...claims.registry import REPAIRS
from ..findings import OWN_CONSTRAINTS, Coverage, Example, Findings, MapCount, Unreturned
from ..trials.trial import SIDES

SHOWN = 30  # items of a list; the evidence folder has them all
MOST_SPELLED = 400  # characters of an image. The start of a larger one would tell a reader nothing
RESTS_ON = {"checker": "rests on the checker", "z3": "rests on Z3"}
SYMMETRIES = {"symmetry": "up to isomorphism", "order": "each list in one order"}
ORIGINS = {
    "sampled": "random {}",
    "given": "the given {}",
    "searched": "{} that the search for rare faults made",
    "degenerate": "degenerate {}, which lie outside the claim",
}
# What each kind of support for a verdict is worth.
SUPPORTS = {
    "proof": "a proof for all sizes, at the k shown or else at every k: the checker accepted its"
    " lemmas, and a written argument joins them",
    "Z3 proof": "a proof for all sizes, of which some lemmas rest on Z3 and have no certificate",
    "tests": "evidence from small instances, not a proof for all sizes",
    "counterexample": "one instance that proves the claim false",
}


def spelled_image(image: Instance) -> str:
    text = spelled_instance(image)
    return text if len(text) <= MOST_SPELLED else summary(image)


def witness_lines(example: Example) -> Iterator[str]:
    """If a map is at fault, the witnesses are what it was given and what it returned."""
    sides = SIDES.get(example.fault or "", SIDES["forward"])
    roles = ("was given", "returned")
    for side, role in zip(sides, roles, strict=True):
        instance, witness = getattr(example, side), getattr(example, f"{side}_witness")
        if witness is not None:
            title = f"{example.fault} {role}" if example.fault in SIDES else f"{side} witness"
            yield f"{title}: {spelled_solution(instance, witness)}"


def example_lines(example: Example) -> Iterator[str]:
    yield f"source: {spelled_instance(example.source)}"
    if example.k is not None:
        yield f"with k = {example.k}"
    if example.image is not None:
        yield f"image: {spelled_image(example.image)}"
    yield from witness_lines(example)
    for name, result in list(example.results.items())[:SHOWN]:
        yield f"certified ({name}): {result.statement}"
    yield from example.trace.splitlines()


def spelled_coverage(part: Coverage) -> str:
    """
    >>> part = Coverage(kind="exhaustive", title="graphs", sizes=(0, 4), unit="vertices")
    >>> part.instances, part.relabelled, part.complete = 30, 11, True
    >>> spelled_coverage(part)
    'all graphs on 0 to 4 vertices, up to isomorphism: 19 instances, and 11 shuffled copies'
    """
    words = part.title
    if part.sizes is not None:
        low, high = part.sizes
        words += f" on {f'{low} to ' * (low < high)}"
        words += f"{high} {part.unit}" if low < high else counted(high, part.unit)
    words += f" ({part.limits})" * bool(part.limits)
    if part.kind != "exhaustive":
        words = ORIGINS[part.kind].format(words)
    else:
        words = f"all {words}" if part.complete else f"{words}, smallest first, until the run ended"
        symmetry, _, filtered = part.symmetry.partition(" ")
        if part.labelled:
            words += ", under every naming"
        elif symmetry in SYMMETRIES and part.complete:
            words += f", {SYMMETRIES[symmetry]}" + " and then filtered" * bool(filtered)
        elif symmetry and part.complete:
            words += f", up to {part.symmetry}"
    words += f", for k = {', '.join(map(str, part.k))}" * bool(part.k)
    words += f": {counted(part.instances - part.relabelled, 'instances')}"
    words += f", and {counted(part.relabelled, 'shuffled copies')}" * bool(part.relabelled)
    words += f"; {part.outside} more left out, as outside the claim" * bool(part.outside)
    words += f"; {part.skipped} more took too long" * bool(part.skipped)
    if part.unreturned:
        words += f"; the claim's code did not return on {part.unreturned} more"
    return words + "; time ran out first" * (part.kind == "searched" and not part.complete)


def spelled_map(name: str, count: MapCount) -> str:
    every = [f"every witness of {counted(count.complete, 'instances')}"] * bool(count.complete)
    some = [f"some witnesses of {counted(count.capped, 'instances')}"] * bool(count.capped)
    witnesses = f"{counted(count.witnesses, 'witnesses')} of the {SIDES[name][0]}"
    return f"right on {witnesses}: {', and '.join(every + some)}"


def proof_line(proof: Proof) -> str:
    state = {"refuted": "fails"}.get(proof.verdict, proof.verdict)
    line = f"{proof.title}: {state}, {RESTS_ON[proof.rests_on]}"
    if proof.all_sizes and proof.verdict == "holds":
        line += " and a written argument"  # no certificate joins lemmas into a reduction
    return line + f"; {proof.account}" * bool(proof.account)


def support(result: Findings) -> tuple[str, str]:
    """What the verdict rests on: its key in `SUPPORTS`, if any, and a cell for a table."""
    if result.verdict == "refuted":
        return ("counterexample",) * 2 if result.counterexample else ("", "a failed lemma")
    if result.verdict == "undecided":
        return "", ""
    if result.scope == "all-sizes":
        values = ",".join(map(str, result.all_sizes_k))
        key = "Z3 " * any(p.all_sizes and p.rests_on == "z3" for p in result.proofs) + "proof"
        return key, key + f", k={values}" * bool(values)
    return "tests", counted(result.instances, "tests")


def legend(results: Sequence[Findings]) -> list[tuple[str, str]]:
    """The meaning of each kind of support in a table, and of a star for what is unchecked."""
    used = {support(result)[0] for result in results}
    unchecked = dict.fromkeys(text for result in results for text in result.unchecked)
    return [*(item for item in SUPPORTS.items() if item[0] in used), *(("*", x) for x in unchecked)]


def place_of(result: Findings) -> str:
    """The claim's reference, which tells a printed construction from its repair."""
    if result.claim in REPAIRS:
        return f"{result.reference}, as printed"
    if result.claim in REPAIRS.values():
        return f"{result.reference.removesuffix(', repaired')}, repaired"
    return result.reference


def repair_lines(results: Sequence[Findings]) -> Iterator[str]:
    """What follows for a theorem whose printed construction is refuted."""
    run = {result.claim: result for result in results}
    standing = []
    for result in results:
        if result.verdict != "refuted" or result.claim not in REPAIRS:
            continue
        repair = run.get(REPAIRS[result.claim])
        if repair is not None and repair.verdict == "holds" and repair.scope == "all-sizes":
            standing.append(result.reference.removeprefix("Theorem "))
            continue
        state = ""
        if repair is not None:
            tested = repair.verdict == "holds"
            state = (
                f", which {'holds on the instances tried' if tested else 'is ' + repair.verdict}"
            )
        yield (
            f"The construction is refuted as the text reads, but {result.reference} is not."
            f" Its repair is the claim {REPAIRS[result.claim]}{state}."
        )
    if standing:
        subject = f"Theorems {enumerated(standing)} stand: a construction of each"
        if len(standing) == 1:
            subject = f"Theorem {standing[0]} stands: its construction"
        yield f"{subject} fails as the text reads, and holds once repaired."


def tally(results: Sequence[Findings]) -> str:
    verdicts = [result.verdict for result in results]
    words = {"holds": "holds" if verdicts.count("holds") == 1 else "hold"}
    counts = [
        f"{verdicts.count(verdict)} {words.get(verdict, verdict)}"
        for verdict in ("holds", "refuted", "undecided")
        if verdict in verdicts
    ]
    return f"{counted(len(results), 'claims')}: {', '.join(counts)}"


def verdict_line(result: Findings) -> str:
    tried = f"{counted(result.instances, 'instances')} ({result.yes} yes, {result.no} no)"
    if result.verdict == "refuted":
        words = f"refuted by {'a counterexample' if result.counterexample else 'a failed lemma'}"
    elif result.verdict == "undecided":
        words = f"undecided after {tried}"
    elif result.scope == "all-sizes":
        values = ", ".join(map(str, result.all_sizes_k))
        words = f"holds for all sizes{f' at k = {values}' * bool(values)}; also tested on {tried}"
    else:
        words = f"holds on {tried}"
    line = f"{result.claim}: {words}"
    line += ", for its own zero-one constraints" * (OWN_CONSTRAINTS in result.unchecked)
    return qualified(line, [text for text in result.unchecked if text != OWN_CONSTRAINTS])


def findings(result: Findings) -> list[tuple[str, str]]:
    """What was tried and found, each with a label."""
    rows = [("tried", spelled_coverage(part)) for part in result.coverage]
    if result.resumed:
        resumed = counted(result.resumed, "instances")
        rows.append(("resumed", f"{resumed}, checked again from a saved run"))
    for label, kind in zip(("yes", "no"), result.kinds or (), strict=False):
        rows.append((f"{label} means", kind))
    if result.verdict != "refuted" and result.instances:
        rows += [(name, spelled_map(name, n)) for name, n in result.maps.items() if n.witnesses]
        for name in result.missing_maps:
            rows.append((name, f"not tested, as the reduction has no {name}= function"))
        rows += [("promise", text) for text in result.promises]
    rows += [("proof", proof_line(proof)) for proof in result.proofs]
    if result.verdict == "holds" and result.scope != "all-sizes":
        rows.append(("scope", "this is evidence from small instances, not a proof for all sizes"))
    rows += [("unreached", text) for text in result.unreached[:SHOWN]]
    for odd, example in result.degenerate.items():
        lines = [f"with {odd}, {example.account}", *islice(example_lines(example), 1)]
        rows.append(("caveat", "\n".join(lines)))
    if result.degenerate:
        option = "--degenerate, or degenerate=True,"
        rows.append(("", f"such input lies outside the claim; {option} makes it count"))
    rows += [("unchecked", text) for text in result.unchecked]
    shown, call = result.counterexample or result.unsettled, result.unreturned
    if call is not None and (shown is None or shown.account != str(call)):
        lines = [str(call), *example_lines(Example(source=call.source, k=call.k))]
        rows.append(("stopped", "\n".join(lines)))
    if result.reason:
        rows.append((result.verdict, result.reason))
    return rows


def report(result: Findings) -> Iterator[str]:
    """The last line is the verdict."""
    title = result.claim + f" ({place_of(result)})" * bool(result.reference)
    yield title + f": {result.statement}" * bool(result.statement)
    for label, text in findings(result):
        first, *others = text.splitlines() or [""]
        yield f"  {label:<10}{first}"
        yield from (f"{'':12}{line}" for line in others)
    example = result.counterexample or result.unsettled
    if example is not None:
        yield from (f"{'':12}{line}" for line in example_lines(example))
    yield from (f"  {'repair':<10}{line}" for line in repair_lines([result]))
    yield verdict_line(result)


def example_json(example: Example) -> dict[str, Any]:
    return {
        "source": spelled_instance(example.source),
        "k": example.k,
        "image": example.image and spelled_instance(example.image),
        "fault": example.fault,
        "account": example.account,
        "certified": {name: result.statement for name, result in example.results.items()},
    }


def unreturned_json(call: Unreturned) -> dict[str, Any]:
    return {**vars(call), "source": spelled_instance(call.source)}


def as_json(result: Findings) -> dict[str, Any]:
    plain = "claim verdict scope instances yes no reason statement reference seed resumed unchecked"
    proof_keys = ("title", "verdict", "rests_on", "account", "all_sizes", "k")
    return {
        **{key: getattr(result, key) for key in plain.split()},
        "all_sizes_k": result.all_sizes_k,
        "kinds": result.kinds and dict(zip(("yes", "no"), result.kinds, strict=True)),
        "coverage": [{**asdict(part), "text": str(part)} for part in result.coverage],
        "maps": {name: asdict(count) for name, count in result.maps.items()},
        "promises": result.promises,
        "proofs": [{key: getattr(proof, key) for key in proof_keys} for proof in result.proofs],
        "counterexample": result.counterexample and example_json(result.counterexample),
        "unsettled": result.unsettled and example_json(result.unsettled),
        "unreturned": result.unreturned and unreturned_json(result.unreturned),
        "unreached": result.unreached,
        "degenerate": {odd: example_json(example) for odd, example in result.degenerate.items()},
        "files": dict(result.files),
        "seconds": round(result.seconds, 2),
    }
