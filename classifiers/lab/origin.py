"""Where a comparison's figures came from, so that someone else can get them again."""

import platform
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib.metadata import version

from classifiers.lab.jobs import code_digest
from classifiers.methods import AUGMENTERS, is_neural, why_unavailable
from classifiers.training.options import TrainingOptions

_LIBRARIES = ("numpy", "scipy", "scikit-learn", "imbalanced-learn", "mne")
_DIGEST_LETTERS = 12


@dataclass(frozen=True)
class ComparedFile:
    """One recording. `hashes` gives the SHA-256 of each file that it was read from, by path."""

    person: str
    name: str  # as messages call it
    simulated: bool
    hashes: Mapping[str, str]


@dataclass(frozen=True)
class Origin:
    """The files in the order given, the command that repeats the work, and what ran it."""

    files: tuple[ComparedFile, ...]
    command: str
    versions: Mapping[str, str]


def versions_behind(contenders: Iterable[TrainingOptions]) -> dict[str, str]:
    """Of muball, its decoders' code, Python, and each library that a figure depends on."""
    choices = [each for one in contenders for each in (one.recipe, AUGMENTERS[one.augment])]
    uses_torch = any(is_neural(each) and not why_unavailable(each) for each in choices)
    libraries = (*_LIBRARIES, "torch") if uses_torch else _LIBRARIES
    return {
        "muball": version("muball"),
        "muball’s code": code_digest()[:_DIGEST_LETTERS],
        "Python": platform.python_version(),
        **{name: version(name) for name in libraries},
    }
