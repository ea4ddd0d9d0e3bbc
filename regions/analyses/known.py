"""The analyses, by name."""

from regions.analyses import pivot, seeded
from regions.analyses.protocol import Analysis

ANALYSES: dict[str, Analysis] = {a.name: a for file in (pivot, seeded) for a in file.ANALYSES}
DEFAULT = ANALYSES["pivot"]
"""For a model file that names none."""
