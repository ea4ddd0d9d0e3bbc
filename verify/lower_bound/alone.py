"""The triangles whose edges all have fixed functions. No other function can mend one of them.

They hold no unknowns, so `certify` and `factor` find the worst exactly, with no lattice.
"""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from regions.analyses.protocol import CUSTOM, Model
from regions.claim.scheme import Scheme
from regions.claim.triangle import Fixed, Triangle
from regions.clock import Deadline
from verify.factor import best_factor
from verify.factor.bracket import LARGE
from verify.verdicts.certify import settle


def worst_ratio(model: Model, fixed: Fixed, deadline: Deadline) -> Fraction:
    """The ALG/LP of one such triangle, near the greatest; or LARGE, if that is less."""
    factor = best_factor(_restricted(model, fixed), timeout=deadline.left)
    return LARGE if factor.verdict == "unbounded" else min(factor.lower or Fraction(0), LARGE)


def failing(model: Model, fixed: Fixed, alpha: Fraction, deadline: Deadline) -> Triangle | None:
    """One such triangle or pair with ALG > α·LP, if one is found."""
    witness = settle(_restricted(model, fixed), alpha, deadline)[0].witness
    return Triangle(witness.signs, witness.lengths, witness.weights) if witness else None


def _restricted(model: Model, fixed: Fixed) -> Scheme:
    edges = {sign: model.edges[sign] for sign in fixed}
    exclude = tuple(pattern for pattern in model.exclude if set(pattern) <= set(fixed))
    return Scheme("", replace(model, edges=edges, exclude=exclude, identity=CUSTOM), fixed)
