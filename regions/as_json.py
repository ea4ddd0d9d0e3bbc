"""Results as JSON. An exact number becomes text, such as "10/3", so that no reader rounds it."""

from collections.abc import Mapping
from typing import Any


def json_fields(result: object, *names: str) -> dict[str, Any]:
    """These attributes of a result, each under its own name."""
    return {name: _json(getattr(result, name)) for name in names}


def _json(value: object) -> object:
    if hasattr(value, "to_json"):
        return value.to_json()
    if isinstance(value, Mapping):
        return {key: _json(entry) for key, entry in value.items()}
    if isinstance(value, tuple | list):
        return [_json(entry) for entry in value]
    return value if isinstance(value, bool | float | None) else str(value)
