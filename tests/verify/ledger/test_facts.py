"""Each kind of fact proves something true, and does not prove something false."""

from dataclasses import replace

import pytest
from sympy import Eq, Max, Min, Piecewise, Rational, sqrt

from regions.reading.catalogue import load_scheme
from verify import checker
from verify.ledger import (
    All,
    Approximately,
    Claim,
    Covers,
    Erratum,
    Fails,
    HasFactor,
    Holds,
    Implies,
    Minimum,
    Passage,
    Same,
    Shape,
    between,
    check_claim,
    latex,
    named,
    number,
    triangle,
    unit,
)
from verify.ledger.facts import finding_of
from verify.ledger.finding import Quoted
from verify.paper.notation import PLUS, rounding, x, y, z

half = Rational(1, 2)
f = rounding(load_scheme("fan-lee-lee-pseudometric"), PLUS)
drop = Piecewise((x, x < half), (x - half, True))
TRUE, FALSE = Holds(1, ">", 0), Holds(0, ">", 1)

PROVED = [
    Holds((x + y) ** 2, "=", x**2 + 2 * x * y + y**2),
    Holds(z, "=", x + y, on=[unit(x, y), Eq(z, x + y)]),
    Holds(x, ">=", x**2, ">=", 0, on=unit(x)),
    Holds(x, ">", x**2, on=between(0, x, 1, "()")),
    Holds(f(x), "<=", 5 * x / 3, on=unit(x)),
    Holds(f(x), "=", 0, on=between(0, x, number("0.4"), "[)")),
    Holds(f(half), "=", Rational(5, 6)),
    Holds(Max(half, 1 - x, 1 - y), "=", 1 - x, on=[unit(x, y), x <= y, x <= half]),
    Holds(Min(x**2 + 1, x * y + 2), ">=", 1, on=unit(x, y)),
    Holds(1 / (x - 2), "<=", -half, on=unit(x)),
    Holds(x / (1 + 1 / (y - 3)), ">=", x, on=unit(x, y)),
    Holds(z, "<=", 2 * Max(x, y), on=triangle(x, y, z)),
    Implies([(x**2, ">=", x)], (x, ">=", 1), between(0, x, 2, "(]"), using=[1], by=x),
    Implies([(x * y, ">", half)], (x, ">", half), unit(x, y), using=[1]),
    Minimum(x**2 - x, unit(x), -half / 2, [{x: half}]),
    Minimum(x, between(0, x, 1, "(]"), 0, [{x: 0}]),
    Shape(f(x), "nondecreasing", x, unit(x)),
    Shape(y - x * y, "nonincreasing", x, unit(x, y)),
    Shape(Max(x, 1 - x), "convex", x, unit(x)),
    Shape(-(x**2) * y, "concave", x, unit(x, y)),
    Shape(x * y**2, "affine", x, unit(x, y)),
    Covers(unit(x, y), [[x < half], [x >= half, y <= x], [y > x]]),
    Approximately(Rational(2, 3), "0.667"),
    Approximately(Rational(-2, 3), "-0.666"),
    Same("numbers", [1, 2], [2, 1]),
    HasFactor(load_scheme("acn-pivot"), 3),
    All(TRUE, TRUE),
    Fails(FALSE),
]
REFUTED = [
    Holds((x + y) ** 2, "=", x**2 + y**2),
    Holds(x, "=", x**2, on=unit(x)),
    Holds(1, ">=", x, ">=", y, on=unit(x, y)),
    Holds(x, ">", x**2, on=between(0, x, 1, "(]")),
    Holds(f(x), "=", 0, on=between(0, x, number("0.4"))),
    Holds(Max(x, y), "=", x, on=unit(x, y)),
    Holds(1 / (x - 2), ">=", 0, on=unit(x)),
    Holds(x, ">", x, on=unit(x)),
    Implies([(x**2, ">=", x)], (x, ">=", 1), unit(x), counterexample={x: 0}),
    Minimum(x**2 - x, unit(x), 0, [{x: 0}]),
    Minimum(x**2 - x, unit(x), -1, [{x: half}]),
    Minimum(x**2, between(1, x, 2), 1, [{x: -1}]),
    Shape(drop, "nondecreasing", x, unit(x)),
    Shape(Max(x, 1 - x), "concave", x, unit(x)),
    Shape(x**3, "convex", x, between(-1, x, 1)),
    Shape(x**2, "affine", x, unit(x)),
    Covers(unit(x), [[x < half], [x > half]]),
    Approximately(Rational(2, 3), "0.665"),
    Approximately(number("0.6662"), "0.667"),
    Same("numbers", [1], [1, 2]),
    Same("numbers", [1, 2], [1]),
    HasFactor(load_scheme("acn-pivot"), number("2.9")),
    All(TRUE, FALSE),
    Fails(TRUE),
]
UNDECIDED = [
    Holds(0, ">", 1, on=[unit(x), x > 1]),
    Holds(x, ">=", 0, on=[x >= 0]),
    Holds(y**2, ">=", 0, on=unit(x)),
    Holds(x, ">=", 0, on=[unit(x), x**2 >= half]),
    Holds(1 / x, ">=", 0, on=unit(x)),
    Holds(sqrt(2), ">", 1),
    Holds(sqrt(x**2), "=", x),
    Holds(Min(x**2, y**2), "<=", x**2, on=unit(x, y)),
    Implies([(x**2, ">=", x)], (x, ">=", 1), unit(x), using=[1], by=x),
    Implies([(x, ">=", half)], (x, ">", half), unit(x), using=[1]),
    Implies([(x, "<=", half)], (x, ">=", half), unit(x), using=[-1]),
    Implies([(x, ">=", half)], (x, ">", 0), unit(x), counterexample={x: 0}),
    Minimum(x, unit(x), -1, []),
    All(),
    Fails(All()),
    Quoted(str(TRUE)),
]


