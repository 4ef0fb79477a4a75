"""Which of the installed libraries a bundle holds."""

from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name


def needed_libraries(with_torch: bool) -> dict[str, metadata.Distribution]:
    """muball, and all that it requires in turn, as far as that is installed. By name."""
    found: dict[str, metadata.Distribution] = {}
    # start.py installs these wherever it can, even against their markers.
    waiting = ["muball", "h5py", "pymatreader", "mne-lsl", "torch"]
    while waiting:
        name = canonicalize_name(waiting.pop())
        library = next(iter(metadata.distributions(name=name)), None)
        if library and name not in found and (with_torch or name != "torch"):
            found[name] = library
            requirements = map(Requirement, library.requires or [])
            waiting += [each.name for each in requirements if _applies_here(each)]
    return found


def other_modules(needed: dict[str, metadata.Distribution]) -> list[str]:
    """Those of every other library, such as pandas, which MNE would take along."""
    return sorted(
        module
        for module, names in metadata.packages_distributions().items()
        if needed.keys().isdisjoint(map(canonicalize_name, names))
    )


def _applies_here(requirement: Requirement) -> bool:
    return requirement.marker is None or requirement.marker.evaluate({"extra": ""})
