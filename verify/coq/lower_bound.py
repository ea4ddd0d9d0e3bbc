"""A lower-bound certificate for a built-in model as a module: no functions pass the analysis."""

from __future__ import annotations

from fractions import Fraction

from regions.algebra.formula import Condition
from regions.algebra.inequality import Inequality
from regions.algebra.piecewise import UNIT
from regions.algebra.polynomial import Polynomial
from regions.analyses.protocol import Json
from regions.claim.triangle import Triangle, unknowns_of
from regions.reading.catalogue import load_model
from verify.coq.analyses.pivot import PivotPart
from verify.coq.lemmas import lemma, tree_definition
from verify.coq.source import header, listed, module, operand
from verify.coq.trees import Translation

NEEDED = ("Obstruction", "Expression", "Region", "Cell", "Checker", "Analysis")


def lower_bound(certificate: Json) -> str:
    """Its `main` says that no functions pass at the certificate's factor, or at a smaller one."""
    statement = certificate["statement"]
    model, alpha = load_model(statement["model"]["name"]), Fraction(statement["alpha"])
    triangles = [
        Triangle(
            tuple(c["signs"]), *(tuple(map(Fraction, c[key])) for key in ("lengths", "weights"))
        )
        for c in statement["configurations"]
    ]
    part = PivotPart(model)
    unknowns, name = unknowns_of(triangles), part.name
    premises = tuple(Condition(triangle.gap(model, alpha, unknowns)) for triangle in triangles)
    absurd = Inequality(Polynomial.of(-1), dict.fromkeys(unknowns.values(), UNIT), premises)
    tree = Translation(absurd, premises, {}).term(certificate["proof"]["lower-bound"])

    def gap(triangle: Triangle) -> str:
        signs = map(part.sign, triangle.signs)
        kind, weights = ("triple", triangle.weights) if triangle.signs[1:] else ("pair", ())
        numbers = map(operand, (*weights, *triangle.lengths))
        return " ".join([f"0 <= {kind}_gap {name} {operand(alpha)} f", *signs, *numbers])

    values = [f"f {part.sign(sign)} {operand(x)}" for sign, x in unknowns]
    return module(
        header(f"* A lower bound in the {name} model", "Rbase QArith_base List Lra", NEEDED),
        tree_definition("obstruction", tree),
        lemma(
            "obstruction (f : sign -> R -> R)",
            [*(f"0 <= {value} <= 1" for value in values), *map(gap, triangles), "0 <= -1"],
            f"by_tree {listed(values)} (@nil use) tree_obstruction.",
        ),
        lemma(
            "main",
            [f"forall alpha f, alpha <= {alpha}", f"~ passes {name} alpha f"],
            "intros alpha f smaller passing.",
            f"apply passes_above with (beta := {alpha}) in passing;"
            " [| repeat apply Forall_cons; trivial; lra | assumption].",
            "enough (0 <= -1) by lra.",
            "apply (obstruction f); at_given_lengths passing.",
            kind="Theorem",
        ),
    )
