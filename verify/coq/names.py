"""What things are called in Coq. Users' names are letters, digits and underscores only."""

from __future__ import annotations

import re

from regions.claim.as_written import Polyline, names_in
from regions.claim.family import Family
from regions.claim.scheme import Scheme
from regions.formulas.tree import Tree

_KEYWORDS = """Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem
    Type Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod
    return then using where with Eval"""
_USED_IN_STATEMENTS = """Build_rule Minus Missing Neutral Plus R Rmax Rmin allows alpha f
    frequency inside negb outside polyline rule sign variance"""
_TAKEN = frozenset(f"{_KEYWORDS} {_USED_IN_STATEMENTS}".split())
_TAKEN_IN_THEOREMS = re.compile(r"s|passes|\w+_approximation")
"""A free parameter is also bound in `f`, beside the sign s, and in `main`."""


def parameter_name(name: str, free: bool = False) -> str:
    """A name that Coq or a statement has a use for gets a prime."""
    taken = name in _TAKEN or name.startswith(("f_", "Sign_", "custom"))
    return f"{name}'" if taken or (free and _TAKEN_IN_THEOREMS.fullmatch(name)) else name


def arguments(family: Family) -> list[str]:
    """The free parameters."""
    return [parameter_name(name, free=True) for name in family.ranges]


def moves(function: Tree | Polyline, family: Family) -> bool:
    """Whether it is written with a free parameter, or with one that follows them."""
    return bool(family.box and names_in(function) - {"x", *family.kept})


def function_names(scheme: Scheme) -> dict[str, str]:
    """By key. Where inside and outside are one function, they have one name."""
    distinct = scheme.distinct
    shown = {
        key: key if key in distinct else f"{key.split('.')[0]}.join" for key in scheme.functions
    }
    return {key: f"f_{name.replace('.', '_')}" for key, name in shown.items()}
