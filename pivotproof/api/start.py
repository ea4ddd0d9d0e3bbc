"""`start` and `fix`, which `search` and `lower_bound` read alike."""

from collections.abc import Iterable, Mapping
from typing import Any

from pivotproof.api.arguments import model_of
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.files import Location
from regions.analyses.protocol import Model
from regions.claim.scheme import Scheme
from regions.errors import InputError, quoted
from regions.formulas.scope import Scope
from regions.reading.catalogue import load_model
from regions.spelling import find_sign, fold, suggestion
from verify.search.searches import SEARCHES


def starting_scheme(
    model: Model | Location | None,
    start: SchemeLike | None,
    parameters: Mapping[Any, Number] | None,
    approximate: bool | Number,
) -> Scheme:
    """The scheme to start from."""
    if start is None:
        if model is None:
            raise InputError("give a model, or with --from a scheme whose model it is")
        if parameters:
            raise InputError("--set changes a scheme: give it with --from")
        chosen = model_of(model)
        return SEARCHES[type(chosen.analysis)].first(chosen)
    first = load(start, parameters=parameters, approximate=approximate)
    if model is None:
        return first
    if first.model.written and not isinstance(model, Model):  # Its file may use the parameters.
        model = load_model(model, scope=Scope(first.parameters))
    named, own = (m.analysis.stated_model(m) for m in (model_of(model), first.model))
    if named != own:
        raise InputError(
            f"{first.origin or first.name}: this scheme is for another model; "
            "leave the model out to search in the scheme's own"
        )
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
