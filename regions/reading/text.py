"""The one place where a user's file becomes text."""

from __future__ import annotations

import codecs
import os
import re
import stat

from regions import limits
from regions.errors import InputError, at, quoted

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_STRAY = "[\udc80-\udcff]"
_COMMON = "[\xa0-\u017f\u0380-\u047f\u1e00-\u22ff]"
"""Latin, Greek and Cyrillic letters, punctuation and mathematical signs."""
_FENCE = re.compile(r"(\s*+)(`{3,}+|~{3,}+)[ \t]*+(?:\w[^`~\n]*+)?(?=\n)")


def read_text(path: str | os.PathLike[str]) -> tuple[str, str]:
    """The decoded text of a scheme or a model, without a fence; and any doubt on its encoding."""
    data = read_bytes(path)
    with at(os.fspath(path)):  # A stray byte that matters fails to parse.
        return unfenced(decode(data, mend=True)), encoding_doubt(data)


def read_bytes(path: str | os.PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    with at(os.fspath(path)):
        try:
            mode = os.stat(path).st_mode
            if not stat.S_ISREG(mode):
                kind = "a directory" if stat.S_ISDIR(mode) else "a device or a pipe"
                raise InputError(f"this is {kind}, not a file")
            with open(path, "rb") as file:
                data = file.read(limit + 1)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or "no file can have this name"
            raise InputError(f"cannot read the file: {cause}") from None
        if len(data) > limit:
            raise InputError(f"the file is past the limit of {limit:,} bytes")
        return data


def decode(data: bytes, *, mend: bool = False) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or else Windows-1252.

    UTF-8 with stray bytes is refused or, with `mend`, has just those read as Windows-1252.

    >>> decode("f° = x²\\r\\n".encode("cp1252"))
    'f° = x²\\n'
    """
    if strays := _stray_bytes(data):
        if not mend:
            raise InputError(strays)
        data = re.sub(_STRAY, _mended, data.decode("utf-8", "surrogateescape")).encode()
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("this is not text in a known encoding; save it as UTF-8")


def unfenced(text: str) -> str:
    """The text without a Markdown code fence round the whole of it. Lines keep their numbers.

    >>> unfenced("```toml\\nalpha = 3\\n```\\n")
    '\\nalpha = 3\\n'
    """
    if not (opening := _FENCE.match(text)):
        return text
    inside = text[opening.end() :].rstrip()
    last = inside[inside.rfind("\n") + 1 :]
    if last.strip() and not last.strip().strip(opening[2][0]):
        inside = inside.removesuffix(last)
    return opening[1] + inside


def encoding_doubt(data: bytes) -> str:
    """A warning if `decode` has to assume a code page, which no file declares. Otherwise empty."""
    if strays := _stray_bytes(data):
        return strays
    try:
        data.decode(_encodings(data)[0])
    except UnicodeDecodeError:
        return "the file is not UTF-8 and was read as Windows-1252; if that is wrong, save as UTF-8"
    return ""


def _mended(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _stray_bytes(data: bytes) -> str:
    """UTF-8 with a few bytes of another encoding would be garbled throughout as Windows-1252."""
    if data.isascii() or _encodings(data)[0] != "utf-8" or b"\0" in data:
        return ""
    text = data.decode("utf-8", "surrogateescape")
    if not (strays := re.findall(_STRAY, text)):
        return ""
    # In Windows-1252 a few pairs, such as ß“ and ×², are UTF-8 by chance, but of rare characters.
    others = re.findall("[^\0-\x7f\udc80-\udcff]", text)
    if data.startswith(codecs.BOM_UTF8) or len(others) > len(strays) or re.search(_COMMON, text):
        lines = re.split("\r\n?|\n", text)
        numbers = [number for number, line in enumerate(lines, 1) if re.search(_STRAY, line)]
        shown = quoted(re.sub(_STRAY, "\ufffd", lines[numbers[0] - 1]).strip("\ufeff"))
        more = f" (and so has line {', '.join(map(str, numbers[1:20]))})" if numbers[1:] else ""
        return (
            f"line {numbers[0]}: the file is UTF-8, but {shown} has the stray byte "
            f"0x{ord(strays[0]) - 0xDC00:02X}{more}; type that character again"
        )
    return ""


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\0" in data:
        # Without a mark, UTF-16 shows in the zero byte of each ASCII character.
        even, odd = data[0::2].count(0), data[1::2].count(0)
        if 4 * max(even, odd) >= len(data):
            return ("utf-16-be" if even > odd else "utf-16-le",)
    return ("utf-8", "cp1252")
