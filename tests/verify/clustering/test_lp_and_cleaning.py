"""The LP against the paper's, written out in full; and what cleaning makes of the floats."""

import inspect
import signal
from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import pivotproof
from regions.clock import Deadline
from regions.graphs.objects import from_rows
from verify.clustering import lp
from verify.clustering.cleaning import cleaned
from verify.clustering.lp import Component
from verify.clustering.pivot import Rounding


def full_lp(instance):
    """CCC-LP with every variable and every constraint."""
    vertices, colours = range(len(instance.vertices)), range(len(instance.colours) or 1)
    keys = [(c, frozenset((u, v))) for c in colours for u in vertices for v in vertices]
    column = {key: k for k, key in enumerate(dict.fromkeys(keys))}

    def x(colour, *ends):
        return np.eye(1, len(column), column[colour, frozenset(ends)])[0]

    objective, constant = 0 * x(0, 0), 0
    for pair in combinations(vertices, 2):
        weight = float(instance.weight(pair))
        if pair in instance.positive:
            objective += weight * x(instance.positive[pair], *pair)
        else:
            objective -= weight * sum(x(c, *pair) for c in colours)
            constant += weight * len(colours)
    rows = [x(c, u) - x(c, u, v) for c in colours for u, v in permutations(vertices, 2)]
    triples = list(permutations(vertices, 3))
    rows += [x(c, u, w) - x(c, u, v) - x(c, v, w) for c in colours for u, v, w in triples]
    shares = [sum(x(c, u) for c in colours) for u in vertices]
    totals = [len(colours) - 1] * len(shares)
    return constant + linprog(objective, rows, [0] * len(rows), shares, totals, (0, 1)).fun


def assert_feasible(solution, colours):
    vertices = range(len(solution.at_vertex))
    for own in solution.at_vertex:
        assert sum(1 - x for x in own.values()) == 1
        assert all(0 <= x <= 1 for x in own.values())
    for c in colours:

        def x(u, v, c=c):
            return solution.length(c, (min(u, v), max(u, v)))

        assert all(solution.at_vertex[u].get(c, 1) <= x(u, v) for u, v in permutations(vertices, 2))
        assert all(x(u, w) <= x(u, v) + x(v, w) for u, v, w in permutations(vertices, 3))


@pytest.mark.parametrize("steps", [1, 0], ids=["simplex", "interior"])
@pytest.mark.parametrize("seed", range(12))
def test_the_value_is_that_of_the_full_lp(monkeypatch, seed, steps):
    monkeypatch.setattr(lp, "SIMPLEX_STEPS", steps)
    random = Random(seed)
    labels = (["+", "-", "-"], ["+", "-"], ["red", "red", "blue", "green", "-", "-"])[seed % 3]
    rows = [(u, v, random.choice(labels)) for u, v in combinations(range(9), 2)]
    if seed % 3 == 1:
        rows = [(*row, Fraction(random.randrange(100, 201), 7)) for row in rows]
    instance = from_rows(rows)
    solution = cleaned(9, lp.solve(instance, Deadline()), [])
    assert_feasible(solution, range(3))
    assert float(solution.value(instance)) == pytest.approx(full_lp(instance), rel=1e-7)


@pytest.mark.parametrize("unit", [Fraction(1, 10**20), 1, 10**20])
def test_the_unit_of_the_weights_does_not_matter(unit):
    rows = [(u, v, "-" if u else "+", unit) for u, v in combinations(range(6), 2)]
    assert pivotproof.cluster(rows).lp == Fraction(5, 2) * unit


def triangle(uv, vw, wu):
    return Component(0, (0, 1, 2), np.array([[0, uv, wu], [uv, 0, vw], [wu, vw, 0]]))


@pytest.mark.parametrize(("value", "meant"), [(0.3999999, "0.4"), (0.5094999, "0.5095")])
def test_a_value_just_short_of_a_breakpoint_is_put_on_it(value, meant):
    # The detour is as long as the edge, and must not come out shorter.
    solution = cleaned(3, [triangle(value, 1 / 23, float(meant) - 1 / 23)], [Fraction(meant)])
    assert solution.length(0, (0, 1)) == Fraction(meant)
    assert_feasible(solution, [0])


