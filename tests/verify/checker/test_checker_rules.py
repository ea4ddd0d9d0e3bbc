"""Small certificates written by hand: each rule accepts a valid one and refuses an invalid one."""

import json
import re
from fractions import Fraction
from itertools import product

import pytest

from tests.verify.checker.handmade import (
    NO_TRIPLE,
    ONLY_PAIR,
    edge,
    inequality,
    obligations_of,
    pieces,
    refused,
    toy,
)
from verify import checker
from verify.verdicts.same_claim import same_claim

HALVES = ["split", 0, "<", "1/2", "box", "box"]
SQUARE = "(2*x - 1)^2 >= 0"
BISECTED = [0, 1, "1/2", "bernstein", "bernstein"]
CUT_AT_HALF = [0, 2, "1/2", BISECTED, [1, 2, *BISECTED[2:]]]
JUMP = (("[0, 1/2)", "0"), ("[1/2, 1]", "1"))
TRIPLE = "triple e:1 e:1 e:1"
MARGIN = {"epsilon": "1", "powers": [1]}


@pytest.mark.parametrize(
    "certificate",
    [
        inequality("x*(1 - x) >= 0"),
        inequality("0 >= 0", ["simplices", "bernstein"]),
        inequality("1 + -x^2^1 - 0^0 + 4/2/2 >= 0"),
        inequality("lambda + max >= 0", names=["lambda", "max"]),
        inequality(SQUARE, HALVES),
        inequality(SQUARE, ["simplices", BISECTED]),
        inequality("(3*x - 1)^2 >= 0", ["simplices", [0, 1, "1/3", "bernstein", "bernstein"]]),
        inequality("x - 1/2 >= 0", ["box", [0, "1/2"]], ["2*x - 1 >= 0"]),
        inequality("-1 >= 0", "empty", ["x - 1 > 0"]),
        inequality("-1 >= 0", "empty", ["x - y > 0", "y - x >= 0"], "xy"),
        inequality("x - 1 >= 0", ["split", 0, "<", "1", "empty", "box"], ["x - 1 >= 0"]),
        inequality("x > 0", constraints=["x > 0"], margin=MARGIN),
        inequality("x - 1 >= 0", ["simplices", "bernstein"], ["x - 1 >= 0"]),
        inequality(SQUARE, ["simplices", CUT_AT_HALF], ["1 - x - y >= 0"], "xy"),
        inequality(SQUARE, HALVES, names="xy"),
        inequality(
            "1 - 4*x*y >= 0",
            ["simplices", [1, 2, "1/2", "bernstein", "bernstein"]],
            ["1 - x - y >= 0"],
            "xy",
        ),
    ],
)
def test_a_valid_proof_is_accepted(certificate):
    assert certificate["statement"]["claim"] in checker.check(certificate)


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        ("box", "coefficient on a box"),
        ("empty", "not empty"),
        (["split", 0, "<", "1/3", "box", "box"], "coefficient on a box"),
        (["split", 0, "<", "2/3", "box", "box"], "coefficient on a box"),
        (["split", 0, "<", "0", "empty", HALVES], "part of the split"),
        (["split", 0, "<=", "1", HALVES, "empty"], "part of the split"),
        (["split", 0, "<", "2", HALVES, "empty"], "part of the split"),
        (["split", 0, ">", "1/2", "box", "box"], "expected a tree"),
        (["split", 0, "<", 0.5, "box", "box"], "a number"),
        *((["split", i, *HALVES[2:]], "an integer") for i in (-1, 1, False, 0.0, "0", None)),
        *((tree, "expected a tree") for tree in (HALVES[:5], [*HALVES, "box"], [], {}, "")),
        (["box", [0, "-1"]], "negative"),
        (["box", [-1, "1"]], "an integer"),
        (["box", [0]], "list of 2"),
        (["simplices"], "one refinement for each"),
        (["simplices", BISECTED, BISECTED], "one refinement for each"),
        (["simplices", "bernstein"], "coefficient on a simplex"),
        (["simplices", "box"], "expected a list"),
        *((["simplices", [0, 1, t, *BISECTED[3:]]], "on a simplex") for t in ("1/3", "2/3")),
        *((["simplices", [0, 1, t, *BISECTED[3:]]], "degenerate") for t in ("0", "1", "-1", "2")),
        (["simplices", [*BISECTED, "bernstein"]], "list of 5"),
        (["simplices", [1, 1, *BISECTED[2:]]], "degenerate"),
        (["simplices", [0, -1, *BISECTED[2:]]], "an integer"),
    ],
)
def test_an_invalid_tree_is_refused_by_name(tree, reason):
    refused(inequality(SQUARE, tree, ["x >= 0"]), "^inequality: .*" + reason)


