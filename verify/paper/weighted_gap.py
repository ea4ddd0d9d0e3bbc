"""The gap 𝒞 with pseudometric weights, as the lemmas and both case analyses speak of it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import sympy

from regions.analyses.protocol import Model
from regions.claim.signs import tuple_text
from regions.symbolic.conversion import gap
from verify.ledger import All, Holds, Same, named
from verify.paper.notation import SIGNS, alpha, p_x, p_y, p_z, x, y, z

PATTERNS = list(product(SIGNS, repeat=3))
LENGTHS, ROUNDED = (x, y, z), (p_x, p_y, p_z)
WEIGHTS = w_uv, w_vw, w_wu = sympy.symbols("w_uv w_vw w_wu")
RAYS = ((1, 1, 0), (1, 0, 1), (0, 1, 1))
EDGES_ARE_ALIKE = r"Permuting the edges, with their signs, values and weights, keeps $\mathcal{C}$."


def gap_name(signs: Sequence[str]) -> str:
    return r"\mathcal{C}^{" + "".join(SIGNS[sign] for sign in signs) + "}"


def edges_are_alike(model: Model) -> All:
    def relabelled(signs: Sequence[str], order: Sequence[int]) -> Holds:
        lengths, rounded, weights = ([v[k] for k in order] for v in (LENGTHS, ROUNDED, WEIGHTS))
        moved = [signs[k] for k in order]
        return Holds(
            named(gap_name(signs), gap(model, alpha, signs, LENGTHS, ROUNDED, WEIGHTS), *LENGTHS),
            "=",
            named(gap_name(moved), gap(model, alpha, moved, lengths, rounded, weights), *lengths),
        )

    # These two transpositions generate all permutations.
    return All(*(relabelled(s, order) for s in PATTERNS for order in ((1, 0, 2), (0, 2, 1))))


def rays_are(what: str, model: Model) -> Same:
    """The model's rays are the printed ones."""
    return Same(what, [*map(tuple_text, RAYS)], [*map(tuple_text, model.rays)])


def at_most_the_sum(a: int, b: int, c: int) -> Holds:
    """The triangle inequality for one of three weights."""
    return Holds(a, "<=", named(f"{b} + {c}", b + c))
