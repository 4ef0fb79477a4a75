"""Names and folders with letters that no single Windows code page has."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import PureWindowsPath

import pytest
from PyQt6.QtCore import QFileInfo

from acquisition.devices.boards import find_board
from acquisition.devices.driver import libraries
from acquisition.devices.driver.process import DriverError, DriverProcess
from acquisition.devices.lsl import LOOPBACK_SETTINGS
from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from acquisition.installation import package_folder
from acquisition.recording import Event
from app.flows import launcher, problem_report

NAME = "Łukasz 右手"

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="is about Windows's own paths")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / NAME).mkdir()
    return tmp_path / NAME


def test_a_recording_keeps_its_name_and_labels_and_they_reach_a_pipe(calibration, folder):
    short = replace(calibration, signal=calibration.signal[:, :500], events=(Event(9, 99, NAME),))
    write_recording(short, path := folder / f"{NAME}.vhdr")
    assert read_recording(path).events == short.events
    told = subprocess.run([sys.executable, "-m", "app", "info", path], capture_output=True)
    assert told.stdout.decode("utf-8").count(NAME) >= 2, told.stderr


def test_lsl_finds_its_settings_and_its_runtime(folder):
    """The version of its protocol shows whose settings it has, with no use of the network."""
    settings = LOOPBACK_SETTINGS.read_bytes() + b"[tuning]\nUseProtocolVersion = 100\n"
    (folder / "lsl.cfg").write_bytes(settings)
    code = "from acquisition.devices.lsl import load_lsl; print(load_lsl().protocol_version())"
    environment = os.environ | {"LSLAPICFG": str(folder / "lsl.cfg")}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment).split() == [
        b"100"
    ]


@windows_only
@pytest.mark.parametrize("has_short_names", [True, False])
def test_a_muses_driver_loads(folder, monkeypatch, has_short_names):
    (folder / "lib").mkdir()
    for name in ("BoardController.dll", "MuseLib.dll"):
        shutil.copy(package_folder("brainflow") / "lib" / name, folder / "lib")
    monkeypatch.setattr(libraries, "package_folder", lambda name: folder)
    if not has_short_names:
        monkeypatch.setattr(libraries, "short_path", lambda path: path)
    libraries.drivers_folder.cache_clear()
    driver = DriverProcess()
    libraries.drivers_folder.cache_clear()
    with pytest.raises(DriverError):  # for want of a dongle, once its library has loaded
        driver.prepare(find_board("muse-2-bled").board_id, {"serial_port": "COM250", "timeout": 1})
    driver.close()
    assert any("Loaded BrainFlow native library" in line for line in driver.log), driver.log


@windows_only
def test_a_shortcut_is_made_and_names_its_python(folder, monkeypatch):
    monkeypatch.setenv("APPDATA", str(folder))
    (folder / "pythonw.exe").touch()
    shortcut = launcher.add_launcher(python=str(folder / "python.exe"))
    assert (folder / "pythonw.exe").samefile(QFileInfo(str(shortcut)).symLinkTarget())
    assert "-m app.no_terminal".encode("utf-16-le") in shortcut.read_bytes()
    assert not launcher.remove_launcher().exists()


@windows_only
def test_a_shortcut_that_cannot_be_made_is_not_said_to_be(muball, folder, monkeypatch):
    monkeypatch.setenv("APPDATA", str(folder))
    launcher.launcher_path().mkdir(parents=True)
    assert "cannot be written" in muball("launcher").refusal


@pytest.mark.parametrize(
    "spell", [str, repr, ascii, json.dumps, str.upper, lambda path: path.replace("\\", "/")]
)
def test_a_report_blanks_a_windows_home_however_a_message_spells_it(monkeypatch, spell):
    home = PureWindowsPath(r"C:\Users\José 中")
    monkeypatch.setattr(problem_report.Path, "home", lambda: home)
    blanked = problem_report._anonymous(spell(str(home / "notes.txt")))
    assert blanked.lower().strip("'\"").replace("\\", "").replace("/", "") == "~notes.txt"
