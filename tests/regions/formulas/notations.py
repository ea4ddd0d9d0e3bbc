"""Random formulas, printed as people write them. Nothing here uses the product's trees.

A tree is a name, a numeral, or a tuple of a construct and its operands. A `careful` writer puts
brackets wherever a reader could doubt. Any other leaves out all that somebody would.
"""

import math
import re
from typing import NamedTuple

NAMES = {"x": 0.37, "a": 0.61, "b": 1.13, "k": 2.29, "beta": 0.83, "t_1": 1.71}
LEAVES = [*NAMES, "x", "x", "2", "3", "12", "0.5", "0.1", "pi", "e"]
VALUES = {**NAMES, "pi": math.pi, "e": math.e}


def _choose(left, right, then, otherwise):
    if abs(left - right) < 1e-6:
        raise ValueError("a tie, which floats cannot decide")
    return then if left < right else otherwise


CONSTRUCTS = {
    "+": (2, lambda a, b: a + b),
    "-": (2, lambda a, b: a - b),
    "*": (2, lambda a, b: a * b),
    "/": (2, lambda a, b: a / b),
    "^": (2, math.pow),
    "negative": (1, lambda a: -a),
    "abs": (1, abs),
    "sqrt": (1, math.sqrt),
    "root": (2, lambda index, a: math.pow(a, 1 / index)),
    "exp": (1, math.exp),
    "ln": (1, math.log),
    "sin": (1, math.sin),
    "cos": (1, math.cos),
    "tanh": (1, math.tanh),
    "min": (2, min),
    "max": (2, max),
    "cases": (4, _choose),
}
NOTATIONS = ("plain", "python", "sympy", "unicode", "latex")
CASES, SUM, PRODUCT, CALL, POWER, ATOM = range(6)


def value(tree):
    """Raises ValueError or ArithmeticError if floats give no value that can be trusted."""
    if isinstance(tree, str):
        return VALUES[tree] if tree in VALUES else float(tree)
    result = CONSTRUCTS[tree[0]][1](*map(value, tree[1:]))
    if not 1e-4 < abs(result) < 1e4:
        raise ValueError("too large or too small")
    return result


def random_tree(random, depth):
    if depth == 0 or random.random() < 0.15:
        return random.choice(LEAVES)
    construct = random.choice([*CONSTRUCTS, "*", "*", "*", "-", "abs", "^"])
    return (construct, *(random_tree(random, depth - 1) for _ in range(CONSTRUCTS[construct][0])))


class Text(NamedTuple):
    text: str
    binding: int = ATOM


