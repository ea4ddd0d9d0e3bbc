"""Whose file is this? `files` asks before it replaces one.

Most outputs carry no mark, so they are known by their form, from the first line to the last. A
paper with one of our tables in it has another form, and so has our page with notes added after it.
The files of a Coq project end with a seal, which any edit breaks. So do a report in LaTeX, and a
result of `search` that has parameters.
"""

import re
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from regions.errors import InputError
from regions.reading.toml_text import toml_file
from regions.spelling import fold
from verify import checker

WORK = {
    "LaTeX": ".tex .ltx .sty .cls .dtx .tikz .bib .bst .lyx",
    "prose": ".md .markdown .rst .txt .org .adoc .typ .qmd .rmd readme license",
    "documents": ".pdf .svg .doc .docx .odt .rtf .ppt .pptx .odp .xls .xlsx .ods",
    "proofs": ".v .lean .thy .agda _coqproject",
    "mathematics": ".ipynb .sage .m .nb .wl .mpl .jl .r",
    "programs": ".py .pyi .c .h .cc .cpp .hpp .java .js .ts .rs .go .ml .hs .sh makefile",
    "settings": ".toml .yaml .yml",
}
"""The suffixes, and a few whole names, of files that people write."""
LARGEST = 2**28
"""No output of ours has more bytes: this is the checker's limit on a certificate."""

_ANY = r"(?s:.*)"
_FIGURE = r"(?:figure-\d|functions|features|regions|ratios|forbidden(?:-[^)\n]+)?)"
_CELL = r'(?:[^",\n]*|(?:"[^"]*")+)'
# A lemma of the user's own would have another name.
_OUR_LEMMAS = (
    rf"(?!{_ANY}\n *(?:Lemma|Theorem|Corollary|Fact|Example|Definition|Fixpoint|Goal) "
    rf"(?!(?:enclosed|table|tree|lower|upper|sign|pair|triple)_)){_ANY}\nQed\."
)
_TRUST = r'\n## <a name="trust"></a>'

FORMS = {
    "certificate": rf'\{{\s*"format": \d+,\s*"statement":{_ANY}\}}',
    "clusters": rf"vertex,cluster,color(?:\n{_CELL},\d+,{_CELL})+",
    "sweep": rf".*,verdict,lower,upper,exact,reason,{_ANY}",
    # A search writes no comments, so a file that has one was worked on.
    "search": (
        r'format = \d+\nname = ".* found by search.*\nsource = "pivotproof search .*'
        rf"(?!{_ANY}\n\[parameters)(?:\n(?>name = .*|[^#\n]*))*"
    ),
    "HTML page": (
        r'<!DOCTYPE html>\n<html lang="en">\n<head>\n(?:<meta .*\n)+'
        rf'<title>{_ANY}</h1>\n<p class="answer {_ANY}</html>'
    ),
    "scheme's page": (
        rf'# .*\n\n\*\*.*\*\*\n\n- <a name="claim"></a>{_ANY}{_TRUST}.*\n'
        r"(?:\n- (?:\*\*The checker|\*\*The pivoting|\*\*One eval|To hand out|This verdict).*)+"
    ),
    "paper's page": (
        rf"# Fan, Lee and Lee on .* clustering, checked\n\n\*\*{_ANY}{_TRUST}{_ANY}"
        r"(?:\n</details>|No floating-point number decides anything\.)"
    ),
    "captions": rf"(?:!\[(.+)\]\({_FIGURE}\.png\)\n\n\*\*\1\.\*\* .*\n*)+",
    "errata": (
        r"% Needs \\usepackage\{amsmath\}\.\n\\section\*\{Errata\}"
        r"(?:\nUnlike a misprint.*\nThe column of .*)?"
        r"(?:\n\\subsection\*.*\n\\begin\{enumerate\}\\raggedright"
        r"(?:\n\\item .*\n  \\emph\{Printed:.*\n  \\emph\{Correct:.*)+\n\\end\{enumerate\})*"
    ),
    "table": (
        r"% Needs \\usepackage\{amsmath, booktabs\}\. Every entry is the derived one\.\n"
        r"\\begin\{table\}(?:(?!\\end\{table\}).*\n)+\\end\{table\}"
    ),
    "revision": (
        r"\\documentclass\{article\}\n\\usepackage\{amsmath, booktabs\}\n\\begin\{document\}\n"
        r"\\input\{errata\.tex\}\n(?:\\input\{tables/table-\d\.tex\}\n)*\\end\{document\}"
    ),
    # Matplotlib signs its files unless it is told not to, as it is by us.
    "PDF figure": rf"%PDF-1\.\d\n%\xac\xdc \xab\xba\n(?!{_ANY}/Producer){_ANY}%%EOF",
    "SVG figure": (
        rf"<\?xml .*\n<!DOCTYPE svg (?!{_ANY}<dc:creator>){_ANY}"
        rf'\n <g id="figure_1">\n{_ANY}</svg>'
    ),
    "Coq's list of files": r"-Q \. PivotProof(?:\n\w+\.v)+\nMain\.v",
    # These four are from before the seal.
    "Coq statement": (
        rf"\(\*\* \* {_ANY}\nFrom PivotProof Require Import Analysis (?:ClusterAnalysis )?Formulas"
        rf"\.\n{_ANY}\nDefinition f \(s : .*(?:\n  .*)+\n  end\."
    ),
    "Coq enclosures": rf"\(\*\* \* Each function's pieces, and the bands that {_OUR_LEMMAS}",
    "Coq inequalities": rf"\(\*\* \* Some of the inequalities, each with the tree {_OUR_LEMMAS}",
    "Coq theorem": (
        rf"\(\*\* \* The theorem\n\n +\[alpha\] and \[f\] are those of {_ANY}"
        r"\nTheorem main : .*\nProof\.(?:\n  .*)+\nQed\.\n\nPrint Assumptions main\."
    ),
}
"""What this release and every earlier one write. If an output changes, its old form must stay."""
EARLIER_CHECKERS = {"57c8a45e04bddb36d169e038f2509b2d9199d01ca5359dc516f42550b91690b5"}
"""The SHA-256 of each released checker, stripped. One that a referee has annotated is theirs."""
UNSEALED_LIBRARY = """
    c8b67a5089dc c1b42250012e 06d837b4ccf6 0f99410c116f 7bb3861f7e48 5e072e71f0fc d90aa2a4be47
    04dc6abd1004 6b40bec7e82e 49b94357d616 6b05fc97f02d 4769a93b4d54 8637f10b9771 f5c78766ce42
    376178e23b30 504291c78f58 a61437f75994 041fbc25434b c468bd909be8
"""
"""How the SHA-256 of each file of the Coq library began, in the release that had no seal."""
_SEAL = "Written by pivotproof, which replaces this file unless it is edited: "
_COMMENTS = {".v": "(* {} *)", ".md": "<!-- {} -->", ".toml": "# {}", ".tex": "% {}"}


