"""The numbers of players, recordings, links and models. None is ever given out twice.

The highest one so far is noted in a document. So a number stays taken while its file is still to
be written, and after that has been deleted: models name the recordings that they learnt from.
"""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from acquisition.files.documents import typed


def take_number(document: dict[str, Any], kind: str, in_use: Iterable[Path]) -> int:
    """A new number for a `kind` of file. Call it while `document` is being edited."""
    retire_numbers(document, kind, in_use)
    document[f"last_{kind}"] += 1
    return document[f"last_{kind}"]


def retire_numbers(document: dict[str, Any], kind: str, paths: Iterable[Path]) -> None:
    """Note the numbers of these files as taken. Those copied in by hand are not noted yet."""
    document[f"last_{kind}"] = max(typed(document, f"last_{kind}", 0), next_number(paths) - 1)


def last_number(path: Path) -> int:
    """The last number in a file's name, or 0 if it has none."""
    numbers = re.findall(r"\d+", path.name)
    return int(numbers[-1]) if numbers else 0


def next_number(paths: Iterable[Path]) -> int:
    """A number above that of every one of these files."""
    return 1 + max(map(last_number, paths), default=0)
