"""Plain TOML in and out. An error shows the line as it should be written."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from regions import limits
from regions.errors import InputError, at, printable
from regions.formulas.notation import is_command
from regions.reading.text import read_text

_COMMENT_OR_STRING = re.compile(
    r"""#.*|'''[\s\S]*?(?:'''|\Z)|'[^'\n]*'?"""
    r'''|"""(?:[^\\]|\\[\s\S])*?(?:"""|\\?\Z)|"(?>(?:[^"\\\n]|\\.)*)"?'''
)
# In double quotes TOML reads the start of these commands as an escape, and reports nothing.
_SWALLOWED_LATEX = re.compile(
    r"(?<!\\)(?>(?:\\\\)*)\\(?:frac|tfrac|nicefrac|times|text|right|rbrace|big|beta|theta|tau|rho|neq"
    r"|(?P<word>[bfnrt][A-Za-z]+))"
)
_FREE_TEXT = re.compile(r"""(?i)(?:^|[{,])\s*["']?\s*(?:name|source)\s*["']?\s*=\s*$""")
_TYPOGRAPHY = str.maketrans("“”„‘’\u00a0\u202f\u3000", '"""\'\'   ', "\u200b\ufeff")


@contextmanager
def toml_file(path: Path) -> Iterator[tuple[dict[str, object], str]]:
    """The file's document and any doubt about its encoding, which errors inside also mention."""
    text, doubt = read_text(path)
    try:
        with at(str(path)):
            # Mac Roman's ≤ and ≥ are Windows-1252's ² and ³, which would turn a≤x<b into a²x<b.
            if doubt and (unclear := re.search(r"(?mi)^(?=.*[<>])[^#\n]*[²³][xyz]", text)):
                number = text.count("\n", 0, unclear.start()) + 1
                raise _line_error(text, number, "a power here is ≤ or ≥ in another code page")
            document = parse_toml(text)
        yield document, doubt
    except InputError as error:
        raise InputError(f"{error}\n  Note: {doubt}" if doubt else str(error)) from None


def parse_toml(text: str) -> dict[str, object]:
    """The document, with each decimal left as its text so that it stays exact."""
    if not text.strip():
        raise InputError("the file is empty")
    _check_nesting(_COMMENT_OR_STRING.sub("s", text))
    for match in _COMMENT_OR_STRING.finditer(text):
        if match[0].startswith('"') and (latex := _swallowed_latex(match)):
            number = text.count("\n", 0, match.start() + latex.start()) + 1
            raise _line_error(text, number, "a backslash in double quotes starts an escape")
    try:
        return tomllib.loads(text, parse_float=lambda decimal: decimal.replace("_", ""))
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        line = re.match(r"line (\d+)", place)
        number = int(line[1]) if line else text.rstrip().count("\n") + 1
        if cause.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
            cause = "this key is given twice"
        raise _line_error(text, number, f"not valid TOML: {printable(cause[:100])}") from None
    except ValueError:  # Python refuses to read an integer of thousands of digits.
        raise InputError(f"a number is past the limit of {limits.DIGITS} digits") from None


def _swallowed_latex(string: re.Match[str]) -> re.Match[str] | None:
    """In a title or a credit, a line break before "u" need not be a lost \\nu."""
    for latex in _SWALLOWED_LATEX.finditer(string[0]):
        if not latex["word"]:
            return latex
        key = string.string[max(string.start() - 40, 0) : string.start()].rpartition("\n")[2]
        if is_command(latex["word"]) and not _FREE_TEXT.search(key):
            return latex
    return None


def toml_string(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + "".join(c if c.isprintable() else f"\\U{ord(c):08X}" for c in escaped) + '"'


def _check_nesting(skeleton: str) -> None:
    """tomllib recurses on brackets, and takes quadratic memory on the dots of one key."""
    depth = dots = 0
    for symbol in re.findall(r"[][{}.=,\n]", skeleton):
        depth = max(0, depth + (symbol in "[{") - (symbol in "]}"))
        dots = dots + 1 if symbol == "." else 0
        if max(depth, dots) > limits.NESTING:
            raise InputError(f"tables or lists are nested past the limit of {limits.NESTING}")


def _line_error(text: str, number: int, cause: str) -> InputError:
    line = text.split("\n")[number - 1].strip()
    if line.startswith(("```", "~~~")):
        cause = "this is a Markdown code fence; keep only the lines inside the fence"
    message = f"line {number}: {cause}\n    {printable(line[:200])}"
    if len(line) <= 200 and (repaired := _repair(line)) != line and _parses(repaired):
        if "\\" in line:
            advice = "Backslashes, as in LaTeX, need single quotes. Write"
        elif re.search("[0-9],[0-9]", line) and not re.search("[0-9],[0-9]", repaired):
            advice = "For a decimal comma write"
        else:
            advice = "Write"
        message += f"\n  {advice}:\n    {printable(repaired)}"
    return InputError(message)


def _parses(line: str) -> bool:
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _repair(line: str) -> str:
    line = line.translate(_TYPOGRAPHY)
    line = _COMMENT_OR_STRING.sub(lambda m: "" if m[0].startswith("#") else m[0], line).strip()
    if line.startswith("[") and "=" not in line:
        return f"[{'.'.join(_repair_key(part) for part in line.strip('[]').split('.'))}]"
    masked = _COMMENT_OR_STRING.sub(lambda m: "s" * len(m[0]), line)
    # The sign that assigns is the last one that is no part of <=, >= or ==.
    signs = list(
        re.finditer(r"(?<![<>=!])=(?!=)", masked.split("{")[0] if "= {" in line else masked)
    )
    if not (signs := signs or list(re.finditer(":", masked))):
        return line
    key, value = line[: signs[-1].start()], line[signs[-1].end() :]
    return f"{_repair_key(key)} = {_repair_value(value.strip().rstrip(',;'))}"


def _quote(text: str) -> str:
    bare = text.strip().strip("\"'")
    return f"'{bare}'" if "\\" in bare else f'"{bare}"'


def _repair_key(key: str) -> str:
    key = key.strip()
    return key if "\\" not in key and _parses(f"{key} = 0") else _quote(key)


def _repair_value(value: str) -> str:
    if not value or ("\\" not in value and _parses(f"key = {value}")):
        return value
    if value.startswith("[") and value.endswith("]"):
        if not re.search("[\"']", value):  # Points may be written as pairs in round brackets.
            value = re.sub(r"(?<=[\[,\s])\(([^(),]+,[^(),]+)\)(?=\s*[,\]])", r"[\1]", value)
        entry = r"""\"[^"]*"|'[^']*'|[^][,\s][^][,]*"""
        return re.sub(entry, lambda m: _repair_entry(m[0].strip()), value)
    if re.fullmatch(r"[-+]?[0-9]+,[0-9]+", value):
        return value.replace(",", ".")
    return _quote(value)


def _repair_entry(entry: str) -> str:
    return entry if "\\" not in entry and _parses(f"key = {entry}") else _quote(entry)
