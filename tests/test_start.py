"""start.py, in scratch folders, with real pip and local folders of tiny stand-in wheels."""

import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
ELSEWHERE = "cp311-cp311-plan9_386"  # a wheel's tag that pip takes for another system's
PROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
[project]
name = "muball"
version = "1"
dependencies = ["qt>=6.7,<7", "torch>=2.13,<2.14; python_version < '3.15'"]
optional-dependencies.dev = []
"""
BACKEND = """
import shutil
def build_editable(folder, *settings, **more):
    return shutil.copy("muball-1-py3-none-any.whl", folder).replace("\\\\", "/").split("/")[-1]
"""


def wheel(folder, name, version, needs=(), tag="py3-none-any", files=()):
    folder.mkdir(parents=True, exist_ok=True)
    info = f"{name}-{version}.dist-info"
    lines = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}"]
    with zipfile.ZipFile(folder / f"{name}-{version}-{tag}.whl", "w") as archive:
        archive.writestr(
            f"{info}/METADATA", "\n".join(lines + [f"Requires-Dist: {n}" for n in needs])
        )
        archive.writestr(
            f"{info}/WHEEL", f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}\n"
        )
        archive.writestr(f"{info}/RECORD", "")
        for path, text in dict(files).items():
            archive.writestr(path, text)


def make_bare_environment(folder):
    """As `python -m venv` does, but borrowing pip instead of unpacking it, which takes seconds."""
    venv.create(folder, symlinks=os.name != "nt")
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))
    borrowed = Path(importlib.util.find_spec("pip").origin).parent
    if os.name == "nt":
        shutil.copytree(borrowed, packages / "pip")
    else:
        (packages / "pip").symlink_to(borrowed)


@pytest.fixture
def start(tmp_path, monkeypatch):
    """A copy of start.py whose pip sees only `start.own` and, when told to, `start.pytorch`."""
    (root := tmp_path / "muball").mkdir()
    shutil.copy(ROOT / "start.py", root)
    (root / "pyproject.toml").write_text(PROJECT)
    (root / "backend.py").write_text(BACKEND)
    (root / "constraints.txt").write_text("# Tested\nqt==6.12\ntorch==2.13.0\n")
    wheel(root, "muball", "1", files={"app/__main__.py": "import sys; print(sys.argv[1:])"})

    own, pytorch = tmp_path / "own", tmp_path / "pytorch"
    wheel(own, "torch", "2.13.0", needs=["sympy", "cuda"])  # as on Linux
    for name, version in (("cuda", "13"), ("sympy", "1"), ("qt", "6.7"), ("qt", "6.12")):
        wheel(own, name, version)
    wheel(pytorch / "torch", "torch", "2.13.0+cpu", needs=["sympy"], files={"from-index": ""})
    (pytorch / "torch/index.html").write_text('<a href="torch-2.13.0+cpu-py3-none-any.whl">a</a>')

    for name in [name for name in os.environ if name.startswith("PIP_")] + ["PYTHONPATH"]:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)  # which stands for no settings file at all
    monkeypatch.setenv("PIP_INDEX_URL", (tmp_path / "empty").as_uri())
    monkeypatch.setenv("PIP_FIND_LINKS", own.as_uri())
    monkeypatch.setenv("MUBALL_TORCH_INDEX", pytorch.as_uri())

    spec = importlib.util.spec_from_file_location("start", root / "start.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    module.own, module.pytorch = own, pytorch
    module._LIBRARIES_OF_FEATURE = {}  # each takes a run of pip
    module.LINUX = module.Computer((3, 11), "linux", "x86_64", (2, 36))
    make_bare_environment(module.ENVIRONMENT)
    return module


def installed(start):
    return {path.name.removesuffix(".dist-info") for path in start.ENVIRONMENT.rglob("*.dist-info")}


def came_from_index(start):
    return any(start.ENVIRONMENT.rglob("from-index"))


def test_linux_takes_the_cpu_build_from_pips_own_sources_if_they_have_it(start):
    wheel(start.own, "torch", "2.13.0+cpu", needs=["sympy"])
    assert start.install_libraries(start.LINUX, with_tests=False) == ""
    assert installed(start) == {"torch-2.13.0+cpu", "sympy-1", "qt-6.12"}
    assert not came_from_index(start)


def test_an_older_linux_takes_it_from_pytorchs_index_and_the_qt_that_it_can_run(start):
    (start.own / "qt-6.12-py3-none-any.whl").rename(start.own / f"qt-6.12-{ELSEWHERE}.whl")
    assert start.install_libraries(start.LINUX._replace(release=(2, 31)), with_tests=False) == ""
    assert installed(start) == {"torch-2.13.0+cpu", "sympy-1", "qt-6.7"}
    assert came_from_index(start)


def test_with_no_cpu_build_anywhere_cuda_is_still_not_fetched(start):
    shutil.rmtree(start.pytorch)
    assert "could not be fetched" in start.install_libraries(start.LINUX, with_tests=False)
    assert installed(start) == {"qt-6.12"}


def test_a_new_mac_or_windows_takes_the_plain_build_which_has_no_cuda_there(start):
    wheel(start.own, "torch", "2.13.0", needs=["sympy"])
    assert start.why_no_torch(start.Computer((3, 14), "win32", "x86_64")) == ""
    assert start.install_libraries(start.Computer((3, 13), "darwin", "arm64", (14, 0)), False) == ""
    assert installed(start) == {"torch-2.13.0", "sympy-1", "qt-6.12"}


@pytest.mark.parametrize(
    ("computer", "reason"),
    [
        (((3, 15), "linux", "x86_64", (2, 39)), "Python 3.14"),
        (((3, 12), "darwin", "x86_64", (15, 1)), "Intel Macs"),
        (((3, 12), "darwin", "arm64", (13, 6)), "macOS 14"),
        (((3, 12), "win32", "arm64"), "Windows on ARM"),
        (((3, 12), "win32", "x86_64", (), True), "so deep a folder"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_where_torch_cannot_be_had_the_rest_is_installed(start, monkeypatch, computer, reason):
    monkeypatch.setattr(start, "_TORCH_LONGEST_PATH", 260 - len(str(start.ENVIRONMENT)))
    assert reason in start.install_libraries(start.Computer(*computer), with_tests=False)
    assert installed(start) == {"qt-6.12"}


def test_a_library_of_one_feature_does_not_stop_the_install(start, capfd):
    more = '"mne-lsl>=1", "h5py>=3; python_version < \'3\'", "qt>='
    (start.ROOT / "pyproject.toml").write_text(PROJECT.replace('"qt>=', more))
    start._LIBRARIES_OF_FEATURE = {"LSL": ("mne-lsl",), "MATLAB": ("h5py",)}
    wheel(start.own, "mne_lsl", "1", tag=ELSEWHERE)
    wheel(start.own, "h5py", "3")  # which has come out since its marker was written
    start.install_libraries(start.LINUX._replace(python=(3, 15)), with_tests=False)
    assert installed(start) == {"qt-6.12", "h5py-3"}
    said = capfd.readouterr().err
    assert ("LSL is off" in said, "MATLAB is off" in said) == (True, False)


@pytest.mark.parametrize(
    ("markers", "has_torch"),
    [
        (("3.11", "linux", "x86_64", "#1 SMP Debian 6.1.76-1"), True),
        (("3.14", "win32", "AMD64", "10.0.26100"), True),
        (("3.13", "darwin", "arm64", "Darwin Kernel Version 23.0.0: Fri Sep 15"), True),
        (("3.13", "darwin", "arm64", "Darwin Kernel Version 22.6.0: Wed Jul 5"), False),
        (("3.13", "darwin", "x86_64", "Darwin Kernel Version 24.1.0: Thu Oct 10"), False),
        (("3.13", "win32", "ARM64", "10.0.26100"), False),
        (("3.15", "linux", "x86_64", "#1 SMP"), False),
    ],
)
def test_pip_alone_brings_torch_wherever_it_exists(markers, has_torch):
    lines = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    torch = next(each for each in map(Requirement, lines) if each.name == "torch")
    names = "python_version", "sys_platform", "platform_machine", "platform_version"
    assert torch.marker.evaluate(dict(zip(names, markers, strict=True))) == has_torch


def test_a_computer_that_cannot_run_muball_is_told_before_anything_is_installed(start, monkeypatch):
    for changes, remedy in (
        ({"python": (3, 10)}, "3.11 or later, and this is 3.10"),
        ({"processor": "32-bit"}, "64-bit Python"),
        ({"release": (2, 17)}, "glibc 2.28"),
        ({"system": "darwin", "release": (10, 15)}, "macOS 11"),
        ({"system": "darwin", "processor": "arm64", "release": (11, 7)}, "macOS 12"),
    ):
        monkeypatch.setattr(start, "this_computer", lambda c=changes: start.LINUX._replace(**c))
        with pytest.raises(SystemExit, match=remedy):
            start.main([])
    assert installed(start) == set()


def test_a_broken_environment_is_rebuilt_and_a_whole_one_is_only_run(start, monkeypatch, capfd):
    monkeypatch.setattr(
        start, "_make_environment", lambda: make_bare_environment(start.ENVIRONMENT)
    )
    monkeypatch.setattr(start, "why_no_torch", lambda computer: "none is needed here")
    start.PYTHON.unlink()
    start.install(with_tests=False)
    said = capfd.readouterr().err
    assert all(words in said for words in ("afresh", "[1/4]", "[4/4]", "neural methods are off"))
    command = [sys.executable, start.ROOT / "start.py", "demo", "a b"]
    ended = subprocess.run(command, capture_output=True, text=True)
    assert (ended.stdout, ended.stderr) == ("['demo', 'a b']\n", "")
    shutil.rmtree(next(start.ENVIRONMENT.rglob("qt-*.dist-info")))
    assert not start._is_installed(with_tests=False)


def test_a_foreign_environment_is_known_and_a_folder_that_is_none_is_kept(start, monkeypatch):
    assert not start._is_broken_or_foreign()
    with monkeypatch.context() as other_python:
        other_python.setattr(start.sysconfig, "get_platform", lambda: "win-arm64")
        assert start._is_broken_or_foreign()
    start._write_stamp(folder="/where/it/was/made")
    assert start._is_broken_or_foreign()
    start._clear_environment()

    start.ENVIRONMENT.mkdir()
    (start.ENVIRONMENT / "thesis.txt").write_text("mine")
    assert start._is_broken_or_foreign()
    start._clear_environment()
    assert [path.read_text() for path in start.ROOT.glob(".venv-*/thesis.txt")] == ["mine"]


@pytest.mark.parametrize(
    ("statuses", "status"), [((0, 0), 0), ((1, 0), 1), ((0, 1), 1), ((5, 0), 0), ((5, 5), 5)]
)
def test_tests_that_follow_the_clock_run_after_the_others_and_any_failure_counts(
    start, monkeypatch, statuses, status
):
    kinds, left = [], list(statuses)

    def call(command, **options):
        kinds.append(command[command.index("-m", 3) + 1])
        return left.pop(0)

    monkeypatch.setattr(start.subprocess, "call", call)
    assert start.run_tests(["-k", "cyton"]) == status
    assert kinds == ["not real_time", "real_time"]
