"""`triangle` and `functions`: a scheme or a model in SymPy."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import sympy
from sympy import Expr

from pivotproof.api.arguments import model_of, sign_pattern
from pivotproof.api.load import SchemeLike, load
from pivotproof.files import Location
from regions.analyses.known import ANALYSES
from regions.analyses.protocol import LENGTHS, Model
from regions.claim.scheme import Scheme
from regions.claim.tight_regions import Region, tight_regions
from regions.claim.triangle import Triangle
from regions.errors import InputError, quoted
from regions.formulas.exact import exact_number
from regions.formulas.notation import plain_name
from regions.spelling import find_name, find_sign, suggestion
from regions.symbolic.conversion import ALPHA, expression, fraction
from regions.symbolic.gap import Terms, triangle_terms
from regions.symbolic.parametric import Parametric


def triangle(
    signs: str | Sequence[str],
    lengths: Sequence[Any] | None = None,
    *,
    scheme: SchemeLike | None = None,
    model: Model | Location | None = None,
    region: str | None = None,
    weights: Sequence[Any] | None = None,
    alpha: Any = None,
    free: str | Iterable[str] = (),
    together: Any = None,
) -> Terms:
    """e.cost, e.lp and the gap α·LP − ALG of one triangle, or with one sign, of a pair.

    Give a `scheme`, of which the functions and parameters named in `free` stay symbols; or a
    `model`, of which all functions do. Give `lengths` or a `region`; by default they are x, y, z.
    α is a symbol unless given, and so is the cluster LP's `together`, t.

    >>> print(triangle("°°−", ["1/2", "1/2", 1], model="chromatic").demand().inequality)
    f°(1/2) >= 3 - alpha
    """
    subject: Model | Scheme
    if scheme is not None and model is None:
        subject = load(scheme)
        model = subject.model
    elif model is not None and scheme is None:
        subject = model = model_of(model)
    else:
        raise InputError("give either scheme= or model=")
    pattern = sign_pattern(signs, model, sizes=(1, 3))
    factor = ALPHA if alpha is None else _term(alpha, "alpha")
    unknown = _free(free, subject, model.signs)
    _require_applicable(model, region, weights, together)
    place: Sequence[Expr] | Region
    if region is None:
        place = sides = _lengths(model, pattern, lengths)
    elif isinstance(subject, Scheme) and lengths is None and len(pattern) == 3:
        place, sides = _region(subject, region), list(sympy.symbols(LENGTHS))
    else:
        raise InputError("region: this needs a scheme and three signs, and no lengths")
    mass = _together(model, sides, together)
    ray = _row([1] * len(pattern) if weights is None else weights, "weights", len(pattern))
    terms = triangle_terms(subject, factor, pattern, place, ray, mass, unknown)
    return replace(terms, stand_ins=subject.distances) if isinstance(subject, Scheme) else terms


def functions(scheme: SchemeLike, *, free: str | Iterable[str] = ()) -> dict[str, Expr]:
    """Each function, by its key, as an expression in x. The parameters in `free` stay symbols.

    >>> functions("cmsy", free="b")["plus"].args[1].expr
    (x - 19/100)**2/(b - 19/100)**2
    """
    scheme = load(scheme)
    parametric = Parametric(scheme, _free(free, scheme, ()))
    return {sign: parametric.function(sign) for sign in scheme.functions}


def _require_applicable(model: Model, region: object, weights: object, together: object) -> None:
    analysis = model.analysis
    lacking: dict[str, object] = {} if "regions" in analysis.commands else {"region": region}
    if "weights" not in analysis.model_keys:
        lacking["weights"] = weights
    if any(value is not None for value in lacking.values()):
        verb = "do" if len(lacking) > 1 else "does"
        raise InputError(f"{' and '.join(lacking)} {verb} not apply to {analysis.title}")
    if together is not None and model.together is None:
        owners = " or ".join(sorted({a.title for a in ANALYSES.values() if a.together_bounds}))
        raise InputError(f"together: only a triangle of {owners} has this")


def _free(names: str | Iterable[str], subject: Model | Scheme, signs: Sequence[str]) -> list[str]:
    parameters = subject.parameters if isinstance(subject, Scheme) else {}
    keys = subject.functions if isinstance(subject, Scheme) and signs else {}
    model = subject.model if isinstance(subject, Scheme) else subject
    taken = (*LENGTHS, ALPHA.name, "t") if model.together else (*LENGTHS, ALPHA.name)
    found = []
    for name in map(str, [names] if isinstance(names, str | sympy.Symbol) else names or ()):
        if not (
            known := find_name(plain_name(name), parameters)
            or find_sign(name, signs)
            or find_name(name, keys)
        ):
            advice = suggestion(name, [*parameters, *signs])
            raise InputError(f"free: {quoted(name)} is unknown here; {advice}")
        if known in parameters and known in taken:
            raise InputError(
                f"free: the symbol {known} has a meaning already; rename the parameter"
            )
        found.append(known)
    return found


def _region(scheme: Scheme, name: str) -> Region:
    partition = tight_regions(scheme)
    cells = {cell.name: cell for cell in partition.regions + partition.degenerate}
    if not (known := find_name(str(name), cells)):
        raise InputError(f"region: there is no {quoted(name)}; {suggestion('', cells)}")
    return cells[known]


def _row(values: Sequence[Any], name: str, size: int) -> list[Expr]:
    if not isinstance(values, list | tuple | sympy.Tuple) or len(values) != size:
        raise InputError(f"{name}: expected a list of {size}, one for each sign")
    return [_term(value, name) for value in values]


def _term(value: Any, name: str) -> Expr:
    if not isinstance(value, Expr) or value.is_number:
        return expression(exact_number(value, name))
    if value.has(sympy.Float) or not value.is_rational_function():
        raise InputError(f"{name}: expected a formula with exact coefficients, not {value}")
    return value


def _together(model: Model, lengths: Sequence[Expr], given: Any) -> Expr | None:
    if model.together is None or len(lengths) == 1:
        if given is not None:
            raise InputError("together: a pair has none")
        return None
    mass = sympy.Symbol("t") if given is None else _term(given, "together")
    if all(x.is_number for x in lengths):
        values = dict(zip(LENGTHS, map(fraction, lengths), strict=True))
        conditions, lower, upper = model.together
        least, most = (
            f(b.evaluate(values) for b in row) for f, row in ((max, lower), (min, upper))
        )
        if least > most or not all(condition.holds(values) for condition in conditions):
            raise InputError("lengths: these break the model's `where`")
        if mass.is_number and not least <= fraction(mass) <= most:
            raise InputError(f"together: at these lengths t lies in [{least}, {most}]")
    return mass


def _lengths(model: Model, signs: tuple[str, ...], given: Sequence[Any] | None) -> list[Expr]:
    symbols = sympy.symbols(LENGTHS[: len(signs)])
    lengths = _row(symbols if given is None else given, "lengths", len(signs))
    numbers = tuple(fraction(x) for x in lengths if x.is_number)
    if outside := [x for x in numbers if not 0 <= x <= 1]:
        raise InputError(f"lengths: {outside[0]} is outside [0, 1]")
    ray = model.rays[0] if len(signs) == 3 else (fraction(sympy.S.One),)
    if len(numbers) == len(signs) and not Triangle(signs, numbers, ray).occurs_in(model):
        raise InputError("lengths: these break the triangle inequality, or the model's `where`")
    return lengths
