"""Limits on scheme and model files, well above real use. docs/schemes.md lists them."""

from fractions import Fraction

from regions.errors import InputError

FILE_BYTES = 1_000_000
FORMULA_LENGTH = 5000
WRITTEN_OUT_LENGTH = 20_000
NESTING = 30
DEGREE = 12
DIGITS = 300
TERMS = 500
EXPANSION_STEPS = 20_000
FUNCTION_STEPS = 2_000_000
PIECES = 1000
FITTED_PIECES = 100
PARAMETERS = 1000
SIGNS = 12
RAYS = 24
CONDITIONS = 12
MAXIMA = 12
MAXIMUM_TERMS = 12
CASES = 1000

_too_large = 10**DIGITS


def within(count: int, what: str, limit: int) -> None:
    if count > limit:
        raise InputError(f"{count} {what} are past the limit of {limit}")


def within_digits(value: Fraction) -> Fraction:
    if max(abs(value.numerator), value.denominator) >= _too_large:
        raise InputError(f"a number is past the limit of {DIGITS} digits")
    return value
