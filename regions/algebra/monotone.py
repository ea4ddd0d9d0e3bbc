"""Where a rounding function decreases, decided exactly."""

from __future__ import annotations

from itertools import pairwise

from regions.algebra.piecewise import Piece, Piecewise
from regions.algebra.roots import coefficients, derivative, sign_beside, sign_changes


def first_decrease(function: Piecewise) -> str | None:
    """A place where the function decreases, in words, or None if it never does."""
    for piece in function.pieces:
        if _decreases(piece):
            return f"within {piece.interval}"
    for left, right in pairwise(function.pieces):
        x = left.interval.high
        if left(x) > right(x):
            return f"at x = {x}, from {left(x)} to {right(x)}"
    return None


def _decreases(piece: Piece) -> bool:
    low, high = piece.interval.low, piece.interval.high
    if low == high or piece.polynomial.degree == 0:
        return False
    slope = derivative(coefficients(piece.polynomial))
    return sign_beside(slope, low, 1) < 0 or sign_changes(slope, low, high) > 0
