"""`triangle` and `functions`: a scheme or a model in SymPy."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import sympy
from sympy import Expr

from pivotproof.api.arguments import model_of, sign_pattern
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.api.term_reader import FALLING, TermReader
from pivotproof.files import Location
from regions.algebra.roots import Irrational
from regions.analyses.known import ANALYSES
from regions.analyses.protocol import LENGTHS, Model
from regions.claim.family import values_text
from regions.claim.scheme import Scheme
from regions.claim.tight_regions import Region, tight_regions
from regions.claim.triangle import Triangle
from regions.claim.witness import Witness
from regions.errors import InputError, quoted
from regions.formulas.notation import plain_name
from regions.spelling import find_name, find_sign, suggestion
from regions.symbolic.conversion import ALPHA, expression, fraction
from regions.symbolic.gap import T, Terms, triangle_terms
from regions.symbolic.limit import EPSILON, NEAR, limit
from regions.symbolic.parametric import Parametric
from verify.factor.approach import approach
from verify.factor.tight import Tight

CLAIMED = "claimed"
"""As `alpha`, the scheme's own."""


def triangle(
    signs: str | Sequence[str] | Witness | Tight,
    lengths: str | Sequence[Any] | None = None,
    *,
    scheme: SchemeLike | None = None,
    model: Model | Location | None = None,
    region: str | None = None,
    weights: str | Sequence[Any] | None = None,
    alpha: Any = None,
    free: str | Iterable[str] = (),
    together: Any = None,
    parameters: Mapping[Any, Number] | None = None,
    approximate: bool | Number = False,
) -> Terms:
    """e.cost, e.lp and the gap α·LP − ALG of one triangle, or with one sign, of a pair.

    Give a `scheme`, of which the functions and parameters named in `free` stay symbols; or a
    `model`, of which all functions do. Give `lengths` or a `region`; by default they are x, y, z.
    A length such as "2/3 + eps" gives the limit from above. α is a symbol unless given, and so is
    the cluster LP's `together`, t.

    A witness or a tight place, in place of the signs, brings its lengths, weights, t and scheme.

    >>> print(triangle("°°−", ["1/2", "1/2", 1], model="chromatic").demand().inequality)
    f°(1/2) >= 3 - alpha
    >>> import pivotproof
    >>> print(triangle(pivotproof.factor("charikar-gao").tight[0]).demand())
    α ≥ 6
    """
    member: Mapping[str, Fraction] = {}
    if isinstance(found := signs, Witness | Tight):
        if any(value is not None for value in (lengths, region, weights, together)):
            raise InputError("a witness or a tight place has its own lengths, weights and t")
        lengths, together = _place(found)
        weights = None if set(found.weights) == {1} else found.weights
        scheme = found.scheme if scheme is None and model is None else scheme
        member = found.parameters if isinstance(found, Witness) else {}
    subject = _subject(scheme, model, member, parameters, approximate)
    model = subject.model if isinstance(subject, Scheme) else subject
    named = found.signs if isinstance(found, Witness | Tight) else found
    pattern = sign_pattern(named, model, sizes=(1, 3))
    unknown = _free(free, subject, model.signs)
    _require_applicable(model, region, weights, together)
    reader = TermReader(subject, unknown)
    if isinstance(alpha, str) and alpha == CLAIMED:
        if not isinstance(subject, Scheme) or subject.alpha is None:  # Nor does a family's member.
            raise InputError("alpha: no factor is claimed here; give a number or a formula")
        alpha = subject.as_written.alpha or subject.alpha
    factor = ALPHA if alpha is None else reader.term(alpha, "alpha")
    ray = reader.row([1] * len(pattern) if weights is None else weights, "weights", len(pattern))
    if any(weight.is_negative for weight in ray):
        raise InputError("weights: a weight is at least 0")
    place: Sequence[Expr] | Region
    if region is None:
        place = sides = _lengths(model, pattern, lengths, reader)
    elif isinstance(subject, Scheme) and lengths is None and len(pattern) == 3:
        place, sides = _region(subject, region), list(sympy.symbols(LENGTHS))
    else:
        raise InputError("region: this needs a scheme and three signs, and no lengths")
    mass = _together(model, sides, together, reader)
    terms = triangle_terms(subject, factor, pattern, place, ray, mass, unknown)
    own = subject.parameters if isinstance(subject, Scheme) else {}
    if shown := {name: own[name] for name in member if name in own}:
        return replace(terms, notes=(f"The scheme has {values_text(shown)}.", *terms.notes))
    return terms