@pytest.mark.parametrize(
    ("certificate", "reason"),
    [
        (inequality("-1 >= 0", "empty", ["x - 1 >= 0"]), "not empty"),
        (inequality("1 >= 0", ["simplices", "bernstein"], ["x - 1 > 0"]), "is empty"),
        (inequality("-x >= 0", ["box", [0, "-1"]], ["x >= 0"]), "multiplier '-1' is negative"),
        (inequality("0 >= 0", ["box", [0, "1"]], ["x >= 0"]), "coefficient"),
        (inequality("-1 >= 0", ["simplices"], ["x - 1 >= 0"]), "one refinement for each"),
        (inequality("1 - 2*x >= 0", HALVES, names="xy"), "coefficient"),
        (inequality("x > 0"), "needs a margin"),
        (inequality("x >= 0", constraints=["x > 0"], margin=MARGIN), "no obligation"),
        (inequality("x > 0", constraints=["x >= 0"], margin=MARGIN), "not strict"),
        (inequality("x > 0", margin={"epsilon": "0", "powers": []}), "not positive"),
        (inequality("x > 0", margin={"epsilon": "1/9", "powers": []}), "coefficient"),
        (inequality("x > 0", margin=MARGIN), "list of 0"),
        (inequality("x > 0", "box", ["x > 0"], margin=MARGIN | {"powers": [-1]}), "an integer"),
        (inequality("x >= 0", names="xx"), "not distinct"),
        (inequality("1 >= 0", names=""), "none"),
        (inequality("1 >= 0", names=["a b"]), "not a name"),
        (inequality("x >= 0", on="(0, 1]"), "not closed"),
        (inequality("x >= 0", on="[0, 1)"), "not closed"),
        *((inequality("x >= 0", on=on), "is empty") for on in ("[1, 0]", "[0, 0)", "(1, 1]")),
        (inequality("x >= 0", on="[0, 1/0]"), "not an interval"),
        (inequality("x >= 0", constraints=["x^2 >= 0"]), "not affine"),
        (inequality("x >= 1"), "not a condition"),
        (inequality("x >= 0\n"), "not a condition"),
        *((inequality("x >= 0") | {"format": v}, "format") for v in (0, 2, 4, True, 1.0, "1")),
        (inequality("x >= 0") | {"note": ""}, "exactly the keys"),
        (inequality("x >= 0") | {"statement": {"kind": "lemma"}}, "unknown"),
        (inequality("x >= 0") | {"statement": []}, "not an object"),
        (inequality("x >= 0") | {"proof": [["inequality", "box"]]}, "not an object"),
        (toy(f=[("[0, 1]", "2*x")]), "range e upper"),
        (toy(f=[("[0, 1]", "x - 1/9")]), "range e lower"),
        (toy(f=[("[0, 1/2)", "1"), ("[1/2, 1/2]", "2"), ("(1/2, 1]", "1")]), "range e upper"),
        (toy(f=[("[0, 1/2)", "0"), ("(1/2, 1]", "1")]), "partition"),
        (toy(f=[("[0, 1/2]", "0"), ("[1/2, 1]", "1")]), "partition"),
        *((toy(f=[(on, "x")]), "partition") for on in ("(0, 1]", "[0, 1)", "[0, 2]")),
        (toy(f=[]), "partition"),
        (toy(lp="1/(1 + x)"), "divisor"),
        (toy(edges={"e": edge() | {"over": "1"}}), "exactly the keys cost, lp, where"),
        (inequality("1 > 0", **{"margin 0": {"epsilon": "1", "powers": []}}), "no obligation"),
        (toy(f=[("[0, 1]", "y")]), "not a formula in x"),
        (toy(f=[("[0, 1]", "max(x, 1/2)")]), "not a formula in x"),
        (toy(f=JUMP, trees={"range e lower": ["simplices", "bernstein"]}), "several pieces"),
        (toy(cost="2*(1 - p)*(1 - q)"), "pair e: a coefficient"),
        (toy(cost="2*p*q"), "triple e:1 e:1 e:1: a coefficient"),
        *((toy(cost=cost), "not symmetric") for cost in ("p", "y", "y*p + z*p", "max(x, y)")),
        (toy(where=["y >= 0"]), "not symmetric"),
        (toy(where=["y >= 0", "z > 0"]), "not symmetric"),
        (toy(where=["p + q >= 0"]), "not a formula"),
        *((toy(lp=lp), "not affine") for lp in ("max(x^2, 0)", "max(p, q)")),
        *((toy(lp=lp), "not a formula") for lp in ("max(x, min(y, z))", "max()", "max(1, ^x)")),
        *((toy(lp=lp), "not a formula") for lp in ("max(x,)", "max(x, 1, )", "(max)(x)", "x(x)")),
        (toy(edges={}), "with a sign"),
        (toy(edges={"e e": edge()}), "not a name"),
        (toy(weights=[]), "no ray"),
        (toy(weights=[["0", "0", "0"]]), "all 0"),
        (toy(weights=[["1", "1", "1"], ["1", "-1", "1"]]), "negative"),
        (toy(exclude=[["e", "e"]]), "list of 3"),
        (
            toy(
                lp="p*q",
                f=[(on, "0") for on, _ in JUMP],
                trees={TRIPLE: [*HALVES[:4], ["simplices"], "box"]},
            ),
            "several pieces",
        ),
        (toy(weights=[["1", "1"]]), "list of 3"),
        (toy(weights=[["1"] * 3, ["2", "2/4", "0"]]), "triple e:0 e:1/2 e:2: .* no tree"),
        (toy(exclude=[["e", "e", "f"]]), "not a sign"),
        (toy(exclude=["eee"]), "expected a list"),
        (toy(**ONLY_PAIR), "no obligation"),
        (toy(name="chromatic"), "makes it 'custom'"),
        *((toy(trees={key: None}), f"{key}: .* no tree") for key in toy()["proof"]),
    ],
)
def test_an_invalid_certificate_is_refused(certificate, reason):
    refused(certificate, reason)


