"""Where BrainFlow's drivers are loaded from.

On Windows, BrainFlow finds a Muse's or a Ganglion's library beside its own, by a path that it
writes in UTF-8 and Windows reads in the code page. So only a path in ASCII works.
"""

import atexit
import os
import shutil
import sys
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from acquisition.errors import writing_to
from acquisition.files.in_use import scratch_folder
from acquisition.installation import package_folder
from acquisition.windows_paths import short_path


@cache
def drivers_folder() -> Path | None:
    """A path in ASCII to a folder with BrainFlow's `lib`. None if its own path will do."""
    folder = package_folder("brainflow")
    if sys.platform != "win32" or str(folder).isascii():
        return None
    short = short_path(folder)
    return short if str(short).isascii() else _copy_until_exit(folder)


def _copy_until_exit(folder: Path) -> Path:
    """For a disk with no short names. The usual temporary folder has the user's name in it."""
    shared = Path(os.environ.get("PROGRAMDATA", r"C:\ProgramData"))
    cleanup = ExitStack()
    atexit.register(cleanup.close)
    with writing_to(shared):
        copy = cleanup.enter_context(scratch_folder(shared))
        of_other_systems = shutil.ignore_patterns("*.so", "*.dylib")
        shutil.copytree(folder / "lib", copy / "lib", ignore=of_other_systems)
    return copy
