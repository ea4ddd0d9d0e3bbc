"""Exact numbers from whatever a file, a flag or a caller gives."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from regions.algebra.roots import Irrational
from regions.errors import InputError, at, quoted
from regions.formulas.expansion import Parameters
from regions.formulas.parser import NO_PARAMETERS, parse_formula
from regions.formulas.scope import Scope
from regions.limits import within_digits

FLOAT_DIGITS = 12
"""A float of SymPy or mpmath with more digits than this was computed, not typed."""


def exact_number(
    value: object, where: str, parameters: Parameters | Scope = NO_PARAMETERS
) -> Fraction:
    """The value as a fraction. A float reads as it prints, and text may be a constant formula.

    >>> exact_number(2.15, "alpha"), exact_number("1/2 - 1e-3", "alpha")
    (Fraction(43, 20), Fraction(499, 1000))
    """
    with at(where):
        if isinstance(value, Irrational):
            raise InputError(f"{value} is no rational number")
        # SymPy's and NumPy's numbers register with these abstract classes.
        if isinstance(value, Rational) and not isinstance(value, bool):
            return within_digits(Fraction(int(value.numerator), int(value.denominator)))
        if isinstance(value, str | Decimal):
            text = str(value)
        elif not isinstance(value, bool) and (
            isinstance(value, Real) or getattr(value, "is_Float", False)
        ):
            text = float_text(value)
        else:
            raise InputError(f"expected a number such as 2.15 or 10/3, not {quoted(value)}")
        if re.fullmatch(r"[-+]?(s?nan|inf|infinity)", text.strip().lower()):
            raise InputError(f"{quoted(text)} is not a finite number")
        if (constant := parse_formula(text, (), parameters).polynomial).variables:
            raise InputError(f"{quoted(text)} must be a number, and cannot follow a free parameter")
        return constant.coefficient()


def float_text(value: Any) -> str:
    """The decimal that a float was typed as. It reads back as this very float, and as no other.

    Python and NumPy print such a decimal. SymPy and mpmath print 5.999999999999999 as 6.
    """
    if isinstance(value, float):
        return float.__repr__(value)
    if hasattr(value, "_mpf_"):
        from mpmath.libmp import from_str, prec_to_dps, repr_dps, to_str

        bits = getattr(value, "_prec", None) or getattr(getattr(value, "context", None), "prec", 53)
        text: str = to_str(value._mpf_, min(FLOAT_DIGITS, prec_to_dps(bits)))
        faithful = from_str(text, bits, "n") == value._mpf_
        shown = to_str(value._mpf_, min(40, repr_dps(max(bits, value._mpf_[3]))))
    else:
        text = shown = str(value)
        faithful = text == "nan" or type(value)(text) == value
    if not faithful:
        raise InputError(
            f"{shown} seems to be rounded by float arithmetic, and numbers are read exactly; "
            'give text such as "5/3", or compute with Fraction(5, 3) or sympy.Rational("0.19")'
        )
    return text
