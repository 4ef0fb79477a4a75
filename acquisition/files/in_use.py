"""Moving and deleting files that another program may have open, which Windows refuses to do.

A virus scanner or a search index lets go of a file in a moment, so muball waits for that long.
A spreadsheet does not let go, and `writing_to` then asks the user to close it.
"""

import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

_PAUSES_S = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.3) if sys.platform == "win32" else ()


def patiently(action: Callable[[], Result]) -> Result:
    """Do something to a file, and try again for a second if Windows refuses."""
    for pause_s in _PAUSES_S:
        with suppress(PermissionError):
            return action()
        time.sleep(pause_s)
    return action()


def move(path: Path, to: Path) -> None:
    """Give a file another name, in place of any file that has it."""
    patiently(partial(path.replace, to))


def remove(*paths: Path) -> None:
    """Delete those of these files and folders that exist. If any file is in use, none is."""
    for path in paths:
        for file in filter(Path.is_file, [path, *path.rglob("*")]):
            patiently(partial(file.rename, file))  # changes nothing, and fails if deleting would
    for path in paths:
        if path.is_dir():
            patiently(partial(shutil.rmtree, path))
        else:
            patiently(partial(path.unlink, missing_ok=True))


@contextmanager
def scratch_folder(parent: Path | None = None) -> Iterator[Path]:
    """Yield a new folder, and then delete it. A file that stays in use is left, and is no error."""
    # In one of muball's own folders, the dot keeps it out of lists and exports.
    folder = Path(tempfile.mkdtemp(prefix=".muball-", dir=parent))
    try:
        yield folder
    finally:
        with suppress(OSError):
            patiently(partial(shutil.rmtree, folder))
        shutil.rmtree(folder, ignore_errors=True)
