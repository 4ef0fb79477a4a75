"""What a bundle needs that PyInstaller cannot find by following imports."""

import sys
import tomllib
from collections.abc import Container, Iterable
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from acquisition.installation import MNE_LSL, package_folder
from bundle import ROOT

UNUSED_MODULES = ["tkinter", "pkg_resources", "setuptools"]

Placed = tuple[str, str]
"""A file, and its folder in the bundle."""

_OUR_PACKAGES = ("acquisition", "app", "assets", "calibration", "classifiers", "game")
_NATIVE_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
# For other processors, and for BrainFlow's own classifiers, which muball does not use.
_UNUSED_DRIVERS = ("*32.dll", "*x86.dll", "*raspberry*", "*onnxruntime*", "*MLModule*")
_UNUSED_DATA = ("PyQt6/Qt6/translations/", "matplotlib/mpl-data/sample_data/", "mne/data/icos")


def modules_loaded_by_name() -> list[str]:
    """The modules that no `import` statement names: muball, MNE and others look them up."""
    ours = [
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for package in _OUR_PACKAGES
        for path in (ROOT / package).rglob("*.py")
    ]
    theirs = [
        module
        for package in ("mne", "joblib.externals.loky", "wakepy")
        for module in collect_submodules(package, lambda name: ".tests" not in name)
    ]
    return ours + theirs


def data_files(libraries: Iterable[str]) -> list[Placed]:
    """Those in muball's wheel, those of MNE and imblearn, and each library's metadata."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    patterns_of = settings["tool"]["setuptools"]["package-data"]
    ours = [
        (str(path), str(path.parent.relative_to(ROOT)))
        for package in _OUR_PACKAGES
        for pattern in patterns_of.get(package, [])
        for path in (ROOT / package).glob(pattern)
    ]
    versions = [placed for name in libraries for placed in copy_metadata(name)]
    return ours + collect_data_files("mne") + collect_data_files("imblearn") + versions


def is_used(data_file: str, libraries: Container[str]) -> bool:
    """Whether a file that PyInstaller has found is worth its room."""
    # It keeps the record of any library whose version the code asks for, held or not.
    unused = _UNUSED_DATA if "torch" in libraries else (*_UNUSED_DATA, "torch-")
    return not Path(data_file).as_posix().startswith(unused)


def native_libraries() -> list[Placed]:
    """BrainFlow's wheel has the drivers of every system, and only this one's are taken."""
    drivers = (package_folder("brainflow") / "lib").glob(f"*{_NATIVE_SUFFIX}")
    used = [path for path in drivers if not any(map(path.match, _UNUSED_DRIVERS))]
    lsl = (package_folder("mne_lsl") / "lsl/lib").iterdir() if MNE_LSL.is_installed else []
    return [(str(path), "brainflow/lib") for path in used] + [
        (str(path), "mne_lsl/lsl/lib") for path in lsl
    ]