@pytest.mark.parametrize(
    "text",
    [
        *("", "x**2", "x//1", "0.5", "1e1", "0x1", "1_0", "1j", "True", "٣", "ｘ", "2x", "x(1)"),
        *("(x, x)", "()", "x # y", "x\n", "x/x", "x/0", "x^x", "x^-1", "x^(1/2)", "max(x, 1)"),
        *("x if x else x", "x.real", "{x}", "00", "x + 000", "01", "(x)(x)"),
    ],
)
def test_a_formula_outside_the_grammar_is_refused(text):
    refused(inequality(text + " >= 0"), "formula|divisor|exponent")


def test_a_breakpoint_belongs_to_one_side():
    def at_half(f, relation):
        tree = ["split", 0, relation, "1/2", "empty", "box"]
        halves = ["split", 0, "<" if f is JUMP else "<=", "1/2", "box", "box"]
        trees = NO_TRIPLE | {"pair e": tree, "range e lower": halves, "range e upper": halves}
        return toy("1", "p + q", f, ["x - 1/2 >= 0"], trees, **ONLY_PAIR)

    assert "where x - 1/2 >= 0" in checker.check(at_half(JUMP, "<"))
    closed = (("[0, 1/2]", "0"), ("(1/2, 1]", "1"))
    refused(at_half(closed, "<"), "pair e: a coefficient")
    refused(at_half(closed, "<="), "not empty")


