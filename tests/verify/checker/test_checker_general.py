"""Format 3's statement of a factor: what it can prove, and the forgeries that it must refuse."""

import json
import re
from fractions import Fraction
from pathlib import Path

import pytest

import pivotproof
from tests.verify.checker.general import (
    STATEMENTS,
    attempt,
    both_signs,
    branch,
    by_type,
    charikar_gao,
    obligations,
    proved,
    statement,
    whole,
)
from tests.verify.checker.handmade import edge, lower_bound, pieces, refused, sample
from verify import checker
from verify.prover import Refuted
from verify.verdicts.same_claim import constant_factor, same_claim

NEGATIVE = "a coefficient on a (box|simplex) is negative"


def model(base="classical", **changes):
    return checker.MODELS[base] | {"name": "custom"} | changes


def one_sign(cost="0", lp="1", over="1", where=(), base="classical", **changes):
    return model(base, edges={"e": edge(cost, lp, where) | {"over": over}}, **changes)


def toy(f="x", alpha="1", denominators=(), parameters=None, **terms):
    parameters = {"a": "[0, 1]"} if parameters is None else parameters
    return statement(one_sign(**terms), alpha, {"f": {"e": f}}, None, denominators, **parameters)


def malformed(statement, reason):
    refused({"format": 3, "statement": statement, "proof": {}}, reason)


def false_at(statement, key):
    """The prover has a counterexample to this obligation, and the checker refuses the rest."""
    certificate, failed = attempt(statement)
    assert any(isinstance(outcome, Refuted) for k, outcome in failed.items() if re.match(key, k))
    refused(certificate, f"^{next(iter(failed))}: {NEGATIVE}")
    return failed


def accepted(statement):
    return checker.check(attempt(statement)[0]).splitlines()


@pytest.mark.parametrize("name", STATEMENTS)
def test_the_statement_is_proved(name):
    certificate = proved(name)
    assert f"alpha = {STATEMENTS[name]['alpha']}." in checker.check(certificate)
    assert certificate == proved(name)


def test_the_example_on_the_page_is_one_of_them():
    page = (Path(__file__).parents[3] / "docs" / "certificates.md").read_text(encoding="utf-8")
    example = page.split("## Kind `factor`")[1].split("```")[1].removeprefix("json")
    assert json.loads(example) == STATEMENTS["charikar-gao"]


def test_the_command_compares_a_general_statement_with_a_scheme():
    scheme = pivotproof.load("acn-lp")
    general = statement("classical", "2 + 1", {"f": both_signs("x")})
    certificate, _ = attempt(general)
    assert pivotproof.check(certificate, scheme, alpha=3).valid
    assert "proves the factor 3, but" in pivotproof.check(certificate, scheme).reason
    assert "other functions" in pivotproof.check(sample("family"), scheme).reason


# Families


@pytest.mark.parametrize(
    ("name", "on"),
    [("charikar-gao", "[1/10, 501/1000]"), ("charikar-gao", "[0, 1/2]"), ("2.15", "[1/10, 1/5]")],
)
def test_a_range_is_widened(name, on):
    certificate = proved(name)
    certificate["statement"]["parameters"][0]["on"] = on
    refused(certificate, "^(triple|pair|denominator)")


def test_the_factor_of_a_family_is_lowered():
    certificate = proved("charikar-gao")
    certificate["statement"]["alpha"] = "2/a - 1/10^9"
    refused(certificate, NEGATIVE)


@pytest.mark.parametrize("a", ["0", "1/3", "1"])
def test_a_family_that_is_false_at_one_value(a):
    f = branch(f"a - {a} >= 0", branch(f"{a} - a >= 0", "1", "0"), "0")
    failed = false_at(toy(f, cost="2*(p + q)"), "pair e case yy")
    assert failed["pair e case yy"].point[0] == Fraction(a)


@pytest.mark.parametrize("d", ["a", "1 - a", "(2*a - 1)^2", "a - 2", "0"])
def test_a_denominator_is_not_positive(d):
    false_at(toy(f"0*x/({d})", denominators=[d]), "denominator 0")


def test_a_denominator_needs_its_margin_and_its_place_in_the_list():
    certificate = proved("charikar-gao")
    certificate["proof"]["margin 0"]["epsilon"] = "0"
    refused(certificate, "epsilon is not positive")
    del certificate["proof"]["margin 0"]
    refused(certificate, "^margin 0: a strict claim needs a margin")
    for listed in [], ["-a"], ["a^2"]:
        malformed(charikar_gao(denominators=listed), "nor a listed denominator")
    malformed(toy("1/(1 + x)", denominators=["1 + x"]), "is not a formula in a")


