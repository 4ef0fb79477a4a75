"""pip, as it would choose on another system. It takes wheels only.

python .ci/pip_for.py                    checks that each system in docs/installing.md resolves
python .ci/pip_for.py SYSTEM PYTHON ...  `pip install ...` for that system and Python
"""

import json
import subprocess
import sys
import tempfile
import tomllib
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
OPTIONAL = ("torch", "mne-lsl", "h5py")

_OLDEST_PIP = 26


class System(NamedTuple):
    """The tags of the wheels that it takes, and what a requirement's marker learns of it."""

    tags: list[str]
    sys_platform: str
    platform_system: str
    platform_machine: str
    platform_version: str = ""


def _linux(machine: str, glibc: int) -> System:
    tags = [f"manylinux_2_{minor}_{machine}" for minor in range(glibc, 4, -1)]
    return System([*tags, f"manylinux2014_{machine}"], "linux", "Linux", machine)


def _mac(machine: str, release: int) -> System:
    kernel = f"Darwin Kernel Version {release + 9}.0.0"
    return System([f"macosx_{release}_0_{machine}"], "darwin", "Darwin", machine, kernel)


# The oldest system of each row of the manual's table.
SYSTEMS = {
    "windows": System(["win_amd64"], "win32", "Windows", "AMD64"),
    "windows-arm": System(["win_arm64"], "win32", "Windows", "ARM64"),
    "linux": _linux("x86_64", glibc=28),
    "linux-arm": _linux("aarch64", glibc=28),
    "macos-14": _mac("arm64", 14),
    "macos-12": _mac("arm64", 12),
    "macos-11-intel": _mac("x86_64", 11),
}


def install_for(system: System, python: str, arguments: list[str]) -> int:
    """pip's own `--platform` chooses the wheels, but judges markers as on this computer."""
    from pip._internal.cli.main import main
    from pip._vendor.packaging import markers

    facts = system._asdict() | {
        "os_name": "nt" if system.sys_platform == "win32" else "posix",
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    there = {name: facts.get(name, value) for name, value in markers.default_environment().items()}
    markers.default_environment = there.copy
    choices = [f"--platform={tag}" for tag in system.tags] + [f"--python-version={python}"]
    return main(["install", "--only-binary=:all:", *choices, *arguments])


def check(name: str, python: str) -> bool:
    """Print whether muball's requirements resolve, and which optional libraries they leave out."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # On Linux, start.py takes PyTorch from its makers. pip's own has gigabytes of CUDA.
    unasked = ("torch",) if SYSTEMS[name].sys_platform == "linux" else ()
    wanted = [line for line in project["dependencies"] if not line.startswith(unasked)]
    with tempfile.TemporaryDirectory() as target:
        options = ["-qq", "--dry-run", "--ignore-installed", "--target", target, "--report", "-"]
        command = [sys.executable, __file__, name, python, *options, *wanted]
        answer = subprocess.run(command, stdout=subprocess.PIPE)
    if answer.returncode:
        print(f"{name:16}{python}  does not resolve", flush=True)
        return False
    got = {each["metadata"]["name"] for each in json.loads(answer.stdout)["install"]}
    got = {each.replace("_", "-") for each in got}
    lacks = [library for library in OPTIONAL if library not in {*got, *unasked}]
    notes = [f"no {library}" for library in lacks] + [f"{each} not asked for" for each in unasked]
    print(f"{name:16}{python}  {'; '.join(['resolves', *notes])}", flush=True)
    return True


if __name__ == "__main__":
    if sys.argv[1:]:
        sys.exit(install_for(SYSTEMS[sys.argv[1]], sys.argv[2], sys.argv[3:]))
    if int(version("pip").partition(".")[0]) < _OLDEST_PIP:
        sys.exit("This pip would search for ever for Python 3.15; run `pip install --upgrade pip`.")
    verdicts = [check(name, python) for name in SYSTEMS for python in PYTHONS]
    sys.exit(0 if all(verdicts) else 1)
