import re
from dataclasses import replace
from itertools import count
from pathlib import Path
from runpy import run_path

import pytest

from sparsehs import Gadget, InputError, LocalReduction, Not, instance, verify
from sparsehs_certificates.solving import solve
from sparsehs_reductions.claims.paper import theorem1, theorem4
from sparsehs_reductions.claims.registry import CLAIMS, paper_claim

EXAMPLE = Path(__file__).parents[3] / "examples" / "vertex_cover_gadgets.py"
COVER = run_path(str(EXAMPLE))["reduction"]
SPARSE = theorem1.SAT_TO_SPARSE_VC


def with_clause(**changes):
    def clause(j, literals):
        gadget = COVER.clause(j, literals)
        return replace(gadget, **{key: f(gadget, j, literals) for key, f in changes.items()})

    return replace(COVER, clause=clause)


def with_edge(edge):
    return with_clause(edges=lambda g, j, literals: [*g.edges, edge(j, literals)])


def first_failure(claim):
    return re.search(r"The first is (?:k\d-)?(\w+)", claim.proofs[0](False).account)[1]


def test_the_example_is_proved_from_the_command_line(cli, tmp_path):
    run = cli("verify", f"{EXAMPLE}:reduction", "--size", 2, "--random", 0, "--out", tmp_path)
    assert run.returncode == 0 and "holds for all sizes" in run.stdout
    assert "budget" in next(tmp_path.rglob("lemmas.txt")).read_text()
    assert cli("check", next(tmp_path.rglob("signal-1.cert"))).returncode == 0


def test_each_vertex_knows_its_gadget():
    image = COVER.build(instance("sat", [[-2, 1]]))
    assert [(v.kind, v.number, str(v)) for v in image.vertices] == [
        ("variable", 1, "x[1,True]"),
        ("variable", 1, "x[1,False]"),
        ("variable", 2, "x[2,True]"),
        ("variable", 2, "x[2,False]"),
        ("clause", 1, "corner[1,0]"),
        ("clause", 1, "corner[1,1]"),
    ]
    assert image.k == 3


def test_a_clause_is_a_set_and_a_tautology_is_dropped():
    plain = COVER.build(instance("sat", [[1, -2]]))
    assert COVER.build(instance("sat", [[-2, 1, 1], [2, -2]])) == plain
    with pytest.raises(InputError, match="clause 2 has 4 literals"):
        COVER.build(instance("sat", [[1], [1, 2, 3, 4]]))


def test_names_that_coincide_at_some_index_stay_apart():
    shared = Gadget(edges=[(("x", 2, True), ("x", 2, False))], budget=1, solution=list)
    image = replace(COVER, shared=lambda: shared).build(instance("sat", [[1, 2]]))
    assert len(set(image.vertices)) == image.core.n == 8


def test_a_gadget_cannot_order_indices():
    with pytest.raises(InputError, match=r"variable\(i\).*an index is a placeholder"):
        replace(COVER, variable=lambda i: COVER.variable(i) if i < 1000 else None)


TABLE = {"special": [4711]}


def swallowed(j):
    try:
        return j == 77
    except Exception:
        return False


BRANCHES = {
    "equal": lambda j, i: j == 1,
    "unequal": lambda j, i: j != 1,
    "truth": lambda j, i: not j,
    "in a list": lambda j, i: j in [3, 5],
    "in a range": lambda j, i: i in range(50, 60),
    "clause and variable": lambda j, i: i == j,
    "in a set": lambda j, i: j in {1},
    "a large one in a set": lambda j, i: i in {123456},
    "a set of the other index": lambda j, i: j in {i},
    "two at once": lambda j, i: (j, i) in {(7, 3)},
    "a key": lambda j, i: {31: True}.get(j, False),
    "a table elsewhere": lambda j, i: j in set(TABLE["special"]),
    "text": lambda j, i: f"c{j}" == "c42",
    "length of text": lambda j, i: len(str(j)) > 2,
    "type": lambda j, i: isinstance(j, int) and j % 2,
    "swallowed": lambda j, i: swallowed(j),
}


@pytest.mark.parametrize("branch", BRANCHES.values(), ids=BRANCHES)
def test_a_branch_on_an_index_is_refused(branch):
    def edges(gadget, j, literals):
        return list(gadget.edges)[1:] if branch(j, literals[-1][0]) else gadget.edges

    with pytest.raises(InputError, match="branches on an index") as error:
        with_clause(edges=edges, vertices=lambda g, j, ls: [("corner", j, 0)])
    assert error.value.file == __file__


def test_names_may_be_compared_where_every_index_agrees():
    def edges(gadget, j, literals):
        ends = [("x", *literal) for literal in literals]
        return [edge for edge in gadget.edges if j != "j" and ends.count(ends[0]) == 1]

    formula = instance("sat", [[1, 2, -3]])
    assert with_clause(edges=edges).build(formula) == COVER.build(formula)


