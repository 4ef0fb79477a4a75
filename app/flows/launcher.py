"""An entry in the desktop's own list of programs that opens this copy of muball."""

import os
import plistlib
import re
import shlex
import shutil
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

from acquisition.errors import MuballError, writing_to

# -P: a folder called `app` or `game` where the launcher starts must not shadow ours.
_ARGUMENTS = ("-P", "-m", "app")
_MAKE_WINDOWS_SHORTCUT = (
    "$s = (New-Object -ComObject WScript.Shell).CreateShortcut($env:MUBALL_SHORTCUT); "
    "$s.TargetPath = $env:MUBALL_PYTHON; $s.Arguments = $env:MUBALL_ARGUMENTS; $s.Save()"
)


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
    path = launcher_path(platform)
    write = {"win32": _write_shortcut, "darwin": _write_bundle}.get(platform, _write_desktop_entry)
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        write(path, python)
    return path


def remove_launcher(platform: str = sys.platform) -> Path:
    """Delete the launcher if there is one, and return where it was."""
    path = launcher_path(platform)
    with writing_to(path):
        if path.is_dir():
            shutil.rmtree(path)
        path.unlink(missing_ok=True)
    return path


def _write_desktop_entry(path: Path, python: str) -> None:
    # The format quotes an argument first, then escapes the whole value once more.
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", python).replace("\\", "\\\\").replace("%", "%%")
    icon = str(files("assets") / "icon.svg").replace("\\", "\\\\")
    lines = [
        "[Desktop Entry]",
        "Type=Application",
        "Name=muball",
        "Comment=Move a ball by thought",
        f'Exec="{quoted}" {" ".join(_ARGUMENTS)}',
        f"Icon={icon}",
        "Categories=Education;Science;",
        "StartupWMClass=muball",
    ]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def _write_bundle(path: Path, python: str) -> None:
    script = path / "Contents/MacOS/muball"
    script.parent.mkdir(parents=True, exist_ok=True)
    script.write_text(f"#!/bin/sh\n{shlex.join([python, *_ARGUMENTS])}\n", encoding="utf-8")
    script.chmod(0o755)
    description = {
        "CFBundleExecutable": "muball",
        "CFBundleIdentifier": "muball",
        "CFBundleName": "muball",
        "CFBundlePackageType": "APPL",
        # Without a stated reason, macOS ends a program that uses Bluetooth.
        "NSBluetoothAlwaysUsageDescription": "muball reads your EEG headset over Bluetooth.",
    }
    (path / "Contents/Info.plist").write_bytes(plistlib.dumps(description))


def _write_shortcut(path: Path, python: str) -> None:
    values = {  # passed beside the script, so that no path is read as code
        "MUBALL_SHORTCUT": str(path),
        "MUBALL_PYTHON": str(Path(python).with_name("pythonw.exe")),  # which opens no console
        "MUBALL_ARGUMENTS": " ".join(_ARGUMENTS),
    }
    command = ["powershell", "-NoProfile", "-NonInteractive", "-Command", _MAKE_WINDOWS_SHORTCUT]
    if subprocess.run(command, env=os.environ | values, capture_output=True).returncode:
        raise MuballError(
            "Windows refused to make the shortcut; make one by hand to "
            f"{values['MUBALL_PYTHON']} with the arguments {values['MUBALL_ARGUMENTS']}."
        )
