"""Models from files and dictionaries. docs/models.md describes the format."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Hashable, Mapping
from copy import deepcopy
from dataclasses import replace
from functools import cache
from itertools import combinations_with_replacement
from math import prod

from regions import limits
from regions.algebra.formula import Condition, Formula, maximum_name
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.analyses.known import ANALYSES, DEFAULT
from regions.analyses.protocol import (
    EDGE_LETTERS,
    LENGTHS,
    Analysis,
    EdgeKind,
    Model,
    Ray,
    SignPattern,
)
from regions.analyses.together import WHERE_NAMES
from regions.claim.configuration import TRIANGLE_INEQUALITIES
from regions.errors import InputError, at, quoted
from regions.formulas.exact import exact_number
from regions.formulas.parser import parse_conditions, parse_formula
from regions.formulas.scope import NO_SCOPE, Scope
from regions.limits import within
from regions.reading.fields import check_format, entries, formula_text, label, record, table
from regions.reading.lookup import builtin_names, builtin_path, locate
from regions.reading.migration import Migration
from regions.reading.toml_text import toml_file, toml_string
from regions.spelling import find_sign, fold, suggestion

_KEYS = ("format", "name", "weights", "exclude")
_MIRROR = {"y": "z", "z": "y", "p": "q", "q": "p"}


def load_model(
    name_or_path: str | os.PathLike[str],
    relative_to: str | os.PathLike[str] | None = None,
    scope: Scope = NO_SCOPE,
) -> Model:
    """A built-in model, or the one in a file. A relative path starts at the folder given."""
    found = locate("model", name_or_path, relative_to)
    if isinstance(found, str):
        return _builtin(found)
    with toml_file(found) as (document, _), at(str(found)):
        return model_from_dict(document, found.stem, scope=scope)


def model_from_dict(
    data: object, default_name: str = "custom", least_format: int = 1, scope: Scope = NO_SCOPE
) -> Model:
    """The model that a dictionary in the shape of a model file describes.

    Its formulas may use the parameters in the `scope`, but its own letters come first.
    """
    model = _read_model(data, default_name, least_format, scope)
    content = _content(model)
    for name in builtin_names("model"):
        if _content(_builtin(name)) == content:
            return replace(model, identity=name)
    return model


def model_to_toml(model: Model, prefix: str = "") -> str:
    """A model file; with the prefix `model.`, the body of a scheme file's [model] table."""
    lines = [f"name = {toml_string(model.name)}"]
    keys = model.analysis.model_keys
    if model.analysis != DEFAULT:
        lines.append(f'analysis = "{model.analysis.name}"')
    if "where" in keys:
        lines.append(f"where = [{', '.join(toml_string(str(c)) for c in model.where)}]")
    for key, triples in (("weights", model.weights), ("exclude", model.exclude)):
        if key in keys:
            rows = (", ".join(toml_string(str(entry)) for entry in triple) for triple in triples)
            lines.append(f"{key} = [{', '.join(f'[{row}]' for row in rows)}]")
    for sign, edge in model.edges.items():
        lines += ["", f"[{prefix}edges.{sign}]", f'cost = "{edge.cost.text}"']
        lines.append(f'lp = "{edge.lp.text}"')
        if edge.where:
            lines.append(f'where = "{" and ".join(map(str, edge.where))}"')
    return "\n".join(lines) + "\n"


@cache
def _builtin(name: str) -> Model:
    with toml_file(builtin_path("model", name)) as (document, _):
        return replace(_read_model(document, name), identity=name)


