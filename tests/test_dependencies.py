import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
OURS = [name.rstrip("*") for name in SETTINGS["tool"]["setuptools"]["packages"]["find"]["include"]]


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module.partition(".")[0]


def test_the_source_imports_only_what_an_install_brings():
    project, providers = SETTINGS["project"], packages_distributions()
    lines = project["dependencies"] + project["optional-dependencies"]["cluster"]
    declared = {canonicalize_name(Requirement(line).name) for line in lines}
    paths = (path for package in OURS for path in (ROOT / package).rglob("*.py"))
    imported = {name for path in paths for name in imported_by(path)}
    outside = imported - {*OURS, *sys.stdlib_module_names}
    assert "torch" in outside
    # A library for another system is not installed here. Most bear their module's name.
    providers.setdefault("Xlib", ["python-xlib"])
    brought_by = {
        name: set(map(canonicalize_name, providers.get(name, [name]))) for name in outside
    }
    assert [name for name in outside if not declared & brought_by[name]] == []
