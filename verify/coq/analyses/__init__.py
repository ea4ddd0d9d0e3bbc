"""Each analysis has its part of a Coq project in one file. Only this table tells them apart."""

from regions.claim.model import CLUSTER_LP, PIVOT, Model
from verify.coq.analyses.part import CoqPart
from verify.coq.analyses.pivot import PivotPart
from verify.coq.analyses.seeded import SeededPart

PARTS: dict[object, type[CoqPart]] = {PIVOT: PivotPart, CLUSTER_LP: SeededPart}


def part_of(model: Model) -> CoqPart:
    return PARTS[model.analysis](model)
