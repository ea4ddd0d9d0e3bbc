"""`certify --report`. It is a module apart because it imports SymPy and Matplotlib."""

from pathlib import Path

from figures.scheme import scheme_plates
from pivotproof.api.factor import factor_within
from pivotproof.files import write_file
from pivotproof.report.document import Picture
from pivotproof.report.html import html_page
from pivotproof.report.markdown import markdown_page
from pivotproof.report.scheme import scheme_page
from verify.verdicts.certify import Certification


def write_scheme_report(path: Path, result: Certification, timeout: float | None) -> None:
    """One file: HTML, or for a name that ends in .md, Markdown, which cannot hold the figures."""
    factor = factor_within(result.scheme, timeout)
    if path.suffix.lower() == ".md":
        write_file(path, markdown_page(scheme_page(result, factor, [])))
    else:
        plates = scheme_plates(result.scheme, result.alpha, factor)
        pictures = [Picture(plate, number) for number, plate in enumerate(plates, 1)]
        write_file(path, html_page(scheme_page(result, factor, pictures)))
