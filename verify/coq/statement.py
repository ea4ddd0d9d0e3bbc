"""Statement.v, which is for people: the factor, the functions, and a user's own model."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from regions.analyses.protocol import CUSTOM
from regions.claim.scheme import Scheme
from verify.coq.analyses import part_of
from verify.coq.names import function_names
from verify.coq.source import comment, header, module
from verify.coq.written import Notation


def caveats(scheme: Scheme) -> Iterator[str]:
    """What the theorem does not say."""
    if scheme.model.identity == CUSTOM:
        yield (
            "The model is not a built-in one, so the theorem states its triple and pair "
            "inequalities, and that is all. That they give an approximation factor is its "
            "author's argument."
        )
    if scheme.stand_ins:
        yield (
            "The theorem is about the stand-ins in Statement.v, and not about the formulas that "
            "they replace. How far apart the two are was only measured."
        )


def statement(scheme: Scheme, alpha: Fraction) -> str:
    part, notation = part_of(scheme.model), Notation(scheme)
    about = [f"* {scheme.title}", scheme.source and f"Source: {scheme.source}", *caveats(scheme)]
    needed = [*part.definitions, "Formulas"]
    first_keys = {name: key for key, name in reversed(function_names(scheme).items())}
    return module(
        header("\n\n".join(filter(None, about)), "Rbase Rbasic_fun List Bool", needed),
        f"Definition alpha : R := {alpha}.",
        "" if part.theory else f"{comment(f'The model: {scheme.model.name}')}\n{part.own_model()}",
        "\n".join(notation.parameters()),
        *(notation.definition(name, key) for name, key in reversed(first_keys.items())),
        part.rounding(scheme),
    )
