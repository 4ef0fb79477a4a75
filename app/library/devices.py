"""Keeping each headset's set-up in the library's settings."""

from dataclasses import asdict

from acquisition.sources.remembered import DeviceSetup, last_setup
from app.library.library import Library


def recall_device(library: Library, spec: str) -> DeviceSetup:
    """Return how a source, as the command line spells it, was last set up."""
    return last_setup(spec, library.home)


def remember_device(library: Library, spec: str, setup: DeviceSetup) -> None:
    """Keep a source's set-up, and make that source the one that the app offers first."""
    kept = asdict(setup.settings) | {"montage": setup.montage, "markers": setup.markers}
    if setup.rate or setup.unit:
        kept |= {"rate": float(setup.rate or 0), "unit": setup.unit}
    library.remember_entry("devices", spec, kept)
    library.remember(device=spec)
