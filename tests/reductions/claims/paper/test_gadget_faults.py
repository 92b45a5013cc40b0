"""Seeded faults in Theorems 1, 4 and 8: each is caught, or proved to leave the reduction right."""

import re
from dataclasses import replace
from functools import partial

import pytest

from sparsehs import Reduction, instance, verify
from sparsehs_reductions.claims.paper import theorem1, theorem4, theorem8
from sparsehs_reductions.claims.paper.symbols import Symbol, x

# Without promises, so that a size formula does not catch what the equivalence should.
SPARSE = replace(theorem1.SAT_TO_SPARSE_VC, k=[3], promises=())
FAIR = replace(theorem4.SAT_TO_FAIR_VC, k=[4], promises=())
OPEN = replace(theorem4.SAT_TO_OPEN_FAIR_VC, k=[4], promises=())
OPEN3 = replace(theorem4.SAT_TO_OPEN_FAIR_VC_K3, k=[3], promises=())
# Two literals a clause show every fault here, with a tenth of the lemmas.
DENSE = replace(theorem8.SAT_TO_DENSE_MATCHING, promises=(), widths=(1, 2), source="")


@pytest.fixture(autouse=True)
def tables_alone(monkeypatch):
    """A fault is placed by the text of a placeholder, which no real index has."""
    monkeypatch.setattr("sparsehs_reductions.local.reduction.require_uniform", lambda *_: None)


def altered(claim, kind, **changes):
    """Each change is a function of the original gadget and of the gadget function's arguments."""

    def function(*arguments):
        gadget = getattr(claim, kind)(*arguments)
        return replace(gadget, **{key: f(gadget, *arguments) for key, f in changes.items()})

    return replace(claim, **{kind: function})


def dropped(claim, kind, pattern):
    """Without the edges that read "u v" as `pattern`; their ends stay."""
    return altered(
        claim,
        kind,
        edges=lambda g, *_: [(u, v) for u, v in g.edges if not re.fullmatch(pattern, f"{u} {v}")],
        vertices=lambda g, *_: [end for edge in g.edges for end in edge],
    )


def shifted(claim, kind, step):
    """One gadget is built for k + step."""
    function = getattr(claim, kind)
    return replace(claim, **{kind: lambda *given: function(*given[:-1], given[-1] + step)})


def rebound(claim, step):
    """The gadgets for k, with the bound k + step."""
    (k,) = claim.k
    functions = {
        kind: lambda *given, f=function: f(*given[:-1], k)
        for kind in ("shared", "variable", "clause")
        if (function := getattr(claim, kind))
    }
    return replace(claim, k=[k + step], **functions)


def flipped(claim):
    return altered(claim, "variable", solution=lambda g, *_: lambda value: g.solution(not value))


def negated_signals(claim):
    return altered(claim, "clause", signals=lambda g, *_: [s.variable for s in g.signals])


def unsigned(claim):
    def clause(j, literals, k):
        return claim.clause(j, [(i, True) for i, _ in literals], k)

    return replace(claim, clause=clause)


LITERAL_PAIR = r"x_i ~x_i"
FIRST_LITERAL = r"~?x_\{i1\} z_.*"

# name: (the kind of the first lemma that fails, the faulty reduction)
GADGET_FAULTS = {
    "1: no edge between the literals": (
        "consistency",
        lambda: dropped(SPARSE, "variable", LITERAL_PAIR),
    ),
    "1: no edge y_1": ("signal", lambda: dropped(SPARSE, "shared", r"y_1 ~y_1")),
    "1: a clause padded too little": ("signal", lambda: shifted(SPARSE, "clause", -1)),
    "1: a clause padded too much": ("extension", lambda: shifted(SPARSE, "clause", 1)),
    "1: bound too high": ("signal", lambda: rebound(SPARSE, 1)),
    "1: bound too low": ("extension", lambda: rebound(SPARSE, -1)),
    "1: a ball misses a literal": (
        "signal",
        lambda: altered(SPARSE, "clause", balls=lambda g, *_: [g.balls[0][1:]]),
    ),
    "1: signs are ignored": ("extension", lambda: unsigned(SPARSE)),
    "1: the cover holds the true literals": ("extension", lambda: flipped(SPARSE)),
    "1: signals are negated": ("signal", lambda: negated_signals(SPARSE)),
    "4: no edge between the literals": (
        "consistency",
        lambda: dropped(FAIR, "variable", LITERAL_PAIR),
    ),
    "4: a clause misses a literal": ("signal", lambda: dropped(FAIR, "clause", FIRST_LITERAL)),
    "4: a star Q is not attached": (
        "signal",
        lambda: dropped(FAIR, "clause", r"z_\{j,0\} q_\{j,0\}\^1"),
    ),
    "4: a star Q lacks a leaf": (
        "signal",
        lambda: dropped(FAIR, "clause", r"q_\{j,0\}\^1 q_\{j,[12]\}\^1"),
    ),
    "4: one star Q too many": ("extension", lambda: replace(FAIR, clause=theorem4.open_clause)),
    "4: x_i has all stars Y": (
        "crowding",
        lambda: altered(
            FAIR,
            "variable",
            edges=lambda g, i, k: [*g.edges, (x(i, True), Symbol("y", (i, 0), (k - 2,)))],
        ),
    ),
    "4: one star Y too many": ("extension", lambda: shifted(FAIR, "variable", 1)),
    "4: bound too high": ("signal", lambda: rebound(FAIR, 1)),
    "4: bound too low": ("extension", lambda: rebound(FAIR, -1)),
    "4: the cover holds the true literals": ("extension", lambda: flipped(FAIR)),
    "4 open: k = 3 with the trees": ("crowding", lambda: replace(OPEN, k=[3])),
    "4 open: a tree too wide": ("extension", lambda: shifted(OPEN, "variable", 1)),
    "4 open: two more stars Q": (
        "extension",
        lambda: replace(OPEN, clause=partial(theorem4.clause, extra=2)),
    ),
    "4 open: closed neighbourhoods": ("extension", lambda: replace(OPEN, target="fair-vc")),
    "k3: k = 2": ("crowding", lambda: replace(OPEN3, k=[2])),
    "k3: the printed clause": ("signal", lambda: replace(OPEN3, clause=theorem4.clause)),
    "k3: no edge between the literals": (
        "consistency",
        lambda: dropped(OPEN3, "variable", LITERAL_PAIR),
    ),
    "k3: signals are negated": ("signal", lambda: negated_signals(OPEN3)),
    "8: the cycles are open": (
        "extension",
        lambda: dropped(DENSE, "variable", r"~?x_i\^7 ~?x_i\^4"),
    ),
    "8: the arms miss the literal": (
        "extension",
        lambda: dropped(DENSE, "clause", r".*,4\} ~?x_\{i.\}"),
    ),
    "8: the arms miss x^0": ("extension", lambda: dropped(DENSE, "clause", r".*,4\} x_\{i.\}\^0")),
    "8: the literals are joined": (
        "consistency",
        lambda: altered(
            DENSE,
            "variable",
            edges=lambda g, i, k: [*g.edges, (x(i, True, 1), x(i, False, 1))],
        ),
    ),
    "8: bound too low": ("signal", lambda: rebound(DENSE, -1)),
    "8: bound too high": ("extension", lambda: rebound(DENSE, 1)),
    "8: the first arm is always selected": (
        "extension",
        lambda: altered(
            DENSE, "clause", solution=lambda g, *_: lambda *v: g.solution(*[True] * len(v))
        ),
    ),
    "8: the second arm of a unit clause is no signal": (
        "signal",
        lambda: altered(
            DENSE,
            "clause",
            signals=lambda g, *_: [s[0] if isinstance(s, list) else s for s in g.signals],
        ),
    ),
}