def test_a_value_well_short_of_a_breakpoint_stays_short():
    solution = cleaned(3, [triangle(0.39999, 1, 1)], [Fraction(2, 5)])
    assert solution.length(0, (0, 1)) < Fraction(2, 5)


@pytest.mark.parametrize(("value", "majority"), [(0.4999999, False), (0.49999, True)])
def test_noise_wins_no_majority(value, majority):
    instance = from_rows([(0, 1, "red"), (1, 2, "blue"), (2, 3, "green")])
    lengths = [value, 0.5 + 1 / 23, 1.5 - value - 1 / 23]
    blocks = [Component(c, (0, 1, 2, 3), np.full((4, 4), x)) for c, x in enumerate(lengths)]
    solution = cleaned(4, blocks, [])
    assert_feasible(solution, range(3))
    assert bool(Rounding(instance, solution, pivotproof.load("xiu").functions).classes) == majority


@given(
    st.lists(st.floats(-1e-7, 1 + 1e-7), min_size=32, max_size=32),
    st.sampled_from([Fraction(2, 5), Fraction(1, 3**60)]),
)
def test_any_floats_become_a_feasible_solution(values, breakpoint):
    upper = np.triu(np.reshape(values, (2, 4, 4)))
    blocks = [Component(c, (0, 1, 2, 3), x + np.triu(x, 1).T) for c, x in enumerate(upper)]
    assert_feasible(cleaned(5, blocks, [breakpoint]), range(2))


def test_the_test_of_feasibility_can_fail():
    solution = cleaned(3, [triangle(0.1, 0.1, 0.2)], [])
    solution.at_pair[0, (0, 2)] += Fraction(1, 10**30)
    with pytest.raises(AssertionError):
        assert_feasible(solution, [0])


def test_ctrl_c_inside_the_solver_is_no_solver_error():
    class Impatient:
        @property
        def passed(self):
            if inspect.stack()[1].function == "<lambda>":  # HiGHS is calling back.
                signal.raise_signal(signal.SIGINT)
            return False

    rows = [(u, v, "+") for u, v in combinations(range(20), 2) if (u * v + u + v) % 3]
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            lp.solve(from_rows([*rows, *((20, u, "+") for u in range(20))]), Impatient())
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, usual)


def test_a_handler_that_raises_nothing_is_called_and_the_solver_goes_on():
    heard = []

    class Impatient:
        @property
        def passed(self):
            if inspect.stack(0)[1].function == "<lambda>" and not heard:
                signal.raise_signal(signal.SIGINT)
            return False

    instance = from_rows([(u, v) for u, v in combinations(range(12), 2) if (u * v + u + v) % 3])
    usual = signal.signal(signal.SIGINT, lambda number, _: heard.append(number))
    try:
        solution = cleaned(len(instance.vertices), lp.solve(instance, Impatient()), [])
    finally:
        signal.signal(signal.SIGINT, usual)
    assert heard == [signal.SIGINT]
    assert float(solution.value(instance)) == pytest.approx(full_lp(instance))


def with_a_far_vertex(far):
    """Its pairs can all be satisfied, so the optimum does not depend on how far it is."""
    random = Random(0)
    near = [
        (u, v, random.choice("++-" if u % 3 == v % 3 else "+----"), 1)
        for u, v in combinations(range(20), 2)
    ]
    return [*near, *((u, 20, "+" if u < 6 else "-", far) for u in range(20))]


@pytest.mark.parametrize("steps", [1, 0], ids=["simplex", "interior"])
def test_light_pairs_count_beside_heavy_ones(monkeypatch, steps):
    monkeypatch.setattr(lp, "SIMPLEX_STEPS", steps)
    result = pivotproof.cluster(with_a_far_vertex(10**12))
    assert result.lp == pivotproof.cluster(with_a_far_vertex(100)).lp <= result.polished_cost
    assert "only to a tolerance" in str(result)


def test_the_lp_value_never_exceeds_a_cost(monkeypatch):
    monkeypatch.setattr(lp, "SIMPLEX_STEPS", 0)
    result = pivotproof.cluster(with_a_far_vertex(10**30))
    assert result.lp <= result.polished_cost <= result.cost <= result.mean_cost
    assert result.mean_cost <= result.alpha * result.lp
    assert "rounded in its place" in str(result)
