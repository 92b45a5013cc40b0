"""The paper's claims and the textbook reductions by name. Each is imported when it is asked for."""

import re
from dataclasses import replace
from functools import cache, reduce
from importlib import import_module

from sparsehs_problems.errors import InputError, unknown_name

from ..claim import Claim, Reduction

# In the order of the paper. Each entry is "module:attribute" within `paper`.
CLAIMS = {
    "sat-to-sparse-vc": "theorem1:SAT_TO_SPARSE_VC",
    "sparse-vc-to-2sat": "theorem2:SPARSE_VC_TO_2SAT",
    "sparse-vc-approx": "theorems3_and_5:SPARSE_VC_APPROX",
    "sat-to-fair-vc": "theorem4:SAT_TO_FAIR_VC",
    "sat-to-open-fair-vc-printed": "theorem4:SAT_TO_OPEN_FAIR_VC_PRINTED",
    "sat-to-open-fair-vc": "theorem4:SAT_TO_OPEN_FAIR_VC",
    "sat-to-open-fair-vc-k3": "theorem4:SAT_TO_OPEN_FAIR_VC_K3",
    "fair-vc-small-k": "small_k:FAIR_VC_SMALL_K",
    "fair-vc-approx": "theorems3_and_5:FAIR_VC_APPROX",
    "clique-to-hd-printed": "theorem6.claims:CLIQUE_TO_HD_PRINTED",
    "clique-to-hd": "theorem6.claims:CLIQUE_TO_HD",
    "gadget-represents-pair": "theorem6.lemmas:GADGET_REPRESENTS_PAIR",
    "synchronizing-paths": "theorem6.lemmas:SYNCHRONIZING_PATHS",
    "spc-to-mmsc": "theorem7_lemmas:SPC_TO_MMSC",
    "spc-approx": "theorem7:SPC_APPROX",
    "sat-to-dense-matching-printed": "theorem8:SAT_TO_DENSE_MATCHING_PRINTED",
    "sat-to-dense-matching": "theorem8:SAT_TO_DENSE_MATCHING",
    "fair-vc-to-spc": "introduction:FAIR_VC_TO_SPC",
    "hd-to-spc": "introduction:HD_TO_SPC",
    "hd-xp": "introduction:HD_XP",
    "hd-approx": "introduction_approx:HD_APPROX",
}

# Each construction that fails as the paper prints it, and the claim that repairs it.
REPAIRS = {name: name.removesuffix("-printed") for name in CLAIMS if name.endswith("-printed")}

# Each reduction comes after one that leads to its source. The entries lie within `textbook`.
TEXTBOOK = {
    "sat-to-3-sat": "formulas:SAT_TO_3_SAT",
    "sat-to-zero-one": "formulas:SAT_TO_ZERO_ONE",
    "3-sat-to-nae-sat": "formulas:THREE_SAT_TO_NAE_SAT",
    "3-sat-to-1-in-3-sat": "formulas:THREE_SAT_TO_1_IN_3_SAT",
    "3-sat-to-max-sat": "formulas:THREE_SAT_TO_MAX_SAT",
    "nae-sat-to-set-splitting": "formulas:NAE_SAT_TO_SET_SPLITTING",
    "sat-to-clique": "cliques:SAT_TO_CLIQUE",
    "clique-to-independent-set": "cliques:CLIQUE_TO_INDEPENDENT_SET",
    "clique-to-vertex-cover": "cliques:CLIQUE_TO_VERTEX_COVER",
    "clique-to-set-packing": "cliques:CLIQUE_TO_SET_PACKING",
    "vertex-cover-to-hitting-set": "covers:VERTEX_COVER_TO_HITTING_SET",
    "vertex-cover-to-set-cover": "covers:VERTEX_COVER_TO_SET_COVER",
    "set-cover-to-zero-one": "covers:SET_COVER_TO_ZERO_ONE",
    "vertex-cover-to-dominating-set": "covers:VERTEX_COVER_TO_DOMINATING_SET",
    "vertex-cover-to-feedback-vertex-set": "covers:VERTEX_COVER_TO_FEEDBACK_VERTEX_SET",
    "vertex-cover-to-directed-feedback-vertex-set": (
        "covers:VERTEX_COVER_TO_DIRECTED_FEEDBACK_VERTEX_SET"
    ),
    "vertex-cover-to-feedback-arc-set": "covers:VERTEX_COVER_TO_FEEDBACK_ARC_SET",
    "3-sat-to-colouring": "colourings:THREE_SAT_TO_COLOURING",
    "colouring-to-clique-cover": "colourings:COLOURING_TO_CLIQUE_COVER",
    "colouring-to-exact-cover": "colourings:COLOURING_TO_EXACT_COVER",
    "3-sat-to-directed-hamiltonian-cycle": "routes:THREE_SAT_TO_DIRECTED_HAMILTONIAN_CYCLE",
    "directed-hamiltonian-cycle-to-hamiltonian-cycle": (
        "routes:DIRECTED_HAMILTONIAN_CYCLE_TO_HAMILTONIAN_CYCLE"
    ),
    "hamiltonian-cycle-to-hamiltonian-path": "routes:HAMILTONIAN_CYCLE_TO_HAMILTONIAN_PATH",
    "hamiltonian-cycle-to-tsp": "routes:HAMILTONIAN_CYCLE_TO_TSP",
    "exact-cover-to-steiner-tree": "exact_covers:EXACT_COVER_TO_STEINER_TREE",
    "exact-cover-to-3d-matching": "exact_covers:EXACT_COVER_TO_3D_MATCHING",
    "exact-cover-to-subset-sum": "exact_covers:EXACT_COVER_TO_SUBSET_SUM",
    "3d-matching-to-3-partition": "three_partition:THREE_D_MATCHING_TO_3_PARTITION",
    "subset-sum-to-partition": "numbers:SUBSET_SUM_TO_PARTITION",
    "partition-to-knapsack": "numbers:PARTITION_TO_KNAPSACK",
    "partition-to-bin-packing": "numbers:PARTITION_TO_BIN_PACKING",
    "partition-to-job-sequencing": "numbers:PARTITION_TO_JOB_SEQUENCING",
    "partition-to-max-cut": "numbers:PARTITION_TO_MAX_CUT",
    "max-cut-to-qubo": "numbers:MAX_CUT_TO_QUBO",
}


