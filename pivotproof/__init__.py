"""Exact proofs of approximation factors for LP-Pivot correlation clustering.

>>> import pivotproof
>>> pivotproof.certify("fan-lee-lee-chromatic").verdict
'proved'
"""

import ast as _ast
from importlib import import_module as _import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# These are the exports. Each is imported on first use, so that no command pays for another's
# libraries. No submodule may share a name with an export: importing it would replace the export.
if TYPE_CHECKING:
    from figures.geometry.section import CrossSection as CrossSection
    from figures.plate import Plate as Plate
    from pivotproof.api.catalogue import Catalogue as Catalogue
    from pivotproof.api.catalogue import list as list
    from pivotproof.api.certify import certify as certify
    from pivotproof.api.check import Replay as Replay
    from pivotproof.api.check import check as check
    from pivotproof.api.checker import checker as checker
    from pivotproof.api.cluster import Cluster as Cluster
    from pivotproof.api.cluster import Clustering as Clustering
    from pivotproof.api.cluster import cluster as cluster
    from pivotproof.api.coq import CoqProject as CoqProject
    from pivotproof.api.coq import coq as coq
    from pivotproof.api.factor import factor as factor
    from pivotproof.api.figures import Figures as Figures
    from pivotproof.api.figures import draw_domain as draw_domain
    from pivotproof.api.figures import draw_forbidden as draw_forbidden
    from pivotproof.api.figures import draw_functions as draw_functions
    from pivotproof.api.figures import draw_ratios as draw_ratios
    from pivotproof.api.figures import draw_regions as draw_regions
    from pivotproof.api.figures import figures as figures
    from pivotproof.api.forbidden import ForbiddenRegion as ForbiddenRegion
    from pivotproof.api.forbidden import forbidden as forbidden
    from pivotproof.api.leeway import leeway as leeway
    from pivotproof.api.leeway_overview import LeewayOverview as LeewayOverview
    from pivotproof.api.load import load as load
    from pivotproof.api.lower_bound import lower_bound as lower_bound
    from pivotproof.api.new import new as new
    from pivotproof.api.prove import prove as prove
    from pivotproof.api.regions import Regions as Regions
    from pivotproof.api.regions import regions as regions
    from pivotproof.api.search import Discovery as Discovery
    from pivotproof.api.search import search as search
    from pivotproof.api.sweep import Sweep as Sweep
    from pivotproof.api.sweep import sweep as sweep
    from pivotproof.api.symbolic import functions as functions
    from pivotproof.api.symbolic import triangle as triangle
    from pivotproof.api.verify import Verification as Verification
    from pivotproof.api.verify import verify as verify
    from regions.claim.scheme import Scheme as Scheme
    from regions.claim.witness import Witness as Witness
    from regions.errors import InputError as InputError
    from regions.symbolic.demand import Demand as Demand
    from regions.symbolic.gap import Terms as Terms
    from verify.factor.bracket import Factor as Factor
    from verify.factor.patterns import WorstRatio as WorstRatio
    from verify.factor.sweep import SweepPoint as SweepPoint
    from verify.factor.tight import Tight as Tight
    from verify.family.certify import FamilyCertification as FamilyCertification
    from verify.family.formulas import FamilyFactor as FamilyFactor
    from verify.family.leeway import Leeway as Leeway
    from verify.lower_bound.result import LowerBound as LowerBound
    from verify.verdicts.certify import Certification as Certification
    from verify.verdicts.judgement import Judgement as Judgement
else:
    # Only a type checker runs the imports above, so read them from this file's last statement.
    with open(__file__, "rb") as _file:
        _imports = _ast.parse(_file.read()).body[-1].body
    _HOMES = {line.names[0].name: line.module for line in _imports}
    # `from pivotproof import *` must not hide the built-in `list`.
    __all__ = [name for name in _HOMES if name != "list"]

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'pivotproof' has no attribute {name!r}")
        return getattr(_import_module(_HOMES[name]), name)

    def __dir__():
        return [*_HOMES, "__version__"]
