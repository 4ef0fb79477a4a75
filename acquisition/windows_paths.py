"""The second name, such as JOS~1 for José, that Windows may keep for a file or folder."""

import ctypes
import sys
from pathlib import Path

_LONGEST_PATH = 32767


def short_path(path: Path) -> Path:
    """`path` by its short names, which are nearly always ASCII. Itself, where it has none."""
    if sys.platform == "win32":
        name = ctypes.create_unicode_buffer(_LONGEST_PATH)
        if ctypes.windll.kernel32.GetShortPathNameW(str(path), name, len(name)):
            return Path(name.value)
    return path
