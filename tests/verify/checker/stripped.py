"""The checker without the lines that its opening lets a reader skip."""

import ast
from pathlib import Path
from types import ModuleType

from verify import checker

SOURCE = Path(checker.__file__).read_text(encoding="utf-8")


def calls(node, *names):
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in names


class WithoutLimits(ast.NodeTransformer):
    """`skipped` gathers the calls that were taken out."""

    def __init__(self):
        self.skipped = []

    def visit_Expr(self, node):
        if calls(node.value, "limit", "spend"):
            self.skipped.append(node.value)
            return ast.copy_location(ast.Pass(), node)
        return node

    def visit_With(self, node):
        self.generic_visit(node)
        (item,) = node.items
        if calls(item.context_expr, "metered") and item.optional_vars is None:
            self.skipped.append(item.context_expr)
            return node.body
        return node

    def visit_FunctionDef(self, node):
        node.decorator_list = [d for d in node.decorator_list if ast.unparse(d) != "remembered"]
        return self.generic_visit(node)


def without_section(source, title, following):
    return source[: source.index(f"\n# {title}\n")] + source[source.index(f"\n# {following}\n") :]


def strip():
    """The tree that is left, and the calls that were taken out."""
    stripper = WithoutLimits()
    return stripper.visit(ast.parse(without_section(SOURCE, "Limits", "Syntax"))), stripper.skipped


def module_of(tree):
    module = ModuleType("stripped")
    exec(compile(tree, "stripped", "exec"), vars(module))
    return module


STRIPPED = module_of(strip()[0])


def answer(module, certificate):
    try:
        return True, module.check(certificate)
    except module.Invalid as reason:
        return False, str(reason)
