"""The search that belongs to each analysis."""

from typing import Any

from regions.analyses.pivot import Pivot
from regions.analyses.protocol import Analysis
from regions.analyses.seeded import Seeded
from verify.search.cluster_lp.run import ClusterSearch
from verify.search.pivot.run import PivotSearch
from verify.search.run import Search

SEARCHES: dict[type[Analysis], type[Search[Any]]] = {Pivot: PivotSearch, Seeded: ClusterSearch}