def sealed(name: str, text: str) -> str:
    """The text, and then a comment with its digest, if files of this name can have comments."""
    comment = _COMMENTS.get(Path(name).suffix.lower())
    if comment is None:
        return text
    return f"{text}\n{comment.format(_SEAL + _digest(text.encode()))}\n"


def unsealed(text: str) -> str:
    """A scheme file without its seal, for a copy that is its user's own."""
    return re.sub(rf"\n# {_SEAL}\w+\s*\Z", "", text)


def _digest(content: bytes) -> str:
    return sha256(content.strip()).hexdigest()[:12]


def is_someones_work(path: Path) -> bool:
    """Whether this is a file that people write, which holds something that we did not write."""
    if not path.is_file():
        return False
    names = {(p.suffix or p.name).lower() for p in (path, path.resolve())}  # A link has two.
    written_by_people = not names.isdisjoint(" ".join(WORK.values()).split())
    return (written_by_people or holds_scheme(path)) and form_of(path) is None


def holds_scheme(path: Path) -> bool:
    """Whether this is a scheme or a model, which may have any name."""
    with suppress(InputError), toml_file(path) as (document, _):
        return not {"functions", "edges"}.isdisjoint(map(fold, document))
    return False


def form_of(path: Path) -> str | None:
    """Which of our outputs the file is; "empty" if it is blank; and otherwise None."""
    if not path.is_file() or path.stat().st_size > LARGEST:
        return None
    # Every byte is a character of Latin-1. Git may have changed the ends of the lines.
    text = path.read_bytes().replace(b"\r\n", b"\n").strip().decode("latin-1")
    if not text:
        return "empty"
    if _SEAL in text:
        body, _, last_line = text.rpartition("\n")
        seal = _SEAL + _digest(body.encode("latin-1"))
        return "sealed" if last_line in (c.format(seal) for c in _COMMENTS.values()) else None
    for name, form in FORMS.items():
        if re.fullmatch(form, text):
            return name
    if _is_a_checker(text.encode("latin-1")):
        return "checker"
    return "Coq library" if _is_from_the_coq_library(text) else None


def _is_a_checker(content: bytes) -> bool:
    own = Path(checker.__file__).read_text("utf-8").strip().encode()
    return content == own or sha256(content).hexdigest() in EARLIER_CHECKERS


def _is_from_the_coq_library(text: str) -> bool:
    """Whether it is a released file, or holds nothing that today's file does not begin with."""
    from verify.coq.project import LIBRARY

    released = _digest(text.encode("latin-1")) in UNSEALED_LIBRARY.split()
    sources = (path.read_text("latin-1") for path in LIBRARY.glob("*.v"))
    return released or ("*)" in text and any(source.startswith(text) for source in sources))
