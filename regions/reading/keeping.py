"""A scheme that keeps some functions of another as they were written, with their parameters."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from regions.analyses.protocol import LENGTHS
from regions.analyses.together import WHERE_NAMES
from regions.claim.as_written import SameAs, Written, names_in
from regions.claim.scheme import Scheme
from regions.errors import InputError
from regions.formulas.ambiguity import Source
from regions.formulas.grammar import any_tree
from regions.reading.overrides import reread


def keeping(scheme: Scheme, original: Scheme, keys: Collection[str]) -> Scheme:
    """The scheme, which has the original's model and its functions for these keys.

    Its other functions are bare pieces, and it has only the parameters that are still used.
    """
    written, alpha = original.as_written, scheme.as_written.alpha
    functions: dict[str, object] = dict(scheme.functions)
    for key in keys:
        entry = written.functions[key]
        names_another = isinstance(entry, SameAs) and entry.key in keys
        functions[key] = entry if names_another else written.function(key)
    used = {name for key in keys for name in names_in(original.tree(key))}
    used |= {*_names([alpha, scheme.model.written], written.parameters)}
    for name, definition in reversed([*written.parameters.items()]):  # Each uses only earlier ones.
        if name in used:
            used |= {*_names(definition, written.parameters)}
    parameters = {name: value for name, value in written.parameters.items() if name in used}
    stand_ins = {key: original.stand_ins[key] for key in keys if key in original.stand_ins}
    bare = replace(scheme, tolerance=original.tolerance if stand_ins else None, stand_ins=stand_ins)
    with suppress(InputError):
        read = reread(bare, Written(parameters, functions, alpha=alpha))
        if (read.model, read.functions, read.alpha) == (bare.model, bare.functions, bare.alpha):
            return replace(read, notes=scheme.notes)
    return replace(bare, written=None)


def _names(written: object, parameters: Collection[str]) -> Iterator[str]:
    """The names in each text that is a formula or a condition, however deep in lists and tables."""
    if isinstance(written, Mapping | list | tuple):
        for entry in written.values() if isinstance(written, Mapping) else written:
            yield from _names(entry, parameters)
    elif isinstance(written, str):
        for letters in ((), (*LENGTHS, "p", "q"), WHERE_NAMES):
            with suppress(InputError):
                yield from names_in(any_tree(Source(written, 2), [*letters, *parameters]))
                return
