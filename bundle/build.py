"""Build a muball that needs no Python, for this system. Then try it out, and pack it."""

import argparse
import platform
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

import PyInstaller.__main__

from acquisition.errors import MuballError
from acquisition.files.in_use import move, remove, scratch_folder
from acquisition.installation import TORCH
from app.cli.console import prepare_streams
from app.flows.launcher import WINDOW_PROGRAM
from bundle import ROOT
from bundle.trial import try_out

_SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
_WINDOW, _COMMAND = {
    "windows": (f"{WINDOW_PROGRAM}.exe", "muball.exe"),
    "macos": ("muball.app", "muball.app/Contents/MacOS/muball"),
}.get(_SYSTEM, (WINDOW_PROGRAM, "muball"))
_READ_ME = f"""muball {version("muball")}: move a ball by thought.

To play, open "{_WINDOW}". Keep this folder together.
In a terminal, `{_COMMAND} --help` lists the commands.

muball is for research and play. It is not a medical device.
It is free software under the GPL, version 3. See the folder "licences".
"""


def main() -> None:
    """Leaves the folder `muball`, and an archive of it."""
    parser = argparse.ArgumentParser(prog="python start.py bundle", description=__doc__)
    parser.add_argument("--with-torch", action="store_true", help="hold the neural methods too")
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="the folder to build in")
    options = parser.parse_args()
    prepare_streams()
    if options.with_torch:
        TORCH.require("--with-torch", instead="leave it out")
    folder = build(options.out.absolute(), options.with_torch)
    try_out(folder / _COMMAND, options.with_torch)
    name = f"muball-{version('muball')}-{_SYSTEM}-{platform.machine().lower()}"
    # A zip would lose the links, and which files may be run.
    kind = "zip" if _SYSTEM == "windows" else "gztar"
    archive = shutil.make_archive(str(folder.with_name(name)), kind, folder.parent, folder.name)
    print(f"Built {folder} ({_megabytes(folder):.0f} MB), and packed it as {archive}")


def build(out: Path, with_torch: bool) -> Path:
    """Return the finished folder, which replaces an earlier build and nothing else."""
    folder = out / "muball"
    if folder.exists() and not (folder / "licences").is_dir():
        raise MuballError(f"{folder} is no earlier build, and would be lost; give another --out.")
    out.mkdir(parents=True, exist_ok=True)
    with scratch_folder(out) as scratch:
        places = [f"--workpath={scratch / 'work'}", f"--distpath={scratch}"]
        spec = [str(ROOT / "bundle/muball.spec"), *(["--", "--with-torch"] if with_torch else [])]
        PyInstaller.__main__.run(["--log-level=ERROR", *places, *spec])
        built = scratch / "muball"
        if _SYSTEM == "macos":  # the app has its own copy of everything
            remove(built)
            built.mkdir()
            move(scratch / _WINDOW, built / _WINDOW)
        move(scratch / "work/muball/licences", built / "licences")
        (built / "README.txt").write_text(_READ_ME, encoding="utf-8")
        remove(folder)
        move(built, folder)
    return folder


def _megabytes(folder: Path) -> float:
    return sum(path.lstat().st_size for path in folder.rglob("*")) / 1e6


if __name__ == "__main__":
    try:
        main()
    except MuballError as error:
        sys.exit(str(error))
