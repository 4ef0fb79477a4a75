"""Set muball up in .venv beside this file, then run it. Needs nothing but Python.

python start.py              opens the app
python start.py launcher     adds muball to the desktop's list of programs
python start.py reinstall    builds .venv afresh
python start.py bundle       builds a muball that needs no Python, in dist
python start.py test ...     runs the tests
python start.py demo ...     runs any other muball command
"""

# Python 3.6 can read this file, and so gets as far as saying that it is too old. An older one
# stops at the first annotation, and prints that line.
import hashlib
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple

ROOT: Path = Path(__file__).resolve().parent  # muball needs Python 3.11 or later; try `python3`
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TORCH_CPU_INDEX = os.environ.get("MUBALL_TORCH_INDEX", "https://download.pytorch.org/whl/cpu")

_NEWEST_PYTHON_WITH_TORCH = (3, 14)
_OLDEST_MACOS = (10, 16)  # which is what macOS 11 and later call themselves to some Pythons
_OLDEST_MACOS_ON_APPLE_SILICON, _OLDEST_MACOS_WITH_TORCH, _OLDEST_GLIBC = (12,), (14,), (2, 28)
_WINDOWS_LONGEST_PATH = 259
_TORCH_LONGEST_PATH = len("\\Lib\\site-packages\\") + 171  # that of its deepest file
_DESCRIBE_PYTHON = (
    "import importlib.util, sys, sysconfig; assert importlib.util.find_spec('pip'); "
    "print(sys.version_info[:2], sysconfig.get_platform())"
)
# Beside torch, the libraries that one feature alone needs. muball works without them.
_LIBRARIES_OF_FEATURE = {"LSL": ("mne-lsl",), "MATLAB's format 7.3": ("h5py", "pymatreader")}
_NO_TESTS_SELECTED = 5  # pytest's exit status
# With any of these, `test` is one plain run of pytest.
_OWN_WAY_OF_TESTING = re.compile(
    r"-[mnshV].*|--(numprocesses|pdb|trace|help|version|collect).*|--co"
)


class Computer(NamedTuple):
    """What decides which wheels, the ready-built packages, this Python can install."""

    python: "tuple[int, ...]"
    system: str  # "linux", "darwin" or "win32"
    processor: str  # "x86_64", "arm64" or "32-bit": the one that this Python was built for
    release: "tuple[int, ...]" = ()  # of macOS, or of Linux's C library glibc
    short_paths_only: bool = False


def this_computer() -> Computer:
    """Describe the Python that runs this file, and the system under it."""
    # An x86-64 Python on Windows on ARM takes x86-64 wheels, whatever the machine says it is.
    name = sysconfig.get_platform() if sys.platform == "win32" else platform.machine()
    processor = "arm64" if re.search("arm|aarch", name.lower()) else "x86_64"
    release = platform.mac_ver()[0] or platform.libc_ver()[1]
    return Computer(
        tuple(sys.version_info[:2]),
        sys.platform,
        processor if sys.maxsize > 2**32 else "32-bit",
        tuple(int(number) for number in re.findall(r"\d+", release)[:2]),
        _has_short_paths_only(),
    )


def why_muball_cannot_run(computer: Computer) -> str:
    """Return what rules this computer out and what to do about it, or nothing."""
    if computer.python < (3, 11):
        version = ".".join(map(str, computer.python))
        return f"muball needs Python 3.11 or later, and this is {version}; get it from python.org."
    if computer.processor == "32-bit":
        return "muball needs a 64-bit Python on a 64-bit system; get one from python.org."
    if computer.system == "darwin" and computer.release < _OLDEST_MACOS:
        return "muball needs macOS 11 or later; update the system, or use another computer."
    is_apple_silicon = computer.system == "darwin" and computer.processor == "arm64"
    if is_apple_silicon and computer.release < _OLDEST_MACOS_ON_APPLE_SILICON:
        return "On Apple silicon muball needs macOS 12 or later; update the system."
    if computer.system == "linux" and () < computer.release < _OLDEST_GLIBC:
        return "muball needs a Linux with glibc 2.28 or later, such as Ubuntu 20.04 or Debian 10."
    return ""


def why_no_torch(computer: Computer) -> str:
    """Return why PyTorch cannot be installed here, with any remedy, or nothing if it can."""
    if computer.python > _NEWEST_PYTHON_WITH_TORCH:
        return "PyTorch has no build for this Python; run this with Python 3.14 to get it"
    if computer.system == "darwin" and computer.processor == "x86_64":
        return "PyTorch has no build for Intel Macs"
    if computer.system == "darwin" and computer.release < _OLDEST_MACOS_WITH_TORCH:
        return "PyTorch needs macOS 14 or later"
    if computer.system == "win32" and computer.processor == "arm64":
        return (
            "PyTorch has no build for Windows on ARM; an x86-64 Python gets it, and the headset "
            "drivers too"
        )
    too_deep = len(str(ENVIRONMENT)) + _TORCH_LONGEST_PATH > _WINDOWS_LONGEST_PATH
    if computer.short_paths_only and too_deep:
        return (
            "PyTorch's file names are too long for Windows in so deep a folder; move muball to "
            "one such as C:\\muball to get it"
        )
    return ""


