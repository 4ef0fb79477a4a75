"""Importing each of the package's names when it is first asked for."""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

_MODULE_OF = {
    "MuballError": "acquisition.errors",
    "Classifier": "muball._classifier",
    "Decision": "muball._decision",
    **dict.fromkeys(("Live", "live"), "muball._live"),
    **dict.fromkeys(("Model", "load", "train"), "muball._model"),
    **dict.fromkeys(("Recording", "read", "simulate"), "muball._recording"),
}


def look_up(name: str) -> object:
    """What `muball.<name>` stands for."""
    if name == "__version__":
        return import_module("importlib.metadata").version("muball")
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'muball' has no attribute {name!r}")
    for package in ("acquisition", "classifiers"):
        _require_ours(package)
    return getattr(import_module(_MODULE_OF[name]), name)


def _require_ours(package: str) -> None:
    """A script's own folder is searched first, so a file of the same name there hides ours."""
    spec, ours = find_spec(package), Path(__file__).resolve().parents[1] / package
    places = [spec.origin] if spec and spec.origin else []
    if spec and not places:  # a folder with no __init__.py
        places = list(spec.submodule_search_locations or ())
    if places and Path(places[0]).resolve().parent != ours:
        raise ImportError(f"{places[0]} hides muball’s own package {package}; rename it.")
