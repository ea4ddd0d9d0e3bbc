"""What min, max, abs and cases choose, on a set where each comparison has one answer."""

from __future__ import annotations

from abc import ABC, abstractmethod

from regions.formulas.tree import Apply, Cases, Chain, Tree, holds, number


def is_choice(tree: Tree) -> bool:
    return isinstance(tree, Cases) or (
        isinstance(tree, Apply) and tree.operator in ("min", "max", "abs")
    )


class Chooser(ABC):
    """A subclass knows the set. It raises an exception of its own where the set must be cut."""

    @abstractmethod
    def relates(self, left: Tree, relation: str, right: Tree) -> bool:
        """Whether two formulas without choices stand in this relation."""

    @abstractmethod
    def uncovered(self) -> Exception:
        """What to raise if no case holds."""

    def exceeds(self, left: Tree, right: Tree) -> bool:
        """Where the two are equal, either answer will do."""
        return self.relates(left, ">", right)

    def holds(self, condition: Tree) -> bool:
        return holds(condition, self.chosen, self.relates)

    def chosen(self, tree: Tree) -> Tree:
        """The tree with each choice made."""
        if isinstance(tree, Cases):
            for condition, formula in tree.branches:
                if self.holds(condition):
                    return self.chosen(formula)
            raise self.uncovered()
        if not isinstance(tree, Apply | Chain):
            return tree
        operands = tuple(map(self.chosen, tree.operands))
        if isinstance(tree, Chain):
            return Chain(operands, tree.operators)
        if not is_choice(tree):
            return Apply(tree.operator, operands)
        best, *others = operands
        if tree.operator == "abs":
            return Apply("negative", operands) if self.exceeds(number(0), best) else best
        for other in others:
            if self.exceeds(*((other, best) if tree.operator == "max" else (best, other))):
                best = other
        return best