def test_a_tie_belongs_to_the_first_term_of_a_maximum():
    def tied(first, second):
        trees = NO_TRIPLE | {"pair e": None, "pair e case 0": first, "pair e case 1": second}
        return toy(lp="max(0, x)", trees=trees, **ONLY_PAIR)

    assert checker.check(tied(["split", 0, "<=", "0", "box", "empty"], "box"))
    assert checker.check(tied("box", ["split", 0, "<=", "0", "empty", "box"]))
    refused(tied("empty", "box"), "pair e case 0: .* not empty")


def test_a_minimum_is_not_a_maximum():
    trees = NO_TRIPLE | {"pair e": None, "pair e case 0": ["box", [0, "1/2"]]}
    trees["pair e case 1"] = ["box", [0, "1/2"]]
    assert "author" in checker.check(toy("1/2", "max(x, 1 - x)", trees=trees, **ONLY_PAIR))
    refused(toy("1/2", "min(x, 1 - x)", trees=trees, **ONLY_PAIR), "coefficient")


BUILT_IN = ["classical", "pseudometric", "chromatic", "k-partite"]


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_built_in_model_has_its_own_name_and_no_other(name):
    model = {key: checker.MODELS[name][key] for key in ("weights", "exclude")}
    model["edges"] = {s: edge(e["cost"], e["lp"]) for s, e in checker.MODELS[name]["edges"].items()}
    for other in [*BUILT_IN, "custom"]:
        certificate = toy(name=other, **model)
        refused(certificate, "exactly the keys plus" if other == name else f"makes it '{name}'")


def test_the_same_claim_may_be_cut_into_other_pieces():
    def same(*f, **changes):
        return same_claim(toy()["statement"], toy(f=f, **changes)["statement"] | {"alpha": "7"})

    assert same(("[0, 1/2)", "x"), ("[1/2, 1/2]", "1/2"), ("(1/2, 1]", "2*x/2"))
    assert not same(("[0, 1/2)", "x"), ("[1/2, 1/2]", "1"), ("(1/2, 1]", "x"))
    assert not same(("[0, 1]", "x^2"))
    assert not same(("[0, 1]", "x"), lp="2")
    with pytest.raises(checker.Invalid, match="not an object"):
        same_claim([], toy()["statement"])


@pytest.mark.parametrize(
    "data",
    [b"", b"{", b'{"a": 1, "a": 1}', b"1.0", b"NaN", b"\xff", b"[" * 10**6, b"1" * 10**5],
    ids=range(8),
)
def test_malformed_json_is_refused(data):
    with pytest.raises(checker.Invalid, match="malformed JSON"):
        checker.parse(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_byte_order_mark_is_read(encoding):
    assert checker.parse(json.dumps(toy()).encode(encoding)) == toy()


def derivable(text):
    """Whether the page's grammar gives the text, found by shrinking each valid part to x."""
    parts = r"max\(x(,x)*\)|\(x\)|0|1[01]*|x[-+*]x|[-+]x"
    shorter = re.sub(rf"(?<![\w)])({parts})(?![\w(])", "x", text, count=1)
    return text == "x" or (shorter != text and derivable(shorter))


def test_the_formulas_that_are_read_are_those_of_the_grammar():
    tokens = ["x", "0", "1", "-", "*", "(", ")", ",", "max", "max("]
    texts = ["".join(t) for n in (1, 2, 3) for t in product(tokens, repeat=n)]
    for text in [*texts, *(f"max({t})" for t in texts), *(f"({t})(x)" for t in tokens)]:
        try:
            read = checker.formula(text, {"x": {(): 1}}, 0, {}) is not None
        except checker.Invalid as reason:
            read = "not affine" in str(reason)
        assert read == (derivable(text) and not re.search(r"max\(.*max", text)), text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[
            ("-2^2", -4),
            ("2^3^2", 512),
            ("8/4/2", 1),
            ("1 - 2 - 3", -4),
            ("2*-3", -6),
            ("+-2", -2),
        ],
        *[("0^0", 1), ("2^(4/2)", 4), ("2^(x - x)", 1), (" 100/(x + 8 - x) ", "25/2"), ("x0", 7)],
    ],
)
def test_a_formula_has_its_usual_value(text, value):
    assert checker.formula(text, {"x": {("x0",): 1}, "x0": {(): 7}}) == {(): Fraction(value)}


