"""Damage the prover's certificates: the checker refuses, or what it accepts is still true."""

import json
import random
import re
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import permutations, product

import pytest

from regions.reading.catalogue import load_scheme
from tests.verify.checker.handmade import refused, sample
from verify.checker import Invalid, check, parse
from verify.verdicts.certify import certify_scheme

PSEUDOMETRIC, CHROMATIC = "fan-lee-lee-pseudometric", "fan-lee-lee-chromatic"
NAMES = [PSEUDOMETRIC, CHROMATIC, "cmsy-k-partite"]


@cache
def proved(name):
    scheme = load_scheme(name)
    return json.dumps(certify_scheme(scheme, scheme.alpha).certificate)


def fresh(name):
    return json.loads(proved(name))


def places(node):
    """Every (container, key) below a JSON value."""
    if isinstance(node, dict | list):
        for key in list(node) if isinstance(node, dict) else range(len(node)):
            yield node, key
            yield from places(node[key])


def subtrees(certificate, rule):
    found = (parent[key] for parent, key in places(certificate["proof"]))
    return [node for node in found if isinstance(node, list) and node[0] == rule]


@pytest.mark.parametrize("name", NAMES)
def test_the_undamaged_certificate_is_accepted_and_left_as_it_was(name):
    certificate = fresh(name)
    assert f"alpha = {load_scheme(name).alpha}" in check(certificate)
    assert certificate == fresh(name)
    assert counterexample(certificate["statement"]) is None


@pytest.mark.parametrize("name", NAMES)
def test_alpha_lowered(name):
    certificate = fresh(name)
    statement = certificate["statement"]
    statement["alpha"] = str(Fraction(statement["alpha"]) - Fraction(1, 10**9))
    refused(certificate, "coefficient .* is negative")
    assert counterexample(statement)


@pytest.mark.parametrize("name", NAMES)
def test_function_changed(name):
    certificate = fresh(name)
    certificate["statement"]["functions"]["plus"][0]["formula"] = "1/100"
    refused(certificate, "coefficient .* is negative")


def test_other_formulas_do_not_read_as_the_chromatic_theorem():
    certificate = fresh(CHROMATIC)
    model = certificate["statement"]["model"]
    model["edges"]["neutral"]["cost"] = "(1 - p*q)*99/100"
    refused(certificate, "named 'chromatic', but its content makes it 'custom'")
    model["name"] = "custom"
    theorem = check(certificate)
    assert "chromatic" not in theorem
    assert "Only these inequalities are proved" in theorem
    model["edges"]["neutral"]["cost"] = "(1 - p*q)*101/100"
    refused(certificate, "coefficient .* is negative")


@pytest.mark.parametrize(
    "change", [{"name": "classical"}, {"weights": [["1", "1", "1"]]}, {"exclude": [["plus"] * 3]}]
)
def test_model_renamed_or_weakened(change):
    certificate = fresh(PSEUDOMETRIC)
    certificate["statement"]["model"] |= change
    refused(certificate, "the model is named")


def test_any_pattern_ray_pair_or_range_dropped():
    for key in fresh(PSEUDOMETRIC)["proof"]:
        certificate = fresh(PSEUDOMETRIC)
        del certificate["proof"][key]
        refused(certificate, f"^{key}: the proof has no tree")


def test_case_dropped():
    certificate = fresh(CHROMATIC)
    del certificate["proof"]["triple minus:1 neutral:1 neutral:1 case 2"]
    refused(certificate, "case 2: the proof has no tree")


@pytest.mark.parametrize(
    ("rule", "damage", "reason"),
    [
        pytest.param("split", list.pop, "expected a tree", id="subtree dropped"),
        pytest.param("simplices", list.pop, "one refinement for each", id="simplex dropped"),
    ],
)
def test_part_of_a_tree_dropped(rule, damage, reason):
    certificate = fresh(CHROMATIC)
    damage(subtrees(certificate, rule)[-1])
    refused(certificate, reason)


def test_region_left_uncovered():
    certificate = fresh(CHROMATIC)
    certificate["proof"]["triple plus:1 plus:1 plus:1"] = "empty"
    refused(certificate, "not empty")


def test_degenerate_simplex():
    certificate = fresh(CHROMATIC)
    leaf = subtrees(certificate, "simplices")[0]
    leaf[1] = [0, 1, "1", leaf[1], "bernstein"]
    refused(certificate, "degenerate")


def test_negative_multiplier():
    certificate = fresh(CHROMATIC)
    certificate["proof"]["triple plus:1 plus:1 plus:1"] = ["box", [0, "-1"]]
    refused(certificate, "multiplier '-1' is negative")


def test_truncated_json():
    data = proved(PSEUDOMETRIC).encode()
    for end in range(0, len(data), 97):
        with pytest.raises(Invalid, match="malformed JSON"):
            parse(data[:end])


@cache
def reading(text):
    """The formula as a function on Fractions. Only built-in text and its mutants come here."""
    source = re.sub(r"\d+", r"Fraction(\g<0>)", text).replace("^", "**")
    return eval(f"lambda x, y=0, z=0, p=0, q=0: {source}", {"Fraction": Fraction})


