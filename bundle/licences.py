"""The licences of all that a bundle holds."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Mapping
from importlib import metadata
from pathlib import Path

from bundle import ROOT

_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice|[al]?gpl)(?!.*\.pyc?$)", re.IGNORECASE)
_INTRODUCTION = """muball is free software under the GPL, version 3. It holds the works listed here.
Each one's folder has its licence, as far as it came with one, and its own description.
"""


def write_licences(
    folder: Path, libraries: Mapping[str, metadata.Distribution], binaries: Iterable[Path]
) -> None:
    """A folder for each work, and a list of them. `binaries` are where the native files were."""
    # PyInstaller's own code starts the programs.
    libraries = {**libraries, "pyinstaller": metadata.distribution("pyinstaller")}
    works = {name: list(_licence_files(library)) for name, library in libraries.items()}
    works["muball"] = [ROOT / "LICENSE", ROOT / "classifiers/starter/CREDIT.md"]
    works["python"] = _pythons_licence()
    works |= _system_licences(binaries)
    for name, files in works.items():
        (folder / name).mkdir(parents=True)
        for number, file in enumerate(files, start=1):
            shutil.copyfile(file, folder / name / f"{number}-{file.name}")
    lines = [
        f"{name} {libraries[name].version}" if name in libraries else name for name in sorted(works)
    ]
    (folder / "README.txt").write_text("\n".join([_INTRODUCTION, *lines, ""]), encoding="utf-8")


def _licence_files(library: metadata.Distribution) -> Iterator[Path]:
    """With its METADATA, which names the licence even where the wheel has no text of it."""
    for file in library.files or []:
        is_about_it = file.parts[0].endswith(".dist-info") and file.name == "METADATA"
        if is_about_it or "licenses" in file.parts[:2] or _LICENCE_FILE.match(file.name):
            yield Path(str(file.locate()))


def _pythons_licence() -> list[Path]:
    folders = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    return [file for folder in folders for file in folder.glob("LICENSE*.txt")]


def _system_licences(binaries: Iterable[Path]) -> dict[str, list[Path]]:
    """On Linux some of the system's libraries are taken along. Debian knows whose they are."""
    names = [f"*/{path.name}" for path in binaries if path.parts[1] in ("lib", "lib64", "usr")]
    if not (names and shutil.which("dpkg")):
        return {}
    owners = subprocess.run(["dpkg", "--search", *names], capture_output=True, encoding="utf-8")
    packages = {line.partition(":")[0] for line in owners.stdout.splitlines()}
    files = {name: Path("/usr/share/doc", name, "copyright") for name in packages}
    works = {name: [file] for name, file in files.items() if file.is_file()}
    # Those files point to these for the full texts.
    return works | {"common-licenses": sorted(Path("/usr/share/common-licenses").glob("*"))}
