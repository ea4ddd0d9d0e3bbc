"""The modules that prove a scheme's factor, from its statement to `Theorem main`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from regions.claim.configuration import pairs, triples
from regions.claim.family import Family
from regions.claim.scheme import Scheme
from regions.errors import InputError
from verify.coq.analyses import part_of
from verify.coq.family import FamilyLemmas
from verify.coq.lemmas import Group, Lemmas
from verify.coq.source import comment, header, module, sentence
from verify.coq.statement import caveats, statement

CHECKER = ("Expression", "Region", "Bernstein", "Cell", "Enclosure", "Checker")
FAMILY_CHECKER = ("Formulas", "Branching", "Family")
STANDARD = "Rbase Rbasic_fun QArith_base List Lra"
LONGEST = 200_000
"""About the most characters for one file of inequalities, which bounds Coq's memory."""


def upper_bound(
    subject: Scheme | Family, alpha: Any, proof: Mapping[str, Any] | None, prefix: str = ""
) -> dict[str, str]:
    """`proof` has a certificate's trees. With a `prefix`, several schemes can share a project.

    A scheme's `alpha` is a number, and a family's is as it was written. With no proof the modules
    have no lemmas, and serve to tell which files a project will have.
    """
    family, trees = Family.of(subject), proof or {}
    part = part_of(family.model)
    lemmas = _family_lemmas(family, trees) if family.box else Lemmas(family.scheme, alpha, trees)
    groups: list[Group] = []
    if proof is not None:
        groups += (part.pair(lemmas, pair) for pair in pairs(family.model))
        for number, triple in enumerate(triples(family.model), 1):
            groups += part.triple(lemmas, f"triple_{number}", triple)
    stated, needed = f"{prefix}Statement", [*part.definitions, *part.proofs, *CHECKER]
    modules = {stated: statement(family, alpha)}
    if isinstance(lemmas, FamilyLemmas):
        about, needed = "* The functions as the certificate has them", [*needed, *FAMILY_CHECKER]
        blocks = list(lemmas.functions())
        modules[f"{prefix}Functions"] = module(header(about, STANDARD, [*needed, stated]), *blocks)
        needed.append(f"{prefix}Functions")
        opaque = sentence(f"Local Opaque alpha {' '.join(lemmas.names.values())}.")
        opening, closing = [opaque, f"Section InRange.\nContext {lemmas.binders}."], "End InRange."
        steps = [lemmas.introduction()]
    else:
        opaque = sentence(f"Local Opaque {' '.join(lemmas.tables)}.")
        # Each file checks the tables for itself, which is quicker than waiting for a file of them.
        opening, closing, steps = [*lemmas.functions(), opaque], "", []
    about = "* Some of the inequalities, each with the tree that the checker replays"
    for number, share in enumerate(_shared_out(groups), 1):
        blocks = [header(about, STANDARD, [*needed, stated]), *opening, *(g.source for g in share)]
        modules[f"{prefix}Inequalities{number}"] = module(*blocks, closing)
    hints = sentence(f"Local Hint Resolve {' '.join(g.name for g in groups)} : inequalities.")
    main = _main(family, list(modules), f"{opaque}\nCreate HintDb inequalities.\n{hints}", steps)
    return modules | {f"{prefix}Main": main if prefix else f"{main}\nPrint Assumptions main.\n"}


def _family_lemmas(family: Family, proof: Mapping[str, Any]) -> FamilyLemmas:
    if not part_of(family.model).has_families:
        place = family.model.analysis.title
    elif family.model.edges != family.scheme.model.edges:
        place = "a model's own formulas"
    else:
        return FamilyLemmas(family, proof)
    raise InputError(
        f"over: our Coq library cannot keep a parameter free in {place}; `certify --over` decides "
        "the whole range, and `coq --set` proves any one value"
    )


def _shared_out(groups: Sequence[Group]) -> list[list[Group]]:
    """Shares of like effort: two, for two cores, or more if they would be long."""

    def length(share: Sequence[Group]) -> int:
        return sum(len(group.source) for group in share)

    whole = sum(min(len(group.source), LONGEST) for group in groups)  # No group is divided.
    shares: list[list[Group]] = [[] for _ in range(2 + whole // LONGEST)]
    for group in sorted(groups, key=lambda group: -group.effort):
        least = min(shares, key=lambda s: (length(s) > LONGEST, sum(g.effort for g in s)))
        least.append(group)
    return [sorted(share, key=groups.index) for share in shares]


def _main(family: Family, generated: Sequence[str], hints: str, first_steps: Sequence[str]) -> str:
    part, (stated, *inequalities) = part_of(family.model), generated
    needed = [*part.proofs, *inequalities]
    steps = [f"{part.tactic} ltac:(solve [auto with nocore inequalities])."]
    if part.theory is None:
        needed += part.definitions
        says = "The functions pass the analysis."
    else:
        needed += [part.theory.proved, *part.definitions, part.theory.defined]
        steps.insert(0, f"apply {part.name}_theorem.")
        says = (
            "At any feasible solution of the LP, the algorithm returns a random clustering whose "
            "expected cost is at most [alpha] times the solution's value. At an optimal solution, "
            "that is at most [alpha] times the cost of any clustering. "
            f"{part.theory.defined}.v has the definitions."
        )
    about = (
        f"* The theorem\n\n[alpha] and [f] are those of {stated}.v. The definitions are imported "
        "last, so no file of proofs can change what the theorem's words mean."
    )
    theorem = [
        comment("\n\n".join([says, *caveats(family.scheme)])),
        sentence(f"Theorem main : {part.theorem(family)}."),
        "Proof.",
        *(sentence(step, 2) for step in (*first_steps, *steps)),
        "Qed.",
    ]
    return module(header(about, "Rbase List", [*needed, stated]), hints, "\n".join(theorem))