@pytest.mark.parametrize(
    ("fact", "verdict"),
    [
        pytest.param(fact, verdict, id=f"{verdict}-{type(fact).__name__}")
        for verdict, facts in (("proved", PROVED), ("refuted", REFUTED), ("undecided", UNDECIDED))
        for fact in facts
    ],
)
def test_verdict(fact, verdict):
    finding = finding_of(fact)
    assert finding.verdict == verdict, f"{fact}: {finding.evidence}"
    assert finding.evidence or verdict == "proved"
    assert str(fact).count("$") % 2 == 0


def test_an_inequality_leaves_a_certificate_that_states_it():
    (certificate,) = Holds(x, ">=", x**2, on=unit(x)).check().certificates
    assert "x - x^2 >= 0" in checker.check(certificate)


def test_a_name_is_shown_and_follows_substitution():
    assert latex(f(x).subs(x, 2 * y)) == r"f^{+}\left(2 y\right)"
    assert Holds(f(x).subs(x, 1), "=", 1).check().verdict == "proved"
    assert Holds(named("g", x**2).diff(x), "=", 2 * x).check().verdict == "proved"


@pytest.mark.parametrize(
    ("fact", "evidence"),
    [
        (Holds(x, "<", 1, on=unit(x)), "$x < 1$ is false at $x = 1$: the left side is $1$."),
        (
            Holds(named("a", Rational(1000, 3003)), "=", named("b", number("0.504"))),
            r"$a = b$ is false: the left side is $\frac{1000}{3003} \approx 0.333000$ "
            "and the right side is $0.504$.",
        ),
        (
            Covers(between(number("0.123"), x, 1), [[x > number("0.234")]]),
            r"$x > \frac{117}{500}$ fails at $x = \frac{1}{5}$, a point of the domain.",
        ),
    ],
)
def test_evidence_names_what_is_false_at_a_short_point(fact, evidence):
    assert finding_of(fact).evidence == evidence


def test_a_minimum_says_whether_it_is_only_a_limit():
    closed, half_open = (Minimum(x, between(0, x, 1, ends), 0, [{x: 0}]) for ends in ("[]", "(]"))
    assert not closed.check().evidence
    assert half_open.check().evidence == "The value is a limit at $x = 0$, just outside the domain."


def test_a_shared_domain_is_stated_once():
    fact = All(Holds(x, "<", 2, on=unit(x)), Holds(x, "<", 3, on=unit(x)), TRUE)
    assert str(fact) == r"$x < 2$ and $x < 3$ for $0 \le x \le 1$; $1 > 0$"


def test_floats_are_refused():
    with pytest.raises(TypeError):
        Holds(0.1 * x, ">=", 0, on=unit(x)).check()


def claim(fact=None, **fields):
    return Claim("c", "here", "something", fact, **fields)


def erratum(repair):
    return Erratum("misprint", "this", "that", repair)


@pytest.mark.parametrize(
    ("example", "status"),
    [
        (claim(TRUE), "proved"),
        (claim(FALSE), "refuted"),
        (claim(TRUE, argument="Words."), "argued"),
        (claim(FALSE, argument="Words."), "refuted"),
        (claim(citation="Elsewhere"), "cited"),
        (claim(FALSE, erratum=erratum(TRUE)), "corrected"),
        (claim(TRUE, erratum=erratum(TRUE)), "refuted"),
        (claim(FALSE, erratum=erratum(FALSE)), "refuted"),
        (claim(All(), erratum=erratum(TRUE)), "undecided"),
        (claim(steps=[claim(TRUE), claim(FALSE, erratum=erratum(TRUE))]), "corrected"),
        (claim(steps=[claim(TRUE), claim(FALSE)], argument="Words."), "refuted"),
        (claim(TRUE, steps=[claim(FALSE, erratum=erratum(TRUE))]), "proved"),
    ],
)
def test_status(example, status):
    assert check_claim(example).status == status


def test_a_claim_must_claim_something():
    with pytest.raises(ValueError, match="claims nothing"):
        replace(claim(TRUE), fact=None)


def test_a_step_of_a_passage_needs_each_of_its_facts():
    true, false = Holds(1, "<", 2), Holds(2, "<", 1)
    step = Passage("lemma", "§1").part("long", "case 1").at("(3)").step
    claim = step("bound", "It holds.", true, true)
    assert (claim.id, claim.where) == ("lemma.long.bound", "§1, case 1, (3)")
    assert check_claim(claim).status == "proved"
    assert check_claim(step("bound", "It holds.", true, false)).status == "refuted"
    assert check_claim(step("bound", "It holds.")).status == "undecided"
    for repair, status in ([true], "corrected"), ([true, false], "refuted"), ([], "undecided"):
        erratum = Erratum.gap("this", "that", *repair)
        assert check_claim(step("bound", "It holds.", false, erratum=erratum)).status == status
