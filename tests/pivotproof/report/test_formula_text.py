"""The quick ways to build and print formulas, against SymPy's own."""

import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import Max, Rational
from sympy.abc import p, q, x, y, z
from sympy.printing.latex import LatexPrinter

from pivotproof.report.formula_text import _monomial, latex_of, text_of
from regions.symbolic.substitution import substituted

FORMULAS = [
    p + q - 2 * p * q,
    (1 - p) * (1 - q),
    (1 - x) * (1 - p * q),
    x * y * (1 - p * q) / 3,
    x**2 * (p - q) ** 2 - p * q * (x + 2) * Rational(5, 7),
    Max(x, Rational(1, 4)) * (1 - p * q) + x * p + x * q,
]
PIECES = [*map(Rational, (0, 1, "1/2")), x, y, -y, 1 - x, 1 - y, 2 * y / 3, (1 + z) / 4]
PIECES += [z**2 / 2, (1 - x) ** 2, 4 * (1 - 3 * y) ** 2 / 9, z * (2 - z)]
cases = given(st.sampled_from(FORMULAS), st.sampled_from(PIECES), st.sampled_from(PIECES))


class PlainLatex(LatexPrinter):
    def _as_ordered_terms(self, total, order=None):
        return sorted(total.args, key=_monomial)


@cases
def test_substitution_builds_what_sympy_builds(formula, a, b):
    values = {x: x, y: y, p: a, q: b}
    assert substituted(formula, values) == formula.xreplace(values)


@cases
def test_a_formula_prints_as_itself(formula, a, b):
    term = formula.xreplace({p: a, q: b})
    at = {x: Rational(2, 7), y: Rational(3, 11), z: Rational(5, 13)}
    assert sympy.sympify(text_of(term)).xreplace(at) == term.xreplace(at)
    assert latex_of(term) == PlainLatex().doprint(term)


def test_sums_rise_in_degree():
    assert text_of(-2 * y * z + z + y) == "y + z - 2*y*z"
    assert latex_of(1 - 3 * y * z / 4) == r"1 - \frac{3 y z}{4}"


def test_factors_go_by_their_variables_in_text_and_by_sympys_order_in_latex():
    product = (1 - x) * (Rational(1, 2) - y)
    assert text_of(product) == "(1 - x)*(1/2 - y)"
    assert latex_of(product) == r"\left(\frac{1}{2} - y\right) \left(1 - x\right)"
