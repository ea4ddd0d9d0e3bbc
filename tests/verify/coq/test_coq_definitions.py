"""Coq's definitions of the algorithms, against every random choice of the Python ones."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

import pivotproof
from regions.graphs.instance import Instance, NumberedCluster
from tests.verify.clustering.test_algorithms import expectation
from verify.clustering.cleaning import Solution
from verify.clustering.pivot import Rounding
from verify.coq.installation import CoqRejected

# Each sign rounds differently, and no chance is 0 or 1, so that every outcome counts.
FUNCTIONS = {"plus": "x*x", "minus": "x*(2 - x)", "neutral": "(1 + x)/2"}
HEADER = """
From Coq Require Import Rbase List Lra.
From PivotProof Require Import Analysis Algorithms ClusterAnalysis ClusterAlgorithms.
Import ListNotations.
Open Scope R_scope.
Ltac evaluate := cbv - [Rplus Rminus Rmult Rdiv Rinv Ropp IZR].
Definition f (s : sign) (x : R) :=
  match s with Plus => {plus} | Minus => {minus} | Neutral | Missing => {neutral} end.
""".format(**FUNCTIONS)
SLIGHTLY = Fraction(1, 10**12)


def listed(numbers):
    return f"[{'; '.join(map(str, numbers))}]%nat"


def table(name, entries, default):
    """A function of two numbers."""
    rows = " ".join(f"| {a}%nat, {b}%nat => {entry}" for (a, b), entry in entries.items())
    return f"Definition {name} (a b : nat) := match a, b with {rows} | _, _ => {default} end.\n"


def symmetric(name, entries, default):
    return table(name, entries | {(v, u): entry for (u, v), entry in entries.items()}, default)


def equals(term, value, first="idtac"):
    assert isinstance(value, Fraction)
    return f"Goal {term} = {value}. {first}. evaluate. lra. Qed.\n"


def expected_cost(instance, solution):
    functions = pivotproof.load("xiu", functions=FUNCTIONS).functions
    rounding = Rounding(instance, solution, functions)
    return expectation(lambda chance: instance.cost(rounding.run(chance)))


def middling(random):
    """Any three such numbers obey the triangle inequality."""
    return Fraction(random.randint(4, 8), 10)


def signs_of(positive):
    return symmetric("s", dict.fromkeys(positive, "Plus"), "Minus")


def weighted(error=0):
    random, pairs = Random(0), list(combinations(range(4), 2))
    positive = dict.fromkeys(random.sample(pairs, 4), 0)
    weights, lengths = ({pair: middling(random) for pair in pairs} for _ in range(2))
    instance = Instance(tuple(range(4)), positive, weights=weights)
    solution = Solution([{0: Fraction(0)}] * 4, {(0, pair): x for pair, x in lengths.items()})
    graph = f"{listed(range(4))} s"
    return (
        signs_of(positive)
        + symmetric("w", weights, 0)
        + symmetric("x", lengths, 0)
        + equals(f"lp_value {graph} w x", solution.value(instance))
        + equals(
            f"expect (lp_pivot f {graph} x) (clustering_cost {graph} w)",
            expected_cost(instance, solution) + error,
        )
    )


def coloured(error=0):
    """Two classes, and a vertex whose shares are exactly 1/2. One class has all three signs."""
    random, pairs = Random(0), list(combinations(range(6), 2))
    order = random.sample(range(6), 6)
    classes = [sorted(order[:3]), sorted(order[3:5])]
    labels = {pair: random.choice([0, 1, None]) for pair in pairs}
    labels |= zip(combinations(classes[0], 2), [0, 1, None], strict=True)
    positive = {pair: colour for pair, colour in labels.items() if colour is not None}
    shares = [dict.fromkeys((0, 1), Fraction(1, 2))] * 6
    for colour, members in enumerate(classes):
        for v in members:
            shares[v] = {colour: Fraction(3, 10), 1 - colour: Fraction(7, 10)}
    lengths = [
        {(u, v): max(middling(random), shares[u][c], shares[v][c]) for u, v in pairs}
        for c in (0, 1)
    ]
    instance = Instance(tuple(range(6)), positive, ("red", "blue"))
    solution = Solution(shares, {(c, pair): lengths[c][pair] for c in (0, 1) for pair in pairs})
    vertices, colours = listed(range(6)), listed((0, 1))
    return (
        symmetric("phi", {pair: f"Some {c}%nat" for pair, c in positive.items()}, "None")
        + table("y", {(c, v): shares[v][c] for c in (0, 1) for v in range(6)}, 1)
        + "".join(symmetric(f"x{c}", lengths[c], 1) for c in (0, 1))
        + "Definition x := Build_ccc_solution y (fun c => match c with O => x0 | _ => x1 end).\n"
        + "".join(
            f"Lemma class{c} : colour_class {vertices} x {c}%nat = {listed(members)}.\n"
            "unfold colour_class. simpl. repeat (destruct Rlt_dec; try lra). reflexivity. Qed.\n"
            for c, members in enumerate(classes)
        )
        + equals(f"ccc_value {vertices} {colours} phi x", solution.value(instance))
        + equals(
            f"expect (lp_ccc {vertices} phi f {colours} x) (ccc_cost {vertices} phi)",
            expected_cost(instance, solution) + error,
            first="cbn [lp_ccc]; rewrite class0, class1",
        )
    )


MASSES = {
    (0, 1): Fraction(1, 3),
    (0,): Fraction(2, 3),
    (1, 2): Fraction(2, 3),
    (2,): Fraction(1, 3),
}
# The functions `inside` and `outside` of each sign.
RULES = {"plus": ("1 - x/4", "2/5"), "minus": ("1 - x/2", "1/7")}


def seeded(error=0):
    """The seeded pivot is enumerated. Drawing whole sets is held to its known cost on each edge."""
    pairs, alpha = list(combinations(range(3), 2)), Fraction(7, 5)
    instance = Instance(tuple(range(3)), {(0, 1): 0, (0, 2): 0})
    x = {e: Fraction(1) - sum(m for held, m in MASSES.items() if {*e} <= {*held}) for e in pairs}
    inside, outside = (
        pivotproof.load("cmsy", functions={sign: rule[k] for sign, rule in RULES.items()}).functions
        for k in (0, 1)
    )

    def cost_of_a_run(chance):
        live, clusters = list(range(3)), []
        while live:
            pivot = chance.choice(live)
            drawn = chance.branch((held, m) for held, m in MASSES.items() if pivot in held)
            apart = {
                u: 1 - (inside if u in drawn else outside)[instance.sign(pair, 0)](x[pair])
                for u in live
                if (pair := (min(u, pivot), max(u, pivot))) in x
            }
            members = tuple(u for u in live if u == pivot or not chance.happens(apart[u]))
            clusters.append(NumberedCluster(members, 0))
            live = [u for u in live if u not in members]
        return instance.cost(clusters)

    whole_sets = sum((2 * x[e] if e in instance.positive else 1 - x[e]) / (1 + x[e]) for e in pairs)
    plus, minus = (f"Build_rule (fun x => {a}) (fun x => {b}) [] []" for a, b in RULES.values())
    sets = "; ".join(f"({m}, {listed(held)})" for held, m in MASSES.items())
    graph = f"{listed(range(3))} s"
    return (
        signs_of(instance.positive)
        + f"Definition z := [{sets}].\n"
        + f"Definition rules s := match s with Plus => {plus} | Minus => {minus} "
        + f"| Neutral | Missing => {minus} end.\n"
        + equals(
            f"expect (mixture ({alpha}) rules {graph} z) (clustering_cost {graph} unweighted)",
            (1 - alpha / 2) * expectation(cost_of_a_run) + alpha / 2 * whole_sets + error,
        )
    )


@pytest.mark.parametrize(
    "case", [coloured, *(pytest.param(case, marks=pytest.mark.slow) for case in (weighted, seeded))]
)
def test_the_expected_cost_is_the_enumerated_one(coq, case):
    coq(HEADER + case())


@pytest.mark.slow
@pytest.mark.parametrize("case", [weighted, coloured, seeded])
def test_a_slightly_wrong_cost_is_rejected(coq, case):
    text = HEADER + case(error=SLIGHTLY)
    last_line = 1 + len(text.splitlines())  # The fixture adds a line.
    with pytest.raises(CoqRejected, match=rf"(?s)line {last_line},.*Cannot find witness"):
        coq(text)
