"""Whether a certificate's statement implies a scheme's claim, at its own values or over ranges."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from regions.algebra.formula import SideClaim
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import Interval
from regions.algebra.polynomial import Polynomial
from regions.algebra.roots import Irrational
from regions.analyses.protocol import Json
from regions.claim.family import Family, range_text
from regions.claim.scheme import Scheme
from regions.claim.statement import factor_statement
from regions.clock import Deadline
from regions.errors import InputError
from regions.formulas.exact import exact_number
from verify import checker
from verify.family.freeing import family_of
from verify.verdicts.inequality import decide_all
from verify.verdicts.same_claim import constant_factor, same_claim
from verify.verdicts.validity import validate_family

_FACTORS = "the certificate proves the factor {}, but the claim is {}"


def shortfall(
    statement: Json, scheme: Scheme, alpha: object, over: Mapping[str, Interval], deadline: Deadline
) -> str | None:
    """Why a statement that the checker has accepted is not about this claim; None if it is.

    A factor implies every greater one: a valid scheme has e.lp ≥ 0, and so is a budget.
    """
    if statement["kind"] != "factor":
        return f"the certificate is of the kind {statement['kind']!r}, and proves no factor"
    other = (
        "the certificate is about another model or other functions than those of "
        f"{scheme.origin or scheme.name}"
    )
    proved = {_name(v["name"], scheme): _range(v["on"]) for v in statement.get("parameters", ())}
    if over and over.keys() != proved.keys():
        return f"the certificate leaves {' and '.join(proved) or 'no parameter'} free"
    if not proved:
        if not same_claim(statement, factor_statement(Family.of(scheme))):
            return other
        claimed = None if alpha is None else exact_number(alpha, "alpha", scheme.parameters)
        if claimed is not None and (factor := constant_factor(statement)) > claimed:
            return _FACTORS.format(factor, claimed)
        return None
    if not proved.keys() <= scheme.parameters.keys():
        return other
    try:
        validate_family(family := family_of(scheme, proved, 1))
    except InputError:
        return other
    if not same_claim(statement, factor_statement(family)):
        return other
    own = scheme.parameters
    if not over and any(isinstance(own[name], Irrational) for name in proved):
        return other  # The scheme's functions are stand-ins.
    wanted = {name: over[name] if over else Interval(own[name], own[name]) for name in proved}
    for name, on in wanted.items():
        if on & proved[name] != on:
            return f"the certificate covers only {name} in {range_text(proved[name])}"
    return None if alpha is None else _above(statement, family_of(scheme, wanted, alpha), deadline)


def _name(symbol: str, scheme: Scheme) -> str:
    while symbol not in scheme.parameters and symbol.endswith("_"):
        symbol = symbol[:-1]
    return symbol


def _range(text: str) -> Interval:
    (low, _), (high, _) = checker.interval(text)
    return Interval(Fraction(low), Fraction(high))


def _above(statement: Json, claim: Family, deadline: Deadline) -> str | None:
    """Unless the claim's factor is at least the statement's throughout, why not."""
    validate_family(claim)
    denominators = [*statement["denominators"], *map(str, claim.denominators)]
    difference = f"({claim.alpha.text}) - ({statement['alpha']})"
    space = checker.ParameterSpace(statement["parameters"], denominators, difference)
    terms = checker.cleared(space.alpha, space.denominators).items()
    room = Polynomial((tuple(sorted(monomial)), Fraction(c)) for monomial, c in terms)
    box = {f"x{i}": on for i, on in enumerate(claim.box.values())}
    verdict = decide_all([SideClaim(room)], Inequality(room, box), deadline).verdict
    deadline.check()
    doubt = ", and it is undecided which is larger" if verdict == "undecided" else ""
    reason = _FACTORS.format(statement["alpha"], claim.factor) + doubt
    return None if verdict == "proved" else reason
