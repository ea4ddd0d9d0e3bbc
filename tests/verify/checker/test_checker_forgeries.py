"""False statements, each with the proof that one slip in the checker would let through."""

import pytest

from tests.verify.checker.handmade import (
    NO_TRIPLE,
    ONLY_PAIR,
    custom,
    edge,
    inequality,
    lower_bound,
    refused,
    toy,
)
from verify import checker

FAILING = custom({"e": edge(cost="2")})


@pytest.mark.parametrize("multiplier", ["-1/3", "-1/1000000", "-2"])
def test_no_multiplier_is_negative_however_little(multiplier):
    tree = ["box", [0, multiplier]]
    refused(inequality(f"{multiplier}*x >= 0", tree, ["x >= 0"]), "multiplier .* is negative")


def test_the_least_negative_coefficient_is_refused():
    for tree in "box", ["simplices", "bernstein"]:
        refused(inequality("-1 >= 0", tree), "negative")
        refused(inequality("x - 1/10^30 >= 0", tree), "negative")


def test_multipliers_add_up():
    def proof(*multipliers):
        constraints = ["2*x - 1 >= 0", "3*y - 1 >= 0"]
        return inequality("x/7 + y/7 - 5/42 >= 0", ["box", *multipliers], constraints, "xy")

    assert checker.check(proof([0, "1/28"], [1, "1/21"], [0, "1/28"], [1, "0"]))
    refused(proof([0, "1/28"], [1, "1/21"]), "negative")
    refused(proof([0, "1/14"], [1, "1/20"]), "negative")


def test_lengths_are_ordered_only_where_the_weights_agree():
    """With x1 ≤ x2 and x2 ≤ x3 imposed on these weights, the false 2·x3 ≥ x1 + x2 would follow."""

    def proof(lp, weights, *multipliers):
        key = "triple " + " ".join(f"e:{w}" for w in weights)
        return toy(lp=lp, weights=[list(weights)], trees=NO_TRIPLE | {key: ["box", *multipliers]})

    refused(proof("2*x - y - z", "003", [3, "3"], [4, "6"]), r"an integer in \[0, 4\)")
    refused(proof("2*x - y - z", "013", [3, "4"], [4, "5"]), r"an integer in \[0, 3\)")


def test_the_maxima_of_every_edge_are_substituted():
    """Each edge has a maximum of its own here. One that was left would count as 1."""
    key = "triple e:0 e:2 e:2 case 0,0,0"
    trees = NO_TRIPLE | {"pair e": None, "pair e case 0": "box", key: "box"}
    forged = toy(lp="max(3*y + 3*z - 6*x)", weights=[["0", "2", "2"]], trees=trees)
    refused(forged, f"^{key}: a coefficient")
    forged["proof"][key.removesuffix(",0,0")] = forged["proof"].pop(key)
    refused(forged, "no tree")


def test_each_edge_of_a_triple_sees_its_own_neighbours():
    """The gap of (a, b, b) is -f_b(x2)·f_b(x3), and f_a must not stand in for either."""
    forged = toy(
        edges={"a": edge("p*q", "0"), "b": edge("0", "0")}, exclude=[["a"] * 3, ["b", "a", "a"]]
    )
    functions = {s: [{"on": "[0, 1]", "formula": f}] for s, f in zip("ab", "01", strict=True)}
    keys = [key for s in "ab" for key in (f"range {s} lower", f"range {s} upper", f"pair {s}")]
    forged["statement"]["functions"] = functions
    forged["proof"] = dict.fromkeys([*keys, "triple a:1 b:1 b:1", "triple b:1 b:1 b:1"], "box")
    refused(forged, "^triple a:1 b:1 b:1: a coefficient")
    functions["a"], functions["b"] = functions["b"], functions["a"]
    assert checker.check(forged)


def test_a_band_is_no_narrower_than_its_pieces():
    def proof(cost, lp, height):
        f = [("[0, 1/3)", "1/2"), ("[1/3, 2/3]", f"1/2 + {height}*(3*x - 1)*(2 - 3*x)")]
        return toy(cost, lp, [*f, ("(2/3, 1]", "1/2")], trees=NO_TRIPLE, **ONLY_PAIR)

    assert checker.check(proof("p + q", "3/4", "1/2"))
    refused(proof("p + q", "1/2", "1/1000"), "^pair e: a coefficient")
    refused(proof("1/2", "p + q", "-1/1000"), "^pair e: a coefficient")