HARMLESS = {
    "1: no ball for a variable": lambda: altered(SPARSE, "variable", balls=lambda *_: []),
    "4: no stars Y": lambda: replace(FAIR, variable=theorem4.bare_variable),
    "4 open: a tree too narrow": lambda: shifted(OPEN, "variable", -1),
    "4 open: a tree misses a literal": lambda: dropped(OPEN, "variable", r"x_i y_\{i,0\}"),
    "k3: z has no leaves": lambda: dropped(OPEN3, "clause", r"z_\{j,0\} z_.*"),
}


def without_one(forward):
    return lambda *given: sorted(forward(*given), key=str)[1:]


def inverted(backward):
    return lambda *given: {name: not value for name, value in backward(*given).items()}


def literal_is_matched_to_the_middle(formula, image, matching):
    pairs = {frozenset(v.name for v in edge) for edge in matching}
    return {i: frozenset({x(i, True), x(i, True, 0)}) in pairs for i in formula.variables}


def without_last_clause(build):
    return lambda f, k: build(instance("sat", f.clauses[:-1], vertices=f.variables), k)


MAP_FAULTS = {
    "1: forward loses a vertex": (SPARSE, {"forward": without_one(SPARSE.forward)}),
    "1: backward is inverted": (SPARSE, {"backward": inverted(SPARSE.backward)}),
    "1: the last clause is lost": (SPARSE, {"build": without_last_clause(SPARSE.build)}),
    "4: forward loses a vertex": (FAIR, {"forward": without_one(FAIR.forward)}),
    "4 open: backward is inverted": (OPEN, {"backward": inverted(OPEN.backward)}),
    "k3: forward loses a vertex": (OPEN3, {"forward": without_one(OPEN3.forward)}),
    "8: forward loses an edge": (DENSE, {"forward": without_one(DENSE.forward)}),
    "8: backward knows only the intended matching": (
        DENSE,
        {"backward": literal_is_matched_to_the_middle},
    ),
}


@pytest.mark.parametrize("name", GADGET_FAULTS)
def test_a_gadget_fault_fails_its_lemma_and_is_refuted(name):
    kind, make = GADGET_FAULTS[name]
    result = verify(make(), random=0, witnesses=32)
    (proof,) = result.proofs
    assert proof.verdict == "refuted"
    assert re.search(
        rf"The first is k\d-{kind}-\d+, .*(with the (variable gadgets|choice) |the state )",
        proof.account,
    )
    assert result.verdict == "refuted" and result.scope != "all-sizes"
    assert "raised" not in result.reason


@pytest.mark.parametrize("name", HARMLESS)
def test_a_harmless_fault_is_proved_harmless(name):
    claim = HARMLESS[name]()
    assert claim.proofs[0](False).verdict == "holds"
    unsatisfiable = [[1, 2], [1, -2], [-1, -3], [2, 4], [3, 4], [3, -4]]
    if claim.target == "sparse-vc":
        unsatisfiable = [[a, b, c] for a in (1, -1) for b in (2, -2) for c in (3, -3)]
    formulas = [instance("sat", unsatisfiable), next(iter(claim.source.every(3)))]
    assert verify(claim, instances=formulas).verdict == "holds"


@pytest.mark.parametrize("name", MAP_FAULTS)
def test_a_wrong_map_is_refuted(name):
    claim, fault = MAP_FAULTS[name]
    parts = {key: getattr(claim, key) for key in ("source", "target", "k", "build")}
    result = verify(Reduction(**parts | fault), size=3, random=0)
    assert result.verdict == "refuted"
    assert "raised" not in result.reason
