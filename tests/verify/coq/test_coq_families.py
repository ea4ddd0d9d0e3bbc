"""A theorem for all values of some parameters: what it states, and that Coq checks all of it."""

import pytest

import pivotproof
from pivotproof.api.grid import read_ranges
from regions.clock import Deadline
from verify.coq.compiler import AXIOMS
from verify.coq.family import FamilyLemmas
from verify.coq.installation import CoqRejected
from verify.coq.statement import statement
from verify.coq.upper_bound import upper_bound
from verify.family.freeing import family_of
from verify.prover import Prover
from verify.verdicts.validity import prove_denominators

PARAMETERS = {"a": 0.25, "b": 0.6, "k": 2, "c": "(a + b)/2", "d": "max(a, 3/10)", "e": "c*c"}
ONE = {"a": "1/5:2/5"}
TWO = ONE | {"b": "1/2:7/10"}
FUNCTIONS = [
    ("max(0, min(1, (a - x)/(a - b)))^k", TWO),
    ("min(1, x/(1 - 0a)) * abs(d - x)", ONE),
    ("x * e/(1/a + 1/b)", TWO),
    ([[0, 0], [0.1, 0.05], ["a", "a^2"], ["c", 0.6], [0.8, 0.9], [0.9, 0.99], [1, 1]], TWO),
    ({"x == a": "1", "x in (a, 1/2] or a > 0.3": "a", "otherwise": "x^2"}, ONE),
    ({"x/a < 1": "x^2/a", "otherwise": "x"}, {"a": "1/4:1/4"}),
    ({"x^2 < a^2": "x/a", "x < 0.7": "0", "otherwise": "1"}, ONE),
    ("x + 0a", ONE),
]
NAMED = {
    "model": "classical",
    "parameters": {"fun": 0.1, "s": 0.5, "v1": 1, "alpha": "3 + fun"},
    "functions": {"plus": "x * v1", "minus": "x + fun * s * x * (1 - x)"},
    "alpha": "alpha + 1/s",
}
FREE_OF_COST = {"edges": {"one": {"cost": "0", "lp": "max(x, y, z)"}}}


def family_with(function, over, alpha=3):
    functions = {"plus": function, "minus": "x"}
    scheme = pivotproof.load(
        {"model": "classical", "parameters": PARAMETERS, "functions": functions}
    )
    return family_of(scheme, read_ranges(over, scheme.parameters, ()), alpha)


def comparison(family, stated):
    """The text in which Coq compares a statement with the family's own trees."""
    proof = {}
    for key, result in prove_denominators(family, Prover(Deadline())).items():
        proof |= {key: result.tree, key.replace("denominator", "margin"): result.margin}
    imports = (
        "From Coq Require Import QArith_base Lra.\nLocal Open Scope R_scope.\n"
        "Import Expression Region Cell Enclosure Checker Branching Family."
    )
    return "\n".join([stated, imports, *FamilyLemmas(family, proof).functions()])


def in_modules(texts):
    modules = (f"Module Family{k}.\n{text}\nEnd Family{k}." for k, text in enumerate(texts))
    return "\n".join(["From PivotProof Require Analysis Family.", *modules])


def modules_of(scheme, alpha, **over):
    result = pivotproof.certify(scheme, alpha, over=over)
    assert result.verdict == "proved"
    return upper_bound(result.family, alpha, result.certificate["proof"])


def changed(modules, *changes):
    for name, old, new in changes:
        assert old in modules[name]
        modules = modules | {name: modules[name].replace(old, new)}
    return modules


def test_the_free_parameters_are_arguments_and_the_rest_is_as_written():
    text = statement(family_with("min(1, x/c)^k", ONE, "2/a + e"), "2/a + e")
    follower = "  let c := (a + b) / 2 in\n"
    assert f"Definition alpha (a : R) : R :=\n{follower}  let e := c * c in\n  2 / a + e.\n" in text
    assert f"Definition f_plus (a x : R) : R :=\n{follower}  (Rmin 1 (x / c))^2.\n" in text
    assert "Definition f_minus (x : R) : R :=\n" in text
    assert "  | Plus => f_plus a\n  | Minus => f_minus\n" in text
    assert "Local Definition b : R := 0.6." in text
    assert "Local Definition a " not in text


