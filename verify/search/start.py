"""Where a search begins."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from regions.claim.model import CLUSTER_LP, Model
from regions.claim.scheme import Scheme
from regions.formulas.pieces import polyline
from regions.reading.catalogue import load_scheme

PUBLISHED = {
    "classical": "cmsy",
    "pseudometric": "fan-lee-lee-pseudometric",
    "chromatic": "fan-lee-lee-chromatic",
    "k-partite": "cmsy-k-partite",
}


def default_start(model: Model) -> Scheme:
    """The best published functions, and never a search's result. For a user's model, f(x) = x.

    A user's cluster model only leaves triangles out, so the published functions serve for it too.
    """
    if model.analysis == CLUSTER_LP:
        return replace(load_scheme("garcia-soriano-schohn"), model=model)
    if model.identity in PUBLISHED:
        return load_scheme(PUBLISHED[model.identity])
    identity = polyline([(Fraction(0), Fraction(0)), (Fraction(1), Fraction(1))])
    return Scheme("f(x) = x", model, dict.fromkeys(model.signs, identity))
