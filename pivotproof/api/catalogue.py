"""`list`: the built-in schemes and models."""

from collections.abc import Mapping
from dataclasses import dataclass

from pivotproof.tables import Table, aligned, html_table
from regions.analyses.protocol import Model
from regions.as_json import json_fields
from regions.claim.scheme import Scheme
from regions.display import number_text
from regions.reading.catalogue import load_model, load_scheme
from regions.reading.lookup import builtin_names


@dataclass(frozen=True, repr=False)
class Catalogue:
    """Both by built-in name. A scheme's `alpha` is its claim: listing it proves nothing."""

    schemes: Mapping[str, Scheme]
    models: Mapping[str, Model]

    def to_json(self) -> dict[str, object]:
        return {
            "schemes": [
                {
                    "name": name,
                    "title": scheme.name,
                    "model": scheme.model.identity,
                    **json_fields(scheme, "alpha", "source", "parameters"),
                }
                for name, scheme in self.schemes.items()
            ],
            "models": [
                {
                    "name": name,
                    "signs": [*model.signs],
                    "weights": [[str(weight) for weight in ray] for ray in model.rays],
                }
                for name, model in self.models.items()
            ],
        }

    def __repr__(self) -> str:
        return "\n\n".join("\n".join(aligned(table)) for table in self._tables())

    def _repr_html_(self) -> str:
        return "".join(map(html_table, self._tables()))

    def _tables(self) -> tuple[Table, Table]:
        schemes = (
            (name, s.model.identity, "" if s.alpha is None else number_text(s.alpha), s.source)
            for name, s in self.schemes.items()
        )
        models = (
            (name, ", ".join(m.signs), ", ".join(f"({u}, {v}, {w})" for u, v, w in m.rays))
            for name, m in self.models.items()
        )
        return (
            (("scheme", "model", "factor", "source"), *schemes),
            (("model", "signs", "weights"), *models),
        )


def list() -> Catalogue:
    """The built-in schemes, each with its model, source and claimed factor, and the models.

    >>> print(list().schemes["fan-lee-lee-pseudometric"].alpha)
    10/3
    """
    return Catalogue(
        {name: load_scheme(name) for name in builtin_names("scheme")},
        {name: load_model(name) for name in builtin_names("model")},
    )
