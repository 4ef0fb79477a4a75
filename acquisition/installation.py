"""How this copy of muball was installed, and the libraries that it may lack."""

import ctypes
import sys
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from acquisition.errors import MuballError

IS_BUNDLE: bool = getattr(sys, "frozen", False)
"""Whether this muball carries its own Python, and so has no pip and no start.py."""

REINSTALL = (
    "unpack muball afresh"
    if IS_BUNDLE
    else "run `python start.py reinstall`, or reinstall muball with pip"
)


@dataclass(frozen=True)
class OptionalLibrary:
    """A library that only one feature needs, and that some computers have no build of."""

    title: str
    modules: tuple[str, ...]
    has_no_build_for: str

    @property
    def is_installed(self) -> bool:
        try:
            return all(map(find_spec, self.modules))
        except ModuleNotFoundError:  # an import hook may refuse it outright
            return False

    def why_missing(self, feature: str, instead: str) -> str:
        """One sentence on why `feature` is off, and what to do `instead`. Empty if it is not."""
        if self.is_installed:
            return ""
        cause = (
            "this self-contained muball was built without"
            if IS_BUNDLE
            else f"is not installed, usually because it has no build for {self.has_no_build_for}"
        )
        return f"{feature} needs {self.title}, which {cause}; {instead}."

    def require(self, feature: str, instead: str) -> None:
        """Raise that sentence, unless the library is there."""
        if sentence := self.why_missing(feature, instead):
            raise MuballError(sentence)


TORCH = OptionalLibrary(
    "PyTorch", ("torch",), "Python 3.15, Intel Macs, macOS before 14 or Windows on ARM"
)
MNE_LSL = OptionalLibrary("mne-lsl", ("mne_lsl",), "Intel Macs or Windows on ARM")
H5PY = OptionalLibrary("h5py", ("h5py", "pymatreader"), "Python 3.15")


def package_folder(name: str) -> Path:
    """Where an installed package lies. It is not imported, which can take seconds."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise MuballError(f"The package {name} is missing; {REINSTALL}.")
    return Path(spec.origin).parent


def load_cpp_runtime() -> None:
    """Load scikit-learn's MSVCP140.dll. liblsl and a BrainBit need it, and Windows may lack it."""
    if sys.platform == "win32":
        with suppress(OSError):
            ctypes.CDLL(str(package_folder("sklearn") / ".libs" / "msvcp140.dll"))
