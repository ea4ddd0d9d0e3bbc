"""Random syntax trees. Most have no brackets of their author's, so a printer must set them all."""

from fractions import Fraction

from regions.formulas.tree import RELATIONS, Apply, Chain, Name, Number

NUMBERS = [Number(Fraction(text), text) for text in ("2", "3", "7", "25e-2")]


def chain(random, operators, operand):
    between = tuple(random.choices(operators, k=random.choice([1, 1, 2])))
    return Chain(tuple(operand(operator) for operator in ("", *between)), between)


def formula(random, depth, names="xyk", affine=False):
    """A polynomial with min, max and abs of affine terms. It divides by numbers alone."""

    def operand(operator=""):
        if operator == "/" or (affine and operator == "*"):
            return formula(random, depth - 1, "")
        return formula(random, depth - 1, names, affine)

    def term():
        return formula(random, depth - 1, names, affine=True)

    if depth <= 0 or random.random() < 0.1:
        return random.choice([*NUMBERS, *map(Name, names * 2)])
    nonlinear = [] if affine else ["^", "^", "min", "max", "abs"]
    match random.choice(["+-", "+-", "*/", "*/", "negative", "()", *nonlinear]):
        case "+-" | "*/" as operators:
            return chain(random, operators, operand)
        case "^":
            exponent = random.choice(NUMBERS[:2])
            inverse = not names and random.random() < 0.5
            return Apply("^", (operand(), Apply("negative", (exponent,)) if inverse else exponent))
        case "min" | "max" as name:
            return Apply(name, tuple(term() for _ in range(random.choice([2, 3]))))
        case "abs":
            return Apply("abs", (term(),))
        case operator:
            return Apply(operator, (operand(),))


def condition(random, depth):
    if depth == 0 or random.random() < 0.2:
        return chain(random, [*RELATIONS], lambda _: formula(random, 1, affine=True))
    return chain(random, [random.choice(["and", "or"])], lambda _: condition(random, depth - 1))