@pytest.mark.parametrize(("text", "value"), [("-0", 0), ("007", 7), ("-2/04", "-1/2")])
def test_a_number_may_have_leading_zeros(text, value):
    assert checker.number(text) == Fraction(value)


@pytest.mark.parametrize("text", ["", "+1", "1/-2", "1/0", "1/00", " 1", "1.0", "1/2/3", "١"])
def test_a_number_outside_the_grammar_is_refused(text):
    with pytest.raises(checker.Invalid, match="is not a number"):
        checker.number(text)


@pytest.mark.parametrize("unknown", ["p(x0)", "x1", "max"])
def test_an_unknown_that_was_never_substituted_is_refused(unknown):
    """Left in, it would be read as 1."""
    f = {(unknown,): 1, (): -1}
    for g, premises in (f, []), ({}, [f]):
        obligation = checker.ProofObligation("key", (checker.UNIT,), [{}], [], g, premises)
        with pytest.raises(checker.Invalid, match=f"^key: the unknown '{re.escape(unknown)}' was"):
            checker.replay(obligation, "box")


def test_every_interval_of_an_inequality_is_closed():
    certificate = inequality("1 >= 0", names="xy")
    certificate["statement"]["variables"][1]["on"] = "(0, 1]"
    refused(certificate, "not closed")


def test_the_obligations_of_a_factor_are_those_of_the_page():
    b = edge("p*q", "max(1/10, x)*2 + -min(1, x + 1/3)", ["y + z - 3*x > 0"])
    statement = toy(edges={"b": b, "a": edge("x*y*z", "p + q")})["statement"] | {"alpha": "5"}
    statement["functions"] = {"b": pieces(("[0, 1]", "1")), "a": pieces(("[0, 1]", "0"))}
    obligations = obligations_of(statement, 1)
    names = {f"x{i + 1}": {(f"x{i}",): 1} for i in range(3)}
    names |= {f"p{i + 1}": {(f"f(x{i})",): 1} for i in range(3)}
    triple = obligations["triple a:1 a:1 b:1 case 1,0"]
    g = "5*(p2 + p3) + 5*(p1 + p3) - 2*x1*x2*x3 + 5*(2*x3 - (x3 + 1/3)) - p1*p2"
    assert triple.g == checker.formula(g, names)
    rows = ["x1 + x2 - x3 >= 0", "x2 + x3 - x1 >= 0", "x3 + x1 - x2 >= 0", "x2 - x1 >= 0"]
    rows += ["x1 + x2 - 3*x3 > 0", "2/3 - x3 > 0", "x3 - 1/10 >= 0"]
    assert triple.constraints == checker.constraints(rows, names, 3)
    assert [f.pieces for own in triple.functions for f in own.values()] == [[{}], [{}], [{(): 1}]]
    assert all(len(h) == 4 for h, _ in triple.constraints)
    assert obligations["pair b case 0,1"].g == {(): -4}


def test_maxima_are_sorted_by_their_terms_as_numbers():
    statement = toy(lp="max(10, x) + 3*max(9, x)")["statement"]
    obligations = obligations_of(statement, 1)
    assert obligations["pair e case 1,0"].g == {(): 27, ("x0",): 1}