def counterexample(statement):
    """Search a grid that holds the breakpoints and tight points, without the checker."""
    model, alpha = statement["model"], Fraction(statement["alpha"])
    grid = {Fraction(t) for t in ("0", "1/5", "1/3", "1/2", "1")}
    table = {}
    for sign, pieces in statement["functions"].items():
        table[sign] = [(p["on"], *map(Fraction, p["on"][1:-1].split(",")), p) for p in pieces]
        grid |= {a for _, a, _, _ in table[sign]}
    f = {}
    for sign, t in product(table, grid):
        (f[sign, t],) = (
            reading(piece["formula"])(t)
            for on, a, b, piece in table[sign]
            if (a <= t if on[0] == "[" else a < t) and (t <= b if on[-1] == "]" else t < b)
        )

    @cache
    def surplus(sign, *point):
        edge = model["edges"][sign]
        return alpha * reading(edge["lp"])(*point) - reading(edge["cost"])(*point)

    for (sign, t), q in f.items():
        if not 0 <= q <= 1 or surplus(sign, t, t, t, 0, q) < 0:
            return sign, t
    rays = {tuple(map(Fraction, w)) for ray in model["weights"] for w in permutations(ray)}
    triangles = [x for x in product(grid, repeat=3) if x[0] <= x[1] <= x[2] <= x[0] + x[1]]
    for signs, x in product(product(table, repeat=3), triangles):
        if sorted(signs) not in map(sorted, model["exclude"]):
            p = [f[edge] for edge in zip(signs, x, strict=True)]
            g = [surplus(signs[i], x[i], x[i - 2], x[i - 1], p[i - 2], p[i - 1]) for i in range(3)]
            if any(w[0] * g[0] + w[1] * g[1] + w[2] * g[2] < 0 for w in rays):
                return signs, x
    return None


JUNK = [None, True, -1, 0, 1, 2, 0.5, "", "0", "1", "x", "<", "<=", "box", "empty", [], {}, [[]]]


def mutate(node, rng):
    parent, key = rng.choice(list(places(node)))
    old, move = parent[key], rng.randrange(6)
    if move == 0:
        del parent[key]
    elif move == 1:
        other, place = rng.choice(list(places(node)))
        parent[key] = json.loads(json.dumps(other[place]))
    elif move == 2 or not isinstance(old, str) or not old:
        parent[key] = json.loads(json.dumps(rng.choice(JUNK)))
    else:
        i = rng.randrange(len(old))
        parent[key] = old[:i] + rng.choice("0123456789-+[]()xp") + old[i + rng.randrange(2) :]


def nudge(statement, rng):
    """Change alpha, a piece or a formula a little, and leave the statement well formed."""
    step = Fraction(rng.choice([-1, 1]), 10 ** rng.randint(1, 9))
    move = rng.randrange(3)
    if move == 0:
        statement["alpha"] = str(Fraction(statement["alpha"]) + step)
    elif move == 1:
        piece = rng.choice(rng.choice(list(statement["functions"].values())))
        piece["formula"] += f" + {step}*{rng.choice(['1', 'x', 'x*(1 - x)'])}"
    else:
        statement["model"]["name"] = "custom"
        edge = rng.choice(list(statement["model"]["edges"].values()))
        edge[rng.choice(["cost", "lp"])] += f" + {step}*{rng.choice(['x', 'p*q', '(1 - p*q)'])}"


@pytest.mark.parametrize("name", NAMES)
def test_whatever_survives_random_mutation_is_true(name):
    rng, verdicts, survivors = random.Random(name), set(), {}
    for round_ in range(75):
        certificate = fresh(name)
        if round_ % 3 == 0:
            nudge(certificate["statement"], rng)
        else:
            mutate(certificate["statement" if round_ % 3 == 1 else "proof"], rng)
        try:
            check(certificate)
        except Invalid:
            verdicts.add("refused")
        else:
            verdicts.add("accepted")
            survivors[json.dumps(certificate["statement"])] = certificate["statement"]
    assert verdicts == {"accepted", "refused"}
    assert not any(map(counterexample, survivors.values()))


@pytest.mark.parametrize("name", NAMES)
def test_no_mutation_of_the_proof_establishes_a_false_statement(name):
    rng = random.Random(name)
    for _ in range(30):
        certificate = fresh(name)
        statement = certificate["statement"]
        statement["alpha"] = str(Fraction(statement["alpha"]) - Fraction(1, 10**9))
        with pytest.raises(Invalid) as refusal:
            check(certificate)
        # Aim at the very tree that fails.
        key = str(refusal.value).split(": ")[0]
        holder = [certificate["proof"][key]]
        mutate(holder, rng)
        certificate["proof"][key] = holder[0] if holder else None
        with pytest.raises(Invalid):
            check(certificate)


def test_a_damaged_general_statement_is_refused_or_says_what_it_now_claims():
    rng, original = random.Random(3), check(sample("family"))
    for _ in range(150):
        certificate = sample("family")
        mutate(certificate["statement"], rng)
        with suppress(Invalid):
            theorem = check(certificate)
            assert (theorem == original) == (certificate == sample("family"))
