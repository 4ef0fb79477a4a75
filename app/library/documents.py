"""The library's small JSON files."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from acquisition.files.atomic import replacing

FORMAT_VERSION = 1


def read_document(path: Path) -> dict[str, Any]:
    """Empty if the file is missing or damaged: a lost note must not hide the data beside it."""
    try:
        document = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return document if isinstance(document, dict) else {}


def update_document(path: Path, changes: Mapping[str, Any]) -> None:
    """Change some keys and keep the rest, those of a newer muball included."""
    document = {"muball_format": FORMAT_VERSION, **read_document(path), **changes}
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(document, indent=1) + "\n", encoding="utf-8")