def _read_model(
    data: object, default_name: str, least_format: int = 1, scope: Scope = NO_SCOPE
) -> Model:
    document = table(data)
    file_format = max(check_format(document), least_format)
    if "functions" in document and "edges" not in document:
        raise InputError("this is a scheme, where a model is expected")
    analysis = _read_analysis(document)
    migration = Migration(file_format, newer=analysis.first_format > 1 or any(scope))
    required = [key for key in analysis.model_keys if key == "edges"]
    optional = [key for key in analysis.model_keys if key != "edges"]
    named = () if analysis == DEFAULT else ("analysis",)
    fields = record(document, required, ("format", "name", *named, *optional))
    edges = _read_edges(fields["edges"], migration, scope) if required else {}
    signs = analysis.signs or tuple(edges)
    written = migration.respelled(fields.get("weights", [[1, 1, 1]]), [*scope], "weights")
    with at("weights"):
        rays = entries(written, "rays", limits.RAYS)
        weights = tuple(_read_ray(ray, scope) for ray in rays)
        if not weights:
            raise InputError("give at least one ray, such as [[1, 1, 1]]")
    with at("exclude"):
        patterns = entries(fields.get("exclude", []), "patterns", limits.SIGNS**3)
        exclude = tuple(dict.fromkeys(_read_pattern(pattern, signs) for pattern in patterns))
    written = migration.respelled(fields.get("where", []), [*WHERE_NAMES, *scope], "where")
    with at("where"):
        where = _read_conditions(written, WHERE_NAMES, scope)
        if any(condition.strict for condition in where):
            raise InputError("use <= and >=: the analysis needs the ends of t's range")
    name = label(fields.get("name", default_name), "name")
    model = Model(name, analysis, edges, weights, exclude, where, notes=tuple(migration.notes))
    if any(scope):
        kept = deepcopy(fields) | {"name": name, "format": file_format}
        model = replace(model, written=kept, symbols=tuple(scope.box))
    _check_triangles(model, scope)
    return model


def _read_analysis(document: Mapping[str, object]) -> Analysis:
    given = {fold(key): value for key, value in document.items()}
    if "analysis" not in given and ("edges" in given or "where" not in given):
        return DEFAULT
    others = {name: analysis for name, analysis in ANALYSES.items() if analysis != DEFAULT}
    if (name := fold(label(given.get("analysis", ""), "analysis"))) not in others:
        choices = " or ".join(f'analysis = "{other}"' for other in others)
        raise InputError(
            f"analysis: write {choices} to add conditions to that model; "
            f"a model for {DEFAULT.title} has [edges] instead"
        )
    return others[name]


def _check_triangles(model: Model, scope: Scope) -> None:
    if not model.sign_patterns:
        raise InputError("exclude: every sign pattern is excluded, so no triangle is left")
    with at("edges"):
        _check_cases(model.edges)
    if model.together and model.where:
        conditions, lower, upper = model.together
        with at("where"):
            _require_triangle(
                [*conditions, *(Condition(b - a) for a in lower for b in upper)], scope
            )


def _read_edges(data: object, migration: Migration, scope: Scope) -> dict[str, EdgeKind]:
    edges: dict[str, EdgeKind] = {}
    with at("edges"):
        written = table(data)
        within(len(written), "kinds of edge", limits.SIGNS)
        if not written:
            raise InputError("give at least one kind of edge, such as [edges.plus]")
        signs = [_sign_name(key) for key in written]
    for sign, entry in zip(signs, written.values(), strict=True):
        if sign in edges:
            raise InputError(f"edges: {quoted(sign)} is given twice")
        edges[sign] = _read_edge(entry, f"edges.{sign}", migration, scope)
    return edges


def _sign_name(key: str) -> str:
    if re.fullmatch("[a-z][a-z0-9_]{0,39}", fold(key)):
        return fold(key)
    if sign := find_sign(key, ("plus", "minus", "neutral", "missing")):
        return sign
    raise InputError(
        f"{quoted(key)} cannot name a kind of edge; "
        "use an ASCII letter and then letters, digits or _, 40 at most"
    )


def _read_edge(data: object, place: str, migration: Migration, scope: Scope) -> EdgeKind:
    with at(place):
        for key in table(data):
            if fold(key) in _KEYS:
                raise InputError(f"{quoted(key)} belongs to the model; move it above the edges")
        fields = record(data, ["cost", "lp"], ["where"])
    cost, lp = (
        _read_formula(fields[key], f"{place}.{key}", migration, scope) for key in ("cost", "lp")
    )
    where = migration.respelled(fields.get("where", []), [*LENGTHS, *scope], f"{place}.where")
    with at(f"{place}.where"):
        return EdgeKind(cost, lp, _read_where(where, scope))


