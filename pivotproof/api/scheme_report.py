"""`certify --report`. It is a module apart because it imports slow libraries."""

from pathlib import Path

from pivotproof.api.factor import factor_within
from pivotproof.authorship import sealed
from pivotproof.files import write_file
from pivotproof.report.document import Picture
from pivotproof.report.html import html_page
from pivotproof.report.latex import latex_page
from pivotproof.report.markdown import markdown_page
from pivotproof.report.scheme import Result, paper_section, scheme_page
from verify.verdicts.certify import Certification


def write_scheme_report(path: Path, result: Result, timeout: float | None) -> None:
    """One file: LaTeX for .tex, Markdown for .md, and otherwise HTML, which alone has figures.

    A best factor, tight triangles and figures are those of one scheme, so a family has none.
    """
    suffix, factor, pictures = path.suffix.lower(), None, []
    if isinstance(result, Certification) and (suffix != ".tex" or result.verdict == "proved"):
        factor = factor_within(result.scheme, timeout)
        if suffix not in (".tex", ".md"):
            from figures.scheme import scheme_plates

            plates = scheme_plates(result.scheme, result.alpha, factor)
            pictures = [Picture(plate, number) for number, plate in enumerate(plates, 1)]
    if suffix == ".tex":
        write_file(path, sealed(path.name, latex_page(paper_section(result, factor), path.stem)))
    else:
        layout = markdown_page if suffix == ".md" else html_page
        write_file(path, layout(scheme_page(result, factor, pictures)))