@pytest.mark.parametrize(("f", "end"), [("x + a/10^9", "upper"), ("x - a/10^9", "lower")])
def test_a_function_leaves_the_unit_interval_for_some_value(f, end):
    false_at(toy(f), f"range e f {end}")
    false_at(toy(branch("x - a > 0", "0", f)), f"range e f {end} case n")


@pytest.mark.parametrize("relation", [">", ">="])
def test_a_moving_breakpoint_belongs_to_just_one_side(relation):
    found = obligations(toy(branch(f"x - a {relation} 0", "0", "1")))
    assert found["range e f lower case y"].constraints == [((0, -1, 1), relation == ">")]
    assert found["range e f lower case n"].constraints == [((0, 1, -1), relation == ">=")]


def test_functions_without_parameters_are_carried_and_make_no_cases():
    found = obligations(STATEMENTS["2.15"])
    assert [key for key in found if "minus:1 minus:1 minus:1" in key] == [
        "triple minus:1 minus:1 minus:1"
    ]
    carried = found["triple minus:1 neutral:1 plus:1 case ny,0"].functions
    assert [list(own) for own in carried] == [[], ["f(x1)"], ["f(x2)"], []]


def test_three_parameters_in_a_function_a_model_and_the_factor():
    parameters = {"a": "[1, 2]", "b": "[0, 1]", "c": "[1/4, 1/2]"}
    terms = {"cost": "b*(p + q)/2", "lp": "c/(1 + a*b)", "where": ["x + c - 1/2 >= 0"]}
    f = branch("x - c >= 0", "1/a", pieces(("[0, 1/3)", "0"), ("[1/3, 1]", "x")))
    lines = accepted(toy(f, "(1 + a*b)/c", ["a", "1 + a*b", "c"], parameters, **terms))
    assert lines[1:15] == [
        "triples and pairs at the factor alpha = (1 + a*b)/c.",
        "This holds for all real values of the parameters with",
        "  a in [1, 2]",
        "  b in [0, 1]",
        "  c in [1/4, 1/2]",
        "The denominator a is positive.",
        "The denominator 1 + a*b is positive.",
        "The denominator c is positive.",
        "Functions, each with values in [0, 1]:",
        "  if x - c >= 0:",
        "    f_e(x) = 1/a",
        "  else:",
        "    f_e(x) = 0 on [0, 1/3)",
        "    f_e(x) = x on [1/3, 1]",
    ]


def test_a_model_with_a_parameter_in_its_terms_is_not_built_in():
    edges = checker.SIGNED | {"plus": checker.SIGNED["plus"] | {"lp": "(1 - p*q)*x*a"}}
    functions = {"f": both_signs("x")}
    named = statement(model(edges=edges, name="classical"), "3", functions, a="[1, 1]")
    malformed(named, "makes it 'custom'")


def test_the_factor_of_the_cluster_lp_stays_at_most_two_for_every_value():
    def seeded(on):
        functions = {"inside": {"e": "1"}, "outside": {"e": "1"}}
        return statement(one_sign(base="cluster-lp"), "a", functions, a=on)

    assert accepted(seeded("[1, 2]"))
    false_at(seeded("[1, 2001/1000]"), "alpha")


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        (toy(branch("x - a^2 > 0", "0", "1")), "not affine"),
        (toy(branch("a*x > 0", "0", "1")), "not affine"),
        (toy(branch("x - 1/a > 0", "0", "1"), denominators=["a"]), "divisor"),
        (toy({"if": "x - a > 0", "then": "0"}), "exactly the keys if, then, else"),
        (toy(branch("x - a > 0", "0", None)), "expected a formula"),
        (toy(branch("x - a > 0", "0", pieces(("[0, 1)", "0")))), "partition"),
        (toy(pieces(("[0, 1]", ["x"]))), "a piece is not two strings"),
        (toy(whole("a")), "not a formula in x$"),
        (toy("y"), "not a formula in a, x$"),
        (toy(alpha="x"), "not a formula in a$"),
        (toy(parameters={"a": "(0, 1]"}), "not closed"),
        *(
            (toy(parameters={name: "[0, 1]"}), "cannot be named")
            for name in ("x", "p", "t", "x1", "cost", "f_j")
        ),
        (toy(parameters=dict.fromkeys("abcdefg", "[0, 1]")), r"6 \(parameters"),
        (toy(over="x"), "the divisor 'x' is not positive"),
        (toy(over="1 - a + x"), "is not positive"),
        (toy(over="-1"), "is not positive"),
        (toy(over="max(1/2, 2*x - 1/2) - 2*max(0, x - 1/2)"), "is not positive"),
        (toy(over="1 + x^2"), "not affine"),
        (toy(over="1 + p + q"), "not a formula"),
        (toy(over="1 + y"), "not symmetric"),
        (toy(lp="J"), "not a formula"),
        (toy() | {"model": one_sign() | {"where": ["x1 >= 0"]}}, "only an edge has conditions"),
        (toy() | {"model": one_sign(analysis=["lp-pivot"])}, "the analysis list is unknown"),
        (toy() | {"functions": {}}, "exactly the keys e$"),
        (toy() | {"functions": {"f": {"e": "x", "g": "x"}}}, "exactly the keys e$"),
        *(
            (toy() | {"functions": {"f": {"e": "x"}, name: {}}}, "is not a feature")
            for name in ("phi1", "psi", "psi01", "inside")
        ),
        (toy() | {"functions": {"f": {"e": "x"}, "psi1": {"g": "x"}}}, "'g' is not a sign"),
        (toy() | {"functions": {"f": {"e": "x"}, "psi1": {"e": "y"}}}, "not a formula"),
    ],
)
def test_a_malformed_statement_is_refused(statement, reason):
    malformed(statement, reason)


