"""Statement.v, which is for people: the factor, the functions, and a user's own model."""

from __future__ import annotations

from collections.abc import Iterator

from regions.analyses.protocol import CUSTOM
from regions.claim.family import Family
from regions.claim.scheme import Scheme
from verify.coq.analyses import part_of
from verify.coq.names import arguments, function_names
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


def statement(subject: Scheme | Family, alpha: object) -> str:
    """A scheme's `alpha` is a number. A family's is as it was written."""
    family = Family.of(subject)
    scheme, part, notation = family.scheme, part_of(family.model), Notation(family)
    about = [f"* {scheme.title}", scheme.source and f"Source: {scheme.source}", *caveats(scheme)]
    if family.box:
        about.append(f"Free here, with ranges in Main.v: {', '.join(arguments(family))}.")
    needed = [*part.definitions, "Formulas"]
    first_keys = {name: key for key, name in reversed(function_names(scheme).items())}
    return module(
        header("\n\n".join(filter(None, about)), "Rbase Rbasic_fun List Bool", needed),
        "" if family.box else f"Definition alpha : R := {alpha}.",
        "" if part.theory else f"{comment(f'The model: {scheme.model.name}')}\n{part.own_model()}",
        "\n".join(notation.parameters()),
        notation.factor(alpha) if family.box else "",
        *(notation.definition(name, key) for name, key in reversed(first_keys.items())),
        part.rounding(family),
    )
