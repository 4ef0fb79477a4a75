"""Writing a file so that it is either whole or untouched, and costs no other."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from acquisition.errors import MuballError, writing_to
from acquisition.files.in_use import move, patiently, remove


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path, which becomes `path` if the block succeeds."""
    temporary = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_native_id()}.tmp")
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield temporary
            with patiently(lambda: temporary.open("rb+")) as file:
                os.fsync(file.fileno())  # or a power cut could keep the name alone
            move(temporary, path)
        finally:
            remove(temporary)


def require_safe_output(out: Path, own_start: bytes) -> None:
    """An output may replace an older one of its kind, whose start matches `own_start`.

    Anything else may be a recording, and a slip in a name must not cost one.
    """
    if out.is_dir():
        raise MuballError(f"{out} is a folder; give the name of a file.")
    with writing_to(out):
        if out.is_file() and out.stat().st_size:
            with out.open("rb") as file:
                if not re.match(own_start, file.read(128), re.DOTALL):
                    raise MuballError(
                        f"{out} holds something else, which would be lost; choose another name."
                    )
