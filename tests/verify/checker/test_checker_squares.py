"""Format 3: the rule of squares, and several claims in one statement."""

import pytest

from tests.verify.checker.handmade import inequality, pieces, refused, sample, toy
from verify import checker

QUARTIC = "x^4 - x^2 + 1/4 >= 0"
ROOT = "v0^2 - 1/2"


def squares(*terms, rest="box"):
    return ["squares", [list(term) for term in terms], rest]


def claims(texts, proof, **region):
    statement = inequality("", **region)["statement"]
    del statement["claim"]
    return {"format": 3, "statement": statement | {"claims": texts}, "proof": proof}


def one(claim, tree, **region):
    return claims([claim], {"claim 0": tree}, **region)


def test_a_square_proves_what_no_box_does():
    assert QUARTIC in checker.check(one(QUARTIC, squares(("1", ROOT, "box"))))
    refused(one(QUARTIC, squares()), "coefficient on a box is negative")


@pytest.mark.parametrize(
    ("claim", "tree"),
    [
        pytest.param("-x^2 >= 0", squares(("-1", "v0", "box")), id="negative weight"),
        pytest.param("x^2*(x - 1/2) >= 0", squares(("v0 - 1/2", "v0", "box")), id="partly so"),
        pytest.param("-1 >= 0", squares(("1", "1", "box"), ("-2", "1", "box")), id="the second"),
        pytest.param("x - 1 >= 0", squares(("1", "v0 - 1", "box")), id="the root for its square"),
        pytest.param(QUARTIC, squares(("1", "v0^2 - 1/3", "box")), id="wrong square"),
        pytest.param(QUARTIC, squares(("2", ROOT, "box")), id="too great a weight"),
        pytest.param(QUARTIC, squares(*[("1", ROOT, "box")] * 2), id="taken twice"),
        pytest.param("x^4 - x^2 + 249/1000 >= 0", squares(("1", ROOT, "box")), id="lowered"),
        pytest.param("-1 >= 0", squares(rest=squares(("1", "1", "box"))), id="in the rest"),
        pytest.param(
            "-1 >= 0", squares(("-1", "1", squares(("-1", "1", "box")))), id="in a weight"
        ),
    ],
)
def test_what_is_negative_is_found(claim, tree):
    refused(one(claim, tree), "^claim 0: a coefficient on a box is negative")


@pytest.mark.parametrize(
    "text", ["x", "v1", "v00", "x0", "p", "max(v0, 0)", "1/v0", "0.5", 1, None]
)
@pytest.mark.parametrize("place", [0, 1])
def test_a_weight_and_a_root_are_polynomials_in_the_variables(text, place):
    term = ["0", "0", "box"]
    term[place] = text
    refused(one("1 >= 0", squares(term)), "formula|divisor")


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        (["squares", []], "expected a tree"),
        (["squares", [], "box", "box"], "expected a tree"),
        (["squares", {}, "box"], "squares: expected a list"),
        (squares(("1", "0")), "a square: expected a list of 3"),
        (squares(("1", "0", None)), "expected a tree"),
        (squares(("1", "0", "empty")), "not empty"),
        (squares(rest="empty"), "not empty"),
    ],
)
def test_no_part_of_the_rule_may_be_left_out(tree, reason):
    refused(one("1 >= 0", tree), reason)


def test_the_variables_are_numbered_as_they_are_declared():
    assert checker.check(one("x^2 >= 0", squares(("1", "v1", "box")), names="yx", on="[-1, 1]"))
    refused(one("x^2 >= 0", squares(("1", "v0", "box")), names="yx", on="[-1, 1]"), "negative")


def test_a_weight_need_only_be_nonnegative_on_its_part_of_the_region():
    term = ("v0 - 1/2", "v0", ["box", [0, "1"]])
    claim = "x^2*(x - 1/2) >= 0"
    assert checker.check(one(claim, squares(term), constraints=["x - 1/2 >= 0"]))
    refused(one(claim, squares(term), constraints=["x - 1/3 >= 0"]), "negative")
    right = squares(("v0 - 1/2", "1", "box"))
    assert checker.check(one("x >= 0", ["split", 0, "<", "1/2", "box", right]))
    refused(one("x >= 0", ["split", 0, "<", "1/2", right, "box"]), "negative")


