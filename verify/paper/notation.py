"""The paper's symbols, and the schemes that its claims are about."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import sympy
from sympy import Expr

from regions.claim.scheme import Scheme
from regions.reading.catalogue import load_scheme
from regions.symbolic.conversion import Term, function_at
from verify.ledger import named

x, y, z, p_x, p_y, p_z, alpha = sympy.symbols("x y z p_x p_y p_z alpha")
HALF, QUARTER = sympy.Rational(1, 2), sympy.Rational(1, 4)
PIVOTS = "wuv"  # The vertices opposite the edges of lengths x, y and z.
PLUS, MINUS, NEUTRAL = "plus", "minus", "neutral"
SIGNS = {PLUS: "+", MINUS: "-"}
NAMES = {PLUS: "f^{+}", MINUS: "f^{-}", NEUTRAL: r"f^{\circ}"}

Rounding = Callable[[Term], Expr]


@dataclass(frozen=True)
class Paper:
    """A test replaces a scheme here, to see the claims about it fail."""

    pseudometric: Scheme = field(default_factory=partial(load_scheme, "fan-lee-lee-pseudometric"))
    chromatic: Scheme = field(default_factory=partial(load_scheme, "fan-lee-lee-chromatic"))
    charikar_gao: Scheme = field(default_factory=partial(load_scheme, "charikar-gao"))
    cmsy: Scheme = field(default_factory=partial(load_scheme, "cmsy"))
    xiu: Scheme = field(default_factory=partial(load_scheme, "xiu"))


def rounding(scheme: Scheme, sign: str) -> Rounding:
    """The scheme's function for this sign, shown as f⁺(x) and checked piece by piece."""
    return lambda at: named(NAMES[sign], function_at(scheme.functions[sign], at), at)
