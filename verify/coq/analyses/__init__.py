"""Each analysis has its part of a Coq project in one file. Only this table tells them apart."""

from regions.analyses.pivot import Pivot
from regions.analyses.protocol import Analysis, Model
from regions.analyses.seeded import Seeded
from verify.coq.analyses.part import CoqPart
from verify.coq.analyses.pivot import PivotPart
from verify.coq.analyses.seeded import SeededPart

PARTS: dict[type[Analysis], type[CoqPart]] = {Pivot: PivotPart, Seeded: SeededPart}


def part_of(model: Model) -> CoqPart:
    return PARTS[type(model.analysis)](model)