def test_the_papers_gadgets_are_the_same_at_real_indices(monkeypatch):
    monkeypatch.setattr("sparsehs_reductions.local.reduction.is_ours", lambda name: False)
    local = [c for c in map(paper_claim, CLAIMS) if isinstance(c, LocalReduction)]
    assert len([replace(claim) for claim in local]) == 7


def test_a_gadget_cannot_change_after_its_lemmas():
    edges = []
    claim = with_clause(edges=lambda g, *_: [*g.edges, *edges])
    edges.append(("a", "b"))
    formula = instance("sat", [[1, 2, 3]])
    assert claim.build(formula) == COVER.build(formula)
    calls = count()
    with pytest.raises(InputError, match="differs from one call to the next"):
        with_clause(budget=lambda *_: next(calls))


def test_the_instance_map_cannot_be_replaced():
    with pytest.raises((TypeError, ValueError), match="build"):
        replace(COVER, build=lambda formula: None)


def test_a_k_without_lemmas_is_not_proved():
    assert verify(SPARSE, k=5, random=0, witnesses=1).scope == "exhaustive"


def test_a_source_beyond_the_lemmas_is_refused():
    with pytest.raises(InputError, match="the gadgets are for formulas with 3 literals"):
        verify(replace(COVER, source="3-sat", widths=[3]))


@pytest.mark.parametrize(
    ("occurrences", "proved"), [((2, 2), True), ((3, 1), False), (None, False)]
)
def test_occurrences_that_crowd_a_port_fail_a_lemma(occurrences, proved):
    claim = replace(theorem4.SAT_TO_OPEN_FAIR_VC_K3, k=[3], occurrences=occurrences)
    result = verify(claim, size=2, random=0)
    assert (result.proofs[0].verdict == "holds") == proved
    assert proved or first_failure(claim) == "crowding"


def test_a_fault_that_only_large_formulas_show_is_not_proved():
    """A literal's neighbourhood is overfull only from its ninth occurrence on."""
    claim = replace(
        theorem4.SAT_TO_OPEN_FAIR_VC_K3, k=[9], widths=[1], occurrences=None, source="", promises=()
    )
    result = verify(claim, size=1, random=0, witnesses=1)
    assert (result.verdict, result.scope) == ("holds", "exhaustive")
    assert solve(claim.build(instance("sat", [[1]] * 9), 9)).status == "no"


@pytest.mark.parametrize(("step", "kind"), [(1, "budget"), (-1, "extension")])
def test_a_wrong_budget_fails_a_lemma(step, kind):
    assert first_failure(with_clause(budget=lambda g, *_: g.budget + step)) == kind


SHARED = Gadget(vertices=["hub"], solution=list)

BREACHES = {
    "has no end that is the gadget's own": lambda: with_edge(
        lambda j, ls: (("x", ls[0][0], True), ("x", ls[0][0], False))
    ),
    "is a loop": lambda: with_edge(lambda j, ls: (("a", j), ("a", j))),
    "is a pair of vertices": lambda: with_edge(lambda j, ls: (("a", j), ("b", j), 7)),
    "'aj' is a vertex of no gadget": lambda: with_edge(lambda j, ls: (f"a{j}", ("b", j))),
    r"\('y', i1\) is a vertex of no gadget": lambda: with_edge(
        lambda j, ls: (("y", ls[0][0]), ("b", j))
    ),
    "ends in the shared gadget": lambda: replace(
        COVER,
        shared=lambda: SHARED,
        variable=lambda i: Gadget(edges=[("hub", ("x", i))], solution=lambda value: []),
    ),
    "another gadget owns": lambda: with_clause(
        solution=lambda g, j, ls: lambda *_: [("x", *ls[0])]
    ),
    "0 signals for 1 literals": lambda: with_clause(signals=lambda *_: []),
    r"\('z', j\) is a vertex of no": lambda: with_clause(
        signals=lambda g, j, ls: [Not(("z", j))] * len(ls)
    ),
    "lists balls": lambda: with_clause(balls=lambda g, j, ls: [[("a", j)]]),
    "has a budget": lambda: replace(SPARSE, shared=lambda k: replace(theorem1.shared(k), budget=1)),
    "returns a Gadget, not list": lambda: replace(COVER, variable=lambda i: []),
    "goes to one of": lambda: replace(COVER, target="clique"),
    "give no k": lambda: replace(COVER, k=[2]),
    "needs values of k": lambda: replace(SPARSE, k=()),
    "cannot be negative": lambda: replace(SPARSE, k=[-1]),
    "k must be a list": lambda: replace(SPARSE, k=2),
    "from 1 to 4": lambda: replace(COVER, widths=[0]),
    "pair of counts": lambda: replace(COVER, occurrences=3),
    "starts from formulas": lambda: replace(COVER, source="clique"),
}


@pytest.mark.parametrize("message", BREACHES)
def test_a_breach_of_a_side_condition_is_refused(message):
    with pytest.raises(InputError, match=message):
        BREACHES[message]()
