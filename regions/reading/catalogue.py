"""Schemes and models by built-in name or by path."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace

from regions.claim.scheme import Scheme
from regions.reading.lookup import builtin_path, locate
from regions.reading.model_file import load_model
from regions.reading.scheme_file import scheme_from_dict
from regions.reading.toml_text import toml_file

__all__ = ["load_model", "load_scheme"]


def load_scheme(
    name_or_path: str | os.PathLike[str],
    overrides: Mapping[str, object] | None = None,
    approximate: object = False,
) -> Scheme:
    """A built-in scheme or the one in a file, with `overrides` for its parameters.

    >>> print(load_scheme("charikar-gao", {"a": "1/4"}).functions["plus"].pieces[1].interval)
    [1/4, 3/4]
    """
    found = locate("scheme", name_or_path)
    path = builtin_path("scheme", found) if isinstance(found, str) else found
    with toml_file(path) as (document, doubt):
        scheme = scheme_from_dict(document, str(found), path.parent, overrides, approximate)
    # Under a wrong code page a formula fails to parse, so only free text can be misread.
    if doubt and not (scheme.name + scheme.source).isascii():
        return replace(scheme, notes=(*scheme.notes, f"name: {doubt}"))
    return scheme
