"""What a sweep finds: the factor at each point of a grid of parameter values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from regions.as_json import json_fields
from regions.display import number_text

Grid = Mapping[str, tuple[Fraction, ...]]
"""The values of each varied parameter, evenly spaced and rising."""


@dataclass(frozen=True)
class SweepPoint:
    """The bounds of a `Factor` at these `parameters`. If there is no bracket, `reason` says why.

    `alpha` is the factor that is claimed there, if any.
    """

    parameters: Mapping[str, Fraction]
    verdict: Literal["bounded", "unbounded", "undecided", "invalid"]
    lower: Fraction | None = None
    upper: Fraction | None = None
    exact: bool = False
    reason: str = ""
    stand_ins: Mapping[str, float] = field(default_factory=dict)
    alpha: Fraction | None = None

    @property
    def place(self) -> str:
        return ", ".join(f"{name} = {number_text(v)}" for name, v in self.parameters.items())

    def to_json(self) -> dict[str, object]:
        names = "parameters", "verdict", "lower", "upper", "exact", "reason", "stand_ins"
        return json_fields(self, *names, "alpha") | {"reason": self.reason or None}


def best_points(points: Iterable[SweepPoint]) -> list[SweepPoint]:
    """Those with the least proved factor."""
    proved = [(point.upper, point) for point in points if point.upper is not None]
    least = min((upper for upper, _ in proved), default=None)
    return [point for upper, point in proved if upper == least]


def farthest_stand_ins(points: Iterable[SweepPoint]) -> dict[str, float]:
    farthest: dict[str, float] = {}
    for point in points:
        for key, distance in point.stand_ins.items():
            farthest[key] = max(distance, farthest.get(key, 0))
    return farthest


def factor_label(points: Iterable[SweepPoint]) -> str:
    return "factor of the stand-ins" if farthest_stand_ins(points) else "factor"
