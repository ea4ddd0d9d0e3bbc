"""A root to many digits in floating point, and the exact check of such digits."""

from __future__ import annotations

from mpmath import MPContext
from sympy import Expr, Poly, Rational, Symbol

from verify.ledger import Fact, Holds, named, number

DIGITS = 30


def at_the_root(polynomial: Expr, t: Symbol, other: Expr) -> tuple[str, str]:
    """The root in [0, 1] of the polynomial, and the value there of the `other` polynomial."""
    context = MPContext()  # The precision of mpmath's own context is global.
    context.dps = DIGITS + 10

    def value(of: Expr, at: object) -> object:
        terms = Poly(of, t).terms()
        return context.fsum(context.power(at, k) * int(c.p) / int(c.q) for (k,), c in terms)

    root = context.findroot(lambda at: value(polynomial, at), (0, 1), solver="anderson")
    first, second = (context.nstr(v, DIGITS, strip_zeros=False) for v in (root, value(other, root)))
    return first, second


def rounds_to(exact: Expr, decimal: str) -> Fact:
    places = len(decimal.partition(".")[2])
    half = named(rf"5 \cdot 10^{{-{places + 1}}}", Rational(1, 2 * 10**places))
    return Holds(-half, "<", exact - named(decimal, number(decimal)), "<", half)
