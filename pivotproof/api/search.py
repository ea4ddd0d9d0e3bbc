"""`search`: find better rounding functions, and prove their factor."""

import shlex
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from pivotproof.api.arguments import factor_or_none, seconds, whole_number
from pivotproof.api.load import Number, SchemeLike
from pivotproof.api.start import fixed_signs, starting_scheme
from pivotproof.authorship import form_of, holds_scheme, sealed
from pivotproof.files import Location, blaming, require_writable, write_file
from regions.analyses.protocol import CUSTOM, Json, Model
from regions.as_json import json_fields
from regions.claim.scheme import Scheme
from regions.clock import Deadline, Progress, silent
from regions.display import Summary, number_text
from regions.errors import InputError
from regions.reading.keeping import keeping
from regions.reading.migration import migration_notes
from regions.reading.scheme_writing import scheme_to_toml
from verify.search.run import Search
from verify.search.searches import SEARCHES
from verify.verdicts.certificate import Verdict
from verify.verdicts.certify import notes_on

COMMAND = "pivotproof search"
STAND_INS_KEPT = "What was fixed has stand-ins. The proof and the file are about those."


@dataclass(frozen=True)
class Discovery(Summary):
    """The functions that were found, as a scheme, and the factor that is proved for them."""

    scheme: Scheme = field(repr=False)
    alpha: Fraction | None
    verdict: Verdict
    certificate: Json | None = field(default=None, repr=False)
    interrupted: bool = False
    notes: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        return {
            **json_fields(self, "alpha", "verdict"),
            "pieces": {sign: len(f.pieces) for sign, f in self.scheme.functions.items()},
            "stand_ins": self.scheme.distances,
            **json_fields(self, "interrupted", "notes"),
        }

    def lines(self) -> Iterator[str]:
        if self.alpha is None:
            yield "Undecided: no functions with a proved factor were found."
        else:
            yield f"Proved: the functions found give {number_text(self.alpha)}."
            pieces = (f"{key} {len(f.pieces)}" for key, f in self.scheme.distinct.items())
            yield f"  pieces: {', '.join(pieces)}"
        yield from (f"  Note: {note}" for note in self.notes)


def search(
    model: Model | Location | None = None,
    pieces: int | None = None,
    *,
    out: Location | None = None,
    start: SchemeLike | None = None,
    fix: Iterable[str] = (),
    degree: int | None = None,
    alpha: Number | None = None,
    seed: int = 0,
    timeout: float | None = None,
    parameters: Mapping[Any, Number] | None = None,
    approximate: bool | Number = False,
    progress: Progress = silent,
) -> Discovery:
    """Find functions of at most `pieces` pieces with a small factor, and prove it.

    For LP-Pivot they are nondecreasing polylines, by default of 20 pieces. For the cluster LP they
    are a rule and its features, by default of 3 pieces, with `degree` 3.

    The `model` is by default that of `start`. The signs in `fix` keep their functions from `start`,
    as they were written. In the cluster LP they keep their rule, and `fix="rule"` searches for
    features alone. With `alpha`, the search looks for the simplest functions that reach it. Ctrl-C
    or `timeout` ends it with the best so far.

    >>> found = search("classical", 3, alpha=2.1)
    >>> found.verdict, found.alpha
    ('proved', Fraction(21, 10))
    """
    deadline = Deadline.after(seconds(timeout))
    seed = whole_number(seed, "seed", 0, 2**64)
    first = starting_scheme(model, start, parameters, approximate)
    goal, chosen = factor_or_none(alpha, first), first.model
    kind, analysis = SEARCHES[type(chosen.analysis)], chosen.analysis
    shape = _shape(kind, {"pieces": pieces, "degree": degree})
    analysis.require_factor(goal)
    fixed = fixed_signs(fix, chosen)
    target = None if out is None else _scheme_file(Path(out), model, start)
    state = kind(first, **shape, fixed=fixed, seed=seed, goal=goal)
    proof, interrupted = state.run(deadline, progress)

    words = COMMAND.split()
    if model is not None:
        words.append(_named(model) if chosen.identity == CUSTOM else chosen.identity)
    words += [word for name, n in {**shape, "seed": seed}.items() for word in (f"--{name}", str(n))]
    words += ["--from", Path(first.origin or "SCHEME").name] if start is not None else []
    words += [word for name, v in (parameters or {}).items() for word in ("--set", f"{name}={v}")]
    words += ["--approximate"] if approximate and first.stand_ins else []
    words += [word for sign in fixed for word in ("--fix", sign)]
    words += ["--alpha", number_text(goal)] if goal else []
    early = interrupted or deadline.passed
    scheme = replace(
        state.scheme,
        name=state.credit(chosen)[:200],
        source=shlex.join(words) + (" (stopped early)" if early else ""),
        alpha=proof.alpha if proof else None,
    )
    scheme = keeping(scheme, first, [key for key in first.chances if key.split(".")[0] in fixed])
    remarks = tuple(dict.fromkeys(chosen.notes + migration_notes(first.notes)))
    scheme = replace(scheme, notes=remarks + ((STAND_INS_KEPT,) if scheme.stand_ins else ()))
    notes = notes_on(scheme) + (("The search was stopped early.",) if early else ())
    if proof is None:
        notes += (f"No {analysis.wanted} was proved for the best functions found.",)
        return Discovery(scheme, None, "undecided", None, interrupted, notes)
    if goal is not None and proof.alpha > goal:
        notes += (f"The factor {number_text(goal)} was not reached.",)
    if first.alpha is not None and first.alpha < proof.alpha:
        notes += (f"The starting scheme claims {number_text(first.alpha)}, which is better.",)
    if target is not None:
        # Without a seal, a table of parameters is the sign that a user has worked on the file.
        text = scheme_to_toml(scheme)
        write_file(target, sealed("scheme.toml", text) if "\n[parameters]" in text else text)
    return Discovery(scheme, proof.alpha, "proved", proof.certificate, interrupted, notes)


def _shape(kind: type[Search[Any]], given: Mapping[str, int | None]) -> dict[str, int]:
    if "degree" not in kind.sizes and given["degree"] not in (None, 1):
        raise InputError("degree: this model has no choice; its search finds polylines")
    return {
        name: whole_number(default if (size := given[name]) is None else size, name, 1, most)
        for name, (default, most) in kind.sizes.items()
    }


def _named(model: Model | Location) -> str:
    return "MODEL" if isinstance(model, Model) else Path(model).name


def _scheme_file(path: Path, *inputs: object) -> Path:
    with blaming(path, "write this file"):
        if holds_scheme(path) and form_of(path) not in ("search", "sealed"):
            raise InputError(
                f"{path}: the result would overwrite a scheme or a model; choose another name"
            )
    require_writable(path)
    for given in inputs:
        if isinstance(given, str | Path) and Path(given).resolve() == path.resolve():
            raise InputError(f"{path}: the result would overwrite an input; choose another name")
    return path