@pytest.mark.parametrize("configuration", ["e; 1/2; 1", "e e e; 1/2 1 1/2; 1 1 1", "e; 0; 2/2"])
def test_a_true_lower_bound_is_accepted(configuration):
    assert "no functions" in checker.check(lower_bound(FAILING, configuration))
    refused(lower_bound(FAILING, configuration, alpha="2"), "coefficient")


@pytest.mark.parametrize(
    ("configuration", "reason"),
    [
        *((f"e; 1; {w}", "the weights are no ray of the model") for w in ("-2", "-1", "0", "2")),
        ("e e e; 1 1 1; -1 -1 -1", "the weights are no ray of the model"),
        ("e e; 1 1; 1 1", "the weights are no ray of the model"),
        (";;", "the weights are no ray of the model"),
        ("e e e; 1 1; 1 1 1", "a configuration: expected a list of 3"),
        ("e e e; 1 1 1; 1", "a configuration: expected a list of 3"),
        *((f"e e e; {x}; 1 1 1", "the lengths are no triangle") for x in ("1 0 0", "1/2 1 1/3")),
        *((f"e; {x}; 1", r"a length is outside \[0, 1\]") for x in ("-1/9", "10/9")),
        ("f; 1; 1", "a sign is unknown"),
    ],
)
def test_a_lower_bound_uses_only_configurations_of_the_model(configuration, reason):
    refused(lower_bound(custom({"e": edge()}), configuration), f"^{reason}$")


@pytest.mark.parametrize("signs", ["a a b", "a b a", "b a a"])
@pytest.mark.parametrize("pattern", ["aab", "aba", "baa"])
def test_a_pattern_is_excluded_in_every_order(signs, pattern):
    model = custom({"a": edge(cost="2"), "b": edge()}, exclude=[list(pattern)])
    refused(lower_bound(model, f"{signs}; 1 1 1; 1 1 1"), "^a sign pattern is excluded$")


def test_a_ray_may_come_in_any_order_and_weighs_the_edges():
    model = custom({"a": edge(cost="2"), "b": edge()}, weights=[["1", "3", "0"]])
    assert checker.check(lower_bound(model, "a b b; 1 1 1; 3 0 1"))
    refused(lower_bound(model, "a b b; 1 1 1; 1 3 0"), "coefficient")


def test_a_lower_bound_meets_the_conditions_of_each_edge():
    def proof(where, lengths):
        return lower_bound(custom({"e": edge("2", where=[where])}), f"e e e; {lengths}; 1 1 1")

    assert checker.check(proof("y + z - x >= 0", "1/2 1/2 1"))
    assert checker.check(proof("y + z - x > 0", "1/2 2/3 1"))
    for lengths in "1 1/2 1/2", "1/2 1 1/2", "1/2 1/2 1":
        refused(proof("y + z - x > 0", lengths), "^the model forbids these lengths$")
        refused(proof("2/3 - x >= 0", lengths), "^the model forbids these lengths$")


def test_a_lower_bound_takes_the_greatest_term_of_a_maximum():
    def proof(lp):
        return lower_bound(custom({"e": edge("2/3", lp)}), "e; 1/4; 1")

    assert checker.check(proof("min(x, 1 - x)"))
    assert checker.check(proof("max(0, x)"))
    refused(proof("max(x, 1 - x)"), "coefficient")


def test_a_function_has_one_value_at_a_length_and_another_elsewhere():
    """At the length 1 the pair asks for f ≥ 1/2, which the triple forbids."""

    def proof(triple):
        model = custom({s: edge("x/2 + 9*p*q", "(p + q)*x") for s in "ef"})
        tree = ["split", 0, "<", "2/5", ["box", [0, "10"]], ["box", [1, "1"]]]
        return lower_bound(model, "e; 1; 1", f"{triple}; 1 1 1", tree=tree)

    assert checker.check(proof("e e e; 1 1 1"))
    refused(proof("e e e; 0 0 0"), "coefficient")
    refused(proof("f f f; 1 1 1"), "coefficient")


def test_in_a_lower_bound_each_edge_sees_both_its_neighbours():
    def proof(cost):
        model = custom({"a": edge(cost, "y*z"), "b": edge()}, weights=[["1", "0", "0"]])
        return lower_bound(model, "a b b; 1 1/2 1; 1 0 0")

    assert checker.check(proof("3/5"))
    refused(proof("1/2"), "coefficient")