def test_squares_serve_a_factor():
    certificate, _ = attempt(toy(parameters={}))
    certificate["statement"]["model"]["edges"]["e"]["lp"] = "(x^2 - 1/2)^2"
    squares = [["1", f"v{i}^2 - 1/2", "box"] for i in range(3)]
    certificate["proof"]["triple e:1 e:1 e:1"] = ["squares", squares, "box"]
    refused(certificate, "^pair e: a coefficient")
    certificate["proof"]["pair e"] = ["squares", squares[:1], "box"]
    assert checker.check(certificate)


# Features


def test_a_pair_without_its_diagonal_term():
    """With ψ = 1, 1, -1, a triple of the signs (a, a, b) gains 2. Only the pairs pay for that."""

    def forged(cost):
        edges = {"a": edge(cost, "0") | {"over": "1"}, "b": edge("0", "0") | {"over": "1"}}
        never = [["a"] * 3, ["b"] * 3, ["a", "b", "b"]]
        functions = {"f": {"a": "1", "b": "1"}, "psi1": {"a": "1", "b": "-1"}}
        return statement(model(edges=edges, exclude=never), "1", functions)

    assert set(false_at(forged("p*q"), "pair")) == {"pair a", "pair b"}
    assert "triple a:1 a:1 b:1" in false_at(forged("101/100*p*q"), "triple")


def test_the_feature_is_what_gets_below_the_triple_analysis():
    certificate = proved("below 2.11")
    del certificate["statement"]["functions"]["psi1"]
    refused(certificate, "^triple")


@pytest.mark.parametrize("name", ["charikar-gao", "seven-quarters"])
def test_features_with_unequal_weights(name):
    certificate = proved(name)
    certificate["statement"]["functions"]["psi1"] = {"plus": "0"}
    refused(certificate, "^features need weights that are all equal$")


@pytest.mark.parametrize("ray", ["1 1 2", "1 2 2", "0 0 1"])
def test_one_unequal_ray_is_enough_to_refuse_features(ray):
    weighted = one_sign(weights=[["1"] * 3, ray.split()])
    malformed(statement(weighted, "1", {"f": {"e": "x"}, "psi1": {}}), "all equal")


def test_a_greater_weight_does_not_outweigh_the_features():
    def forged(psi):
        heavy = one_sign(lp="3 - 2*p*q", weights=[["9"] * 3])
        return statement(heavy, "1", {"f": {"e": "1"}, "psi1": {"e": psi}})

    assert accepted(forged("7/10"))
    false_at(forged("71/100"), "triple")


def test_a_custom_model_with_features_is_told_what_it_must_argue():
    lines = accepted(toy(where=["x - 1/2 >= 0"]) | {"functions": {"f": {"e": "x"}, "psi1": {}}})
    assert lines[1] == "triples and pairs, with features, at the factor alpha = 1."
    assert lines[-1].endswith("must leave out no triple and no pair.")
    assert "  features = 2*<psi_j, psi_k>." in lines
    assert "A pair has features = 1*|psi|^2." in lines
    assert sum("alpha*lp - (cost + features)" in line for line in lines) == 2


# Types