def install(with_tests: bool, afresh: bool = False) -> None:
    """Install muball and its libraries, unless these very requirements already are."""
    if afresh or _is_broken_or_foreign():
        _clear_environment()
    if _is_installed(with_tests):
        return
    is_first = not ENVIRONMENT.exists()
    _say("Installing muball. This takes a few minutes, once.")
    if is_first:
        _say("[1/4] Making a private Python environment in .venv")
        _make_environment()
    without_torch = install_libraries(this_computer(), with_tests)
    _say("[4/4] Installing muball itself")
    if not _pip("-q", "--no-deps", "-e", str(ROOT)):
        sys.exit("muball itself could not be installed, as shown above; run this again.")
    _write_stamp(with_tests=with_tests, wanted=_fingerprint(), packages=_installed_packages())
    if without_torch:
        _say(f"The neural methods are off, and all else works: {without_torch}.")
    if is_first:
        _say("Done. `python start.py launcher` adds muball to your desktop's list of programs.")


def install_libraries(computer: Computer, with_tests: bool) -> str:
    """Install all that muball needs. Returns why PyTorch was left out, if it was."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + (
        project["optional-dependencies"]["dev"] if with_tests else []
    )
    apart = {"torch"}.union(*_LIBRARIES_OF_FEATURE.values())
    line_of = {re.split("[<>=]", line)[0]: line for line in wanted}
    wanted = [line for name, line in line_of.items() if name not in apart]
    without_torch = why_no_torch(computer)
    if not without_torch:
        _say("[2/4] Installing PyTorch, for the processor only")
        torch = _install_torch(computer)
        if torch:
            wanted.append(torch)  # for what it needs in turn
        else:
            without_torch = "PyTorch could not be fetched; `python start.py reinstall` tries again"
    _say("[3/4] Installing the other libraries")
    if not _install_wheels(wanted):
        sys.exit(
            "The libraries could not be installed. If pip could not connect above, check your "
            "connection and run this again. If it found no version of one, run this with "
            "another Python, such as 3.13 for x86-64."
        )
    for feature, names in _LIBRARIES_OF_FEATURE.items():
        # Without their markers, since a wheel may have come out since those were written.
        lines = [line_of[name].partition(";")[0] for name in names]
        if not _install_wheels(["-q", *lines], show_errors=False):
            _say(
                f"{feature} is off, and all else works: {names[0]} has no build for this computer, "
                "or could not be fetched. `python start.py reinstall` tries again."
            )
    return without_torch


def run_tests(arguments: "list[str]") -> int:
    """Run pytest on all cores: first the tests that compute, then those that follow the clock.

    The second kind mostly waits, so several share a core. Those of them that also compute are in
    one `xdist_group`, and so take turns.
    """
    pytest = [str(PYTHON), "-m", "pytest"]
    if any(_OWN_WAY_OF_TESTING.fullmatch(argument) for argument in arguments):
        return subprocess.call([*pytest, *arguments], cwd=ROOT)
    # The workers fill the cores already, and a numerical library's own threads would compete.
    environment = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", **os.environ}
    environment["PYTHONIOENCODING"] = "utf-8"  # in which pytest tells its workers their folder
    pytest += ["-q", "-n", "auto", "--maxprocesses", "8", "--dist"]
    statuses = [
        subprocess.call([*pytest, sharing, "-m", kind, *arguments], cwd=ROOT, env=environment)
        for kind, sharing in (("not real_time", "worksteal"), ("real_time", "loadgroup"))
    ]
    ran = [status for status in statuses if status != _NO_TESTS_SELECTED]
    return next(filter(None, ran), 0) if ran else _NO_TESTS_SELECTED


def main(arguments: "list[str]") -> int:
    """Install if need be, then do what `arguments` ask. Returns the exit status."""
    problem = why_muball_cannot_run(this_computer())
    if problem:
        sys.exit(problem)
    command = arguments[0] if arguments else ""
    install(with_tests=command in ("test", "bundle"), afresh=command == "reinstall")
    if command == "reinstall":
        return 0
    if command == "test":
        return run_tests(arguments[1:])
    if command == "bundle":
        return subprocess.call([str(PYTHON), "-m", "bundle.build", *arguments[1:]], cwd=ROOT)
    # -P: a folder called `app` or `game` where the user stands must not shadow ours.
    muball = [str(PYTHON), "-P", "-m", "app", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, muball)
    process = subprocess.Popen(muball)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            pass  # muball got it too, and is closing its files


def _install_wheels(wanted: "list[str]", show_errors: bool = True) -> bool:
    """The tested versions, or else the nearest. Building Qt or SciPy takes an hour, and fails."""
    options = ("--only-binary=:all:", *wanted)
    if _pip("-c", str(ROOT / "constraints.txt"), *options, show_errors=show_errors):
        return True
    _say("The tested versions are not all to be had here, so the nearest ones are tried.")
    return _pip(*options, show_errors=show_errors)


def _install_torch(computer: Computer) -> str:
    """Return the requirement that was met, or nothing. No build with CUDA can meet it."""
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8").split()
    pin = next(line for line in pins if line.startswith("torch=="))
    # Only on Linux does the plain version bring CUDA, which is gigabytes that muball never uses.
    requirement = f"{pin}+cpu" if computer.system == "linux" else pin
    options = ("--no-deps", "--only-binary=:all:", requirement)
    if _pip(*options, show_errors=False):
        return requirement
    _say(f"pip's own sources do not have {requirement}, so it is fetched from {TORCH_CPU_INDEX}")
    return requirement if _pip("--index-url", TORCH_CPU_INDEX, *options) else ""


def _pip(*arguments: str, show_errors: bool = True) -> bool:
    command = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", *arguments]
    # Standard output is kept for muball's own results.
    errors = None if show_errors else subprocess.DEVNULL
    return subprocess.call(command, cwd=ROOT, stdout=sys.stderr, stderr=errors) == 0


def _make_environment() -> None:
    if subprocess.call([_base_python(), "-m", "venv", str(ENVIRONMENT)], stdout=sys.stderr):
        shutil.rmtree(ENVIRONMENT, ignore_errors=True)
        sys.exit(
            "Python could not create .venv; make sure that you may write to this folder, and on "
            "Debian or Ubuntu run `sudo apt install python3-venv`."
        )
    _write_stamp()


def _is_broken_or_foreign() -> bool:
    """Return whether .venv does not run, or was made in another folder or by another Python."""
    if not os.path.lexists(ENVIRONMENT):
        return False
    try:
        its = subprocess.run([PYTHON, "-I", "-c", _DESCRIBE_PYTHON], capture_output=True).stdout
    except OSError:
        return True
    ours = f"{sys.version_info[:2]} {sysconfig.get_platform()}"
    was_moved = _read_stamp().get("folder", str(ROOT)) != str(ROOT)
    has_settings = (ENVIRONMENT / "pyvenv.cfg").is_file()  # or pip would install into the system
    return was_moved or not has_settings or its.decode(errors="replace").strip() != ours


def _clear_environment() -> None:
    if not os.path.lexists(ENVIRONMENT):
        return
    _say("Building .venv afresh, since it was asked for, is broken, or was made for elsewhere.")
    try:
        if ENVIRONMENT.is_symlink():
            ENVIRONMENT.unlink()
        elif (ENVIRONMENT / "pyvenv.cfg").exists() or _read_stamp():
            shutil.rmtree(ENVIRONMENT)
        else:  # it is no environment, and may hold anything
            aside = ENVIRONMENT.rename(ROOT / f".venv-set-aside-{os.getpid()}")
            _say(f"What was there is now in {aside.name}.")
    except OSError as error:
        sys.exit(f".venv cannot be removed ({error}); close muball, or delete that folder.")


def _is_installed(with_tests: bool) -> bool:
    stamp = _read_stamp()
    packages = stamp.get("packages")
    is_whole = isinstance(packages, list) and set(packages) <= set(_installed_packages())
    has_enough = bool(stamp.get("with_tests")) or not with_tests
    return stamp.get("wanted") == _fingerprint() and is_whole and has_enough


def _fingerprint() -> str:
    files = (ROOT / "pyproject.toml", ROOT / "constraints.txt")
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _installed_packages() -> "list[str]":
    places = ("lib/*/site-packages/*.dist-info", "Lib/site-packages/*.dist-info")
    return sorted({path.name.split("-")[0] for place in places for path in ENVIRONMENT.glob(place)})


def _read_stamp() -> "dict[str, object]":
    try:
        return dict(json.loads((ENVIRONMENT / "muball.json").read_bytes()))
    except (OSError, TypeError, ValueError):
        return {}


def _write_stamp(**facts: object) -> None:
    (ENVIRONMENT / "muball.json").write_text(
        json.dumps({"folder": str(ROOT), **facts}), encoding="utf-8"
    )


def _base_python() -> str:
    """Return a Python that outlives .venv, which may be the one that runs this file."""
    return str(getattr(sys, "_base_executable", sys.executable))


def _has_short_paths_only() -> bool:
    if sys.platform != "win32":
        return False
    import winreg

    settings = r"SYSTEM\CurrentControlSet\Control\FileSystem"
    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, settings) as key:
            return not winreg.QueryValueEx(key, "LongPathsEnabled")[0]
    except OSError:
        return True


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to carry on.")
