"""pip, as it would choose for another system. It installs wheels only.

python .ci/pip_for.py                     checks each system that docs/installing.md lists
python .ci/pip_for.py SYSTEM PYTHON ...   `pip install ...` for that one
"""

import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
ONE_FEATURE_LIBRARIES = ("torch", "mne-lsl", "h5py")


class System(NamedTuple):
    """The tags of the wheels that it takes, and what it tells a requirement's marker."""

    tags: list[str]
    markers: dict[str, str]


def _system(tags: list[str], platform: str, name: str, machine: str, version: str = "") -> System:
    markers = {
        "os_name": "nt" if platform == "win32" else "posix",
        "sys_platform": platform,
        "platform_system": name,
        "platform_machine": machine,
        "platform_version": version,
    }
    return System(tags, markers)


def _linux(machine: str, glibc: int) -> System:
    tags = [f"manylinux_2_{minor}_{machine}" for minor in range(glibc, 4, -1)]
    return _system([*tags, f"manylinux2014_{machine}"], "linux", "Linux", machine)


def _mac(machine: str, release: int) -> System:
    kernel = f"Darwin Kernel Version {release + 9}.0.0"
    return _system([f"macosx_{release}_0_{machine}"], "darwin", "Darwin", machine, kernel)


SYSTEMS = {
    "windows": _system(["win_amd64"], "win32", "Windows", "AMD64"),
    "windows-arm": _system(["win_arm64"], "win32", "Windows", "ARM64"),
    "linux": _linux("x86_64", glibc=28),
    "linux-arm": _linux("aarch64", glibc=28),
    "linux-arm39": _linux("aarch64", glibc=39),
    **{f"macos-{r}": _mac("arm64", r) for r in (11, 12, 13, 14, 15)},
    **{f"macos-{r}-intel": _mac("x86_64", r) for r in (11, 12, 13, 14, 15)},
}


def install_for(system: System, python: str, arguments: list[str]) -> int:
    """pip's own `--platform` chooses the wheels, but judges markers as on this computer."""
    from pip._internal.cli.main import main
    from pip._vendor.packaging import markers

    versions = {"python_version": python, "python_full_version": f"{python}.0"}
    there = markers.default_environment() | system.markers | versions
    markers.default_environment = lambda: dict(there)
    platforms = [f"--platform={tag}" for tag in system.tags]
    return main(
        ["install", *platforms, f"--python-version={python}", "--only-binary=:all:", *arguments]
    )


if __name__ == "__main__":
    sys.exit(install_for(SYSTEMS[sys.argv[1]], sys.argv[2], sys.argv[3:]))