def _read_formula(value: object, place: str, migration: Migration, scope: Scope) -> Formula:
    with at(place):
        text = formula_text(migration.respelled(value, [*EDGE_LETTERS, *scope], place))
        formula = parse_formula(text, EDGE_LETTERS, scope.without(EDGE_LETTERS))
        held = {name for terms in formula.maxima for term in terms for name in term.variables}
        if held & {"p", "q"}:
            raise InputError("min and max take only the lengths x, y and z, not p or q")
        if held - {*LENGTHS, *scope.box}:
            raise InputError("the terms of min and max must be affine in the free parameters")
        if _canonical(formula, {}) != _canonical(formula, _MIRROR):
            raise InputError(
                "the formula is not symmetric: "
                "swapping y with z and p with q must leave it as it is"
            )
    return formula


def _read_conditions(
    value: object, variables: Collection[str], scope: Scope
) -> tuple[Condition, ...]:
    texts = entries([value] if isinstance(value, str) else value, "conditions", limits.CONDITIONS)
    read = (parse_conditions(formula_text(t), variables, scope.without(variables)) for t in texts)
    where = dict.fromkeys(condition for conditions in read for condition in conditions)
    within(len(where), "conditions", limits.CONDITIONS)
    return tuple(where)


def _read_where(value: object, scope: Scope) -> tuple[Condition, ...]:
    where = _read_conditions(value, LENGTHS, scope)
    for condition in where:
        mirrored = Condition(condition.polynomial.rename(_MIRROR), condition.strict)
        if mirrored not in where:
            raise InputError(f'the conditions are not symmetric in y and z; add "{mirrored}"')
    _require_triangle(where, scope)
    return where


def _require_triangle(where: Collection[Condition], scope: Scope) -> None:
    """What cannot occur would pass at every factor."""
    cube = {**scope.box, **dict.fromkeys(LENGTHS, UNIT)}
    if Inequality(Polynomial(), cube, (*TRIANGLE_INEQUALITIES, *where)).region() is None:
        raise InputError("no triangle meets these conditions, which must all hold at once")


def _triple(value: object, example: str) -> Collection[object]:
    if not isinstance(value, list | tuple) or len(value) != 3:
        raise InputError(f"expected lists of three inside a list, as in {example}")
    return value


def _read_ray(value: object, scope: Scope) -> Ray:
    weights = _triple(value, "[[1, 1, 0], [1, 0.5, 0.5]]")
    ray = tuple(exact_number(weight, "a weight", scope) for weight in weights)
    if min(ray) < 0 or max(ray) == 0:
        raise InputError(f"the ray ({', '.join(map(str, ray))}) must be ≥ 0 and not all 0")
    return ray


def _read_pattern(value: object, signs: Collection[str]) -> SignPattern:
    pattern = []
    for entry in _triple(value, '[["plus", "plus", "minus"]]'):
        name = label(entry, "a sign")
        if not (sign := find_sign(name, signs)):
            raise InputError(f"unknown kind of edge {quoted(name)}; {suggestion(name, signs)}")
        pattern.append(sign)
    return tuple(pattern)


def _maximum(terms: Collection[Polynomial], names: Mapping[str, str]) -> frozenset[Polynomial]:
    return frozenset(term.rename(names) for term in terms)


def _canonical(formula: Formula, names: Mapping[str, str]) -> Polynomial:
    """The polynomial after renaming, each maximum being an unknown named by its set of terms."""
    unknowns = {
        maximum_name(index): str(sorted(map(str, _maximum(terms, names))))
        for index, terms in enumerate(formula.maxima)
    }
    return formula.polynomial.rename({**names, **unknowns})


def _content(model: Model) -> Hashable:
    """What two models share exactly when they are the same model."""
    edges = frozenset(
        (sign, _canonical(edge.cost, {}), _canonical(edge.lp, {}), frozenset(edge.where))
        for sign, edge in model.edges.items()
    )
    excluded = frozenset(tuple(sorted(pattern)) for pattern in model.exclude)
    return model.analysis, frozenset(model.where), edges, model.rays, excluded


def _check_cases(edges: Mapping[str, EdgeKind]) -> None:
    """A triangle has a case for each choice of one term from each of its distinct maxima."""
    turns = [dict(zip(LENGTHS, turn, strict=True)) for turn in ("xyz", "yzx", "zxy")]
    maxima = [
        [{_maximum(terms, turn) for terms in edge.cost.maxima + edge.lp.maxima} for turn in turns]
        for edge in edges.values()
    ]
    for a, b, c in combinations_with_replacement(maxima, 3):
        cases = prod(map(len, a[0] | b[1] | c[2]))
        within(cases, "cases of min and max on one triangle", limits.CASES)