def test_formats_1_and_2_have_no_squares():
    for tree in squares(), ["split", 0, "<", "1/2", "box", squares()]:
        refused(inequality("1 >= 0", tree), "squares need format 3")
    refused(toy(trees={"pair e": squares()}), "squares need format 3")
    for name in "cluster-lp", "lower-bound":
        certificate = sample(name)
        key, tree = next(iter(certificate["proof"].items()))
        certificate["proof"][key] = squares(rest=tree)
        refused(certificate, "squares need format 3")


def test_a_statement_belongs_to_its_format():
    refused(sample("squares") | {"format": 1}, "exactly the keys")
    refused(sample("squares") | {"format": 2}, "unknown in format 2")
    refused(sample("inequality") | {"format": 3}, "exactly the keys")
    for name in "factor", "cluster-lp", "lower-bound":
        refused(sample(name) | {"format": 3}, "exactly the keys")


@pytest.mark.parametrize(("constant", "valid"), [("1/4", True), ("1/5", False)])
def test_the_rule_serves_an_obligation_with_a_function(constant, valid):
    f = checker.Function(pieces(("[0, 1]", "x^2")))
    g = checker.formula(f"p^2 - p + {constant}", {"p": {("p(x0)",): 1}})
    obligation = checker.ProofObligation("key", (checker.UNIT,), [{"p(x0)": f}], [], g)
    tree = squares(("1", ROOT, "box"))
    if valid:
        assert checker.replay(obligation, tree) is None
    else:
        with pytest.raises(checker.Invalid, match="negative"):
            checker.replay(obligation, tree)


def test_squares_count_towards_the_depth():
    tree = "box"
    for _ in range(400):
        tree = squares(rest=tree)
    assert checker.check(one("x >= 0", tree))
    refused(one("x >= 0", squares(rest=tree)), r"\(levels\)")


MARGIN = {"epsilon": "1/2", "powers": []}


@pytest.mark.parametrize(
    ("texts", "proof", "reason"),
    [
        (["x >= 0", "-x >= 0"], {"claim 0": "box"}, "claim 1: the proof has no tree"),
        (["-x >= 0", "x >= 0"], {"claim 1": "box"}, "claim 0: the proof has no tree"),
        (["x >= 0", "-x >= 0"], {"claim 0": "box", "claim 1": "box"}, "claim 1: .* negative"),
        (["x >= 0"], {"claim 0": "box", "claim 1": "box"}, "no obligation"),
        (["x >= 0"], {"claim 0": "box", "margin 0": MARGIN}, "no obligation"),
        (["x >= 0"], {"inequality": "box"}, "no tree"),
        (["1 > 0", "x > 0"], {"claim 0": "box", "claim 1": "box", "margin 0": MARGIN}, "a margin"),
        (["x > 0"], {"claim 0": "box", "margin 0": MARGIN}, "negative"),
        ([], {}, "there is no claim"),
        ("x >= 0", {"claim 0": "box"}, "expected a list"),
        (["x >= 0"] * 101, {}, r"\(constraints\)"),
    ],
)
def test_each_claim_needs_its_own_proof(texts, proof, reason):
    refused(claims(texts, proof), reason)


def test_the_theorem_has_every_claim_and_says_if_the_region_is_empty():
    proof = {"claim 0": "empty", "claim 1": "empty"}
    theorem = checker.check(claims(["x >= 0", "-x >= 0"], proof, constraints=["-1 >= 0"]))
    assert theorem.splitlines() == [
        "Theorem. x >= 0 and -x >= 0 for all real numbers with",
        "  x in [0, 1]",
        "  -1 >= 0",
        "No point meets the conditions of the theorem, so nothing is claimed there.",
    ]