def imported(package: str, entry: str, name: str) -> Claim:
    module, attribute = entry.split(":")
    claim: Claim = getattr(import_module(f".{package}.{module}", __package__), attribute)
    return claim if claim.name == name else replace(claim, name=name)


@cache
def paper_claim(name: str) -> Claim:
    if name not in CLAIMS:
        raise unknown_name("claim", name, list(CLAIMS))
    return imported("paper", CLAIMS[name], name)


def is_registered(name: str) -> bool:
    return name in CLAIMS or name in TEXTBOOK


@cache
def named_claim(name: str) -> Claim:
    """A claim of the paper, a textbook reduction, or several reductions joined by "+"."""
    if "+" in name:
        return chain_named(name)
    if name in TEXTBOOK:
        return imported("textbook", TEXTBOOK[name], name)
    first, *others = claims_called(name)
    if others:
        raise InputError(f'"{name}" has several claims; choose from {", ".join([first, *others])}')
    if first not in CLAIMS:
        raise unknown_name("claim", name, [*CLAIMS, *TEXTBOOK])
    return paper_claim(first)


def claims_called(name: str) -> list[str]:
    """The claims on a numbered statement of the paper. Any other name stands for itself.

    >>> claims_called("theorem-6"), claims_called("Lemma 12")
    (['clique-to-hd-printed', 'clique-to-hd'], ['spc-to-mmsc'])
    """
    asked = re.fullmatch(r"(?:theorem|thm|lemma|observation)[-_. ]*([0-9]{1,4})", name.lower())
    if asked is None:
        return [name]
    found = []
    for claim in map(paper_claim, CLAIMS):
        # The paper numbers all its statements in one sequence.
        numbers = list(map(int, re.findall(r"\d+", claim.reference)))
        if numbers and numbers[0] <= int(asked[1]) <= numbers[-1]:
            found.append(claim.name)
    if not found:
        raise InputError(f'no claim is about "{name}"; "sparsehs claims" lists them')
    return found


def named_reduction(name: str) -> Reduction:
    claim = named_claim(name)
    if not isinstance(claim, Reduction):
        raise InputError(f"{name} is not a reduction, so it cannot be composed")
    return claim


def chain_named(name: str) -> Reduction:
    names = [part.strip() for part in name.split("+")]
    if not all(names):
        raise InputError(f'"{name}" needs the name of a reduction on each side of a "+"')
    steps = list(map(named_reduction, names))
    chain = reduce(Reduction.then, steps)
    if names[0] not in TEXTBOOK:  # a range of the paper may have a `build` of its own
        return chain
    # The first step's ranges are known to meet both answers.
    return replace(chain, default=steps[0].default, deep=steps[0].deep)
