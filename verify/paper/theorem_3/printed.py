"""The formulas in the proof of Theorem 3, as printed."""

from __future__ import annotations

from sympy import Expr, Symbol

from verify.ledger import named
from verify.paper.notation import HALF, NAMES, NEUTRAL, PLUS, QUARTER, alpha, x, y

t = Symbol("t")
p = named(NAMES[PLUS], Symbol("p"), QUARTER)
n = named(NAMES[NEUTRAL], Symbol("n"), HALF)

LEFT_24, RIGHT_24 = alpha * (1 - n), 2 * (1 - n) + (1 - n) ** 2
ALG_26 = 1 - p**2 + 2 * (p + n - 2 * p * n)
LP_26 = 3 * (1 - p**2) / 4 + (1 - p * n) / 2


def divisor(x: Expr, y: Expr) -> Expr:
    return 2 + (y / 2 - 4) * x


def dividend(x: Expr, y: Expr) -> Expr:
    return y / 4 * (5 - 3 * x**2) + (x - 1) ** 2 - 2


def g(x: Expr, y: Expr) -> Expr:
    return dividend(x, y) / divisor(x, y)


DIVISOR_ON_CURVE = 2 * t * ((t - HALF) ** 2 + 3 * QUARTER)
SLOPE_30 = (3 * y - 4) / (2 * (8 - y)) + (5 * y**3 - 84 * y**2 + 368 * y - 448) / (
    2 * (8 - y) * (4 - 8 * x + x * y) ** 2
)
FIRST_31 = (5 * y**3 - 84 * y**2 + 416 * y - 512) / (32 * (8 - y))
SECOND_31 = -(5 * y**2 - 44 * y + 64) / 32
G_32 = ((1 - t**2) * (2 + 6 * t - 3 * t**2) + t**2 - 2) / (2 - 2 * (t**2 + 1) * (1 - t))
G_33 = (3 * t**3 - 6 * t**2 - 4 * t + 6) / (2 * (t**2 - t + 1))
LEFT_34, RIGHT_34 = 2 * (t**2 - t + 1) * (4 * t**2 - 1), 3 * t**3 - 6 * t**2 - 4 * t + 6
H = 8 * t**4 - 11 * t**3 + 12 * t**2 + 6 * t - 8
H_SECOND_DERIVATIVE = 96 * t**2 - 66 * t + 24
