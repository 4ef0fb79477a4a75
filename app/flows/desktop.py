"""Checking that a window can open. Qt itself would abort the process with no useful word."""

import ctypes
import os
import sys

from acquisition.errors import MuballError

NO_DISPLAY_REMEDY = (
    "run muball from a desktop session (over SSH, `ssh -X`), or use `muball demo --headless`"
)

# Debian names a library's package after it (libxcb-cursor.so.0: libxcb-cursor0), except these.
_IRREGULAR_PACKAGES = {"libglib-2.0.so.0": "libglib2.0-0"}
_X11_LIBRARIES = (
    *("libxcb-cursor.so.0", "libxcb-icccm.so.4", "libxcb-keysyms.so.1", "libxcb-image.so.0"),
    *("libxcb-render-util.so.0", "libxcb-shape.so.0", "libxcb-xkb.so.1", "libxkbcommon-x11.so.0"),
)
_GUI_LIBRARIES = (
    *("libEGL.so.1", "libGL.so.1", "libfontconfig.so.1", "libdbus-1.so.3"),
    *("libxkbcommon.so.0", "libglib-2.0.so.0"),
)


def require_desktop() -> None:
    """Raise, naming the fix, if there is no display or Qt lacks a system library."""
    if sys.platform != "linux":
        return
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if not platform:
        if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
            raise MuballError(f"There is no display to open a window on; {NO_DISPLAY_REMEDY}.")
        platform = "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    require_libraries(_GUI_LIBRARIES + (_X11_LIBRARIES if platform == "xcb" else ()))


def require_libraries(names: tuple[str, ...]) -> None:
    """Raise, naming the packages to install, if any of these shared libraries does not load."""
    if missing := [name for name in names if not _loads(name)]:
        packages = " ".join(dict.fromkeys(map(_debian_package, missing)))
        raise MuballError(
            f"Qt needs the system libraries {', '.join(missing)}; on Debian or Ubuntu run "
            f"`sudo apt install {packages}`, and elsewhere install the packages that hold them."
        )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _debian_package(library: str) -> str:
    name, _, number = library.lower().partition(".so.")
    return _IRREGULAR_PACKAGES.get(library, f"{name}{'-' if name[-1].isdigit() else ''}{number}")
