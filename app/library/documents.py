"""The library's small JSON files."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from acquisition.files.atomic import replacing

FORMAT_VERSION = 1

Value = TypeVar("Value")


def read_document(path: Path) -> dict[str, Any]:
    """Empty if the file is missing or damaged: a lost note must not hide the data beside it."""
    try:
        document = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return document if isinstance(document, dict) else {}


def typed(document: Mapping[str, Any], key: str, default: Value) -> Value:
    """A value, unless it is missing or was edited into another type than the default's."""
    value = document.get(key)
    return value if isinstance(value, type(default)) else default


def update_document(path: Path, changes: Mapping[str, Any]) -> None:
    """Change some keys and keep the rest, those of a newer muball included."""
    document = {"muball_format": FORMAT_VERSION, **read_document(path), **changes}
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(document, indent=1) + "\n", encoding="utf-8")
