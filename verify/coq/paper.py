"""The paper's four theorems, Lemma 2 and our lower bounds, as one Coq project."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from regions.analyses.protocol import Json
from regions.clock import Deadline
from regions.display import Summary, number_text
from regions.reading.catalogue import load_scheme
from verify.coq.compiler import axioms_in, compile_modules, coq_version
from verify.coq.lower_bound import lower_bound
from verify.coq.project import files_of, with_library
from verify.coq.signals import signals_deferred
from verify.coq.source import comment, header, module, sentence
from verify.coq.upper_bound import upper_bound

UPPER_BOUNDS = {
    "Theorem2": ("theorem-2", "fan-lee-lee-pseudometric"),
    "Theorem4": ("theorem-4", "fan-lee-lee-chromatic"),
}
"""By the prefix of their modules: the claim's id, and the built-in scheme."""
LOWER_BOUNDS = {
    "ChromaticLowerBound": "improvements.chromatic-lower-bound",
    "ClassicalLowerBound": "improvements.classical-lower-bound",
}


class Theorem(NamedTuple):
    name: str
    says: str


@dataclass(frozen=True)
class CoqTheorems(Summary):
    """What coqc accepted in this run, and the axioms that all of it together rests on."""

    theorems: tuple[Theorem, ...]
    axioms: tuple[str, ...]
    version: str

    def to_json(self) -> dict[str, Any]:
        theorems = [theorem._asdict() for theorem in self.theorems]
        return {"theorems": theorems, "axioms": list(self.axioms), "version": self.version}

    def lines(self) -> Iterator[str]:
        yield f"Coq {self.version} accepted:"
        yield from (f"  {name}: {says}" for name, says in self.theorems)
        yield f"  The only axioms are those of Coq's reals: {', '.join(self.axioms)}."


def compile_paper(certificates: Mapping[str, Json]) -> CoqTheorems:
    """Write and compile the project in a temporary folder. The certificates are by claim id."""
    version = coq_version()
    generated, theorems = paper_modules(certificates)
    modules = with_library(generated)
    with signals_deferred(), tempfile.TemporaryDirectory(prefix="pivotproof-coq-") as folder:
        for name, text in files_of(modules).items():
            Path(folder, name).write_text(text, encoding="utf-8")
        printed = compile_modules(Path(folder), modules, Deadline())
    return CoqTheorems(theorems, axioms_in(printed["Main"]), version)


def paper_modules(certificates: Mapping[str, Json]) -> tuple[dict[str, str], tuple[Theorem, ...]]:
    """The generated modules, and the theorems that the last of them, Main, states."""
    modules: dict[str, str] = {}
    for prefix, (claim, scheme) in UPPER_BOUNDS.items():
        alpha = Fraction(certificates[claim]["statement"]["alpha"])
        modules |= upper_bound(load_scheme(scheme), alpha, certificates[claim]["proof"], prefix)
    modules |= {name: lower_bound(certificates[claim]) for name, claim in LOWER_BOUNDS.items()}
    stated = list(_theorems(certificates))
    proofs = [
        "TenThirds",
        "Reduction",
        *(f"{prefix}Main" for prefix in UPPER_BOUNDS),
        *LOWER_BOUNDS,
    ]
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

    def approximation(number: int, model: str, algorithm: str, alpha: str) -> tuple[Theorem, str]:
        return proved(
            f"theorem_{number}",
            f"{algorithm}, with the paper's functions, has an expected cost of at most "
            f"{number_text(Fraction(alpha))} times the value of the LP solution that it rounds.",
            f"{model}_approximation ({alpha}) Theorem{number}Statement.f",
            f"exact Theorem{number}Main.main",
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
    yield approximation(2, "pseudometric", "LP-Pivot on pseudometric weights", "10/3")
    yield impossible("theorem_3", "chromatic", "211/100")
    yield approximation(4, "chromatic", "LP-CCC", "43/20")
    says = "For piecewise convex f+ and concave f-, tight triangles and breakpoints suffice."
    yield Theorem("lemma_2", says), "Definition lemma_2 := Reduction.lemma_2."
    for claim in LOWER_BOUNDS.values():
        statement = certificates[claim]["statement"]
        model = statement["model"]["name"]
        yield impossible(f"{model}_lower_bound", model, statement["alpha"])
