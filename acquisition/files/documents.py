"""The small JSON files of the data folder."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from acquisition.errors import MuballError, writing_to
from acquisition.files.atomic import replacing
from acquisition.files.in_use import move, patiently

FORMAT_VERSION = 1
DATASET_DESCRIPTION = "dataset_description.json"  # BIDS keeps it at the root of a dataset

_LOCK = ".muball.lock"
_LONGEST_WAIT_S = 30.0

Value = TypeVar("Value")


def read_document(path: Path) -> dict[str, Any]:
    """A JSON file's content. Empty if it is missing or damaged, so that data beside it shows."""
    try:
        return _parsed(patiently(path.read_bytes)) or {}
    except OSError:
        return {}


def typed(document: Mapping[str, Any], key: str, default: Value) -> Value:
    """A value, unless it is missing or was edited into another type than the default's."""
    value = document.get(key)
    return value if isinstance(value, type(default)) else default


@contextmanager
def editing(path: Path, version: int = FORMAT_VERSION) -> Iterator[dict[str, Any]]:
    """Yield a document, and store it as the block leaves it, as of that `version` or a later one.

    Other threads and other muballs wait meanwhile, so none overwrites what another has added.
    """
    with writing_to(path), _locked(path):
        document = {"muball_format": version, **_to_update(path)}
        document["muball_format"] = max(version, typed(document, "muball_format", 0))
        yield document
        with replacing(path) as temporary:
            temporary.write_text(json.dumps(document, indent=1) + "\n", encoding="utf-8")


def update_document(path: Path, changes: Mapping[str, Any]) -> None:
    """Change some keys and keep the rest, those of a newer muball included."""
    with editing(path) as document:
        document.update(changes)


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """All the documents of a dataset share one lock, which keeps it out of the players' folders."""
    from filelock import FileLock, Timeout  # it takes a tenth of the window's time to open

    roots = (folder for folder in path.parents if (folder / DATASET_DESCRIPTION).is_file())
    folder = next(roots, path.parent)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / _LOCK).acquire(_LONGEST_WAIT_S, poll_interval=0.005):
            yield
    except Timeout:
        raise MuballError(
            f"Another muball has been writing to {folder} for a long time; close it, and try again."
        ) from None


def _to_update(path: Path) -> dict[str, Any]:
    """The document as it stands. A damaged one is set aside, since a person may mend it."""
    document = _parsed(patiently(path.read_bytes)) if path.exists() else {}
    if document is None:
        names = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
        move(path, next(name for name in names if not name.exists()))
    return document or {}


def _parsed(content: bytes) -> dict[str, Any] | None:
    try:
        document = json.loads(content)
    except ValueError:
        return None
    return document if isinstance(document, dict) else None
