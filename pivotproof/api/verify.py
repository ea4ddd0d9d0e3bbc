"""`verify`: check the paper line by line, and write the certificates and the report."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from operator import call
from pathlib import Path
from typing import TYPE_CHECKING

from pivotproof.api.project_folder import require_room, write_compiled, write_project
from pivotproof.authorship import form_of
from pivotproof.files import (
    Location,
    blaming,
    prepare_folder,
    require_replaceable,
    write_certificate,
    write_file,
)
from pivotproof.report.document import Detail, Drawn, Picture
from pivotproof.report.html import html_page
from pivotproof.report.markdown import markdown_page
from pivotproof.report.paper import answer, paper_page
from pivotproof.report.records import ClaimRecord, Counts, ErratumRecord, certificate_files
from pivotproof.report.revision import revision_files
from regions.clock import Deadline, Progress, silent
from verify import checker
from verify.coq.compiler import Compilation
from verify.coq.guide import guide
from verify.coq.installation import installed_coq
from verify.coq.paper import CoqTheorems, paper_files, paper_modules
from verify.coq.project import PROJECT, files_of, with_library
from verify.ledger import Checked, check_claim
from verify.paper import SECTIONS, ledger
from verify.paper.notation import Paper
from verify.paper.slips import SLIPS, Slip
from verify.paper.tables import ComparedTable, tables
from verify.verdicts.parallel import in_order

if TYPE_CHECKING:
    from concurrent.futures import Executor

FIGURES = ("figure-1", "figure-2", "figure-3", "figure-4", "best-functions", "best-corridor")
FILES = (
    "report.md",
    "report.html",
    "errata.tex",
    "revision.tex",
    "certificates/theorem-1.json",
    *(f"figures/{name}.{suffix}" for name in FIGURES for suffix in ("pdf", "svg", "png")),
    *(f"tables/table-{number}.tex" for number in range(1, 7)),
)
"""These are tried before the long computation. One certificate stands for all."""


@dataclass(frozen=True)
class Verification:
    """`claims` has each of the paper's `results`, followed by its steps.

    The `errata` are shown by computation, and the `slips` were found by reading. `coq` is what
    Coq accepted in this run, and is None if it did not run. In that case `earlier_coq` is the
    folder of any Coq project that an earlier run left.
    """

    results: tuple[ClaimRecord, ...] = field(repr=False)
    claims: tuple[ClaimRecord, ...] = field(repr=False)
    errata: tuple[ErratumRecord, ...] = field(repr=False)
    report: Path
    counts: Counts = field(default=Counts({}, 0), repr=False)
    slips: tuple[Slip, ...] = field(default=(), repr=False)
    coq: CoqTheorems | None = field(default=None, repr=False)
    earlier_coq: Path | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return all(claim.status not in ("refuted", "undecided") for claim in self.claims)

    def to_json(self) -> dict[str, object]:
        return {
            "claims": [claim.to_json() for claim in self.claims],
            "errata": [erratum.to_json() for erratum in self.errata],
            "report": str(self.report),
            "counts": self.counts.to_json(),
            "slips": [slip.to_json() for slip in self.slips],
            "coq": None if self.coq is None else self.coq.to_json(),
            "earlier_coq": None if self.earlier_coq is None else str(self.earlier_coq),
        }


@dataclass
class _Share:
    """What one task adds to the report. It is plain data, and so may come from another process."""

    results: list[Checked] = field(default_factory=list)
    grounds: dict[str, list[Detail]] = field(default_factory=dict)
    plates: list[Drawn] = field(default_factory=list)


def verify(
    out: Location = "reports",
    *,
    coq: bool = False,
    progress: Progress = silent,
    executor: Executor | None = None,
) -> Verification:
    """Check every claim of the paper, and write the report, figures and certificates in `out`.

    An `executor` shares out the work, and the files are the same. With `coq`, and if no claim
    fails, the paper's theorems are also written as a Coq project in `out`/coq, and compiled.

    >>> statuses = {claim.id: claim.status for claim in verify("reports").claims}
    >>> statuses["theorem-4"]
    'proved'
    """
    folder = Path(out)
    project = folder / "coq"
    if coq:
        _require_coq(project)
    with blaming(folder, "make this folder"):
        links = [path for path in folder.glob("certificates/*.json") if path.is_symlink()]
    require_replaceable(links)  # A link may lead to any kind of file.
    prepare_folder(folder, FILES)
    # The figures are one task, as Matplotlib's style is not safe in threads. It is the longest.
    tasks: dict[str, Callable[[], _Share]] = {"Figures": _draw}
    tasks |= {name.replace("_", " ").capitalize(): partial(_check, name) for name in SECTIONS}
    whole = _Share()
    with in_order(call, [(task,) for task in tasks.values()], executor) as shares:
        for done, note in enumerate(tasks):
            progress(done, len(tasks), note)
            share = next(shares)
            _write_certificates(folder, share.results)
            whole.results += share.results
            whole.grounds |= share.grounds
            whole.plates += share.plates
    claims = [checked for result in whole.results for checked in result.walk()]
    compiled = None
    if coq and not any(checked.failed for checked in claims):
        progress(len(tasks), len(tasks), "Compiling in Coq")
        compiled = _prove_in_coq(project, claims)
    progress(len(tasks), len(tasks), "Writing the report")
    errata = tuple(filter(None, map(ErratumRecord.of, claims)))
    ids = {result.id for result in whole.results}
    derived = [table for table in tables(Paper()) if table.id in ids]
    _write_report(folder, whole, errata, derived, compiled)
    _remove_outdated_certificates(folder, claims)
    return Verification(
        tuple(map(ClaimRecord.of, whole.results)),
        tuple(map(ClaimRecord.of, claims)),
        errata,
        folder / "report.md",
        Counts.of(whole.results, derived),
        SLIPS,
        compiled,
        project if compiled is None and os.path.exists(project / PROJECT) else None,
    )


def _require_coq(project: Path) -> None:
    """Fail before the long computation if Coq does not work, or a file may not be replaced."""
    Compilation(installed_coq(), {"Trial": "From Coq Require Import Rbase Lra."}, Deadline()).run()
    require_room(project, [*paper_files(), "README.md"])


def _prove_in_coq(project: Path, claims: Sequence[Checked]) -> CoqTheorems:
    generated, theorems = paper_modules({c.id: c.certificates[0] for c in claims if c.certificates})
    modules = with_library(generated)
    write_project(project, files_of(modules) | {"README.md": guide(theorems)})
    compilation = Compilation(installed_coq(), modules, Deadline()).run()
    accepted = CoqTheorems(theorems, compilation.axioms(), compilation.coq.version, project)
    write_compiled(project, compilation.compiled)
    return accepted


def _check(section: str) -> _Share:
    results = [*map(check_claim, ledger(sections=[section]))]
    return _Share([r.quoted() for r in results], {r.id: answer.grounds(r) for r in results})


def _draw() -> _Share:
    from figures.paper import improvement_plates, paper_plates  # Only this task needs Matplotlib.
    from figures.plate import FORMATS

    return _Share(
        plates=[
            Drawn(plate.name, plate.title, plate.caption, {f: plate.render(f) for f in FORMATS})
            for plate in paper_plates() + improvement_plates()
        ]
    )


def _write_report(
    folder: Path,
    whole: _Share,
    errata: Sequence[ErratumRecord],
    derived: Sequence[ComparedTable],
    compiled: CoqTheorems | None,
) -> None:
    pictures = []
    for number, plate in enumerate(whole.plates, 1):
        for suffix, content in plate.files.items():
            write_file(folder / f"figures/{plate.name}.{suffix}", content)
        pictures.append(Picture(plate, number, f"figures/{plate.name}.png"))
    for name, text in revision_files(errata, derived, SLIPS).items():
        write_file(folder / name, text)
    page = paper_page(whole.results, derived, pictures, whole.grounds, SLIPS, compiled)
    write_file(folder / "report.md", markdown_page(page))
    write_file(folder / "report.html", html_page(page))


def _write_certificates(folder: Path, results: Sequence[Checked]) -> None:
    """Each file that is handed out must read back as the certificate that the checker replayed."""
    for checked in (checked for result in results for checked in result.walk()):
        for name, certificate in zip(certificate_files(checked), checked.certificates, strict=True):
            write_certificate(folder / name, certificate)
            if checker.parse((folder / name).read_bytes()) != certificate:
                raise RuntimeError(f"{name} was not written as it was proved")


def _remove_outdated_certificates(folder: Path, claims: Sequence[Checked]) -> None:
    ids = {checked.id for checked in claims}
    written = {folder / name for checked in claims for name in certificate_files(checked)}
    for path in set((folder / "certificates").glob("*.json")) - written:
        owner, _, index = path.stem.partition("_")
        if owner in ids and (index.isdigit() or owner == path.stem):
            with blaming(path, "remove this outdated certificate"):
                if form_of(path) is not None:
                    path.unlink()
