"""The modules that prove a scheme's factor, from its statement to `Theorem main`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from regions.analyses.protocol import CUSTOM, Model
from regions.analyses.seeded import Seeded
from regions.claim.scheme import Scheme
from verify.coq.enclosures import BandTable
from verify.coq.lemmas import Group, Lemmas, lemma
from verify.coq.names import model_name
from verify.coq.project import with_library
from verify.coq.source import comment, header, module, sentence, separated
from verify.coq.statement import caveats, statement

THEORIES = {
    "classical": ("classical", "Algorithms", "Pivoting"),
    "pseudometric": ("pseudometric", "Algorithms", "Pivoting"),
    "k-partite": ("k_partite", "Algorithms", "Pivoting"),
    "chromatic": ("chromatic", "Algorithms", "Chromatic"),
    "cluster-lp": ("cluster", "ClusterAlgorithms", "ClusterRounding"),
}
"""For each built-in model: X, and the modules of `X_approximation` and of `X_theorem`."""
CHECKER = ("Expression", "Region", "Bernstein", "Cell", "Enclosure", "Checker")
PART = 200_000
"""About the most characters for one file of inequalities, which bounds coqc's memory."""


def theorem_of(model: Model) -> str:
    """What `main` states."""
    if model.identity != CUSTOM:
        return f"{THEORIES[model.identity][0]}_approximation alpha f"
    if isinstance(model.analysis, Seeded):
        return f"passes_cluster_where alpha f {model_name(model)}"
    return f"passes {model_name(model)} alpha f"


def upper_bound(
    scheme: Scheme, alpha: Fraction, proof: Mapping[str, Any], prefix: str = ""
) -> dict[str, str]:
    """`proof` has a certificate's trees. With a `prefix`, several schemes can share a project."""
    lemmas = Lemmas(scheme, alpha, proof)
    groups = list(lemmas.groups())
    stated, enclosed = f"{prefix}Statement", f"{prefix}Enclosures"
    shared = _shared(scheme.model)
    opaque = sentence(f"Local Opaque {' '.join(lemmas.tables)}.")
    parts = {
        f"{prefix}Inequalities{number}": module(
            header(
                "* Some of the inequalities, each with the tree that the checker replays",
                "Rbase Rbasic_fun QArith_base List Lra",
                [*shared, *CHECKER, stated, enclosed],
            ),
            opaque,
            *(group.source for group in part),
        )
        for number, part in enumerate(_shared_out(groups), 1)
    }
    main = _main(scheme, groups, [*shared, *parts], stated, opaque)
    return {
        stated: statement(scheme, alpha),
        enclosed: _enclosures(lemmas.tables.values(), stated),
        **parts,
        f"{prefix}Main": main if prefix else f"{main}\nPrint Assumptions main.\n",
    }


def module_names(model: Model) -> list[str]:
    """The modules of a project, before there is a proof. A long proof has more inequalities."""
    needed = ["Formulas", *_shared(model), *CHECKER]
    if model.identity != CUSTOM:
        needed += THEORIES[model.identity][1:]
    generated = ["Statement", "Enclosures", "Inequalities1", "Inequalities2", "Main"]
    return [*with_library(dict.fromkeys(needed, "")), *generated]


def _shared(model: Model) -> list[str]:
    if isinstance(model.analysis, Seeded):
        return ["Analysis", "Symmetry", "ClusterAnalysis", "ClusterPolynomial"]
    return ["Analysis", "Symmetry"]


def _shared_out(groups: Sequence[Group]) -> list[list[Group]]:
    """Parts of like size: two, for two cores, or more if they would be large."""
    count = min(len(groups), 2 + sum(len(group.source) for group in groups) // PART)
    parts: list[list[Group]] = [[] for _ in range(count)]
    for group in sorted(groups, key=lambda group: -len(group.source)):
        min(parts, key=lambda part: sum(len(other.source) for other in part)).append(group)
    return [sorted(part, key=groups.index) for part in parts]


def _enclosures(tables: Iterable[BandTable], stated: str) -> str:
    blocks = []
    for table in tables:
        name, entries = table.name, separated(table.entries(), 2)
        blocks.append(f"Definition table_{name} : list enclosure := [\n{entries}\n].")
        blocks.append(lemma(f"enclosed_{name}", [f"encloses table_{name} {name}"], "by_pieces."))
    about = "* Each function's pieces, and the bands that the trees put around it"
    needed = ["Expression", "Region", "Enclosure", stated]
    return module(header(about, "Rbase QArith_base List", needed), *blocks)


def _main(
    scheme: Scheme, groups: Sequence[Group], proofs: Sequence[str], stated: str, opaque: str
) -> str:
    model = scheme.model
    tactic = "by_cluster_triangles" if isinstance(model.analysis, Seeded) else "by_triangles"
    steps = [f"{tactic} ltac:(solve [auto with nocore inequalities])."]
    says = "The functions pass the analysis."
    trusted = ["ClusterAnalysis" if isinstance(model.analysis, Seeded) else "Analysis"]
    if model.identity != CUSTOM:
        name, defined, proved = THEORIES[model.identity]
        proofs, trusted = [*proofs, proved], [defined]
        steps.insert(0, f"apply {name}_theorem.")
        says = (
            "At any feasible solution of the LP, the algorithm returns a random clustering whose "
            "expected cost is at most [alpha] times the solution's value. At an optimal solution, "
            "that is at most [alpha] times the cost of any clustering. "
            f"{defined}.v has the definitions."
        )
    about = (
        f"* The theorem\n\n[alpha] and [f] are those of {stated}.v. The definitions are imported "
        "last, so no file of proofs can change what the theorem's words mean."
    )
    needed = [*(name for name in proofs if name not in trusted), *trusted, stated]
    return module(
        header(about, "Rbase List", needed),
        opaque
        + "\n"
        + sentence(
            f"Local Hint Resolve {' '.join(group.name for group in groups)} : inequalities."
        ),
        "\n".join(
            [
                comment("\n\n".join([says, *caveats(scheme)])),
                f"Theorem main : {theorem_of(model)}.",
                "Proof.",
                *(sentence(step, 2) for step in steps),
                "Qed.",
            ]
        ),
    )