def test_the_theorem_says_whether_the_functions_read_the_types():
    blind, reading = (checker.check(proved(n)).splitlines() for n in ("below 2.11", "near and far"))
    assert blind[1:3] == [
        "triples and pairs, with features and vertex types, at the factor alpha = 421/200.",
        "The rounding functions do not read the types, which only the proof uses.",
    ]
    assert "  f_minus(x) = x on [0, 1]" in blind
    assert reading[1:3] == [
        "triples and pairs, with vertex types, at the factor alpha = 103/50.",
        "The rounding functions are given by type, so the algorithm must read the types.",
    ]
    assert "  f_minus_mixed(x) = x on [0, 1]" in reading
    assert reading[-5:] == [
        "Types: a vertex is near if it is at most 2/5 from its colour, and otherwise far.",
        "  An edge is near, mixed or far if two, one or none of its ends are near.",
        "  Triples and pairs pass for all types of their vertices, with two changes:",
        "  a mixed or far edge has the condition x - (2/5) >= 0, and",
        "  a near or mixed neutral edge has lp = (1 - p*q)*max(1 - (2/5), 1 - x, 1 - y, 1 - z).",
    ]


@pytest.mark.parametrize("kind", by_type(plus=0, minus=0, neutral=0))
def test_one_function_that_differs_by_type_reads_the_types(kind):
    functions = {"f": by_type(plus="x", minus="x", neutral="x") | {kind: "1"}}
    typed = statement("chromatic", "3", functions, near="1/3")
    lines = checker.read_certificate({"format": 3, "statement": typed, "proof": {}})[1]
    assert "must read the types" in "".join(lines)


@pytest.mark.parametrize(
    "types", ["near near near", "mixed mixed near", "far mixed mixed", "far far far", "far"]
)
def test_a_case_of_types_is_left_out(types):
    certificate = proved("near and far")
    key = "triple " + " ".join(f"minus_{t}:1" for t in types.split())
    key = "pair minus_far" if types == "far" else key
    del certificate["proof"][key]
    refused(certificate, f"^{key}: the proof has no tree")


def test_two_far_vertices_do_not_get_the_bound_of_a_near_one():
    """With 1 - θ the far neutral pair would pass from 5/3 on. It needs 2."""
    found = obligations(STATEMENTS["near and far"] | {"alpha": "199/100"})
    for kind, gap in ("near", "97/500"), ("mixed", "97/500"), ("far", "-1/200"):
        assert found[f"pair neutral_{kind} case 0"].g == {(): Fraction(gap)}
    certificate = proved("near and far")
    certificate["statement"]["model"] = checker.with_types("2/5") | {"name": "chromatic"}
    refused(certificate, "makes it 'custom'")


@pytest.mark.parametrize("near", ["0", "1/2", "-1/3", "2/3", "a/2", "1/4 + a/4", "a - 1/9"])
def test_the_threshold_lies_strictly_between_0_and_a_half(near):
    typed = STATEMENTS["near and far"] | {"parameters": [{"name": "a", "on": "[0, 1]"}]}
    malformed(typed | {"near": near}, r"^near is not in \(0, 1/2\)$")


def test_only_the_chromatic_model_has_types():
    for other in toy(), STATEMENTS["three-halves"], STATEMENTS["charikar-gao"]:
        malformed(other | {"near": "1/3"}, "^only the chromatic model has types$")
    malformed(STATEMENTS["2.15"] | {"near": "1/3"}, "exactly the keys plus_near, plus_mixed")
    malformed(STATEMENTS["near and far"] | {"near": None}, "exactly the keys plus, minus, neutral")
    malformed(STATEMENTS["near and far"] | {"near": "1/3) + (0"}, "not a formula")


# The cluster LP with weights or colours


def test_a_ray_is_left_out():
    certificate = proved("seven-quarters")
    key = "triple minus:0 plus:1 plus:1 least case 0"
    del certificate["proof"][key]
    refused(certificate, f"^{key}: the proof has no tree")
    certificate["statement"]["model"]["weights"] = [["1", "1", "1"]]
    refused(certificate, "named 'pseudometric-cluster-lp', but its content makes it 'cluster-lp'")


def test_a_case_of_the_neutral_maximum_is_left_out():
    certificate = proved("three-halves")
    del certificate["proof"]["pair neutral case 1"]
    refused(certificate, "^pair neutral case 1: the proof has no tree")
    neutral = certificate["statement"]["model"]["edges"]["neutral"]
    neutral |= {key: neutral[key].replace(", 1 - x", "") for key in ("lp", "over")}
    refused(certificate, "named 'chromatic-cluster-lp', but its content makes it 'custom'")


