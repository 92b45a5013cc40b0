"""What a user would do without sparsehs: list every path and hand the ILP to a general solver.

    python benchmarks/peers.py highs|cpsat SECONDS PROBLEM FILE RADIUS

Prints bounds, which nothing certifies. The limit is on the solver, and the model is built first.
Only one solver is imported: OR-Tools brings a HiGHS of its own, and the two clash.
"""

import json
import math
import sys
import time
from functools import reduce
from operator import or_

from sparsehs_encodings.subprograms import critical_spans
from sparsehs_problems.families import listed_sets, vertex_balls
from sparsehs_problems.formats import load
from sparsehs_problems.shortest_paths import distances, shortest_paths


def highs(n, sets, balls, seconds):
    import highspy

    model = highspy.Highs()
    model.silent()
    model.setOptionValue("time_limit", seconds)
    model.addVars(n + 1, [0] * (n + 1), [1] * n + [n])
    model.changeColsIntegrality(n + 1, range(n + 1), [1] * (n + 1))
    model.changeColCost(n, 1)
    for members in sets:
        model.addRow(1, math.inf, len(members), members, [1] * len(members))
    for ball in balls:
        model.addRow(-math.inf, 0, len(ball) + 1, [*ball, n], [1] * len(ball) + [-1])
    model.run()
    info = model.getInfo()
    upper = info.objective_function_value
    return math.ceil(max(info.mip_dual_bound, 0) - 1e-6), round(upper) if upper <= n else None


def cpsat(n, sets, balls, seconds):
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = [model.new_bool_var("") for _ in range(n)]
    k = model.new_int_var(0, n, "")
    for members in sets:
        model.add_bool_or([x[v] for v in members])
    for ball in balls:
        model.add(cp_model.LinearExpr.sum([x[v] for v in ball]) <= k)
    model.minimize(k)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 8  # with fewer, its portfolio lacks the strong LP workers
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    lower = math.ceil(solver.best_objective_bound - 1e-6)
    return lower, round(solver.objective_value) if found else None


def greedy_size(through, unhit):
    """`through` holds each vertex's paths, and `unhit` those to hit, as bit sets."""
    size = 0
    while unhit:
        through = [paths for old in through if (paths := old & unhit)]
        unhit ^= max(through, key=int.bit_count)
        size += 1
    return size


def highway_loop(solver, core, seconds):
    """One ILP for each distinct ball at each radius, unless a greedy cover settles it.

    Balls with the largest greedy covers go first, so that the bound skips as many as it can.
    """
    deadline = time.monotonic() + seconds
    cases = []
    for span, _ in critical_spans(core):
        paths = list(shortest_paths(core.adjacent, span))
        through = [0] * core.n
        for number, path in enumerate(paths):
            for v in path:
                through[v] |= 1 << number
        for ball in {frozenset(distances(core.adjacent, [v], span)) for v in range(core.n)}:
            touching = reduce(or_, (through[v] for v in ball))
            cases.append((greedy_size(through, touching), ball, paths))
    best = 0
    for size, ball, paths in sorted(cases, key=lambda case: -case[0]):
        if size > best:
            touching = [path for path in paths if not ball.isdisjoint(path)]
            left = max(deadline - time.monotonic(), 0.01)
            lower, upper = solver(core.n, touching, [range(core.n)], left)
            best = max(best, lower)
            if lower != upper:
                return best, None
    return best, best


def main(name, seconds, problem, file, radius):
    solver = {"highs": highs, "cpsat": cpsat}[name]
    core = load(problem, file, radius=radius or None).core
    if problem == "highway-dimension":
        lower, upper = highway_loop(solver, core, float(seconds))
    else:
        sets = shortest_paths(core.adjacent, core.span) if problem == "spc" else listed_sets(core)
        lower, upper = solver(core.n, sets, vertex_balls(core), float(seconds))
    print(json.dumps({"lower": lower, "upper": upper}))


if __name__ == "__main__":
    main(*sys.argv[1:])
