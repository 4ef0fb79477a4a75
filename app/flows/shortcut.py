"""Making a Windows shortcut through the shell's own IShellLinkW, which takes any letter.

Scripts usually go through WScript.Shell, which loses the letters that the code page lacks.
"""

import ctypes
import sys
import uuid
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from acquisition.windows_paths import short_path

assert sys.platform == "win32"

_SHELL_LINK, _I_SHELL_LINK_W, _I_PERSIST_FILE = (
    uuid.UUID(f"{start}-0000-0000-c000-000000000046").bytes_le
    for start in ("00021401", "000214f9", "0000010b")
)
_IN_THIS_PROCESS = 1
# Each method's place in its interface's table.
_QUERY_INTERFACE, _RELEASE = 0, 2
_SET_ARGUMENTS, _SET_PATH = 11, 20
_SAVE = 6


def write_shortcut(path: Path, program: Path, arguments: str) -> None:
    """Raises an OSError if Windows refuses any step."""
    com, link, file = ctypes.oledll.ole32, ctypes.c_void_p(), ctypes.c_void_p()
    with ExitStack() as cleanup:
        com.CoInitialize(None)
        cleanup.callback(ctypes.windll.ole32.CoUninitialize)
        com.CoCreateInstance(
            _SHELL_LINK, None, _IN_THIS_PROCESS, _I_SHELL_LINK_W, ctypes.byref(link)
        )
        cleanup.callback(_call, link, _RELEASE)
        # Any letter gets through, but the file may store the target in the code page alone.
        _call(link, _SET_PATH, str(short_path(program)))
        _call(link, _SET_ARGUMENTS, arguments)
        _call(link, _QUERY_INTERFACE, _I_PERSIST_FILE, ctypes.byref(file))
        cleanup.callback(_call, file, _RELEASE)
        _call(file, _SAVE, str(path), True)


def _call(interface: ctypes.c_void_p, place: int, *arguments: Any) -> None:
    prototype = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[ctypes.c_void_p] * len(arguments))
    prototype(place, "method")(interface, *arguments)
