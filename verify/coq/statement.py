"""Statement.v, which is for people: the factor, the functions, and a user's own model."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations

from regions.analyses.protocol import CUSTOM, FEATURES, Model
from regions.analyses.seeded import CHANCES, Seeded
from regions.analyses.together import WHERE_NAMES
from regions.claim.scheme import Scheme
from verify.coq.names import function_names, model_name, sign_name
from verify.coq.source import comment, header, hypothesis, listed, module, sentence, separated
from verify.coq.written import Notation, model_formula

ONLY_INEQUALITIES = (
    "The model is not a built-in one, so the theorem states its triple and pair inequalities, and "
    "that is all. That they give an approximation factor is its author's argument."
)
ABOUT_STAND_INS = (
    "The theorem is about the stand-ins in Statement.v, and not about the formulas that they "
    "replace. How far apart the two are was only measured."
)


def caveats(scheme: Scheme) -> list[str]:
    """What the theorem does not say."""
    custom = scheme.model.identity == CUSTOM
    return [ONLY_INEQUALITIES] * custom + [ABOUT_STAND_INS] * bool(scheme.stand_ins)


def statement(scheme: Scheme, alpha: Fraction) -> str:
    model, notation = scheme.model, Notation(scheme)
    about = [f"* {scheme.title}", scheme.source and f"Source: {scheme.source}", *caveats(scheme)]
    needed = ["Analysis", *["ClusterAnalysis"] * (isinstance(model.analysis, Seeded)), "Formulas"]
    first_keys = {name: key for key, name in reversed(function_names(scheme).items())}
    return module(
        header("\n\n".join(filter(None, about)), "Rbase Rbasic_fun List Bool", needed),
        f"Definition alpha : R := {alpha}.",
        _own_model(model) if model.identity == CUSTOM else "",
        "\n".join(notation.parameters()),
        *(notation.definition(name, key) for name, key in reversed(first_keys.items())),
        _rules(scheme) if isinstance(model.analysis, Seeded) else _rounding(scheme),
    )


def _rounding(scheme: Scheme) -> str:
    model = scheme.model
    rows = [f"{sign_name(model, sign)} => {name}" for sign, name in function_names(scheme).items()]
    if model.identity == CUSTOM:
        return f"Definition f (s : custom_sign) : R -> R :=\n{_match(rows)}."
    rows.append("_ => fun _ => 0  (* This model has no other sign. *)")
    return f"Definition f (s : sign) : R -> R :=\n{_match(rows)}."


def _rules(scheme: Scheme) -> str:
    names = function_names(scheme)

    def rule(sign: str) -> str:
        own = {name: names[key] for name, key in scheme.keys_of(sign).items()}
        fields = [f"{chance} := {own[chance]}" for chance in CHANCES] + [
            f"{vector} := {listed(f for name, f in own.items() if name.startswith(vector))}"
            for vector in FEATURES
        ]
        return "{|\n" + separated(fields, 6, " |}")

    rows = [f"Plus => {rule('plus')}", f"_ (* Minus *) => {rule('minus')}"]
    return f"Definition f (s : sign) : rule :=\n{_match(rows)}."


def _own_model(model: Model) -> str:
    definitions = _condition(model) if isinstance(model.analysis, Seeded) else _edges(model)
    return comment(f"The model: {model.name}") + "\n" + definitions


def _condition(model: Model) -> str:
    *lengths, t = WHERE_NAMES
    head = f"({' '.join(WHERE_NAMES)} : R) : Prop :="
    orders = (f"allows {' '.join(order)} {t}" for order in permutations(lengths))
    return "\n".join(
        [
            f"Definition allows {head}",
            sentence(f"{_all_of(map(hypothesis, model.where))}.", 2),
            f"\nDefinition {model_name(model)} {head}",
            sentence(f"{_all_of(orders)}.", 2),
        ]
    )


def _edges(model: Model) -> str:
    signs = {sign: sign_name(model, sign) for sign in model.signs}
    edges = [(signs[sign], edge) for sign, edge in model.edges.items()]
    patterns = sorted({order for pattern in model.exclude for order in permutations(pattern)})
    excluded = listed(f"({', '.join(signs[sign] for sign in order)})" for order in patterns)
    by_sign = {
        "e_cost s x y z p q": [f"{sign} => {model_formula(e.cost)}" for sign, e in edges],
        "e_lp s x y z p q": [f"{sign} => {model_formula(e.lp)}" for sign, e in edges],
        "allowed s x y z": [f"{sign} => {_all_of(map(hypothesis, e.where))}" for sign, e in edges],
    }
    rays = (f"({', '.join(map(str, ray))})" for ray in model.rays)
    fields = [
        sentence(f"signs := {listed(signs.values())};", 2),
        *(
            f"  {head} :=\n{_match([sentence(row, 6).lstrip() for row in rows], 4)};"
            for head, rows in by_sign.items()
        ),
        sentence(f"excluded s1 s2 s3 := In (s1, s2, s3) {excluded};", 2),
        sentence(f"rays := {listed(rays)}", 2),
    ]
    return (
        sentence(f"Inductive custom_sign : Set := {' | '.join(signs.values())}.")
        + f"\n\nDefinition {model_name(model)} : model custom_sign := {{|\n"
        + "\n".join(fields)
        + "\n|}."
    )


def _all_of(propositions: Iterator[str]) -> str:
    return r" /\ ".join(propositions) or "True"


def _match(rows: list[str], indent: int = 2) -> str:
    lines = ["match s with", *(f"| {row}" for row in rows), "end"]
    return "\n".join(" " * indent + line for line in lines)