def test_a_chromatic_factor_below_three_halves():
    """Whatever the functions: the neutral pair's gap holds none of them."""
    certificate = proved("three-halves")
    certificate["statement"]["alpha"] = "3/2 - 1/10^9"
    refused(certificate, NEGATIVE)
    gap = obligations(certificate["statement"])["pair neutral case 0"].g
    assert gap == {(): Fraction(-2, 10**9)}


@pytest.mark.parametrize("name", checker.MODELS)
def test_a_built_in_model_has_its_own_name_and_no_other(name):
    for other in [*checker.MODELS, "custom"]:
        named = statement(model(name, name=other), "1", {})
        malformed(named, "exactly the keys plus" if other == name else f"makes it '{name}'")


def test_a_gap_that_is_not_affine_in_t():
    """It would be 0 at both ends of t's range where all lengths are 1/2, and negative between."""
    seeded = one_sign("J*(1/2 - J)", "0", where=["x - 1/2 >= 0", "1/2 - x >= 0"], base="cluster-lp")
    forged = statement(seeded, "1", {"inside": {"e": "1"}, "outside": {"e": "0"}})
    with pytest.raises(checker.Invalid, match=r"^triple e:1 e:1 e:1: the gap is not affine in t$"):
        obligations(forged)


# Lower bounds with fixed functions


def kept(fixed):
    """At the length 1/2 the pair asks for f ≥ 1/2, and at 1 it asks for nothing."""
    certificate = lower_bound(one_sign("1 - x", "p + q"), "e; 1/2; 1", "e; 1; 1")
    certificate["statement"]["fixed"] = fixed
    return certificate | {"format": 3}


def test_a_lower_bound_may_keep_some_functions():
    assert checker.check(kept({"e": pieces(("[0, 1/2]", "1/3"), ("(1/2, 1]", "1"))})).startswith(
        "Theorem. In the custom model, no functions with values in [0, 1] pass the\n"
        "analysis of triples and pairs at the factor alpha = 1, if they include:\n"
        "  f_e(x) = 1/3 on [0, 1/2]\n"
        "  f_e(x) = 1 on (1/2, 1]\n"
        "Any such functions fail at one of these:\n"
    )
    refused(kept({"e": pieces(("[0, 1/2)", "1/3"), ("[1/2, 1]", "1"))}), NEGATIVE)
    refused(kept({}), NEGATIVE)
    refused(kept({"g": whole("0")}), "unknown sign")
    seeded = kept({})
    seeded["statement"]["model"] = one_sign(base="cluster-lp")
    refused(seeded, "^a lower bound is about LP-Pivot$")


# The same claim


def test_a_statement_is_the_same_claim_in_each_format():
    for name, door in ("factor", checker.from_format_1), ("cluster-lp", checker.from_format_2):
        old = sample(name)["statement"]
        assert same_claim(old, door(old))
        assert constant_factor(door(old) | {"alpha": "1 + 1/2"}) == Fraction(3, 2)


def test_the_same_claim_has_the_same_parameters_types_and_branches():
    f = branch("x - a > 0", "a*x", "x")
    assert same_claim(toy(f), toy(branch("-a + x > 0", "x*a", whole("x")), alpha="2"))
    assert not same_claim(toy(f), toy(f, parameters={"a": "[0, 1/2]"}))
    assert not same_claim(toy(f), toy(f | {"if": "x - a >= 0"}))
    assert not same_claim(toy(f), toy(f | {"then": "x"}))
    assert not same_claim(toy("a"), toy(whole("x")))
    typed = STATEMENTS["below 2.11"]
    assert same_claim(typed, typed | {"near": "2/6"})
    assert not same_claim(typed, typed | {"near": "2/5"})
    assert not same_claim(typed, typed | {"functions": {"f": typed["functions"]["f"]}})


@pytest.mark.parametrize(("bound", "is_empty"), [("1/2", True), ("1/4", False)])
def test_conditions_that_leave_no_triple_only_together_are_pointed_out(bound, is_empty):
    narrowed = one_sign(where=["1/4 - x >= 0"], base="cluster-lp") | {
        "where": [f"x1 - {bound} >= 0"]
    }
    (sign,) = narrowed["edges"]
    certificate, _ = attempt(
        statement(narrowed, "1", {f: {sign: "1"} for f in ("inside", "outside")})
    )
    assert ("No point meets the conditions of the triple" in checker.check(certificate)) == is_empty


def test_the_name_of_a_reciprocal_is_paid_for():
    with checker.metered(10**4), pytest.raises(checker.Invalid, match=r"\(work\)"):
        checker.reciprocal({("m" * 10**4,) * 20: 1})
