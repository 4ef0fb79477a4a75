"""An entry in the desktop's own list of programs that opens this copy of muball."""

import os
import plistlib
import re
import shlex
import sys
from importlib.resources import files
from pathlib import Path
from platform import machine

from acquisition.errors import MuballError, writing_to
from acquisition.files.in_use import remove
from acquisition.installation import IS_BUNDLE

WINDOW_PROGRAM = "Play muball"
"""In a bundle, the program that opens the window with no console. `muball` has the commands."""

MAC_APP_FACTS = {
    "CFBundleIdentifier": "muball",
    "CFBundleName": "muball",
    "CFBundlePackageType": "APPL",
    # Without a stated reason, macOS ends a program that uses Bluetooth.
    "NSBluetoothAlwaysUsageDescription": "muball reads your EEG headset over Bluetooth.",
}

# -P: a folder called `app` or `game` where the launcher starts must not shadow ours.
_ARGUMENTS = ("-P", "-m", "app.no_terminal")


def launcher_path(platform: str = sys.platform) -> Path:
    """Return where this user's launcher belongs."""
    if platform == "win32":
        return Path(os.environ["APPDATA"], "Microsoft/Windows/Start Menu/Programs/muball.lnk")
    if platform == "darwin":
        return Path.home() / "Applications/muball.app"
    data = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share"
    return Path(data, "applications/muball.desktop")


def add_launcher(platform: str = sys.platform, python: str = sys.executable) -> Path:
    """Create or replace the launcher, and return its path."""
    _spare_a_mac_bundle(platform)
    path = launcher_path(platform)
    write = {"win32": _write_shortcut, "darwin": _write_mac_app}.get(platform, _write_desktop_entry)
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        write(path, _window_command(platform, Path(python)))
    return path


def remove_launcher(platform: str = sys.platform) -> Path:
    """Delete the launcher if there is one, and return where it was."""
    _spare_a_mac_bundle(platform)
    path = launcher_path(platform)
    with writing_to(path):
        remove(path)
    return path


def _spare_a_mac_bundle(platform: str) -> None:
    """On macOS a bundle is an app itself, and may lie just where the launcher would."""
    is_in_the_way = (launcher_path(platform) / "Contents/MacOS" / WINDOW_PROGRAM).exists()
    if platform == "darwin" and (IS_BUNDLE or is_in_the_way):
        raise MuballError(
            "A self-contained muball.app needs no launcher; move or delete it in the Finder."
        )


def _window_command(platform: str, python: Path) -> list[str]:
    """The program that opens the window with no console, and its arguments."""
    if IS_BUNDLE:
        return [str(python.with_stem(WINDOW_PROGRAM))]
    return [str(python.with_stem("pythonw") if platform == "win32" else python), *_ARGUMENTS]


def _write_desktop_entry(path: Path, command: list[str]) -> None:
    program, *arguments = command
    # The format quotes an argument first, then escapes the whole value once more.
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", program).replace("\\", "\\\\").replace("%", "%%")
    icon = str(files("assets") / "icon.svg").replace("\\", "\\\\")
    lines = [
        "[Desktop Entry]",
        "Type=Application",
        "Name=muball",
        "Comment=Move a ball by thought",
        " ".join([f'Exec="{quoted}"', *arguments]),
        f"Icon={icon}",
        "Categories=Education;Science;",
        "StartupWMClass=muball",
    ]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def _write_mac_app(path: Path, command: list[str]) -> None:
    script = path / "Contents/MacOS/muball"
    script.parent.mkdir(parents=True, exist_ok=True)
    script.write_text(f"#!/bin/sh\n{shlex.join(command)}\n", encoding="utf-8")
    script.chmod(0o755)
    # An app that is only a script would run under Rosetta, where this Python's wheels do not load.
    own = {"CFBundleExecutable": script.name, "LSArchitecturePriority": [machine()]}
    (path / "Contents/Info.plist").write_bytes(plistlib.dumps(MAC_APP_FACTS | own))


def _write_shortcut(path: Path, command: list[str]) -> None:
    if sys.platform == "win32":
        from app.flows.shortcut import write_shortcut

        write_shortcut(path, Path(command[0]), " ".join(command[1:]))