@pytest.mark.parametrize("condition", ["x^2 <= a^2", "x/a <= x/(2a) + 1/2", "x/a <= 2 + x/(-a)"])
def test_a_comparison_that_is_not_affine_is_replaced_by_the_pieces(condition):
    text = statement(family_with({condition: "x/a", "otherwise": "1"}, ONE), 3)
    assert "(** The pieces of " in text
    assert "(a x : R) : R :=\n  if x <=? a then x/a\n  else 1.\n" in text


@pytest.mark.slow
def test_each_written_function_follows_the_tree_that_we_made_of_it(coq):
    families = [family_with(function, over, "k/a^2") for function, over in FUNCTIONS]
    coq(in_modules(comparison(family, statement(family, "k/a^2")) for family in families))


@pytest.mark.parametrize(("old", "new"), [("x <? a", "x <=? a"), ("2 / a", "2 / b")])
def test_another_function_or_factor_does_not(coq, old, new):
    family = family_with({"x < a": "0", "otherwise": "x"}, ONE, "2/a")
    stated = statement(family, "2/a")
    assert old in stated
    with pytest.raises(CoqRejected, match="No applicable tactic"):
        coq(in_modules([comparison(family, stated.replace(old, new))]))


def test_names_that_are_taken_get_a_prime():
    modules = modules_of(NAMED, NAMED["alpha"], fun="0:1/10", s="1/2:1")
    theorem = (
        "Theorem main : forall fun' s', 0 <= fun' <= 1/10 -> 1/2 <= s' <= 1 -> "
        "classical_approximation (alpha fun' s') (f fun' s')."
    )
    assert theorem in " ".join(modules["Main"].split())
    assert [line for line in "".join(modules.values()).splitlines() if len(line) > 100] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("scheme", "alpha", "over"),
    [
        ("fan-lee-lee-chromatic", 2.15, {"a": "0.04:0.19"}),
        ("charikar-gao", "2/(1 - a)", {"a": "1/2:3/5"}),
        ("cmsy", 2.06, {"a": "0.19:0.19"}),
        (NAMED, NAMED["alpha"], {"fun": "0:1/10", "s": "1/2:1", "v1": "1:1"}),
        (
            {
                "model": FREE_OF_COST,
                "parameters": {"a": 0.5},
                "functions": {"one": [[0, 0], ["a", "1 - a"], [0.7, 0.7], [0.8, 1], [1, 1]]},
            },
            "1/a",
            {"a": "0.4:0.6"},
        ),
    ],
    ids=["the paper's", "a formula", "one value", "three names", "a function that cancels"],
)
def test_families_compile(compiled, scheme, alpha, over):
    assert set(compiled(modules_of(scheme, alpha, **over)).axioms()) == AXIOMS


@pytest.mark.slow
def test_a_range_that_is_widened_to_where_the_claim_is_false_is_rejected(compiled):
    modules = modules_of("charikar-gao", "2/a", a="1/10:1/2")
    assert set(compiled(modules).axioms()) == AXIOMS
    assert pivotproof.certify("charikar-gao", "2/a", over={"a": "1/10:3/5"}).verdict == "refuted"
    widenings = [
        ("Main", "a <= 1/2", "a <= 3/5"),
        ("Functions", "v1 <= 1/2", "v1 <= 3/5"),
        ("Functions", "(After (1#2))", "(After (3#5))"),
    ]
    # The fault moves from the theorem to the ranges' lemma, and then to the certificate's trees.
    for count, where in enumerate(["Main", "Functions", "Inequalities.*check_family"], 1):
        with pytest.raises(CoqRejected, match=f"(?s)did not accept {where}"):
            compiled(changed(modules, *widenings[:count]))


def test_a_denominator_that_vanishes_in_the_range_is_rejected(coq):
    family = family_with("x", ONE, "2/a")
    text = comparison(family, statement(family, "2/a"))
    assert "(Before (1#5))" in text
    with pytest.raises(CoqRejected, match="check_margin"):
        coq(in_modules([text.replace("(Before (1#5))", "(Before (0#1))")]))
