"""Checking that muball can work on this computer."""

import platform
import re
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module, metadata
from pathlib import Path

from acquisition.data_folder import data_folder
from acquisition.devices import bluetooth
from acquisition.devices.boards import eeg_boards
from acquisition.devices.lsl import LOOPBACK_SETTINGS, settings_file
from acquisition.devices.ports import claim_port, claimed_ports, latency_timer_fix, serial_ports
from acquisition.errors import MuballError, listing, writing_to
from acquisition.installation import H5PY, REINSTALL, TORCH
from acquisition.processes import printed_by
from acquisition.sources.lsl_stream import discover_streams
from app.flows.awake import can_keep_awake
from app.flows.desktop import NO_DISPLAY_REMEDY, require_desktop

_LONGEST_CHECK_S = 60.0


@dataclass(frozen=True)
class Finding:
    """muball cannot run at all without what is `essential`."""

    topic: str
    ok: bool
    essential: bool
    detail: str

    @property
    def line(self) -> str:
        """The finding as one line of a table."""
        if self.ok:
            return f"ok    {self.topic:14}{self.detail}"
        return f"{'FAIL' if self.essential else 'note':6}{self.topic:14}{self.detail}"


def examine() -> Iterator[Finding]:
    """Run each check in turn, and yield what it found."""
    for topic, essential, check in _CHECKS:
        try:
            yield Finding(topic, True, essential, check())
        except MuballError as error:
            yield Finding(topic, False, essential, str(error))
        except Exception as error:  # a broken library is just what a doctor is for
            yield Finding(topic, False, essential, f"The check failed ({error}); {REINSTALL}.")


def _install() -> str:
    required = [line for line in metadata.requires("muball") or [] if ";" not in line]
    names = [re.split(r"[<>=!~ ]", line)[0] for line in required]
    if missing := [name for name in names if not any(metadata.distributions(name=name))]:
        raise MuballError(f"{listing(missing)} is not installed; {REINSTALL}.")
    if not _runs(_import_libraries):
        raise MuballError(f"The scientific libraries do not load; {REINSTALL}.")
    return f"muball {metadata.version('muball')} on Python {platform.python_version()}"


def _torch() -> str:
    TORCH.require("Each neural method", instead="all else works")
    return f"PyTorch {metadata.version('torch')}"


def _h5py() -> str:
    H5PY.require("A file in MATLAB’s format 7.3", instead="older formats open all the same")
    return f"h5py {metadata.version('h5py')}"


def _folder() -> str:
    folder = data_folder()
    with writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    return str(folder)


def _display() -> str:
    require_desktop()
    if not _runs(_start_qt):
        raise MuballError(f"Qt cannot open a window; {NO_DISPLAY_REMEDY}.")
    return "A window can open"


def _screen_saver() -> str:
    if not can_keep_awake():
        raise MuballError(
            "This desktop does not let muball keep the display on; switch its screen saver off "
            "before you calibrate."
        )
    return "muball can keep the display on"


def _bluetooth() -> str:
    problem = bluetooth.adapter_problem()
    if problem:
        raise MuballError(f"Bluetooth headsets cannot be reached, since {problem}.")
    if bluetooth.lacks_classic_library():
        raise MuballError(
            f"Bluetooth is on, but for a Unicorn or Enophone {bluetooth.NO_CLASSIC_LIBRARY}."
        )
    return "An adapter is switched on"


def _brainflow() -> str:
    return f"{len(eeg_boards())} EEG boards"


def _ports() -> str:
    ports = serial_ports()
    for port in ports:
        timer = Path("/sys/bus/usb-serial/devices", Path(port).name, "latency_timer")
        # Only dongles are opened: a built-in port is often forbidden, and holds no headset.
        if timer.parent.exists() and port not in claimed_ports:
            claim_port(port).close()
        if timer.exists() and int(timer.read_bytes()) > 1:
            raise MuballError(f"{port} holds samples back; {latency_timer_fix()}.")
    return listing(ports) or "None; only headsets with a USB dongle need one"


def _lsl() -> str:
    streams, settings = listing(discover_streams()) or "No EEG stream is on offer", settings_file()
    return streams if settings == LOOPBACK_SETTINGS else f"{streams} (settings: {settings})"


def _audio() -> str:
    if not _runs(_start_audio):
        raise MuballError("No audio device answers; games will be silent, and work all the same.")
    return "A device answers"


def _runs(trial: Callable[[], None]) -> bool:
    """In a process of its own, since a native library may abort or hang instead of raising."""
    return printed_by(trial, within_s=_LONGEST_CHECK_S) is not None


def _import_libraries() -> None:
    for name in ("scipy.signal", "sklearn.linear_model", "mne.io", "pyxdf", "pygame"):
        import_module(name)


def _start_qt() -> None:
    import_module("PyQt6.QtWidgets").QApplication([])


def _start_audio() -> None:
    import_module("pygame").mixer.init()


_CHECKS: list[tuple[str, bool, Callable[[], str]]] = [
    ("install", True, _install),
    ("data folder", True, _folder),
    ("neural nets", False, _torch),
    ("MATLAB 7.3", False, _h5py),
    ("display", False, _display),
    ("screen saver", False, _screen_saver),
    ("BrainFlow", False, _brainflow),
    ("Bluetooth", False, _bluetooth),
    ("serial ports", False, _ports),
    ("LSL", False, _lsl),
    ("audio", False, _audio),
]
