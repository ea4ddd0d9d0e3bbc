"""The paper's theorems, its Lemma 2 and our lower bounds, as one Coq project."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from regions.analyses.protocol import Json
from regions.display import Summary, number_text
from regions.reading.catalogue import load_scheme
from verify.coq.lower_bound import NEEDED, lower_bound
from verify.coq.project import files_of, with_library
from verify.coq.source import comment, header, module, sentence
from verify.coq.upper_bound import upper_bound

UPPER_BOUNDS = {
    "Theorem2": ("theorem-2", "fan-lee-lee-pseudometric"),
    "Theorem4": ("theorem-4", "fan-lee-lee-chromatic"),
    "Six": ("six-approximation", "charikar-gao"),
}
"""By the prefix of their modules: the claim's id, and the built-in scheme."""
LOWER_BOUNDS = {
    "ChromaticLowerBound": "improvements.chromatic-lower-bound",
    "ClassicalLowerBound": "improvements.classical-lower-bound",
}
FROM_THE_LIBRARY = ("TenThirds", "Reduction")
LEMMA_2 = (
    "Take a factor >= 0, three plus or minus edges, and weights >= 0. Let each function be given "
    "by pieces that are continuous, nondecreasing and within [0, 1] up to their ends, convex for "
    "plus and concave for minus. If the triple inequality holds on tight triangles, and on "
    "triangles of breakpoints with each one-sided limit, then it holds on all triangles."
)


class Theorem(NamedTuple):
    name: str
    says: str


@dataclass(frozen=True)
class CoqTheorems(Summary):
    """What Coq accepted in this run, the axioms that it rests on, and the project's folder."""

    theorems: tuple[Theorem, ...]
    axioms: tuple[str, ...]
    version: str
    folder: Path

    def to_json(self) -> dict[str, Any]:
        theorems = [theorem._asdict() for theorem in self.theorems]
        return {
            "theorems": theorems,
            "axioms": list(self.axioms),
            "version": self.version,
            "folder": str(self.folder),
        }

    def lines(self) -> Iterator[str]:
        yield f"Coq {self.version} accepted:"
        yield from (f"  {name}: {says}" for name, says in self.theorems)
        yield f"  The only axioms are those of Coq's reals: {', '.join(self.axioms)}."
        yield f"  The project is in {self.folder}; its README.md says which files to read."


def paper_files() -> list[str]:
    """The names of the project's files, before there is a certificate."""
    modules = dict.fromkeys([*FROM_THE_LIBRARY, *NEEDED], "")
    for prefix, (_, scheme) in UPPER_BOUNDS.items():
        modules |= upper_bound(load_scheme(scheme), Fraction(1), None, prefix)
    return [*files_of(with_library(modules)), *(f"{name}.v" for name in [*LOWER_BOUNDS, "Main"])]


def paper_modules(certificates: Mapping[str, Json]) -> tuple[dict[str, str], tuple[Theorem, ...]]:
    """From certificates by claim id: the modules, and the theorems that the last, Main, states."""
    modules: dict[str, str] = {}
    for prefix, (claim, scheme) in UPPER_BOUNDS.items():
        alpha = Fraction(certificates[claim]["statement"]["alpha"])
        modules |= upper_bound(load_scheme(scheme), alpha, certificates[claim]["proof"], prefix)
    modules |= {name: lower_bound(certificates[claim]) for name, claim in LOWER_BOUNDS.items()}
    stated = list(_theorems(certificates))
    proofs = [*FROM_THE_LIBRARY, *(f"{prefix}Main" for prefix in UPPER_BOUNDS), *LOWER_BOUNDS]
    names = ", ".join(theorem.name for theorem, _ in stated)
    modules["Main"] = module(
        header("* The theorems of Fan, Lee and Lee", "Rbase List Lra", ["Analysis", "Algorithms"]),
        sentence(f"From PivotProof Require {' '.join(proofs)}."),
        *(f"{comment(theorem.says)}\n{source}" for theorem, source in stated),
        sentence(f"Definition everything := ({names}).") + "\nPrint Assumptions everything.",
    )
    return modules, tuple(theorem for theorem, _ in stated)


def _theorems(certificates: Mapping[str, Json]) -> Iterator[tuple[Theorem, str]]:
    def proved(name: str, says: str, claim: str, proof: str) -> tuple[Theorem, str]:
        return Theorem(name, says), f"Theorem {name} : {claim}.\nProof. {proof}. Qed."

    def approximation(prefix: str, model: str, algorithm: str, alpha: str) -> tuple[Theorem, str]:
        claim, _ = UPPER_BOUNDS[prefix]
        return proved(
            claim.replace("-", "_"),
            f"{algorithm} has an expected cost of at most {number_text(Fraction(alpha))} times the "
            "value of the LP solution that it rounds.",
            f"{model}_approximation ({alpha}) {prefix}Statement.f",
            f"exact {prefix}Main.main",
        )

    def impossible(name: str, model: str, alpha: str) -> tuple[Theorem, str]:
        return proved(
            name,
            f"In the {model} model no functions pass the analysis at "
            f"{number_text(Fraction(alpha))} or below.",
            f"forall alpha f, alpha <= {alpha} -> ~ passes {model} alpha f",
            f"intros alpha f small. apply {model.capitalize()}LowerBound.main. lra",
        )

    yield proved(
        "theorem_1",
        "With pseudometric weights no functions pass the analysis below 10/3.",
        "forall alpha f, alpha < 10/3 -> ~ passes pseudometric alpha f",
        "exact TenThirds.theorem_1",
    )
    weighted = "LP-Pivot on pseudometric weights, with {} functions,"
    yield approximation("Theorem2", "pseudometric", weighted.format("the paper's"), "10/3")
    yield impossible("theorem_3", "chromatic", "211/100")
    yield approximation("Theorem4", "chromatic", "LP-CCC, with the paper's functions,", "43/20")
    yield approximation("Six", "pseudometric", weighted.format("Charikar and Gao's"), "6")
    yield Theorem("lemma_2", LEMMA_2), "Definition lemma_2 := Reduction.lemma_2."
    for claim in LOWER_BOUNDS.values():
        statement = certificates[claim]["statement"]
        model = statement["model"]["name"]
        yield impossible(f"{model}_lower_bound", model, statement["alpha"])
