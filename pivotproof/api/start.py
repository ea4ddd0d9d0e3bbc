"""`start` and `fix`, which `search` and `lower_bound` read alike."""

from collections.abc import Iterable, Mapping
from typing import Any

from pivotproof.api.load import Number, SchemeLike, load
from regions.analyses.protocol import CUSTOM, Model
from regions.claim.scheme import Scheme
from regions.errors import InputError, quoted
from regions.spelling import find_sign, fold, suggestion
from verify.search.searches import SEARCHES


def starting_scheme(
    model: Model,
    start: SchemeLike | None,
    parameters: Mapping[Any, Number] | None,
    approximate: bool | Number,
) -> Scheme:
    """By default, the best published functions."""
    if start is None:
        if parameters:
            raise InputError("--set changes a scheme: give it with --from")
        return SEARCHES[type(model.analysis)].first(model)
    first = load(start, parameters=parameters, approximate=approximate)
    built_in = first.model.identity == model.identity != CUSTOM  # However its formulas are spelled.
    stated = first.model.analysis.stated_model(first.model)
    if not (built_in or stated == model.analysis.stated_model(model)):
        raise InputError(f"{first.origin or first.name}: this scheme is for another model")
    return first


def fixed_signs(names: Iterable[str], model: Model) -> list[str]:
    fixed: set[str] = set()
    whole = ["rule"] if model.analysis.features else []  # Then the features are left to search.
    for name in [names] if isinstance(names, str) else names:
        if fold(str(name)) in whole:
            fixed |= set(model.signs)
        elif sign := find_sign(str(name), model.signs):
            fixed.add(sign)
        else:
            advice = suggestion(str(name), [*model.signs, *whole])
            raise InputError(f"fix: the model has no kind of edge {quoted(name)}; {advice}")
    if fixed == set(model.signs) and not whole:
        raise InputError("fix: with every function fixed there is nothing to search; use `factor`")
    return [sign for sign in model.signs if sign in fixed]
