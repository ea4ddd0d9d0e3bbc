"""Tables and cases that stay within a page of the article class.

TeX breaks neither across lines or pages. So we estimate the width of each cell, in points, wrap
those that are too wide, and start afresh after a page's worth of lines. Cells are LaTeX.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from math import ceil
from string import ascii_uppercase, digits

Cells = Sequence[str]

LINE, COLUMN_GAP = 345, 12
PAGE_LINES = 27
_UNBROKEN = 70
"""A fraction that is wider than this is written with a stroke, where a line may have to break."""
_INDENT = 10
_HANGING = rf"\raggedright\hangindent={_INDENT}pt\lineskiplimit=2pt\lineskip=2pt"
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.")
_DOLLAR = re.compile(r"(?<!\\)\$")
_LETTER = 5.8
_TEXT_WIDTHS = {
    **dict.fromkeys(["{", "}", r"\ensuremath", r"\hspace"], 0.0),
    **dict.fromkeys(" ,.;:()[]/fijlrt", 3.9),
    **dict.fromkeys([*ascii_uppercase, *"mw"], 8.8),
    **dict.fromkeys("MW", 11.0),
    **dict.fromkeys(digits, 5.0),
}
_MATH_WIDTHS = _TEXT_WIDTHS | {
    **dict.fromkeys([" ", "^", "_", r"\mathit", r"\mathrm", r"\text"], 0.0),
    **dict.fromkeys("fijlrt/", _LETTER),
    **dict.fromkeys([r"\left", r"\right", "."], 2.8),
    **dict.fromkeys([*"+-=<>", r"\le", r"\ge", r"\ne", r"\approx", r"\quad", r"\sqrt"], 13.4),
    **dict.fromkeys([r"\min", r"\max", r"\exp", r"\ln", r"\sin", r"\cos", r"\tanh"], 22.0),
    r"\cdot": 7.3,
}


@lru_cache(maxsize=2**17)
def width(cell: str) -> float:
    """Rather too much than too little."""
    runs = _DOLLAR.split(cell)
    words = sum(_TEXT_WIDTHS.get(token, _LETTER) for token in _TOKEN.findall("".join(runs[::2])))
    return words + sum(map(_formula_width, runs[1::2]))


@lru_cache(maxsize=2**17)
def _formula_width(formula: str) -> float:
    def full_stops(above: str, below: str) -> str:
        """As many as are as wide as the fraction, which is in smaller type."""
        return "." * (1 + ceil(0.85 * max(map(_formula_width, (above, below))) / _MATH_WIDTHS["."]))

    tokens = _TOKEN.findall(_with_fractions(formula, full_stops))
    unspaced = 5 if formula.startswith(("+", "-")) else 0
    return sum(_MATH_WIDTHS.get(token, _LETTER) for token in tokens) - unspaced


def breakable(formula: str) -> str:
    r"""The same mathematics, with nothing wide that TeX would keep on one line.

    >>> print(breakable(r"\min\left(\frac{a + b + c + d + e}{2}, 1\right)"))
    \min\bigl(((a + b + c + d + e)/\allowbreak 2), \allowbreak 1\bigr)
    """

    def fraction(above: str, below: str) -> str:
        whole = rf"\frac{{{above}}}{{{below}}}"
        if _formula_width(whole) <= _UNBROKEN:
            return whole
        above, below = (part if part.isdigit() else f"({part})" for part in (above, below))
        return rf"({above}/\allowbreak {below})"

    formula = _with_fractions(formula, fraction)
    formula = re.sub(r"\\(l)eft(?![a-z])|\\(r)ight(?![a-z])", r"\\big\1\2", formula)
    return re.sub(r", |\d{5}/(?=\d)|\d{8}(?=\d{3})", r"\g<0>\\allowbreak ", formula)


def _with_fractions(formula: str, write: Callable[[str, str], str]) -> str:
    """Each fraction is written anew, from the inside out."""
    start = len(formula)
    while (start := formula.rfind(r"\frac{", 0, start)) >= 0:
        above, rest = _group(formula[start:].removeprefix(r"\frac"))
        below, rest = _group(rest)
        formula = formula[:start] + write(above, below) + rest
    return formula


def _group(text: str) -> tuple[str, str]:
    """What is in the braces that open the text, and what follows them."""
    end = text.index("}")
    while text.count("{", 0, end) > text.count("}", 0, end + 1):
        end = text.index("}", end + 1)
    return text[1:end], text[end + 1 :]


def fits(rows: Sequence[Cells]) -> bool:
    """Whether a table of these rows needs no wrapping."""
    return _widest_allowed(rows, LINE) == LINE


def tables(alignment: str, heads: Cells, rows: Sequence[Cells], labels: int = 0) -> Iterator[str]:
    """Centred tabulars. The first `labels` columns group the rows, and do not repeat themselves."""
    most = _widest_allowed([heads, *rows], LINE)
    head = [_wrapped(cell, most) for cell in heads]
    for page in _pages(rows, most):
        groups = [
            [[_wrapped(cell, most) for cell in row] for row in _unrepeated([*group], labels)]
            for _, group in groupby(page, key=lambda row: row[:labels])
        ]
        yield r"\begin{center}"
        if any(r"\frac" in cell for row in page for cell in row):
            yield r"\renewcommand{\arraystretch}{1.25}"
        yield from booktabs(f"@{{}}{alignment}@{{}}", [head], groups)
        yield r"\end{center}"


def _unrepeated(group: Sequence[Cells], labels: int) -> list[Cells]:
    return [group[0], *([*[""] * labels, *row[labels:]] for row in group[1:])]


def cases(left_side: str, rows: Sequence[Cells]) -> Iterator[list[str]]:
    """The lines of each display. A row is a value and a condition, with their dollar signs."""
    taken = width(f"${left_side} = $") + 2 * COLUMN_GAP  # And by the brace.
    most = _widest_allowed(rows, max(LINE - taken, LINE / 2))
    for page in _pages(rows, most):
        lines = [" & ".join(_in_cases(cell, most) for cell in row) for row in page]
        ended = [rf"{line} \\" for line in lines[:-1]] + lines[-1:]
        yield [rf"\[ {left_side} = \begin{{cases}}", *ended, r"\end{cases} \]"]


def _in_cases(cell: str, most: float) -> str:
    if width(cell) > most:
        return _wrapped(cell, most)
    runs = enumerate(_DOLLAR.split(cell))
    return "".join(run if k % 2 else rf"\text{{{run}}}" for k, run in runs if run)


def booktabs(
    alignment: str, heads: Iterable[Cells], groups: Iterable[Iterable[Cells]]
) -> list[str]:
    """The lines of a tabular, with a little space between groups of rows."""
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", *map(_row, heads), r"\midrule"]
    for index, group in enumerate(groups):
        if index > 0:
            lines.append(r"\addlinespace")
        lines += map(_row, group)
    return [*lines, r"\bottomrule", r"\end{tabular}"]


def _row(cells: Cells) -> str:
    return " & ".join(cells) + r" \\"


def _widest_allowed(rows: Sequence[Cells], room: float) -> float:
    """Narrow columns keep their widths, and the others share the rest. LINE, if all fit."""
    widths = sorted(max(map(width, set(column))) for column in zip(*rows, strict=True))
    room -= COLUMN_GAP * (len(widths) - 1)
    for k, needed in enumerate(widths):
        if needed > (share := room / (len(widths) - k)):
            return share
        room -= needed
    return LINE


def _wrapped(cell: str, most: float) -> str:
    if width(cell) <= most:
        return cell
    runs = _DOLLAR.split(cell)
    runs[1::2] = (
        breakable(run) if _formula_width(run) > most - 2 * _INDENT else run for run in runs[1::2]
    )
    text, share = "$".join(runs), 100 * most // LINE / 100
    return rf"\parbox[t]{{{share}\linewidth}}{{{_HANGING} {text}\strut\par\smallskip}}"


def _pages(rows: Sequence[Cells], most: float) -> Iterator[list[Cells]]:
    page: list[Cells] = []
    used = 0
    for row in rows:
        widest = max(map(width, row))
        # Wrapped lines are tall, and not full.
        lines = 1 if widest <= most else ceil(2 * widest / most)
        if page and used + lines > PAGE_LINES:
            yield page
            page, used = [], 0
        page.append(row)
        used += lines
    yield page
