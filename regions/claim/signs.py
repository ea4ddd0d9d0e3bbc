"""How kinds of edge, their functions and their patterns are written."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from regions.analyses.protocol import FEATURES

SIGN_SYMBOLS = {"neutral": "°", "plus": "+", "minus": "−"}
MARKS = {"plus": "+", "minus": "-", "neutral": r"\circ"}
"""In LaTeX."""


def is_feature(key: str) -> bool:
    """Whether a scheme's function is a feature of the analysis, and so no probability."""
    return key.partition(".")[2].startswith(FEATURES)


def function_name(key: str) -> str:
    """f⁺, inside⁺ or φ₁⁺."""
    sign, _, name = key.partition(".")
    mark = {"plus": "⁺", "minus": "⁻", "neutral": "°"}.get(sign, f"_{sign}")
    letters = (name or "f").replace("variance", "φ").replace("frequency", "ψ")
    return letters.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")) + mark


def function_latex(key: str) -> str:
    sign, _, name = key.partition(".")
    if is_feature(key):
        letters = name.replace("variance", r"\varphi_{").replace("frequency", r"\psi_{") + "}"
    else:
        letters = rf"\mathrm{{{name}}}" if name else "f"
    return f"{letters}^{{{sign_latex(sign)}}}"


def sign_latex(sign: str) -> str:
    """A sign's name has only letters, digits and underscores."""
    named = r"\mathrm{" + sign.replace("_", r"\_") + "}"
    return MARKS.get(sign, named)


def pattern_text(signs: Iterable[str]) -> str:
    """A sign pattern as the paper writes it: (°, °, −)."""
    return tuple_text(SIGN_SYMBOLS.get(sign, sign) for sign in signs)


def tuple_text(entries: Iterable[object]) -> str:
    return f"({', '.join(map(str, entries))})"


def weighted_pattern_text(signs: Sequence[str], weights: Sequence[Fraction]) -> str:
    if len(signs) == 1:
        return f"{pattern_text(signs)} as a pair"
    return pattern_text(signs) + _with_weights(weights)


def _with_weights(weights: Sequence[Fraction]) -> str:
    return "" if set(weights) == {1} else f" with weights {tuple_text(weights)}"


def place_text(
    signs: Sequence[str], lengths: Sequence[Fraction], weights: Sequence[Fraction]
) -> str:
    if len(signs) == 1:
        return f"one {signs[0]} edge of length {lengths[0]} with the pivot at its end"
    return f"signs {pattern_text(signs)} at lengths {tuple_text(lengths)}{_with_weights(weights)}"


def edge_order(
    signs: Sequence[str], weights: Sequence[Fraction], lengths: Sequence[Fraction]
) -> list[int]:
    """Alike edges come first, as in the paper: (°, °, −) and (+, +, −)."""
    kinds = [*SIGN_SYMBOLS, *sorted(signs)]
    return sorted(
        range(len(signs)),
        key=lambda i: (-weights[i], -signs.count(signs[i]), kinds.index(signs[i]), lengths[i]),
    )
