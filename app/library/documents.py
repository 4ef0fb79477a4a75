"""The library's small JSON files."""

import json
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from acquisition.errors import writing_to
from acquisition.files.atomic import replacing

FORMAT_VERSION = 1

Value = TypeVar("Value")


def read_document(path: Path) -> dict[str, Any]:
    """A JSON file's content. Empty if it is missing or damaged, so that data beside it shows."""
    try:
        return _parsed(path.read_bytes()) or {}
    except OSError:
        return {}


def typed(document: Mapping[str, Any], key: str, default: Value) -> Value:
    """A value, unless it is missing or was edited into another type than the default's."""
    value = document.get(key)
    return value if isinstance(value, type(default)) else default


def update_document(path: Path, changes: Mapping[str, Any]) -> None:
    """Change some keys and keep the rest, those of a newer muball included."""
    with writing_to(path):
        document = {"muball_format": FORMAT_VERSION, **_to_update(path), **changes}
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(document, indent=1) + "\n", encoding="utf-8")


def _to_update(path: Path) -> dict[str, Any]:
    """The document as it stands. A damaged one is set aside, since a person may mend it."""
    document = _parsed(path.read_bytes()) if path.exists() else {}
    if document is None:
        names = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
        path.rename(next(name for name in names if not name.exists()))
    return document or {}


def _parsed(content: bytes) -> dict[str, Any] | None:
    try:
        document = json.loads(content)
    except ValueError:
        return None
    return document if isinstance(document, dict) else None
