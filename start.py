"""Set muball up in .venv beside this file, then run it. Needs nothing but Python.

python start.py            opens the app
python start.py test ...   runs the tests
python start.py demo ...   runs any other muball command
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run_step(command: list[str], failure: str) -> None:
    # Standard output is kept for muball's own results.
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        sys.exit(failure)


def install(with_tests: bool) -> None:
    """Install unless these very requirements already are."""
    pins = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    wanted = hashlib.sha256(pins + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / ("installed-dev" if with_tests else "installed")
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing muball; this takes a few minutes, once.", file=sys.stderr, flush=True)
    if not PYTHON.with_name("pip.exe" if os.name == "nt" else "pip").exists():
        run_step(
            [sys.executable, "-m", "venv", str(ENVIRONMENT)],
            "Python could not create .venv; on Debian or Ubuntu, `sudo apt install python3-venv`.",
        )
    package = ".[dev]" if with_tests else "."
    run_step(
        [str(PYTHON), "-m", "pip", "install", "-q", "-c", "constraints.txt", "-e", package],
        "The installation failed as shown above; check your connection and run this again.",
    )
    for done in {stamp, ENVIRONMENT / "installed"}:
        done.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before any version check of pip's)
        sys.exit("muball needs Python 3.11 or later; install it from python.org and try again.")
    testing = arguments[:1] == ["test"]
    install(with_tests=testing)
    if testing:
        return subprocess.call([str(PYTHON), "-m", "pytest", *arguments[1:]], cwd=ROOT)
    # -P: a folder called `app` or `game` where the user stands must not shadow ours.
    command = [str(PYTHON), "-P", "-m", "app", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    muball = subprocess.Popen(command)
    while True:
        try:
            return muball.wait()
        except KeyboardInterrupt:
            pass  # muball got it too, and is closing its files


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