def functions(scheme: SchemeLike, *, free: str | Iterable[str] = ()) -> dict[str, Expr]:
    """Each function, by its key, as an expression in x. The parameters in `free` stay symbols.

    >>> functions("cmsy", free="b")["plus"].args[1].expr
    (x - 19/100)**2/(b - 19/100)**2
    """
    scheme = load(scheme)
    parametric = Parametric(scheme, _free(free, scheme, ()))
    return {sign: parametric.function(sign) for sign in scheme.functions}


def _place(found: Witness | Tight) -> tuple[Sequence[Any], Any]:
    """The lengths and t. Of a tight place, they are those of its centre."""
    if isinstance(found, Witness):
        return found.lengths, found.together
    path, t = approach(found)
    *lengths, mass = (expression(part, {"e": EPSILON}) for part in (*path, t or 0))
    return lengths, None if t is None else mass


def _subject(
    scheme: SchemeLike | None,
    model: Model | Location | None,
    member: Mapping[str, Fraction],
    parameters: Mapping[Any, Number] | None,
    approximate: bool | Number,
) -> Model | Scheme:
    """`member` has a witness's parameters. Those that the scheme has too are set first."""
    if model is not None and scheme is None:
        if parameters:
            raise InputError("parameters: only a scheme has them, and this is a model")
        return model_of(model)
    if scheme is None or model is not None:
        raise InputError("give either a scheme or a model, as with --scheme or --model")
    if member:
        scheme = load(scheme, approximate=approximate)
        scheme = load(
            scheme, parameters={k: v for k, v in member.items() if k in scheme.parameters}
        )
    return load(scheme, parameters=parameters, approximate=approximate)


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
    parameters = subject.as_written.parameters if isinstance(subject, Scheme) else {}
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
        if isinstance(subject, Scheme) and isinstance(subject.parameters.get(known), Irrational):
            raise InputError(f"free: {known} is not rational, so only a stand-in can use it")
        found.append(known)
    return found


def _region(scheme: Scheme, name: str) -> Region:
    partition = tight_regions(scheme)
    cells = {cell.name: cell for cell in partition.regions + partition.degenerate}
    if not (known := find_name(str(name), cells)):
        raise InputError(f"region: there is no {quoted(name)}; {suggestion('', cells)}")
    return cells[known]


def _together(model: Model, lengths: Sequence[Expr], given: Any, reader: TermReader) -> Expr | None:
    if model.together is None or len(lengths) == 1:
        if given is not None:
            raise InputError("together: a pair has none")
        return None
    mass = T if given is None else reader.term(given, "together", FALLING)
    if mass.has(EPSILON) and not any(x.has(EPSILON) for x in lengths):
        raise InputError("together: it may hold ε only if a length does")
    if all(limit(x).is_number for x in lengths):
        values = {name: fraction(limit(x)) for name, x in zip(LENGTHS, lengths, strict=True)}
        conditions, lower, upper = model.together
        least, most = (
            f(b.evaluate(values) for b in row) for f, row in ((max, lower), (min, upper))
        )
        if least > most or not all(condition.holds(values) for condition in conditions):
            raise InputError("lengths: these break the model's `where`")
        if limit(mass).is_number and not least <= fraction(limit(mass)) <= most:
            raise InputError(f"together: at these lengths t lies in [{least}, {most}]")
    return mass


def _lengths(
    model: Model, signs: tuple[str, ...], given: str | Sequence[Any] | None, reader: TermReader
) -> list[Expr]:
    symbols = sympy.symbols(LENGTHS[: len(signs)])
    lengths = reader.row(symbols if given is None else given, "lengths", len(signs), FALLING)
    numbers = {x: fraction(x.xreplace(NEAR)) for x in lengths if x.free_symbols <= {EPSILON}}
    if outside := [x for x, number in numbers.items() if not 0 <= number <= 1]:
        raise InputError(f"lengths: {outside[0]} is outside [0, 1]")
    ray = model.rays[0] if len(signs) == 3 else (Fraction(1),)
    near = tuple(numbers[x] for x in lengths if x in numbers)
    if len(near) == len(signs) and not Triangle(signs, near, ray).occurs_in(model):
        small = " for small ε" if any(x.has(EPSILON) for x in lengths) else ""
        raise InputError(
            f"lengths: these break the triangle inequality{small}, or the model's `where`"
        )
    return lengths
