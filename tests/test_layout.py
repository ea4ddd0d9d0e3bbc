"""The shape of the source: which way imports run, and who may know of an analysis."""

import ast
from collections import Counter
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[1]
LAYERS = ["regions", "verify", "figures", "pivotproof"]
WINGS = [
    *("algebra", "formulas", "approximation", "analyses"),
    *("claim", "reading", "graphs", "symbolic"),
]
MAY_KNOW = {
    "pivot": ["verify.search.searches", "verify.coq.analyses"],
    "seeded": ["verify.search.searches", "verify.search.cluster_lp.", "verify.coq.analyses"],
}
"""For each analysis, the modules outside its wing that may import it."""


@cache
def sources():
    paths = (path for layer in LAYERS for path in (CHECKOUT / layer).rglob("*.py"))
    return {
        ".".join(path.relative_to(CHECKOUT).with_suffix("").parts).removesuffix(
            ".__init__"
        ): ast.parse(path.read_bytes())
        for path in paths
    }


def imports_of(tree, modules):
    """Those inside a function count too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                yield inner if inner in modules else node.module


@cache
def graph():
    modules = sources()
    return {name: {*imports_of(tree, modules)} & {*modules} for name, tree in modules.items()}


def backwards(imports, order):
    def rank(module):
        return next((k for k, part in enumerate(order) if f"{module}.".startswith(f"{part}.")), -1)

    pairs = ((module, other) for module, others in imports.items() for other in others)
    return [(module, other) for module, other in pairs if rank(module) < rank(other)]


ORDER = [*(f"regions.{wing}" for wing in WINGS), *LAYERS[1:]]


def test_no_layer_or_wing_imports_a_later_one():
    assert {path.parent.name for path in CHECKOUT.glob("regions/*/__init__.py")} == {*WINGS}
    assert "regions.analyses.protocol" in graph()["regions.claim.scheme"]
    assert backwards(graph(), ORDER) == []


def test_there_is_no_circle_of_imports():
    assert {*TopologicalSorter(graph()).static_order()} == {*sources()}


def test_an_import_inside_a_function_is_found_out():
    modules = {
        "regions.claim.a": "def f():\n  from regions.reading import b",
        "regions.reading.b": "from regions.claim.a import f",
    }
    imports = {name: {*imports_of(ast.parse(text), modules)} for name, text in modules.items()}
    assert backwards(imports, ORDER) == [("regions.claim.a", "regions.reading.b")]
    with pytest.raises(CycleError):
        TopologicalSorter(imports).prepare()


@pytest.mark.parametrize("analysis", MAY_KNOW)
def test_only_search_and_coq_know_of_an_analysis(analysis):
    users = {name for name, used in graph().items() if f"regions.analyses.{analysis}" in used}
    strangers = {name for name in users if not name.startswith(tuple(MAY_KNOW[analysis]))}
    assert strangers == {"regions.analyses.known"}


def test_no_two_classes_share_a_name():
    nodes = (node for tree in sources().values() for node in ast.walk(tree))
    counts = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert counts["Scheme"] == 1
    assert [name for name, count in counts.items() if count > 1] == []
