"""`coq`: prove a scheme's factor as a theorem of Coq."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from pivotproof.api.arguments import claimed_factor, seconds
from pivotproof.api.certify import certify
from pivotproof.api.grid import Range, read_ranges
from pivotproof.api.load import Number, SchemeLike, load
from pivotproof.api.project_folder import require_room, write_compiled, write_project
from pivotproof.files import Location
from regions.analyses.protocol import CUSTOM
from regions.claim.family import Family
from regions.claim.witness import Witness
from regions.clock import TimeLimit, time_limit
from regions.display import Summary
from verify.coq.analyses import part_of
from verify.coq.compiler import Compilation
from verify.coq.installation import NO_COQ, coq_command, installed_coq
from verify.coq.project import by_hand, files_of, with_library
from verify.coq.statement import caveats
from verify.coq.upper_bound import upper_bound
from verify.family.certify import FamilyCertification
from verify.family.freeing import family_of
from verify.verdicts.certificate import Verdict
from verify.verdicts.certify import CUSTOM_CAVEAT, Certification


@dataclass(frozen=True)
class CoqProject(Summary):
    """The verdict of `certify`, the files written, and what Coq made of them.

    `axioms` are those that `Print Assumptions main` listed, if Coq accepted `main` in this run.
    """

    certification: Certification | FamilyCertification
    folder: Path
    files: tuple[Path, ...] = ()
    axioms: tuple[str, ...] | None = None
    timed_out: bool = False
    coq_missing: bool = False

    @property
    def verdict(self) -> Verdict:
        return self.certification.verdict

    @property
    def alpha(self) -> Fraction | str:
        """Over a range, it may be the text of a formula."""
        return self.certification.alpha

    @property
    def witness(self) -> Witness | None:
        return self.certification.witness

    @property
    def compiled(self) -> bool:
        return self.axioms is not None

    @property
    def theorem(self) -> str | None:
        """What Main.v states."""
        return part_of(self.family.model).theorem(self.family) if self.files else None

    @property
    def notes(self) -> tuple[str, ...]:
        """On what Coq's theorem says, and on why it was not compiled."""
        notes = list(caveats(self.certification.scheme)) if self.files else []
        if self.timed_out:
            notes.append("The time limit was reached before Coq had accepted the theorem.")
        if self.coq_missing:
            notes.append(f"Nothing was compiled: {NO_COQ}.")
        return tuple(notes)

    def to_json(self) -> dict[str, Any]:
        return self.certification.to_json() | {
            "notes": [*self.certification.notes, *self.notes],
            "files": list(map(str, self.files)),
            "theorem": self.theorem,
            "compiled": self.compiled,
            "axioms": None if self.axioms is None else list(self.axioms),
        }

    def lines(self) -> Iterator[str]:
        certified = self.certification
        if not self.files:
            yield from certified.lines()
            yield f"  Nothing was written to {self.folder}."
        else:
            notes = tuple(note for note in certified.notes if note != CUSTOM_CAVEAT)
            yield from replace(certified, notes=notes).lines()
            yield f"  Wrote a Coq project of {len(self.files)} files to {self.folder}."
            yield "  Statement.v has alpha and the functions f. Main.v has"
            yield f"      Theorem main : {self.theorem}."
            yield f"  That is: {self._meaning}."
        yield from (f"  Note: {note}" for note in self.notes)
        if self.axioms is not None:
            yield "  Coq accepted the theorem. It rests only on the axioms of Coq's real numbers:"
            yield from (f"      {axiom}" for axiom in self.axioms)
        elif self.files:
            yield "  Coq has not checked it yet. To compile it:"
            yield f"      cd {shlex.quote(str(self.folder))}"
            program, *words = coq_command() or ["coqc"]
            yield from (f"      {line}" for line in by_hand(" ".join([Path(program).stem, *words])))

    @property
    def family(self) -> Family:
        """What the theorem is about. Without `over`, it has no free parameter."""
        certified = self.certification
        if isinstance(certified, FamilyCertification):
            return certified.family
        return Family.of(certified.scheme, certified.alpha)

    @property
    def _meaning(self) -> str:
        family, factor = self.family, self.family.factor_text
        claim = f"the expected cost is at most {factor} times the value of the LP solution"
        if family.model.identity == CUSTOM:
            claim = f"the model's triple and pair inequalities hold at {factor}"
        return f"{family.quantifier}, {claim}" if family.box else claim


def coq(
    scheme: SchemeLike,
    out: Location,
    alpha: Number | None = None,
    *,
    over: Mapping[str, Range] | None = None,
    parameters: Mapping[str, Number] | None = None,
    approximate: bool | Number = False,
    compile: bool = True,
    timeout: float | None = None,
) -> CoqProject:
    """Prove the scheme as `certify` does, and if it is proved, write a Coq project to `out`.

    With `over`, the theorem is for all real values of those parameters in their ranges.
    The project needs only Coq's standard library. It is compiled if `compile` is true and there is
    a coqc or a rocq on the PATH. `timeout` bounds the whole, in seconds.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     project = coq("fan-lee-lee-chromatic", folder, compile=False)
    >>> project.verdict, project.theorem, project.compiled
    ('proved', 'chromatic_approximation alpha f', False)
    """
    folder = Path(out)
    with time_limit(seconds(timeout)) as deadline:
        scheme = load(scheme, parameters=parameters, approximate=approximate)
        family, written = Family.of(scheme), claimed_factor(scheme, alpha)
        if over:
            ranges = read_ranges(over, scheme.parameters, parameters or ())
            family = family_of(scheme, ranges, written)
    require_room(folder, files_of(with_library(upper_bound(family, written, None))))
    certification = certify(scheme, alpha, over=over, timeout=deadline.left)
    result = CoqProject(certification, folder)
    if certification.certificate is None:
        return result
    try:
        with time_limit(deadline.left):
            proof = certification.certificate["proof"]
            factor = written if over else certification.alpha
            modules = with_library(upper_bound(result.family, factor, proof))
        result = replace(result, files=write_project(folder, files_of(modules)))
        if not compile or coq_command() is None:
            return replace(result, coq_missing=compile)
        compilation = Compilation(installed_coq(), modules, deadline).run()
    except TimeLimit:
        return replace(result, timed_out=True)
    result = replace(result, axioms=compilation.axioms())
    write_compiled(folder, compilation.compiled)
    return result
