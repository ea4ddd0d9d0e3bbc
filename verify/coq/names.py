"""What things are called in Coq. Users' names are letters, digits and underscores only."""

from __future__ import annotations

from regions.claim.scheme import Scheme

_KEYWORDS = """Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem
    Type Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod
    return then using where with Eval"""
_USED_IN_STATEMENTS = """Build_rule Minus Missing Neutral Plus R Rmax Rmin allows alpha f
    frequency inside negb outside polyline rule sign variance"""
_TAKEN = frozenset(f"{_KEYWORDS} {_USED_IN_STATEMENTS}".split())


def parameter_name(name: str) -> str:
    """A name that Coq or a statement has a use for gets a prime."""
    return f"{name}'" if name in _TAKEN or name.startswith(("f_", "Sign_", "custom")) else name


def function_names(scheme: Scheme) -> dict[str, str]:
    """By key. Where inside and outside are one function, they have one name."""
    distinct = scheme.distinct
    shown = {
        key: key if key in distinct else f"{key.split('.')[0]}.join" for key in scheme.functions
    }
    return {key: f"f_{name.replace('.', '_')}" for key, name in shown.items()}
