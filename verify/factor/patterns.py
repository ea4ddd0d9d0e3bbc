"""The worst ratio of each sign pattern: what would bind if the tight triangles were mended."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from regions.analyses.protocol import SignPattern
from regions.as_json import json_fields
from regions.claim.family import Family
from regions.claim.obligations import Obligation, gap_obligations, range_obligations
from regions.claim.scheme import Scheme
from regions.claim.signs import edge_order
from regions.claim.statement import factor_statement, format_of
from regions.clock import Deadline, OutOfTime
from regions.display import shortest_decimal
from verify import checker
from verify.factor.bracket import SIMPLE, TOLERANCE
from verify.factor.survey import Survey
from verify.factor.tight import Tight, tight_places
from verify.prover import Proved, Prover, Refuted

ATTEMPTS = 12


@dataclass(frozen=True)
class WorstRatio:
    """On the triangles with these `signs`, or the pairs with this one, over all weights.

    ALG/LP reaches `place.ratio` at `place`, or tends to it; so the worst ratio is at least that.
    It is at most `upper`, whose proof the checker has replayed. Either is None if none was found.
    """

    signs: SignPattern
    place: Tight | None
    upper: Fraction | None

    @property
    def lower(self) -> Fraction | None:
        return self.place.ratio if self.place else None

    @property
    def unbounded(self) -> bool:
        return self.place is not None and self.place.ratio is None

    @property
    def exact(self) -> bool:
        return self.upper is not None and self.upper == self.lower

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "signs", "lower", "upper", "exact", "unbounded", "place")


def worst_ratios(scheme: Scheme, deadline: Deadline) -> Iterator[WorstRatio]:
    """One for each pair and sign pattern. After the deadline they have few bounds or none."""
    obligations = gap_obligations(scheme)
    keys = [key for name in scheme.chances for key in range_obligations(scheme, name)]
    keys += [obligation.key for obligation in obligations]
    patterns: dict[SignPattern, list[Obligation]] = {}
    for obligation in obligations:
        signs = obligation.configuration.signs
        alike = [Fraction(1)] * len(signs)
        in_order = tuple(signs[i] for i in edge_order(signs, alike, alike))
        patterns.setdefault(in_order, []).append(obligation)
    for signs, own in patterns.items():
        survey = Survey(scheme, TOLERANCE / 10, deadline, own)
        upper, place = None, None
        if not deadline.passed:
            survey.climb()
            upper = _upper_bound(scheme, survey, keys, deadline)
        if (peak := survey.best) and peak.ratio is not None and not survey.unbounded:
            place, *_ = tight_places(scheme.model, [peak], peak.ratio)
        elif peak:
            place = Tight.of(peak.cell, {(peak.point,): peak.attained}, peak.ratio)
        yield WorstRatio(signs, replace(place, scheme=scheme) if place else None, upper)


def _upper_bound(
    scheme: Scheme, survey: Survey, keys: Sequence[str], deadline: Deadline
) -> Fraction | None:
    """Try the best peak itself, and then ever further above it."""
    prover, tried, stride = Prover(deadline), set(), TOLERANCE
    for _ in range(ATTEMPTS):
        if survey.unbounded or deadline.passed:
            break
        alpha = survey.height
        if alpha in tried or alpha.denominator > SIMPLE:
            step = survey.step(alpha, stride)
            alpha, stride = shortest_decimal(alpha + step / 8, alpha + step), 8 * stride
        tried.add(alpha)
        trees = {}
        for obligation in survey.obligations:
            outcome = prover.prove(obligation.at(alpha))
            if isinstance(outcome, Refuted):
                survey.visit(obligation, outcome.point)
            if not isinstance(outcome, Proved):
                break
            trees[obligation.key] = outcome.tree
        else:
            return alpha if replays(scheme, alpha, keys, trees, deadline) else None
    return None


def replays(
    scheme: Scheme, alpha: Fraction, keys: Sequence[str], trees: dict[str, Any], deadline: Deadline
) -> bool:
    """Whether the checker accepts these trees, for some of the obligations that it builds at α.

    It also requires that its obligations are just those in `keys`.
    """
    statement = factor_statement(Family.of(scheme, alpha))
    proof = dict.fromkeys(keys) | trees
    certificate = {"format": format_of(statement), "statement": statement, "proof": proof}
    try:
        with checker.metered(checker.budget(certificate), deadline.check):
            for obligation, tree in checker.read_certificate(certificate)[0]:
                if obligation.key in trees:
                    checker.replay(obligation, tree)
    except (checker.Invalid, OutOfTime):
        return False
    return True