class Writer:
    def __init__(self, random, notation, careful):
        self.random, self.notation, self.careful = random, notation, careful
        self.latex, self.code = notation == "latex", notation in ("python", "sympy")
        self.pick = lambda *choices: random.choice(choices)

    def whole(self, tree):
        frames = ["{}", "f(x) = {}"] + ["${}$", r"\[ f^+(x) = {} \]", r"\({}\)"] * self.latex
        return self.pick(*frames).format(self.write(tree).text)

    def dares(self):
        return not (self.careful or self.code) and self.random.random() < 0.6

    def joined(self, *parts):
        """Spaces are optional, unless two words or two numbers would run together."""
        text = parts[0]
        for part in parts[1:]:
            needed = re.search(r"[\w.]$", text) and re.match(r"[0-9.]", part)
            needed = needed or (re.search(r"[A-Za-z]{2}$|_1$", text) and part[:1].isalpha())
            needed = needed or (text[-1:].isalpha() and re.match("[A-Za-z]{2}|e|t_", part))
            needed = needed or (text[-1:].isdigit() and part[:1] == "e")
            gaps = [" ", "  "] + [""] * 3 * (not needed) + [r"\,", r" \; "] * self.latex
            text += self.pick(*gaps) + part
        return text

    def bracketed(self, text):
        pairs = [("(", ")")] + [("[", "]"), ("{", "}")] * (self.notation == "plain")
        if self.latex:
            pairs += [(r"\left(", r"\right)"), (r"\bigl[", r"\bigr]"), (r"\left\{", r"\right\}")]
        opening, closing = self.pick(*pairs)
        return self.joined(opening, text, closing)

    def operand(self, tree, binding):
        text = self.write(tree)
        needless = self.random.random() < 0.05
        return self.bracketed(text.text) if text.binding < binding or needless else text.text

    def braced(self, tree):
        """LaTeX takes one character or command without braces."""
        text = self.write(tree).text
        if re.fullmatch(r"\w|\\beta|\\pi", text) and self.random.random() < 0.6:
            return " " + text if text[0].isalpha() else text
        return "{" + text + "}"

    def write(self, tree):
        if isinstance(tree, str):
            return Text(self.leaf(tree))
        method = {"+": "sum", "-": "sum", "*": "product", "/": "quotient", "^": "power"}
        method |= {"min": "extremum", "max": "extremum"}
        return getattr(self, method.get(tree[0], tree[0]), self.function)(*tree)

    def leaf(self, leaf):
        spellings = {
            "latex": {"beta": [r"\beta"], "pi": [r"\pi"], "t_1": ["t_1", "t_{1}"]}
            | {"e": ["e", r"\mathrm{e}"]},
            "unicode": {"beta": ["β", "𝛽"], "pi": ["π"], "x": ["x", "𝑥"], "a": ["a", "𝑎"]},
            "python": {"pi": ["math.pi", "np.pi"], "e": ["math.e"], "0.5": [".5"]},
            "sympy": {"e": ["E"]},
        }
        return self.pick(*spellings.get(self.notation, {}).get(leaf, [leaf]))

    def minus(self):
        return self.pick("−", "–", "-") if self.notation == "unicode" else "-"

    def sum(self, sign, a, b):
        sign = self.minus() if sign == "-" else sign
        return Text(self.joined(self.operand(a, SUM), sign, self.operand(b, PRODUCT)), SUM)

    def negative(self, _, a):
        return Text(self.joined(self.minus(), self.operand(a, PRODUCT)), SUM)

    def product(self, _, a, b):
        left, right = self.write(a), self.operand(b, CALL)
        left = self.bracketed(left.text) if left.binding < PRODUCT else left.text
        if self.dares():
            return Text(self.joined(left, right), PRODUCT)
        signs = {"latex": [r"\cdot", r"\times"], "unicode": ["⋅", "×"]}.get(self.notation, "*")
        return Text(self.joined(left, self.pick(*signs), right), PRODUCT)

    def quotient(self, _, a, b):
        if self.latex and self.random.random() < 0.8:
            command = self.pick(r"\frac", r"\tfrac", r"\dfrac")
            return Text(command + self.braced(a) + self.braced(b), POWER)
        below = self.run_on(b) or self.operand(b, POWER)
        return Text(self.joined(self.operand(a, PRODUCT), "/", below), PRODUCT)

    def run_on(self, tree, sign=""):
        """Somebody writes 1/2x, sin 2x or e^-2x, and means all of the product."""
        simple = tree[0] == "*" and all(isinstance(part, str) for part in tree[1:])
        if simple and self.dares():
            return self.joined(self.leaf(tree[1]), *[sign] * bool(sign), self.leaf(tree[2]))
        return ""

    def power(self, _, a, b):
        base = self.operand(a, ATOM)
        if self.notation == "unicode" and b in ("2", "3", "12"):
            return Text(base + b.translate(str.maketrans("123", "¹²³")), POWER)
        if self.latex:
            exponent = "{" + self.write(b).text + "}" if self.careful else self.braced(b)
            return Text(f"{base}^{exponent}", POWER)
        if a == "e" and b[0] == "negative" and (rest := self.run_on(b[1])):
            return Text(f"{base}^-{rest}", SUM)
        if b[0] == "negative" and (self.code or self.dares()):
            exponent = "-" + self.operand(b[1], ATOM)
        else:
            exponent = self.operand(b, ATOM)
        return Text(base + ("**" if self.code else "^") + exponent, POWER)

    def abs(self, name, a):
        pairs = [("|", "|")] * self.dares()
        if self.latex:
            pairs += [(r"\left|", r"\right|"), (r"\lvert", r"\rvert"), (r"\bigl|", r"\bigr|")]
            pairs += [(r"\Big|", r"\Big|"), (r"\vert", r"\vert")] * self.dares()
        if not pairs:
            return self.function(name, a)
        opening, closing = self.pick(*pairs)
        return Text(self.joined(opening, self.operand(a, SUM), closing))

    def name(self, name):
        name = self.pick("ln", "log") if name == "ln" else name
        if self.latex:
            return self.pick("\\" + name, r"\operatorname{" + name + "}")
        if self.notation == "python" and name not in ("abs", "min", "max", "ln"):
            return self.pick("math.", "np.") + name
        return name.title() if self.notation == "sympy" and name in ("abs", "min", "max") else name

    def function(self, name, a):
        if name != "abs" and (rest := self.run_on(a, self.pick("", "*"))):
            return Text(self.joined(self.name(name), rest), SUM)
        if self.dares() and self.write(a).binding == ATOM:
            return Text(self.joined(self.name(name), self.operand(a, ATOM)), CALL)
        return Text(self.joined(self.name(name), self.bracketed(self.write(a).text)), POWER)

    def sqrt(self, name, a):
        if self.latex:
            argument = "{" + self.write(a).text + "}" if self.careful else self.braced(a)
            return Text(r"\sqrt" + argument, POWER)
        if self.notation == "unicode" and not self.careful:
            return Text("√" + self.operand(a, ATOM), CALL)
        return Text(f"sqrt({self.write(a).text})", POWER)

    def root(self, _, index, a):
        if self.code or (self.careful and not self.latex):
            return self.write(("^", a, ("/", "1", index)))
        radicand = "{" + self.write(a).text + "}"
        if self.dares():
            radicand = self.braced(a) if self.latex else self.operand(a, ATOM)
        head = {"latex": r"\sqrt", "unicode": "√", "plain": "sqrt"}[self.notation]
        return Text(f"{head}[{self.write(index).text}]{radicand}", POWER)

    def extremum(self, name, a, b):
        terms = self.write(a).text + self.pick(",", ", ") + self.write(b).text
        return Text(self.joined(self.name(name), self.bracketed(terms)), POWER)

    def cases(self, _, left, right, then, otherwise):
        signs = {"latex": ["<", r"\le", r"\leq"], "unicode": "<≤"}
        less = self.pick(*signs.get(self.notation, "<"))
        condition = self.joined(self.operand(left, SUM), less, self.operand(right, SUM))
        a, b = self.operand(then, SUM), self.operand(otherwise, SUM)
        if self.notation == "sympy":
            return Text(f"Piecewise(({a}, {condition}), ({b}, True))")
        if not self.latex:
            return Text(f"{a} if {condition} else {b}", CASES)
        guard = self.pick("{}", r"\text{{if }} {}", r"\text{{for ${}$}}").format(condition)
        rows = rf"{a}{self.pick('', ',')} & {guard}{self.pick('', ',', ';')} \\ {b} &"
        last = self.pick(r"\text{otherwise}", r"\text{otherwise.}", r"\mbox{else} \\")
        return Text(rf"\begin{{cases}} {rows} {last} \end{{cases}}", CASES)
