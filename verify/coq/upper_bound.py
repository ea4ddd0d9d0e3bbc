"""The modules that prove a scheme's factor, from its statement to `Theorem main`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from regions.claim.configuration import pairs, triples
from regions.claim.scheme import Scheme
from verify.coq.analyses import part_of
from verify.coq.lemmas import Group, Lemmas, lemma
from verify.coq.source import comment, header, module, sentence, separated
from verify.coq.statement import caveats, statement

CHECKER = ("Expression", "Region", "Bernstein", "Cell", "Enclosure", "Checker")
LONGEST = 200_000
"""About the most characters for one file of inequalities, which bounds Coq's memory."""


def upper_bound(
    scheme: Scheme, alpha: Fraction, proof: Mapping[str, Any] | None, prefix: str = ""
) -> dict[str, str]:
    """`proof` has a certificate's trees. With a `prefix`, several schemes can share a project.

    With no proof the modules have no lemmas, and serve to tell which files a project will have.
    """
    part, lemmas = part_of(scheme.model), Lemmas(scheme, alpha, proof or {})
    groups: list[Group] = []
    if proof is not None:
        groups += (part.pair(lemmas, pair) for pair in pairs(scheme.model))
        for number, triple in enumerate(triples(scheme.model), 1):
            groups += part.triple(lemmas, f"triple_{number}", triple)
    stated = f"{prefix}Statement"
    opaque = sentence(f"Local Opaque {' '.join(lemmas.tables)}.")
    # Each file checks the tables for itself, which is quicker than waiting for a file of them.
    opening = [
        header(
            "* Some of the inequalities, each with the tree that the checker replays",
            "Rbase Rbasic_fun QArith_base List Lra",
            [*part.definitions, *part.proofs, *CHECKER, stated],
        ),
        comment("Each function's pieces, and the bands that the trees put around it."),
        *_enclosures(lemmas),
        opaque,
    ]
    files = {
        f"{prefix}Inequalities{number}": module(*opening, *(group.source for group in share))
        for number, share in enumerate(_shared_out(groups), 1)
    }
    hints = sentence(f"Local Hint Resolve {' '.join(g.name for g in groups)} : inequalities.")
    main = _main(scheme, list(files), stated, f"{opaque}\nCreate HintDb inequalities.\n{hints}")
    return {
        stated: statement(scheme, alpha),
        **files,
        f"{prefix}Main": main if prefix else f"{main}\nPrint Assumptions main.\n",
    }


def _shared_out(groups: Sequence[Group]) -> list[list[Group]]:
    """Shares of like effort: two, for two cores, or more if they would be long."""

    def length(share: Sequence[Group]) -> int:
        return sum(len(group.source) for group in share)

    shares: list[list[Group]] = [[] for _ in range(2 + length(groups) // LONGEST)]
    for group in sorted(groups, key=lambda group: -group.effort):
        least = min(shares, key=lambda s: (length(s) > LONGEST, sum(g.effort for g in s)))
        least.append(group)
    return [sorted(share, key=groups.index) for share in shares]


def _enclosures(lemmas: Lemmas) -> Iterator[str]:
    for name, table in lemmas.tables.items():
        yield f"Definition table_{name} : list enclosure := [\n{separated(table.entries(), 2)}\n]."
        yield lemma(f"enclosed_{name}", [f"encloses table_{name} {name}"], "by_pieces.")


def _main(scheme: Scheme, inequalities: Sequence[str], stated: str, hints: str) -> str:
    part = part_of(scheme.model)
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
        comment("\n\n".join([says, *caveats(scheme)])),
        f"Theorem main : {part.theorem}.",
        "Proof.",
        *(sentence(step, 2) for step in steps),
        "Qed.",
    ]
    return module(header(about, "Rbase List", [*needed, stated]), hints, "\n".join(theorem))
