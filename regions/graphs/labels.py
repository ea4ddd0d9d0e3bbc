"""What the label of an edge means: a sign, a colour, or nothing that we can be sure of."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache

from regions.errors import InputError, quoted
from regions.graphs.faults import listing, refuse
from regions.spelling import fold

_ONE = re.compile(r"1([.,]0*)?(e\+0+)?")
_MINUS = re.compile(rf"[-−‐-―](\s*{_ONE.pattern})?|minus|neg(ative)?")
_PLUS = re.compile(rf"\+(\s*{_ONE.pattern})?|plus|pos(itive)?")
_NO_COLOUR = re.compile(r"nan?|n/a|none|null|\W*|[-+−‐-―(][0-9.,)]+|[0-9]*[.,][0-9]*[1-9][0-9]*")
"""Missing values, marks, and numbers with a sign or a fraction, which measure a likeness."""
_TRUTH = ({"0", "1"}, {"0.0", "1.0"}, {"true", "false"}, {"yes", "no"})
_HOSTILE = re.compile(
    r"enem(y|ies)|enmity|foes?|hostile|rivals?|rivalry|oppose|against|different|antagonis\w+|"
    r"inhibit\w*|repress\w*|dis(like|trust|agree|similar)\w*|cannot.?link"
)
"""Words that people write for `-`. We take none of them for it, but they cast doubt."""


def is_minus(label: object) -> bool:
    return bool(_MINUS.fullmatch(fold(str(label))))


def is_sign(label: object) -> bool:
    return bool(_PLUS.fullmatch(fold(str(label)))) or is_minus(label)


def is_unit(label: object) -> bool:
    """Whether it is a sign or 1, as which a spreadsheet saves +1."""
    return is_sign(label) or bool(_ONE.fullmatch(fold(str(label))))


def is_hostile(label: object) -> bool:
    return bool(_HOSTILE.fullmatch(fold(str(label))))


def number_of(cell: object) -> float | None:
    """Roughly, and only to tell what a column holds."""
    return _number(str(cell))


@lru_cache(maxsize=4096)
def _number(text: str) -> float | None:
    text = re.sub("[−‐-―]", "-", fold(text)).replace(",", ".")
    found = re.fullmatch(
        r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?)(/[0-9]+)?", text
    )
    return float(found[1]) / (float(found[2][1:]) or 1 if found[2] else 1) if found else None


def sign_of(cell: object) -> str | None:
    """The sign of a number or of a sign: "+", "-" or "0". Of anything else, None."""
    text = fold(str(cell))
    if number_of(text) is None:
        return "-" if is_minus(text) else "+" if is_sign(text) else None
    # As a float, 1e-400 would be 0.
    if not re.search("[1-9]", re.split("[e/]", text)[0]):
        return "0"
    return "-" if re.match("[-−‐-―]", text) else "+"


def is_truth(labels: Iterable[object]) -> bool:
    """Whether they are 0 and 1, or the like."""
    texts = {fold(str(label)) for label in labels}
    return any(texts in (truth, truth - {"1", "1.0"}) for truth in _TRUTH)


def meanings(
    places: Mapping[str, str], heading: str = "label"
) -> tuple[dict[str, int | None], tuple[str, ...]]:
    """Each label's colour, or None for `-`; and the colours' names as first spelled.

    `places` has where each label first stands. The heading is "label", "sign" or "color".
    """
    folded = {label: fold(label) for label in places}
    expected = "+ or -" if heading == "sign" else "+, - or a colour"
    refuse(
        f"{places[label]}: expected {expected}, but found {quoted(label) if text else 'nothing'}"
        + ("" if number_of(text) is None else "; write just its sign, or give --signs")
        for label, text in folded.items()
        if _NO_COLOUR.fullmatch(text) and not is_unit(text)
    )
    # Beside a bare -, numbers are colours. Beside -1 or alone, 0 may mean "no edge".
    unsigned = [text for text in folded.values() if not re.fullmatch(rf"\W{_ONE.pattern}", text)]
    if is_truth(unsigned) and (heading != "color" or len(unsigned) < len(folded)):
        raise InputError(
            f"the labels {listing(sorted(folded))} could be signs or colours; "
            "write + and -, or give the colours names"
        )
    others = {label: text for label, text in folded.items() if not is_minus(text)}
    named = [label for label, text in others.items() if not is_unit(text)]
    if not named:
        return {label: 0 if label in others else None for label in folded}, ()
    if heading == "sign":
        raise InputError(
            f"{places[named[0]]}: under the heading sign, write + or - (or 1 or -1) in place of "
            f"{listing(named)}; for colours, use the heading color, and for numbers give --signs"
        )
    if plus := next((label for label, text in others.items() if is_sign(text)), None):
        raise InputError(
            f"{places[named[0]]}: the label {quoted(named[0])} would be a colour, but "
            f"{places[plus]} has {quoted(plus)}; use either + and -, or colours and -"
        )
    spelled: dict[str, str] = {}
    for label, text in others.items():
        spelled.setdefault(text, label)
    number = {text: k for k, text in enumerate(spelled)}
    return {label: number.get(text) for label, text in folded.items()}, tuple(spelled.values())


def colour_doubts(colours: Collection[str], heading: str) -> list[str]:
    """Remarks on colours that may have been meant as something else."""
    notes, known = [], {*map(fold, colours)}
    if hostile := next(filter(is_hostile, colours), None):
        notes.append(
            f"{quoted(hostile)} is taken as a colour, so its pairs belong together; "
            "write - for pairs that belong apart."
        )
    if heading != "color" and colours and all(number_of(c) is not None for c in colours):
        notes.append("The labels are numbers, and are taken as colours, not as weights.")
    for colour in colours:
        parts = {*map(fold, re.split("[,;|/+&]", colour))}
        if len(parts) > 1 and parts & known:
            return [*notes, f"An edge has one colour, so {quoted(colour)} is a colour of its own."]
    return notes
