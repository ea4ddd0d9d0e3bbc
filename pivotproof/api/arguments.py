"""Checks on the arguments that several functions take."""

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from numbers import Integral, Real
from pathlib import Path

from pivotproof.api.load import plain_values
from pivotproof.authorship import form_of, holds_scheme
from pivotproof.files import Location, require_writable
from regions.analyses.known import ANALYSES
from regions.analyses.protocol import Model, SignPattern
from regions.claim.scheme import Scheme
from regions.claim.signs import is_feature
from regions.errors import InputError, quoted
from regions.formulas.exact import exact_number
from regions.reading.catalogue import load_model
from regions.spelling import find_sign, fold
from verify.verdicts.validity import validate_model

FOREVER = 10**9
"""A longer wait, in seconds, is as good as none, and more than some clocks can count."""
FINEST = Fraction(1, 10**12)
LARGEST = 10**9
"""The greatest factor that is drawn."""
OUTPUTS_ONLY = ("certificate", "HTML page", "scheme's page")
"""Forms of file that are no scheme, model or graph."""


def seconds(timeout: float | None) -> float | None:
    if timeout is None:
        return None
    # NumPy's and SymPy's numbers register with these abstract classes.
    if not (isinstance(timeout, Real) and timeout >= 0):
        raise InputError(f"timeout: expected a number of seconds, at least 0, not {timeout!r}")
    return float(timeout) if timeout < FOREVER else None


def whole_number(value: int, name: str, least: int, most: int) -> int:
    if isinstance(value, bool) or not (isinstance(value, Integral) and least <= value <= most):
        raise InputError(f"{name}: expected a whole number from {least} to {most}, not {value!r}")
    return int(value)


def factor_or_none(alpha: object, scheme: Scheme) -> Fraction | None:
    if alpha is None:
        return None
    if not 0 < (value := factor_of(scheme, alpha)) <= 10**6:
        raise InputError(f"alpha: expected a factor above 0 and at most 1000000, not {alpha}")
    return value


def drawn_factor(scheme: Scheme, alpha: object) -> Fraction | None:
    """The factor that was given, or else the scheme's claim, in the range that floats can draw."""
    value = scheme.alpha if alpha is None else factor_of(scheme, alpha)
    if value is not None and not Fraction(1, LARGEST) <= value <= LARGEST:
        raise InputError("alpha: a figure needs a factor between 1e-9 and 1e9")
    scheme.model.analysis.require_factor(value)
    return value


def unclaimed_note(used: Fraction | None) -> str:
    """For a scheme that claims no factor."""
    if used is None:
        return "No factor is claimed, and none was found: give one to see where it fails."
    return "No factor is claimed, so the best one that was proved is used."


def chance_key(function: object, scheme: Scheme) -> str:
    """The key of a function whose values are chances, from "plus", "f+" or "minus.inside"."""
    written, _, name = str(function).partition(".")
    sign = find_sign(written, scheme.model.signs)
    keys = [key for key in scheme.distinct | scheme.chances if not is_feature(key)]
    own = [key for key in scheme.distinct if key in keys and key.partition(".")[0] == sign]
    if not name and len(own) == 1:
        return own[0]
    if (key := f"{sign}.{fold(name)}") in keys:
        return key
    why = "; a feature serves only the proof, and has no range" if is_feature(key) else ""
    raise InputError(f"function: expected one of {', '.join(keys)}, not {quoted(function)}{why}")


def claimed_factor(scheme: Scheme, alpha: object) -> object:
    """The factor that is given, or else the scheme's. It may be a formula in the parameters."""
    if alpha is None and scheme.alpha is None:
        raise InputError(
            f"{scheme.label}: alpha: no factor is claimed; "
            "add a line such as `alpha = 2.15` at the top of the file, or give --alpha"
        )
    if alpha is None:
        return scheme.as_written.alpha or scheme.alpha
    with suppress(InputError):  # Try it as a number first, so that no parameter changes it.
        return exact_number(alpha, "alpha")
    return plain_values(alpha)


def factor_of(scheme: Scheme, alpha: object) -> Fraction:
    """The `claimed_factor`, at the scheme's own parameters."""
    return exact_number(claimed_factor(scheme, alpha), "alpha", scheme.parameters)


def model_of(model: Model | Location) -> Model:
    """A model that is fit to be analysed, from a name or a path."""
    chosen = model if isinstance(model, Model) else load_model(model)
    validate_model(chosen)
    return chosen


def require_applicable(model: Model, command: str, called: str = "", why: str = "") -> None:
    """`called` is the function that the user called, if it only does a part of the command.

    `why` is a sentence that gives the reason.
    """
    if command not in model.analysis.commands:
        owners = {other.title for other in ANALYSES.values() if command in other.commands}
        reason = f"{why} " if why else ""
        raise InputError(
            f"`{called or command}` does not apply to {model.analysis.title}: it is about "
            f"{' and '.join(sorted(owners))}'s models. {reason}"
            "`certify`, `factor`, `sweep`, `search`, `figures` and `coq` do apply"
        )


def sign_pattern(
    signs: str | Sequence[str], model: Model, sizes: Sequence[int] = (3,)
) -> SignPattern:
    """From a list of names or symbols, or from one text such as "++-" or "(°, °, −)"."""
    names = signs
    if isinstance(signs, str):
        names = re.findall(r"[^\s,()]+", signs)
        if len(names) == 1 and not find_sign(names[0], model.signs):
            names = list(names[0])
    pattern = tuple(find_sign(str(name), model.signs) or "" for name in names)
    if len(pattern) not in sizes or not all(pattern) or not model.allows(pattern):
        raise InputError(
            f"signs: expected three of {', '.join(model.signs)} that the model does not exclude, "
            f"not {signs!r}"
        )
    return pattern


def bracket_width(tolerance: object) -> Fraction:
    if (width := exact_number(tolerance, "tolerance")) < FINEST:
        raise InputError(f"tolerance: expected a width of at least 1e-12, not {tolerance}")
    return width


def certificate_file(location: Location | None, origin: str) -> Path | None:
    """Where a certificate about the file `origin` may be written."""
    return output_file(location, origin, "certificate", ".json")


def report_file(location: Location | None, origin: str, certificate: Path | None) -> Path | None:
    path = output_file(location, origin, "report", ".html")
    if path and certificate and path.resolve() == certificate.resolve():
        raise InputError(f"{path}: the report and the certificate need a file each")
    return path


def output_file(location: Location | None, origin: str, kind: str, suffix: str) -> Path | None:
    if location is None:
        return None
    path, source = Path(location), Path(origin)
    require_writable(path)
    # A built-in scheme's name is no file, though the last run's output may have that name.
    is_input = path.exists() and source.is_file() and path.samefile(source)
    if (is_input and form_of(path) not in OUTPUTS_ONLY) or holds_scheme(path):
        raise InputError(
            f"{path}: the {kind} would overwrite an input; "
            f"choose another name, such as {path.stem}-{kind}{suffix}"
        )
    return path
